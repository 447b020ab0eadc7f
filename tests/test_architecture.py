import ast
import sys

import pytest
from support.freecad import ROOT

PACKAGE = ROOT / "PipeRouteWorkbench"
FREECAD = {"FreeCAD", "Part", "Mesh", "MeshPart", "Import", "draftmake"}
PLAIN = {"model", "paths"}
MAY_IMPORT = {
    "model": PLAIN,
    "exchange": PLAIN | {"exchange"},
    "engine": PLAIN | {"engine", "numpy", "numba"},
    "cad": PLAIN | FREECAD | {"cad", "engine", "exchange", "jobs", "dependencies", "numpy"},
    "gui/widgets": PLAIN | {"gui.qt", "gui.widgets"},
}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            above = path.relative_to(PACKAGE).parts[: -node.level] if node.level else ()
            yield from (".".join(filter(None, [*above, node.module, alias.name])) for alias in node.names)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    allowed = tuple(f"{name}." for name in MAY_IMPORT[layer] | sys.stdlib_module_names)
    found = [(path.name, name) for path in (PACKAGE / layer).rglob("*.py") for name in imports_of(path)]
    assert found and [(file, name) for file, name in found if not f"{name}.".startswith(allowed)] == []
