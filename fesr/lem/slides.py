"""The three slides that a search gives by each method: the least, the overall and the surficial."""

from fesr.lem.report import as_result
from fesr.lem.review import described, reviewed, unsolved_scout
from fesr.lem.search import Search
from fesr.results.lem import LemResult, LemSlide

_NONE_FITS = "No slide of real size is possible here, so the least slide stands for it."


def critical_slides(search: Search, method: int) -> LemResult:
    least = reviewed(search, method)
    overall = _overall(search, method, least)
    thin = search.surficial(method)
    surficial = described(thin, search.settings) if thin else None
    for other in (overall, surficial):
        # Each search looks where the others do not, so any of them may find the least.
        if other and other.fos is not None and least.fos is not None and other.fos < least.fos:
            least = other
    return as_result(least, overall, surficial)


def _overall(search: Search, method: int, least: LemSlide) -> LemSlide:
    found = search.least(method)
    if found and found.is_real and least.fos is not None:
        return least
    real = search.of_real_size
    if real.least(method) or unsolved_scout(real, method):
        return reviewed(real, method)
    if least.fos is None:
        return least
    return least.model_copy(update={"warnings": (_NONE_FITS, *least.warnings)})
