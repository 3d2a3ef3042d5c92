"""Lines that critical surfaces tend to touch or follow: bedrock, bottoms of weak soils, sheets."""

import math

import numpy as np

from fesr.lem.slicing.frame import Frame, View, boundary_line
from fesr.lem.surfaces.stations import toes
from fesr.typedefs import Booleans, Floats, Integers

_MOST_GUIDES = 24
_SHEETS, _BEDS = 3, 6
_LEAST_JUMP = 1e-4  # of the greatest overburden: more than rounding
_NO_SPREAD, _FLATTEST_EXIT, _STEEPEST_SCARP = np.radians([0.3, -20, 85])


def floor_cells(frame: Frame) -> Integers:
    """In each column, the boundary under which no surface goes: the base, or the top of bedrock.

    Bedrock is elastic material with none but elastic material under it, or an elastic layer that
    runs from one side of the model. A wall is neither, so surfaces may pass beneath it.
    """
    floor = frame.columns["cells"].copy()
    elastic = frame.cells["elastic"] > 0
    if not elastic.any():
        return floor
    yields = ~elastic & (frame.cells["soil"] >= 0)
    floor = np.where(yields, np.arange(yields.shape[1]) + 1, 0).max(axis=1)
    for columns, cells in _chains(frame, yields[:, :-1] & elastic[:, 1:]):
        if columns[0] == 0 or columns[-1] == len(floor) - 1:
            floor[columns] = np.minimum(floor[columns], cells)
    return floor


def guide_lines(frame: Frame, floor: Integers) -> list[Floats]:
    """The floor, raised in turn to each boundary that has a soil in some way stronger beneath.

    A jump in pore pressure counts either way. Beyond an outcrop the line runs along the ground, so
    that it leads a surface out.
    """
    upper, lower = frame.cells[:, :-1], frame.cells[:, 1:]
    stronger = lower["elastic"] > upper["elastic"]
    for name in ("cohesion", "friction", "gradient", "ratio"):
        stronger |= (frame.lines[name][lower["soil"]] > frame.lines[name][upper["soil"]]).any(-1)
    stronger |= _differs_by_water(frame)
    stronger &= np.arange(1, frame.cells.shape[1]) < floor[:, None]
    stronger &= upper["elastic"] == 0
    chains = sorted(_chains(frame, stronger), key=lambda chain: -_width(frame, chain[0]))
    lines = []
    for columns, cells in chains[:_MOST_GUIDES]:
        boundary = floor.copy()
        boundary[columns] = cells
        first, last = columns[0], columns[-1]
        left, right = _ends(frame, first, cells[0])[0], _ends(frame, last, cells[-1])[1]
        if first > 0 and _outcrops(frame, first - 1, left, 1):
            boundary[:first] = 0
        if last + 1 < len(floor) and _outcrops(frame, last + 1, right, 0):
            boundary[last + 1 :] = 0
        lines.append(boundary_line(frame, boundary))
    return lines


def _differs_by_water(frame: Frame) -> Booleans:
    """By column and cell: whether water leaves the soil under it with another strength."""
    soil = frame.cells["soil"]
    differs = np.zeros(soil[:, 1:].shape, bool)
    if not len(frame.pressure):
        return differs
    pressure = np.maximum(frame.pressure, 0.0)
    jump = np.abs(pressure[:, 1:, :, 0] - pressure[:, :-1, :, -1]).max(axis=2)
    differs[:, :-1] = jump > _LEAST_JUMP * frame.cells["overburden"].max()
    is_drawdown = len(frame.columns_before)
    for name in (
        ("undrained_intercept", "undrained_slope") if is_drawdown else ("suction_friction",)
    ):
        differs |= np.diff(frame.lines[name][soil, 0], axis=1) != 0
    return differs


def sheet_lines(frame: Frame, floor: Floats) -> list[Floats]:
    """The floor, raised to the plane of each sheet that is weaker than its soil.

    Of many, only the lowest few, which carry the most, and a few that are spread over the rest.
    """
    sheets = np.sort(frame.supports[frame.supports["interaction"] < 1], order="y")
    slopes = sheets["sin"] / sheets["cos"]
    planes = list(dict.fromkeys(zip(sheets["y"] - slopes * sheets["x"], slopes, strict=True)))
    lowest, rest = planes[:_SHEETS], planes[_SHEETS:]
    spread = rest[:: max(math.ceil(len(rest) / _SHEETS), 1)]
    return [_raised(floor, *plane) for plane in lowest + spread]


