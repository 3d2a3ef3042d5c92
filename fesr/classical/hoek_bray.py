"""The circular failure charts of Hoek and Bray: a toe circle, with the worst tension crack."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from fesr.case.actions import Seepage
from fesr.case.model import Case
from fesr.classical.circular import standing
from fesr.classical.friction_circle import CRACKED, UnitSlope, critical_arc, dry_slope
from fesr.classical.slope import SimpleSlope, simple_slope
from fesr.errors import InputError, NoAnswerError
from fesr.prepare.build import build_section
from fesr.prepare.outline import draw_outline
from fesr.section.polylines import spanning
from fesr.typedefs import Floats

GROUNDWATER_CASES = {
    1: "drained",
    2: "surface water 8 heights behind the toe",
    3: "surface water 4 heights behind the toe",
    4: "surface water 2 heights behind the toe",
    5: "saturated by heavy rain",
}
_SOURCES = {2: 8.0, 3: 4.0, 4: 2.0}
_ROWS = 80  # of the grid of pressures, over the height of the slope


class _Water(NamedTuple):
    """In a slope of unit height."""

    table: Floats
    pressure_head: Floats
    origin: complex
    cell: complex


def hoek_bray(slope: SimpleSlope, number: int = 1) -> dict[str, float]:
    """The factor for a groundwater case. The crack's place is measured back from the crest."""
    if slope.ru:
        raise NoAnswerError("the charts of Hoek and Bray take a groundwater case, not ru")
    unit = unit_slope(slope, number)
    fos, arc = critical_arc(unit, CRACKED)
    ground = min(arc.upper.real / slope.run, 1.0) if slope.run else 1.0
    return {
        "fos": standing(fos),
        "groundwater_case": number,
        "crack_depth": (ground - arc.upper.imag) * slope.height,
        "crack_behind_crest": (arc.upper.real - slope.run) * slope.height,
    }


def unit_slope(slope: SimpleSlope, number: int) -> UnitSlope:
    """The charts have one unit weight: the saturated one, in every case but the drained."""
    if _checked(number) == 1:
        return dry_slope(slope.run, slope.relative_cohesion, slope.friction)
    slope = replace(slope, unit_weight=slope.saturated_unit_weight)
    water = _seepage(slope.run, number)
    return dry_slope(slope.run, slope.relative_cohesion, slope.friction)._replace(
        pressure=water.pressure_head * slope.water_unit_weight / slope.unit_weight,
        origin=water.origin,
        cell=water.cell,
    )


def groundwater_table(case: Case, number: int) -> dict[str, Any] | None:
    """The `water` table that gives a simple slope the free surface of a case; None if drained."""
    if _checked(number) == 1:
        return None
    slope, outline = simple_slope(case), draw_outline(case)
    table = _seepage(slope.run, number).table * [slope.rises_toward, 1] * slope.height + slope.toe
    points = tuple(map(tuple, table[:: slope.rises_toward]))
    water = case.water.model_dump(include={"unit_weight"}, exclude_none=True) if case.water else {}
    return water | {"table": spanning(points, outline.left, outline.right).tolist()}


def _checked(number: float) -> float:
    if number not in GROUNDWATER_CASES:
        raise InputError(f"groundwater case: must be 1, 2, 3, 4 or 5, not {number}")
    return number


@lru_cache(maxsize=128)
def _seepage(run: float, number: int) -> _Water:
    """Flow over a sealed base at the level of the toe, below which the head stays the same."""
    from fesr.water.field import HeadField
    from fesr.water.phreatic import water_table
    from fesr.water.reservoirs import find_reservoirs
    from fesr.water.steady.flow import steady_flow

    source = max(_SOURCES.get(number, run + 4.0), run + 0.01)  # never on the face
    ground = [[0.0, 0.0], [run, 1.0], [source, 1.0]]
    soil = {"unit_weight": 1.0, "elastic": True}
    section = build_section(Case(geometry={"ground": ground, "base": 0}, materials={"soil": soil}))
    reservoirs = find_reservoirs(section, Seepage(left=0.0, right=1.0))
    flow = steady_flow(section, np.ones(1), reservoirs, rain=number == 5)
    table = np.vstack(
        [[-1.0, 0.0], water_table(section, flow.mesh, flow.pressure_head, reservoirs)]
    )

    x, y = np.linspace(0, run + 3.0, 3 * _ROWS), np.linspace(-2 / _ROWS, 1, _ROWS + 3)
    head = HeadField(flow.mesh, flow.head)(np.minimum(x, source)[:, None], np.maximum(y, 0.0))
    return _Water(table, head - y, complex(x[0], y[0]), complex(x[1] - x[0], y[1] - y[0]))
