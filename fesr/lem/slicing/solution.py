"""What comes of solving a surface: its factor, or why it has none."""

from enum import IntEnum
from typing import NamedTuple

TOLERANCE = 1e-7
"""On the relative size of the last step of an iteration."""


class Status(IntEnum):
    OK = 0
    MISSES_GROUND = 1
    SEVERAL_MASSES = 2
    BELOW_BASE = 3
    ENTERS_ELASTIC = 4
    NOT_A_CIRCLE = 5
    NO_DRIVE = 6
    HELD_BY_SUPPORTS = 7
    LIFTS_OFF = 8
    NO_CONVERGENCE = 9
    NO_BALANCE = 10


class Solution(NamedTuple):
    status: Status
    factor: float
    """The factor at which the slices are in equilibrium."""
    correction: float
    """An empirical multiplier on the factor; 1 for most methods."""
    inclination: float
    """Of the forces between slices, in radians, at its greatest; NaN by Correia's method."""


REASONS = {
    Status.MISSES_GROUND: "the surface cuts off no soil",
    Status.SEVERAL_MASSES: "the surface comes out of the ground between its ends",
    Status.BELOW_BASE: "the surface goes below the base of the model",
    Status.ENTERS_ELASTIC: "the surface passes through an elastic material",
    Status.NOT_A_CIRCLE: "the method takes moments about a centre, so it needs a circle",
    Status.NO_DRIVE: "nothing drives the soil along the surface",
    Status.HELD_BY_SUPPORTS: "active supports alone exceed the driving force: there is no factor",
    Status.LIFTS_OFF: (
        "the soil lifts off: water pressure or other loads leave no effective stress on its base"
    ),
    Status.NO_BALANCE: "no factor balances the forces at these slopes of the side forces",
    Status.NO_CONVERGENCE: (
        "no inclination of the forces between slices satisfies both force and moment equilibrium"
    ),
}
