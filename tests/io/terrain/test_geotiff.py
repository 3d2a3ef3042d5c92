import zlib

import numpy as np
import pytest
import tifffile
from PIL import Image
from PIL.TiffImagePlugin import ImageFileDirectory_v2
from pytest import approx

from fesr import InputError
from fesr.io.terrain import tiff_blocks
from tests.io.terrain.models import (
    CORNER,
    UTM,
    cells,
    cut,
    geo_tags,
    on_map,
    plane,
    plane_section,
    write_tiff,
)

US_FOOT = 1200 / 3937
NO_PLACE = {33550: None, 33922: None}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "site.tif"


def metadata(**roles):
    items = (f'<Item name="{k.upper()}" sample="0" role="{k}">{x}</Item>' for k, x in roles.items())
    return {42112: f"<GDALMetadata>{''.join(items)}</GDALMetadata>"}


@pytest.mark.parametrize("dtype", ["i2", "u2", "i4", "f4", "f8"])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"byteorder": ">", "rowsperstrip": 7, "compression": "zlib"},
        {"bigtiff": True, "tile": (16, 16), "compression": "lzma"},
    ],
)
def test_types_layouts_and_a_scale_with_an_offset(path, dtype, options):
    stored = ((cells() - 50) * 8).astype(dtype)
    write_tiff(path, stored, tags=metadata(scale=0.125, offset=50), **options)
    line, warnings = cut(path)
    assert line == approx(plane_section()) and not warnings


@pytest.mark.parametrize(
    ("compression", "predictor", "dtype"),
    [
        ("tiff_lzw", 1, "f4"),
        ("tiff_lzw", 2, "i4"),
        ("tiff_lzw", 3, "f4"),
        ("tiff_adobe_deflate", 2, "f4"),
        ("packbits", 1, "f4"),
    ],
)
def test_what_libtiff_compresses(path, compression, predictor, dtype):
    tags = ImageFileDirectory_v2()
    for tag, kind, _, value in geo_tags():
        tags[tag], tags.tagtype[tag] = tuple(value), 12 if kind == "d" else 3
    tags[317] = predictor
    image = Image.fromarray((8 * cells() - 900).astype(dtype))
    image.save(path, compression=compression, tiffinfo=tags, strip_size=1000)
    with tifffile.TiffFile(path) as file:
        assert file.pages.first.predictor == predictor
    assert cut(path)[0] == approx(plane_section() * [1, 8] - [0, 900], abs=1e-6)


def test_pixel_is_point_and_a_tie_point_inside(path):
    tie = (3, 2, 0, CORNER[0] + 7, CORNER[1] + 55, 0)
    write_tiff(path, cells(), UTM | {1025: 2}, {33922: tie})
    assert cut(path)[0] == approx(plane_section())


@pytest.mark.parametrize("by", ["area", "point", "world file"])
def test_a_turned_and_sheared_grid(path, by):
    steps, corner = np.array([[3.0, 1.0], [-0.5, 2.5]]), np.array([-30.0, -5.0])
    places = np.stack(np.meshgrid(np.arange(40), np.arange(40)), axis=-1) + 0.5
    values = plane(*np.moveaxis(corner + places @ steps.T, -1, 0))
    matrix = np.eye(4)
    matrix[:2, :2], matrix[:2, 3] = steps, CORNER + corner + (by != "area") * steps @ [0.5, 0.5]
    tags = {} if by == "world file" else {34264: tuple(matrix.flat)}
    write_tiff(path, values, UTM | {1025: 2 if by == "point" else 1}, NO_PLACE | tags)
    if not tags:
        path.with_suffix(".tfw").write_text("\n".join(map(str, matrix[:2, [0, 1, 3]].T.flat)))
    assert cut(path)[0] == approx(plane_section())


@pytest.mark.parametrize(
    ("keys", "tags", "scales"),
    [
        ({1024: 1, 3072: 26910, 4096: 6360}, {}, [1, US_FOOT]),
        ({1024: 1, 3072: 32767, 3076: 9003, 4099: 9002}, {}, [US_FOOT, 0.3048]),
        ({1024: 1, 3072: 32610}, metadata(unittype="US survey foot"), [1, US_FOOT]),
        ({1024: 1, 3072: 26910, 4096: 5703}, {33550: (2, 2, 0.5)}, [1, 0.5]),
    ],
)
def test_units_by_code_by_key_and_by_name(path, keys, tags, scales):
    line, warnings = cut(write_tiff(path, cells(), keys, tags))
    assert line == approx(plane_section() * scales, abs=1e-6) and not warnings


