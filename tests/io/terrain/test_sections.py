"""What holds for every format, and for several lines of one case."""

import numpy as np
import pytest
from pytest import approx

from fesr import InputError, load_case
from fesr.io.cases.inlining import inline_files
from fesr.io.cases.loading import input_files
from fesr.io.terrain.thinning import thinned
from fesr.prepare.build import build_section
from tests.io.cases.drawings import areas
from tests.io.terrain.models import (
    ALONG,
    cells,
    cut,
    exact,
    gridded_surface,
    hills,
    on_map,
    plane,
    plane_section,
    write_grid,
    write_landxml,
    write_model,
    write_tiff,
)

each_format = pytest.mark.parametrize("suffix", [".xml", ".asc", ".tif"])
SOIL = "unit_weight = 19\ncohesion = 10\nfriction_angle = 30\n"
LENGTH = plane_section()[-1, 0]


@each_format
def test_a_plane_gives_its_two_ends(tmp_path, suffix):
    path = write_model(tmp_path, suffix)
    random = np.random.default_rng(0).uniform([1, 1], [79, 59], (4, 2, 2))
    through_nodes = [[[1, 1], [59, 59]], [[1, 5], [79, 5]], [[79, 59], [79, 1]]]
    for along in on_map(*random, *through_nodes):
        assert cut(path, along)[0] == approx(plane_section(along), abs=2e-6)


@each_format
def test_reversing_the_points_mirrors_the_line(tmp_path, suffix):
    path = write_model(tmp_path, suffix, hills)
    forth, back = cut(path)[0], cut(path, ALONG[::-1])[0]
    assert len(forth) > 15
    assert back[::-1] * [-1, 1] + [LENGTH, 0] == approx(forth, abs=2e-6)


def test_the_formats_agree(tmp_path):
    paths = [write_model(tmp_path, suffix, hills) for suffix in (".xml", ".asc", ".tif")]
    tin, grid, tiff = (cut(path, tolerance=1e-5)[0] for path in paths)
    assert np.array_equal(grid, tiff)
    # A sum of a function of east and one of north has no twist, so each cell is a plane.
    assert np.interp(grid[:, 0], *tin.T) == approx(grid[:, 1], abs=3e-5)
    assert grid[:, 1] == approx(exact(hills, grid[:, 0]), abs=2**2 / 8 * (9 / 11**2 + 4 / 7**2))


@each_format
def test_swapped_points_are_put_right_in_the_message(tmp_path, suffix):
    with pytest.raises(InputError, match=r"swapped: try along = \[\[563403.3, 5258307.1\], "):
        cut(write_model(tmp_path, suffix), ALONG[:, ::-1])


@pytest.mark.parametrize(("suffix", "edge"), [(".xml", 79), (".asc", 80), (".tif", 80)])
def test_a_line_beyond_the_edge_is_told_where_and_can_be_shortened(tmp_path, suffix, edge):
    path, along = write_model(tmp_path, suffix), on_map([10, 8], [100, 8])
    where = rf"from x = {edge - 10}.00 to 90.00 m.* and \[5634{edge}.0, 52583"
    with pytest.raises(InputError, match=where):
        cut(path, along)
    assert cut(path, along, x_range=[-4, 50])[0] == approx(np.array([[-4, 100.5], [50, 114]]))


def test_longitude_and_latitude_are_told_from_map_coordinates(tmp_path):
    with pytest.raises(InputError, match=r"lies outside.*Give along in those coordinates"):
        cut(write_model(tmp_path, ".tif"), [[-122.1, 47.4], [-122.2, 47.4]])


@pytest.mark.parametrize("tolerance", [0.01, 0.1, 0.5])
def test_thinning_keeps_within_the_tolerance(tmp_path, tolerance):
    noisy = cells(hills) + np.random.default_rng(1).normal(0, 0.1, (30, 40))
    path = write_tiff(tmp_path / "noisy.tif", noisy)
    full, thin = cut(path, tolerance=1e-7)[0], cut(path, tolerance=tolerance)[0]
    assert len(thin) < len(full) / 2
    assert np.abs(np.interp(full[:, 0], *thin.T) - full[:, 1]).max() <= tolerance + 2e-6


