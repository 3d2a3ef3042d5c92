"""Tables of measured pore pressures."""

import numpy as np
import pytest

from fesr import InputError, load_case

CASE = """
geometry = {height = 5, angle = 30}
materials.soil = {unit_weight = 19, cohesion = 5, friction_angle = 30}
water = {grid = {file = "readings.csv"}, unit_weight = 10}
"""


def grid_of(text, folder):
    (folder / "readings.csv").write_text(text, encoding="utf-8")
    (folder / "case.toml").write_text(CASE, encoding="utf-8")
    return np.array(load_case(folder / "case.toml").water.grid)


@pytest.mark.parametrize(
    "text",
    [
        "x,y,u\n0,-2,15\n10,-2,40\n10,4,-5\n",
        "Offset (m);Elevation (m);PWP (MPa)\n0;-2;0,015\n10;-2;0,04\n10;4;-0,005\n",
        "x,y,Pressure head (cm)\n0,-2,150\n10,-2,400\n10,4,-50\n",
        "Tip,x,y,Piezometric level\nP1,0,-2,-0.5\nP2,10,-2,2\nP3,10,4,3.5\n",
    ],
)
def test_pressures_and_heads_give_the_same_grid(text, tmp_path):
    expected = np.array([[0, -2, 15], [10, -2, 40], [10, 4, -5]])
    assert grid_of(text, tmp_path) == pytest.approx(expected)


def test_a_material_takes_its_own_table_from_a_file(tmp_path):
    grid_of("x,y,u\n0,-2,15\n10,-2,40\n10,4,-5\n", tmp_path)
    (tmp_path / "line.csv").write_text("x,y\n-50,0.5\n50,2\n", encoding="utf-8")
    values = {key: {"file": "line.csv"} for key in ("materials.soil.water_table", "water.pond")}
    case = load_case(tmp_path / "case.toml", values)
    assert case.materials["soil"].water_table == case.water.pond == ((-50, 0.5), (50, 2))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,y,head\n0,-2,1\n10,-2,4\n10,4,0\n", '"pressure head" or "total head"'),
        ("x,y,u\n0,-2,15\n10,-2,\n10,4,0\n", "line 3: pore pressure: has no value"),
        ("x,y,u\n0,-2,15\n10,-2,dry\n10,4,0\n", "line 3: u: 'dry' is not a number"),
    ],
)
def test_bad_tables_are_refused_by_line(text, words, tmp_path):
    with pytest.raises(InputError, match=words):
        grid_of(text, tmp_path)
