"""Choosing a command, and turning its outcome into an exit status."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from fesr.errors import FesrError, InputError
from fesr.output.spelling import SPELLED_OUT
from fesr.version import __version__

# Each is a module of `fesr.cli.commands`, with `add_arguments(parser)` and `execute(arguments)`.
COMMANDS = {
    "run": "strength reduction, limit equilibrium, a verdict and a report",
    "fem": "strength reduction alone",
    "lem": "limit equilibrium alone",
    "bounds": "lower and upper bounds on the factor",
    "sweep": "one run for each value of a key",
    "design": "the value of a key that just meets a target factor",
    "batch": "many slopes, from a table or a folder",
    "reliability": "probability of failure",
    "chart": "the classical checks of a simple slope",
    "check": "validate and draw a case without solving it",
    "import": "write a model of GeoStudio, Slide2 or RS2 as a case file",
    "view": "look at saved results in PyVista",
    "mesh": "write the mesh of a case",
    "fit": "material values from site data",
    "example": "list the bundled cases, or write one out",
}
_MODULES = {"fem": "run", "lem": "run", "bounds": "run", "import": "importing"}


def program() -> int:
    """`main` in a process of its own, where the collector need not sift the imports twice."""
    gc.set_threshold(200_000, 50, 100)
    status = main()
    gc.freeze()
    return status


def main(words: Sequence[str] | None = None) -> int:
    words = sys.argv[1:] if words is None else list(words)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELLED_OUT)
    try:
        arguments = _parser(words[:1]).parse_args(words)
        arguments.execute(arguments)
        sys.stdout.flush()
    except FesrError as error:
        print(f"fesr: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 3
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        print("fesr: interrupted", file=sys.stderr)
        return 130
    return 0


def _parser(chosen: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fesr", description="How safe is this soil slope?")
    parser.add_argument("--version", action="version", version=f"fesr {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name in chosen:
            module = import_module(f"fesr.cli.commands.{_MODULES.get(name, name)}")
            command.set_defaults(command=name, execute=module.execute)
            module.add_arguments(command)
    return parser
