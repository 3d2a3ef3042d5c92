"""The records of `[transient]` that stand in tables, put on the case's own count of days."""

from datetime import datetime

import numpy as np

from fesr.case.sources import LineSource
from fesr.case.transient import as_instant
from fesr.errors import InputError, blaming
from fesr.io.cases.named_files import CaseFiles
from fesr.io.cases.references import Reference, locate
from fesr.io.gauges import Record, read_levels, read_rain
from fesr.schema import MOST_POINTS
from fesr.typedefs import Floats
from fesr.units import SECONDS_IN_A_DAY

_DECIMALS = 9


def inline_records(sources: list[tuple[Reference, LineSource]], files: CaseFiles) -> None:
    """Unless `transient.start` is given, day 0 is the first date in any of them."""
    table, records = sources[0][0].table, []
    for reference, source in sources:
        with blaming(reference.key):
            records.append(_read(reference.name, source, files))
    if dates := [record.first_date for record in records if record.first_date]:
        table.setdefault("start", min(dates).isoformat())
    for (reference, _), (first_date, points) in zip(sources, records, strict=True):
        if first_date is not None:
            shift = (first_date - _start(table["start"])).total_seconds() / SECONDS_IN_A_DAY
            points = points + np.array([shift, 0.0])
        with blaming(reference.key):
            kept = _from_day_0(points.round(_DECIMALS), is_rate=reference.name == "rain")
            table[reference.name] = _to_last_day(kept, table.get("days")).tolist()


def _read(name: str, source: LineSource, files: CaseFiles) -> Record:
    if source.file is None or source.model_fields_set - {"file", "x", "y"}:
        raise InputError('takes a table, as "gauge.csv" or {file = "gauge.csv", y = "Station 2"}')
    ledger = files.ledger(locate(source.file, files.folder))
    return (read_rain if name == "rain" else read_levels)(ledger, files.units, source.x, source.y)


def _start(value: object) -> datetime:
    try:
        return as_instant(value)
    except ValueError as error:
        raise InputError(f"transient.start: {error}") from None


def _from_day_0(points: Floats, is_rate: bool) -> Floats:
    days, values = points.T
    if days[0] < 0:
        if days[-1] <= 0:
            raise InputError("the table ends before day 0, which is transient.start")
        first = values[days <= 0][-1] if is_rate else np.interp(0.0, days, values)
        points = np.vstack([[0.0, first], points[days > 0]])
    return points[np.diff(points[:, 1], prepend=np.nan) != 0] if is_rate else points


def _to_last_day(points: Floats, days: object) -> Floats:
    """As many as a case can hold, which must cover the days that it asks for."""
    last = days[-1] if isinstance(days, list | tuple) and days else None
    if isinstance(last, int | float) and points[0, 0] >= last:
        raise InputError(f"the table starts on day {points[0, 0]:g}, after the last of days")
    if len(points) > MOST_POINTS and isinstance(last, int | float):
        if (reach := points[MOST_POINTS - 1, 0]) < last:
            raise InputError(
                f"changes over {MOST_POINTS} times by day {reach:g}; sum it over longer intervals"
            )
        return points[:MOST_POINTS]
    return points
