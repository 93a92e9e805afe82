"""No module of the driver imports itself by way of others, not even for a type."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from support import ROOT

PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.glob("sk6812_circuitpython/**/*.py")
}


def imported_by(module):
    package = module if PATHS[module].name == "__init__.py" else module.rpartition(".")[0]
    for node in ast.walk(ast.parse(PATHS[module].read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            home = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{home}.{alias.name}" if f"{home}.{alias.name}" in PATHS else home


def test_there_are_no_circles():
    graph = {module: set(imported_by(module)) & set(PATHS) for module in PATHS}
    assert len(list(TopologicalSorter(graph).static_order())) == len(PATHS) > 50
