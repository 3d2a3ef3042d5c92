import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import fesr
from fesr.assessment.service import prepare_service
from fesr.errors import InputError
from fesr.prepare.build import build_section
from fesr.supports.pile import ito_matsui
from tests.helpers import codes, reference_case, simple_slope
from tests.lem.solving import least
from tests.supports.wedge import check_every_solver, closed_form, wedge
from verification.random_slopes import mirrored

PILE = {"x": 5, "length": 14, "spacing": 2}
CLAY = {"unit_weight": 20, "cohesion": 600, "friction_angle": 0}


def in_clay(diameter):
    """Ito and Matsui's force with no friction, over the 3 m down to the seam."""
    gap = 2 - diameter
    share = 2 * (3 * math.log(2 / gap) + diameter / gap * math.tan(math.pi / 8) - 2) + 2 * gap
    return 600 * share * 3 + 20 * diameter * 3**2 / 2


@pytest.mark.parametrize(
    ("keys", "tables", "force", "governs"),
    [
        ({"shear_capacity": 200}, {}, 200, "shear"),
        ({"shear_capacity": 200, "application": "active"}, {}, 200, "shear"),
        # A hinge on each side of the seam, in rock that bears 500 kN per metre of this pile.
        ({"diameter": 0.05, "moment_capacity": 40}, {}, math.sqrt(2 * 500 * 40), "moment"),
        ({"diameter": 0.03, "x": 7}, {"rock": CLAY}, in_clay(0.03), "soil"),
    ],
)
def test_a_piled_wedge_matches_its_closed_form(keys, tables, force, governs):
    is_active = "application" in keys
    factor = closed_form(force / 2, 0, is_active)
    for found in check_every_solver(wedge(piles=[PILE | keys], **tables), factor):
        assert found.piles[0].governs == governs
        assert found.piles[0].mobilised_per_pile == approx(force / (is_active or factor), rel=0.05)


def test_the_force_with_a_little_friction_tends_to_that_in_clay():
    cohesion, stress = np.full(2, 30.0), np.full(2, 80.0)
    frictionless, nearly = ito_matsui(cohesion, np.array([0, 2e-4]), stress, 2.4, 0.8)
    assert nearly == approx(frictionless, rel=2e-3)


def test_no_row_takes_more_than_a_wall():
    def push(**keys):
        case = simple_slope(cohesion=0, friction_angle=30, piles=[PILE | {"x": 12} | keys])
        return build_section(case).piles[0].push.in_front(14.0)

    rankine = 2 * 3 * 20 * 14**2 / 2
    assert [push(), push(diameter=1.99), push(diameter=2.2)] == approx([rankine] * 3)
    assert push(diameter=0.5) < rankine / 2


def by_linear_program(pile, depth, pieces=280):
    """The greatest shear at a depth, over all pushes that a pile with free ends can bear."""
    edges = np.linspace(0, pile.length, pieces + 1)
    limit, middles = np.diff(pile.push.in_front(edges)), (edges[:-1] + edges[1:]) / 2
    arms = np.maximum(edges[:, None] - middles, 0)
    shears = (arms > 0).astype(float)
    rows = np.vstack([shears, -shears, arms, -arms])
    most = np.repeat([pile.shear, pile.moment], 2 * len(edges))
    ends = np.array([shears[-1], arms[-1]])
    bounds = np.column_stack([-limit, limit])
    return -linprog(-1.0 * (middles < depth), rows, most, ends, [0, 0], bounds).fun


@pytest.mark.parametrize("keys", [{}, {"moment_capacity": 500}, {"shear_capacity": 400}])
def test_the_resistance_at_each_depth_is_the_greatest_that_statics_allows(keys):
    (pile,) = build_section(simple_slope(piles=[PILE | {"diameter": 0.6} | keys])).piles
    for depth in (1.75, 7, 10.5, 13):
        assert pile.available(depth) == approx(by_linear_program(pile, depth), rel=0.005)


def test_piles_come_within_a_tenth_of_the_three_dimensional_factor():
    results = fesr.run_fem(reference_case("cai_ugai_2000"))
    assert results.fem.srf == approx(1.36, rel=0.1)
    assert results.fem.mechanism.kind == "through_piles"


def test_stepping_agrees_with_the_default_solver_on_one_mesh():
    case = fesr.load_example("piled_slope", {"fem.element_size": 3.5})
    stepped = fesr.run_fem(case.with_values({"fem.solver": "stepping"})).fem
    assert stepped.srf == approx(fesr.run_fem(case).fem.srf, rel=0.005)
    assert stepped.piles[0].moment_per_pile == approx(900 / stepped.srf, rel=0.02)


def test_a_mirror_image_has_the_same_factor_and_forces():
    case = reference_case("cai_ugai_2000", {"fem.accuracy": "draft"})
    assert least(mirrored(case)).fos == approx(least(case).fos, rel=1e-6)
    (own,), (image,) = (fesr.run_fem(each).fem.piles for each in (case, mirrored(case)))
    assert image.mobilised_per_pile == approx(own.mobilised_per_pile, rel=0.1)
    assert own.mobilised_per_pile > 300


def test_a_pass_by_slices_alone_says_what_it_leaves_unchecked():
    results = fesr.run_lem(fesr.load_example("piled_slope", {"lem.methods": ["bishop"]}))
    assert "piles_may_yield" in codes(results)
    assert "piles" in " ".join(results.verdict.unchecked)


def test_partial_factors_divide_the_pile_and_reach_the_push_through_the_soil():
    def row(**factors):
        return build_section(fesr.load_example("piled_slope", {"partial_factors": factors})).piles[
            0
        ]

    assert (row(pile=1.5).moment, row(set="FHWA-GEC7").moment) == approx((600, 600))
    assert row(pile=1.5).push.strength == approx(row().push.strength)
    assert (row(set="EC7-DA3").push.strength < 0.95 * row().push.strength).all()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"x": 40}, r"pile row 1 \(piles.0\): is outside the model"),
        ({"top": 11}, "its top at 11 is above the ground at 10"),
        ({"length": 16}, "leaves the ground"),
        ({"x": 0}, "runs along the edge of the ground"),
        ({"diameter": 800}, "piles.0: diameter of 800"),
    ],
)
def test_bad_piles_are_refused_by_name(keys, message):
    with pytest.raises(InputError, match=message):
        build_section(wedge(piles=[PILE | keys]))


def test_the_state_in_service_refuses_piles_by_name():
    case = fesr.load_example("piled_slope", {"materials.clay.young_modulus": 2e4})
    with pytest.raises(InputError, match="piles: --service"):
        prepare_service(case)
