import FreeCAD as App
import pytest
from support.driver import (
    cells,
    choose_file,
    command,
    is_in_sight,
    messages,
    pause,
    press,
    select,
    settle,
    text_of,
    wait_until,
)
from support.specified import flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.gui.editing import edit
from PipeRouteWorkbench.gui.panels.base import Panel


@pytest.fixture
def line(doc):
    made = flanged_line(doc, spec="asme-150", bend_cost=300)
    assert pr.route(doc).complete
    select(made)
    return made


@pytest.fixture
def flowing(line):
    pr.set_fluid(line, "fresh-water")
    pr.set_duty(line.Nozzles[0], pressure=3)
    pr.set_duty(line.Nozzles[1], flow=10)
    return line


def edited(obj):
    edit(obj)
    wait_until(lambda: Panel.current, 10)
    return Panel.current


def test_a_flow_is_typed_in_one_step_and_shown_in_colours_and_plots(doc, line):
    assert "No pipeline has a flow" in command("Flow").status.text()
    press("Fluid and flows…")
    fields, steps = Panel.current.flow, doc.UndoCount
    fields.fluid.setEditText("sea-water")
    fields.boxes[line.Nozzles[0]][1].setText("3")
    fields.boxes[line.Nozzles[1]][0].setText("lots")
    press("OK")
    assert "not a number" in Panel.current.problem.text() and line.Fluid == ""
    fields.boxes[line.Nozzles[1]][0].setText("2,5 l/s")
    press("OK")
    assert doc.UndoCount == steps + 1 and "flow='2,5 l/s'" in text_of("Python console") and line.Status == "Routed"
    wait_until(lambda: getattr(Panel.current, "title", "") == "Flow", 10)
    settle()
    panel = Panel.current
    assert cells(panel.ends)[1][1] == "9 m³/h" and panel.legend.texts[0] == "0 m/s"
    assert {"colours", "arrows"} <= panel.overlay._layers.keys()
    for page, shown in zip(panel.tabs.pages, (panel.ends, panel.along, panel.curve)):
        panel.tabs.turn_to(page)
        wait_until(lambda shown=shown: is_in_sight(shown), 5)
    panel.colours.setCurrentIndex(1)
    assert panel.legend.texts[-1] == "3 bar"


def test_the_panel_follows_the_model_and_shows_no_figure_of_an_old_route(doc, flowing):
    root = flowing.ViewObject.RootNode
    plain = root.getNumChildren()
    command("Flow")
    assert root.getChild(0).isOverride()
    press("Close")
    assert root.getNumChildren() == plain
    panel = command("Flow")
    pr.set_duty(flowing.Nozzles[1], flow=90)
    wait_until(lambda: "The limit is 2.5 m/s" in panel.findings.text(), 10)
    pr.set_rules(flowing, clearance=40)
    doc.recompute()
    wait_until(lambda: "out of date" in panel.findings.text(), 10)
    assert "colours" not in panel.overlay._layers and not (panel.ends.isVisible() or panel.along.isVisible())
    doc.removeObject(flowing.Name)
    doc.recompute()
    wait_until(lambda: "No pipeline has a flow" in panel.status.text(), 10)


def test_auto_is_chosen_as_the_size_and_a_limit_enlarges_the_line(doc, flowing):
    edited(flowing).line.size.setEditText("auto")
    press("OK")
    settle()
    first = pr.flow(flowing)
    select(flowing)
    panel = command("Rules")
    panel.switches["max_velocity"].setChecked(True)
    panel.fields["max_velocity"].widget.setValue(0.8)
    press("OK")
    settle()
    assert pr.flow(flowing).max_velocity < 0.8 < first.max_velocity and pr.check(doc) == []
    select(flowing)
    panel = command("Alternatives")
    sizes = [row[0] for row in cells(panel.table)]
    panel.table.selectRow(next(row for row, size in enumerate(sizes) if size != sizes[0]))
    press("Apply")
    settle()
    assert cells(panel.table)[panel.table.chosen()][-1].startswith("built") and pr.flow(flowing).max_velocity < 0.6


def test_a_valve_is_closed_in_its_panel_and_check_says_so(doc, flowing):
    edited(pr.add_item(flowing, "gate", tag="V1")).fields.closed.setChecked(True)
    press("OK")
    settle()
    assert "gate valve V1 is closed" in cells(command("Check").table)[0][1]


def test_imperial_units_are_read_shown_and_exported(doc, flowing, tmp_path):
    schema = App.Units.getSchema()
    App.Units.setSchema(2)
    try:
        edited(flowing).flow.boxes[flowing.Nozzles[1]][0].setText("400")
        press("OK")
        panel = command("Flow")
        assert cells(panel.ends)[1][1] == "400 gpm" and "The limit is 8.2 ft/s" in panel.findings.text()
        press("Close")
        choose_file(tmp_path / "flow.html")
        command("ExportFlow")
        pause(), messages()
    finally:
        App.Units.setSchema(schema)
    assert "400.00" in (tmp_path / "flow.html").read_text(encoding="utf-8")


def test_the_losses_of_the_alternatives_follow_the_undo_of_a_flow(doc, flowing):
    before = pr.trades(flowing)
    pr.set_duty(flowing.Nozzles[1], flow=1)
    select(flowing)
    panel = command("Alternatives")
    assert panel.trades != before
    doc.undo()
    assert panel.trades == before


def test_the_panel_shows_no_old_figure_under_an_error_and_recovers(doc, flowing):
    space, panel = pr.make_space(doc=doc), command("Flow")
    assert panel.table.isVisible()
    space.Spec = "no such spec"
    settle()
    assert "no such spec" in panel.problem.text() and not panel.table.isVisible() and not panel.overlay._layers
    space.Spec = ""
    settle()
    assert not panel.problem.isVisible() and panel.table.isVisible() and "colours" in panel.overlay._layers
