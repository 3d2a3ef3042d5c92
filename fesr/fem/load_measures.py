"""Failure at full strength, under more gravity or a stronger earthquake."""

from dataclasses import replace
from typing import Literal

from fesr.case.fem import FemSettings
from fesr.errors import NoAnswerError
from fesr.fem.adaptivity.meshing import first_mesh
from fesr.fem.elements.problem import Scenario
from fesr.fem.mechanisms.held import largest_mass
from fesr.fem.results.local_failures import small_failure_warnings
from fesr.fem.results.report import solution_warnings
from fesr.fem.search.weakest import solve_weakest
from fesr.fem.solve import flow_rule, repeatable
from fesr.results.fem import Measure
from fesr.section.model import Section
from fesr.typedefs import Progress, silent


def gravity_increase(
    section: Section, settings: FemSettings, progress: Progress = silent
) -> Measure:
    """The multiple of gravity, on soil and water but not on loads, at which the slope fails."""
    return _load_to_failure("gravity", section, settings, progress)


def critical_kh(section: Section, settings: FemSettings, progress: Progress = silent) -> Measure:
    """The kh at which the factor is 1."""
    still = replace(section, kh=0.0)
    if section.height and _load_to_failure("strength", still, settings, progress).value < 1:
        raise NoAnswerError("the slope fails with no earthquake at all")
    measure = _load_to_failure("seismic", section, settings, progress)
    return measure.model_copy(update={"value": max(measure.value - 1, 0.0)})


def _load_to_failure(
    measure: Literal["strength", "gravity", "seismic"],
    section: Section,
    settings: FemSettings,
    progress: Progress,
) -> Measure:
    section.check_continuum()
    flow = flow_rule(section, settings)
    # Non-associated flow has no limit load of its own, and Davis's is on the safe side of it.
    scenario = Scenario(section, "davis" if flow == "non-associated" else flow, measure)
    with repeatable():
        mesh = first_mesh(section, settings.element_size)
        weakest = solve_weakest(scenario, mesh, settings, progress)
        solution = weakest.governing
        warnings = solution_warnings(solution, largest_mass(solution.last), settings)
    if measure == "gravity":
        warnings = (*small_failure_warnings(weakest), *warnings)
    value, error = solution.estimate
    error_estimate = error if settings.element_size is None else None
    return Measure(value=value, error_estimate=error_estimate, flow=scenario.flow, notices=warnings)