def test_state_plane_feet_are_known_by_their_code_alone(path):
    shift = np.array([6e6, 2.1e6]) - CORNER
    write_tiff(path, cells(), {1024: 1, 3072: 2227}, {33922: (0, 0, 0, 6e6, 2.1e6 + 60, 0)})
    along = on_map([0, 0], [80, 60])
    line, warnings = cut(path, along + shift)
    assert line == approx(US_FOOT * plane_section(along)) and "taken to be in us_ft" in warnings


def test_degrees_are_measured_on_the_ellipsoid(path):
    place = {33550: (1e-4, 1e-4, 0), 33922: (0, 0, 0, 10, 0.002, 0)}
    write_tiff(path, cells(), {1024: 2, 2048: 4326}, place)
    assert cut(path, [[10, 0], [10.002, 0]])[0][-1, 0] == approx(6378137 * np.radians(0.002))


def test_an_aux_file_overrides_the_band(path):
    write_tiff(path, cells())
    band = '<PAMRasterBand band="1"><Offset>-100</Offset><Scale>2</Scale></PAMRasterBand>'
    path.with_name("site.tif.aux.xml").write_text(f"<PAMDataset>{band}</PAMDataset>")
    assert cut(path)[0] == approx(plane_section() * [1, 2] - [0, 100], abs=1e-6)


@pytest.mark.parametrize("by", ["value", "mask"])
def test_cells_with_no_data_are_refused(path, by):
    values = cells()
    values[:, 10] = 0
    write_tiff(path, values, tags={42113: "0"} if by == "value" else {})
    if by == "mask":
        tifffile.imwrite(path, values > 0, append=True, subfiletype=4, photometric="mask")
    with pytest.raises(InputError, match=r"no elevations from x = 19.00 to 23.00 m"):
        cut(path, on_map([0, 5], [80, 5]))


def test_a_huge_raster_is_read_only_under_the_line(path):
    tile = zlib.compress(np.full((1024, 1024), 7, "f4").tobytes())
    tiles = (tile if index < 2 else b"damaged" for index in range(100 * 100))
    shape = {"shape": (102_400, 102_400), "dtype": "f4", "tile": (1024, 1024)}
    write_tiff(path, tiles, compression="zlib", bigtiff=True, **shape)
    assert cut(path, on_map([0, 0], [4000, 0]))[0].tolist() == [[0, 7], [4000, 7]]
    with pytest.raises(InputError, match="damaged or cut short where the line crosses it"):
        cut(path, on_map([0, 0], [5000, 0]))
    with pytest.raises(InputError, match="limit of 100,000 cells"):
        cut(path, on_map([0, 0], [204_000, 0]))


def test_the_size_of_a_compressed_block_is_limited(path, monkeypatch):
    monkeypatch.setattr(tiff_blocks, "MOST_BLOCK_BYTES", 1000)
    assert cut(write_tiff(path, cells()))[0] == approx(plane_section())
    with pytest.raises(InputError, match="too large to unpack"):
        cut(write_tiff(path, cells(), compression="zlib"))


@pytest.mark.parametrize(
    ("values", "keys", "tags", "message"),
    [
        (np.zeros((30, 40, 3), "u1"), UTM, {}, "3 bands"),
        (cells().astype("u1"), UTM, {}, "a picture, such as a hillshade"),
        (cells(), UTM, NO_PLACE, "no position on the map"),
        (cells(), UTM, {33550: (2, -2, 0)}, "north may be up or down"),
        (cells(), UTM, {33550: (0, 2, 0)}, "cells have no size"),
        (cells(), UTM, metadata(unittype="degree"), "not a known length"),
        (cells(), UTM, metadata(scale="x"), "not a number"),
        (cells(), UTM | {3076: 9002}, {}, "not that of its coordinate system"),
        (cells(), UTM | {4096: 5715}, {}, "holds depths"),
        (cells(), {1024: 1, 3072: 32767, 3075: 7}, {}, "stretches distances"),
    ],
)
def test_what_is_no_terrain_or_is_unclear_is_refused(path, values, keys, tags, message):
    with pytest.raises(InputError, match=message):
        cut(write_tiff(path, values, keys, tags))


def test_a_file_that_is_cut_short_is_refused(path):
    whole = write_tiff(path, cells(), compression="zlib").read_bytes()
    for length in range(4, len(whole), 37):
        path.write_bytes(whole[:length])
        with pytest.raises(InputError, match="damaged"):
            cut(path)
