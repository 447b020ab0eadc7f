import itertools
import json
import shutil
from pathlib import Path

import pytest
from support.distances import least_gaps
from support.freecad import App, Part
from support.models import V, X, box, gap, shared_volume
from support.specified import (
    DOWN,
    EAST,
    SOUTH,
    end,
    flanged_faces,
    flanged_line,
    random_spec_job,
    spec_job,
    straight_job,
    with_valve,
)

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.job_import import add_job
from PipeRouteWorkbench.cad.files.saving import save_document
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of
from PipeRouteWorkbench.cad.objects.space import space_rules
from PipeRouteWorkbench.cad.operations.picks import Pick, suggested_spec
from PipeRouteWorkbench.cad.operations.snapshot import take_snapshot
from PipeRouteWorkbench.cad.solids.pipes import solid_of
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.spec_file import shipped_spec
from PipeRouteWorkbench.model.catalogue.shipped import SHIPPED_SPECS
from PipeRouteWorkbench.model.components.component import envelopes_of
from PipeRouteWorkbench.model.components.flange import PipeFlange
from PipeRouteWorkbench.model.components.reducer import Reducer
from PipeRouteWorkbench.model.components.valve import ValveBody
from PipeRouteWorkbench.model.network import assemblies
from PipeRouteWorkbench.model.network.layout import lay_out
from PipeRouteWorkbench.model.routing import Mounted

RELEASED = Path(__file__).parent / "released"


def parts(line, kind):
    return [part for part in lay_out(pr.outcome(line).runs).parts if isinstance(part, kind)]


def is_sound(shape):
    """Valid solids that touch each other and do not overlap."""
    pairs = [(a, b) for a, b in itertools.combinations(shape.Solids, 2) if a.BoundBox.intersect(b.BoundBox)]
    overlap = max((a.common(b).Volume / min(a.Volume, b.Volume) for a, b in pairs), default=0)
    return all(solid.isValid() and solid.Volume > 0 for solid in shape.Solids) and overlap < 1e-3


@pytest.mark.parametrize("name", SHIPPED_SPECS)
@pytest.mark.slow
def test_valves_are_valid_solids_within_what_is_verified(name):
    spec = shipped_spec(name)
    for kind in sorted({kind for size in spec.sizes for kind in size.valves}):
        having = [size for size in spec.sizes if kind in size.valves]
        for size in (having[0], having[-1]):
            valve = assemblies.body_of(spec, size.od, size.wall, Mounted(kind, (0, 0, 0), (1, 0, 0), (0, 0, 1)))
            solid, envelopes = solid_of(valve), envelopes_of([valve])
            assert solid.isValid() and solid.Volume > 0, (kind, size.name)
            assert solid.optimalBoundingBox().ZMax == pytest.approx(max(own.bounds[5] for own in envelopes), abs=0.1)
            for point in solid.copy().tessellate(0.5)[0]:
                assert any(_holds(envelope, point) for envelope in envelopes), (kind, size.name, point)


def _holds(envelope, point):
    axis = V(envelope.end) - V(envelope.start)
    share = (point - V(envelope.start)).dot(axis) / axis.dot(axis)
    return -1e-6 < share < 1 + 1e-6 and (V(envelope.start) + axis * share - point).Length < envelope.radius + 1e-6


@pytest.mark.parametrize(
    "spec, run, branch, kind",
    [
        ("asme-300", "DN150", "DN20", "flange"),
        ("jis-10k", "DN80", "DN50", "flange"),
        ("copper", "28 mm", "15 mm", "socket"),
        ("pvc", "63 mm", "63 mm", "flange"),
        ("inch-tube", '1/2"', '1/4"', "socket"),
    ],
)
@pytest.mark.slow
def test_the_solids_of_each_kind_of_joint_meet_and_do_not_overlap(doc, spec, run, branch, kind):
    ends = end("A", (0, 0, 0), EAST, run, kind), end("B", (3000, 1500, 0), SOUTH, run, kind)
    add_job(
        doc,
        parse_job(spec_job(*ends, end("C", (2000, 0, 900), DOWN, branch, kind), spec=spec, line=with_valve("ball"))),
    )
    assert pr.route(doc).complete and is_sound(doc.Pipeline.Shape)
    solids = doc.Pipeline.Shape.Solids
    assert all(
        min(gap(own, other) for other in solids if other is not own and _meet(own, other)) < 1e-4 for own in solids
    )


def _meet(first, second):
    bounds = first.BoundBox
    bounds.enlarge(1)
    return bounds.intersect(second.BoundBox)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.slow