def bedding_lines(view: View, floor: Floats) -> list[Floats]:
    """The floor, raised to the planes of each bedding through each toe, and at even steps.

    A surface has the strength of bedding only where it lies along that, which it never would by
    chance. Where the dip has a spread, both its ends are tried as well.
    """
    ground, records = view.ground, view.frame.lines
    beds = np.concatenate([lines[lines[0]["count"] : lines[0]["total"]] for lines in records])
    dips, spreads = np.arctan2(beds["sin"], beds["cos"]), np.arccos(beds["least_alignment"])
    spreads = np.where(spreads > _NO_SPREAD, 0.999 * spreads, 0.0)
    feet = np.column_stack([np.interp(toes(view), ground[:, 2], ground[:, at]) for at in (0, 1)])
    lines = []
    for dip in np.unique([dips - spreads, dips, dips + spreads]):
        if _FLATTEST_EXIT < dip < _STEEPEST_SCARP:
            slope = math.tan(dip)
            levels = [*feet @ [-slope, 1], *_even_levels(view, feet, slope)]
            lines += [_raised(floor, level, slope) for level in levels]
    return lines


def _even_levels(view: View, feet: Floats, slope: float) -> Floats:
    """Of planes that pass through the slope, or a little under and behind it."""
    x, y = view.ground[:, :2].T
    height = np.ptp(y) or np.ptp(x) / 10
    crest = view.ground[y.argmax(), :2] if len(feet) else np.array([x.mean(), y.max()])
    corners = np.vstack([feet, crest])
    levels = np.vstack([corners, corners + np.array([0.5, -0.3]) * height]) @ [-slope, 1]
    return np.linspace(levels.min(), levels.max(), _BEDS + 2)[1:-1]


def _raised(floor: Floats, level: float, slope: float) -> Floats:
    above = floor[:, 1] - level - slope * floor[:, 0]
    cut = np.flatnonzero(above[:-1] * above[1:] < 0)
    fraction = above[cut] / (above[cut] - above[cut + 1])
    crossings = floor[cut] + fraction[:, None] * (floor[cut + 1] - floor[cut])
    x, y = np.insert(floor, cut + 1, crossings, axis=0).T
    return np.column_stack([x, np.maximum(y, level + slope * x)])


def _chains(frame: Frame, marked: Booleans) -> list[tuple[list[int], list[int]]]:
    """Join the bottoms of marked cells into chains, each as its columns and boundaries."""
    chains: list[tuple[list[int], list[int]]] = []
    open_ends: list[tuple[float, int]] = []
    columns, cells = np.nonzero(marked)
    if not len(columns):
        return chains
    lefts, rights = _ends(frame, columns, cells + 1)
    reached: list[tuple[float, int]] = []
    current = -2
    for column, cell, left, right in zip(
        columns.tolist(), cells.tolist(), lefts.tolist(), rights.tolist(), strict=True
    ):
        if column != current:
            open_ends, reached, current = reached if column == current + 1 else [], [], column
        joins = [end for end in open_ends if abs(end[0] - left) <= 5 * frame.tolerance]
        if joins:
            open_ends.remove(joins[0])
        else:
            chains.append(([], []))
        chain = joins[0][1] if joins else len(chains) - 1
        chains[chain][0].append(column)
        chains[chain][1].append(cell + 1)
        reached.append((right, chain))
    return chains


def _ends(frame: Frame, column: Integers | int, boundary: Integers | int) -> tuple[Floats, Floats]:
    """The elevations of a boundary at the left and right of its column."""
    cell, edges = frame.cells[column, boundary], frame.columns[column]
    return cell["top"], cell["top"] + cell["top_slope"] * (edges["right"] - edges["left"])


def _outcrops(frame: Frame, neighbour: int, level: Floats, side: int) -> bool:
    return bool(_ends(frame, neighbour, 0)[side] <= level + 5 * frame.tolerance)


def _width(frame: Frame, columns: list[int]) -> float:
    return float(frame.columns["right"][columns[-1]] - frame.columns["left"][columns[0]])
