"""The checks that a case asks for: the case as given, each lift, and each scenario."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import NamedTuple

from fesr.case.checks import AS_GIVEN
from fesr.case.model import Case
from fesr.case.scenarios import as_given, has_lifts_or_scenarios, scenario_cases, scenario_key
from fesr.errors import blaming
from fesr.notices import Notice
from fesr.prepare.build import build_section, prepare_section
from fesr.prepare.lifts import OpenLift, lift_cases, renumbered
from fesr.results.verdict import CheckKind
from fesr.section.model import Groundwater, Section

# True of the case that stands for a lift, but not of anything that the user wrote.
_NOT_OF_LIFTS = {"extended_line", "bare_lift", "unused_without"}


class Check(NamedTuple):
    name: str
    case: Case
    """With its own target, and no lifts or scenarios."""
    kind: CheckKind
    key: str = ""
    """What an input error in it is blamed on."""
    lift: OpenLift | None = None
    notices: tuple[Notice, ...] = ()
    """Warnings on how it was made, which its own case cannot show."""
    is_drawn_down_elsewhere: bool = False
    """Whether some scenario has `[drawdown]`, and so uses the undrained strengths."""

    def blamed(self) -> AbstractContextManager[None]:
        return blaming(self.key) if self.key else nullcontext()

    def check_solver(self) -> None:
        """Raises `InputError` for what the solver of strength reduction would refuse."""
        if self.case.fem.solver == "stepping":
            from fesr.fem.stepping.solve import check_input

            check_input(build_section(self.case))

    def section(self, case: Case, water: Groundwater | None = None) -> Section:
        """Of its own case, or of one combination of that."""
        section = prepare_section(case, water)
        kept = tuple(said for said in section.notices if not self._is_used_elsewhere(said))
        if self.lift is not None:
            section = renumbered(section, self.lift.nails_in)
            kept = tuple(notice for notice in section.notices if notice.code not in _NOT_OF_LIFTS)
        return replace(section, notices=(*kept, *self.notices))

    def _is_used_elsewhere(self, said: Notice) -> bool:
        is_unused = said.code == "unused_without" and said.data["table"] == "drawdown"
        return is_unused and self.is_drawn_down_elsewhere


def checks_of(case: Case) -> list[tuple[str, Case]]:
    """The name of every check and its case, whose `target` is the one to meet."""
    return [(check.name, check.case) for check in all_checks(case)]


def all_checks(case: Case) -> list[Check]:
    if has_lifts_or_scenarios(case):
        build_section(case)  # so that a fault of the case itself is not blamed on them
    checks = [Check(AS_GIVEN, as_given(case), "case")]
    for lift in lift_cases(case):
        key = f"excavation ({lift.name})"
        checks.append(Check(lift.name, lift.case, "lift", key, lift, lift.notices))
    scenarios = scenario_cases(case)
    for index, (name, changed) in enumerate(scenarios.items()):
        said = (Notice("scenario_changes_nothing"),) if _are_alike(changed, checks[0].case) else ()
        checks.append(Check(name, changed, "scenario", scenario_key(index, name), notices=said))
    is_drawn_down = any(each.drawdown for each in scenarios.values())
    return [check._replace(is_drawn_down_elsewhere=is_drawn_down) for check in checks]


def _are_alike(one: Case, other: Case) -> bool:
    """But for their targets."""
    no_target = {"analysis.target": None}
    return one.with_values(no_target) == other.with_values(no_target)


def lift_assumptions(case: Case, lift: Case) -> Iterator[Notice]:
    """How the lifts of a case are read. `lift` is the case of any one of them."""
    yield Notice("lifts", has_facing=case.facing is not None)
    given = {
        "surfaces": case.surfaces and not lift.surfaces,
        "lem.entry": case.lem.entry and not lift.lem.entry,
        "lem.exit": case.lem.exit and not lift.lem.exit,
        "analysis.min_depth": case.analysis.min_depth and not lift.analysis.min_depth,
        "drawdown": case.drawdown and not lift.drawdown,
        "transient": case.transient,
    }
    if keys := [key for key, is_left_out in given.items() if is_left_out]:
        yield Notice("left_out_of_lifts", keys=keys)
    if lift.seismic.kh or lift.seismic.kv:
        yield Notice("earthquake_in_lifts")
    if lift.water is not None and lift.water.seepage is not None:
        yield Notice("seepage_in_lifts")
    elif lift.water is not None and lift.water.grid is not None:
        yield Notice("grid_in_lifts")
    elif lift.has_water:
        yield Notice("water_table_in_lifts")
