"""Check seeded slopes with geosynthetics, anchors or piles: the SRF against bounds and slices."""

import sys
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from fesr import Case
from verification.random_slopes import Tables, material, mirrored, one_face
from verification.seeded import check_kinds


def supported_slope(kind: str, seed: int) -> Case:
    """Each soil has some cohesion, or the bounds would speak only of a local failure."""
    random = np.random.default_rng([seed, list(KINDS).index(kind)])
    height = round(random.uniform(4, 12), 1)
    angle = random.uniform(20, 35) if kind == "piles" else random.uniform(55, 90)
    ground = one_face(height, angle)
    crest = ground[2][0]
    friction = random.uniform(10, 25) if kind == "piles" else random.uniform(26, 38)
    tables: Tables = {
        "title": f"Slope {seed} with {kind}",
        "geometry": {"ground": ground, "base": -1.5 * height},
        "materials": {
            "soil": material(random, random.uniform(3, 12), friction),
            "foundation": material(random, random.uniform(8, 30), random.uniform(15, 32)),
        },
        "layers": [{"material": "soil", "bottom": 0}, {"material": "foundation"}],
    }
    keys = KINDS[kind](random, height, crest)
    tables[kind] = [keys | {"application": "active" if random.random() < 0.3 else "passive"}]
    if random.random() < 0.4:
        level = round(height * random.uniform(0.1, 0.5), 2)
        tables["water"] = {"table": [[ground[0][0], -0.5], [0, -0.5], [ground[-1][0], level]]}
    if random.random() < 0.2:
        tables["seismic"] = {"kh": 0.1}
    case = Case(**tables)
    return mirrored(case) if random.random() < 0.5 else case


def _sheets(random: Generator, height: float, crest: float) -> Tables:
    count = int(random.integers(5, 13))
    return {
        "elevations": (height * (np.arange(count) + 0.5) / count).round(3),
        "length": round(height * random.uniform(0.5, 1.0), 2),
        "tensile_capacity": round(height**2 / count * random.uniform(2, 10), 1),
        "interaction": round(random.uniform(0.4, 1.0), 2),
        "connection_capacity": 0 if random.random() < 0.25 else None,
    }


def _anchors(random: Generator, height: float, crest: float) -> Tables:
    rows = max(round(height / random.uniform(2, 3.5)), 1)
    return {
        "elevations": (height * (np.arange(rows) + 0.5) / rows).round(3),
        "inclination": round(random.uniform(10, 30), 1),
        "spacing": round(random.uniform(2, 3), 2),
        "free_length": round(height * random.uniform(0.4, 0.9), 2),
        "bond_length": round(height * random.uniform(0.4, 0.7), 2),
        "tensile_capacity": round(height * random.uniform(25, 60)),
        "bond_strength": round(random.uniform(40, 120)),
    }


def _piles(random: Generator, height: float, crest: float) -> Tables:
    diameter = round(random.uniform(0.5, 1.2), 2)
    return {
        "x": round(crest * random.uniform(0.25, 0.75), 2),
        "length": round(height * random.uniform(0.9, 1.6), 1),
        "diameter": diameter,
        "spacing": round(diameter * random.uniform(2, 5), 2),
        "shear_capacity": round(diameter**2 * random.uniform(150, 900)),
        "moment_capacity": round(diameter**3 * random.uniform(500, 3000)),
    }


KINDS: dict[str, Callable[[Generator, float, float], Tables]] = {
    "geosynthetics": _sheets,
    "anchors": _anchors,
    "piles": _piles,
}

if __name__ == "__main__":
    sys.exit(check_kinds("supported", "Support", KINDS, supported_slope))
