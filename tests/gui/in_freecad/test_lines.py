import subprocess
import sys
from pathlib import Path

import FreeCADGui as Gui
import pytest
from pivy import coin
from support import driver
from support.driver import command, press, select, settle
from support.freecad import ROOT, App
from support.jobs import case_path
from support.models import box

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.storage.looks import PALETTE, PIPE_ANGLE
from PipeRouteWorkbench.gui import views
from PipeRouteWorkbench.gui.background import slices
from PipeRouteWorkbench.gui.lines import rows
from PipeRouteWorkbench.gui.lines.dock import lines_dock
from PipeRouteWorkbench.gui.qt import Qt, QtWidgets
from PipeRouteWorkbench.gui.scene import signs
from PipeRouteWorkbench.gui.selected import selected


@pytest.fixture
def lines(doc):
    made = []
    for number, (label, size, system) in enumerate(
        (("L-10", "DN100", "CW"), ("L-9", "DN25", "CW"), ("<b>", "DN50", ""))
    ):
        ends = [((0, 900 * number, 0), (1, 0, 0)), ((2000 + 500 * number, 900 * number, 0), (-1, 0, 0))]
        nozzles = [pr.make_nozzle(at=at, direction=way, size=size) for at, way in ends]
        made.append(pr.make_pipeline(nozzles, label, system=system, spec="asme-150"))
    assert pr.route(doc).complete
    return made


@pytest.fixture
def table(lines):
    command("Lines")
    yield lines_dock()
    lines_dock().dock.hide()


def column(number):
    settle()
    model = lines_dock().model
    return [model.index(row, number).data() for row in range(model.rowCount())]


def colour(line):
    return pytest.approx(line.ViewObject.ShapeColor[:3], abs=0.01)


def test_the_table_shows_sorts_and_filters(table):
    assert table.model.shown[1].cells == ("L-9", "CW", "DN25", "asme-150", "Routed", "2.50 m", "")
    assert column(rows.NUMBER) == ["<b>", "L-9", "L-10"]
    table.table.sortByColumn(rows.SIZE, Qt.DescendingOrder)
    assert column(rows.SIZE) == ["DN100", "DN50", "DN25"]
    table.words.setText("cw dn1")
    assert column(rows.NUMBER) == ["L-10"] and table.count.text().startswith("Lines shown: 1 of 3")
    table.words.clear()
    table.table.sortByColumn(rows.NUMBER, Qt.AscendingOrder)


def test_the_table_follows_edits_undo_and_the_active_document(doc, lines, table):
    pr.set_line(lines[1], "DN40", spec="asme-150")
    doc.recompute()
    assert column(rows.STATUS) == ["Routed", "Out of date", "Routed"] and column(rows.SIZE)[1] == "DN40"
    table.only_findings.setChecked(True)
    assert column(rows.NUMBER) == ["L-9"]
    table.only_findings.setChecked(False)
    doc.undo()
    assert column(rows.STATUS) == ["Routed"] * 3
    doc.removeObject(lines[0].Name)
    assert column(rows.NUMBER) == ["<b>", "L-9"]
    other = App.newDocument("Other")
    assert column(rows.NUMBER) == []
    App.closeDocument(other.Name)
    App.setActiveDocument(doc.Name)
    assert len(column(rows.NUMBER)) == 2
    command("Lines")
    lines[1].Label = "Quiet"
    assert not table.dock.isVisible() and not slices.running_slices


def test_the_findings_are_those_of_the_flow_the_pattern_and_the_last_check(doc, lines, table):
    pr.number_lines(doc, lines[:1], "{size}-#")
    lines[0].Label = "DN80-10"
    pr.set_fluid(lines[1], "fresh-water")
    pr.set_duty(lines[1].Nozzles[0], pressure=9)
    pr.set_duty(lines[1].Nozzles[1], flow=9)
    crate = box(doc, "Crate", (900, 1700, -100), (1100, 1900, 100))
    stale, misnumbered, fast = column(rows.FINDINGS)
    assert "Crate" in stale and "hits" not in stale and "is now DN100-10" in misnumbered and "The limit is" in fast
    command("Check")
    assert "hits Crate" in column(rows.FINDINGS)[0] and column(rows.FINDINGS)[2] == fast
    doc.removeObject(crate.Name)
    doc.recompute()
    assert column(rows.FINDINGS)[0] == ""


def test_rows_and_the_view_select_in_step_and_lines_are_edited_together(doc, lines, table):
    select(lines[0].Nozzles[0])
    settle()
    assert [index.row() for index in table.table.selectionModel().selectedRows()] == [2]
    driver.click_row(table.table, 0)
    driver.click_row(table.table, 1, hold="ctrl")
    settle()
    assert set(Gui.Selection.getSelection()) == set(lines[1:]) and "selected" in selected().overlay._layers
    panel, steps = command("EditLines"), doc.UndoCount
    panel.boxes["Size"].setEditText("DN33")
    press("OK")
    assert "DN33" in panel.problem.text() and doc.UndoCount == steps
    panel.boxes["Size"].setEditText("DN40")
    panel.boxes["Fluid"].setEditText("sea-water")
    press("OK")
    assert column(rows.SIZE) == ["DN40", "DN40", "DN100"] and column(rows.STATUS) == ["Routed"] * 3
    assert [(line.System, line.Spec, line.Fluid) for line in lines[1:]] == [
        (system, "asme-150", "sea-water") for system in ("CW", "")
    ]
    select()
    settle()
    assert selected().overlay is None


