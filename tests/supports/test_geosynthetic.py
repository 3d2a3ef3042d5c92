import numpy as np
import pytest
from pytest import approx

import fesr
from fesr.assessment.service import prepare_service
from fesr.bounds.solve import limit_bounds
from fesr.errors import InputError
from fesr.fem.adaptivity.meshing import first_mesh
from fesr.mesh.interfaces import open_interfaces
from fesr.mesh.model import BASE, GROUND, SIDE, edge_keys
from fesr.mesh.split import rim
from fesr.prepare.build import build_section
from tests.helpers import codes, reference_case, simple_slope
from tests.lem.solving import least, on_surface, tan
from tests.supports.wedge import TAN, by_slices, check_every_solver, closed_form, wedge
from verification.random_slopes import mirrored
from verification.supports import supported_slope

SHEET = {"lines": [[[0, 3], [8, 3]]], "tensile_capacity": 500, "interaction": 0.25}
FRICTION = 2 * 0.25 * 140 * TAN  # per unit area, under 7 m


@pytest.mark.parametrize(
    ("keys", "force", "governs"),
    [
        ({}, 5 * FRICTION, "pullout"),
        ({"tensile_capacity": 90, "application": "active"}, 90, "bar"),
        ({"connection_capacity": 20}, 20 + 3 * FRICTION, "plate"),
        ({"interaction": None, "bond_strength": 30, "length": 7}, 4 * 30, "pullout"),
        ({"lines": [[[1, 3], [8, 3]]]}, 2 * FRICTION, "plate"),
        ({"lines": [[[1, 3], [8, 3]]], "connection_capacity": 50}, 50 + 2 * FRICTION, "plate"),
    ],
)
def test_a_wedge_on_a_sheet_matches_its_closed_form(keys, force, governs):
    factor = closed_form(force, 0, "application" in keys)
    for found in check_every_solver(wedge(geosynthetics=[SHEET | keys]), factor):
        (sheet,), to_seam = found.geosynthetics, 3 - (SHEET | keys)["lines"][0][0][0]
        at_seam = np.interp(to_seam, sheet.stations, sheet.mobilised_along_per_nail)
        assert at_seam == approx(force / ("application" in keys or factor), rel=0.02)
        assert sheet.governs == governs


def test_a_tangent_sheet_pulls_along_the_surface_and_only_slices_take_it():
    case = wedge(geosynthetics=[SHEET | {"tensile_capacity": 90, "direction": "tangent"}])
    assert by_slices(case).fos == approx(closed_form(90, dip=-45), rel=0.002)
    for run in (fesr.run_fem, fesr.run_bounds):
        with pytest.raises(fesr.NoAnswerError, match=r'geosynthetics\.direction = "tangent"'):
            run(case)


def test_a_shaken_block_slides_on_its_sheet():
    ground = [[-8, 0], [0, 0], [0, 2.5], [10, 2.5], [10, 0], [18, 0]]
    sheet = {"lines": [[[0, 0.5], [10, 0.5]]], "connection_capacity": 0, "interaction": 0.3}
    tables = {"geometry": {"ground": ground, "base": -2}, "seismic": {"kh": 0.3}}
    case = simple_slope(cohesion=30, friction_angle=30, geosynthetics=[SHEET | sheet], **tables)
    factor = 0.3 * (30 * 10 + 400 * TAN) / (0.3 * 400)
    fem = fesr.run_fem(case).fem
    assert (fem.srf, fem.mechanism.kind) == (approx(factor, rel=0.005), "along_geosynthetics")
    assert on_surface(case, points=[[0, 0.5], [10, 0.5]])["janbu"].fos == approx(factor, rel=1e-4)
    bounds = limit_bounds(build_section(case))
    assert 0.99 * factor < bounds.lower <= factor <= 1.001 * bounds.upper


def slippery_wall(interaction):
    sheets = {"elevations": [0.5, 1.5, 2.5, 3.5], "length": 3, "tensile_capacity": 200}
    sheets |= {"bond_strength": 500, "sliding_interaction": interaction}
    return simple_slope(4, 80, cohesion=2, friction_angle=34, geosynthetics=[sheets])


def test_the_search_finds_a_slide_along_the_lowest_sheet():
    found = least(slippery_wall(0.2), "janbu").overall
    x, y = np.transpose(found.surface.points)
    assert np.ptp(x[np.abs(y - 0.5) < 1e-3]) > 2
    assert found.fos < 0.8 * least(slippery_wall(1.0), "janbu").overall.fos


def test_slices_warn_of_a_steep_face_with_no_connections():
    bare = slippery_wall(1).with_values({"geosynthetics.connection_capacity": 0})
    assert "may_slide_between_sheets" in codes(least(bare).overall)
    assert "may_slide_between_sheets" not in codes(least(slippery_wall(1)).overall)


def test_a_weak_interface_never_raises_the_factor():
    """Thin elements lock a band that crosses them, unless their nodes stay opposite."""
    draft = {"fem.accuracy": "draft"}
    plain, weak = (
        fesr.run_fem(reference_case("leshchinsky_han", draft | values)).fem
        for values in ({"geosynthetics.sliding_interaction": 1}, {})
    )
    assert weak.levels[-1].factor <= 1.002 * plain.levels[len(weak.levels) - 1].factor


