"""A water table for each material, and the correction for the slope of a table."""

import numpy as np
import pytest
from pytest import approx

import fesr
from fesr import Case, InputError
from fesr.bounds.solve import limit_bounds
from fesr.prepare.build import prepare_section
from fesr.section.pressures import pond_pressure
from tests.helpers import codes
from tests.lem.solving import factors, least, on_surface, soil, tan
from tests.water.moving import MOVES, moved

CIRCLE = {"center": [5, 18], "radius": 22}
ARTESIAN = [[-20, 1], [0, 1.5], [20, 8], [40, 8]]


def blanket(values=None):
    """Clay over an aquifer."""
    return Case(
        geometry={"ground": [[-20, 0], [0, 0], [20, 10], [40, 10]], "base": -6},
        materials={"clay": soil(15, 24), "sand": soil(0, 34, water_table=ARTESIAN)},
        layers=[{"material": "clay", "bottom": -2}, {"material": "sand"}],
        fem={"accuracy": "draft"},
    ).with_values(values or {})


def test_the_same_table_for_each_material_is_the_water_table():
    table, wet = [[-20, 3], [6, 3], [40, 8]], {"materials.clay.saturated_unit_weight": 22}
    own = blanket(wet | {f"materials.{name}.water_table": table for name in ("clay", "sand")})
    shared = blanket(wet | {"materials.sand.water_table": None, "water.table": table})
    assert factors(on_surface(own, **CIRCLE)) == approx(factors(on_surface(shared, **CIRCLE)))
    assert not codes(prepare_section(own))


def test_artesian_head_is_in_its_own_soil_only_and_makes_no_pond():
    section = prepare_section(blanket({"water.table": -1}))
    x, y = np.zeros(2), np.full(2, -2.0)
    assert section.pore_pressure(x, y, np.arange(2)) == approx([9.81, 3.5 * 9.81])
    assert not section.pond_pressure(np.array([-5.0]), np.zeros(1)).any()


def test_pond_presses_on_the_ground_right_up_to_a_wall_that_it_does_not_wet():
    ground = [[-20, 0], [0, 0], [0, 4], [20, 4]]
    values = {"geometry.ground": ground, "layers.0.bottom": 0, "water.table": 2}
    tables = {"materials.clay.water_table": -6, "materials.sand.water_table": None}
    edges = np.array([[[0, 4], [0, 0]], [[0, 0], [-1, 0]]], float)
    pressure = pond_pressure(edges, prepare_section(blanket(values | tables)))
    assert pressure == approx(np.array([[0, 0], [2, 2]]) * 9.81)


def test_base_along_the_top_of_an_aquifer_feels_its_pressure():
    along, under, over = (
        on_surface(blanket(), points=[[-6, 0], [-3, y], [12, y], [24, 10]])["spencer"].fos
        for y in (-2, -2.005, -1.995)
    )
    assert along == approx(under, rel=0.002) and over > 1.2 * along


def test_strength_reduction_lies_within_the_bounds_and_near_spencer():
    case = blanket()
    fem, bounds = fesr.run_fem(case).fem, limit_bounds(prepare_section(case), gap=0.05)
    assert bounds.lower - fem.error_estimate <= fem.srf <= bounds.upper + fem.error_estimate
    assert least(case, "spencer").fos == approx(fem.srf, rel=0.04)


@pytest.mark.parametrize("move", MOVES)
def test_factor_does_not_depend_on_place_or_units(move):
    case = blanket({"water.phreatic_correction": True})
    assert least(moved(case, **MOVES[move])).fos == approx(least(case).fos, rel=1e-4)


@pytest.mark.parametrize(
    ("values", "code"),
    [
        ({"layers.0.bottom": 1}, "own_pond"),
        ({"water.table": 3, "materials.clay.water_table": -1}, "low_table_under_pond"),
        ({"materials.sand.water_table": [[0, 1], [9, 2]]}, "extended_line"),
    ],
)
def test_likely_input_errors_are_warnings(values, code):
    assert code in codes(prepare_section(blanket(values)))


def test_ru_and_a_table_in_one_material_are_refused():
    with pytest.raises(InputError, match="takes ru or water_table, not both"):
        Case(geometry={"height": 5, "angle": 30}, materials={"a": soil(5, 30, ru=0, water_table=1)})


def test_corrected_table_at_the_ground_gives_the_infinite_slope_with_parallel_flow():
    ground = [[0, 0], [30, 10]]
    case = Case(
        geometry={"ground": ground, "base": [[0, -3], [30, 7]]},
        materials={"sand": soil(0, 35)},
        water={"table": ground, "phreatic_correction": True},
    )
    expected = (1 - 9.81 / 20) * tan(35) * 3
    assert least(case).fos == approx(expected, rel=2e-3)
    assert fesr.run_fem(case.with_values({"fem.accuracy": "draft"})).fem.srf == approx(
        expected, rel=2e-3
    )


def test_correction_leaves_still_water_as_it_is():
    still = blanket({"materials.sand.water_table": None, "water.table": 3})
    corrected = still.with_values({"water.phreatic_correction": True})
    assert factors(on_surface(corrected, **CIRCLE)) == factors(on_surface(still, **CIRCLE))
