"""`fesr fit`: material values from site data, printed as lines for a case file."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from fesr.cli.delivery import print_json, show
from fesr.units import UNITS


def add_arguments(parser: ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="kind", metavar="DATA", required=True)
    shear = kinds.add_parser("shear", help="a strength envelope from direct shear tests")
    shear.add_argument(
        "table",
        type=Path,
        metavar="TABLE",
        help="CSV or Excel, with normal_stress, shear_stress and optionally material",
    )
    shear.add_argument(
        "--model",
        choices=("mohr_coulomb", "power"),
        default="mohr_coulomb",
        help="a straight line, or a power curve",
    )
    waves = kinds.add_parser("waves", help="Young's modulus and Poisson's ratio from wave speeds")
    waves.add_argument("--vp", type=float, required=True, help="compression wave, m/s or ft/s")
    waves.add_argument("--vs", type=float, required=True, help="shear wave, m/s or ft/s")
    waves.add_argument("--unit-weight", type=float, required=True, help="kN/m3 or pcf")
    for kind in (shear, waves):
        kind.add_argument("--units", choices=UNITS, default="si", help="as in the case file")
        kind.add_argument("--json", action="store_true", help="print JSON only")


def execute(arguments: Namespace) -> None:
    from fesr.output.blocks import Paragraph
    from fesr.studies.site_data import fit_shear_table, stiffness_from_waves

    stress = UNITS[arguments.units].stress
    if arguments.kind == "shear":
        fits = fit_shear_table(arguments.table, arguments.units, arguments.model)
        materials = {name: fit.model_dump(mode="json") for name, fit in fits.items()}
        document = {"materials": materials}
        lines = [x for name, fit in materials.items() for x in _strength_lines(name, fit, stress)]
    else:
        found = stiffness_from_waves(
            arguments.vp, arguments.vs, arguments.unit_weight, arguments.units
        )
        document = found.model_dump(mode="json")
        lines = [
            f"young_modulus = {found.young_modulus:.0f}  # {stress}, at small strain",
            f"poisson_ratio = {min(found.poisson_ratio, 0.499):.3f}",
            f"# shear modulus {found.shear_modulus:.0f} {stress}",
            *(f"# Warning: {warning}" for warning in found.warnings),
        ]
    if arguments.json:
        print_json(document)
    else:
        show(map(Paragraph, lines))


def _strength_lines(name: str, fit: dict, stress: str) -> Iterator[str]:
    quality = "" if fit["r_squared"] is None else f", R squared {fit['r_squared']:.3f}"
    key = name if name.isascii() and name.isidentifier() else json.dumps(name, ensure_ascii=False)
    yield f"[materials.{key}]  # {fit['tests']} tests{quality}"
    if "b" in fit:
        yield 'model = "power"'
        yield f"a = {fit['a']:.5g}  # for stresses in {stress}"
        yield f"b = {fit['b']:.4f}  # the power{_scatter(fit['b_standard_error'], 3)}"
    else:
        for value, unit in (("cohesion", stress), ("friction_angle", "degrees")):
            scatter = _scatter(fit[f"{value}_standard_error"], 2)
            yield f"{value} = {fit[value]:.2f}  # {unit}{scatter}"
    yield from (f"# Warning: {warning}" for warning in fit["warnings"])


def _scatter(error: float | None, decimals: int) -> str:
    return "" if error is None else f", standard error {error:.{decimals}f}"
