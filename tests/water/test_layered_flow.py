"""Steady seepage where the vertical permeability differs from the horizontal one."""

import numpy as np
import pytest
from pytest import approx

from fesr import Case
from fesr.mesh.flips import flipped
from fesr.mesh.generate import generate_mesh
from fesr.prepare.build import build_section, prepare_section
from fesr.water.darcy import edge_conductances
from tests.lem.solving import soil

DAM = np.array([[0, 0], [20, 0], [60, 20], [66, 20], [106, 0], [126, 0]])


def dam(ground, ratio):
    return Case(
        geometry={"ground": ground.tolist(), "base": -6},
        materials={"fill": soil(10, 30, permeability=1e-6, permeability_ratio=ratio)},
        water={"seepage": {"left": 17, "right": 0}},
    )


@pytest.mark.parametrize("ratio", [0.01, 9])
def test_flow_is_that_of_the_transformed_section(ratio):
    stretch, x, y = ratio**0.5, np.array([50.0, 70.0, 90.0, 108.0]), np.full(4, -3.0)
    found = prepare_section(dam(DAM, ratio)).water
    expected = prepare_section(dam(DAM * [stretch, 1], 1)).water
    assert found.pressure_head(x, y) == approx(expected.pressure_head(stretch * x, y), abs=0.1)
    assert found.discharge == approx(stretch * expected.discharge, rel=0.01)


def test_flips_fill_the_same_ground_and_leave_no_inner_edge_that_conducts_backward():
    mesh = generate_mesh(build_section(dam(DAM, 1)), lambda x, y: 3.0)
    better, ones = flipped(mesh, np.array([0.1])), np.ones(len(mesh.triangles))
    assert better.areas.min() > 0 and better.areas.sum() == approx(mesh.areas.sum())
    for each, is_sound in ((mesh, False), (better, True)):
        ends, conductance = edge_conductances(each, ones, 0.01 * ones)
        is_inner = ~np.isin(ends, mesh.edges).all(axis=0)
        assert (conductance[is_inner] > -1e-6).all() == is_sound
