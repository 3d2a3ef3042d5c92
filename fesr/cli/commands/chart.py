"""`fesr chart`: the classical checks of a simple slope, and their charts."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from fesr.cli import options
from fesr.cli.delivery import print_json, show, show_written
from fesr.errors import InputError, NoAnswerError

if TYPE_CHECKING:
    from fesr.case.model import Case

_SHAPE = ("height", "angle")
_SOIL = ("unit_weight", "cohesion", "friction_angle")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "case", type=Path, nargs="?", metavar="CASE", help="a case file of one face in one soil"
    )
    options.add_analysis_argument(parser)
    slope = parser.add_argument_group("the slope, in place of CASE (m, degrees, kN/m3, kPa)")
    for key in _SHAPE + _SOIL:
        slope.add_argument(options.flag(key), type=float, metavar="NUMBER")
    parser.add_argument(
        "--groundwater-case",
        type=int,
        choices=range(1, 6),
        help="of Hoek and Bray, from 1 (drained) to 5 (saturated), in place of the case's water",
    )
    parser.add_argument(
        "--depth", type=float, help="of the infinite slope's plane; the height when absent"
    )
    options.add_set_argument(parser)
    options.add_output_arguments(parser)


def execute(arguments: Namespace) -> None:
    from fesr.case.input_warnings import value_warnings
    from fesr.classical.checks import classical_checks
    from fesr.classical.slope import simple_slope
    from fesr.cli.progress import show_progress
    from fesr.output.blocks import listing
    from fesr.output.classical import FILES, check_blocks, save_checks
    from fesr.output.folder import check_folder
    from fesr.results.record import WithWarnings
    from fesr.units import UNITS
    from fesr.version import __version__

    case = _case(arguments)
    slope, said = simple_slope(case), WithWarnings(notices=tuple(value_warnings(case)))
    folder = options.output_folder(arguments, arguments.case or Path("chart"))
    if folder is not None:
        check_folder(folder, FILES, [arguments.case] if arguments.case else [])
    with show_progress():
        checks = classical_checks(case, arguments.groundwater_case, arguments.depth)
    document = {
        "version": __version__,
        "classical": checks,
        **said.model_dump(mode="json"),
        "case": case.to_dict(),
    }
    if arguments.json:
        print_json(document)
    else:
        show(check_blocks(slope, checks, UNITS[case.units]))
        show(listing("Warnings", said.warnings))
    if all(check["fos"] is None for check in checks.values()):
        raise NoAnswerError("none of the classical checks gives a factor for this slope")
    if folder is not None:
        names = save_checks(folder, slope, document)
        if not arguments.json:
            show_written(folder, names)


def _case(arguments: Namespace) -> "Case":
    from fesr.case.model import Case

    values = {key: getattr(arguments, key) for key in _SHAPE + _SOIL}
    missing = [options.flag(key) for key, value in values.items() if value is None]
    if arguments.case is not None:
        if len(missing) < len(values):
            raise InputError(
                "give a case file or the slope's flags, not both; --set changes a case"
            )
        return options.read_case(arguments)
    if missing:
        raise InputError(f"give a case file, or else {', '.join(missing)}")
    shape, soil = ({key: values[key] for key in keys} for keys in (_SHAPE, _SOIL))
    return Case(geometry=shape, materials={"soil": soil}).with_values(options.overrides(arguments))
