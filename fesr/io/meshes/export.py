"""A mesh as a file for another program, in any format that meshio writes."""

import contextlib
import io
import math
import shutil
import tempfile
from pathlib import Path

import meshio
import numpy as np

from fesr.case.messages import suggestion
from fesr.errors import InputError, MissingLibraryError
from fesr.io.files import atomic_path, write_text
from fesr.io.meshes.abaqus import abaqus_text
from fesr.mesh.model import BASE, GROUND, SIDE, Mesh
from fesr.section.model import Section
from fesr.section.piles import FIRST_TAG
from fesr.typedefs import Integers

_EDGE_GROUPS = {GROUND: "ground_surface", SIDE: "model_sides", BASE: "model_base"}
# Left to itself meshio takes .msh for ANSYS, and writes version 4 files that Gmsh rejects.
_CHOSEN = {"ansys": "gmsh22", "gmsh": "gmsh22"}
_SOLIDS_ONLY = {"tetgen", "flac3d", "cgns"}
# meshio has no reader for the first, and its reader for the second may never finish.
_NOT_READ_BACK = {"svg", "wkt"}
_OPTIONS: dict[str, dict[str, object]] = {
    "gmsh22": {"binary": False},
    "xdmf": {"data_format": "XML"},
}


def write_mesh(mesh: Mesh, section: Section, path: Path) -> bool:
    """Write in the format of the suffix. False if that has no room for edges and materials."""
    file_format = _format_of(path)
    if file_format == "abaqus":
        write_text(path, abaqus_text(mesh, *_groups(mesh, section)))
        return True
    whole = _to_meshio(mesh, section, file_format)
    bare = meshio.Mesh(whole.points, whole.cells[:1])
    for content in (whole, bare):
        with tempfile.TemporaryDirectory() as folder:
            trial = Path(folder, path.name)
            fault = _write_checked(content, trial, file_format)
            if fault is None:
                for written in Path(folder).iterdir():  # some formats take two files
                    with atomic_path(path.with_name(written.name)) as scratch:
                        shutil.copyfile(written, scratch)
                return content is whole
    raise InputError(f"meshio cannot write this mesh as {file_format} ({fault}); try .msh or .vtu")


def _format_of(path: Path) -> str:
    known = meshio.extension_to_filetypes
    suffix = max(filter(path.name.lower().endswith, known), key=len, default=None)
    if suffix is None:
        hint = suggestion(path.suffix, sorted(known))
        raise InputError(f"{path}: meshio has no format with that ending; {hint}")
    if known[suffix][0] in _SOLIDS_ONLY:
        raise InputError(f"{path}: that format holds solids, not a section; try .msh or .vtu")
    return _CHOSEN.get(known[suffix][0], known[suffix][0])


def _to_meshio(mesh: Mesh, section: Section, file_format: str) -> meshio.Mesh:
    """Triangles and tagged edges, with their groups in the way that the format keeps them."""
    points = np.column_stack([mesh.points, np.zeros(len(mesh.points))])
    if file_format == "nastran":  # its fields hold no more digits
        points = points.round(1 - round(math.log10(section.tolerance)))
    cells = [("triangle", mesh.triangles), ("line", mesh.edges)]
    names, groups = _groups(mesh, section)
    member = np.maximum(mesh.tags, 0)
    if file_format == "gmsh22":
        data = {"gmsh:physical": groups, "gmsh:geometrical": [mesh.zone + 1, groups[1] + member]}
        fields = {
            name: np.array([number, 2 if number <= len(section.soils) else 1])
            for number, name in enumerate(names, start=1)
        }
        return meshio.Mesh(points, cells, cell_data=data, field_data=fields)
    numbers = [0 * mesh.zone, member % FIRST_TAG]
    return meshio.Mesh(points, cells, cell_data={"group": groups, "nail": numbers})


def _groups(mesh: Mesh, section: Section) -> tuple[list[str], list[Integers]]:
    """The names, materials first, and the group of each triangle and edge, numbered from 1."""
    names = [*(soil.name for soil in section.soils), *_EDGE_GROUPS.values()]
    of_edges = np.zeros(len(mesh.tags), np.int64)
    for number, tag in enumerate(_EDGE_GROUPS, start=len(section.soils) + 1):
        of_edges[mesh.tags == tag] = number
    for member in section.members:
        names += [member.kind] * (member.kind not in names[len(section.soils) :])
        of_edges[mesh.tags == member.tag] = len(names)
    return names, [mesh.soil(section) + 1, of_edges]


def _write_checked(content: meshio.Mesh, path: Path, file_format: str) -> str | None:
    """What went wrong, if anything. Some writers spoil a file in silence, so it is read back."""
    chatter = io.StringIO()
    try:
        with contextlib.redirect_stderr(chatter), contextlib.redirect_stdout(chatter):
            meshio.write(path, content.copy(), file_format, **_OPTIONS.get(file_format, {}))
            if file_format in _NOT_READ_BACK:
                return "it drops the groups" if _has_groups(content) else None
            back = meshio.read(path, "gmsh" if file_format == "gmsh22" else file_format)
    except ImportError as error:
        raise MissingLibraryError(
            f"meshio needs another package to write {file_format}: pip install {error.name}"
        ) from None
    except (Exception, SystemExit) as error:  # meshio exits on a file that it cannot read
        return str(error) if isinstance(error, Exception) else "it does not read back"
    for block in content.cells:
        corners = back.points[back.get_cells_type(block.type)][..., :2]
        expected = content.points[block.data][..., :2]
        slack = 1e-5 * np.ptp(content.points, axis=0).max()
        if corners.shape != expected.shape or np.abs(corners - expected).max() > slack:
            return "it reads back differently"
    return "it drops the groups" if _has_groups(content) and not _has_groups(back) else None


def _has_groups(content: meshio.Mesh) -> bool:
    return bool(content.cell_data or content.cell_sets)
