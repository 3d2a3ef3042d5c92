"""The small files that GIS programs keep beside a grid: .prj, .aux.xml and world files."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from fesr.errors import InputError
from fesr.io.files import read_bytes, read_text
from fesr.io.terrain.grid import Band
from fesr.io.terrain.map_units import metres_in, units_of_text
from fesr.io.terrain.model import MapUnits
from fesr.io.xml_tree import parse_xml
from fesr.typedefs import Floats

_BAND_KEYS = {"nodatavalue": "no_data", "scale": "scale", "offset": "offset"}


def with_sidecars(path: Path, units: MapUnits, band: Band) -> tuple[MapUnits, Band]:
    """A .prj serves where the grid states no system. An .aux.xml overrides it, as in GDAL."""
    if not (units.horizontal or units.system) and (prj := _beside(path, ".prj")):
        units = _with_system(units, read_text(prj), prj)
    if auxiliary := _beside(path, f"{path.suffix}.aux.xml"):
        root = parse_xml(read_bytes(auxiliary), auxiliary.name)
        units = _with_system(units, root.findtext("SRS", ""), auxiliary)
        items = {x.tag: x.text or "" for x in root.iterfind("PAMRasterBand[@band='1']/*")}
        units, band = with_metadata(items, units, band)
    return units, band


def with_metadata(items: Mapping[str, str], units: MapUnits, band: Band) -> tuple[MapUnits, Band]:
    """By GDAL's names for the properties of a band."""
    for name, text in items.items():
        if name.lower() == "unittype" and text.strip():
            doubt = "" if metres_in(text) else f"its values are in {text!r}, not a known length"
            units = replace(units, vertical=metres_in(text), doubt=units.doubt or doubt)
        elif key := _BAND_KEYS.get(name.lower()):
            try:
                band = replace(band, **{key: float(text.replace(",", "."))})
            except ValueError:
                raise InputError(f"its {name} is {text!r:.60}, which is not a number") from None
    return units, band


def world_file(path: Path) -> tuple[Floats, Floats] | None:
    """The corner and the steps of a `Grid`."""
    if not (file := _beside(path, ".tfw", f"{path.suffix}w", ".wld")):
        return None
    try:
        numbers = np.array(read_text(file).replace(",", ".").split(), float).reshape(3, 2)
    except ValueError:
        raise InputError(f"{file.name} must hold six numbers") from None
    steps, first_centre = numbers[:2].T, numbers[2]
    return first_centre - steps.sum(axis=1) / 2, steps


def _with_system(units: MapUnits, text: str, file: Path) -> MapUnits:
    if not text.strip():
        return units
    stated = units_of_text(text, file.name)
    return replace(
        stated, vertical=stated.vertical or units.vertical, doubt=stated.doubt or units.doubt
    )


def _beside(path: Path, *suffixes: str) -> Path | None:
    files = (path.with_name(path.stem + x) for each in suffixes for x in (each, each.upper()))
    return next(filter(Path.is_file, files), None)
