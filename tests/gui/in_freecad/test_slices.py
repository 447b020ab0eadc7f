"""Route and Check leave the GUI running, so anything may happen between two of their slices."""

import threading

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import cells, command, enabled, select, settle, start, turn_until
from support.freecad import App
from support.models import FLANGE, V, box, far_way_round, gap, simple_line, two_vessels

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.shapes import tessellation
from PipeRouteWorkbench.gui import messages
from PipeRouteWorkbench.gui.background import slices, waiting
from PipeRouteWorkbench.gui.background.follower import Follower
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import QtCore, QtWidgets
from PipeRouteWorkbench.model.routing import Progress

READING, BUILDING = "Reading the model…", "Building the pipes…"


@pytest.fixture(autouse=True)
def one_step_a_slice(monkeypatch):
    monkeypatch.setattr(slices, "SLICE", 0)


def state(doc):
    objects = [(o.Name, o.Visibility, getattr(o, "Result", ""), getattr(o, "Status", "")) for o in doc.Objects]
    return doc.UndoCount, doc.RedoCount, objects


def many_lines(doc):
    ends = [[pr.make_nozzle(at=(x, 3000 + 300 * n, 0), size="DN25") for x in (0, 900)] for n in range(6)]
    lines = [simple_line(doc), *map(pr.make_pipeline, ends)]
    doc.clearUndos()  # FreeCAD keeps only twenty
    return lines


def started_until(name, stage, done=1):
    panel = start(name)
    turn_until(lambda: panel.status.text() == stage and panel.bar.value() >= done)
    return panel


def test_the_panel_is_there_before_anything_is_read_and_counts_what_it_reads(doc):
    many_lines(doc)
    panel, seen = start("Route"), []
    assert (panel.status.text(), panel.action.text(), enabled("Check")) == ("Starting…", "Cancel", False)
    turn_until(lambda: seen.append((panel.status.text(), panel.bar.value(), panel.bar.maximum())) or panel.routing)
    assert {(READING, 1, 17), (READING, 14, 17), (READING, 17, 17), (BUILDING, 1, 7), (BUILDING, 6, 7)} <= set(seen)


@pytest.mark.parametrize("name, stage", [("Route", READING), ("Route", BUILDING), ("Check", READING)])
@pytest.mark.parametrize("way", ["Cancel", "Close", "close the document"])
def test_stopping_between_two_slices_changes_nothing(doc, name, stage, way):
    many_lines(doc)
    before, panel = state(doc), started_until(name, stage)
    if way == "close the document":
        App.closeDocument(doc.Name)
        settle()
        assert Panel.current is None
    else:
        panel.action.click() if way == "Cancel" else panel.reject()
        settle()
        assert state(doc) == before and (way == "Close" or "Cancelled" in panel.status.text())


@pytest.mark.parametrize("undo_mode", [0, 1])
def test_a_model_that_is_edited_while_it_is_read_is_routed_as_it_is_afterwards(doc, undo_mode):
    line, doomed, *_ = many_lines(doc)
    tank, crate = line.Nozzles[1].Equipment, box(doc, "Crate", (0, -3000, 0), (100, -2900, 100))
    doc.UndoMode = undo_mode
    panel = started_until("Route", READING, 2)
    for obj in (*doomed.Nozzles, doomed, crate):
        doc.removeObject(obj.Name)
    tank.Placement.Base += V(0, 0, 200)
    settle()
    assert (panel.status.text(), line.Status) == ("Routed 6 of 6.", "Routed")
    assert gap(line.Shape, tank.Shape) < 1e-6 and pr.check(doc) == []


def test_a_picked_part_that_is_deleted_while_the_model_is_read_is_reported(doc):
    pump, tank = two_vessels(doc)
    select((pump, FLANGE), (tank, FLANGE))
    panel = started_until("RouteFaces", READING)
    doc.removeObject(tank.Name)
    settle()
    assert panel.problem.text() == "What was to be routed has been deleted."


def test_solids_for_a_model_that_is_edited_while_they_are_made_are_dropped(doc):
    lines = many_lines(doc)
    panel = started_until("Route", BUILDING, 6)
    box(doc, "Crate", (400, 2900, -100), (500, 3100, 100))
    settle()
    assert "changed during the run" in panel.problem.text()
    assert all(line.Shape.isNull() and line.Visibility for line in lines)


