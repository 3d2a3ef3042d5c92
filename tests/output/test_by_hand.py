"""A checker's calculation, from nothing but the text that the report prints."""

# ruff: noqa: RUF001
import re

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import fsolve

from fesr.assessment.analysis import run_lem
from fesr.case.model import Case
from fesr.lem.methods.choice import METHODS
from fesr.output.blocks import Bullets, Paragraph, Table
from fesr.output.report.by_hand import slices_by_hand, summary_by_hand
from fesr.output.saving import load_results
from fesr.output.section import section_of
from fesr.output.slices import checked_slides
from tests.helpers import ROOT, simple_slope

NAILS = {
    "length": 12,
    "inclination": 15,
    "spacing": 2,
    "tensile_capacity": 120,
    "bond_strength": 30,
}
JOBS = {
    "plain": {},
    "passive nails": {"nails": [NAILS | {"elevations": [2, 5, 8]}]},
    "active nails": {"nails": [NAILS | {"elevations": [2, 5, 8], "application": "active"}]},
    "steep nails": {"nails": [NAILS | {"elevations": [8.5, 9.5], "inclination": 45}]},
    "everything": {
        "nails": [
            NAILS | {"elevations": [3]},
            NAILS | {"elevations": [7], "application": "active"},
        ],
        "water": {"table": [[-60, 2], [2, 2], [20, 6], [80, 6]]},
        "seismic": {"kh": 0.12, "kv": 0.05},
        "loads": [{"x": [11, 15], "pressure": 25}],
        "tension_crack": {"depth": 1.5, "water": 1.0},
        "partial_factors": {"set": "EC7-DA1-C2"},
    },
}
BY_GIVEN_SLOPES = ("corps_1", "corps_2", "lowe_karafiath")
WITH_SIDE_SHEAR = ("spencer", "morgenstern_price", *BY_GIVEN_SLOPES)
BY_FORCES = ("janbu", "janbu_corrected", *BY_GIVEN_SLOPES)
CIRCLE = {"center": [2, 15], "radius": 16}
POLYLINE = {"points": [[-3, 0], [2, -1], [10, 3], [17, 10]]}


class Printed:
    """The columns of the tables by their symbols, as numbers, and the text round them."""

    def __init__(self, results, position=0):
        checked, section = checked_slides(results)[position], section_of(results)
        blocks = [*summary_by_hand(checked, section.units), *slices_by_hand(checked, section)]
        self.text = " ".join(block.text for block in blocks if isinstance(block, Paragraph))
        self.alerts = [x for x in blocks if isinstance(x, Bullets) and x.tone != "neutral"]
        self.totals, _, _, *tables = (block for block in blocks if isinstance(block, Table))
        self.count, self.columns, self.sums = len(tables[0].rows), {}, {}
        for table in tables:
            rows = [row for row in table.rows if row[0] != "Sum"]
            for at, title in enumerate(table.header):
                name, column = " ".join(title.split("(")[0].split()), np.zeros(self.count)
                for row in rows:
                    column[int(row[0]) - 1] = np.nan if row[at] == "-" else float(row[at])
                self.columns[name], self.sums[name] = column, table.rows[-1][at]
        self.direction = 1 if "to the right" in self.text else -1

    def __getitem__(self, names):
        return [self.columns.get(name, np.zeros(self.count)) for name in names.split()]

    def arms(self):
        found = re.search(r"= \((-?[\d.]+), (-?[\d.]+)\)", self.text)
        x, y = self["x y"]
        return self.direction * (float(found[1]) - x), float(found[2]) - y


