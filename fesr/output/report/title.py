"""The title block: what the calculation is, where it came from, and who signs it."""

from datetime import date

from fesr.case.model import support_counts
from fesr.case.project import Project
from fesr.output.blocks import TitleBlock
from fesr.output.sentences.names import PART_NAMES, SUPPORT_NAMES, listed
from fesr.results.model import Results
from fesr.section.model import Section

_LONGEST_NAME = 45  # letters, in the foot of a page
_ROWS = SUPPORT_NAMES | {"geosynthetics": "geosynthetic sheet", "piles": "pile row"}


def title_block(results: Results, case_file: str) -> TitleBlock:
    """What is not known is left blank, to be filled in by hand."""
    project = results.case.project or Project()
    entries = {
        "Project": project.name,
        "Location": project.location,
        "Revision": project.revision,
        "Case file": case_file,
        "Program": f"fesr {results.version}",
        "Date of report": date.today().isoformat(),
    }
    signers = [("Calculated by", project.author or ""), ("Checked by", project.checker or "")]
    return TitleBlock([(label, text or "") for label, text in entries.items()], signers)


def scope(results: Results, section: Section) -> str:
    """What was calculated, in a sentence or two."""
    case = results.case
    has_water = section.water is not None or section.has_ru
    features = [
        _counted(len({zone.soil for zone in section.zones}), "material"),
        *(_counted(count, _ROWS[kind]) for kind, count in support_counts(case).items()),
        "a facing" if case.facing else "",
        _counted(len(case.loads), "load"),
        "water" if has_water else "no water",
        f"{case.transient.days[-1]:g} days of flow" if case.transient else "",
        "an earthquake" if section.kh or section.kv else "",
    ]
    height = f"{section.height:.4g} {section.units.length}"
    ground = f"A slope {height} high" if section.height else "Level ground"
    parts = {"fem": results.fem, "lem": results.lem_results, "bounds": results.bounds}
    unanswered = () if case.drawdown else results.unanswered  # there they were never tried
    tried = [PART_NAMES[x].lower() for x, found in parts.items() if found or x in unanswered]
    methods = f" It is analysed by {listed(tried)}." if tried else ""
    others = _counted(len(results.lifts or ()), "lift"), _counted(len(case.scenarios), "scenario")
    if any(others):
        methods += f" The verdict is on {listed(['the case as given', *filter(None, others)])}."
    return f"{ground}, with {listed(filter(None, features))}.{methods}"


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' if count > 1 else ''}" if count else ""


def running_title(results: Results) -> str:
    """For the foot of each page, so that a loose one can be put back."""
    project = results.case.project or Project()
    names = [project.name, results.case.title, project.revision and f"revision {project.revision}"]
    parts = [x if len(x) <= _LONGEST_NAME else f"{x[:_LONGEST_NAME]}…" for x in names if x]
    return " · ".join([*parts, date.today().isoformat()])
