"""What every view of a section has: a camera, margins, rulers, a title and a scale of colour."""

from typing import Any

import pyvista
from vtkmodules.vtkRenderingCore import vtkActor2D, vtkCoordinate, vtkPolyDataMapper2D

from fesr.case.model import Case
from fesr.output.figures.style import INK
from fesr.output.viewer.colouring import Colouring, plain
from fesr.output.viewer.rulers import LEFT_MARGIN, Rulers
from fesr.output.window import Window
from fesr.units import UNITS

SIZE = (1400, 860)
"""Pixels."""

_MARGINS = ((0.0, 0.23), (0.92, 1.0))  # of the window's height, for the controls and the title
_VIEW_FRACTION = (0.88, 0.67)


class Stage:
    def __init__(self, plotter: pyvista.Plotter, case: Case, window: Window) -> None:
        self.plotter, self._title = plotter, plain(case.title[:70])
        self._window, self._width = window, window.right - window.left
        _add_margins(plotter)
        plotter.set_background("white")
        self.rulers = Rulers(plotter, UNITS[case.units].length, _MARGINS[0][1], _MARGINS[1][0])

    def _show(self, soil: pyvista.DataSet, colouring: Colouring, caption: str) -> None:
        plotter = self.plotter
        for title in list(plotter.scalar_bars.keys()):
            plotter.remove_scalar_bar(title, render=False)
        digits = ".0f" if colouring.options["clim"][1] >= 100 else ".2g"
        bar: Any = {
            "title": f"{colouring.title}\n",
            "n_labels": 0 if "annotations" in colouring.options else 5,
            "fmt": f"{{:{digits}}}" if pyvista.vtk_version_info >= (9, 6) else f"%{digits}",
            "color": INK,
            "title_font_size": 18,
            "label_font_size": 16,
            "vertical": False,
        } | {"position_x": 0.3, "position_y": 0.04, "width": 0.45, "height": 0.11}
        soil.clear_data()
        plotter.add_mesh(
            soil,
            scalars=colouring.values,
            name="soil",
            lighting=False,
            reset_camera=False,
            render=False,
            scalar_bar_args=bar,
            **colouring.options,
        )
        title = "\n".join(filter(None, [self._title, caption]))
        self._add_text(title, (0.01, 0.99), INK, name="title")

    def _add_text(self, text: str, corner: tuple[float, float], colour: str, name: str) -> Any:
        """Hung from a point given in fractions of the window, in place of any text of that name."""
        actor: Any = self.plotter.add_text(
            text,
            position=corner,
            viewport=True,
            font_size=10,
            color=colour,
            name=name,
            render=False,
        )
        actor.prop.justification_vertical = "top"
        actor.prop.SetLineSpacing(1.4)
        return actor

    def _lifted(self, actor: Any) -> Any:
        """Lines stand a hair in front of the soil, or it would hide parts of them."""
        actor.position = (0, 0, 1e-3 * self._width)
        actor.prop.lighting = False
        return actor

    def _aim_camera(self) -> None:
        left, right, bottom, top = self._window
        across = self._width / _VIEW_FRACTION[0] * SIZE[1] / SIZE[0]
        height = max(across, (top - bottom) / _VIEW_FRACTION[1])
        off_centre = (_MARGINS[0][1] + _MARGINS[1][0]) / 2 - 0.5
        x, y = (left + right) / 2, (bottom + top) / 2 - off_centre * height
        self.plotter.enable_parallel_projection()
        self.plotter.camera_position = [(x, y, self._width), (x, y, 0), (0, 1, 0)]
        self.plotter.camera.parallel_scale = height / 2
        self.plotter.reset_camera_clipping_range()


def _add_margins(plotter: pyvista.Plotter) -> None:
    """White strips over the soil, so that text is legible however the view is moved."""
    on_window = vtkCoordinate()
    on_window.SetCoordinateSystemToNormalizedViewport()
    for right, low, high in [*((1.0, *strip) for strip in _MARGINS), (LEFT_MARGIN, 0.0, 1.0)]:
        mapper, strip = vtkPolyDataMapper2D(), vtkActor2D()
        mapper.SetInputData(pyvista.Rectangle([(0, low, 0), (right, low, 0), (right, high, 0)]))
        mapper.SetTransformCoordinate(on_window)
        strip.SetMapper(mapper)
        plotter.renderer.AddViewProp(strip)
