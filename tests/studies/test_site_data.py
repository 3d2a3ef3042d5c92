import json
import math
import tomllib

import numpy as np
import pytest
from scipy.stats import linregress

from fesr.cli.main import main
from fesr.errors import InputError
from fesr.studies.site_data import (
    fit_power_curve,
    fit_shear_table,
    fit_strength,
    stiffness_from_waves,
)
from tests.helpers import codes

NORMAL = np.array([50.0, 100, 200, 400])


def test_line_and_its_errors_are_those_of_least_squares():
    shear = 14 + 0.65 * NORMAL + [2, -3, 1, 0.5]
    fit, line = fit_strength(NORMAL, shear), linregress(NORMAL, shear)
    assert fit.cohesion == pytest.approx(line.intercept)
    assert math.tan(math.radians(fit.friction_angle)) == pytest.approx(line.slope)
    assert fit.cohesion_standard_error == pytest.approx(line.intercept_stderr)
    assert fit.r_squared == pytest.approx(line.rvalue**2)
    assert not fit.warnings


def test_negative_cohesion_is_fitted_through_the_origin():
    shear = 0.7 * NORMAL - 5
    fit = fit_strength(NORMAL, shear)
    assert fit.cohesion == 0
    assert math.tan(math.radians(fit.friction_angle)) == pytest.approx(
        NORMAL @ shear / (NORMAL @ NORMAL)
    )
    assert "negative_cohesion" in codes(fit)


def test_undrained_clay_has_no_friction():
    assert fit_strength(NORMAL, [40] * 4).friction_angle == pytest.approx(0, abs=1e-9)
    fit = fit_strength(NORMAL, [42, 41, 39, 38])
    assert (fit.cohesion, fit.friction_angle) == pytest.approx((40, 0))
    assert "negative_friction" in codes(fit)


def test_command_prints_tables_for_a_case_file(tmp_path, capsys):
    path = tmp_path / "tests.csv"
    path.write_text("Soil;Normal stress (MPa);tau (kPa)\nsilty sand;0,1;110\nsilty sand;0,2;210\n")
    assert main(["fit", "shear", str(path)]) == 0
    assert tomllib.loads(capsys.readouterr().out) == {
        "materials": {"silty sand": {"cohesion": 10, "friction_angle": 45}}
    }


def test_case_and_spacing_do_not_split_a_material(tmp_path):
    path = tmp_path / "tests.csv"
    rows = "Silty sand,50,46\nsilty\u00a0sand,100,80\nSILTY  SAND,200,143\nsilty sand,400,270\n"
    path.write_text(f"soil,normal,shear\n{rows}", encoding="utf-8")
    assert {name: fit.tests for name, fit in fit_shear_table(path).items()} == {"Silty sand": 4}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("100,60\n100,65", "different normal stresses"),
        ("100,60\n200,-5", "line 3"),
        ("100,60\n200,high", "line 3"),
        ("100,0\n200,0", "every shear stress 0"),
    ],
)
def test_bad_tests_are_refused(tmp_path, rows, message):
    path = tmp_path / "tests.csv"
    path.write_text(f"normal_stress,shear_stress\n{rows}\n")
    with pytest.raises(InputError, match=message):
        fit_shear_table(path)


def test_stiffness_from_wave_speeds(capsys):
    words = "fit waves --vp 400 --vs 200 --unit-weight 19.6133 --json"
    assert main(words.split()) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["shear_modulus"] == pytest.approx(80_000)
    assert found["poisson_ratio"] == pytest.approx(1 / 3)
    assert found["young_modulus"] == pytest.approx(80_000 * 8 / 3)


def test_stiffness_is_the_same_in_us_units():
    metric = stiffness_from_waves(400, 200, 19)
    us = stiffness_from_waves(400 / 0.3048, 200 / 0.3048, 19 * 6.365880, "us")
    assert us.young_modulus == pytest.approx(metric.young_modulus * 20.885434, rel=1e-5)


def test_unlikely_and_impossible_speeds():
    assert "saturated_wave_speed" in codes(stiffness_from_waves(1500, 150, 19))
    assert "unlikely_ground" in codes(stiffness_from_waves(400, 200, 1900))
    for vp, vs in ((200, 400), (400, 0), (math.nan, 200)):
        with pytest.raises(InputError, match=r"v[ps]: must"):
            stiffness_from_waves(vp, vs, 19)


def test_a_power_curve_is_the_line_through_the_logarithms():
    shear = 1.7 * np.power(NORMAL, 0.8) * [1.02, 0.97, 1.01, 1.0]
    fit, line = fit_power_curve(NORMAL, shear), linregress(np.log(NORMAL), np.log(shear))
    expected = np.exp(line.intercept), line.slope, line.stderr
    assert (fit.a, fit.b, fit.b_standard_error) == pytest.approx(expected)
    assert not fit.warnings


def test_a_power_above_one_is_held_there():
    fit = fit_power_curve([50, 100, 200], [24, 50, 104])
    assert (fit.b, [notice.code for notice in fit.notices]) == (1, ["convex_tests"])


@pytest.mark.parametrize(
    ("normal", "shear", "message"),
    [([0, 100], [10, 50], "above 0"), ([50, 100], [40, 40], "does not rise")],
)
def test_tests_that_no_power_curve_fits_are_refused(normal, shear, message):
    with pytest.raises(InputError, match=message):
        fit_power_curve(normal, shear)
