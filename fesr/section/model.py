"""What a section consists of. Coordinates and units are the case's own."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fesr.section.columns import Columns, Zone
from fesr.section.polylines import elevation
from fesr.typedefs import Booleans, Floats, Integers
from fesr.units import Units


@dataclass(frozen=True)
class Soil:
    """A material with every default filled in. Angles are degrees."""

    name: str
    unit_weight: float
    saturated_unit_weight: float
    cohesion: float
    cohesion_gradient: float
    cohesion_datum: float
    friction_angle: float
    dilation_angle: float | None
    tensile_strength: float
    """Infinite when there is no cut-off."""
    young_modulus: float
    poisson_ratio: float
    ru: float | None
    permeability: float | None
    elastic: bool


@dataclass(frozen=True)
class Groundwater:
    table: Floats
    """From side to side of the model. Where it is above the ground, water is ponded."""
    seepage_pressure: Callable[[Floats, Floats], Floats] | None = None
    """The pore pressure at (x, y), in place of the vertical head below the table."""


@dataclass(frozen=True)
class StripLoad:
    """Vertical pressure per unit of plan width, linear from one end to the other."""

    left: float
    right: float
    left_pressure: float
    right_pressure: float
    is_permanent: bool = False


@dataclass(frozen=True)
class Nail:
    """One nail. Capacities are per nail; divide by `spacing` for a unit width of slope."""

    number: int
    """From 1, in the order of the case file."""
    head: Floats
    direction: Floats
    """The unit vector from head to tip."""
    length: float
    spacing: float
    tensile_capacity: float
    plate_capacity: float
    stations: Floats
    """Distances from the head, from 0 to `length`, between which the bond is constant."""
    bond_strength: Floats
    """Force per unit length between each two stations; 0 over a free length."""
    axial_stiffness: float
    active: bool
    bearing: tuple[float, float, float]
    """Chainage along the ground of the start of the bearing stretch, the head, and its end."""
    faced: tuple[float, float] | None = None
    """Under a facing, the chainages of the ends of the whole face that it is on."""

    @property
    def tip(self) -> Floats:
        return self.head + self.length * self.direction

    def bond_in_front(self, distance: Floats) -> Floats:
        """The bond capacity between the head and each distance from it."""
        total = np.concatenate([[0.0], np.cumsum(self.bond_strength * np.diff(self.stations))])
        return np.interp(distance, self.stations, total)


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
    nails: tuple[Nail, ...]
    kh: float
    kv: float
    min_depth: float
    within: tuple[float, float] | None
    """The range of x in which a slide must lie, cut to the model. Soil beyond it never fails."""
    tolerance: float
    """Corners of zones lie on a grid of this size, so points nearer than this are one point."""
    warnings: tuple[str, ...]

    @property
    def height(self) -> float:
        """From the lowest ground to the highest; 0 for level ground."""
        return float(np.ptp(self.ground[:, 1]))

    @property
    def sliding_directions(self) -> tuple[int, ...]:
        """The signs of x toward which the ground falls somewhere; both for level ground."""
        rise = np.diff(self.ground[:, 1])
        return tuple(sign for sign in (-1, 1) if (sign * rise < 0).any()) or (-1, 1)

    def is_left_out(self, x: Floats) -> Booleans:
        """Whether each x is beyond `within`."""
        left, right = self.within or (-np.inf, np.inf)
        return (x < left) | (x > right)

    def soil_property(self, name: str) -> Floats:
        """One attribute of every soil, with NaN for `None`."""
        return np.array([getattr(soil, name) for soil in self.soils], dtype=float)

    def cohesion(self, y: Floats, soil: Integers) -> Floats:
        depth = np.maximum(self.soil_property("cohesion_datum")[soil] - y, 0.0)
        gradient = self.soil_property("cohesion_gradient")[soil]
        return np.maximum(self.soil_property("cohesion")[soil] + gradient * depth, 0.0)

    def water_pressure(self, x: Floats, y: Floats) -> Floats:
        """The pressure of the vertical head below the table; on the ground, that of a pond."""
        if self.water is None:
            return np.zeros(np.shape(y))
        return self.water_unit_weight * np.maximum(elevation(self.water.table, x) - y, 0.0)

    def pore_pressure(self, x: Floats, y: Floats, soil: Integers) -> Floats:
        if self.water is not None and self.water.seepage_pressure is not None:
            pressure = self.water.seepage_pressure(x, y)
        else:
            pressure = self.water_pressure(x, y)
        ru = self.soil_property("ru")[soil]
        if np.isnan(ru).all():
            return pressure
        return np.where(np.isnan(ru), pressure, ru * self.columns.overburden(x, y))

    def surcharge(self, x: Floats) -> Floats:
        """The sum of the loads' pressures at x."""
        total = np.zeros(np.shape(x))
        for load in self.loads:
            pressures = [load.left_pressure, load.right_pressure]
            total += np.interp(x, [load.left, load.right], pressures, left=0.0, right=0.0)
        return total
