"""Three solutions of infiltration, against the solver of Richards' equation. Metres and days."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from fesr import Case
from fesr.materials.retention import Retention
from fesr.mesh.generate import generate_mesh
from fesr.mesh.model import GROUND, Mesh
from fesr.prepare.build import build_section
from fesr.typedefs import Floats
from fesr.units import SECONDS_IN_A_DAY
from fesr.water.field import HeadField
from fesr.water.transient.curves import RetentionLaw, tabulate
from fesr.water.transient.newton import Step
from fesr.water.transient.richards import Conditions, Richards, discretise
from fesr.water.transient.stepping import march, steady_state

_TOLERANCE = 1e-3  # of a step, as at normal accuracy
_TERMS = np.arange(1, 400)


class Reading(NamedTuple):
    what: str
    expected: float
    found: float

    @property
    def miss(self) -> float:
        return self.found / self.expected - 1


class Outcome(NamedTuple):
    readings: list[Reading]
    balance: float
    """The water that is not accounted for, over that which entered."""


@dataclass(frozen=True)
class Gardner:
    """Water content and permeability are both exponential, which makes the equation linear."""

    alpha: float
    drainable: float

    def drainable_water(self, suction_head: Floats) -> Floats:
        return self.drainable * self.relative_permeability(suction_head)

    def relative_permeability(self, suction_head: Floats) -> Floats:
        return np.exp(-self.alpha * suction_head)


def srivastava_yeh() -> Outcome:
    """Srivastava and Yeh (1991): heavier rain on a column of 1 m over a water table."""
    alpha, permeability, before, after = 10.0, 0.24, 0.1, 0.9
    mesh, model = _box(0.04, 1.0, 0.01, Gardner(alpha, 0.34), permeability)
    top, at_base = mesh.tagged(GROUND), mesh.points[:, 1] < 1e-6
    width = np.bincount(
        top.ravel(), np.repeat(np.ptp(mesh.points[top, 0], axis=1) / 2, 2), len(at_base)
    )

    def raining(rate: float) -> Conditions:
        return Conditions(
            np.where(at_base, 0.0, np.inf), at_base, rate * permeability * width.astype(float)
        )

    def exact(height: float, day: float) -> float:
        z, length, time = alpha * height, alpha, alpha * permeability * day / 0.34
        roots = np.array([_root(n, length) for n in _TERMS.tolist()])
        terms = np.sin(roots * z) * np.sin(roots * length) * np.exp(-(roots**2) * time)
        series = (terms / (1 + length / 2 + 2 * roots**2 * length)).sum()
        decay = 4 * (after - before) * np.exp((length - z) / 2 - time / 4) * series
        return float(np.log(after - (after - 1) * np.exp(-z) - decay) / alpha)

    start = steady_state(model, -mesh.points[:, 1], raining(before))
    days = np.array([5, 10, 20, 40]) / 24
    steps = dict(march(model, start, lambda day: raining(after), days, _TOLERANCE))
    places = [(0.02, height) for height in (1.0, 0.75, 0.5, 0.25)]
    return Outcome(list(_heads(mesh, steps, days, places, exact)), _balance(steps))


def _root(number: int, length: float) -> float:
    """Of tan(λL) + 2λ = 0."""
    ends = np.array([number - 0.5, number]) * np.pi / length
    return float(brentq(lambda x: np.sin(x * length) + 2 * x * np.cos(x * length), *ends))


def tracy() -> Outcome:
    """Tracy (2006): a dry square, wetted from the middle of its top."""
    side, alpha, permeability = 15.24, 0.328, 1e-5 * SECONDS_IN_A_DAY
    mesh, model = _box(side, side, side / 60, Gardner(alpha, 0.3), permeability)
    (x, y), dry = mesh.points.T, np.exp(-alpha * side)
    on_rim = np.isin(np.arange(len(x)), mesh.edges)
    wetting = (y > side - 1e-6) * np.maximum(np.sin(np.pi * x / side), 0.0)
    held = np.where(on_rim, np.log(dry + (1 - dry) * wetting) / alpha, np.inf)

    def exact(z: float, day: float) -> float:
        capacity, beta = alpha * 0.3 / permeability, np.hypot(alpha / 2, np.pi / side)
        waves = _TERMS * np.pi / side
        rates = (beta**2 + waves**2) / capacity
        series = ((-1.0) ** _TERMS * waves / rates * np.sin(waves * z) * np.exp(-rates * day)).sum()
        shape = np.sinh(beta * z) / np.sinh(beta * side) + 2 / (side * capacity) * series
        return float(np.log(dry + (1 - dry) * np.exp(alpha * (side - z) / 2) * shape) / alpha)

    days, rim = np.array([5e4, 2e5, 1e7]) / SECONDS_IN_A_DAY, Conditions(held, on_rim, 0 * x)
    steps = dict(march(model, np.full(len(x), -side), lambda day: rim, days, _TOLERANCE))
    places = [(side / 2, side * fraction) for fraction in (0.9, 0.75, 0.5, 0.25)]
    return Outcome(list(_heads(mesh, steps, days, places, exact)), _balance(steps))


def celia() -> Outcome:
    """Celia, Bouloutas and Zarba (1990): a sharp front in a dry column of sand, after one day.

    The paper gives a plot. These values are from a separate program, with 1,000 cells.
    """
    sand = Retention(alpha=3.35, n=2, saturated=0.368, residual=0.102)
    mesh, model = _box(0.02, 1.0, 0.005, sand, 9.22e-5 * SECONDS_IN_A_DAY)
    y = mesh.points[:, 1]
    held = np.select([y > 1 - 1e-6, y < 1e-6], [-0.75, -10.0], np.inf)
    rim = Conditions(held, held < np.inf, 0 * y)
    steps = dict(march(model, np.full(len(y), -10.0), lambda day: rim, np.ones(1), _TOLERANCE))
    depths = np.linspace(0, 1, 1001)
    head = HeadField(mesh, steps[1.0].pressure_head)(np.array(0.01), 1 - depths)
    known = {0.1: -0.769, 0.2: -0.803, 0.3: -0.867, 0.4: -1.005, 0.5: -1.429}
    readings = [
        *(
            Reading(f"head {z} m down", x, float(np.interp(z, depths, head)))
            for z, x in known.items()
        ),
        Reading("depth of the front", 0.565, float(depths[np.argmax(head < -5)])),
        Reading("water gained", 0.0411, sum(each.stored for each in steps.values()) / 0.02),
    ]
    return Outcome(readings, _balance(steps))


def _box(
    width: float, height: float, size: float, law: RetentionLaw, permeability: float
) -> tuple[Mesh, Richards]:
    geometry = {"ground": [[0, height], [width, height]], "base": 0}
    case = Case(geometry=geometry, materials={"soil": {"unit_weight": 20, "elastic": True}})
    mesh = generate_mesh(build_section(case), lambda x, y: size)
    each, curves = np.array([permeability]), tabulate([law], np.array([1e-6]), 1.0)
    return mesh, discretise(mesh, np.zeros(len(mesh.triangles), int), each, each, curves)


def _heads(
    mesh: Mesh,
    steps: dict[float, Step],
    days: Floats,
    places: Sequence[tuple[float, float]],
    exact: Callable[[float, float], float],
) -> Iterator[Reading]:
    for day in days.tolist():
        heads = HeadField(mesh, steps[day].pressure_head)(*np.transpose(places))
        for (_, y), head in zip(places, heads.tolist(), strict=True):
            yield Reading(f"head at {y:.3g} m on day {day:.3g}", exact(y, day), head)


def _balance(steps: dict[float, Step]) -> float:
    net = sum(x.inflow.sum() * x.duration - x.stored for x in steps.values())
    return float(abs(net) / sum(np.maximum(x.inflow, 0).sum() * x.duration for x in steps.values()))


SOLUTIONS = {
    "Srivastava and Yeh (1991)": srivastava_yeh,
    "Tracy (2006)": tracy,
    "Celia and others (1990)": celia,
}
