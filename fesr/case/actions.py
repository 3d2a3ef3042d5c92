"""The tables for what acts on the slope: water, loads and earthquake."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fesr.schema import (
    Flag,
    LevelOrPolyline,
    Measurements,
    NonNegative,
    Number,
    NumberOrPair,
    Positive,
    Table,
    key,
    require_one_of,
)

LoadKind = Literal["variable", "permanent", "favourable"]


class Seepage(Table):
    left: Number = key("The water level at the left side of the model.", "length")
    right: Number = key("The water level at the right side.", "length")


class Water(Table):
    table: LevelOrPolyline | None = key("The water table, or a pond's surface.", "length", None)
    seepage: Seepage | None = key("Steady flow, in place of `table`.", "", None)
    grid: Measurements | None = key(
        "Measured `[x, y, u]`, in place of `table`. Suction is negative.", "stress", None
    )
    pond: LevelOrPolyline | None = key("The surface of open water, with `grid`.", "length", None)
    phreatic_correction: Flag | None = key("Head times cos² of the table's slope.", "", None)
    unit_weight: Positive | None = key("Of water. If absent, 9.81 or 62.4.", "unit_weight", None)

    @property
    def sources(self) -> list[str]:
        """The keys given that each say where all the water is."""
        return [name for name in ("table", "seepage", "grid") if getattr(self, name) is not None]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(given := self.sources) > 1:
            raise ValueError(f"takes {given[0]} or {given[1]}, not both")
        if self.pond is not None and self.grid is None:
            raise ValueError("pond goes with grid only: a table or seepage makes its own ponds")
        return self


class Drawdown(Table):
    to: Number = key("The level after it. `water.table` is the state before.", "length")


class Load(Table):
    x: NumberOrPair = key("`[left, right]` for a strip, or one number for a line load.", "length")
    pressure: NumberOrPair | None = key("Of a strip: uniform, or at its two ends.", "stress", None)
    force: NonNegative | None = key("Of a line load.", "force/length", None)
    width: Positive | None = key("Over which a line load acts. If absent, 0.5 m.", "length", None)
    inclination: Annotated[Number, Field(ge=-90, le=90)] | None = key(
        "From the vertical, toward +x. `pressure` or `force` is then the whole traction.",
        "angle",
        None,
    )
    kind: LoadKind = key("Chooses its partial factor. A favourable load has none.", "", "variable")

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_one_of(self, "pressure", "force")
        if not isinstance(self.x, tuple):
            if self.force is None:
                raise ValueError("a line load (one x) takes force, not pressure")
            return self
        if self.pressure is None or self.width is not None:
            raise ValueError("a strip (x = [left, right]) takes pressure, not force or width")
        if self.x[0] >= self.x[1]:
            raise ValueError("x must be [left, right], with left below right")
        if min(self.pressure if isinstance(self.pressure, tuple) else [self.pressure]) < 0:
            raise ValueError("pressure acts downward and cannot be negative")
        return self


class Seismic(Table):
    kh: Annotated[NonNegative, Field(le=2)] = key("Acceleration out of the slope, in g.", "", 0.0)
    kv: Annotated[Number, Field(gt=-1, le=2)] = key("Acceleration downward, in g.", "", 0.0)
