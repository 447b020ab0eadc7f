"""A nozzle follows its equipment, or says that it does not."""

import json

import pytest
from support.ends import drill, flats_at
from support.freecad import App, Mesh
from support.jobs import line_job, nozzle
from support.models import V, X, Z, add, box, gap, shown, vessel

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
    assert line.Message == "Pump has moved or gone. The pipe starts on that object."
