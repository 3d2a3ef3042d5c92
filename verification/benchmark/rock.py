"""How much longer Hoek-Brown rock takes to solve than the Mohr-Coulomb line that is fitted to it.

python -m verification.benchmark.rock
"""

import math
import time
from collections.abc import Callable

import numpy as np

import fesr
from verification.page import table
from verification.strength import modelled_slope

_SLOPES = 16


def main() -> None:
    rocks = [modelled_slope("hoek_brown", seed) for seed in range(_SLOPES)]
    pairs = [(case, with_fitted_line(case)) for case in rocks]
    rows = []
    for name, solve in (("fem", fesr.run_fem), ("lem", fesr.run_lem), ("run", fesr.run)):
        solve(rocks[0])  # so that no slope pays for loading compiled code
        seconds = np.array([[_seconds(solve, case) for case in pair] for pair in pairs])
        ratios = np.divide(*seconds.T)
        cells = *np.median(seconds, axis=0), np.median(ratios), ratios.max()
        rows.append([f"`{name}`", *(f"{value:.2f}" for value in cells)])
    header = ["Solve", "Hoek-Brown, s", "Mohr-Coulomb, s", "Median ratio", "Greatest ratio"]
    print(table(header, rows))


def with_fitted_line(case: fesr.Case) -> fesr.Case:
    """By least squares, up to half the vertical stress at the toe."""
    rock = case.materials["main"]
    curve, height = rock.curve(), np.ptp(np.array(case.geometry.ground)[:, 1])
    assert curve is not None
    normal = np.linspace(0, rock.unit_weight * height / 2, 20)
    slope, cohesion = np.polyfit(normal, np.interp(normal, curve.normal, curve.shear), 1)
    line = {"cohesion": cohesion, "friction_angle": math.degrees(math.atan(slope))}
    return case.with_values({"materials.main": {"unit_weight": rock.unit_weight, **line}})


def _seconds(solve: Callable[[fesr.Case], object], case: fesr.Case) -> float:
    start = time.perf_counter()
    solve(case)
    return time.perf_counter() - start


if __name__ == "__main__":
    main()
