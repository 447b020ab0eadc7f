import os
import re
from contextlib import contextmanager

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import cells, choose_file, command, enabled, messages, press, select
from support.freecad import Part
from support.specified import flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files import step
from PipeRouteWorkbench.cad.sheets import bill_sheet
from PipeRouteWorkbench.first_run import children
from PipeRouteWorkbench.gui.background import progress_dialog, waiting
from PipeRouteWorkbench.gui.qt import QtCore, QtGui, QtWidgets


@pytest.fixture(autouse=True)
def pages_closed(doc):
    """FreeCAD 1.1 crashes if a page's window outlives its document, as it does until the test's event has ended."""
    yield
    for page in (own for own in doc.Objects if own.TypeId == "TechDraw::DrawPage"):
        page.ViewObject.hide()
    QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def count_windows():
    return len(Gui.getMainWindow().findChild(QtWidgets.QMdiArea).subWindowList())


def routed_line(doc, **rules):
    line = flanged_line(doc, spec="asme-150", **rules)
    assert not any(map(enabled, ["Package", "Spools", "Isometrics", "ExportIso", "ExportBends", "ExportIfc"]))
    pr.route(doc)
    select()
    return line


def test_spools_are_set_in_the_rules_and_listed(doc):
    line = routed_line(doc)
    select(line)
    panel = command("Rules")
    for name in ("spool_length", "spool_mass", "site_joints"):
        panel.switches[name].setChecked(True)
    panel.fields["spool_length"].length.set(2000)
    panel.fields["spool_mass"].widget.setValue(40)
    panel.fields["site_joints"].widget.setCurrentText("Flanges")
    press("OK")
    assert (line.SpoolLength.Value, line.SpoolMass, line.SiteJoints) == (2000, 40, "flange")
    driver.settle()
    panel = command("Spools")
    assert [row[0] for row in cells(panel.table)] == ["Fuel-SP1", "Fuel-SP2"] and cells(panel.table)[0][2].endswith(
        " kg"
    )
    press("Renumber")
    assert [row[0] for row in cells(panel.table)] == ["Fuel-SP1", "Fuel-SP2"]
    press("Draw spools")
    assert [own.Label for own in doc.Isometrics.Group] == ["Fuel-SP1 isometric", "Fuel-SP2 isometric"]


