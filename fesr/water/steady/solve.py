"""Steady seepage between the water levels at the two sides of a section."""

from dataclasses import dataclass

import numpy as np
import shapely

from fesr.case.actions import Seepage
from fesr.errors import InputError
from fesr.section.model import Groundwater, Section
from fesr.section.polylines import elevation, point_along
from fesr.typedefs import Floats
from fesr.water.field import HeadField
from fesr.water.phreatic import water_table
from fesr.water.reservoirs import find_reservoirs
from fesr.water.steady.flow import steady_flow


@dataclass(frozen=True)
class _PressureHead:
    """Dry soil has no head of its own, so it takes that of the nearest point of the free surface.

    Lines of equal head meet that surface at right angles. Under a slope, the suction of still water
    would be too great by 1 / cos² of the slope.
    """

    head: HeadField
    surface: Floats
    has_suction: bool

    def __call__(self, x: Floats, y: Floats) -> Floats:
        x, y = np.broadcast_arrays(x, y)
        head = np.maximum(self.head(x, y) - y, 0.0)
        if not self.has_suction:
            return head
        is_dry = (head == 0) & (y > elevation(self.surface, x))
        along = shapely.LineString(self.surface).project(shapely.points(x[is_dry], y[is_dry]))
        suction = np.zeros(y.shape)
        suction[is_dry] = np.maximum(y[is_dry] - point_along(self.surface, along)[:, 1], 0.0)
        return head - suction


def solve_seepage(section: Section, levels: Seepage) -> Groundwater:
    """The water in a section that has none yet. With no permeabilities, all soils are alike."""
    reservoirs = find_reservoirs(section, levels)
    given = _permeability(section)
    permeability = np.ones(len(section.soils)) if given is None else given
    flow = steady_flow(section, permeability, reservoirs)
    surface = water_table(section, flow.mesh, flow.pressure_head, reservoirs)
    has_suction = any(all(soil.suction) for soil in section.soils)
    return Groundwater(
        phreatic_surface=surface,
        pond_level=surface,
        pressure_head=_PressureHead(HeadField(flow.mesh, flow.head), surface, has_suction),
        discharge=None if given is None else flow.discharge,
    )


def _permeability(section: Section) -> Floats | None:
    present = [section.soils[index] for index in sorted({zone.soil for zone in section.zones})]
    missing = [soil.name for soil in present if soil.permeability is None]
    if len(missing) == len(present):
        return None
    if missing:
        raise InputError(
            f"materials.{missing[0]}.permeability: needed for seepage, as other materials give one"
        )
    return section.soil_property("permeability")
