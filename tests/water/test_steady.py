import pickle

import numpy as np
import pytest

from fesr.case.actions import Seepage
from fesr.case.model import Case
from fesr.errors import InputError, NoAnswerError
from fesr.mesh.generate import generate_mesh
from fesr.mesh.sizing import graded_size
from fesr.prepare.build import build_section, prepare_section
from fesr.section.polylines import chainage, elevation, point_along
from fesr.water.reservoirs import find_reservoirs
from fesr.water.steady import network
from fesr.water.steady.flow import steady_flow
from tests.helpers import codes, simple_slope
from verification.random_slopes import random_slope

DAM = {"ground": [[0, 0], [10, 0], [50, 20], [56, 20], [96, 0], [110, 0]], "base": -5}


def seeping(geometry, left, right, permeabilities=(1.0,), **tables):
    soil = {"unit_weight": 20, "cohesion": 10, "friction_angle": 30}
    materials = {str(i): soil | {"permeability": k} for i, k in enumerate(permeabilities)}
    water = {"seepage": {"left": left, "right": right}}
    return prepare_section(Case(geometry=geometry, materials=materials, water=water, **tables))


def pressure_in(water, x, y):
    return 9.81 * np.maximum(water.pressure_head(x, y), 0.0)


def block(length):
    return {"ground": [[0, 12], [length, 12]], "base": 0}


def with_region(polygon):
    return {"layers": [{"material": "0"}], "regions": [{"material": "1", "polygon": polygon}]}


@pytest.mark.parametrize(("length", "tailwater"), [(5, 2), (20, 0), (100, 5), (20, 9.5)])
def test_rectangular_dam_has_the_exact_discharge(length, tailwater):
    water = seeping(block(length), 10, tailwater, [1e-5]).water
    assert water.discharge == pytest.approx(1e-5 * (100 - tailwater**2) / (2 * length), rel=0.01)


def test_faces_may_be_steps_of_the_ground():
    ground = [[-5, 0], [0, 0], [0, 12], [20, 12], [20, 0], [25, 0]]
    water = seeping({"ground": ground, "base": 0}, 10, 1).water
    assert water.discharge == pytest.approx(99 / 40, rel=0.01)
    assert water.phreatic_surface[[0, -1], 1].tolist() == [10, 1]
    assert water.phreatic_surface[-2, 1] > 2  # the top of the seepage face


def test_seepage_face_of_the_classical_rectangular_dam():
    """Polubarinova-Kochina's dam, 0.5 wide between levels 1 and 0.5, seeps up to 0.662."""
    assert seeping(block(5), 10, 5).water.phreatic_surface[-1, 1] == pytest.approx(6.62, abs=0.1)


@pytest.mark.parametrize("contrast", [1e-6, 1e6])
def test_soils_in_series_a_million_times_apart(contrast):
    strip = with_region([[8, -1], [12, -1], [12, 13], [8, 13]])
    water = seeping(block(20), 10, 2, [1.0, contrast], **strip).water
    assert water.discharge == pytest.approx(96 / (2 * (16 + 4 / contrast)), rel=0.01)


@pytest.mark.parametrize(("thickness", "contrast"), [(2, 1e6), (0.05, 1e3), (0.05, 1e-6)])
def test_level_seam_has_the_discharge_of_girinsky(thickness, contrast):
    layers = [{"material": "0", "bottom": 3 + thickness}, {"material": "1", "bottom": 3}]
    section = seeping(block(30), 10, 6, [1.0, contrast], layers=[*layers, {"material": "0"}])
    exact = (100 - 36) / 60 + (contrast - 1) * thickness * 4 / 30
    assert section.water.discharge == pytest.approx(exact, rel=0.01)


def test_still_water_is_hydrostatic():
    section = seeping(DAM, 7, 7)
    x, y = np.random.default_rng(0).uniform([0, -5], [110, 20], (2000, 2)).T
    x, y = x[y < elevation(section.ground, x)], y[y < elevation(section.ground, x)]
    expected = 9.81 * np.maximum(7 - y, 0)
    assert pressure_in(section.water, x, y) == pytest.approx(expected, abs=1e-5)
    assert section.water.phreatic_surface[:, 1] == pytest.approx(7, abs=1e-4)
    assert section.water.discharge == pytest.approx(0, abs=1e-8)


