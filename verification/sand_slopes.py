"""Seeded ordinary jobs with cohesionless soil at the surface, and the four of `sand/`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.random import Generator

from fesr import Case, load_case
from verification.random_slopes import Tables, material, mirrored, one_face

KINDS = ("bare slope", "fill on other soil", "nailed face")


def sand_job(name: str, values: Mapping[str, Any] | None = None) -> Case:
    return load_case(Path(__file__).parent / "sand" / f"{name}.toml", values)


def sand_slope(seed: int) -> Case:
    """The seeds take the kinds in turn. Three in four have a load, and half have water."""
    random, kind = np.random.default_rng(seed), KINDS[seed % len(KINDS)]
    height = round(random.uniform(4, 14), 2)
    angle = random.uniform(60, 90) if kind == "nailed face" else random.uniform(18, 38)
    ground = one_face(height, angle)
    crest = ground[2][0]
    tables: Tables = {
        "title": f"Sand slope {seed}: {kind}",
        "geometry": {"ground": ground, "base": -1.2 * height},
        "materials": {"sand": material(random, 0.0, random.uniform(30, 42))},
    }
    if kind == "fill on other soil" or (kind == "nailed face" and random.random() < 0.5):
        tables["materials"]["foundation"] = _foundation(random, height)
        tables["layers"] = [{"material": "sand", "bottom": 0}, {"material": "foundation"}]
    if kind == "nailed face":
        tables["nails"] = [_nails(random, height)]
    if random.random() < 0.75:
        strip = crest + np.cumsum([random.uniform(0.5, 3), random.uniform(2, 12)])
        tables["loads"] = [{"x": strip.round(2), "pressure": round(random.uniform(10, 40), 1)}]
    if random.random() < 0.5:
        tables["water"] = {"table": _water_table(random, ground, kind != "nailed face")}
    case = Case(**tables)
    return mirrored(case) if random.random() < 0.5 else case


def _foundation(random: Generator, height: float) -> Tables:
    if random.random() < 0.5:
        return material(random, height * random.uniform(4, 9), 0.0)
    return material(random, random.uniform(0, 10), random.uniform(22, 34))


def _nails(random: Generator, height: float) -> Tables:
    rows = round(height / random.uniform(1.2, 1.8))
    return {
        "elevations": (height * (np.arange(rows) + 0.5) / rows).round(3),
        "length": round(height * random.uniform(0.7, 1.2), 2),
        "inclination": round(random.uniform(10, 20), 1),
        "spacing": round(random.uniform(1.2, 1.8), 2),
        "tensile_capacity": round(height * random.uniform(15, 30), 1),
        "bond_strength": round(random.uniform(25, 60), 1),
        "application": "active" if random.random() < 0.3 else "passive",
    }


def _water_table(random: Generator, ground: list[list[float]], may_pond: bool) -> Any:
    """A pond at the toe, or a table from under the toe that rises into the slope."""
    (left, _), (right, height) = ground[0], ground[-1]
    if may_pond and random.random() < 0.3:
        return round(height * random.uniform(0.1, 0.6), 2)
    low, high = -height * random.uniform(0.0, 0.2), height * random.uniform(0.1, 0.6)
    return np.round([[left, low], [0, low], [right, high]], 2)


def faced_wall(seed: int) -> Case:
    """A nailed face with a facing, from too weak to too strong to yield.

    Half are in sand with no load, and half have cohesion. So few have a local failure, of which
    alone the bounds would then speak.
    """
    case, random = sand_slope(len(KINDS) * seed + 2), np.random.default_rng([seed, 1])
    moment = round(float(np.exp(random.uniform(np.log(1.5), np.log(30)))), 1)
    values: Tables = {"title": f"Faced wall {seed}"}
    values["facing"] = {"thickness": random.choice([0.1, 0.15, 0.2]), "moment_capacity": moment}
    if seed % 2:
        return case.with_values(values | {"loads": []})
    return case.with_values(values | {"materials.sand.cohesion": round(random.uniform(2, 10), 1)})
