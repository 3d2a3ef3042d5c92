"""The water in and on the ground, as heights of water, whatever its source and its unit weight."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
import shapely

from fesr.section.polylines import elevation
from fesr.typedefs import Floats, Integers


@dataclass(frozen=True)
class Groundwater:
    """Each line runs from side to side of the model."""

    phreatic_surface: Floats
    """Soil below it is saturated."""
    pond_level: Floats
    """Where this is above the ground, open water presses on it."""
    piezometric_line: Floats | None = None
    """The pressure head is the height of this over a point, or else `pressure_head` there."""
    pressure_head: Callable[[Floats, Floats], Floats] | None = None
    discharge: float | None = None
    """Of seepage, per unit width and per second, where the case gives permeabilities."""
    own_lines: Mapping[int, Floats] = field(default_factory=dict)
    """By soil: the line that stands in it for the phreatic surface and the piezometric line."""
    is_corrected: bool = False
    """Whether water flows along each line, so that the head under it is cos² of its height."""
    is_smooth: bool = True
    """Whether elements that are sized for the slope can follow `pressure_head`."""
    measured: shapely.Geometry | None = None
    """The hull of a grid, beyond which `pressure_head` is extrapolated."""
    before_drawdown: "Groundwater | None" = None

    @property
    def lines(self) -> list[Floats]:
        """Every piezometric line."""
        shared = [] if self.piezometric_line is None else [self.piezometric_line]
        return [*shared, *self.own_lines.values()]

    def line_of(self, soil: int) -> Floats | None:
        return self.own_lines.get(soil, self.piezometric_line)

    def head_at(self, x: Floats, y: Floats, soil: Integers, ground: Floats) -> Floats:
        """The pressure head, which is negative in suction."""
        head = np.zeros(np.shape(y))
        if self.pressure_head is not None:
            head = self.pressure_head(x, y)
        elif self.piezometric_line is not None:
            head = self._under(self.piezometric_line, x, y, ground)
        for index, line in self.own_lines.items():
            head = np.where(soil == index, self._under(line, x, y, ground), head)
        return head

    def _under(self, line: Floats, x: Floats, y: Floats, ground: Floats) -> Floats:
        level = elevation(line, x)
        if not self.is_corrected:
            return level - y
        run, rise = np.diff(line, axis=0)[np.diff(line[:, 0]) > 0].T
        piece = np.searchsorted(np.unique(line[:, 0])[1:-1], x, side="right")
        cos_squared = (run**2 / (run**2 + rise**2))[piece]
        # Open water presses with its whole depth, and so does the water just under it.
        pond = np.maximum(level - elevation(ground, x), 0.0)
        return cos_squared * (level - y - pond) + pond