def test_the_sheet_fills_its_page_and_prints(doc, tmp_path):
    routed_line(doc)
    steps, windows = doc.UndoCount, count_windows()
    command("Isometrics")
    driver.pause(0.5)
    (page,) = doc.Isometrics.Group
    assert count_windows() == windows + 1 and Gui.activeWorkbench().name() == "PipeRouteWorkbench"
    import TechDrawGui

    TechDrawGui.exportPageAsPdf(page, str(tmp_path / "page.pdf"))
    TechDrawGui.exportPageAsSvg(page, str(tmp_path / "page.svg"))
    image = QtGui.QIcon(str(tmp_path / "page.svg")).pixmap(1680, 1188).toImage()
    colours = [image.pixelColor(x, image.height() * 2 // 3) for x in range(image.width())]
    inked = [420 * x / len(colours) for x, own in enumerate(colours) if own.alpha() > 60 and own.red() < 200]
    assert 9 < inked[0] < 23 and 397 < inked[-1] < 411 and (tmp_path / "page.pdf").stat().st_size > 5000
    assert doc.UndoCount == steps + 1
    doc.undo()
    assert not [own for own in doc.Objects if own.TypeId.startswith("TechDraw")]


def test_a_macro_opens_no_window_for_its_pages(doc):
    routed_line(doc, spool_length=1000)
    windows = count_windows()
    assert len(pr.make_isometrics(doc, by_spool=True)) > 3
    driver.pause(0.5)
    assert count_windows() == windows


def test_the_files_from_the_toolbar(doc, tmp_path):
    line = routed_line(doc)
    command("ExportBends")
    assert 'none of these pipelines has the rule "Pulled bends"' in messages()[0]
    pr.set_rules(line, pulled_bends=True)
    pr.route(doc)
    for name, path in (("ExportBends", "b.csv"), ("ExportIfc", "p.ifc"), ("ExportIso", "iso"), ("Package", "all")):
        if "." not in path:
            (tmp_path / path).mkdir()
        choose_file(tmp_path / path)
        command(name)
    assert sorted(os.listdir(tmp_path)) == ["all", "b.csv", "iso", "p.ifc"] and os.listdir(tmp_path / "iso") == [
        "Fuel.svg"
    ]
    assert (tmp_path / "all" / "bends.csv").read_bytes() == (tmp_path / "b.csv").read_bytes() and messages() == []


@contextmanager
def cancelled_when(is_due, monkeypatch):
    """Closes the dialog of a long command, as Cancel does. It gives the texts that the dialog had then."""
    texts, timer = [], QtCore.QTimer()

    def cancel():
        dialog = QtWidgets.QApplication.activeModalWidget()
        if isinstance(dialog, QtWidgets.QProgressDialog) and is_due(dialog.labelText()):
            texts.append(dialog.labelText())
            dialog.close()

    monkeypatch.setattr(progress_dialog, "SHOWN_AFTER", 0)
    monkeypatch.setattr(waiting, "BETWEEN_TURNS", 0)
    timer.timeout.connect(cancel)
    timer.start(0)
    try:
        yield texts
    finally:
        timer.stop()


@pytest.fixture
def five_lines(doc):
    for y in range(0, 2500, 500):
        pr.make_pipeline([pr.make_nozzle(at=(x, y, 0), size="DN25", doc=doc) for x in (0, 2000)])
    pr.route(doc)
    select()


def test_a_bill_can_be_cancelled_until_its_sheet_is_changed(doc, five_lines, monkeypatch):
    sheet, steps = pr.make_bom(doc, units="in"), doc.UndoCount
    in_inches = sheet.cells.Content
    monkeypatch.setattr(bill_sheet, "ROWS_AT_ONCE", 2)
    with cancelled_when(lambda _text: True, monkeypatch) as texts:
        command("Bom")
    assert texts == ["Working…"] and doc.UndoCount == steps and sheet.cells.Content == in_inches
    with cancelled_when(lambda _text: not sheet.getContents("A8"), monkeypatch) as texts:
        command("Bom")
    assert texts == ["Working…"] and doc.UndoCount == steps + 1 and messages() == []
    assert sheet.cells.Content != in_inches and sheet.get("A8") and sheet.Label == "Bill of materials"


def test_cancelling_a_drawing_leaves_no_page_and_no_file(doc, five_lines, tmp_path, monkeypatch):
    steps = doc.UndoCount
    with cancelled_when(lambda text: text.endswith(" of 5…"), monkeypatch) as texts:
        command("Isometrics")
        choose_file(tmp_path)
        command("Package")
    assert len(texts) == 2 and messages() == []
    assert doc.UndoCount == steps and not doc.getObject("Isometrics") and os.listdir(tmp_path) == []


@pytest.mark.parametrize("child_starts", [True, False])
def test_a_step_file_is_written_by_a_child_process_if_one_can_start(doc, tmp_path, monkeypatch, child_starts):
    line, exported_here, export = routed_line(doc), [], step._export
    line.Label = 'Öl "7" {x}'
    pr.route(doc)
    monkeypatch.setattr(step, "_export", lambda *arguments: exported_here.append(export(*arguments)))
    if not child_starts:
        monkeypatch.setattr(step, "host_command", lambda: [str(tmp_path / "no such program")])
    choose_file(tmp_path / "трубы.step")
    command("ExportStep")
    assert len(exported_here) == (not child_starts) and os.listdir(tmp_path) == ["трубы.step"] and messages() == []
    text = (tmp_path / "трубы.step").read_text("ascii")
    assert re.findall(r"PRODUCT\('(.*?)',", text) == ['\\X2\\00D6\\X0\\l "7" {x}']
    assert Part.read(str(tmp_path / "трубы.step")).Volume == pytest.approx(line.Shape.Volume, rel=1e-4)


def test_a_cancelled_step_export_ends_its_child_and_keeps_the_old_file(doc, tmp_path, monkeypatch):
    routed_line(doc)
    started, start = [], children.start
    monkeypatch.setattr(children, "start", lambda *words, **more: started.append(start(*words, **more)) or started[0])
    (tmp_path / "pipes.step").write_text("old")
    with cancelled_when(lambda _text: started, monkeypatch) as texts, pytest.raises(pr.Cancelled):
        progress_dialog.with_progress("export_step", str(tmp_path / "pipes.step"), doc)
    assert texts and started[0].poll() is not None
    assert os.listdir(tmp_path) == ["pipes.step"] and (tmp_path / "pipes.step").read_text() == "old"


def test_a_child_that_dies_over_a_step_file_is_reported(doc, tmp_path, monkeypatch):
    routed_line(doc)
    monkeypatch.setattr(step, "Child", lambda host, *_step: children.Child(host, "_exit", "os", [9]))
    with pytest.raises(OSError, match="could not write the STEP file: exit status 9"):
        pr.export_step(tmp_path / "pipes.step", doc)
    assert os.listdir(tmp_path) == []


def test_the_assembly_in_a_step_file_has_the_name_of_the_document(doc, five_lines, tmp_path):
    pr.export_step(tmp_path / "pipes.step", doc)
    assert re.search(r"PRODUCT\('(.*?)',", (tmp_path / "pipes.step").read_text("ascii"))[1] == doc.Name
