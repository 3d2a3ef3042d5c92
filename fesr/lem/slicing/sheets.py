"""Sliding along a sheet: a base that lies on one has only a part of the soil's strength."""

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.supports import above_axis, last_before


@kernel
def weaken_on_sheets(supports: Records, slices: Records) -> None:
    for index in range(len(supports)):
        sheet = supports[index]
        if sheet.interaction < 1:
            reach = sheet.x + sheet.length * sheet.cos
            for at in range(last_before(slices, sheet.x), last_before(slices, reach) + 1):
                piece = slices[at]
                if sheet.x < (piece.left + piece.right) / 2 < reach and _lies_on(sheet, piece):
                    weaker = min(sheet.interaction / piece.interaction, 1.0)
                    piece.cohesion *= weaker
                    piece.friction *= weaker
                    piece.interaction *= weaker
                    piece.seam = 0.0


@kernel
def _lies_on(sheet: np.record, piece: np.record) -> bool:
    """Along it, and not just a sliver of a base that crosses it."""
    left = above_axis(sheet, piece.left, piece.bottom_left)
    right = above_axis(sheet, piece.right, piece.bottom_right)
    is_near = max(abs(left), abs(right)) <= sheet.slack
    return is_near and abs(right - left) < 0.05 * piece.length
