"""The record of a rain gauge or of a reservoir, from a table of dates or of days."""

import re
from datetime import datetime
from typing import NamedTuple

import numpy as np

from fesr.errors import InputError
from fesr.io.ledger import Ledger
from fesr.io.tables.dates import DateError, read_dates
from fesr.io.tables.headers import Column
from fesr.io.tables.layout import find_layout
from fesr.io.tables.reading import Row, Sheet, read_rows
from fesr.notices import Notice
from fesr.typedefs import Floats
from fesr.units import SECONDS_IN_A_DAY

_RAIN = ("rainfall", "precipitation", "precip", "prcp", "rainfall amount", "daily rainfall")
_RATE = ("intensity", "rain intensity", "rainfall intensity", "rain rate", "rate", "daily rain")
_LEVEL = ("water level", "reservoir level", "pool level", "river level", "elevation", "stage")
_DATE = Column("date", "text", ("datetime", "timestamp", "date and time"), required=False)
_CLOCK = Column("time", "text", ("hour",), required=False)
_DAY = Column("day", "days", ("days", "elapsed time"), required=False, with_unit=("time", "t"))
_YEAR, _MONTH = (Column(name, "text", required=False) for name in ("year", "month"))
_HALF_A_SECOND = 0.5 / SECONDS_IN_A_DAY


class Record(NamedTuple):
    first_date: datetime | None
    """Of day 0. `None` if the table counts in days itself."""
    points: Floats
    """(rows, 2): the day, and the level or the rate from then on."""


def read_levels(ledger: Ledger, units: str, x: str | None, y: str | None) -> Record:
    return _read(ledger, units, Column("level", "length", _LEVEL, title=y or ""), x)[0]


def read_rain(ledger: Ledger, units: str, x: str | None, y: str | None) -> Record:
    """The unit in the header says whether a row is a depth or a rate."""
    record, unit, rows = _read(
        ledger, units, Column("rain", "rain", _RAIN + _RATE, title=y or ""), x
    )
    days, values = record.points.T
    for row, value in zip(rows, values.tolist(), strict=True):
        if value < 0:
            raise InputError(f"{ledger.path}, line {row.line}: rain cannot be {value:g}")
    steps = np.diff(days)
    is_even = bool(len(steps)) and np.ptp(steps) < max(0.02 * steps.min(), _HALF_A_SECOND)
    if re.search(r"/|per|-1|⁻", unit):
        end = [[days[-1] + steps[-1], 0.0]] if is_even else []
        return record._replace(points=np.vstack([record.points, *end]))
    if not unit and not (is_even and abs(steps[0] - 1) < _HALF_A_SECOND):
        depth = "mm" if units == "si" else "in"
        raise InputError(
            f"{ledger.path}: the rows are not a day apart, so the header must say whether rain is "
            f'a depth or a rate, as in "rain ({depth})", "rain ({depth}/h)" or "rain ({depth}/day)"'
        )
    return record._replace(points=_as_rates(days, values, is_even, rows, ledger))


def _as_rates(
    days: Floats, depths: Floats, is_even: bool, rows: list[Row], ledger: Ledger
) -> Floats:
    """Each depth falls from its own time until the next row. A longer gap is dry."""
    steps = np.diff(days)
    if is_even or (len(steps) and ((steps >= 28) & (steps <= 31)).all()):
        ends = np.append(days[1:], days[-1] + steps[-1])
    else:
        usual = min(steps.min(initial=1.0), 1.0)
        ends = np.append(
            np.where(steps > 1.02 * usual, days[:-1] + usual, days[1:]), days[-1] + usual
        )
    gaps = np.flatnonzero(ends[:-1] < days[1:])
    if len(gaps):
        dry, line = (days[gaps + 1] - ends[gaps]).sum(), rows[gaps[0]].line
        ledger.note(Notice("gaps_in_rain", file=ledger.path.name, line=line, days=dry))
    points = np.column_stack([days, depths / (ends - days)])
    dry_from = np.append(gaps, len(days) - 1)
    return np.insert(points, dry_from + 1, np.outer(ends[dry_from], [1, 0]), axis=0)


def _read(
    ledger: Ledger, units: str, reading: Column, x: str | None
) -> tuple[Record, str, list[Row]]:
    """Also the unit of the readings, and their rows in the order of time."""
    times = [Column("date", "text", title=x)] if x else [_DAY, _DATE, _CLOCK, _YEAR, _MONTH]
    layout = find_layout(ledger, [reading, *times])
    sheet = read_rows(layout, ledger, units)
    sheet.refuse_ambiguity(but="summary_line")
    values, rows = sheet.column(reading.name), sheet.rows
    first, days = _times(sheet)
    if len(days) > 1 and days[0] > days[-1]:
        days, values, rows = days[::-1], values[::-1], rows[::-1]
    for at in np.flatnonzero(np.diff(days) <= 0)[:1]:
        raise InputError(
            f"{sheet.path}, line {rows[at + 1].line}: its time is not after that of line "
            f"{rows[at].line}"
        )
    unit = next(match.unit for match in layout.found if match.column == reading)
    return Record(first, np.column_stack([days, values])), unit, rows


def _times(sheet: Sheet) -> tuple[datetime | None, list[float]]:
    if not any(texts := [_when(row) for row in sheet.rows]):
        if blank := [row.line for row in sheet.rows if _DAY.name not in row.numbers]:
            raise InputError(f'{sheet.path}, line {blank[0]}: needs a "date" or a "day"')
        return None, [row.numbers[_DAY.name] for row in sheet.rows]
    try:
        dates = read_dates(texts)
    except DateError as error:
        raise InputError(f"{sheet.path}, line {sheet.rows[error.position].line}: {error}") from None
    first = min(dates)
    return first, [(each - first).total_seconds() / SECONDS_IN_A_DAY for each in dates]


def _when(row: Row) -> str:
    """The date and the time, from however many columns they stand in."""
    date, clock, year, month = (row.texts.get(x.name, "") for x in (_DATE, _CLOCK, _YEAR, _MONTH))
    if year and month and not date:
        date = f"{year}-{month}-{row.numbers.get(_DAY.name, 0):g}"
    clock = clock.removesuffix(" h")  # as a workbook's times are read
    return f"{date} {clock}:00" if date and clock.isdecimal() else f"{date} {clock}".strip()
