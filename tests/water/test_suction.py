"""Strength from suction."""

import numpy as np
import pytest
from pytest import approx

import fesr
from fesr import Case, InputError
from fesr.bounds.solve import limit_bounds
from fesr.lem.methods.choice import METHODS
from fesr.prepare.build import prepare_section
from tests.helpers import codes
from tests.lem.solving import factors, least, on_surface, soil, tan
from tests.water.moving import MOVES, moved

CIRCLE = {"center": [-1, 16], "radius": 15.5}
TABLE = [[-15, -1], [0, -1], [30, 4]]


def cut(values=None):
    return Case(
        geometry={"ground": [[-15, 0], [0, 0], [10, 10], [30, 10]], "base": -4},
        materials={"silt": soil(2, 32, suction_friction_angle=18, max_suction=20)},
        water={"table": TABLE},
        lem={"methods": list(METHODS)},
        fem={"accuracy": "draft"},
    ).with_values(values or {})


def at_the_cap():
    """With the table far below, and the dry slope whose cohesion has that much added."""
    dry = {"materials.silt": soil(2 + 20 * tan(18), 32), "water": None}
    return cut({"water.table": -30}), cut(dry)


def test_suction_at_its_cap_is_cohesion_to_every_method_of_slices():
    found, expected = (factors(on_surface(case, **CIRCLE)) for case in at_the_cap())
    assert found == approx(expected, rel=1e-6)


def test_suction_at_its_cap_is_cohesion_to_finite_elements():
    found, expected = (fesr.run_fem(case).fem for case in at_the_cap())
    assert found.srf == approx(expected.srf, abs=expected.error_estimate)


def test_plane_above_a_level_table_has_the_closed_form():
    case = cut({"water.table": 0, "materials.silt.max_suction": None, "lem.methods": ["janbu"]})
    length, weight, mean_suction = np.hypot(20, 10), 20 * 50, 9.81 * 5
    strength = (2 + mean_suction * tan(18)) * length + weight * 20 / length * tan(32)
    found = on_surface(case, points=[[0, 0], [20, 10]])["janbu"]
    assert found.fos == approx(strength / (weight * 10 / length), rel=2e-4)


def test_strength_reduction_lies_within_the_bounds_and_near_spencer():
    case = cut()
    fem, bounds = fesr.run_fem(case).fem, limit_bounds(prepare_section(case), gap=0.04)
    assert bounds.lower - fem.error_estimate <= fem.srf <= bounds.upper + fem.error_estimate
    assert least(case, "spencer").fos == approx(fem.srf, rel=0.02)
    assert "linear_pore_pressure" in {notice.code for notice in bounds.assumption_notices}


def test_sand_stands_in_a_vertical_face_only_where_suction_holds_it():
    ground = [[-6, 0], [0, 0], [0, 2], [8, 2]]
    case = cut({"geometry.ground": ground, "materials.silt.cohesion": 0, "water.table": -3})
    assert least(case, "janbu").fos > 0.9
    assert least(case.with_values({"water.table": 1}), "janbu").fos == 0


def test_suction_over_a_sloping_free_surface_is_that_of_flow_along_it():
    """Water 4 m deep runs down a slope of 1 in 2, so each head is cos² of the vertical one."""
    geometry = {"ground": [[0, 10], [200, 110]], "base": [[0, 0], [200, 100]]}
    seepage = {"seepage": {"left": 4, "right": 104}}
    section = prepare_section(cut({"geometry": geometry, "water": seepage}))
    x, y = np.full(4, 100.0), 50 + np.array([1.0, 3.0, 7.0, 9.0])
    pressure = section.water_pressure(x, y, np.zeros(4, int))
    assert np.diff(pressure)[[0, 2]] == approx(-2 * 9.81 * 0.8, rel=0.02)
    assert pressure[1] > 0 > pressure[2]


def test_partial_factors_divide_it_as_friction_and_weight_adds_none():
    def added(name):
        section = prepare_section(cut({"partial_factors.set": name}))
        return section.suction_cohesion(np.full(2, 30.0), np.array([5.0, 9.0]), np.zeros(2, int))

    given = np.array([9.81, 20]) * tan(18)
    assert added("EC7-DA1-C1") == approx(given, rel=2e-3)
    assert added("EC7-DA1-C2") == approx(given / 1.25, rel=2e-3)


@pytest.mark.parametrize("move", MOVES)
def test_factor_does_not_depend_on_place_or_units(move):
    assert least(moved(cut(), **MOVES[move])).fos == approx(least(cut()).fos, rel=1e-4)


@pytest.mark.parametrize(
    ("values", "code"),
    [
        ({"water": None}, "unused_without"),
        ({"water": None, "materials.sand": soil(0, 35, water_table=0)}, "unused_without"),
        ({"materials.silt.max_suction": None, "water.table": -3}, "high_suction"),
    ],
)
def test_suction_that_is_missing_or_great_is_a_warning(values, code):
    layers = {"layers": [{"material": "silt"}]}
    assert codes(prepare_section(cut(values | layers))) == {code}


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"suction_friction_angle": 33}, "cannot exceed friction_angle"),
        ({"suction_friction_angle": None}, "max_suction needs suction_friction_angle"),
        ({"ru": 0.1}, "takes ru or suction_friction_angle, not both"),
        ({"max_suction": -5}, "max_suction"),
    ],
)
def test_contradictions_are_refused(values, words):
    with pytest.raises(InputError, match=words):
        cut({f"materials.silt.{key}": value for key, value in values.items()})


def test_classical_checks_refuse_it():
    with pytest.raises(InputError, match="this material has suction_friction_angle"):
        fesr.classical_checks(cut())
