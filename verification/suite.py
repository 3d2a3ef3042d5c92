"""Every slope by all three methods, and every reference by its own."""

from dataclasses import dataclass

from verification.answers import Answer, Method, solve_all
from verification.checks import (
    Check,
    check_drawdown,
    check_flow_rules,
    check_reference,
    check_slope,
)
from verification.proofs import Proof
from verification.references import Reference, Variant, read_explanations, read_independent_bounds


@dataclass(frozen=True)
class Record:
    references: list[Reference]
    bounds: dict[Variant, Proof]
    """One for each slope."""
    answers: dict[Method, dict[Variant, Answer]]

    def answer_to(self, reference: Reference) -> Answer:
        return self.answers[method_of(reference)][reference.variant]

    def checks(self) -> list[Check]:
        checks = [check_reference(each, self.answer_to(each)) for each in self.references]
        exact = {x.variant: x.value for x in self.references if x.exact and x.quantity == "fem.srf"}
        independent, fem = read_independent_bounds(), self.answers["fem"]
        for slope, ours in self.bounds.items():
            if slope.load().drawdown is not None:
                checks.append(check_drawdown(slope, fem[slope], ours))
                continue
            checks += check_slope(slope, fem[slope], ours, independent.get(slope), exact.get(slope))
        for variant, answer in fem.items():
            if answer.get("fem.flow") == "non-associated":
                checks.append(check_flow_rules(variant, answer))
        explanations = read_explanations()
        return [check.explained(explanations) for check in checks]


def run_suite(references: list[Reference], bounds: dict[Variant, Proof], jobs: int) -> Record:
    def solve(method: Method) -> dict[Variant, Answer]:
        variants = [*bounds, *(each.variant for each in references if method_of(each) == method)]
        return solve_all({variant: variant.load() for variant in variants}, method, jobs)

    return Record(references, bounds, {"fem": solve("fem"), "lem": solve("lem")})


def method_of(reference: Reference) -> Method:
    return "fem" if reference.quantity.startswith("fem.") else "lem"
