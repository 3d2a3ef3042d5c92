"""The XML of a project as entries, and the parts of it that belong to one analysis."""

from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from fesr.errors import InputError
from fesr.io.models.common.archive import Archive
from fesr.io.models.common.entries import Document, Entry, numbers_in
from fesr.io.xml_tree import parse_xml
from fesr.schema import Point


class Analysis(NamedTuple):
    """Its own entry in each list of the project."""

    project: Document
    settings: Entry
    context: Entry
    water: Entry
    stability: Entry
    points: dict[str, Entry]

    def point(self, number: Entry) -> Point:
        """Water lines, loads and supports have points of their own, and not the geometry's."""
        if number.text not in self.points:
            raise number.fault("is none of the DataPoints of the analysis")
        return point_of(self.points[number.text])

    def line(self, entry: Entry) -> list[Point]:
        return [self.point(number) for number in entry.all("DataPoints/DataPoint")]


def read_project(archive: Archive, path: Path) -> Document:
    name = archive.model(".xml")
    root = parse_xml(archive.read(name), f"{path}: {name}")
    if root.tag != "GSIData":
        raise InputError(f"{path} is no GeoStudio project: its XML starts with <{root.tag:.60}>")
    _fill(project := Document(), root)
    return project


def _fill(entry: Entry, element: Element) -> None:
    """Attributes and elements are alike to a reader."""
    for name, value in element.attrib.items():
        if name not in ("Len", "Missing"):
            entry.add(name, value)
    for child in element:
        if child.get("Missing") != "true":
            _fill(entry.add(child.tag, child.text or ""), child)


def of_stability(project: Document) -> list[Entry]:
    return [x for x in project.all("Analyses/Analysis") if x["Kind"].text in ("SLOPE/W", "")]


def analysis_of(project: Document, settings: Entry) -> Analysis:
    """The other analyses have no bearing on it."""
    number = settings["ID"].text
    _only(project, "Analyses/Analysis", "ID", number)
    context = _only(project, "Contexts/Context", "AnalysisID", number)
    water = _only(project, "WaterItems/WaterItem", "AnalysisID", number)["Entry"]
    stability = _only(project, "StabilityItems/StabilityItem", "AnalysisID", number)["Entry"]
    points = {x["Number"].text: x for x in stability.all("DataPoints/DataPoint")}
    stability["DataPoints"].settle()
    return Analysis(project, settings, context, water.called(""), stability.called(""), points)


def _only(project: Entry, path: str, key: str, value: str) -> Entry:
    """The item of a list with that key. The others are settled."""
    list_name, item_name = path.split("/")
    items, found = project[list_name].called(""), []
    for item in items.all(item_name):
        if item[key].text == value:
            found.append(item)
        else:
            item.settle()
    if len(found) > 1:
        raise found[1].fault("is given twice")
    return found[0] if found else items.add(item_name)


def point_of(entry: Entry) -> Point:
    """A coordinate of 0 may be left out."""
    entry["Z"].expect(0, otherwise="is out of the plane of the section")
    return entry["X"].number(0.0), entry["Y"].number(0.0)


def whole_numbers(entry: Entry) -> list[str]:
    return [f"{number:.0f}" for number in numbers_in(entry.text)]
