"""The first mesh: graded and fanned for refinement to start from, or uniform as the user asks."""

import numpy as np

from fesr.fem.adaptivity.feet import fine_at_feet
from fesr.mesh.beds import daylighting_beds
from fesr.mesh.fans import corner_angles, inner_angles, open_fans
from fesr.mesh.generate import generate_mesh, uniform_size
from fesr.mesh.model import GROUND, Mesh
from fesr.mesh.sizing import graded_size
from fesr.mesh.water import following_water
from fesr.section.model import Section
from fesr.typedefs import Integers

# The tuned ones are measured in docs/verification/constants.md.
_STEEP, _TOE, _WIDEST_IN_FAN = 35.0, 195.0, 12.0  # degrees


def first_mesh(section: Section, element_size: float | None) -> Mesh:
    beds = daylighting_beds(section)
    if element_size is None:
        graded = generate_mesh(section, graded_size(section), beds=beds)
        return following_water(fine_at_feet(_with_fans(graded, section), section), section)
    return generate_mesh(section, uniform_size(section, element_size), beds=beds)


def _with_fans(mesh: Mesh, section: Section) -> Mesh:
    """A thin wedge leaves a steep face through a fan. Without one at the toe it leaves higher."""
    exits = _exits(mesh, section)
    for _ in range(3):
        y = mesh.corners[..., 1]
        rising = y.mean(axis=1, keepdims=True) > y
        wide = corner_angles(mesh) > _WIDEST_IN_FAN
        mesh = open_fans(mesh, np.isin(mesh.triangles, exits) & rising & wide)
    return mesh


def _exits(mesh: Mesh, section: Section) -> Integers:
    """The nodes below steep ground at which it flattens or ends, or its soil changes."""
    edges = mesh.tagged(GROUND)
    run, rise = np.diff(mesh.points[edges], axis=1)[:, 0].T
    steep = np.abs(rise) > np.tan(np.radians(_STEEP)) * np.abs(run)
    feet = np.where(rise > 0, edges[:, 0], edges[:, 1])[steep]
    touches = np.zeros((len(mesh.points), len(section.soils)), bool)
    touches[mesh.triangles, mesh.soil(section)[:, None]] = True
    is_end = np.bincount(edges.ravel())[feet] == 1
    return feet[(inner_angles(mesh)[feet] > _TOE) | (touches[feet].sum(axis=1) > 1) | is_end]
