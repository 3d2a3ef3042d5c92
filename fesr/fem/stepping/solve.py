"""The way into stepping: what it refuses, its mesh, and the directions of an earthquake."""

import numpy as np

from fesr.case.fem import FemSettings, Flow
from fesr.errors import InputError, NoAnswerError
from fesr.fem.stepping.reduction import reduce_strength
from fesr.fem.stepping.report import report_reduction
from fesr.fem.stepping.slope import build_slope
from fesr.mesh.generate import generate_mesh, size_for, uniform_size
from fesr.results.fem import FemResult
from fesr.section.model import Section
from fesr.typedefs import Progress

# Elements over the height, and about the most in all.
_MESHES = {"draft": (5, 1000), "normal": (8, 2500), "fine": (12, 6000)}


def solve_by_stepping(
    section: Section, settings: FemSettings, flow: Flow, progress: Progress
) -> FemResult:
    """Under an earthquake, the weaker of the directions in which the ground falls counts."""
    check_input(section)
    if not (section.height or section.kh or section.loads):
        raise NoAnswerError("nothing can fail: the ground is level and carries no load")
    size = settings.element_size or default_element_size(section, settings)
    mesh = generate_mesh(section, uniform_size(section, size))
    found = {
        direction: reduction
        for direction in (section.sliding_directions if section.kh else (1,))
        if (reduction := reduce_strength(build_slope(mesh, section, direction), flow, progress))
    }
    if not found:
        where = " in the range of analysis.within" if section.within else ""
        raise NoAnswerError(f"nothing fails{where}, however far strength is reduced")
    direction = min(found, key=lambda each: found[each].factor)
    return report_reduction(found[direction], mesh, section, flow, direction, size)


def default_element_size(section: Section, settings: FemSettings) -> float:
    """A fraction of the slope's height; on level ground, of the narrowest load or the depth."""
    divisions, most_elements = _MESHES[settings.accuracy]
    depth = float(np.max(section.ground[:, 1]) - np.min(section.base[:, 1]))
    scale = section.height or min([depth, *(load.right - load.left for load in section.loads)])
    return max(scale / divisions, size_for(section, most_elements))


def check_input(section: Section) -> None:
    if section.min_depth:
        raise InputError(
            'analysis.min_depth: fem.solver = "stepping" stops at the first mechanism, however '
            "shallow. Leave out one of the two keys"
        )
    for soil in section.soils:
        if not soil.is_straight:
            raise InputError(
                f"materials.{soil.name}.{'bedding' if soil.bedding else 'model'}: fem.solver = "
                '"stepping" takes only a straight Mohr-Coulomb envelope. Leave out fem.solver'
            )
