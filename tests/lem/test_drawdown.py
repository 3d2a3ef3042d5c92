"""Rapid drawdown in three stages."""

import numpy as np
import pytest
import shapely
from pytest import approx

import fesr
from fesr import Case, InputError
from fesr.lem.methods.choice import METHODS
from fesr.lem.methods.drawdown import undrained_strength
from fesr.lem.solve import critical_seismic_coefficient
from fesr.prepare.build import prepare_section
from tests.helpers import codes, reference_case
from tests.lem.solving import factors, least, on_surface, soil, tan
from tests.water.moving import MOVES, moved

CLAY = soil(3, 30, undrained_cohesion=8, undrained_friction_angle=15)
CIRCLE = {"center": [8, 22], "radius": 24}


def bank(values=None, **tables):
    geometry = {"ground": [[-20, 0], [0, 0], [25, 10], [50, 10]], "base": -6}
    given = {"materials": {"clay": CLAY}, "water": {"table": 9}, "drawdown": {"to": 2}} | tables
    return Case(geometry=geometry, lem={"methods": list(METHODS)}, **given).with_values(
        values or {}
    )


def lowered(case):
    return case.with_values({"drawdown": None, "water.table": case.drawdown.to})


def by_textbook(case, center, radius):
    """The three factors by Bishop's method, sharing no code with fesr. Regions lie in one soil."""
    ground, table = np.array(case.geometry.ground).T, case.water.table
    edges = np.linspace(center[0] - radius, center[0] + radius, 1201)
    x = (edges[:-1] + edges[1:]) / 2
    base, top = center[1] - np.sqrt(radius**2 - (x - center[0]) ** 2), np.interp(x, *ground)
    x, base, top = (values[top > base] for values in (x, base, top))
    sin = (x - center[0]) / radius
    cos, incline = np.sqrt(1 - sin**2), np.gradient(top, x)
    y = base + (top - base) * (np.arange(200)[:, None] + 0.5) / 200
    names = np.full(y.shape, case.layers[0].material if case.layers else "fill", object)
    for region in case.regions:
        names[shapely.contains_xy(shapely.Polygon(region.polygon), x, y)] = region.material

    def key(name, rows=names[0]):
        return np.vectorize(lambda at: float(getattr(case.materials[at], name) or 0))(rows)

    weight, cohesion = key("unit_weight", names).mean(axis=0) * (top - base), key("cohesion")
    phi, phi_r = np.radians(key("friction_angle")), np.radians(key("undrained_friction_angle"))

    def bishop(level, c, tan_phi):
        pond, u = (62.4 * np.maximum(level - at, 0) for at in (top, base))
        driving = ((weight + pond) * sin - pond * incline * (center[1] - top) / radius).sum()
        factor = 2.0
        for _ in range(60):
            strength = (c + (weight + pond - u) * tan_phi) / (1 + sin / cos * tan_phi / factor)
            factor = (strength / cos).sum() / driving
        return factor, weight + pond - u - strength / factor * sin / cos, strength / factor

    before = np.interp(x, *np.array(table).T) if isinstance(table, tuple) else table
    first, sigma, tau = bishop(before, cohesion, np.tan(phi))
    ratio = (sigma + tau * (np.sin(phi) + 1) / np.cos(phi)) / (
        sigma + tau * (np.sin(phi) - 1) / np.cos(phi)
    )
    at_failure = (1 + np.sin(phi)) / (1 - np.sin(phi))  # these soils have no cohesion
    isotropic = key("undrained_cohesion") * np.cos(phi_r) + sigma * np.sin(phi_r)
    isotropic *= np.cos(phi) / (1 - np.sin(phi_r))
    su = ((at_failure - ratio) * isotropic + (ratio - 1) * sigma * np.tan(phi)) / (at_failure - 1)
    after, own = np.minimum(before, case.drawdown.to), phi_r > 0
    second, sigma, _ = bishop(after, np.where(own, su, 0), np.tan(phi) * ~own)
    own &= sigma * np.tan(phi) > su
    return first, second, bishop(after, np.where(own, su, 0), np.tan(phi) * ~own)[0]


@pytest.mark.parametrize(
    ("name", "center", "radius"),
    [
        ("usace_appendix_g", (169.5, 210), 210),
        ("pilarcitos_slopew", (97.5, 798.75), 146.7713),
        ("pumped_storage", (700, 835), 485),
        ("pumped_storage", (680, 812.9), 472.7),  # the least that fesr finds
    ],
)
def test_each_stage_is_that_of_the_textbook(name, center, radius):
    case = reference_case(name, {"lem.methods": ["bishop"]})
    found = on_surface(case, center=center, radius=radius)["bishop"]
    expected = by_textbook(case, center, radius)
    assert tuple(dict(found.stages).values()) == approx(expected, rel=0.004)
    assert found.fos == approx(min(found.stages.undrained, found.stages.drained))


