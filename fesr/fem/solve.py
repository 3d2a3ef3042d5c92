"""The way into the finite-element analysis: from a section to a factor with its error."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from typing import Literal

import numpy as np
from threadpoolctl import ThreadpoolController

from fesr.case.fem import FemSettings, Flow
from fesr.errors import NoAnswerError
from fesr.fem.held import without_held
from fesr.fem.meshing import first_mesh
from fesr.fem.moving_mass import find_moving_mass
from fesr.fem.non_associated import solve_non_associated
from fesr.fem.problem import Scenario
from fesr.fem.report import report, solution_warnings
from fesr.fem.small_failures import small_failure_warnings
from fesr.fem.weakest import solve_weakest
from fesr.results.fem import FemResult, Measure
from fesr.section.model import Section
from fesr.typedefs import Progress, silent


def strength_reduction(
    section: Section, settings: FemSettings, progress: Progress = silent
) -> FemResult:
    scenario = Scenario(section, _flow(section, settings))
    mesh = first_mesh(section, settings.element_size)
    with _numerics():
        if scenario.flow == "non-associated":
            return solve_non_associated(scenario, mesh, settings, progress)
        return report(solve_weakest(scenario, mesh, settings, progress), settings)


def gravity_increase(
    section: Section, settings: FemSettings, progress: Progress = silent
) -> Measure:
    """The multiple of gravity, on soil and water but not on loads, at which the slope fails."""
    return _load_to_failure("gravity", section, settings, progress)


def critical_seismic_coefficient(
    section: Section, settings: FemSettings, progress: Progress = silent
) -> Measure:
    """The kh at which the factor is 1."""
    static = (
        _load_to_failure("strength", replace(section, kh=0.0), settings, progress)
        if section.height
        else None
    )
    if static is not None and static.value < 1:
        raise NoAnswerError("the slope fails with no earthquake at all")
    measure = _load_to_failure("seismic", section, settings, progress)
    return measure.model_copy(update={"value": max(measure.value - 1, 0.0)})


def _load_to_failure(
    measure: Literal["strength", "gravity", "seismic"],
    section: Section,
    settings: FemSettings,
    progress: Progress,
) -> Measure:
    flow = _flow(section, settings)
    # Non-associated flow has no limit load of its own, and Davis's is on the safe side of it.
    scenario = Scenario(section, "davis" if flow == "non-associated" else flow, measure)
    with _numerics():
        mesh = first_mesh(section, settings.element_size)
        weakest = solve_weakest(scenario, mesh, settings, progress)
        solution = weakest.governing
        shown = without_held(solution.last)
        warnings = solution_warnings(solution, shown, find_moving_mass(shown), settings)
    if measure == "gravity":
        warnings = (*small_failure_warnings(weakest), *warnings)
    value, error = solution.estimate
    error_estimate = error if settings.element_size is None else None
    return Measure(
        value=value, error_estimate=error_estimate, flow=scenario.flow, warnings=warnings
    )


def _flow(section: Section, settings: FemSettings) -> Flow:
    dilates_less = section.soil_property("dilation_angle") < section.soil_property("friction_angle")
    return settings.flow or ("non-associated" if dilates_less.any() else "associated")


@contextmanager
def _numerics() -> Iterator[None]:
    """One thread is as fast at these sizes, and makes the result repeatable to the last digit."""
    with _thread_pools().limit(limits=1), np.errstate(all="ignore"):
        yield


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()
