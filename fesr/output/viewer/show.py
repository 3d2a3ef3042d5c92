"""Showing results: in a window or a notebook, as a screenshot, or as an animation."""

import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pyvista
from PIL import Image

from fesr.case.messages import suggestion
from fesr.errors import InputError
from fesr.io.files import atomic_path
from fesr.output.band import band_scale
from fesr.output.figures.style import INK, WATER
from fesr.output.section import fields_of, frames_of
from fesr.output.viewer.choices import DEFAULT_OVERLAYS, FIELDS, OVERLAYS
from fesr.output.viewer.flow_scene import FlowScene
from fesr.output.viewer.renderer import require_renderer
from fesr.output.viewer.scene import Scene
from fesr.output.viewer.stage import SIZE, Stage
from fesr.results.model import Results

_FRAME_TIME, _LAST_FRAME_TIME = 350, 2500  # milliseconds
_BUTTON, _ROW = 20, 27  # pixels


def view(
    results: Results,
    field: str = "shear_strain",
    *,
    deform: float = 0.0,
    overlays: Collection[str] = DEFAULT_OVERLAYS,
    screenshot: str | Path | None = None,
    service: bool = False,
    transient: bool = False,
) -> None:
    """Open a window with controls, draw in a notebook, or else write a screenshot.

    Args:
        results: Of `run` or `run_fem`.
        field: "shear_strain", "displacement", "yielded", "pore_pressure" or "material".
        deform: How far the soil is moved, from 0 to 1.
        overlays: Any of "mesh", "nails" (which is every support) and "surfaces".
        screenshot: A PNG file to write, with no window.
        service: Show the state in service in place of the mechanism.
        transient: Show the pore pressure of a transient case instead, from its worst day.

    Examples:
        >>> fesr.view(fesr.run_fem(fesr.load_example("slope")), deform=0.5)  # doctest: +SKIP
    """
    _check_choices(field, deform, overlays)
    if screenshot is not None:
        _check_suffix(Path(screenshot), ".png")
    in_notebook = screenshot is None and _in_notebook()
    in_window = screenshot is None and not in_notebook
    scene: Stage
    if transient:
        scene = _flow_scene(results, in_window, in_notebook)
    else:
        scene = _scene(results, overlays, in_window, in_notebook, service)
        scene.show_field(field)
        scene.deform(deform)
        if in_window:
            _add_controls(scene, field, deform, overlays)
    if screenshot is not None:
        with closing(scene.plotter), atomic_path(Path(screenshot)) as scratch:
            _picture(scene).save(scratch)
        return
    still = in_notebook and find_spec("trame") is None  # PyVista would fall back, with a warning
    scene.plotter.show(jupyter_backend="static" if still else None)


def animate(
    results: Results,
    path: str | Path,
    *,
    overlays: Collection[str] = DEFAULT_OVERLAYS,
    transient: bool = False,
) -> None:
    """Write an animation of the band forming as strength falls.

    Args:
        results: Of `run` or `run_fem`.
        path: The GIF file to write.
        overlays: Any of "mesh", "nails" (which is every support) and "surfaces".
        transient: Show the pore pressure of a transient case through time instead.

    Examples:
        >>> case = fesr.load_example("slope", {"fem.accuracy": "draft"})
        >>> fesr.animate(fesr.run_fem(case), "band.gif")
    """
    _check_choices("shear_strain", 0.0, overlays)
    _check_suffix(Path(path), ".gif")
    first, *others = _pressure_pictures(results) if transient else _band_pictures(results, overlays)
    times = [_FRAME_TIME] * len(others) + [_LAST_FRAME_TIME]
    with atomic_path(Path(path)) as scratch:
        first.save(scratch, save_all=True, append_images=others, duration=times, loop=0)


