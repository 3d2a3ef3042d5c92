"""The pore pressure of a transient case as one grid with an array for each time, and back."""

import meshio
import numpy as np

from fesr.output.grid import in_space
from fesr.results.flow import PressureFrames

_FRAME = "pore_pressure_{index:03d}_on_day={day!r}"


def frames_to_meshio(frames: PressureFrames) -> meshio.Mesh:
    names = [_FRAME.format(index=at, day=day) for at, day in enumerate(frames.days.tolist())]
    return meshio.Mesh(
        in_space(frames.points),
        [("triangle", frames.triangles)],
        point_data=dict(zip(names, frames.pore_pressure, strict=True)),
        cell_data={"material": [frames.material]},
    )


def frames_from_meshio(grid: meshio.Mesh) -> PressureFrames:
    names = sorted(grid.point_data)
    return PressureFrames(
        points=grid.points[:, :2],
        triangles=grid.cells_dict["triangle"].astype(np.int64),
        material=grid.cell_data["material"][0],
        days=np.array([float(name.partition("=")[2]) for name in names]),
        pore_pressure=np.array([grid.point_data[name] for name in names]),
    )
