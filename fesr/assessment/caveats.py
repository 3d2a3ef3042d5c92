"""What the reader of a result must know: every warning in one list."""

from collections.abc import Iterator

import numpy as np
import shapely

from fesr.assessment.candidates import Candidate, lies_within, misses_bounds
from fesr.assessment.mechanisms import SlidingMass
from fesr.assessment.reservations import on_chosen_base, unchecked_walls
from fesr.assessment.water import beyond_measurements
from fesr.case.input_warnings import value_warnings
from fesr.case.model import Case
from fesr.notices import Notice
from fesr.results.governing import DEPENDABLE_METHODS, governing_method, is_local_failure
from fesr.results.model import Results
from fesr.results.supports import PileForce, SupportForce
from fesr.section.model import Section
from fesr.typedefs import Floats
from fesr.water.uplift import Uplift

_STEEP_TABLE = 20.0  # degrees, at which the vertical head is 13% above that of parallel flow
_AT_THE_SIDE = {"mechanism_at_side", "surface_at_side"}


def input_warnings(case: Case, section: Section, uplift: Uplift | None) -> Iterator[Notice]:
    """Those that can be given before anything is solved."""
    yield from (*value_warnings(case), *section.notices, *_steep_table(section))
    if uplift is not None:
        yield Notice("uplift", **uplift._asdict())


def all_warnings(
    results: Results, section: Section, found: list[Candidate], uplift: Uplift | None
) -> tuple[Notice, ...]:
    solved = [part for part in (results.fem, results.bounds) if part is not None]
    warnings = [
        *(Notice("no_answer", part=part, reason=why) for part, why in results.unanswered.items()),
        *input_warnings(results.case, section, uplift),
        *(warning for part in solved for warning in part.notices),
        *_measure_warnings(results),
        *_between_methods(results),
        *_overloaded_nails(results),
        *_local_slide(results, section),
        *_surfaces_left_out(results, section),
        *_lem_warnings(results),
        *_walls(results, section),
        *beyond_measurements(section, found),
    ]
    if base := on_chosen_base(results, section, found):
        # Such a slide widens with the model, so that wider ground is no cure.
        warnings = [base, *(warning for warning in warnings if not warning.codes & _AT_THE_SIDE)]
    return tuple(dict.fromkeys(warnings))


def _steep_table(section: Section) -> Iterator[Notice]:
    water = section.water
    for table in water.lines if water and not water.is_corrected else ():
        if warning := _of_steep_table(section, table):
            yield warning
            return


def _of_steep_table(section: Section, table: Floats) -> Notice | None:
    run, rise = np.abs(np.diff(table, axis=0)).T
    steep = np.degrees(np.arctan2(rise, run)) > _STEEP_TABLE
    if rise[steep].sum() <= section.height / 4:
        return None
    # A table that follows the face is how a rapid drawdown is given.
    middles = shapely.points((table[:-1] + table[1:]) / 2)
    is_buried = shapely.distance(shapely.LineString(section.ground), middles) > section.height / 20
    return Notice("steep_water_table", is_buried=rise[steep & is_buried].sum() > section.height / 4)


def _measure_warnings(results: Results) -> Iterator[Notice]:
    """The mechanism under more gravity or an earthquake may be another than the SRF's."""
    measures = {
        "gravity_increase": results.gravity_increase,
        "critical_kh.fem": results.critical_kh.fem if results.critical_kh else None,
    }
    said = results.fem.notices if results.fem else ()
    for part, measure in measures.items():
        for warning in measure.notices if measure else ():
            if warning not in said:
                yield Notice("of_measure", part=part, notice=warning)


def _between_methods(results: Results) -> Iterator[Notice]:
    crack, fem, bounds = results.case.tension_crack, results.fem, results.bounds
    if crack is not None and crack.depth > 0 and (fem or bounds):
        blind = [part for part in ("fem", "bounds") if getattr(results, part)]
        yield Notice("crack_in_lem_only", parts=blind)
    if fem is not None and bounds is not None and misses_bounds(results):
        lower, upper = bounds.rounded
        yield Notice("srf_outside_bounds", srf=fem.srf, lower=lower, upper=upper)


def _walls(results: Results, section: Section) -> Iterator[Notice]:
    if results.fem is None and (results.lem_results or results.bounds):
        for wall in unchecked_walls(results, section):
            yield Notice("wall_needs_fem", unchecked=wall)


def _overloaded_nails(results: Results) -> Iterator[Notice]:
    solved = [part.overall for part in (results.fem, results.leading_lem) if part is not None]
    forces: list[SupportForce | PileForce] = [x for part in solved for x in part.axial_forces]
    forces += [x for part in solved for x in part.piles if x.governs]
    if any(force.mobilised_per_metre > 1.001 * force.available_per_metre for force in forces):
        yield Notice("overloaded_nails")


def _local_slide(results: Results, section: Section) -> Iterator[Notice]:
    """That of the governing method, unless strength reduction has told of local failures itself."""
    found = results.leading_lem
    if found is None or found.surface is None or (results.fem and not results.fem.is_overall):
        return
    if found.fos is not None and is_local_failure(found.fos, found.governing.fos or 0.0):
        place = SlidingMass(section, found.surface.points, found.surface.direction).describe()
        yield Notice("local_slide", factor=found.fos, place=place)


def _surfaces_left_out(results: Results, section: Section) -> Iterator[Notice]:
    for name, methods in (results.surfaces or {}).items():
        if not all(lies_within(found, section) for found in methods.values()):
            yield Notice("surface_left_out", surface=name)


def _lem_warnings(results: Results) -> Iterator[Notice]:
    """Each kind of message once, with all the methods that gave it."""
    kinds: dict[tuple[str | None, tuple], dict[str, Notice]] = {}
    for surface, method, found in results.lem_results:
        warnings = [*found.governing.notices, *found.overall.notices]
        if found.overall.fos is None and "lem" not in results.unanswered:
            warnings = [Notice("no_factor", reason=found.overall.reason)]
        for warning in warnings:
            kinds.setdefault((surface, warning.kind), {})[method] = warning
    for (surface, _), said in kinds.items():
        methods = results.lem if surface is None else (results.surfaces or {})[surface]
        order = (governing_method(methods or {}) or "", *DEPENDABLE_METHODS, *said)
        quoted = next(method for method in order if method in said)
        whose = quoted if len(set(said.values())) > 1 else None
        yield Notice(
            "of_methods", methods=list(said), surface=surface, notice=said[quoted], figures_of=whose
        )
