"""The pore pressures of an RS2 model, and its ponds, which it lists as loads."""

import numpy as np
import shapely

from fesr.io.models.common.body import left_to_right
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Entry, numbers_in
from fesr.io.models.common.pressures import set_grid
from fesr.io.models.common.water import set_lines, set_water_weight, water_weight
from fesr.io.models.rs2.materials import Material
from fesr.io.models.rs2.sections import Sections, by_node, points_of
from fesr.schema import LARGEST
from fesr.section.polylines import chainage, elevation, point_along
from fesr.typedefs import Floats

Materials = dict[str, Material]

_NONE, _BY_RU, _BY_LINE, _BY_GRID = 0, 2, 3, 4
_IS_CORRECTED, _RU = 67, 68  # their places in the row of a material
_OF_SEEPAGE = (
    *("tolerance_*", "iterations_*", "scale_tol_*", "time_steps_tt", "use_fluid_potential"),
    *("m_neg_pp_cutoff*", "*biots_constant", "use_improved_seepage", "transientInitialMethod"),
    *("gw_interp", "staged_gw_methods", "m??_auto_time_step", "bStagePWPMethod"),
)


def read_water(
    draft: Draft, sections: Sections, materials: Materials, ponds: list[Entry], scale: float
) -> None:
    setup = sections.tree("groundwater setup")
    setup.skip(*_OF_SEEPAGE, "pore_fluid_uw")
    lines, numbers = _lines(sections), numbers_in(" ".join(sections.rows("material piezos")))
    if setup["gw_type"].text not in ("", "Static Analysis"):
        raise setup["gw_type"].fault("the file holds no pore pressures from seepage")
    if setup["pore_fluid_uw"]:
        set_water_weight(draft, setup["pore_fluid_uw"].number() * scale)
    modes = {name: _mode(materials[name], bool(setup["gw_type"])) for name in draft.yielding}
    if _BY_GRID in modes.values():
        levels = [set_grid(draft, _nodal_pressures(sections, scale))]
    else:
        own = _assigned(draft, materials, modes, lines, numbers)
        if lines and not own:
            sections["piezos"].text = ""
            draft.note_unused(sections["piezos"], "no material takes its water from these lines")
        levels = _read_lines(draft, materials, own, ponds, lines)
        _check_against_nodes(draft, sections, scale)
    _check_ponds(draft, sections, [x for x in levels if x is not None], ponds, lines)


def _mode(material: Material, is_static: bool) -> float:
    """A material with no source of its own is dry, unless there is seepage."""
    mode = material.options["iStaticWaterMode"]
    if is_static and mode.number(_BY_LINE) == _NONE:
        return _NONE
    if mode.number(_BY_LINE) not in (_BY_RU, _BY_LINE, _BY_GRID):
        raise mode.fault("only 2, 3 and 4, which are ru, a line and a grid, are read")
    return mode.number(_BY_LINE if not _in_row(material, _RU) else _BY_RU)


def _in_row(material: Material, place: int) -> float:
    return material.row[place] if place < len(material.row) else 0.0


def _lines(sections: Sections) -> dict[float, Floats]:
    """A count of lines; and for each its number, a count of points, and those."""
    numbers, lines = numbers_in(" ".join(sections.rows("piezos")))[1:], {}
    while numbers:
        end = 2 + 2 * int(numbers[1]) if len(numbers) > 1 else 0
        if not 2 < end <= len(numbers):
            raise sections["piezos"].fault("does not hold the points that it counts")
        lines[numbers[0]], numbers = left_to_right(numbers[2:end]), numbers[end:]
    return lines


def _assigned(
    draft: Draft,
    materials: Materials,
    modes: dict[str, float],
    lines: dict[float, Floats],
    numbers: list[float],
) -> dict[str, Floats]:
    """The line of each material that has one. The others get their ru."""
    own = {}
    for name, mode in modes.items():
        material, named = materials[name], materials[name].options["piezo_to_use"]
        number = named.number(dict(enumerate(numbers, 1)).get(material.number, 0.0))
        if mode == _BY_RU:
            draft.materials[name]["ru"] = _in_row(material, _RU) or None
        elif mode == _NONE:
            continue
        elif number in lines:
            own[name] = lines[number]
        elif number and lines:
            raise named.fault(f"there is no piezometric line {number:g}")
    return own


