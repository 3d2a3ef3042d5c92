"""What a section consists of. Coordinates and units are the case's own."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fesr.errors import NoAnswerError
from fesr.materials.bedding import Bedding
from fesr.materials.bedding import Plane as Plane
from fesr.materials.curve import Curve as Curve
from fesr.materials.model import Line, Suction, is_one_line
from fesr.materials.model import Undrained as Undrained
from fesr.materials.retention import Retention
from fesr.notices import Notice
from fesr.section.beams import Beam
from fesr.section.columns import Columns, Zone
from fesr.section.groundwater import Groundwater as Groundwater
from fesr.section.piles import PileRow
from fesr.section.polylines import elevation
from fesr.section.supports import Support
from fesr.typedefs import Booleans, Floats, Integers
from fesr.units import Units

_LEAST_SUCTION = 1e-3  # metres of water


@dataclass(frozen=True)
class Soil:
    """A material with every default filled in. Angles are degrees."""

    name: str
    unit_weight: float
    saturated_unit_weight: float
    envelope: tuple[Line, ...]
    """The lines whose least is the shear strength. The first governs at low stress."""
    dilation_angle: float | None
    tensile_strength: float
    """Infinite when there is no cut-off."""
    young_modulus: float
    poisson_ratio: float
    ru: float | None
    permeability: float | None
    elastic: bool
    k0: float | None = None
    curve: Curve | None = None
    """The true envelope, where those lines are only some of its tangents."""
    bedding: tuple[Bedding, ...] = ()
    suction: Suction = field(default_factory=Suction)
    undrained: Undrained | None = None
    permeability_ratio: float = 1.0
    retention: Retention | None = None
    compressibility: float = 0.0

    @property
    def is_straight(self) -> bool:
        """As `Material.is_straight`."""
        return self.elastic or is_one_line(self.envelope, self.bedding)

    @property
    def dilates_less(self) -> bool:
        """Whether its dilation angle is given, and makes its flow non-associated."""
        friction = max(line.friction_angle for line in self.envelope)
        return self.dilation_angle is not None and self.dilation_angle < friction


class Envelope(NamedTuple):
    """(lines, points). A soil with fewer lines than another repeats its last."""

    cohesion: Floats
    tan_friction: Floats

    @property
    def is_distinct(self) -> Booleans:
        """Whether a line is no repeat of the one before."""
        return (np.diff(self, axis=1, prepend=-1.0) != 0).any(axis=0)

    def shear_strength(self, normal_stress: Floats | float) -> Floats:
        return (self.cohesion + normal_stress * self.tan_friction).min(axis=0)


@dataclass(frozen=True)
class StripLoad:
    """Vertical pressure per unit of plan width, linear from one end to the other."""

    left: float
    right: float
    left_pressure: float
    right_pressure: float
    is_permanent: bool = False
    slant: float = 0.0
    """The traction toward +x, over that pressure."""

    @property
    def greatest_traction(self) -> float:
        return float(max(self.left_pressure, self.right_pressure) * np.hypot(1, self.slant))


@dataclass(frozen=True)
class Section:
    units: Units
    ground: Floats
    base: Floats
    soils: tuple[Soil, ...]
    zones: tuple[Zone, ...]
    columns: Columns
    water: Groundwater | None
    water_unit_weight: float
    loads: tuple[StripLoad, ...]
    supports: tuple[Support, ...]
    kh: float
    kv: float
    min_depth: float
    within: tuple[float, float] | None
    """The range of x in which a slide must lie, cut to the model. Soil beyond it never fails."""
    tolerance: float
    """Corners of zones lie on a grid of this size, so points nearer than this are one point."""
    notices: tuple[Notice, ...]
    piles: tuple[PileRow, ...] = ()

    @property
    def members(self) -> tuple[Support | PileRow, ...]:
        """All the lines in the ground that a mesh follows."""
        return *self.supports, *self.piles

    @property
    def on_faces(self) -> list[Support]:
        """The supports that have a head on a face."""
        return [support for support in self.supports if support.head.is_on_face]

    @property
    def weaker_sheets(self) -> list[Support]:
        """Those along which the soil has less than its own strength."""
        return [x for x in self.supports if x.interface and x.interface.interaction < 1]

    @property
    def beams(self) -> list[Beam]:
        """The facings that are given, from left to right."""
        return sorted({x.head.beam for x in self.supports if x.head.beam is not None})

    @property
    def height(self) -> float:
        """From the lowest ground to the highest; 0 for level ground."""
        return float(np.ptp(self.ground[:, 1]))

    @property
    def area(self) -> float:
        return sum(zone.polygon.area for zone in self.zones)

    @property
    def sliding_directions(self) -> tuple[int, ...]:
        """The signs of x toward which the ground falls somewhere; both for level ground."""
        rise = np.diff(self.ground[:, 1])
        return tuple(sign for sign in (-1, 1) if (sign * rise < 0).any()) or (-1, 1)

    def check_continuum(self) -> None:
        """Refuse what is defined only on a slip surface."""
        if self.before_drawdown:
            raise NoAnswerError(
                "[drawdown] is for limit equilibrium only, as its undrained strengths are defined "
                "on a slip surface. For finite elements, lower the water with [transient]"
            )
        if any(support.is_tangent for support in self.supports):
            raise NoAnswerError(
                'geosynthetics.direction = "tangent" is for limit equilibrium only; use `fesr '
                'lem`, or set it to "axial"'
            )

    def is_left_out(self, x: Floats) -> Booleans:
        """Whether each x is beyond `within`."""
        left, right = self.within or (-np.inf, np.inf)
        return (x < left) | (x > right)

    def soil_property(self, name: str) -> Floats:
        """One attribute of every soil, with NaN for `None`."""
        return np.array([getattr(soil, name) for soil in self.soils], dtype=float)

    @cached_property
    def lines(self) -> Floats:
        """(5, lines, soils): the terms of each `Line`, with tan phi in place of the angle."""
        most = max(len(soil.envelope) for soil in self.soils)
        padded = [(soil.envelope + soil.envelope[-1:] * most)[:most] for soil in self.soils]
        cohesion, angle, *others = np.array(padded, dtype=float).T.copy()
        return np.array([cohesion, np.tan(np.radians(angle)), *others])

    def strength(self, x: Floats, y: Floats, soil: Integers) -> Envelope:
        cohesion, tan_friction, gradient, datum, ratio = self.lines[:, :, soil]
        least = ratio * self.vertical_stress(x, y, soil) if self.follows_stress else 0.0
        cohesion = np.maximum(cohesion + gradient * np.maximum(datum - y, 0.0), least)
        if self.has_suction:
            cohesion = cohesion + self.suction_cohesion(x, y, soil)
        return Envelope(cohesion, tan_friction)

    def has_cohesion(self, x: Floats, y: Floats, soil: Integers) -> Booleans:
        """Whether it has strength with no normal stress, or gains that as soon as it has cover."""
        return (self.strength(x, y, soil).shear_strength(0.0) > 0) | (self.lines[4, 0, soil] > 0)

    def vertical_stress(self, x: Floats, y: Floats, soil: Integers) -> Floats:
        """Effective, from the soil and water above. Loads do not count, as they may be new.

        Nor does a drawdown, which leaves no time to consolidate.
        """
        if before := self.before_drawdown:
            return before.vertical_stress(x, y, soil)
        pond = self.pond_pressure(x, elevation(self.ground, x))
        return np.maximum(
            self.columns.overburden(x, y) + pond - self.pore_pressure(x, y, soil), 0.0
        )

    @property
    def follows_stress(self) -> bool:
        """Whether the cohesion of some soil follows its vertical stress."""
        return bool(self.lines[4].any())

    @property
    def curve_error(self) -> float:
        """The most by which the straight pieces of any curved envelope miss it, as a fraction."""
        return max((soil.curve.error for soil in self.soils if soil.curve), default=0.0)

    @property
    def has_ru(self) -> bool:
        return any(soil.ru for soil in self.soils)

    @property
    def bare(self) -> "Section":
        """The ground alone, to mesh for its water."""
        return replace(self, supports=(), piles=(), loads=(), within=None)

    @property
    def has_suction(self) -> bool:
        """Whether suction can add strength to some soil."""
        return self.water is not None and any(all(soil.suction) for soil in self.soils)

    @property
    def before_drawdown(self) -> "Section | None":
        """As it stood for a long time: with no earthquake, and only its permanent loads."""
        if self.water is None or self.water.before_drawdown is None:
            return None
        loads = tuple(load for load in self.loads if load.is_permanent)
        weight = self.columns.unit_weight + self.columns.drained_weight
        water, columns = self.water.before_drawdown, replace(self.columns, unit_weight=weight)
        return replace(self, water=water, columns=columns, loads=loads, kh=0.0, kv=0.0)

    def pond_pressure(self, x: Floats, y: Floats) -> Floats:
        if self.water is None:
            return np.zeros(np.shape(y))
        return self.water_unit_weight * np.maximum(elevation(self.water.pond_level, x) - y, 0.0)

    def pore_pressure(self, x: Floats, y: Floats, soil: Integers) -> Floats:
        """As it acts on the skeleton. Suction does not: it adds to cohesion."""
        return np.maximum(self.water_pressure(x, y, soil), 0.0)

    def water_pressure(self, x: Floats, y: Floats, soil: Integers) -> Floats:
        """Negative in suction."""
        pressure = np.zeros(np.shape(y))
        if self.water is not None:
            pressure = self.water_unit_weight * self.water.head_at(x, y, soil, self.ground)
        ru = self.soil_property("ru")[soil]
        if np.isnan(ru).all():
            return pressure
        return np.where(np.isnan(ru), pressure, ru * self.columns.overburden(x, y))

    def has_own_water(self, soil: Integers) -> Booleans:
        """Whether `ru` or a table of its own stands in for the water that the others share."""
        has_line = np.isin(soil, list(self.water.own_lines if self.water else ()))
        return has_line | np.isfinite(self.soil_property("ru")[soil])

    def suction_cohesion(self, x: Floats, y: Floats, soil: Integers) -> Floats:
        tan_friction, most = np.array([each.suction for each in self.soils]).T[:, soil]
        suction = -self.water_pressure(x, y, soil)
        return tan_friction * np.minimum(np.maximum(suction - self.trace_of_suction, 0.0), most)

    def strength_lost_to_water(self, x: Floats, y: Floats, soil: Integers) -> tuple[Floats, Floats]:
        """On a level plane, and the strength that is left there. Suction is a negative loss."""
        envelope, pressure = self.strength(x, y, soil), self.pore_pressure(x, y, soil)
        lost = envelope.tan_friction[0] * pressure - self.suction_cohesion(x, y, soil)
        left = envelope.shear_strength(np.maximum(self.columns.overburden(x, y) - pressure, 0.0))
        return lost * (self.soil_property("elastic")[soil] == 0), left

    @property
    def trace_of_suction(self) -> float:
        """So much, as on a seepage face, must not pass sand off as cohesive."""
        return _LEAST_SUCTION * self.units.metre * self.water_unit_weight

    @property
    def piezometric_line(self) -> Floats | None:
        return self.water.piezometric_line if self.water else None

    def surcharge(self, x: Floats, sideways: bool = False) -> Floats:
        """The sum of the loads' pressures at x; or of their tractions toward +x."""
        total = np.zeros(np.shape(x))
        for load in self.loads:
            pressures = np.array([load.left_pressure, load.right_pressure])
            pressures *= load.slant if sideways else 1.0
            total += np.interp(x, [load.left, load.right], pressures, left=0.0, right=0.0)
        return total
