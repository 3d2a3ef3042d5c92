"""Element sizes for a first mesh: fine enough at every face and load to show its mechanism."""

from typing import NamedTuple

import numpy as np
import shapely

from fesr.mesh.generate import SizeFunction
from fesr.section.model import Section
from fesr.section.polylines import elevation
from fesr.section.stiff_bodies import stiff_bodies
from fesr.typedefs import Floats

# The tuned ones are measured in docs/verification/constants.md.
_GROWTH = 0.45  # of the size, per unit of distance from a feature
_ROUGHNESS = (1 / 20, 1 / 100, 1 / 500)  # of the height: the ground is looked at on each scale
_CONTENDER = 2.5  # times the rough factor of the main faces, above which a detail is not sized

# At a corner of a stiff body: the size over the body's thickness, and its growth. A seventh of
# this size moved the factor of an overturning wall by 0.1%.
_AT_CORNER, _CORNER_GROWTH = 1 / 30, 0.6
_SHARP = 30.0  # degrees by which an outline turns at a corner
_MOST_CORNERS = 24


class _Feature(NamedTuple):
    start: complex
    end: complex
    scale: float


def graded_size(section: Section, divisions: float = 4.0) -> SizeFunction:
    """About `divisions` elements up each face and across each load, growing away from them."""
    ground = section.ground
    extent = max(np.ptp(ground[:, 0]), ground[:, 1].max() - section.base[:, 1].min())
    features = _faces_that_matter(section)
    features += [_stretch(section, load.left, load.right) for load in section.loads]
    if section.within is not None:
        features.append(_stretch(section, *section.within))
    if not features:
        return lambda x, y: extent / (3 * divisions)
    start, end, scale = (np.array(column) for column in zip(*features, strict=True))
    span = end - start
    smallest = np.maximum(scale, np.abs(span) / 6) / divisions
    corners, at_corners = _bearing_corners(section)

    def size(x: float, y: float) -> float:
        offset = complex(x, y) - start
        nearest = np.minimum(np.maximum((offset / span).real, 0.0), 1.0)
        size = (smallest + _GROWTH * np.abs(offset - nearest * span)).min()
        if len(corners):
            size = min(size, (at_corners + _CORNER_GROWTH * np.abs(complex(x, y) - corners)).min())
        return min(float(size), extent / 5)

    return size


def _faces_that_matter(section: Section) -> list[_Feature]:
    """The main faces, and each small face or outcrop that might be weaker than they are."""
    ground = shapely.LineString(section.ground)
    least = max(_ROUGHNESS[-1] * section.height, 1000 * section.tolerance)
    main, *finer = (_faces(ground.simplify(bump * section.height), least) for bump in _ROUGHNESS)
    details = [face for faces in finer for face in faces]
    nearby = ground.buffer(2 * section.tolerance, quad_segs=1)
    outcrops = shapely.intersection([zone.polygon.boundary for zone in section.zones], nearby)
    for outcrop in shapely.get_parts(shapely.line_merge(outcrops)):
        details += _faces(outcrop.simplify(_ROUGHNESS[1] * section.height), least)
    # Supports may make a face much safer than it looks, and its details then count for more.
    counted = [face for face in main if not section.is_left_out(np.real(face[:2])).any()]
    bar = min((_rough_factor(face, section) for face in counted), default=np.inf)
    bar = _CONTENDER * max(bar, 1.0 if section.members else 0.0)
    return main + [face for face in dict.fromkeys(details) if _rough_factor(face, section) < bar]


def _faces(line: shapely.LineString, least_height: float) -> list[_Feature]:
    points = shapely.get_coordinates(line) @ [1, 1j]
    rise = np.abs(np.diff(points).imag)
    return [
        _Feature(points[i], points[i + 1], rise[i]) for i in np.flatnonzero(rise > least_height)
    ]


def _rough_factor(face: _Feature, section: Section) -> float:
    """Of a dry slope of this size, in the mean of the soils at its surface. Good to about half."""
    span = face.end - face.start
    points = face.start + span * np.array([0.1, 0.3, 0.5, 0.7, 0.9])
    # On a vertical face, the soil is on the side where the ground is higher.
    nudge = 10 * section.tolerance
    before, after = (elevation(section.ground, points.real + step) for step in (-nudge, nudge))
    y = np.minimum(points.imag, np.maximum(before, after)) - nudge
    x = points.real + nudge * np.sign(after - before)
    soil = section.columns.soil_at(x, y)
    cohesion, friction = section.strength(x, y, soil)
    weight = np.maximum(section.soil_property("unit_weight")[soil], 1e-9) * face.scale
    factors = (friction * abs(span.real) + 4 * cohesion * abs(span) / weight).min(0) / face.scale
    yielding = factors[section.soil_property("elastic")[soil] == 0]
    return float(yielding.mean()) if len(yielding) else np.inf


def _stretch(section: Section, left: float, right: float) -> _Feature:
    x = np.array([left, right])
    start, end = x + 1j * elevation(section.ground, x)
    return _Feature(start, end, right - left)


def _bearing_corners(section: Section) -> tuple[np.ndarray, Floats]:
    """The lower corners of stiff bodies, largest body first, and the size of element at each.

    A wall that turns bears on a strip at its toe far narrower than itself. Refining finds that
    strip so slowly that the factor seems to have settled while it is still 15% too high.
    """
    corners, sizes = [], []
    for polygon, _ in sorted(stiff_bodies(section), key=lambda body: -body.polygon.area):
        thickness = 2 * polygon.area / polygon.length
        outline = shapely.orient_polygons(polygon.simplify(thickness / 20)).exterior
        points = shapely.get_coordinates(outline)[:-1] @ [1, 1j]
        turn = np.angle((np.roll(points, -1) - points) / (points - np.roll(points, 1)), deg=True)
        lower = points[(turn > _SHARP) & (points.imag < polygon.centroid.y)].tolist()
        corners += lower
        sizes += [max(_AT_CORNER * thickness, 1000 * section.tolerance)] * len(lower)
    return np.array(corners[:_MOST_CORNERS]), np.array(sizes[:_MOST_CORNERS])
