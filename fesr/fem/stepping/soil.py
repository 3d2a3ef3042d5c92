"""The soil at each quadrature point, and what a factor leaves of its strength."""

import numpy as np
from skfem import Basis

from fesr.case.fem import Flow
from fesr.fem.stepping.mohr_coulomb import MohrCoulomb
from fesr.mesh.interfaces import OpenedMesh
from fesr.section.model import Section


def soil_at_points(basis: Basis, mesh: OpenedMesh, section: Section) -> MohrCoulomb:
    """At full strength. Elastic materials, and soil beyond `analysis.within`, never yield."""
    x, y = np.reshape(basis.global_coordinates(), (2, -1))
    soil = np.repeat(mesh.soil(section), len(basis.W))
    names = "young_modulus", "poisson_ratio", "dilation_angle", "tensile_strength", "elastic"
    young, poisson, dilation, tension, elastic = (section.soil_property(x)[soil] for x in names)
    fraction = np.repeat(mesh.strength_fraction, len(basis.W))
    cohesion, tan_friction = (fraction * by_line[0] for by_line in section.strength(x, y, soil))
    never_yields = (elastic > 0) | section.is_left_out(x)
    return MohrCoulomb(
        lame_modulus=young * poisson / ((1 + poisson) * (1 - 2 * poisson)),
        shear_modulus=young / (2 * (1 + poisson)),
        cohesion=np.where(never_yields, np.inf, cohesion),
        friction=np.arctan(tan_friction),
        dilation=np.minimum(np.radians(np.nan_to_num(dilation)), np.arctan(tan_friction)),
        tensile_strength=np.where(never_yields, np.inf, tension),
    )


def reduced(soil: MohrCoulomb, factor: float, flow: Flow) -> MohrCoulomb:
    """Cohesion, tensile strength and the tangents of both angles, divided by the factor."""
    cohesion = soil.cohesion / factor
    friction = np.arctan(np.tan(soil.friction) / factor)
    dilation = np.arctan(np.tan(soil.dilation) / factor)
    if flow == "davis":
        davis = np.cos(friction) * np.cos(dilation) / (1 - np.sin(friction) * np.sin(dilation))
        cohesion, friction = davis * cohesion, np.arctan(davis * np.tan(friction))
    return soil._replace(
        cohesion=cohesion,
        friction=friction,
        dilation=dilation if flow == "non-associated" else friction,
        tensile_strength=soil.tensile_strength / factor,
    )
