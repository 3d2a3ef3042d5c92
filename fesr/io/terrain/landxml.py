"""The surfaces of a LandXML file."""

from functools import cache, partial
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from fesr.errors import InputError
from fesr.io.files import read_bytes
from fesr.io.terrain.map_units import metres_in
from fesr.io.terrain.model import MapUnits, Terrain
from fesr.io.terrain.tin import Tin
from fesr.io.xml_tree import parse_xml
from fesr.schema import LARGEST

Corner = tuple[float, float, float]


def read_landxml(path: Path) -> Terrain:
    root = parse_xml(read_bytes(path), str(path))
    if not (surfaces := root.findall("{*}Surfaces/{*}Surface")):
        raise InputError(f"{path} holds no LandXML surface")
    named = [(x.get("name") or "unnamed", cache(partial(_tin, x))) for x in surfaces]
    return Terrain(path, _units(root), named)


def _units(root: Element) -> MapUnits:
    units = root.find("{*}Units/*[@linearUnit]")
    if units is None:
        return MapUnits()
    linear = units.get("linearUnit", "")
    upward = units.get("elevationUnit", linear)
    horizontal, vertical = metres_in(linear), metres_in(upward)
    if horizontal is None or vertical is None:
        return MapUnits(doubt=f"its unit {upward if horizontal else linear!r} is not known")
    # Metres are the schema's default for elevations, which an exporter may write out unasked.
    if vertical == 1 and horizontal != 1:
        return MapUnits(doubt=f"its linearUnit is {linear!r}, but its elevationUnit is {upward!r}")
    return MapUnits(horizontal, vertical)


def _tin(surface: Element) -> Tin:
    corners = _corners(surface)
    position = {name: index for index, name in enumerate(corners)}
    triangles = []
    for face in surface.iterfind("{*}Definition/{*}Faces/{*}F"):
        if face.get("i", "").strip() in ("1", "true"):  # invisible: in a hole, or beyond the edge
            continue
        names = (face.text or "").split()
        if len(names) not in (3, 4):
            raise InputError(f"the face {' '.join(names)!r:.60} does not have 3 or 4 points")
        try:
            first, second, third, *fourth = (position[name] for name in names)
        except KeyError as missing:
            raise InputError(f"a face has the point {missing}, which is not listed") from None
        triangles.append((first, second, third))
        triangles += [(first, third, last) for last in fourth]
    if not triangles:
        raise InputError("it has no visible faces. Export it with its points and faces")
    return Tin(np.array(list(corners.values()))[np.array(triangles)])


def _corners(surface: Element) -> dict[str, Corner]:
    corners: dict[str, Corner] = {}
    for point in surface.iterfind("{*}Definition/{*}Pnts/{*}P"):
        name, text = point.get("id", "").strip(), point.text or ""
        try:
            north, east, up = map(float, text.split())
        except ValueError:
            north = east = up = np.nan
        if not abs(north) + abs(east) + abs(up) < LARGEST:
            raise InputError(
                f"point {name!r} must be a northing, an easting and an elevation, "
                f"not {text.strip()!r:.80}"
            )
        if corners.setdefault(name, (east, north, up)) != (east, north, up):
            raise InputError(f"two points have the id {name!r}")
    return corners
