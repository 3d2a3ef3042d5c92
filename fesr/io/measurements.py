"""Measured pore pressures from a table, which may give them as heads."""

from fesr.errors import InputError
from fesr.io.ledger import Ledger
from fesr.io.profiles import Points, place_columns
from fesr.io.tables.headers import Column
from fesr.io.tables.layout import find_layout
from fesr.io.tables.reading import read_rows

_PRESSURES = ("u", "pwp", "pressure", "pore water pressure", "water pressure")
_LEVELS = ("piezometric level", "piezometric head", "water level", "hydraulic head")
# In the order of preference. A bare "head" could be either of the last two.
_READINGS = (
    Column("pore pressure", "stress", _PRESSURES, required=False),
    Column("pressure head", "length", required=False),
    Column("total head", "length", _LEVELS, required=False),
)


def read_measurements(
    ledger: Ledger, units: str, water_unit_weight: float, x: str | None, y: str | None
) -> Points:
    """Rows of x, y and pore pressure."""
    across, up = place_columns(x, y)
    layout = find_layout(ledger, [across, up, *_READINGS])
    sheet = read_rows(layout, ledger, units)
    sheet.refuse_ambiguity()
    found = {match.column for match in layout.found}
    if not (names := [column.name for column in _READINGS if column in found]):
        raise InputError(
            f'{sheet.path} needs a column "pore pressure", "pressure head" or "total head"'
        )
    places = zip(sheet.column(across.name), sheet.column(up.name), sheet.rows, strict=True)
    points = []
    for distance, elevation, row in places:
        if (reading := row.numbers.get(names[0])) is None:
            raise InputError(f"{sheet.path}, line {row.line}: {names[0]}: has no value")
        if names[0] != "pore pressure":
            reading = water_unit_weight * (reading - elevation * (names[0] == "total head"))
        points.append([distance, elevation, reading])
    return points
