"""The planes of bedding that daylight at a toe, which a mesh follows so that they can slip.

Slip on a plane that cuts through elements strains the rock beside it too. In strong rock the
factor then stays several per cent too high, however fine the mesh.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from fesr.mesh.model import FIRST_BED, Mesh
from fesr.section.model import Plane, Section
from fesr.section.polylines import elevation
from fesr.section.supports import Interface
from fesr.typedefs import Floats

_MOST_BEDS = 6
_SHORTEST = 0.05  # of the height of the slope
_SLIVER, _MOST_IN_SLIVERS = 2e-3, 0.2  # of the length of a bed: a width, and a length
_SAMPLES = (np.arange(20) + 0.5) / 20


class Bed(NamedTuple):
    """From its foot upward."""

    start: Floats
    tip: Floats
    tag: int
    interface: Interface = Interface(1.0)
    name: str = "a plane of bedding"

    @property
    def corners(self) -> Floats:
        return np.array([self.start, self.tip])

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.tip - self.start))

    @property
    def direction(self) -> Floats:
        return (self.tip - self.start) / self.length

    @property
    def normal(self) -> Floats:
        return self.direction[::-1] * [-1, 1]


def daylighting_beds(section: Section) -> list[Bed]:
    """The weakest that neither meet nor leave a sliver beside another line."""
    if not any(soil.bedding for soil in section.soils):
        return []
    others = [zone.polygon.boundary for zone in section.zones]
    others += [shapely.LineString(member.corners) for member in section.members]
    drawn, chosen = shapely.union_all(others), list[shapely.LineString]()
    for _, ends in sorted(_wedges(section), key=lambda wedge: wedge[0]):
        line = shapely.LineString(ends)
        width = _SLIVER * line.length
        in_slivers = line.intersection(drawn.buffer(width)).length
        if in_slivers < _MOST_IN_SLIVERS * line.length and not any(line.dwithin(chosen, width)):
            chosen.append(line)
    ends_of = map(shapely.get_coordinates, chosen[:_MOST_BEDS])
    return [Bed(start, tip, FIRST_BED - index) for index, (start, tip) in enumerate(ends_of)]


def beds_in(mesh: Mesh) -> Iterator[Bed]:
    for tag in np.unique(mesh.tags[mesh.tags <= FIRST_BED]).tolist():
        points = mesh.points[mesh.tagged(tag).ravel()]
        yield Bed(points[points[:, 1].argmin()], points[points[:, 1].argmax()], tag)


def _wedges(section: Section) -> Iterator[tuple[float, Floats]]:
    """A rough factor and the two ends, of each plane that rises from each foot."""
    ground, slack = shapely.LineString(section.ground), 10 * section.tolerance
    for index, soil in enumerate(section.soils):
        if not soil.bedding:
            continue
        body = shapely.union_all([x.polygon for x in section.zones if x.soil == index])
        corners = np.unique(shapely.get_coordinates(shapely.simplify(body, slack)), axis=0)
        for foot in corners[ground.dwithin(shapely.points(corners), slack)]:
            for plane in (plane for bed in soil.bedding for plane in bed.planes):
                ends = _rising_from(foot, plane, body, slack)
                if ends is not None and np.ptp(ends[:, 1]) > _SHORTEST * section.height > 0:
                    yield _rough_factor(ends, plane, section), ends


def _rising_from(foot: Floats, plane: Plane, body: shapely.Geometry, slack: float) -> Floats | None:
    """The plane up to where it first leaves the body, if it starts inside."""
    way = np.array([np.cos(plane.dip), np.sin(plane.dip)]) * np.sign(np.sin(plane.dip))
    ray = shapely.LineString([foot, foot + body.length * way])
    distances = (shapely.get_coordinates(ray.intersection(body.boundary)) - foot) @ way
    if not len(beyond := distances[distances > 10 * slack]):
        return None
    ends = np.array([foot, foot + beyond.min() * way])
    return ends if body.contains(shapely.Point(ends.mean(axis=0))) else None


def _rough_factor(ends: Floats, plane: Plane, section: Section) -> float:
    """Of the dry wedge above it."""
    x, y = (ends[0] + np.outer(_SAMPLES, ends[1] - ends[0])).T
    above = section.columns.overburden(x, np.minimum(y, elevation(section.ground, x))).mean()
    cos, sin = abs(np.cos(plane.dip)), abs(np.sin(plane.dip))
    strength = plane.cohesion + above * cos**2 * plane.tan_friction
    return float(strength / max(above * sin * cos, 1e-12))
