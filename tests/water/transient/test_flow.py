import numpy as np
import pytest

from fesr import NoAnswerError
from fesr.materials.retention import Retention
from fesr.prepare.build import prepare_section
from fesr.water.transient import newton
from tests.water.transient.slopes import GROUND, LOAM, flow_of, wet_slope
from verification.transient import storms
from verification.transient.infiltration import SOLUTIONS

POINTS = np.array([[5.0, 12, 14, 20, 24], [-1, 1.5, -2, 5, 2]])


def heads(history, day, points=POINTS):
    return history.groundwater(day).pressure_head(*points)


@pytest.mark.parametrize("name", SOLUTIONS)
def test_the_known_solutions_of_infiltration_are_met(name):
    readings, balance = SOLUTIONS[name]()
    assert [x.found for x in readings] == pytest.approx([x.expected for x in readings], rel=0.02)
    assert balance < 1e-3


def test_the_curves_are_those_of_van_genuchten_and_mualem():
    law, suction = Retention(alpha=2, n=2, saturated=0.4, residual=0.1), np.array([0, 0.5, 1e9])
    half = 0.5**0.5
    assert law.drainable_water(suction)[:2] == pytest.approx([0.3, 0.3 * half])
    expected = [1, half**0.5 * (1 - half) ** 2, 0.25 * 2e9**-4.5]
    assert law.relative_permeability(suction) == pytest.approx(expected, rel=1e-9, abs=0)


def test_still_water_stays_still():
    still = {"water.seepage": {"left": 2, "right": 2}, "transient.rain": [[0, 0]]}
    history = flow_of(still)
    assert heads(history, 10) == pytest.approx(2 - POINTS[1], abs=1e-5)
    assert abs(history.volumes[-1].error) < 1e-3


def test_a_steady_start_goes_on_as_it_is():
    history = flow_of({"transient.rain": None, "transient.antecedent_rain": 5})
    volumes = history.volumes[-1]
    assert heads(history, 10) == pytest.approx(heads(history, 0), abs=0.005)
    assert volumes.rain == pytest.approx(0.005 * 28 * 10)
    assert volumes.outflow == pytest.approx(volumes.rain - volumes.runoff, rel=0.005)


def test_far_above_the_table_steady_rain_falls_at_the_suction_that_conducts_it():
    ground = [[0, 30], [2, 30], [3, 30.5], [5, 30.5]]
    history = flow_of({"geometry.ground": ground, "transient.antecedent_rain": 10}, level=1)
    suction = -heads(history, 0, np.array([[2.5], [20.0]]))
    conducted = 3e-6 * 86400 * Retention(**LOAM["retention"]).relative_permeability(suction)
    assert conducted == pytest.approx(0.010, rel=0.03)


def test_the_start_is_close_to_steady_seepage():
    values = {"water.seepage": {"left": 1, "right": 5}, "materials.loam.permeability_ratio": 0.2}
    values |= {"materials.loam.retention.alpha": 20}
    points = np.array([[9.0, 12, 14, 20], [-1, 1, -2, 2]])
    steady = prepare_section(wet_slope(values)).water.pressure_head(*points)
    assert heads(flow_of(values, level=1), 0, points) == pytest.approx(steady, abs=0.05)


def test_rain_falls_on_the_plan_area_and_what_cannot_soak_in_runs_off():
    light, heavy = (flow_of({"transient.rain": [[0, x], [0.2, 0]]}).volumes[-1] for x in (50, 5000))
    assert (light.rain, light.runoff) == pytest.approx((0.05 * 0.2 * 28, 0))
    assert heavy.rain == pytest.approx(100 * light.rain) and heavy.runoff > 0.7 * heavy.rain
    assert max(abs(light.error), abs(heavy.error)) < 1e-4


def test_a_mirror_image_far_away_has_the_same_water():
    ground = [[5000 - x, 900 + y] for x, y in GROUND]
    moved = {
        "geometry": {"ground": ground, "base": 896},
        "water.seepage": {"left": 899, "right": 898},
    }
    there = heads(flow_of(moved, level=1), 3, [5000 - POINTS[0], 900 + POINTS[1]])
    assert there == pytest.approx(heads(flow_of(level=1), 3), abs=0.15)


