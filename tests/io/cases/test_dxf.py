import math
from itertools import pairwise

import ezdxf
import numpy as np
import pytest

from fesr.errors import InputError
from fesr.io.cases.loading import input_files
from fesr.prepare.build import build_section
from tests.io.cases.drawings import (
    AREAS,
    CLAY,
    FILL,
    LENS,
    MATERIALS,
    NAILS,
    areas,
    load_drawn,
    load_text,
    outlines,
    write_dxf,
)
from verification.benchmark.real_section import real_section


def test_layers_name_materials_whatever_their_case_and_spaces(tmp_path):
    def annotate(document, space):
        space.add_text("Section A-A", dxfattribs={"layer": "FILL"})
        space.add_lwpolyline([(-9, -9), (99, -9), (99, 99), (-9, 99)], close=True)
        space.add_line((25, 12), (25, -3), dxfattribs={"layer": "BOREHOLES"})

    write_dxf(tmp_path, draw=annotate)
    case = load_drawn(tmp_path)
    assert areas(case) == pytest.approx(AREAS)
    assert case.geometry.ground == ((0, 0), (10, 0), (15, 5), (20, 10), (40, 10))
    assert input_files(tmp_path / "case.toml")[1:] == [tmp_path / "section.dxf"]


@pytest.mark.parametrize("miss", [0.004, -0.004])
def test_small_gaps_and_overlaps_are_closed(tmp_path, miss):
    fill = [(15 + miss, 5 + miss), (20, 10), (40 + miss, 10), (40, 5 + miss), (15.01, 5 + miss)]
    edges = [[start, np.add(end, miss)] for start, end in pairwise([*CLAY, CLAY[0]])]
    write_dxf(tmp_path, closed={}, opened={"FILL": [fill], "STIFF_CLAY": edges})
    case = load_drawn(tmp_path)
    assert areas(case) == pytest.approx(AREAS, rel=2e-3)
    assert case.geometry.ground[-1][1] == 10
    assert case.geometry.ground[0][1] == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("miss", [0.0002, 0.02])
def test_a_crack_between_two_soils_is_no_free_face(tmp_path, miss):
    left = [(15, 5), (20, 10), (30, 10), (30, 5)]
    right = [(30 + miss, 5), (30 + miss, 10), (40, 10), (40, 5)]
    write_dxf(tmp_path, {"fill": [left, right], "stiff_clay": [CLAY]})
    assert {y for x, y in load_drawn(tmp_path).geometry.ground if x > 20} == {10}


def test_a_rough_survey_that_needs_no_mending_gets_none(tmp_path):
    typed = real_section()
    write_dxf(tmp_path, outlines(typed))
    drawn = load_drawn(tmp_path, values={"materials": typed.to_dict()["materials"]})
    assert areas(drawn) == pytest.approx(areas(typed), rel=1e-5)


def test_closing_gaps_does_not_lose_a_thin_seam(tmp_path):
    seam = [(0, -2), (40, -2), (40, -1.995), (0, -1.995)]
    write_dxf(tmp_path, {"fill": [FILL, seam], "stiff_clay": [CLAY]})
    assert areas(load_drawn(tmp_path))["fill"] == pytest.approx(112.7)


@pytest.mark.parametrize("clay", [[CLAY], [CLAY, LENS]])
def test_a_lens_covers_the_soil_around_it(tmp_path, clay):
    write_dxf(tmp_path, {"fill": [LENS, FILL], "stiff_clay": clay})
    assert areas(load_drawn(tmp_path)) == pytest.approx({"fill": 136.5, "stiff_clay": 313.5})


def test_arcs_blocks_and_hatches(tmp_path):
    def draw(document, space):
        block = document.blocks.new("boulder")
        block.add_circle((0, 0), 1)
        space.add_blockref("boulder", (25, 0), {"layer": "fill", "xscale": 2, "yscale": 2})
        mound = [(15, 5, 0), (20, 10, 0), (26, 10, -math.tan(math.pi / 8)), (30, 10, 0)]
        outline = [*mound, (40, 10, 0), (40, 5, 0)]
        space.add_lwpolyline(outline, "xyb", close=True, dxfattribs={"layer": "fill"})
        space.add_hatch(dxfattribs={"layer": "stiff_clay"}).paths.add_polyline_path(CLAY)

    write_dxf(tmp_path, {}, draw=draw)
    boulder, mound = 4 * math.pi, 2 * math.pi - 4
    expected = {"fill": 112.5 + boulder + mound, "stiff_clay": 337.5 - boulder}
    assert areas(load_drawn(tmp_path)) == pytest.approx(expected, abs=0.03)


def test_millimetres_at_survey_coordinates(tmp_path):
    far = {"fill": [FILL], "stiff_clay": [CLAY]}
    far = {name: [np.add(line, [512345, 900]) * 1000] for name, (line,) in far.items()}
    write_dxf(tmp_path, far, units=4)
    assert areas(load_drawn(tmp_path)) == pytest.approx(AREAS)


@pytest.mark.parametrize(
    "header", [1, 2, 4, 21], ids=["inches", "feet", "millimetres", "survey feet"]
)
def test_unclear_units_are_asked_for(tmp_path, header):
    write_dxf(tmp_path, units=header)
    with pytest.raises(InputError, match=r"unclear.*file_units"):
        load_drawn(tmp_path)
    assert areas(load_drawn(tmp_path, 'file_units = "m"')) == pytest.approx(AREAS)
    assert load_drawn(tmp_path, 'file_units = "ft"').geometry.ground[-1] == (12.192, 3.048)


