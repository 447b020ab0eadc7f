"""Headroom, bundles, supports and separations in a document."""

import csv
import itertools
import shutil
from pathlib import Path

import pytest
from support.freecad import App, Part
from support.jobs import nozzle
from support.tidiness import hall
from support.vessel_plant import vessel_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.job_import import add_job, box_object
from PipeRouteWorkbench.cad.operations.snapshot import take_snapshot
from PipeRouteWorkbench.exchange.job_file import parse_job

V = App.Vector


@pytest.fixture(autouse=True)
def closed_afterwards():
    yield
    for name in App.listDocuments():
        App.closeDocument(name)


def routed_hall(lines=2):
    """Under a roof of its own."""
    job, doc = hall(headroom=2100, bundle=True, supports=True), App.newDocument()
    del job["space"]
    job["obstacles"] += [
        {"name": "Floor", "box": [[0, 0, -100], [8000, 4000, 0]], "floor": True},
        {"name": "Roof", "box": [[0, 0, 4000], [8000, 4000, 4100]], "structure": True},
    ]
    ends = [nozzle("C", (1000, 2300, 400), (1, 0, 0), 33.4), nozzle("D", (7000, 2300, 400), (-1, 0, 0), 33.4)]
    job["pipelines"] += [{"name": "Small", "nozzles": ends}][: lines - 1]
    add_job(doc, parse_job(job))
    doc.UndoMode = 1
    assert pr.route(doc).complete and pr.check(doc) == []
    return doc


def named(doc, label):
    return doc.getObjectsByLabel(label)[0]


def pipelines(doc):
    return [obj for obj in doc.Objects if getattr(obj, "PipeRouteType", "") == "Pipeline"]


def shared_volume(solids, others):
    pairs = ((a, b) for a, b in itertools.product(solids, others) if a is not b and a.BoundBox.intersect(b.BoundBox))
    return max((a.common(b).Volume for a, b in pairs if a.distToShape(b)[0] < 1e-3), default=0.0)


def assert_sound_supports(doc, structure):
    solids = doc.Supports.Shape.Solids
    others = [
        own
        for obj in doc.Objects
        if obj is not doc.Supports and hasattr(obj, "Placement") and hasattr(obj, "Shape")
        for own in obj.Shape.Solids
    ]
    assert solids and all(own.isValid() for own in solids) and shared_volume(solids, others + solids) < 1
    for support in (own for obj in pipelines(doc) for own in pr.outcome(obj).supports):
        assert min(obj.Shape.distToShape(Part.Vertex(V(support.to)))[0] for obj in structure) < 0.01


@pytest.mark.parametrize("name", ["skid", "plant"])
@pytest.mark.slow
def test_the_examples_are_held_by_solids_that_clash_with_nothing(name):
    doc = pr.open_example(name)
    routing = pr.route(doc)
    assert routing.complete and pr.check(doc) == [] and doc.Supports.Count == routing.supports > 4
    for volume in doc.getObjectsByLabel("Rack lane"):
        doc.removeObject(volume.Name)
    assert_sound_supports(doc, doc.Space.Structure)


def test_shaped_equipment_with_structure_that_is_found():
    doc = vessel_plant(10, 2, headroom=2100, bundle=True, supports=True)
    routing = pr.route(doc)
    assert routing.complete and pr.check(doc) == [] and "taken for structure" in routing.notes[0]
    assert {own.name[0] for own in take_snapshot(doc).job.obstacles if own.structure} == {"F", "B"}
    assert (
        shared_volume(
            doc.Supports.Shape.Solids,
            [own for obj in doc.Objects if obj.TypeId == "Part::Feature" for own in obj.Shape.Solids],
        )
        < 1
    )


def test_what_looks_like_structure():
    doc = routed_hall(1)
    beam = Part.makeBox(200, 300, 6000)
    beam.rotate(V(), V(1, 2, 3), 40)
    shapes = {
        "Beam": Part.makeCompound([beam]),
        "OldPipe": Part.makeCylinder(50, 6000),
        "Engine": Part.makeBox(3000, 900, 1200),
    }
    shapes["Cabinet"] = Part.makeBox(800, 600, 2000).cut(Part.makeBox(796, 596, 1996, V(2, 2, 2)))
    shapes["RoundFlange"] = Part.makeCylinder(360, 6).cut(Part.makeCylinder(300, 6))
    shapes["Cover"] = Part.makeCylinder(90, 3)
    shapes["SquareFlange"] = Part.makeBox(1280, 880, 5).cut(Part.makeBox(1200, 800, 5, V(40, 40, 0)))
    shapes["Duct"] = Part.makeBox(300, 300, 9000).cut(Part.makeBox(298, 298, 9000, V(1, 1, 0)))
    shapes["WebFrame"] = Part.makeBox(5000, 3000, 8).cut(Part.makeBox(4800, 2800, 8, V(100, 100, 0)))
    shapes["Hatch"] = Part.makeBox(2000, 2000, 8).cut(Part.makeBox(1200, 1200, 8, V(400, 400, 0)))
    shapes["Column"] = Part.makeCompound([Part.makeBox(100, 100, 3000), Part.makeBox(200, 200, 10)])
    for name, shape in shapes.items():
        doc.addObject("Part::Feature", name).Shape = shape
    pr.make_space(doc=doc, structure=[])
    found = {own.name for own in take_snapshot(doc).job.obstacles if own.structure}
    assert found == {"Beam", "Floor", "Roof", "WebFrame", "Hatch", "Column"}
    with pytest.raises(pr.InputError, match="choose a solid"):
        pr.make_space(doc=doc, floors=pipelines(doc))


