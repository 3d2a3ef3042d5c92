"""The water table of a Slide2 model, its drawdown and its tension crack."""

from fesr.io.models.common.body import left_to_right, tidy
from fesr.io.models.common.draft import Draft, Keys
from fesr.io.models.common.entries import Document, Entry
from fesr.io.models.common.water import set_crack, set_drawdown, set_lines
from fesr.io.models.slide.sections import DESCRIPTION, ROW, Vertices
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

Materials = dict[str, Entry]

_RAPID_DRAWDOWN = 2
_FILLED = ("filled", "wet", "")  # a crack is filled unless the model says otherwise


def read_water(draft: Draft, document: Document, vertices: Vertices, materials: Materials) -> None:
    method, table = document[DESCRIPTION]["water"], None
    for slot in materials.values():
        slot.skip("wtable", "water", "hutype", "withru")
    for name, reason in (("piezos", "piezometric lines"), ("pore pressures", "grids of pressure")):
        if document[name]:
            document[name].refuse(f"{reason} are not read from Slide2")
    with document["water table"].reading():
        if method.text.lower() not in ("hu", "none", ""):
            raise method.fault("is a source of pore pressure that is not read")
        if points := vertices.line("water table"):
            if method.text.lower() == "none":
                raise method.fault("does not go with the water table that the model has")
            table = left_to_right(points)
        _read_pressures(draft, table, materials)
    with document["drawdown line"].reading():
        _read_drawdown(draft, document, vertices, table, materials)
    with document["tension crack"].reading():
        if points := vertices.line("tension crack"):
            _read_crack(draft, document["tension crack properties"], left_to_right(points), table)


def _read_pressures(draft: Draft, table: Floats | None, materials: Materials) -> None:
    corrected = {}
    for name in draft.yielding:
        with (slot := materials[name]).reading():
            is_wet = table is not None and _feels_table(slot)
            if (ratio := slot["withru"].number(0.0)) and is_wet:
                raise slot["withru"].fault("fesr takes ru or a water table, not both")
            draft.materials[name]["ru"] = ratio or None
            if is_wet and (slot["hutype"].flag() or _hu(slot)):
                corrected[name] = slot["hutype"].flag()
    if table is None:
        return
    if len(set(corrected.values())) > 1:
        automatic = materials[max(corrected, key=corrected.__getitem__)]["hutype"]
        raise automatic.fault("fesr corrects for a sloping table in all materials or in none")
    set_lines(draft, table, dict.fromkeys(corrected, table))
    draft.table("water")["phreatic_correction"] = any(corrected.values()) or None


def _feels_table(slot: Entry) -> bool:
    if slot["wtable"].number() not in (0, 1):
        raise slot["wtable"].fault("only 0 and 1, for the water table, are read")
    return slot["wtable"].number() == 1


def _hu(slot: Entry) -> float:
    if (hu := slot["water"].number(1.0)) not in (0, 1):
        raise slot["water"].fault("is Hu, a share of the head, and fesr takes all of it or none")
    return hu


def _read_drawdown(
    draft: Draft, document: Document, vertices: Vertices, table: Floats | None, materials: Materials
) -> None:
    description, after = document[DESCRIPTION], vertices.line("drawdown line")
    switch, option = description["advanced_options"], description["advanced_options_type"]
    is_off = bool(switch) and not switch.flag()
    if is_off or not option.number(0.0):
        if after and is_off:
            draft.note_unused(document["drawdown line"], "rapid drawdown is switched off")
        elif after:
            document["drawdown line"].refuse("advanced_options_type is not 2, for rapid drawdown")
        elif switch.flag():
            switch.refuse("these options are not read")
        return
    if option.number() != _RAPID_DRAWDOWN:
        option.refuse("of the advanced options, only 2, rapid drawdown, is read")
        return
    if (method := description["advanced_options_rdd_method"]).number(0.0):
        raise method.fault("fesr's drawdown is by method 0, of Duncan, Wright and Wong")
    if table is None or not after:
        raise option.fault("needs a water table and a drawdown line")
    set_drawdown(draft, table, left_to_right(after))
    for name in draft.yielding:
        draft.materials[name] |= _r_envelope(materials[name])


def _r_envelope(slot: Entry) -> Keys:
    cohesion, angle = slot["rd_cr"].number(0.0), slot["rd_phir"].number(0.0)
    if not (slot["rd_undrained"].flag() if slot["rd_undrained"] else cohesion or angle):
        return {}
    if slot["rd_type"].number(0.0):
        raise slot["rd_type"].fault("only 0, the R envelope, is read")
    return {"undrained_cohesion": cohesion, "undrained_friction_angle": angle}


def _read_crack(draft: Draft, properties: Entry, line: Floats, table: Floats | None) -> None:
    kind = next((row["type"] for row in properties.all(ROW) if row["type"]), properties["type"])
    if kind.text not in (*_FILLED, "dry", "intersect"):
        raise kind.fault("must be dry, filled or intersect")
    depth = set_crack(draft, line, float(kind.text in _FILLED))
    if kind.text == "intersect" and table is not None:  # it is filled to the water table
        x = draft.body.corners_along(line, table)
        height = (elevation(table, x) - elevation(line, x)).max(initial=0.0)
        draft.table("tension_crack")["water"] = tidy(min(height / depth, 1.0))
