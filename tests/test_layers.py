"""Imports run one way, and nothing in the package can run text as code."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "grader"
LAYERS = [
    "errors",
    "frozen",
    "resources",
    "notation",
    "problem",
    "marking",
    "api",
    "documents",
    "course",
    "web",
    "cli",
]
FORBIDDEN = {"eval", "exec", "sympify", "parse_expr", "lambdify", "pickle"}
SOURCES = {path.relative_to(PACKAGE): ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py")}


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_folder_imports_only_from_those_before_it(layer):
    trees = [tree for path, tree in SOURCES.items() if Path(path.parts[0]).stem == layer]
    used = {name.split(".")[1] for tree in trees for name in imported(tree) if name.startswith("grader.")}
    assert trees
    assert used <= set(LAYERS[: LAYERS.index(layer) + 1])


def test_nothing_runs_or_unpickles_text():
    for path, tree in SOURCES.items():
        names = {getattr(node, "id", None) or getattr(node, "attr", None) for node in ast.walk(tree)}
        names |= {part for name in imported(tree) for part in name.split(".")}
        assert not names & FORBIDDEN, path
