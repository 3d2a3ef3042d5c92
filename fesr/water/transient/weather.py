"""Rain and the reservoirs at any time, and what they impose on the rim of a mesh."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from fesr.case.actions import Seepage
from fesr.case.model import Case
from fesr.case.transient import Transient
from fesr.mesh.model import GROUND, Mesh
from fesr.schema import Point
from fesr.section.model import Section
from fesr.section.polylines import elevation
from fesr.typedefs import Booleans, Floats
from fesr.water.reservoirs import Reservoir, reservoirs_at, rim_conditions
from fesr.water.transient.richards import Conditions


@dataclass(frozen=True)
class Weather:
    """Time is in days. A sudden change comes just after its day."""

    start: Seepage
    given: Transient

    @classmethod
    def of(cls, case: Case) -> Self:
        assert case.transient and case.water and case.water.seepage
        return cls(case.water.seepage, case.transient)

    @cached_property
    def left(self) -> Floats:
        return _record(self.start.left, self.given.left)

    @cached_property
    def right(self) -> Floats:
        return _record(self.start.right, self.given.right)

    @cached_property
    def rain(self) -> Floats:
        """The antecedent rain goes on until the first rate that is given."""
        return _record(self.given.antecedent_rain, self.given.rain)

    @property
    def stops(self) -> Floats:
        """The days that are asked for, and those on which anything turns."""
        turns = self.rain[1:, 0][np.diff(self.rain[:, 1]) != 0]
        days = np.unique([*self.given.days, *self.left[:, 0], *self.right[:, 0], *turns])
        return days[(days > 0) & (days <= self.given.days[-1])]

    def levels(self, day: float) -> tuple[float, float]:
        left, right = (float(elevation(each, day, "left")) for each in (self.left, self.right))
        return (left, right) if day > 0 else (self.start.left, self.start.right)

    def rate(self, day: float) -> float:
        """Of the rain that fell just before."""
        return float(self.rain[max(int(np.searchsorted(self.rain[:, 0], day)) - 1, 0), 1])


def _record(first: float, points: tuple[Point, ...] | None) -> Floats:
    return np.array([(0.0, first), *(points or ())])


@dataclass(frozen=True)
class MeshRim:
    weather: Weather
    section: Section
    mesh: Mesh

    def reservoirs(self, day: float) -> tuple[Reservoir, Reservoir]:
        return reservoirs_at(self.section, *self.weather.levels(day))

    def __call__(self, day: float) -> Conditions:
        """Of a step that ends on this day."""
        rim = rim_conditions(self.mesh, self.reservoirs(day), 3 * self.section.tolerance, False)
        ceiling = np.where(self._is_sealed, np.inf, rim.head - self.mesh.points[:, 1])
        rate = self.weather.rate(day) * self.section.units.depth_of_rain
        load = (self.weather.given.b_bar or 0.0) * self.pond_depth(day)
        return Conditions(ceiling, rim.fed, rate * self._plan_width * ~rim.fed, load)

    def pond_depth(self, day: float) -> Floats:
        """On the ground above each node."""
        x, depth = self.mesh.points[:, 0], np.zeros(len(self.mesh.points))
        for pond in self.reservoirs(day):
            under = (x >= pond.span[0]) & (x <= pond.span[1])
            depth[under] = np.maximum(pond.level - elevation(self.section.ground, x[under]), 0.0)
        return depth

    @cached_property
    def _plan_width(self) -> Floats:
        edges = self.mesh.tagged(GROUND)
        half = np.ptp(self.mesh.points[edges, 0], axis=1) / 2
        return np.bincount(edges.ravel(), np.repeat(half, 2), len(self.mesh.points)).astype(float)

    @cached_property
    def _is_sealed(self) -> Booleans:
        """A side is a cut through ground that goes on, so rain that perches cannot drain from it.

        Below the highest level it stays open, as it is in steady seepage.
        """
        highest = max(self.weather.left[:, 1].max(), self.weather.right[:, 1].max())
        is_sealed = self.mesh.points[:, 1] > highest + 3 * self.section.tolerance
        is_sealed[self.mesh.tagged(GROUND)] = False
        return is_sealed
