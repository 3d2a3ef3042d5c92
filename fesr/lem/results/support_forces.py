"""What each support and pile carries on a solved slide."""

import numpy as np

from fesr.lem.methods.slide import Slide
from fesr.results.supports import PileForce, SupportForce
from fesr.section.supports import Capacity, Support
from fesr.typedefs import Floats

_PROFILE_POINTS = 21


def support_force(slide: Slide, index: int) -> SupportForce:
    support, crossing = slide.view.section.supports[index], slide.crossings[index]
    stations = np.union1d(support.bond.stations, np.linspace(0, support.length, _PROFILE_POINTS))
    distance, available, governs, utilisation = None, 0.0, None, {}
    mobilised = np.zeros(len(stations))
    fraction = 1.0 if support.active else 1 / slide.solution.factor
    if crossing["slice"] >= 0:
        distance, available = float(crossing["distance"]), float(crossing["force"])
        front, behind = float(crossing["inside"]), float(crossing["outside"])
        if slide.view.direction * support.direction[0] > 0:
            distance, front, behind = support.length - distance, behind, front
        capacities: dict[Capacity, float]
        capacities = {"bar": support.bar.capacity, "pullout": behind, "plate": front}
        utilisation = {
            name: available / limit if limit else 0.0 for name, limit in capacities.items()
        }
        governs = min(capacities, key=capacities.__getitem__) if available else None
        stations = np.union1d(stations, [distance])
        mobilised = fraction * _force_along(support, stations, distance, available)
    return SupportForce.of(
        support,
        (fraction * available, available),
        (stations, mobilised),
        distance=distance,
        utilisation=utilisation or dict.fromkeys(("bar", "pullout", "plate"), 0.0),
        governs=governs,
    )


def _force_along(support: Support, stations: Floats, distance: float, force: float) -> Floats:
    """The force falls away from the surface as the anchorage on each side takes its share."""
    limits, is_in_front = support.capacities(stations), stations <= distance
    anchorage = np.where(is_in_front, limits["plate"], limits["pullout"])
    at_surface = np.searchsorted(stations, distance)
    whole = np.where(is_in_front, limits["plate"][at_surface], limits["pullout"][at_surface])
    return force * np.divide(anchorage, whole, out=np.zeros(len(stations)), where=whole > 0)


def pile_force(slide: Slide, index: int) -> PileForce:
    section = slide.view.section
    pile, crossing = section.piles[index], slide.crossings[len(section.supports) + index]
    if crossing["slice"] < 0:
        return PileForce.of(pile, None, 0.0, moment_per_pile=0.0, governs=None)
    depth, available = float(crossing["distance"]), float(crossing["force"])
    shear = available * (1.0 if pile.active else 1 / slide.solution.factor)
    moment, governs = abs(shear * float(crossing["inside"])), pile.limit_at(depth)
    return PileForce.of(pile, depth, shear, moment_per_pile=moment, governs=governs)
