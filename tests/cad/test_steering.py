import math
import shutil
from pathlib import Path

import pytest
from support.freecad import App, Part
from support.models import V, add, box, gap, shown
from support.specified import flanged_box, flanged_line
from support.steered import corners, has_leg

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.operations.snapshot import take_snapshot
from PipeRouteWorkbench.model.waypoints import lifted


@pytest.fixture
def line(doc):
    """Between two flanges, with one leg across, at x = 1500."""
    line = flanged_line(doc, spec="asme-150")
    pr.route(doc)
    pr.move_leg(line, 0, 1, (1500 - pr.outcome(line).runs[0].points[1][0], 0, 0))
    pr.release_pin(line)
    return line


def points(line):
    return corners(pr.outcome(line))[0]


def state(line):
    return line.Result, line.Pins, line.Status, line.Nozzles, line.Document.UndoCount, round(line.Shape.Volume)


def test_a_move_is_one_undo_step_and_leaves_a_verified_solid(doc, line):
    before = state(line)
    result = pr.move_leg(line, 0, 1, V(400, 0, 0))
    assert corners(result) == [[(0, 0, 0), (1900, 0, 0), (1900, 900, 0), (3000, 900, 0)]]
    assert line.Status == "Routed" and line.Shape.isValid() and pr.check(doc) == []
    assert line.Shape.isInside(V(1900, 450, 28), 0.1, True) and doc.UndoCount == before[4] + 1
    doc.undo()
    assert state(line) == before and pr.pins(line) == ()
    doc.redo()
    assert points(line)[1] == (1900, 0, 0) and len(pr.pins(line)) == 1 and line.Status == "Routed"


@pytest.mark.parametrize("y", [450, 9000])
def test_a_clash_is_refused_by_name_and_changes_nothing(doc, line, y):
    box(doc, "Boiler", (1800, y - 100, -100), (2000, y + 100, 100))
    before = state(line)
    with pytest.raises(pr.InputError, match="hits Boiler"):
        pr.move_leg(line, *((0, 1, (400, 0, 0)) if y < 1000 else (0, 2, (0, 8100, 0))))
    assert state(line) == before


def test_another_pipe_is_an_obstacle_and_stays_up_to_date(doc, line):
    ends = [pr.make_nozzle(at=(1900, 450, z), direction=(0, 0, -z), size="DN25") for z in (-900, 900)]
    other = pr.make_pipeline(ends, "Air")
    pr.route(doc, pipelines=[other])
    with pytest.raises(pr.InputError, match="pipeline Air"):
        pr.move_leg(line, 0, 1, (400, 0, 0))
    pr.move_leg(line, 0, 1, (330, 0, 0))
    assert pr.out_of_date(doc) == [] and 20 <= gap(line.Shape, other.Shape) < 25


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ((1, 0, (0, 0, 9)), "1 runs"),
        ((0, 3, (0, 0, 9)), "3 legs"),
        ((0, -1, (0, 0, 9)), "no -1"),
        ((0, 1.0, (0, 0, 9)), "no 1.0"),
        ((0, 1, "up"), "three lengths"),
        ((0, 1, (math.nan, 0, 0)), "at most"),
        ((0, 1, (0, 50, 0)), "sideways"),
        ((0, 1, (2000, 0, 0)), "no longer leave nozzle B"),
    ],
)
def test_bad_arguments_name_their_cause(line, arguments, cause):
    with pytest.raises(pr.InputError, match=cause):
        pr.move_leg(line, *arguments)


def test_a_leg_can_be_dragged_out_of_a_new_obstacle_but_not_after_a_nozzle_has_moved(doc, line):
    box(doc, "Boiler", (1400, 300, -100), (1600, 500, 100))
    assert pr.out_of_date(doc) == [line]
    pr.move_leg(line, 0, 1, (400, 0, 0))
    assert line.Status == "Routed"
    doc.getObjectsByLabel("Tank")[0].Placement.Base += V(0, 200, 0)
    with pytest.raises(pr.InputError, match="Route it again first"):
        pr.move_leg(line, 0, 1, (100, 0, 0))


