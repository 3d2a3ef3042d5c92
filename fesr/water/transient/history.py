"""The water of a section at every step in time, and as the solvers take it on any day."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fesr.mesh.model import Mesh
from fesr.section.model import Groundwater
from fesr.section.polylines import elevation
from fesr.typedefs import Floats
from fesr.water.field import HeadField
from fesr.water.phreatic import water_table
from fesr.water.transient.weather import MeshRim

_DEPTHS = 4.0 ** np.arange(-3, 1)  # of the model's height, between the bands that are watched
_NOTABLE_SUCTION = 0.2  # of that height; more is as good as dry


class Volumes(NamedTuple):
    """As in `WaterBalance`."""

    rain: float = 0.0
    runoff: float = 0.0
    inflow: float = 0.0
    outflow: float = 0.0
    stored: float = 0.0
    error: float = 0.0


@dataclass(frozen=True)
class History:
    rim: MeshRim
    days: Floats
    """Day 0, and the end of every step."""
    pressure_head: np.ndarray
    """(days, nodes), in single precision since a long record has thousands of steps."""
    volumes: tuple[Volumes, ...]

    @property
    def mesh(self) -> Mesh:
        return self.rim.mesh

    def volumes_on(self, day: float) -> Volumes:
        return self.volumes[int(np.searchsorted(self.days, day))]

    def head_on(self, day: float) -> Floats:
        after = max(int(np.searchsorted(self.days, day)), 1)
        fraction = np.interp(day, self.days[after - 1 : after + 1], [0, 1])
        return np.array([1 - fraction, fraction]) @ self.pressure_head[after - 1 : after + 1]

    def groundwater(self, day: float) -> Groundwater:
        section, head, triangles = self.rim.section, self.head_on(day), self.mesh.triangles
        # Ground from which rain runs off is at zero pressure, though the soil under it may be dry.
        is_wet = np.zeros(len(head), bool)
        is_wet[triangles[(head[triangles] > section.tolerance).any(axis=1)]] = True
        without_film = np.where(is_wet, head, head - 2 * section.tolerance)
        surface = water_table(section, self.mesh, without_film, self.rim.reservoirs(day))
        return Groundwater(
            phreatic_surface=surface,
            pond_level=surface,
            pressure_head=HeadField(self.mesh, head),
            is_smooth=False,
        )

    @property
    def peak_days(self) -> list[float]:
        """On which the water is highest at some depth."""
        return list(self.days[np.unique(self._excess_heads.argmax(axis=1))].tolist())

    def spread_days(self, count: int) -> list[float]:
        """Ends of steps, closest together where the water changes most."""
        moved = np.append(0.0, np.abs(np.diff(self._excess_heads)).sum(axis=0).cumsum())
        way = self.days / self.days[-1] + 2 * moved / (moved[-1] or 1.0)
        steps = np.searchsorted(way, np.linspace(0, 1, count) * way[-1])
        return list(self.days[np.unique(steps)].tolist())

    @cached_property
    def _excess_heads(self) -> Floats:
        """(bands of depth, days): the mean pressure head, less that of any pond above."""
        x, y = self.mesh.points.T
        height = np.ptp(y)
        band = np.searchsorted(height * _DEPTHS, elevation(self.rim.section.ground, x) - y)
        counts = np.maximum(np.bincount(band), 1)
        excess = (
            np.maximum(head - self.rim.pond_depth(day), -_NOTABLE_SUCTION * height)
            for day, head in zip(self.days.tolist(), self.pressure_head, strict=True)
        )
        return np.transpose([np.bincount(band, each) / counts for each in excess])
