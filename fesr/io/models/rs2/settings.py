"""The switches of an RS2 model, and which of its sections bear on the factor."""

from fnmatch import fnmatchcase

from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Entry
from fesr.io.models.rs2.sections import DESCRIPTION, Sections, add_pairs

# The system of a case, and the factor that brings stresses and unit weights into it.
_UNITS = {"metric kpa": ("si", 1.0), "metric mpa": ("si", 1000.0), "imperial psf": ("us", 1.0)}
_OF_THE_SOLVER = (
    *("title", "method", "strength_reduction_analysis", "*_SRF", "delta_FS", "improve*", "*iter*"),
    *("CoupledSSR", "brittleFailure", "joint_*", "tolerance", "precision", "solvertype", "scale_*"),
    *(
        "auto_liner_removal",
        "use_effective_*",
        "convergence_criterion",
        "probability_*",
        "TimeUnit",
    ),
    *("accelerate_*", "m??_alpha", "use_autoload", "load_inc_*", "stopcalculationwhenfailed"),
    *("write_text_results", "adjust_rotation", "fix_undrained_pp", "negative_pp_cutoff*"),
    *("node_history", "hbtension", "coupled_uncoupled_option"),
)
_OF_THE_MESH = (
    *("element types", "compute_file_lookups", "nodes", "elements", "stresses", "tractions"),
    *("load curve", "mesh setup", "* discretizations", "disc regions"),
    *("default exterior boundary condition", "soil profile mesh", "pore pressure", "load split"),
    "field stress",  # the stresses at the start do not change the load at collapse
)
_OF_THE_PROGRAM = (
    *("interface", "*version*", "material_indexing*", "*colors", "stage_names", "stages and time"),
    *("*time?quer*", "history_queries*", "*discharge sections", "bc application settings"),
    *("new proj settings", "defined properties", "material stats"),
)
# These count only under a switch, a model or a support that is itself read or refused.
_LIBRARIES = (
    *("user defined material props", "*bolt prop*", "pfp props", "*joint prop*", "*liner prop*"),
    *("selected reinforcement properties", "structural properties", "* functions", "gwgrids"),
    *("material grids", "groundwater boundary conditions", "dynamic *", "ther?al *"),
    *("temperature grid", "heat transfer sections", "anisotropic *surfaces"),
)
_COUNTED = {
    "bolts": "bolts",
    "pfp ents": "piles and forepoles",
    "new line loads": "line loads",
    "traction groups": "loads of this older kind",
    "staged displacements": "given displacements",
    "liner * bcs": "liners",
    "liner connection": "liners",
    "joint networks": "joints",
    "wick drains": "wick drains",
    "two noded spring": "springs",
}
_LISTED = {
    "beams": "liners",
    "composite_node_range": "liners",
    "*joints": "joints",
    "joint_tractions": "joints",
    "slave": "joints",
    "*_bolts*": "bolts",
    "springs": "springs",
    "forces": "line loads",
    "change": "stages",
    "delete": "stages",
    "SSR_*": "areas that limit the reduction of strength",
}


def read_settings(draft: Draft, sections: Sections) -> float:
    """Returns the factor on stresses."""
    sections.skip(*_OF_THE_MESH, *_OF_THE_PROGRAM, *_LIBRARIES)
    description = sections.tree(DESCRIPTION)
    description.skip(*_OF_THE_SOLVER)
    draft.imported["version"] = description["version"].text
    _check_switches(description)
    if description["probability"].flag():
        draft.note_unused(description["probability"], "the values as given are solved, once")
    for section in sections.children:
        _check_section(sections, section)
    if (found := _UNITS.get(description["RFCunits"].text.lower())) is None:
        raise description["RFCunits"].fault("must be Metric kPa, Metric MPa or Imperial psf")
    draft.tables["units"], scale = found
    return scale


def _check_switches(description: Entry) -> None:
    with (stages := description["stages"]).reading():
        if stages.number(1.0) != 1:
            description.settle()  # it is repeated for each
            raise stages.fault("staged models are not read")
    for key, value, reason in (
        ("analysis", "solid", "only an analysis of the solid is read"),
        ("option", "plane strain", "fesr is for plane strain"),
        ("strain", "small", "fesr's strains are small"),
        ("displacement", "small", "fesr's displacements are small"),
        ("use_profile", 0, "soil profiles are not read"),
        ("block_model", 0, "block models are not read"),
    ):
        description[key].expect(value, otherwise=reason)
    shown = description["parameters_for_UI"]
    add_pairs(shown, shown.text)
    shown.settle()
    for key in ("analysisType", "conSolType", "dynamicFlag", "thermalFlag"):
        shown[key].expect(0, otherwise="only a static analysis in plane strain is read")


def _check_section(sections: Sections, section: Entry) -> None:
    for pattern, what in _COUNTED.items():
        if fnmatchcase(section.name, pattern):
            if [row.rpartition(":")[2].strip() for row in sections.rows(section.name)] != ["0"]:
                section.refuse(f"{what} are not read from RS2")
            return
    for pattern, what in _LISTED.items():
        if fnmatchcase(section.name, pattern) and sections.rows(section.name) != ["0"]:
            section.text = ""  # a row of the mesh says nothing to a user
            section.refuse(f"{what} are not read from RS2")
            return
