"""Seeded slopes under rain and falling reservoirs: ordinary ones, and harsh ones."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

import fesr
from fesr.assessment.scan import Scan
from fesr.prepare.build import build_section
from fesr.prepare.transient import checked_weather
from fesr.water.transient.history import History
from fesr.water.transient.solve import solve_transient
from verification.random_slopes import Tables

# Permeability in m/s, and alpha per metre, n, and the saturated and residual water content.
ORDINARY_SOILS = {
    "silty_sand": (1e-5, 3.0, 1.8, 0.41, 0.06),
    "loam": (3e-6, 1.5, 1.55, 0.43, 0.08),
    "silt": (7e-7, 0.8, 1.4, 0.46, 0.04),
    "clay": (5e-8, 0.3, 1.2, 0.42, 0.08),
}
HARSH_SOILS = ORDINARY_SOILS | {
    "gravel": (1e-2, 35.0, 3.0, 0.30, 0.01),
    "sand": (8e-5, 14.5, 2.7, 0.43, 0.045),
    "uniform_sand": (3e-4, 4.0, 8.0, 0.35, 0.03),
    "fissured_clay": (5e-7, 0.8, 1.09, 0.38, 0.07),
    "tight_clay": (1e-10, 0.3, 1.2, 0.45, 0.10),
}
_FINER = 4  # the level of the flow, where normal accuracy is 2
_EVERY = 3  # steps, at each of which the reference searches


class Measured(NamedTuple):
    """Each is a fraction of the factor, positive where fesr's answer is the higher."""

    of_flow: float
    estimate: float
    of_time: float
    spencer: float
    """Over the SRF, on the worst day."""


def storm(seed: int, is_harsh: bool) -> fesr.Case:
    random = np.random.default_rng([seed, is_harsh])
    height, soils = float(random.choice([5, 10, 25])), HARSH_SOILS if is_harsh else ORDINARY_SOILS
    crest = height * (1.5 + random.uniform(0 if is_harsh else 1.2, 2.5))
    ground = np.array([[0, 0], [1.5 * height, 0], [crest, height], [crest + 2 * height, height]])
    names = random.choice(list(soils), random.integers(1, 4), replace=False).tolist()
    shift = np.array([0.1, -random.uniform(0.1, 0.25)]) * height
    bottoms = [ground + shift * at if seed % 2 else height * (1 - 0.4 * at) for at in (1, 2)]
    layers = zip(names, [*bottoms[: len(names) - 1], None], strict=True)
    has_pond = random.random() < 0.3
    left, right = (0.6, 0.6) if has_pond else (-0.2, random.uniform(-0.2, 0.4))
    return fesr.Case(
        geometry={"ground": ground, "base": -0.6 * height},
        materials={name: _material(random, soils[name], height) for name in names},
        layers=[{"material": name, "bottom": bottom} for name, bottom in layers],
        water={"seepage": {"left": left * height, "right": right * height}},
        transient=_weather(random, left * height if has_pond else None, is_harsh),
        lem={"methods": ["spencer"]},
    )


def _material(random: Generator, soil: tuple[float, ...], height: float) -> Tables:
    return {
        "unit_weight": 19,
        "cohesion": height * random.uniform(0.2, 1.2),
        "friction_angle": random.uniform(26, 36),
        "suction_friction_angle": 15,
        "max_suction": 50,
        "permeability": soil[0],
        "permeability_ratio": random.choice([1, 1, 0.2]),
        "compressibility": 1e-4,
        "retention": dict(zip(("alpha", "n", "saturated", "residual"), soil[1:], strict=True)),
    }


def _weather(random: Generator, pond: float | None, is_harsh: bool) -> Tables:
    """Three bursts of rain. Only the first day and the last are asked for."""
    turns, heaviest = np.sort(random.uniform(0, 22, 6)), 2400 if is_harsh else 150
    rain = np.column_stack([turns, random.uniform(10, heaviest, 6) * [1, 0, 1, 0, 1, 0]])
    keys = {"days": [0, 30], "rain": rain, "antecedent_rain": random.choice([0, 1])}
    if pond is None:
        return keys
    fall = random.choice([0, 1]) if is_harsh else random.uniform(2, 20)
    return keys | {"left": [[1, pond], [1 + fall, 0]], "b_bar": 1}


def history_of(case: fesr.Case, level: int) -> History:
    section = build_section(case)
    return solve_transient(section, checked_weather(case, section), level)


def balance_of_harsh(seed: int) -> float | None:
    """`None` if the flow has no answer."""
    try:
        return abs(history_of(storm(seed, is_harsh=True), 2).volumes[-1].error)
    except fesr.NoAnswerError:
        return None


def measure(seed: int) -> Measured:
    """The worst factor by the quick search, against finer flow and against many more times."""
    results = fesr.run(case := storm(seed, is_harsh=False))
    assert results.flow and results.fem and results.lem
    least, history = min(factor for _, factor in results.flow.scan), history_of(case, 2)
    return Measured(
        of_flow=least / _least(case, history_of(case, _FINER), (30.0,)) - 1,
        estimate=results.flow.error_estimate or 0.0,
        of_time=_least(case, history, (30.0,))
        / _least(case, history, (*history.days[::_EVERY].tolist(), 30.0))
        - 1,
        spencer=(results.lem["spencer"].governing.fos or np.nan) / results.fem.governing.srf - 1,
    )


def _least(case: fesr.Case, history: History, days: tuple[float, ...]) -> float:
    scan = Scan(case, history, is_restricted=False)
    scan.worst_days(days)
    return min(each.governing for each in scan.factors.values())
