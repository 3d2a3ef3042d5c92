"""Lifts and scenarios, solved: each against its own case, and the one verdict on them all."""

import json

import pytest

import fesr
from fesr.assessment import jobs
from fesr.assessment.checks import all_checks, checks_of
from fesr.assessment.screening import ceiling
from fesr.assessment.solving import Job, Request
from fesr.cli.main import main
from fesr.output.figures.lifts import lifts_figure
from fesr.prepare.build import build_section
from fesr.typedefs import silent
from tests.assessment.test_lift_cases import NAILS, SOIL, layered, tall_wall, wall
from tests.helpers import codes, simple_slope

QUICK = {"fem.accuracy": "draft", "lem.methods": ["bishop"], "lem.search": "circular"}
LOAD = {"x": [2, 8], "pressure": 12}
SHAKEN = {"name": "earthquake", "set": {"seismic.kh": 0.15}, "target": 1.1}


@pytest.fixture(scope="module")
def solved():
    """Two rows, numbered from the bottom up."""
    values = {"nails.elevations": [1.5, 3.5], "excavation.below_row": 1.3, "analysis.target": 1.3}
    return fesr.run(wall(QUICK | values, loads=[LOAD], scenarios=[SHAKEN]))


def slope(*scenarios, **values):
    lem = {"methods": ["bishop"]}
    return simple_slope(scenarios=list(scenarios), lem=lem, analysis=values)


def solve_lift(case, number, *methods):
    lift = all_checks(case.with_values(QUICK))[number]
    return jobs.solve_checks([lift], Request(methods), silent, jobs.in_turn)[0]


def test_a_lift_equals_the_same_geometry_written_as_its_own_case(solved):
    own = fesr.Case(
        geometry={"ground": [[-8, 0.2], [0.04, 0.2], [0.9, 4.5], [12, 4.5]], "base": -3},
        materials={"soil": SOIL},
        loads=[LOAD],
        nails=[NAILS | {"elevations": [3.5]}],
        facing={"thickness": 0.1, "moment_capacity": 5, "elevations": [2.2, 4.5]},
    )
    expected, lift = fesr.run(own.with_values(QUICK)), solved.lifts[1]
    assert lift.fem.srf == pytest.approx(expected.fem.srf, rel=1e-3)
    assert lift.lem["bishop"].fos == pytest.approx(expected.lem["bishop"].fos, rel=1e-4)
    assert [nail.number for nail in (*lift.fem.nails, *lift.lem["bishop"].nails)] == [2, 2]


def test_a_scenario_equals_the_same_set(solved):
    values = {"scenarios": None, "excavation": None, "seismic.kh": 0.15, "analysis.target": 1.1}
    expected = fesr.run(solved.case.with_values(values))
    assert solved.to_dict()["scenarios"]["earthquake"] == expected.to_dict()


def test_the_verdict_is_that_of_the_worst_check(solved):
    verdict, parts = solved.verdict, solved.by_check
    assert list(parts) == ["as given", "lift 1", "lift 2", "earthquake"]
    own = [(x.verdict.factor, x.verdict.target, x.verdict.outcome) for x in parts.values()]
    assert [(x.factor, x.target, x.outcome) for x in verdict.checks] == own
    assert (verdict.factor, verdict.target, verdict.outcome) == own[2]
    assert (verdict.outcome, verdict.as_given.outcome) == ("fail", "pass")
    assert verdict.worst_lift == "lift 2" and "lift 2, the worst of 4" in verdict.headline


def test_saved_results_reload_whole_and_draw_their_lifts(solved, tmp_path):
    fesr.save_results(solved, tmp_path)
    reloaded = fesr.load_results(tmp_path)
    assert reloaded.to_dict() == solved.to_dict()
    said = [text.get_text() for axes in lifts_figure(reloaded).axes for text in axes.texts]
    assert "Lift 2, to 0.20 m: the worst" in said
    assert f"{solved.verdict.factor:.3f} against 1.30: FAIL" in said


@pytest.mark.parametrize("run", [fesr.run_fem, fesr.run_lem])
def test_clean_sand_fails_in_an_open_lift(run):
    values = {"materials.soil.cohesion": 0, "analysis.target": 1.1, "analysis.min_depth": 2}
    values |= {"nails.elevations": [3.5], "facing.elevations": [2.9, 4.5]}
    first = dict(checks_of(wall(QUICK | values)))["lift 1"]
    verdict = run(first).verdict
    assert verdict.outcome == "fail"
    assert verdict.factor == pytest.approx(0.6494 / 5, rel=0.02)  # tan 33° over the face's slope


def test_the_last_lift_of_a_tall_wall_caves_in():
    case = tall_wall({"analysis.target": 1.3}, cohesion=3)
    by_fem, by_slices = (solve_lift(case, 12, method) for method in ("fem", "lem"))
    assert by_fem.fem.is_overall and by_fem.verdict.outcome == "fail"
    assert by_slices.verdict.outcome == "undecided"


