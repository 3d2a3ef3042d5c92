"""What the reader of each program must give."""

from abc import ABC, abstractmethod
from pathlib import Path
from typing import ClassVar

from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Document


class Source(ABC):
    """An open file, of which one analysis can be read, once."""

    program: ClassVar[str]
    names: list[str]
    """Of its analyses of stability."""

    @abstractmethod
    def __init__(self, path: Path) -> None: ...

    @abstractmethod
    def document(self, index: int) -> Document:
        """The entries that this analysis is among."""

    @abstractmethod
    def read(self, index: int, document: Document, draft: Draft) -> None:
        """Fill in the draft, and read, skip or refuse each entry that is known."""
