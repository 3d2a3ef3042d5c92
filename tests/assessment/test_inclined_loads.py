"""Loads that lean, in every solver."""

import math

import pytest

import fesr
from fesr.bounds.solve import limit_bounds
from fesr.prepare.build import build_section
from tests.helpers import reference_case, simple_slope


def strip(pressure, inclination):
    values = {"loads.0.pressure": pressure, "loads.0.inclination": inclination}
    return reference_case("green_inclined", values)


@pytest.mark.parametrize(("pressure", "inclination"), [(82.196, 10), (82.196, -10), (58.272, 20)])
def test_greens_strip_is_at_collapse(pressure, inclination):
    found = fesr.run_fem(strip(pressure, inclination)).fem
    assert [found.srf, found.overall.srf] == pytest.approx([1, 1], abs=0.006)


def test_the_bounds_enclose_it():
    bounds = limit_bounds(build_section(strip(82.196, 10)), gap=0.04)
    assert bounds.lower < 1 < bounds.upper < 1.04 * bounds.lower


def test_a_strip_that_leans_further_slides():
    assert fesr.run_fem(strip(30, 50)).fem.overall.srf == pytest.approx(
        20 / (30 * math.sin(math.radians(50))), rel=0.01
    )


@pytest.mark.parametrize("inclination", [-30, 20])
@pytest.mark.parametrize("load", [{"x": [12, 16], "pressure": 50}, {"x": 14, "force": 200}])
def test_a_wedge_on_a_plane_has_its_closed_form(load, inclination):
    methods = ["janbu", "spencer", "corps_1", "corps_2", "lowe_karafiath"]
    case = simple_slope(
        loads=[load | {"inclination": inclination}],
        surfaces=[{"name": "plane", "points": [[0, 0], [20, 10]]}],
        lem={"search": "none", "methods": methods},
    )
    dip, tilt, weight = math.atan(0.5), math.radians(inclination), 20 * 50
    normal = weight * math.cos(dip) + 200 * math.cos(dip - tilt)
    driving = weight * math.sin(dip) + 200 * math.sin(dip - tilt)
    exact = (10 * math.hypot(20, 10) + normal * math.tan(math.radians(25))) / driving
    found = fesr.run_lem(case).surfaces["plane"]
    assert [found[x].fos for x in methods] == pytest.approx([exact] * 5, rel=1e-4)


def test_stepping_feels_the_lean_as_the_other_solver_does():
    def change(solver):
        def srf(inclination):
            load = {"x": [10, 16], "pressure": 50, "inclination": inclination}
            fem = {"solver": solver, "accuracy": "draft"}
            return fesr.run_fem(simple_slope(cohesion=30, loads=[load], fem=fem)).fem.srf

        return srf(-20) / srf(20)

    assert change("stepping") == pytest.approx(change("collapse"), rel=0.03)
    assert change("collapse") < 0.92
