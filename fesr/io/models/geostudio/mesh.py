"""Pore pressures at the nodes of a mesh, which is a PLY file."""

import re

import numpy as np

from fesr.errors import InputError
from fesr.io.models.common.archive import Archive
from fesr.io.models.geostudio.results import columns_of, rows_of
from fesr.schema import LARGEST
from fesr.typedefs import Floats

_TYPES = {"char": "i1", "uchar": "u1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4"}
_TYPES |= {"float": "f4", "double": "f8"}


def nodal_pressures(archive: Archive, step: str, meshes: list[str]) -> Floats:
    """(n, 3): x, y and pore pressure. The mesh is the first of `meshes` that is there."""
    name = f"{step}/node.csv"
    numbers, pressures = columns_of(rows_of(archive, name), name, "Node", "PoreWaterPressure").T
    mesh = next((each for each in meshes if each in archive), None)
    if mesh is None:
        raise InputError(f"{name} has no Mesh.ply beside it")
    try:
        nodes = _nodes(archive.read(mesh))
    except InputError:
        raise
    except (ValueError, LookupError, OverflowError):
        raise InputError(f"{mesh} is damaged, or not a mesh of GeoStudio") from None
    if not (1 <= numbers.min() <= numbers.max() <= len(nodes) and (np.abs(nodes) < LARGEST).all()):
        raise InputError(f"{name} does not belong to the mesh in {mesh}")
    return np.column_stack([nodes[numbers.astype(int) - 1], pressures])


def _nodes(data: bytes) -> Floats:
    """What comes before them has no lists, and so is of a known length."""
    header, body = re.split(rb"end_header\r?\n", data, maxsplit=1)
    start, *elements = header.decode("latin-1").split("\nelement ")
    order = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}[start.split()[2]]
    words, offset = body.split() if not order else [], 0
    for element in elements:
        (name, count), *lines = map(str.split, element.strip().splitlines())
        fields = [(x[2], order + _TYPES[x[1]]) for x in lines if x[0] == "property"]
        size = int(count) * (np.dtype(fields).itemsize if order else len(fields))
        if name in ("node", "vertex"):
            if order:
                table = np.frombuffer(body, fields, int(count), offset)
                return np.column_stack([table["x"], table["y"]]).astype(float)
            values = np.array(words[offset : offset + size], float).reshape(int(count), len(fields))
            return values[:, [[title for title, _ in fields].index(axis) for axis in "xy"]]
        offset += size
    raise LookupError
