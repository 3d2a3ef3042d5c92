"""The soil of a model: its outline and zones as tables of a case, and places on its ground."""

import math
from typing import Any

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.io.drawn.body import body_tables
from fesr.io.drawn.shapes import Shape, place, size_of
from fesr.schema import Point
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

_DIGITS = 6  # of the model's size, to which its coordinates are kept
_THINNEST = 1e-5
_SLACK = 1e-3  # of its size: how far a point may miss what it is meant to be on


class Body:
    def __init__(self, shapes: list[Shape]) -> None:
        if not shapes:
            raise InputError("no region has a material")
        for _, polygon in shapes:
            if not polygon.is_valid:
                raise InputError(f"a region is not simple: {shapely.is_valid_reason(polygon)}")
        self.shapes, self.size = shapes, size_of([shape.polygon for shape in shapes])
        if sum(shape.polygon.area for shape in shapes) <= _THINNEST * self.size**2:
            raise InputError(f"the model is {self.size:.3g} across, and holds next to no soil")
        self.slack = _SLACK * self.size
        self._decimals = _DIGITS - math.floor(math.log10(self.size))
        self._drawn = body_tables(shapes)
        self.ground = np.array(self.rounded(self._drawn["geometry"]["ground"]))
        self.base = np.array(self.rounded(self._drawn["geometry"]["base"]))
        self.left, self.right = self.ground[[0, -1], 0].tolist()
        self.polygon = shapely.make_valid(shapely.Polygon([*self.ground, *self.base[::-1]]))

    def tables(self) -> dict[str, Any]:
        regions = [x | {"polygon": self.rounded(x["polygon"])} for x in self._drawn["regions"]]
        geometry = {"ground": self.ground.tolist(), "base": self.level_or_line(self.base)}
        return {"geometry": geometry, "layers": self._drawn["layers"], "regions": regions}

    def rounded(self, lengths: Any) -> Any:
        return (np.round(np.asarray(lengths, dtype=float), self._decimals) + 0.0).tolist()

    def level_or_line(self, line: Floats) -> Any:
        points = self.rounded(line)
        return points[0][1] if len({y for _, y in points}) == 1 else points

    def distance(self, point: Point) -> float:
        """From the ground."""
        return float(shapely.LineString(self.ground).distance(shapely.Point(point)))

    def require_on_ground(self, *points: Point) -> None:
        for point in points:
            if self.distance(point) > self.slack:
                raise InputError(f"{place(point)} is not on the ground")

    def depth(self, line: Floats, x: Any) -> Floats:
        """Of a line below the ground."""
        return elevation(self.ground, x) - elevation(line, x)

    def corners_along(self, *lines: Floats) -> Floats:
        """The x of the corners of the ground and of these, over the width that all share."""
        lines = (self.ground, *lines)
        x = np.concatenate([line[:, 0] for line in lines])
        start, end = max(line[0, 0] for line in lines), min(line[-1, 0] for line in lines)
        return np.unique(x[(start <= x) & (x <= end)])

    def zone(self, material: str) -> shapely.Geometry:
        return shapely.union_all([x.polygon for x in self.shapes if x.material == material])


def left_to_right(points: Any) -> Floats:
    line = np.array(points, dtype=float).reshape(-1, 2)
    if len(line) < 2 or line[0, 0] == line[-1, 0]:
        raise InputError("a line needs at least two points, with different x")
    line = line[::-1] if line[0, 0] > line[-1, 0] else line
    if (backward := np.diff(line[:, 0]) < 0).any():
        raise InputError(f"the line turns back at {place(line[backward.argmax()])}")
    return line


def tidy(value: float) -> float:
    """Without the last digits of arithmetic."""
    return float(f"{value:.7g}") + 0.0
