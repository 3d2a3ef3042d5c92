import csv
import json
from pathlib import Path

import numpy as np
import pytest

from fesr import InputError, load_example, run_lem
from fesr.examples import example_path
from fesr.output.studies.curves import sweep_figure
from fesr.output.studies.rows import factor_cell
from fesr.results.studies import Run
from fesr.studies import sweeping
from fesr.studies.runner.mapping import Runner
from fesr.studies.sweeping import sweep
from tests.helpers import simple_slope

HERE = Runner(jobs=1)


@pytest.fixture
def slope_file(tmp_path):
    (tmp_path / "slope.toml").write_text(example_path("slope").read_text())


def test_each_point_of_a_grid_is_the_case_with_those_values():
    case = simple_slope(lem={"methods": ["bishop"]})
    vary = {"geometry.angle": np.array([30, 60]), "materials.soil.cohesion": [5, 20]}
    runs = sweep(case, vary, methods=["lem"], runner=HERE).runs
    assert [tuple(run.values.values()) for run in runs] == [(30, 5), (30, 20), (60, 5), (60, 20)]
    for run in runs:
        assert run.lem["bishop"].fos == run_lem(case.with_values(run.values)).lem["bishop"].fos


def test_the_plot_has_error_bars_curves_and_the_target():
    case = load_example("nailed_cut", {"fem.accuracy": "draft"})
    results = sweep(case, {"nails.length": [6, -1, 3]}, methods=["fem", "bishop"], runner=HERE)
    long, refused, short = results.runs
    assert [short.fem.srf, long.fem.srf] == pytest.approx([1.115, 1.375], rel=0.02)
    assert (short.outcome, long.outcome, long.nail_length_per_metre) == ("fail", "pass", 15)
    assert refused.to_dict()["fem"]["srf"] is None and "length" in refused.error
    [axes] = sweep_figure(results).axes
    lines = {line.get_label(): line for line in axes.lines}
    assert lines["Bishop"].get_ydata()[-1] == long.lem["bishop"].fos
    assert lines["Target 1.3"].get_ydata()[0] == 1.3
    assert list(lines["No answer"].get_xdata()) == [-1]
    (_, bottom), (_, top) = axes.containers[0][2][0].get_segments()[-1]
    assert top - bottom == pytest.approx(2 * long.fem.error_estimate)


@pytest.mark.parametrize(
    ("low", "high", "shown"),
    [
        (1.1, 1.3, "1.200 ± 0.100"),
        (1.19, 1.4, "1.200 (from 1.190 to 1.400)"),
        (None, 1.3, "1.200 (at most 1.300, and not settled)"),
    ],
)
def test_the_table_shows_an_uneven_or_open_range_as_it_is(low, high, shown):
    run = Run(name="cut", fem={"srf": 1.2, "error_estimate": 0.1, "low": low, "high": high})
    assert factor_cell(run, "fem") == shown


def test_the_command_keeps_a_failed_run_in_its_row_and_resumes(
    fesr_command, slope_file, monkeypatch
):
    line = "sweep slope.toml --method bishop --set title=<b>cut</b> --vary geometry.angle="
    status, text, _ = fesr_command(line + "30,95")
    assert status == 0 and "Runs with no answer: 1." in text
    with Path("slope_sweep/sweep.csv").open() as file:
        good, bad = csv.DictReader(file)
    assert bad["bishop"] == "" and "geometry.angle" in bad["error"]
    report = Path("slope_sweep/report.html").read_text()
    assert "&lt;b&gt;cut" in report and "<b>cut" not in report

    solved, solve = [], sweeping.solve_parts
    monkeypatch.setattr(sweeping, "solve_parts", lambda *given: solved.append(1) or solve(*given))
    _, text, notices = fesr_command(line + "30,40 --json --out slope_sweep")
    first = json.loads(text)["runs"][0]
    assert first["values"] == {"geometry.angle": 30}
    assert first["lem"]["bishop"]["fos"] == pytest.approx(float(good["bishop"]), abs=1e-4)
    assert len(solved) == 1 and "Resuming: 1 of 2" in notices


@pytest.mark.parametrize(
    ("vary", "values"),
    [
        ("seismic.kh=0:0.3:0.1", [0, 0.1, 0.2, 0.3]),
        ("geometry.height=9:6:1.5", [9, 7.5, 6]),
        ("lem.search=auto,circular", ["auto", "circular"]),
        ("water.table=-1,[[0,0],[20,6]]", [-1, [[0, 0], [20, 6]]]),
    ],
)
def test_values_are_lists_or_ranges_and_json_writes_no_file(fesr_command, slope_file, vary, values):
    _, text, _ = fesr_command(f"sweep slope.toml --method bishop --json --vary {vary}")
    runs = json.loads(text)["runs"]
    assert [x for run in runs for x in run["values"].values()] == values
    assert all(run["factor"] > 0 for run in runs)
    assert [path.name for path in Path().iterdir()] == ["slope.toml"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--vary geometry.angel=30,40", "did you mean 'angle'"),
        ("--vary nails.length=3,4", "has none"),
        ("--vary geometry.angle", "takes a key and its values"),
        ("--vary geometry.angle=30:40", "START:STOP:STEP"),
        ("--vary geometry.angle=30:40:0", "START:STOP:STEP"),
        ("--vary geometry.angle=30:40:inf", "START:STOP:STEP"),
        ("--vary geometry.angle=30:40:1e-9", "the limit is 100,000"),
        ("--vary geometry.angle=nan", "finite"),
        ("--vary geometry.angle=30 --vary geometry.angle=40", "twice"),
        ("--vary geometry.angle=30 --method bishops", "did you mean 'bishop'"),
    ],
)
def test_bad_input_is_named_and_leaves_no_file(fesr_command, slope_file, flags, message):
    status, text, error = fesr_command(f"sweep slope.toml {flags}")
    assert (status, text) == (2, "") and message in error
    assert not Path("slope_sweep").exists()


def test_a_word_is_not_a_list_of_values():
    with pytest.raises(InputError, match="needs a list"):
        sweep(simple_slope(), {"fem.flow": "davis"})


def test_a_profile_that_the_case_names_is_never_overwritten(fesr_command):
    profile = "x,y\n0,0\n15,0\n25,10\n45,10\n"
    Path("sweep.csv").write_text(profile)
    Path("cut.toml").write_text(
        '[geometry]\nground = "sweep.csv"\nbase = -8\n'
        "[materials.soil]\nunit_weight = 19\ncohesion = 10\nfriction_angle = 30\n"
    )
    status, _, error = fesr_command("sweep cut.toml --vary seismic.kh=0,0.1 --out .")
    assert status == 2 and "is an input" in error
    assert Path("sweep.csv").read_text() == profile
