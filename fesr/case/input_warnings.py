"""Values that are allowed but look like input errors: a wrong unit or column, a forgotten key.

Those that need the geometry resolved are in `Section.notices`.
"""

import math
from collections.abc import Iterator

from fesr.case.model import Case
from fesr.materials.model import Material
from fesr.notices import Notice
from fesr.supports.drilled import DrilledSet
from fesr.units import SOIL_UNIT_WEIGHTS, UNITS, Units

# What real ground spans, in metres and kilonewtons, up to hard rock.
_WEIGHTLESS = 1e-3
_MOST_COHESION = 1000.0
_MOST_FRICTION = 55.0
_LEAST_UCS = 400.0  # in MPa it is the hardest rock, and in kPa next to the very weakest
_MODULI = (500.0, 2e8)
_MOST_PRESSURE = 2000.0
_MOST_BAR_CAPACITY = 10_000.0
_MOST_BOND = 5000.0
_MOST_SHEET_CAPACITY = 3000.0
_WIDEST_PILES = 8.0  # diameters between centres


def value_warnings(case: Case) -> Iterator[Notice]:
    units = UNITS[case.units]
    yield from (Notice("import_warning", text=text) for text in case.import_warnings or ())
    yield from (*_unused_materials(case), *_actions(case, units))
    # Loads on weightless ground are a textbook idealisation, not an input error.
    weightless = all(item.unit_weight < _WEIGHTLESS for item in case.materials.values())
    for name, material in case.materials.items():
        yield from _strength(f"materials.{name}", material, units)
        yield from _stiffness(f"materials.{name}.young_modulus", material.young_modulus, units)
        if not (weightless and case.loads):
            yield from _weights(f"materials.{name}", material, units)
    yield from _supports(case, units)
    yield from _in_degrees("geometry.angle", case.geometry.angle)
    for index, face in enumerate(case.geometry.faces or ()):
        yield from _in_degrees(f"geometry.faces.{index}.angle", face.angle)


def _in_degrees(key: str, angle: float | None) -> Iterator[Notice]:
    if angle is not None and 0 < angle < 1.58:
        yield Notice("angle_in_radians", key=key, value=angle, degrees=math.degrees(angle))


def _weights(table: str, material: Material, units: Units) -> Iterator[Notice]:
    low, high = (weight * units.kilopascal / units.metre for weight in SOIL_UNIT_WEIGHTS)
    dry, saturated, unit = material.unit_weight, material.saturated_unit_weight, units.unit_weight
    for name, value in (("unit_weight", dry), ("saturated_unit_weight", saturated)):
        key = f"{table}.{name}"
        if value is not None and not low <= value <= high:
            yield Notice("unlikely_weight", key=key, value=value, unit=unit, low=low, high=high)
    if saturated is not None and saturated < dry:
        key = f"{table}.saturated_unit_weight"
        yield Notice("buoyant_unit_weight", key=key, value=saturated, unit_weight=dry)


def _strength(table: str, material: Material, units: Units) -> Iterator[Notice]:
    """Of any strength model that has these keys."""
    given = dict(material)
    cohesion, friction = given.get("cohesion") or 0.0, given.get("friction_angle") or 0.0
    if material.elastic:
        if cohesion or friction:
            yield Notice("unused_strength", key=f"{table}.elastic")
        return
    if cohesion >= _MOST_COHESION * units.kilopascal:
        yield Notice("high_cohesion", key=f"{table}.cohesion", value=cohesion, unit=units.stress)
    yield from _in_degrees(f"{table}.friction_angle", friction)
    if friction > _MOST_FRICTION:
        yield Notice("high_friction_angle", key=f"{table}.friction_angle", value=friction)
    if 0 < (ucs := given.get("ucs", 0.0)) < _LEAST_UCS * units.kilopascal:
        key, meant = f"{table}.ucs", 1000 * ucs * units.kilopascal
        yield Notice("low_ucs", key=key, value=ucs, meant=meant, unit=units.stress)
    for index, bed in enumerate(material.bedding or ()):
        yield from _in_degrees(f"{table}.bedding.{index}.friction_angle", bed.friction_angle)
    if given.get("cohesion_datum") is not None and not given.get("cohesion_gradient"):
        yield Notice("unused_datum", key=f"{table}.cohesion_datum")


