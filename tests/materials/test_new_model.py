"""The strength model that docs/architecture.md adds, by every solver."""

import math
import re
import tomllib

import numpy as np
import pytest

import fesr
from fesr.bounds.solve import limit_bounds
from fesr.case.input_warnings import value_warnings
from fesr.materials import MODELS
from fesr.prepare.build import build_section
from tests.helpers import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
STRAIGHT = {"materials.soil.model": None, "materials.soil.greatest_strength": None}
SPENCER = {"lem.methods": ["bishop", "spencer"]}


def block(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, flags=re.DOTALL)[1]


@pytest.fixture(scope="module")
def case():
    exec(block("python"), {"__name__": __name__})  # as the line that imports its file does
    yield fesr.Case(**tomllib.loads(block("toml"))).with_values(SPENCER)
    del MODELS["bilinear"]


@pytest.fixture(scope="module")
def results(case):
    return fesr.run(case)


def bounds_of(case):
    return limit_bounds(build_section(case), gap=0.03)


def assert_slices_are_near_and_safe(results, bounds):
    """Under a bent envelope the spread of normal stress counts, and slices only assume it."""
    assert all(0.9 * bounds.lower < found.fos < bounds.upper for found in results.lem.values())


def test_bishop_gives_what_plain_iteration_does(results):
    found = results.lem["bishop"]
    table = {name: np.array(column) for name, column in found.slices.items()}
    angle, length, weight = np.radians(table["base_angle"]), table["base_length"], table["weight"]
    factor, friction = 1.0, math.tan(math.radians(35))
    for _ in range(100):
        # Vertical equilibrium gives a base's strength on each line, and the least is the true one.
        m_alpha = np.cos(angle) + np.sin(angle) * friction / factor
        strength = (15 * length * np.cos(angle) + weight * friction) / m_alpha
        factor = np.minimum(strength, 50 * length).sum() / (weight * np.sin(angle)).sum()
    assert found.fos == pytest.approx(factor, rel=1e-3)


def test_the_three_solvers_agree(case, results):
    bounds = bounds_of(case)
    assert bounds.upper < 1.03 * bounds.lower
    assert bounds.lower < results.fem.srf < bounds.upper
    assert_slices_are_near_and_safe(results, bounds)


def test_it_is_weaker_than_either_of_its_lines(case, results):
    cap = {"materials.soil.cohesion": 50, "materials.soil.friction_angle": 0}
    for line in (STRAIGHT, STRAIGHT | cap):
        assert results.fem.high < fesr.run_lem(case.with_values(line)).lem["spencer"].fos


def test_each_slice_has_the_least_strength_at_its_own_stress(results):
    for found in results.lem.values():
        table = {name: np.array(column) for name, column in found.slices.items()}
        stress = table["effective_normal_force"] / table["base_length"]
        frictional = 15 + stress * math.tan(math.radians(35))
        assert frictional.min() < 40 and frictional.max() > 60
        expected = np.minimum(frictional, 50) * table["base_length"]
        assert table["shear_strength"] == pytest.approx(expected, rel=1e-5)


def test_a_cap_that_is_never_reached_changes_nothing(case):
    high = fesr.run(case.with_values({"materials.soil.greatest_strength": 500}))
    straight = fesr.run(case.with_values(STRAIGHT))
    assert high.fem.srf == pytest.approx(straight.fem.srf, abs=straight.fem.error_estimate)
    assert high.lem["spencer"].fos == pytest.approx(straight.lem["spencer"].fos, rel=1e-3)


def test_a_cap_that_always_governs_gives_the_undrained_vertical_cut(case):
    cut = case.with_values({"geometry.angle": 90, "materials.soil.cohesion": 400})
    exact = 3.776 * 50 / (20 * 10)  # as for trial_vertical
    bounds, found = bounds_of(cut), fesr.run(cut)
    assert bounds.lower < exact < bounds.upper
    assert found.fem.low < exact < found.fem.high
    assert found.lem["bishop"].fos == pytest.approx(3.83 * 50 / 200, rel=0.003)  # Taylor's circle


def test_a_soil_of_one_line_may_lie_beside_it(case):
    fill = {"unit_weight": 19, "cohesion": 8, "friction_angle": 30}
    layers = [{"material": "fill", "bottom": 6}, {"material": "soil"}]
    layered = case.with_values({"materials.fill": fill, "layers": layers, "water.table": 2})
    bounds, found = bounds_of(layered), fesr.run(layered)
    assert bounds.lower < found.fem.srf < bounds.upper
    assert_slices_are_near_and_safe(found, bounds)


def test_equal_partial_factors_divide_the_factor(case, results):
    factored = case.with_values({"partial_factors": {"cohesion": 1.25, "friction": 1.25}})
    found = fesr.run_lem(factored).lem["bishop"].fos
    assert found == pytest.approx(results.lem["bishop"].fos / 1.25, rel=1e-3)


def test_less_dilation_gives_a_factor_between_daviss_and_the_associated_one(case, results):
    found = fesr.run_fem(case.with_values({"materials.soil.dilation_angle": 0})).fem
    assert found.davis_srf < found.srf <= found.associated_srf == results.fem.srf


def test_it_is_saved_and_reported_with_its_own_keys(results, tmp_path):
    fesr.save_results(results, tmp_path)
    assert fesr.load_results(tmp_path).case == results.case
    fesr.write_report(results, tmp_path / "report.html")
    assert "Greatest strength (kPa)" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"materials.soil.model": "bilnear"}, "materials.soil: model must be .* or 'bilinear'"),
        ({"materials.soil.model": None}, "materials.soil.greatest_strength: unknown key"),
        ({"materials.soil.greatest": 1}, "did you mean 'greatest_strength'"),
        ({"materials.soil.greatest_strength": 0}, "materials.soil.greatest_strength: must be"),
    ],
)
def test_its_input_errors_name_the_key(case, values, message):
    with pytest.raises(fesr.InputError, match=message):
        case.with_values(values)


def test_its_likely_input_errors_are_warned_of(case):
    slips = {"materials.soil.friction_angle": 0.61, "materials.soil.cohesion": 15000}
    said = {notice.code for notice in value_warnings(case.with_values(slips))}
    assert {"angle_in_radians", "high_cohesion"} <= said


def test_what_needs_a_straight_envelope_refuses_it(case):
    with pytest.raises(fesr.InputError, match="no straight line"):
        fesr.classical_checks(case)
