import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import cells, command, enabled, messages, press, select, settle, start, wait_until
from support.freecad import App, Part
from support.models import FLANGE, V, add, box, gap, simple_line, two_vessels, two_ways

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.kinds import NOZZLE, PIPELINE, objects_of
from PipeRouteWorkbench.gui import views
from PipeRouteWorkbench.gui.fields import advanced
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.quantities import length_text


def state(doc):
    return doc.UndoCount, doc.RedoCount, [(o.Name, getattr(o, "Result", "")) for o in doc.Objects]


@pytest.fixture
def slow():
    """Settings under which a run lasts until it is stopped."""
    advanced._chosen.update(engine="paper", generations=100_000)
    yield
    advanced._chosen.clear()


def test_two_clicks_on_faces_and_one_on_the_button_make_a_pipe(doc):
    driver.set_up()  # the preferences dialog of another test may have rearranged the toolbars
    pump, tank = two_vessels(doc)
    tank.Placement = App.Placement(V(0, 900, 300), App.Rotation())
    doc.recompute()
    doc.getObjectsByLabel("Pillar")[0].Visibility = False
    Gui.ActiveDocument.ActiveView.viewRight()
    Gui.ActiveDocument.ActiveView.fitAll()
    driver.pause(1)
    assert not enabled("RouteFaces")
    driver.click_model((150, 42, 42))
    driver.click_model((150, 942, 342), hold="ctrl")
    assert [item.SubElementNames for item in Gui.Selection.getSelectionEx()] == [(FLANGE,)] * 2
    steps = doc.UndoCount
    driver.click_tool("RouteFaces")
    settle()
    (line,) = objects_of(doc, PIPELINE)
    assert (line.Status, line.Elbows, doc.UndoCount) == ("Routed", 3, steps + 1)
    assert gap(line.Shape, pump.Shape) < 1e-6 and gap(line.Shape, tank.Shape) < 1e-6
    doc.undo()
    assert not objects_of(doc, PIPELINE) and not objects_of(doc, NOZZLE)


def test_a_pick_on_a_vertex_means_its_rim_and_no_pick_is_dropped(doc):
    stubs = [add(doc, f"Stub{n}", Part.makeCylinder(30.15, 100, V(900 * n, 0, 0))) for n in range(3)]
    crate = box(doc, "Crate", (0, 2000, 0), (100, 2100, 100))
    for stray, said in (((crate, "Vertex1"), "Vertex1 of Crate is a corner"), (crate, "Crate is selected as a whole")):
        select((stubs[0], "Face2"), (stubs[1], "Face2"), stray)
        command("RouteFaces")
        assert said in messages()[0] and not objects_of(doc, NOZZLE)
    select((stubs[0], "Face2"), (stubs[1], "Face2"), (stubs[2], "Vertex1"))
    command("RouteFaces")
    assert doc.Pipeline.Status == "Routed"
    assert sorted(tuple(own.Position) for own in doc.Pipeline.Nozzles) == [(900 * n, 0, 100) for n in range(3)]


