"""What a terrain model is, whichever format it came in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from pyproj import CRS

from fesr.typedefs import Floats


class Surface(Protocol):
    """In the file's own units. A point in plan is (easting, northing)."""

    @property
    def extent(self) -> Floats:
        """The south-west and north-east corners of a box round it."""

    def cut(self, start: Floats, end: Floats) -> Floats:
        """Rows of the fraction of the way, rising from 0 to 1, and the elevation or NaN."""

    def cell_length(self, start: Floats, end: Floats) -> float:
        """As a fraction of the way. It is 0 where the surface is not a grid."""


@dataclass(frozen=True)
class MapUnits:
    """What a file states of its coordinates, with None for what it does not."""

    horizontal: float | None = None
    """Metres in one unit, as is `vertical`."""
    vertical: float | None = None
    system: CRS | None = None
    doubt: str = ""
    """Why the units cannot be trusted, unless the case gives them."""

    @property
    def in_degrees(self) -> bool:
        return self.system is not None and self.system.is_geographic


@dataclass(frozen=True)
class Terrain:
    path: Path
    units: MapUnits
    surfaces: Sequence[tuple[str, Callable[[], Surface]]]
    """Each name, with what reads that surface. A grid has one, whose name is empty."""