def test_r_envelope_gives_the_line_of_the_corps_manual():
    line = reference_case("usace_appendix_g").materials["fill"].undrained()
    assert (round(line.intercept), round(np.degrees(np.arctan(line.slope)), 1)) == (1379, 18.2)


@pytest.mark.parametrize(
    ("normal", "shear", "expected"),
    [(100, 0, 40), (100, 10 + 100 * tan(30), 10 + 100 * tan(30)), (100, 500, 10 + 100 * tan(30))],
)
def test_strength_runs_from_the_r_envelope_to_the_drained_one(normal, shear, expected):
    assert undrained_strength(float(normal), float(shear), 10.0, tan(30), 40.0) == approx(expected)


def test_soil_that_drains_has_the_factor_and_the_weight_of_the_lowered_table():
    materials = {"gravel": soil(2, 38, 17, saturated_unit_weight=21), "clay": CLAY}
    layers = [{"material": "gravel", "bottom": -5}, {"material": "clay"}]
    case = bank(materials=materials, layers=layers)
    found = on_surface(case, **CIRCLE)
    assert factors(found) == approx(factors(on_surface(lowered(case), **CIRCLE)), rel=1e-3)
    full = on_surface(case.with_values({"drawdown": None}), **CIRCLE)
    assert {name: x.stages.before for name, x in found.items()} == approx(factors(full), rel=1e-3)


@pytest.mark.parametrize(
    "material", [soil(30, 0), CLAY | {"undrained_cohesion": 5000}], ids=["no friction", "dilates"]
)
def test_no_soil_is_stronger_than_under_the_lowered_table(material):
    case = bank(materials={"clay": material})
    expected = factors(on_surface(lowered(case), **CIRCLE))
    assert factors(on_surface(case, **CIRCLE)) == approx(expected, rel=1e-3)


def test_slide_that_is_too_strong_for_an_undrained_factor_has_its_drained_one():
    values = {"materials.clay.undrained_cohesion": 1e7, "materials.clay.cohesion": 0}
    case = bank(values | {"lem.methods": ["bishop", "spencer"]})
    found = on_surface(case, **CIRCLE)
    assert found["spencer"].stages.undrained is None
    assert factors(found) == approx(factors(on_surface(lowered(case), **CIRCLE)), rel=1e-3)


def test_undrained_soil_keeps_its_saturated_weight():
    wet = bank({"materials.clay.saturated_unit_weight": 22, "water.table": 10})
    heavy = bank({"materials.clay.unit_weight": 22, "water.table": 10})
    assert factors(on_surface(wet, **CIRCLE)) == approx(factors(on_surface(heavy, **CIRCLE)))


@pytest.mark.parametrize("name", ["pilarcitos_slopew", "usace_appendix_g"])
def test_one_partial_factor_on_all_strength_divides_the_factor(name):
    case = reference_case(name)
    circle = case.surfaces[0].model_dump(include={"center", "radius"})
    design = on_surface(case.with_values({"partial_factors.set": "EC7-DA2"}), **circle)
    expected = {key: fos / (1.35 * 1.1) for key, fos in factors(on_surface(case, **circle)).items()}
    assert factors(design) == approx(expected, rel=1e-5)


def test_undrained_strength_takes_its_own_partial_factor():
    given = on_surface(bank(), **CIRCLE)["bishop"].stages
    design = on_surface(bank({"partial_factors.set": "EC7-DA1-C2"}), **CIRCLE)["bishop"].stages
    assert (design.before, design.undrained) == approx((given.before / 1.25, given.undrained / 1.4))


@pytest.mark.parametrize(
    ("values", "consolidates"),
    [
        ({"seismic.kh": 0.1}, False),
        ({"loads": [{"x": [25, 29], "pressure": 40}]}, False),
        ({"loads": [{"x": [25, 29], "pressure": 40, "kind": "permanent"}]}, True),
        ({"tension_crack": {"depth": 3, "water": 1}}, True),
    ],
)
def test_only_lasting_actions_count_before_the_drawdown(values, consolidates):
    plain, loaded = (on_surface(bank(x), **CIRCLE)["spencer"] for x in ({}, values))
    assert loaded.fos < plain.fos
    assert (loaded.stages.before != approx(plain.stages.before, rel=1e-3)) == consolidates


