"""A thin layer of weaker elements on each side of a sheet, on which the soil can slide.

A plane of bedding has one above it, with the strength of the rock and its bedding.

The layers are opened anew in each mesh, and never refined themselves. Their nodes are then always
opposite one another. If they were not, the layers would lock any shear band that crosses them.
"""

from dataclasses import dataclass, replace

import numpy as np

from fesr.mesh.beds import Bed, beds_in
from fesr.mesh.model import GROUND, Mesh, positions
from fesr.mesh.split import sides_of
from fesr.section.model import Section
from fesr.section.supports import Support
from fesr.typedefs import Booleans, Floats, Integers

# The thickness at a node is the lesser of these.
_OF_EDGE = 2e-3  # of the shorter edge of the sheet there
_OF_BED = 0.03  # the same on a bed, whose least holds all along it: thinner, and the solver stalls
_OF_NEIGHBOUR = 0.2  # of the height of the thinnest triangle there
_GRAZING = 0.1  # the sine below which ground runs so nearly along a sheet that no layer fits


@dataclass(frozen=True)
class OpenedMesh(Mesh):
    """The nodes and elements of `core` come first, in the same order."""

    core: Mesh
    core_node: Integers
    """The node that each was parted from."""
    core_element: Integers
    """The element that each lies against."""
    strength_fraction: Floats
    """By element, of the shear strength of its soil."""

    def in_core(self, pairs: Integers) -> Integers:
        """The edges of the core that these lie along."""
        pairs = self.core_node[pairs]
        return pairs[pairs[:, 0] != pairs[:, 1]]


def open_interfaces(mesh: Mesh, section: Section) -> OpenedMesh:
    if isinstance(mesh, OpenedMesh):
        return mesh
    nodes, elements = np.arange(len(mesh.points)), np.arange(len(mesh.triangles))
    opened = OpenedMesh(
        **vars(mesh),
        core=mesh,
        core_node=nodes,
        core_element=elements,
        strength_fraction=np.ones(len(elements)),
    )
    for sheet in section.weaker_sheets:
        for side in (1, -1):
            opened = _opened(opened, sheet, side, _may_open(mesh, sheet, section))
    for bed in beds_in(mesh):
        opened = _opened(opened, bed, 1 if bed.normal[1] > 0 else -1, _may_open(mesh, bed, section))
    return opened


def _may_open(mesh: Mesh, sheet: Support | Bed, section: Section) -> Integers:
    """Not at an end in the soil, within an anchorage, or where another support crosses."""
    assert sheet.interface is not None
    edges = mesh.tagged(sheet.tag)
    nodes, uses = np.unique(edges, return_counts=True)
    is_open = (uses > 1) | np.isin(nodes, mesh.tagged(GROUND))
    if sheet.interface.start:
        is_open &= (mesh.points[nodes] - sheet.start) @ sheet.direction > sheet.interface.start
    crossing = [x.tag for x in section.members if abs(x.direction @ sheet.normal) > 1e-6]
    crossing += [] if isinstance(sheet, Bed) else [bed.tag for bed in beds_in(mesh)]
    return nodes[is_open & ~np.isin(nodes, mesh.edges[np.isin(mesh.tags, crossing)])]


