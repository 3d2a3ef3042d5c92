"""From the lines of a drawing to sets of supports."""

import math
from itertools import groupby, pairwise
from typing import Any

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.io.drawn.shapes import place
from fesr.prepare.outline import Outline
from fesr.section.polylines import elevation
from fesr.supports.model import MOST_SUPPORTS
from fesr.typedefs import Floats

Keys = dict[str, Any]
_PLUMB = 0.01  # of its length, by which a pile may lean


def drawn_sets(
    kind: str, lines: list[shapely.LineString], shared: Keys, outline: Outline
) -> list[Keys]:
    """With the keys that they share, which come before the lengths and angles that are drawn."""
    if given := shared.keys() & {"heads", "elevations", "x", "top"}:
        raise InputError(f"gives the heads, so takes no {' or '.join(sorted(given))} beside it")
    bars = _straight_bars(lines, 100 * outline.tolerance)
    if kind == "piles":
        return [_pile(bar, outline) | shared for bar in sorted(bars, key=lambda bar: bar[0, 0])]
    if kind == "geosynthetics":
        sheets = sorted((_sheet(bar, outline) for bar in bars), key=lambda line: line[0][::-1])
        return [{"lines": sheets} | shared]
    sets = _drilled_sets([_head_first(bar, outline) for bar in bars])
    return [(_as_anchors(each, shared) if kind == "anchors" else each) | shared for each in sets]


def _drilled_sets(bars: list[Floats]) -> list[Keys]:
    """From the lowest head up, with neighbours of one length and inclination in one set."""
    bars.sort(key=lambda bar: (bar[0, 1], bar[0, 0]))
    return [
        {"heads": [bar[0].tolist() for bar in alike], "length": length, "inclination": inclination}
        for (length, inclination), alike in groupby(bars, key=_length_and_inclination)
    ]


def _as_anchors(drawn: Keys, shared: Keys) -> Keys:
    """The case gives one part of the length, and the other is the rest of the line."""
    length, parts = drawn.pop("length"), {"free_length", "bond_length"}
    given = [shared[name] for name in parts if isinstance(shared.get(name), int | float)]
    if not given:
        raise InputError("needs free_length or bond_length beside it, to divide each line")
    if len(given) == 1 and given[0] > length:
        raise InputError(
            f"an anchor is drawn {length:g} long, which is less than its part of {given[0]:g}"
        )
    return drawn | dict.fromkeys(sorted(parts), round(length - given[0], 6))


def _sheet(bar: Floats, outline: Outline) -> list[list[float]]:
    """The part that is in the ground, from the end that is nearer to the surface."""
    body = shapely.Polygon(outline.rim).buffer(outline.tolerance)
    inside = shapely.LineString(bar).intersection(body)
    if not isinstance(inside, shapely.LineString) or inside.is_empty:
        raise InputError(
            f"the sheet from {place(bar[0])} to {place(bar[1])} is not in one piece of ground"
        )
    ends = np.array(sorted(inside.coords))
    depth = shapely.distance(shapely.LineString(outline.ground), shapely.points(ends))
    return ends[np.argsort(depth, kind="stable")].tolist()


def _pile(bar: Floats, outline: Outline) -> Keys:
    """What is drawn above the ground is no part of it."""
    (x, top), (_, tip) = bar[np.argsort(-bar[:, 1])]
    if np.ptp(bar[:, 0]) > _PLUMB * (top - tip):
        raise InputError(f"the pile from {place(bar[0])} to {place(bar[1])} is not vertical")
    top = min(top, float(elevation(outline.ground, x)))
    return {"x": float(x), "top": float(top), "length": round(float(top - tip), 6)}


def _straight_bars(lines: list[shapely.LineString], slack: float) -> list[Floats]:
    """Whole lines, from the pieces that a mesh or a crossing cuts them into."""
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines)).simplify(slack))
    pieces = [np.array(ends) for line in merged for ends in pairwise(line.coords)]
    if len(pieces) > 4 * MOST_SUPPORTS:
        raise InputError(
            f"has {len(pieces)} straight pieces; the limit is {MOST_SUPPORTS} supports"
        )
    bars: list[Floats] = []
    # From the left, so that each piece meets the part of its line that is already joined.
    for piece in sorted(pieces, key=lambda ends: min(map(tuple, ends))):
        for index, bar in enumerate(bars):
            if (whole := _joined(bar, piece, slack)) is not None:
                bars[index] = whole
                break
        else:
            bars.append(piece)
    return bars


def _joined(bar: Floats, piece: Floats, slack: float) -> Floats | None:
    points = np.vstack([bar, piece])
    length = math.dist(*bar)
    relative = ((points - bar[0]) @ [1, 1j]) / ((bar[1] - bar[0]) @ [1, 1j]) * length
    along, across = relative.real, np.abs(relative.imag)
    if across.max() > slack or along[2:].min() > length + slack or along[2:].max() < -slack:
        return None
    return points[[along.argmin(), along.argmax()]]


def _head_first(bar: Floats, outline: Outline) -> Floats:
    """From the ground to the tip. What is drawn sticking out of the face is no part of it."""
    ground = shapely.LineString(outline.ground)
    inside = shapely.contains_xy(shapely.Polygon(outline.rim), bar)
    depth = np.where(inside, 1, -1) * shapely.distance(ground, shapely.points(bar))
    beyond = (bar[:, 0] < outline.left) | (bar[:, 0] > outline.right)
    outer, tip = bar[np.argsort(np.where(beyond, np.inf, depth))]
    if not inside.any():
        raise InputError(f"the line from {place(outer)} to {place(tip)} does not end in the ground")
    crossings = shapely.get_coordinates(shapely.LineString(bar).intersection(ground))
    head = min(crossings, key=lambda point: math.dist(point, outer), default=outer)
    return np.array([head, tip])


def _length_and_inclination(bar: Floats) -> tuple[float, float]:
    run, rise = bar[1] - bar[0]
    return round(math.hypot(run, rise), 3), round(math.degrees(math.atan2(-rise, abs(run))), 2)
