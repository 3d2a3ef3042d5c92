"""A model file as a tree of named values, with an account of which have been read.

Each entry must be read, or skipped as having no bearing on the factor. All others are refused.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from itertools import islice
from typing import NamedTuple, Self

from fesr.errors import InputError
from fesr.schema import LARGEST

_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False, "": False}
MOST_KEYS = 10_000  # of one entry that is not a plain list
_SHOWN_LEVELS = 3
_MOST_UNREAD = 1000


class Refusal(NamedTuple):
    name: str | None
    """By which the user can have it left out. `None` if there is no model without it."""
    part: str
    reason: str = ""


class _Fault(InputError):
    """Its message names the entry."""


class Entry:
    """An element, attribute, section or key. One that is absent from the file is false."""

    __slots__ = ("_is_opened", "_is_settled", "children", "label", "name", "parent", "text")

    def __init__(self, name: str, text: str = "", parent: "Entry | None" = None) -> None:
        self.name, self.text, self.parent = name, text.strip(), parent
        self.label = name
        """What messages call it. If empty, it is left out of their paths."""
        self.children: list[Entry] = []
        self._is_opened = self._is_settled = False

    def add(self, name: str, text: str = "") -> "Entry":
        self.children.append(child := Entry(name, text, self))
        return child

    def __bool__(self) -> bool:
        return bool(self.text) or any(self.children)

    def find(self, name: str) -> "Entry | None":
        """Without reading it."""
        return next((child for child in self.children if child.name == name), None)

    def __getitem__(self, path: str) -> "Entry":
        """The first of that name, with a slash between levels. It then counts as read."""
        name, _, rest = path.partition("/")
        found, *others = [x for x in self.children if x.name == name] or [Entry(name, parent=self)]
        found._is_opened = True
        for other in others:  # which are not to be skipped with it, nor to contradict it
            other._is_settled = other._is_settled and other.text == found.text
        return found[rest] if rest else found

    def all(self, path: str = "*") -> list["Entry"]:
        """Likewise all that match the last name."""
        above, _, pattern = path.rpartition("/")
        holder = self[above] if above else self
        found = [x for x in holder.children if fnmatchcase(x.name, pattern)]
        for each in found:
            each._is_opened = True
        return found

    def called(self, label: str) -> Self:
        self.label = label
        return self

    def number(self, default: float | None = None) -> float:
        if not self.text and default is not None:
            return default
        if not abs(value := as_number(self.text)) <= LARGEST:
            raise self.fault("is not a number" if self.text else "is missing")
        return value

    def flag(self) -> bool:
        if (value := _TRUTH.get(self.text.lower())) is None:
            raise self.fault("is neither on nor off")
        return value

    def skip(self, *patterns: str) -> None:
        """These within it have no bearing on the factor."""
        if len(self.children) > MOST_KEYS:
            raise _Fault(f"{self.path or 'the file'} is over the limit of {MOST_KEYS:,} keys")
        for child in self.children:
            if any(fnmatchcase(child.name, pattern) for pattern in patterns):
                child._is_settled = True

    def settle(self) -> None:
        """Nothing more within it has a bearing on the factor."""
        self._is_settled = True

    def expect(self, *values: str | float, otherwise: str) -> None:
        """Refuse any other value. It may be absent."""
        given = self.text.strip('"').lower(), as_number(self.text)
        if self and not any(value in given for value in values):
            self.refuse(otherwise)

    def refuse(self, reason: str) -> None:
        """Reading goes on without it, so that all that is refused is told at once."""
        self.settle()
        self._account.refusals.append(Refusal(self.name, self.described(), reason))

    def fault(self, reason: str) -> InputError:
        """For what cannot be left out."""
        return _Fault(f"{self.described()}: {reason}")

    @contextmanager
    def reading(self, *related: "Entry") -> Iterator[None]:
        """A fault in this entry, or in those read with it, does not stop the reading of others."""
        try:
            yield
        except InputError as error:
            for entry in (self, *related):
                entry.settle()
            said = str(error) if isinstance(error, _Fault) else f"{self.path}: {error}"
            self._account.refusals.append(Refusal(None, said))

    @property
    def path(self) -> str:
        labels, entry = [], self
        while entry.parent is not None:
            labels += [entry.label] if entry.label else []
            entry = entry.parent
        return " / ".join(reversed(labels[:_SHOWN_LEVELS]))

    def described(self) -> str:
        """Its path, with its value or the start of what it holds."""
        held = ", ".join(f"{x.name} {x.text}".strip() for x in self.children[:8] if x.text)
        value = f" = {self.text:.80}" if self.text else f" ({held:.80})" if held else ""
        return "".join(x if x.isprintable() else " " for x in f"{self.path:.200}{value}")

    def unread(self) -> Iterator["Entry"]:
        for child in self.children:
            if child._is_opened and not child._is_settled:
                yield from child.unread()
            elif child and not child._is_settled:
                yield child

    @property
    def _account(self) -> "Document":
        entry = self
        while entry.parent is not None:
            entry = entry.parent
        assert isinstance(entry, Document)
        return entry


class Document(Entry):
    """The root."""

    def __init__(self) -> None:
        super().__init__("")
        self.refusals: list[Refusal] = []

    def refuse_unread(self) -> None:
        unread = list(islice(self.unread(), _MOST_UNREAD + 1))
        if len(unread) > _MOST_UNREAD:
            raise InputError(
                f"over {_MOST_UNREAD} parts are not understood, such as {unread[0].path}"
            )
        for entry in unread:
            is_repeated = entry.parent is not None and entry.parent.find(entry.name) is not entry
            entry.refuse("is given twice" if is_repeated else "is not understood")


def as_number(text: str) -> float:
    """NaN if it is none."""
    try:
        return float(text)
    except ValueError:
        return math.nan


def numbers_in(text: str) -> list[float]:
    """Between commas or spaces, and perhaps in brackets."""
    numbers = [as_number(word) for word in text.strip("[]").replace(",", " ").split()]
    if not all(abs(number) <= LARGEST for number in numbers):
        raise InputError(f"{text!r:.60} is not a list of numbers")
    return numbers
