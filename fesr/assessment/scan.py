"""The search for the worst time of a transient case, which may fall between the days asked for."""

from typing import NamedTuple

import numpy as np

from fesr.case.lem import GivenSurface, LemSettings
from fesr.case.model import Case
from fesr.lem.solve import evaluate_surfaces, search_slope
from fesr.prepare.build import build_section
from fesr.results.lem import LemResult
from fesr.section.model import Section
from fesr.typedefs import Progress
from fesr.water.transient.history import History
from fesr.water.uplift import find_uplift

_TIMES = 16  # at even steps of the change in the water, beside those at which it peaks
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

    def worst_days(self, asked: tuple[float, ...], progress: Progress) -> list[float]:
        """That of the governing factor, and that of the overall one if it is another."""
        progress("Looking for the worst time")
        days = sorted({*asked, *self._history.telling_days(_TIMES)})
        searched = {day: self._search(day).overall for day in days}
        for day in dict.fromkeys([min(days, key=searched.__getitem__), days[-1]]):
            self._surfaces += self._weakest_shape(self._sections[day])
        self.factors = {day: self._on_day(day) for day in days}
        return list(dict.fromkeys(self._least(part, asked) for part in range(len(Factors._fields))))

    def change_with(self, other: History, day: float) -> float | None:
        """The fraction by which the factors of a day differ with the water of another analysis."""
        section = build_section(self._case, other.groundwater(day))
        theirs = self._with_surfaces(section, self._circles(section))
        pairs = [pair for pair in zip(self._on_day(day), theirs, strict=True) if min(pair) < np.inf]
        changes = [1 - min(pair) / max(pair) for pair in pairs if max(pair) > 0]
        return max(changes, default=None)

    def _least(self, part: int, asked: tuple[float, ...]) -> float:
        """Halve the gaps beside the lowest day, until its neighbours are steps of the flow."""
        steps = self._history.days
        while True:
            days = sorted(self.factors)
            best = min(range(len(days)), key=lambda at: self.factors[days[at]][part])
            lowest = self.factors[days[best]][part]
            near = [days[at] for at in (best - 1, best + 1) if 0 <= at < len(days)]
            near = [day for day in near if self.factors[day][part] > lowest * (1 + 1e-4)]
            middles = (np.searchsorted(steps, near) + np.searchsorted(steps, days[best])) // 2
            if not (new := set(steps[middles].tolist()) - set(days)):
                break
            self.factors |= {day: self._on_day(day) for day in new}
        listed = min(asked, key=lambda day: self.factors[day][part])
        return listed if self.factors[listed][part] <= _ALIKE * lowest else days[best]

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
