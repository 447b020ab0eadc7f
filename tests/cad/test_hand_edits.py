"""Centrelines that are edited by hand, with undo and redo."""

import pytest
from support.models import V, simple_line

import PipeRouteWorkbench as pr


@pytest.mark.parametrize("recompute_between", [False, True])
def test_undo_takes_a_hand_edit_back_whole_and_redo_brings_it_again(doc, recompute_between):
    line = pr.make_pipeline([pr.make_nozzle(at=(x, 0, 0), direction=(0, 0, 1), size="DN50") for x in (0, 2000)])
    pr.route(doc)

    def state():
        return line.Status, line.Locked, line.Length.Value, round(line.Shape.Volume), pr.outcome(line)

    routed, (wire,) = state(), pr.make_centreline(line)
    doc.openTransaction("Edit")
    wire.Points = [point + V(0, 0, 500 * (0 < index < 3)) for index, point in enumerate(wire.Points)]
    doc.commitTransaction()
    doc.recompute()
    edited = state()
    for step, expected in ((doc.undo, routed), (doc.undo, routed), (doc.redo, routed), (doc.redo, edited)):
        step()
        doc.recompute() if recompute_between else None
        assert state() == expected
    doc.removeObject(line.Centrelines[0].Name)
    doc.recompute()
    assert state() == edited and edited[:2] == ("Edited", True)


def test_undoing_the_centreline_takes_back_an_edit_that_had_no_undo_step(doc):
    line = pr.make_pipeline([pr.make_nozzle(at=(x, 0, 0), direction=(0, 0, 1), size="DN50") for x in (0, 2000)])
    routed = pr.route(doc).pipelines[0].runs
    (wire,) = pr.make_centreline(line)
    wire.Points = [point + V(0, 9 * (0 < index < 3), 0) for index, point in enumerate(wire.Points)]
    doc.recompute()
    doc.undo()
    assert (line.Status, line.Locked, pr.outcome(line).runs) == ("Routed", False, routed)


def test_undoing_an_earlier_step_does_not_call_an_edited_pipe_routed(doc):
    line = simple_line(doc)
    pr.route(doc)
    (wire,) = pr.make_centreline(line)
    doc.openTransaction("Move")
    line.Nozzles[0].Equipment.Placement.Base += V(0, 0, 50)
    doc.recompute()
    doc.commitTransaction()
    wire.Points = [point + V(0, 0, 300) for point in wire.Points]
    doc.recompute()
    doc.undo()
    assert line.Status == "Edited"


def test_a_pipe_edited_into_another_puts_that_out_of_date(doc):
    low, high = (
        pr.make_pipeline([pr.make_nozzle(at=at, direction=(0, 0, 1), size="DN50") for at in ends])
        for ends in (((0, 0, 0), (2000, 0, 0)), ((900, -900, 500), (900, 900, 500)))
    )
    pr.route(doc)
    (wire,) = pr.make_centreline(low)
    wire.Points = [point + V(0, 0, 500 * (0 < index < 3)) for index, point in enumerate(wire.Points)]
    doc.recompute()
    assert high.Message == f"Pipeline {low.Label} has moved or changed near the pipe."
