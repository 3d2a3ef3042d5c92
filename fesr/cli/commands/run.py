"""`fesr run`, and its parts `fem`, `lem` and `bounds`: solve one case, print and write results."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from fesr.cli import options
from fesr.cli.delivery import deliver
from fesr.cli.interrupt import ending_at_ctrl_c
from fesr.cli.progress import announce, show_progress
from fesr.errors import InputError

if TYPE_CHECKING:
    from fesr.case.model import Case


class _Command(NamedTuple):
    solver: str
    """A function of `fesr.assessment.analysis`."""
    extras: list[str]
    """Flags, which the solver takes by the same names."""
    shown: list[str]
    """The figures, and the "report"."""


_WHERE_GIVEN = ["nails", "anchors", "geosynthetics", "piles", "envelopes", "time", "pore_pressure"]
_ALL_SHOWN = [
    "section",
    "band",
    "surfaces",
    *_WHERE_GIVEN,
    "steps",
    "convergence",
    "slices",
    "mesh",
]
_OF_FEM = ["gravity_increase", "critical_kh", "service"]
_OF_WALLS = ["lifts", "movement", "service"]
_COMMANDS = {
    "run": _Command("run", ["bounds", *_OF_FEM], [*_ALL_SHOWN, *_OF_WALLS, "report"]),
    "fem": _Command("run_fem", _OF_FEM, ["band", *_WHERE_GIVEN, *_OF_WALLS]),
    "lem": _Command("run_lem", ["critical_kh"], ["surfaces", *_WHERE_GIVEN, "slices", "lifts"]),
    "bounds": _Command("run_bounds", [], []),
}
# Files that are too many to name.
_GROUPS = ("lift_*", "scenario_*", "slices_*.csv", "least_slices_*.csv")
_EXTRAS = {
    "bounds": "add lower and upper bounds",
    "gravity_increase": "also find the multiple of gravity at which the slope fails",
    "critical_kh": "also find the seismic coefficient at which the factor is 1",
    "service": "add the state in service: the wall built lift by lift, with its movement",
}


def add_arguments(parser: ArgumentParser) -> None:
    options.add_case_arguments(parser)
    options.add_target_argument(parser)
    for name in _COMMANDS[parser.get_default("command")].extras:
        parser.add_argument(options.flag(name), action="store_true", help=_EXTRAS[name])
    parser.add_argument(
        "--jobs",
        type=int,
        metavar="N",
        help="worker processes for lifts, scenarios and days (default: one for each core)",
    )


def execute(arguments: Namespace) -> None:
    from fesr.assessment import analysis
    from fesr.output.deliverables import file_names, write_deliverables
    from fesr.output.folder import check_folder
    from fesr.output.summary import summary_blocks
    from fesr.results.model import IncompleteError, Results

    solver, extras, shown = _COMMANDS[arguments.command]
    case = options.read_case(arguments)
    folder = options.output_folder(arguments, arguments.case)
    if folder is not None:
        check_folder(folder, file_names(case, shown), options.case_files(arguments))
    flags = {name: getattr(arguments, name) for name in extras}

    def write(results: Results, folder: Path) -> list[str]:
        names = reversed(write_deliverables(results, folder, shown, _source(arguments)))
        return [next((x for x in _GROUPS if fnmatchcase(name, x)), name) for name in names]

    try:
        with _solving(case, arguments.jobs) as means:
            results = getattr(analysis, solver)(case, **flags, **means)
    except IncompleteError as error:
        deliver(error.results, summary_blocks, write, folder, arguments.json)
        raise
    deliver(results, summary_blocks, write, folder, arguments.json)


def _source(arguments: Namespace) -> str:
    """The case file and what the command line changed, for the title block of the report."""
    changes = ", ".join(f"{key} = {x}" for key, x in options.overrides(arguments).items())
    return arguments.case.name + (f", with {changes}" if changes else "")


@contextmanager
def _solving(case: "Case", jobs: int | None) -> Iterator[dict[str, Any]]:
    """The arguments of a `run` function that say where it solves, and who hears of it."""
    from fesr.case.scenarios import has_several_jobs

    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs: must be 1 or more, not {jobs}")
    if jobs == 1 or not has_several_jobs(case):
        with ending_at_ctrl_c(), show_progress() as progress:
            yield {"progress": progress}
        return
    from fesr.cli.workers import in_workers
    from fesr.studies.runner.mapping import Runner

    # Here Ctrl-C must raise, for the runner to end its workers.
    with show_progress(logged=True) as progress:
        yield {"progress": progress, "solver": partial(in_workers, Runner(jobs, notice=announce))}
