import os
import re
import shutil
import subprocess
import threading
import tomllib
from dataclasses import replace
from datetime import date
from functools import partial
from html import unescape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from fesr.case.model import Case
from fesr.io.cases.loading import load_example
from fesr.output.blocks import Table
from fesr.output.report.case import render_report, write_report
from fesr.output.report.design_values import design_tables
from fesr.output.report.inputs import input_tables, with_unit
from fesr.output.summary import summary_blocks
from fesr.output.tables import factor_blocks, support_tables, with_error
from fesr.output.terminal import print_blocks
from fesr.prepare.build import build_section
from fesr.results.model import Results
from fesr.units import UNITS
from tests.helpers import simple_slope

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
needs_chromium = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on PATH")


@pytest.fixture(scope="module")
def report(nailed, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    write_report(nailed, path)
    return path


def browse(page, scratch):
    """Print a page to PDF from a local server. Gives its console's lines and its requests."""
    requests = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *arguments):
            requests.append(self.path)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=page.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        flags = [
            *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
            *("--disable-background-networking", "--disable-component-update"),
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--no-proxy-server",
            "--enable-logging=stderr",
            f"--user-data-dir={scratch / 'profile'}",
            f"--print-to-pdf={scratch / 'page.pdf'}",
            *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
        ]
        address = f"http://127.0.0.1:{server.server_port}/{page.name}"
        try:
            log = subprocess.run(
                [CHROMIUM, *flags, address], capture_output=True, text=True, timeout=120, check=True
            ).stderr
        finally:
            server.shutdown()
    return [line for line in log.splitlines() if ":CONSOLE" in line], requests


def test_the_report_is_in_the_order_in_which_a_checker_works(report, nailed):
    html = report.read_text(encoding="utf-8")
    assert re.findall("<h2>(.*)</h2>", html) == [
        "1. Verdict",
        "2. Inputs",
        "3. Assumptions",
        "4. Warnings",
        "5. Results",
        "6. The governing slip surface, by hand",
        "Appendix. The meshes and steps of strength reduction",
    ]
    assert html.count("<img") == 8
    assert nailed.verdict.headline in unescape(html)
    assert f"fesr {nailed.version}" in html
    assert not re.search(r">-0\.0*<|nails\.0", html)


@pytest.mark.parametrize(
    ("typed", "shown"), [("2", "2"), ("1.5", "1.5"), ("2025-03-14", "2025-03-14"), ('"P1"', "P1")]
)
def test_the_title_block_takes_a_revision_however_it_is_typed(typed, shown):
    project = tomllib.loads(f'name = "</style>"\nchecker = "CD"\nrevision = {typed}')
    html = render_report(Results(case=simple_slope(project=project)), {}, "cut.toml")
    block = re.findall("<dt>(.*)</dt><dd>(.*)</dd>", html)
    assert {("Revision", shown), ("Case file", "cut.toml"), ("Checked by", "CD")} < set(block)
    assert block.count(("Signature", "")) == 2 and html.count("</style>") == 1
    assert date.fromisoformat(dict(block)["Date of report"])


def test_design_values_stand_beside_the_given_ones_for_each_combination():
    case = simple_slope(loads=[{"x": [11, 15], "pressure": 10}], partial_factors={"set": "EC7-DA1"})
    (table,) = design_tables(case, build_section(case))
    assert table.header[2:] == ["Given", "Design, EC7-DA1-C1", "Design, EC7-DA1-C2"]
    assert table.rows == [
        ["soil", "Unit weight (kN/m³)", "20", "27", "20"],
        ["", "Cohesion (kPa)", "10", "10", "8"],
        ["", "Friction angle (°)", "25", "25", "20.46"],
        ["Load 1", "Pressure (kPa)", "10", "15", "13"],
    ]


