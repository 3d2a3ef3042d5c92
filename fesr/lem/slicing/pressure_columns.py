"""Where columns must end, for a field of pore pressure to be nearly linear across each.

Every column that a surface crosses is one more slice, so a search pays for each.
"""

import numpy as np

from fesr.section.model import Section
from fesr.section.polylines import just_inside, strips_between
from fesr.typedefs import Floats

_SMOOTH_COLUMNS, _MOST_COLUMNS = 80, 200
_DEPTHS = np.linspace(0, 1, 9)[1:] ** 2  # down each cell
_MISFIT = 0.02  # of the shear strength, at the worst point. It moves a factor by about 0.2%


def pressure_edges(section: Section) -> Floats:
    edges = section.columns.x
    if section.water is None or section.water.is_smooth:
        return np.linspace(edges[0], edges[-1], _SMOOTH_COLUMNS + 1)
    sides = just_inside(strips_between(edges), section.tolerance)
    counts = np.round(np.diff(edges) / np.ptp(edges) * _MOST_COLUMNS).astype(int) + 1
    stations = [np.linspace(x[0], x[1], count) for x, count in zip(sides, counts, strict=True)]
    lost, left = _weakening(section, np.concatenate(stations))
    scale = np.maximum(np.maximum(left, 0.1 * np.abs(lost)), 1e-300)
    kept = []
    for x, rows in zip(stations, np.split(np.arange(len(lost)), counts.cumsum()), strict=False):
        kept += x[_bends(lost[rows] / scale[rows].mean(axis=0))].tolist()
    return np.array(kept)


def _weakening(section: Section, x: Floats) -> Floats:
    """(2, x, points down its column): the strength that water takes, and that which is left."""
    column, levels = section.columns.levels(x)
    y = levels[:, :-1, None] + np.diff(levels, axis=1)[..., None] * _DEPTHS
    across, y, soil = np.broadcast_arrays(
        x[:, None, None], y, section.columns.soil[column, :, None]
    )
    found, is_soil = np.zeros((2, *y.shape)), soil >= 0
    found[:, is_soil] = section.strength_lost_to_water(across[is_soil], y[is_soil], soil[is_soil])
    return found.reshape(2, len(x), -1)


def _bends(values: Floats) -> list[int]:
    """The rows that Douglas and Peucker's simplification keeps, between the first and the last."""
    straight = np.linspace(values[0], values[-1], len(values))
    misfit = np.abs(values - straight).max(axis=1)
    if misfit[worst := int(misfit.argmax())] <= _MISFIT:
        return []
    return [*_bends(values[: worst + 1]), worst, *(worst + at for at in _bends(values[worst:]))]
