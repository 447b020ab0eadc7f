import os
import sys
import tempfile

import pytest

if "FreeCADGui" not in sys.modules:
    # Before FreeCAD is loaded, so that no test reads or writes the user's own preferences.
    _home = tempfile.TemporaryDirectory(prefix="piperoute-home-")
    os.environ["FREECAD_USER_HOME"] = _home.name
    collect_ignore = ["gui/in_freecad"]  # gui/test_in_freecad.py starts FreeCAD to run these


@pytest.fixture
def doc():
    import FreeCAD

    document = FreeCAD.newDocument("Test")
    document.UndoMode = 1
    yield document
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
