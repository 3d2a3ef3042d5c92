"""The kinds of value that a case file holds, and the base of all its tables."""

import unicodedata
from functools import cache
from itertools import pairwise
from numbers import Real
from typing import Annotated, Any, Literal, Self, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo, field_validator

LARGEST = 1e15
MOST_POINTS = 5000
_NEGLIGIBLE = 1e-30  # anything smaller is 0, so that no product of inputs underflows

Point = tuple[float, float]


def key(description: str, unit: str = "", default: Any = ..., **limits: Any) -> Any:
    """A key of a table, as the manual shows it. `unit` is what `Units.label` takes."""
    return Field(default, description=description, json_schema_extra={"unit": unit}, **limits)


class Table(BaseModel):
    """One table of the case file. Unknown keys are errors."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _in_any_letter_case(cls, value: Any, info: ValidationInfo) -> Any:
        """Keywords, such as `SI` or `Bishop`, are put as the schema spells them."""
        keywords = _keywords_by_key(cls)[str(info.field_name)]
        return _as_keyword(value, keywords) if keywords else value

    def scaled(self, factor: float, *names: str) -> Self:
        """A copy with the numbers of some keys multiplied by a factor."""
        return self.model_copy(update={name: _times(getattr(self, name), factor) for name in names})


def _times(value: Any, factor: float) -> Any:
    if isinstance(value, dict):
        return {name: item * factor for name, item in value.items()}
    if isinstance(value, tuple):
        return tuple(item * factor for item in value)
    return None if value is None else value * factor


@cache
def _keywords_by_key(table: type[Table]) -> dict[str, dict[str, str]]:
    return {name: _keywords(field.annotation) for name, field in table.model_fields.items()}


def _keywords(annotation: Any) -> dict[str, str]:
    if get_origin(annotation) is Literal:
        return {word.casefold(): word for word in get_args(annotation) if isinstance(word, str)}
    return {low: word for inner in get_args(annotation) for low, word in _keywords(inner).items()}


def _as_keyword(value: Any, keywords: dict[str, str]) -> Any:
    if isinstance(value, list | tuple):
        return [_as_keyword(item, keywords) for item in value]
    if not isinstance(value, str):
        return value
    return keywords.get(unicodedata.normalize("NFKC", value).casefold(), value)


def _number(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        hint = " without quotation marks" if isinstance(value, str) else ""
        raise ValueError(f"must be a number{hint}, not {value!r:.60}")
    if not _is_moderate(value):
        raise ValueError(f"must be a finite number below {LARGEST:g}, not {value!r:.60}")
    return float(value) if abs(float(value)) > _NEGLIGIBLE else 0.0


def _is_moderate(number: Any) -> bool:
    """Compared as it is, since a huge integer does not convert to a float. NaN is not."""
    return bool(abs(number) <= LARGEST)


def _sequence(value: Any, expected: str) -> list[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, list | tuple):
        raise ValueError(f"must be {expected}, not {value!r:.60}")
    return list(value)


def _pair(value: Any) -> Point:
    items = _sequence(value, "a pair of numbers")
    if len(items) != 2:
        raise ValueError(f"must be a pair of numbers, not {value!r:.60}")
    return _number(items[0]), _number(items[1])


def _points(value: Any) -> tuple[Point, ...]:
    items = _sequence(value, "a list of [x, y] points")
    if len(items) > MOST_POINTS:
        raise ValueError(f"has {len(items)} points; the limit is {MOST_POINTS}")
    points = []
    for position, item in enumerate(items, start=1):
        try:
            points.append(_pair(item))
        except ValueError as error:
            raise ValueError(f"point {position} {error}") from None
    return tuple(points)


def _measurements(value: Any) -> tuple[tuple[float, float, float], ...]:
    items = _sequence(value, "a list of [x, y, u] points")
    if not 3 <= len(items) <= MOST_POINTS:
        raise ValueError(f"has {len(items)} points; it takes from 3 to {MOST_POINTS}")
    points = []
    for position, item in enumerate(items, start=1):
        try:
            if len(numbers := _sequence(item, "[x, y, u]")) != 3:
                raise ValueError(f"must be [x, y, u], not {item!r:.60}")
            x, y, pressure = map(_number, numbers)
        except ValueError as error:
            raise ValueError(f"point {position} {error}") from None
        points.append((x, y, pressure))
    return tuple(points)


def _segment(value: Any) -> tuple[Point, ...]:
    if len(points := _points(value)) != 2:
        raise ValueError(f"must be the two ends of a straight line, not {len(points)} points")
    return points


def _polyline(value: Any) -> tuple[Point, ...]:
    """Points from left to right, whichever way they were given, with repeats dropped."""
    given = _points(value)
    points = [*given[:1], *(point for before, point in pairwise(given) if point != before)]
    if len(points) < 2 or points[0][0] == points[-1][0]:
        raise ValueError("needs at least two points, the first and last with different x")
    if points[0][0] > points[-1][0]:
        points.reverse()
    for before, point in pairwise(points):
        if point[0] < before[0]:
            raise ValueError(f"turns back between {list(before)} and {list(point)}: no overhangs")
    for first, middle, last in zip(points, points[1:], points[2:], strict=False):
        if first[0] == last[0] and (middle[1] - first[1]) * (last[1] - middle[1]) < 0:
            raise ValueError(f"goes up and down the same vertical at {list(middle)}")
    return tuple(points)


def _level_or_polyline(value: Any) -> float | tuple[Point, ...]:
    return _number(value) if isinstance(value, Real | str) else _polyline(value)


def _number_or_pair(value: Any) -> float | Point:
    return _number(value) if isinstance(value, Real | str) else _pair(value)


Number = Annotated[float, BeforeValidator(_number)]
Positive = Annotated[float, Field(gt=0), BeforeValidator(_number)]
NonNegative = Annotated[float, Field(ge=0), BeforeValidator(_number)]
Fraction = Annotated[float, Field(ge=0, le=1), BeforeValidator(_number)]
Flag = Annotated[bool, Field(strict=True)]
Pair = Annotated[Point, BeforeValidator(_pair)]
Points = Annotated[tuple[Point, ...], BeforeValidator(_points)]
Measurements = Annotated[tuple[tuple[float, float, float], ...], BeforeValidator(_measurements)]
Segment = Annotated[tuple[Point, ...], BeforeValidator(_segment)]
Polyline = Annotated[tuple[Point, ...], BeforeValidator(_polyline)]
LevelOrPolyline = Annotated[float | tuple[Point, ...], BeforeValidator(_level_or_polyline)]
NumberOrPair = Annotated[float | Point, BeforeValidator(_number_or_pair)]


def require_one_of(table: Table, *keys: str) -> None:
    given = [name for name in keys if getattr(table, name) is not None]
    if len(given) != 1:
        found = f", not {' and '.join(given)}" if given else ""
        raise ValueError(f"needs exactly one of {', '.join(keys)}{found}")