def test_the_tables_of_a_whole_wall_are_shown_with_their_units():
    steel, studs = {"yield_strength": 42e4, "area": 4e-4}, {"diameter": 0.013, "spacing": 0.15}
    studs |= {"yield_strength": 42e4, "embedment": 0.12}
    values = {
        "facing": {"thickness": 0.2, "steel": steel, "studs": studs, "concrete_strength": 28e3},
        "excavation.below_row": 0.6,
        "scenarios": [{"name": "wet", "set": {"water.table": 2.0, "seismic.kh": 0.1}}],
    }
    tables = input_tables(load_example("nailed_cut", values))
    rows = [list(row[-2:]) for table in tables for row in table.rows]
    for row in (
        ["Steel, area (m²/m)", "0.0004"],
        ["Studs, yield strength (kPa)", "420000"],
        ["Below row (m)", "0.6"],
        ["wet", "water.table (m) = 2; seismic.kh = 0.1"],
    ):
        assert row in rows
    assert with_unit("facing.moment_capacity", UNITS["us"]).endswith("(lb·ft/ft)")


def test_the_governing_method_is_marked_and_a_lower_one_is_explained(nailed):
    blocks = list(factor_blocks(nailed))
    table = next(block for block in blocks if isinstance(block, Table))
    assert nailed.lem["janbu"].fos < nailed.lem["spencer"].fos
    assert table.rows[table.marked][0] == "Spencer *"
    assert "does not count: Janbu leaves out" in blocks[blocks.index(table) + 1].text


def test_a_users_text_stays_text_in_the_report(report, nailed):
    html = report.read_text(encoding="utf-8")
    assert "<script" not in html
    assert unescape(re.search("<h1>(.*)</h1>", html)[1]) == nailed.case.title


def test_a_users_text_stays_text_in_the_terminal(nailed, capsys):
    print_blocks(summary_blocks(nailed))
    assert capsys.readouterr().out.splitlines()[0] == nailed.case.title


def test_a_passive_nail_that_is_used_up_carries_its_capacity_over_the_factor(nailed):
    by_fem, by_lem = support_tables(nailed)
    assert by_fem.header == by_lem.header
    columns = dict(zip(by_lem.header, zip(*by_lem.rows, strict=True), strict=True))
    assert columns["Capacity\n÷ F\n(kN)"] == columns["Force\n(kN)"] != columns["Capacity\n(kN)"]


def test_the_tables_fit_a_terminal_of_80_columns(nailed, capsys):
    print_blocks(
        replace(x, caption="")
        for x in summary_blocks(nailed)
        if isinstance(x, Table) and x.header[0] != "Surface"
    )
    assert max(len(line.rstrip()) for line in capsys.readouterr().out.splitlines()) <= 80


def test_an_error_is_never_rounded_down():
    assert [with_error(1.5, error)[8:] for error in (1e-5, 0.0041, 0.007)] == [
        "0.001",
        "0.005",
        "0.007",
    ]


@needs_chromium
def test_the_report_prints_with_no_console_error_and_no_request(report, tmp_path):
    assert browse(report, tmp_path) == ([], ["/report.html"])
    assert 6 <= len(re.findall(rb"/Type /Page\b", (tmp_path / "page.pdf").read_bytes())) <= 14


@needs_chromium
def test_the_browser_would_report_a_page_that_tried_to_fetch(report, tmp_path):
    page = tmp_path / "leaky.html"
    html = report.read_text(encoding="utf-8").replace("<main>", '<main><img src="logo.png">')
    page.write_text(html, encoding="utf-8")
    console, _ = browse(page, tmp_path)
    assert "logo.png" in console[0]


def test_a_key_is_shown_with_the_unit_that_the_schema_gives_it():
    keys = ["materials.clay.cohesion_gradient", "height", "partial_factors.cohesion", "seismic.kh"]
    shown = [with_unit(key, UNITS["us"]).removeprefix(key) for key in keys]
    assert shown == [" (psf/ft)", " (ft)", "", ""]


def test_strength_follows_the_unit_weights_in_the_table_of_materials():
    rock = {"unit_weight": 24, "elastic": True}
    clay = {"unit_weight": 18, "saturated_unit_weight": 19, "cohesion": 5, "friction_angle": 25}
    case = Case(
        geometry={"height": 5, "angle": 30},
        materials={"rock": rock, "clay": clay},
        layers=[{"material": "clay", "bottom": -2}, {"material": "rock"}],
    )
    labels = [row[0].split(" (")[0] for row in next(input_tables(case)).rows]
    weights = ["Unit weight", "Saturated unit weight"]
    assert labels == [*weights, "Cohesion", "Friction angle", "Poisson's ratio", "Elastic"]