def test_feet_and_inches_give_the_same_water():
    foot = 0.3048
    values = {
        "units": "us",
        "geometry": {"ground": np.array(GROUND) / foot, "base": -4 / foot},
        "water.seepage": {"left": -2 / foot, "right": -1 / foot},
        "materials.loam.permeability": 3e-6 / foot,
        "materials.loam.retention.alpha": 1.5 * foot,
        "transient.rain": [[1, 200 / 25.4], [3, 0]],
    }
    in_feet, in_metres = flow_of(values), flow_of()
    assert foot * heads(in_feet, 3, POINTS / foot) == pytest.approx(heads(in_metres, 3), abs=0.02)
    assert foot**2 * in_feet.volumes[-1].stored == pytest.approx(in_metres.volumes[-1].stored, 0.01)


def test_ten_times_the_permeability_and_the_rain_take_a_tenth_of_the_time():
    fast = {"materials.loam.permeability": 3e-5}
    fast |= {"transient": {"days": [1], "rain": [[0.1, 2000], [0.3, 0]]}}
    assert heads(flow_of(fast), 0.3) == pytest.approx(heads(flow_of(), 3), abs=0.005)


def test_saturated_clay_consolidates_as_terzaghi_found():
    """A pond on level ground falls at once, and its weight is not passed on to the pores."""
    values = {
        "geometry": {"ground": [[0, 0], [60, 0]], "base": -4},
        "materials.loam.permeability": 1e-8,
        "materials.loam.compressibility": 1e-3,
        "water.seepage": {"left": 5, "right": 5},
        "transient": {"days": [50], "left": [[0, 3]], "right": [[0, 3]]},
    }
    time, roots = 1e-8 / 9.81e-3 * 50 * 86400 / 4**2, np.pi * (np.arange(50) + 0.5)
    left = (2 / roots * np.sin(roots) * np.exp(-(roots**2) * time)).sum()
    base = np.array([[30.0], [-4.0]])
    assert heads(flow_of(values, level=2), 50, base) - 7 == pytest.approx(2 * left, rel=0.02)
    at_once = flow_of(values | {"transient.b_bar": 1})
    assert heads(at_once, at_once.days[1], base) == pytest.approx(7, abs=1e-3)


@pytest.mark.parametrize(
    "values",
    [
        {
            "materials.loam.permeability": 8e-5,
            "materials.loam.retention": {"alpha": 14.5, "n": 2.7, "saturated": 0.43, "residual": 0},
            "transient.rain": [[0, 4800], [0.05, 0]],
        },
        {
            "materials.clay": LOAM | {"permeability": 1e-10},
            "materials.loam.permeability": 1e-4,
            "layers": [{"material": "loam", "bottom": 3}, {"material": "clay"}],
        },
        {
            "materials.gravel": LOAM | {"permeability": 1e-2},
            "materials.loam.permeability": 1e-8,
            "layers": [{"material": "loam", "bottom": 3}, {"material": "gravel"}],
        },
    ],
    ids=["dry sand under a cloudburst", "sand on clay", "clay on gravel"],
)
def test_hard_flows_converge_and_balance(values):
    history = flow_of(values, level=1)
    volumes = history.volumes[-1]
    assert history.days[-1] == 10 and volumes.rain > volumes.runoff and abs(volumes.error) < 1e-4


@pytest.mark.parametrize("seed", range(4))
def test_no_head_leaves_the_range_of_its_sources(seed):
    history = storms.history_of(storms.storm(seed, is_harsh=True), 0)
    y, head = history.mesh.points[:, 1], history.pressure_head + history.mesh.points[:, 1]
    assert head.max() < y.max() + 0.01 * np.ptp(y)
    assert head.min() > min(head[0].min(), 0) - 0.02 * np.ptp(y)


def test_a_flow_that_does_not_converge_has_no_answer(monkeypatch):
    monkeypatch.setattr(newton, "_MOST_ITERATIONS", 1)
    with pytest.raises(NoAnswerError, match="flow analysis"):
        flow_of()