@pytest.mark.parametrize(
    ("method", "cohesion", "outcome"),
    [("fem", 3, "undecided"), ("fem", 40, "pass"), ("lem", 3, "undecided")],
)
def test_a_lift_that_may_cave_in_below_plates_does_not_pass(method, cohesion, outcome):
    case = tall_wall({"facing": None, "nails.bearing_width": 0.3, "analysis.target": 1.3}, cohesion)
    verdict = solve_lift(case, 12, method).verdict
    assert verdict.factor > 1.3 and verdict.outcome == outcome


def test_a_lift_does_not_pass_with_a_thin_seam_of_clean_sand():
    verdict = solve_lift(layered(1.1, 1.0, {"analysis.target": 1.1}), 3, "fem").verdict
    assert verdict.factor > 1.1 and verdict.outcome == verdict.overall.outcome == "undecided"
    assert verdict.headline.startswith("UNDECIDED") and "no cohesion" in verdict.doubts[0]


@pytest.mark.parametrize(("target", "outcome"), [(1.65, "undecided"), (1.1, "pass")])
def test_an_assumed_facing_does_not_pass_a_lift_by_covering_it(target, outcome):
    """With all of it open, under a given facing, its factor is 1.56."""
    case = wall({"facing": None, "excavation.below_row": 0.3, "analysis.target": target})
    assert solve_lift(case, 2, "fem").verdict.outcome == outcome


@pytest.mark.parametrize(
    ("depth", "water", "outcome"), [(1, 1, "fail"), (2, 1, "undecided"), (2, 0, "pass")]
)
def test_a_deeper_crack_full_of_water_does_not_pass_a_lift(depth, water, outcome):
    case = wall({"analysis.target": 1.3}, tension_crack={"depth": depth, "water": water})
    assert solve_lift(case, 1, "lem").verdict.outcome == outcome


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({}, "scenario_changes_nothing"),
        ({"partial_factors.set": "FHWA-GEC7-seismic"}, "seismic_set_without_earthquake"),
    ],
)
def test_an_earthquake_that_was_left_out_is_warned_of(changes, code):
    results = fesr.run_lem(slope(SHAKEN | {"name": "forgotten", "set": changes}, SHAKEN))
    (said,) = [notice for notice in results.notices if code in notice.codes]
    assert (said.data["check"], said.data["others"]) == ("forgotten", ())


def test_the_worst_check_is_the_nearest_to_its_target_and_not_the_lowest():
    verdict = fesr.run_lem(slope(SHAKEN | {"target": 0.5}, target=1.0)).verdict
    given, shaken = verdict.checks
    assert shaken.factor < given.factor == verdict.factor
    assert (verdict.outcome, verdict.target, given.governs) == ("pass", 1.0, True)


def test_a_check_with_no_target_cannot_be_hidden_by_one_that_passes():
    weak = {"name": "weak", "set": {"materials.soil.cohesion": 4}}
    sound = {"name": "sound", "target": 1.0}
    verdict = fesr.run_lem(slope(weak, sound)).verdict
    assert (verdict.outcome, verdict.target) == ("fail", None) and verdict.factor < 1
    assert "for want of a target" in fesr.run_lem(slope(sound)).verdict.headline


def test_a_check_with_no_answer_cannot_pass():
    rigid = {"name": "rigid", "set": {"materials.soil.elastic": True}}
    with pytest.raises(fesr.IncompleteError, match="'rigid'") as caught:
        fesr.run_fem(slope(rigid, target=0.5).with_values({"fem.accuracy": "draft"}))
    results = caught.value.results
    assert (results.verdict.outcome, results.verdict.as_given.outcome) == ("undecided", "pass")
    document = results.to_dict()
    assert document["scenarios"]["rigid"]["fem"]["srf"] is None
    assert fesr.Results.from_dict(document).to_dict() == document


def test_a_warning_is_given_once_and_names_its_checks():
    strong = [{"name": str(kh), "set": {"seismic.kh": kh}} for kh in (0.55, 0.6)]
    results = fesr.run_lem(slope(*strong))
    (said,) = [notice for notice in results.notices if "high_kh" in notice.codes]
    assert (said.data["check"], said.data["others"]) == ("0.6", ("0.55",))
    assert not any("high_kh" in notice.codes for notice in results.as_given.notices)


def test_a_fault_in_the_last_scenario_is_found_before_anything_is_solved():
    case = slope({"name": "far", "set": {"geometry.base": 5}})
    with pytest.raises(fesr.InputError, match=r"scenarios.0 \('far'\): geometry.base"):
        fesr.run(case, solver=lambda *_: pytest.fail("something was solved"))


