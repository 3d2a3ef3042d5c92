"""What is said and exported of supports that are not nails."""

import meshio
import numpy as np

import fesr
from fesr.assessment.assumptions import case_assumptions
from fesr.cli.main import main
from fesr.examples import example_path

NAILS = "nails=[{elevations=[2,4],length=4,inclination=15,spacing=2,tensile_capacity=99,bond_strength=9}]"  # noqa: E501


def test_no_entity_of_an_exported_mesh_is_in_two_groups(tmp_path):
    case, path = tmp_path / "case.toml", tmp_path / "mesh.msh"
    case.write_bytes(example_path("piled_slope").read_bytes())
    assert main(["mesh", str(case), "--set", NAILS, "--out", str(tmp_path)]) == 0
    data = meshio.read(path).cell_data_dict
    pairs = np.unique([data[f"gmsh:{x}"]["line"] for x in ("geometrical", "physical")], axis=1)
    assert len(set(pairs[0])) == pairs.shape[1]


def test_partial_factors_are_stated_for_the_supports_that_the_case_has():
    case = fesr.load_example("anchored_wall", {"partial_factors.set": "FHWA-GEC7"})
    said = {notice.code: notice.data for notice in case_assumptions(case)}
    factors = said["partial_factors"]["factors"]
    assert "anchor_bond" in factors and "nail_bond" not in factors
    assert said["allowable_and_passive"] == {"kind": "anchors"}
