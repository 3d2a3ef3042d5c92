"""The forces on a Slide2 model."""

from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Document, Entry
from fesr.io.models.common.loads import add_line_load, add_traction
from fesr.io.models.slide.sections import ROW, point_of


def read_loads(draft: Draft, document: Document) -> None:
    for row in document["forces"].all(ROW):
        with row.reading():
            # These count only in a staged earthquake or under a design standard.
            row.skip("stage2", "design_standard_option")
            _read_force(draft, row)


def _read_force(draft: Draft, row: Entry) -> None:
    kind, start = row["type"].number(), point_of(row, "x1", "y1")
    load, direction = row["load"].number(), row["angle"].number()
    if kind == 0:
        # Slide2 lists the right end first, and yet its factors show that `load` is at the left.
        left, right = sorted([start, point_of(row, "x2", "y2")])
        add_traction(draft, (left, right), (load, row["load2"].number(load)), direction)
    elif kind == 1:
        add_line_load(draft, start, load, direction)
    else:
        raise row["type"].fault("only 0 and 1, a distributed and a line load, are read")
