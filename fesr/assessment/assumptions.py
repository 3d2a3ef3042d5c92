"""What was assumed in reading a case, and by each analysis."""

import math
from collections.abc import Iterator

from fesr.assessment.water import water_assumptions
from fesr.case.factors import COMBINED_SETS, PartialFactors
from fesr.case.fem import Flow
from fesr.case.model import Case, drilled_sets, support_sets
from fesr.materials.hoek_brown import HoekBrown
from fesr.materials.model import Material
from fesr.materials.table import EnvelopeTable
from fesr.notices import Notice
from fesr.prepare.build import SOIL_MODULUS
from fesr.results.model import Results
from fesr.units import UNITS

_FOR_PUNCHING = ("concrete_strength", "plate_size")
_SUPPORTS = ("nails", "anchors", "geosynthetics", "piles")  # a factor is named after its own


def all_assumptions(results: Results) -> Iterator[Notice]:
    is_straight = all(each.is_straight for each in results.case.materials.values())
    yield Notice("plane_strain") if is_straight else Notice("plane_strain_with_models")
    yield from case_assumptions(results.case)
    yield from _left_unsaid(results.case)
    if results.fem is not None:
        yield Notice("strength_reduction", flow=results.fem.flow)
        yield from _stiffness(results.case, results.fem.flow)
    if results.fem is not None or results.bounds is not None:
        yield from _tension(results.case)
    if results.lem_results:
        yield from _of_slices(results)
    if results.bounds is not None:
        yield from results.bounds.assumption_notices


def case_assumptions(case: Case) -> Iterator[Notice]:
    """The ways of reading the case that another program might not share."""
    if case.partial_factors is not None:
        yield _partial_factors(case.partial_factors, case)
    yield from _strength_models(case)
    yield from _factored_otherwise(case)
    yield from water_assumptions(case)
    if names := [name for name, material in case.materials.items() if material.ru is not None]:
        yield Notice("pore_pressure_ratio", materials=names)
    if case.seismic.kh or case.seismic.kv:
        yield Notice("pseudo_static")
    yield from _application(case)
    yield from (*_anchors(case), *_geosynthetics(case), *_piles(case))
    yield from _facing(case)
    yield from _what_counts(case)


def _strength_models(case: Case) -> Iterator[Notice]:
    soils = {name: each for name, each in case.materials.items() if not each.is_straight}
    if names := [name for name, each in soils.items() if len(each.lines()) > 1]:
        yield Notice("envelope", materials=names)
    if names := [name for name, each in case.materials.items() if isinstance(each, EnvelopeTable)]:
        yield Notice("envelope_runs_on", materials=names)
    if names := [name for name, each in soils.items() if each.lines()[0].ratio]:
        yield Notice("strength_from_overburden", materials=names)
    if names := [name for name, each in soils.items() if each.bedding]:
        yield Notice("bedding", materials=names)


def _factored_otherwise(case: Case) -> Iterator[Notice]:
    """Where the list of partial factors does not say all that they do."""
    if (factors := case.partial_factors) is None:
        return
    soils = {name: each for name, each in case.materials.items() if not each.elastic}
    if names := [name for name, x in soils.items() if isinstance(x, HoekBrown | EnvelopeTable)]:
        yield Notice("factored_envelope", materials=names)
    if names := [name for name, each in soils.items() if each.lines()[0].ratio]:
        yield Notice("factored_strength_ratio", materials=names)
    for kind, sets in support_sets(case).items() if factors.is_allowable_stress else ():
        if kind != "nails" and any(x.model_dump()["application"] == "passive" for x in sets):
            yield Notice("allowable_and_passive", kind=kind)


def _application(case: Case) -> Iterator[Notice]:
    for kind, sets in support_sets(case).items():
        applications = {each.model_dump()["application"] for each in sets}
        if "passive" in applications:
            yield Notice("passive_nails") if kind == "nails" else Notice("passive", kind=kind)
        if "active" in applications:
            yield Notice("active_nails") if kind == "nails" else Notice("active", kind=kind)


def _anchors(case: Case) -> Iterator[Notice]:
    if case.anchors:
        yield Notice("anchors", has_prestress=any(each.prestress for each in case.anchors))


def _geosynthetics(case: Case) -> Iterator[Notice]:
    if not (sets := case.geosynthetics):
        return
    yield Notice("sheets")
    if any(each.interaction for each in sets):
        yield Notice("pullout_from_overburden")
    if any(each.in_sliding == 1 and each.bond_strength is not None for each in sets):
        yield Notice("no_sliding_on_sheets")
    if any(each.in_sliding < 1 for each in sets):
        yield Notice("sliding_on_sheets")
    if any(each.connection_capacity != 0 for each in sets):
        yield Notice(
            "connected_sheets", is_assumed=any(x.connection_capacity is None for x in sets)
        )
    if any(each.direction == "tangent" for each in sets):
        yield Notice("tangent_sheets")


