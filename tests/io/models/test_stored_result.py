"""The stored result beside fesr's, and `fesr import`."""

import json

import pytest

import fesr
from fesr.case.imported import checksum
from fesr.cli.main import main
from fesr.output.report.case import render_report
from tests.helpers import ROOT, codes
from tests.io.models.files import TABLE, by_hand, factor, fez, gsz, sli, slide_results, tags, trials

BISHOP = {"lem.methods": ["bishop"], "lem.search": "circular"}
QUICK = ["--set", 'lem.methods=["bishop"]', "--set", "lem.search=circular"]


@pytest.fixture(scope="module")
def stored():
    return round(factor(by_hand()), 4)


def solved(path, **values):
    values = {key.replace("__", "."): value for key, value in values.items()}
    return fesr.run_lem(fesr.load_case(path, BISHOP | values))


def findings(results):
    return {notice.code: notice.data for notice in results.verdict.finding_notices}


def test_the_two_factors_stand_side_by_side(tmp_path, stored, capsys):
    path = gsz(tmp_path, members=trials(stored))
    assert main(["lem", str(path), *QUICK, "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    found = document["imported"]
    assert (found["program"], found["method"], found["fos"]) == ("GeoStudio", "bishop", stored)
    assert found["recomputed"] == document["surfaces"]["imported"]["bishop"]["fos"]
    assert found["agrees"] and abs(found["difference"]) < 1e-4
    report = render_report(fesr.Results.from_dict(document), {})
    assert "reproduced within 1%" in report and "The stored result, recomputed" in report


@pytest.mark.parametrize(("ratio", "agrees"), [(0.985, False), (1.008, True), (1.015, False)])
def test_a_difference_of_over_one_percent_is_a_warning(tmp_path, stored, ratio, agrees):
    results = solved(gsz(tmp_path, members=trials(stored * ratio)))
    assert results.imported.agrees is agrees
    assert ("stored_factor_differs" in codes(results)) is not agrees
    assert ("reading_in_doubt" in findings(results)) is not agrees


def test_a_changed_slope_is_neither_proved_nor_doubted(tmp_path, stored):
    path = gsz(tmp_path, members=trials(stored))
    for values in ({"materials__fill__cohesion": 2}, {"surfaces__0__radius": 22}):
        results = solved(path, **values)
        assert results.imported.is_changed and results.imported.recomputed is None
        assert not {"stored_factor_differs", "below_stored_factor"} & {
            *codes(results),
            *findings(results),
        }


def test_factors_methods_and_scenarios_leave_the_comparison_as_it_is(tmp_path, stored):
    results = solved(
        gsz(tmp_path, members=trials(stored)),
        partial_factors={"set": "EC7-DA3"},
        lem__methods=["janbu"],
        scenarios=[{"name": "shaken", "set": {"seismic.kh": 0.1}}],
    )
    assert results.imported.recomputed == pytest.approx(stored, rel=1e-4)
    assert "below_stored_factor" not in findings(results)
    assert results.scenarios["shaken"].imported is None


def test_the_limits_of_the_stored_search_do_not_bind_the_verdict(tmp_path, stored):
    ends = '<LeftSideRightPt X="1"/><RightSideLeftPt X="45"/><RightSideRightPt X="50"/>'
    entry = tags(SlipSurface=tags(EntryExit=ends))
    results = solved(gsz(tmp_path, entry, members=trials(1.008 * stored)))
    free = fesr.run_lem(by_hand(surfaces=None).with_values(BISHOP)).verdict.factor
    assert results.verdict.factor == pytest.approx(free, rel=2e-3)
    assert results.imported.searched > 1.1 * free
    assert findings(results)["below_stored_factor"]["is_outside"]


def test_a_result_that_cannot_be_recomputed_says_so(tmp_path):
    axis = tags(SlipSurface='<Axis ID="1"/>')
    assert "not_recomputed" in codes(solved(gsz(tmp_path, axis, members=trials(1.5))))
    results = solved(gsz(tmp_path, changes={"Bishop": "Sarma"}, members=trials(1.5)))
    assert results.imported.fos is None and "'Sarma'" in results.warnings[0]


def test_a_stored_srf_is_set_against_strength_reduction(tmp_path):
    path = fez(tmp_path, members={"cut.SRF": "0.1 2.5 1"})
    results = fesr.run_fem(fesr.load_case(path, {"fem.accuracy": "draft"}))
    assert results.imported.recomputed == results.fem.overall.srf
    assert "stored_srf_differs" in codes(results)


def test_a_model_and_its_import_are_the_same_case(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    more = "water table:\n  vertices: [8,9,10]\nforces:\n"
    path = sli(tmp_path, more + "  1 type: 0 x1: 16 y1: 12 x2: 12 y2: 14 angle: 260 load: 9")
    path.with_suffix(".s01").write_text(slide_results(bishop=1.4))
    assert main(["import", "cut.sli"]) == 0
    assert fesr.load_case("cut.toml") == fesr.load_case(path)
    text = (tmp_path / "cut.toml").read_text()
    assert "poisson_ratio" not in text and "[lem]" not in text and "0000" not in text
    assert fesr.load_case("cut.toml").water.table == tuple(TABLE)
    assert main(["lem", "cut.toml", *QUICK]) == 0
    assert "Bishop, on its surface" in capsys.readouterr().out


def test_import_replaces_no_model_and_no_edited_case(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    before = gsz(tmp_path).read_bytes()
    (tmp_path / "link.toml").hardlink_to("cut.gsz")
    for name in ("cut.gsz", "link.toml"):
        assert main(["import", "cut.gsz", "--out", name, "--force"]) == 2
    assert (tmp_path / "cut.gsz").read_bytes() == before
    assert [main(["import", "cut.gsz"]) for _ in range(2)] == [0, 0]
    assert main(["import", "cut.gsz", "--set", "seismic.kh=0.1"]) == 2
    assert "--force" in capsys.readouterr().err
    assert main(["import", "cut.gsz", "--set", "seismic.kh=0.1", "--force"]) == 0
    assert main(["import", "cut.toml"]) == main(["lem", "cut.toml", "--analysis", "Cut"]) == 2


def test_what_is_ignored_stays_a_warning(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    sli(tmp_path, changes={"methods: 2": "novelty: 4"})
    assert main(["import", "cut.sli"]) == 2 and '--ignore "novelty"' in capsys.readouterr().err
    assert main(["import", "cut.sli", "--ignore", "novelty"]) == 0
    assert "novelty = 4 is left out" in solved("cut.toml").warnings[0]
    sli(tmp_path, changes={"type: 0": "type: 15"})
    assert main(["import", "cut.sli", "--ignore", "type", "--force"]) == 2


@pytest.mark.parametrize(
    "words",
    [
        ["check", "--json"],
        ["mesh"],
        ["sweep", "--vary", "seismic.kh=0,0.1", "--method", "bishop", "--jobs", "1", "--json"],
    ],
)
def test_other_commands_take_a_model(tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    assert main([words[0], gsz(tmp_path).name, "--analysis", "Cut", *words[1:]]) == 0


def test_a_batch_takes_the_models_in_a_folder(tmp_path):
    gsz(tmp_path), sli(tmp_path), fez(tmp_path, changes={"stages: 1": "stages: 2"})
    runs = fesr.batch(tmp_path, methods=["bishop"], runner=fesr.Runner(jobs=1)).runs
    assert [run.name for run in runs] == ["cut.fez", "cut.gsz", "cut.sli"]
    assert "stages = 2" in runs[0].error and runs[1].factor == pytest.approx(runs[2].factor)


def test_a_saved_import_is_still_as_it_was_read():
    case = fesr.load_case(ROOT / "tests/case/format_1/imported.toml")
    assert checksum(case) == case.imported.checksum