def totals(printed, normal, method):
    """Resisting over net driving, for each equation, by the printed formulas."""
    weight, q, h, m, tv, th, mt, c, u, length = printed["W Q H M Tv Th Mt c u l"]
    alpha, phi = np.radians(printed["α φ"])
    cos, sin = np.cos(alpha), np.sin(alpha)
    strength = c * length + (normal - u * length) * np.tan(phi)
    if method not in WITH_SIDE_SHEAR:
        strength = np.maximum(strength, 0)
    ratios = {"force": (strength * cos).sum() / (normal * sin + h - th).sum()}
    if method not in BY_FORCES:
        a, d = printed.arms()
        held = th * d - tv * a + mt
        held = np.maximum(held, tv * (d * np.tan(alpha) - a)) if method == "bishop" else held
        driving = (weight + q) * a + h * d - m - normal * (a * cos - d * sin) - held
        ratios["moment"] = (strength * (a * sin + d * cos)).sum() / driving.sum()
    return ratios


def normal_forces(printed, method, factor, ratio):
    """Slice by slice from the lower end, from the table of loads alone."""
    weight, q, h, tv, th, c, u, length, width = printed["W Q H Tv Th c u l b"]
    alpha, phi = np.radians(printed["α φ"])
    cos, sin, tan = np.cos(alpha), np.sin(alpha), np.tan(phi) / factor
    down, across, fixed = weight + q + tv, h - th, (c / factor - u * tan) * length
    if method == "ordinary":
        return down * cos - across * sin
    if method not in WITH_SIDE_SHEAR:
        return np.minimum(
            (down - fixed * sin) / (cos + tan * sin), np.where(sin > 0, down / cos, 1e99)
        )
    shape = np.sin(np.pi * width.cumsum() / width.sum()) if method != "spencer" else 1 + 0 * width
    slopes = ratio * shape
    if method in BY_GIVEN_SLOPES:
        slopes = np.append(np.divide(*(column[:-1] for column in printed["X E"])), 0)
    normal, thrust, shear = [], 0.0, 0.0
    for i, slope in enumerate(slopes):
        matrix = [[cos[i] + tan[i] * sin[i], -slope], [sin[i] - tan[i] * cos[i], 1]]
        known = [down[i] - shear - fixed[i] * sin[i], thrust + fixed[i] * cos[i] - across[i]]
        on_base, thrust = np.linalg.solve(matrix, known)
        normal, shear = [*normal, on_base], slope * thrust
    return np.array(normal)


def solved_again(printed, method):
    """F and lambda from a guess, with no solved force taken from the report."""
    if method in ("spencer", "morgenstern_price"):

        def misfit(guess):
            ratios = totals(printed, normal_forces(printed, method, *guess), method)
            return [ratio - guess[0] for ratio in ratios.values()]

        return fsolve(misfit, [solved_again(printed, "janbu")[0], 0.4])
    if method in BY_GIVEN_SLOPES:

        def excess(guess):
            return (
                totals(printed, normal_forces(printed, method, *guess, 0), method)["force"] - guess
            )

        return fsolve(excess, solved_again(printed, "janbu")[0])[0], None
    factor, equation = 1.0, "force" if method in BY_FORCES else "moment"
    for _ in range(60):
        factor = totals(printed, normal_forces(printed, method, factor, 0), method)[equation]
    return factor, None


def on_surface(job, method, surface):
    lem = {"search": "none", "methods": [method], "slices": 25}
    return run_lem(simple_slope(lem=lem, surfaces=[{"name": "s", **surface}], **JOBS[job]))


def assert_reproduced(results, method, position=0):
    printed, slide = Printed(results, position), checked_slides(results)[position].slide
    expected = slide.fos / (slide.correction or 1)
    factor, ratio = solved_again(printed, method)
    assert factor == approx(expected, rel=5e-4)
    assert ratio == approx(slide.interslice_ratio, abs=3e-3)
    by_printed_forces = totals(printed, *printed["N"], method)
    for label, resisting, *_, driving, shown in printed.totals.rows:
        equation = "force" if "forces" in label else "moment"
        assert float(resisting) / float(driving) == approx(expected, rel=2e-4)
        assert by_printed_forces[equation] == approx(expected, rel=5e-4)
        assert shown == f"{expected:.3f}"
        column = printed.columns[f"Resisting {equation}"]
        assert column.sum() == approx(float(resisting), rel=1e-3)
    assert not printed.alerts
    return printed


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("job", JOBS)
def test_the_printed_table_gives_the_factor_of_a_circle(job, method):
    assert_reproduced(on_surface(job, method, CIRCLE), method)


