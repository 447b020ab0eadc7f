"""Plates, holes and frames, made with the mouse."""

import csv

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import command, enabled, press, select
from support.models import box
from support.shipyard import holes_in

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.kinds import PLATE, objects_of
from PipeRouteWorkbench.gui import editing
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import Qt


def bulkhead(doc):
    return doc.getObjectsByLabel("Bulkhead")[0]


@pytest.fixture
def line(doc):
    """From one side of a bulkhead that is not marked to the other."""
    box(doc, "Bulkhead", (-1500, 2000, -1500), (1500, 2008, 1500))
    pr.make_space(doc=doc, bounds=((-1500, -500, -1500), (1500, 4500, 1500)), spec="en-pn16")
    places = ((0, 0, 0), (0, 1, 0)), ((0, 4000, 0), (0, -1, 0))
    made = pr.make_pipeline([pr.make_nozzle(at=at, direction=way, size="DN50", doc=doc) for at, way in places], "Line")
    Gui.ActiveDocument.ActiveView.viewFront()
    Gui.ActiveDocument.ActiveView.fitAll()
    driver.pause(1)
    return made


@pytest.fixture
def routed(doc, line):
    pr.make_plate(bulkhead(doc))
    assert pr.route(doc).complete
    return line


def wait_for_hole(doc, line, is_wanted):
    driver.wait_until(lambda: line.Status == "Routed" and is_wanted(holes_in(doc)[0]), 120)
    driver.settle()


def test_a_click_marks_the_plate_that_stops_a_line_and_its_panel_changes_the_kind(doc, line):
    assert not pr.route(doc).complete and "mark it as penetrable" in line.Message and not enabled("Plate")
    driver.click_model((700, 2000, 700))
    steps = doc.UndoCount
    command("Plate")
    press("OK")
    assert doc.UndoCount == steps + 1
    select()
    command("Route")
    wait_for_hole(doc, line, lambda hole: hole.kind == "sleeve")
    press("Close")
    editing.edit(objects_of(doc, PLATE)[0])
    driver.wait_until(lambda: Panel.current, 10)
    Panel.current.kind.setCurrentIndex(1)
    press("OK")
    wait_for_hole(doc, line, lambda hole: hole.kind == "collar")


def test_a_line_is_held_to_a_clicked_point_and_released(doc, routed):
    driver.click_model((700, 2000, 600))
    Gui.Selection.addSelection(routed)
    command("Hole")
    select()
    command("Reroute")
    wait_for_hole(doc, routed, lambda hole: hole.centre == pytest.approx((700, 2004, 600), abs=15))
    select(routed)
    command("Hole")
    assert routed.Holes == [] and not enabled("Hole")


def test_the_rules_bar_a_line_from_a_plate(doc, routed):
    select(routed)
    panel = command("Rules")
    panel.switches["penetrate"].setChecked(True)
    chooser = panel.fields["penetrate"].widget
    chooser.every.setChecked(False)
    assert (chooser.choices.item(0).text(), chooser.choices.item(0).checkState()) == ("Bulkhead", Qt.Unchecked)
    press("OK")
    assert not pr.route(doc).complete and "does not let this pipeline cross" in routed.Message


def test_the_hole_list_has_the_frames_of_the_panel(doc, routed, tmp_path):
    panel = command("Frames")
    panel.table.setPlainText("0 0\nten 6000")
    press("OK")
    assert 'not "ten 6000"' in panel.problem.text()
    panel.table.setPlainText("-4 -2000\n4 2000")
    press("OK")
    select()
    driver.choose_file(tmp_path / "holes.csv")
    command("ExportHoles")
    with open(tmp_path / "holes.csv", encoding="utf-8-sig") as listed:
        assert [(row["Plate"], row["Frame"]) for row in csv.DictReader(listed)] == [("Bulkhead", "0")]


def test_cut_copies_are_shown_in_place_of_their_plates_in_one_undo_step(doc, routed):
    steps = doc.UndoCount
    command("CutPlate")
    (copy,) = doc.getObjectsByLabel("Bulkhead (cut)")
    assert (copy.Visibility, bulkhead(doc).Visibility, doc.UndoCount) == (True, False, steps + 1)
    assert routed.Status == "Routed" and pr.check(doc) == []
    doc.undo()
    assert bulkhead(doc).Visibility and not doc.getObjectsByLabel("Bulkhead (cut)")


def test_a_keep_out_for_joints_is_made_in_its_panel(doc, routed):
    select(box(doc, "Switchboard", (-400, 500, -1400), (400, 1200, -600)))
    panel = command("KeepOut")
    panel.above.setChecked(True)
    panel.joints_only.setChecked(True)
    panel.margin.set(100)
    press("OK")
    (zone,) = (obj for obj in doc.Objects if hasattr(obj, "JointsOnly"))
    assert (zone.JointsOnly, zone.Margin.Value) == (True, 100)
    assert pr.route(doc).complete and routed.Elbows == 0
