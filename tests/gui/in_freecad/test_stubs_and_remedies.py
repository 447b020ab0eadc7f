import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import command, press, select, settle
from support.freecad import App, Mesh, Part
from support.models import FLANGE, V, add, box, two_vessels

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.kinds import NOZZLE, PIPELINE, objects_of
from PipeRouteWorkbench.gui import editing
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import QtWidgets
from PipeRouteWorkbench.gui.scene.overlay import look_at
from PipeRouteWorkbench.gui.selected import selected


def click(point, view="viewRight", hold=None):
    getattr(Gui.ActiveDocument.ActiveView, view)()
    look_at(App.ActiveDocument, point, 2000)
    driver.pause(0.5)
    driver.click_model(point, hold)


def test_a_click_on_a_thin_shell_gives_a_stub_that_is_edited_and_deleted_with_its_nozzle(doc):
    add(doc, "Tank", Part.makeCylinder(900, 1500).cut(Part.makeCylinder(898, 1490, V(0, 0, 5))))
    click((889, 140, 702))
    panel, steps = command("Nozzle"), doc.UndoCount
    assert panel.title == "Add stub" and driver.is_in_sight(driver.find_button("An olet on existing pipe"))
    panel.fields.size.setEditText("DN33")
    assert "DN33" in panel.problem.text()
    panel.fields.size.setEditText("DN80")
    press("OK")
    (nozzle,) = objects_of(doc, NOZZLE)
    assert (*nozzle.Position, *nozzle.Direction) == pytest.approx((1050, 0, 700, 1, 0, 0))
    assert (nozzle.EndKind, doc.UndoCount) == ("flange", steps + 1) and "make_stub" in driver.text_of("Python console")
    assert nozzle.ViewObject.claimChildren() == [doc.Stub]
    editing.edit(nozzle)
    press("Its stub…")
    Panel.current.fields.flange.choose("none")
    Panel.current.point.set((0, 900, 400))
    press("OK")
    assert tuple(nozzle.Position) == pytest.approx((0, 1050, 400)) and nozzle.EndKind == "pipe end"
    select(nozzle)
    Gui.runCommand("Std_Delete")
    assert [obj.Label for obj in doc.Objects] == ["Tank"]
    doc.undo()
    assert doc.Nozzle.Equipment == doc.Stub and not doc.Nozzle.Problem


def test_a_click_on_a_floor_means_that_point_unless_the_centre_is_chosen(doc):
    box(doc, "Floor", (0, 0, -100), (3000, 3000, 0))
    click((700, 500, 0), "viewTop")
    command("Nozzle")
    press("At the face's centre")
    assert Panel.current.title == "Add nozzle"
    press("A new stub where I clicked")
    press("OK")
    assert tuple(doc.Nozzle.Position) == pytest.approx((700, 500, 150), abs=10.1)


def test_a_pipe_runs_from_a_flange_to_a_click_on_a_mesh(doc):
    pump, _ = two_vessels(doc)
    doc.addObject("Mesh::Feature", "Scan").Mesh = Mesh.createBox(600, 600, 600)
    doc.Scan.Placement.Base = V(0, 2500, 0)
    doc.recompute()
    select((pump, FLANGE))
    click((300, 2600, 120), hold="ctrl")
    driver.answer_dialog(lambda dialog: dialog.findChild(QtWidgets.QDialogButtonBox).accepted.emit())
    command("RouteFaces")
    (line,) = objects_of(doc, PIPELINE)
    assert line.Status == "Routed" and [nozzle.Equipment for nozzle in line.Nozzles] == [pump, doc.Stub]


def walled(doc):
    pr.make_space(doc=doc, bounds=((-100, -900, -900), (4100, 900, 900)))
    box(doc, "Wall & door", (2000, -1000, -1000), (2010, 1000, 1000))
    return [pr.make_nozzle(at=(x, 0, 0), direction=(way, 0, 0), size="DN50") for x, way in ((0, 1), (4000, -1))]


def test_a_selected_failure_is_shown_again_when_the_route_panel_is_closed(doc):
    line = pr.make_pipeline(walled(doc))
    panel = command("Route")
    select(line)
    settle()
    assert "Wall" not in driver.mentioned()
    panel.close()
    driver.wait_until(lambda: "A route was found through Wall & door" in driver.mentioned(), 5)


def test_a_selected_failure_shows_its_place_and_its_button_routes_it(doc):
    line = pr.make_pipeline(walled(doc))
    pr.route(doc)
    select(line)
    settle()
    assert "A route was found through Wall & door" in driver.mentioned()
    assert selected().overlay._layers["selected"].getNumChildren() == 2
    App.newDocument("Other")
    driver.wait_until(lambda: "Wall" not in driver.mentioned(), 5)
    App.closeDocument("Other")
    App.setActiveDocument(doc.Name)
    select(line)
    driver.click_button("Mark Wall  door as penetrable")
    driver.wait_until(lambda: line.Status == "Routed", 30)
    settle()
    assert pr.check(doc) == [] and "Wall" not in driver.mentioned()
    (recorded,) = (text for text in driver.text_of("Python console").splitlines() if "apply_remedy" in text)
    doc.undo()
    doc.undo()
    exec(recorded.partition(">>> ")[2].lstrip("# "), {"App": App, "PipeRouteWorkbench": pr})
    assert pr.route(doc).complete


def test_the_route_panel_offers_the_remedy_for_a_pipeline_that_is_not_made_yet(doc):
    select(*walled(doc))
    panel = command("RouteFaces")
    assert not objects_of(doc, PIPELINE) and driver.is_in_sight(panel.way_out.buttons[0])
    panel.way_out.buttons[0].click()
    settle()
    assert doc.Pipeline.Status == "Routed" and pr.check(doc) == []
