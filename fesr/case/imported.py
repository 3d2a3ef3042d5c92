"""The `[imported]` table: where a model came from, and what its own program made of it."""

import hashlib
import json
from typing import Literal, Self

from pydantic import model_validator

from fesr.case.lem import Method
from fesr.schema import NonNegative, Pair, Positive, Table, key

STORED_SURFACE = "imported"
"""The name, among the given surfaces, of the one that the stored factor belongs to."""

# These say how a slope is checked, and not what it is.
_NOT_THE_SLOPE = {
    *("format", "title", "project", "analysis", "fem", "lem", "partial_factors", "random"),
    *("scenarios", "excavation", "import_warnings", "imported"),
}


class Imported(Table):
    program: str = key("That the model came from.")
    version: str | None = key("Of its file.", "", None)
    file: str | None = key("The name of that file.", "", None)
    analysis: str | None = key("Which of the analyses in it.", "", None)
    method: Method | Literal["strength_reduction"] | None = key("That gave `fos`.", "", None)
    fos: Positive | None = key('The stored factor: that of the surface "imported".', "", None)
    search: Literal["circular"] | None = key("If that program tried only circles.", "", None)
    entry: Pair | None = key("Its range of x for the upper end. Not fesr's.", "length", None)
    exit: Pair | None = key("The same for the lower end.", "length", None)
    min_depth: NonNegative | None = key("The thinnest slide that it tried.", "length", None)
    checksum: str | None = key("Of the slope as read. If absent, it is as read.", "", None)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.method is None) != (self.fos is None):
            raise ValueError("method and fos go together")
        for name, ends in (("entry", self.entry), ("exit", self.exit)):
            if ends is not None and ends[0] > ends[1]:
                raise ValueError(f"{name} must be [left, right], with left not above right")
        return self


def checksum(case: Table) -> str:
    """Of all that the stored factor rests on. A key at its default is left out, as a later is."""
    slope = case.model_dump(mode="json", exclude=_NOT_THE_SLOPE, exclude_defaults=True)
    slope["surfaces"] = [x for x in slope.get("surfaces", ()) if x["name"] == STORED_SURFACE]
    return hashlib.sha256(json.dumps(slope, sort_keys=True).encode()).hexdigest()[:12]
