import math

import pytest
from pytest import approx

import fesr
from fesr.assessment.checks import checks_of
from fesr.assessment.service import prepare_service
from fesr.errors import InputError
from fesr.prepare.build import build_section
from tests.helpers import codes, simple_slope
from tests.supports.wedge import check_every_solver, closed_form, wedge

ANCHOR = {"elevations": [5], "inclination": 15, "spacing": 2, "free_length": 6, "bond_length": 4}
ANCHOR |= {"tensile_capacity": 900, "bond_strength": 50}
TO_SEAM = 5 / (math.sin(math.radians(15)) + math.cos(math.radians(15)))


@pytest.mark.parametrize(
    ("keys", "force", "governs"),
    [
        ({}, 200, "pullout"),
        ({"tensile_capacity": 150, "application": "active"}, 150, "bar"),
        ({"plate_capacity": 120, "prestress": 100}, 120, "plate"),
        ({"free_length": 2, "bond_length": 5}, 50 * (7 - TO_SEAM), "pullout"),
    ],
)
def test_an_anchored_wedge_matches_its_closed_form(keys, force, governs):
    factor = closed_form(force / 2, 15, "application" in keys)
    for found in check_every_solver(wedge(anchors=[ANCHOR | keys]), factor):
        assert (found.anchors[0].governs, found.nails) == (governs, ())
        assert found.anchors[0].available_per_nail == approx(force, rel=0.02)


def test_a_tendon_takes_no_compression_though_a_nail_does():
    steep = {"elevations": [9], "inclination": 85, "spacing": 2, "tensile_capacity": 300}
    steep |= {"bond_strength": 200}
    anchored = wedge(anchors=[steep | {"free_length": 0, "bond_length": 12}])
    fem, _ = check_every_solver(anchored, closed_form(0))
    assert min(fem.anchors[0].mobilised_along_per_nail) >= 0
    assert fesr.run_fem(wedge(nails=[steep | {"length": 12}])).fem.srf > 1.02 * fem.srf


def test_stepping_agrees_with_the_default_solver_on_one_mesh():
    case = simple_slope(6, 70, anchors=[ANCHOR | {"elevations": [3]}], fem={"element_size": 2.0})
    stepped = fesr.run_fem(case.with_values({"fem.solver": "stepping"})).fem
    assert stepped.srf == approx(fesr.run_fem(case).fem.srf, rel=0.005)
    assert stepped.anchors[0].mobilised_per_nail == approx(200 / stepped.srf, rel=0.02)


def test_anchors_take_the_factors_of_nails_unless_they_have_their_own():
    def capacities(**factors):
        (anchor,) = build_section(wedge(anchors=[ANCHOR], partial_factors=factors)).supports
        return anchor.bar.capacity, anchor.bond.strength[-1]

    assert capacities(set="FHWA-GEC7") == approx((900 / 1.8, 50 / 2))
    assert capacities(set="EC7-DA3", anchor_tension=1.5) == approx((600, 50 / 1.1))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"bond_length": 40}, r"anchor 1 \(anchors.0\): leaves the ground"),
        ({"elevations": [12]}, r"anchor 1 \(anchors.0\): has no head on the face"),
        ({"prestress": 1000}, "anchors.0: prestress of 1000 exceeds tensile_capacity"),
        ({"length": 9}, "anchors.0.length: unknown key"),
    ],
)
def test_bad_anchors_are_refused_by_name(keys, message):
    with pytest.raises(InputError, match=message):
        build_section(wedge(anchors=[ANCHOR | keys]))


def test_lifts_take_nails_and_anchors_in_the_order_of_their_levels():
    nails = {"elevations": [5.3], "length": 5, "inclination": 10, "spacing": 1.5}
    nails |= {"tensile_capacity": 100, "bond_strength": 30}
    piles = {"x": -2, "length": 4, "spacing": 2}
    values = {"nails": [nails], "piles": [piles], "excavation": {"below_row": 0.5}}
    lifts = [case for _, case in checks_of(fesr.load_example("anchored_wall", values))[1:]]
    counts = [[sum(x.count for x in sets) for sets in (x.nails, x.anchors)] for x in lifts]
    assert counts == [[0, 0], [0, 1], [1, 1], [1, 2], [1, 3]]
    assert {build_section(lift).piles[0].start[1] for lift in lifts} == {0}


def in_service(prestress, values=None):
    values = {"anchors.prestress": prestress, "fem.accuracy": "draft", **(values or {})}
    return prepare_service(fesr.load_example("anchored_wall", values)).solve()


def test_in_ground_that_does_not_move_an_anchor_keeps_its_prestress():
    found = in_service(150, {"materials.till.young_modulus": 1e8, "materials.till.cohesion": 500})
    assert [anchor.head_force for anchor in found.anchors] == approx([150] * 3, rel=1e-3)


def test_prestress_holds_the_wall_back():
    slack, stressed = in_service(0), in_service(200)
    assert stressed.wall_displacement < 0.8 * slack.wall_displacement
    assert "service_prestress" in {notice.code for notice in stressed.assumption_notices}
    assert "service_anchors_yield" not in codes(stressed)


def test_a_prestress_beyond_the_bond_is_refused():
    with pytest.raises(InputError, match=r"anchors\.prestress: 440 would pull out anchor 1"):
        in_service(440)
