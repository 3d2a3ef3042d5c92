"""The ground along a straight line through it, on which the hold of a support depends."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from fesr.section.model import Section
from fesr.typedefs import Floats, Integers

_QUARTERS = np.array([0.25, 0.75])


class Ray(NamedTuple):
    start: Floats
    direction: Floats
    length: float

    def points(self, distance: Floats) -> Floats:
        return self.start + np.multiply.outer(distance, self.direction)

    def at_both_ends(self, stations: Floats, value: Callable[[Floats], Floats]) -> Floats:
        """(stretches, 2): of a value that is read at points inside, as it may jump at a station."""
        inner = stations[:-1, None] + np.outer(np.diff(stations), _QUARTERS)
        first, second = value(self.points(inner.ravel())).reshape(-1, 2).T
        return np.maximum(np.column_stack([3 * first - second, 3 * second - first]) / 2, 0.0)


def zone_crossings(ray: Ray, section: Section) -> Floats:
    """The distances at which it goes from one zone to another."""
    line = shapely.LineString(ray.points(np.array([0.0, ray.length])))
    crossings = shapely.intersection([zone.polygon.boundary for zone in section.zones], line)
    return (shapely.get_coordinates(crossings) - ray.start) @ ray.direction


def with_stations(stations: Floats, more: Floats, gap: float) -> Floats:
    """With each of `more` that lies among them, and is further than `gap` from any other."""
    for distance in more[(more > stations[0]) & (more < stations[-1])]:
        if np.abs(stations - distance).min() > gap:
            stations = np.union1d(stations, [distance])
    return stations


def vertical_effective_stress(points: Floats, soil: Integers, section: Section) -> Floats:
    """An earthquake that lifts the soil takes from it."""
    x, y = points.T
    lifted = section.columns.overburden(x, y) * max(-section.kv, 0.0)
    return np.maximum(section.vertical_stress(x, y, soil) - lifted, 0.0)


def undrained_strength(soil: Integers, stress: Floats, section: Section) -> Floats:
    """In a drawdown, of soil that consolidated under this stress. Infinite where none applies."""
    if section.before_drawdown is None:
        return np.full(len(soil), np.inf)
    intercept, slope = np.array([(x.undrained or (np.inf, 0.0))[:2] for x in section.soils]).T
    return intercept[soil] + stress * slope[soil]


def governing_line(
    points: Floats, soil: Integers, stress: Floats, section: Section
) -> tuple[Floats, Floats]:
    """Cohesion and tan phi of the line of each envelope that is least at this normal stress."""
    lines = section.strength(points[:, 0], points[:, 1], soil)
    least = (lines.cohesion + stress * lines.tan_friction).argmin(axis=0), np.arange(len(soil))
    cohesion, tan_friction = lines.cohesion[least], lines.tan_friction[least]
    for index, each in enumerate(section.soils):
        if each.curve is not None:
            touched = each.curve.at(each.curve.nearest(stress[soil == index]))
            cohesion[soil == index], tan_friction[soil == index] = touched.cohesion, touched.slope
    return cohesion, tan_friction
