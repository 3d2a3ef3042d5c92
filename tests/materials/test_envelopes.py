"""Hoek-Brown, the power curve and the table, in every solver."""

import math

import numpy as np
import pytest

import fesr
from fesr.bounds.curves import chords, tangents
from fesr.bounds.solve import limit_bounds
from fesr.case.input_warnings import value_warnings
from fesr.prepare.build import build_section
from tests.helpers import reference_case, simple_slope
from verification.random_slopes import mirrored

TAN = math.tan(math.radians(25))
ROCK = {"model": "hoek_brown", "ucs": 30000, "gsi": 5, "mi": 2}
POWER = {"model": "power", "a": 1.8, "b": 0.75, "d": 2}
TABLE = {"model": "table", "envelope": [[0, 8], [20, 24], [50, 42], [90, 58], [200, 80]]}
SPENCER = {"methods": ["bishop", "spencer"]}


def slope(keys, **tables):
    geometry = {"ground": [[-20, 0], [0, 0], [10, 10], [35, 10]], "base": -6}
    materials = {"soil": {"unit_weight": 20, **keys}}
    return fesr.Case(**{"geometry": geometry, "materials": materials, "lem": SPENCER} | tables)


def bounds_of(case):
    return limit_bounds(build_section(case), gap=0.04)


@pytest.fixture(scope="module")
def straight():
    return fesr.run(slope({"cohesion": 10, "friction_angle": 25}))


@pytest.mark.parametrize(
    "keys",
    [
        {"model": "power", "a": TAN, "b": 1, "c": 10},
        {"model": "power", "a": TAN, "b": 1, "d": 10 / TAN},
        {"model": "power", "a": TAN, "b": 0.9999, "d": 10 / TAN},  # solved as a curve
        {"model": "table", "envelope": [[x, 10 + x * TAN] for x in (20, 40, 60)]},
        {
            "cohesion": 10,
            "friction_angle": 25,
            "bedding": [{"dip": 30, "cohesion": 10, "friction_angle": 25}],
        },
    ],
)
def test_a_straight_envelope_gives_the_mohr_coulomb_factor(keys, straight):
    found = fesr.run(slope(keys))
    assert found.fem.srf == pytest.approx(straight.fem.srf, abs=straight.fem.error_estimate)
    for method, expected in straight.lem.items():
        assert found.lem[method].fos == pytest.approx(expected.fos, rel=2e-3)


def test_hoek_brown_at_next_to_no_stress_gives_the_factor_of_its_tangent():
    """No keys make it straight, but a slope that is small beside its ucs meets one tangent only."""
    rock = slope({"model": "hoek_brown", "ucs": 1e6, "gsi": 100, "mi": 0.01})
    curve = rock.materials["soil"].curve()
    cohesion, friction = (np.interp(0, curve.normal, x) for x in (curve.shear, curve.slope))
    weak = 1e-4  # brings the factor near 1
    line = {"cohesion": weak * cohesion, "friction_angle": math.degrees(math.atan(weak * friction))}
    found = fesr.run(rock.with_values({"materials.soil.strength_factor": weak}))
    expected = fesr.run(slope(line))
    assert found.fem.srf == pytest.approx(expected.fem.srf, abs=found.fem.error_estimate)
    assert found.lem["bishop"].fos == pytest.approx(expected.lem["bishop"].fos, rel=2e-3)


def test_hoek_brown_has_the_published_constants_and_touches_its_own_circles():
    rock = reference_case("hammah_2005").materials["rock"]
    mb, s, a = rock.constants
    assert (mb, s, a) == pytest.approx((0.0672, 2.6e-5, 0.619), rel=2e-3)
    curve = rock.curve()
    for minor in (0.0, 50.0, 2000.0):
        radius = rock.ucs * (mb * minor / rock.ucs + s) ** a / 2
        to_tangents = (curve.cohesion + curve.slope * (minor + radius)) / np.hypot(1, curve.slope)
        nearest = to_tangents.min()
        assert nearest == pytest.approx(radius, rel=2e-3)


@pytest.mark.parametrize("keys", [ROCK, POWER])
def test_chords_lie_below_the_curve_and_tangents_above(keys):
    curve = build_section(slope(keys)).soils[0].curve
    expected = np.arange(len(curve.normal)).repeat(2) + [[0], [1]] * np.tile(
        [0, 40], len(curve.normal)
    )
    for normal, shear in zip(curve.normal, curve.shear, strict=True):
        assert chords(curve, expected).shear_strength(normal).max() <= shear * (1 + 1e-9)
        assert tangents(curve, expected).shear_strength(normal).min() >= shear * (1 - 1e-9)
    assert 0 < curve.error < 0.002


