"""Every kind of support together, through all that is written."""

import meshio
import numpy as np
import pytest

import fesr
from fesr.io.meshes.export import write_mesh
from fesr.mesh.generate import generate_mesh
from fesr.output.report.case import render_report
from fesr.prepare.build import build_section
from tests.helpers import ROOT

KINDS = "nails", "anchors", "geosynthetics", "piles"


@pytest.fixture(scope="module")
def results():
    nails = {"elevations": [3], "length": 5, "inclination": 10, "spacing": 1.5}
    values = {"nails": [nails | {"tensile_capacity": 100, "bond_strength": 30}]}
    values |= {"geosynthetics.direction": "axial", "partial_factors.set": "FHWA-GEC7"}
    values |= {"fem.accuracy": "draft", "lem.methods": ["bishop"]}
    return fesr.run(fesr.load_case(ROOT / "tests/case/format_1/supports.toml", values))


def test_supports_are_numbered_on_and_piles_apart(results):
    for found in (results.fem.overall, results.lem["bishop"].overall):
        numbers = [[force.number for force in getattr(found, kind)] for kind in KINDS]
        assert numbers == [[1], [2, 3], [4, 5, 6], [1]]
    assert [check.number for check in results.nail_checks] == [1]


def test_they_are_saved_and_read_back(results, tmp_path):
    fesr.save_results(results, tmp_path)
    assert fesr.load_results(tmp_path).to_dict() == results.to_dict()
    data = meshio.read(tmp_path / "fields.vtu").cell_data_dict
    assert set(data["nail"]["line"]) == set(range(7))
    on_pile = data["pile"]["line"] == 1
    assert on_pile.any() and np.abs(data["fem_moment_per_pile"]["line"][~on_pile]).max() == 0


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_its_figure(results, kind):
    assert "at failure" in fesr.plot(results, kind).axes[0].get_title("left")


def test_the_report_gives_each_kind_its_own_units_and_factors(results):
    page = render_report(results, {})
    for words in (
        "Sheets 4 to 5",
        "Tensile capacity (kN/m)",
        "Tensile capacity (kN)",
        "Moment capacity (kN·m)",
        "pile shear and moment ÷ 1.4",
        "The piles as they were solved",
        "Anchors by Bishop",
    ):
        assert words in page


def test_an_exported_mesh_has_a_group_for_each_kind(results, tmp_path):
    section = build_section(results.case)
    write_mesh(generate_mesh(section, lambda x, y: 3.0), section, tmp_path / "mesh.msh")
    assert set(KINDS) <= set(meshio.read(tmp_path / "mesh.msh", "gmsh").field_data)
