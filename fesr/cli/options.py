"""The arguments that commands share."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fesr.case.model import Case


def add_case_arguments(parser: ArgumentParser) -> None:
    add_case_argument(parser)
    add_set_argument(parser)
    add_output_arguments(parser)


def add_case_argument(parser: ArgumentParser) -> None:
    kinds = "a case file (TOML), or a model of GeoStudio, Slide2 or RS2"
    parser.add_argument("case", type=Path, metavar="CASE", help=kinds)
    add_analysis_argument(parser)


def add_analysis_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--analysis", metavar="NAME", help="which one, in a model that holds several"
    )


def add_set_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change one key of the case, such as nails.length=6; repeatable",
    )


def add_output_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, metavar="DIR", help="the folder for result files")
    parser.add_argument(
        "--json", action="store_true", help="print JSON only, and write files only with --out"
    )


def add_target_argument(parser: ArgumentParser, slopes: str = "the slope") -> None:
    parser.add_argument(
        "--target", type=float, metavar="F", help=f"the factor of safety that {slopes} must have"
    )


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def overrides(arguments: Namespace) -> dict[str, Any]:
    """The keys that `--set` changes, and `--target` where the command has it."""
    from fesr.case.overrides import parse_override

    values = dict(map(parse_override, arguments.set))
    target = getattr(arguments, "target", None)
    return values if target is None else values | {"analysis.target": target}


def read_case(arguments: Namespace) -> "Case":
    from fesr.io.cases.loading import load_case

    return load_case(arguments.case, overrides(arguments), analysis=arguments.analysis)


def case_files(arguments: Namespace) -> list[Path]:
    """The case file and those that it names."""
    from fesr.io.cases.loading import input_files

    return input_files(arguments.case, overrides(arguments))


def output_folder(arguments: Namespace, source: Path, ending: str = "results") -> Path | None:
    """Where files go: `--out`, or else a folder named after the input; nowhere with `--json`."""
    return arguments.out or (None if arguments.json else Path(f"{source.stem}_{ending}"))
