"""The top of the saturated soil and of the reservoirs, as a water table of few points."""

from itertools import pairwise

import numpy as np
import shapely

from fesr.mesh.model import Mesh
from fesr.section.model import Section
from fesr.section.polylines import at_both_ends, elevation
from fesr.typedefs import Booleans, Floats
from fesr.water.reservoirs import Reservoir

_DEVIATION = 0.004  # of the range of the heads: how far the table may stray from the free surface


def water_table(
    section: Section, mesh: Mesh, pressure_head: Floats, reservoirs: tuple[Reservoir, ...]
) -> Floats:
    """It lies exactly on the ground along a seepage face, and above it only in a reservoir."""
    ground, base = section.ground, section.base
    wetness = pressure_head + section.tolerance / 100
    heads = (pressure_head + mesh.points[:, 1])[wetness > 0]
    deviation = max(_DEVIATION * np.ptp(heads) if len(heads) else 0.0, 100 * section.tolerance)
    tops = [
        _zero_contour(mesh.corners, wetness[mesh.triangles]),
        _wet_parts(mesh.points[mesh.edges], wetness[mesh.edges]),
        np.stack([base[:-1], base[1:]], axis=1),
    ]
    corners = np.unique([*ground[:, 0], *base[:, 0], *(pond.shore for pond in reservoirs)])
    x, y = _upper_envelope(np.concatenate(tops), corners, 3 * section.tolerance)

    # A film of wet or dry soil would be a sliver in every mesh, and weighs nothing.
    bottom, top = at_both_ends(base, x), at_both_ends(ground, x)
    y = np.where(y > top - deviation / 4, top, np.where(y < bottom + deviation / 2, bottom, y))
    for pond in reservoirs:
        y[(x[:, 0] >= pond.span[0]) & (x[:, 1] <= pond.span[1])] = pond.level
    exact = ((y >= top) | (y <= bottom)).ravel()
    line = _simplified(np.stack([x, y], axis=-1).reshape(-1, 2), exact, deviation, section)
    if not reservoirs:
        return line
    line = _below_hollows(line, ground, reservoirs)
    left, right = reservoirs
    return np.vstack([*_outside_face(ground, left), line, *_outside_face(ground[::-1], right)])


def _zero_contour(corners: Floats, values: Floats) -> Floats:
    """(segments, 2, 2): one across each triangle in which the values change sign."""
    following = np.roll(values, -1, axis=1)
    crossed = (values > 0) != (following > 0)
    fraction = (values[crossed] / (values - following)[crossed])[:, None]
    start, end = corners[crossed], np.roll(corners, -1, axis=1)[crossed]
    return (start + fraction * (end - start)).reshape(-1, 2, 2)


def _wet_parts(ends: Floats, values: Floats) -> Floats:
    """(segments, 2, 2): of these edges, as far as the values along them are above 0."""
    is_wet = (values > 0).any(axis=1)
    ends, values = ends[is_wet], values[is_wet]
    dry = np.minimum(values, 0.0)
    fraction = np.divide(dry, values - values[:, ::-1], out=np.zeros(dry.shape), where=dry < 0)
    return ends + fraction[..., None] * (ends[:, ::-1] - ends)


def _upper_envelope(segments: Floats, corners: Floats, slack: float) -> tuple[Floats, Floats]:
    """The x and y at both ends of each strip of the highest of segments that do not cross."""
    segments = np.take_along_axis(segments, segments[..., :1].argsort(axis=1), axis=1)
    segments = segments[np.ptp(segments[..., 0], axis=1) > 0]
    ends = np.unique(segments[..., 0])
    ends = ends[np.diff(ends, prepend=-np.inf) > slack]
    apart = np.searchsorted(corners, ends - slack) == np.searchsorted(corners, ends + slack)
    stations = np.union1d(corners, ends[apart])
    x = np.column_stack([stations[:-1], stations[1:]])
    y = np.full(x.shape, -np.inf)
    middles = x.mean(axis=1)
    for segment in segments:
        strips = slice(*np.searchsorted(middles, segment[:, 0]))
        y[strips] = np.maximum(y[strips], np.interp(x[strips], *segment.T))
    return x, y


def _simplified(line: Floats, exact: Booleans, deviation: float, section: Section) -> Floats:
    """Fewer points. A stretch of `exact` ones keeps its ends and its corners."""
    distinct = np.hypot(*np.diff(line, axis=0, prepend=np.inf).T) > 0
    line, exact = line[distinct], exact[distinct]
    pinned = exact[:-1] & exact[1:]
    kept = [line[:1]]
    for start, end in pairwise([0, *(np.flatnonzero(np.diff(pinned)) + 1), len(line) - 1]):
        allowed = section.tolerance / 100 if pinned[start] else deviation
        stretch = shapely.LineString(line[start : end + 1]).simplify(allowed)
        kept.append(shapely.get_coordinates(stretch)[1:])
    return np.concatenate(kept)


def _below_hollows(line: Floats, ground: Floats, reservoirs: tuple[Reservoir, ...]) -> Floats:
    """Bend the line down to each corner of the ground that a short cut has left in a puddle."""
    x, y = ground.T
    left, right = reservoirs
    flooded = (x > left.shore) & (x < right.shore) & (elevation(line, x) > y)
    flooded &= ~np.isin(x, line[:, 0])
    return np.insert(line, np.searchsorted(line[:, 0], x[flooded]), ground[flooded], axis=0)


def _outside_face(inward: Floats, reservoir: Reservoir) -> list[Floats]:
    """Where the model ends in a vertical face, the water against it is the reservoir's."""
    if inward[0, 0] != inward[1, 0]:
        return []
    return [np.array([reservoir.side, max(reservoir.level, inward[0, 1])])]