def test_from_faces_to_a_saved_document(doc, tmp_path):
    pump, tank = two_vessels(doc)
    assert not any(map(enabled, ["Nozzle", "Pipeline", "Route", "Reroute", "Alternatives", "Check", "ExportPcf"]))
    select((pump, FLANGE), (tank, FLANGE))
    command("Nozzle")
    press("OK")
    assert [n.OuterDiameter.Value for n in objects_of(doc, NOZZLE)] == [60.3, 60.3]
    panel = command("Pipeline")
    assert [row[1:] for row in cells(panel.table)] == [["DN50 Sch 40", "1"]] * 2
    panel.name.setText("Fuel")
    press("OK")
    (line,) = objects_of(doc, PIPELINE)
    assert views.icon_name(line) == "PipelineNotRouted"

    steps = doc.UndoCount
    panel = command("Route")
    assert (panel.status.text(), line.Status, doc.UndoCount) == ("Routed 1 of 1.", "Routed", steps + 1)
    assert panel.details.text().startswith(f"Cost {length_text(pr.outcome(line).cost)}")
    press("Close")
    volume = line.Shape.Volume
    doc.undo()
    assert line.Shape.isNull() and line.Status == "Not routed"
    doc.redo()
    assert (line.Shape.Volume, line.Status) == (pytest.approx(volume), "Routed")

    far = pr.make_pipeline([pr.make_nozzle(at=(x, 3000, 0), size="DN25") for x in (0, 900)])
    pr.route(doc, pipelines=[far])
    untouched = far.Shape
    assert far.ViewObject.ShapeColor != line.ViewObject.ShapeColor
    tank.Placement.Base += V(0, 350, 0)
    doc.recompute()
    assert line.Nozzles[1].Position.y == pytest.approx(750)
    assert (views.icon_name(line), far.Status) == ("PipelineOutOfDate", "Routed")
    command("Reroute")
    assert line.Status == "Routed" and far.Shape.isSame(untouched) and not enabled("Reroute")
    assert gap(line.Shape, tank.Shape) < 1e-6

    volume, alternatives = line.Shape.Volume, pr.outcome(line).alternatives
    doc.saveAs(str(tmp_path / "saved.FCStd"))
    App.closeDocument(doc.Name)
    (line,) = App.openDocument(str(tmp_path / "saved.FCStd")).getObjectsByLabel("Fuel")
    assert (line.Shape.Volume, pr.outcome(line).alternatives) == (pytest.approx(volume), alternatives)
    assert isinstance(line.ViewObject.Proxy, views.View) and pr.out_of_date() == []


def test_a_recorded_macro_does_the_same_again(doc):
    pump, tank = two_vessels(doc)
    before = len(driver.text_of("Python console"))
    select((pump, FLANGE), (tank, FLANGE))
    command("RouteFaces")
    assert Panel.current is None
    lines = [line.partition(">>> ")[2].lstrip("# ") for line in driver.text_of("Python console")[before:].splitlines()]
    recorded = [line for line in lines if line.startswith("PipeRouteWorkbench.")]
    assert len(recorded) == 5
    again = App.newDocument("Again")
    two_vessels(again)
    exec("\n".join(recorded), {"App": App, "PipeRouteWorkbench": pr})
    assert again.Pipeline.Length == doc.Pipeline.Length and again.Pipeline.Label == doc.Pipeline.Label == "L-001"


def test_cancel_changes_nothing_and_shows_progress_until_then(doc, slow):
    simple_line(doc)
    before, panel = state(doc), start("Route")
    wait_until(lambda: "generation 0" not in panel.status.text() and "Fuel (1 of 1), generation" in panel.status.text())
    wait_until(lambda: "route Fuel" in panel.overlay._layers)
    assert not enabled("Route")
    press("Cancel")
    settle()
    assert state(doc) == before and "Cancelled" in panel.status.text()


def test_closing_the_panel_or_the_document_in_mid_run_is_safe(doc, slow):
    simple_line(doc)
    before = state(doc)
    start("Route")
    wait_until(driver.engine_runs)
    press("Close")
    settle()
    assert state(doc) == before
    start("Route")
    wait_until(driver.engine_runs)
    driver.pause(0.3)
    App.closeDocument(doc.Name)
    settle()
    assert Panel.current is None and not Gui.Control.activeDialog()


@pytest.mark.parametrize("change", ["move", "delete equipment", "delete pipeline"])
def test_a_result_for_a_model_that_changed_in_mid_run_is_dropped(doc, change):
    line = simple_line(doc)
    panel, pillar = start("Route"), doc.getObjectsByLabel("Pillar")[0]
    driver.turn_until(driver.engine_runs)
    if change == "move":
        pillar.Placement.Base += V(0, -300, 0)
    else:
        doc.removeObject((pillar if change == "delete equipment" else line).Name)
    settle()
    assert "changed during the run" in panel.problem.text()
    assert all(line.Shape.isNull() for line in objects_of(doc, PIPELINE))


def test_a_failure_is_explained_and_its_nozzle_highlighted(doc):
    line = simple_line(doc)
    box(doc, "Cabinet", (190, -200, -200), (500, 200, 200))
    before, panel = state(doc), command("Route")
    assert panel.problem.text() == "Nozzle Pump nozzle is blocked by Cabinet, 40 mm in front of it."
    assert Gui.Selection.getSelection() == [line.Nozzles[0]] and "fault" in panel.overlay._layers
    assert (line.Status, panel.status.text()) == ("Failed", "Routed 0 of 1.")
    doc.undo()
    assert state(doc)[2] == before[2]


