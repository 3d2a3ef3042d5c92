"""The regions of an analysis, with the material that it gives each."""

import shapely

from fesr.io.drawn.shapes import Shape
from fesr.io.models.common.draft import distinct_names
from fesr.io.models.common.entries import Entry
from fesr.io.models.geostudio.project import Analysis, point_of, whole_numbers

_DRAWING = ("Name", "Mesh*", "ResultGraphs", "SketchItems", "PointLabel", "Precision", "Window")


def read_regions(analysis: Analysis) -> tuple[list[Shape], dict[str, Entry]]:
    """The shapes, and the materials in them by name. A region with no material is not there."""
    geometry, uses = _geometry(analysis), _uses(analysis.context)
    materials = _materials(analysis.project, list(uses.values()))
    names = distinct_names({number: x["Name"].text for number, x in materials.items()})
    points = {x["ID"].text: x for x in geometry.all("Points/Point") if x["X"] or x["Y"]}
    geometry["Points"].settle()
    shapes = []
    for region in geometry.all("Regions/Region"):
        region.called(f"Region {region['ID'].text}").skip("Mesh*")
        use = uses.pop(region["ID"].text, None)
        if use is not None:
            shapes.append(Shape(names[use.text], _polygon(region, points)))
        elif region["IsFloating"].flag():
            raise region.fault("is an opening in the soil, which fesr cannot model")
        else:
            region.settle()
    for number, use in uses.items():
        raise use.fault(f"is the material of region {number}, which the geometry does not have")
    return shapes, {
        names[number]: x.called(f"Material {names[number]!r}") for number, x in materials.items()
    }


def _geometry(analysis: Analysis) -> Entry:
    geometries, number = (
        analysis.project.all("Geometries/Geometry"),
        analysis.settings["GeometryId"],
    )
    if number.number(1.0) not in range(1, len(geometries) + 1):
        raise number.fault("names no geometry of the file")
    geometry = geometries.pop(int(number.number(1.0)) - 1)
    for other in geometries:
        other.settle()
    geometry.skip(*_DRAWING, "ID", "Lines")
    geometry["Settings/Kind"].expect("2d", otherwise="is not a section in plane strain")
    return geometry


def _uses(context: Entry) -> dict[str, Entry]:
    """The number of a material, by that of its region."""
    uses = {}
    for use in context.all("GeometryUsesMaterials/GeometryUsesMaterial"):
        kind, _, number = use["ID"].text.partition("-")
        if use["Entry"] and kind == "Regions":
            uses[number] = use["Entry"]
        elif use["Entry"]:
            use.refuse("gives a material to something that is not a region")
    return uses


def _materials(project: Entry, uses: list[Entry]) -> dict[str, Entry]:
    project["Materials"].called("")
    materials = {x["ID"].text: x for x in project.all("Materials/Material")}
    for use in uses:
        if use.text not in materials:
            raise use.fault("names no material of the file")
    for number in materials.keys() - {use.text for use in uses}:
        materials.pop(number).settle()
    return materials


def _polygon(region: Entry, points: dict[str, Entry]) -> shapely.Polygon:
    region.skip("IsFloating")
    numbers = whole_numbers(region["PointIDs"])
    if missing := [number for number in numbers if number not in points]:
        raise region["PointIDs"].fault(f"point {missing[0]} has no coordinates")
    if len(numbers) < 3:
        raise region["PointIDs"].fault("is not a polygon")
    return shapely.Polygon([point_of(points[number]) for number in numbers])
