"""Strength that follows the vertical effective stress."""

import pytest

import fesr
from fesr.bounds.solve import limit_bounds
from fesr.prepare.build import build_section
from tests.helpers import reference_case

RATIO = 0.25 * 2**0.8
DRY = RATIO * (25**2 + 10**2) / (25 * 10)  # over the sine and the cosine of the plane


def on_plane(values):
    return fesr.run_lem(reference_case("shansep_wedge", values)).surfaces["plane"]["janbu"].fos


def footing(clay):
    return fesr.Case(
        geometry={"ground": [[-8, 0], [10, 0]], "base": -5},
        materials={"clay": {"unit_weight": 18, **clay}},
        loads=[{"x": [0, 2], "pressure": 50}],
        water={"table": 0},
        lem={"methods": ["bishop"]},
    )


def test_a_plane_slide_has_its_closed_form_dry_and_wet():
    table = {"water.table": [[-10, 0], [0, 0], [10, 10], [45, 10]]}
    assert on_plane({}) == pytest.approx(DRY, rel=1e-3)
    assert on_plane(table) == pytest.approx(DRY * (1 - 9.81 / 18), rel=1e-3)


def test_a_factor_on_weight_does_not_strengthen_the_clay():
    factors = {"partial_factors": {"weight": 1.35, "undrained_strength": 1.4}}
    assert on_plane(factors) == pytest.approx(DRY / 1.35 / 1.4, rel=1e-3)


def test_under_level_ground_it_is_a_cohesion_that_rises_with_depth():
    """The load must add no strength, or the two would differ."""
    gradient = 0.5 * (18 - 9.81)
    line = {"cohesion": 5, "friction_angle": 0}
    line |= {"cohesion_gradient": gradient, "cohesion_datum": -5 / gradient}
    case = footing({"model": "shansep", "strength_ratio": 0.5, "minimum_strength": 5})
    found, expected = fesr.run(case), fesr.run(footing(line))
    assert found.fem.srf == pytest.approx(expected.fem.srf, abs=found.fem.error_estimate)
    assert found.lem["bishop"].fos == pytest.approx(expected.lem["bishop"].fos, rel=2e-3)
    bounds = limit_bounds(build_section(case), gap=0.04)
    assert bounds.lower < expected.fem.srf < bounds.upper


def test_a_floor_that_always_governs_gives_prandtl():
    case = footing({"model": "shansep", "strength_ratio": 0.1, "minimum_strength": 10})
    assert fesr.run_fem(case).fem.srf == pytest.approx(5.1416 * 10 / 50, rel=0.005)
