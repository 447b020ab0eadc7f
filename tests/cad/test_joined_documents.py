"""Lines on lines and rings in a document: how they are built, and how they follow edits."""

import json
import math
import shutil
from pathlib import Path

import pytest
from support.freecad import App, Part
from support.joined import make_main, make_ring, make_side, overlap, point, statuses, tee_of
from support.models import V, X, add, box, gap, shared_volume, tube
from support.systems import DOWN, EAST, NORTH, SOUTH, UP, WEST, bypass, job, line_on, main, ring

import PipeRouteWorkbench as pr
from PipeRouteWorkbench import cli
from PipeRouteWorkbench.cad.files.saving import save_document
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of
from PipeRouteWorkbench.model.messages.changes import Change
from PipeRouteWorkbench.model.network.outlets import outlets_in

BOTH_ROUTED = {"Main": "Routed", "Side": "Routed"}


def routed_pair(doc, end=(6000, 0, 0), **tee):
    host = make_main(doc, end)
    side = make_side(host, **tee)
    assert pr.route(doc).complete
    return host, side


def tees(line):
    return len(outlets_in(pr.outcome(line).runs))


def is_sound(doc):
    return set(statuses(doc).values()) == {"Routed"} and pr.check(doc) == [] and overlap(doc) < 0.01


def billed(doc, tmp_path, *pipelines):
    pr.export_bom(tmp_path / "bill.csv", doc, *pipelines)
    return (tmp_path / "bill.csv").read_text(encoding="utf-8-sig")


@pytest.mark.parametrize("size", ["DN25", "DN50", "DN100"])
@pytest.mark.parametrize("spec", ["asme-150", "cuni", None])
@pytest.mark.parametrize("end", [None, "flange"])
def test_the_solids_meet_at_the_tee_and_do_not_overlap(doc, size, spec, end):
    host = make_main(doc, spec=spec)
    side = make_side(host, size=size, end=spec and end)
    assert pr.route(doc).complete and is_sound(doc)
    assert gap(host.Shape, side.Shape) < 0.01 and host.Shape.isValid() and side.Shape.isValid()
    bore = Part.makeCylinder(2, 2000, V(2000, 0, 0), V(0, 1, 0))
    assert shared_volume(bore, host.Shape) + shared_volume(bore, side.Shape) < 0.01


def test_a_line_is_added_to_a_routed_main_which_keeps_its_way(doc):
    host = make_main(doc, (6000, 1000, 500))
    pr.route(doc)
    points, side = pr.outcome(host).runs[0].points, make_side(host)
    assert pr.route(doc, pipelines=[side]).complete and is_sound(doc)
    assert (pr.outcome(host).runs[0].points, tees(host)) == (points, 1)
    doc.undo()
    assert (tees(host), statuses(doc)) == (0, {"Main": "Routed", "Side": "Not routed"})


def test_routing_a_line_routes_its_main_if_that_has_no_route(doc):
    side = make_side(make_main(doc))
    assert pr.route(doc, pipelines=[side]).complete and is_sound(doc)


def test_a_line_is_out_of_date_with_its_main_and_is_routed_with_it(doc, tmp_path):
    host, side = routed_pair(doc)
    for nozzle in host.Nozzles:
        nozzle.Position += V(0, 0, 700)
    doc.recompute()
    assert (host.Status, side.Status, side.Message) == ("Out of date", "Out of date", Change.MAIN(main="Main"))
    with pytest.raises(pr.InputError, match="Main cannot be exported"):
        pr.export_pcf(tmp_path, doc, [side])
    assert pr.route(doc, pipelines=[host]).complete and is_sound(doc) and tee_of(side)[2] == pytest.approx(700)


def test_a_line_follows_a_leg_of_its_main_that_is_dragged(doc):
    pr.make_space(doc=doc, spec="asme-150")
    host = pr.make_pipeline([point(doc, "A", (0, 0, 0), UP), point(doc, "B", (6000, 0, 0), UP)], "Main")
    side = make_side(host, at=(3000, 0, 3000), direction=DOWN)
    pr.route(doc)
    before = tee_of(side)
    pr.move_leg(host, 0, 1, (0, 0, 400))
    assert is_sound(doc) and tee_of(side) == pytest.approx((3000, 0, before[2] + 400))
    doc.undo()
    assert is_sound(doc) and tee_of(side) == before


def test_a_leg_of_a_joined_line_is_dragged(doc):
    _, side = routed_pair(doc, at=(2000, 2000, -1500), direction=UP)
    legs = len(pr.outcome(side).runs[0].points) - 1
    with pytest.raises(pr.InputError):
        pr.move_leg(side, 0, legs, (0, 0, 300))
    pr.move_leg(side, 0, 0, (0, 0, 500))
    assert is_sound(doc)


def test_an_item_in_the_place_of_a_tee_leaves_nothing_wrong(doc):
    host, side = routed_pair(doc)
    pr.add_item(host, "gate", at=tee_of(side))
    assert pr.route(doc, pipelines=pr.out_of_date(doc) or [side]).complete and is_sound(doc)


