import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import Delaunay

from fesr import InputError
from tests.io.terrain.models import ALONG, cut, exact, on_map, surface, write_landxml

# Three squares of 10 from west to east, which rise by 5 in the middle one.
STRIP = [(east, north, 5 * (east > 10)) for east in (0, 10, 20, 30) for north in (0, 10)]
FACES = [face for x in (0, 2, 4) for face in ((x, x + 1, x + 2), (x + 1, x + 3, x + 2))]
ACROSS = on_map([0, 5], [30, 5])
SECTION = np.array([[0, 0], [10, 0], [20, 5], [30, 5]])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "site.xml"


def test_an_irregular_network_is_cut_exactly(path):
    rng = np.random.default_rng(0)
    plan = np.vstack([rng.uniform(0, 80, (300, 2)), [[0, 0], [80, 0], [0, 80], [80, 80]]])
    up, network = rng.uniform(90, 110, len(plan)), Delaunay(plan)
    write_landxml(path, surface("EG", np.column_stack([plan, up]), network.simplices))
    line, x = cut(path, ALONG, tolerance=1e-6)[0], np.linspace(0, 82, 999)
    assert np.interp(x, *line.T) == approx(exact(LinearNDInterpolator(network, up), x), abs=1e-4)


@pytest.mark.parametrize("faces", [FACES, FACES * 2, [(x, x + 1, x + 3, x + 2) for x in (0, 2, 4)]])
@pytest.mark.parametrize("north", [0, 5, 10])
def test_repeated_and_square_faces_and_a_line_on_the_edge(path, faces, north):
    write_landxml(path, surface("EG", STRIP, faces))
    assert cut(path, on_map([0, north], [30, north]))[0] == approx(SECTION)


def test_a_vertical_wall_stays_vertical(path):
    write_landxml(path, surface("EG", [(x - 10 * (x == 20), y, z) for x, y, z in STRIP], FACES))
    assert cut(path, ACROSS)[0].tolist() == [[0, 0], [10, 0], [10, 5], [30, 5]]
    assert cut(path, ACROSS[::-1])[0].tolist() == [[0, 5], [20, 5], [20, 0], [30, 0]]


def test_hidden_faces_are_a_hole(path):
    write_landxml(path, surface("EG", STRIP, FACES, hidden=[2]))
    where = r"from x = 10.00 to 15.00 m, which is \[563410.0, 5258305.0\] to .*hidden faces"
    with pytest.raises(InputError, match=where):
        cut(path, ACROSS)
    with pytest.raises(InputError, match=r"from x = 0.00 to 2.00 m"):
        cut(path, on_map([11, 2], [13, 2]))


def test_an_overhang_is_refused(path):
    write_landxml(path, surface("EG", [(x - 15 * (x == 20), y, z) for x, y, z in STRIP], FACES))
    with pytest.raises(InputError, match=r"over one another at \[56340"):
        cut(path, ACROSS)


def test_a_surface_is_chosen_by_name_and_never_guessed(path):
    lower = [(x, y, z - 2) for x, y, z in STRIP]
    named = {"EG": STRIP, "Top of rock": lower, "eg": lower}
    write_landxml(path, *(surface(name, points, FACES) for name, points in named.items()))
    assert cut(path, ACROSS, surface="EG")[0] == approx(SECTION)
    assert cut(path, ACROSS, surface="TOP_OF_ROCK")[0] == approx(SECTION - [0, 2])
    for keys, message in [
        ({}, "3 surfaces. Give surface as one of 'EG', 'Top of rock', 'eg'"),
        ({"surface": "top rock"}, "did you mean 'Top of rock'"),
        ({"surface": "Eg"}, "2 surfaces named 'Eg'"),
    ]:
        with pytest.raises(InputError, match=message):
            cut(path, ACROSS, **keys)


@pytest.mark.parametrize(
    ("stated", "units", "scales"),
    [
        ('<Imperial linearUnit="foot"/>', "si", 0.3048),
        ('<Imperial linearUnit="USSurveyFoot"/>', "us", 1.000002),
        ('<Metric linearUnit="meter"/>', "US", 1 / 0.3048),
        ('<Metric linearUnit="centimeter"/>', "si", 0.01),
        ('<Metric linearUnit="meter" elevationUnit="feet"/>', "si", [1, 0.3048]),
    ],
)
def test_stated_units_are_converted(path, stated, units, scales):
    write_landxml(path, surface("EG", STRIP, FACES), units=stated)
    line, warnings = cut(path, ACROSS, units)
    assert line == approx(SECTION * scales, abs=1e-6) and not warnings


def test_units_that_are_absent_replaced_or_in_doubt(path):
    def read(stated, **keys):
        return cut(write_landxml(path, surface("EG", STRIP, FACES), units=stated), ACROSS, **keys)

    line, warnings = read("", units="us")
    assert line == approx(SECTION) and "taken to be in ft" in warnings
    line, warnings = read('<Metric linearUnit="meter"/>', file_units="ft")
    assert line == approx(0.3048 * SECTION) and "states m, but is read in ft" in warnings
    mixed = '<Imperial linearUnit="foot" elevationUnit="meter"/>'
    with pytest.raises(InputError, match="Give file_units and elevation_units"):
        read(mixed)
    assert read(mixed, file_units="ft", elevation_units="m")[0] == approx(SECTION * [0.3048, 1])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("563400.0 0</P>", "563400.0</P>", "surface 'EG': point '7' must be a northing"),
        ("563400.0 0</P>", "563400.0 nan</P>", "point '7' must be"),
        ('id="8"', 'id="7"', "two points have the id '7'"),
        ("<F>7 8", "<F>70 8", "the point '70', which is not listed"),
        ("<F>7 8", "<F>8", "does not have 3 or 4 points"),
        ("<F>", '<F i="1">', "no visible faces"),
        ("Surfaces>", "Alignments>", "holds no LandXML surface"),
        ("</Pnts>", "", "line 16: the XML is damaged"),
        ("<LandXML", "<!DOCTYPE LandXML><LandXML", "line 2: a DOCTYPE"),
    ],
)
def test_a_faulty_file_is_refused(path, old, new, message):
    write_landxml(path, surface("EG", STRIP, FACES))
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        cut(path, ACROSS)
