"""Seeded slopes of the kinds on which a search or a mesh is most likely to go wrong."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from fesr.case.model import Case
from fesr.typedefs import Floats
from verification.random_slopes import Tables, material, mirrored

_ROCK = {"unit_weight": 24.0, "elastic": True}


def harsh_slope(seed: int) -> Case:
    """A valid case, facing either way. The seeds take the kinds in turn."""
    random = np.random.default_rng(seed)
    kind = kind_of(seed)
    case = Case(title=f"Harsh slope {seed}: {kind}", **_KINDS[kind](random))
    return mirrored(case) if random.random() < 0.5 else case


def kind_of(seed: int) -> str:
    return list(_KINDS)[seed % len(_KINDS)]


def _dipping_seam(random: Generator) -> Tables:
    """A weak seam of 1 to 20 cm, which comes out in the face or passes just under the toe."""
    height, angle = random.uniform(8, 25), random.uniform(25, 60)
    ground = _ground(_face(height, angle))
    level = height * random.uniform(-0.15, 0.4)
    top = _dipping(ground, (max(level, 0) / _tan(angle), level), random.uniform(-3, 18))
    thickness = np.exp(random.uniform(np.log(0.01), np.log(0.2)))
    return {
        "geometry": _geometry(ground, height),
        "materials": {
            "soil": material(random, height * random.uniform(1, 3), random.uniform(25, 38)),
            "seam": material(random, random.uniform(0, 8), random.uniform(8, 18)),
        },
        "layers": _layers(("soil", top), ("seam", top - [0, thickness]), last="soil"),
    }


def _benched_pit(random: Generator) -> Tables:
    """Three to six steep benches in weak rock, with a weaker bed."""
    steps = [(0.0, 0.0)]
    for _ in range(random.integers(3, 7)):
        rise = random.uniform(6, 13)
        steps += [(rise / _tan(random.uniform(55, 80)), rise), (random.uniform(4, 8), 0.0)]
    ground = _ground(np.cumsum(steps[:-1], axis=0))
    height = ground[-1, 1]
    top = _dipping(ground, (0.0, height * random.uniform(0.1, 0.7)), random.uniform(-4, 6))
    return {
        "geometry": _geometry(ground, 0.4 * height),
        "materials": {
            "rock": material(random, random.uniform(60, 200), random.uniform(28, 40)),
            "bed": material(random, random.uniform(20, 50), random.uniform(18, 26)),
        },
        "layers": _layers(("rock", top), ("bed", top - [0, random.uniform(1, 6)]), last="rock"),
    }


def _surveyed_hillside(random: Generator) -> Tables:
    """Rough ground of 30 to 60 points, with a cover of colluvium on stronger soil."""
    count, height = int(random.integers(30, 61)), random.uniform(15, 50)
    x = np.cumsum(random.uniform(0.5, 1.5, count))
    steepness = np.sin(np.pi * x / x[-1]) ** 2 * np.exp(random.normal(0, 0.45, count))
    y = np.cumsum(steepness * np.diff(x, prepend=0))
    x *= height / _tan(random.uniform(12, 22)) / x[-1]
    ground = _ground(np.column_stack([x - x[0], height * (y - y[0]) / (y[-1] - y[0])]), 0.3)
    bottom = ground[np.linspace(0, len(ground) - 1, 12).astype(int)] - [0, random.uniform(2, 7)]
    tables = {
        "geometry": _geometry(ground, 0.4 * height + 5),
        "materials": {
            "colluvium": material(random, random.uniform(3, 12), random.uniform(24, 34)),
            "residual": material(random, random.uniform(20, 60), random.uniform(28, 38)),
        },
        "layers": _layers(("colluvium", bottom), last="residual"),
    }
    if random.random() < 0.5:
        tables["water"] = {"table": _points(ground - [0, random.uniform(1, 5)])}
    return tables


def _crust_over_soft_clay(random: Generator) -> Tables:
    """An embankment, undrained."""
    height = random.uniform(3, 8)
    ground = _ground(_face(height, random.uniform(18, 35)), 5)
    crust, depth = round(random.uniform(0.8, 3), 2), height * random.uniform(1.2, 2.5)
    clay = material(random, height * random.uniform(2.5, 5), 0.0)
    clay |= {"cohesion_gradient": round(random.uniform(0, 2), 2), "cohesion_datum": -crust}
    return {
        "geometry": _geometry(ground, depth),
        "materials": {
            "fill": material(random, random.uniform(2, 20), random.uniform(28, 38)),
            "crust": material(random, random.uniform(30, 70), 0.0),
            "clay": clay,
        },
        "layers": [
            {"material": "fill", "bottom": 0.0},
            {"material": "crust", "bottom": -crust},
            {"material": "clay"},
        ],
    }


def _dipping_rock(random: Generator) -> Tables:
    """A wedge of soil on rock that dips out of the cut, often with traffic behind the crest."""
    height, angle = random.uniform(6, 16), random.uniform(35, 65)
    ground = _ground(face := _face(height, angle), 3)
    foot, dip = height * random.uniform(-0.2, 0.2), angle * random.uniform(0.4, 0.9)
    start = max(foot, 0) / _tan(angle)
    outcrop = min(start + (height - foot) / _tan(dip), 0.9 * ground[-1, 0])
    rock = np.array([[ground[0, 0], foot], [start, foot], [outcrop, height], ground[-1]])
    tables = {
        "geometry": _geometry(ground, 0.5 * height),
        "materials": {
            "soil": material(random, height * random.uniform(0.5, 2), random.uniform(22, 35)),
            "rock": _ROCK,
        },
        "layers": _layers(("soil", rock), last="rock"),
    }
    if random.random() < 0.6:
        left = face[-1, 0] + random.uniform(0.5, 2)
        strip = [round(left, 2), round(left + random.uniform(3, 8), 2)]
        tables["loads"] = [{"x": strip, "pressure": round(random.uniform(10, 40), 1)}]
    return tables


def _gravity_wall(random: Generator) -> Tables:
    """An elastic wall with its foot in the soil, from slender to squat."""
    height = round(random.uniform(3, 8), 2)
    width, embedment = height * random.uniform(0.35, 0.8), height * random.uniform(0.05, 0.25)
    ground = _ground(np.array([[0.0, 0.0], [0.0, height]]), 4)
    heel, top = (width, -embedment), (width * random.uniform(0.4, 1), height)
    wall = np.array([(0, -embedment), heel, top, (0, height)])
    return {
        "geometry": _geometry(ground, 1.5 * height),
        "materials": {
            "backfill": material(random, random.uniform(1, 8), random.uniform(28, 36)),
            "foundation": material(random, random.uniform(8, 40), random.uniform(20, 34)),
            "concrete": _ROCK,
        },
        "layers": [{"material": "backfill", "bottom": 0.0}, {"material": "foundation"}],
        "regions": [{"material": "concrete", "polygon": _points(wall)}],
    }


def _high_water(random: Generator) -> Tables:
    """Two soils, with water that comes out on the face and stands near the crest."""
    height = random.uniform(6, 20)
    ground = _ground(face := _face(height, random.uniform(18, 50)))
    spring = face[-1] * random.uniform(0.4, 0.95)
    level = random.uniform(spring[1], height)
    table = np.array([ground[0], face[0], spring, [face[-1, 0] + height, level]])
    boundary = _dipping(ground, (0.0, height * random.uniform(-0.3, 0.6)), random.uniform(-5, 8))
    soils = [
        material(random, height * random.uniform(0.4, 2), random.uniform(20, 36)) for _ in range(2)
    ]
    return {
        "geometry": _geometry(ground, 0.8 * height),
        "materials": dict(zip(("upper", "lower"), soils, strict=True)),
        "layers": _layers(("upper", boundary), last="lower"),
        "water": {"table": _points(np.vstack([table, [ground[-1, 0], level]]))},
    }


_KINDS: dict[str, Callable[[Generator], Tables]] = {
    "dipping seam": _dipping_seam,
    "benched pit": _benched_pit,
    "surveyed hillside": _surveyed_hillside,
    "crust over soft clay": _crust_over_soft_clay,
    "dipping rock": _dipping_rock,
    "gravity wall": _gravity_wall,
    "high water": _high_water,
}


def _tan(degrees: float) -> float:
    return float(np.tan(np.radians(degrees)))


def _face(height: float, angle: float) -> Floats:
    return np.array([[0.0, 0.0], [height / _tan(angle), height]]).round(3)


def _ground(corners: Floats, margin: float = 2.0) -> Floats:
    """From the toe at the origin to the crest, with level ground of `margin` heights each side."""
    width, height = corners[-1]
    return np.vstack([[-margin * height, 0.0], corners, [width + margin * height, height]]).round(3)


def _dipping(ground: Floats, through: tuple[float, float], dip: float) -> Floats:
    sides = ground[[0, -1], 0]
    return np.column_stack([sides, through[1] + _tan(dip) * (sides - through[0])])


def _geometry(ground: Floats, depth: float) -> Tables:
    return {"ground": _points(ground), "base": round(-depth, 3)}


def _layers(*upper: tuple[str, Floats], last: str) -> list[Tables]:
    layers: list[Tables] = [{"material": name, "bottom": _points(line)} for name, line in upper]
    return [*layers, {"material": last}]


def _points(line: Floats) -> list[list[float]]:
    return [[round(x, 3), round(y, 3)] for x, y in line.tolist()]