def test_a_long_rough_line_is_thinned_with_a_warning_and_keeps_its_cut(tmp_path):
    x = np.arange(20_000) + 0.5
    row = 8 * np.clip((x - 9000) / 10, 0, 1) + np.random.default_rng(2).normal(0, 0.05, len(x))
    path = write_grid(
        tmp_path / "long.asc", np.array([row, row]), "xllcorner 0 yllcorner 0 dx 1 dy 1"
    )
    along = [[0, 1], [20_000, 1]]
    line, warnings = cut(path, along)
    error = np.abs(np.interp(x, *line.T) - row).max()
    assert len(line) == 200 and error < 0.3 and f"stray up to {error:.2g} m" in warnings
    with pytest.raises(InputError, match=r"ground.tolerance: 0.001 leaves over 5000 points"):
        cut(path, along, tolerance=0.001)


def test_thinning_neither_closes_a_seam_nor_opens_an_outcrop():
    x = np.linspace(0, 100, 2000)
    top = np.cumsum(np.random.default_rng(3).normal(0, 0.1, len(x)))
    thickness = np.where(x < 50, 2e-4, 0.01 + (x - 50) / 1000)
    lines = [np.column_stack([x, top]), np.column_stack([x, top - thickness])]
    (upper, lower), error = thinned(lines, 0.5, 200, 1e-3)
    gap = np.interp(x, *upper.T) - np.interp(x, *lower.T)
    assert error <= 0.5 and np.abs(gap[x < 40]).max() < 2e-6
    assert gap[x > 60] == approx(thickness[x > 60], abs=2e-6)


def test_a_grid_that_is_coarse_for_the_face_is_warned_of(tmp_path):
    def face(width):
        return cut(write_model(tmp_path, ".tif", lambda x, _: 6 * np.clip((x - 30) / width, 0, 1)))

    assert "factor may be too high" in face(4)[1] and face(20)[1] == ""


def layered_case(folder, more=""):
    below = {"Rock head": 8, "Top of clay": 3, "Groundwater": 2, "Design": 1}
    surfaces = [gridded_surface(k, lambda *at, d=d: plane(*at) - d) for k, d in below.items()]
    write_landxml(folder / "geology.xml", *surfaces)
    write_model(folder, ".tif")
    (folder / "case.toml").write_text(
        f'[geometry]\nground = {{file = "site.tif", along = {ALONG.tolist()}}}\n'
        'base = {file = "geology.xml", surface = "rock_head"}\n'
        f"[materials.fill]\n{SOIL}[materials.clay]\n{SOIL}"
        '[[layers]]\nmaterial = "fill"\nbottom = {file = "geology.xml", surface = "Top of clay"}\n'
        f'[[layers]]\nmaterial = "clay"\n{more}'
    )
    return folder / "case.toml"


def test_the_base_the_layers_and_the_water_follow_the_ground(tmp_path):
    water = '[water]\ntable = {file = "geology.xml", surface = "Groundwater"}\n'
    wet = '[[scenarios]]\nname = "wet"\nset = {"water.table.surface" = "Design"}\n'
    case = load_case(path := layered_case(tmp_path, water + wet))
    assert areas(case) == approx({"fill": 3 * LENGTH, "clay": 5 * LENGTH}, rel=1e-4)
    assert np.array(case.water.table) == approx(plane_section() - [0, 2])
    assert np.array(case.scenarios[0].set["water.table"]) == approx(plane_section() - [0, 1])
    assert case.import_warnings == ("Not used from geology.xml: surface 'Design'.",)
    assert [x.name for x in input_files(path)] == ["case.toml", "site.tif", "geology.xml"]


