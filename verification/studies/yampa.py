"""A failed highway cut, flattened and nailed (Shrestha, Paudyal and Thapa 2023)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fesr.assessment.analysis import run, run_lem
from fesr.case.model import Case
from fesr.classical.checks import classical_checks
from fesr.io.cases.loading import load_example
from fesr.output.blocks import number
from fesr.output.figures.gallery import plot
from fesr.output.sentences.names import METHOD_NAMES, USUAL_METHODS
from fesr.output.studies.curves import sweep_figure
from fesr.output.studies.rows import factor_cell
from fesr.results.studies import Run, SweepResults
from fesr.studies.designing import design
from fesr.typedefs import Floats
from verification.studies.pages import Exhibits, beside, table
from verification.studies.solver import Solver

# By the angle of the face, in the order of USUAL_METHODS. One value is misprinted.
UNNAILED = {
    70: (0.777, 0.762, 0.783, 0.807, 0.774, 0.775),
    60: (0.879, 0.894, 0.867, 0.917, 0.896, 0.899),
    50: (0.983, 1.013, 0.968, 1.025, 1.010, 1.011),
    45: (None, 1.091, 1.036, 1.098, 1.091, 1.087),
    40: (1.171, 1.176, 1.116, 1.183, 1.173, 1.171),
}
# By the length of the nails, in the order of _NAILED_METHODS.
NAILED = {
    3: (0.96, 1.004, 1.004),
    4.5: (1.15, 1.196, 1.206),
    6: (1.32, 1.363, 1.370),
    7.5: (1.43, 1.526, 1.535),
    9: (1.62, 1.673, 1.461),
}
_NAILED_METHODS = {"fem": "SRF", "spencer": "Spencer", "bishop": "Bishop"}
_SPENCER = {"lem.methods": ["spencer"]}
_WHOLE_HEIGHT = 42.0
_LAYOUTS: dict[str, dict[str, Any]] = {
    "5° below the horizontal": {"nails.inclination": 5},
    "25° below the horizontal": {"nails.inclination": 25},
    "Every row 0.5 m lower": {"nails.elevations": np.arange(0.1, 13, 2)},
    "Rows 1.5 m apart": {"nails.elevations": np.arange(0.6, 13, 1.5)},
}


def exhibits(solver: Solver) -> Exhibits:
    case = load_example("yampa")
    bare = case.with_values({"nails": []})
    angles, lengths = flattened(solver, bare), nailed(solver, case)
    misfit = np.sqrt(np.mean(unnailed_misfits(angles) ** 2))
    return {
        "unnailed": f"{_unnailed_table(angles)}\n\nRoot-mean-square misfit: {misfit:.1%}.",
        "nailed": _nailed_table(lengths.runs),
        "other mechanisms": _other_mechanisms(solver, case),
        "layouts": _layouts(case),
        "designs": _designs(solver, case, bare),
        "lower face": _lower_face(case),
        "failed": plot(run(bare.with_values(_SPENCER))),
        "band": plot(run(case.with_values(_SPENCER))),
        "lengths": sweep_figure(lengths),
    }


def flattened(solver: Solver, bare: Case) -> tuple[Run, ...]:
    """The cut at each angle of the published table, on circles."""
    return solver.sweep(bare, {"geometry.angle": UNNAILED}, ["lem"]).runs


def nailed(solver: Solver, case: Case) -> SweepResults:
    """The cut at each nail length of the published table, on circles."""
    return solver.sweep(case, {"nails.length": NAILED}, ["bishop", "spencer"])


def unnailed_misfits(runs: Sequence[Run]) -> Floats:
    """As a fraction of each published factor."""
    ours = np.array([[run.factors[method] for method in USUAL_METHODS] for run in runs], float)
    published = np.array(list(UNNAILED.values()), float)
    return (ours / published - 1)[np.isfinite(published)]


def _unnailed_table(runs: Sequence[Run]) -> str:
    rows = []
    for found, (angle, printed) in zip(runs, UNNAILED.items(), strict=True):
        ours = (found.factors[method] for method in USUAL_METHODS)
        rows.append([f"{angle}°", *map(beside, ours, printed), factor_cell(found, "fem")])
    return table(["Face", *(METHOD_NAMES[x] for x in USUAL_METHODS), "SRF"], rows)


def _nailed_table(runs: Sequence[Run]) -> str:
    rows = []
    for found, (length, printed) in zip(runs, NAILED.items(), strict=True):
        ours = (found.factors[method] for method in _NAILED_METHODS)
        rows.append([f"{length:g} m", *map(beside, ours, printed)])
    return table(["Nails", *_NAILED_METHODS.values()], rows)


def _other_mechanisms(solver: Solver, case: Case) -> str:
    no_dilation = case.with_values({"fem.flow": "non-associated", "lem.search": "auto"})
    runs = solver.sweep(no_dilation, {"nails.length": NAILED}, ["spencer"]).runs
    rows = [
        [f"{length:g} m", factor_cell(found, "fem"), factor_cell(found, "spencer")]
        for found, length in zip(runs, NAILED, strict=True)
    ]
    return table(["Nails", "SRF, no dilation", "Spencer, any surface"], rows)


def _layouts(case: Case) -> str:
    """How much of the prediction hangs on what the paper leaves out."""
    rows = []
    for label, values in _LAYOUTS.items():
        found = run_lem(case.with_values(_SPENCER | values)).lem or {}
        rows.append([label, number(found["spencer"].fos)])
    return table(["Nails of 6 m", "Spencer"], rows)


def _designs(solver: Solver, case: Case, bare: Case) -> str:
    rows = []
    for label, method in (("Spencer", "spencer"), ("SRF", "fem")):
        face, nails = (
            design(cut, key, limits, method=method, runner=solver.runner).design
            for cut, key, limits in (
                (bare, "geometry.angle", (25, 70)),
                (case, "nails.length", (3, 12)),
            )
        )
        cells = (face.value, face.crest_movement, nails.value, nails.nail_length_per_metre)
        rows.append([label, *(number(cell, 1) for cell in cells)])
    header = ["By", "Face, degrees", "Crest moves, m", "Or nails, m", "Nail per metre of road, m"]
    return table(header, rows)


def _lower_face(case: Case) -> str:
    """Dry, and all in the strongest of the three soils."""
    soil = {"soil": case.materials["gravelly_sand"]}
    heights = (10.0, _WHOLE_HEIGHT - (case.geometry.height or 0.0))
    faces = (Case(geometry={"height": height, "angle": 64}, materials=soil) for height in heights)
    factors = (number(classical_checks(face)["taylor"]["fos"], 2) for face in faces)
    return table(["Lower face", *(f"{x:g} m high" for x in heights)], [["Taylor", *factors]])
