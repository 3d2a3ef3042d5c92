"""One line of the section from one surface, or the reason why the two points do not give one."""

from dataclasses import dataclass

import numpy as np
import shapely

from fesr.case.sources import METRES_IN, LineSource
from fesr.errors import InputError
from fesr.io.terrain.model import Surface, Terrain
from fesr.io.terrain.scales import could_be_degrees, find_scales
from fesr.notices import Notice
from fesr.typedefs import Booleans, Floats

_HIGHEST = 20_000.0  # metres. Mine grids add up to 10,000 to their elevations
_GAPS_NAMED = 3


@dataclass(frozen=True)
class Cut:
    """In the case's units."""

    points: Floats
    """With x rising strictly."""
    length: float
    """Between the two points of `along`."""
    cell: float
    """The distance across one cell of a grid, or 0."""
    notices: list[Notice]


def cut_surface(terrain: Terrain, surface: Surface, source: LineSource, unit: str) -> Cut:
    along, extent = np.array(source.along), surface.extent
    if not shapely.LineString(along).intersects(shapely.box(*extent.flat).buffer(1e-6)):
        raise InputError(f"the line lies outside it. {_whereabouts(terrain, extent, along)}")
    scales = find_scales(terrain, source, along, unit)
    left, right = source.x_range or (0.0, scales.length)

    def on_map(x: float) -> Floats:
        return along[0] + x / scales.length * (along[1] - along[0])

    ends = np.array([on_map(left), on_map(right)])
    fractions, elevations = surface.cut(*ends).T
    x, y = left + fractions * (right - left), elevations * scales.vertical
    if gaps := _gaps(x, np.abs(y) * METRES_IN[unit] < _HIGHEST, left, right):
        places = "; ".join(
            f"from x = {start:z.2f} to {end:z.2f} {unit}, "
            f"which is {_written(on_map(start))} to {_written(on_map(end))}"
            for start, end in gaps[:_GAPS_NAMED]
        )
        more = f"; and in {len(gaps) - _GAPS_NAMED} more places" if gaps[_GAPS_NAMED:] else ""
        cause = "The line meets a hole, hidden faces, cells with no data or the edge."
        if not _within(ends, extent):
            cause = _whereabouts(terrain, extent, along)
        raise InputError(
            f"it has no elevations {places}{more}. {cause} Move the line, or keep a part by x_range"
        )
    cell = surface.cell_length(*ends) * (right - left)
    return Cut(np.column_stack([x, y]), scales.length, cell, scales.notices)


def _gaps(x: Floats, known: Booleans, left: float, right: float) -> list[tuple[float, float]]:
    """Each from the last known point to the next."""
    changes = np.flatnonzero(np.diff(np.concatenate([[True], known, [True]])))
    padded = np.concatenate([[left], x, [right]])
    return list(zip(padded[changes[::2]], padded[changes[1::2] + 1], strict=True))


def _whereabouts(terrain: Terrain, extent: Floats, along: Floats) -> str:
    in_degrees = terrain.units.in_degrees
    order = "[longitude, latitude]" if in_degrees else "[easting, northing]"
    covered = f"It lies between {_written(extent[0])} and {_written(extent[1])}, as {order}."
    if _within(along[:, ::-1], extent):
        swapped = ", ".join(str(point) for point in along[:, ::-1].tolist())
        return f"{covered} The points look swapped: try along = [{swapped}]."
    if could_be_degrees(along) != could_be_degrees(extent):
        return f"{covered} Give along in those coordinates."
    return covered


def _within(points: Floats, extent: Floats) -> bool:
    return bool(((points >= extent[0]) & (points <= extent[1])).all())


def _written(point: Floats) -> str:
    """To about a centimetre, whether in metres or degrees."""
    digits = 7 if could_be_degrees(point) else 2
    return str((point.round(digits) + 0.0).tolist())
