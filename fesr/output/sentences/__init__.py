"""The words for each notice. Results reach this package, so it imports none of the rest of output.

Each topic here has `SENTENCES`: by code, a function of the data or a format string, in which
`{method!n}` is the name of a method, an analysis or a flow rule, and `!l` that in lower case;
`{outcome!u}` is in capitals;
`{keys}` is "a, b and c", `{keys:or}` is "a, b or c", and `{keys:; }` is "a; b; c";
`{more:? and {more} more}` is the text after the question mark, if `more` is set and not 0.
"""

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from string import Formatter
from typing import Any

from fesr.notices import Notice
from fesr.output.sentences.names import FLOW_NAMES, METHOD_NAMES, PART_NAMES, listed

Sentences = dict[str, str | Callable[..., str]]


def in_words(value: Any) -> Any:
    """The sentence of a notice, or a tuple of those of several. Anything else is left as it is."""
    if isinstance(value, tuple | list | Iterator):
        return tuple(map(in_words, value))
    if not isinstance(value, Notice):
        return value
    words, data = all_sentences()[value.code], {k: in_words(x) for k, x in value.data.items()}
    return _Template().format(words, **data) if isinstance(words, str) else words(**data)


@cache
def all_sentences() -> Sentences:
    topics = (import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__))
    return {code: x for topic in topics for code, x in vars(topic).get("SENTENCES", {}).items()}


class _Template(Formatter):
    def convert_field(self, value: Any, conversion: str | None) -> Any:
        if isinstance(value, tuple):
            return tuple(self.convert_field(item, conversion) for item in value)
        if conversion in ("n", "l"):
            name = (METHOD_NAMES | PART_NAMES | FLOW_NAMES).get(value, value)
            return name if conversion == "n" else name.lower()
        return value.upper() if conversion == "u" else super().convert_field(value, conversion)

    def format_field(self, value: Any, spec: str) -> str:
        if spec.startswith("?"):
            return "" if value in (None, 0, ()) else spec[1:]
        if isinstance(value, tuple):
            words = list(map(str, value))
            return (
                listed(words, spec or "and") if words and spec in ("", "or") else spec.join(words)
            )
        return format(value, spec)