def test_critical_kh_brings_the_slope_to_failure_after_the_drawdown():
    case = bank({"drawdown.to": 7, "lem.methods": ["bishop"]})
    kh = critical_seismic_coefficient(prepare_section(case), case.lem, None)["bishop"]
    assert least(case.with_values({"seismic.kh": kh})).fos == approx(1, abs=2e-3)


@pytest.mark.parametrize("move", MOVES)
def test_factor_does_not_depend_on_place_or_units(move):
    case = bank({"water.table": [[-20, 9], [22.5, 9], [50, 7]]})
    assert least(moved(case, **MOVES[move])).fos == approx(least(case).fos, rel=1e-4)


def test_base_along_a_boundary_is_in_the_soil_that_is_weaker_undrained():
    materials = {"clay": CLAY | {"friction_angle": 36}, "gravel": soil(3, 34)}
    layers = [{"material": "gravel", "bottom": -2}, {"material": "clay"}]
    case = bank(materials=materials, layers=layers)
    along, under = (
        on_surface(case, points=[[-5, 0], [0, y], [15, y], [30, 10]])["janbu"] for y in (-2, -2.01)
    )
    assert along.fos == approx(under.fos, rel=0.005)


def test_sheets_and_piles_hold_no_more_than_undrained_soil_gives():
    sheet = {"lines": [[[26, 0], [36, 0]]], "tensile_capacity": 500, "interaction": 1}
    pile = {"x": 40, "top": 1, "length": 2, "spacing": 1}
    case = bank({"water.table": 10}, geosynthetics=[sheet], piles=[pile])
    section, line, stress = prepare_section(case), case.materials["clay"].undrained(), 101.9
    strength = line.intercept + line.slope * stress
    assert strength < stress * tan(30)
    assert section.supports[0].bond.strength == approx(2 * strength)
    push = section.piles[0].push
    assert push.in_front(push.stations)[-1] == approx(2 * (stress + 2 * strength))


@pytest.mark.parametrize(
    ("run", "values"),
    [(fesr.run_fem, {}), (fesr.run_fem, {"fem.solver": "stepping"}), (fesr.run_bounds, {})],
)
def test_finite_elements_and_bounds_refuse_it(run, values):
    with pytest.raises(fesr.NoAnswerError, match=r"\[drawdown\] is for limit equilibrium only"):
        run(bank(values))


def test_a_whole_run_rests_on_slices_and_says_so():
    case = bank({"lem.methods": ["bishop"], "analysis.target": 0.5})
    results = fesr.run(case, gravity_increase=True)
    assert results.fem is None and set(results.unanswered) == {"fem", "gravity_increase"}
    assert results.verdict.factor == results.lem["bishop"].fos
    assert "Not checked: the drawdown by finite elements" in results.verdict.headline


@pytest.mark.parametrize(
    ("values", "warns"),
    [
        ({}, True),
        ({"permeability": 1e-4}, False),
        ({"cohesion": 0}, False),
        ({"cohesion": 0, "permeability": 1e-8}, True),
    ],
)
def test_fine_soil_with_no_r_envelope_is_a_warning(values, warns):
    layers = [{"material": "silt", "bottom": 0}, {"material": "clay"}]
    case = bank(materials={"silt": soil(5, 30) | values, "clay": CLAY}, layers=layers)
    assert ("slow_to_drain" in codes(prepare_section(case))) == warns


def test_r_envelope_with_no_drawdown_is_a_warning():
    assert "unused_without" in codes(prepare_section(lowered(bank())))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"drawdown.to": 9}, "drawdown.to: 9 is not below water.table"),
        ({"water": None}, "drawdown: needs water.table"),
        ({"water.seepage": {"left": 9, "right": 9}}, "in place of water.seepage"),
        ({"materials.clay.ru": 0.2}, "materials.clay.ru: gives one pore pressure"),
        ({"materials.clay.water_table": 3}, "materials.clay.water_table: gives one"),
        ({"materials.clay.suction_friction_angle": 9}, "suction_friction_angle: does not go"),
        ({"materials.clay.undrained_cohesion": None}, "needs both undrained_cohesion and"),
        ({"materials.clay.friction_angle": 0}, "cohesion is the undrained strength already"),
        ({"materials.clay": soil(3, 30)}, "as if it drained at once"),
        ({"materials.silt": soil(3, 30), "layers": [{"material": "silt"}]}, "drained at once"),
    ],
)
def test_contradictions_are_refused(values, words):
    with pytest.raises(InputError, match=words):
        prepare_section(bank(values))


def test_classical_checks_and_the_state_in_service_refuse_it():
    with pytest.raises(InputError, match="this case has drawdown"):
        fesr.classical_checks(bank())
    with pytest.raises(InputError, match="drawdown: --service"):
        fesr.run(bank(), service=True)
