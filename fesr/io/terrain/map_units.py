"""The units of a terrain model, from their names or from its coordinate system."""

import re

from pyproj import CRS
from pyproj.exceptions import CRSError

from fesr.case.sources import METRES_IN
from fesr.errors import InputError
from fesr.io.terrain.model import MapUnits

DEGREES = 4326  # the EPSG code of WGS 84. Another datum would change a length by under 0.02%
STRETCHED = "its projection stretches distances by an unknown amount. Project it to UTM or the like"

_SPELLINGS = {
    "m": r"m|met(er|re)s?",
    "cm": r"cm|centimet(er|re)s?",
    "mm": r"mm|millimet(er|re)s?",
    "ft": r"ft|(international)?f(oo|ee)t",
    "us_ft": r"us(survey)?(ft|f(oo|ee)t)|(ft|f(oo|ee)t)us",
    "in": r"in|inch(es)?",
}


def metres_in(unit: str) -> float | None:
    letters = re.sub(r"[^a-z]", "", unit.lower())
    return next(
        (METRES_IN[x] for x, form in _SPELLINGS.items() if re.fullmatch(form, letters)), None
    )


def units_of_code(code: int) -> MapUnits:
    """By an EPSG code, of a horizontal or a vertical system."""
    try:
        return _units_of(CRS.from_epsg(code))
    except CRSError:
        return MapUnits()


def units_of_text(text: str, source: str) -> MapUnits:
    """By well-known text, or by the keywords of ArcInfo."""
    try:
        return _units_of(CRS.from_wkt(text.strip()))
    except CRSError:
        keywords = dict(re.findall(r"^\s*(\w+)[ \t]+(\S+)", text.lower(), re.MULTILINE))
    horizontal, upward = metres_in(keywords.get("units", "")), keywords.get("zunits", "no")
    vertical, projection = metres_in(upward), keywords.get("projection", "")
    if projection.startswith(("mercator", "equirectangular")):
        raise InputError(STRETCHED)
    if vertical or upward == "no":
        if projection == "geographic" and keywords.get("units", "dd") == "dd":
            return MapUnits(None, vertical, CRS.from_epsg(DEGREES))
        if horizontal:
            return MapUnits(horizontal, vertical)
    return MapUnits(doubt=f"the coordinate system in {source} is not understood")


def _units_of(system: CRS) -> MapUnits:
    if any(axis.direction == "down" for axis in system.axis_info):
        raise InputError("it holds depths, where elevations are needed")
    upward = [x.unit_conversion_factor for x in system.axis_info if x.direction == "up"]
    level = [x.unit_conversion_factor for x in system.axis_info if x.direction != "up"]
    vertical = upward[0] if upward else None
    if not level:
        return MapUnits(vertical=vertical)
    return MapUnits(None if system.is_geographic else level[0], vertical, system.to_2d())
