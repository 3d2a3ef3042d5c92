"""The edges of the ground, with what acts on each and just under it."""

from typing import NamedTuple

import numpy as np
import shapely

from fesr.mesh.model import GROUND, Mesh, positions
from fesr.mesh.split import sides_of
from fesr.section.model import Section
from fesr.section.pressures import pond_pressure, surcharge_pressure
from fesr.typedefs import Booleans, Floats, Integers


class Facing(NamedTuple):
    """The edges that one support's head presses on, and the direction in which it does."""

    edges: Booleans
    direction: Floats
    is_beam: bool
    """A beam presses where and how the soil needs it to, whatever that direction."""


class Surface(NamedTuple):
    """One row for each edge, from left to right. Pairs are its left and right ends."""

    ends: Floats
    along: Floats
    """The unit vector from left to right."""
    soil: Integers
    unit_weight: Floats
    seepage_force: Floats
    """Per unit volume: the pore pressure's gradient, reversed."""
    surcharge: Floats
    sideways: Floats
    """The traction of inclined loads toward +x, likewise per unit of plan width."""
    sealed: Booleans
    """Pressed on by water that the soil's pores do not share."""
    loose: Booleans
    """With no cohesion and no load."""
    facings: list[Facing]

    @property
    def inward(self) -> Floats:
        return self.along[:, ::-1] * [1, -1]

    @property
    def faced(self) -> Booleans:
        return np.logical_or.reduce(
            [np.zeros(len(self.ends), bool), *(x.edges for x in self.facings)]
        )

    def leans(self, force: Floats, sine: Floats) -> Booleans:
        """Whether a force is further from the normal than a friction angle of this sine."""
        return np.abs((force * self.along).sum(axis=1)) > sine * np.linalg.norm(force, axis=-1)

    def confined(self, sine: Floats) -> Booleans:
        """Loose soil bears no facing that slips on it, and no pressure next to where it is bare."""
        beams = [facing.edges for facing in self.facings if facing.is_beam]
        holding = [
            facing.edges
            for facing in self.facings
            if not (facing.edges & self.loose & self.leans(facing.direction, sine)).any()
        ]
        while True:
            confined = np.logical_or.reduce([self.sealed, *beams, *holding])
            near_bare = np.convolve(self.loose & ~confined, [1, 1, 1])[1:-1] > 0
            still = [edges for edges in holding if not (edges & self.loose & near_bare).any()]
            if len(still) == len(holding):
                return confined
            holding = still


def ground_surface(mesh: Mesh, section: Section) -> Surface:
    edges, chainage = _ordered_edges(mesh, section)
    element, side = _owners(edges, mesh)
    ends, pore_pressure = mesh.points[edges], mesh.pore_pressure(section)[element]
    span = ends[:, 0] - ends[:, 1]
    length = np.linalg.norm(span, axis=1)
    at_ends = np.take_along_axis(pore_pressure, np.column_stack([side, (side + 1) % 3]), axis=1)
    sealed = (pond_pressure(ends, section) - at_ends).min(axis=1)
    soil, surcharge = mesh.soil(section)[element], surcharge_pressure(ends, section)[:, ::-1]
    x, y = ends.mean(axis=1).T
    is_strong = section.has_cohesion(x, y, soil) | (section.soil_property("elastic")[soil] > 0)
    return Surface(
        ends=ends[:, ::-1],
        along=span / length[:, None],
        soil=soil,
        unit_weight=mesh.unit_weight(section)[element],
        seepage_force=-np.einsum("ek,ekc->ec", pore_pressure, mesh.shape_gradients[element]),
        surcharge=surcharge,
        sideways=surcharge_pressure(ends, section, sideways=True)[:, ::-1],
        sealed=sealed > 1e-4 * section.water_unit_weight * length,
        loose=~is_strong & (surcharge.max(axis=1) == 0),
        facings=_facings(chainage, section),
    )


def _ordered_edges(mesh: Mesh, section: Section) -> tuple[Integers, Floats]:
    """The ground's edges, and the chainage of their middles."""
    edges = mesh.tagged(GROUND)
    # Edges that are only the rounding of a corner have no direction to speak of.
    length = np.linalg.norm(np.diff(mesh.points[edges], axis=1)[:, 0], axis=1)
    edges = edges[length > 1000 * section.tolerance]
    middles = shapely.points(mesh.points[edges].mean(axis=1))
    chainage = shapely.LineString(section.ground).project(middles)
    order = np.argsort(chainage)
    return edges[order], chainage[order]


def _owners(edges: Integers, mesh: Mesh) -> tuple[Integers, Integers]:
    """The element of each edge of the rim, and which of its sides it is."""
    directed = [len(mesh.points), 1]
    sides = sides_of(mesh.triangles).reshape(-1, 2) @ directed
    return np.divmod(positions(edges @ directed, sides), 3)


def _facings(chainage: Floats, section: Section) -> list[Facing]:
    return [
        Facing(
            (chainage > x.head.bearing[0]) & (chainage < x.head.bearing[2]),
            x.direction,
            x.head.beam is not None,
        )
        for x in section.supports
        if x.head.covers_face and min(x.head.capacity, x.bar.capacity, x.bond.strength.max()) > 0
    ]