def _opened(mesh: OpenedMesh, sheet: Support | Bed, side: int, nodes: Integers) -> OpenedMesh:
    """The triangles on one side of a sheet move off it, and a layer fills the gap."""
    assert sheet.interface is not None
    normal, count = side * sheet.normal, len(mesh.points)
    centres = mesh.corners.mean(axis=1) - sheet.start
    is_beside = centres @ normal > 0
    if isinstance(sheet, Bed):  # the ground in front of the toe lies above its line too
        is_beside &= centres @ sheet.direction > 0
    shift = _shifts(mesh, sheet, normal, is_beside)
    nodes = nodes[shift[nodes].any(axis=1)]
    moved = np.arange(count)
    moved[nodes] = count + np.arange(len(nodes))
    triangles = np.where(is_beside[:, None], moved[mesh.triangles], mesh.triangles)
    along = mesh.tagged(sheet.tag)[:, ::side]
    layer, owners = _layer(along, moved), np.tile(_owners(along, mesh), 2)
    is_triangle = (layer != np.roll(layer, 1, axis=1)).all(axis=1)
    layer, owners = layer[is_triangle], owners[is_triangle]
    fraction = np.full(len(layer), sheet.interface.interaction)
    edges = _with_outcrops(mesh, moved, is_beside)
    return replace(
        mesh,
        points=np.vstack([mesh.points, mesh.points[nodes] + shift[nodes]]),
        triangles=np.vstack([triangles, layer]),
        zone=np.append(mesh.zone, mesh.zone[owners]),
        core_node=np.append(mesh.core_node, mesh.core_node[nodes]),
        core_element=np.append(mesh.core_element, mesh.core_element[owners]),
        strength_fraction=np.append(mesh.strength_fraction, fraction),
        edges=edges,
        tags=np.pad(mesh.tags, (0, len(edges) - len(mesh.tags)), constant_values=GROUND),
    )


def _shifts(mesh: Mesh, sheet: Support | Bed, normal: Floats, is_beside: Booleans) -> Floats:
    """By node: off the sheet, or along the ground for a node of that. 0 if it cannot move."""
    thickness, edges = np.full(len(mesh.points), np.inf), mesh.tagged(sheet.tag)
    of_edge = _OF_BED if isinstance(sheet, Bed) else _OF_EDGE
    np.minimum.at(thickness, edges, of_edge * _lengths(mesh, edges)[:, None])
    beside = mesh.triangles[is_beside]
    heights = 2 * mesh.areas[is_beside] / _lengths(mesh, sides_of(beside)).max(axis=1)
    np.minimum.at(thickness, beside, _OF_NEIGHBOUR * heights[:, None])
    way, ground = np.tile(normal, (len(thickness), 1)), mesh.tagged(GROUND)
    way[ground] = 0.0
    ground = ground[is_beside[_owners(ground, mesh)]]
    for node, other in (ground.T, ground.T[::-1]):
        along = (mesh.points[other] - mesh.points[node]) / _lengths(mesh, ground)[:, None]
        rises = along @ normal > _GRAZING
        way[node[rises]] = along[rises]
    shifts = way * np.nan_to_num(thickness, posinf=0.0)[:, None]
    return _parallel(shifts, normal, edges) if isinstance(sheet, Bed) else shifts


def _parallel(shifts: Floats, normal: Floats, edges: Integers) -> Floats:
    """Cut to the least of them. A side that is off the dip would shear the rock itself."""
    across = shifts @ normal
    least = across[edges][across[edges] > 0].min(initial=np.inf)
    return shifts * np.divide(least, across, out=np.zeros(len(across)), where=across > 0)[:, None]


def _layer(along: Integers, moved: Integers) -> Integers:
    """Two triangles on the left of each edge. One has no area at an end that stays shut."""
    start, end = along.T
    return np.vstack(
        [
            np.column_stack([start, end, moved[end]]),
            np.column_stack([start, moved[end], moved[start]]),
        ]
    )


def _with_outcrops(mesh: Mesh, moved: Integers, is_beside: Booleans) -> Integers:
    """The ground follows its triangles, and gains an edge where the layer comes out."""
    ground = np.flatnonzero(mesh.tags == GROUND)
    ground = ground[is_beside[_owners(mesh.edges[ground], mesh)]]
    edges, (start, end) = mesh.edges.copy(), mesh.edges[ground].T
    edges[ground] = moved[edges[ground]]
    added = np.vstack([np.column_stack([start, moved[start]]), np.column_stack([moved[end], end])])
    return np.vstack([edges, added[added[:, 0] != added[:, 1]]])


def _owners(edges: Integers, mesh: Mesh) -> Integers:
    """The triangle on the left of each."""
    directed = [len(mesh.points), 1]
    return positions(edges @ directed, sides_of(mesh.triangles).reshape(-1, 2) @ directed) // 3


def _lengths(mesh: Mesh, pairs: Integers) -> Floats:
    return np.linalg.norm(mesh.points[pairs[..., 1]] - mesh.points[pairs[..., 0]], axis=-1)
