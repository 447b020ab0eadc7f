"""Upkeep skips the nozzles and routes that nothing has reached, and misses none that something has."""

import pytest
from support.models import V, box, simple_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.operations.snapshot import take_snapshot
from PipeRouteWorkbench.cad.upkeep import basis, settled_nozzles


def straight_line(y, label):
    ends = [pr.make_nozzle(at=(x, y, 0), direction=(way, 0, 0), size="DN50") for x, way in ((0, 1), (2000, -1))]
    return pr.make_pipeline(ends, label)


def test_only_what_a_move_reaches_is_looked_at_again(doc, monkeypatch):
    line, _ = simple_line(doc), straight_line(9000, "Far")
    pr.route(doc)
    looked_at, compared, update = [], basis.DependencySnapshot.compared, settled_nozzles.update
    monkeypatch.setattr(
        basis.DependencySnapshot, "compared", lambda own, obj: looked_at.append(obj.Label) or compared(own, obj)
    )
    monkeypatch.setattr(settled_nozzles, "update", lambda obj: looked_at.append(obj.Label) or update(obj))
    take_snapshot(doc)
    assert looked_at == []
    line.Nozzles[1].Equipment.Placement.Base += V(0, 0, 40)
    take_snapshot(doc)
    assert (set(looked_at), line.Status) == ({"Tank nozzle", "Fuel"}, "Out of date")


CHANGES = {
    "its own rule": lambda doc: pr.set_rules(doc.Pipeline, insulation=5),
    "the space's rule": lambda doc: pr.set_rules(doc.Space, clearance=30),
    "the bounds": lambda doc: pr.make_space(bounds=((-9000,) * 3, (9000,) * 3), doc=doc),
    "up": lambda doc: setattr(doc.Space, "Up", V(0, 1, 0)),
    "a nozzle's straight": lambda doc: setattr(doc.Nozzle, "Straight", 70),
    "a waypoint": lambda doc: setattr(doc.Pipeline, "Waypoints", [V(900, 0, 0)]),
    "a neighbour's shape": lambda doc: setattr(doc.Shape, "Shape", doc.Shape.Shape.scaled(1.01, V())),
    "a neighbour's role": lambda doc: setattr(doc.Space, "Hollow", [doc.Shape]),
    "a keep-out's pipelines": lambda doc: setattr(doc.KeepOut, "Pipelines", [doc.Pipeline]),
    "a keep-out for all": lambda doc: setattr(doc.KeepOut, "AllPipelines", True),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_route_that_was_found_to_hold_is_judged_again_after_a_change_of(doc, change):
    line, other = straight_line(0, "Main"), straight_line(120, "Next")
    box(doc, "Shelf", (500, -100, -100), (700, 50, -45))
    pr.make_keep_out(box(doc, "Hatch", (1200, -60, -60), (1300, 40, 60)), [other], physical=False)
    pr.make_space(doc=doc)
    assert pr.route(doc).complete and pr.out_of_date(doc) == []
    CHANGES[change](doc)
    assert line in pr.out_of_date(doc)


def test_a_hidden_box_that_a_pipe_starts_on_is_missed_when_it_is_deleted(doc):
    pump, line = box(doc, "Pump", (-300, -300, -300), (0, 300, 300)), straight_line(0, "Main")
    pr.route(doc)
    pump.Visibility = False
    assert pr.out_of_date(doc) == []
    doc.removeObject(pump.Name)
    assert pr.out_of_date(doc) == [line]


def test_a_settled_nozzle_that_is_dragged_off_its_face_goes_back(doc):
    nozzle = simple_line(doc).Nozzles[0]
    take_snapshot(doc)
    nozzle.Position, nozzle.FlangeDiameter = V(1, 2, 3), 1
    doc.recompute()
    assert (tuple(nozzle.Position), nozzle.FlangeDiameter.Value) == ((150, 0, 0), 165)
