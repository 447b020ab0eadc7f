"""A designer's own skid, from bare equipment to its second issue, by the X server's mouse and keyboard alone."""

import FreeCADGui as Gui
import pytest
from support import driver
from support.driver import click_button, click_tool, settle, type_into
from support.freecad import App
from support.models import V, box, gap

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of
from PipeRouteWorkbench.gui.lines.dock import lines_dock
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import QtWidgets
from PipeRouteWorkbench.gui.scene.overlay import look_at

MOST_CLICKS = 80


def equipment(doc):
    made = [box(doc, "Base", (-900, -1600, -100), (9400, 1200, 0))]
    made.append(box(doc, "Pump", (1700, -900, 0), (2300, -300, 500)))
    for name, x, y, radius, height in (
        ("Raw", 0, 0, 600, 1600),
        ("Dosing", 1900, 700, 250, 900),
        ("Sand", 3400, 0, 400, 1500),
        ("Carbon", 4900, 0, 400, 1500),
        ("Product", 8600, 0, 600, 1600),
    ):
        made.append(doc.addObject("Part::Cylinder", name))
        made[-1].Radius, made[-1].Height = radius, height
        made[-1].Placement = App.Placement(V(x, y, 0), App.Rotation(V(0, 0, 1), 135))  # its seam is behind
    doc.recompute()
    return made


def click(*points):
    """The wheel is not counted, so each point is first brought to the middle of the view."""
    for count, point in enumerate(points):
        look_at(App.ActiveDocument, point, 2500)
        driver.click_model(point, "ctrl" if count else None)


def pipe(*points, size=None, tool="RouteFaces"):
    click(*points)
    driver.click_through_dialog(lambda dialog: size and type_into(dialog.findChildren(QtWidgets.QComboBox)[0], size))
    stubs = len(App.ActiveDocument.findObjects("Part::Feature", "Stub"))
    click_tool(tool)
    settle()
    assert len(App.ActiveDocument.findObjects("Part::Feature", "Stub")) == stubs + 2 - (tool == "Tee")
    if Panel.current:
        assert not Panel.current.problem.text()
        click_button("Close")
    return objects_of(App.ActiveDocument, PIPELINE)[-1]


def on_the_front_of(line):
    """The middle of its longest level leg."""
    legs = [(V(*a), V(*b)) for run in pr.outcome(line).runs for a, b in zip(run.points, run.points[1:])]
    start, end = max(legs, key=lambda leg: (abs(leg[0].z - leg[1].z) < 1) * (leg[0] - leg[1]).Length)
    return tuple((start + end) / 2)


@pytest.fixture
def table():
    yield lines_dock()
    lines_dock().dock.hide()


def test_a_water_treatment_skid_from_nothing_to_its_second_issue(doc, table, capsys, tmp_path):
    driver.set_up()
    solids = equipment(doc)
    Gui.ActiveDocument.ActiveView.viewIsometric()
    driver.pause(1)
    driver.clicks.clear()

    suction = pipe((0, -600, 300), (1850, -900, 300), size="DN80")
    feed = pipe((2150, -450, 500), (3400, -400, 1200), size="DN50")
    between = pipe((3800, 0, 400), (4900, -400, 1200))
    product = pipe((5300, 0, 700), (8600, -600, 700))
    dosing = pipe(on_the_front_of(feed), (2030, 700, 900), size="DN25", tool="Tee")
    drain = pipe((4900, -400, 300), (5600, -1200, 0))
    lines = [suction, feed, between, product, dosing, drain]
    assert [(line.Label, line.Status, line.Spec) for line in lines] == [
        (f"L-00{number}", "Routed", "asme-150") for number in range(1, 7)
    ]

    click(on_the_front_of(product))
    click_tool("Valve")
    driver.choose(Panel.current.fields.kind, "Control valve")
    type_into(Panel.current.fields.tag, "FCV-1")
    click_button("OK")
    click_tool("Station")
    click_button("OK")
    settle()
    assert len(pr.items(product)) == 4 and len(objects_of(doc, PIPELINE)) == 7
    assert product.Nozzles[0].Position.z == product.Nozzles[1].Position.z and product.Length < 5000
    if Panel.current:
        click_button("Close")

    click(on_the_front_of(between))
    click_tool("Flow")
    click_button("Fluid and flows…")
    panel = Panel.current
    type_into(panel.flow.fluid, "fresh water")
    type_into(panel.flow.boxes[between.Nozzles[0]][1], "3")
    type_into(panel.flow.boxes[between.Nozzles[1]][0], "12")
    click_button("OK")
    driver.wait_until(lambda: getattr(Panel.current, "title", "") == "Flow", 10)
    settle()
    assert pr.flow(between).max_velocity == pytest.approx(1.54, abs=0.01)
    assert driver.cells(Panel.current.table)[0][:2] == ["L-003", "1.54 m/s"]

    click_tool("Check")
    settle()
    assert Panel.current.findings == []
    click_tool("Revisions")
    click_button("Issue revision A")
    click_button("Close")

    click((4900 + 26, -440, 1200 + 15))
    assert Gui.Selection.getSelection() == [between.Nozzles[1].Equipment]
    click_tool("Stub")
    type_into(Panel.current.point.boxes[2].widget, "1350")
    click_button("OK")
    settle()
    assert between.Nozzles[1].Position.z == pytest.approx(1350) and between.Status == "Routed"
    click_tool("Revisions")
    assert {change.pipeline for change in pr.changes(doc)} == {"L-003"}
    click_button("Issue revision B")
    click_button("Close")

    click_tool("Lines")
    settle()
    assert [row.cells[4] for row in table.model.shown] == ["Routed"] * 7
    assert [revision.letter for revision in pr.revisions(doc)] == ["A", "B"] and pr.check(doc) == []
    every = objects_of(doc, PIPELINE)
    assert min(gap(line.Shape, solid.Shape) for line in every for solid in solids) > 10 - 1e-6
    assert pr.export_package(tmp_path / "package", doc)
    with capsys.disabled():
        print(f" [the skid took {len(driver.clicks)} clicks] ", end="")
    assert len(driver.clicks) <= MOST_CLICKS
