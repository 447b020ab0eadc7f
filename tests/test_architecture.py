import ast
import sys

import pytest
from graphlib import TopologicalSorter
from support.freecad import ROOT

PACKAGE = ROOT / "PipeRouteWorkbench"
FREECAD = {"FreeCAD", "Part", "Mesh", "MeshPart", "Import", "draftmake"}
PLAIN = {"model", "paths"}
MAY_IMPORT = {
    "model": PLAIN,
    "exchange": PLAIN | {"exchange"},
    "engine": PLAIN | {"engine", "numpy", "numba"},
    "cad": PLAIN | FREECAD | {"cad", "engine", "exchange", "jobs", "dependencies", "printing", "first_run", "numpy"},
    "first_run": PLAIN | {"first_run", "dependencies", "exchange.files", "engine.runtime", "engine.plant.warm_up"},
    "gui/widgets": PLAIN | {"gui.qt", "gui.widgets"},
}
# Within these folders, each room may import only those after it.
ROOMS = {
    "engine": [
        "plant",
        "sizing",
        "supports",
        "diagnosis",
        "joining",
        "pipeline",
        "seeding",
        "genetic",
        "maze",
        "shaping",
        "context",
        "flow",
        "verify",
        "space",
        "runtime",
    ],
    "cad": [
        "files",
        "operations",
        "proxies",
        "upkeep",
        "sheets",
        "objects",
        "storage",
        "solids",
        "anchors",
        "parts",
        "ends",
        "shapes",
        "kinds",
    ],
}
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path
    for path in PACKAGE.rglob("*.py")
    if path.name != "__init__.py"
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


def modules_used_by(path):
    """Imports inside functions count too."""
    return {module for name in imports_of(path) for module in (name, name.rpartition(".")[0]) if module in MODULES}


@pytest.mark.parametrize("folder", ROOMS)
def test_rooms_import_downwards(folder):
    rank = {name: ROOMS[folder].index(name.split(".")[1]) for name in MODULES if name.startswith(f"{folder}.")}
    used = [(name, other) for name in rank for other in modules_used_by(MODULES[name]) & rank.keys()]
    assert used and [(name, other) for name, other in used if rank[other] < rank[name]] == []


def test_every_variable_says_what_it_holds():
    trees = {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in MODULES.items()}
    names = {
        name: {getattr(node, key, None) for node in ast.walk(tree) for key in ("id", "arg", "attr")}
        for name, tree in trees.items()
    }
    assert [name for name, used in names.items() if "own" in used] == []


def test_no_files_import_each_other_in_a_circle():
    graph = {name: modules_used_by(path) for name, path in MODULES.items()}
    order = list(TopologicalSorter(graph).static_order())  # it raises CycleError, which names the circle
    assert order.index("model.job") < order.index("cad.proxies") < order.index("gui.workbench")


def test_no_import_is_hidden_from_these_tests():
    by_name = {name for name, path in MODULES.items() if "import_module(" in path.read_text(encoding="utf-8")}
    assert by_name == {
        "dependencies",
        "printing",
        "gui.qt",
        "model.components.kinds",
    }  # other packages, and the files beside it


def test_the_wheel_has_every_package():
    listed = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    packages = [".".join(path.parent.relative_to(ROOT).parts) for path in PACKAGE.rglob("__init__.py")]
    assert packages and [name for name in packages if f'"{name}",' not in listed] == []


def test_a_wheel_has_every_package():
    listed = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    packages = [path.parent.relative_to(ROOT) for path in (ROOT / "PipeRouteWorkbench").rglob("__init__.py")]
    assert [package for package in packages if f'"{".".join(package.parts)}"' not in listed] == []