def test_numbers_are_shown_before_they_are_given(doc, lines):
    select(lines[0], lines[2])
    panel = command("NumberLines")
    panel.pattern.setEditText("{fluid}")
    driver.wait_until(lambda: "Its fields can be" in panel.problem.text(), 5)
    panel.pattern.setEditText("{system}-##")
    driver.wait_until(lambda: driver.cells(panel.table) == [["L-10", "CW-10"], ["<b>", "11"]], 5)
    press("OK")
    assert [line.Label for line in lines] == ["CW-10", "L-9", "11"] and doc.Space.LinePattern == "{system}-##"


def test_a_line_takes_the_colour_of_its_system_and_undo_takes_that_back(doc, lines):
    assert colour(lines[0]) == PALETTE[0] and colour(lines[1]) == PALETTE[0]
    lines[0].ViewObject.ShapeColor = chosen = (0.0, 0.3, 0.0)
    pale = lines[2].ViewObject.ShapeColor[:3]
    pr.set_system(lines[2], "CW")
    assert colour(lines[2]) == chosen
    doc.undo()
    assert colour(lines[2]) == pale
    pr.set_system(lines[2], "FW")
    command("SystemColours")
    assert [colour(line) for line in lines] == [PALETTE[0], PALETTE[0], PALETTE[1]]


def test_numbers_tags_and_arrows_follow_the_model(doc, lines):
    def found(layer, kind):
        settle()
        search = coin.SoSearchAction()
        search.setType(kind.getClassTypeId())
        search.setInterest(coin.SoSearchAction.ALL)
        search.apply(layer.nodes[doc.Name])
        return [path.getTail() for path in search.getPaths()]

    def first_arrow_way():
        points = found(signs.FLOW_ARROWS, coin.SoCoordinate3)[0].point.getValues()
        return points[-1][0] > points[0][0]

    command("Tags")
    assert "has a tag" in driver.mentioned()
    pr.add_item(lines[0], "gate", tag="V-1", at=(500, 0, 0))
    for name in ("Tags", "LineNumbers", "FlowArrows"):
        command(name)
    (place,) = found(signs.TAGS, coin.SoTranslation)
    assert place.translation.getValue().getValue() == pytest.approx((500, 0, 0), abs=1)
    assert len(found(signs.LINE_NUMBERS, coin.SoImage)) == 3 and first_arrow_way()
    pr.set_fluid(lines[0], "fresh-water")
    pr.set_duty(lines[0].Nozzles[0], pressure=1)
    pr.set_duty(lines[0].Nozzles[1], pressure=1.01)
    lines[1].Visibility = False
    assert not first_arrow_way() and len(found(signs.LINE_NUMBERS, coin.SoImage)) == 2
    arrows = len(found(signs.FLOW_ARROWS, coin.SoCoordinate3))
    pr.set_duty(lines[0].Nozzles[0], pressure=None, flow=3)
    pr.set_duty(lines[0].Nozzles[1], pressure=None, flow=5)
    assert not pr.flow(lines[0]).sections and len(found(signs.FLOW_ARROWS, coin.SoCoordinate3)) == arrows - 1
    name = doc.Name
    App.closeDocument(name)
    assert name not in signs.LINE_NUMBERS.nodes


def test_a_document_opens_on_its_model_and_not_on_its_drawings(doc, lines, tmp_path):
    pr.make_isometrics(doc)[0].ViewObject.doubleClicked()
    driver.pause(0.5)
    doc.saveAs(str(tmp_path / "drawn.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / "drawn.FCStd"))
    driver.pause(0.5)
    area = Gui.getMainWindow().findChild(QtWidgets.QMdiArea)
    assert [window.windowTitle()[:5] for window in area.subWindowList()] == ["drawn"]
    doc.Isometrics.Group[1].ViewObject.doubleClicked()
    driver.wait_until(lambda: "isometric" in area.currentSubWindow().windowTitle(), 5)
    Gui.activateWorkbench("PipeRouteWorkbench")


def test_a_document_of_the_command_line_has_the_looks_of_the_gui(tmp_path):
    saved = tmp_path / "header.FCStd"
    command_line = [
        str(Path(sys.base_prefix, "bin", "python3")),
        "-m",
        "PipeRouteWorkbench",
        "route",
        str(case_path("header")),
        "-o",
        str(saved),
    ]
    subprocess.run(command_line, cwd=ROOT, check=True, capture_output=True)
    doc = App.openDocument(str(saved))
    line, nozzle = doc.Pipeline.ViewObject, doc.Nozzle.ViewObject
    assert isinstance(line.Proxy, views.View) and line.claimChildren() == doc.Pipeline.Nozzles
    assert (line.DisplayMode, line.AngularDeflection.Value, nozzle.LineWidth) == ("Shaded", PIPE_ANGLE, 3)
    assert line.isVisible() and 0.3 < line.ShapeColor[0] < line.ShapeColor[2]


def test_pipes_that_were_meshed_on_opening_are_not_meshed_again():
    """The command line of release 2 saved the pipes as shown, with FreeCAD's own angle."""
    doc = App.openDocument(str(ROOT / "tests" / "cad" / "released" / "format-2-specs.FCStd"))
    line = doc.Pipeline.ViewObject
    assert isinstance(line.Proxy, views.View) and line.isVisible() and line.DisplayMode == "Shaded"
    assert line.AngularDeflection.Value < PIPE_ANGLE / 2
