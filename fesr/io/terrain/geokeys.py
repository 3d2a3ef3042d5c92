"""The keys in which a GeoTIFF states its coordinate system, as OGC GeoTIFF 1.1 numbers them."""

from dataclasses import replace
from enum import IntEnum
from typing import Any

import numpy as np
from pyproj.database import get_units_map
from tifffile import TiffPage

from fesr.errors import InputError
from fesr.io.terrain.map_units import DEGREES, STRETCHED, units_of_code, units_of_text
from fesr.io.terrain.model import MapUnits


class Key(IntEnum):
    MODEL_TYPE = 1024
    RASTER_TYPE = 1025
    GEOGRAPHIC_SYSTEM = 2048
    PROJECTED_SYSTEM = 3072
    PROJECTION_METHOD = 3075
    LINEAR_UNIT = 3076
    LINEAR_UNIT_SIZE = 3077
    VERTICAL_SYSTEM = 4096
    VERTICAL_UNIT = 4099
    TEXT = 34737  # the tag that holds the text of all keys


_DIRECTORY, _NUMBERS = 34735, 34736
_GEOGRAPHIC_MODEL = 2
_MERCATOR, _PLATE_CARREE = 7, 17
_ESRI_TEXT = "ESRI PE String = "


def read_keys(page: TiffPage) -> dict[int, Any]:
    keys: dict[int, Any] = {Key.TEXT: str(page.tags.valueof(Key.TEXT, ""))}
    numbers = np.ravel(page.tags.valueof(_NUMBERS, ()))
    for key, tag, _, value in np.reshape(page.tags.valueof(_DIRECTORY, ()), (-1, 4))[1:].tolist():
        if tag in (0, _NUMBERS):
            keys[key] = float(numbers[value]) if tag else value
    return keys


def units_of_keys(keys: dict[int, Any]) -> MapUnits:
    units = _horizontal_system(keys)
    vertical = units_of_code(keys.get(Key.VERTICAL_SYSTEM, 0)).vertical or units.vertical
    units = replace(units, vertical=_unit(keys.get(Key.VERTICAL_UNIT)) or vertical)
    stated = _unit(keys.get(Key.LINEAR_UNIT)) or keys.get(Key.LINEAR_UNIT_SIZE)
    if units.in_degrees or not stated:
        return units
    if units.horizontal and not np.isclose(stated, units.horizontal, rtol=1e-4):
        return replace(units, doubt="its unit of length is not that of its coordinate system")
    return replace(units, horizontal=stated)


def _horizontal_system(keys: dict[int, Any]) -> MapUnits:
    if keys.get(Key.MODEL_TYPE) == _GEOGRAPHIC_MODEL:
        units = units_of_code(keys.get(Key.GEOGRAPHIC_SYSTEM, 0))
        return units if units.in_degrees else units_of_code(DEGREES)
    if (units := units_of_code(keys.get(Key.PROJECTED_SYSTEM, 0))).system:
        return units
    if text := keys[Key.TEXT].partition(_ESRI_TEXT)[2]:
        return units_of_text(text.partition("|")[0], "its tags")
    if keys.get(Key.PROJECTION_METHOD) in (_MERCATOR, _PLATE_CARREE):
        raise InputError(STRETCHED)
    return MapUnits()


def _unit(code: int | None) -> float | None:
    units = get_units_map(auth_name="EPSG", category="linear").values()
    return next((unit.conv_factor for unit in units if unit.code == str(code)), None)