def test_tight_core_leaves_both_shells_at_their_own_level():
    core = with_region([[46, -5], [60, -5], [55, 20], [51, 20]])
    water = seeping(DAM, 18, 2, [1.0, 1e-6], **core).water
    assert elevation(water.phreatic_surface, [48, 62, 80]) == pytest.approx([18, 2, 2], abs=0.08)
    pressure = pressure_in(water, np.array([40.0, 65, 65]), np.array([0.0, 0, 8]))
    assert pressure == pytest.approx([18 * 9.81, 2 * 9.81, 0], abs=0.01)


def test_table_follows_the_seepage_face():
    section = seeping(DAM, 18, 0)
    face = np.linspace(85, 110, 30)
    assert elevation(section.water.phreatic_surface, face) == pytest.approx(
        elevation(section.ground, face)
    )
    assert len(section.water.phreatic_surface) < 20


def test_mirrored_and_shifted_dam_has_the_same_water():
    far = DAM | {"ground": [[500_000 - x, y] for x, y in DAM["ground"]]}
    here, there = seeping(DAM, 18, 3).water, seeping(far, 3, 18).water
    x, y = np.linspace(5, 105, 21), np.full(21, -1.0)
    assert there.discharge == pytest.approx(here.discharge, rel=0.003)
    assert pressure_in(there, 500_000 - x, y) == pytest.approx(pressure_in(here, x, y), abs=0.5)


@pytest.mark.parametrize("seed", [7, 15, 18, 45, 65, 78])
def test_layered_slope_conserves_mass_and_meets_its_pond(seed):
    case = random_slope(seed)
    section, random = build_section(case), np.random.default_rng(seed)
    levels = np.array([0.2, 0.9])[:: -section.sliding_directions[0]] * section.height
    seepage = dict(zip(["left", "right"], levels, strict=True))
    permeability = 10 ** random.uniform(-8, -2, len(section.soils))
    flow = steady_flow(section, permeability, find_reservoirs(section, Seepage(**seepage)))
    inside = np.setdiff1d(np.arange(len(flow.head)), flow.mesh.edges)
    assert np.abs(flow.inflow[inside]).sum() < 1e-6 * flow.discharge

    keys = [f"materials.{name}.permeability" for name in case.materials]
    values = dict(zip(keys, permeability, strict=True)) | {"water": {"seepage": seepage}}
    section = prepare_section(case.with_values(values))
    x, y = point_along(section.ground, np.linspace(0, chainage(section.ground)[-1], 500)).T
    pond = section.pond_pressure(x, y)
    assert pond.max() == pytest.approx(9.81 * 0.2 * section.height)
    assert pressure_in(section.water, x, y) == pytest.approx(pond, abs=1e-3)
    assert len(section.water.phreatic_surface) < 50
    generate_mesh(section, graded_size(section))


def test_free_surface_that_grazes_a_toe_converges():
    """Plain Newton steps wet and dry the same few nodes for ever here."""
    water = seeping({"ground": [[0, 0], [6, 0], [9, 6], [20, 6]], "base": -3}, -1, 2).water
    no_drain, drain_under_the_toe = (5**2 - 2**2) / 40, (5**2 - 3**2) / 28
    assert no_drain < water.discharge < drain_under_the_toe


def test_low_bank_on_a_high_plateau():
    shelf = {"ground": [[0, 4002], [20, 4002]], "base": 3999}
    assert seeping(shelf, 4000, 4001.5).water.discharge == pytest.approx(5.25 / 40, rel=0.01)


def test_water_survives_pickling():
    water = seeping(DAM, 18, 0).water
    x, y = np.full((2, 3), 50.0), np.zeros((2, 3))
    copy = pickle.loads(pickle.dumps(water))
    assert np.array_equal(pressure_in(copy, x, y), pressure_in(water, x, y))


def test_one_soil_needs_no_permeability_and_chosen_sides_are_named():
    section = prepare_section(simple_slope(water={"seepage": {"left": 0, "right": 8}}))
    assert section.water.discharge is None
    assert "seepage_at_chosen_sides" in codes(section)


@pytest.mark.parametrize(
    ("left", "right", "message"), [(21, 0, "overtops"), (-6, -7, "below the base")]
)
def test_impossible_levels_are_refused(left, right, message):
    with pytest.raises(InputError, match=message):
        seeping(DAM, left, right)


def test_missing_permeability_is_named():
    with pytest.raises(InputError, match=r"materials\.1\.permeability"):
        seeping(DAM, 18, 0, [1.0, None], **with_region([[46, -5], [60, -5], [55, 20]]))


def test_no_convergence_is_no_answer(monkeypatch):
    monkeypatch.setattr(network, "_MOST_ITERATIONS", 2)
    with pytest.raises(NoAnswerError, match="did not converge"):
        seeping(DAM, 18, 0)
