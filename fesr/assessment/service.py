"""The state in service of one case: what it refuses, what it assumes, and its warnings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from fesr.assessment.service_plan import BELOW_ROW, SHOTCRETE, plan_cut
from fesr.case.checks import dotted
from fesr.case.model import Case
from fesr.errors import InputError, blaming
from fesr.fem.service.cut import StagedCut
from fesr.fem.service.solve import solve_service
from fesr.notices import Notice
from fesr.prepare.build import build_section, prepare_section
from fesr.results.model import Results
from fesr.results.service import ServiceResult
from fesr.results.supports import SupportForce
from fesr.section.model import Section, Soil
from fesr.typedefs import Progress, silent

_UNUSUAL = 0.005  # of the height, beside the usual 0.001 to 0.003
_HEAVE_MATTERS = 0.2  # of the wall's displacement: a change in any figure when heave is taken out
_USED_UP = 0.99
_INCOMPRESSIBLE = 0.45  # Poisson's ratio
_STRENGTH = (".cohesion", ".cohesion_gradient", ".cohesion_datum", ".friction_angle")


class Service(NamedTuple):
    """A case that has been found fit to solve."""

    case: Case
    cut: StagedCut
    temporary: tuple[Soil, ...]

    def solve(self, progress: Progress = silent) -> ServiceResult:
        """A cut that does not stand gives a result with a `reason`, and the lifts that did."""
        found = solve_service(self.cut, self.temporary, self.case.fem, progress)
        caveats = {
            "notices": tuple(_warnings(self, found)),
            "assumption_notices": tuple(_assumptions(self)),
        }
        return found.model_copy(update=caveats)


def prepare_service(case: Case) -> Service:
    """Raises `InputError` for all that cannot be solved, so that no other solver need run first."""
    for table in ("drawdown", "transient"):
        if getattr(case, table) is not None:
            raise InputError(f"{table}: --service is of a wall in still water; remove this table")
    section = _unfactored_section(case)
    _check_materials(case, section)
    _check_supports(case, section)
    cut = plan_cut(section, case.excavation.below_row if case.excavation else None)
    return Service(case, cut, _soils_while_digging(case, section))


def add_service(results: Results, service: Service, progress: Progress = silent) -> Results:
    """The results with the state in service, its warnings and its assumptions."""
    found, unanswered = service.solve(progress), dict(results.unanswered)
    warnings = found.notices
    if found.reason is not None:
        unanswered["service"] = found.reason
        warnings = (Notice("no_answer", part="service", reason=found.reason), *warnings)
    return results.model_copy(
        update={
            "service": found,
            "unanswered": unanswered,
            "notices": (*results.notices, *warnings),
            "assumption_notices": (*results.assumption_notices, *found.assumption_notices),
        }
    )


def _unfactored_section(case: Case) -> Section:
    """With the values as given, and soil that may yield anywhere."""
    return replace(prepare_section(case.model_copy(update={"partial_factors": None})), within=None)


def _soils_while_digging(case: Case, section: Section) -> tuple[Soil, ...]:
    """With the strength that `excavation.set` gives them, and nothing else of it."""
    changes = {x: value for x, value in _while_digging(case).items() if x.endswith(_STRENGTH)}
    if not changes:
        return section.soils
    with blaming("excavation.set"):
        return build_section(case.with_values(changes | {"partial_factors": None})).soils


def _while_digging(case: Case) -> dict[str, Any]:
    return dotted((case.excavation and case.excavation.set) or {}, case.to_dict())


def _check_materials(case: Case, section: Section) -> None:
    for soil in (section.soils[index] for index in sorted({zone.soil for zone in section.zones})):
        if case.materials[soil.name].young_modulus is None:
            raise InputError(
                f"materials.{soil.name}.young_modulus: needed for --service. Movement rests on "
                "the stiffness, so none is assumed"
            )
        if not soil.is_straight:
            raise InputError(
                f"materials.{soil.name}.{'bedding' if soil.bedding else 'model'}: --service takes "
                "only a straight Mohr-Coulomb envelope"
            )


def _check_supports(case: Case, section: Section) -> None:
    if case.geosynthetics:
        raise InputError("geosynthetics: --service digs a cut, and does not build up a fill")
    if case.piles:
        raise InputError(
            "piles: --service does not take them, as the soil's flow round a pile is modelled "
            "at failure only"
        )
    for anchor in section.supports:
        if anchor.prestress > (bond := anchor.bond.in_front(anchor.bond.stations)[-1]):
            raise InputError(
                f"anchors.prestress: {anchor.prestress:g} would pull out {anchor.name}, whose "
                f"whole bond is {bond:.4g}"
            )


def _assumptions(service: Service) -> Iterator[Notice]:
    case, cut = service.case, service.cut
    section, unit = cut.section, cut.section.units.length
    yield Notice("service_stiffness")
    yield Notice("service_original_ground", level=cut.crest[1], unit=unit)
    if section.supports and case.excavation is None:
        yield Notice("service_below_row", depth=BELOW_ROW * section.units.metre, unit=unit)
    if section.beams and case.facing is None:
        yield Notice("service_shotcrete", thickness=SHOTCRETE * section.units.metre, unit=unit)
    if service.temporary != section.soils:
        yield Notice("service_temporary_strength")
    if any(anchor.prestress for anchor in section.supports):
        yield Notice("service_prestress")
    if section.loads:
        yield Notice("service_loads")
    if section.water or section.has_ru:
        yield Notice("service_water")
    given = {
        "partial_factors": case.partial_factors,
        "seismic": case.seismic.kh or case.seismic.kv,
        "tension_crack": case.tension_crack,
        "analysis.within": case.analysis.within,
        "analysis.min_depth": case.analysis.min_depth,
        "fem.flow": case.fem.flow,
    }
    unused = (f"excavation.set's {x}" for x in _while_digging(case) if not x.endswith(_STRENGTH))
    if keys := [*(key for key, value in given.items() if value), *unused]:
        yield Notice("service_leaves_out", keys=keys)


def _warnings(service: Service, found: ServiceResult) -> Iterator[Notice]:
    section = service.cut.section
    if names := [x.name for x in section.soils if x.name in found.stiffness and _is_past_yield(x)]:
        yield Notice("service_k0", materials=names)
    if lifts := [number for number, x in enumerate(found.lifts, 1) if not x.stands_open]:
        yield Notice("service_caving", lifts=lifts)
    if found.wall_displacement is None:
        return
    if found.wall_displacement > _UNUSUAL * found.height:
        yield Notice("service_large_movement", fraction=found.wall_displacement / found.height)
    if _heave_matters(found):
        depth = service.cut.floors[-1] - section.base[:, 1].min()
        is_chosen = service.case.geometry.base is None
        yield Notice("service_heave", depth=depth, unit=section.units.length, chosen=is_chosen)
    if numbers := _used_up(found.nails):
        yield Notice("service_nails_yield", numbers=numbers)
    if numbers := _used_up(found.anchors):
        yield Notice("service_anchors_yield", numbers=numbers)
    if section.beams and _is_used_up(found.facing_moment or 0.0, section.beams[0].moment):
        yield Notice("service_facing_yields")
    if names := [x.name for x in section.soils if x.name in found.stiffness and _shrinks(x)]:
        yield Notice("service_undrained", materials=names)


def _heave_matters(found: ServiceResult) -> bool:
    if found.without_heave is None:
        return True
    names = "wall_displacement", "crest_displacement", "settlement"
    changes = [abs(getattr(found, x) - getattr(found.without_heave, x)) for x in names]
    return max(changes) > _HEAVE_MATTERS * abs(found.wall_displacement or 0.0)


def _used_up(forces: Sequence[SupportForce]) -> list[int]:
    return [x.number for x in forces if _is_used_up(x.mobilised_per_nail, x.available_per_nail)]


def _is_used_up(force: float, capacity: float) -> bool:
    return abs(force) >= _USED_UP * capacity > 0


def _is_past_yield(soil: Soil) -> bool:
    """Whether its K0 is outside Rankine's active and passive limits."""
    if soil.k0 is None or soil.elastic or not (friction := soil.envelope[0].friction_angle):
        return False
    passive = math.tan(math.radians(45 + friction / 2)) ** 2
    return not 1 / passive <= soil.k0 <= passive


def _shrinks(soil: Soil) -> bool:
    """Whether it has the strength of undrained soil, and yet can change its volume."""
    is_undrained = not soil.elastic and not soil.envelope[0].friction_angle
    return is_undrained and soil.poisson_ratio < _INCOMPRESSIBLE