def test_hangers_reach_the_curved_roof_of_a_hull():
    doc = App.newDocument()
    hull = doc.addObject("Part::Feature", "Hull")
    hull.Shape = Part.makeCylinder(2500, 14000, V(-1000, 0, 0), V(1, 0, 0))
    pr.make_pipeline([pr.make_nozzle(at=(x, 600, 1500), size="DN50", doc=doc) for x in (0, 12000)], supports=True)
    supports = pr.route(doc).pipelines[0].supports
    assert {own.kind for own in supports} == {"hanger"} and pr.check(doc) == []
    deflection = take_snapshot(doc).job.obstacles[0].shape.deflection
    assert max(hull.Shape.Shells[0].distToShape(Part.Vertex(V(own.to)))[0] for own in supports) < deflection


def test_supports_follow_undo_saving_and_a_deleted_pipeline(tmp_path):
    doc = routed_hall()
    count, volume, small = doc.Supports.Count, doc.Supports.Shape.Volume, named(doc, "Small")
    assert "bar" in {own.kind for own in pr.outcome(small).supports}
    doc.undo()
    assert doc.getObject("Supports") is None
    doc.redo()
    doc.saveAs(str(tmp_path / "hall.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / "hall.FCStd"))
    assert (doc.Supports.Count, doc.Supports.Shape.Volume) == (count, pytest.approx(volume)) and pr.out_of_date(
        doc
    ) == []
    doc.removeObject(named(doc, "Small").Name)
    doc.recompute()
    assert 0 < doc.Supports.Count == len(pr.outcome(named(doc, "Line")).supports) and pr.check(doc) == []


def test_a_released_document_keeps_its_supports_layouts_and_separation(tmp_path):
    doc = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-2-tidy.FCStd", tmp_path))
    doc.recompute()
    assert doc.Supports.Count > 0 and pr.check(doc) == [] and list(pr.separations(pipelines(doc)[0]).values()) == [200]
    assert pr.apply_layout(1, doc).complete and pr.check(doc) == []


def test_something_in_a_hanger_or_a_lost_roof_puts_it_out_of_date():
    doc = routed_hall(1)
    line = named(doc, "Line")
    x, y, _ = next(own.to for own in pr.outcome(line).supports if own.kind == "hanger")
    box_object(doc, "Duct", ((x - 100, y - 100, 3500), (x + 100, y + 100, 3700)))
    assert pr.out_of_date(doc) == [line] and "support" in {own.rule for own in pr.check(doc)}
    with pytest.raises(pr.InputError, match="too near Duct"):
        pr.make_bom(doc)
    assert pr.route(doc, pipelines=[line]).complete and pr.check(doc) == []
    doc.removeObject(named(doc, "Roof").Name)
    assert pr.out_of_date(doc) == [line]


def test_other_floors_put_it_out_of_date():
    doc = routed_hall(1)
    pr.make_space(doc=doc, floors=[])
    assert len(pr.out_of_date(doc)) == 1


def test_one_line_again_leaves_the_others_held_and_up_to_date():
    doc = routed_hall()
    small, line = named(doc, "Small"), named(doc, "Line")
    runs = pr.outcome(line).runs
    pr.set_rules(small, insulation=60)
    assert pr.route(doc, pipelines=[small]).complete
    assert pr.outcome(line).runs == runs and pr.check(doc) == []
    assert_sound_supports(doc, [named(doc, "Floor"), named(doc, "Roof")])


def test_a_pipe_edited_by_hand_has_unheld_spans_until_it_is_routed():
    doc = routed_hall(1)
    line = named(doc, "Line")
    (wire,) = pr.make_centreline(line)
    wire.Points = [point + V(0, 0, 200 * (point.z > 2000)) for point in wire.Points]
    doc.recompute()
    assert {own.rule for own in pr.check(doc)} == {"span"} and doc.Supports.Count == 0
    assert pr.route(doc).complete and pr.check(doc) == [] and doc.Supports.Count > 0


def test_a_centreline_that_repeats_a_point_or_closes_a_loop_is_a_finding():
    doc = routed_hall()
    (wire,) = pr.make_centreline(named(doc, "Line"))
    first, second, third, *_ = wire.Points
    for points in ([first, second, second, third], [first, second, third, third + V(500, 0, 0), second]):
        wire.Points = points
        doc.recompute()
        assert {"shape", "nozzle"} & {own.rule for own in pr.check(doc)} and pr.route(doc)["Small"].supports


def test_an_old_route_of_a_size_that_the_new_spec_lacks_is_no_hindrance():
    doc = routed_hall()
    small = named(doc, "Small")
    for own in small.Nozzles:
        pr.set_size(own, od=12, wall=1)
    pr.set_rules(small, spec="metric-tube")
    assert pr.route(doc, pipelines=[named(doc, "Line")]).complete and pr.check(doc)


def test_supports_move_with_the_part_that_holds_it_all():
    doc = routed_hall()
    part, before = doc.addObject("App::Part", "Module"), doc.Supports.Shape.BoundBox
    part.Group = [*pipelines(doc), *doc.Obstacles.Group]
    doc.recompute()
    part.Placement = App.Placement(V(5000, 0, 0), App.Rotation())
    doc.recompute()
    assert doc.Supports.Shape.BoundBox.XMin == pytest.approx(before.XMin + 5000) and pr.check(doc) == []
    part.addObject(doc.Supports)
    part.Placement = App.Placement(V(0, 700, 0), App.Rotation(V(0, 0, 1), 30))
    doc.recompute()
    foot = Part.Vertex(V(pr.outcome(named(doc, "Line")).supports[0].to))
    assert Part.getShape(part, "Supports.").distToShape(foot)[0] < 0.01 and pr.check(doc) == []


def test_bill_pcf_and_step_list_them(tmp_path):
    doc = routed_hall()
    pr.export_bom(tmp_path / "bill.csv", doc)
    rows = [
        row for row in csv.DictReader((tmp_path / "bill.csv").open(encoding="utf-8-sig")) if ", round " in row["Item"]
    ]
    for name in ("Materials", "Total"):
        assert sum(int(row["Quantity"]) for row in rows if row["List"] == name) == doc.Supports.Count
    for obj, path in zip(pipelines(doc), pr.export_pcf(tmp_path, doc)):
        text = path.read_text()
        assert text.count("\nSUPPORT\n") == len(pr.outcome(obj).supports) and "SUPPORT-DIRECTION UP" in text
    pr.export_step(tmp_path / "pipes.step", doc)
    solids = sum(len(obj.Shape.Solids) for obj in (*pipelines(doc), doc.Supports))
    assert len(Part.read(str(tmp_path / "pipes.step")).Solids) == solids


@pytest.mark.slow
def test_another_layout_is_built_kept_and_undone():
    doc = vessel_plant(20, 1, headroom=2100, bundle=True, supports=True)
    doc.UndoMode = 1
    first, second, *_ = pr.route(doc).layouts
    assert pr.layouts(doc)[:2] == [first, second]
    pr.apply_layout(1, doc)

    def totals():
        return (
            sum(obj.Length.Value for obj in pipelines(doc)),
            sum(obj.Elbows + obj.Tees for obj in pipelines(doc)),
            doc.Supports.Count,
        )

    assert totals() == pytest.approx(second) and pr.check(doc) == []
    doc.undo()
    assert totals() == pytest.approx(first)
    doc.redo()
    assert pr.route(doc).complete and totals() == pytest.approx(second)
    with pytest.raises(pr.InputError, match="there is no 9"):
        pr.apply_layout(9, doc)
    pipelines(doc)[0].KeepAlternative = False
    pr.route(doc, pipelines=pipelines(doc)[:1])
    assert pr.layouts(doc) == []


def test_a_separation_holds_for_hidden_equipment_and_is_watched():
    doc = routed_hall(1)
    line, hot = named(doc, "Line"), box_object(doc, "Exhaust", ((3800, 2200, 2000), (4200, 2600, 2600)))
    hot.Visibility = False
    pr.set_separation(line, hot, 700)
    assert pr.separations(line) == {hot: 700} and pr.out_of_date(doc) == [line]
    assert "separation" in {own.rule for own in pr.check(doc)}
    assert pr.route(doc).complete and line.Shape.distToShape(hot.Shape)[0] > 699.9
    pr.set_separation(line, hot, None)
    assert pr.separations(line) == {}
    for other, gap in ((line, 5), (line.Nozzles[0], 5), (hot, -1)):
        with pytest.raises(pr.InputError):
            pr.set_separation(line, other, gap)


def test_a_jobs_separations_come_into_the_document():
    job, doc = hall(), App.newDocument()
    ends = [nozzle("C", (1000, 3500, 400)), nozzle("D", (7000, 3500, 400))]
    job["pipelines"].append({"name": "Fuel", "nozzles": ends, "separation": {"Line": 300, "Pump": 400}})
    add_job(doc, parse_job(job))
    assert dict(take_snapshot(doc).job.pipelines[1].separation) == {"Line": 300, "Pump": 400}
    assert pr.route(doc).complete
    named(doc, "Pump").Placement.Base += V(0, 700, 0)
    assert named(doc, "Fuel") in pr.out_of_date(doc)


def test_the_skids_overflow_falls_all_the_way(doc):
    skid = pr.open_example("skid")
    (run,) = pr.route(skid)["Overflow"].runs
    heights = [point[2] for point in run.points]
    assert heights in (sorted(heights), sorted(heights, reverse=True)) and pr.check(skid) == []
