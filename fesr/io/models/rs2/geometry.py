"""The zones of an RS2 model: the areas between its boundaries, each marked by a triangle."""

import numpy as np
import shapely

from fesr.io.drawn.shapes import Shape, place, size_of
from fesr.io.models.common.body import Body
from fesr.io.models.common.entries import Entry
from fesr.io.models.rs2.sections import Sections, by_node, point_of, points_of
from fesr.section.noding import grid_for, node, weld
from fesr.typedefs import Floats

_BOUNDARIES = {"pile_geotextile": "liners and structural interfaces", "joint": "joints"}
_MOST_BOUNDARIES = 500
_WELD = 1e-6  # of the size: by so much a boundary that ends on another may miss it


def read_zones(sections: Sections) -> list[tuple[int, shapely.Polygon]]:
    """Each with the number of its material. An area that is dug out has none, and is left out."""
    areas, marks = _areas(sections.tree("v6 geometry")), _marks(sections.tree("materials mesh"))
    zones = []
    for area in areas:
        numbers = {number for point, number in marks if shapely.contains_xy(area, *point)}
        if len(numbers) != 1:
            where = place(area.point_on_surface().coords[0])
            count = "more than one material" if numbers else "no material"
            raise sections["materials mesh"].fault(f"gives the area at {where} {count}")
        zones += [(number, area) for number in numbers if number]
    return zones


def _areas(geometry: Entry) -> np.ndarray:
    geometry.skip("num boundaries")
    rims, inner = list[Floats](), list[Floats]()
    if len(boundaries := geometry.all("boundary *")) > _MOST_BOUNDARIES:
        raise geometry.fault(f"has {len(boundaries)} boundaries; the limit is {_MOST_BOUNDARIES}")
    for boundary in boundaries:
        boundary.skip("guid", "segment vertex data")
        kind, points = boundary["type"], points_of(boundary)
        discretized = boundary["segment vertex data/discretizations"].all("disc on segment *")
        is_closed = kind.text == "external" or len(discretized) == len(points)
        if kind.text in ("external", "material", "stage", "excavation"):
            line = np.array(points + points[:1] * is_closed)
            (rims if kind.text == "external" else inner).append(line)
        else:
            boundary.settle()
            kind.refuse(f"{_BOUNDARIES.get(kind.text, 'such boundaries')} are not read from RS2")
    if len(rims) != 1 or len(rims[0]) < 4 or not (rim := shapely.Polygon(rims[0])).is_valid:
        raise geometry.fault("needs one external boundary, which does not cross itself")
    size, lines = size_of(rim), list(rims)
    for line in inner:
        lines.append(weld(line, lines, _WELD * size))
    areas = shapely.get_parts(shapely.polygonize([node(lines, grid_for(size))]))
    return areas[shapely.contains(rim, shapely.point_on_surface(areas))]


def _marks(mesh: Entry) -> list[tuple[Floats, int]]:
    mesh.skip("num *")
    marks, later = [], list[Entry]()
    for element in mesh.all("element *"):
        middle = np.mean([point_of(element[corner]) for corner in ("P1", "P2", "P3")], axis=0)
        stages = element["materials"] or element
        later += [stage for stage in stages.all("stage *") if stage.name != "stage 1"]
        marks.append((middle, int(stages["stage 1"].number())))
    if later:
        raise later[0].fault("staged models are not read")
    return marks


def named_shapes(zones: list[tuple[int, shapely.Polygon]], names: dict[int, str]) -> list[Shape]:
    """Areas of one material are united, so that one within another is not taken for a hole."""
    united = {x: shapely.union_all([area for own, area in zones if own == x]) for x in names}
    return [Shape(names[x], part) for x, zone in united.items() for part in shapely.get_parts(zone)]


def check_restraints(sections: Sections, body: Body) -> None:
    """fesr holds the base and the sides, and nothing else."""
    held = by_node(sections.rows("restraints"), "tx", "ty")
    nodes, section = by_node(sections.rows("nodes"), "x", "y"), sections["restraints"]
    edge = shapely.LineString([body.ground[0], *body.base, body.ground[-1]])
    for number, movement in held.items():
        is_inner = number in nodes and edge.distance(shapely.Point(nodes[number])) > body.slack
        if any(movement) or is_inner:
            section.text = f"node {number}"
            section.refuse("fesr holds the base and the sides still, and nothing else")
            return
