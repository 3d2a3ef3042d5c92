"""The table `[transient]`: rain and reservoirs that change with time."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from fesr.case.actions import Water
from fesr.case.water import Materials, keys_given
from fesr.schema import Fraction, NonNegative, Number, Point, Points, Table, key

LAST_DAY = 36_525  # a hundred years
_HEAVIEST_RAIN = 1e5  # a day, in either unit: above the record for one minute


def _days(days: tuple[float, ...]) -> tuple[float, ...]:
    for before, day in pairwise(days):
        if day <= before:
            raise ValueError(f"must rise, but {day:g} follows {before:g}")
    if days[0] < 0:
        raise ValueError(f"starts on day {days[0]:g}, and time starts on day 0")
    if not 0 < days[-1] <= LAST_DAY:
        raise ValueError(f"must end after day 0 and by day {LAST_DAY}, not at {days[-1]:g}")
    return days


def _levels(points: tuple[Point, ...]) -> tuple[Point, ...]:
    """Two levels on one day are a sudden change."""
    if not points:
        raise ValueError("needs at least one [day, value]")
    if points[0][0] < 0:
        raise ValueError(f"starts on day {points[0][0]:g}, and time starts on day 0")
    for position, ((before, _), (day, _)) in enumerate(pairwise(points), start=2):
        if day < before:
            raise ValueError(f"point {position} goes back from day {before:g} to day {day:g}")
    return points


def _rates(points: tuple[Point, ...]) -> tuple[Point, ...]:
    for position, (day, rate) in enumerate(_levels(points), start=1):
        if not 0 <= rate <= _HEAVIEST_RAIN:
            raise ValueError(
                f"point {position} has a rate of {rate:g}; it must be from 0 to {_HEAVIEST_RAIN:g}"
            )
        if position > 1 and day == points[position - 2][0]:
            raise ValueError(f"point {position} gives a second rate for day {day:g}")
    return points


def as_instant(value: Any) -> datetime:
    """As the clock at the site shows it, so with no time zone."""
    try:
        text = value.isoformat() if isinstance(value, date) else value
        return datetime.fromisoformat(text).replace(tzinfo=None)
    except (TypeError, ValueError):
        raise ValueError(f"must be a date, as in 2024-07-31, not {value!r:.60}") from None


Instant = Annotated[datetime, BeforeValidator(as_instant)]
Days = Annotated[tuple[Number, ...], Field(min_length=1, max_length=200), AfterValidator(_days)]
Levels = Annotated[Points, AfterValidator(_levels)]
Rates = Annotated[Points, AfterValidator(_rates)]
Rate = Annotated[NonNegative, Field(le=_HEAVIEST_RAIN)]


class Transient(Table):
    days: Days = key("When the factor is wanted. The last ends the analysis.", "day")
    start: Instant | None = key("The date of day 0. If absent, the first in the tables.", "", None)
    left: Levels | None = key("`[day, level]` of the left reservoir.", "length", None)
    right: Levels | None = key("The same on the right.", "length", None)
    rain: Rates | None = key("`[day, rate from then on]`, on the plan area.", "rain/day", None)
    antecedent_rain: Rate = key("A steady rate that fell before day 0.", "rain/day", 0.0)
    b_bar: Fraction | None = key("The part of a pond's weight that pores take at once.", "", None)

    def date_of(self, day: float) -> str | None:
        if self.start is None:
            return None
        return f"{self.start + timedelta(minutes=round(day * 1440)):%Y-%m-%d %H:%M}"

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not (self.left or self.right or self.rain or self.antecedent_rain):
            raise ValueError("nothing changes: give rain, left or right")
        return self


def against_transient(water: Water, materials: Materials) -> Iterator[str]:
    """What else in a case cannot go with it."""
    if water.seepage is None:
        instead = f", in place of water.{water.sources[0]}" if water.sources else ""
        yield (
            "transient: starts from water.seepage, so give the level of the water at each side, "
            f"as in seepage = {{left = 0, right = 2}}{instead}"
        )
    for name in keys_given(materials, "ru") + keys_given(materials, "water_table"):
        yield f"{name}: gives one pore pressure for all time, and [transient] computes it"
