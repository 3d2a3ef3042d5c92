"""Every soil's envelope and bedding, as the lines that a base may be on."""

import math
from collections.abc import Iterator

import numpy as np

from fesr.lem.slicing.records import Records, record_type
from fesr.section.model import Section, Soil, Undrained

LINE = record_type(
    "cohesion friction gradient datum ratio cos sin least_alignment "
    "suction_friction most_suction trace_of_suction undrained_intercept undrained_slope "
    "on_undrained on_cohesion on_friction",
    "count total",
)
"""As a `Line`, with tan phi for the friction.

A soil's first `count` lines are its envelope. Those from there up to `total` are its bedding, which
runs along `cos` and `sin`, and holds for a base if the cosine between them is `least_alignment`.
The terms of `Suction` and of `Undrained` are the same on each line of a soil; 0 if it has none.
"""

_ON_BEDDING = 0.25  # degrees by which a base may miss a dip that has no spread


def line_records(section: Section, direction: int) -> Records:
    """(soil, line)"""
    rows = [(list(_envelope(soil)), list(_bedding(soil, direction))) for soil in section.soils]
    lines = np.zeros((len(rows), max(len(own) + len(beds) for own, beds in rows)), LINE)
    for record, soil, (own, beds) in zip(lines, section.soils, rows, strict=True):
        shared = *soil.suction, section.trace_of_suction, *(soil.undrained or Undrained(0.0, 0.0))
        padded = (own + beds + own[-1:] * len(record))[: len(record)]
        record[:] = [(*line, *shared, len(own), len(own) + len(beds)) for line in padded]
    return lines


def _envelope(soil: Soil) -> Iterator[tuple[float, ...]]:
    if soil.curve is not None:
        for cohesion, slope in zip(soil.curve.cohesion, soil.curve.slope, strict=True):
            yield cohesion, slope, *[0.0] * 6
        return
    for cohesion, angle, *others in soil.envelope:
        yield cohesion, np.tan(np.radians(angle)), *others, 0.0, 0.0, 0.0


def _bedding(soil: Soil, direction: int) -> Iterator[tuple[float, ...]]:
    for bed in soil.bedding:
        dip, spread = np.radians([bed.dip, max(bed.spread, _ON_BEDDING) + 1e-6])
        along = abs(math.cos(dip)), -direction * math.sin(dip) * math.copysign(1, math.cos(dip))
        yield bed.cohesion, bed.tan_friction, 0.0, 0.0, 0.0, *along, math.cos(spread)
