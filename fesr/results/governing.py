"""Which method of slices speaks for all, and which failure is too small to govern."""

from collections.abc import Mapping

from fesr.results.lem import LemResult, LemSlide

# The others leave out part of equilibrium and can be far off, so they count only
# when nothing better was run. The order breaks ties.
DEPENDABLE_METHODS = ("spencer", "morgenstern_price", "bishop")
_LOCAL_MARGIN = 0.999  # any closer, and the two factors are one but for the precision of a solver


def is_local_failure(factor: float, governing: float) -> bool:
    """Whether a mechanism below real size is so much weaker as to be reported."""
    return factor < _LOCAL_MARGIN * governing


def governing_method(methods: Mapping[str, LemResult]) -> str | None:
    """The lowest overall of the dependable methods, or else of any that gave a factor."""
    return lowest_method({method: found.overall for method, found in methods.items()})


def lowest_method(slides: Mapping[str, LemSlide | None]) -> str | None:
    factors = {name: x.fos for name, x in slides.items() if x is not None and x.fos is not None}
    dependable = [method for method in DEPENDABLE_METHODS if method in factors]
    return min(dependable or factors, key=factors.__getitem__, default=None)
