import json
import shutil
from pathlib import Path

import pytest
from support.freecad import App, Part
from support.models import V, add
from support.sheets import Read
from support.specified import flanged_box

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.model.network.additions import without_additions


def long_line(doc, **rules):
    faces = flanged_box(doc, "Pump", (0, 0, 0)), flanged_box(doc, "Tank", (16000, 1500, 0), 180)
    nozzles = [pr.make_nozzle(*face, label=name) for name, face in zip("AB", faces)]
    line = pr.make_pipeline(nozzles, "Fuel", spec="asme-150", spool_length=6000, **rules)
    assert pr.route(doc).complete
    return line, faces[1][0]


def test_a_search_that_holds_room_for_breaks_still_passes_a_hole_that_is_smaller_than_a_flange(doc):
    plate = Part.makeBox(20, 8000, 8000, V(14000, -4000, -4000))
    add(doc, "Plate", plate.cut(Part.makeCylinder(65, 100, V(13950, 0, 0), V(1, 0, 0))))
    add(doc, "Wall", Part.makeBox(11000, 4000, 8000, V(1000, -3000, -4000)))
    ends = [("A", (0, 0, 0), (0, 1, 0)), ("B", (15000, 0, 0), (-1, 0, 0))]
    nozzles = [pr.make_nozzle(at=at, direction=way, size="DN50", label=name, doc=doc) for name, at, way in ends]
    line = pr.make_pipeline(nozzles, "Fuel", spec="asme-150", spool_length=6000, site_joints="flange")
    (outcome,) = pr.route(doc).pipelines
    assert outcome.notes == ("The route was changed, to make room for its site joints.",)
    assert outcome.route.length < 18000 and len(breaks_of(line)) >= 2 and pr.check(doc) == []


def boxes(line):
    return {own.name: [round(figure, 3) for corner in own.box for figure in corner] for own in pr.spools(line)}


def breaks_of(line):
    return [own.at for run in pr.outcome(line).runs for own in run.mounted if own.kind == "flanges"]


