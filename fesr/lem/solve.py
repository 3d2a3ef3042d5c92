"""Limit equilibrium of a section: searches, given surfaces and the critical seismic coefficient."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from fesr.case.lem import GivenSurface, LemSettings, TensionCrack
from fesr.compiled import announce_compiling
from fesr.lem.methods.choice import CIRCLES_ONLY, METHODS
from fesr.lem.results.given import evaluate_masses
from fesr.lem.results.report import as_result, without_slices
from fesr.lem.results.slides import critical_slides, overall_slide
from fesr.lem.search.searches import Search, build_search
from fesr.lem.slicing.frame import build_view
from fesr.lem.surfaces.given import find_masses
from fesr.output.sentences.names import METHOD_NAMES, USUAL_METHODS
from fesr.results.governing import DEPENDABLE_METHODS, governing_method
from fesr.results.lem import LemResult
from fesr.section.model import Section
from fesr.typedefs import Progress, silent

_GREATEST_KH = 2.0


def search_slope(
    section: Section,
    settings: LemSettings,
    crack: TensionCrack | None,
    progress: Progress = silent,
    surfaces: Sequence[GivenSurface] = (),
    unrestricted: bool = False,
) -> dict[str, LemResult]:
    """The critical slides by each method. Empty if no search is asked for.

    The `surfaces` are among the candidates. With `unrestricted`, a search that the settings
    restrict is checked by a free one.
    """
    if settings.search == "none":
        return {}
    search = build_search(section, settings, crack, surfaces)
    results = {}
    with announce_compiling(progress):
        for name in settings.methods or USUAL_METHODS:
            progress(f"Searching by the {METHOD_NAMES[name]} method")
            results[name] = critical_slides(search, METHODS[name])
        if unrestricted and (settings.search != "auto" or settings.entry or settings.exit):
            progress("Searching without the restrictions")
            free = build_search(section, LemSettings(slices=settings.slices), crack, surfaces)
            results |= _with_unrestricted(results, settings, free)
    return results


def _with_unrestricted(
    results: dict[str, LemResult], settings: LemSettings, free: Search
) -> dict[str, LemResult]:
    """Those of the dependable methods, or else of the governing one, with the free search's."""
    names = [name for name in DEPENDABLE_METHODS if name in results]
    only_circles = settings.search == "circular" and not (settings.entry or settings.exit)
    checked = {}
    for name in names or [governing_method(results) or next(iter(results))]:
        is_free = only_circles and METHODS[name] in CIRCLES_ONLY
        slide = results[name].overall if is_free else overall_slide(free, METHODS[name])
        checked[name] = results[name].model_copy(update={"unrestricted": without_slices(slide)})
    return checked


def evaluate_surfaces(
    section: Section,
    surfaces: Sequence[GivenSurface],
    settings: LemSettings,
    crack: TensionCrack | None,
) -> dict[str, dict[str, LemResult]]:
    """The factor of each given surface, by name and then by method."""
    views = [build_view(section, direction, crack) for direction in (-1, 1)]
    results = {}
    for surface in surfaces:
        masses = find_masses(views, surface, settings.slices)
        methods = settings.methods or USUAL_METHODS
        results[surface.name] = {
            name: as_result(evaluate_masses(masses, METHODS[name])) for name in methods
        }
    return results


def critical_seismic_coefficient(
    section: Section,
    settings: LemSettings,
    crack: TensionCrack | None,
    surfaces: Sequence[GivenSurface] = (),
) -> dict[str, float | None]:
    """The kh at which each method's governing factor is 1, with a new search at each kh tried.

    `None` if the slope fails with no earthquake, stands at the greatest kh that a case allows, or
    has no factor by that method that can be trusted.
    """
    if settings.search == "none":
        return {}
    search = build_search(replace(section, kh=_GREATEST_KH), settings, crack, surfaces)
    return {
        name: _yield_coefficient(search, METHODS[name])
        for name in settings.methods or USUAL_METHODS
    }


def _yield_coefficient(search: Search, method: int) -> float | None:
    from scipy.optimize import brentq

    shaken = cache(search.shaken)

    def overload(kh: float) -> float:
        """1/F - 1, which is nearly linear in kh."""
        slide = shaken(kh).governing(method)
        return -1.0 if slide is None else 1 / slide.factor - 1

    low, high = 0.0, _GREATEST_KH / 8
    if overload(low) > 0:
        return None
    while overload(high) < 0:
        if high >= _GREATEST_KH:
            return None
        low, high = high, 2 * high
    kh = float(brentq(overload, low, high, xtol=2e-4))
    return kh if critical_slides(shaken(kh), method).governing.fos else None
