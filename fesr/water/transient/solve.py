"""The water in a section through time, from the steady state of day 0."""

import numpy as np
from threadpoolctl import threadpool_limits

from fesr.errors import NoAnswerError
from fesr.mesh.model import Mesh
from fesr.section.model import Section
from fesr.section.polylines import elevation
from fesr.typedefs import Floats
from fesr.units import SECONDS_IN_A_DAY
from fesr.water.steady.solve import solve_seepage
from fesr.water.transient.curves import tabulate
from fesr.water.transient.history import History, Volumes
from fesr.water.transient.meshing import flow_mesh
from fesr.water.transient.newton import Step
from fesr.water.transient.richards import Richards, discretise
from fesr.water.transient.stepping import march, steady_state
from fesr.water.transient.weather import MeshRim, Weather

_EDGES_ON_GROUND, _STEP_TOLERANCE = 75, 4e-3  # at level 0
_WIDEST_BALANCE = 1e-3
_ROUNDING = 1e-8  # of the section's area: less water than this is as good as none


def solve_transient(section: Section, weather: Weather, level: int) -> History:
    """The section has no water yet, and is not factored. Each `level` is twice as fine."""
    mesh = flow_mesh(section, _EDGES_ON_GROUND * 2**level)
    model, rim = _model(section, mesh), MeshRim(weather, section, mesh)
    guess = _steady_seepage(section, weather, mesh)
    with threadpool_limits(1), np.errstate(over="ignore", invalid="ignore"):
        start = steady_state(model, guess, rim(0.0))
        days, heads, volumes = [0.0], [start.astype(np.float32)], [Volumes()]
        for day, step in march(model, start, rim, weather.stops, _STEP_TOLERANCE / 2**level):
            days.append(day)
            heads.append(step.pressure_head.astype(np.float32))
            volumes.append(_added(volumes[-1], step, _ROUNDING * section.area))
    if abs(error := volumes[-1].error) > _WIDEST_BALANCE:
        raise NoAnswerError(f"the water balance of the flow analysis is out by {abs(error):.2%}")
    return History(rim, np.array(days), np.array(heads), tuple(volumes))


def _steady_seepage(section: Section, weather: Weather, mesh: Mesh) -> Floats:
    """The pressure head of saturated flow, with still water hanging above its free surface."""
    water, (x, y) = solve_seepage(section, weather.start), mesh.points.T
    assert water.pressure_head is not None
    below, above = water.pressure_head(x, y), elevation(water.phreatic_surface, x) - y
    return np.where(below > 0, below, np.minimum(above, 0.0))


def _model(section: Section, mesh: Mesh) -> Richards:
    horizontal = SECONDS_IN_A_DAY * section.soil_property("permeability")
    vertical = horizontal * section.soil_property("permeability_ratio")
    storage = section.water_unit_weight * section.soil_property("compressibility")
    curves = tabulate([soil.retention for soil in section.soils], storage, section.units.metre)
    return discretise(mesh, mesh.soil(section), horizontal, vertical, curves)


def _added(before: Volumes, step: Step, least: float) -> Volumes:
    """`least` is the volume that the error is a fraction of, where less has moved."""
    entering, falling, fed = step.inflow, step.rim.rain, step.rim.fed
    rates = [
        falling.sum(),
        (falling - np.clip(entering, 0.0, falling)).sum(),
        np.maximum(entering[fed], 0.0).sum(),
        np.maximum(-entering, 0.0).sum(),
    ]
    rain, runoff, inflow, outflow = (before[:4] + np.array(rates) * step.duration).tolist()
    stored, entered = before.stored + float(step.stored), rain - runoff + inflow
    error = (entered - outflow - stored) / max(entered, outflow, least)
    return Volumes(rain, runoff, inflow, outflow, stored, error)