def _read_lines(
    draft: Draft,
    materials: Materials,
    own: dict[str, Floats],
    ponds: list[Entry],
    lines: dict[float, Floats],
) -> list[Floats | None]:
    """Returns the lines that are in use. That of the ponds is the water table."""
    corrected = {bool(_in_row(materials[name], _IS_CORRECTED)) for name in own}
    if len(corrected) > 1:
        raise materials[min(own)].keys.fault(
            "fesr corrects for a sloping table (Hu) in all materials or in none"
        )
    of_ponds = [_level(pond, lines) for pond in ponds]
    shared = next(iter([*own.values(), *of_ponds]), None)
    set_lines(draft, shared, own)
    draft.table("water")["phreatic_correction"] = any(corrected) or None
    return [shared, *own.values()]


def _level(pond: Entry, lines: dict[float, Floats]) -> Floats:
    settings = pond["Dist Load Settings"] or pond
    if settings["usesPiezos"] and not settings["usesPiezos"].flag():
        head = settings["totalhead1"].number()
        return np.array([[-LARGEST, head], [LARGEST, head]])
    if (line := lines.get(settings["piezoID"].number(min(lines, default=0.0)))) is None:
        raise settings["piezoID"].fault("is none of the piezometric lines")
    return line


def _nodal_pressures(sections: Sections, scale: float) -> Floats:
    pressures = by_node(sections.rows("pore pressure"), "u")
    nodes = by_node(sections.rows("nodes"), "x", "y")
    if not (pressures and nodes):
        raise sections["pore pressure"].fault("is missing; mesh the model in RS2, and save it")
    return np.array([[*at, scale * pressures.get(node, [0.0])[0]] for node, at in nodes.items()])


def _check_against_nodes(draft: Draft, sections: Sections, scale: float) -> None:
    """Where one line gives all pressures, those at RS2's own nodes show any setting unseen."""
    water, body = draft.tables.get("water", {}), draft.body
    is_plain = not any(
        x.get("elastic") or x.get("ru") is not None or "water_table" in x
        for x in draft.materials.values()
    )
    if not (is_plain and sections.rows("pore pressure")) or water.get("phreatic_correction"):
        return
    x, y, pressure = _nodal_pressures(sections, scale).T
    table = water.get("table", -np.inf)
    head = (elevation(np.array(table), x) if isinstance(table, list) else table) - y
    missed = np.maximum(pressure, 0) / water_weight(draft) - np.maximum(head, 0)
    if np.abs(missed).max() > 5 * body.slack:
        sections["pore pressure"].text = ""
        sections["pore pressure"].refuse("those at the nodes are not those of the water line")


def _check_ponds(
    draft: Draft,
    sections: Sections,
    levels: list[Floats],
    ponds: list[Entry],
    lines: dict[float, Floats],
) -> None:
    """In fesr, water above the ground always loads it. In RS2 only a load does."""
    body = draft.body
    x, y = point_along(body.ground, np.linspace(0, chainage(body.ground)[-1], 500)).T
    depth = np.max([elevation(level, x) - y for level in levels] + [0 * x], axis=0)
    loaded = np.zeros(len(x))
    for pond in ponds:
        is_under = shapely.dwithin(
            shapely.LineString(points_of(pond)), shapely.points(x, y), body.slack
        )
        is_solved = (pond["Dist Load Settings"] or pond)["usesGrids"].flag()
        own = depth if is_solved else np.maximum(elevation(_level(pond, lines), x) - y, 0)
        loaded = np.where(is_under, own, loaded)
    if (missed := np.abs(depth - loaded)).max() > 2 * body.slack:
        at = missed.argmax()
        raise sections["new distributed loads"].fault(
            f"at x = {x[at]:.4g} the water stands {depth[at]:.3g} above the ground, and its load "
            f"is that of {loaded[at]:.3g}. In fesr the two are one"
        )
