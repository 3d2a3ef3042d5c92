"""The figure and the report of strength that is not one straight line."""

import numpy as np
import pytest

import fesr
from fesr.output.band import is_in_band
from tests.helpers import ROOT, simple_slope

QUICK = {"fem.accuracy": "draft", "lem.methods": ["spencer"]}


def lines_of(axes, start):
    return [x.get_xydata().T for x in axes.lines if x.get_label().startswith(start)]


@pytest.mark.parametrize("name", ["rock_cut", "rockfill_on_clay"])
def test_the_stresses_of_both_mechanisms_lie_on_the_reduced_strength(name):
    figure = fesr.plot(fesr.run(fesr.load_example(name, QUICK)), "envelopes")
    for axes in figure.axes:
        limits = lines_of(axes, "Strength ÷") + lines_of(axes, "Along bedding ÷")
        for normal, shear in lines_of(axes, "Shear band") + lines_of(axes, "Slice bases"):
            off = np.min([np.abs(shear / np.interp(normal, *x) - 1) for x in limits], axis=0)
            assert np.median(off) < 0.03
        assert len(axes.lines) == 2 * len(limits) + 2


def test_slip_on_a_bed_does_not_hide_the_band_behind_it():
    fields = fesr.run_fem(fesr.load_example("rock_cut")).fem.overall.fields
    assert fields.points[fields.triangles[is_in_band(fields)], 1].max() == pytest.approx(20)


def test_straight_soils_have_no_such_figure():
    with pytest.raises(fesr.InputError, match="no figure 'envelopes'"):
        fesr.plot(fesr.run_lem(simple_slope()), "envelopes")


def test_the_report_states_every_model_and_its_design_values(tmp_path):
    path = ROOT / "tests" / "case" / "format_1" / "strength_models.toml"
    results = fesr.run_lem(fesr.load_case(path, {"partial_factors.set": "EC7-DA3"}))
    fesr.save_results(results, tmp_path)
    fesr.write_report(fesr.load_results(tmp_path), tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    given, design = page.split("The values that partial factors change")
    for words in ("ucs (kPa)", "GSI", "Envelope (kPa)", "Bedding 1, dip (°)", "Inclination (°)"):
        assert words in given
    for words in ("Strength factor", "Strength ratio", "Bedding 1, cohesion (kPa)"):
        assert words in design
    assert "The whole envelope of gravel and rock is divided" in design
    assert "The strength ratio of clay is also divided" in design
