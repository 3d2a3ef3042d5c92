"""Dates and times as people write them. Where day and month could be swapped, none is guessed."""

import re
import warnings
from collections.abc import Sequence
from datetime import datetime, timedelta

from dateutil import parser

_YEAR_LAST = re.compile(r"(?<![\d./-])(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)")
_END_OF_DAY = re.compile(r"(?<![\d:])24:00(?=(:00)?(?![\d:]))")
_DEFAULTS = datetime(2000, 1, 1), datetime(2004, 3, 2)


class DateError(ValueError):
    def __init__(self, position: int, message: str) -> None:
        super().__init__(message)
        self.position = position


def read_dates(texts: Sequence[str]) -> list[datetime]:
    """On the clock of the first, with no time zone."""
    is_day_first, dates = _is_day_first(texts), []
    for position, text in enumerate(texts):
        try:
            dates.append(_date(text, is_day_first and bool(_YEAR_LAST.search(text))))
        except (ValueError, OverflowError):
            fault = f"{text!r:.60} is not a date; write it as 2024-07-31, or 2024-07-31 18:00"
            raise DateError(position, fault) from None
    zone = dates[0].tzinfo
    return [(x.astimezone(zone) if zone and x.tzinfo else x).replace(tzinfo=None) for x in dates]


def _is_day_first(texts: Sequence[str]) -> bool:
    found = {at: x for at, text in enumerate(texts) if (x := _YEAR_LAST.search(text))}
    day_first = [at for at, x in found.items() if int(x[1]) > 12 or x[2] == "."]
    month_first = [at for at, x in found.items() if int(x[3]) > 12]
    if day_first and month_first:
        first, last = sorted((day_first[0], month_first[0]))
        fault = f"{texts[last]!r} does not have its day and month in the order of {texts[first]!r}"
        raise DateError(last, fault)
    for at, match in found.items() if not (day_first or month_first) else ():
        if int(match[1]) != int(match[3]):
            fault = f"{texts[at]!r} may have the day or the month first; write dates as 2024-07-31"
            raise DateError(at, fault)
    return bool(day_first)


def _date(text: str, is_day_first: bool) -> datetime:
    text, days = _END_OF_DAY.subn("00:00", text)
    if re.fullmatch(r"[\d.,]+", text) and not re.fullmatch(r"\d{8}|\d{12}|.*\..*\..*", text):
        raise ValueError("a bare number")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of the name of a time zone, which is the same throughout
        one, other = (parser.parse(text, default=x, dayfirst=is_day_first) for x in _DEFAULTS)
    if one != other:
        raise ValueError("it lacks a year, a month or a day")
    return one + timedelta(days=days)
