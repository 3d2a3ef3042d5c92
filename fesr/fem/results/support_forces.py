"""The force along each support at failure, and how much of each capacity it uses."""

from collections.abc import Iterator
from typing import get_args

import numpy as np

from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.elements.springs import support_nodes
from fesr.fem.mechanisms.moving_mass import IDLE_SUPPORTS, MovingMass, plastic_work
from fesr.results.supports import PileForce, SupportForce
from fesr.section.piles import PileLimit
from fesr.section.supports import Support
from fesr.typedefs import Floats

_STATIONS = 41
_IDLE = 0.01  # utilisation below which a support carries nothing to speak of


def support_forces(state: LimitState) -> tuple[SupportForce, ...]:
    body, scenario = state.problem.body, state.problem.scenario
    rows, forces = body.springs.rows, body.springs.by_row(state.stress[body.soil_points :, 1])
    reduction = scenario.actions(state.factor).reduction
    distances = (bar.distance for bar in rows[::3])
    each = zip(scenario.section.supports, distances, forces[::3], forces[2::3], strict=False)
    return tuple(force_along(*members, reduction) for members in each)


def force_along(
    support: Support, along: Floats, in_bar: Floats, in_head: Floats, reduction: float
) -> SupportForce:
    """At even stations and at the peak. The tip is free."""
    distance, tension = np.r_[0.0, along, support.length], np.r_[in_head, in_bar, 0.0]
    even = np.linspace(0, support.length, _STATIONS)
    stations = np.union1d(even, distance[np.abs(tension).argmax()])
    force = support.spacing * np.interp(stations, distance, tension)
    capacities = support.capacities(stations)
    available = np.min(list(capacities.values()), axis=0)
    divisor = 1.0 if support.active else reduction
    force = np.clip(
        force, -available / divisor * support.bar.takes_compression, available / divisor
    )
    peak = int(np.abs(force).argmax())
    used = {
        name: np.divide(np.abs(force) * divisor, limit, out=np.zeros(len(limit)), where=limit > 0)
        for name, limit in capacities.items()
    }
    utilisation = {name: float(along.max()) for name, along in used.items()}
    # Of several capacities that are used up, the one that limits the peak force governs.
    most = max(utilisation.values())
    governs = max(used, key=lambda name: (utilisation[name] > most - _IDLE, used[name][peak]))
    return SupportForce.of(
        support,
        (force[peak], available[peak]),
        (stations, force),
        distance=stations[peak],
        utilisation=utilisation,
        governs=governs if utilisation[governs] > _IDLE else None,
    )


def pile_forces(mass: MovingMass) -> Iterator[PileForce]:
    state, section = mass.state, mass.state.problem.scenario.section
    body, work = state.problem.body, plastic_work(state)
    forces = body.springs.of_piles(state.stress[body.soil_points :, 1], section)
    works = body.springs.of_piles(work[body.soil_points :], section)
    for pile, force, own in zip(section.piles, forces, works, strict=True):
        depth = support_nodes(body.space, pile)[1]
        parts = [len(depth), 2 * len(depth) - 1]
        _, shear, moment = np.split(-mass.direction * pile.spacing * force, parts)
        shear = np.interp(depth, (depth[:-1] + depth[1:]) / 2, shear)
        moment, peak = -pile.width * np.pad(moment, 1), int(shear.argmax())
        done = dict(
            zip(get_args(PileLimit), (float(x.sum()) for x in np.split(own, parts)), strict=True)
        )
        yield PileForce.of(
            pile,
            depth[peak],
            shear[peak],
            moment_per_pile=np.abs(moment).max(),
            governs=_limit_reached(done, IDLE_SUPPORTS * work.sum()),
            stations=depth.tolist(),
            shear_along_per_pile=shear.tolist(),
            moment_along_per_pile=moment.tolist(),
        )


def _limit_reached(work: dict[PileLimit, float], idle: float) -> PileLimit | None:
    """Soil flows round a pile that breaks, too, so the pile's own limits come first."""
    names: tuple[PileLimit, ...] = "shear", "moment", "soil"
    return next((name for name in names if work[name] > idle), None)