def test_a_line_says_that_its_main_is_deleted(doc):
    host, side = routed_pair(doc)
    doc.openTransaction("Delete")
    doc.removeObject(host.Name)
    doc.recompute()
    doc.commitTransaction()
    assert side.Status == "Out of date" and "Main" in side.Message and "deleted" in side.Message
    assert "deleted" in pr.route(doc)["Side"].reason
    doc.undo()
    doc.undo()
    assert is_sound(doc)


def test_a_line_gets_another_main(doc):
    host, side = routed_pair(doc)
    other = pr.make_pipeline([point(doc, "C", (0, 900, 900), EAST), point(doc, "D", (6000, 900, 900), WEST)], "Other")
    pr.set_join(side.Nozzles[0], other)
    doc.recompute()
    assert side.Status == "Out of date"
    assert pr.route(doc, pipelines=[side]).complete and is_sound(doc) and (tees(host), tees(other)) == (0, 1)


def test_a_main_does_not_keep_the_tee_of_a_deleted_line(doc, tmp_path):
    host, side = routed_pair(doc)
    doc.removeObject(side.Name)
    doc.recompute()
    assert host.Status != "Routed" or not tees(host)
    assert pr.route(doc).complete and not tees(host) and "Tee" not in billed(doc, tmp_path)


def test_a_locked_main_gets_a_tee_and_a_locked_line_holds_its_main(doc):
    host, side = routed_pair(doc, (6000, 1000, 500))
    points, host.Locked = pr.outcome(host).runs[0].points, True
    make_side(host, "Second", (4000, -2000, 0), NORTH)
    assert pr.route(doc).complete and (pr.outcome(host).runs[0].points, tees(host)) == (points, 2)
    host.Locked, side.Locked, before = False, True, tee_of(side)
    assert pr.route(doc, seed=5).complete and is_sound(doc) and tee_of(side) == before


def test_a_line_whose_main_is_edited_by_hand_is_never_left_in_the_air(doc):
    pr.make_space(doc=doc, spec="asme-150")
    host = pr.make_pipeline([point(doc, "A", (0, 0, 0), UP), point(doc, "B", (6000, 0, 0), UP)], "Main")
    side = make_side(host, at=(3000, 0, 3000), direction=DOWN)
    pr.route(doc)
    (wire,) = pr.make_centreline(host)
    wire.Points = [wire.Points[0], *(at + V(0, 0, 300) for at in wire.Points[1:-1]), wire.Points[-1]]
    doc.recompute()
    assert side.Status != "Routed" or gap(host.Shape, side.Shape) < 0.01
    assert pr.route(doc, pipelines=[side]).complete and pr.check(doc) == [] and overlap(doc) < 0.01
    assert gap(host.Shape, side.Shape) < 0.01


def test_another_way_of_the_main_takes_its_line_along(doc):
    box(doc, "Pillar", (2500, -300, -3000), (3000, 300, 600))
    host, side = routed_pair(doc, (6000, 1500, 900))
    for number in range(len(pr.outcome(host).alternatives)):
        pr.apply_alternative(host, number)
        assert host.Status == "Routed" and (side.Status != "Routed" or gap(host.Shape, side.Shape) < 0.01)


def test_a_renamed_main_keeps_its_lines_also_after_reopening(doc, tmp_path):
    host, _ = routed_pair(doc)
    host.Label = "Header"
    save_document(doc, tmp_path / "joined.FCStd")
    again = App.openDocument(str(tmp_path / "joined.FCStd"))
    assert is_sound(again) and pr.outcome(again.getObjectsByLabel("Side")[0]).joins[0].pipeline == "Header"


def test_a_tee_follows_the_new_tag_of_its_item_and_misses_an_item_that_is_gone(doc):
    host = make_main(doc)
    valve, side = pr.add_item(host, "gate", tag="V1", at=(3000, 0, 0)), make_side(host, after="V1")
    assert pr.route(doc).complete and tee_of(side)[0] > 3000
    pr.set_item(valve, tag="V2")
    assert side.Nozzles[0].After == "V2" and is_sound(doc)
    pr.remove_item(valve)
    assert side.Status != "Routed" and "no such item" in pr.route(doc)["Side"].reason


def test_a_released_document_with_joined_lines_opens_whole_and_routes_again(tmp_path):
    old = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-5-joined.FCStd", tmp_path))
    assert len(statuses(old)) == 4 and is_sound(old) and old.getObjectsByLabel("Fire")[0].Group[0].Ring
    assert pr.route(old).complete and is_sound(old)


def test_a_job_with_joins_and_a_ring_becomes_a_document(tmp_path):
    items = [{"kind": "control-valve", "tag": "CV", "at": [4000, 0, 0]}]
    far = ring(system="Fire")
    far["nozzles"] = [{**end, "at": [end["at"][0], end["at"][1] + 5000, end["at"][2]]} for end in far["nozzles"]]
    data = job(line_on("Side", (2000, 2000, 0), SOUTH, near=[1000, 0, 0]), bypass("CV", "CV"), main(items=items), far)
    (tmp_path / "job.json").write_text(json.dumps(data))
    assert cli.main(["route", str(tmp_path / "job.json"), "--output", str(tmp_path / "job.FCStd")]) == 0
    doc = App.openDocument(str(tmp_path / "job.FCStd"))
    assert is_sound(doc) and tee_of(doc.getObjectsByLabel("Side")[0]) == pytest.approx((1000, 0, 0))
    assert pr.route(doc).complete and is_sound(doc)


