"""Fewer points on the lines of a section, by the method of Douglas and Peucker.

All the lines keep points at the same x, and the error is measured vertically. So no line crosses
another that it did not cross, a thin seam stays open, and an outcrop gets no slivers of soil.
"""

import heapq
from itertools import combinations, pairwise

import numpy as np
import shapely

from fesr.typedefs import Floats

_DECIMALS = 6


def thinned(
    lines: list[Floats], tolerance: float, most: int, touching: float
) -> tuple[list[Floats], float]:
    """The lines, and how far they then stray, which is over `tolerance` if `most` points are kept.

    A line that comes within `touching` of an earlier one is put on it.
    """
    x = np.unique(np.concatenate([line[:, 0] for line in lines]))
    y = np.array([np.interp(x, line[:, 0], line[:, 1], np.nan, np.nan) for line in lines])
    for earlier, later in combinations(y, 2):
        np.copyto(later, earlier, where=np.abs(later - earlier) <= touching)
    ends = np.unique(np.searchsorted(x, [line[[0, -1], 0] for line in lines])).tolist()
    kept, error = _stations(x, y, ends, tolerance, most)
    return [_corners(x[kept], row[kept]) for row in y], error


def _stations(
    x: Floats, y: Floats, ends: list[int], tolerance: float, most: int
) -> tuple[list[int], float]:
    def farthest(first: int, last: int) -> tuple[float, int, int, int]:
        span = slice(first, last + 1)
        fractions = (x[span] - x[first]) / (x[last] - x[first])
        chords = y[:, [first]] + np.outer(y[:, last] - y[:, first], fractions)
        errors = np.nan_to_num(np.abs(y[:, span] - chords)).max(axis=0)
        errors[[0, -1]] = 0.0
        return -float(errors.max()), first, first + int(errors.argmax()), last

    kept, spans = list(ends), sorted(farthest(*pair) for pair in pairwise(ends))
    while -spans[0][0] > tolerance and len(kept) < most:
        _, first, middle, last = heapq.heappop(spans)
        kept.append(middle)
        heapq.heappush(spans, farthest(first, middle))
        heapq.heappush(spans, farthest(middle, last))
    return sorted(kept), -spans[0][0]


def _corners(x: Floats, y: Floats) -> Floats:
    """Without the points that a straight stretch got for the sake of other lines."""
    line = shapely.LineString(np.column_stack([x, y])[~np.isnan(y)])
    corners = shapely.get_coordinates(line.simplify(10.0**-_DECIMALS, preserve_topology=False))
    return corners.round(_DECIMALS) + 0.0
