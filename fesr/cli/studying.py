"""What the commands of the studies share: their arguments, the runner, and delivering results."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fesr.cli.delivery import deliver, print_json
from fesr.cli.options import output_folder, overrides
from fesr.cli.progress import announce, progress_bar
from fesr.errors import InputError

if TYPE_CHECKING:
    from fesr.case.model import Case

JOURNAL_FILE = ".fesr-journal"
_TOO_MANY_TO_NAME = ("slices_", "least_slices_", "lift_", "scenario_")


def add_runner_arguments(parser: ArgumentParser) -> None:
    place = parser.add_mutually_exclusive_group()
    place.add_argument(
        "--jobs", type=int, metavar="N", help="worker processes (default: one for each core)"
    )
    place.add_argument(
        "--scheduler", metavar="ADDRESS", help="solve on a running Dask cluster, at tcp://HOST:PORT"
    )


def add_without_argument(parser: ArgumentParser, *others: str) -> None:
    parser.add_argument(
        "--without",
        action="append",
        default=[],
        choices=("excavation", "scenarios", "transient", *others),
        help="leave this table out of the case; repeatable",
    )


def study_values(arguments: Namespace) -> dict[str, Any]:
    """The keys that `--set` and `--target` change, and the tables that `--without` removes."""
    return overrides(arguments) | dict.fromkeys(arguments.without)


def read_study_case(arguments: Namespace) -> "Case":
    from fesr.io.cases.loading import load_case

    return load_case(arguments.case, study_values(arguments), analysis=arguments.analysis)


def add_methods_argument(parser: ArgumentParser, parts: str) -> None:
    parser.add_argument(
        "--method",
        action="extend",
        type=lambda text: text.split(","),
        metavar="NAME,...",
        help=f"only these of {parts}, or methods such as bishop (default: all)",
    )


def split_vary(text: str, example: str) -> tuple[str, str]:
    key, _, values = (part.strip() for part in text.partition("="))
    if not (key and values):
        raise InputError(f"--vary takes a key and its values, such as {example}, not {text!r}")
    return key, values


def run_study(
    arguments: Namespace, source: Path, solve: Callable[..., Any], shown_by: str = ""
) -> None:
    """`solve` takes `runner`. `shown_by` is in `fesr.output.studies`: by default, the command."""
    from fesr.output.deliverables import REPORT_FILE
    from fesr.output.folder import check_folder
    from fesr.output.saving import RESULTS_FILE, write_files
    from fesr.studies.runner.mapping import Runner

    folder = output_folder(arguments, source.resolve(), arguments.command)
    journal = None if folder is None else folder / JOURNAL_FILE
    # Through a cache, so that nothing is said twice.
    runner = Runner(arguments.jobs, arguments.scheduler, journal, progress_bar, cache(announce))
    if folder is None:  # JSON alone, which loads nothing that draws
        print_json(solve(runner=runner).to_dict())
        return
    output = import_module(f"fesr.output.studies.{shown_by or arguments.command}")
    names = [*output.FILES, REPORT_FILE, RESULTS_FILE, JOURNAL_FILE]
    check_folder(folder, names, _inputs(source, overrides(arguments)))
    try:
        results = solve(runner=runner)
    except KeyboardInterrupt:
        if (folder / JOURNAL_FILE).exists():
            announce(f"What was finished is kept in {folder}: the same command resumes.")
        raise

    def write(results: Any, folder: Path) -> list[str]:
        write_files(folder, writers := output.writers(results))
        return [name for name in reversed(writers) if not name.startswith(_TOO_MANY_TO_NAME)]

    deliver(results, output.summary, write, folder, arguments.json)


def _inputs(source: Path, values: Mapping[str, Any]) -> list[Path]:
    """The source, and every file that a case of it names."""
    from fesr.io.cases.loading import input_files
    from fesr.studies.route.slopes import case_files

    files = [source]
    for case in case_files(source) if source.is_dir() else [source]:
        with suppress(InputError):  # a table, or a bad case, which the study reports
            files += input_files(case, values)
    return files
