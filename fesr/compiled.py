"""Compilation of numerical kernels by numba, with a cache that cannot go stale."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from fesr.typedefs import Progress

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function on its first call. It may call kernels of its own part of fesr only."""
    # numba watches only the file that defines a kernel, not those of the kernels that it calls.
    # The cache is filed by name, so a name that changes with any of them keeps it fresh.
    function.__qualname__ += f"_{_fingerprint(_part_of(function)):08x}"
    # No kernel makes an array, so none need count references, which took a fifth of a search.
    options: dict[str, Any] = {"error_model": "numpy", "nogil": True, "_nrt": False}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # no folder for the cache is writable
        return cast(Function, numba.njit(**options)(function))


def _part_of(function: Callable[..., Any]) -> Path:
    """The folder `fesr/lem` for any kernel under it."""
    subfolders = max(function.__module__.count(".") - 2, 0)
    return Path(function.__code__.co_filename).parents[subfolders]


@cache
def _fingerprint(folder: Path) -> int:
    sources = (path.read_bytes() for path in sorted(folder.rglob("*.py")))
    return zlib.crc32(b"".join(source for source in sources if b"@kernel" in source))


class _CompileNotice(event.Listener):
    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._said = False

    def on_start(self, event: event.Event) -> None:
        if not self._said:
            self._said = True
            self._progress("Compiling the solver (first run only)")

    def on_end(self, event: event.Event) -> None:
        """Nothing to say: the solver's next line replaces the notice."""


@contextmanager
def announce_compiling(progress: Progress) -> Iterator[None]:
    """Tell `progress` once if a kernel has to be compiled rather than read from the cache."""
    with event.install_listener("numba:compile", _CompileNotice(progress)):
        yield
