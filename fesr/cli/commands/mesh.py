"""`fesr mesh`: write the mesh of a case for another program."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fesr.cli.options import add_case_argument, add_set_argument, case_files, read_case
from fesr.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    add_case_argument(parser)
    parser.add_argument(
        "file",
        type=Path,
        nargs="?",
        metavar="FILE",
        help="its ending chooses the format: .msh (Gmsh), .vtu, .inp, .xdmf or another of meshio's",
    )
    parser.add_argument("--out", type=Path, metavar="DIR", help="the folder to write it in")
    add_set_argument(parser)


def execute(arguments: Namespace) -> None:
    from fesr.io.meshes.export import write_mesh
    from fesr.mesh.generate import generate_mesh, uniform_size
    from fesr.mesh.sizing import graded_size
    from fesr.prepare.build import prepare_section

    case = read_case(arguments)
    folder = arguments.out or ("." if arguments.file else f"{arguments.case.stem}_results")
    path = Path(folder, arguments.file or "mesh.msh")
    if path.exists() and any(map(path.samefile, case_files(arguments))):
        raise InputError(f"{path} is an input of this case; choose another name")
    section = prepare_section(case)
    size = case.fem.element_size
    mesh = generate_mesh(section, uniform_size(section, size) if size else graded_size(section, 8))
    with_groups = write_mesh(mesh, section, path)
    print(f"{path}: {len(mesh.triangles)} triangles on {len(mesh.points)} nodes")
    if not with_groups:
        print(
            "This format holds the triangles only: .msh and .vtu also keep materials and supports."
        )
    for warning in case.import_warnings or ():
        print(f"Warning: {warning}")
