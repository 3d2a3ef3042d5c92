"""The field of pore pressure that a grid of measurements gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.mesh.generate import generate_mesh, size_for
from fesr.mesh.model import GROUND, Mesh
from fesr.mesh.refine import refine_mesh
from fesr.mesh.split import sides_of
from fesr.notices import Notice
from fesr.section.model import Groundwater, Section
from fesr.section.polylines import chainage, point_along
from fesr.typedefs import Floats
from fesr.water.field import HeadField
from fesr.water.phreatic import water_table
from fesr.water.spline import HeadSpline

_FIRST_ELEMENTS, _MOST_ELEMENTS, _REFINEMENTS = 2000, 12_000, 4
_MISFIT = 0.002  # of the greatest head, between the spline and the mesh that it is read from
_NOTABLE_HEAD = 0.02  # of the height of the slope
_LOW_HEAD = 0.2  # of that of still water. Metres of head that are taken for kilopascals give 0.1


@dataclass(frozen=True)
class _PressureHead:
    """Suction adds strength, so there is none that was not measured."""

    head: HeadField
    hull: shapely.Geometry
    least: float

    def __call__(self, x: Floats, y: Floats) -> Floats:
        is_measured = self.least < 0 and shapely.intersects_xy(self.hull, x, y)
        return np.maximum(self.head(x, y), np.where(is_measured, self.least, 0.0))


@dataclass(frozen=True)
class _Survey:
    """Equal to any other that has the same field."""

    shapes: tuple[bytes, ...]
    section: Section = field(compare=False)
    heads: Floats = field(compare=False)


def interpolate_grid(section: Section, heads: Floats) -> Groundwater:
    """`heads` are (points, 3): x, y and pressure head. The section has its pond, but no field."""
    assert section.water is not None
    lines = heads, section.water.pond_level, np.array(section.units.metre)
    shapes = *(x.tobytes() for x in lines), *(zone.polygon.wkb for zone in section.zones)
    return _field(_Survey(shapes, section, heads))


@lru_cache(maxsize=2)  # most studies change only the soil, a thousand times
def _field(survey: _Survey) -> Groundwater:
    section, heads = survey.section, _distinct(survey.heads, survey.section)
    spline = HeadSpline(heads)
    mesh = _fitted_mesh(section, spline, _MISFIT * np.abs(heads[:, 2]).max())
    head = _meeting_open_water(spline(mesh.points), mesh, section)
    hull = shapely.multipoints(heads[:, :2]).convex_hull
    is_wet = head > max(100 * section.tolerance, 1e-9 * np.abs(head).max())
    surface = water_table(section, mesh, np.where(is_wet, head, head - section.tolerance), ())
    return Groundwater(
        phreatic_surface=surface,
        pond_level=surface,
        pressure_head=_PressureHead(
            HeadField(mesh, head),
            hull.buffer(10 * section.tolerance, quad_segs=1),
            min(heads[:, 2].min(), 0.0),
        ),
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


def _fitted_mesh(section: Section, spline: HeadSpline, misfit: float) -> Mesh:
    """One on which the spline is nearly linear."""
    size = size_for(section, _FIRST_ELEMENTS)
    mesh = generate_mesh(section.bare, lambda x, y: size)
    unchecked = np.arange(len(mesh.triangles))
    for _ in range(_REFINEMENTS):
        error = _errors(mesh.points[sides_of(mesh.triangles[unchecked])], spline)
        room = (_MOST_ELEMENTS - len(mesh.triangles)) // 6
        worst = np.argsort(-error, kind="stable")[: max(room, 0)]
        is_poor = error > max(misfit, section.tolerance)
        if not len(marked := unchecked[worst[is_poor[worst]]]):
            break
        mesh, parents = refine_mesh(mesh, marked)
        unchecked = np.flatnonzero(np.isin(parents, unchecked[is_poor]))
    return mesh


def _errors(sides: Floats, spline: HeadSpline) -> Floats:
    """Of each triangle: the most by which the middle of a side misses the mean of its ends."""
    points = np.concatenate([sides, sides.mean(axis=2, keepdims=True)], axis=2)
    distinct, index = np.unique(points @ [1, 1j], return_inverse=True)
    head = spline(np.column_stack([distinct.real, distinct.imag]))[index]
    return np.abs(head.reshape(-1, 3, 3) @ [0.5, 0.5, -1]).max(axis=1)


def _meeting_open_water(head: Floats, mesh: Mesh, section: Section) -> Floats:
    """A spline misses the pressure at the ground by a little, which would float sand off it."""
    nodes = np.unique(mesh.tagged(GROUND))
    pond = section.pond_pressure(*mesh.points[nodes].T) / section.water_unit_weight
    is_near = np.abs(np.maximum(head[nodes], 0.0) - pond) <= _notable_head(section)
    is_moved, head = is_near & ((pond > 0) | (head[nodes] > 0)), head.copy()
    head[nodes[is_moved]] = pond[is_moved]
    return head


def _notable_head(section: Section) -> float:
    return _NOTABLE_HEAD * (section.height or section.units.metre)


def grid_warnings(section: Section, heads: Floats) -> Iterator[Notice]:
    _, y, head = heads[heads[:, 2] > 0].T
    if len(head) and head.max() < _LOW_HEAD * np.ptp(y) and np.cov(y, head)[0, 1] < 0:
        yield Notice("grid_like_heads", unit=section.units.stress)
    yield from _at_the_ground(section)


def _at_the_ground(section: Section) -> Iterator[Notice]:
    """Where the pressure in the soil does not meet that of the open water on it."""
    x, y = point_along(section.ground, np.linspace(0, chainage(section.ground)[-1], 400)).T
    soil = section.columns.soil_at(x, y - 10 * section.tolerance)
    excess = section.pore_pressure(x, y, soil) - section.pond_pressure(x, y)
    excess[section.has_own_water(soil)] = 0.0
    notable, unit = _notable_head(section) * section.water_unit_weight, section.units.stress
    if excess[at := excess.argmax()] > notable:
        yield Notice("pressure_at_bare_ground", x=x[at], pressure=excess[at], unit=unit)
    if -excess[at := excess.argmin()] > notable:
        yield Notice("pressure_below_pond", x=x[at], pressure=-excess[at], unit=unit)
