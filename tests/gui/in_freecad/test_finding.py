"""A branch from a pipe, finding one's way in a plant, and the small comforts."""

import FreeCAD as App
import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import cells, click_row, command, press, select
from support.models import FLANGE, V, add, box, simple_line, vessel
from support.specified import flanged_box, flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.gui import editing
from PipeRouteWorkbench.gui.messages import MENTION
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import QtCore, QtWidgets
from PipeRouteWorkbench.gui.scene.marks import NAME
from PipeRouteWorkbench.gui.scene.overlay import look_at


def test_a_pipe_and_a_flange_give_a_tee_in_three_clicks(doc):
    line = flanged_line(doc, spec="asme-150")
    flanged_box(doc, "Gauge", (900, 1200, 600), -90, size="DN25")
    pr.route(doc)
    pr.move_leg(line, 0, 1, (2000 - pr.outcome(line).runs[0].points[1][0], 0, 0))
    before, steps = pr.outcome(line).runs, doc.UndoCount
    view = Gui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewIsometric()
    for point, hold in (((1400, 0, 0), None), ((900, 1200, 628), "ctrl")):
        look_at(doc, point, 500)
        driver.click_model(point, hold)
    driver.click_tool("RouteFaces")
    driver.settle()
    assert pr.outcome(line).runs[0] == before[0] and (line.Tees, line.Status) == (1, "Routed")
    assert doc.UndoCount == steps + 1 and pr.check(doc) == [] and len(pr.pins(line)) == 1
    assert "PipeRouteWorkbench.add_branch(" in driver.text_of("Python console")
    doc.undo()
    assert pr.outcome(line).runs == before and len([obj for obj in doc.Objects if hasattr(obj, "Flipped")]) == 2


def test_a_branch_without_a_way_says_why_and_makes_nothing(doc):
    line = flanged_line(doc, spec="asme-150")
    face = flanged_box(doc, "Gauge", (-200, 280, 0), -90, size="DN25")
    pr.route(doc)
    count = len(doc.Objects)
    select(line, face)
    assert "No branch was found" in command("RouteFaces").problem.text()
    assert len(doc.Objects) == count and line.Tees == 0


def test_a_row_highlights_its_pipe_and_zooms_to_it(doc):
    command("Skid")
    doc, panel = App.ActiveDocument, command("Route")
    assert Gui.Selection.getSelection() == [] and "for each bend" in panel.details.text()
    camera = Gui.ActiveDocument.ActiveView.getCameraNode()
    whole = camera.height.getValue()
    driver.find_button("Zoom to it")
    driver.pause(0.5)
    click_row(panel.table, 2)
    line = doc.getObjectsByLabel(cells(panel.table)[2][0])[0]
    assert Gui.Selection.getSelection() == [line] and "highlight" in panel.overlay._layers
    assert camera.height.getValue() == whole
    driver.pause(0.5)
    click_row(panel.table, 2, twice=True)
    assert camera.height.getValue() < 0.8 * whole
    assert all(0 < own < 1 for point in pr.outcome(line).runs[0].points for own in driver.place_in_view(point))


def test_pipelines_are_grouped_and_their_menu_has_our_commands_but_no_transform(doc):
    line, offered = simple_line(doc), []
    command("Route")
    press("Close")
    assert doc.Pipelines.Group == [line]
    driver.pause(0.5)
    select(line)
    driver.pause(0.5)
    tree = next(
        own
        for own in Gui.getMainWindow().findChildren(QtWidgets.QTreeWidget)
        if own.isVisible() and own.selectedItems()
    )
    middle = tree.viewport().mapToGlobal(tree.visualItemRect(tree.selectedItems()[0]).center())

    def read():
        if menu := QtWidgets.QApplication.activePopupWidget():
            offered.extend(action.text().replace("&", "") for action in menu.actions() if action.isEnabled())
            menu.close()

    timer = QtCore.QTimer()
    timer.timeout.connect(read)
    timer.start(300)
    driver.mouse_move(middle.x(), middle.y())
    driver.xdotool("click", 3)
    driver.wait_until(lambda: offered, 10)
    timer.stop()
    assert {"Edit", "Move legs", "Route", "Zoom to pipeline"} <= set(offered), offered
    assert "Transform" not in offered[: offered.index("")]  # after 1.1, FreeCAD adds it lower down for every object
    Gui.runCommand("Std_TransformManip")
    assert Gui.ActiveDocument.getInEdit() is None
    select(line)
    command("Zoom")
    assert driver.place_in_view(line.Shape.BoundBox.Center) == pytest.approx((0.5, 0.5), abs=0.05)


