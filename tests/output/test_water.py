"""Suction, grids and drawdown in the report, the figures and saved results."""

import re

import numpy as np
import pytest
from pytest import approx

import fesr
from fesr.output.blocks import Paragraph, Table
from fesr.output.figures.sections import section_figure
from fesr.output.report.by_hand import slices_by_hand
from fesr.output.section import section_of
from fesr.output.slices import checked_slides
from fesr.prepare.build import prepare_section
from tests.helpers import ROOT
from tests.lem.solving import tan


def frozen(name, values=None):
    values = {"lem.methods": ["bishop"], **(values or {})}
    return fesr.load_case(ROOT / "tests" / "case" / "format_1" / f"{name}.toml", values)


def reopened(case, folder):
    results = fesr.run_lem(case)
    fesr.save_results(results, folder)
    opened = fesr.load_results(folder)
    assert opened.case == case and opened.lem["bishop"].stages == results.lem["bishop"].stages
    return opened


def blocks_of(results):
    return list(slices_by_hand(checked_slides(results)[0], section_of(results)))


def legend(figure):
    return {text.get_text() for text in figure.legends[0].get_texts()}


@pytest.mark.parametrize(("factors", "divisor"), [(None, 1), ({"set": "EC7-DA1-C2"}, 1.4)])
def test_undrained_strengths_follow_from_what_the_report_prints(factors, divisor, tmp_path):
    blocks = blocks_of(reopened(frozen("drawdown", {"partial_factors": factors}), tmp_path))
    (words,) = (block.text for block in blocks if isinstance(block, Paragraph))
    d, psi = map(float, re.search(r"d = (\S+) kPa and ψ = (\S+)°", words).groups())
    (table,) = (x for x in blocks if isinstance(x, Table) and "Strength used" in x.header)
    stresses = np.array([row[1:4] for row in table.rows], float)
    normal, shear, printed = stresses[stresses[:, 0] > 8].T
    cos, sin = np.cos(np.radians(27)), np.sin(np.radians(27))
    ratio = (normal * cos + shear * (sin + 1)) / (normal * cos + shear * (sin - 1))
    at_failure = (normal + 4 * cos) * (1 + sin) / ((normal - 4 * cos) * (1 - sin))
    isotropic, drained = d + normal * tan(psi), 4 + normal * tan(27)
    strength = isotropic + (drained - isotropic) * (ratio - 1) / (at_failure - 1)
    assert printed == approx(strength / divisor, rel=2e-3)
    assert ("divided by 1.4" in words) == (divisor > 1)
    assert {row[-1] for row in table.rows} == {"drained", "undrained"}


@pytest.mark.parametrize("name", ["drawdown", "measured"])
def test_saved_slice_table_gives_its_factor_again(name, tmp_path):
    found = reopened(frozen(name), tmp_path).lem["bishop"]
    again = fesr.solve_slice_table(found.slices, "bishop", radius=found.surface.radius)
    assert again.fos == approx(found.fos, rel=2e-3)


def test_report_shows_the_suction_in_each_cohesion(tmp_path):
    results = reopened(frozen("measured", {"materials.sand.friction_angle": 45}), tmp_path)
    slices = results.lem["bishop"].slices
    suction = np.clip(9.81 * (np.array(slices["y"]) - 1), 0, 30)
    assert slices["suction_cohesion"] == approx(suction * tan(15), abs=0.02)
    assert any("cs\n(kPa)" in x.header for x in blocks_of(results) if isinstance(x, Table))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("drawdown", {"Water before drawdown", "Water after drawdown", "Ponded water"}),
        ("measured", {"Water table of sand", "Pore pressure (kPa)", "Ponded water"}),
    ],
)
def test_section_names_each_kind_of_water(name, expected):
    case = frozen(name)
    assert expected <= legend(section_figure(case, prepare_section(case)))
