"""The tables that stand in a case file for geometry kept in another file.

They are replaced by what they refer to as the file is loaded, so no Case holds one.
"""

from typing import Literal

from fesr.schema import Pair, Points, Positive, Segment, Table, key

METRES_IN = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "us_ft": 1200 / 3937, "in": 0.0254}
LengthUnit = Literal["m", "cm", "mm", "ft", "us_ft", "in"]
TERRAIN_KEYS = ("along", "surface", "elevation_units", "x_range", "tolerance")


class Ignoring(Table):
    """What the `[geometry]` table says of every file that the case names."""

    ignore: tuple[str, ...] = key("Layers, groups or columns to leave out, in any file.", "", ())


class DrawnSection(Ignoring):
    """The `[geometry]` table, when the whole section is drawn."""

    file: str = key("The whole section, as a `.dxf`, `.geo` or `.msh` drawing.")
    file_units: LengthUnit | None = key("If absent, the DXF header's, or the case's.", "", None)
    boundaries: tuple[str, ...] | None = key("Layers whose lines enclose and divide it.", "", None)
    zones: dict[str, Points] | None = key("By material, a point in each zone.", "length", None)


class LineSource(Table):
    """In place of a list of points, and as the `lines` of a set of nails."""

    file: str | None = key(
        "A table, a drawing or a terrain model. If absent, `geometry.file`, or the ground's model.",
        "",
        None,
    )
    file_units: LengthUnit | None = key("The unit of length in that file.", "", None)
    group: str | None = key("In a drawing: the DXF layer or Gmsh physical curve.", "", None)
    x: str | None = key("In a table: the title of the column of distances.", "", None)
    y: str | None = key("In a table: the title of the column of elevations.", "", None)
    along: Segment | None = key(
        "In a terrain model: two points `[easting, northing]`, in its own coordinates. x is the "
        "distance from the first. If absent, the ground's.",
        "",
        None,
    )
    surface: str | None = key("In LandXML with several surfaces: the name of one.", "", None)
    elevation_units: LengthUnit | None = key("In a terrain model: that of elevations.", "", None)
    x_range: Pair | None = key("In a terrain model: the part to keep.", "length", None)
    tolerance: Positive | None = key(
        "In a terrain model: how far thinning may move a line up or down.", "length", None
    )
