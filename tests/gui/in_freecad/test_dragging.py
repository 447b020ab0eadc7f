"""Legs and waypoints, moved with the X server's own mouse and keys."""

import FreeCAD as App
import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import cells, double_click, drag, find_button, let_go, on_screen, press, xdotool
from support.models import V, add, box
from support.steered import corners, has_leg

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.gui import editing
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import QtGui, QtWidgets
from PipeRouteWorkbench.gui.scene.marks import NAME
from PipeRouteWorkbench.gui.scene.overlay import WARNING, look_at

ON_TOP = V(1000, 0, 600)


def pipe(label, first, second, size="DN50"):
    return pr.make_pipeline([pr.make_nozzle(at=at, direction=way, size=size) for at, way in (first, second)], label)


def look(doc, kind="Orthographic"):
    """With the model left of the middle, for FreeCAD 1.1 lays its panel over the right of the view."""
    view = Gui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.setCameraType(kind)
    view.viewIsometric()
    look_at(doc, (2000, 700, 700), 4500 if kind == "Orthographic" else 6000)
    driver.pause(0.4)


@pytest.fixture
def line(doc):
    """A bridge, 600 mm high."""
    line = pipe("Fuel", ((0, 0, 0), (0, 0, 1)), ((2000, 0, 0), (0, 0, 1)))
    pr.route(doc)
    pr.move_leg(line, 0, 1, (0, 0, 600 - pr.outcome(line).runs[0].points[1][2]))
    pr.release_pin(line)
    look(doc)
    return line


def steered():
    double_click(*on_screen(ON_TOP))
    assert Panel.current.title == "Move legs of Fuel" and Panel.current.grip.key == (0, 1)
    return Panel.current


def height(line):
    return max(point[2] for point in pr.outcome(line).runs[0].points)


def has_marks(line):
    return any(child.getName() == NAME for child in line.ViewObject.RootNode.getChildren())


def colour_at(point):
    screen = QtWidgets.QApplication.primaryScreen().grabWindow(0).toImage()
    return QtGui.QColor(screen.pixel(*on_screen(point))).getRgbF()[:3]


@pytest.mark.parametrize("camera, style", [("Orthographic", "CAD"), ("Perspective", "Gesture")])
def test_a_drag_is_one_echoed_undo_step_and_leaves_a_pin(doc, line, camera, style):
    look(doc, camera)
    view = Gui.ActiveDocument.ActiveView
    view.setNavigationType(f"Gui::{style}NavigationStyle")
    panel, steps, turn = steered(), doc.UndoCount, view.getCameraOrientation()
    drag(ON_TOP, ON_TOP + V(0, 0, 500), release=False)
    assert "+Z" in panel.dragging.cover.sketch.text and height(line) == pytest.approx(600)
    assert panel.fields.distance.value() == pytest.approx(500, abs=20)
    let_go()
    assert height(line) == pytest.approx(1100, abs=20) and (line.Status, line.Elbows) == ("Routed", 2)
    assert doc.UndoCount == steps + 1 and view.getCameraOrientation().isSame(turn, 1e-6)
    assert "PipeRouteWorkbench.move_leg(App.ActiveDocument.getObject('Pipeline'), 0, 1, App.Vector(" in driver.text_of(
        "Python console"
    )
    assert len(cells(panel.pins.table)) == 1 and has_marks(line)
    driver.pause(0.5)
    xdotool("key", "ctrl+z")
    driver.settle()
    assert height(line) == pytest.approx(600) and panel.pins.table.isHidden() and not has_marks(line)
    drag(ON_TOP, ON_TOP + V(0, -500, 0))
    assert line.Elbows == 4 and corners(pr.outcome(line))[0][2][1] == pytest.approx(-500, abs=20)
    press("Release")
    assert pr.pins(line) == () and not has_marks(line)


def test_a_clash_is_red_while_it_is_dragged_and_is_refused_by_name(doc, line):
    box(doc, "Cable tray", (1400, -200, 950), (1600, 200, 1250))
    panel, steps = steered(), doc.UndoCount
    drag(ON_TOP, ON_TOP + V(0, 0, 500), release=False)
    assert "Cable tray" in panel.dragging.cover.sketch.text
    assert colour_at((400, 0, 600 + panel.fields.distance.value())) == pytest.approx(WARNING, abs=0.02)
    let_go()
    assert "hits Cable tray" in panel.problem.text() and doc.UndoCount == steps and height(line) == pytest.approx(600)
    xdotool("type", "900")
    xdotool("key", "Return")
    assert height(line) == pytest.approx(1500) and not panel.problem.text()