def test_a_pin_outlives_moves_a_failure_a_new_label_and_saving(doc, line, tmp_path):
    pr.move_leg(line, 0, 1, (0, 0, 700))
    boiler = box(doc, "Boiler", (1400, 300, 600), (1600, 500, 800))
    assert "Boiler" in pr.route(doc).pipelines[0].reason
    doc.removeObject(boiler.Name)
    line.Nozzles[0].Label = "Delivery"
    doc.getObjectsByLabel("Tank")[0].Placement.Base += V(300, 400, 200)
    doc.saveAs(str(tmp_path / "pinned.FCStd"))
    App.closeDocument(doc.Name)
    line = App.openDocument(str(tmp_path / "pinned.FCStd")).Pipeline
    assert has_leg(pr.route().pipelines[0], (1500, 100, 700), (1500, 800, 700)) and pr.check() == []
    pr.release_pin(line, 0)
    assert line.Status == "Routed" and pr.route().complete and max(z for *_, z in points(line)) == 200
    with pytest.raises(pr.InputError, match="0 pins"):
        pr.release_pin(line, 0)


def test_pins_move_with_a_container(doc, line):
    pr.move_leg(line, 0, 1, (0, 0, 700))
    skid = doc.addObject("App::Part", "Skid")
    skid.addObjects([line, *doc.getObjectsByLabel("Pump"), *doc.getObjectsByLabel("Tank")])
    doc.recompute()
    skid.Placement = App.Placement(V(0, 0, 5000), App.Rotation(V(0, 0, 1), 90))
    doc.recompute()
    pr.move_leg(line, 0, 2, (0, 0, 100))
    doc.getObjectsByLabel("Tank")[0].Placement.Base += V(0, 0, 1500)
    assert has_leg(pr.route(doc).pipelines[0], (-100, 1500, 5800), (-800, 1500, 5800))
    assert shown(line).isInside(V(-450, 1500, 5828), 0.1, True)


def test_wires_follow_a_move_and_can_still_be_edited(doc, line):
    (wire,) = pr.make_centreline(line)
    pr.move_leg(line, 0, 1, (400, 0, 0))
    assert wire.Points[1].x == pytest.approx(1900) and line.Status == "Routed" and not line.Locked
    wire.Points = [point + V(-900, 0, 0) * (0 < count < 3) for count, point in enumerate(wire.Points)]
    doc.recompute()
    assert line.Status == "Edited" and points(line)[1] == (1000, 0, 0) and pr.check(doc) == []
    pr.move_leg(line, 0, 1, (100, 0, 0))
    assert wire.Points[1].x == pytest.approx(1100) and line.Status == "Routed" and line.Locked


def test_supports_follow(doc, line):
    pr.make_space(
        doc=doc, structure=[box(doc, "Roof", (-1000, -1000, 2000), (4000, 2000, 2100))], supports=True, span=900
    )
    pr.route(doc)
    pr.move_leg(line, 0, 1, (0, 0, 700))
    heights = {round(own.at[2]) for own in pr.outcome(line).supports}
    assert 700 in heights and pr.check(doc) == [] and doc.Supports.Count == len(pr.outcome(line).supports)


def test_a_branch_keeps_the_route_its_pins_and_its_lock(doc, line):
    pr.move_leg(line, 0, 1, (400, 0, 0))
    gauge = pr.make_nozzle(*flanged_box(doc, "Gauge", (600, -1500, 500), 90, size="DN25"))
    line.Locked = True
    before, runs = state(line), pr.outcome(line).runs
    result = pr.add_branch(line, gauge, near=(700, 0, 30))
    assert result.runs[0] == runs[0] and (line.Tees, line.Elbows, line.Locked) == (1, 3, True)
    assert line.Status == "Routed" and pr.check(doc) == [] and line.Shape.isValid()
    assert gauge.Label in pr.pins(line)[0].sides[0].nozzles
    with pytest.raises(pr.InputError, match="already"):
        pr.add_branch(line, gauge)
    doc.undo()
    assert state(line) == before


def test_a_branch_that_has_no_way_changes_nothing(doc, line):
    gauge = pr.make_nozzle(*flanged_box(doc, "Gauge", (600, -1500, 500), 90, size="DN25"))
    box(doc, "Wall", (300, -1480, 200), (900, -1400, 800))
    before = state(line)
    with pytest.raises(pr.InputError, match="No branch was found.*Wall"):
        pr.add_branch(line, gauge)
    assert state(line) == before


