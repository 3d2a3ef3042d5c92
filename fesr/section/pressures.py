"""What presses on the ground: ponded water and surcharge. Every solver reads them here.

`ends` is (edges, 2, 2): the two ends of each of some straight pieces of the ground. They run from
right to left, so that the soil is on their left hand and the open air on their right.
"""

import numpy as np

from fesr.section.model import Section
from fesr.section.polylines import elevation, just_inside, vertical_steps
from fesr.typedefs import Floats

AGAINST_FACE = 5  # tolerances: the pond against a vertical face is read within this
_TO_QUARTERS = np.array([[0.75, 0.25], [0.25, 0.75]])
_FROM_QUARTERS = np.array([[1.5, -0.5], [-0.5, 1.5]])
_MOST_BENDS, _LEAST_JUMP = 12, 0.005


def pond_level(ends: Floats, section: Section) -> Floats:
    """(edges, 2): the water level on the open side of each end; minus infinity where none."""
    if section.water is None:
        return np.full(ends.shape[:2], -np.inf)
    run, rise = (ends[:, 1] - ends[:, 0]).T
    # The table may step at a vertical face, and the water behind the face is no pond.
    outward = np.where(np.abs(run) < section.tolerance, 2 * section.tolerance * np.sign(rise), 0.0)
    x = just_inside(ends[..., 0], section.tolerance)
    if section.water.own_lines:  # the level against a face is not that on the ground at its foot
        gap = np.abs(ends[..., :1] - vertical_steps(section.ground)).min(axis=-1, initial=np.inf)
        clear = just_inside(ends[..., 0], 2 * AGAINST_FACE * section.tolerance)
        x = np.where(gap < section.tolerance, clear, x)
    x = x + outward[:, None]
    return elevation(section.water.pond_level, x)


def pond_pressure(ends: Floats, section: Section) -> Floats:
    """(edges, 2): normal to the ground."""
    return section.water_unit_weight * np.maximum(pond_level(ends, section) - ends[..., 1], 0.0)


def surcharge_pressure(ends: Floats, section: Section, sideways: bool = False) -> Floats:
    """(edges, 2): down, or toward +x; per unit of plan width, and so 0 on a vertical face."""
    x = ends[..., 0]
    # A load is linear along an edge but may start or stop at either end, so it is read inside.
    pressure = section.surcharge(x @ _TO_QUARTERS, sideways) @ _FROM_QUARTERS
    # A load that tapers to nothing must do so exactly, though its end is rounded to a node.
    span = np.abs(np.diff(x))
    rounding = 50 * section.tolerance * np.abs(np.diff(pressure))
    pressure = pressure if sideways else np.maximum(pressure, 0.0)
    return np.where(
        (np.abs(pressure) * span > rounding) & (span > section.tolerance / 2), pressure, 0.0
    )


def pressure_steps(section: Section) -> list[Floats]:
    """The vertical lines under the steps of water tables, across which pore pressure jumps."""
    if section.water is None:
        return []
    (left, right), bottom = section.ground[[0, -1], 0], section.base[:, 1].min()
    tops: dict[float, float] = {}
    for table in section.water.lines:
        bends = _notable_bends(table) if section.water.is_corrected else ()
        for x in (*vertical_steps(table), *bends):
            top = (
                section.ground[:, 1].max()
                if section.has_suction
                else table[table[:, 0] == x, 1].min()
            )
            tops[x] = max(top, tops.get(x, -np.inf))
    return [
        np.array([[x, bottom], [x, top]])
        for x, top in tops.items()
        if left < x < right and top > bottom
    ]


def _notable_bends(table: Floats) -> Floats:
    """The x at which the correction for its slope changes most."""
    jump = np.abs(np.diff(np.cos(np.arctan2(*np.diff(table, axis=0).T[::-1])) ** 2))
    order = np.argsort(-jump, kind="stable")[:_MOST_BENDS]
    return table[1 + order[jump[order] > _LEAST_JUMP], 0]
