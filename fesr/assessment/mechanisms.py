"""Sliding masses, from either kind of analysis: where they lie, and whether two are the same."""

from dataclasses import dataclass

import numpy as np

from fesr.notices import Notice
from fesr.schema import Point
from fesr.section.model import Section
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

_SAMPLES = 400
# A circle that misses a weak seam can still share three quarters of the area, so a modest
# overlap counts only if the two shear the same soils.
_GREAT_OVERLAP, _MODEST_OVERLAP = 0.8, 0.65
_SAME_FRACTION = 0.1  # of the width of the mass, in any one soil
_THIN_DEPTH = 0.1  # of the height of the slope
_NOTABLE_FRACTION = 0.2  # of the width of the mass


@dataclass(frozen=True)
class SlidingMass:
    """The soil between the ground and an underside that runs from left to right."""

    section: Section
    underside: tuple[Point, ...]
    direction: int

    @property
    def span(self) -> tuple[float, float]:
        x = [x for x, _ in self.underside]
        return min(x), max(x)

    @property
    def depth(self) -> float:
        return float(self.thickness(_samples(*self.span)).max())

    @property
    def is_shallow(self) -> bool:
        return self.depth < _THIN_DEPTH * self.section.height

    def thickness(self, x: Floats) -> Floats:
        left, right = self.span
        thickness = elevation(self.section.ground, x) - elevation(np.array(self.underside), x)
        return np.where((x > left) & (x < right), np.maximum(thickness, 0.0), 0.0)

    def overlap(self, other: "SlidingMass") -> float:
        """The area that two masses share over the area that they cover, if they move alike."""
        x = _samples(min(self.span + other.span), max(self.span + other.span))
        both = np.stack([self.thickness(x), other.thickness(x)])
        if self.direction != other.direction or not both.any():
            return 0.0
        return float(both.min(axis=0).sum() / both.max(axis=0).sum())

    def is_like(self, other: "SlidingMass") -> bool:
        """Two surficial slides of one face are alike, though they have no area to share."""
        both_shallow = self.is_shallow and other.is_shallow
        difference = np.abs(self._soil_fractions() - other._soil_fractions()).max()
        enough = _MODEST_OVERLAP if difference <= _SAME_FRACTION else _GREAT_OVERLAP
        return self.overlap(other) >= enough or (both_shallow and self._shares_face(other))

    def equivalents(self) -> list["SlidingMass"]:
        """Itself; and in a symmetric section its mirror image, and each half of a double slide."""
        if not _is_symmetric(self.section):
            return [self]
        middle = self.section.ground[[0, -1], 0].mean()
        image = tuple((2 * middle - x, y) for x, y in reversed(self.underside))
        found = [self, SlidingMass(self.section, image, -self.direction)]
        for direction in (-1, 1):
            half = tuple(point for point in self.underside if direction * (point[0] - middle) >= 0)
            if 1 < len(half) < len(self.underside):
                underside = _to_the_ground(half, direction, self.section)
                found.append(SlidingMass(self.section, underside, direction))
        return found

    def describe(self) -> Notice:
        unit, (left, right), depth = self.section.units.length, self.span, self.depth
        soils = self._soils_sheared() if len(self.section.soils) > 1 else []
        return Notice("place_of_slide", left=left, right=right, depth=depth, unit=unit, soils=soils)

    def _shares_face(self, other: "SlidingMass") -> bool:
        """Whether they move alike, on ground that falls without a break from one to the other."""
        gap_left, gap_right = max(self.span[0], other.span[0]), min(self.span[1], other.span[1])
        ground = elevation(self.section.ground, np.linspace(gap_left, gap_right, _SAMPLES))
        unbroken = gap_left <= gap_right or bool((self.direction * np.diff(ground) > 0).all())
        return self.direction == other.direction and unbroken

    def _soil_fractions(self) -> Floats:
        """For each soil, the fraction of the underside's width that lies in it."""
        x = _samples(*self.span)
        soils = self.section.columns.soil_at(x, elevation(np.array(self.underside), x))
        return np.bincount(soils[soils >= 0], minlength=len(self.section.soils)) / len(x)

    def _soils_sheared(self) -> list[str]:
        soils, fractions = self.section.soils, self._soil_fractions()
        order = np.argsort(-fractions, kind="stable")
        notable = [soils[soil] for soil in order if fractions[soil] >= _NOTABLE_FRACTION]
        return [soil.name for soil in notable if not soil.elastic]


def _to_the_ground(half: tuple[Point, ...], direction: int, section: Section) -> tuple[Point, ...]:
    """Half of a double slide goes on past the middle, where it rises through the other at 45°."""
    x, y = half[0] if direction > 0 else half[-1]
    depth = float(elevation(section.ground, x)) - y
    return tuple(sorted([*half, (x - direction * depth, y + depth)]))


def _is_symmetric(section: Section) -> bool:
    """In its ground, soils, water and loads, as far as a grid of points shows."""
    x = _samples(*section.ground[[0, -1], 0])
    ground, base = elevation(section.ground, x), elevation(section.base, x)
    heights = (np.arange(20)[:, None] + 1 / np.e) / 20  # none is likely to be on a boundary
    grid_x, y = np.broadcast_arrays(x, base + heights * (ground - base))
    soil = section.columns.soil_at(grid_x, y)
    fields = (ground, base, section.surcharge(x), soil, section.pore_pressure(grid_x, y, soil))
    return not (section.members or section.within) and all(
        np.allclose(field, field[..., ::-1], rtol=0, atol=1e-3 * np.ptp(field) + 1e-9)
        for field in fields
    )


def _samples(left: float, right: float) -> Floats:
    return left + (right - left) * (np.arange(_SAMPLES) + 0.5) / _SAMPLES
