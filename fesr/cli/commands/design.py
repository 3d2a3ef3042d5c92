"""`fesr design`: the value of a key that just meets a target, or the wall with the least nail."""

from argparse import ArgumentParser, Namespace
from functools import partial
from typing import TYPE_CHECKING, Any

from fesr.cli.options import add_case_arguments, add_target_argument
from fesr.cli.studying import (
    add_runner_arguments,
    add_without_argument,
    read_study_case,
    run_study,
    split_vary,
)
from fesr.errors import InputError

if TYPE_CHECKING:
    from fesr.assessment.jobs import Solver
    from fesr.case.model import Case

_EXAMPLE = "nails.length=3:12"


def add_arguments(parser: ArgumentParser) -> None:
    add_case_arguments(parser)
    add_target_argument(parser)
    how = (
        f"the key and the range to search, as in {_EXAMPLE}; repeat it for the least nail over "
        "lengths, spacings and inclinations"
    )
    parser.add_argument("--vary", action="append", required=True, metavar="KEY=LOW:HIGH", help=how)
    parser.add_argument(
        "--method",
        metavar="NAME",
        help="fem, or one such as spencer (default: the value must pass `fesr run`)",
    )
    add_without_argument(parser)
    add_runner_arguments(parser)


def execute(arguments: Namespace) -> None:
    from fesr.studies.designing import design

    ranges: dict[str, tuple[float, float]] = {}
    for text in arguments.vary:
        key, limits = split_vary(text, _EXAMPLE)
        if key in ranges:
            raise InputError(f"--vary: {key} is given twice")
        ranges[key] = _range(key, limits)
    case, is_wall = read_study_case(arguments), len(ranges) > 1
    varied: tuple[Any, ...] = (ranges,) if is_wall else ranges.popitem()
    solve = partial(design, case, *varied, method=arguments.method, solver=_solver(arguments, case))
    run_study(arguments, arguments.case, solve, "wall" if is_wall else "design")


def _solver(arguments: Namespace, case: "Case") -> "Solver":
    """The final run returns whole fields, which are too large for the journal."""
    from fesr.assessment.jobs import in_turn
    from fesr.case.scenarios import has_several_jobs
    from fesr.cli.workers import in_workers
    from fesr.studies.runner.mapping import Runner

    if arguments.jobs == 1 or not has_several_jobs(case):
        return in_turn
    return partial(in_workers, Runner(arguments.jobs))


def _range(key: str, text: str) -> tuple[float, float]:
    try:
        low, high = map(float, text.split(":"))
    except ValueError:
        raise InputError(f"{key}: a design takes a range, as in {_EXAMPLE}, not {text!r}") from None
    return low, high
