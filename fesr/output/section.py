"""What results are drawn from, without solving anything again."""

import numpy as np

from fesr.errors import InputError
from fesr.mesh.model import Mesh
from fesr.prepare.build import build_section, prepare_section, water_unit_weight
from fesr.prepare.lifts import renumbered
from fesr.results.fem import Fields
from fesr.results.flow import PressureFrames
from fesr.results.model import LiftResults, Results
from fesr.results.service import ServiceResult
from fesr.section.model import Groundwater, Section
from fesr.water.table import still_water


def section_of(results: Results) -> Section:
    """For drawing only: of a seepage analysis it has the free surface, not the pressures."""
    water = still_water(np.array(results.seepage.free_surface)) if results.seepage else None
    section = build_section(results.solved_case, water)
    return renumbered(section, results.nails_in) if isinstance(results, LiftResults) else section


def section_as_solved(results: Results) -> Section:
    """With its pore pressures where sheets or piles take their capacity from them."""
    case, flow = results.solved_case, results.flow
    if results.seepage is None or not (case.geosynthetics or case.piles):
        return section_of(results)
    if flow is None or (frames := flow.fields) is None:
        return section_of(results) if flow else prepare_section(case)
    from fesr.water.field import HeadField

    pressure, nothing = frames.pore_pressure[frames.nearest(flow.worst_day)], np.zeros(0, int)
    mesh = Mesh(frames.points, frames.triangles, frames.material, nothing, nothing)
    head = HeadField(mesh, pressure / water_unit_weight(case))
    surface = np.array(results.seepage.free_surface)
    return build_section(case, Groundwater(surface, surface, pressure_head=head))


def service_of(results: Results) -> ServiceResult:
    """Of a wall that stands."""
    if results.service is None:
        raise InputError("these results hold no state in service: solve with --service")
    if results.service.reason is not None:
        raise InputError(f"there is no state in service to show: {results.service.reason}")
    return results.service


def frames_of(results: Results) -> PressureFrames:
    if results.flow is None:
        raise InputError("these results hold no flow in time: the case needs [transient]")
    if results.flow.fields is None:
        raise InputError("these results were read without their flow.vtu")
    return results.flow.fields


def fields_of(results: Results, service: bool = False) -> Fields:
    """Those of the overall mechanism, or of the state in service."""
    if service:
        if (fields := service_of(results).fields) is None:
            raise InputError("these results were read without their service.vtu")
        return fields
    if results.fem is None or results.fem.overall.fields is None:
        raise InputError("these results hold no fields: they come from fesr run and fesr fem")
    return results.fem.overall.fields
