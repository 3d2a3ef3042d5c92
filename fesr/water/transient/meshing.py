"""A mesh for flow: finest under the faces of the ground, where rain makes a sharp front, and along
the boundaries between soils, where it perches."""

import numpy as np
import shapely

from fesr.mesh.flips import flipped
from fesr.mesh.generate import SizeFunction, generate_mesh, size_for
from fesr.mesh.model import Mesh
from fesr.mesh.sizing import graded_size
from fesr.section.model import Section

_GROWTH = 5.0  # of the size per unit of distance, times the root of the edges on the ground
_ON_CONTACTS = 2.0  # times the size on the ground; more where they are longer than it
_STATIONS = 400


def flow_mesh(section: Section, edges_on_ground: int) -> Mesh:
    section = section.bare
    mesh = generate_mesh(section, _size(section, edges_on_ground))
    # Flow sees a soil of unequal permeabilities as an even one that is stretched.
    ratios = [section.soils[zone.soil].permeability_ratio for zone in section.zones]
    return flipped(mesh, np.sqrt(ratios))


def _size(section: Section, edges_on_ground: int) -> SizeFunction:
    near_faces = graded_size(section, divisions=2)
    ground, contacts = shapely.LineString(section.ground), _contacts(section)
    on_ground = _count(ground, near_faces) / edges_on_ground
    lines = [(ground, on_ground)]
    if not contacts.is_empty:
        alike = _count(contacts, near_faces) / edges_on_ground
        lines.append((contacts, max(_ON_CONTACTS * on_ground, alike)))
    typical = ground.length / _count(ground, near_faces)
    inside = size_for(section, 4 * edges_on_ground) / typical
    growth = _GROWTH / np.sqrt(edges_on_ground)

    def size(x: float, y: float) -> float:
        local, point = near_faces(x, y), shapely.Point(x, y)
        near = (fraction * local + growth * line.distance(point) for line, fraction in lines)
        return float(min(inside * local, *near))

    return size


def _count(line: shapely.Geometry, size: SizeFunction) -> float:
    """Of the edges of this size along it."""
    places = (np.arange(_STATIONS) + 0.5) / _STATIONS
    points = shapely.get_coordinates(shapely.line_interpolate_point(line, places, normalized=True))
    return float(line.length * np.mean([1 / size(x, y) for x, y in points.tolist()]))


def _contacts(section: Section) -> shapely.Geometry:
    """The section has no water yet, so its zones meet only where the soil changes."""
    outlines = shapely.boundary([zone.polygon for zone in section.zones])
    whole = shapely.union_all([zone.polygon for zone in section.zones])
    return shapely.union_all(outlines).difference(whole.boundary.buffer(2 * section.tolerance))
