"""Walls, footings and blocks: bodies that bear on far weaker soil and can move as a whole."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from fesr.section.model import Section
from fesr.typedefs import Floats, Integers

STIFF = 3.0
"""The ratio of rough strengths from which one material acts as a stiff body beside another."""


class StiffBody(NamedTuple):
    polygon: shapely.Polygon
    soil: int

    def place(self, section: Section) -> dict[str, Any]:
        """As the data of a notice."""
        return {"material": section.soils[self.soil].name, "x": self.polygon.centroid.x}


def rough_strength(section: Section, x: Floats, y: Floats, soil: Integers) -> Floats:
    """The shear strength under half the height of the slope; infinite where elastic."""
    weight = max(zone.unit_weight for zone in section.zones)
    strength = section.strength(x, y, soil).shear_strength(weight * section.height / 2)
    return np.where(section.soil_property("elastic")[soil] > 0, np.inf, strength)


def stiff_bodies(section: Section) -> list[StiffBody]:
    """Each piece of one material that is stiff beside a neighbour, and is no stratum.

    A stratum is what reaches a side of the model.
    """
    zones, reach = section.zones, 10 * section.tolerance
    polygons = np.array([zone.polygon for zone in zones])
    soil = np.array([zone.soil for zone in zones])
    x, y = shapely.get_coordinates(shapely.centroid(polygons)).T
    strength = rough_strength(section, x, y, soil)
    zone, other = shapely.STRtree(polygons).query(polygons, "dwithin", reach)
    # Only cohesion makes a body of a material: a bank of gravel on soft clay is none.
    cohesion = np.where(
        np.isinf(strength), np.inf, section.strength(x, y, soil).shear_strength(0.0)
    )
    is_stiff = (cohesion[zone] / STIFF >= strength[other]) & (soil[zone] != soil[other])
    left, right = section.ground[[0, -1], 0]
    return [
        StiffBody(piece, int(index))
        for index in np.unique(soil[zone[is_stiff]])
        for piece in shapely.get_parts(shapely.union_all(polygons[soil == index]))
        if left + reach < piece.bounds[0] and piece.bounds[2] < right - reach
    ]