def test_opencascade_finds_the_clearance_kept_by_flanges_and_handwheels(doc, seed):
    job = random_spec_job(seed)
    add_job(doc, parse_job(job))
    assert any(own.route for own in pr.route(doc).pipelines) and pr.check(doc) == []
    clearance, lines = job["rules"]["clearance"], objects_of(doc, PIPELINE)
    assert least_gaps(doc, clearance + 1)[1] >= clearance - 0.05
    obstacles = Part.makeCompound([obj.Shape for obj in doc.Obstacles.Group])
    for line in (own for own in lines if own.Status == "Routed"):
        assert shared_volume(line.Shape, obstacles) < 1e-3
        assert all(gap(solid_of(valve), obstacles) >= clearance - 0.05 for valve in parts(line, ValveBody))


@pytest.mark.parametrize("twist", [0, 17, 45])
def test_a_rod_passes_through_the_bolt_holes_of_both_flanges(doc, twist):
    line = flanged_line(doc, twist=twist, spec="asme-150")
    assert pr.route(doc).pipelines[0].notes == () and min(least_gaps(doc, 21)) >= 20
    pump = line.Nozzles[0].Equipment.Shape
    holes = [
        edge.Curve.Center for edge in pump.Edges if getattr(edge.Curve, "Radius", 99) < 10 and edge.BoundBox.XMin > -1
    ]
    rods = Part.makeCompound([Part.makeCylinder(9, 60, centre - X * 30, X) for centre in holes])
    assert len(holes) == 4 and shared_volume(rods, line.Shape) == 0 and gap(rods, line.Shape) < 1
    assert shared_volume(pump, line.Shape) < 1e-3 and gap(pump, line.Shape) < 1e-6


def test_a_jobs_bolt_direction_turns_with_the_equipment(doc):
    job = straight_job(boxes=[[[-300, -300, -300], [0, 300, 300]]])
    job["pipelines"][0]["nozzles"][0]["bolt_direction"] = [0, 0, 1]
    add_job(doc, parse_job(job))
    doc.Box.Placement = App.Placement(V(), App.Rotation(X, 30)).multiply(doc.Box.Placement)
    assert pr.route(doc).complete
    assert min(parts(doc.Pipeline, PipeFlange), key=lambda own: own.start).hole == pytest.approx((0, -0.5, 0.75**0.5))


def test_a_macro_without_a_spec_keeps_bare_tube_on_flanges(doc):
    line = flanged_line(doc)
    assert pr.route(doc).complete and parts(line, PipeFlange) == [] and line.Pipes == "DN50 Sch 40"


@pytest.mark.parametrize(
    "spec, size",
    [("asme-150", "DN50"), ("asme-300", "DN50"), ("en-pn16", "DN100"), ("en-pn40", "DN100"), ("jis-10k", "DN80")],
)
def test_the_picked_flanges_suggest_their_spec(doc, spec, size):
    assert suggested_spec(doc, [Pick(*face) for face in flanged_faces(doc, spec, size)]).name == spec


def test_a_flange_that_does_not_match_the_spec_is_pointed_out(doc):
    line = flanged_line(doc, "asme-300", spec="asme-150")
    notes = pr.route(doc).pipelines[0].notes
    assert (
        len(notes) == 2
        and "8 holes on 127 mm, and the spec's flange has 4 holes on 120.7 mm. The flange matches asme-300" in notes[0]
    )
    assert [finding.rule for finding in pr.check(doc)] == ["flange_mismatch"] * 2
    pr.set_rules(line, spec="asme-300")
    assert pr.out_of_date(doc) == [line] and line.Message == "The spec has changed."
    assert pr.route(doc).pipelines[0].notes == () and pr.check(doc) == []


def test_a_whole_line_has_its_size_schedule_and_spec(doc):
    line = flanged_line(doc, "en-pn16", spec="en-pn16")
    assert pr.route(doc).complete and line.Pipes == "DN50 60.3x2.9, en-pn16"
    pr.set_line(line, "DN80", "80", "en-pn16")
    assert pr.out_of_date(doc) == [line] and pr.route(doc).complete and len(parts(line, Reducer)) == 2
    assert line.Pipes == "DN80 Sch 80, DN50 Sch 80, en-pn16" and is_sound(line.Shape)
    line.Size, line.Schedule, line.Spec = "", "", ""
    assert pr.route(doc).complete and parts(line, (PipeFlange, Reducer)) == []
    with pytest.raises(pr.InputError, match="copper has no"):
        pr.set_line(line, "DN600", spec="copper")