def test_a_system_is_a_group_in_the_tree_and_follows_undo(doc):
    host, side = routed_pair(doc)
    pr.set_system([host, side], "Cooling")
    group = host.getParentGroup()
    assert (group.Label, side.getParentGroup(), statuses(doc)) == ("Cooling", group, BOTH_ROUTED)
    pr.set_system(side, "Bilge")
    assert (host.getParentGroup().Label, side.getParentGroup().Label) == ("Cooling", "Bilge")
    doc.undo()
    assert side.getParentGroup() == host.getParentGroup() and not doc.getObjectsByLabel("Bilge")
    pr.set_system([host, side], None)
    assert not doc.getObjectsByLabel("Cooling")


def test_a_system_that_is_typed_as_a_property_regroups_its_line(doc):
    host, _ = routed_pair(doc)
    host.System = "Cooling"
    doc.recompute()
    assert (host.getParentGroup().Label, host.Status) == ("Cooling", "Routed")


@pytest.mark.parametrize("spec", ["asme-150", None])
def test_a_line_starts_with_an_olet_on_existing_pipe_and_follows_that_pipe(doc, spec):
    pr.make_space(doc=doc, spec=spec)
    old = add(doc, "Old pipe", tube(219.1, 8.18, 4000))
    side = max(range(len(old.Shape.Faces)), key=lambda index: old.Shape.Faces[index].Area)
    olet = pr.make_nozzle(old, f"Face{side + 1}", "DN50", at=(1500, 0, 200), label="Olet")
    line = pr.make_pipeline([olet, point(doc, "End", (3000, 0, 1500), WEST, "DN50")], "New")
    assert pr.route(doc).complete and pr.check(doc) == [] and pr.outcome(line).route.elbows == 1
    assert gap(line.Shape, old.Shape) < 0.01 and shared_volume(line.Shape, old.Shape) < 0.01
    assert olet.Position.isEqual(V(1500, 0, 219.1 / 2), 1e-6)
    old.Placement.Base += X * 200
    doc.recompute()
    assert line.Status == "Out of date" and olet.Position.isEqual(V(1700, 0, 219.1 / 2), 1e-6)


def test_an_olet_is_no_larger_than_its_pipe(doc):
    old = add(doc, "Old pipe", tube())
    side = max(range(len(old.Shape.Faces)), key=lambda index: old.Shape.Faces[index].Area)
    with pytest.raises(pr.InputError, match="at least its own 88.9 mm"):
        pr.make_nozzle(old, f"Face{side + 1}", "DN80", at=(70, 0, 50))


def test_a_ring_is_one_closed_pipe_with_a_free_bore(doc):
    line = make_ring(doc)
    assert pr.route(doc).complete and is_sound(doc) and line.Shape.isValid()
    (run,) = (run for run in pr.outcome(line).runs if run.is_closed)
    assert not line.Shape.isInside(V(*run.points[0]), 0, True)
    assert gap(line.Shape, Part.Vertex(V(*run.points[0]))) == pytest.approx(run.od / 2 - run.wall, abs=0.01)


def test_every_leg_of_a_ring_can_be_dragged_and_the_ring_stays_closed(doc):
    line = make_ring(doc)
    pr.route(doc)
    number, run = next((number, run) for number, run in enumerate(pr.outcome(line).runs) if run.is_closed)
    centre = sum((V(*at) for at in run.points[1:-1]), V()) / (len(run.points) - 2)
    for leg, ends in enumerate(zip(run.points, run.points[1:])):
        way = (V(*ends[1]) - V(*ends[0])).normalize()
        out = (V(*ends[0]) - centre).projectToPlane(V(), way).normalize()
        pr.move_leg(line, number, leg, out * 600)
        (moved,) = (run for run in pr.outcome(line).runs if run.is_closed)
        assert is_sound(doc) and sum(moved.lengths) == pytest.approx(sum(run.lengths) + 1200) and len(moved.turns) == 4
        pr.route(doc)
        assert is_sound(doc) and moved in pr.outcome(line).runs
        doc.undo()
        doc.undo()


def test_a_ring_keeps_its_loop_through_its_centreline(doc):
    line = make_ring(doc)
    pr.route(doc)
    length = pr.outcome(line).route.length
    assert len(pr.make_centreline(line)) == len(pr.outcome(line).runs)
    doc.recompute()
    assert is_sound(doc) and math.isclose(pr.outcome(line).route.length, length)
    line.Ring = False
    assert [other.Label for other in pr.out_of_date(doc)] == ["Ring"] and len(objects_of(doc, PIPELINE)) == 1
