"""Telling a terrain model by how it starts, since .asc, .txt and .xml name other files too."""

import re
from pathlib import Path
from typing import Literal

Format = Literal["landxml", "ascii_grid", "geotiff"]

_BYTES_SEARCHED = 65536


def terrain_format(path: Path) -> Format | None:
    try:
        with path.open("rb") as file:
            start = file.read(_BYTES_SEARCHED)
    except (OSError, ValueError):  # whoever reads it says why
        return None
    if start.startswith((b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")):
        return "geotiff"
    text = start.replace(b"\0", b"").decode("ascii", "ignore").lstrip().lower()
    if text.startswith("<") and "landxml" in text:
        return "landxml"
    return "ascii_grid" if re.search(r"\b(ncols|nrows)\s+\d", text[:1000]) else None
