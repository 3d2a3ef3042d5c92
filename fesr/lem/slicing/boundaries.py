"""Which of two soils a base is in, where it runs along the boundary between them."""

from fesr.compiled import kernel
from fesr.lem.slicing.frame import Frame
from fesr.lem.slicing.strength import strength_at, suction_cohesion
from fesr.typedefs import Floats


@kernel
def is_weaker_below(frame: Frame, column: int, boundary: int, offset: float) -> bool:
    """Under the weight above the boundary, and each soil with its own pore pressure."""
    below, above = frame.cells[column, boundary], frame.cells[column, boundary - 1]
    if below.elastic or above.elastic:
        return not below.elastic
    y, ground = below.top + below.top_slope * offset, frame.cells[column, 0]
    edges, top = frame.columns[column], ground.top + ground.top_slope * offset
    across, excess = offset / (edges.right - edges.left), 0.0
    total = below.overburden + below.overburden_slope * offset
    total += frame.water_unit_weight * max(edges.table + edges.table_slope * offset - top, 0.0)
    for side in range(-1, 1):  # above the boundary, and then below it
        cell = boundary + side
        soil, pressure = (
            frame.cells[column, cell].soil,
            _at(frame.pressure, column, cell, side, across),
        )
        line = frame.lines[soil, 0]
        normal = consolidation = max(total - max(pressure, 0.0), 0.0)
        if len(frame.columns_before):
            edges, heavier = frame.columns_before[column], frame.cells_before[column, boundary]
            pond = max(edges.table + edges.table_slope * offset - top, 0.0)
            before = heavier.overburden + heavier.overburden_slope * offset
            before -= max(_at(frame.pressure_before, column, cell, side, across), 0.0)
            consolidation = max(before + frame.water_unit_weight * pond, 0.0)
        strength = strength_at(frame.lines, soil, y, consolidation, normal)[0]
        strength += suction_cohesion(line, pressure)
        if len(frame.columns_before) and (line.undrained_intercept or line.undrained_slope):
            strength = min(
                strength, line.undrained_intercept + consolidation * line.undrained_slope
            )
        excess += strength if side else -strength
    return excess > 0


@kernel
def _at(pressure: Floats, column: int, cell: int, level: int, across: float) -> float:
    """At the top of a cell for a `level` of 0, and at its bottom for -1."""
    if not len(pressure):
        return 0.0
    return (1 - across) * pressure[column, cell, 0, level] + across * pressure[
        column, cell, 1, level
    ]
