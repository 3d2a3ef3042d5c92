"""Refining a mesh where the two bounds disagree."""

import numpy as np

from fesr.bounds.program import Solution
from fesr.bounds.sides import list_sides
from fesr.bounds.strength import corner_means
from fesr.mesh.fans import corner_angles, halve, open_fans
from fesr.mesh.interfaces import OpenedMesh
from fesr.mesh.model import Mesh, edge_keys
from fesr.mesh.split import sides_of
from fesr.typedefs import Floats, Integers

# The tuned ones are measured in docs/verification/constants.md.
_GROWTH = 0.5  # new triangles for each old one
_ROUNDNESS = 0.3  # the weight of an edge's mere length, where the lower bound asks for more
_PINNING = 0.25  # of the lower bound's plastic flow, at one node
_FINEST_FAN = 8.0  # degrees


def refine_where_apart(mesh: OpenedMesh, lower: Solution, upper: Solution, shortest: float) -> Mesh:
    """Halve the edges that hold most of the gap, but none shorter than `shortest`."""
    sides = list_sides(mesh)
    by_side = _side_scores(lower, upper, sides.lengths.reshape(-1, 3)).ravel()
    is_long = sides.lengths > shortest
    pairs = mesh.core_node[sides.nodes]
    keys = edge_keys(pairs, len(mesh.points))
    _, first, edge = np.unique(keys, return_index=True, return_inverse=True)
    score = np.bincount(edge, by_side * is_long * (pairs[:, 0] != pairs[:, 1]))
    chosen = np.argsort(-score, kind="stable")[: int(_GROWTH / 2 * len(mesh.core.triangles))]
    finer = halve(mesh.core, pairs[first[chosen[score[chosen] > 0]]])
    for node in np.unique(mesh.core_node[_pinning_nodes(mesh, lower)]):
        finer = _close_in(finer, node, shortest)
    return finer


def _pinning_nodes(mesh: Mesh, lower: Solution) -> Integers:
    """Single points that hold the lower bound down, such as the edge of a load on weak soil.

    The stress needs a finer fan there, and the upper bound needs very small triangles to fail
    there too. A node that can hold no stress has no flow itself, and shows in its neighbours'.
    """
    flow = _fractions(lower.flow[..., 0].sum(axis=0))
    nodes = mesh.triangles.ravel()
    at_node = np.bincount(nodes, flow)
    around = np.bincount(nodes, np.repeat(flow.reshape(-1, 3).sum(axis=1), 3))
    stressless = np.bincount(nodes, lower.flow.any(axis=(0, 2))) == 0
    return np.flatnonzero((at_node > _PINNING) | (stressless & (around > 3 * _PINNING)))


def _close_in(mesh: Mesh, node: int, shortest: float) -> Mesh:
    """A finer fan about a node, and two smaller rings inside it."""
    mesh = open_fans(mesh, (mesh.triangles == node) & (corner_angles(mesh) > _FINEST_FAN))
    for _ in range(2):
        sides = sides_of(mesh.triangles)
        spokes = sides[(sides == node).any(axis=2)]
        lengths = np.linalg.norm(mesh.points[spokes[:, 0]] - mesh.points[spokes[:, 1]], axis=1)
        mesh = halve(mesh, spokes[lengths > shortest])
    return mesh


def _side_scores(lower: Solution, upper: Solution, lengths: Floats) -> Floats:
    """(elements, 3): each triangle's fraction of the gap, shared out among its sides."""
    unused = np.stack([corner_means(cone) for cone in lower.reserve])
    by_upper, by_lower = _idle_work(upper.flow, unused), _idle_work(lower.flow, upper.reserve)
    # Cutting the side along which strain changes most draws triangles out along a shear band.
    strain = upper.flow.sum(axis=0).reshape(-1, 3, 3)
    across = _fractions(((np.roll(strain, -1, axis=1) - strain) ** 2).sum(axis=2) * lengths**2)
    rounded = (1 - _ROUNDNESS) * across + _ROUNDNESS * _fractions(lengths**4)
    return by_upper[:, None] * across + by_lower[:, None] * rounded


def _idle_work(flow: Floats, reserve: Floats) -> Floats:
    """By triangle: one bound's flow times the strength that the other leaves unused, out of 1."""
    return _fractions((flow * reserve).sum(axis=(0, 2)).reshape(-1, 3).sum(axis=1))


def _fractions(values: Floats) -> Floats:
    """Scaled to a sum of 1 along the last axis; equal where there is nothing to go by."""
    values = np.maximum(np.nan_to_num(values, posinf=0.0), 0.0) + np.finfo(float).tiny
    return values / values.sum(axis=-1, keepdims=True)
