"""Pore pressure between measurements, by a thin-plate spline."""

from collections.abc import Callable, Iterator

import numpy as np
import shapely
from scipy.interpolate import RBFInterpolator

from fesr.errors import InputError
from fesr.mesh.generate import generate_mesh, size_for
from fesr.mesh.model import Mesh
from fesr.mesh.refine import refine_mesh
from fesr.mesh.split import sides_of
from fesr.notices import Notice
from fesr.section.model import Groundwater, Section
from fesr.section.polylines import chainage, point_along
from fesr.typedefs import Floats
from fesr.water.field import HeadField
from fesr.water.phreatic import water_table

_FIRST_ELEMENTS, _MOST_ELEMENTS, _REFINEMENTS = 2000, 12_000, 4
_MISFIT = 0.002  # of the greatest head, between the spline and the mesh that it is read from
_NOTABLE_HEAD = 0.02  # of the height of the slope


def interpolate_grid(section: Section, heads: Floats) -> Groundwater:
    """`heads` are (points, 3): x, y and pressure head. The section has no field yet."""
    heads = _distinct(heads, section)
    spline, hull = _spline(heads), shapely.multipoints(heads[:, :2]).convex_hull
    mesh, head = _sampled(section, spline, _MISFIT * np.abs(heads[:, 2]).max())
    # Suction adds strength, so there is none that was not measured.
    is_measured = shapely.dwithin(hull, shapely.points(mesh.points), 10 * section.tolerance)
    is_wet = head > max(100 * section.tolerance, 1e-9 * np.abs(head).max())
    surface = water_table(section, mesh, np.where(is_wet, head, head - section.tolerance), ())
    head = np.maximum(head, np.where(is_measured, min(heads[:, 2].min(), 0.0), 0.0))
    return Groundwater(
        phreatic_surface=surface,
        pond_level=surface,
        pressure_head=HeadField(mesh, head),
        is_smooth=False,
        measured=hull,
    )


def _distinct(heads: Floats, section: Section) -> Floats:
    """Refuses points through which there is no one spline, or which are of another place."""
    places = np.round(heads[:, :2] / (10 * section.tolerance))
    _, first, same = np.unique(places, axis=0, return_index=True, return_inverse=True)
    differs = np.abs(heads[:, 2] - heads[first[same], 2]) > 1e-6 * np.abs(heads[:, 2]).max()
    for index in np.flatnonzero(differs)[:1]:
        raise InputError(
            f"water.grid: points {first[same[index]] + 1} and {index + 1} give two pressures at "
            f"({heads[index, 0]:g}, {heads[index, 1]:g})"
        )
    heads = heads[np.sort(first)]
    spread = np.linalg.svd(heads[:, :2] - heads[:, :2].mean(axis=0), compute_uv=False)
    if len(heads) < 3 or spread[1] <= 1e-4 * spread[0]:
        raise InputError(
            "water.grid: the points lie on one line, which says nothing of the pressure to either "
            "side of it. Add points off that line, or give water.table"
        )
    hull = shapely.multipoints(heads[:, :2]).convex_hull
    if not any(hull.intersects(zone.polygon) for zone in section.zones):
        raise InputError("water.grid: all its points lie outside the model; they are [x, y, u]")
    return heads


def _spline(heads: Floats) -> Callable[[Floats], Floats]:
    """One through all the points. Splines through near neighbours would extrapolate wildly."""
    origin, size = heads[:, :2].mean(axis=0), np.ptp(heads[:, :2], axis=0).max()
    spline = RBFInterpolator((heads[:, :2] - origin) / size, heads[:, 2])
    return lambda points: spline((points - origin) / size)


def _sampled(
    section: Section, spline: Callable[[Floats], Floats], misfit: float
) -> tuple[Mesh, Floats]:
    """A mesh on which the spline is nearly linear, and its value at the nodes."""
    size = size_for(section, _FIRST_ELEMENTS)
    mesh = generate_mesh(section.bare, lambda x, y: size)
    for _ in range(_REFINEMENTS):
        head, sides = spline(mesh.points), sides_of(mesh.triangles)
        pairs, side = np.unique(np.sort(sides).reshape(-1, 2), axis=0, return_inverse=True)
        middles = spline(mesh.points[pairs].mean(axis=1))[side].reshape(-1, 3)
        error = np.abs(middles - head[sides].mean(axis=2)).max(axis=1)
        room = (_MOST_ELEMENTS - len(mesh.triangles)) // 6
        worst = np.argsort(-error, kind="stable")[: max(room, 0)]
        if not len(marked := worst[error[worst] > max(misfit, section.tolerance)]):
            return mesh, head
        mesh, _parents = refine_mesh(mesh, marked)
    return mesh, spline(mesh.points)


def grid_warnings(section: Section) -> Iterator[Notice]:
    """Where the pressure in the soil does not meet that of the open water on it."""
    x, y = point_along(section.ground, np.linspace(0, chainage(section.ground)[-1], 400)).T
    soil = section.columns.soil_at(x, y - 10 * section.tolerance)
    excess = section.pore_pressure(x, y, soil) - section.pond_pressure(x, y)
    notable = _NOTABLE_HEAD * section.water_unit_weight * (section.height or section.units.metre)
    unit = section.units.stress
    if excess[at := excess.argmax()] > notable:
        yield Notice("pressure_at_bare_ground", x=x[at], pressure=excess[at], unit=unit)
    if -excess[at := excess.argmin()] > notable:
        yield Notice("pressure_below_pond", x=x[at], pressure=-excess[at], unit=unit)
