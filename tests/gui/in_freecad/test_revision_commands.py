import pytest
from support.driver import (
    cells,
    choose_file,
    command,
    find_button,
    mentioned,
    pause,
    press,
    select,
    settle,
    text_of,
)
from support.freecad import App
from support.models import box
from support.revised import move
from support.specified import flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.gui.editing import edit
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.scene.insulation import INSULATION


@pytest.fixture
def line(doc):
    """With a detour round a crate that is gone."""
    made = flanged_line(doc, spec="asme-150", spool_length=2000, bend_cost=300)
    crate = box(doc, "Crate", (1200, -500, -400), (1800, 1400, 400))
    assert pr.route(doc).complete
    doc.removeObject(crate.Name)
    doc.recompute()
    select()
    return made


def test_route_keeps_the_pipe_and_route_afresh_says_what_it_saves_before_it_replaces_that(doc, line):
    runs = pr.outcome(line).runs
    panel = command("Route")
    assert cells(panel.table)[0][1].startswith("Kept; ") and "keep=True" in text_of("Python console")
    press("Route afresh")
    settle()
    assert "would save" in panel.status.text() and "Spools that would be replaced" in panel.status.text()
    press("Close")
    assert pr.outcome(line).runs == runs
    steps = doc.UndoCount
    command("RouteAfresh")
    press("Replace the routes")
    settle()
    assert line.Elbows == 2 and doc.UndoCount == steps + 1
    assert command("RouteAfresh").table.isVisible()  # there is nothing to ask if nothing would change


def test_an_answer_that_comes_after_a_change_builds_nothing(doc, line):
    runs, panel = pr.outcome(line).runs, command("RouteAfresh")
    box(doc, "Crate", (1200, -500, -400), (1800, 1400, 400))
    press("Replace the routes")
    settle()
    assert "The model changed" in panel.problem.text() and pr.outcome(line).runs == runs


def ok():
    press("OK")
    pause(0.2)
    settle()


def test_ok_in_a_panel_brings_its_line_up_to_date_on_the_same_way(doc, line):
    corners = line.Elbows
    edit(line)
    Panel.current.line.schedule.setCurrentText("80")
    ok()
    assert (line.Status, line.Elbows, pr.outcome(line).runs[0].wall) == ("Routed", corners, 5.54)
    panel = command("Rules")
    panel.fields["insulation"].length.set(30)
    ok()
    assert (line.Status, line.Elbows, pr.check(doc)) == ("Routed", corners, [])


def test_design_data_are_typed_in_the_pipelines_panel(line):
    edit(line)
    fields = Panel.current.design.fields
    fields["service"].setText("Fuel oil")
    fields["design_pressure"].setText("6")
    ok()
    assert pr.design(line)[:2] == ("Fuel oil", "6 bar") and line.Status == "Routed" and Panel.current is None


def test_an_issue_a_change_and_a_second_issue(doc, line):
    panel = command("Revisions")
    panel.note.setText("For construction")
    press("Issue revision A")
    settle()
    assert (
        cells(panel.history)[0][::2] == ["A", "For construction"] and "No pipeline has changed" in panel.status.text()
    )
    move(doc.getObjectsByLabel("Pump")[0], (-150, 0, 0))
    pause(0.6)
    assert "out of date: 1" in panel.status.text()
    command("Reroute")
    panel = command("Revisions")
    (spool, pipe) = cells(panel.table)
    assert spool[1] == "Changed" and pipe == ["Fuel: Pipe", "+150 mm"] and "changed" in panel.overlay._layers
    panel.table.selectRow(0)
    assert "other parts or lengths" in panel.detail.text()
    press("Issue revision B")
    settle()
    assert [row[0] for row in cells(panel.history)] == ["A", "B"] and not panel.table.isVisible()
    press("Close")
    select(doc.Revisions)
    App.Gui.runCommand("Std_Delete")
    assert len(pr.revisions(doc)) == 2


def test_a_title_block_is_chosen_and_the_package_has_its_pdf(doc, line, tmp_path):
    (tmp_path / "block.svg").write_text(
        '<svg viewBox="0 0 90 30"><text x="2" y="9" font-size="5">Yard: {name}</text></svg>'
    )
    command("Revisions")
    choose_file(tmp_path / "block.svg")
    press("Choose…")
    settle()
    assert find_button("Use the usual").isEnabled()
    choose_file(tmp_path)
    command("Package")
    assert "Yard: Fuel" in (tmp_path / "isometrics" / "Fuel.svg").read_text()
    assert (tmp_path / "isometrics.pdf").read_bytes().count(b"/Type /Page\n") == 1 + len(pr.spools(line))


def test_insulation_is_shown_and_follows_the_pipe(doc, line):
    def reach():
        settle()
        points = INSULATION.nodes[doc.Name].getChild(0).getChild(3).point.getValues()
        return min(point[0] for point in points), max(point[2] for point in points if point[0] < 30)

    command("Insulation")
    assert "No routed pipeline has insulation" in mentioned() and doc.Name not in INSULATION.nodes
    pr.set_rules(line, insulation=40)
    command("Insulation")
    assert reach()[1] == pytest.approx(60.3 / 2 + 40, abs=2)
    before = reach()[0]
    move(doc.getObjectsByLabel("Pump")[0], (-150, 0, 0))
    pr.route(doc, keep=True)
    assert reach()[0] == pytest.approx(before - 150, abs=0.1)
    command("Insulation")
    assert doc.Name not in INSULATION.nodes
