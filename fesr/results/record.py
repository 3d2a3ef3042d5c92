"""The base of every result."""

from typing import Any

from pydantic import BaseModel, ConfigDict


class Record(BaseModel):
    """Immutable plain data. Its attribute names are the keys of the JSON document."""

    model_config = ConfigDict(frozen=True, defer_build=True, arbitrary_types_allowed=True)


def with_overall(values: Any) -> Any:
    """A result that names no other overall mechanism is its own, as in the first release."""
    if isinstance(values, dict) and values.get("overall") is None:
        return values | {"overall": values}
    return values