@pytest.mark.parametrize("name", ["borges_cardoso_2", "leshchinsky_han", "tandjiria_sand"])
def test_opening_interfaces_keeps_the_mesh_whole(name):
    values = {"geosynthetics.sliding_interaction": 0.5}
    values["piles"] = [{"x": 9, "length": 4, "spacing": 2}]
    section = build_section(reference_case(name, values))
    core = first_mesh(section, None)
    mesh = open_interfaces(core, section)
    assert mesh.areas.min() > 0 and mesh.areas.sum() == approx(core.areas.sum(), rel=1e-9)
    tagged, count = mesh.edges[np.isin(mesh.tags, [GROUND, SIDE, BASE])], len(mesh.points)
    assert sorted(edge_keys(tagged, count)) == sorted(edge_keys(rim(mesh.triangles), count))
    assert set(mesh.strength_fraction) == {0.5, 1}


def test_stepping_agrees_with_the_default_solver_on_one_mesh():
    case = slippery_wall(0.3).with_values({"fem.element_size": 1.5, "materials.soil.cohesion": 8})
    stepped = fesr.run_fem(case.with_values({"fem.solver": "stepping"})).fem
    assert stepped.overall.srf == approx(fesr.run_fem(case).fem.overall.srf, rel=0.01)


def test_a_mirror_image_has_the_same_factor():
    case = supported_slope("geosynthetics", 0).with_values({"lem.search": "circular"})
    assert least(mirrored(case)).fos == approx(least(case).fos, rel=1e-6)


def bond_of(**tables):
    sheet = {"elevations": [4], "length": 10, "tensile_capacity": 50, "interaction": 0.8}
    return build_section(simple_slope(geosynthetics=[sheet], **tables)).supports[0].bond


def test_pull_out_follows_the_effective_overburden_and_leaves_out_loads():
    area, share = 6 * 6 / 2 + 6 * 4, 2 * 0.8 * tan(25)
    assert bond_of().in_front(np.array([3, 10])) == approx(20 * share * np.array([4.5, area]))
    assert bond_of(water={"table": 12}).in_front(10.0) == approx(10.19 * share * area)
    assert bond_of(loads=[{"x": [10, 20], "pressure": 50}]).strength == approx(bond_of().strength)


def test_partial_factors_reduce_the_pull_out_once_and_leave_the_sliding_share():
    factored = bond_of(partial_factors={"set": "EC7-DA1-C2"})
    assert factored.strength == approx(bond_of().strength / 1.25 / 1.1)
    case = wedge(geosynthetics=[SHEET], partial_factors={"set": "FHWA-GEC7"})
    (sheet,) = build_section(case).supports
    assert (sheet.bar.capacity, sheet.interface.interaction) == approx((500 / 1.8, 0.25))


def test_sand_between_sheets_on_a_flat_face_slides_at_the_surface():
    case = reference_case(
        "duncan_wright_geogrid", {"analysis.min_depth": 0, "fem.accuracy": "draft"}
    )
    results = fesr.run(case.with_values({"lem.methods": ["spencer"]}))
    assert results.fem.surficial.srf == approx(tan(37) / 0.8, rel=1e-3)
    assert results.lem["spencer"].surficial.fos == approx(tan(37) / 0.8, rel=0.01)
    assert results.verdict.factor < 1 < results.verdict.overall.factor


def test_a_sheet_that_is_typed_just_off_the_face_stays_level():
    lines = [[[3.97, 4], [10, 4]], [[6.04, 6], [12, 6]]]
    sheets = build_section(simple_slope(geosynthetics=[SHEET | {"lines": lines}])).supports
    assert np.array([[x.start, x.tip] for x in sheets]) == approx(
        np.array([[[4, 4], [10, 4]], [[6, 6], [12, 6]]])
    )


def test_sheets_that_hold_less_than_they_seem_to_are_warned_of():
    backward = simple_slope(geosynthetics=[SHEET | {"lines": [[[10, 4], [4, 4]]]}])
    assert "sheets_end_on_face" in codes(build_section(backward))
    in_clay = simple_slope(friction_angle=0, geosynthetics=[SHEET | {"lines": [[[4, 4], [9, 4]]]}])
    assert "sheets_without_bond" in codes(build_section(in_clay))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"lines": [[[-2, 3], [8, 3]]]}, r"geosynthetic 1 \(geosynthetics.0\): leaves the ground"),
        ({"lines": [[[1, 10], [8, 10]]]}, "runs along the edge of the ground"),
        ({"lines": [[[0, 3], [4, 3], [8, 4]]]}, r"geosynthetics.0.lines"),
        ({"lines": [[[2, 3], [2, 1]]]}, "has no run"),
        ({"bond_strength": 5}, "exactly one of interaction, bond_strength"),
        ({"interaction": 80}, "geosynthetics.0.interaction"),
        ({"lines": None, "elevations": [3]}, "elevations need a length"),
    ],
)
def test_bad_sheets_are_refused_by_name(keys, message):
    with pytest.raises(InputError, match=message):
        build_section(wedge(geosynthetics=[SHEET | keys]))


def test_what_digs_a_cut_refuses_sheets_by_name():
    case = slippery_wall(1).with_values({"materials.soil.young_modulus": 5e4})
    with pytest.raises(InputError, match="geosynthetics: --service"):
        prepare_service(case)
    with pytest.raises(InputError, match=r"excavation: .* geosynthetics"):
        fesr.run_lem(case.with_values({"excavation.below_row": 0.5}))