def _piles(case: Case) -> Iterator[Notice]:
    if not (rows := case.piles):
        return
    yield Notice("piles")
    if any(each.diameter for each in rows):
        yield Notice("soil_flows_between_piles")
    if not all(each.diameter for each in rows):
        yield Notice("piles_as_wall")
    names = "shear_capacity", "moment_capacity"
    if keys := [f"piles.{x}" for x in names if any(getattr(each, x) is None for each in rows)]:
        yield Notice("piles_not_limited", keys=keys)


def _facing(case: Case) -> Iterator[Notice]:
    if (facing := case.facing) is None:
        if any(each.bearing_width is None for each in drilled_sets(case)):
            yield Notice("assumed_facing")
        if any(each.bearing_width is not None for each in drilled_sets(case)):
            yield Notice("bare_between_plates")
        return
    units = UNITS[case.units]
    yield Notice("given_facing", pressure_factor=facing.pressure_factor_in(units))
    capacities = facing.capacities(units)
    if math.isinf(capacities.shear):
        yield Notice("facing_not_limited", mode="shear as a beam", keys=["facing.shear_capacity"])
    if math.isinf(capacities.punching):
        absent = [f"facing.{name}" for name in _FOR_PUNCHING if getattr(facing, name) is None]
        yield Notice("facing_not_limited", mode="punching", keys=absent)


def _left_unsaid(case: Case) -> Iterator[Notice]:
    if case.has_water and not any(all(each.suction()) for each in case.materials.values()):
        yield Notice("no_suction")
    if not (case.has_water or any(material.ru for material in case.materials.values())):
        yield Notice("dry_slope")
    if any(each.plate_capacity is None for each in drilled_sets(case)):
        yield Notice("head_as_strong_as_bar")


def _stiffness(case: Case, flow: Flow) -> Iterator[Notice]:
    units = UNITS[case.units]
    if names := [name for name, each in case.materials.items() if each.young_modulus is None]:
        modulus = SOIL_MODULUS * units.kilopascal
        yield Notice("default_stiffness", materials=names, modulus=modulus, unit=units.stress)
    is_stepped = flow == "non-associated" or case.fem.solver == "stepping"
    yield Notice("stiffness_and_factor", is_stepped=is_stepped)


def _tension(case: Case) -> Iterator[Notice]:
    uncut = {
        name: each
        for name, each in case.materials.items()
        if each.tensile_strength is None and _is_cohesive(each) and each.curve() is None
    }
    if uncut:
        unlimited = any(not each.greatest_friction for each in uncut.values())
        yield Notice("takes_tension", materials=list(uncut), unlimited=unlimited)


def _of_slices(results: Results) -> Iterator[Notice]:
    yield Notice("rigid_slices")
    case, solved = results.case, {method for _, method, _ in results.lem_results}
    if methods := [method for method in ("spencer", "morgenstern_price") if method in solved]:
        yield Notice("interslice_function", methods=methods)
    has_crack = case.tension_crack is not None and case.tension_crack.depth
    if not has_crack and any(map(_is_cohesive, case.materials.values())):
        yield Notice("uncracked")


def _is_cohesive(material: Material) -> bool:
    return not material.elastic and all(
        x.cohesion or x.gradient or x.ratio for x in material.lines()
    )


def _partial_factors(table: PartialFactors, case: Case) -> Notice:
    if table.set not in COMBINED_SETS:
        absent = tuple(kind.removesuffix("s") for kind in _SUPPORTS if not getattr(case, kind))
        factors = {name: x for name, x in table.in_force().items() if not name.startswith(absent)}
        return Notice("partial_factors", set=table.set, factors=factors)
    each = (table.model_copy(update={"set": name}) for name in COMBINED_SETS[table.set])
    return Notice("combined_sets", sets=[_partial_factors(x, case) for x in each])


def _what_counts(case: Case) -> Iterator[Notice]:
    if case.lem.entry or case.lem.exit or case.lem.search == "planar":
        yield Notice("allowed_surfaces")
    if case.analysis.min_depth:
        yield Notice("min_depth")
    if within := case.analysis.within:
        yield Notice("within", left=within[0], right=within[1])
    if case.partial_factors and any(load.kind == "variable" for load in case.loads):
        yield Notice("variable_loads")
