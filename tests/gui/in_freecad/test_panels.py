from contextlib import contextmanager

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import cells, command, messages, press, select
from support.freecad import App
from support.models import FLANGE, V, box, shared_volume, simple_line, two_vessels

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of
from PipeRouteWorkbench.cad.objects.rules import own_rules
from PipeRouteWorkbench.cad.objects.space import space_rules
from PipeRouteWorkbench.cad.storage import preferences
from PipeRouteWorkbench.gui import editing
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import QtCore
from PipeRouteWorkbench.gui.quantities import length_text
from PipeRouteWorkbench.gui.scene import voxels
from PipeRouteWorkbench.paths import RESOURCES


def test_the_space_takes_the_selection_and_estimates_its_size(doc):
    pump, tank = two_vessels(doc)
    select(pump, tank)
    panel, steps = command("Space"), doc.UndoCount
    assert cells(panel.table) == [["Pump"], ["Tank"]]
    panel.cell.set(100)
    panel.clearance.set(40)
    panel.bounded.setChecked(True)
    assert f"{36 * 18 * 17} cells of" in panel.estimate.text().replace(",", "")
    press("OK")
    assert (doc.Space.Obstacles, doc.Space.Clearance.Value, doc.Space.Cell.Value) == ([pump, tank], 40, 100)
    assert (doc.Space.Min, doc.Space.Bounded, doc.UndoCount) == (V(-800, -700, -700), True, steps + 1)


def test_voxels_are_one_overlay_and_no_objects(doc):
    two_vessels(doc)
    scene, objects = Gui.ActiveDocument.ActiveView.getSceneGraph(), len(doc.Objects)
    nodes = scene.getNumChildren()
    command("Voxels")
    assert (scene.getNumChildren(), len(doc.Objects)) == (nodes + 1, objects)
    assert (
        scene.getChild(nodes).getChild(1).getNumChildren()
        and "Boxes" in Gui.getMainWindow().statusBar().currentMessage()
    )
    doc.Objects[0].touch()
    doc.recompute()
    assert not voxels.shown
    command("Voxels")
    command("Voxels")
    assert scene.getNumChildren() == nodes and not voxels.shown


def test_a_nozzle_is_sized_flipped_and_cancelled(doc):
    pump, _ = two_vessels(doc)
    select((pump, FLANGE))
    command("Nozzle")
    press("Cancel")
    assert len(doc.Objects) == 3
    select((pump, FLANGE))
    panel = command("Nozzle")
    panel.size.sizes.setCurrentIndex(panel.size.sizes.findData("DN80"))
    panel.size.schedules.setCurrentIndex(panel.size.schedules.findData("80"))
    panel.flip.setChecked(True)
    press("OK")
    assert (doc.Nozzle.OuterDiameter.Value, doc.Nozzle.Wall.Value, doc.Nozzle.Flipped) == (88.9, 7.62, True)
    editing.edit(doc.Nozzle)
    Panel.current.flip.setChecked(False)
    Panel.current.straight.set(400)
    driver.pause()
    press("OK")
    assert (doc.Nozzle.Flipped, doc.Nozzle.Straight.Value, doc.Nozzle.Wall.Value) == (False, 400, 7.62)


def test_nozzles_and_waypoints_are_added_to_a_pipeline_later(doc):
    line = simple_line(doc)
    gauge = pr.make_nozzle(at=(600, 900, 0), size="DN15", label="Gauge")
    editing.edit(line)
    panel = Panel.current
    select(gauge)
    press("Add selected")
    assert cells(panel.table)[2] == ["Gauge", "DN15 Sch 40", "2"]
    panel.tabs.turn_to(panel.way.page)
    panel.way.boxes.set((1000, -600, 0))
    press("Add")
    press("OK")
    assert (len(line.Nozzles), line.Waypoints) == (3, [V(1000, -600, 0)])
    select()
    command("Route")
    assert line.Tees == 1 and line.Shape.BoundBox.YMin < -600
    editing.edit(line)
    driver.pause()
    Panel.current.table.selectRow(2)
    press("Remove")
    press("OK")
    assert (len(line.Nozzles), line.Status) == (2, "Out of date")


def test_a_panel_closes_when_its_subject_is_deleted(doc):
    line = simple_line(doc)
    editing.edit(line)
    doc.removeObject(line.Name)
    assert Panel.current is None


def test_rules_for_all_and_for_one(doc):
    line = simple_line(doc)
    panel = command("Rules")
    panel.fields["clearance"].length.set(30)
    panel.fields["bend_radius"].widget.setValue(3)
    press("OK")
    assert (doc.Space.Clearance.Value, doc.Space.BendRadius, space_rules(doc).bend_cost) == (30, 3, None)
    select(line)
    panel = command("Rules")
    for name in ("insulation", "no_pockets"):
        panel.switches[name].setChecked(True)
    panel.fields["insulation"].length.set(50)
    panel.fields["no_pockets"].widget.setChecked(True)
    press("OK")
    assert own_rules(line) == {"insulation": 50, "no_pockets": True}
    command("Rules").switches["insulation"].setChecked(False)
    press("OK")
    assert own_rules(line) == {"no_pockets": True}
    doc.undo()
    assert own_rules(line) == {"insulation": 50, "no_pockets": True}


