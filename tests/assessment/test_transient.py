import json

import numpy as np
import pytest
from PIL import Image

import fesr
from fesr.assessment.worst_day import over_time
from fesr.cli.main import main
from fesr.io.cases.writing import case_text
from fesr.output.report.case import render_report
from fesr.output.section import section_as_solved
from fesr.prepare.build import build_section
from fesr.water.transient import newton
from tests.helpers import codes
from tests.water.transient.slopes import wet_slope
from verification.transient import dam
from verification.transient.storms import history_of


@pytest.fixture(scope="module")
def storm():
    return fesr.run(wet_slope({"analysis.target": 1.52}))


def test_the_verdict_is_that_of_a_worst_time_between_the_days(storm):
    first, last = storm.transient
    assert (first.day, last.day) == (0, 10) and 2.9 < storm.flow.worst_day < 5
    assert first.verdict.outcome == last.verdict.outcome == "pass"
    assert storm.verdict.outcome == "fail" and storm.verdict.finding_notices[0].code == "worst_day"
    for each in (storm, first, last):
        assert each.lem["bishop"].fos == pytest.approx(each.fem.srf, rel=0.04)
    assert last.water_balance == storm.flow.water_balance
    assert storm.flow.water_balance.rain == pytest.approx(0.4 * 28)


def test_results_open_whole_with_their_figures_and_animation(storm, tmp_path):
    fesr.save_results(storm, tmp_path)
    loaded = fesr.load_results(tmp_path)
    assert loaded.to_dict() == storm.to_dict()
    assert [set(x) >= {"day", "fem", "lem"} for x in loaded.to_dict()["transient"]] == [True] * 2
    assert np.array_equal(loaded.flow.fields.pore_pressure, storm.flow.fields.pore_pressure)
    for name in ("time", "pore_pressure"):
        assert fesr.plot(loaded, name).axes
    report = render_report(loaded, {})
    assert "The factor against time" in report and "Run-off" in report and "(mm/day)" in report

    frames = loaded.flow.fields
    few = type(frames)(
        **vars(frames) | {"days": frames.days[::20], "pore_pressure": frames.pore_pressure[::20]}
    )
    short = loaded.model_copy(update={"flow": loaded.flow.model_copy(update={"fields": few})})
    fesr.animate(short, tmp_path / "water.gif", transient=True)
    assert Image.open(tmp_path / "water.gif").n_frames == len(few.days)


def test_with_no_change_every_day_is_the_slope_in_still_water():
    level = {"water.seepage": {"left": 1, "right": 1}, "transient.rain": [[0, 0]]}
    found = fesr.run_lem(case := wet_slope(level))
    still = fesr.run_lem(case.with_values({"transient": None, "water.table": 1}))
    factors = [each.verdict.factor for each in found.transient]
    assert factors == pytest.approx([still.verdict.factor] * 2, rel=1e-3)
    assert found.verdict.factor == pytest.approx(factors[0], rel=1e-3)
    assert "still_falling" not in codes(found)


def test_partial_factors_and_scenarios_each_have_their_own_days(storm):
    scenarios = [{"name": "long rain", "set": {"transient.rain": [[0, 60]]}}]
    factors = {"partial_factors": {"cohesion": 1.25, "friction": 1.25}, "scenarios": scenarios}
    factored = fesr.run_lem(wet_slope(factors))
    own = factored.verdict.as_given.factor
    assert own == pytest.approx(storm.lem["bishop"].fos / 1.25, rel=2e-3)
    scenario = factored.scenarios["long rain"]
    assert scenario.flow.worst_day == 10 and "still_falling" in codes(scenario)
    assert fesr.Results.from_dict(factored.to_dict()).to_dict() == factored.to_dict()


def test_the_bounds_hold_the_srf_in_the_rain():
    case = wet_slope({"transient": {"days": [2], "rain": [[0, 200]]}})
    found = fesr.run(case, bounds=True)
    assert found.bounds.lower <= found.fem.high and found.fem.low <= found.bounds.upper


def test_the_dam_follows_the_stored_factors():
    readings, balance = dam.drawdown("slow", accuracy="draft", every=5)
    assert [x.found for x in readings] == pytest.approx([x.expected for x in readings], rel=0.02)
    assert balance < 1e-3


def test_clay_that_cannot_drain_has_the_factor_of_morgensterns_chart():
    (reading,), _ = dam.undrained_drawdown("draft")
    assert reading.found == pytest.approx(1.20, rel=0.01)


def test_a_pass_within_the_error_of_the_flow_is_undecided(storm):
    days = storm.transient
    margin = 1 - 1.52 / min(each.verdict.factor for each in days)
    for error, outcome in ((0.9 * margin, "pass"), (1.1 * margin, "undecided")):
        flow = storm.flow.model_copy(update={"error_estimate": error})
        found = over_time(days, flow, "fem", widest_error=margin)
        assert found.verdict.outcome == outcome
        assert ("flow_not_settled" in codes(found)) == (outcome == "undecided")


def test_a_day_with_no_answer_gives_way_only_to_one_that_fails(storm):
    first, last = storm.transient
    lost = last.model_copy(update={"fem": None, "unanswered": {"fem": "it does not settle"}})
    assert over_time([first, lost], storm.flow, "fem", 1).unanswered == lost.unanswered
    failing = first.model_copy(update={"verdict": storm.verdict})
    found = over_time([failing, lost], storm.flow, "fem", 1)
    assert not found.unanswered and {"on_day", "no_answer"} <= codes(found)
    assert found.verdict.finding_notices[0].code == "worst_day_is_open"


def test_a_flow_with_no_answer_is_exit_3(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(newton, "_MOST_ITERATIONS", 1)
    (tmp_path / "case.toml").write_text(case_text(wet_slope()), "utf-8")
    assert main(["run", str(tmp_path / "case.toml"), "--json", "--jobs", "1"]) == 3
    assert "flow analysis" in json.loads(capsys.readouterr().out)["unanswered"]["fem"]


def test_the_report_gives_sheets_the_pull_out_that_the_worst_day_left_them():
    sheets = [{"elevations": [3], "length": 6, "tensile_capacity": 500, "interaction": 0.8}]
    case = wet_slope({"geosynthetics": sheets, "transient": {"days": [2], "rain": [[0, 400]]}})
    found = fesr.run_lem(case)
    solved = build_section(case, history_of(case, 1).groundwater(found.flow.worst_day))
    (expected,), (shown,) = solved.supports, section_as_solved(found).supports
    assert shown.bond.strength == pytest.approx(expected.bond.strength, rel=1e-6)
