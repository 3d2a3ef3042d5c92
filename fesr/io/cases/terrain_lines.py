"""The lines that one case cuts from terrain models, which share their place and their thinning."""

import math
from pathlib import Path

import numpy as np

from fesr.case.sources import LineSource
from fesr.errors import InputError, blaming
from fesr.io.cases.leftovers import risks_by_topic
from fesr.io.cases.references import Reference, Tables, locate
from fesr.io.ledger import Ledger, Part
from fesr.io.terrain.cutting import Cut, cut_surface
from fesr.io.terrain.model import Terrain
from fesr.io.terrain.reading import choose_surface, read_terrain
from fesr.io.terrain.thinning import thinned
from fesr.notices import Notice
from fesr.schema import MOST_POINTS
from fesr.units import UNITS, Units

USUAL_POINTS = 200
_LINES = ("ground", "base", "bottom", "table", "water_table", "pond", "points")
_TOLERANCE = 0.02  # metres
_RELATIVE_TOLERANCE = 0.002  # of the greatest height of a line
_TOUCHING = 0.001  # metres
_FEWEST_CELLS = 5  # on the height of the ground, at its steepest

Sources = list[tuple[Reference, LineSource]]


def inline_terrain(
    sources: Sources, tables: Tables, folder: Path, units: str, ignored: tuple[str, ...]
) -> list[Notice]:
    """Put each line in its table, and return the warnings. The ground comes first."""
    sources, system = _completed(sources), UNITS[units]
    models = _Models(folder, ignored)
    cuts: list[Cut] = []
    notices: list[Notice] = []
    for reference, source in sources:
        with blaming(reference.key):
            cuts.append(cut := models.cut(source, system.length))
            notices += [*cut.notices, *_mismatch(reference.key, source, cut, sources[0], cuts[0])]
        if reference.name == "ground" and _is_coarse(cut):
            notices.append(
                Notice("coarse_grid", file=source.file, cell=cut.cell, unit=system.length)
            )
    notices += _put_lines(sources, cuts, system)
    return list(dict.fromkeys([*notices, *models.close(tables)]))


class _Models:
    """Each file is read once."""

    def __init__(self, folder: Path, ignored: tuple[str, ...]) -> None:
        self._folder, self._ignored = folder, ignored
        self._opened: dict[Path, tuple[Terrain, Ledger]] = {}

    def cut(self, source: LineSource, unit: str) -> Cut:
        path = locate(source.file or "", self._folder)
        if path not in self._opened:
            terrain = read_terrain(path)
            ledger = Ledger(path, self._ignored, 'ignore = ["{}"] under [geometry]')
            for name, _ in terrain.surfaces:
                ledger.enter(Part("surface", name))
            self._opened[path] = terrain, ledger
        terrain, ledger = self._opened[path]
        name, read = terrain.surfaces[choose_surface(terrain, source.surface)]
        ledger.settle(Part("surface", name))
        with blaming(f"{path}, surface {name!r}" if name else str(path)):
            return cut_surface(terrain, read(), source, unit)

    def close(self, tables: Tables) -> list[Notice]:
        """A terrain model is of the whole site, so what is not used is never refused."""
        warnings = []
        for path, (_, ledger) in self._opened.items():
            risks = risks_by_topic(tables, f'file = "{path.name}", surface = "{{}}"', drawn=False)
            warnings += ledger.close(risks, strict=False)
        return warnings


def _completed(sources: Sources) -> Sources:
    """A line takes the first one's file and points, and the units of any from the same file."""
    first = sources[0][1]
    placed = [
        x.model_copy(update={"file": x.file or first.file, "along": x.along or first.along})
        for _, x in sources
    ]
    completed = []
    for (reference, _), source in zip(sources, placed, strict=True):
        with blaming(reference.key):
            _check(source, reference.name)
        alike = [source, *(x for x in placed if x.file == source.file)]
        units = {
            key: next(filter(None, (getattr(x, key) for x in alike)), None)
            for key in ("file_units", "elevation_units")
        }
        completed.append((reference, source.model_copy(update=units)))
    return completed


def _check(source: LineSource, name: str) -> None:
    if name not in _LINES:
        raise InputError("cannot be cut from a terrain model, which gives only lines across it")
    if source.group or source.x or source.y:
        raise InputError(
            "group, x and y are not for a terrain model, which takes along and surface"
        )
    if source.file is None:
        raise InputError("needs the file of the terrain model")
    if source.along is None:
        raise InputError(
            "a line from a terrain model needs the ends of the section on the map: "
            f'{{file = "{source.file}", along = [[easting, northing], [easting, northing]]}}'
        )
    if math.dist(*source.along) < 1e-9:
        raise InputError("along must be two different points")
    if source.x_range and source.x_range[1] - source.x_range[0] < 1e-3:
        raise InputError("x_range must be [left, right], with left the smaller")


def _mismatch(
    key: str, source: LineSource, cut: Cut, first: tuple[Reference, LineSource], first_cut: Cut
) -> list[Notice]:
    if source.along != first[1].along:
        return [Notice("terrain_lines_differ", key=key, first=first[0].key)]
    if not math.isclose(cut.length, first_cut.length, rel_tol=1e-4):
        raise InputError(
            f"the line is {cut.length:.6g} long in {source.file}, but {first_cut.length:.6g} in "
            f"{first[1].file}. Give the two the same coordinate system, or the same file_units"
        )
    return []


def _is_coarse(cut: Cut) -> bool:
    x, y = cut.points.T
    rise = np.abs(np.interp(x + cut.cell, x, y) - y).max()
    return bool(_FEWEST_CELLS * rise > np.ptp(y) > 1e-3 * cut.cell)


def _put_lines(sources: Sources, cuts: list[Cut], units: Units) -> list[Notice]:
    given = min(((x.tolerance, key) for (key, *_), x in sources if x.tolerance), default=None)
    height = max(float(np.ptp(cut.points[:, 1])) for cut in cuts)
    usual = np.clip(_RELATIVE_TOLERANCE * height, _TOUCHING * units.metre, _TOLERANCE * units.metre)
    tolerance, most = (given[0], MOST_POINTS) if given else (float(usual), USUAL_POINTS)
    touching = min(tolerance, _TOUCHING * units.metre)
    lines, error = thinned([cut.points for cut in cuts], tolerance, most, touching)
    if given and error > tolerance:
        raise InputError(
            f"{given[1]}.tolerance: {tolerance:g} leaves over {most} points, which is the limit. "
            "Give a larger one, or leave it out"
        )
    for (reference, _), line in zip(sources, lines, strict=True):
        reference.table[reference.name] = line.tolist()
    if error > tolerance:
        return [Notice("terrain_thinned", points=most, error=error, unit=units.length)]
    return []
