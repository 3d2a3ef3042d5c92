"""Piles: a row of them, and the push at which the soil flows between them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar, Self

import numpy as np
from pydantic import model_validator

from fesr.errors import InputError
from fesr.schema import NonNegative, Number, Point, Positive, key
from fesr.section.model import Section
from fesr.section.piles import PileRow, most_from_soil
from fesr.section.polylines import elevation
from fesr.section.supports import Bond
from fesr.supports.ground import (
    Ray,
    governing_line,
    undrained_strength,
    vertical_effective_stress,
    with_stations,
    zone_crossings,
)
from fesr.supports.heads import HEAD_TOLERANCE
from fesr.supports.model import Application, SupportSet, check_inside
from fesr.typedefs import Floats

# These two set only the stiffness.
_DIAMETER = 0.6  # metres
_CONCRETE_MODULUS = 3.0e7  # kilopascals
_SOCKET = 1.0e4  # kilopascals: the push that an elastic material bears, as of sound rock
_STRETCHES = 6
_FRICTIONLESS = 1e-4  # tan phi, below which the frictional formula loses its digits


class PileSet(SupportSet):
    kind: ClassVar[str] = "piles"

    x: Number = key("Of the row, which is vertical.", "length")
    top: Number | None = key("Its elevation. If absent, the ground's.", "length", None)
    length: Positive = key("From the top down.", "length")
    spacing: Positive = key("Between centres, out of the plane of the section.", "length")
    diameter: Positive | None = key("If absent, no soil flows between the piles.", "length", None)
    shear_capacity: NonNegative | None = key("Of one pile. If absent, no limit.", "force", None)
    moment_capacity: NonNegative | None = key("Likewise.", "moment", None)
    application: Application = key("Only passive capacities are divided by F.", "", "passive")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.diameter is not None and self.diameter > 2 * self.spacing:
            raise ValueError(
                f"diameter of {self.diameter:g} is over twice the spacing; is it in other units?"
            )
        return self

    @property
    def count(self) -> int:
        return 1

    @property
    def points(self) -> list[Point]:
        return [(self.x, (self.top or 0.0) - self.length)]

    def factored(self, factors: Mapping[str, float], on_all_strength: float) -> Self:
        """The soil's push follows from the soil's own design strength."""
        on_pile = factors["pile"] * on_all_strength
        return self.scaled(1 / on_pile, "shear_capacity", "moment_capacity")

    @classmethod
    def place(cls, sets: Sequence[Self], section: Section) -> Section:
        names = [f"pile row {index + 1} (piles.{index})" for index in range(len(sets))]
        rays = [_ray(each, name, section) for each, name in zip(sets, names, strict=True)]
        check_inside(rays, names, section)
        rows = enumerate(zip(sets, rays, strict=True), start=1)
        return replace(section, piles=tuple(_row(at, *row, section) for at, row in rows))


def ito_matsui(
    cohesion: Floats, tan_friction: Floats, stress: Floats, spacing: float, diameter: float
) -> Floats:
    """The force per unit length on one pile as soil flows between them (Ito and Matsui 1975)."""
    gap = spacing - diameter
    closing = spacing * (3 * np.log(spacing / gap) + diameter / gap * np.tan(np.pi / 8) - 2)
    in_clay = cohesion * (closing + 2 * gap) + stress * diameter
    tan = np.maximum(tan_friction, _FRICTIONLESS)
    root = tan + np.hypot(1, tan)  # tan(45° + phi / 2)
    power = root * tan + root**2 - 1
    exponent = diameter / gap * root**2 * tan * np.tan(np.pi / 8 + np.arctan(tan) / 4)
    # Close piles in dense sand overflow, long after a wall's limit has taken over.
    ratio, growth = np.exp(np.minimum([power * np.log(spacing / gap), exponent], 100.0))
    by_cohesion = spacing * ratio * (growth - 2 * root * tan - 1) / (root**2 * tan)
    by_cohesion += spacing * (2 * tan + 2 * root + 1 / root) / power * (ratio - 1) + 2 * gap / root
    by_stress = (spacing * ratio * growth - gap) / root**2
    frictional = cohesion * by_cohesion + stress * by_stress
    return np.where(tan_friction < _FRICTIONLESS, in_clay, frictional)


def _ray(piles: PileSet, name: str, section: Section) -> Ray:
    left, right = section.ground[[0, -1], 0]
    if not left < piles.x < right:
        raise InputError(f"{name}: is outside the model, which runs from x = {left:g} to {right:g}")
    ground = max(float(elevation(section.ground, piles.x, side)) for side in ("left", "right"))
    top, slack = ground if piles.top is None else piles.top, HEAD_TOLERANCE * section.units.metre
    if top > ground + slack:
        raise InputError(
            f"{name}: its top at {top:g} is above the ground at {ground:.6g}; give only the part "
            "that is in the ground, or leave out top"
        )
    start = ground if top > ground - slack else top
    if (length := piles.length + start - top) < 1000 * section.tolerance:
        raise InputError(f"{name}: is too short to model, at a length of {piles.length:g}")
    return Ray(np.array([piles.x, start]), np.array([0.0, -1.0]), length)


def _row(number: int, piles: PileSet, ray: Ray, section: Section) -> PileRow:
    ends, units = np.array([0.0, ray.length]), section.units
    stations = with_stations(ends, zone_crossings(ray, section), 100 * section.tolerance)
    even = np.linspace(0, ray.length, _STRETCHES + 1)
    stations = with_stations(stations, even, ray.length / _STRETCHES / 3)
    push = Bond.linear(stations, ray.at_both_ends(stations, partial(_push, piles, section)))
    most = most_from_soil(push)  # the solvers need finite limits
    given = {"shear": piles.shear_capacity, "moment": piles.moment_capacity}
    limits = {name: most[name] if x is None else min(x, most[name]) for name, x in given.items()}
    return PileRow(
        number=number,
        start=ray.start,
        length=ray.length,
        spacing=piles.spacing,
        active=piles.application == "active",
        width=piles.diameter or _DIAMETER * units.metre,
        young_modulus=_CONCRETE_MODULUS * units.kilopascal,
        shear=limits["shear"],
        moment=limits["moment"],
        push=push,
    )


def _push(piles: PileSet, section: Section, points: Floats) -> Floats:
    """In a drawdown it is the lesser of the drained and the undrained push."""
    soil = section.columns.soil_at(*points.T)
    stress = vertical_effective_stress(points, soil, section)
    push = _push_of_soil(piles, *governing_line(points, soil, stress, section), stress)
    strength = undrained_strength(soil, stress, section)
    if (own := np.isfinite(strength)).any():
        undrained = _push_of_soil(piles, strength[own], np.zeros(own.sum()), stress[own])
        push[own] = np.minimum(push[own], undrained)
    in_rock = _SOCKET * section.units.kilopascal * min(piles.diameter or np.inf, piles.spacing)
    return np.where(section.soil_property("elastic")[soil] > 0, in_rock, push)


def _push_of_soil(piles: PileSet, cohesion: Floats, tan_friction: Floats, stress: Floats) -> Floats:
    """No row takes more than a wall would: Rankine's passive pressure over the whole spacing."""
    root = tan_friction + np.hypot(1, tan_friction)
    push = piles.spacing * (root**2 * stress + 2 * root * cohesion)
    if piles.diameter is not None and piles.diameter < piles.spacing:
        flowing = ito_matsui(cohesion, tan_friction, stress, piles.spacing, piles.diameter)
        push = np.minimum(push, flowing)
    return push
