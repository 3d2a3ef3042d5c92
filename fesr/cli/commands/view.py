"""`fesr view`: look at saved results in PyVista, without solving again."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fesr.cli.interrupt import ending_at_ctrl_c
from fesr.errors import InputError
from fesr.output.viewer.choices import DEFAULT_OVERLAYS, FIELDS, OVERLAYS


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("results", type=Path, metavar="RESULTS", help="a folder of results, or its results.json")
    add("--service", action="store_true", help="show the state in service, not the mechanism")
    add("--transient", action="store_true", help="show the pore pressure through time instead")
    add(
        "--field",
        choices=FIELDS,
        help="what to colour the soil by (default: shear_strain; in service, displacement)",
    )
    add("--deform", type=float, default=0.0, metavar="FRACTION", help="move the soil, from 0 to 1")
    add(
        "--overlay",
        nargs="*",
        choices=OVERLAYS,
        default=DEFAULT_OVERLAYS,
        help="what to draw over the soil (default: nails surfaces)",
    )
    add("--screenshot", type=Path, metavar="PNG", help="write a picture, and open no window")
    add("--animate", type=Path, metavar="GIF", help="write an animation, and open no window")


def execute(arguments: Namespace) -> None:
    from fesr.output.saving import load_results

    if arguments.service and arguments.animate is not None:
        raise InputError("--animate: shows the band forming at failure, so not with --service")
    if arguments.transient and (arguments.service or arguments.field or arguments.deform):
        raise InputError("--transient: shows pore pressure, so not --service, --field or --deform")
    results = load_results(arguments.results)
    from fesr.output.viewer.show import animate, view

    look = {"deform": arguments.deform, "overlays": arguments.overlay, "service": arguments.service}
    look["transient"] = arguments.transient
    field = arguments.field or ("displacement" if arguments.service else "shear_strain")
    if arguments.screenshot is not None:
        view(results, field, screenshot=arguments.screenshot, **look)
        print(f"Wrote {arguments.screenshot}")
    if arguments.animate is not None:
        animate(
            results, arguments.animate, overlays=arguments.overlay, transient=arguments.transient
        )
        print(f"Wrote {arguments.animate}")
    if arguments.screenshot is None and arguments.animate is None:
        with ending_at_ctrl_c():
            view(results, field, **look)
