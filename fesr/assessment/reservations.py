"""What keeps a factor that meets its target from passing, and what a pass has not checked."""

from collections.abc import Iterator

import numpy as np
import shapely

from fesr.assessment.candidates import Candidate, rests_on_lower_bound
from fesr.case.model import Case
from fesr.notices import Notice
from fesr.prepare.extents import base_warning
from fesr.results.governing import governing_method
from fesr.results.model import LiftResults, Results
from fesr.section.model import Section
from fesr.section.open_lifts import may_cave_in
from fesr.section.stiff_bodies import StiffBody, stiff_bodies

_OTHER_COMBINATION = {"EC7-DA1-C1": 2, "EC7-DA1-C2": 1}


def reasons_to_be_lower(
    results: Results, section: Section, counted: list[Candidate]
) -> Iterator[Notice]:
    """Each reason why the factor may be too high."""
    basis, parts = results.case.analysis.basis, {candidate.part for candidate in counted}
    if basis != "least" and basis not in parts:
        yield Notice("basis_has_no_factor", part=basis)
    elif basis != "lem" and results.case.drawdown is None:
        yield from _reasons_in_fem(results)
    searched = "lem" in parts and governing_method(results.lem or {})
    if "fem" not in parts:
        if not searched and results.case.lem.search != "none":
            yield Notice("search_has_no_factor")
        if (free := _free_search(results)) and free[1] < (results.case.target or 0.0):
            yield Notice("free_search_fails")
        if may_cave_in(section):
            yield Notice("caving_needs_fem")
    crack = results.case.tension_crack
    if crack is not None and crack.depth and crack.water and "fem" in parts and not searched:
        yield Notice("crack_water_needs_lem")
    if on_chosen_base(results, section, counted):
        yield Notice("base_not_given")


def on_chosen_base(results: Results, section: Section, found: list[Candidate]) -> Notice | None:
    """The warning, if a base that fesr chose sets any of these factors."""
    case = results.case
    if isinstance(results, LiftResults) and results.has_chosen_base:
        case = case.model_copy(update={"geometry": case.geometry.model_copy(update={"base": None})})
    undersides = [np.array(each.underside) for each in found if len(each.underside) > 1]
    return next(filter(None, (base_warning(case, section, line) for line in undersides)), None)


def unchecked(results: Results, section: Section, counted: list[Candidate]) -> Iterator[Notice]:
    """What the case itself leaves out of the verdict."""
    case, parts = results.case, {candidate.part for candidate in counted}
    if "fem" not in parts and case.lem.search == "none":
        yield Notice("other_surfaces")
    elif "fem" not in parts and (keys := _restrictions(case)):
        yield Notice("outside_search", keys=keys)
    if within := case.analysis.within:
        yield Notice("beyond_within", left=within[0], right=within[1])
    if case.analysis.min_depth:
        yield Notice("above_min_depth")
    if other := _OTHER_COMBINATION.get(str(case.partial_factors and case.partial_factors.set)):
        yield Notice("other_combination", number=other)
    if "fem" in parts and results.fem is not None and results.fem.overall.rests_on_tension:
        yield Notice("cracking")
    if case.drawdown:
        yield Notice("drawdown_by_fem")
    if "fem" not in parts and section.beams:
        yield Notice("facing_needs_fem")
    if "fem" not in parts and results.bounds is None and section.piles:
        yield Notice("piles_need_fem")
    yield from unchecked_walls(results, section)


def unchecked_walls(results: Results, section: Section) -> Iterator[Notice]:
    """What a wall leaves unchecked where strength reduction, which sees it all, does not count."""
    if results.fem is not None and results.case.analysis.basis != "lem":
        return
    ground, reach = shapely.LineString(section.ground), 10 * section.tolerance
    walls = [body for body in stiff_bodies(section) if ground.dwithin(body.polygon, reach)]
    if results.bounds is None or results.lem_results:
        for wall in walls[:1]:
            yield Notice("wall_overturning", **wall.place(section))
    elif glued := [wall for wall in walls if _may_be_glued(wall, section)]:
        yield Notice("wall_tension", **glued[0].place(section))


def _may_be_glued(wall: StiffBody, section: Section) -> bool:
    """Whether it touches the base, elastic material, or cohesive soil with no cut-off."""
    reach = 10 * section.tolerance
    others = [zone for zone in section.zones if zone.soil != wall.soil]
    soils = [section.soils[x.soil] for x in others if x.polygon.dwithin(wall.polygon, reach)]
    return shapely.LineString(section.base).dwithin(wall.polygon, reach) or any(
        soil.elastic or (np.isinf(soil.tensile_strength) and soil.envelope[0].cohesion > 0)
        for soil in soils
    )


def on_restricted_search(results: Results) -> Iterator[Notice]:
    if free := _free_search(results):
        keys = _restrictions(results.case)
        yield Notice("restricted_search", keys=keys, method=free[0], factor=free[1])


def _reasons_in_fem(results: Results) -> Iterator[Notice]:
    """The lower bound settles them for associated flow only: other soil may fail below it."""
    if "fem" in results.unanswered:
        yield Notice("no_srf")
    elif (fem := results.fem) and not (fem.flow == "associated" and rests_on_lower_bound(results)):
        if fem.overall.error_estimate is None:
            yield Notice("srf_of_uniform_mesh")
        elif fem.overall.low is None or fem.governing.low is None:
            yield Notice("srf_not_converged")


def _restrictions(case: Case) -> list[str]:
    keys = [f"lem.{key}" for key in ("entry", "exit") if getattr(case.lem, key)]
    return [f'lem.search = "{case.lem.search}"'] * (case.lem.search != "auto") + keys


def _free_search(results: Results) -> tuple[str, float] | None:
    """The method with the least factor on any surface, and that factor."""
    slides = {method: found.unrestricted for method, found in (results.lem or {}).items()}
    factors = [(name, x.fos) for name, x in slides.items() if x is not None and x.fos is not None]
    return min(factors, key=lambda pair: pair[1], default=None)
