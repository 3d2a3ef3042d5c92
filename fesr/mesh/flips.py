"""Delaunay's triangles on the same nodes, as they are seen once each zone is stretched along x."""

from dataclasses import replace

import numpy as np

from fesr.mesh.model import Mesh, positions, signed_areas
from fesr.mesh.split import sides_of
from fesr.typedefs import Floats

_MOST_ROUNDS = 100


def flipped(mesh: Mesh, stretch: Floats) -> Mesh:
    """`stretch` is by zone. The rim and the boundaries of zones stay."""
    triangles, directed = mesh.triangles.copy(), [len(mesh.points), 1]
    scale = np.column_stack([stretch, np.ones(len(stretch))])[mesh.zone, None]
    for _ in range(_MOST_ROUNDS):
        sides = sides_of(triangles).reshape(-1, 2)
        twin = positions(sides[:, ::-1] @ directed, sides @ directed)
        cotangent = _facing_cotangents(mesh.points[triangles] * scale).ravel()
        own = np.flatnonzero((twin > np.arange(len(twin))) & (cotangent + cotangent[twin] < -1e-6))
        own = own[mesh.zone[own // 3] == mesh.zone[twin[own] // 3]]
        if not len(own):
            break
        # A triangle takes part in one flip in each round.
        pairs, order = np.stack([own, twin[own]]) // 3, np.arange(len(own))
        first = np.full(len(triangles), len(own))
        np.minimum.at(first, pairs.ravel(), np.tile(order, 2))
        own = own[(first[pairs] == order).all(axis=0)]
        (start, end), facing = sides[own].T, np.roll(triangles, 1, axis=1).ravel()
        near, far = facing[own], facing[twin[own]]
        triangles[own // 3] = np.column_stack([near, start, far])
        triangles[twin[own] // 3] = np.column_stack([far, end, near])
    return replace(mesh, triangles=triangles)


def _facing_cotangents(corners: Floats) -> Floats:
    """(elements, 3): of the angle that faces each of the sides 01, 12 and 20."""
    apex = np.roll(corners, 1, axis=1)
    products = ((corners - apex) * (np.roll(corners, -1, axis=1) - apex)).sum(axis=2)
    return products / (2 * signed_areas(corners)[:, None])
