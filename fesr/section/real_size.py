"""What real size means, for every solver. docs/theory/overall-factor.md gives the reasons.

A mass is of real size if its area is at least a tenth of the square of the scale of the section
where it lies. That scale is the height of the nearest face, or follows the width of a narrow load.
A mass that moves a given facing is of real size however small it is, as the facing then breaks.
"""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from fesr.section.beams import Beam
from fesr.section.model import Section, StripLoad
from fesr.section.open_lifts import open_lifts
from fesr.section.polylines import chainage, elevation
from fesr.typedefs import Booleans, Floats

_AREA = 0.1  # of the square of the scale
_SURFICIAL_SPAN = 0.1  # of the scale
_RUN = 1 / 3  # a face flatter than this is measured by that fraction of its run
# The scale of a load. With it a strip on sand (30 degrees) bears just less than a smooth footing.
_LOAD_WIDTHS = 1.5
# The lean, in degrees, at which that scale would vanish, and the least fraction that it keeps.
_ON_COHESION, _ON_SAND = (30.0, 0.25), (60.0, 0.5)
_LEAST_FACE, _LEAST_FACE_IN_METRES = 0.05, 0.5  # a step lower than both is roughness
_FACE_BEND = math.radians(20)


@dataclass(frozen=True)
class RealSize:
    features: Floats
    """(faces and loads, 3): the left and right x of each, and its scale."""
    covered: Floats
    """(loads and facings, 2): the chainages between which the ground is not bare."""
    ground: Floats
    beams: list[Beam]

    def is_on_beam(self, ground_points: Floats) -> Booleans:
        along = shapely.LineString(self.ground).project(shapely.points(ground_points))
        return np.any([np.zeros(len(along)), *(beam.covers(along) for beam in self.beams)], axis=0)

    def scale(self, x: Floats) -> Floats:
        """That of the nearest feature, or the distance from it where that is greater."""
        left, right, scale = self.features.T
        x = np.asarray(x)[..., None]
        return np.maximum(scale, np.maximum(left - x, x - right)).min(axis=-1)

    def area(self, x: Floats) -> Floats:
        """The least area of a real mass at x. Parts of a mass count each by its own x."""
        return _AREA * self.scale(x) ** 2

    def spans_face(self, start: Floats, end: Floats) -> Booleans:
        """Whether a thin slide between two points of the ground takes a real part of a face."""
        scale = self.scale((start[..., 0] + end[..., 0]) / 2)
        return _face_scale(end - start) >= _SURFICIAL_SPAN * scale

    def is_surficial(self, start: Floats, end: Floats) -> Booleans:
        """Whether it does so on bare ground, with no load and no facing between its ends."""
        line = shapely.LineString(self.ground)
        first, last = np.sort([line.project(shapely.points(at)) for at in (start, end)], axis=0)
        overlap = np.minimum(last[..., None], self.covered[:, 1]) - np.maximum(
            first[..., None], self.covered[:, 0]
        )
        is_bare = (overlap <= 1e-3 * (last - first)[..., None]).all(axis=-1)
        return is_bare & self.spans_face(start, end)

    def holds_surficial(self, moving_ground: Floats) -> bool:
        """Whether these points of the ground, from the lowest to the highest, are such a slide."""
        if not len(moving_ground):
            return False
        y = moving_ground[:, 1]
        return bool(self.is_surficial(moving_ground[y.argmin()], moving_ground[y.argmax()]))


def real_size(section: Section) -> RealSize:
    ground, loads = section.ground, section.loads
    features = [
        *_faces(section),
        *((load.left, load.right, _load_scale(load, section)) for load in loads),
    ]
    depth = ground[:, 1].max() - section.base[:, 1].min()
    # A load that ends at a vertical face covers none of it.
    hair = section.tolerance
    spans = [(x.left + hair, x.right - hair) for x in loads if x.left_pressure or x.right_pressure]
    loaded = [np.interp(span, ground[:, 0], chainage(ground)) for span in spans]
    faced = [support.head.bearing[::2] for support in section.supports if support.head.covers_face]
    return RealSize(
        features=np.array(features or [(ground[0, 0], ground[-1, 0], depth)]),
        covered=np.reshape([*loaded, *faced], (-1, 2)),
        ground=ground,
        beams=section.beams,
    )


def _load_scale(load: StripLoad, section: Section) -> float:
    """The more a load leans, the shallower the mechanism that carries all of it away."""
    x = np.array([(load.left + load.right) / 2])
    y = elevation(section.ground, x) - 10 * section.tolerance
    is_cohesive = section.has_cohesion(x, y, section.columns.soil_at(x, y))[0]
    lean, least = _ON_COHESION if is_cohesive else _ON_SAND
    fraction = max(1 - abs(math.degrees(math.atan(load.slant))) / lean, least)
    return _LOAD_WIDTHS * (load.right - load.left) * fraction


def _face_scale(span: Floats) -> Floats:
    return np.maximum(np.abs(span[..., 1]), _RUN * np.abs(span[..., 0]))


def _faces(section: Section) -> list[tuple[float, float, float]]:
    """Each stretch of ground that is clearly steeper than the ground on both sides of it."""
    least = min(_LEAST_FACE * section.height, _LEAST_FACE_IN_METRES * section.units.metre)
    line = shapely.LineString(section.ground).simplify(least / 4, preserve_topology=False)
    corners = shapely.get_coordinates(line)
    run, rise = np.diff(corners, axis=0).T
    angles = np.arctan2(rise, run)
    faces = set()
    for segment in np.flatnonzero(angles):
        steepness = np.sign(angles[segment]) * angles
        flatter = max(steepness[segment] - _FACE_BEND, steepness[segment] / 2)
        beyond = np.flatnonzero(steepness < flatter)
        start = corners[beyond[beyond < segment].max(initial=-1) + 1]
        end = corners[beyond[beyond > segment].min(initial=len(angles))]
        if abs(end[1] - start[1]) >= least * (1 - 1e-6):
            faces.add((start[0], end[0], float(_face_scale(end - start))))
    for start, end in open_lifts(section):  # it stands unsupported, like a bench of its height
        if abs(end[1] - start[1]) >= least:
            faces.add((start[0], end[0], float(_face_scale(end - start))))
    return sorted(faces)
