"""A rigid wedge 10 m high on a thin seam at 45 degrees, and its factor under a known force."""

import math

import numpy as np
from pytest import approx

import fesr
from fesr.bounds.solve import limit_bounds
from fesr.prepare.build import prepare_section

WEIGHT, TAN = 1000, math.tan(math.radians(30))
ROCK = {"unit_weight": 20, "elastic": True, "friction_angle": 30}


def wedge(rock=ROCK, **tables):
    return fesr.Case(
        geometry={"ground": [[-10, 0], [0, 0], [0, 10], [25, 10]], "base": -5},
        materials={"rock": rock, "seam": {"unit_weight": 20, "cohesion": 10, "friction_angle": 30}},
        layers=[{"material": "rock"}],
        regions=[{"material": "seam", "polygon": [[0, 0], [10, 10], [9.99, 10], [0, 0.01]]}],
        surfaces=[{"name": "seam", "points": [[0, 0.005], [9.995, 10]]}],
        lem={"search": "none", "methods": ["janbu"]},
        **tables,
    )


def closed_form(pull, dip=0.0, active=False):
    """`pull` is per unit width, and `dip` is its angle below the horizontal, into the slope."""
    angle, half = math.radians(45 + dip), math.sqrt(0.5)
    along, across = pull * math.cos(angle), pull * math.sin(angle)
    driving, resisting = WEIGHT * half, 10 * 10 / half + WEIGHT * half * TAN
    if active:
        return (resisting + across * TAN) / (driving - along)
    return np.roots([driving, -resisting - along, -across * TAN]).max()


def by_slices(case):
    return fesr.run_lem(case).surfaces["seam"]["janbu"]


def check_every_solver(case, factor):
    """Returns the results of strength reduction and of limit equilibrium."""
    fem, lem = fesr.run_fem(case).fem, by_slices(case)
    assert fem.srf == approx(factor, rel=0.005)
    assert lem.fos == approx(factor, rel=0.002)
    bounds = limit_bounds(prepare_section(case), gap=0.02, most_elements=800)
    assert 0.95 * factor < bounds.lower <= 1.002 * factor
    assert 0.998 * factor <= bounds.upper < 1.05 * factor
    return fem, lem
