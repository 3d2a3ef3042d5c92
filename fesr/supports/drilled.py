"""What nails and anchors share: a bar in a grouted hole, with a head on the face."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Discriminator, Field, Tag, model_validator

from fesr.errors import InputError, blaming
from fesr.schema import NonNegative, Number, Points, Positive, key, require_one_of
from fesr.section.model import Section
from fesr.section.polylines import point_along
from fesr.section.supports import Bar, Bond, Support
from fesr.supports.bearing import under_facing, under_plate
from fesr.supports.ground import Ray, with_stations, zone_crossings
from fesr.supports.heads import Faces, Seat
from fesr.supports.model import MOST_SUPPORTS, Application, SupportSet, check_inside
from fesr.typedefs import Floats

_BAR_DIAMETER = 0.025  # metres
_STEEL_MODULUS = 2.0e8  # kilopascals


def _bond_form(value: Any) -> str:
    return "(by material)" if isinstance(value, dict) else "(uniform)"


BondStrength = Annotated[
    Annotated[NonNegative, Tag("(uniform)")]
    | Annotated[dict[str, NonNegative], Tag("(by material)")],
    Discriminator(_bond_form),
]


class DrilledSet(SupportSet):
    elevations: tuple[Number, ...] | None = key("Of the heads.", "length", None, min_length=1)
    heads: Annotated[Points, Field(min_length=1)] | None = key("Or their places.", "length", None)
    inclination: Number = key("Below horizontal, into the slope.", "angle")
    spacing: Positive = key("Out of the plane of the section.", "length")
    tensile_capacity: NonNegative = key("Of one bar.", "force")
    plate_capacity: NonNegative | None = key("Of one head. If absent, the bar's.", "force", None)
    bond_strength: BondStrength | None = key(
        "Per length: uniform, or by material.", "force/length", None
    )
    bond_stress: BondStrength | None = key("Or on the wall of the hole, likewise.", "stress", None)
    hole_diameter: Positive | None = key("Goes with `bond_stress`.", "length", None)
    bearing_width: Positive | None = key("Of one head. If absent, a full facing.", "length", None)
    diameter: Positive | None = key("Of the bar, for stiffness. If absent, 25 mm.", "length", None)
    young_modulus: Positive | None = key("Of the bar. If absent, 200 GPa.", "stress", None)
    application: Application = key("Only passive capacities are divided by F.", "", "passive")

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_one_of(self, "elevations", "heads")
        require_one_of(self, "bond_strength", "bond_stress")
        if (self.bond_stress is None) != (self.hole_diameter is None):
            raise ValueError("bond_stress and hole_diameter go together: give both, or neither")
        return self

    @property
    def count(self) -> int:
        return len(self.elevations or self.heads or ())

    @property
    def bond_key(self) -> str:
        return "bond_strength" if self.bond_stress is None else "bond_stress"

    @property
    def bond_per_length(self) -> float | dict[str, float]:
        girth = 1.0 if self.hole_diameter is None else math.pi * self.hole_diameter
        return getattr(self.scaled(girth, self.bond_key), self.bond_key)

    @property
    @abstractmethod
    def unbonded(self) -> float:
        """The length from the face that has no grout."""

    def finished(self, bar: Support) -> Support:
        """With whatever sets this kind apart from a plain bar."""
        return bar

    def named_materials(self) -> Iterable[tuple[str, str]]:
        bond = self.bond_per_length
        return [(self.bond_key, name) for name in bond] if isinstance(bond, dict) else []

    def factored(self, factors: Mapping[str, float], on_all_strength: float) -> Self:
        names = (f"{self.kind.removesuffix('s')}_{part}" for part in ("tension", "head", "bond"))
        on_bar, on_head, on_bond = (factors[name] * on_all_strength for name in names)
        weaker = self.scaled(1 / on_bar, "tensile_capacity").scaled(1 / on_head, "plate_capacity")
        return weaker.scaled(1 / on_bond, self.bond_key)

    @classmethod
    def place(cls, sets: Sequence[Self], section: Section) -> Section:
        rows = _rows(sets, section)
        seats, first = [row.seat for row in rows], len(section.supports) + 1
        bars = [_bar(number, row, seats, section) for number, row in enumerate(rows, first)]
        rays = [Ray(bar.start, bar.direction, bar.length) for bar in bars]
        check_inside(rays, [row.name for row in rows], section)
        return replace(section, supports=(*section.supports, *bars))


@dataclass(frozen=True)
class _Row:
    name: str
    keys: DrilledSet
    seat: Seat


def _rows(sets: Sequence[DrilledSet], section: Section) -> list[_Row]:
    places = [(i, at) for i, each in enumerate(sets) for at in each.elevations or each.heads or ()]
    kind = sets[0].kind
    if len(places) > MOST_SUPPORTS:
        raise InputError(f"{kind}: there are {len(places)}; the limit is {MOST_SUPPORTS}")
    faces, rows = Faces(section), []
    for number, (index, place) in enumerate(places, len(section.supports) + 1):
        name = f"{kind.removesuffix('s')} {number} ({kind}.{index})"
        with blaming(name):
            seat = faces.seat_near(place) if isinstance(place, tuple) else faces.seat_at(place)
        rows.append(_Row(name, sets[index], seat))
    return rows


def _direction(row: _Row) -> Floats:
    (run, rise), inclination = row.seat.tangent, row.keys.inclination
    dip = math.radians(inclination)
    direction = np.array([np.sign(rise) * math.cos(dip), -math.sin(dip)])
    if abs(inclination) > 90 or rise == 0 or run * direction[1] - rise * direction[0] > -1e-3:
        raise InputError(f"{row.name}: points out of the slope at {inclination:g} degrees")
    return direction


def _bar(number: int, row: _Row, seats: list[Seat], section: Section) -> Support:
    keys, units = row.keys, section.units
    start, direction = point_along(section.ground, row.seat.along), _direction(row)
    if keys.reach < 1000 * section.tolerance:
        raise InputError(f"{row.name}: is too short to model, at a length of {keys.reach:g}")
    area = math.pi / 4 * (keys.diameter or _BAR_DIAMETER * units.metre) ** 2
    plate = keys.tensile_capacity if keys.plate_capacity is None else keys.plate_capacity
    if keys.bearing_width is None:
        head = under_facing(plate, row.seat, seats, keys.spacing, section)
    else:
        head = under_plate(plate, row.seat, keys.bearing_width, section)
    modulus = keys.young_modulus or _STEEL_MODULUS * units.kilopascal
    bar = Support(
        kind=keys.kind,
        number=number,
        start=start,
        direction=direction,
        length=keys.reach,
        spacing=keys.spacing,
        active=keys.application == "active",
        bar=Bar(keys.tensile_capacity, area * modulus),
        bond=_bond(row, Ray(start, direction, keys.reach), section),
        head=head,
    )
    return keys.finished(bar)


def _bond(row: _Row, ray: Ray, section: Section) -> Bond:
    stations = np.unique([0.0, row.keys.unbonded, ray.length])
    if isinstance(row.keys.bond_per_length, dict):
        stations = with_stations(stations, zone_crossings(ray, section), 10 * section.tolerance)
    middle = (stations[:-1] + stations[1:]) / 2
    strengths = [
        _bond_in(section.soils[soil].name, row) if distance > row.keys.unbonded else 0.0
        for distance, soil in zip(
            middle, section.columns.soil_at(*ray.points(middle).T), strict=True
        )
    ]
    return Bond(stations, np.array(strengths))


def _bond_in(material: str, row: _Row) -> float:
    bond, name = row.keys.bond_per_length, row.keys.bond_key
    if not isinstance(bond, dict):
        return bond
    if material not in bond:
        raise InputError(f"{row.name}: crosses {material!r}, which {name} does not list")
    return bond[material]
