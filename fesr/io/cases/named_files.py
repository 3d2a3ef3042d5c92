"""The files that one case names, and the account of what it takes from them."""

from pathlib import Path

import shapely

from fesr.case.sources import LineSource
from fesr.errors import InputError
from fesr.io.cases.leftovers import enter_drawing, judge_leftovers, risks_by_topic
from fesr.io.cases.references import Reference, Tables, locate
from fesr.io.drawings.model import Drawing, Group, View
from fesr.io.drawings.reading import DRAWING_SUFFIXES, read_drawing
from fesr.io.drawn.body import ground_and_base
from fesr.io.drawn.section import SectionDrawing
from fesr.io.drawn.shapes import (
    GAP,
    gap_for,
    material_shapes,
    single_line,
    size_of,
    without_symbols,
)
from fesr.io.drawn.units import choose_view
from fesr.io.ledger import Ledger, Part
from fesr.io.measurements import read_measurements
from fesr.io.profiles import read_profile
from fesr.notices import Notice
from fesr.units import UNITS


class CaseFiles:
    """Each drawing is read once."""

    def __init__(self, folder: Path, units: str, ignored: tuple[str, ...]) -> None:
        self.folder, self.units, self._ignored = folder, units, ignored
        self.section: SectionDrawing | None = None
        self._drawings: dict[Path, Drawing] = {}
        self._ledgers: dict[Path, Ledger] = {}
        self._water_is_drawn = False

    def ledger(self, path: Path) -> Ledger:
        new = Ledger(path, self._ignored, 'ignore = ["{}"] under [geometry]')
        return self._ledgers.setdefault(path, new)

    def drawing(self, name: str) -> Drawing:
        path = locate(name, self.folder)
        if path not in self._drawings:
            self._drawings[path] = read_drawing(path)
            enter_drawing(self._drawings[path], self.ledger(path))
        return self._drawings[path]

    def points(self, source: LineSource, reference: Reference) -> list[list[float]]:
        if reference.name == "grid":
            return self._measurements(source, reference.table.get("unit_weight"))
        if source.file is None or source.file.lower().endswith((*DRAWING_SUFFIXES, ".dwg")):
            self._water_is_drawn |= reference.key == "water.table"
            return _as_line(single_line(self.lines(source, reference)), reference.name)
        if source.group or source.file_units:
            raise InputError("group and file_units are for drawings; a table's header gives units")
        ledger = self.ledger(locate(source.file, self.folder))
        return read_profile(ledger, self.units, reference.name, source.x, source.y)

    def _measurements(self, source: LineSource, unit_weight: object) -> list[list[float]]:
        if source.file is None or source.group or source.file_units:
            raise InputError(
                "takes a table of x, y and pore pressure, whose header gives the units"
            )
        if not isinstance(unit_weight, int | float):
            unit_weight = UNITS[self.units].water_unit_weight
        ledger = self.ledger(locate(source.file, self.folder))
        return read_measurements(ledger, self.units, unit_weight, source.x, source.y)

    def lines(self, source: LineSource, reference: Reference) -> list[shapely.LineString]:
        if source.group is None or source.x or source.y:
            raise InputError('takes {file = "...", group = "..."}: a DXF layer or a Gmsh group')
        drawing, view = self._drawing_and_view(source, source.group)
        group, ledger = drawing.group(source.group), self.ledger(drawing.path)
        ledger.settle(drawing.part(group))
        if group.surfaces and not group.lines:
            raise InputError(f"{source.group!r} in {drawing.path} has surfaces, not lines")
        if group.fills and reference.name == "polygon":
            return _outlines(group, view)
        if group.fills and group.lines:
            ledger.enter(Part("hatches on layer", group.name), harmless=True)
        drawn = view.lines(group.lines or group.polylines)
        lines = without_symbols(drawn) if reference.name.endswith("table") else drawn
        if lines is not drawn:
            ledger.enter(Part("small marks beside the line on", group.name), harmless=True)
        return lines

    def _drawing_and_view(self, source: LineSource, group: str) -> tuple[Drawing, View]:
        named = self.drawing(source.file) if source.file else None
        if self.section and (named is None or named is self.section.drawing):
            if source.file_units:
                raise InputError("file_units of this drawing are set under [geometry]")
            return self.section.drawing, self.section.view
        if named is None:
            raise InputError("needs a file, here or under [geometry]")
        return named, choose_view(named, [named.group(group)], source.file_units, self.units)

    def close(self, tables: Tables) -> list[Notice]:
        """The warnings of all that was not used. What could raise the factor is refused."""
        if self.section:
            table = tables["water"]["table"] if self._water_is_drawn else None
            judge_leftovers(self.section, self.ledger(self.section.drawing.path), tables, table)
        warnings = []
        for path, ledger in self._ledgers.items():
            drawn = path in self._drawings
            # A drawing from which only single lines are picked may be of the whole site.
            picked = drawn and not (self.section and path == self.section.drawing.path)
            source = f'file = "{path.name}", {"group" if drawn else "y"} = "{{}}"'
            warnings += ledger.close(risks_by_topic(tables, source, drawn), strict=not picked)
        return warnings


def _outlines(group: Group, view: View) -> list[shapely.LineString]:
    shapes = material_shapes([(group.name, group)], view, gap_for([group], view))
    return list(shapely.get_rings([shape.polygon for shape in shapes]))


def _as_line(points: list[list[float]], key: str) -> list[list[float]]:
    """Of a closed outline, the ground is the top and the base is the underside."""
    if points[0] != points[-1] or key == "polygon":
        return points
    if key not in ("ground", "base") or not (outline := shapely.Polygon(points)).is_valid:
        raise InputError("is drawn as a closed outline, where a line from side to side is needed")
    return ground_and_base(outline, GAP * size_of(outline))[key == "base"].tolist()
