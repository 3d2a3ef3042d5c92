"""The water in a section through time, from the steady state of day 0."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fesr.errors import InputError, NoAnswerError
from fesr.mesh.model import Mesh
from fesr.section.model import Groundwater, Section
from fesr.typedefs import Floats, Progress, silent
from fesr.water.field import HeadField
from fesr.water.phreatic import water_table
from fesr.water.steady.solve import solve_seepage
from fesr.water.transient.curves import tabulate
from fesr.water.transient.meshing import flow_mesh
from fesr.water.transient.richards import Richards, discretise
from fesr.water.transient.stepping import Moment, march, steady_state
from fesr.water.transient.weather import MeshRim, Weather, check_levels

_SECONDS_IN_A_DAY = 86_400
_WIDEST_BALANCE = 1e-3
_CAPILLARY_RISE = 0.1  # metres, to which any soil stays saturated


class Resolution(NamedTuple):
    edges_on_ground: int
    tolerance: float
    """Of each step in time."""


class Volumes(NamedTuple):
    """Since day 0, per unit width."""

    rain: float = 0.0
    runoff: float = 0.0
    inflow: float = 0.0
    """From the reservoirs and the sides."""
    outflow: float = 0.0
    """To those, and from seepage faces."""
    stored: float = 0.0

    @property
    def error(self) -> float:
        """What is not accounted for, as a fraction of all that has entered or left the soil."""
        entered = self.rain - self.runoff + self.inflow
        return (entered - self.outflow - self.stored) / (max(entered, self.outflow) or 1.0)


@dataclass(frozen=True)
class History:
    rim: MeshRim
    days: Floats
    """Day 0, and the end of every step."""
    pressure_head: Floats
    """(days, nodes)"""
    volumes: tuple[Volumes, ...]

    @property
    def mesh(self) -> Mesh:
        return self.rim.mesh

    def groundwater(self, index: int) -> Groundwater:
        section, head = self.rim.section, self.pressure_head[index].astype(float)
        reservoirs = self.rim.reservoirs(float(self.days[index]))
        # Ground on which rain runs off is at zero pressure, though the soil under it may be dry.
        triangles = self.mesh.triangles
        is_wet = np.zeros(len(head), bool)
        is_wet[triangles[(head[triangles] > section.tolerance).any(axis=1)]] = True
        without_film = np.where(is_wet, head, head - 2 * section.tolerance)
        surface = water_table(section, self.mesh, without_film, reservoirs)
        return Groundwater(
            phreatic_surface=surface,
            pond_level=surface,
            pressure_head=HeadField(self.mesh, head),
            is_smooth=False,
        )


def solve_transient(
    section: Section, weather: Weather, resolution: Resolution, progress: Progress = silent
) -> History:
    """The section has no water yet, and its values are not factored."""
    check_levels(weather, section)
    steady = solve_seepage(section, weather.start).pressure_head
    assert steady is not None
    mesh = flow_mesh(section, resolution.edges_on_ground)
    model, rim = _model(section, mesh), MeshRim(weather, section, mesh)
    start = steady_state(model, steady(*mesh.points.T), rim(0.0))
    days, heads, volumes = [0.0], [start], [Volumes()]
    at_first = model.water(start)
    for moment in march(model, start, rim, weather.stops, resolution.tolerance):
        progress(f"Flow of water: day {moment.day:.3g} of {weather.given.days[-1]:g}")
        days.append(moment.day)
        heads.append(moment.step.pressure_head)
        volumes.append(_volumes(volumes[-1], moment, at_first))
    history = History(rim, np.array(days), np.array(heads), tuple(volumes))
    return history


def _model(section: Section, mesh: Mesh) -> Richards:
    horizontal = _SECONDS_IN_A_DAY * section.soil_property("permeability")
    vertical = horizontal * section.soil_property("permeability_ratio")
    storage = section.water_unit_weight * section.soil_property("compressibility")
    curves = tabulate([soil.retention for soil in section.soils], storage, section.units.metre)
    return discretise(mesh, mesh.soil(section), horizontal, vertical, curves)


def _volumes(before: Volumes, moment: Moment, water_at_first: Floats) -> Volumes:
    inflow, rain, fed = moment.step.inflow, moment.rim.rain, moment.rim.fed
    soaked = np.where(fed, 0.0, np.clip(inflow, 0.0, rain))
    rates = [
        rain.sum(),
        (rain - soaked).sum(),
        np.maximum(inflow[fed], 0.0).sum(),
        -np.minimum(inflow, 0.0).sum(),
    ]
    sums = np.add(before[:4], np.multiply(rates, moment.duration)).tolist()
    return Volumes(*sums, float((moment.step.water - water_at_first).sum()))