def _stiffness(key: str, modulus: float | None, units: Units) -> Iterator[Notice]:
    softest, stiffest = (limit * units.kilopascal for limit in _MODULI)
    if modulus is not None and not softest <= modulus <= stiffest:
        yield Notice("unlikely_modulus", key=key, value=modulus, unit=units.stress)


def _supports(case: Case, units: Units) -> Iterator[Notice]:
    for sets in (case.nails, case.anchors):
        for index, each in enumerate(sets):
            yield from _drilled(f"{each.kind}.{index}", each, units)
    for index, sheets in enumerate(case.geosynthetics):
        force = sheets.tensile_capacity
        if force > _MOST_SHEET_CAPACITY * units.kilopascal * units.metre:
            key, unit = f"geosynthetics.{index}.tensile_capacity", units.label("force/length")
            yield Notice("high_sheet_capacity", key=key, value=force, unit=unit)
    for index, row in enumerate(case.piles):
        if row.diameter and (ratio := row.spacing / row.diameter) > _WIDEST_PILES:
            yield Notice("pile_spacing", key=f"piles.{index}", ratio=ratio, most=_WIDEST_PILES)


def _drilled(table: str, nails: DrilledSet, units: Units) -> Iterator[Notice]:
    kilonewton = units.kilopascal * units.metre**2
    yield from _in_degrees(f"{table}.inclination", nails.inclination)
    if nails.inclination < 0:
        yield Notice("upward_nail", key=f"{table}.inclination", value=nails.inclination)
    for key in ("tensile_capacity", "plate_capacity"):
        if (force := getattr(nails, key) or 0.0) > _MOST_BAR_CAPACITY * kilonewton:
            yield Notice("high_nail_capacity", key=f"{table}.{key}", value=force, unit=units.force)
    bond, unit = nails.bond_per_length, units.label("force/length")
    strongest = max(bond.values(), default=0.0) if isinstance(bond, dict) else bond
    if strongest > _MOST_BOND * kilonewton / units.metre:
        yield Notice("high_bond", key=f"{table}.{nails.bond_key}", value=strongest, unit=unit)
    if nails.diameter is not None and nails.diameter > 0.15 * units.metre:
        yield Notice("thick_bar", key=f"{table}.diameter", value=nails.diameter, unit=units.length)
    if nails.spacing > 10 * units.metre:
        yield Notice("wide_spacing", key=f"{table}.spacing", value=nails.spacing, unit=units.length)


def _actions(case: Case, units: Units) -> Iterator[Notice]:
    water, usual = case.water.unit_weight if case.water else None, units.water_unit_weight
    if water is not None and not 0.95 <= water / usual <= 1.3:
        yield Notice("unlikely_water_weight", value=water, unit=units.unit_weight, usual=usual)
    for index, load in enumerate(case.loads):
        pressure = max(load.pressure) if isinstance(load.pressure, tuple) else load.pressure
        if pressure and pressure > _MOST_PRESSURE * units.kilopascal:
            key = f"loads.{index}.pressure"
            yield Notice("high_pressure", key=key, value=pressure, unit=units.stress)
    if case.seismic.kh > 0.5:
        yield Notice("high_kh", value=case.seismic.kh)
    is_seismic = case.partial_factors and case.partial_factors.set == "FHWA-GEC7-seismic"
    if is_seismic and not (case.seismic.kh or case.seismic.kv):
        yield Notice("seismic_set_without_earthquake")


def _unused_materials(case: Case) -> Iterator[Notice]:
    used = {layer.material for layer in case.layers} | {item.material for item in case.regions}
    for name in case.materials:
        if case.layers and name not in used:
            yield Notice("unused_material", key=f"materials.{name}")
