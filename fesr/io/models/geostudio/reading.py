"""One analysis of a GeoStudio project, from its settings to its stored result."""

from pathlib import Path

from fesr.errors import InputError
from fesr.io.models.common.archive import Archive
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Document
from fesr.io.models.common.source import Source
from fesr.io.models.common.strengths import weigh_bedrock
from fesr.io.models.geostudio.loads import read_loads
from fesr.io.models.geostudio.materials import read_material
from fesr.io.models.geostudio.project import Analysis, analysis_of, of_stability, read_project
from fesr.io.models.geostudio.regions import read_regions
from fesr.io.models.geostudio.results import critical_trial
from fesr.io.models.geostudio.search import read_result, read_search
from fesr.io.models.geostudio.supports import read_supports
from fesr.io.models.geostudio.water import read_water

# What is drawn, and libraries that count only where the analysis refers to them.
_OF_THE_PROJECT = ("AppVersion", "FileInfo", "View", "*Layout*", "SketchItems", "Tags")
_LIBRARIES = ("BCs", "Functions", "DesignFactors")
_OF_THE_SOLVER = (
    *("ToSolve", "Description", "ExcludeInitDeformation", "TimeIncrements", "IterationControls"),
    *("UnderRelaxationCriteria", "Convergence", "ConvergenceCriteria", "LambdaSettings"),
    *("ComputedPhysics", "ParentID", "InitialInputInfo"),
)
_OF_WATER = ("PiezometricSurfaces", "MaterialUsesPiezs", "MaterialUsesRuParams")
_UNITS = {"metric": "si", "imperial": "us"}


class GeoStudio(Source):
    program = "GeoStudio"

    def __init__(self, path: Path) -> None:
        self._archive = Archive(path)
        self._project = read_project(self._archive, path)
        self._analyses = of_stability(self._project)
        self.names = [analysis["Name"].text for analysis in self._analyses]
        if not self.names:
            kinds = sorted({x["Kind"].text for x in self._project.all("Analyses/Analysis")})
            others = f", only {', '.join(kinds):.200}" if kinds else ""
            raise InputError(f"{path} holds no SLOPE/W analysis{others}")

    def document(self, index: int) -> Document:
        return self._project

    def read(self, index: int, document: Document, draft: Draft) -> None:
        analysis = analysis_of(document, self._analyses[index])
        _read_settings(draft, analysis)
        shapes, materials = read_regions(analysis)
        draft.set_body(shapes)
        for name, material in materials.items():
            read_material(draft, name, material)
        weigh_bedrock(draft)
        critical = critical_trial(self._archive, self.names[index])
        read_result(draft, analysis, self._archive, critical)
        with analysis.stability["SlipSurface"].reading():
            read_search(draft, analysis)
        with analysis.water.reading(*(analysis.stability[name] for name in _OF_WATER)):
            read_water(
                draft, analysis, materials, self._archive, critical.folder if critical else None
            )
        read_loads(draft, analysis)
        read_supports(draft, analysis)


def _read_settings(draft: Draft, analysis: Analysis) -> None:
    project, settings, control = analysis.project, analysis.settings, analysis.stability["Control"]
    project.skip(*_OF_THE_PROJECT, *_LIBRARIES)
    settings.skip(*_OF_THE_SOLVER)
    analysis.stability.skip(*_OF_THE_SOLVER)
    analysis.context.skip("IsDefined", "GeometryUsesHydraulicBCs")
    draft.imported |= {"version": project["Version"].text, "analysis": settings["Name"].text}
    control["DesignFactorID"].expect(
        0, otherwise="design factors are not read; fesr has its own, in [partial_factors]"
    )
    if settings["SampleSettings"]:
        draft.note_unused(settings["SampleSettings"], "the values as given are solved, once")
    coordinates = project["Coordinates"]
    coordinates.skip("PageCoords")
    coordinates["EngCoords"].skip("*Scale*", "?Page*", "MaxSnapDist")
    system = coordinates["EngCoords/UnitSystem"]
    if (units := _UNITS.get(system.text.lower()) or _by_water(analysis, system.text)) is None:
        raise system.fault("must be Metric or Imperial")
    draft.tables["units"] = units


def _by_water(analysis: Analysis, named: str) -> str | None:
    """The units of a file that names none."""
    weight = analysis.water["UnitWaterWeight"].number(0.0)
    return None if named else "si" if 9.7 < weight < 10.3 else "us" if 62 < weight < 65 else None
