"""From the units of a terrain model to those of the case."""

import math
from dataclasses import dataclass

import numpy as np
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from fesr.case.sources import METRES_IN, LineSource
from fesr.errors import InputError
from fesr.io.terrain.model import MapUnits, Terrain
from fesr.notices import Notice
from fesr.typedefs import Floats

# National grids and UTM stay within this, and their distances are what a drawing shows.
_TRUE_ENOUGH = 0.005
_LONGEST_IN_DEGREES = 0.2
_CHOICES = ", ".join(METRES_IN)


@dataclass(frozen=True)
class Scales:
    length: float
    """Of the whole line, in the case's unit."""
    vertical: float
    """The case's units in one of the file's."""
    notices: list[Notice]


def find_scales(terrain: Terrain, source: LineSource, along: Floats, unit: str) -> Scales:
    """`unit` is the case's. What the case gives comes first, then what the file states."""
    stated, file = terrain.units, terrain.path.name
    _check(stated, source, along)
    level, upward = (METRES_IN.get(x or "") for x in (source.file_units, source.elevation_units))
    notices = [
        Notice("terrain_units_replaced", file=file, key=key, stated=_name(own), given=_name(given))
        for key, own, given in (
            ("file_units", stated.horizontal, level),
            ("elevation_units", stated.vertical, upward),
        )
        if own and given and _differ(own, given)
    ]
    horizontal = level or stated.horizontal or (1.0 if stated.in_degrees else METRES_IN[unit])
    # LandXML has one unit for both, so to replace it is to replace both.
    is_shared = level and stated.vertical == stated.horizontal
    vertical = upward or (None if is_shared else stated.vertical) or horizontal
    if not (level or stated.horizontal or stated.in_degrees):
        notices.append(Notice("terrain_units_assumed", file=file, unit=unit))
    elif not (upward or stated.vertical or level):
        notices.append(Notice("elevation_units_assumed", file=file, unit=_name(vertical)))
    length = float(np.hypot(*(along[1] - along[0]))) * horizontal
    if stated.in_degrees:
        length = _ground_length(stated.system, along)
    elif not _differ(horizontal, stated.horizontal or horizontal):
        true = _ground_length(stated.system, along)
        if abs(length / true - 1) > _TRUE_ENOUGH:
            notices.append(Notice("map_scale_removed", file=file, scale=length / true))
            length = true
    if not length > 0:
        raise InputError("along must be two different places, as [longitude, latitude]")
    return Scales(length / METRES_IN[unit], vertical / METRES_IN[unit], notices)


def _check(stated: MapUnits, source: LineSource, along: Floats) -> None:
    if stated.in_degrees and source.file_units:
        raise InputError("it is in degrees, so it takes no file_units, only elevation_units")
    if stated.doubt and not (source.elevation_units and (source.file_units or stated.in_degrees)):
        raise InputError(f"{stated.doubt}. Give file_units and elevation_units, from {_CHOICES}")
    is_short = np.abs(along[1] - along[0]).max() < _LONGEST_IN_DEGREES
    if is_short and could_be_degrees(along) and not stated.in_degrees:
        raise InputError(
            "it seems to be in degrees, but does not say so. Project it, or put a grid's .prj file "
            "beside it"
        )


def could_be_degrees(points: Floats) -> bool:
    return bool((np.abs(points) <= [360, 90]).all())


def _ground_length(system: CRS | None, along: Floats) -> float:
    """In metres on the ellipsoid. NaN for a local system, or where the projection fails."""
    geographic, ellipsoid = (system.geodetic_crs, system.get_geod()) if system else (None, None)
    if geographic is None or ellipsoid is None:
        return math.nan
    try:
        angles = Transformer.from_crs(system, geographic, always_xy=True).transform(*along.T)
    except ProjError:
        return math.nan
    degrees = np.degrees(np.array(angles) * geographic.axis_info[0].unit_conversion_factor)
    return ellipsoid.line_length(*degrees) or math.nan


def _differ(first: float, second: float) -> bool:
    """By more than the two feet do."""
    return not math.isclose(first, second, rel_tol=1e-4)


def _name(metres: float) -> str:
    names = (name for name, size in METRES_IN.items() if math.isclose(size, metres, rel_tol=1e-7))
    return next(names, f"units of {metres:g} m")
