"""Bedding against the closed form of a sliding wedge."""

import math

import pytest

import fesr
from fesr.bounds.solve import limit_bounds
from fesr.prepare.build import build_section
from tests.helpers import codes, simple_slope
from verification.random_slopes import mirrored

HEIGHT, FACE, WEIGHT, COHESION, FRICTION = 20, 70, 25, 25, 22
# Searches may tilt a base by the quarter of a degree that counts as on the bed, which costs 0.7%.
BY_SLICES = 0.01


def rock_face(dip, spread=0):
    crest = HEIGHT / math.tan(math.radians(FACE))
    bed = {"dip": dip, "cohesion": COHESION, "friction_angle": FRICTION, "spread": spread}
    rock = {"unit_weight": WEIGHT, "cohesion": 5000, "friction_angle": 40, "bedding": [bed]}
    return fesr.Case(
        geometry={"ground": [[-20, 0], [0, 0], [crest, HEIGHT], [60, HEIGHT]], "base": -10},
        materials={"rock": rock},
        lem={"methods": ["janbu", "spencer"]},
    )


def wedge(dip):
    dip, face, friction = map(math.radians, (dip, FACE, FRICTION))
    weight = WEIGHT * HEIGHT**2 / 2 * (1 / math.tan(dip) - 1 / math.tan(face))
    strength = COHESION * HEIGHT / math.sin(dip) + weight * math.cos(dip) * math.tan(friction)
    return strength / (weight * math.sin(dip))


@pytest.mark.parametrize("turn", [lambda case: case, mirrored])
def test_a_bed_that_daylights_gives_the_sliding_wedge(turn):
    found = fesr.run(turn(rock_face(35)))
    assert found.fem.srf == pytest.approx(wedge(35), rel=0.005)
    assert [x.fos for x in found.lem.values()] == pytest.approx([wedge(35)] * 2, rel=BY_SLICES)
    assert "beds_may_topple" in codes(found.lem["spencer"])


def test_the_bounds_enclose_it():
    bounds = limit_bounds(build_section(rock_face(35)), gap=0.01)
    assert bounds.lower < wedge(35) <= bounds.upper * (1 + 1e-4) < 1.011 * bounds.lower


def test_a_spread_takes_its_weakest_plane():
    found = fesr.run(rock_face(30, spread=5))
    assert wedge(35) < wedge(30)
    assert found.fem.srf == pytest.approx(wedge(35), rel=0.005)
    assert found.lem["spencer"].fos == pytest.approx(wedge(35), rel=BY_SLICES)


def test_partial_factors_reach_the_bed():
    case = rock_face(35).with_values({"partial_factors.set": "EC7-DA3"})
    assert fesr.run_lem(case).lem["janbu"].fos == pytest.approx(wedge(35) / 1.25, rel=BY_SLICES)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"materials.rock.bedding.0.spread": 60}, r"bedding\.0\.spread"),
        ({"materials.rock.elastic": True}, "is elastic, so its bedding"),
        ({"fem.solver": "stepping"}, r"materials\.rock\.bedding"),
    ],
)
def test_what_cannot_be_honoured_names_the_key(values, message):
    with pytest.raises(fesr.InputError, match=message):
        fesr.run_fem(rock_face(35).with_values(values))


def test_gravity_brings_the_wedge_down_at_its_closed_form():
    by_friction = math.tan(math.radians(FRICTION)) / math.tan(math.radians(35))
    found = fesr.run_fem(rock_face(35), gravity_increase=True).gravity_increase
    assert found.value == pytest.approx((wedge(35) - by_friction) / (1 - by_friction), rel=0.005)


def test_a_uniform_mesh_follows_the_bed_too():
    found = fesr.run_fem(rock_face(35).with_values({"fem.element_size": 4})).fem
    assert found.srf == pytest.approx(wedge(35), rel=0.005)


def test_a_bed_that_is_stronger_than_its_soil_does_not_let_slices_bend():
    clay = simple_slope(angle=60, cohesion=40, friction_angle=0, lem={"methods": ["spencer"]})
    bed = {"dip": 20, "cohesion": 10000, "friction_angle": 60, "spread": 45}
    plain, bedded = (
        fesr.run_lem(case).lem["spencer"].fos
        for case in (clay, clay.with_values({"materials.soil.bedding": [bed]}))
    )
    assert bedded == pytest.approx(plain, rel=0.02)
