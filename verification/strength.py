"""Check seeded slopes in each strength model, with bedding, and under inclined loads."""

import sys
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from fesr import Case
from verification.random_slopes import Tables, material, mirrored, one_face
from verification.seeded import check_kinds


def modelled_slope(kind: str, seed: int) -> Case:
    """Half of them are capped by a Mohr-Coulomb soil, so that two models meet."""
    random = np.random.default_rng([seed, list(KINDS).index(kind)])
    is_rock = kind in ("hoek_brown", "bedding")
    height = round(random.uniform(10, 60) if is_rock else random.uniform(4, 15), 1)
    angle = random.uniform(35, 80) if is_rock else random.uniform(18, 50)
    ground = one_face(height, angle)
    left, _, crest, right = (x for x, _ in ground)
    tables: Tables = {
        "title": f"Slope {seed} with {kind}",
        "geometry": {
            "ground": ground,
            "base": round(-height * random.uniform(0.5, 1.2), 1),
        },
        "materials": {"main": KINDS[kind](random, height)},
        "layers": [{"material": "main"}],
    }
    if random.random() < 0.5:
        tables["materials"]["cap"] = material(random, height * random.uniform(1, 2.5), 30)
        tables["layers"].insert(0, {"material": "cap", "bottom": round(0.75 * height, 1)})
    if random.random() < 0.4:
        level = round(height * random.uniform(0.1, 0.6), 2)
        tables["water"] = {"table": [[left, -0.5], [0, -0.5], [right, level]]}
    if random.random() < 0.2:
        tables["seismic"] = {"kh": 0.1}
    if kind == "inclined load":
        tables["loads"] = [_inclined_load(random, height, crest)]
    case = Case(**tables)
    return mirrored(case) if random.random() < 0.5 else case


def _rock(random: Generator, height: float) -> Tables:
    return {
        "model": "hoek_brown",
        "unit_weight": 24,
        "ucs": round(24 * height * 10 ** random.uniform(0.5, 1.6)),
        "gsi": round(random.uniform(15, 60)),
        "mi": round(random.uniform(5, 25)),
        "disturbance": float(random.choice([0, 0.7, 1])),
    }


def _power(random: Generator, height: float) -> Tables:
    b = round(random.uniform(0.55, 0.92), 2)
    a = random.uniform(0.45, 0.9) * (6 * height) ** (1 - b)
    tension = round(random.uniform(0, 3), 2) if random.random() < 0.5 else 0
    return {"model": "power", "unit_weight": 19, "a": round(a, 3), "b": b, "d": tension}


def _table(random: Generator, height: float) -> Tables:
    pieces = int(random.integers(2, 7))
    normal = np.linspace(0, 15 * height, pieces + 1)
    slopes = np.tan(np.radians(np.linspace(random.uniform(30, 42), random.uniform(8, 22), pieces)))
    shear = np.cumsum([random.uniform(2, 10), *(slopes * np.diff(normal))])
    return {"model": "table", "unit_weight": 19, "envelope": np.c_[normal, shear].round(2).tolist()}


def _clay(random: Generator, height: float) -> Tables:
    return {
        "model": "shansep",
        "unit_weight": 17,
        "strength_ratio": round(random.uniform(0.2, 0.3), 2),
        "ocr": round(random.uniform(1, 3), 1),
        "minimum_strength": round(height * random.uniform(1, 3), 1),
    }


def _bedded(random: Generator, height: float) -> Tables:
    bed = {
        "dip": round(random.uniform(-80, 60)),
        "cohesion": round(height * random.uniform(0.2, 1.5), 1),
        "friction_angle": round(random.uniform(18, 32)),
        "spread": int(random.choice([0, 0, 5])),
    }
    return material(random, height * random.uniform(2, 6), 38) | {"bedding": [bed]}


def _soil(random: Generator, height: float) -> Tables:
    return material(random, height * random.uniform(1.5, 3), random.uniform(5, 30))


def _inclined_load(random: Generator, height: float, crest: float) -> Tables:
    start = round(crest + height * random.uniform(0.05, 0.4), 1)
    return {
        "x": [start, round(start + height * random.uniform(0.2, 0.8), 1)],
        "pressure": round(height * random.uniform(2, 7)),
        "inclination": round(random.uniform(-25, 15)),
    }


KINDS: dict[str, Callable[[Generator, float], Tables]] = {
    "hoek_brown": _rock,
    "power": _power,
    "table": _table,
    "shansep": _clay,
    "bedding": _bedded,
    "inclined load": _soil,
}

if __name__ == "__main__":
    sys.exit(check_kinds("modelled", "With", KINDS, modelled_slope))
