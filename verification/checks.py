"""The tolerances, and whether each result keeps to its own."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from verification.answers import Answer
from verification.proofs import Proof
from verification.references import Explanation, Reference, Variant

_FEM_TOLERANCE, _LEM_TOLERANCE = 0.03, 0.01
_OUTSIDE_BOUNDS = 0.005
_GAP, _TRIAL_GAP = 0.03, 0.01
_FEM_DRIFT, _DRIFT = 0.015, 0.005  # from the value that an explanation gives
_LAST_DIGIT = 5e-5  # of a value written to four decimals


@dataclass(frozen=True)
class Check:
    variant: Variant
    quantity: str
    value: float | None
    met: bool
    demand: str
    """What the value must do, in words."""
    excuse: str | None = None

    @property
    def failed(self) -> bool:
        return not self.met and self.excuse is None

    def explained(self, explanations: Mapping[tuple[Variant, str], Explanation]) -> "Check":
        """With its excuse, if it is missed, and by the very value that was explained."""
        explanation = explanations.get((self.variant, self.quantity))
        if self.met or explanation is None:
            return self
        drift = _FEM_DRIFT if self.quantity.startswith("fem.") else _DRIFT
        if self.value == explanation.value or _within(self.value, explanation.value, drift):
            return replace(self, excuse=" ".join(explanation.reason.split()))
        return replace(self, demand=f"{self.demand}, or stay at the {explanation.value} explained")


def check_reference(reference: Reference, answer: Answer) -> Check:
    """A search that ends too far below the published minimum must be explained as well."""
    tolerance = _FEM_TOLERANCE if reference.quantity.startswith("fem.") else _LEM_TOLERANCE
    value = answer.get(reference.quantity)
    met = _within(value, reference.value, tolerance)
    demand = f"be within {tolerance:.0%} of {reference.value}"
    return Check(reference.variant, reference.quantity, value, met, demand)


def check_slope(
    slope: Variant, fem: Answer, ours: Proof, independent: Proof | None, exact: float | None
) -> Iterator[Check]:
    """Strength reduction with associated flow and our bounds, against all that is proved."""
    srf = fem.get("fem.srf")
    yield Check(slope, "fem.error_estimate", srf, reaches(fem, ours), f"reach the bounds {ours}")
    gap = _TRIAL_GAP if slope.case.startswith("trial_") else _GAP
    yield Check(slope, "bounds.lower", ours.lower, ours.gap < gap, f"be within {gap:.0%} of upper")
    if independent is not None:
        close = srf is not None and abs(independent.excess(srf)) <= _OUTSIDE_BOUNDS * srf
        demand = f"reach the independent bounds {independent} from within {_OUTSIDE_BOUNDS:.1%}"
        yield Check(slope, "fem.proved", srf, close and reaches(fem, independent), demand)
        overlap = max(ours.lower, independent.lower) <= min(ours.upper, independent.upper)
        demand = f"overlap the independent bounds {independent}"
        yield Check(slope, "bounds.proved", ours.upper, overlap, demand)
    if exact is not None:
        enclosed = abs(ours.excess(exact)) <= _LAST_DIGIT
        yield Check(slope, "bounds.exact", ours.upper, enclosed, f"enclose {exact}")


def check_drawdown(slope: Variant, fem: Answer, ours: Proof) -> Check:
    """Its undrained strengths are defined on a slip surface only."""
    is_refused = "[drawdown]" in (fem.get("unanswered.fem") or "") and math.isinf(ours.upper)
    demand = "be refused by strength reduction and the bounds"
    return Check(slope, "fem.refused", fem.get("fem.srf"), is_refused, demand)


def check_flow_rules(variant: Variant, fem: Answer) -> Check:
    srf, davis, associated = (
        fem.get(f"fem.{key}") for key in ("srf", "davis_srf", "associated_srf")
    )
    between = None not in (srf, davis, associated) and reaches(fem, Proof(davis, associated))
    return Check(variant, "fem.flow", srf, between, "lie between Davis's and the associated factor")


def reaches(fem: Answer, bounds: Proof) -> bool:
    """Whether `srf +- error_estimate` has a factor in common with the bounds."""
    srf = fem.get("fem.srf")
    return srf is not None and abs(bounds.excess(srf)) <= fem.get("fem.error_estimate")


def _within(value: float | None, wanted: float | None, tolerance: float) -> bool:
    if value is None or wanted is None:
        return False
    return abs(value - wanted) <= tolerance * wanted
