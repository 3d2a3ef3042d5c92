"""The reliability of a case whose inputs are random."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.special import ndtri

from fesr.assessment.analysis import run_fem, run_lem
from fesr.case.model import Case
from fesr.compiled import announce_compiling
from fesr.errors import FesrError, InputError, NoAnswerError
from fesr.notices import Notice
from fesr.results.governing import governing_method
from fesr.results.model import Results
from fesr.results.studies import Influence, Reliability, ReliabilityResults
from fesr.studies.probability.estimate import Estimate
from fesr.studies.probability.form import by_form
from fesr.studies.probability.joint import Joint, joint_distribution
from fesr.studies.probability.sampling import by_sampling
from fesr.studies.runner.mapping import Runner
from fesr.studies.runner.tasks import Failure
from fesr.studies.runs import method_name, refuse_checks, reservations
from fesr.typedefs import Floats

SAMPLES = 2000
_MOST_SAMPLES = 1_000_000
# Bishop's circles are many times quicker, and serve unless another surface is clearly weaker.
_BISHOP_MARGIN = 0.02
_WEAK_SCORE = 2.5


def reliability(
    case: Case,
    *,
    method: str = "lem",
    samples: int = SAMPLES,
    seed: int = 0,
    runner: Runner | None = None,
) -> ReliabilityResults:
    """The probability that the factor is below 1.

    Args:
        case: The slope, with its `random` inputs.
        method: A limit-equilibrium method solves every sample; "lem" picks one. "fem" uses FORM.
        samples: How many to draw, by Latin hypercube.
        seed: The same seed draws the same samples.
        runner: Where to solve. By default, on every core.

    Returns:
        The probability and the index in `reliability`, with the `samples` and their `factors`.

    Examples:
        >>> case, here = fesr.load_example("yampa"), fesr.Runner(jobs=1)
        >>> found = fesr.reliability(case, method="bishop", samples=10, runner=here)
    """
    method, runner = method_name(method, ("lem", "fem")), runner or Runner()
    _check(case, samples, seed)
    joint = joint_distribution(case)
    scores = joint.latin_hypercube(samples, seed)
    with announce_compiling(runner.notice):
        method = _quickest_sound_method(case, joint) if method == "lem" else method
        case = case if method == "fem" else case.with_values({"lem.methods": [method]})
        at_means = run_fem(case) if method == "fem" else run_lem(case)
    if method == "fem":
        estimate = by_form(partial(_solve_points, case, joint, runner), joint.correlation, scores)
    else:
        estimate = by_sampling(case, joint, scores, runner)
    inputs = _influences(joint, estimate)
    found = Reliability(
        probability_of_failure=estimate.probability,
        bound=estimate.bound,
        confidence_interval=estimate.interval,
        index=float(-ndtri(estimate.probability)),
        method=method,
        solves=estimate.solves,
        failures=estimate.failures,
        factor_at_means=_factor(at_means),
        mean_factor=float(np.nanmean(estimate.factors)),
        std_factor=float(np.nanstd(estimate.factors, ddof=1)),
        most_important=max(inputs, key=lambda key: inputs[key].importance),
        inputs=inputs,
        seed=seed,
    )
    warnings = (
        *estimate.warnings,
        *joint.warnings(),
        *_on_basis(case, method),
        *reservations(at_means.verdict),
    )
    assumptions = (*_assumptions(case), *estimate.assumptions)
    return ReliabilityResults(
        reliability=found,
        notices=(*warnings, *at_means.notices),
        assumption_notices=(*assumptions, *at_means.assumption_notices),
        case=case,
        samples=dict(zip(joint.keys, joint.values(scores).T.tolist(), strict=True)),
        factors=tuple(None if np.isnan(factor) else factor for factor in estimate.factors.tolist()),
    )


def _check(case: Case, samples: int, seed: int) -> None:
    if not 10 <= samples <= _MOST_SAMPLES:
        raise InputError(f"samples: must be from 10 to {_MOST_SAMPLES:,}, not {samples}")
    if seed < 0:
        raise InputError(f"seed: cannot be negative, as {seed} is")
    if case.partial_factors is not None:
        raise InputError(
            "partial_factors: reliability takes mean values, so remove this table, or give "
            "--without partial_factors"
        )
    refuse_checks(case, "a probability of failure is")


def _assumptions(case: Case) -> Iterator[Notice]:
    yield Notice("random_inputs")
    if case.has_water:
        yield Notice("uplift_at_means")


def _on_basis(case: Case, method: str) -> Iterator[Notice]:
    if (basis := case.analysis.basis) not in ("least", "fem" if method == "fem" else "lem"):
        yield Notice("basis_is_not_method", basis=basis)


def _quickest_sound_method(case: Case, joint: Joint) -> str:
    """Bishop's, unless another is clearly lower at the means, or once one layer is weak."""
    candidates = case.lem.methods or ("bishop", "spencer")
    if len(candidates) == 1:
        return candidates[0]
    case = case.with_values({"lem.methods": list(candidates)})
    steps = _WEAK_SCORE * np.eye(len(joint.keys))
    probes = joint.values(np.vstack([-steps, steps])).tolist() if len(case.materials) > 1 else []
    for values in [{}, *(dict(zip(joint.keys, probe, strict=True)) for probe in probes)]:
        try:
            results = run_lem(case.with_values(values))
        except FesrError:
            if not values:
                raise
            continue
        methods = results.lem or next(iter((results.surfaces or {}).values()))
        bishop = methods["bishop"].governing.fos if "bishop" in methods else None
        if bishop is None or bishop > (1 + _BISHOP_MARGIN) * _factor(results):
            return governing_method(methods) or candidates[0]
    return "bishop"


def _factor(results: Results) -> float:
    assert results.verdict is not None
    return results.verdict.factor if results.fem is None else results.fem.governing.srf


def _solve_points(
    case: Case, joint: Joint, runner: Runner, scores: Floats
) -> tuple[Floats, Floats]:
    points = [dict(zip(joint.keys, row, strict=True)) for row in joint.values(scores).tolist()]
    outcomes = runner.map(_solve_point, case.to_dict(), points, "A step of FORM")
    for point, outcome in zip(points, outcomes, strict=True):
        if isinstance(outcome, Failure):
            values = ", ".join(f"{key} = {value:.4g}" for key, value in point.items())
            raise NoAnswerError(f"FORM needs the SRF with {values}: {outcome.message}")
    factors, errors = np.array(outcomes).T
    return factors, errors


def _solve_point(tables: dict[str, Any], values: dict[str, float]) -> tuple[float, float]:
    fem = run_fem(Case(**tables).with_values(values)).fem
    assert fem is not None
    return fem.governing.srf, fem.governing.error_estimate or 0.0


def _influences(joint: Joint, estimate: Estimate) -> dict[str, Influence]:
    fractions = estimate.gradient**2 / max(float(np.sum(estimate.gradient**2)), 1e-300)
    point = estimate.design_point
    return {
        variable.key: Influence(
            mean=variable.mean,
            std=variable.std,
            importance=fractions[index],
            raises_factor=bool(estimate.gradient[index] > 0),
            design_point=None if point is None else float(variable.value(point[index])),
        )
        for index, variable in enumerate(joint.variables)
    }
