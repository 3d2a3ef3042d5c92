"""The base of every result."""

from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator


class Record(BaseModel):
    """Immutable plain data. Its attribute names are the keys of the JSON document."""

    model_config = ConfigDict(frozen=True, defer_build=True, arbitrary_types_allowed=True)


class WithOverall(Record):
    """A result that has an `overall` one beside it."""

    @model_validator(mode="before")
    @classmethod
    def _repeat(cls, values: Any) -> Any:
        """One that names no other overall mechanism is its own, as in format 1."""
        if isinstance(values, dict) and values.get("overall") is None:
            return values | {"overall": values}
        return values
