"""The tables that only limit equilibrium reads: `[lem]`, `[tension_crack]`, `[[surfaces]]`."""

from typing import Literal, Self

from pydantic import model_validator

from fesr.schema import Fraction, NonNegative, Pair, Polyline, Positive, Table, key, require_one_of

Method = Literal[
    "ordinary",
    "bishop",
    "janbu",
    "janbu_corrected",
    "spencer",
    "morgenstern_price",
    "corps_1",
    "corps_2",
    "lowe_karafiath",
]
Search = Literal["auto", "circular", "planar", "none"]


class LemSettings(Table):
    methods: tuple[Method, ...] | None = key("If absent, the first six.", "", None, min_length=1)
    search: Search = key('Surfaces to try. `"auto"` is circular and non-circular.', "", "auto")
    slices: int = key("How many, before those added at corners.", "", 50, ge=5, le=1000)
    entry: Pair | None = key("The range of x for a trial surface's upper end.", "length", None)
    exit: Pair | None = key("The same for its lower end.", "length", None)

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name, ends in (("entry", self.entry), ("exit", self.exit)):
            if ends is not None and ends[0] > ends[1]:
                raise ValueError(f"{name} must be [left, right], with left not above right")
            if ends is not None and self.search == "none":
                raise ValueError(f"{name} limits a search, but search is 'none'")
        return self


class TensionCrack(Table):
    depth: NonNegative = key("Below the ground, at the upper end of each slip surface.", "length")
    water: Fraction = key("The fraction of it that is full of water.", "", 0.0)


class GivenSurface(Table):
    name: str = key("Its key in the results.")
    center: Pair | None = key("Of a circle, as `[x, y]`.", "length", None)
    radius: Positive | None = key("Of that circle.", "length", None)
    points: Polyline | None = key("In place of a circle.", "length", None)

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_one_of(self, "center", "points")
        if (self.center is None) != (self.radius is None):
            raise ValueError("center and radius go together")
        return self