def test_a_spec_brings_the_rules_that_the_user_has_not_chosen(doc):
    space = pr.make_space(doc=doc, min_straight=40)
    pr.set_rules(space, spec="metric-tube")
    assert (space.Clearance.Value, space.MinStraight.Value, space.PulledBends) == (3, 40, True)
    space.Clearance, space.Spec = 5, "pvc"
    doc.recompute()
    rules = space_rules(doc)
    assert (rules.clearance, rules.pulled_bends, rules.bend_angles, space.BendAngles) == (5, False, (45, 90), [45, 90])
    pr.set_rules(space, spec=None)
    assert (space_rules(doc).spec, space.BendAngles, space.Branching) == (None, [], "graded")


def test_a_valve_is_put_into_the_route_and_taken_out_again(doc):
    line = flanged_line(doc, spec="asme-150")
    points, steps = [run.points for run in pr.route(doc).pipelines[0].runs], doc.UndoCount
    assert pr.add_valve(line, "gate", near=line.Nozzles[1]) and doc.UndoCount == steps + 1
    assert pr.add_valve(line, "check", at=(1500, 450, 0), reversed=True) and line.Status == "Routed"
    assert [run.points for run in pr.outcome(line).runs] == points and pr.check(doc) == []
    assert [own.kind for own in pr.valves(line)] == ["gate", "check"] and is_sound(line.Shape)
    assert pr.remove_valve(line, 0) and [own.kind for own in parts(line, ValveBody)] == ["check"]
    doc.undo()
    assert len(parts(line, ValveBody)) == 2 and pr.out_of_date(doc) == []
    with pytest.raises(pr.InputError, match="kind must be one of"):
        pr.add_valve(line, "needle", near=line.Nozzles[0])


def test_equipment_that_moves_against_a_handwheel_puts_the_line_out_of_date(doc):
    line = flanged_line(doc, spec="asme-150")
    assert not pr.add_valve(line, "gate", near=line.Nozzles[0]) and pr.route(doc).complete
    (valve,), top = parts(line, ValveBody), line.Shape.BoundBox.ZMax
    box(
        doc,
        "Duct",
        (valve.start[0], valve.start[1] - 50, top - 20),
        (valve.start[0] + 200, valve.start[1] + 50, top + 100),
    )
    assert pr.out_of_date(doc) == [line] and "hits Duct" in " ".join(own.message for own in pr.check(doc))
    assert pr.route(doc).complete and min(least_gaps(doc, 21)) >= 19.95


def test_a_document_carries_the_spec_that_it_was_routed_with(doc, tmp_path):
    (tmp_path / "yard.json").write_text(json.dumps({"based_on": "asme-150", "material": "316L", "density": 8000}))
    flanged_line(doc, spec=tmp_path / "yard.json")
    pr.route(doc)
    save_document(doc, tmp_path / "saved.FCStd")
    (tmp_path / "yard.json").unlink()
    again = App.openDocument(str(tmp_path / "saved.FCStd"))
    assert pr.out_of_date(again) == [] and pr.route(again, seed=2).complete
    pr.export_bom(tmp_path / "bill.csv", again)
    assert "316L" in (tmp_path / "bill.csv").read_text(encoding="utf-8-sig")


def test_a_spec_that_is_mistyped_in_the_properties_fails_the_line_by_name(doc):
    line = flanged_line(doc)
    line.Spec = "asme-15"
    assert 'there is no spec "asme-15"' in pr.route(doc).pipelines[0].reason


@pytest.mark.parametrize("seed", range(8, 12))
def test_a_job_is_the_same_job_once_it_is_a_document(doc, seed):
    job = parse_job(random_spec_job(seed))
    add_job(doc, job)
    for own, again in zip(job.pipelines, take_snapshot(doc).job.pipelines):
        assert own.rules == again.rules and [valve.kind for valve in own.valves] == [
            valve.kind for valve in again.valves
        ]
        assert [(n.od, n.wall, n.end) for n in own.nozzles] == [(n.od, n.wall, n.end) for n in again.nozzles]


@pytest.mark.parametrize("name, flanges, valves", [("format-1", 0, 0), ("format-2-specs", 19, 5)])
def test_a_released_document_keeps_its_kind_of_pipe_when_routed_again(doc, tmp_path, name, flanges, valves):
    old = App.openDocument(shutil.copy(RELEASED / f"{name}.FCStd", tmp_path))
    for _ in range(2):
        counts = [sum(len(parts(line, kind)) for line in objects_of(old, PIPELINE)) for kind in (PipeFlange, ValveBody)]
        assert counts == [flanges, valves] and pr.route(old).complete


