"""Where along the ground a search first puts the ends of its surfaces.

Stations crowd round the features of the slope, each at the scale of its neighbours, so that a small
step is searched as closely as a large face.
"""

import numpy as np
import shapely

from fesr.lem.slicing.frame import View
from fesr.lem.slicing.records import rounded
from fesr.section.polylines import chainage
from fesr.typedefs import Floats

# The tuned ones are measured in docs/verification/constants.md.
SHORTEST = 5e-4  # the shortest surface, as a fraction of the length of the ground
_ASTRIDE = np.array([-1.0, 0.15])  # the ends round an edge, in lengths of the shortest surface
_MOST_CORNERS = 24
_GROWTH = 1.7  # of the gaps between stations, away from a feature
_REACH = 12  # the longest surface that a station serves, in gaps between stations
_DIVISIONS = 7  # gaps to the distance between a feature and its nearest neighbour


def features(view: View) -> Floats:
    """The chainages of corners, outcrops, edges of loads and ponds, piles, and heads."""
    ground, frame = view.ground, view.frame
    heads = np.array([support.head.bearing[1] for support in view.section.on_faces])
    if view.direction > 0:
        heads = chainage(view.section.ground)[-1] - heads
    found = [
        _corners(ground),
        _outcrops(view),
        _load_edges(view),
        np.interp(frame.piles["x"], ground[:, 0], ground[:, 2]),
        rounded(heads, frame.tolerance) + 100 * frame.tolerance,
    ]
    return _distinct(np.concatenate(found), 10 * frame.tolerance)


def end_pairs(view: View, marks: Floats, limits: Floats) -> Floats:
    """(pairs, 2): chainages of a lower and an upper end, within their limits, that might slide."""
    ground = view.ground
    marks = _distinct(np.append(marks, limits[:, :2]), 10 * view.frame.tolerance)
    stations, reach = _graded(marks, ground[-1, 2])
    lower, upper = np.nonzero(stations[:, None] < stations)
    serves = stations[upper] - stations[lower] <= np.minimum(reach[lower], reach[upper])
    pairs = np.column_stack([stations[lower[serves]], stations[upper[serves]]])
    # Every stretch of a rough survey may be the steepest, and so have its own shallow slide.
    if len(ground) > _MOST_CORNERS:
        stretch = np.column_stack([ground[:-1, 2], ground[1:, 2]])
        pairs = np.vstack([pairs, stretch, stretch + np.diff(stretch) * [0, 0.5]])
    # In sand the edge of a load fails however small the mass, so the smallest is tried there.
    pairs = np.vstack([pairs, _load_edges(view)[:, None] + SHORTEST * ground[-1, 2] * _ASTRIDE])
    slack = 20 * view.frame.tolerance
    pairs = pairs[((pairs >= limits[:, 0] - slack) & (pairs <= limits[:, 1] + slack)).all(axis=1)]
    if view.section.loads or view.section.height == 0:
        return pairs
    rise = np.diff(np.interp(pairs, ground[:, 2], ground[:, 1]))[:, 0]
    return pairs[rise > view.frame.tolerance]


def toes(view: View) -> Floats:
    """The chainages at which rising ground gets steeper."""
    corners = _corners(view.ground)
    x, y = (np.interp(corners, view.ground[:, 2], view.ground[:, axis]) for axis in (0, 1))
    angle = np.arctan2(np.diff(y), np.diff(x))
    return corners[:-1][(angle > 0) & (np.diff(angle, prepend=0) > 0)]


def supported_wall(view: View) -> Floats | None:
    """(2, 2): the foot and the top of the facings that rise more steeply than 45 degrees."""
    supports = view.frame.supports
    steep = supports[supports["facing_rise"] > supports["facing_run"] + view.frame.tolerance]
    if not len(steep):
        return None
    starts = np.column_stack([steep["facing_x"], steep["facing_y"]])
    ends = starts + np.column_stack([steep["facing_run"], steep["facing_rise"]])
    return np.array([starts[starts[:, 1].argmin()], ends[ends[:, 1].argmax()]])


def _corners(ground: Floats) -> Floats:
    """The sharpest corners of the ground, with its two ends."""
    line, tolerance = ground, 1e-4 * ground[-1, 2]
    while len(line) > _MOST_CORNERS:
        simpler = shapely.simplify(shapely.linestrings(ground), tolerance, preserve_topology=False)
        line, tolerance = shapely.get_coordinates(simpler, include_z=True), 1.3 * tolerance
    return line[:, 2]


def _load_edges(view: View) -> Floats:
    edges = np.array([x for load in view.section.loads for x in (load.left, load.right)])
    return np.interp(view.to_frame(edges), view.ground[:, 0], view.ground[:, 2])


def _outcrops(view: View) -> Floats:
    """Where the soil at the surface changes or the water table comes out, on slopes and steps."""
    ground, columns, cells = view.ground, view.frame.columns, view.frame.cells
    if cells.shape[1] == 2:
        return np.zeros(0)
    soil, left, top = cells["soil"], columns["left"], cells["top"]
    wet = columns["table"] + columns["table_slope"] * (columns["right"] - left) / 2 > top[:, 0]
    changes = (np.diff(soil[:, 0]) != 0) | np.diff(wet)
    found = [np.interp(left[1:][changes], ground[:, 0], ground[:, 2])]
    for step in np.flatnonzero((np.diff(ground[:, 0]) == 0) & (np.diff(ground[:, 1]) > 0)):
        x, foot, start = ground[step]
        levels = top[np.searchsorted(left, x)]
        found.append(start + levels[levels > foot] - foot)
    return np.concatenate(found)


def _graded(marks: Floats, total: float) -> tuple[Floats, Floats]:
    """Stations at and between the marks, and the length of the longest surface that each serves."""
    gaps = np.diff(marks)
    nearest = np.minimum(np.append(gaps, total), np.append(total, gaps))
    nearest = np.maximum(nearest, 2e-3 * total)
    stations, reach = marks.tolist(), [np.inf] * len(marks)
    for index, gap in enumerate(gaps.tolist()):
        stations.append(marks[index] + gap / 2)
        reach.append(_REACH * gap / 4)
        for mark, sign in ((index, 1), (index + 1, -1)):
            step = distance = nearest[mark] / _DIVISIONS
            while distance < gap / 2 - step / 2:
                stations.append(marks[mark] + sign * distance)
                step = min(step * _GROWTH, max(gap / 8, step))
                reach.append(_REACH * step)
                distance += step
    return np.array(stations), np.array(reach)


def _distinct(values: Floats, gap: float) -> Floats:
    values = np.sort(values)
    return values[np.diff(values, prepend=-np.inf) > gap]