def test_elbow_angles_slope_and_branching_are_set_in_the_panel(doc):
    simple_line(doc)
    panel = command("Rules")
    panel.fields["bend_angles"].widget.setEditText("ninety")
    press("OK")
    assert Panel.current is panel and '"45, 90", not "ninety"' in panel.problem.text()
    panel.fields["bend_angles"].widget.setEditText("90; 45°")
    panel.fields["slope"].widget.setValue(2)
    panel.fields["branching"].widget.setCurrentIndex(1)
    press("OK")
    assert (sorted(doc.Space.BendAngles), doc.Space.Slope, doc.Space.Branching) == ([45, 90], 0.02, "any")
    pr.set_rules(doc.Space, slope=1 / 48)
    assert command("Rules").fields["bend_angles"].widget.currentText() == "45, 90"
    press("OK")
    assert doc.Space.Slope == 1 / 48


def test_the_axes_are_set_in_the_space_panel_and_kept(doc):
    simple_line(doc)
    panel = command("Space")
    panel.axes.kind.setCurrentIndex(1)
    panel.axes.angle.setValue(30)
    press("OK")
    assert doc.Space.AxisX.isEqual(V(3**0.5 / 2, 0.5, 0), 1e-9) and doc.Space.AxisY.isEqual(
        V(-0.5, 3**0.5 / 2, 0), 1e-9
    )
    panel = command("Space")
    assert panel.axes.angle.value() == 30
    panel.axes.kind.setCurrentIndex(0)
    press("OK")
    assert doc.Space.AxisX == V()


def test_keep_out_zone_lock_and_centreline(doc):
    line = simple_line(doc)
    pr.route(doc)
    corner = V(*pr.outcome(line).runs[0].points[2])
    walkway = box(doc, "Walkway", corner - V(80, 80, 80), corner + V(80, 80, 80))
    rack = box(doc, "Rack", (200, -1000, -100), (1800, -800, 100))
    for source, name in ((walkway, "KeepOut"), (rack, "Zone")):
        select(source)
        command(name)
        press("OK")
        driver.settle()
        assert source.ViewObject.Transparency == 80
    assert (doc.KeepOut.Source, doc.Zone.Source) == (walkway, rack)
    assert line.Status == "Routed" and shared_volume(line.Shape, walkway.Shape) == 0
    select(line)
    command("Lock")
    assert line.Locked
    command("Centreline")
    assert [tuple(point) for point in line.Centrelines[0].Points] == list(pr.outcome(line).runs[0].points)


def test_line_list_in_and_exports_out(doc, tmp_path):
    for face, label in zip(two_vessels(doc), ("P-1", "T-1")):
        pr.make_nozzle(face, FLANGE, label=label)
    (tmp_path / "lines.csv").write_text("Line;From;To;Size\nL-7;P-1;T-1;DN50\n")
    driver.choose_file(tmp_path / "lines.csv")
    command("ImportLines")
    assert messages() == ["Lines imported: 1."]
    command("Route")
    for name, path in (("ExportBom", "bom.csv"), ("ExportStep", "pipes.step"), ("ExportPcf", "")):
        driver.choose_file(tmp_path / path)
        command(name)
        assert "L-7" in (tmp_path / (path or "L-7.pcf")).read_text(encoding="utf-8")
    command("Bom")
    assert doc.PipeRouteBOM.B2 == "L-7"


@pytest.mark.parametrize("name, count", [("Skid", 4), ("Plant", 18), ("EngineRoom", 6)])
def test_the_examples_route(name, count):
    command(name)
    assert command("Route").status.text().startswith(f"Routed {count} of {count}.")
    assert len({line.ViewObject.ShapeColor for line in objects_of(App.ActiveDocument, PIPELINE)}) == count


def test_lengths_follow_the_users_units(doc):
    simple_line(doc)
    schema = App.Units.getSchema()
    App.Units.setSchema(3)  # decimal inches
    try:
        assert length_text(25.4).replace(",", ".").startswith("1.0")
        panel = command("Space")
        assert "in" in panel.clearance.widget.property("text") and panel.clearance.value() == pytest.approx(10)
    finally:
        App.Units.setSchema(schema)


@contextmanager
def german_numbers():
    """After 1.1, FreeCAD takes its numbers from its own language and no longer from Qt."""
    usual, general = QtCore.QLocale(), App.ParamGet("User parameter:BaseApp/Preferences/General")
    has_own = int(App.Version()[0]) > 1
    if has_own:
        Gui.setLocale("German")
        general.SetInt("UseLocaleFormatting", 1)
        Gui.setLocale("English")
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    try:
        yield
    finally:
        if has_own:
            general.SetInt("UseLocaleFormatting", 0)
        QtCore.QLocale.setDefault(usual)


def test_a_decimal_comma_is_shown_and_taken(doc):
    line = simple_line(doc)
    with german_numbers():
        assert length_text(12.5).startswith("12,5")
        box = command("Space").clearance.widget
        box.setLocale(QtCore.QLocale())
        box.findChild(driver.QtWidgets.QLineEdit).setText("12,5 mm")
        press("OK")
        command("Route")
        assert (doc.Space.Clearance.Value, line.Status) == (12.5, "Routed")
        assert pr.make_bom(doc).H2 > 1


def test_the_preferences_page_holds_the_defaults(doc):
    page = Gui.UiLoader().load(str(RESOURCES / "ui" / "preferences.ui"))
    assert page.Clearance.property("rawValue") == preferences.default_rules().clearance
    assert page.MinStraight.property("rawValue") == preferences.default_rules().min_straight

    def type_clearance(dialog):
        dialog.findChild(driver.QtWidgets.QWidget, "Clearance").setProperty("rawValue", 33.0)

    driver.answer_dialog(type_clearance)
    try:
        Gui.showPreferences("PipeRoute", 0)
        assert pr.make_space().Clearance.Value == 33
    finally:
        App.ParamGet(preferences.GROUP).RemFloat("Clearance")