def test_a_distance_is_typed_during_a_drag_or_after_it_and_escape_calls_it_off(doc, line):
    panel = steered()
    drag(ON_TOP, ON_TOP + V(0, 0, 300), release=False)
    xdotool("key", "Escape")
    let_go()
    assert height(line) == pytest.approx(600) and panel.is_open
    drag(ON_TOP, ON_TOP - V(0, 0, 300), release=False)
    xdotool("type", "123")
    xdotool("mousemove_relative", 0, 9)
    let_go()
    assert height(line) == pytest.approx(477)
    xdotool("type", "200")
    xdotool("key", "Return")
    assert height(line) == pytest.approx(400) and panel.is_open


def test_it_snaps_to_the_height_of_another_pipe(doc, line):
    other = pipe("Air", ((0, 900, 1234), (1, 0, 0)), ((2000, 900, 1234), (-1, 0, 0)))
    pr.route(doc, pipelines=[other])
    panel = steered()
    drag(ON_TOP, ON_TOP + V(0, 0, 610), release=False)
    assert "level with Air" in panel.dragging.cover.sketch.text
    let_go()
    assert height(line) == pytest.approx(1234)


def test_a_double_click_elsewhere_opens_nothing_and_a_closed_document_ends_a_drag(doc, line):
    box(doc, "Tank", (500, -1200, 0), (900, -800, 400))
    double_click(*on_screen((700, -1000, 400)))
    assert Panel.current is None
    steered()
    drag(ON_TOP, ON_TOP + V(0, 0, 300), release=False)
    App.closeDocument(doc.Name)
    let_go()
    assert Panel.current is None


def test_a_waypoint_is_picked_on_a_face_dragged_and_typed(doc, line):
    box(doc, "Shelf", (700, -1000, 0), (1300, -400, 300))
    editing.edit_waypoints(line)
    way = Panel.current.way
    press("Pick on faces")
    driver.click_model(ON_TOP)
    assert way.points[0][1:] == pytest.approx((0, 600))
    press("Delete")
    driver.click_model((1000, -700, 300))
    (point,) = way.points
    assert point[:2] == pytest.approx((1000, -700), abs=15) and point[2] == pytest.approx(300 + 30.15 + 10 + 2)
    press("OK")
    driver.pause()
    driver.settle()
    assert line.Status == "Routed" and has_leg(pr.outcome(line), *[tuple(map(round, point))] * 2) and has_marks(line)
    double_click(*on_screen(point))
    way = Panel.current.way
    drag(point, V(point) + V(0, 660, 0))
    assert way.points[0] == pytest.approx((point[0], 0, point[2]))
    way.boxes.boxes[2].set(800)
    press("OK")
    driver.pause()
    driver.settle()
    assert (line.Status, line.Elbows, height(line)) == ("Routed", 2, 800)


@pytest.mark.parametrize("is_mesh", [False, True])
def test_a_waypoint_on_a_round_shell_can_be_passed(doc, line, is_mesh):
    import MeshPart
    import Part

    drum = add(doc, "Drum", Part.makeCylinder(500, 1500, V(1000, -900, -500)))
    if is_mesh:
        doc.addObject("Mesh::Feature", "Scan").Mesh = MeshPart.meshFromShape(drum.Shape, 1.0, 0.2)
        doc.removeObject(drum.Name)
    editing.edit_waypoints(line)
    way = Panel.current.way
    press("Pick on faces")
    driver.click_model((1000 + 400, -900 - 300, 500))
    assert 540 < (V(way.points[0]) - V(1000, -900, way.points[0][2])).Length < 600
    press("OK")
    driver.pause()
    driver.settle()
    assert line.Status == "Routed" and pr.check(doc) == [], line.Message


def test_the_pin_that_fails_a_pipeline_is_still_shown_and_can_be_released(doc, line):
    pr.move_leg(line, 0, 1, (0, 0, 500))
    box(doc, "Cable tray", (900, -200, 950), (1100, 200, 1250))
    assert not pr.route(doc).complete
    driver.select(line)
    panel = driver.command("Steer")
    assert has_marks(line) and not panel.problem.text()
    press("Release all")
    assert pr.route(doc).complete


def test_the_message_of_a_drag_stays_clear_of_the_task_panel(doc, line):
    box(doc, "Cable tray", (1400, -200, 950), (1600, 200, 1250))
    panel = steered()
    drag(ON_TOP, ON_TOP + V(0, 0, 500), release=False)
    cover = panel.dragging.cover
    xdotool("mousemove", 1380, cover.mapToGlobal(cover.text_box.center()).y())
    text = cover.text_box.translated(cover.mapToGlobal(cover.rect().topLeft()))
    close = find_button("Close")
    xdotool("key", "Escape")
    let_go()
    for widget in (panel.form, close):
        covered = widget.rect().translated(widget.mapToGlobal(widget.rect().topLeft()))
        assert text.width() > 50 and (text.right() < covered.left() or covered.right() < text.left())
