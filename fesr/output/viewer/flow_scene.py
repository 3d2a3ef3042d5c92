"""The pore pressure of a transient case in a PyVista plotter, on any of its days."""

from typing import Any

import numpy as np
import pyvista

from fesr.output.figures.style import INK, PRESSURE_COLOURS, WATER
from fesr.output.grid import in_space
from fesr.output.pressure_scale import pressure_levels
from fesr.output.section import frames_of, section_of
from fesr.output.transient import day_label, timeline
from fesr.output.viewer.colouring import Colouring
from fesr.output.viewer.stage import Stage
from fesr.output.window import model_window
from fesr.results.model import Results
from fesr.typedefs import Floats
from fesr.water.reservoirs import reservoirs_at
from fesr.water.transient.weather import Weather


class FlowScene(Stage):
    """It starts on the worst day."""

    def __init__(self, results: Results, plotter: pyvista.Plotter) -> None:
        assert results.flow is not None
        self._frames, self._section = frames_of(results), section_of(results)
        super().__init__(plotter, results.case, model_window(self._section))
        self._weather, self._worst = Weather.of(results.case), results.flow.worst_day
        self._verdicts = {day: each.verdict for day, each in timeline(results).items()}
        self._levels = pressure_levels(self._frames)
        triangles = {pyvista.CellType.TRIANGLE: self._frames.triangles}
        self._soil = pyvista.UnstructuredGrid(triangles, in_space(self._frames.points))
        for soil in np.unique(self._frames.material).tolist():
            part = self._soil.extract_cells(self._frames.material == soil)
            self._add_line(part.extract_feature_edges(), INK, f"soil {soil}", 1.5)
        self.show_day(self._worst)
        self._aim_camera()

    def show_day(self, day: float) -> None:
        """The frame that is nearest to it."""
        index = self._frames.nearest(day)
        day, pressure = float(self._frames.days[index]), self._frames.pore_pressure[index]
        self._show(self._soil, self._colouring(pressure), self._caption(day))
        self._add_line(self._soil.contour([-1e-6], scalars=pressure), WATER, "saturated", 2.5)
        for side, pond in enumerate(reservoirs_at(self._section, *self._weather.levels(day))):
            ends = in_space(np.array([[x, pond.level] for x in pond.span]))
            self._add_line(pyvista.Line(*ends), WATER, f"pond {side}", 2.5)

    def _colouring(self, pressure: Floats) -> Colouring:
        """The levels are not evenly spaced, so each point is coloured by its place among them."""
        places = np.arange(len(self._levels))
        options = {
            "cmap": PRESSURE_COLOURS,
            "clim": (0, places[-1]),
            "n_colors": places[-1],
            "annotations": {float(at): f"{x:g}" for at, x in enumerate(self._levels)},
        }
        title = f"Pore pressure ({self._section.units.stress}); suction is negative"
        return Colouring(np.interp(pressure, self._levels, places), title, options)

    def _caption(self, day: float) -> str:
        parts = [f"Day {day_label(day)}"]
        if rate := self._weather.rate(day):
            parts.append(f"rain {rate:.3g} {self._section.units.rain}/day")
        if verdict := self._verdicts.get(day):
            parts.append(f"factor {verdict.factor:.3f}" + ", the worst" * (day == self._worst))
        return ", ".join(parts)

    def _add_line(self, line: pyvista.DataSet, colour: str, name: str, width: float) -> None:
        """In place of any line of that name."""
        self.plotter.remove_actor(name, render=False)
        if line.n_points:
            look: dict[str, Any] = {
                "color": colour,
                "line_width": width,
                "reset_camera": False,
                "render": False,
            }
            self._lifted(self.plotter.add_mesh(line, name=name, **look))
