"""The search for the worst time of a transient case, which may fall between the days asked for."""

from typing import NamedTuple

import numpy as np

from fesr.case.lem import GivenSurface, LemSettings
from fesr.case.model import Case
from fesr.lem.solve import evaluate_surfaces, search_slope
from fesr.prepare.build import build_section
from fesr.results.lem import LemResult
from fesr.section.model import Section
from fesr.water.transient.history import History
from fesr.water.uplift import find_uplift

_FEWEST_TIMES, _MOST_TIMES = 16, 64  # beside the peaks; more where the weather turns often
_CONTENDER, _UNMOVED = 1.02, 1.005  # times the lowest factor
_ALIKE = 1.001  # a day that was asked for stands for one whose factor is within this


class Factors(NamedTuple):
    """Infinite where there is none."""

    governing: float
    overall: float


class Scan:
    """Bishop's search of circles at each time, and the weakest other surfaces of a few times.

    With `is_restricted`, only the surfaces that the case allows count.
    """

    def __init__(self, case: Case, history: History, is_restricted: bool) -> None:
        self._case, self._history = case, history
        self._allowed = case.lem if is_restricted else LemSettings()
        self._surfaces = list(case.surfaces)
        self._sections: dict[float, Section] = {}
        self._searched: dict[float, Factors] = {}
        self.factors: dict[float, Factors] = {}

    def worst_days(self, asked: tuple[float, ...]) -> list[float]:
        """That of the governing factor first, and then any others that might be worse."""
        history = self._history
        count = min(_FEWEST_TIMES + len(history.rim.weather.stops) // 10, _MOST_TIMES)
        days = sorted({*asked, *history.peak_days, *history.spread_days(count)})
        searched = {day: self._search(day).overall for day in days}
        for day in dict.fromkeys([min(days, key=searched.__getitem__), days[-1]]):
            self._surfaces += self._weakest_shape(self._sections[day])
        self.factors = {day: self._on_day(day) for day in days}
        worst = [self._least(part, asked) for part in range(len(Factors._fields))]
        # Slices that the water leaves unmoved say nothing of what they miss, such as overturning.
        if self.factors[days[0]].overall <= _UNMOVED * self.factors[worst[1]].overall:
            worst += history.peak_days
        return list(dict.fromkeys(worst))

    def change_with(self, other: History, day: float) -> float | None:
        """The fraction by which the factors of a day differ with the water of another analysis."""
        section = build_section(self._case, other.groundwater(day))
        theirs = self._with_surfaces(section, self._circles(section))
        pairs = [pair for pair in zip(self._on_day(day), theirs, strict=True) if min(pair) < np.inf]
        changes = [1 - min(pair) / max(pair) for pair in pairs if max(pair) > 0]
        return max(changes, default=None)

    def _least(self, part: int, asked: tuple[float, ...]) -> float:
        while new := self._beside_lows(part):
            self.factors |= {day: self._on_day(day) for day in new}
        factors = {day: each[part] for day, each in sorted(self.factors.items())}
        lowest, listed = (min(days, key=factors.__getitem__) for days in (factors, asked))
        return listed if factors[listed] <= _ALIKE * factors[lowest] else lowest

    def _beside_lows(self, part: int) -> set[float]:
        """The middles of the gaps beside each low that might hide the lowest factor."""
        days, steps = sorted(self.factors), self._history.days
        factors, index = [self.factors[day][part] for day in days], np.searchsorted(steps, days)
        middles = set()
        for at, factor in enumerate(factors):
            near = [other for other in (at - 1, at + 1) if 0 <= other < len(days)]
            if factor <= min(_CONTENDER * min(factors), *(factors[other] for other in near)):
                rising = [other for other in near if factors[other] > (1 + 1e-4) * factor]
                middles |= {float(steps[(index[other] + index[at]) // 2]) for other in rising}
        return middles - set(days)

    def _on_day(self, day: float) -> Factors:
        searched = self._search(day)
        return self.factors.get(day) or self._with_surfaces(self._sections[day], searched)

    def _search(self, day: float) -> Factors:
        if day not in self._searched:
            self._sections[day] = build_section(self._case, self._history.groundwater(day))
            self._searched[day] = self._circles(self._sections[day])
        return self._searched[day]

    def _circles(self, section: Section) -> Factors:
        kind = "circular" if self._allowed.search == "auto" else self._allowed.search
        method = "janbu" if kind == "planar" else "bishop"
        found = self._searching(section, search=kind, methods=(method,))
        lifted = uplift.ratio if (uplift := find_uplift(section)) else np.inf
        slides = (found.governing, found.overall) if found else (None, None)
        factors = (np.inf if slide is None or slide.fos is None else slide.fos for slide in slides)
        return Factors(*(min(factor, lifted) for factor in factors))

    def _weakest_shape(self, section: Section) -> list[GivenSurface]:
        """Circles miss a slide along a weak layer, whose worst time may not be theirs."""
        found = self._allowed.search == "auto" and self._searching(section, methods=("spencer",))
        if not found or (surface := found.overall.surface) is None or surface.radius is not None:
            return []
        return [GivenSurface(name="", points=surface.points)]

    def _searching(self, section: Section, **changes: object) -> LemResult | None:
        settings = self._allowed.model_copy(update=changes)
        return next(iter(search_slope(section, settings, self._case.tension_crack).values()), None)

    def _with_surfaces(self, section: Section, searched: Factors) -> Factors:
        if not self._surfaces:
            return searched
        named = [x.model_copy(update={"name": str(at)}) for at, x in enumerate(self._surfaces)]
        settings = LemSettings(methods=("spencer", "janbu_corrected"))
        solved = evaluate_surfaces(section, named, settings, self._case.tension_crack).values()
        least = min(each["spencer"].fos or each["janbu_corrected"].fos or np.inf for each in solved)
        return Factors(*(min(factor, least) for factor in searched))
