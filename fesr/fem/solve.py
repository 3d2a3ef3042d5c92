"""The way into the finite-element analysis: from a section to a factor with its error."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np
from threadpoolctl import ThreadpoolController

from fesr.case.fem import FemSettings, Flow
from fesr.fem.adaptivity.meshing import first_mesh
from fesr.fem.elements.problem import Scenario
from fesr.fem.non_associated import solve_non_associated
from fesr.fem.results.report import report
from fesr.fem.search.weakest import solve_weakest
from fesr.results.fem import FemResult
from fesr.section.model import Section
from fesr.typedefs import Progress, silent


def strength_reduction(
    section: Section, settings: FemSettings, progress: Progress = silent
) -> FemResult:
    section.check_continuum()
    scenario = Scenario(section, flow_rule(section, settings))
    with repeatable():
        if settings.solver == "stepping":
            from fesr.fem.stepping.solve import solve_by_stepping

            return solve_by_stepping(section, settings, scenario.flow, progress)
        mesh = first_mesh(section, settings.element_size)
        if scenario.flow == "non-associated":
            return solve_non_associated(scenario, mesh, settings, progress)
        return report(solve_weakest(scenario, mesh, settings, progress), settings)


def flow_rule(section: Section, settings: FemSettings) -> Flow:
    dilates_less = any(soil.dilates_less for soil in section.soils)
    return settings.flow or ("non-associated" if dilates_less else "associated")


@contextmanager
def repeatable() -> Iterator[None]:
    """One thread is as fast at these sizes, and makes the result repeatable to the last digit."""
    with _thread_pools().limit(limits=1), np.errstate(all="ignore"):
        yield


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()
