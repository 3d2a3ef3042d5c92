"""What another program stored with a model, beside what fesr makes of the same."""

from fesr.results.record import Record


class ImportedResult(Record):
    program: str
    method: str | None = None
    fos: float | None = None
    """As stored; `None` if the file holds no result."""
    recomputed: float | None = None
    """By the same method on the same surface, with no partial factors."""
    difference: float | None = None
    """`recomputed` over `fos`, less 1."""
    agrees: bool | None = None
    """`None` if nothing was compared."""
    searched: float | None = None
    """The least that fesr finds by that method within the limits of the file's search."""
    is_changed: bool = False
    """Whether the slope is no longer the one that was read."""