@pytest.mark.parametrize("site_joints", ["weld", "flange"])
def test_spools_keep_their_numbers_through_saving_and_routing(doc, tmp_path, site_joints):
    line, _ = long_line(doc, site_joints=site_joints)
    before, name = boxes(line), line.Name
    assert list(before) == ["Fuel-SP1", "Fuel-SP2", "Fuel-SP3"] and len(breaks_of(line)) == 2 * (
        site_joints == "flange"
    )
    assert sum(own.mass for own in pr.spools(line)) == pytest.approx(line.Shape.Volume * 7.85e-6, rel=0.02)
    doc.saveAs(str(tmp_path / "ship.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / "ship.FCStd"))
    line = doc.getObject(name)
    assert pr.route(doc).complete and boxes(line) == before
    pump, tank = (doc.getObjectsByLabel(label)[0] for label in ("Pump", "Tank"))
    is_turned_at_tank = pr.outcome(line).runs[0].lengths[0] > 8000
    moved = pump if is_turned_at_tank else tank
    moved.Placement = App.Placement(V(-200 if is_turned_at_tank else 200, 0, 0), App.Rotation()).multiply(
        moved.Placement
    )
    assert pr.route(doc).complete and pr.check(doc) == []
    after = boxes(line)
    assert list(after) == list(before) and sum(before[own] == after[own] for own in after) == 2
    pr.renumber(line)
    assert list(boxes(line)) == list(before) and line.Status == "Routed"
    doc.undo()


def test_numbers_outlive_a_failed_routing(doc):
    line, _ = long_line(doc)
    pr.set_rules(line, spool_length=5000)
    pr.route(doc)
    before = boxes(line)
    lid = add(doc, "Lid", Part.makeBox(100, 400, 400), (100, -200, -200))
    assert not pr.route(doc).complete and pr.spools(line) == []
    doc.removeObject(lid.Name)
    assert pr.route(doc).complete and boxes(line) == before


def test_flanged_breaks_follow_the_designers_changes(doc):
    line, _ = long_line(doc, site_joints="flange")
    pr.move_leg(line, 0, 1, (300 if pr.outcome(line).runs[0].lengths[0] < 8000 else -300, 0, 0))
    assert len(breaks_of(line)) == 2 and pr.check(doc) == []
    before = breaks_of(line)
    assert pr.route(doc).complete and breaks_of(line) == before
    assert pr.add_valve(line, "gate", near=line.Nozzles[0]) and pr.check(doc) == []
    pr.set_rules(line, site_joints="weld")
    assert pr.out_of_date(doc) == [line] and pr.route(doc).complete and breaks_of(line) == []


def test_a_break_that_something_comes_near_is_found_and_moved(doc):
    line, _ = long_line(doc, site_joints="flange")
    (x, y, z), runs = min(breaks_of(line)), without_additions(pr.outcome(line).runs)
    add(doc, "Beam", Part.makeBox(100, 400, 100), (x - 50, y - 200, z + 60))
    assert pr.out_of_date(doc) == [line] and any("flange" in own.message for own in pr.check(doc))
    with pytest.raises(pr.InputError, match="cannot be exported"):
        pr.make_isometrics(doc)
    assert pr.route(doc).complete and pr.check(doc) == [] and without_additions(pr.outcome(line).runs) == runs
    assert line.Shape.distToShape(doc.getObjectsByLabel("Beam")[0].Shape)[0] > 20 - 1e-3


def test_a_locked_route_gets_welds_but_no_flanges(doc):
    line, _ = long_line(doc)
    line.Locked = True
    pr.set_rules(line, spool_length=4000)
    assert pr.route(doc).complete and len(pr.spools(line)) > 4 and pr.check(doc) == []
    pr.set_rules(line, site_joints="flange")
    assert pr.route(doc).complete and breaks_of(line) == [] and "allows 4000 mm" in pr.outcome(line).notes[-1]
    assert [own.rule for own in pr.check(doc)] == ["spool"]


def test_pages_are_stamped_when_the_pipe_changes_and_drawn_anew(doc, tmp_path):
    line, tank = long_line(doc)
    (page,) = pr.make_isometrics(doc)
    sheets = pr.make_isometrics(doc, by_spool=True)
    assert [own.Label for own in (page, *sheets)] == [f"Fuel{own} isometric" for own in ("", "-SP1", "-SP2", "-SP3")]
    assert Read(page.Views[0].Symbol).texts == Read(pr.export_isometrics(tmp_path, doc)[0].read_bytes()).texts
    assert (page.Template.Width.Value, page.Template.Height.Value) == (420, 297)
    note = doc.addObject("TechDraw::DrawViewAnnotation", "Note")
    page.addView(note)
    tank.Placement = App.Placement(V(-9000, 0, 0), App.Rotation()).multiply(tank.Placement)
    doc.recompute()
    assert page.Label.endswith("(out of date)") and "DO NOT BUILD" in page.Views[0].Symbol
    pr.route(doc)
    assert "DO NOT BUILD" in page.Views[0].Symbol
    assert pr.make_isometrics(doc, units="in") == [page] and note in page.Views
    assert page.Label == "Fuel isometric" and "DO NOT BUILD" not in page.Views[0].Symbol
    assert page.Template.Width.Value == pytest.approx(431.8) and list(Read(page.Views[0].Symbol).overlaps()) == []
    assert len(pr.make_isometrics(doc, by_spool=True)) == 2
    kinds = [own.TypeId for own in doc.Objects]
    assert [kinds.count(f"TechDraw::Draw{own}") for own in ("Page", "ViewSymbol", "SVGTemplate")] == [3, 3, 3]
    doc.saveAs(str(tmp_path / "ship.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / "ship.FCStd"))
    doc.recompute()
    assert len(doc.getObjectsByLabel("Fuel isometric")) == 1


def test_drawings_give_the_place_that_a_skid_has_now(doc, tmp_path):
    line, _ = long_line(doc)
    skid = doc.addObject("App::Part", "Skid")
    skid.addObjects([own for own in doc.Objects if hasattr(own, "Shape") and own is not skid])
    pr.route(doc)
    names, (page,) = list(boxes(line)), pr.make_isometrics(doc)
    skid.Placement = App.Placement(V(500, 0, 2000), App.Rotation(V(0, 0, 1), 90))
    assert pr.out_of_date(doc) == [] and page.Label.endswith("(out of date)") and list(boxes(line)) == names
    assert Read(pr.export_isometrics(tmp_path, doc)[0].read_bytes()).words("connection")[:4] == [
        "A",
        "E 500",
        "N 0",
        "EL 2000",
    ]


@pytest.mark.slow
def test_the_package_of_an_example(doc, tmp_path):
    doc = pr.open_example("plant")
    routing = pr.route(doc)
    paths = pr.export_package(tmp_path, doc)
    folders = [own.parent.name for own in paths]
    assert routing.complete and folders.count("isometrics") >= folders.count("pcf") == len(routing.pipelines)
    assert [fault for own in paths if own.suffix == ".svg" for fault in Read(own.read_bytes()).overlaps()] == []
    pr.export_ifc(tmp_path / "again.ifc", doc)
    assert (tmp_path / "again.ifc").read_text().partition("DATA;")[2] == (tmp_path / "pipes.ifc").read_text().partition(
        "DATA;"
    )[2]
    assert pr.export_bends(tmp_path / "bends.csv", doc) == 0


def test_a_leg_that_is_moved_far_out_keeps_its_breaks(doc):
    line, _ = long_line(doc, site_joints="flange")
    lengths = pr.outcome(line).runs[0].lengths
    pr.move_leg(line, 0, lengths.index(max(lengths)), (0, 0, 4000))
    assert len(breaks_of(line)) > 2 and pr.check(doc) == []


def test_a_released_document_keeps_its_breaks_numbers_and_page(doc, tmp_path):
    doc = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-2-spools.FCStd", tmp_path))
    doc.recompute()
    line, names = doc.getObjectsByLabel("Fuel")[0], ["Fuel-SP2", "Fuel-SP3", "Fuel-SP4"]
    assert (line.Status, pr.check(doc), len(breaks_of(line)), list(boxes(line))) == ("Routed", [], 2, names)
    assert pr.route(doc).complete and list(boxes(line)) == names and doc.Isometrics.Group[0].Label == "Fuel isometric"


def test_a_document_of_release_1_gives_a_package(doc, tmp_path):
    doc = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-1.FCStd", tmp_path))
    paths = pr.export_package(tmp_path / "shop", doc)
    assert "Return-SP1.svg" in [own.name for own in paths]


def test_a_note_of_release_2_on_a_spool_goes_when_the_spool_fits(doc):
    line, _ = long_line(doc)
    stored = json.loads(line.Result)
    stored["notes"] = ["Spool SP1 at (0, 0, 0) is beyond spool_length, with 7000 mm against 6000.", "Another note."]
    line.Result, line.Locked = json.dumps(stored), True
    assert pr.route(doc).complete and pr.outcome(line).notes == ("Another note.",)
