"""The switches of a Slide2 model, and the sections that have no bearing on its factor."""

from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Document
from fesr.io.models.common.loads import set_earthquake
from fesr.io.models.common.water import set_water_weight
from fesr.io.models.slide.sections import DESCRIPTION

_NOTES = (
    "title",
    "str_*",
    "num*",
    "time_units",
    "permeability_units_*",
    "stage_names",
    "use_date*",
)
_OF_THE_SOLVER = (
    *("methods", "direction", "tolerance", "maxiter", "malpha", "tensile check", "steffensen"),
    *("tensile percentage", "corpeng_*", "apply_support_to_interslice", "*_lambda", "*discard_*"),
    *("init_trial_fs", "*max_change_fs", "*min_fs_iter", "search", "circularsearch", "datamode"),
    *("discretized", "fea mesh exists", "random_*", "with_ru", "maxnegporepressure"),
    *("advanced_options_rdd_method", "rdd_interpolation_method"),
)
_SEARCHES = (
    "* search",
    "search focus",
    "grids",
    "optimize surfaces",
    "*circular analysis",
    "slope",
)
_STATISTICS = ("probability settings", "* random var*", "*stats*", "materials mc correlation")
# These count only under a switch or a type that is itself read or refused.
_LIBRARIES = (
    *("design standard array", "strength functions", "* discrete strength fns", "user defined *"),
    *("material gen. hoek-brown", "back analysis of support", "tension crack properties"),
    *("gwmesh *", "disc regions", "new density regions", "fea analysis", "discharge sections *"),
)
# These repeat the cells and the forces, for drawing.
_REPEATED = ("geometry info", "dist load group")
_OFF = (0, "no")
_UNITS = {"metric": "si", "imperial": "us"}


def read_settings(draft: Draft, document: Document) -> None:
    document.skip(*_SEARCHES, *_STATISTICS, *_LIBRARIES, *_REPEATED)
    description = document[DESCRIPTION]
    description.skip(*_NOTES, *_OF_THE_SOLVER)
    draft.imported["version"] = description["version"].text
    for key, reason in {
        "design_selection": "design standards are not read; fesr has its own [partial_factors]",
        "transient": "transient groundwater is not read",
        "seismic_stage2": "fesr has no staged pseudo-static analysis",
        "seismic_advanced": "this seismic analysis is not read",
        "slices_type": "fesr's slices are vertical",
    }.items():
        description[key].expect(*_OFF, otherwise=reason)
    for key in ("probability_analysis", "sensitivity analysis"):
        if description[key].flag():
            draft.note_unused(description[key], "the values as given are solved, once")
    if (units := _UNITS.get(description["units"].text.lower())) is None:
        raise description["units"].fault("must be metric or imperial")
    draft.tables["units"] = units
    if description["gammaw"]:
        set_water_weight(draft, description["gammaw"].number())
    with description["seismic"].reading():
        set_earthquake(draft, *(description[key].number(0.0) for key in ("seismic", "seismicv")))
