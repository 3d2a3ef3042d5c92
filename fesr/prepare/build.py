"""From a case to the section that the solvers see, with its materials, water and supports."""

from dataclasses import replace

import numpy as np

from fesr.case.model import Case, support_sets
from fesr.case.water import without_undrained_soil
from fesr.errors import InputError
from fesr.materials.model import Material, Undrained
from fesr.notices import Notice
from fesr.prepare.contacts import part_point_contacts
from fesr.prepare.design_values import Terms, design_case, design_terms
from fesr.prepare.input_warnings import geometric_warnings
from fesr.prepare.loads import place_load
from fesr.prepare.outline import Outline, draw_outline
from fesr.prepare.water import place_water, with_own_ponds
from fesr.prepare.zones import cut_faces, merge_zones
from fesr.section.columns import Zone, cut_columns
from fesr.section.model import Groundwater, Section, Soil, StripLoad
from fesr.supports.faced import add_facing
from fesr.units import UNITS, Units

SOIL_MODULUS = 1.0e5  # kilopascals
_NARROWEST_RANGE = 1e-3  # of the width of the model


def prepare_section(case: Case, solved: Groundwater | None = None) -> Section:
    """The case's section, with the field of pore pressure that a grid or seepage gives.

    That of a transient case is its steady start, unless the water of some day is `solved` already.
    """
    section = build_section(case)
    if case.water is not None and case.water.grid is not None:
        from fesr.water.grid import grid_warnings, interpolate_grid

        # Not the design value: a factor on the weight of water is a factor on its pressure.
        heads = np.array(case.water.grid) / [1, 1, water_unit_weight(case)]
        section = build_section(case, interpolate_grid(section, heads))
        return replace(section, notices=(*section.notices, *grid_warnings(section, heads)))
    if case.water is None or case.water.seepage is None:
        return section
    from fesr.prepare.transient import transient_warnings
    from fesr.water.steady.solve import solve_seepage

    of_time = tuple(transient_warnings(case, section)) if case.transient else ()
    section = build_section(case, solved or solve_seepage(section, case.water.seepage))
    section = replace(section, notices=(*section.notices, *of_time))
    if case.geometry.ground is not None or case.geometry.sides is not None:
        return section
    (left, _), (right, _) = section.ground[[0, -1]]
    warning = Notice("seepage_at_chosen_sides", left=left, right=right)
    return replace(section, notices=(*section.notices, warning))


def build_section(case: Case, water: Groundwater | None = None) -> Section:
    """Resolve a case. `water` is the field of a grid or of seepage, where the case has one."""
    case, terms = design_case(case), design_terms(case)
    units = UNITS[case.units]
    outline = draw_outline(case)
    ground = outline.ground
    water = place_water(case, outline, water)
    loads = tuple(place_load(load, i, ground, units) for i, load in enumerate(case.loads))
    stress = _greatest_stress(case, outline, loads)
    soils = tuple(_soil(name, x, stress, units, terms) for name, x in case.materials.items())
    faces = cut_faces(case, outline, water)
    zones = merge_zones(case, faces, soils)
    _check_cohesion(zones, soils, outline.tolerance)
    _check_drawdown(case, [soils[zone.soil].name for zone in zones])
    columns = cut_columns(zones)
    section = Section(
        units=units,
        ground=ground,
        base=outline.base,
        soils=soils,
        zones=zones,
        columns=columns,
        water=with_own_ponds(water, columns, outline) if water and water.own_lines else water,
        water_unit_weight=water_unit_weight(case),
        loads=loads,
        supports=(),
        kh=case.seismic.kh,
        kv=case.seismic.kv,
        min_depth=case.analysis.min_depth,
        within=_within(case, outline.left, outline.right),
        tolerance=outline.tolerance,
        notices=(),
    )
    section = part_point_contacts(section)
    for sets in support_sets(case).values():
        section = sets[0].place(sets, section)
    if case.facing is not None:
        section = add_facing(section, case.facing, case.facing.capacities(units).factored(*terms))
    return replace(section, notices=section.notices + geometric_warnings(case, section, faces))


def water_unit_weight(case: Case) -> float:
    return (case.water and case.water.unit_weight) or UNITS[case.units].water_unit_weight


def _within(case: Case, left: float, right: float) -> tuple[float, float] | None:
    if case.analysis.within is None:
        return None
    start, end = max(case.analysis.within[0], left), min(case.analysis.within[1], right)
    if end - start < _NARROWEST_RANGE * (right - left):
        raise InputError(
            f"analysis.within: takes in next to none of the model, which runs from x = {left:g} "
            f"to {right:g}"
        )
    return start, end


def _greatest_stress(case: Case, outline: Outline, loads: tuple[StripLoad, ...]) -> float:
    depth = outline.ground[:, 1].max() - outline.base[:, 1].min()
    weight = max(material.unit_weight for material in case.materials.values())
    return float(weight * depth + sum(load.greatest_traction for load in loads)) or 1.0


def _soil(name: str, material: Material, stress: float, units: Units, terms: Terms) -> Soil:
    curve = material.curve()
    curve = curve and curve.around(stress)
    saturated, tension = material.saturated_unit_weight, material.tensile_strength
    modulus, ratio = (
        material.young_modulus or SOIL_MODULUS * units.kilopascal,
        material.poisson_ratio,
    )
    constrained_modulus = modulus * (1 - ratio) / ((1 + ratio) * (1 - 2 * ratio))
    return Soil(
        name=name,
        unit_weight=material.unit_weight,
        saturated_unit_weight=material.unit_weight if saturated is None else saturated,
        envelope=curve.tangents() if curve else tuple(sorted(set(material.lines()))),
        dilation_angle=material.dilation_angle,
        tensile_strength=np.inf if tension is None else tension,
        young_modulus=modulus,
        poisson_ratio=material.poisson_ratio,
        ru=material.ru,
        permeability=material.permeability,
        elastic=material.elastic,
        k0=material.k0,
        curve=curve,
        bedding=material.bedding or (),
        suction=material.suction(),
        undrained=_undrained(material, *terms),
        permeability_ratio=material.permeability_ratio or 1.0,
        retention=material.retention,
        compressibility=material.compressibility or 1 / constrained_modulus,
    )


def _undrained(material: Material, factors: dict[str, float], on_all: float) -> Undrained | None:
    if (line := material.undrained()) is None:
        return None
    divisors = (on_all * factors[name] for name in ("undrained_strength", "cohesion", "friction"))
    return Undrained(line.intercept, line.slope, *divisors)


def _check_drawdown(case: Case, present: list[str]) -> None:
    if case.drawdown is not None:
        for fault in without_undrained_soil(case.materials[name] for name in present):
            raise InputError(fault)


def _check_cohesion(zones: tuple[Zone, ...], soils: tuple[Soil, ...], tolerance: float) -> None:
    for zone in sorted(zones, key=lambda zone: zone.polygon.bounds[1]):
        soil, bottom = soils[zone.soil], zone.polygon.bounds[1]
        falling = [line for line in soil.envelope if line.gradient < 0 and not soil.elastic]
        level = max((x.datum + x.cohesion / x.gradient for x in falling), default=-np.inf)
        if bottom < level - tolerance:
            raise InputError(
                f"materials.{soil.name}.cohesion_gradient: takes the cohesion below 0 under "
                f"elevation {level:.6g}, and the material goes down to {bottom:.6g}; "
                "end it higher, with another layer under it"
            )
