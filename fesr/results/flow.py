"""What the analysis of flow in time found, beside the factor on each day."""

from dataclasses import dataclass

from pydantic import Field

from fesr.results.record import Record
from fesr.schema import Point
from fesr.typedefs import Floats, Integers


class WaterBalance(Record):
    """Volumes since day 0, per unit width of slope."""

    rain: float
    runoff: float
    inflow: float
    """From the reservoirs and the sides."""
    outflow: float
    """To those, and from seepage faces."""
    stored: float
    error: float
    """What is not accounted for, as a fraction of all that has entered or left the soil."""


@dataclass(frozen=True)
class PressureFrames:
    """The pore pressure at some times, on the mesh of the flow."""

    points: Floats
    triangles: Integers
    material: Integers
    days: Floats
    pore_pressure: Floats
    """(days, nodes): negative in suction."""

    def nearest(self, day: float) -> int:
        return int(abs(self.days - day).argmin())


class FlowResult(Record):
    worst_day: float
    """Of the least factor from day 0 to the last. It may lie between the days that were asked."""
    water_balance: WaterBalance
    error_estimate: float | None
    """The fraction by which the factor of that day differs with flow that is half as fine."""
    elements: int
    steps: int
    scan: tuple[Point, ...]
    """The day and the factor of each quick search by slices that looked for the worst day."""
    fields: PressureFrames | None = Field(default=None, exclude=True, repr=False)
