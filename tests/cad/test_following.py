"""A document follows its model, or says that it does not."""

import json

import pytest
from support.ends import drill, flats_at
from support.freecad import App, Mesh, Part
from support.jobs import line_job, nozzle
from support.models import V, X, Z, add, box, gap, shown, simple_line, two_ways, vessel

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.job_import import add_job
from PipeRouteWorkbench.cad.kinds import NOZZLE, objects_of


def feature(body, kind, at=(0, 0, 0), **sizes):
    for old in body.Group:
        old.Visibility = False
    obj = body.newObject(f"PartDesign::{kind}", kind)
    obj.Placement.Base = V(*at)
    for name, value in sizes.items():
        setattr(obj, name, value)
    body.Document.recompute()
    return obj


def stub_body(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    body.Placement = App.Placement(V(90_000, 0, 0), App.Rotation(X, 90))
    feature(body, "AdditiveBox", (-200, -200, -50), Length=400, Width=400, Height=50)
    stub = feature(body, "AdditiveCylinder", Radius=30.15, Height=200)
    return body, stub, flats_at(stub.Shape, 200)[0]


def line_from(first):
    return pr.make_pipeline([first, pr.make_nozzle(at=first.Position + V(700, -600, 500), size="DN50")])


LATER = {
    "trimmed": (lambda b: feature(b, "SubtractiveBox", (-50, -50, 150), Length=100, Width=100, Height=100), 150),
    "bored": (lambda b: feature(b, "SubtractiveCylinder", (0, 0, 20), Radius=26.24, Height=300), 200),
    "flanged": (lambda b: feature(b, "AdditiveCylinder", (0, 0, 200), Radius=82.5, Height=18), 218),
    "lengthened": (lambda b: feature(b, "AdditiveCylinder", (0, 0, 200), Radius=30.15, Height=70), 270),
    "drilled elsewhere": (lambda b: feature(b, "SubtractiveCylinder", (150, 150, -60), Radius=9, Height=99), 200),
}


@pytest.mark.parametrize("way", ["through the body", "on the feature", "through a link"])
@pytest.mark.parametrize("later", LATER)
def test_a_nozzle_follows_its_body_as_features_are_added(doc, later, way):
    body, stub, face = stub_body(doc)
    holder = body
    if way == "through a link":
        holder = doc.addObject("App::Link", "Link")
        holder.LinkedObject, body.Visibility = body, False
    line = line_from(pr.make_nozzle(*((stub, face) if way == "on the feature" else (holder, f"{stub.Name}.{face}"))))
    pr.route(doc)
    edit, height = LATER[later]
    edit(body)
    own = line.Nozzles[0]
    assert (own.Problem, own.Equipment, line.Status) == ("", holder, "Out of date")
    assert tuple(holder.Placement.inverse().multVec(own.Position)) == pytest.approx((0, 0, height), abs=1e-6)
    assert pr.route(doc).complete and own.OuterDiameter == 60.3 and gap(line.Shape, shown(holder)) < 1e-6


def test_a_stub_that_a_later_feature_removes_is_lost_and_not_swapped_for_the_wall_behind_it(doc):
    body, stub, face = stub_body(doc)
    line = line_from(pr.make_nozzle(body, f"{stub.Name}.{face}"))
    cut = feature(body, "SubtractiveBox", (-50, -50, -10), Length=100, Width=100, Height=300)
    assert "pick the face again" in pr.route(doc).pipelines[0].reason
    body.removeObject(cut)
    doc.removeObject(cut.Name)
    assert pr.route(doc).complete and line.Status == "Routed"


def test_a_superseded_feature_is_no_obstacle_and_a_listed_body_is_not_noted_as_missing(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    feature(body, "AdditiveBox", (400, -1000, -1000), Length=20, Width=2000, Height=2000)
    feature(body, "AdditiveBox", (-50, -50, -20), Length=450, Width=100, Height=20)
    stub = feature(body, "AdditiveCylinder", Radius=30.15, Height=100)
    far = pr.make_nozzle(at=(900, 0, 300), direction=(-1, 0, 0), size="DN50")
    line = pr.make_pipeline([pr.make_nozzle(body, f"{stub.Name}.;g1;:H1,F.{flats_at(stub.Shape, 100)[0]}"), far])
    pr.make_space([stub])
    feature(body, "SubtractiveBox", (380, -200, 100), Length=100, Width=400, Height=400)
    assert pr.route(doc).notes == () and line.Length.Value == pytest.approx(1100)


@pytest.mark.parametrize("kind", ["Part::Cut", "PartDesign::Body"])
def test_a_nozzle_follows_what_is_made_from_its_equipment_and_comes_back(doc, kind):
    pipe = add(doc, "Pipe", drill(60.3, 0, 200), (0, 500, 0))
    line = line_from(pr.make_nozzle(pipe, *flats_at(pipe.Shape, 200)))
    pr.route(doc)
    made = doc.addObject(kind, "Made")
    if kind == "Part::Cut":
        made.Base, made.Tool = pipe, box(doc, "Saw", (-50, 450, 150), (50, 550, 250))
    else:
        made.BaseFeature, pipe.Visibility = pipe, False
        made.Group[0].Placement = pipe.Placement
        feature(made, "SubtractiveBox", (-50, 450, 150), Length=100, Width=100, Height=100)
    made.Placement.Base += V(40, 0, 0)
    doc.recompute()
    assert (*line.Nozzles[0].Position, line.Status) == (
        pytest.approx(40),
        pytest.approx(500),
        pytest.approx(150),
        "Out of date",
    )
    assert pr.route(doc).complete and gap(line.Shape, made.Shape) < 1e-6
    doc.removeObject(made.Name)
    doc.recompute()
    assert tuple(line.Nozzles[0].Position) == pytest.approx((0, 500, 200)) and line.Status == "Out of date"


def test_a_port_drilled_later_does_not_draw_a_nozzle_away(doc):
    part = box(doc, "Block", (0, 0, -40), (120, 60, 0))
    plain = pr.make_nozzle(part, *flats_at(part.Shape, 0), "10x1")
    part.Shape = part.Shape.cut(drill(10, -20, 0, 15, 30))
    ported = pr.make_nozzle(part, *flats_at(part.Shape, 0))
    part.Shape = part.Shape.cut(drill(10, -20, 0, 105, 30))
    doc.recompute()
    assert [(own.Problem, round(own.Position.x)) for own in (plain, ported)] == [("", 60), ("", 15)]


def skid_with_line(doc):
    line, skid = simple_line(doc), doc.addObject("App::Part", "Skid")
    skid.addObjects([obj for obj in doc.Objects if obj.TypeId == "Part::Feature"])
    skid.Placement = App.Placement(V(500, 0, 70), App.Rotation(Z, 90))
    doc.recompute()
    return skid, line


def touches_its_equipment(line):
    return all(gap(shown(line), shown(own.Equipment)) < 1e-6 for own in line.Nozzles)


@pytest.mark.parametrize("routed_first", [True, False])
def test_a_pipeline_in_a_placed_part_is_shown_at_its_nozzles_and_moves_with_it(doc, tmp_path, routed_first):
    skid, line = skid_with_line(doc)
    wires = pr.make_centreline(line) if routed_first and pr.route(doc) else []
    skid.addObjects([line, line.Nozzles[0]])
    doc.recompute()
    wires = wires or (pr.route(doc) and pr.make_centreline(line))
    assert line.Status == "Routed" and touches_its_equipment(line) and pr.check(doc) == []
    assert gap(shown(line.Nozzles[0]), Part.Vertex(line.Nozzles[0].Position)) < 1e-6

    skid.Placement = App.Placement(V(-3000, 200, 0), App.Rotation(Z, 30))
    doc.recompute()
    assert (line.Status, line.Locked) == ("Routed", False) and touches_its_equipment(line) and pr.check(doc) == []
    start = pr.outcome(line).runs[0].points[0]
    assert min((own.Position - V(*start)).Length for own in line.Nozzles) < 1e-6
    assert gap(shown(wires[0]), Part.Vertex(*start)) < 1e-6
    pr.export_step(tmp_path / "pipes.step", doc)
    assert (
        Part.read(str(tmp_path / "pipes.step")).Solids[0].CenterOfMass - shown(line).Solids[0].CenterOfMass
    ).Length < 1e-3

    skid.removeObject(line)
    doc.recompute()
    assert (line.Status, line.Locked) == ("Routed", False) and touches_its_equipment(line)
    assert pr.route(doc).complete and touches_its_equipment(line) and not line.Locked


def test_equipment_that_leaves_a_placed_part_takes_its_nozzle_along(doc):
    skid, line = skid_with_line(doc)
    pr.route(doc)
    skid.removeObject(line.Nozzles[0].Equipment)
    doc.recompute()
    assert (tuple(line.Nozzles[0].Position), line.Status) == (pytest.approx((150, 0, 0)), "Out of date")


def test_a_skid_that_carries_its_pipe_into_something_is_out_of_date(doc):
    skid, line = skid_with_line(doc)
    skid.addObject(line)
    other = pr.make_pipeline(
        [pr.make_nozzle(at=(x, 700, 3070), direction=(way, 0, 0), size="DN50") for x, way in ((-900, 1), (1900, -1))]
    )
    pr.route(doc)
    corner = pr.outcome(line).runs[0].points[1]
    skid.Placement.Base += V(0, 700 - corner[1], 3070 - corner[2])
    doc.recompute()
    assert (line.Status, other.Status) == ("Out of date", "Out of date")


def test_a_linked_copy_of_a_skid_brings_its_pipes_as_obstacles(doc):
    skid, line = skid_with_line(doc)
    skid.addObject(line)
    pr.route(doc)
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = skid, App.Placement(V(0, 0, 3000), App.Rotation()).multiply(skid.Placement)
    _, a, b, *_ = (V(*point) + V(0, 0, 3000) for point in pr.outcome(line).runs[0].points)
    across = (b - a).cross(V(0, 1, 0)).normalize()
    ends = [
        pr.make_nozzle(at=(a + b) / 2 + across * (900 * way), direction=across * -way, size="DN25") for way in (1, -1)
    ]
    other = pr.make_pipeline(ends)
    assert pr.route(doc, pipelines=[other]).complete and gap(other.Shape, Part.getShape(link, f"{line.Name}.")) > 9.9
    pr.set_rules(line, bend_radius=1.4)
    pr.route(doc)  # the copy changes only now, after the other was verified
    assert other.Status == "Out of date" and pr.route(doc).complete and pr.out_of_date(doc) == []
    link.Placement = skid.Placement
    assert pr.route(doc).complete


def building(doc):
    import Arch
    import Draft

    wall = Arch.makeWall(Draft.makeLine(V(3000, 0, 0), V(3000, 3900, 0)), width=100, height=2800)
    air = box(doc, "Air", (0, 0, 0), (2900, 4000, 2800))
    level = Arch.makeFloor([wall, Arch.makeSpace([air])])
    site = Arch.makeSite([Arch.makeBuilding([level])])
    doc.recompute()
    ends = [pr.make_nozzle(at=at, direction=(0, 0, 1), size="DN50") for at in ((1000, 1000, 500), (5000, 3000, 500))]
    return site, level, wall, pr.make_pipeline(ends)


@pytest.mark.parametrize("listed", [False, True])
def test_under_a_level_walls_are_obstacles_and_a_space_is_air(doc, listed):
    site, level, wall, line = building(doc)
    pr.make_space([site] if listed else [])
    for _ in range(2):
        routing = pr.route(doc)
        assert routing.complete and routing.notes == () and gap(line.Shape, wall.Shape) > 9.9
        level.addObject(line)
        doc.recompute()
        assert (line.Status, pr.check(doc)) == ("Routed", [])
    level.Placement.Base += V(0, 0, 300)
    doc.recompute()
    assert gap(shown(line), Part.Vertex(1000, 1000, 500)) < 30
    wall.Height = 3500
    doc.recompute()
    assert line.Status == "Out of date"


def test_nozzles_of_the_engine_room_move_with_their_tank(doc):
    room = pr.open_example("engine-room")
    (tank,), (fill,), (line,) = map(room.getObjectsByLabel, ("Storage tank 1", "Tank 1 fill", "Path 2"))
    assert all(bool(own.Equipment) for own in objects_of(room, NOZZLE) if own.Direction.Length)
    pr.route(room, pipelines=[line])
    tank.Placement.Base += V(0, 60, -300)
    room.recompute()
    assert (fill.Equipment, tuple(fill.Position), line.Status) == (tank, (975, 2145, 2805), "Out of date")
    tank.Height = tank.Height.Value + 90
    room.recompute()
    assert tuple(fill.Position) == pytest.approx((975, 2145, 2895))
    tank.Length = 500
    assert "pick the face again" in pr.route(room, pipelines=[line]).pipelines[0].reason


@pytest.mark.parametrize("suffix", ["step", "stl"])
def test_nozzles_on_a_jobs_files_move_with_them(doc, tmp_path, suffix):
    path = str(tmp_path / f"pump.{suffix}")
    vessel().exportStep(path) if suffix == "step" else Mesh.export([add(App.newDocument(), "P", vessel())], path)
    job = line_job(nozzle("On", (150, 700, 0), (1, 0, 0)), nozzle("Free", (2000, 0, 0)))
    job["obstacles"] = [{"name": "Pump", "file": path, "placement": {"position": [0, 700, 0]}}]
    (tmp_path / "job.json").write_text(json.dumps(job))
    add_job(doc, pr.read_job(tmp_path / "job.json"))
    (pump,), (on,), (free,) = map(doc.getObjectsByLabel, ("Pump", "On", "Free"))
    pr.route(doc)
    pump.Placement = App.Placement(V(), App.Rotation(Z, 90)).multiply(pump.Placement)
    doc.recompute()
    assert (*on.Position, *on.Direction) == pytest.approx((-700, 150, 0, 0, 1, 0), abs=1e-6)
    assert (free.Equipment, doc.Pipeline.Status) == (None, "Out of date")


def test_a_jobs_nozzle_can_still_be_placed_by_hand(doc):
    room = pr.open_example("engine-room")
    (tank,), (fill,) = map(room.getObjectsByLabel, ("Storage tank 1", "Tank 1 fill"))
    for by, equipment in ((V(-200, 0, 0), tank), (V(0, 0, 500), None)):
        wanted = fill.Position = fill.Position + by
        room.recompute()
        assert (tuple(fill.Position), fill.Equipment) == (pytest.approx(tuple(wanted)), equipment)


def test_a_nozzle_at_a_point_on_a_box_says_when_the_box_has_left(doc):
    pump = box(doc, "Pump", (-300, -300, -300), (0, 300, 300))
    line = line_from(pr.make_nozzle(at=(0, 0, 0), direction=(1, 0, 0), size="DN50"))
    pr.route(doc)
    pump.Visibility = False
    assert pr.out_of_date(doc) == []
    pump.Visibility, pump.Placement.Base = True, V(-5000, 0, 0)
    doc.recompute()
    assert line.Message == "Pump, which it starts on, has moved or gone."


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
    assert high.Message == f"Pipeline {low.Label} has moved or changed near it."


def test_an_applied_alternative_is_kept_while_it_fits_and_its_loss_is_noted(doc):
    line = two_ways(doc)
    first = pr.route(doc).pipelines[0]
    pr.apply_alternative(line, 1)
    assert "applied is kept" in pr.route(doc).pipelines[0].notes[0]
    assert (line.Elbows, pr.outcome(line).alternatives) == (6, first.alternatives)
    box(doc, "Plug", (190, 1080, 190), (310, 1130, 310))
    assert "no longer fits, so it was routed anew. The pipe hits Plug" in pr.route(doc).pipelines[0].notes[0]
    assert (line.Elbows, line.KeepAlternative, pr.route(doc).pipelines[0].notes) == (4, False, ())


@pytest.mark.parametrize("locked", [False, True])
def test_a_pipeline_whose_equipment_was_deleted_loses_its_route_unless_it_is_locked(doc, locked):
    line = simple_line(doc)
    pr.route(doc)
    line.Locked = locked
    doc.removeObject(line.Nozzles[0].Equipment.Name)
    assert pr.out_of_date(doc) == [line] and "has been deleted" in pr.route(doc).pipelines[0].reason
    assert (line.Status, line.Shape.isNull(), pr.outcome(line).route is None) == ("Failed", not locked, not locked)


def test_showing_an_obstacle_or_turning_one_about_its_middle_is_noticed(doc):
    line = pr.make_pipeline(
        [pr.make_nozzle(at=(x, 0, 0), direction=(way, 0, 0), size="DN50") for x, way in ((0, 1), (2000, -1))]
    )
    brace = add(doc, "Brace", Part.makeBox(50, 3000, 50, V(975, -1500, -25)), (0, 500, 500), X, -45)
    crate = box(doc, "Crate", (400, -50, -50), (500, 50, 50))
    crate.Visibility = False
    pr.route(doc)
    crate.Visibility = True
    doc.recompute()
    assert line.Message == "Crate has moved or changed near it."
    crate.Visibility, brace.Placement.Rotation = False, App.Rotation(X, 45)
    doc.recompute()
    assert line.Message == "Brace has moved or changed near it."


def test_the_bill_says_when_it_is_out_of_date(doc):
    line = simple_line(doc)
    pr.route(doc)
    sheet = pr.make_bom(doc)
    sheet.set("J2", "my price")
    tank = line.Nozzles[1].Equipment

    def is_marked():
        assert ("out of date" in sheet.Label) == sheet.A1.startswith("OUT OF DATE") and "my price" in sheet.getContents(
            "J2"
        )
        return "out of date" in sheet.Label

    pr.route(doc)
    assert not is_marked()
    doc.openTransaction("Move")
    tank.Placement.Base += V(300, 0, 0)
    doc.commitTransaction()
    doc.recompute()
    assert is_marked() and pr.route(doc).complete and is_marked()
    doc.undo(), doc.undo()
    assert not is_marked()
    pr.make_pipeline([pr.make_nozzle(at=(x, 3000, 0), size="DN25") for x in (0, 900)])
    doc.recompute()
    assert is_marked() and pr.make_bom(doc).Label == "Bill of materials" and sheet.A1 == "List"


def test_every_export_names_the_pipelines_that_it_lacks(doc, tmp_path):
    line = simple_line(doc, "Mate's Ж")
    pr.make_pipeline([pr.make_nozzle(at=(x, 3000, 0), size="DN25") for x in (0, 900)], "Drain")
    pr.route(doc)
    pr.export_pcf(tmp_path, doc)
    cabinet = box(doc, "Cabinet", (190, -200, -200), (500, 200, 200))
    pr.route(doc)
    sheet = pr.make_bom(doc)
    assert ("Not included", line.Label) == (sheet.A2, sheet.B2) and "blocked by Cabinet" in sheet.C2
    pr.export_bom(tmp_path / "bill.csv", doc)
    assert "Not included,Mate's Ж," in (tmp_path / "bill.csv").read_text("utf-8-sig")
    pr.export_step(tmp_path / "pipes.step", doc)
    assert "'Not included: Mate''s \\X2\\0416\\X0\\'" in (tmp_path / "pipes.step").read_text()
    assert Part.read(str(tmp_path / "pipes.step")).Volume > 0
    assert [path.name for path in pr.export_pcf(tmp_path, doc)] == ["Drain.pcf"]
    assert "Mate's Ж.pcf is from an earlier export" in (tmp_path / "not-included.txt").read_text("utf-8")
    doc.removeObject(cabinet.Name)
    pr.route(doc)
    assert len(pr.export_pcf(tmp_path, doc)) == 2 and not (tmp_path / "not-included.txt").exists()


def test_solids_that_cannot_be_built_fail_their_own_pipeline(doc, monkeypatch):
    from PipeRouteWorkbench.cad.solids import pipes

    plain = simple_line(doc)
    teed = pr.make_pipeline(
        [pr.make_nozzle(at=(x, y, 0), size="DN25") for x, y in ((0, 3000), (900, 3000), (400, 3600))]
    )
    monkeypatch.setattr(pipes, "_tee", lambda *_sizes: 1 / 0)
    assert "ZeroDivisionError" in pr.route(doc).pipelines[1].reason and (plain.Status, teed.Status) == (
        "Routed",
        "Failed",
    )
