import json

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import cells, command, press, select
from support.models import FLANGE, box, two_vessels
from support.specified import flanged_box, flanged_faces, flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.objects.rules import own_rules
from PipeRouteWorkbench.gui import editing
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import QtWidgets
from PipeRouteWorkbench.model.components.flange import PipeFlange
from PipeRouteWorkbench.model.components.valve import ValveBody
from PipeRouteWorkbench.model.network.layout import lay_out


def parts(line, kind):
    return [part for part in lay_out(pr.outcome(line).runs).parts if isinstance(part, kind)]


def choose(combo, data):
    assert combo.findData(data) >= 0
    combo.setCurrentIndex(combo.findData(data))


def test_two_picked_flanges_give_a_pipe_in_their_spec(doc):
    select(*flanged_faces(doc, "en-pn40", "DN100"))
    steps = doc.UndoCount
    command("RouteFaces")
    line = doc.Pipeline
    assert (line.Status, line.Spec, len(parts(line, PipeFlange)), doc.UndoCount) == ("Routed", "en-pn40", 2, steps + 1)
    assert Panel.current is None and pr.check(doc) == [] and "spec='en-pn40'" in driver.text_of("Python console")


def test_flanges_of_two_ratings_are_pointed_out(doc):
    select(flanged_box(doc, "Pump", (0, 0, 0)), flanged_box(doc, "Tank", (2000, 700, 0), 180, "asme-300"))
    panel = command("RouteFaces")
    assert panel.is_open and "does not match the spec asme-150" in panel.details.text()
    assert "ASME class 150" in panel.sizes_read.text()


def test_flanges_of_no_spec_get_bare_tube_and_the_user_is_told(doc):
    select(*((own, FLANGE) for own in two_vessels(doc)))
    command("RouteFaces")
    assert (doc.Pipeline.Status, doc.Pipeline.Spec) == ("Routed", "")
    assert "No spec suits these ends" in driver.text_of("Report view")


def test_a_new_pipeline_is_offered_the_spec_of_its_flanges_and_takes_a_size(doc):
    select(*(pr.make_nozzle(*face) for face in flanged_faces(doc, "jis-10k", "DN80")))
    panel = command("Pipeline")
    assert panel.line.spec.value() == "jis-10k" and "89.1" in cells(panel.table)[0][1]
    choose(panel.line.spec, "asme-150")
    assert "The flange matches jis-10k" in panel.hints.text()
    choose(panel.line.spec, "inch-tube")
    assert "inch-tube has no" in panel.problem.text()
    press("OK")
    assert panel.is_open and not hasattr(doc, "Pipeline")
    choose(panel.line.spec, "jis-10k")
    panel.line.size.setCurrentIndex(panel.line.size.findText("DN100"))
    panel.line.schedule.setEditText("80")
    press("OK")
    assert (doc.Pipeline.Spec, doc.Pipeline.Size, doc.Pipeline.Schedule) == ("jis-10k", "DN100", "80")
    assert pr.route(doc).complete


def test_a_valve_goes_where_the_pipe_is_clicked_and_is_removed_in_the_pipelines_panel(doc):
    line = flanged_line(doc, spec="asme-150")
    points = pr.route(doc).pipelines[0].runs[0].points
    start, end = max(zip(points, points[1:]), key=lambda leg: abs(leg[0][0] - leg[1][0]))
    middle = tuple((a + b) / 2 for a, b in zip(start, end))
    Gui.ActiveDocument.ActiveView.viewTop()
    Gui.ActiveDocument.ActiveView.fitAll()
    driver.pause(1)
    driver.click_model(middle)
    panel, steps = command("Valve"), doc.UndoCount
    assert panel.place.currentText() == "Where the pipe was clicked"
    choose(panel.fields.kind, "globe")
    press("OK")
    (valve,) = parts(line, ValveBody)
    assert (valve.kind, line.Status, doc.UndoCount) == ("globe", "Routed", steps + 1)
    assert (valve.start[0] + valve.end[0]) / 2 == pytest.approx(middle[0], abs=30)
    editing.edit(line)
    assert cells(Panel.current.item_table)[0][0] == "Globe valve"
    Panel.current.item_table.selectRow(0)
    Panel.current.tabs.turn_to(Panel.current.items)
    press("Remove item")
    press("OK")
    assert (parts(line, ValveBody), pr.items(line), line.Status) == ([], [], "Routed")


def test_a_valve_on_bare_tube_asks_for_a_spec_and_the_line_is_routed_again(doc):
    line = flanged_line(doc)
    pr.route(doc)
    select(line.Nozzles[1])
    panel = command("Valve")
    assert (panel.place.currentText(), panel.spec.value()) == ("Near B", "asme-150")
    choose(panel.fields.kind, "check")
    panel.fields.reversed.setChecked(True)
    assert panel.flow.text().startswith("The fluid enters at A.") and panel.fields.bolted.isChecked()
    press("OK")
    driver.wait_until(lambda: line.Status == "Routed")
    assert (pr.items(line)[0].Reversed, len(parts(line, PipeFlange))) == (True, 2)


def test_the_rules_panel_shows_what_a_spec_brings_and_stores_only_what_was_chosen(doc, tmp_path):
    box(doc, "Floor", (0, 0, 0), (100, 100, 100))
    panel = command("Rules")
    panel.fields["min_straight"].length.set(33)
    choose(panel.spec, "metric-tube")
    assert [panel.fields[name].value() for name in ("clearance", "min_straight", "pulled_bends")] == [3, 33, True]
    press("OK")
    assert set(own_rules(doc.Space)) == {"min_straight", "spec"} and doc.Space.Clearance.Value == 3
    command("Space")
    press("OK")
    (tmp_path / "yard.json").write_text(json.dumps({"based_on": "pvc", "rules": {"clearance": 17}}))
    panel = command("Rules")
    driver.choose_file(tmp_path / "yard.json")
    panel.spec.setCurrentIndex(panel.spec.count() - 1)
    assert panel.spec.currentText() == "yard.json"
    press("OK")
    assert (own_rules(doc.Space)["spec"].name, doc.Space.Clearance.Value, doc.Space.PulledBends) == ("yard", 17, False)
    (tmp_path / "yard.json").write_text(json.dumps({"based_on": "pvc", "rules": {"clearance": 18}}))
    panel = command("Rules")
    driver.choose_file(tmp_path / "yard.json")
    panel.spec.setCurrentIndex(panel.spec.count() - 1)
    press("OK")
    assert doc.Space.Clearance.Value == 18


def test_a_nozzle_may_be_welded_though_it_shows_a_flange(doc):
    line = flanged_line(doc, spec="asme-150")
    editing.edit(line.Nozzles[0])
    choose(Panel.current.end, "weld")
    press("OK")
    assert pr.route(doc).complete and len(parts(line, PipeFlange)) == 1


def test_export_pcf_offers_the_dialects_and_says_which_is_which(doc, tmp_path):
    flanged_line(doc, spec="asme-150")
    pr.route(doc)
    said = []

    def fill(dialog):
        choose(dialog.findChild(QtWidgets.QComboBox, "dialect"), "caesar")
        said.extend(label.text() for label in dialog.findChildren(QtWidgets.QLabel))
        dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(tmp_path))

    driver.answer_dialog(fill)
    command("ExportPcf")
    text = (tmp_path / "Fuel.pcf").read_text()
    assert "ATTRIBUTE4" in text and "ATTRIBUTE1" not in text and "pressure and temperature" in " ".join(said)
