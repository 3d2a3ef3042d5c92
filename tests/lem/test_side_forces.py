"""The Corps of Engineers and Lowe-Karafiath methods."""

import numpy as np
import pytest

import fesr
from fesr.output.slices import checked_slides
from tests.helpers import reference_case, simple_slope

METHODS = ["corps_1", "corps_2", "lowe_karafiath"]
CIRCLE = [{"name": "circle", "center": [1, 16], "radius": 16}]


def test_they_run_only_when_named():
    assert not set(fesr.run_lem(simple_slope()).lem) & set(METHODS)


def test_lowe_karafiath_gives_the_published_factor():
    found = fesr.run_lem(reference_case("zhu_2003")).surfaces["given"]
    assert found["lowe_karafiath"].fos == pytest.approx(1.29, rel=0.01)


def test_along_the_chord_every_side_force_has_its_slope():
    case = simple_slope(surfaces=CIRCLE, lem={"search": "none", "methods": ["corps_1"]})
    found = fesr.run_lem(case).surfaces["circle"]["corps_1"]
    (left, low), (right, high) = np.array(found.surface.points)[[0, -1]]
    slopes = np.divide(
        found.slices["interslice_shear"][:-1], found.slices["interslice_normal"][:-1]
    )
    assert np.abs(slopes) == pytest.approx((high - low) / (right - left))


@pytest.mark.parametrize("method", METHODS)
def test_the_report_finds_the_factor_again_from_forces_alone(method, tmp_path):
    results = fesr.run_lem(simple_slope(lem={"methods": [method]}))
    (checked,) = checked_slides(results)
    assert list(checked.balances) == ["force"]
    assert checked.balances["force"].factor == pytest.approx(checked.slide.fos, rel=1e-4)
    fesr.write_report(results, tmp_path / "report.html")
    assert "only forces are balanced" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_search_does_not_settle_on_a_slice_that_is_lifted_at_the_crest():
    found = fesr.run_lem(reference_case("hammah_2005", {"lem.methods": ["spencer", *METHODS]})).lem
    assert [found[x].fos for x in METHODS] == pytest.approx([found["spencer"].fos] * 3, rel=0.025)