@pytest.mark.parametrize(("x", "is_screened"), [([11, 16], True), ([-12, -2], False)])
def test_only_a_load_that_holds_nothing_up_is_screened_out(x, is_screened):
    case = simple_slope(cohesion=40, friction_angle=0, loads=[{"x": x, "pressure": 30}])
    case = case.with_values({"geometry.base": -6, "geometry.run": 1})
    unloaded = build_section(case.with_values({"loads.pressure": 0}))
    assert (ceiling(case, [0], unloaded, silent) is not None) == is_screened


def test_a_draft_that_misses_the_target_is_not_trusted():
    case = simple_slope(loads=[{"x": [21, 26], "pressure": 30}])
    unloaded = build_section(case.with_values({"loads.pressure": 0}))
    most = ceiling(case, [0], unloaded, silent)
    assert (
        ceiling(case.with_values({"analysis.target": 0.999 * most}), [0], unloaded, silent) is None
    )


@pytest.mark.parametrize("fails", [False, True])
def test_a_combination_that_slices_fail_is_not_screened_out(fails, monkeypatch):
    def checked(results, section):
        if not (fails and results.fem is None):
            return results
        verdict = results.verdict.model_copy(update={"outcome": "fail"})
        return results.model_copy(update={"verdict": verdict})

    monkeypatch.setattr("fesr.assessment.solving.with_nail_checks", checked)
    case = wall({"partial_factors.set": "FHWA-GEC7"}, loads=[LOAD | {"x": [1, 8]}])
    unloaded = solve_lift(case, 1, "lem", "fem").combinations[1]
    assert (unloaded.factor is not None) == fails


@pytest.mark.parametrize("factors", ["EC7-DA1-C2", "EC7-DA1"])
def test_the_overall_factor_is_the_least_of_all_combinations(factors):
    """A surficial slide of the sand governs, with the load on or off."""
    sand = {"unit_weight": 19, "cohesion": 0, "friction_angle": 30}
    case = simple_slope(
        geometry={"height": 6, "angle": 35, "base": -6},
        materials={"sand": sand, "clay": sand | {"cohesion": 45, "friction_angle": 0}},
        layers=[{"material": "sand", "bottom": 5}, {"material": "clay"}],
        loads=[{"x": [14, 26], "pressure": 100}],
        lem={"methods": ["bishop"]},
        partial_factors={"set": factors},
    )
    results = fesr.run_lem(case)
    each = [x.applied_to(case) for x in results.combinations]
    own = [Job(all_checks(x)[0], None, Request(("lem",)), "").solve(silent).verdict for x in each]
    least = min(verdict.overall.factor for verdict in own)
    assert results.verdict.factor < least == results.verdict.overall.factor


def test_a_combination_is_solved_after_all_if_its_draft_is_the_lower(monkeypatch):
    values = {"nails.elevations": [3.5], "facing.elevations": [2.9, 4.5]}
    case = wall(QUICK | values | {"partial_factors.set": "FHWA-GEC7"}, loads=[LOAD])
    lift, request = all_checks(case)[1], Request(("fem",))
    (screened,) = jobs.solve_checks([lift], request, silent, jobs.in_turn)
    monkeypatch.setattr("fesr.assessment.solving.ceiling", lambda *_: 0.5)
    (in_full,) = jobs.solve_checks([lift], request, silent, jobs.in_turn)
    assert screened.combinations[1].factor is None
    assert in_full.combinations[1].factor > in_full.verdict.factor == screened.verdict.factor


def test_the_command_gives_the_same_on_any_number_of_workers(tmp_path, capsys):
    path = tmp_path / "case.toml"
    path.write_text(
        'geometry = {height = 6, angle = 40}\nlem.methods = ["bishop"]\n'
        "materials.clay = {unit_weight = 19, cohesion = 10, friction_angle = 25}\n"
        'scenarios = [{name = "earthquake", set = {seismic.kh = 0.1}}]'
    )
    printed = []
    for count in "12":
        assert main(["lem", str(path), "--json", "--jobs", count]) == 0
        printed.append(capsys.readouterr())
    assert json.loads(printed[0].out) == json.loads(printed[1].out)
    assert "Check 2 of 2: earthquake" in printed[1].err


def test_keys_that_only_a_scenario_needs_are_not_called_unused():
    envelope = {
        "materials.soil.undrained_cohesion": 20,
        "materials.soil.undrained_friction_angle": 15,
    }
    case = simple_slope(water={"table": 8}).with_values(envelope)
    emptied = case.with_values({"scenarios": [{"name": "empty", "set": {"drawdown.to": 0}}]})
    for each, is_warned in ((case, True), (emptied, False)):
        given = all_checks(each)[0]
        assert ("unused_without" in codes(given.section(given.case))) == is_warned
