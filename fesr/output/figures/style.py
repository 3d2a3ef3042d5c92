"""The look that all figures share, kept apart from the host program's Matplotlib settings."""

import io
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, Literal

import matplotlib
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from fesr.io.files import atomic_path

WIDTH = 7.2
"""Inches: the text width of a printed page, so that type prints at its nominal size."""

INK = "#1c2128"
MUTED = "#6b7280"
WATER = "#1f78c8"
FEM = "#7a1f6b"
GIVEN = "#3f6212"
TARGET = "#c62828"
MOVEMENT_COLOURS = "YlGnBu"
PRESSURE_COLOURS = "BrBG"

# Keywords for `plot`. The dashes tell the methods apart in grey print too.
METHOD_LINES: dict[str, dict[str, Any]] = {
    "ordinary": {"color": "#374151", "linestyle": (0, (1, 1.5))},
    "bishop": {"color": "#009e73", "linestyle": (0, (5, 2))},
    "janbu": {"color": "#c98a00", "linestyle": (0, (2, 2))},
    "janbu_corrected": {"color": "#d55e00", "linestyle": (0, (5, 2, 1, 2))},
    "spencer": {"color": "#0058a3", "linestyle": "solid"},
    "morgenstern_price": {"color": "#00a3e0", "linestyle": (0, (3, 3))},
    "corps_1": {"color": "#7c2d12", "linestyle": (0, (7, 2))},
    "corps_2": {"color": "#a16207", "linestyle": (0, (7, 2, 1, 2, 1, 2))},
    "lowe_karafiath": {"color": "#4d7c0f", "linestyle": (0, (4, 1))},
}

# On a section, blue is kept for water.
SURFACE_LINES = METHOD_LINES | {
    "spencer": METHOD_LINES["spencer"] | {"color": "#d81b60"},
    "morgenstern_price": METHOD_LINES["morgenstern_price"] | {"color": "#6d28d9"},
}

SOIL_COLOURS = (
    *("#ead9b0", "#cfae8e", "#c3d4a5", "#e6b08a", "#b9bfc9"),
    *("#f2e58f", "#8fae9b", "#d4b3c4", "#9c9579", "#e3e0da"),
)

_SETTINGS: dict[Any, Any] = {
    "font.size": 8.5,
    "text.color": INK,
    "text.parse_math": False,  # a dollar sign in a title is a dollar sign
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.edgecolor": MUTED,
    "axes.linewidth": 0.6,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 9),
    "axes.axisbelow": True,
    "grid.color": "#e5e7eb",
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "savefig.dpi": 180,
}
_FALLBACK_FONTS = ("Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")
_TITLE_LETTERS = 84


class Sheet(Figure):
    """A figure that a notebook shows without pyplot having been imported."""

    def _repr_png_(self) -> bytes:
        return png_bytes(self)


@contextmanager
def styled() -> Iterator[None]:
    """Use our settings for a while. Every function that makes a figure is `@styled()`."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_SETTINGS | {"font.family": _fonts()})
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


@cache
def _fonts() -> list[str]:
    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed)]


def new_figure(title: str = "", height: float = 3.8) -> tuple[Figure, Axes]:
    """A page-wide chart with a grid."""
    figure = Sheet(figsize=(WIDTH, height), layout="constrained")
    axes = figure.add_subplot()
    axes.set_title(fitted_title(title))
    open_frame(axes)
    return figure, axes


def open_frame(axes: Axes, grid: Literal["both", "y"] = "both") -> None:
    axes.grid(axis=grid)
    axes.spines[["top", "right"]].set_visible(False)


def fitted_title(text: str) -> str:
    """The text on at most two lines of a page-wide figure."""
    return textwrap.fill(text, _TITLE_LETTERS, max_lines=2, placeholder=" …")


def plain_log_ticks(axis: Axis, steps: tuple[float, ...] = (1, 2, 5)) -> None:
    """Label a logarithmic axis with plain numbers, as mathtext is off."""
    axis.set_major_locator(LogLocator(subs=steps))
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_formatter(NullFormatter())


@styled()
def png_bytes(figure: Figure) -> bytes:
    image = io.BytesIO()
    figure.savefig(image, format="png", pil_kwargs={"compress_level": 3})
    return image.getvalue()


@styled()
def save_figure(figure: Figure, path: str | Path) -> None:
    """Write a figure in the format of the path's suffix: PNG, PDF or SVG."""
    with atomic_path(Path(path)) as scratch:
        figure.savefig(scratch)
