"""A support as the solvers know it: a straight line with a bar, a bond and a head."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

import numpy as np

from fesr.section.beams import Beam
from fesr.typedefs import Floats, Integers

Capacity = Literal["bar", "pullout", "plate"]
"""The bar in tension; the bond behind a point; the plate and the bond in front of it."""
CAPACITIES: tuple[Capacity, ...] = get_args(Capacity)


class Bar(NamedTuple):
    capacity: float
    axial_stiffness: float
    takes_compression: bool = True


class Bond(NamedTuple):
    stations: Floats
    """Distances from the head, from 0 to the tip, between which the bond is linear."""
    strength: Floats
    """Force per unit length halfway between each two stations; 0 over a free length."""
    gradient: Floats | float = 0.0

    @classmethod
    def linear(cls, stations: Floats, at_ends: Floats) -> "Bond":
        """`at_ends` is (stretches, 2)."""
        return cls(stations, at_ends.mean(axis=1), np.diff(at_ends)[:, 0] / np.diff(stations))

    def stretch(self, distance: Floats) -> Integers:
        return np.searchsorted(self.stations[1:-1], distance)

    def at(self, distance: Floats, stretch: Integers) -> Floats:
        middle = (self.stations[stretch] + self.stations[stretch + 1]) / 2
        gradient = np.broadcast_to(self.gradient, self.strength.shape)[stretch]
        return np.maximum(self.strength[stretch] + gradient * (distance - middle), 0.0)

    def in_front(self, distance: Floats) -> Floats:
        """The capacity between the head and each distance from it."""
        total = np.concatenate([[0.0], np.cumsum(self.strength * np.diff(self.stations))])
        distance = np.clip(distance, 0.0, self.stations[-1])
        stretch = self.stretch(distance)
        start = self.stations[stretch]
        return total[stretch] + (distance - start) * self.at((start + distance) / 2, stretch)

    def with_more(self, strength: float, length: float) -> "Bond":
        """Stronger by so much over a length from the head."""
        stations = np.union1d(self.stations, [length])
        ends = np.column_stack([stations[:-1], stations[1:]])
        own = self.at(ends, self.stretch(ends.mean(axis=1, keepdims=True)))
        return Bond.linear(stations, own + strength * (ends[:, :1] < length))


class Interface(NamedTuple):
    """The soil on both sides of a sheet."""

    interaction: float
    """The fraction of its shear strength that it has along the sheet."""
    start: float = 0.0
    """The distance from the head up to which it is anchored, and cannot slide."""


class Head(NamedTuple):
    capacity: float
    bearing: tuple[float, float, float]
    """Chainage along the ground of the start of the bearing stretch, the head, and its end."""
    faced: tuple[float, float] | None = None
    """Under a facing, the chainages of the ends of the whole face that it is on."""
    beam: Beam | None = None
    """The facing that it is fixed to. With none, it spreads its force over the stretch itself."""
    limits: tuple[tuple[str, float], ...] = ()
    """On a beam, each way in which it can fail. `capacity` is the least."""
    spans: tuple[float, float] = (0.0, 0.0)
    """On a beam, how far it is to the heads to the left and right; 0 where the beam overhangs."""
    covers_face: bool = True
    """If not, the stretch still counts as bare ground, on which a thin slide is a real one."""

    @property
    def is_on_face(self) -> bool:
        return self.bearing[2] > self.bearing[0]


NO_HEAD = Head(0.0, (0.0, 0.0, 0.0), covers_face=False)


@dataclass(frozen=True)
class Support:
    """Capacities are those of one support; divide by `spacing` for a unit width of slope."""

    kind: str
    """The table of the case that it comes from, under whose name its results stand."""
    number: int
    """From 1: nails, anchors and geosynthetics in turn, each in the order of the case file."""
    start: Floats
    direction: Floats
    """The unit vector from head to tip."""
    length: float
    spacing: float
    active: bool
    """Whether its capacities are spared the factor."""
    bar: Bar
    bond: Bond
    head: Head
    interface: Interface | None = None
    """Only a sheet has one."""
    is_tangent: bool = False
    """Whether it pulls along a slip surface, and not along itself."""
    prestress: float = 0.0

    @property
    def tag(self) -> int:
        """Of its edges in a mesh."""
        return self.number

    @property
    def name(self) -> str:
        return f"{self.kind.removesuffix('s')} {self.number}"

    @property
    def normal(self) -> Floats:
        return self.direction[::-1] * [-1, 1]

    @property
    def corners(self) -> Floats:
        """The points at which a mesh must have nodes."""
        return self.points(self.bond.stations)

    def points(self, distance: Floats) -> Floats:
        return self.start + distance[:, None] * self.direction

    @property
    def tip(self) -> Floats:
        return self.start + self.length * self.direction

    def capacities(self, distance: Floats) -> dict[Capacity, Floats]:
        """What limits the force at each distance from the head. The last distance is the tip's."""
        in_front = self.bond.in_front(distance)
        return {
            "bar": np.full(len(distance), self.bar.capacity),
            "pullout": in_front[-1] - in_front,
            "plate": self.head.capacity + in_front,
        }