def test_a_document_of_release_1_takes_a_spec_and_a_valve(doc, tmp_path):
    old = App.openDocument(shutil.copy(RELEASED / "format-1.FCStd", tmp_path))
    line = old.getObjectsByLabel("Return")[0]
    pr.set_line(line, spec="en-pn16")
    pr.add_valve(line, "ball", near=line.Nozzles[0])
    assert pr.route(old).complete and (len(parts(line, PipeFlange)), len(parts(line, ValveBody))) == (4, 1)


def test_the_bill_follows_the_users_units(doc):
    flanged_line(doc, spec="asme-150")
    pr.route(doc)
    metric, schema = pr.make_bom(doc).G2, App.Units.getSchema()
    try:
        App.Units.setSchema(3)
        sheet = pr.make_bom(doc)
    finally:
        App.Units.setSchema(schema)
    assert ("Length (in)", "Mass (lb)", pytest.approx(metric / 25.4, abs=0.01)) == (sheet.G1, sheet.H1, sheet.G2)


def test_a_line_list_gives_specs_and_a_flange_of_another_size_gets_a_reducer(doc, tmp_path):
    for name, face in zip("AB", flanged_faces(doc, "en-pn16")):
        pr.make_nozzle(*face, label=name)
    (tmp_path / "B2.json").write_text(json.dumps({"based_on": "en-pn16"}))
    (tmp_path / "lines.csv").write_text("Leitung;Von;Nach;DN;Rohrklasse\nL1;A;B;80;B2\n")
    (line,), notes = pr.import_line_list(tmp_path / "lines.csv", doc)
    assert len(notes) == 2 and "gets a reducer" in notes[0]
    assert pr.route(doc).pipelines[0].notes == () and line.Pipes == "DN80 88.9x3.2, DN50 60.3x2.9, B2"


def test_a_spreadsheet_may_merge_the_line_number_of_a_branch(doc):
    for number, name in enumerate("ABC"):
        pr.make_nozzle(at=(500 * number, 0, 0), size="DN25", label=name, doc=doc)
    sheet = doc.addObject("Spreadsheet::Sheet", "Lines")
    for number, row in enumerate(["Line From To Size Spec", "L1 A B DN25 copper", "_ _ C _ _"], 1):
        for column, text in zip("ABCDE", row.split()):
            sheet.set(f"{column}{number}", text.strip("_"))
    sheet.mergeCells("A2:A3")
    (line,), _ = pr.import_line_list(sheet)
    assert len(line.Nozzles) == 3 and pr.route(doc).complete and line.Pipes.endswith("copper")


@pytest.mark.parametrize("given, reducers", [({}, 0), ({"end": "weld"}, 2), ({"schedule": 40}, 2)])
def test_a_nozzle_that_nothing_settles_takes_the_size_of_its_line(doc, given, reducers):
    ends = [pr.make_nozzle(at=(x, 0, 0), direction=(1 - x, 0, 0), size="DN50", doc=doc, **given) for x in (0, 2000)]
    line = pr.make_pipeline(ends, size="DN80")
    assert pr.route(doc).complete and len(parts(line, Reducer)) == reducers and line.Pipes.startswith("DN80")


def test_adding_a_valve_does_not_pass_off_an_old_wall_as_routed(doc):
    line = flanged_line(doc, spec="asme-150")
    pr.route(doc)
    line.Schedule = "80"
    assert not pr.add_valve(line, "gate", near=line.Nozzles[0]) and line.Status == "Out of date"
    assert pr.route(doc).complete and line.Pipes == "DN50 Sch 80, asme-150"


def test_a_valve_at_a_point_moves_with_the_skid_that_holds_its_pipeline(doc):
    line = flanged_line(doc, spec="asme-150")
    pr.add_valve(line, "gate", at=(1500, 450, 0))
    pr.route(doc)
    skid = doc.addObject("App::Part", "Skid")
    skid.addObjects([*(own.Equipment for own in line.Nozzles), line])
    doc.recompute()
    skid.Placement.Base = V(5000, 0, 0)
    assert pr.out_of_date(doc) == [] and pr.valves(line)[0].at == pytest.approx((6500, 450, 0))
    assert pr.add_valve(line, "ball", at=(7500, 900, 0)) and pr.route(doc).complete
    assert [own.at for own in pr.valves(line)] == [pytest.approx(at) for at in ((6500, 450, 0), (7500, 900, 0))]


def test_an_edited_copy_of_a_shipped_spec_is_not_taken_for_that(doc, tmp_path):
    (tmp_path / "asme-150.json").write_text(json.dumps({"based_on": "asme-150", "material": "316L"}))
    add_job(doc, parse_job(straight_job(spec="asme-150.json"), tmp_path))
    pr.set_rules(doc.Pipeline, spec=doc.Space.Spec)
    assert pr.route(doc).pipelines[0].runs[0].spec.material == "316L"
