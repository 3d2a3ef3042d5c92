"""A GeoTIFF of elevations: where it lies on the map, and what its values mean."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from tifffile import FILETYPE, PHOTOMETRIC, TiffFile, TiffPage

from fesr.errors import InputError, blaming
from fesr.io.terrain.geokeys import Key, read_keys, units_of_keys
from fesr.io.terrain.grid import Band, Grid
from fesr.io.terrain.model import MapUnits, Terrain
from fesr.io.terrain.sidecars import with_metadata, with_sidecars, world_file
from fesr.io.terrain.tiff_blocks import RESAVE, Blocks
from fesr.io.xml_tree import parse_xml
from fesr.typedefs import Floats, Integers

_PIXEL_SCALE, _TIE_POINTS, _TRANSFORM = 33550, 33922, 34264
_GDAL_METADATA, _GDAL_NO_DATA = 42112, 42113
_PIXEL_IS_POINT = 2
_PAGES_SEARCHED = 64  # for a mask, among the overviews


def read_geotiff(path: Path) -> Terrain:
    with blaming(str(path)), _refusing_damage(), TiffFile(path) as file:
        page = file.pages.first
        keys = read_keys(page)
        units, band = with_sidecars(path, *_meaning(page, keys))
        _check_is_terrain(page, band)
        blocks = Blocks.of(page, path)
        read = partial(_read, blocks, _mask(file, path))
        grid = Grid(blocks.image, *_position(page, keys, path), read, band)
    return Terrain(path, units, [("", lambda: grid)])


@contextmanager
def _refusing_damage() -> Iterator[None]:
    """tifffile skips a tag that it cannot read, which might be the scale, and only logs it."""
    logged: list[logging.LogRecord] = []
    logger = logging.getLogger("tifffile")

    def keep(record: logging.LogRecord) -> bool:
        logged.append(record)
        return False

    logger.addFilter(keep)
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # it raises many kinds
        raise InputError(f"the TIFF is damaged ({error!s:.100})") from None
    finally:
        logger.removeFilter(keep)
        if any(record.levelno >= logging.ERROR for record in logged):
            raise InputError("the TIFF is damaged or cut short") from None


def _check_is_terrain(page: TiffPage, band: Band) -> None:
    if page.samplesperpixel != 1 or page.imagedepth != 1:
        raise InputError(f"it has {page.samplesperpixel} bands, where one of elevations is needed")
    is_grey = page.bitspersample <= 8 and band.scale == 1
    if is_grey or page.photometric == PHOTOMETRIC.PALETTE:
        raise InputError(
            "it is a picture, such as a hillshade. If it holds elevations, save them as floats"
        )


def _meaning(page: TiffPage, keys: dict[int, Any]) -> tuple[MapUnits, Band]:
    band = Band()
    scale, tie = page.tags.valueof(_PIXEL_SCALE), page.tags.valueof(_TIE_POINTS)
    if Key.VERTICAL_SYSTEM in keys and scale is not None and tie is not None and scale[2]:
        band = replace(band, scale=scale[2], offset=tie[5] - tie[2] * scale[2])
    items = {}
    if text := page.tags.valueof(_GDAL_METADATA):
        root = parse_xml(text.encode(), "its metadata")
        items = {x.get("role", ""): x.text or "" for x in root.iterfind("Item[@sample='0']")}
    if text := page.tags.valueof(_GDAL_NO_DATA):
        items["NoDataValue"] = text
    return with_metadata(items, units_of_keys(keys), band)


def _position(page: TiffPage, keys: dict[int, Any], path: Path) -> tuple[Floats, Floats]:
    """The corner and the steps of a `Grid`."""
    scale, tie, matrix = map(page.tags.valueof, (_PIXEL_SCALE, _TIE_POINTS, _TRANSFORM))
    if scale is not None and tie is not None:
        if scale[1] < 0:  # which GDAL reads as north up, against the standard
            raise InputError(f"its cell height is negative, so north may be up or down. {RESAVE}")
        steps = np.diag([scale[0], -scale[1]])
        origin = np.array(tie[3:5]) - steps @ tie[:2]
    elif matrix is not None:
        rows = np.reshape(matrix, (4, 4))
        steps, origin = rows[:2, :2], rows[:2, 3]
    elif found := world_file(path):
        return found
    else:
        raise InputError(
            "it has no position on the map: neither a cell size with a tie point, nor a "
            "transform, nor a .tfw file beside it"
        )
    is_centre = keys.get(Key.RASTER_TYPE) == _PIXEL_IS_POINT
    return origin - steps.sum(axis=1) / 2 * is_centre, steps


def _mask(file: TiffFile, path: Path) -> Blocks | None:
    """It marks the cells that have data, in this file or in one beside it."""
    for page in islice(file.pages, 1, _PAGES_SEARCHED):
        if isinstance(page, TiffPage) and page.subfiletype == FILETYPE.MASK:
            return Blocks.of(page, path)
    if (beside := path.with_name(f"{path.name}.msk")).is_file():
        with TiffFile(beside) as masks:
            return Blocks.of(masks.pages.first, beside)
    return None


def _read(blocks: Blocks, mask: Blocks | None, columns: Integers, rows: Integers) -> Floats:
    values = blocks.read(columns, rows)
    if mask is None:
        return values
    if mask.image != blocks.image:
        raise InputError("the TIFF is damaged: its mask has another size")
    return np.where(mask.read(columns, rows) > 0, values, np.nan)
