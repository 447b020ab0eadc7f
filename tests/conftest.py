import os
import sys
import tempfile

import pytest

from PipeRouteWorkbench.model.routing import Routing

pytest.register_assert_rewrite("support")

if "FreeCADGui" not in sys.modules:
    # Before FreeCAD is loaded, so that no test reads or writes the user's own preferences.
    _home = tempfile.TemporaryDirectory(prefix="piperoute-home-")
    os.environ["FREECAD_USER_HOME"] = _home.name
    collect_ignore = ["gui/in_freecad"]  # gui/test_in_freecad.py starts FreeCAD to run these


def pytest_collection_modifyitems(items):
    """The longest tests go first, so that no core is left alone with one at the end."""
    items.sort(key=lambda item: item.path.name not in ("test_in_freecad.py", "test_first_run.py", "test_install.py"))


@pytest.fixture
def doc():
    import FreeCAD

    document = FreeCAD.newDocument("Test")
    document.UndoMode = 1
    yield document
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)


@pytest.fixture(scope="session", autouse=True)
def reasons_of_failed_pipelines():
    """Whoever finds a routing incomplete prints why, and pytest shows that with a test that fails."""
    is_complete = Routing.complete.fget

    def complete(routing):
        for missing in routing.missing:
            print("Not routed:", missing.message)
        return is_complete(routing)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Routing, "complete", property(complete))
        yield


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    """A failed test also lists the pipelines of open documents that are not Routed."""
    report, freecad = (yield).get_result(), sys.modules.get("FreeCAD")
    if report.failed and freecad:
        objects = (obj for doc in freecad.listDocuments().values() for obj in doc.Objects if hasattr(obj, "Nozzles"))
        lines = [f"{obj.Label}: {obj.Status}. {obj.Message}" for obj in objects if obj.Status != "Routed"]
        report.sections += [("Pipelines that are not Routed", "\n".join(lines))] if lines else []
