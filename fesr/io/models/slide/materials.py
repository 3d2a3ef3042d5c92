"""The materials of a Slide2 model, and the cells that they fill."""

from collections import defaultdict

import shapely

from fesr.io.drawn.shapes import Shape
from fesr.io.models.common.draft import Draft, Keys, distinct_names
from fesr.io.models.common.entries import Document, Entry
from fesr.io.models.common.strengths import from_top_of_layer, hoek_brown
from fesr.io.models.slide.sections import ROW, Vertices

_MOST_CELLS = 50_000
_OF_SEEPAGE = (
    *("SK", "STYPE", "gw_k*", "gw_mode", "gw_mv", "gw_usemv", "gw_user_index", "gw_wc", "gw_wcr"),
    "mesh_size",
)
# These count only under a switch that is itself read or refused.
_SWITCHED = ("bbar", "stg2", "rd_*", "gw_aev", "alternate_mat_index", "correlation_length_?")


def read_cells(draft: Draft, document: Document, vertices: Vertices) -> dict[str, Entry]:
    """Returns the materials that are in them, by name."""
    slots = {slot.name: slot for slot in document["material types"].all("soil*")}
    cells = defaultdict(list)
    if len(rows := document["cells"].all(ROW)) > _MOST_CELLS:
        raise document["cells"].fault(f"there are {len(rows)}; the limit is {_MOST_CELLS}")
    for row in rows:
        if row["material"].text not in slots:
            raise row["material"].fault("is none of the material types")
        if len(corners := vertices.of(row)) < 3:
            raise row["vertices"].fault("is not a polygon")
        cells[row["material"].text].append(shapely.make_valid(shapely.Polygon(corners)))
    for unused in slots.keys() - cells.keys():
        slots.pop(unused).settle()
    names = _names(document["material properties"], list(slots))
    zones = {names[slot]: shapely.union_all(cells[slot]) for slot in slots}
    parts = [Shape(name, x) for name, zone in zones.items() for x in shapely.get_parts(zone)]
    draft.set_body([shape for shape in parts if shape.polygon.area])
    if len(rim := vertices.line("exterior")) > 2:
        outside = shapely.make_valid(shapely.Polygon(rim)).symmetric_difference(draft.body.polygon)
        if outside.area > draft.body.slack * draft.body.size / 10:
            raise document["cells"].fault("do not fill the exterior; the file may be cut short")
    return {names[key]: slot.called(f"{key} {names[key]!r}") for key, slot in slots.items()}


def _names(styles: Entry, slots: list[str]) -> dict[str, str]:
    """Those of the soils come first, in order."""
    styles.settle()
    listed = {f"soil{number}": row.text for number, row in enumerate(styles.all(ROW), 1)}
    return distinct_names({slot: listed.get(slot) or slot for slot in slots})


def read_material(draft: Draft, document: Document, name: str, slot: Entry) -> None:
    keys = draft.materials[name] = {}
    with slot.reading():
        slot.skip(*_OF_SEEPAGE, *_SWITCHED)
        keys |= _strength(draft, document, name, slot)
        keys["unit_weight"] = slot["uw"].number(0.0 if keys.get("elastic") else None)
        keys["saturated_unit_weight"] = slot["uwbwt"].number(0.0) or None
        if slot["mat_tensile"]:
            keys["tensile_strength"] = slot["mat_tensile"].number()
        slot["aniso_surface"].expect(-1, otherwise="anisotropic surfaces are not read")
        for key, reason in {
            "gw_phi_b": "strength from suction is not read",
            "gw_use_wc_for_phib": "strength from suction is not read",
            "use_alternate_strength": "fesr has one strength above and below the water",
            "spatially_variable_material": "random fields are not read",
        }.items():
            slot[key].expect(0, otherwise=reason)


def _strength(draft: Draft, document: Document, name: str, slot: Entry) -> Keys:
    match slot["type"].number():
        case 0:
            return {"cohesion": slot["c"].number(), "friction_angle": slot["phi"].number()}
        case 1:
            if (kind := slot["ctype"].number(0.0)) not in (0, 1):
                raise slot["ctype"].fault(
                    "only 0 and 1, constant and by depth in the layer, are read"
                )
            slot.skip("phi", "dc")
            gradient = slot["dc"].number() if kind else 0.0
            return from_top_of_layer(slot["c"].number(), gradient, name, draft.body)
        case 3:
            slot.skip("c", "phi")
            return {"elastic": True}
        case 5:
            return {"model": "table", "envelope": _function(document["strength functions"], slot)}
        case 8:
            slot.skip("c", "phi")
            return hoek_brown(*(slot[key].number() for key in ("sigc", "mb", "s", "a")))
        case 18:
            slot.skip("c", "phi", "shansepm")  # with no stress history, OCR is 1
            slot["shansepA"].expect(0, otherwise="fesr's SHANSEP adds no constant")
            slot["shansepmd"].expect(0, otherwise="fesr's vertical stress counts every material")
            return {"model": "shansep", "strength_ratio": slot["shansepS"].number()}
    raise slot["type"].fault("is a strength type that is not read")


def _function(functions: Entry, slot: Entry) -> list[list[float]]:
    """The points of a shear-normal function, which follow the row with its name."""
    points, is_wanted = [], False
    for row in functions.all(ROW):
        if row["name"]:
            is_wanted = row["name"].text == slot["name"].text
        elif is_wanted:
            points.append([row["n"].number(), row["s"].number()])
    if not points:
        raise slot["type"].fault("is a shear-normal function, and names none that the file has")
    return points
