import numpy as np
import pytest
from pyproj import CRS
from pytest import approx

from fesr import InputError
from tests.io.terrain.models import cells, cut, exact, on_map, plane_section, write_grid

US_FOOT = 1200 / 3937
PLACE = "xllcorner 563400\nyllcorner 5258300\ncellsize 2"


@pytest.fixture
def path(tmp_path):
    return write_grid(tmp_path / "site.asc", cells())


def esri(code):
    return CRS(code).to_wkt("WKT1_ESRI")


def test_values_lie_at_the_centres_and_reach_the_edge(path):
    corners = on_map([0, 0], [80, 60])
    assert cut(path, corners)[0] == approx(plane_section(corners))
    write_grid(path, cells(), "XLLCENTER 563401\nYLLCENTER 5258301\nCELLSIZE 2")
    assert cut(path, corners)[0] == approx(plane_section(corners))


def test_a_twisted_cell_is_followed(path):
    def saddle(east, north):
        return east * north / 10

    line, x = cut(write_grid(path, cells(saddle)), tolerance=1e-6)[0], np.linspace(0, 82, 999)
    assert np.interp(x, *line.T) == approx(exact(saddle, x), abs=0.1 / 32**2)


@pytest.mark.parametrize(
    ("old", "new", "encoding"),
    [
        (".", ",", "utf-8"),
        ("\n", "\r\n", "utf-16"),
        (" ", "\t", "utf-8-sig"),
        ("5 ", "5\n", "ascii"),
    ],
)
def test_the_ways_of_saving_it(path, old, new, encoding):
    other = path.with_suffix(".txt")
    other.write_bytes(path.read_text().replace(old, new).encode(encoding))
    assert cut(other)[0] == approx(plane_section())


@pytest.mark.parametrize(
    ("declared", "stored"),
    [
        ("0", 0),
        ("nan", np.nan),
        ("-3.4028235e38", -3.40282346e38),
        (None, -9999),
        ("0", -99999),
        (None, -(2**31)),
    ],
)
def test_a_cell_with_no_data_is_refused_only_where_it_counts(path, declared, stored):
    values = cells()
    values[-3, 10] = stored  # its centre is at (21, 5)
    write_grid(path, values, PLACE + (f"\nNODATA_value {declared}" if declared else ""))
    with pytest.raises(InputError, match=r"no elevations from x = 19.00 to 23.00 m"):
        cut(path, on_map([0, 5], [80, 5]))
    beside = on_map([0, 7], [80, 7])
    assert cut(path, beside)[0] == approx(plane_section(beside))


@pytest.mark.parametrize(
    ("prj", "scales", "warning"),
    [
        ("", 1, "no unit for its coordinates, so they are taken to be in m"),
        (esri(32610), 1, "no unit for its elevations, so they are taken to be in m"),
        (esri("EPSG:26910+6360"), [1, US_FOOT], ""),
        ('LOCAL_CS["mine",UNIT["foot",0.3048]]', 0.3048, "taken to be in ft"),
        ("Projection UTM\nZone 10\nZunits FEET\nUnits METERS\nParameters", [1, 0.3048], ""),
    ],
)
def test_units_come_from_the_prj(path, prj, scales, warning):
    path.with_suffix(".prj").write_text(prj)
    line, warnings = cut(path)
    assert line == approx(plane_section() * scales)
    assert warning in warnings if warning else not warnings


def test_the_case_can_give_the_units(path):
    line, warnings = cut(path, file_units="us_ft", elevation_units="cm")
    assert line == approx(plane_section() * [US_FOOT, 0.01]) and not warnings
    path.with_suffix(".prj").write_text("PROJCS[cut short")
    with pytest.raises(InputError, match=r"site.prj is not understood. Give file_units"):
        cut(path)
    assert cut(path, file_units="m", elevation_units="m")[0] == approx(plane_section())


def test_a_grid_in_degrees_is_measured_on_the_ellipsoid(path):
    write_grid(path, cells(), "xllcorner 10\nyllcorner 59.999\ncellsize 0.0001")
    east, north = [[10.001, 60], [10.003, 60]], [[10.001, 59.999], [10.001, 60.001]]
    with pytest.raises(InputError, match="seems to be in degrees"):
        cut(path, east)
    path.with_suffix(".prj").write_text(esri(4326))
    # At 60 degrees north, a degree is 55,800 m of longitude and 111,412 m of latitude.
    assert cut(path, east)[0] == approx(np.array([[0, 102.5], [111.600, 112.5]]), abs=1e-3)
    assert cut(path, north, "us")[0][-1] * 0.3048 == approx([222.824, 100], abs=1e-3)
    with pytest.raises(InputError, match=r"\[longitude, latitude\]. The points look swapped"):
        cut(path, np.fliplr(east))
    with pytest.raises(InputError, match="takes no file_units"):
        cut(path, east, file_units="m")


def test_web_mercator_does_not_flatten_the_slope(path):
    north = 6378137 * np.log(np.tan(np.radians(45 + 60 / 2)))
    write_grid(path, cells(), f"xllcorner 0\nyllcorner {north - 30}\ncellsize 2")
    path.with_suffix(".prj").write_text(esri(3857))
    line, warnings = cut(path, [[0, north], [80, north]])
    assert line[-1, 0] == approx(80 * 55_800 / 111_319.5, rel=1e-5) and "1.995 times" in warnings


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("nrows 30", "nrows 31", "1,200 values, but 31 rows of 40 need 1,240"),
        ("nrows 30", "nrows 1e14", "1,200 values"),
        ("ncols 40\nnrows 30", "ncols 30\nnrows 40", "line 6 has 40 values, but ncols is 30"),
        ("\n93.125 ", "\n", "line 7 has 39 values"),
        ("\n93.125 ", "\n93.l25 ", "line 7: '93.l25' is not a number"),
        ("ncols 40", "ncols 40.5", "needs ncols"),
        ("ncols 40", "ncols 40\nncols 40", "line 2: ncols is given twice"),
        ("cellsize 2.0", "cellsize -2", "cellsize above 0"),
        ("xllcorner 563400.0\n", "", "xllcorner or xllcenter"),
        ("xllcorner 563400.0", "xllcorner nan", "not a usable number"),
    ],
)
def test_a_faulty_file_is_refused(path, old, new, message):
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        cut(path)
