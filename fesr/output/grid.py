"""The fields of the soil and the supports as one unstructured grid, and back again."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import meshio
import numpy as np

from fesr.case.model import support_sets
from fesr.output.section import fields_of, section_of
from fesr.output.tables import lem_for_supports
from fesr.results.fem import Fields
from fesr.results.model import Results
from fesr.results.supports import PileForce, SupportForce, WithSupports
from fesr.section.piles import PileRow
from fesr.section.supports import CAPACITIES, Support
from fesr.typedefs import Floats

# meshio drops data that belongs to the whole grid, so each frame carries its factor in its name.
_FRAME = "history_{index:03d}_at_F={factor!r}"


class _Piece(NamedTuple):
    """Cells of one type, on points of their own."""

    cell_type: str
    points: Floats
    cells: np.ndarray
    displacement: Floats
    data: dict[str, np.ndarray]


def to_meshio(results: Results, service: bool = False) -> meshio.Mesh:
    """At failure or in service: six-node triangles, then a chain of lines for each support."""
    fields, methods = fields_of(results, service), _forces(results, service)
    pieces = [_soil(fields)]
    if support_sets(results.case):
        section = section_of(results)
        pieces += [_nail(nail, fields, methods) for nail in section.supports]
        pieces += [
            _pile(*pair, fields) for pair in zip(section.piles, methods["fem"].piles, strict=True)
        ]
    starts = np.cumsum([0] + [len(piece.points) for piece in pieces])
    examples = {name: array for piece in pieces for name, array in piece.data.items()}
    return meshio.Mesh(
        in_space(np.vstack([piece.points for piece in pieces])),
        [(x.cell_type, x.cells + start) for x, start in zip(pieces, starts, strict=False)],
        point_data={"displacement": in_space(np.vstack([x.displacement for x in pieces]))},
        cell_data={
            name: [_padded(piece, name, example) for piece in pieces]
            for name, example in examples.items()
        },
    )


def from_meshio(grid: meshio.Mesh) -> Fields:
    triangles = grid.cells_dict["triangle6"].astype(np.int64)
    nodes = len(grid.points) if len(grid.cells) == 1 else grid.cells_dict["line"].min()
    data = {name: blocks[0] for name, blocks in grid.cell_data.items()}
    frames = sorted(name for name in data if name.startswith("history_"))
    return Fields(
        points=grid.points[:nodes, :2],
        triangles=triangles,
        displacement=grid.point_data["displacement"][:nodes, :2],
        shear_strain=data["shear_strain"],
        stress=data["stress"][:, :4],
        yielded=data["yielded"],
        pore_pressure=data["pore_pressure"],
        material=data["material"],
        history_factor=np.array([float(name.partition("=")[2]) for name in frames]),
        history_shear_strain=np.array([data[name] for name in frames]).reshape(-1, len(triangles)),
    )


def _soil(fields: Fields) -> _Piece:
    data: dict[str, np.ndarray] = {
        "shear_strain": fields.shear_strain,
        "stress": np.pad(fields.stress, ((0, 0), (0, 2))),  # VTK's symmetric tensor has six parts
        "yielded": fields.yielded,
        "pore_pressure": fields.pore_pressure,
        "material": fields.material,
    }
    for index, factor in enumerate(fields.history_factor.tolist()):
        data[_FRAME.format(index=index, factor=factor)] = fields.history_shear_strain[index]
    return _Piece("triangle6", fields.points, fields.triangles, fields.displacement, data)


def _forces(results: Results, service: bool) -> dict[str, WithSupports]:
    if service and results.service is not None:
        return {"fem": results.service}
    assert results.fem is not None
    leading = lem_for_supports(results)
    return {"fem": results.fem.overall} | ({"lem": leading[1]} if leading else {})


def _nail(nail: Support, fields: Fields, methods: Mapping[str, WithSupports]) -> _Piece:
    forces = {
        method: force
        for method, found in methods.items()
        for force in found.axial_forces
        if force.number == nail.number
    }
    stations = np.unique([0.0, *forces["fem"].stations, nail.length])
    middles = (stations[:-1] + stations[1:]) / 2
    data: dict[str, np.ndarray] = {"nail": np.full(len(middles), nail.number)}
    for method, force in forces.items():
        data |= {f"{method}_{name}": values for name, values in _along(force, nail, middles)}
    cells = np.arange(len(middles))[:, None] + [0, 1]
    points = nail.start + stations[:, None] * nail.direction
    return _Piece("line", points, cells, _displacement(fields, nail, stations), data)


def _pile(pile: PileRow, force: PileForce, fields: Fields) -> _Piece:
    depths = np.array(force.stations)
    profiles = {"shear": force.shear_along_per_pile, "moment": force.moment_along_per_pile}
    data: dict[str, np.ndarray] = {"pile": np.full(len(depths) - 1, pile.number)}
    for name, along in profiles.items():
        data[f"fem_{name}_per_pile"] = np.convolve(along, [0.5, 0.5], "valid")
    cells = np.arange(len(depths) - 1)[:, None] + [0, 1]
    points = pile.start + depths[:, None] * pile.direction
    return _Piece("line", points, cells, _displacement(fields, pile, depths), data)


def _along(
    force: SupportForce, nail: Support, distances: Floats
) -> Iterator[tuple[str, np.ndarray]]:
    """Forces vary along the nail. What is used and what governs hold for all of it."""
    for kind, profile in (
        ("mobilised", force.mobilised_along_per_nail),
        ("available", force.available_along_per_nail),
    ):
        per_nail = np.interp(distances, force.stations, profile)
        yield f"{kind}_per_nail", per_nail
        yield f"{kind}_per_metre", per_nail / nail.spacing
    for capacity in CAPACITIES:
        yield f"used_{capacity}", np.full(len(distances), force.utilisation.get(capacity, 0.0))
    yield "governs", np.full(len(distances), [None, *CAPACITIES].index(force.governs))


def _displacement(fields: Fields, nail: Support | PileRow, stations: Floats) -> Floats:
    """The soil's displacement along a nail, which runs along edges of the mesh."""
    along, across = nail.direction, nail.direction[::-1] * [-1, 1]
    distance, offset = ((fields.points - nail.start) @ np.stack([along, across], axis=1)).T
    on_line = np.flatnonzero(np.abs(offset) <= np.abs(offset).min() + 1e-3 * nail.length)
    on_line = on_line[np.argsort(distance[on_line])]
    components = fields.displacement[on_line].T
    return np.stack([np.interp(stations, distance[on_line], part) for part in components], axis=1)


def _padded(piece: _Piece, name: str, example: np.ndarray) -> np.ndarray:
    """An array that a piece lacks is 0 there, but for the material, as 0 is the first one."""
    if name in piece.data:
        return piece.data[name]
    shape = (len(piece.cells), *example.shape[1:])
    return np.full(shape, -1 if name == "material" else 0, dtype=example.dtype)


def in_space(vectors: Floats) -> Floats:
    return np.pad(vectors, ((0, 0), (0, 1)))
