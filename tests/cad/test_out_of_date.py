"""What pipelines, the bill and the exports say once a route no longer holds, or is missing."""

import pytest
from support.freecad import App, Part
from support.models import V, X, add, box, simple_line, two_ways

import PipeRouteWorkbench as pr


def test_an_applied_alternative_is_kept_while_it_fits_and_its_loss_is_noted(doc):
    line = two_ways(doc)
    first = pr.route(doc).pipelines[0]
    pr.apply_alternative(line, 1)
    assert "applied is kept" in pr.route(doc).pipelines[0].notes[0]
    assert (line.Elbows, pr.outcome(line).alternatives) == (6, first.alternatives)
    box(doc, "Plug", (190, 1080, 190), (310, 1130, 310))
    assert "no longer fits, so the pipeline was routed anew. The pipe hits Plug" in pr.route(doc).pipelines[0].notes[0]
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
    assert line.Message == "Crate has moved or changed near the pipe."
    crate.Visibility, brace.Placement.Rotation = False, App.Rotation(X, 45)
    doc.recompute()
    assert line.Message == "Brace has moved or changed near the pipe."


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
    from PipeRouteWorkbench.cad.solids import plain_shapes

    plain = simple_line(doc)
    teed = pr.make_pipeline(
        [pr.make_nozzle(at=(x, y, 0), size="DN25") for x, y in ((0, 3000), (900, 3000), (400, 3600))]
    )
    plain_shapes.fused.cache_clear()
    monkeypatch.setattr(plain_shapes, "_tee", lambda *_sizes: 1 / 0)
    assert "ZeroDivisionError" in pr.route(doc).pipelines[1].reason and (plain.Status, teed.Status) == (
        "Routed",
        "Failed",
    )
