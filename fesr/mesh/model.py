"""A mesh of three-node triangles that knows its zones, boundaries and supports."""

from dataclasses import dataclass

import numpy as np

from fesr.section.model import Section
from fesr.section.polylines import just_inside
from fesr.typedefs import Floats, Integers

MOST_ELEMENTS = 200_000

# What a tagged edge lies on. An edge of a support has the support's `tag`, from 1 up.
GROUND, SIDE, BASE = -1, -2, -3
FIRST_BED = -4  # and down


@dataclass(frozen=True)
class Mesh:
    points: Floats
    """(nodes, 2), in the case's coordinates."""
    triangles: Integers
    """(elements, 3), anticlockwise."""
    zone: Integers
    """Each triangle's index into `Section.zones`."""
    edges: Integers
    """(tagged edges, 2). Those on the rim run anticlockwise round the body."""
    tags: Integers

    def tagged(self, tag: int) -> Integers:
        return self.edges[self.tags == tag]

    @property
    def corners(self) -> Floats:
        """(elements, 3, 2)"""
        return self.points[self.triangles]

    @property
    def areas(self) -> Floats:
        return signed_areas(self.corners)

    @property
    def shape_gradients(self) -> Floats:
        """(elements, 3, 2): the gradient of the linear function that is 1 at one corner."""
        opposite = np.roll(self.corners, -2, axis=1) - np.roll(self.corners, -1, axis=1)
        return opposite[..., ::-1] * [-1, 1] / (2 * self.areas[:, None, None])

    def soil(self, section: Section) -> Integers:
        return np.array([zone.soil for zone in section.zones])[self.zone]

    def unit_weight(self, section: Section) -> Floats:
        return np.array([zone.unit_weight for zone in section.zones])[self.zone]

    def pore_pressure(self, section: Section) -> Floats:
        """(elements, 3): at the corners, seen from inside, since it may jump between elements."""
        x, y = self.corners.transpose(2, 0, 1)
        x = just_inside(x, section.tolerance)
        return section.pore_pressure(x, y, np.repeat(self.soil(section)[:, None], 3, axis=1))


def signed_areas(corners: Floats) -> Floats:
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2


def edge_keys(edges: Integers, nodes: int) -> Integers:
    """One integer for each pair of nodes, the same in either order."""
    return edges.min(axis=-1) * nodes + edges.max(axis=-1)


def positions(wanted: np.ndarray, among: np.ndarray) -> Integers:
    """The position of each wanted value, or -1."""
    order = np.argsort(among)
    position = order[np.minimum(np.searchsorted(among[order], wanted), len(among) - 1)]
    return np.where(among[position] == wanted, position, -1)
