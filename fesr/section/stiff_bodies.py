"""Walls, footings and blocks: bodies that bear on far weaker soil and can move as a whole."""

from typing import NamedTuple

import numpy as np
import shapely

from fesr.section.contacts import STIFF, rough_strength
from fesr.section.model import Section


class StiffBody(NamedTuple):
    polygon: shapely.Polygon
    soil: int

    def describe(self, section: Section) -> str:
        return f"the {section.soils[self.soil].name} near x = {self.polygon.centroid.x:z.1f}"


def stiff_bodies(section: Section) -> list[StiffBody]:
    """Each piece of one material that is stiff beside a neighbour, and is no stratum.

    A stratum is what reaches a side of the model.
    """
    zones, reach = section.zones, 10 * section.tolerance
    polygons = np.array([zone.polygon for zone in zones])
    soil = np.array([zone.soil for zone in zones])
    middles = shapely.get_coordinates(shapely.centroid(polygons))
    strength = rough_strength(section, middles[:, 1], soil)
    zone, other = shapely.STRtree(polygons).query(polygons, "dwithin", reach)
    # Only cohesion makes a body of a material: a bank of gravel on soft clay is none.
    cohesion = np.where(np.isinf(strength), np.inf, section.cohesion(middles[:, 1], soil))
    is_stiff = (cohesion[zone] / STIFF >= strength[other]) & (soil[zone] != soil[other])
    left, right = section.ground[[0, -1], 0]
    return [
        StiffBody(piece, int(index))
        for index in np.unique(soil[zone[is_stiff]])
        for piece in shapely.get_parts(shapely.union_all(polygons[soil == index]))
        if left + reach < piece.bounds[0] and piece.bounds[2] < right - reach
    ]
