"""What methods, analyses and flow rules are called in sentences, tables and legends."""

from collections.abc import Iterable

METHOD_NAMES = {
    "ordinary": "Ordinary",
    "bishop": "Bishop",
    "janbu": "Janbu",
    "janbu_corrected": "Janbu corrected",
    "spencer": "Spencer",
    "morgenstern_price": "Morgenstern-Price",
    "corps_1": "Corps of Engineers 1",
    "corps_2": "Corps of Engineers 2",
    "lowe_karafiath": "Lowe-Karafiath",
}
USUAL_METHODS = tuple(METHOD_NAMES)[:6]
"""Those that run when none is named."""
PART_NAMES = {
    "fem": "Strength reduction",
    "lem": "Limit equilibrium",
    "bounds": "Limit analysis",
    "gravity_increase": "Gravity increase",
    "critical_kh.fem": "Critical kh by FEM",
    "critical_kh.lem": "Critical kh by LEM",
}
FLOW_NAMES = {"associated": "associated", "davis": "Davis", "non-associated": "non-associated"}
SUPPORT_NAMES = {"nails": "nail", "anchors": "anchor", "geosynthetics": "sheet", "piles": "pile"}


def capacity_names(kind: str) -> dict[str, str]:
    bar = {"anchors": "tendon", "geosynthetics": "rupture"}.get(kind, "bar")
    head = "connection" if kind == "geosynthetics" else "plate"
    return {"bar": bar, "pullout": "pull-out", "plate": head}


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """The words as in a sentence: a, b and c."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last
