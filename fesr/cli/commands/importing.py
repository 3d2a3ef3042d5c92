"""`fesr import`: write the model of another program as a case file."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fesr.cli.options import add_analysis_argument, add_set_argument, overrides
from fesr.errors import InputError
from fesr.io.files import read_bytes, write_text


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("model", type=Path, metavar="MODEL", help="a .gsz, .sli, .slim, .slmd or .fez file")
    add("--out", type=Path, metavar="FILE", help="the case file (default: MODEL's name, as .toml)")
    add_analysis_argument(parser)
    add_set_argument(parser)
    add(
        "--ignore",
        action="append",
        default=[],
        metavar="NAME",
        help="leave out a part that is refused, with a warning in every result; repeatable",
    )
    add("--force", action="store_true", help="replace a case file that is there")


def execute(arguments: Namespace) -> None:
    from fesr.io.cases.loading import MODEL_SUFFIXES, is_model, load_model
    from fesr.io.cases.writing import case_text
    from fesr.prepare.build import build_section

    if not is_model(model := arguments.model):
        raise InputError(f"{model} is no model that fesr imports: {', '.join(MODEL_SUFFIXES)}")
    target = _target(model, arguments.out)
    case = load_model(model, overrides(arguments), arguments.analysis, arguments.ignore)
    build_section(case)  # so that a file that is written can be solved
    text = case_text(case, defaults=False)
    if target.exists() and not arguments.force and read_bytes(target) != text.encode():
        raise InputError(f"{target} exists and is left as it is; give another --out, or --force")
    write_text(target, text)
    for warning in case.import_warnings or ():
        print(f"Warning: {warning}")
    print(f"{target} is ready. Solve it with: fesr run {target}")


def _target(model: Path, out: Path | None) -> Path:
    from fesr.io.cases.loading import is_model

    name = f"{model.stem}.toml"
    target = Path(name) if out is None else out / name if out.is_dir() else out
    if is_model(target) or (target.exists() and model.exists() and target.samefile(model)):
        raise InputError(f"--out: {target} is a model, which is never replaced; name a .toml file")
    return target
