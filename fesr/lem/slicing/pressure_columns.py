"""Where columns must end, for a field of pore pressure to be nearly linear across each.

Every column that a surface crosses is one more slice, so a search pays for each.
"""

import numpy as np

from fesr.section.model import Section
from fesr.section.polylines import just_inside, strips_between
from fesr.typedefs import Floats

_SMOOTH_COLUMNS, _MOST_COLUMNS = 80, 240
_DEPTHS = np.linspace(0, 1, 13)[1:] ** 2  # down each cell
_MISFIT = 0.01  # of the shear strength


def pressure_edges(section: Section) -> Floats:
    edges = section.columns.x
    if section.water is None or section.water.is_smooth:
        return np.linspace(edges[0], edges[-1], _SMOOTH_COLUMNS + 1)
    spacing = np.ptp(edges) / _MOST_COLUMNS
    kept = []
    for column, (left, right) in enumerate(just_inside(strips_between(edges), section.tolerance)):
        x = np.linspace(left, right, round((right - left) / spacing) + 1)
        if len(x) > 2:
            kept += x[_bends(_weakening(section, column, x))].tolist()
    return np.array(kept)


def _weakening(section: Section, column: int, x: Floats) -> Floats:
    """(x, points down the column): the strength that water takes, over the mean that is left."""
    soils = section.columns.soil[column]
    levels = section.columns.levels(x)[1][:, : (soils >= 0).sum() + 1]
    y = levels[:, :-1, None] + np.diff(levels, axis=1)[..., None] * _DEPTHS
    points = np.broadcast_arrays(x[:, None, None], y, soils[soils >= 0, None])
    lost, strength = section.strength_lost_to_water(*(each.ravel() for each in points))
    scale = np.maximum(strength, 0.1 * np.abs(lost)).reshape(len(x), -1).mean(axis=0)
    return lost.reshape(len(x), -1) / np.maximum(scale, 1e-300)


def _bends(values: Floats) -> list[int]:
    """The rows that Douglas and Peucker's simplification keeps, between the first and the last."""
    straight = np.linspace(values[0], values[-1], len(values))
    misfit = np.abs(values - straight).max(axis=1)
    if misfit[worst := int(misfit.argmax())] <= _MISFIT:
        return []
    return [*_bends(values[: worst + 1]), worst, *(worst + at for at in _bends(values[worst:]))]
