"""Lines on lines, olets, stations and rings, made with the mouse."""

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import command, press, select
from support.joined import make_main, make_side, point, statuses, tee_of
from support.models import add, tube
from support.systems import DOWN, UP

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.gui import editing
from PipeRouteWorkbench.gui.panels.base import Panel


def look_from_the_front():
    Gui.ActiveDocument.ActiveView.viewFront()
    Gui.ActiveDocument.ActiveView.fitAll()
    driver.pause(1)


def wait_for_routes(doc, count):
    driver.wait_until(lambda: list(statuses(doc).values()) == ["Routed"] * count, 120)
    driver.settle()


@pytest.fixture
def main(doc):
    made = make_main(doc)
    pr.route(doc)
    return made


def test_a_pipe_and_a_nozzle_make_a_line_of_its_own_in_one_undo_step(doc, main):
    end = point(doc, "Vent", (2000, 0, 1500), DOWN, "DN50")
    look_from_the_front()
    before, steps = len(doc.Objects), doc.UndoCount
    driver.click_model((1000, 0, 0))
    Gui.Selection.addSelection(end)
    command("Tee")
    wait_for_routes(doc, 2)
    (line,) = (user for user in end.InList if hasattr(user, "Status"))
    assert tee_of(line) == pytest.approx((2000, 0, 0)) and (pr.check(doc), doc.UndoCount) == ([], steps + 1)
    doc.undo()
    driver.settle()
    assert (len(doc.Objects), statuses(doc), pr.check(doc)) == (before, {"Main": "Routed"}, [])


def test_a_tee_is_added_as_a_nozzle_and_moved_in_its_panel(doc, main):
    pr.add_item(main, "gate", tag="V1", at=(3000, 0, 0))
    select(main)
    panel = command("Nozzle")
    panel.name.setText("Tee 1")
    panel.after.setCurrentText("V1")
    press("OK")
    (tee,) = doc.getObjectsByLabel("Tee 1")
    line = pr.make_pipeline([tee, point(doc, "Vent", (2000, 0, 1500), DOWN, "DN50")])
    assert pr.route(doc).complete and tee_of(line)[0] > 3000
    editing.edit(tee)
    driver.wait_until(lambda: Panel.current, 10)
    Panel.current.after.setCurrentIndex(0)
    Panel.current.before.setCurrentText("V1")
    press("OK")
    driver.wait_until(lambda: line.Status == "Routed" and tee_of(line)[0] < 3000, 120)


def test_deleting_a_line_takes_its_tee_out_of_the_main(doc, main):
    side = make_side(main)
    pr.route(doc)
    select(side)
    Gui.runCommand("Std_Delete")
    driver.settle()
    assert statuses(doc) == {"Main": "Routed"} and not doc.getObjectsByLabel("Side tee") and pr.check(doc) == []
    doc.undo()
    driver.settle()
    assert statuses(doc) == {"Main": "Routed", "Side": "Routed"}


def test_deleting_a_main_leaves_its_line_with_a_message(doc, main):
    side = make_side(main)
    pr.route(doc)
    select(main)
    Gui.runCommand("Std_Delete")
    driver.settle()
    assert side.Status == "Out of date" and "deleted" in side.Message
    editing.edit(side.Nozzles[0])
    driver.wait_until(lambda: Panel.current, 10)
    assert "Main has been deleted" in Panel.current.problem.text()
    press("Cancel")


def test_one_command_makes_a_station_and_routes_it(doc, main):
    valve = pr.add_item(main, "control-valve", tag="CV", at=(3000, 0, 0))
    select(valve)
    command("Station").size.setCurrentText("DN80")
    press("OK")
    wait_for_routes(doc, 2)
    assert [item.Tag for item in pr.items(main)] == ["CV-IN", "CV-DR", "CV", "CV-OUT"] and pr.check(doc) == []
    assert pr.outcome(doc.getObjectsByLabel("CV bypass")[0]).runs[0].od == 88.9


def test_a_click_on_the_side_of_existing_pipe_gives_an_olet(doc):
    old = add(doc, "Old pipe", tube(219.1, 8.18, 3000))
    look_from_the_front()
    driver.click_model((1000, -109, 15))
    panel = command("Nozzle")
    panel.size.offer((60.3, 3.91))
    press("OK")
    (olet,) = Gui.Selection.getSelection()
    assert tuple(olet.Direction) == pytest.approx((0, -1, 0)) and olet.Position.x == pytest.approx(1000, abs=20)
    assert (olet.End, olet.Equipment, olet.RunDiameter.Value) == ("olet", old, pytest.approx(219.1))


def test_a_pipeline_becomes_a_ring_of_a_system_in_its_panel(doc):
    line = pr.make_pipeline([point(doc, "A", (0, 0, 0), UP, "DN50"), point(doc, "B", (3000, 2000, 0), UP, "DN50")])
    pr.route(doc)
    editing.edit(line)
    driver.wait_until(lambda: Panel.current, 10)
    Panel.current.ring.click()
    Panel.current.system.setEditText("Fire")
    press("OK")
    driver.wait_until(lambda: line.Status == "Routed" and any(run.is_closed for run in pr.outcome(line).runs), 30)
    assert line.getParentGroup().Label == "Fire"
