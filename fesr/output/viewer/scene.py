"""The results in a PyVista plotter, with what can be changed about them."""

from typing import Any

import numpy as np
import pyvista

from fesr.case.model import support_sets
from fesr.output.band import BandScale
from fesr.output.blocks import significant
from fesr.output.figures.slip_lines import chief_lines
from fesr.output.figures.style import INK, MUTED, TARGET
from fesr.output.grid import in_space
from fesr.output.section import fields_of, section_of, service_of
from fesr.output.service import headline
from fesr.output.tables import srf_label
from fesr.output.viewer.colouring import Colouring, band_colouring, field_colouring, plain
from fesr.output.viewer.dataset import to_pyvista
from fesr.output.viewer.stage import Stage
from fesr.output.window import mechanism_window, service_window
from fesr.results.fem import Fields
from fesr.results.model import Results
from fesr.typedefs import Floats, Integers
from fesr.units import UNITS

_FULL_DEFORMATION = 0.1  # of the width of the view
_DEFORMED = "Deformed shape: the size of the movement is arbitrary"
_SIDES = [[0, 3], [3, 1], [1, 4], [4, 2], [2, 5], [5, 0]]


class Scene(Stage):
    def __init__(self, results: Results, plotter: pyvista.Plotter, service: bool = False) -> None:
        self._service = service
        self._results, self._fields = results, fields_of(results, service)
        window_of = service_window if service else mechanism_window
        super().__init__(plotter, results.case, window_of(results, section_of(results)))
        grid = to_pyvista(results, service=service)
        self._rest, self._displacement = np.array(grid.points), np.array(grid["displacement"])
        triangles = {pyvista.CellType.QUADRATIC_TRIANGLE: self._fields.triangles}
        self._soil = pyvista.UnstructuredGrid(triangles, self._rest.copy())
        self._moving: list[pyvista.DataSet] = [self._soil]
        self._overlays = {
            "mesh": [self._add_lines(self._fields.triangles[:, _SIDES], MUTED, width=1)],
            "nails": self._add_nails(grid),
            "surfaces": [] if service else self._add_surfaces(),
        }
        self._add_lines(_outlines(self._fields), INK, width=1.5)
        self._deformed = self._add_text(_DEFORMED, (0.6, 0.96), TARGET, "deformed")
        self._deformed.prop.justification_horizontal = "center"
        self._deformed.SetVisibility(False)
        self._aim_camera()

    @property
    def overlays(self) -> list[str]:
        """Those that have something to show."""
        return [name for name, actors in self._overlays.items() if actors]

    def show_field(self, field: str) -> None:
        results = self._results
        if self._service:
            caption = headline(service_of(results), UNITS[results.case.units])
        else:
            assert results.fem is not None
            caption = srf_label(results.fem.overall)
        self._paint(field_colouring(field, self._fields, results.case, self._service), caption)

    def show_strain(self, strain: Floats, scale: BandScale, caption: str) -> None:
        """Show an earlier state of the band."""
        self._paint(band_colouring(strain, scale), caption)

    def show_overlay(self, name: str, shown: bool) -> None:
        for actor in self._overlays[name]:
            actor.SetVisibility(shown)

    def deform(self, amount: float) -> None:
        """From 0 to 1. Only in service has the displacement a true size, to give a scale of."""
        largest = np.linalg.norm(self._displacement, axis=1).max() or 1.0
        scale = amount * _FULL_DEFORMATION * self._width / largest
        self._deformed.SetVisibility(amount > 0)
        if self._service:
            self._deformed.SetInput(f"Deformed shape: {significant(scale)} times the movement")
        for body in self._moving:
            body.points = self._rest + scale * self._displacement

    def _paint(self, colouring: Colouring, caption: str) -> None:
        values = colouring.values
        if len(values) == len(self._fields.points):  # the grid has the points of the nails too
            values = np.pad(values, (0, len(self._rest) - len(values)))
        self._show(self._soil, colouring._replace(values=values), caption)

    def _add_lines(self, pairs: np.ndarray, colour: str, width: float) -> Any:
        lines = pyvista.UnstructuredGrid(
            {pyvista.CellType.LINE: pairs.reshape(-1, 2)}, self._rest.copy()
        )
        self._moving.append(lines)
        return self._lifted(self.plotter.add_mesh(lines, color=colour, line_width=width))

    def _add_nails(self, grid: pyvista.UnstructuredGrid) -> list[Any]:
        if not support_sets(self._results.case):
            return []
        pairs = grid.cell_connectivity[self._fields.triangles.size :]
        return [self._add_lines(pairs, INK, width=4)]

    def _add_surfaces(self) -> list[Any]:
        actors = []
        for row, (points, label, look) in enumerate(chief_lines(self._results)):
            line = pyvista.lines_from_points(in_space(np.array(points)))
            drawn = self.plotter.add_mesh(line, color=look["color"], line_width=2.5)
            key = self._add_text(plain(label), (0.99, 0.99 - 0.03 * row), look["color"], label)
            key.prop.justification_horizontal = "right"
            actors += [self._lifted(drawn), key]
        return actors


def _outlines(fields: Fields) -> Integers:
    """The half sides of elements that have no neighbour of the same material."""
    sides = np.sort(fields.triangles[:, _SIDES].reshape(-1, 2), axis=1)
    owned = np.column_stack([sides, np.repeat(fields.material, len(_SIDES))])
    distinct, counts = np.unique(owned, axis=0, return_counts=True)
    return distinct[counts == 1, :2]