@pytest.mark.parametrize("method", ["janbu_corrected", "spencer", "morgenstern_price"])
def test_the_printed_table_gives_the_factor_of_a_polyline(method):
    results = on_surface("everything", method, POLYLINE)
    assert f"{results.verdict.factor:.3f}" in assert_reproduced(results, method).text


def test_a_slope_that_faces_right_in_feet_far_from_the_origin():
    ground = np.add([[0, 60], [60, 60], [140, 20], [180, 20]], [4_512_000, 2000])
    case = Case(
        units="us",
        geometry={"ground": ground, "base": 2000},
        materials={"soil": {"unit_weight": 120, "cohesion": 600, "friction_angle": 20, "ru": 0.2}},
        surfaces=[{"name": "s", "center": [4_512_120, 2090], "radius": 80}],
        seismic={"kh": 0.1},
        lem={"search": "none", "methods": ["spencer"]},
    )
    assert "(lb·ft/ft)" in assert_reproduced(run_lem(case), "spencer").totals.rows[1][0]


@pytest.mark.parametrize("method", ["spencer", "morgenstern_price"])
def test_the_line_of_thrust_balances_the_moments_on_each_slice(method):
    results = on_surface("everything", method, POLYLINE)
    printed, surface = Printed(results), results.surfaces["s"][method].surface
    x, y, width, normal, shear, height, moment, by_nails = printed["x y b E X h M Mt"]
    side = surface.points[0][0] + width.cumsum()
    level = np.interp(side, *np.transpose(POLYLINE["points"])) + height

    def turning(at, about):
        return normal[at] * (level[at] - y[about]) - shear[at] * (side[at] - x[about])

    inner = np.flatnonzero(np.isfinite(height[1:] + height[:-1])) + 1
    left_over = turning(inner, inner) - turning(inner - 1, inner) + (moment + by_nails)[inner]
    assert len(inner) > 20 and np.abs(left_over).max() < 0.012 * normal.max()


def test_the_lowest_surface_that_counts_is_the_one_set_out():
    surfaces = [{"name": "deep", "center": [2, 15], "radius": 19}, {"name": "near", **CIRCLE}]
    results = run_lem(simple_slope(surfaces=surfaces, lem={"search": "none"}))
    (checked,) = checked_slides(results)
    assert (checked.given, checked.slide.fos) == ("near", results.verdict.factor)
    assert results.surfaces["near"]["janbu"].fos < checked.slide.fos


def test_a_surficial_slide_that_governs_is_set_out_after_the_overall_one():
    results = run_lem(simple_slope(angle=25, cohesion=0, lem={"methods": ["bishop"]}))
    overall, face = checked_slides(results)
    assert overall.slide.fos == results.verdict.overall.factor
    assert face.is_surficial and face.slide.fos == results.verdict.factor
    assert_reproduced(results, "bishop", 1)


def test_a_table_of_the_first_release_balances_forces_and_owns_up_to_its_moments():
    """It lacks the points that moments are about."""
    results = load_results(ROOT / "tests/output/format_1")
    (checked,) = checked_slides(results)
    assert checked.balances["force"].factor == approx(checked.slide.fos)
    assert "Solve the case again" in Printed(results).alerts[0].items[0]


def test_totals_that_miss_the_factor_are_pointed_out():
    results = on_surface("plain", "bishop", CIRCLE)
    slices = results.surfaces["s"]["bishop"].slices
    slices["weight"] = tuple(1.01 * weight for weight in slices["weight"])
    assert "do not give the factor" in Printed(results).alerts[0].items[0]
