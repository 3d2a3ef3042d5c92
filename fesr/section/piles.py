"""A row of piles as the solvers know it. docs/theory/supports.md derives its resistance."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

import numpy as np
from scipy import sparse

from fesr.section.beams import Beam, Chain
from fesr.section.supports import Bond
from fesr.typedefs import Floats

FIRST_TAG = 10_000  # in a mesh, beyond the number of any other support
_DEPTHS, _POINTS, _HALVINGS = 129, 96, 30
_TO_HINGE = 6  # edges of a mesh between a slip surface and a hinge
_EDGES = (150, 12)  # the most and the fewest along a pile
_AT_LIMIT = 1e-3

PileLimit = Literal["soil", "shear", "moment"]


class Resistance(NamedTuple):
    """What one pile can carry across a slip surface at each depth below its top."""

    depth: Floats
    shear: Floats
    lever: Floats
    """How far above the slip surface that force acts on the sliding mass."""


@dataclass(frozen=True)
class PileRow:
    """Vertical beams that take only sideways load. Capacities are those of one pile."""

    kind: ClassVar[str] = "piles"

    number: int
    """From 1, in the order of the case file."""
    start: Floats
    """The top."""
    length: float
    spacing: float
    active: bool
    """Whether its capacities are spared the factor."""
    width: float
    young_modulus: float
    shear: float
    moment: float
    push: Bond
    """The force per unit length at which the soil flows past a pile, from the top down."""

    @property
    def tag(self) -> int:
        return FIRST_TAG + self.number

    @property
    def name(self) -> str:
        return f"pile row {self.number}"

    @property
    def direction(self) -> Floats:
        return np.array([0.0, -1.0])

    @property
    def tip(self) -> Floats:
        return self.start + self.length * self.direction

    @property
    def corners(self) -> Floats:
        """The points at which a mesh must have nodes.

        Refinement follows the soil's strain alone. So these are close enough from the start to
        place a hinge, whose distance from a slip surface the push and the moment set.
        """
        stations = self.push.stations
        to_hinge = np.sqrt(2 * self.moment / np.maximum(self.push.strength, 1e-30))
        size = np.clip(to_hinge / _TO_HINGE, *self.length / np.array(_EDGES))
        counts = np.ceil(np.diff(stations) / size - 1e-6).astype(int)
        depths = map(np.linspace, stations[:-1], stations[1:], counts + 1)
        inner = np.concatenate([each[:-1] for each in depths])
        return self.start + np.append(inner, self.length)[:, None] * self.direction

    def chain(self, depths: Floats) -> Chain:
        """Shear in each link, then the moment at each hinge, per unit width of slope.

        The unknowns are the pile's x at each depth, then the rotation of each link.
        """
        # A plate of this thickness and modulus bends like the row of round piles.
        modulus = self.young_modulus * 3 * np.pi / 16 * self.width / self.spacing
        limits = 0.0, self.shear / self.spacing, self.moment / self.spacing
        beam = Beam(0.0, self.length, self.width, modulus, *limits, self.active)
        whole, count = beam.chain(np.outer(depths, self.direction)), len(depths)
        sideways = np.r_[0 : 2 * count : 2, 2 * count : 3 * count - 1]
        rows = slice(count - 1, None)
        return Chain(whole.stretch[rows][:, sideways], whole.stiffness[rows], whole.capacity[rows])

    def in_soil(self, depths: Floats, shear_modulus: Floats | float) -> Chain:
        """A spring from the pile to each node of three-node edges, and then `chain`.

        The soil's x at each node comes first among the unknowns.
        """
        own, same = self.chain(depths), sparse.eye_array(len(depths))
        contact = sparse.hstack([same, sparse.csr_array((len(depths), len(depths) - 1))])
        size = _at_nodes(np.diff(depths[::2]))
        capacity = _at_nodes(np.diff(self.push.in_front(depths[::2])))
        return Chain(
            sparse.block_array([[-same, contact], [None, own.stretch]], format="csr"),
            np.append(4 * shear_modulus * size / self.spacing, own.stiffness),
            np.append(capacity / self.spacing, own.capacity),
        )

    @cached_property
    def resistance(self) -> Resistance:
        """The greatest shear for which both parts of a pile with free ends are in balance."""
        depth = np.linspace(0, self.length, _DEPTHS)
        above, below = _Part.of(self, depth, 0.0), _Part.of(self, depth, self.length)
        low, high = 0 * depth, np.minimum(np.minimum(above.whole, below.whole), self.shear)
        for _ in range(_HALVINGS):
            shear = (low + high) / 2
            holds = above.least_moment(shear) + below.least_moment(shear) <= 0
            low, high = np.where(holds, shear, low), np.where(holds, high, shear)
        # Of the moments that both parts can bear, the one nearest to none.
        moment = np.minimum(np.maximum(above.least_moment(low), 0.0), -below.least_moment(low))
        return Resistance(depth, high, np.divide(moment, low, out=0 * low, where=low > 0))

    def available(self, depth: float) -> float:
        return float(np.interp(depth, self.resistance.depth, self.resistance.shear))

    def limit_at(self, depth: float) -> PileLimit:
        """What sets the resistance to a slip surface at this depth."""
        if self.available(depth) > (1 - _AT_LIMIT) * self.shear and self.has_limit("shear"):
            return "shear"
        is_lower = self.available(depth) < (1 - _AT_LIMIT) * self._rigid.available(depth)
        return "moment" if is_lower else "soil"

    def has_limit(self, name: Literal["shear", "moment"]) -> bool:
        """Whether that is low enough for the soil to reach it."""
        return bool(getattr(self, name) < most_from_soil(self.push)[name])

    @cached_property
    def _rigid(self) -> "PileRow":
        return replace(self, moment=np.inf)


def most_from_soil(push: Bond) -> dict[str, float]:
    """A shear and a moment that no push of the soil can exceed."""
    whole = float(push.in_front(push.stations)[-1])
    return {"shear": whole, "moment": whole * float(push.stations[-1])}


class _Part(NamedTuple):
    """A pile from each of some depths to one of its ends."""

    pile: PileRow
    distance: Floats
    """(depths, points): from the cut."""
    push: Floats
    """The most that the soil can give over that distance."""

    @classmethod
    def of(cls, pile: PileRow, depth: Floats, end: float) -> "_Part":
        # Closer together at the cut, where a hinge in a slender pile forms.
        along = depth[:, None] + np.outer(end - depth, np.linspace(0, 1, _POINTS) ** 2)
        push = pile.push.in_front(along)
        return cls(pile, np.abs(along - along[:, :1]), np.abs(push - push[:, :1]))

    @property
    def whole(self) -> Floats:
        return self.push[:, -1]

    def least_moment(self, shear: Floats) -> Floats:
        """At the cut. The soil takes the shear off as fast as it can, and then holds the end."""
        falling, returning = shear[:, None] - self.push, self.push - self.whole[:, None]
        along = np.maximum(np.maximum(falling, returning), -self.pile.shear)
        lengths = np.diff(self.distance)
        forward, back = (
            ((part[:, :-1] + part[:, 1:]) / 2 * lengths).sum(axis=1)
            for part in (np.maximum(along, 0.0), np.maximum(-along, 0.0))
        )
        return forward - np.minimum(back, self.pile.moment)


def _at_nodes(by_edge: Floats) -> Floats:
    """Shared among the start, middle and end of each edge, by Simpson's rule."""
    nodes = 2 * np.arange(len(by_edge))[:, None] + np.arange(3)
    return np.bincount(nodes.ravel(), np.outer(by_edge, [1, 4, 1]).ravel() / 6).astype(float)
