"""The cases that a `set` makes: each scenario, and the case as it is while being dug."""

from collections.abc import Mapping
from typing import Any

from fesr.case.checks import Excavation, dotted
from fesr.case.model import Case, drilled_sets
from fesr.errors import InputError, blaming

# These pick out slides of the finished slope, and would hide those of a lift.
_OF_THE_FINISHED_SLOPE = ("surfaces", "lem.entry", "lem.exit", "analysis.min_depth")
_AFTER_IT_IS_BUILT = ("drawdown", "transient")


def has_lifts_or_scenarios(case: Case) -> bool:
    return case.excavation is not None or bool(case.scenarios)


def has_several_jobs(case: Case) -> bool:
    """Whether it is worth starting other processes for."""
    return has_lifts_or_scenarios(case) or case.transient is not None


def as_given(case: Case) -> Case:
    """Without its lifts and scenarios."""
    return case.model_copy(update={"scenarios": (), "excavation": None})


def check_sets(case: Case) -> None:
    """Raises an input error for any `set` that makes no valid case."""
    scenario_cases(case)
    if case.excavation is not None:
        while_digging(case, case.excavation)


def scenario_key(index: int, name: object) -> str:
    return f"scenarios.{index} ({name!r})"


def scenario_cases(case: Case) -> dict[str, Case]:
    """By name, each with its own target."""
    cases: dict[str, Case] = {}
    for index, scenario in enumerate(case.scenarios):
        if scenario.name in cases:
            raise InputError(f"scenarios.{index}.name: {scenario.name!r} is used twice")
        with blaming(scenario_key(index, scenario.name)):
            changed = _changed(as_given(case), scenario.set)
        cases[scenario.name] = _with_target(changed, scenario.target)
    return cases


def while_digging(case: Case, excavation: Excavation) -> Case:
    """The finished geometry, with the conditions and the target of the lifts."""
    free: dict[str, Any] = dict.fromkeys(_OF_THE_FINISHED_SLOPE + _AFTER_IT_IS_BUILT)
    free |= {"lem.search": "auto"} if case.lem.search == "none" else {}
    with blaming("excavation.set"):
        changed = _changed(as_given(case).with_values(free), excavation.set or {})
    if changed.transient:
        raise InputError(
            "excavation.set: cannot give [transient]; to see rain on an open lift, write that "
            "lift as a case of its own"
        )
    if changed.geosynthetics:
        raise InputError(
            "excavation: digs from the top down, and geosynthetics are laid in fill from the "
            "bottom up; check the cut and the fill in cases of their own"
        )
    if not drilled_sets(changed):
        raise InputError(
            "excavation: digs a lift for each row of nails or anchors, and the case has none"
        )
    factors, target = changed.partial_factors, excavation.target
    is_set = "analysis.target" in dotted(excavation.set or {}, case.to_dict())
    if factors is not None and factors.is_allowable_stress and not is_set:
        target = target or factors.target_while_digging
    return _with_target(changed, target)


def _changed(case: Case, changes: Mapping[str, Any]) -> Case:
    """A target that was given for one set of factors is not carried over to another kind."""
    values = dotted(changes, case.to_dict())
    changed = case.with_values(values)
    before, after = case.partial_factors, changed.partial_factors
    is_another = after and after.set and after.target != (before and before.target)
    if is_another and "analysis.target" not in values:
        return changed.with_values({"analysis.target": None})
    return changed


def _with_target(case: Case, target: float | None) -> Case:
    return case if target is None else case.with_values({"analysis.target": target})