def _add_controls(scene: Scene, field: str, deform: float, overlays: Collection[str]) -> None:
    plotter = scene.plotter
    look = {"size": _BUTTON, "border_size": 3, "color_on": WATER, "color_off": "lightgrey"}

    def labelled(text: str, left: int, row: int) -> tuple[int, int]:
        place = (left + _BUTTON + 8, 10 + _ROW * row)
        plotter.add_text(text.replace("_", " "), position=place, font_size=8, color=INK)
        return left, place[1]

    for row, name in enumerate(reversed(FIELDS)):
        place, show = labelled(name, 12, row), partial(scene.show_field, name)
        plotter.add_radio_button_widget(show, "field", value=name == field, position=place, **look)
    for row, name in enumerate(reversed(scene.overlays)):
        place, toggle = labelled(name, 180, row), partial(scene.show_overlay, name)
        plotter.add_checkbox_button_widget(toggle, value=name in overlays, position=place, **look)
    _add_slider(plotter, scene.deform, "Deformation", deform, 1.0)


def _add_slider(
    plotter: pyvista.Plotter, move: Callable[[float], None], title: str, value: float, most: float
) -> None:
    plotter.add_slider_widget(
        move,
        (0.0, most),
        value=value,
        title=title,
        pointa=(0.81, 0.075),
        pointb=(0.97, 0.075),
        color=INK,
        title_height=0.02,
        slider_width=0.02,
        tube_width=0.004,
        interaction_event="always",
    )
    plotter.enable_2d_style()


def _scene(
    results: Results,
    overlays: Collection[str],
    in_window: bool,
    in_notebook: bool,
    service: bool = False,
) -> Scene:
    fields_of(results, service)  # a refusal comes before the slow look for a renderer
    scene = Scene(results, _plotter(in_window, in_notebook), service)
    for name in OVERLAYS:
        scene.show_overlay(name, name in overlays)
    return scene


def _flow_scene(results: Results, in_window: bool, in_notebook: bool) -> FlowScene:
    last = float(frames_of(results).days[-1])
    scene = FlowScene(results, _plotter(in_window, in_notebook))
    if in_window and results.flow:
        _add_slider(scene.plotter, scene.show_day, "Day", results.flow.worst_day, last)
    return scene


def _plotter(in_window: bool, in_notebook: bool) -> pyvista.Plotter:
    require_renderer(window=in_window)
    with pyvista.vtk_verbosity("error"):  # VTK warns of a missing display that it does not need
        return pyvista.Plotter(
            off_screen=not in_window, notebook=in_notebook, window_size=list(SIZE), title="fesr"
        )


def _band_pictures(results: Results, overlays: Collection[str]) -> Iterator[Image.Image]:
    scene, fields = _scene(results, overlays, False, False), fields_of(results)
    with closing(scene.plotter):
        if len(history := fields.history_shear_strain):
            scale = band_scale(fields, history[-1])
            for factor, strain in zip(fields.history_factor, history, strict=True):
                scene.show_strain(strain, scale, f"F = {factor:.3f}, on a coarse mesh")
                yield _picture(scene)
        scene.show_field("shear_strain")
        yield _picture(scene)


def _pressure_pictures(results: Results) -> Iterator[Image.Image]:
    scene = _flow_scene(results, False, False)
    with closing(scene.plotter):
        for day in frames_of(results).days.tolist():
            scene.show_day(day)
            yield _picture(scene)


def _picture(scene: Stage) -> Image.Image:
    scene.plotter.render()
    return Image.fromarray(np.asarray(scene.plotter.screenshot(return_img=True)))


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


def _check_choices(field: str, deform: float, overlays: Collection[str]) -> None:
    if field not in FIELDS:
        raise InputError(f"there is no field {field!r}; {suggestion(field, FIELDS)}")
    for name in overlays:
        if name not in OVERLAYS:
            raise InputError(f"there is no overlay {name!r}; {suggestion(name, OVERLAYS)}")
    if not 0 <= deform <= 1:
        raise InputError(f"deform must be from 0 to 1, not {deform}")


def _check_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix:
        raise InputError(f"{path}: the name must end in {suffix}")
