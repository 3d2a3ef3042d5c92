"""The slide that a checker redoes by hand, and its statics, from its slice table alone.

docs/theory/limit-equilibrium.md derives the sums. Nothing here asks the solver again, so the sums
are a check on it, and saved results give them too.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fesr.assessment.candidates import lies_within
from fesr.notices import Notice
from fesr.output.blocks import decimals_for
from fesr.output.section import section_of
from fesr.output.sentences import in_words
from fesr.output.sentences.names import METHOD_NAMES
from fesr.results.governing import governing_method, lowest_method
from fesr.results.lem import SUPPORT_MOMENT, LemSlide, SlipSurface
from fesr.results.model import Results
from fesr.section.model import Section
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

_BY_MOMENTS = ("ordinary", "bishop")
_JANBU = ("janbu", "janbu_corrected")
_BY_FORCES = (*_JANBU, "corps_1", "corps_2", "lowe_karafiath")
_LEAST_THRUST = 0.01  # of the greatest: where the force vanishes, its height means nothing


class Balance(NamedTuple):
    """The terms of one equation of equilibrium, slice by slice."""

    resisting: Floats
    driving: Floats
    held: Floats
    """What the nails take off the driving terms."""

    @property
    def factor(self) -> float:
        return float(self.resisting.sum() / (self.driving.sum() - self.held.sum()))


@dataclass(frozen=True)
class CheckedSlide:
    method: str
    slide: LemSlide
    surface: SlipSurface
    given: str | None = None
    """The name of a given surface."""
    is_surficial: bool = False

    @property
    def name(self) -> str:
        where = "" if self.given is None else f" on the given surface {self.given!r}"
        return METHOD_NAMES[self.method] + (" on the bare face" if self.is_surficial else where)

    @property
    def is_rigorous(self) -> bool:
        return self.method not in _BY_MOMENTS + _BY_FORCES

    @property
    def has_side_shear(self) -> bool:
        return self.method not in _BY_MOMENTS + _JANBU

    @cached_property
    def table(self) -> dict[str, Floats]:
        """Loads are without the nails here. Tables of the first release lack three columns."""
        table = {name: np.array(column, float) for name, column in self.slide.slices.items()}
        older = {"moment_x": table["x"], "moment_y": table["y"], SUPPORT_MOMENT: 0 * table["x"]}
        table = older | table
        return table | {
            "vertical_load": table["vertical_load"] - table["nail_vertical"],
            "horizontal_load": table["horizontal_load"] - table["nail_horizontal"],
            "load_moment": table["load_moment"] - table[SUPPORT_MOMENT],
        }

    @cached_property
    def decimals(self) -> int:
        """Of coordinates: enough for the arms of moments."""
        return decimals_for(self.table["base_length"].sum(), 5)

    @cached_property
    def pivot(self) -> Floats:
        """The centre of a circle. In full equilibrium any point serves, so one is chosen above."""
        if self.surface.center is not None:
            return np.array(self.surface.center)
        left, right = np.array(self.surface.points)[[0, -1]]
        above = (left + right) / 2 + (right - left)[::-1] * [-0.5, 0.5]
        return np.round(above, max(self.decimals - 3, 0))

    @cached_property
    def balances(self) -> dict[str, Balance]:
        """The equations that the method satisfies: "force", "moment" or both."""
        forces = {} if self.method in _BY_MOMENTS else {"force": self._forces()}
        return forces | ({} if self.method in _BY_FORCES else {"moment": self._moments()})

    @cached_property
    def sides(self) -> Floats:
        """(slices, 2): the foot of the upper side of each slice."""
        table, half = self.table, self.table["width"] / 2
        rise = half * np.tan(np.radians(table["base_angle"]))
        return np.column_stack([table["x"] - self.surface.direction * half, table["y"] + rise])

    def side_heights(self, section: Section) -> Floats:
        x, y = self.sides.T
        return np.minimum(elevation(section.ground, x, "left"), elevation(section.ground, x)) - y

    @cached_property
    def thrust_heights(self) -> Floats:
        """Above the foot of each upper side, from the moments on all the slices below that side."""
        table = self.table
        normal, shear = table["interslice_normal"], table["interslice_shear"]
        behind, below = self._arms(table["moment_x"], table["moment_y"])
        turning = table["load_moment"] + table[SUPPORT_MOMENT]
        turning = turning + behind * np.diff(shear, prepend=0) + below * np.diff(normal, prepend=0)
        behind, below = self._arms(*self.sides.T)
        moment = behind * shear + below * normal - np.cumsum(turning)
        is_loaded = np.abs(normal) > _LEAST_THRUST * np.abs(normal).max()
        is_loaded[-1] = False
        return np.divide(moment, normal, out=np.full(len(normal), np.nan), where=is_loaded)

    def _arms(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """How far points are behind the pivot, against the sliding, and how far below it."""
        return (self.pivot[0] - x) * self.surface.direction, self.pivot[1] - y

    def _forces(self) -> Balance:
        table, angle = self.table, np.radians(self.table["base_angle"])
        driving = table["normal_force"] * np.sin(angle) + table["horizontal_load"]
        return Balance(table["shear_strength"] * np.cos(angle), driving, -table["nail_horizontal"])

    def _moments(self) -> Balance:
        table, angle = self.table, np.radians(self.table["base_angle"])
        cos, sin = np.cos(angle), np.sin(angle)
        behind, below = self._arms(table["moment_x"], table["moment_y"])
        driving = (table["weight"] + table["vertical_load"]) * behind
        driving += table["horizontal_load"] * below - table["load_moment"]
        driving -= table["normal_force"] * (behind * cos - below * sin)
        down, forward = table["nail_vertical"], table["nail_horizontal"]
        held = table[SUPPORT_MOMENT] - down * behind - forward * below
        if self.method == "bishop":  # which gives no moment to a nail that would drive the slide
            held += np.maximum(below * (down * sin / cos + forward) - table[SUPPORT_MOMENT], 0.0)
        return Balance(table["shear_strength"] * (behind * sin + below * cos), driving, held)


def worst_check(results: Results) -> tuple[str, Results]:
    """The check that governs, as a sentence names it. Where there is only one, it has no name."""
    checks = results.verdict.checks if results.verdict else ()
    if worst := next((check for check in checks if check.governs), None):
        called = Notice("check", name=worst.name, kind=worst.kind)
        return in_words(called), results.by_check[worst.name]
    return "", results.as_given


def checked_slides(results: Results) -> list[CheckedSlide]:
    """The lowest slide of real size that counts in the verdict, then a lower surficial one.

    One whose slice table is not at hand is left out.
    """
    searched, found = results.lem or {}, []
    if method := governing_method(searched):
        found.append(_checked(method, searched[method].overall))
    for name, methods in (results.surfaces or {}).items():
        method = governing_method(methods)
        if method and _counts(methods[method], results):
            found.append(_checked(method, methods[method], name))
    slides = sorted(filter(None, found), key=lambda each: each.slide.fos or 0.0)[:1]
    method = lowest_method({name: each.surficial for name, each in searched.items()})
    if method and slides and (face := searched[method].surficial) and face.fos is not None:
        least = searched[method]  # only it has the slice table
        if face.fos < (slides[0].slide.fos or 0.0) and face.surface == least.surface:
            slides += filter(None, [_checked(method, least, is_surficial=True)])
    return [each for each in slides if each.slide.slices]


def _counts(slide: LemSlide, results: Results) -> bool:
    return results.case.analysis.within is None or lies_within(slide, section_of(results))


def _checked(
    method: str, slide: LemSlide, given: str | None = None, is_surficial: bool = False
) -> CheckedSlide | None:
    surface = slide.surface
    return None if surface is None else CheckedSlide(method, slide, surface, given, is_surficial)