@pytest.mark.parametrize("keys", [ROCK, POWER, TABLE])
def test_the_three_solvers_agree(keys):
    case = slope(keys, water={"table": [[-20, 0], [0, 0], [35, 4]]})
    found, bounds = fesr.run(case), bounds_of(case)
    assert bounds.lower < found.fem.srf < bounds.upper < 1.04 * bounds.lower
    assert found.lem["spencer"].fos == pytest.approx(found.fem.srf, rel=0.04)
    assert fesr.run_fem(mirrored(case)).fem.srf == pytest.approx(found.fem.srf, rel=0.005)


def test_rock_has_the_published_factor_whatever_the_units():
    metric = fesr.run(reference_case("hammah_2005", {"lem": SPENCER}))
    assert metric.fem.srf == pytest.approx(1.15, rel=0.015)
    assert metric.lem["bishop"].fos == pytest.approx(1.153, rel=0.005)
    values = {"units": "us", "materials.rock.unit_weight": 150, "materials.rock.ucs": 180000}
    similar = fesr.run(metric.case.with_values(values))
    assert similar.fem.srf == pytest.approx(metric.fem.srf, rel=0.003)
    assert similar.lem["bishop"].fos == pytest.approx(metric.lem["bishop"].fos, rel=1e-3)


def test_the_error_bar_includes_that_of_the_straight_pieces(monkeypatch):
    def error():
        return fesr.run_fem(slope(ROCK)).fem.error_estimate

    own = error()
    monkeypatch.setattr("fesr.materials.curve.Curve.error", 0.05)
    assert error() > own + 0.04


@pytest.mark.parametrize("keys", [ROCK, POWER | {"c": 3}, TABLE])
def test_equal_partial_factors_divide_the_factor(keys):
    given = fesr.run_lem(slope(keys)).lem["bishop"].fos
    factored = fesr.run_lem(slope(keys, partial_factors={"cohesion": 1.25, "friction": 1.25}))
    assert factored.lem["bishop"].fos == pytest.approx(given / 1.25, rel=1e-3)


def test_a_key_of_a_model_may_be_random():
    random = [{"key": "materials.soil.gsi", "distribution": "normal", "std": 3}]
    case = slope(ROCK | {"gsi": 20, "ucs": 4000}, random=random)
    gsi = np.linspace(8, 20, 7)
    factors = [fesr.run_lem(case.with_values({random[0]["key"]: x})).lem["bishop"].fos for x in gsi]
    index = (20 - np.interp(1, factors, gsi)) / 3
    assert 0.3 < index < 3
    found = fesr.reliability(case, samples=500, method="bishop").reliability
    assert found.probability_of_failure == pytest.approx(math.erfc(index / 2**0.5) / 2, abs=0.01)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (ROCK | {"gsi": 101}, "materials.soil.gsi"),
        (ROCK | {"disturbance": 1.5}, "materials.soil.disturbance"),
        (ROCK | {"cohesion": 5}, "materials.soil.cohesion"),
        (POWER | {"b": 1.2}, "materials.soil.b"),
        (TABLE | {"envelope": [[0, 5], [50, 20], [100, 80]]}, "envelope: is not concave: point 2"),
        (TABLE | {"envelope": [[0, 5], [50, 20], [40, 30]]}, "envelope: point 3"),
        (TABLE | {"envelope": [[50, 10], [100, 60]]}, "envelope: has no strength at low stress"),
    ],
)
def test_input_out_of_range_names_the_key(keys, message):
    with pytest.raises(fesr.InputError, match=message):
        slope(keys)


def test_a_ucs_that_looks_like_megapascals_is_warned_of():
    (notice,) = value_warnings(slope(ROCK | {"ucs": 30}))
    assert (notice.data["key"], notice.data["meant"]) == ("materials.soil.ucs", 30000)
    assert not list(value_warnings(slope(ROCK)))


@pytest.mark.parametrize("keys", [ROCK, TABLE, {"model": "shansep", "strength_ratio": 0.3}])
def test_what_needs_one_line_refuses_the_rest_by_name(keys):
    case = simple_slope().with_values({"materials.soil": {"unit_weight": 20, **keys}})
    with pytest.raises(fesr.InputError, match=r"materials\.soil\.model"):
        fesr.run_fem(case.with_values({"fem.solver": "stepping"}))
    with pytest.raises(fesr.InputError, match="classical checks"):
        fesr.classical_checks(case)


def test_the_lower_bound_of_a_steep_curve_is_not_held_back_by_its_chords():
    bounds = limit_bounds(build_section(reference_case("baker_2003_3")), gap=0.1)
    assert bounds.lower < 1.478 < bounds.upper <= 1.1 * bounds.lower