def test_an_unused_water_surface_is_warned_of_until_it_is_ignored(tmp_path):
    path = layered_case(tmp_path)
    advice = 'table = {file = "geology.xml", surface = "Groundwater"}'
    assert advice in load_case(path).import_warnings[0]
    assert not load_case(path, {"geometry.ignore": ["groundwater", "design"]}).import_warnings


def test_rock_that_crops_out_leaves_no_sliver_and_stays_under_the_ground(tmp_path):
    def rock(east, north):
        return hills(east, north) - np.maximum(east - 30, 0) / 4

    write_tiff(tmp_path / "rock.tif", cells(rock).astype("f4"))
    write_model(tmp_path, ".tif", hills)
    (tmp_path / "case.toml").write_text(
        f'[geometry]\nground = {{file = "site.tif", along = {ALONG.tolist()}}}\n'
        f'base = "rock.tif"\n[materials.soil]\n{SOIL}'
    )
    first_cell_with_soil = (29 - 3.3) / (71.7 - 3.3) * LENGTH
    section = build_section(load_case(tmp_path / "case.toml"))
    assert section.ground[0, 0] == approx(first_cell_with_soil, abs=2.4)


def two_lines(folder, ground, base):
    tables = {"geometry": {"ground": {"along": ALONG.tolist(), **ground}, "base": base}}
    inline_files(tables, folder)
    return tables


def test_lines_from_one_file_share_its_name_and_its_units(tmp_path):
    write_landxml(tmp_path / "a.xml", gridded_surface("A"), gridded_surface("B"), units="")
    ground = {"file": "a.xml", "surface": "A", "file_units": "ft"}
    tables = two_lines(tmp_path, ground, {"surface": "B"})
    assert np.array(tables["geometry"]["base"]) == approx(0.3048 * plane_section())
    assert "import_warnings" not in tables


def test_lines_that_do_not_match_are_refused_or_warned_of(tmp_path):
    write_model(tmp_path, ".tif"), write_model(tmp_path, ".asc")
    with pytest.raises(InputError, match=r"base: the line is 25.006 long in site.asc, but 82.04"):
        two_lines(tmp_path, {"file": "site.tif"}, {"file": "site.asc", "file_units": "ft"})
    tables = two_lines(tmp_path, {"file": "site.tif"}, {"along": ALONG[::-1].tolist()})
    assert "geometry.base is cut along other points" in tables["import_warnings"][0]


@pytest.mark.parametrize(
    ("ground", "message"),
    [
        ("site.asc", "needs the ends of the section"),
        ({"along": [[0, 0], [1, 1]]}, "needs the file"),
        ({"file": "site.asc", "along": [[0, 0]]}, "ground.along: must be the two ends"),
        ({"file": "site.asc", "along": [[1, 1], [1, 1]]}, "two different points"),
        ({"file": "site.asc", "along": ALONG, "x_range": [9, 1]}, "x_range must be"),
        ({"file": "site.asc", "along": ALONG, "group": "EG"}, "not for a terrain model"),
        ({"file": "site.asc", "along": ALONG, "surface": "EG"}, "is a single grid"),
        ({"file": "points.asc", "along": ALONG}, "is not a terrain model"),
        ({"file": "none.tif", "along": ALONG}, "cannot read"),
    ],
)
def test_keys_that_do_not_fit_are_refused(tmp_path, ground, message):
    write_model(tmp_path, ".asc")
    (tmp_path / "points.asc").write_text("0 1\n5 2\n")
    with pytest.raises(InputError, match=message):
        inline_files({"geometry": {"ground": ground}}, tmp_path)


def test_a_polygon_is_not_cut_from_terrain(tmp_path):
    with pytest.raises(InputError, match=r"regions.0.polygon: cannot be cut"):
        inline_files({"regions": [{"polygon": write_model(tmp_path, ".asc").name}]}, tmp_path)
