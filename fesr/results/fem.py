"""The result of strength reduction."""

from dataclasses import dataclass
from typing import Any, Literal

from pydantic import Field, model_validator

from fesr.case.fem import Flow
from fesr.notices import Notice
from fesr.results.record import Record, WithOverall, WithWarnings, Worded, worded
from fesr.results.supports import WithSupports
from fesr.schema import Point
from fesr.typedefs import Floats, Integers

MechanismKind = Literal[
    "slide",
    "skin",
    "between_nails",
    "through_nails",
    "behind_nails",
    "between_anchors",
    "through_anchors",
    "behind_anchors",
    "between_geosynthetics",
    "through_geosynthetics",
    "behind_geosynthetics",
    "along_geosynthetics",
    "through_piles",
]


@dataclass(frozen=True)
class Fields:
    """The state at failure, or in service. Stresses are effective, with tension positive."""

    points: Floats
    """(nodes, 2)"""
    triangles: Integers
    """(elements, 6): three corners anticlockwise, then the middles of sides 01, 12 and 20."""
    displacement: Floats
    """(nodes, 2): at failure its size is arbitrary, as the slope never stops."""
    shear_strain: Floats
    """(elements,): the largest engineering shear strain of that displacement."""
    stress: Floats
    """(elements, 4): xx, yy, zz, xy."""
    yielded: Floats
    """(elements,): the fraction of each element that is at yield."""
    pore_pressure: Floats
    """(elements,)"""
    material: Integers
    """(elements,): the position of the material in the case."""
    history_factor: Floats
    """(frames,): the factor at each frame of the band forming, which may be none."""
    history_shear_strain: Floats
    """(frames, elements)"""


class Level(Record):
    """The limit state on one mesh."""

    elements: int
    factor: float


class Step(Record):
    """One step of progressive strength reduction, with the largest displacement so far."""

    displacement: float
    factor: float


class Mechanism(Worded):
    kind: MechanismKind
    description_notice: Notice
    description = worded("description", "description_notice")
    direction: int
    """The sign of x toward which the soil moves."""
    depth: float
    """The greatest vertical thickness of moving soil."""
    outline: tuple[Point, ...]
    """The underside of the moving soil, from left to right."""


class Measure(WithWarnings):
    """The load at which the slope fails with its full strength."""

    value: float
    error_estimate: float | None
    flow: Flow


class FemFactor(Record):
    """The factor of one mechanism, with its range."""

    srf: float
    error_estimate: float | None
    """`None` on a uniform mesh of a given element size."""
    low: float | None
    """The ends of the range, which need not be even about `srf`. `None` where one is unknown."""
    high: float | None
    mechanism: Mechanism

    @model_validator(mode="before")
    @classmethod
    def _even_range(cls, values: Any) -> Any:
        """The first release saved the error estimate alone."""
        if not isinstance(values, dict) or "low" in values:
            return values
        srf, error = values.get("srf"), values.get("error_estimate")
        if not (isinstance(srf, int | float) and isinstance(error, int | float)):
            return values | {"low": None, "high": None}
        return values | {"low": max(srf - error, 0.0), "high": srf + error}

    @property
    def safe_side(self) -> float:
        """The low end; where that is open, the least that the meshes point to."""
        return max(self.srf - (self.error_estimate or 0.0), 0.0) if self.low is None else self.low


class Collapse(FemFactor, WithSupports, WithWarnings):
    """One mechanism in full: how it was found, and the state at failure."""

    flow: Flow
    elements: int
    levels: tuple[Level, ...]
    steps: tuple[Step, ...]
    associated_srf: float | None = None
    """With non-associated flow, the two factors between which it lies."""
    davis_srf: float | None = None
    peak_srf: float | None = None
    """With non-associated flow, the highest factor reached before it settles to `srf`."""
    rests_on_tension: bool = False
    """Whether tensile strength that the case does not state holds the mechanism."""
    fields: Fields | None = Field(default=None, exclude=True, repr=False)
    """Saved in the VTU file, not in JSON."""


class FemResult(Collapse, WithOverall):
    """The mechanism with the least factor, however small it is."""

    overall: Collapse
    """The weakest mechanism of real size. It repeats this one if that is of real size."""
    surficial: FemFactor | None = None
    """The weakest thin slide of a bare face, unless that is far safer."""

    @property
    def is_overall(self) -> bool:
        return (self.srf, self.mechanism) == (self.overall.srf, self.overall.mechanism)

    @property
    def governing(self) -> FemFactor:
        """The overall mechanism, or the surficial slide if that is lower."""
        return min(filter(None, (self.overall, self.surficial)), key=lambda found: found.srf)
