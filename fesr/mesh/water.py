"""Refinement where pore pressure varies too sharply for a mesh that is sized for the slope.

A solver refines only round the mechanism that it has found. Rain wets a band far thinner than the
first elements, and a slide in that band would stay unseen.
"""

import numpy as np

from fesr.mesh.model import Mesh
from fesr.mesh.split import sides_of, split_edges
from fesr.section.model import Section
from fesr.typedefs import Floats

_MISFIT = 0.05  # of the shear strength, between a straight line along a side and the truth
_MOST_HALVINGS, _MOST_SIDES = 6, 150
_ALONG = np.linspace(0, 1, 5)


def following_water(mesh: Mesh, section: Section) -> Mesh:
    if section.water is None or section.water.is_smooth:
        return mesh
    size = np.sqrt(mesh.areas)
    for _ in range(_MOST_HALVINGS):
        misfit = _misfit(mesh, section)
        # The first elements are small where slides are likely, so those come first.
        worst = np.argsort(-(misfit / size[:, None] ** 2).ravel(), kind="stable")
        worst = worst[misfit.ravel()[worst] > _MISFIT][: 2 * _MOST_SIDES]
        if not len(worst):
            break
        mesh, parent = split_edges(mesh, sides_of(mesh.triangles).reshape(-1, 2)[worst])
        size = size[parent]
    return mesh


def _misfit(mesh: Mesh, section: Section) -> Floats:
    """(elements, 3): along each side, in the strength that water takes or gives. At most 1."""
    ends = mesh.points[sides_of(mesh.triangles)]
    points = ends[:, :, :1] + (ends[:, :, 1:] - ends[:, :, :1]) * _ALONG[:, None]
    x, y = points.reshape(-1, 2).T
    soil = np.repeat(mesh.soil(section), 3 * len(_ALONG))
    lost, left = (a.reshape(points.shape[:3]) for a in section.strength_lost_to_water(x, y, soil))
    straight = lost[..., :1] + (lost[..., -1:] - lost[..., :1]) * _ALONG
    error = np.abs(lost - straight).max(axis=2)
    return error / np.maximum(np.maximum(left.mean(axis=(1, 2))[:, None], error), 1e-300)
