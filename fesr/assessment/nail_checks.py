"""FHWA GEC 7's checks of each nail, and their part in the verdict. See docs/theory/facing.md."""

import numpy as np

from fesr.case.sources import METRES_IN
from fesr.notices import Notice
from fesr.prepare.design_values import design_terms
from fesr.results.governing import governing_method
from fesr.results.model import Results
from fesr.results.nail_checks import NailCheck, Resistance
from fesr.results.supports import SupportForce
from fesr.section.model import Section
from fesr.section.supports import Support

_ROUNDING = 1e-6  # of the bar's capacity: the solvers hold each force to its limit to within this
_FACTORS = {"bar": "nail_tension", "pullout": "nail_bond", "plate": "nail_head", "studs": "studs"}


def with_nail_checks(results: Results, section: Section) -> Results:
    """Under allowable stress design, where a nail that fails a check fails the verdict."""
    factors, verdict = results.case.partial_factors, results.verdict
    if not (factors and factors.is_allowable_stress and results.case.nails and verdict):
        return results
    nails = [support for support in section.supports if support.kind == "nails"]
    notices = (*results.notices, *_on_passive_nails(nails))
    forces = zip(nails, *_solved_forces(results), strict=True)
    checks = tuple(_check(nail, own, results, section) for nail, *own in forces if own)
    if not checks:
        notices += (Notice("no_nail_checks"),)
    elif failure := _worst_failure(checks, section):
        notices += (failure,)
        if verdict.outcome != "fail":
            meets = {"factor": verdict.factor, "target": verdict.target}
            headline = Notice("fails_nail_check", failure=failure, **meets)
            verdict = verdict.model_copy(update={"outcome": "fail", "headline_notice": headline})
    update = {"nail_checks": checks or None, "verdict": verdict, "notices": notices}
    return results.model_copy(update=update)


def fraction_on_facing(widest_spacing: float) -> float:
    """T_0 over T_max, for a spacing in feet."""
    return float(np.clip(0.6 + 0.057 * (widest_spacing - 3), 0.6, 1.0))


def _on_passive_nails(nails: list[Support]) -> list[Notice]:
    return [] if all(nail.active for nail in nails) else [Notice("divided_twice")]


def _solved_forces(results: Results) -> list[tuple[SupportForce, ...]]:
    """By strength reduction, and by the governing method: on its search, or the given surfaces."""
    groups = [results.lem] if results.lem else (results.surfaces or {}).values()
    solved = [results.fem, *(each[name] for each in groups if (name := governing_method(each)))]
    return [part.overall.nails for part in solved if part and part.overall.nails]


def _check(
    nail: Support, forces: list[SupportForce], results: Results, section: Section
) -> NailCheck:
    greatest = max(forces, key=lambda force: force.mobilised_per_nail)
    force, head = max(greatest.mobilised_per_nail, 0.0), nail.head
    behind = nail.capacities(np.array([greatest.distance or 0.0, nail.length]))["pullout"][0]
    spans = head.spans if head.beam else (head.bearing[2] - head.bearing[0],)
    on_facing = force * fraction_on_facing(
        max(nail.spacing, *spans) / section.units.metre / METRES_IN["ft"]
    )
    limits = {"bar": (nail.bar.capacity, force), "pullout": (behind, force)}
    for mode, limit in head.limits or [("plate", head.capacity)]:
        if (mode, limit) != ("plate", nail.bar.capacity):  # which says only that none was given
            limits[mode] = limit, on_facing
    factors, on_all = design_terms(results.case)
    slack = _ROUNDING * nail.bar.capacity
    resistances = {
        mode: _resistance(*pair, factors[_FACTORS.get(mode, "facing")] * on_all, slack)
        for mode, pair in limits.items()
    }
    return NailCheck(
        number=nail.number, greatest_force=force, force_on_facing=on_facing, resistances=resistances
    )


def _resistance(allowable: float, demand: float, factor: float, slack: float) -> Resistance:
    return Resistance(
        nominal=allowable * factor,
        required_factor=factor,
        allowable=allowable,
        demand=demand,
        passes=demand <= allowable + slack,
    )


def _worst_failure(checks: tuple[NailCheck, ...], section: Section) -> Notice | None:
    failing = [
        (each.allowable / each.demand, check.number, mode, each)
        for check in checks
        for mode, each in check.resistances.items()
        if not each.passes
    ]
    if not failing:
        return None
    _, number, mode, worst = min(failing, key=lambda failure: failure[:3])
    forces = {"demand": worst.demand, "allowable": worst.allowable, "unit": section.units.force}
    return Notice("nail_check", number=number, mode=mode, **forces)