def test_binary_dxf(tmp_path):
    write_dxf(tmp_path)
    ezdxf.readfile(tmp_path / "section.dxf").saveas(tmp_path / "section.dxf", fmt="bin")
    assert areas(load_drawn(tmp_path)) == pytest.approx(AREAS)


def test_open_lines_are_named_one_by_one(tmp_path):
    lines = {"TERRAIN": [[(40, 10), (20, 10)], [(0, 0), (10, 0), (19.999, 10)]]}
    write_dxf(tmp_path, {}, lines | {"CLAY TOP": [[(0, 5), (40, 5)]]})
    text = """
        geometry = {ground = {file = "section.dxf", group = "terrain"}, base = -5}
        layers = [
            {material = "fill", bottom = {file = "section.dxf", group = "clay top"}},
            {material = "stiff_clay"},
        ]"""
    assert areas(load_text(tmp_path, text + MATERIALS)) == pytest.approx(AREAS, abs=0.01)


def test_nails_are_joined_turned_and_trimmed_at_the_face(tmp_path):
    pieces = [[(11, 2), (15, 2)], [(18, 2), (15, 2)], [(20, -1), (14, 4)], [(16, 6), (22, 6)]]
    write_dxf(tmp_path, opened={"NAILS": pieces})
    nails = build_section(load_drawn(tmp_path, NAILS)).supports
    ends = np.array([[nail.start, nail.tip] for nail in nails])
    expected = [[(12, 2), (18, 2)], [(14, 4), (20, -1)], [(16, 6), (22, 6)]]
    assert ends == pytest.approx(np.array(expected), abs=1e-3)
    assert {n.length for n in load_drawn(tmp_path, NAILS, {"nails.length": 4}).nails} == {4}


DRAWN_SUPPORTS = """
[[anchors]]
lines = {group = "ties"}
bond_length = 4
spacing = 2
tensile_capacity = 300
bond_strength = 60
[[geosynthetics]]
lines = {group = "grids"}
tensile_capacity = 20
interaction = 0.8
[[piles]]
lines = {group = "piles"}
spacing = 2
"""


def test_anchors_sheets_and_piles_come_from_their_layers(tmp_path):
    layers = {"TIES": [[(22, 2), (11, 2)]], "GRIDS": [[(24, 8), (17, 8)], [(16, 6), (22, 6)]]}
    write_dxf(tmp_path, opened=layers | {"PILES": [[(13, -4), (13, 4)]]})
    case = load_drawn(tmp_path, DRAWN_SUPPORTS)
    ends = np.array([[member.start, member.tip] for member in build_section(case).members])
    expected = [[(12, 2), (22, 2)], [(16, 6), (22, 6)], [(18, 8), (24, 8)], [(13, 3), (13, -4)]]
    assert ends == pytest.approx(np.array(expected), abs=1e-3)
    assert (case.anchors[0].free_length, case.import_warnings) == (6, None)
    write_dxf(tmp_path, opened=layers | {"PILES": [[(14, -4), (13, 4)]]})
    with pytest.raises(InputError, match=r"piles\.0\.lines: the pile .* is not vertical"):
        load_drawn(tmp_path, DRAWN_SUPPORTS)


@pytest.mark.parametrize(
    ("closed", "opened", "message"),
    [
        ({"FIL": [FILL]}, {}, "no layer or group 'fill'.*did you mean 'FIL'"),
        ({}, {"fill": [FILL]}, r"'fill' is open at \[(15|40).00, 5.00\]"),
        ({"fill": [FILL], "peat": [LENS]}, {}, "'peat' is an area.*ignore"),
        ({"fill": [FILL]}, {"Water table": [[(0, 0), (40, 3)]]}, "drawn but not used"),
        ({"fill": [np.add(FILL, [0, 1])]}, {}, "not joined to the rest"),
        ({"fill": [np.add(FILL, [0, -1])]}, {}, "overlap at"),
        ({"fill": [[(15, 5), (12, 10), (40, 10), (40, 5)]]}, {}, "overhangs at"),
        ({"fill": [[(15, 5), (40, 10), (20, 10), (40, 5)]]}, {}, "not simple"),
        ({"fill": [FILL], "stiff_clay": [CLAY, LENS]}, {}, "hole at"),
    ],
)
def test_a_faulty_drawing_is_refused_with_the_place(tmp_path, closed, opened, message):
    write_dxf(tmp_path, {"stiff_clay": [CLAY], **closed}, opened)
    with pytest.raises(InputError, match=f"geometry.file: .*{message}"):
        load_drawn(tmp_path)


def test_a_layer_can_be_ignored(tmp_path):
    write_dxf(tmp_path, {"fill": [FILL], "stiff_clay": [CLAY], "label": [LENS]})
    assert areas(load_drawn(tmp_path, 'ignore = ["LABEL"]')) == pytest.approx(AREAS)


@pytest.mark.parametrize("keep", [0, 0.5, 0.99])
def test_a_file_cut_short_is_refused(tmp_path, keep):
    write_dxf(tmp_path)
    data = (tmp_path / "section.dxf").read_bytes()
    (tmp_path / "section.dxf").write_bytes(data[: int(keep * len(data))])
    with pytest.raises(InputError, match="cut short"):
        load_drawn(tmp_path)


def test_a_file_with_trailing_spaces_and_a_windows_code_page(tmp_path):
    write_dxf(tmp_path, {"fill": [FILL], "Argile sèche": [CLAY]})
    path = tmp_path / "section.dxf"
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", " \r\n").encode("cp1252"))
    materials = MATERIALS.replace("stiff_clay", '"argile sèche"')
    case = load_text(tmp_path, f'geometry.file = "section.dxf"\n{materials}')
    assert areas(case)["argile sèche"] == pytest.approx(AREAS["stiff_clay"])
