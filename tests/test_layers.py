"""Imports point one way, in the order of the table in docs/architecture.md."""

import ast
import re
from collections import defaultdict
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "src" / "pebblemotion"
SECTION = (ROOT / "docs/architecture.md").read_text("utf-8").split("## Layers")[1].split("\n## ")[0]
ROWS = re.findall(r"^\| (`.*?) \|", SECTION, re.M)
LAYER = {name: row for row, names in enumerate(ROWS) for name in re.findall(r"\w+", names)}
# Each module's syntax tree, by its dotted name within the package.
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text("utf-8")
    )
    for path in sorted(PACKAGE.rglob("*.py"))
}


def imported_by(tree):
    """Our modules that are imported anywhere in `tree`, in functions and for annotations too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), "a relative import would escape these tests"
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                package, _, name = (prefix + alias.name).partition(".")
                if package == "pebblemotion":
                    yield name if name in MODULES else name.rpartition(".")[0] or "__init__"


def layer(module):
    return module.partition(".")[0]


IMPORTS = {(module, other) for module, tree in MODULES.items() for other in imported_by(tree)}


def test_every_part_has_a_layer():
    assert {layer(module) for module in MODULES if module[0] != "_"} == set(LAYER)


def test_imports_point_up():
    assert {
        (module, other)
        for module, other in IMPORTS
        if module[0] != "_" and LAYER[layer(other)] > LAYER[layer(module)]
    } == set()


@pytest.mark.parametrize("unit", [str, layer], ids=["modules", "packages"])
def test_nothing_imports_in_a_circle(unit):
    graph = nx.DiGraph((unit(module), unit(other)) for module, other in IMPORTS)
    assert [sorted(each) for each in nx.strongly_connected_components(graph) if len(each) > 1] == []


@pytest.mark.parametrize(
    ("users", "barred"),
    [
        ({"verifier"}, {"rules", "kernels", "search", "solvers", "engine"}),
        ({"rules", "kernels", "search", "solvers", "engine"}, {"verifier"}),
    ],
)
def test_the_verifier_shares_no_code_with_the_solvers(users, barred):
    assert {
        each for each in IMPORTS if layer(each[0]) in users and layer(each[1]) in barred
    } == set()


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for module, tree in MODULES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ClassDef):
                homes[node.name.lstrip("_")].append(module)
    assert {name: modules for name, modules in homes.items() if len(modules) > 1} == {}
