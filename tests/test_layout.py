"""The design's rules on imports and public names."""

import ast
from pathlib import Path

import pytest

import asc_exact as asc

PACKAGE = Path(asc.__file__).parent
ROWS = [
    {"errors"},
    {"algebra"},
    {"arrangements"},
    {"decomposition"},
    {"theorems", "numeric"},
    {"io", "plot"},
    {"cli", "testing"},
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


@pytest.mark.parametrize("folder", sorted(set().union(*ROWS)))
def test_a_folder_imports_only_from_the_rows_below(folder):
    row = next(i for i, names in enumerate(ROWS) if folder in names)
    allowed = {folder}.union(*ROWS[:row])
    paths = [*PACKAGE.glob(f"{folder}/*.py"), *PACKAGE.glob(f"{folder}.py")]
    assert paths
    for path in paths:
        for top, *rest in imports(path):
            assert top != "flint" or folder == "algebra", path
            assert top != "asc_exact" or rest[0] in allowed, (path, rest)


@pytest.mark.parametrize("name", asc.__all__)
def test_every_public_name_is_documented(name):
    assert getattr(asc, name).__doc__
    assert name in dir(asc)
