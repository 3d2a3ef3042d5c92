"""Pore pressures from a grid of measurements."""

import numpy as np
import pytest
from pytest import approx

import fesr
from fesr import Case, InputError
from fesr.bounds.solve import limit_bounds
from fesr.prepare.build import build_section, prepare_section
from fesr.section.polylines import elevation
from tests.helpers import codes
from tests.lem.solving import factors, least, on_surface, soil
from tests.water.moving import MOVES, moved

CIRCLE = {"center": [5, 18], "radius": 21}
TABLE = np.array([[-20, 0], [0, 0], [20, 6], [40, 7]])
STRINGS = [
    [x, y, pressure]
    for x, readings in {
        -20: (34, 66),
        0: (48, 72),
        12: (76, 85),
        26: (92, 95),
        40: (95, 96),
    }.items()
    for y, pressure in zip((-0.5, -3, -7), (0, *readings), strict=True)
]


def slope(values=None, **water):
    return Case(
        geometry={"ground": [[-20, 0], [0, 0], [20, 10], [40, 10]], "base": -7},
        materials={"soil": soil(8, 30)},
        water=water,
        fem={"accuracy": "draft"},
    ).with_values(values or {})


def sampled(table, across=13, down=5, least=-np.inf):
    x, y = np.meshgrid(np.linspace(-20, 40, across), np.linspace(-7, 10, down))
    pressure = np.maximum(9.81 * (elevation(np.array(table), x) - y), least)
    return np.stack([x, y, pressure], axis=-1).reshape(-1, 3).tolist()


def pressure_at(case, x, y):
    x, y = np.broadcast_arrays(np.array(x, float), np.array(y, float))
    return prepare_section(case).water_pressure(x, y, np.zeros(x.shape, int))


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"materials.soil.saturated_unit_weight": 22, "materials.soil.suction_friction_angle": 15},
        {"partial_factors.set": "EC7-DA1-C1", "seismic.kh": 0.1},
    ],
)
def test_grid_of_still_water_with_its_pond_equals_the_table(values):
    grid = slope(values, grid=sampled([[0, 3]], 2, 2), pond=3)
    expected = factors(on_surface(slope(values, table=3), **CIRCLE))
    assert factors(on_surface(grid, **CIRCLE)) == approx(expected, rel=1e-3)
    assert not codes(prepare_section(grid)) - {"high_suction"}


@pytest.mark.parametrize("grid", [sampled(TABLE), sampled(TABLE, 31, 18, 0)], ids=["signed", "0"])
def test_grid_sampled_from_a_table_gives_its_factor_and_its_surface(grid):
    case, expected = slope(grid=grid), slope(table=TABLE.tolist())
    assert least(case).fos == approx(least(expected).fos, rel=0.005)
    x, surface = np.linspace(-20, 40, 2401), prepare_section(case).water.phreatic_surface
    assert elevation(surface, x) == approx(elevation(TABLE, x), abs=1.0)


def test_no_water_rises_between_dry_readings():
    x, y = np.meshgrid(np.linspace(20, 40, 41), np.linspace(8.1, 10, 8))
    assert not pressure_at(slope(grid=sampled(TABLE, 31, 18, 0)), x, y).any()


def test_pressure_is_as_measured_and_does_not_sag_between_piezometers():
    case, (x, y, measured) = slope(grid=STRINGS), np.array(STRINGS).T
    assert pressure_at(case, x, y) == approx(measured, abs=1)
    assert pressure_at(case, [6, 19], -3) == approx([62, 84], abs=2)


def test_no_suction_is_made_up_beyond_the_readings():
    grid = [[x, y, 9.81 * (-2 - y)] for x in (-20, 40) for y in (-7, 0)]
    assert pressure_at(slope(grid=grid), 30, [-1, 5]) == approx([-9.81, 0])


def test_sand_under_a_pond_is_not_floated_by_a_small_error_of_the_grid():
    grid = np.add(sampled([[0, 3]], 2, 2), [0, 0, 0.5]).tolist()
    case = slope({"materials.soil": soil(0, 35)}, grid=grid, pond=3)
    assert pressure_at(case, [-10, 3], [0, 1.5]) == approx([3 * 9.81, 1.5 * 9.81], abs=0.01)
    assert least(case).fos > 1.1


def test_strength_reduction_lies_within_the_bounds_and_near_spencer():
    case = slope(grid=STRINGS)
    fem, bounds = fesr.run_fem(case).fem, limit_bounds(prepare_section(case), gap=0.05)
    assert bounds.lower - fem.error_estimate <= fem.srf <= bounds.upper + fem.error_estimate
    assert least(case, "spencer", search="circular").fos == approx(fem.srf, rel=0.04)


@pytest.mark.parametrize("move", MOVES)
def test_factor_does_not_depend_on_place_or_units(move):
    case = slope(grid=sampled([[-20, 1], [40, 1]], 3, 2), pond=1)
    assert least(moved(case, **MOVES[move])).fos == approx(least(case).fos, rel=1e-3)


def test_pond_is_there_before_the_field_is():
    """The lifts of a wall look for it so."""
    section = build_section(slope(grid=STRINGS, pond=2))
    assert section.pond_pressure(np.array([-5.0]), np.array([0.0])) == approx([2 * 9.81])


@pytest.mark.parametrize(
    ("water", "code"),
    [
        ({"grid": sampled([[0, 3]], 2, 2)}, "pressure_at_bare_ground"),
        ({"grid": sampled([[0, 0]], 2, 2), "pond": 3}, "pressure_below_pond"),
        ({"grid": (np.array(sampled([[0, 0]])) / [1, 1, 9.81]).tolist()}, "grid_like_heads"),
        ({"grid": sampled([[0, 0]], 2, 2), "pond": [[-20, 6], [-5, 0], [40, 0]]}, "sloping_pond"),
    ],
)
def test_likely_input_errors_are_warnings(water, code):
    assert code in codes(prepare_section(slope(**water)))


@pytest.mark.parametrize(("left", "warns"), [(-20, False), (25, True)])
def test_slide_beyond_the_readings_is_a_warning(left, warns):
    grid = [[x, y, 9.81 * (x / 40 - y)] for x in (left, 40) for y in (-7, x / 40)]
    results = fesr.run_lem(slope({"lem.methods": ["bishop"]}, grid=grid))
    assert ("beyond_measurements" in codes(results)) == warns


@pytest.mark.parametrize(
    ("water", "words"),
    [
        ({"grid": STRINGS, "table": 0}, "takes table or grid, not both"),
        ({"grid": STRINGS, "seepage": {"left": 0, "right": 5}}, "takes seepage or grid"),
        ({"table": 0, "pond": 3}, "pond goes with grid only"),
        ({"grid": STRINGS, "phreatic_correction": True}, "corrects a water table"),
        ({"grid": STRINGS[:2]}, "water.grid: has 2 points"),
        ({"grid": [*STRINGS, [1, 2]]}, r"water.grid: point 16 must be \[x, y, u\]"),
        ({"grid": [*STRINGS, [0, -3, 50]]}, "points 5 and 16 give two pressures"),
        ({"grid": STRINGS[:3]}, "the points lie on one line"),
        ({"grid": np.add(STRINGS, [500, 0, 0]).tolist()}, "all its points lie outside the model"),
    ],
)
def test_bad_grids_are_refused(water, words):
    with pytest.raises(InputError, match=words):
        prepare_section(slope(**water))
