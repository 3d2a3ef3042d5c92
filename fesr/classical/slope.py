"""The simple slope of the classical methods: one face in one soil, between level ground."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from fesr.case.factors import COMBINED_SETS
from fesr.case.model import Case, support_sets
from fesr.errors import InputError
from fesr.materials.model import Material
from fesr.prepare.design_values import design_case
from fesr.prepare.outline import draw_outline
from fesr.typedefs import Floats
from fesr.units import UNITS


@dataclass(frozen=True)
class SimpleSlope:
    """In design values."""

    height: float
    run: float
    """Horizontal per unit vertical."""
    unit_weight: float
    saturated_unit_weight: float
    cohesion: float
    friction_angle: float
    ru: float | None
    water_unit_weight: float
    base_depth: float
    """Below the toe; infinite where the case gives no base."""
    toe: tuple[float, float]
    rises_toward: int
    """The sign of x."""

    @property
    def angle(self) -> float:
        return math.degrees(math.atan2(1.0, self.run))

    @property
    def friction(self) -> float:
        return math.tan(math.radians(self.friction_angle))

    @property
    def relative_cohesion(self) -> float:
        return self.cohesion / (self.unit_weight * self.height)


def simple_slope(case: Case) -> SimpleSlope:
    """Raises InputError, with the reason, for a case that is anything more."""
    if case.partial_factors is not None and case.partial_factors.set in COMBINED_SETS:
        raise InputError("partial_factors.set: the classical checks take one combination at a time")
    case = design_case(case)
    outline = draw_outline(case)
    soil = case.materials[case.layers[0].material if case.layers else next(iter(case.materials))]
    if reason := next(chain(_complications(case, soil, outline.base), _of_water(case, soil)), None):
        raise InputError(f"the classical checks are for one face in one soil, and {reason}")
    toe, crest = _face(outline.ground)
    width, height = crest - toe
    (line,), saturated = soil.lines(), soil.saturated_unit_weight
    return SimpleSlope(
        height=float(height),
        run=float(abs(width) / height),
        unit_weight=soil.unit_weight,
        saturated_unit_weight=soil.unit_weight if saturated is None else saturated,
        cohesion=line.cohesion,
        friction_angle=line.friction_angle,
        ru=soil.ru,
        water_unit_weight=(case.water and case.water.unit_weight)
        or UNITS[case.units].water_unit_weight,
        base_depth=math.inf if case.geometry.base is None else float(toe[1] - outline.base[0, 1]),
        toe=(float(toe[0]), float(toe[1])),
        rises_toward=1 if outline.ground[-1, 1] > outline.ground[0, 1] else -1,
    )


def _complications(case: Case, soil: Material, base: Floats) -> Iterator[str]:
    if len({x.material for x in case.layers} | {x.material for x in case.regions}) > 1:
        yield "this case has several materials"
    if soil.elastic or 0 in (soil.unit_weight, soil.saturated_unit_weight):
        yield "this soil is elastic or weightless"
    if len(soil.lines()) > 1:
        yield "this soil's strength is no straight line"
    if soil.bedding:
        yield "this material has bedding"
    if soil.lines()[0].gradient or soil.lines()[0].ratio:
        yield "this cohesion grows with depth"
    if np.ptp(base[:, 1]) > 0:
        yield "this base is not level"
    if case.analysis.within is not None:
        yield "this case has analysis.within"
    for key in ("loads", "drawdown", "transient", *support_sets(case)):
        if getattr(case, key):
            yield f"this case has {key}"


def _of_water(case: Case, soil: Material) -> Iterator[str]:
    for key in ("water_table", "suction_friction_angle"):
        if getattr(soil, key, None) is not None:
            yield f"this material has {key}"
    for key in ("grid", "phreatic_correction"):
        if getattr(case.water, key, None):
            yield f"this case has water.{key}"


def _face(ground: Floats) -> tuple[Floats, Floats]:
    """The toe and the crest."""
    sloping = np.flatnonzero(np.diff(ground[:, 1]))
    if len(sloping) == 0:
        raise InputError("the classical checks are for a slope, and this ground is level")
    face = ground[sloping[0] : sloping[-1] + 2] @ [1, 1j]
    span = face[-1] - face[0]
    if span.imag == 0 or np.abs(((face - face[0]) / span).imag).max() > 1e-4:
        raise InputError("the classical checks are for one straight face between level ground")
    ends = ground[[sloping[0], sloping[-1] + 1]]
    return (ends[0], ends[1]) if span.imag > 0 else (ends[1], ends[0])
