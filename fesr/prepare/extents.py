"""A base and sides, for a slope given by its faces, and whether that base sets the factor."""

import numpy as np

from fesr.case.model import Case, support_sets
from fesr.materials.model import Material
from fesr.notices import Notice
from fesr.schema import Point
from fesr.section.model import Section
from fesr.typedefs import Floats

# Measured on 17 slopes, by doubling the depth of the base. That took 5 to 44% off each factor that
# these mark but one, and under 2% off the others.
_NEAR_BASE = 0.2  # of the depth of the base below the toe
_DEEP = 4.0  # times the height, or half the width of the face
_STRONGER_ABOVE = 1.07  # the mean strength along the slip surface, over that at its foot


def choose_base(case: Case, corners: Floats) -> float:
    """Below all that the case describes, and the deeper the less friction the soil has."""
    width, height = corners[-1]
    features = [_lowest(layer.bottom) for layer in case.layers if layer.bottom is not None]
    features += [y for _, y in _points_to_hold(case)]
    features += [-_reach_of_supports(case), -2 * case.analysis.min_depth]
    below_features = float(min(features) - height / 2)
    if case.layers and case.materials[case.layers[-1].material].elastic:
        return below_features
    reach = np.interp(_least_friction(case, height), [0.0, 5.0, 15.0], [6.0, 2.0, 1.0])
    return min(-float(reach * max(height, width / 2)), below_features)


def choose_sides(case: Case, corners: Floats, base: float | tuple[Point, ...]) -> Point:
    width, height = corners[-1]
    depth = max(-_lowest(base), height / 2)
    margin = max(1.5 * (height + depth), width / 2) * (1 + 2 * case.seismic.kh)
    held = [x for load in case.loads for x in np.atleast_1d(load.x)]
    held += [x for x, _ in _points_to_hold(case)]
    return min([0.0, *held]) - margin, max([width + _reach_of_supports(case), *held]) + margin


def base_warning(case: Case, section: Section, underside: Floats) -> Notice | None:
    """What to say if a mechanism reaches a base that fesr chose, and a deeper one would be weaker.

    `underside` is its slip surface, as points from one end to the other.
    """
    base = float(section.base[0, 1])
    # A slide that runs along the top of the last layer is stopped by that, however near the base.
    bottoms = [_lowest(layer.bottom) for layer in case.layers if layer.bottom is not None]
    near = min(base * (1 - _NEAR_BASE), (base + min(bottoms, default=0.0)) / 2)
    if case.geometry.base is not None or underside[:, 1].min() > near:
        return None
    if not section.kh and _has_reached_limit(section, underside):
        return None
    return Notice("chosen_base", elevation=base)


def _has_reached_limit(section: Section, underside: Floats) -> bool:
    """Whether the slide is Taylor's deep circle, whose factor no longer changes with its depth.

    That needs a deep base, and no stronger soil higher up that a deeper slide would dilute.
    """
    face = section.ground[-2] - section.ground[1]
    if -section.base[0, 1] < _DEEP * max(face[1], face[0] / 2):
        return False
    x, y = ((underside[:-1] + underside[1:]) / 2).T
    soil = section.columns.soil_at(x, y)
    strength = section.strength(x, y, soil).shear_strength(section.vertical_stress(x, y, soil))
    mean = np.average(strength, weights=np.hypot(*np.diff(underside, axis=0).T))
    return bool(mean <= _STRONGER_ABOVE * strength[y.argmin()])


def _reach_of_supports(case: Case) -> float:
    return max((each.reach for sets in support_sets(case).values() for each in sets), default=0.0)


def _least_friction(case: Case, height: float) -> float:
    """In degrees, and lessened by the pore pressure ratio as a deep slide would find it."""
    soils = [material for material in case.materials.values() if not material.elastic]
    return min((_friction(soil, height) * (1 - (soil.ru or 0.0)) for soil in soils), default=90)


def _friction(material: Material, height: float) -> float:
    if (curve := material.curve()) is None:
        return min(line.friction_angle for line in material.lines())
    deep = curve.nearest(np.array(2 * height * material.unit_weight))
    return float(np.degrees(np.arctan(curve.slope[deep])))


def _points_to_hold(case: Case) -> list[Point]:
    """The corners of regions, and the outermost points of supports and given slip surfaces."""
    points = [point for region in case.regions for point in region.polygon]
    points += [at for sets in support_sets(case).values() for each in sets for at in each.points]
    for surface in case.surfaces:
        points += surface.points or ()
        if surface.center is not None and surface.radius is not None:
            (x, y), radius = surface.center, surface.radius
            if y < radius:
                half_chord = (radius**2 - max(y, 0.0) ** 2) ** 0.5
                points += [(x - half_chord, 0.0), (x, y - radius), (x + half_chord, 0.0)]
    return points


def _lowest(line: float | tuple[Point, ...]) -> float:
    return min(y for _, y in line) if isinstance(line, tuple) else line