def test_a_pipe_that_is_transformed_anyway_says_why_it_stays(doc):
    line = simple_line(doc)
    pr.route(doc)
    for attempt in (lambda: Gui.ActiveDocument.setEdit(line, 1), lambda: setattr(line.Placement, "Base", V(0, 0, 9))):
        attempt()
        (label,) = (own for own in Gui.getMainWindow().findChildren(QtWidgets.QLabel, MENTION) if own.isVisible())
        assert "goes where its equipment goes" in label.text() and Gui.ActiveDocument.getInEdit() is None
        label.hide()


def test_the_bill_leaves_the_user_in_this_workbench(doc):
    simple_line(doc)
    pr.route(doc)
    command("Bom")
    driver.pause(0.3)
    assert Gui.activeWorkbench().name() == "PipeRouteWorkbench"
    assert "Bill" in Gui.getMainWindow().findChild(QtWidgets.QMdiArea).currentSubWindow().windowTitle()


@pytest.mark.parametrize("name", ["Skid", "Plant"])
def test_a_fresh_example_has_nothing_to_undo(doc, name):
    driver.click_tool("Examples") if name == "Skid" else command(name)
    driver.settle()
    driver.pause(0.5)
    looks = [getattr(obj.ViewObject, "Transparency", 0) for obj in App.ActiveDocument.Objects]
    assert App.ActiveDocument.UndoCount == 0 and any(looks)


def test_the_schedule_of_a_nozzle_can_be_changed_alone(doc):
    nozzle = simple_line(doc).Nozzles[0]
    editing.edit(nozzle)
    schedules = Panel.current.size.schedules
    assert schedules.isEnabled()
    schedules.setCurrentIndex(schedules.findData("80"))
    press("OK")
    assert (nozzle.OuterDiameter.Value, nozzle.Wall.Value) == pytest.approx((60.3, 5.54), abs=0.2)


def test_long_names_in_an_assembly_leave_the_size_in_sight(doc):
    outer, faces = doc.addObject("App::Part", "Assembly"), []
    outer.Label = "VENDOR_PUMP_SET_4711-0815-REV_C_ASM_STEP_AP214_EXPORT_FINAL"
    for count in range(2):
        part = add(doc, f"VENDOR_PUMP_CASING_4711-0815-REV_C_SOLID_BODY_NUMBER_{count}", vessel(), (0, 900 * count, 0))
        outer.addObject(part)
        faces.append((outer, f"{part.Name}.{FLANGE}"))

    def is_in_sight(table, column):
        driver.find_button("OK")
        driver.pause(0.5)
        right = table.columnViewportPosition(column) + table.columnWidth(column)
        return "DN50" in cells(table)[0][column] and right <= table.viewport().width() <= 500

    select(*faces)
    assert is_in_sight(command("Nozzle").form.findChild(QtWidgets.QTableWidget), 0)
    press("OK")
    assert is_in_sight(command("Pipeline").table, 1) and "largest size" in Panel.current.grades.text()
    press("OK")
    doc.Pipeline.Label = outer.Label * 2
    table = command("Route").table
    assert table.columnViewportPosition(1) + table.sizeHintForColumn(1) <= table.viewport().width()


def test_a_click_goes_through_a_keep_out_volume_and_marks_are_back_after_opening(doc, tmp_path):
    def clicked():
        view = Gui.ActiveDocument.ActiveView
        view.setAnimationEnabled(False)
        view.viewTop()
        look_at(App.ActiveDocument, (-150, 0, 200), 900)
        select()
        driver.pause(0.5)
        driver.click_model((-150, 0, 200))
        return [obj.Label for obj in Gui.Selection.getSelection()]

    line = simple_line(doc)
    line.Waypoints = [V(500, -900, 0)]
    select(box(doc, "Crane way", (-500, -500, 1500), (500, 500, 1600)))
    command("KeepOut")
    press("OK")
    assert clicked() == ["Pump"]
    doc.saveAs(str(tmp_path / "crane.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / "crane.FCStd"))
    driver.pause(0.5)
    assert clicked() == ["Pump"] and any(
        own.getName() == NAME for own in doc.Pipeline.ViewObject.RootNode.getChildren()
    )
    doc.KeepOut.Source.ViewObject.Selectable = True
    assert clicked() == ["Crane way"]
