import math

import pytest

from fesr.io.cases.loading import load_case
from tests.io.cases.drawings import areas
from tests.io.models.files import block, by_hand, distributed, factor, fez, refusal, vertices

PIEZO = "material piezos:\n 1\n 1\n\npiezos:\n1\n1\n2\n-1 8\n51 8\n\n"
POND = distributed([(50, 5), (30, 5), (24, 8)], "is_groundwater: yes", "piezoID: 1")


def modes(*numbers):
    each = (
        block(f"newmaterialsprop {n}", f"iStaticWaterMode: {x}") for n, x in enumerate(numbers, 1)
    )
    return block("new material props", *each)


@pytest.mark.parametrize("scale", [1, 1000])
def test_the_slope_is_the_one_typed_by_hand_in_kpa_and_in_mpa(tmp_path, scale):
    load = distributed([(8, 15), (4, 15)], 'type: "vertical"', f"magnitude1: {20 / scale}")
    water = f"groundwater setup:\n  pore_fluid_uw: {10 / scale}\n\n{PIEZO.replace(' 8', ' 4')}"
    case = load_case(fez(tmp_path, water + load, scale=scale))
    typed = by_hand(water={"table": 4, "unit_weight": 10}, loads=[{"x": [4, 8], "pressure": 20}])
    assert areas(case) == pytest.approx({"fill": 200, "clay": 250})
    assert (case.water, case.loads) == (typed.water, typed.loads)
    assert (case.materials["fill"].young_modulus, case.imported.version) == (5e4, "11.028")
    assert factor(case) == pytest.approx(factor(typed), rel=1e-6)


def test_standing_water_is_counted_once_and_must_be_there(tmp_path):
    case = load_case(fez(tmp_path, PIEZO + POND))
    assert (case.water.table, case.loads) == (8, ())
    assert "water stands 3 above the ground" in refusal(fez(tmp_path, PIEZO))


def test_each_material_has_its_own_source_of_water(tmp_path):
    case = load_case(fez(tmp_path, PIEZO + POND + modes(2, 3), ru=0.25))
    assert [material.ru for material in case.materials.values()] == [0.25, None]
    assert "iStaticWaterMode = 0" in refusal(fez(tmp_path, modes(0, 3)))


def test_pressures_at_the_nodes_give_a_grid_or_check_the_line(tmp_path):
    nodes = [(0, 0), (50, 0), (0, 4), (50, 4), (0, 15)]
    mesh = "nodes:  total: 5\n" + "".join(f"{n} x: {x} y: {y}\n" for n, (x, y) in enumerate(nodes))
    mesh += "\npore pressure:\nn: 0 u: 39.24\nn: 1 u: 39.24\n\n"
    assert load_case(fez(tmp_path, mesh + modes(4, 4))).water.grid[0] == (0, 0, 39.24)
    assert load_case(fez(tmp_path, mesh + PIEZO.replace(" 8", " 4"))).water.table == 4
    assert "not those of the water line" in refusal(fez(tmp_path, mesh + PIEZO.replace(" 8", " 3")))


def test_a_normal_load_follows_the_ground(tmp_path):
    settings = 'type: "normal"', "triangular: yes", "magnitude1: 0", "magnitude2: 10"
    (load,) = load_case(fez(tmp_path, distributed([(20, 10), (10, 15)], *settings))).loads
    assert load.pressure == pytest.approx((10 * math.hypot(1, 0.5), 0))
    assert load.inclination == pytest.approx(-math.degrees(math.atan(0.5)))


def test_the_earthquake_is_toward_x_and_upward(tmp_path):
    seismic = load_case(fez(tmp_path, changes={"0 0 1 1 0": "0.15 0.05 1 1 0"})).seismic
    assert (seismic.kh, seismic.kv) == (0.15, -0.05)
    assert "into the slope" in refusal(fez(tmp_path, changes={"0 0 1 1 0": "-0.15 0 1 1 0"}))


def test_the_stored_srf_is_the_highest_that_converged(tmp_path):
    rows = "displacement SRF converged\n0.01 1.0 1\n0.9 1.9 0\n0.03 1.72 1\n0.02 1.5 1\n"
    stored = load_case(fez(tmp_path, members={"cut.SRF": rows})).imported
    assert (stored.method, stored.fos) == ("strength_reduction", 1.72)


def test_all_refusals_are_listed_at_once_with_their_values(tmp_path):
    liner = block("boundary 3", 'type: "pile_geotextile"', vertices((10, 15), (10, 2)))
    changes = {"stages: 1": "stages: 3", "num bolts: 0": "num bolts: 2", "phir: 30": "phir: 22"}
    changes |= {"Apply_SSR: 1": "Apply_SSR: 0 CChange: 2"}
    changes |= {"v6 geometry end:": f"  {liner.replace(chr(10), chr(10) + '  ')}\nv6 geometry end:"}
    more = "SSR_polygonal_zones:\n1\n\nnovelty:\n7\n\nrestraints:\nn: 1 tx: 0.1 ty: free\n"
    said = refusal(fez(tmp_path, more, changes))
    for part in (
        *("stages = 3", "num bolts: 2", "phir = 22", "Apply_SSR = 0", "CChange = 2"),
        *("pile_geotextile", "SSR_polygonal_zones", "novelty = 7", "restraints = node 1"),
    ):
        assert part in said


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"Metric kPa": "Imperial tsf"}, "RFCunits = Imperial tsf"),
        ({"MohrCoulomb": "CamClay"}, "Plasticity Specifications = CamClay"),
        ({"stages: 1": "option: axisymmetric"}, "option = axisymmetric"),
        ({"stage 1: 2": "stage 1: 7"}, "material 7 is not defined"),
        ({"bolts end:": ""}, "cut short: it ends in 'bolts'"),
        ({"bolts end:": "bolts end:\nnovelty: 1"}, "novelty: 1: is not understood"),
        ({"num points: 7": "num points: 8"}, "num points = 8"),
    ],
)
def test_what_is_refused(tmp_path, changes, said):
    assert said in refusal(fez(tmp_path, changes=changes))
