"""A case as the text of a case file."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from fesr.case.model import Case

_WIDTH = 100


def case_text(case: Case, comment: str = "", *, defaults: bool = True) -> str:
    """It names no other file: what was read from a drawing is written out."""
    given = case.model_dump(mode="json", exclude_none=True, exclude_defaults=not defaults)
    given = {"format": case.format, "title": case.title, "units": case.units} | given
    tables = {name: value for name, value in given.items() if value not in ([], "", {})}
    lines = [*(f"# {line}" for line in comment.splitlines()), *_lines(tables, "")]
    return "\n".join(lines) + "\n"


def _lines(table: Mapping[str, Any], path: str) -> Iterator[str]:
    """The tables of the case and its materials get headings. Any deeper one is inline."""
    headed = {k: x for k, x in table.items() if path in ("", "materials.") and _holds_tables(x)}
    yield from (_assignment(name, x) for name, x in table.items() if name not in headed)
    for name, value in headed.items():
        title = path + _key(name)
        for each in value if isinstance(value, list) else [value]:
            if title != "materials":
                yield f"\n[[{title}]]" if isinstance(value, list) else f"\n[{title}]"
            yield from _lines(each, f"{title}.")


def _assignment(name: str, value: Any) -> str:
    """A list that is too long for a line is filled into several."""
    line = f"{_key(name)} = {_value(value)}"
    if len(line) <= _WIDTH or not isinstance(value, list):
        return line
    rows = [""]
    for item in (f" {_value(each)}," for each in value):
        if rows[-1] and len(rows[-1] + item) > _WIDTH - 3:
            rows.append("")
        rows[-1] += item
    return "\n".join([f"{_key(name)} = [", *(f"   {row}" for row in rows), "]"])


def _holds_tables(value: Any) -> bool:
    return isinstance(value[0] if isinstance(value, list) else value, dict)


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _value(name)


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key(name)} = {_value(x)}" for name, x in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_value, value)) + "]"
    if isinstance(value, float):
        return repr(value)
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
