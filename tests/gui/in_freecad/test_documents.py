"""What looking at a document, reopening it or having another one open does to it."""

import shutil

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import command, enabled, press, select, settle
from support.freecad import ROOT, App
from support.models import simple_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.gui.panels.base import Panel


class Changes:
    def __init__(self):
        self.seen = []

    def slotChangedObject(self, obj, name):
        self.seen.append(f"{obj.Name}.{name}")


@pytest.fixture
def opened(tmp_path):
    docs = []

    def open_copy(path):
        docs.append(App.openDocument(str(shutil.copy(path, tmp_path / f"copy{len(docs)}.FCStd"))))
        driver.pause(0.5)
        settle()
        return docs[-1]

    yield open_copy
    for doc in docs:
        App.closeDocument(doc.Name)


@pytest.mark.parametrize("reopened", [False, True])
def test_looking_at_a_saved_document_leaves_it_unmodified(reopened, opened, tmp_path):
    command("Skid")
    command("Route")
    press("Close")
    skid = App.ActiveDocument
    skid.recompute()
    skid.saveAs(str(tmp_path / "skid.FCStd"))
    doc = opened(skid.FileName) if reopened else skid
    if not reopened:
        Gui.runCommand("Std_Save")
    driver.pause(0.5)
    assert not Gui.getDocument(doc.Name).Modified
    changes = Changes()
    App.addDocumentObserver(changes)
    try:
        for name in ("Check", "Spools", "Alternatives", "Rules", "Space"):
            select(doc.Pipeline)
            command(name).close()
            driver.pause(0.3)
            assert (name, changes.seen, Gui.getDocument(doc.Name).Modified) == (name, [], False)
    finally:
        App.removeDocumentObserver(changes)
        App.closeDocument(skid.Name)


def test_panels_of_two_documents_take_turns(doc):
    simple_line(doc)
    first = command("Space")
    other = App.newDocument("Other")
    try:
        simple_line(other)
        driver.pause(0.3)
        second = command("Space")
        assert (first.is_open, second.is_open, second.doc) == (False, True, other)
        press("OK")
        Gui.getMainWindow().setActiveWindow(Gui.getDocument(doc.Name).ActiveView)
        driver.pause(0.3)
        assert App.ActiveDocument == doc and not Gui.Control.activeDialog()
        command("Route")
    finally:
        App.closeDocument(other.Name)
    press("Close")
    assert doc.Pipeline.Status == "Routed" and Panel.current is None and enabled("Check")


def off_centre(page):
    """How far the middle of the drawing is from the middle of a window that is fitted to the page, from 0 to 1."""
    page.ViewObject.doubleClicked()
    driver.pause(1)
    Gui.SendMsgToActiveView("ViewFit")
    driver.pause(0.5)
    window = Gui.getMainWindow().findChild(driver.QtWidgets.QMdiArea).currentSubWindow()
    image = window.findChild(driver.QtWidgets.QGraphicsView).viewport().grab().toImage()
    Gui.activateWorkbench("PipeRouteWorkbench")  # a page brings TechDraw's
    lines = [(x, image.height() // 2) for x in range(image.width() - 3)]
    inked = [x for x, y in lines if image.pixelColor(x, y).lightness() < 170 < image.pixelColor(x + 3, y).lightness()]
    return abs((min(inked) + max(inked)) / 2 / image.width() - 0.5)


def test_an_isometric_is_on_its_paper_after_reopening(doc, opened, tmp_path):
    simple_line(doc)
    pr.route(doc)
    command("Isometrics")
    assert off_centre(doc.IsometricPage) < 0.05
    doc.saveAs(str(tmp_path / "drawn.FCStd"))
    assert off_centre(opened(doc.FileName).IsometricPage) < 0.05


def test_an_isometric_of_release_2_is_on_its_paper(opened):
    assert off_centre(opened(ROOT / "tests" / "cad" / "released" / "format-2-spools.FCStd").IsometricPage) < 0.05
