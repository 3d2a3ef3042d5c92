"""The methods of slices on a bare table, such as one drawn up by hand."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from fesr.case.messages import suggestion
from fesr.errors import InputError
from fesr.lem.methods.choice import CIRCLES_ONLY, GIVEN_SLOPES, METHODS, solve_slices
from fesr.lem.results.forces import SOLVED_COLUMNS
from fesr.lem.results.report import as_result, report_slices
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.slices import SLICE
from fesr.results.lem import LemResult
from fesr.typedefs import Floats

_REQUIRED = ("width", "weight", "base_angle", "cohesion", "friction_angle")
_OPTIONAL = ("pore_pressure", "vertical_load", "horizontal_load", "load_moment")
_DERIVED = ("slice", "x", "y", "moment_x", "moment_y", "base_length", *SOLVED_COLUMNS)
_RANGES = {
    "width": ("above 0", lambda value: value > 0),
    "weight": ("0 or more", lambda value: value >= 0),
    "base_angle": ("between -90 and 90 degrees", lambda value: np.abs(value) < 90),
    "cohesion": ("0 or more", lambda value: value >= 0),
    "friction_angle": ("from 0 to below 90 degrees", lambda value: (value >= 0) & (value < 90)),
}


def solve_slice_table(
    table: Mapping[str, ArrayLike], method: str = "bishop", *, radius: float | None = None
) -> LemResult:
    """The factor of safety of slices given by column, in order along the surface.

    Args:
        table: `width`, `weight`, `base_angle` (positive where the weight drives the slide),
            `cohesion` and `friction_angle`, and optionally `pore_pressure`, `vertical_load`,
            `horizontal_load` and `load_moment`. A single number stands for every slice.
        method: As in `lem.methods`. Ordinary and Bishop take the bases to lie on a circle.
        radius: Of that circle; needed only if there is a `load_moment`.

    Returns:
        The factor `fos`, and `slices`, which is such a table with the solved forces added.

    Examples:
        >>> table = {"width": 2, "weight": [40, 90], "base_angle": 30, "cohesion": 0}
        >>> round(fesr.solve_slice_table(table | {"friction_angle": 30}).fos, 3)
        1.0
    """
    if method not in METHODS:
        raise InputError(f"method: there is no method {method!r}; {suggestion(method, METHODS)}")
    if METHODS[method] in GIVEN_SLOPES:
        raise InputError(f"method: {method} needs the slope of the ground, which a table lacks")
    columns = _checked(table)
    slices = _slices(columns)
    if METHODS[method] in CIRCLES_ONLY:
        if radius is None and columns["load_moment"].any():
            raise InputError(f"radius: {method} needs it to take load_moment into account")
        if radius is not None and not 0 < radius < np.inf:
            raise InputError(f"radius: must be above 0, not {radius}")
        slices["x"], slices["y"] = (radius or 1) * slices["sin"], -(radius or 1) * slices["cos"]
    solution, _ = solve_slices(slices, METHODS[method], (0.0, 0.0))
    return as_result(report_slices(slices, solution, METHODS[method]))


def _checked(table: Mapping[str, ArrayLike]) -> dict[str, Floats]:
    known = _REQUIRED + _OPTIONAL
    for name in table:
        if name not in known + _DERIVED:
            raise InputError(f"{name}: is not a column of a slice table; {suggestion(name, known)}")
    if missing := [name for name in _REQUIRED if name not in table]:
        raise InputError(f"the slice table needs the columns {', '.join(missing)}")
    columns = {name: _numbers(name, table.get(name, 0.0)) for name in known}
    count = max(len(column) for column in columns.values())
    for name, column in columns.items():
        if len(column) not in (1, count):
            raise InputError(f"{name}: has {len(column)} values for {count} slices")
    return {name: np.broadcast_to(column, count) for name, column in columns.items()}


def _numbers(name: str, values: ArrayLike) -> Floats:
    try:
        column = np.atleast_1d(np.asarray(values, dtype=float))
    except (TypeError, ValueError):
        column = np.zeros(0)
    if column.ndim != 1 or not len(column):
        raise InputError(f"{name}: must be a number or a list of numbers")
    expected, is_allowed = _RANGES.get(name, ("a finite number", np.isfinite))
    if len(wrong := np.flatnonzero(~(np.isfinite(column) & is_allowed(column)))):
        raise InputError(
            f"{name}: must be {expected}; slice {wrong[0] + 1} has {column[wrong[0]]:g}"
        )
    return column


def _slices(columns: dict[str, Floats]) -> Records:
    """Join the bases end to end, starting from the lower end, where they are least steep."""
    if columns["base_angle"][0] > columns["base_angle"][-1] + 1e-6:
        columns = {name: column[::-1] for name, column in columns.items()}
    width, angle = columns["width"], np.radians(columns["base_angle"])
    rise = width * np.tan(angle)
    slices = np.zeros(len(width), SLICE)
    slices["right"], slices["bottom_right"] = np.cumsum(width), np.cumsum(rise)
    slices["left"], slices["bottom_left"] = slices["right"] - width, slices["bottom_right"] - rise
    slices["x"], slices["y"] = slices["left"] + width / 2, slices["bottom_left"] + rise / 2
    slices["cos"], slices["sin"] = np.cos(angle), np.sin(angle)
    slices["length"] = np.hypot(width, rise)
    slices["friction"] = np.tan(np.radians(columns["friction_angle"]))
    slices["vertical"] = columns["weight"] + columns["vertical_load"]
    slices["horizontal"], slices["moment"] = columns["horizontal_load"], columns["load_moment"]
    for name in ("weight", "cohesion", "pore_pressure"):
        slices[name] = columns[name]
    return slices