def test_many_pipes_appear_one_by_one_and_are_one_undo_step(doc):
    *lines, unseen = many_lines(doc)
    unseen.Visibility = False
    before, panel = state(doc), start("Route")
    turn_until(lambda: panel.routing)
    assert {line.Status for line in lines} == {"Routed"} and not lines[-1].Visibility
    settle()
    assert [line.Visibility for line in (*lines, unseen)] == [True] * 6 + [False]
    after = state(doc)
    doc.undo()
    assert (after[0], state(doc)[2]) == (before[0] + 1, before[2])
    doc.redo()
    assert state(doc) == after


def test_a_document_that_is_saved_and_closed_while_its_pipes_appear_has_them_all_shown(doc, tmp_path):
    names, panel = [line.Name for line in many_lines(doc)], start("Route")
    turn_until(lambda: panel.routing)
    doc.saveAs(str(tmp_path / "saved.FCStd"))
    App.closeDocument(doc.Name)
    settle()
    saved = App.openDocument(str(tmp_path / "saved.FCStd"))
    assert all(saved.getObject(name).ViewObject.Visibility for name in names)


def test_check_says_nothing_of_a_model_that_changed_under_it(doc):
    many_lines(doc)
    pr.route(doc)
    panel = start("Check")
    turn_until(lambda: not isinstance(panel.task, slices.Slices))
    box(doc, "Crate", (400, 2900, -100), (500, 3100, 100))
    settle()
    assert (panel.findings, panel.problem.text()) == (None, "The model changed during the check. Check again.")
    driver.press("Check again")
    settle()
    assert [row[1] for row in cells(panel.table)] == [finding.message for finding in pr.check(doc)] != []


def test_the_sizes_that_were_read_leave_the_view_by_themselves_or_with_the_next_panel(doc, monkeypatch):
    def shown():
        labels = Gui.getMainWindow().findChildren(QtWidgets.QLabel, messages.MENTION)
        return [label.text() for label in labels if label.isVisible()]

    simple_line(doc)
    messages.mention("Tank: flange")
    assert shown() == ["Tank: flange"]
    command("Check")
    assert shown() == []
    monkeypatch.setattr(messages, "MENTION_TIME", 100)
    messages.mention("Pump: flange")
    driver.wait_until(lambda: not shown(), 5)


def test_a_chosen_line_that_must_go_far_has_the_rest_of_the_model_read(doc):
    line, drum = far_way_round(doc)
    select(line)
    command("Route")
    assert Panel.current.request.pipelines == [line.Name]
    assert line.Status == "Routed" and 9.95 < gap(line.Shape, drum.Shape) < 100


def test_shapes_are_meshed_in_another_thread_and_only_once(doc, monkeypatch):
    many_lines(doc)
    threads, meshed = [], tessellation.meshed
    monkeypatch.setattr(tessellation, "meshed", lambda shape: threads.append(threading.get_ident()) or meshed(shape))
    assert command("Route").routing.complete and command("Check").findings == []
    assert len(threads) == 3 and threading.get_ident() not in threads


def test_the_window_is_drawn_during_a_build_and_nothing_reads_the_half_built_model(doc, monkeypatch):
    for y in (0, 500, 1000):
        pr.make_pipeline([pr.make_nozzle(at=(x, y, 0), size="DN25", doc=doc) for x in (0, 2000)])
    lines, drawn, read = doc.findObjects("Part::Feature", "Pipeline"), set(), set()

    def built():
        return sum(line.Status == "Routed" for line in lines)

    def steps(_doc):
        yield Progress("")
        return built()

    monkeypatch.setattr(waiting, "BETWEEN_TURNS", 0)
    follower, timer = Follower(doc, steps, read.add, lambda: None), QtCore.QTimer()
    timer.timeout.connect(lambda: (drawn.add(built()), follower.again(0) if 0 < built() < 3 else None))
    timer.start(0)
    try:
        select()
        command("Route")
    finally:
        timer.stop()
        follower.stop()
    assert drawn == {0, 1, 2, 3} and read <= {0, 3} and 3 in read
