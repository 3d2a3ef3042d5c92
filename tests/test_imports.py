"""Imports run one way, and heavy libraries load only where they are used."""

import ast
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter

from tests.helpers import ROOT

SOLVERS = {"fem", "lem", "bounds"}


def imports_by_part():
    imports = defaultdict(set)
    for path in (ROOT / "fesr").rglob("*.py"):
        part = path.relative_to(ROOT / "fesr").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "fesr":
                imports[part] |= {f"{node.module}.{node.names[0].name}".split(".")[1]} - {part}
    return imports


def test_no_part_reaches_back_and_the_solvers_are_independent():
    imports = imports_by_part()
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("case") < order.index("section") < order.index("fem") < order.index("cli")
    for solver in SOLVERS:
        assert not imports[solver] & (SOLVERS | {"assessment", "output", "cli"})


def test_the_command_line_starts_without_any_heavy_library():
    script = "import sys, fesr.cli.main; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert not {"numpy", "pydantic", "numba", "matplotlib", "gmsh", "pyvista"} & set(loaded)
