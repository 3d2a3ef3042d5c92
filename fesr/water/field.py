"""Heads at the nodes of a mesh, read at any point."""

import numpy as np
from scipy.spatial import KDTree

from fesr.mesh.model import Mesh
from fesr.mesh.refine import to_skfem
from fesr.typedefs import Floats

_LONGEST_WALK = 60


class HeadField:
    """Linear in each triangle. Outside the mesh, it is the head at the rim nearby."""

    def __init__(self, mesh: Mesh, head: Floats) -> None:
        self._heads = head[mesh.triangles]
        self._centres = mesh.corners.mean(axis=1)
        self._nearest = KDTree(self._centres)
        self._gradients = mesh.shape_gradients
        topology = to_skfem(mesh)
        both_sides = topology.f2t[:, topology.t2f[[1, 2, 0]]].sum(axis=0)
        self._neighbours = (both_sides - np.arange(len(mesh.triangles))).T  # -1 at the rim

    def __call__(self, x: Floats, y: Floats) -> Floats:
        """Each point walks from the triangle with the nearest centre to the one that holds it."""
        x, y = np.broadcast_arrays(x, y)
        points = np.column_stack([np.ravel(x), np.ravel(y)])
        triangle = self._nearest.query(points)[1]
        head, walking = np.empty(len(points)), np.arange(len(points))
        for _ in range(_LONGEST_WALK):
            offset = points[walking] - self._centres[triangle]
            fractions = 1 / 3 + np.einsum("pck,pk->pc", self._gradients[triangle], offset)
            inside = np.maximum(fractions, 0.0)
            head[walking] = (inside * self._heads[triangle]).sum(axis=1) / inside.sum(axis=1)
            fractions[self._neighbours[triangle] < 0] = 0.0
            onward = fractions.min(axis=1) < -1e-9
            if not onward.any():
                break
            triangle = self._neighbours[triangle, fractions.argmin(axis=1)][onward]
            walking = walking[onward]
        return head.reshape(np.shape(x))
