"""A water table: one line that gives the saturated soil, the ponds and the pore pressure."""

import numpy as np

from fesr.schema import Point
from fesr.section.model import Groundwater
from fesr.section.polylines import crossings, elevation, spanning, vertical_steps
from fesr.typedefs import Floats


def still_water(table: Floats) -> Groundwater:
    return Groundwater(phreatic_surface=table, pond_level=table, piezometric_line=table)


def place_table(line: float | tuple[Point, ...], ground: Floats, slack: float) -> Floats:
    """From side to side. The pond against a vertical face hangs on which side a step is."""
    left, right = ground[[0, -1], 0].tolist()
    faces = vertical_steps(ground)
    if not isinstance(line, tuple) or not len(faces):
        return spanning(line, left, right)
    typed = np.array(line, dtype=float)
    nearest = faces[np.abs(typed[:, :1] - faces).argmin(axis=1)]
    is_on_face = np.abs(typed[:, 0] - nearest) <= slack
    typed[is_on_face, 0] = nearest[is_on_face]
    table = spanning(tuple(map(tuple, typed)), left, right)
    # Where the model ends in a face, the water beyond it still presses on it.
    before = [[left, float(elevation(typed, left, "left"))]] if left in faces else []
    after = [[right, float(elevation(typed, right))]] if right in faces else []
    table = np.array([*before, *table, *after])
    return table[np.append(True, np.diff(table, axis=0).any(axis=1))]


def capped(table: Floats, level: float) -> Floats:
    """The lower of the two at each x."""
    x = crossings(table, table * [1, 0] + [0, level])
    points = np.column_stack([x, np.full(len(x), level)])
    line = np.minimum(np.insert(table, np.searchsorted(table[:, 0], x), points, 0), [np.inf, level])
    return line[np.append(True, np.diff(line, axis=0).any(axis=1))]
