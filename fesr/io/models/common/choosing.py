"""Which of the analyses in a file is meant."""

from collections.abc import Sequence
from pathlib import Path

from fesr.errors import InputError


def choose(names: Sequence[str], wanted: str | None, path: Path) -> int:
    """By its name in any letter case, or by a start or a part of it that no other has."""
    if wanted is None and len(names) == 1:
        return 0
    if wanted is not None:
        low, part = [name.casefold() for name in names], wanted.casefold().strip()
        for matches in (
            [name == wanted for name in names],
            [name == part for name in low],
            [name.startswith(part) for name in low],
            [part in name for name in low],
        ):
            if matches.count(True) == 1:
                return matches.index(True)
    said = f"holds {len(names)} analyses of stability"
    if wanted is not None:
        said = f"has no one analysis of stability that is called {wanted!r}"
    choices = "".join(f'\n    --analysis "{name}"' for name in names)
    raise InputError(f"{path} {said}. Choose with:{choices}")
