import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from fesr import InputError, NoAnswerError
from fesr.results.studies import Run
from fesr.studies.route.kriging import krige, locate
from fesr.studies.route.regression import Model, check_model, regress

HEIGHTS, ANGLES = np.random.default_rng(0).uniform((5, 20), (30, 70), (12, 2)).T


def runs(factors, **columns):
    rows = np.column_stack(list(columns.values())).tolist()
    pairs = zip(rows, factors, strict=True)
    return [Run(name="", values=dict(zip(columns, row, strict=True)), factor=f) for row, f in pairs]


def fit(text, factors):
    return regress(Model.parse(text), runs(factors, height=HEIGHTS, angle=ANGLES))


def test_a_plane_and_a_power_law_are_recovered():
    plane = fit("height,angle", 4 - 0.05 * HEIGHTS - 0.02 * ANGLES)
    assert [plane.constant, *plane.coefficients.values()] == pytest.approx([4, -0.05, -0.02])
    power = fit("power:tan_angle", 1.2 * np.tan(np.radians(ANGLES)) ** -0.7)
    assert (power.equation, power.r_squared) == ("F = 1.2 * tan_angle^-0.7", pytest.approx(1))


def test_r_squared_of_a_line_is_the_squared_correlation():
    factors = 4 - 0.05 * HEIGHTS - 0.02 * ANGLES
    assert fit("Height", factors).r_squared == pytest.approx(
        np.corrcoef(HEIGHTS, factors)[0, 1] ** 2
    )


def test_a_regression_that_cannot_be_made_says_why():
    with pytest.raises(InputError, match="follows from the others"):
        fit("height,height", ANGLES)
    with pytest.raises(InputError, match="same in every row"):
        fit("height", np.ones(12))
    with pytest.raises(InputError, match="needs 3 usable rows, and has 2"):
        fit("height", [1, 2, *[None] * 10])
    with pytest.raises(InputError, match="did you mean 'height'"):
        check_model(Model.parse("hieght"), runs(ANGLES, height=HEIGHTS), ["factor"])


def kriged_at_the_slopes(factors, x, y):
    field = krige(locate(runs(factors, easting=x, northing=y)))
    return RegularGridInterpolator((field.y, field.x), field.factor)(np.column_stack([y, x]))


def test_the_map_passes_through_each_slope_wherever_the_origin_is():
    factors = 0.5 + HEIGHTS / 20
    near = kriged_at_the_slopes(factors, HEIGHTS, ANGLES)
    assert near == pytest.approx(factors, rel=0.02)
    assert kriged_at_the_slopes(factors, HEIGHTS + 5e5, ANGLES + 4e6) == pytest.approx(near)


def test_of_two_slopes_in_one_place_on_a_straight_road_the_weaker_is_mapped():
    found = kriged_at_the_slopes([2, 2, 0.8, 3, 2], [0, 100, 200, 200, 300], np.zeros(5))
    assert found[3] == pytest.approx(0.8, rel=0.02)


def test_three_places_are_too_few_for_contours():
    with pytest.raises(NoAnswerError, match="4 places"):
        kriged_at_the_slopes([1, 2, 3], [0, 1, 2], [0, 1, 0])


def test_sites_on_both_sides_of_the_date_line_are_neighbours():
    factors, latitude = [1, 1.2, 1.4, 1.6], [-16.8, -16.7, -16.9, -16.6]
    across = locate(runs(factors, longitude=[179.8, 179.9, -179.9, -179.8], latitude=latitude))
    shifted = locate(runs(factors, longitude=[-0.2, -0.1, 0.1, 0.2], latitude=latitude))
    assert krige(across).x - 180 == pytest.approx(krige(shifted).x)
    assert krige(across).factor == pytest.approx(krige(shifted).factor)
    assert across.points[-1, 0] == -179.8