def test_a_run_that_routes_nothing_takes_no_old_route_away(doc):
    line = simple_line(doc)
    pr.route(doc)
    box(doc, "Cabinet", (190, -200, -200), (500, 200, 200))
    before, panel = state(doc), command("Route")
    assert panel.status.text() == "Nothing was changed." and state(doc) == before and line.Status == "Out of date"


def test_a_failure_between_faces_leaves_no_nozzles_behind(doc):
    pump, tank = two_vessels(doc)
    box(doc, "Cabinet", (190, -200, -200), (500, 200, 200))
    before = state(doc)
    select((pump, FLANGE), (tank, FLANGE))
    assert "blocked by Cabinet" in command("RouteFaces").problem.text()
    assert state(doc) == before


def test_faces_without_a_size_ask_for_one_and_a_curved_face_is_refused(doc):
    left, right = box(doc, "Left", (0, 0, 0), (200, 200, 200)), box(doc, "Right", (900, 0, 0), (1100, 200, 200))
    select((left, "Face2"), (right, "Face1"))
    driver.answer_dialog(lambda dialog: None)
    command("RouteFaces")
    assert (doc.Pipeline.Length.Value, doc.Nozzle.OuterDiameter.Value) == (700, 60.3)
    select((add(doc, "Drum", Part.makeCylinder(100, 300), (0, 900, 0)), "Face1"))
    command("Nozzle")
    assert messages() == ["Face1 of Drum is curved; pick the flat face or the circular edge where the pipe ends"]


def test_an_alternative_is_previewed_applied_and_refused_if_it_would_clash(doc):
    line = two_ways(doc)
    pr.route(doc)
    result = pr.outcome(line)
    assert len(result.alternatives) > 1
    other = next(index for index, route in enumerate(result.alternatives) if route != result.route)
    panel = command("Alternatives")
    assert cells(panel.table)[result.compromise][2] == "compromise, built" and panel.lengths.curves
    panel.table.selectRow(other)
    assert "route" in panel.overlay._layers and pr.outcome(line).route == result.route
    previewed = panel.details.text().splitlines()
    assert length_text(result.alternatives[other].length) in previewed[0] and "span:" not in panel.details.text()
    steps = doc.UndoCount
    press("Apply")
    settle()
    assert pr.outcome(line).route == result.alternatives[other] and doc.UndoCount == steps + 1
    assert set(previewed[:-1]) < set(panel.details.text().splitlines()) and "span:" in panel.details.text()
    doc.undo()
    assert pr.outcome(line).route == result.route

    corners = [V(*point) for point in result.alternatives[other].runs[0].points]
    places = [a + (b - a) * (n / 8) for a, b in zip(corners, corners[1:]) for n in range(2, 7)]
    spot = max(places, key=lambda point: gap(Part.Vertex(point), line.Shape))
    ends = [pr.make_nozzle(at=spot + V(0, 0, 10 * sign), direction=(0, 0, -sign), od=10) for sign in (1, -1)]
    assert pr.route(doc, pipelines=[pr.make_pipeline(ends, "Crossing")]).complete
    panel.table.selectRow(other)
    press("Apply")
    settle()
    assert "pipeline Crossing" in panel.problem.text() and pr.outcome(line).route == result.route


def test_check_lists_a_clash_and_shows_the_spot(doc):
    line = simple_line(doc)
    pr.route(doc)
    assert "No clashes" in command("Check").status.text()
    corner = V(*pr.outcome(line).runs[0].points[2])
    box(doc, "Crate", corner - V(50, 50, 50), corner + V(50, 50, 50))
    panel = command("Check")
    assert "hits Crate" in cells(panel.table)[0][1] and "Out of date" in cells(panel.table)[1][1]
    panel.table.selectRow(0)
    assert driver.place_in_view(panel.findings[0].at) == pytest.approx((0.5, 0.5), abs=0.01)
    assert Gui.Selection.getSelection() == [line]