def test_an_example_files_its_pipelines_and_new_ones_in_a_group(doc):
    example = pr.open_example("skid")
    ends = [pr.make_nozzle(at=(x, 0, 3000), size="DN25") for x in (0, 900)]
    new, part = pr.make_pipeline(ends), example.addObject("App::Part", "Module")
    assert example.Pipelines.Group == [obj for obj in example.Objects if hasattr(obj, "Nozzles")]
    part.addObject(new)
    example.recompute()
    assert new not in example.Pipelines.Group


@pytest.mark.parametrize("size", ["DN25", "DN50", "DN150"])
@pytest.mark.parametrize("normal", [(1, 0, 0), (0.98, -0.17, 0), (0.8, -0.6, 0), (0.66, -0.49, 0.57), (-1, -1, 1)])
def test_a_point_that_is_lifted_off_a_round_tank_can_be_passed(doc, size, normal):
    centre, way = V(1000, -900, 500), V(normal).normalize()
    add(doc, "Tank", Part.makeSphere(600, centre))
    line = pr.make_pipeline([pr.make_nozzle(at=(x, 0, 0), direction=(0, 0, 1), size=size) for x in (0, 2000)])
    point = lifted(take_snapshot(doc).job.pipelines[0], tuple(centre + way * 600), tuple(way), (0, 0, 1))
    line.Waypoints = [V(point)]
    assert pr.route(doc).complete and (V(point) - centre).Length < 600 + 100 + 3 * line.Nozzles[0].OuterDiameter.Value


def test_a_released_document_keeps_its_pin_branch_and_group(doc, tmp_path):
    doc = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-2-pins.FCStd", tmp_path))
    line = doc.Pipelines.Group[0]
    assert (line.Status, line.Tees, pr.check(doc), pr.pins(line)[0].middle) == ("Routed", 1, [], (1500, 450, 700))
    doc.getObjectsByLabel("Tank")[0].Placement.Rotation = App.Rotation(V(0, 0, 1), 270)
    assert has_leg(pr.route(doc).pipelines[0], (1500, 400, 700), (1500, 500, 700))


def test_a_leg_of_a_document_of_release_1_can_be_moved(doc, tmp_path):
    doc = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-1.FCStd", tmp_path))
    line = doc.getObjectsByLabel("Return")[0]
    run = pr.outcome(line).runs[0]
    top = max(range(len(run.lengths)), key=lambda leg: run.points[leg][2] + run.points[leg + 1][2])
    pr.move_leg(line, 0, top, (0, 0, 300))
    assert line.Status == "Routed" and pr.pins(line)[0].start[2] == pytest.approx(run.points[top][2] + 300)


@pytest.mark.parametrize(
    "change", [lambda line: pr.move_leg(line, 0, 1, (100, 0, 0)), lambda line: pr.apply_alternative(line, 0)]
)
def test_a_route_with_a_wall_that_is_no_longer_wanted_is_not_built_again(doc, line, change):
    pr.set_line(line, schedule="80", spec="asme-150")
    with pytest.raises(pr.InputError, match="wall or bend radius"):
        change(line)
    assert pr.out_of_date(doc) == [line]


@pytest.mark.parametrize(
    "keep", [lambda line: pr.move_leg(line, 0, 1, (100, 0, 0)), lambda line: setattr(line, "KeepAlternative", True)]
)
def test_a_route_that_is_kept_does_not_keep_a_check_valve_that_has_been_reversed(doc, line, keep):
    def flow():
        valve = next(own for own in pr.outcome(line).runs[0].mounted if own.kind == "check")
        return math.copysign(1, V(valve.way).dot(V(valve.at) - line.Nozzles[0].Position))

    assert pr.add_valve(line, "check", near=line.Nozzles[0])
    keep(line)
    held, before = pr.pins(line), flow()
    line.Nozzles[0].Valves = ["check reversed"]
    with pytest.raises(pr.InputError, match="A valve"):
        pr.move_leg(line, 0, 1, (100, 0, 0))
    assert pr.route(doc).complete and (before, flow()) == (1, -1) and pr.pins(line) == held
