"""The figures that a set of results can give."""

from collections.abc import Callable, Container
from functools import partial
from typing import NamedTuple

from matplotlib.figure import Figure

from fesr.errors import InputError
from fesr.output.figures.envelopes import envelopes_figure, has_envelopes
from fesr.output.figures.forces import forces_figure, support_methods
from fesr.output.figures.lifts import lifts_figure
from fesr.output.figures.piles import piles_figure
from fesr.output.figures.reduction import convergence_figure, steps_figure
from fesr.output.figures.sections import band_figure, mesh_figure, section_figure, surfaces_figure
from fesr.output.figures.service import movement_figure, service_figure
from fesr.output.figures.slices import slices_figure
from fesr.output.figures.style import png_bytes
from fesr.output.figures.transient import pressure_figure, time_figure
from fesr.output.section import section_of
from fesr.output.slices import checked_slides, worst_check
from fesr.output.transient import day_label
from fesr.results.model import Results


class _Kind(NamedTuple):
    draw: Callable[[Results], Figure]
    applies: Callable[[Results], object]


def _given_section(results: Results) -> Figure:
    """With every load on, whichever combination governs."""
    given = results.model_copy(update={"combinations": None})
    day = f"with the water of day {day_label(results.flow.worst_day)}" if results.flow else None
    return section_figure(results.case, section_of(given), day)


_KINDS = {
    "section": _Kind(_given_section, lambda x: True),
    "band": _Kind(band_figure, lambda x: x.fem and x.fem.overall.fields),
    "surfaces": _Kind(surfaces_figure, lambda x: any(y.overall.fos for *_, y in x.lem_results)),
    **{
        kind: _Kind(partial(forces_figure, kind=kind), partial(support_methods, kind=kind))
        for kind in ("nails", "anchors", "geosynthetics")
    },
    "piles": _Kind(piles_figure, partial(support_methods, kind="piles")),
    "envelopes": _Kind(envelopes_figure, has_envelopes),
    "steps": _Kind(steps_figure, lambda x: x.fem and x.fem.overall.steps),
    "convergence": _Kind(convergence_figure, lambda x: x.fem and len(x.fem.overall.levels) > 1),
    "slices": _Kind(slices_figure, lambda x: checked_slides(worst_check(x)[1])),
    "mesh": _Kind(mesh_figure, lambda x: x.fem and x.fem.overall.fields),
    "time": _Kind(time_figure, lambda x: x.flow),
    "pore_pressure": _Kind(pressure_figure, lambda x: x.flow and x.flow.fields),
    "lifts": _Kind(lifts_figure, lambda x: x.lifts),
    "movement": _Kind(movement_figure, lambda x: x.service and x.service.fields),
    "service": _Kind(service_figure, lambda x: x.service and x.service.wall_profile),
}


def plot(results: Results, name: str = "band") -> Figure:
    """Draw one figure of the report.

    Args:
        results: Of any analysis. Only the figures that they have data for can be drawn.
        name: "section", "band", "surfaces", "nails", "anchors", "geosynthetics", "piles",
            "envelopes", "steps", "convergence", "slices", "mesh", "lifts"; of a transient case,
            "time" or "pore_pressure"; or, of the state in service, "movement" or "service".

    Returns:
        A Matplotlib figure, which a notebook shows.

    Examples:
        >>> results = fesr.run_lem(fesr.load_example("slope"))
        >>> fesr.plot(results, "surfaces").savefig("surfaces.pdf")
    """
    if name not in (names := _names(results)):
        raise InputError(f"these results have no figure {name!r}; choose from {', '.join(names)}")
    return _KINDS[name].draw(results)


def draw_pngs(results: Results, wanted: Container[str] = _KINDS) -> dict[str, bytes]:
    """Those that the results can give, by name: a file and the report share one drawing."""
    return {x: png_bytes(_KINDS[x].draw(results)) for x in _names(results) if x in wanted}


def _names(results: Results) -> list[str]:
    return [name for name, kind in _KINDS.items() if kind.applies(results)]
