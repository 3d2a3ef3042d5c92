"""The lines of a text file of a model, and the `key: value` pairs on them."""

import re
from collections.abc import Iterator
from pathlib import Path

from fesr.errors import InputError
from fesr.io.files import decode_text

MOST_LINES = 2_000_000
LONGEST_LINE = 100_000

_KEY = re.compile(r"(?:^|(?<=\s))([A-Za-z_]\w*):")


def lines_of(data: bytes, name: str) -> list[str]:
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_LINES:
        raise InputError(f"{name} is over the limit of {MOST_LINES:,} lines")
    try:
        text = decode_text(data, Path(name))
    except InputError:  # a Windows code page that is not Western, which garbles only names
        text = data.decode("latin-1").replace("\r\n", "\n").replace("\r", "\n")
    lines = [line.rstrip() for line in text.rstrip("\x1a").split("\n")]
    if max(map(len, lines)) > LONGEST_LINE:
        raise InputError(f"{name} has a line of over the limit of {LONGEST_LINE:,} characters")
    return lines


def pairs_in(line: str) -> Iterator[tuple[str, str]]:
    """Whatever stands before the first key is given the key ""."""
    before, *rest = _KEY.split(line)
    if before.strip():
        yield "", before.strip()
    yield from zip(rest[::2], (value.strip().rstrip(",") for value in rest[1::2]), strict=True)
