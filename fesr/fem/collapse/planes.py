"""Bedding planes as extra rows of stress, so that the cones of the soil serve for them too.

A plane's row holds its normal and its shear stress, where a point's has the centre and the radius
of Mohr's circle. What is found for those rows is then added to the points that they belong to.
"""

from typing import NamedTuple

import numpy as np

from fesr.section.model import Plane
from fesr.typedefs import Floats, Integers

_UPPER = np.triu_indices(3)


class PlaneRows(NamedTuple):
    planes: list[tuple[Plane, Integers]]
    """Each with the points that it passes through."""

    @property
    def points(self) -> Integers:
        return np.concatenate([np.zeros(0, np.int64), *(points for _, points in self.planes)])

    def strength(self) -> Floats:
        """(2, rows): cohesion and tan phi."""
        each = np.reshape([plane[1:] for plane, _ in self.planes], (-1, 2))
        return np.repeat(each, [len(points) for _, points in self.planes], axis=0).T

    def with_stresses(self, stress: Floats) -> Floats:
        if not self.planes:
            return stress
        return np.vstack([stress, *(stress[at] @ plane.resolution.T for plane, at in self.planes)])

    def with_room(self, values: Floats) -> Floats:
        """The same array if there are no planes, for a kernel to change in place."""
        return np.pad(values, ((0, len(self.points)), (0, 0))) if self.planes else values

    def gathered(self, values: Floats) -> Floats:
        """Strains, or compliances as the upper triangles of their matrices, by point."""
        own, *others = np.split(values, self._starts(len(values)))
        for (plane, points), rows in zip(self.planes, others, strict=True):
            turn = plane.resolution
            own[points] += rows @ (turn if values.shape[1] == 3 else _of_matrices(turn))
        return own

    def _starts(self, rows: int) -> Integers:
        counts = np.array([len(points) for _, points in self.planes], np.int64)
        return rows - np.cumsum(counts[::-1])[::-1]


def _of_matrices(turn: Floats) -> Floats:
    """(6, 6): takes the upper triangle of a symmetric C to that of turn' C turn."""
    units = np.zeros((6, 3, 3))
    units[np.arange(6), *_UPPER] = units[np.arange(6), *_UPPER[::-1]] = 1.0
    return (turn.T @ units @ turn)[:, *_UPPER]
