from support import driver
from support.driver import cells, command, press, select
from support.jobs import line_job, nozzle
from support.tidiness import box_plant, hall, level_heights, tidied

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.job_import import add_job, box_object
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.gui.panels.base import Panel


def test_one_choice_turns_on_headroom_bundles_and_supports(doc):
    add_job(doc, parse_job(hall()))
    panel = command("Route")
    assert not panel.tidy.isChecked() and doc.Pipeline.Elbows == 0
    panel.tidy.click()
    driver.settle()
    assert max(level_heights(pr.outcome(doc.Pipeline))) > 2099 and "Supports: " in panel.status.text()
    assert (
        doc.Supports.ViewObject.Visibility
        and doc.Supports.Shape.Solids
        and "headroom=2100" in driver.text_of("Python console")
    )
    panel.tidy.click()
    driver.settle()
    assert (doc.Pipeline.Elbows, doc.Supports.Count, doc.Space.Bundle, panel.tidy.isChecked()) == (0, 0, False, False)


def test_another_layout_is_previewed_and_applied(doc):
    add_job(doc, parse_job(tidied(box_plant(1, 3, 3, 20))))
    command("Route")
    press("Other layouts…")
    panel = Panel.current
    assert cells(panel.table)[0][3] == "built" and not panel.apply_button.isEnabled()
    panel.table.selectRow(1)
    press("Apply")
    driver.wait_until(lambda: cells(panel.table)[1][3] == "built")
    assert doc.Supports.Count == int(cells(panel.table)[1][2])
    press("Close")
    select()
    assert cells(command("Alternatives").table)[1][3] == "built"


def test_alternatives_name_the_side_that_each_passes_on(doc):
    ends = nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0))
    add_job(doc, parse_job(line_job(*ends, boxes=[[[1500, -300, -450], [2500, 400, 500]]])))
    pr.route(doc)
    doc.recompute()
    panel = command("Alternatives")
    words = [row[2] for row in cells(panel.table)]
    assert {"higher", "lower", "round another side"} <= set(words) and panel.grade.isHidden()
    assert not doc.mustExecute()
    panel.table.selectRow(words.index("higher"))
    press("Apply")
    driver.wait_until(lambda: max(level_heights(pr.outcome(doc.Pipeline))) > 500)


def test_structure_and_floors_are_picked(doc):
    add_job(doc, parse_job(hall()))
    deck, beam = (
        box_object(doc, "Deck", ((0, 0, -50), (8000, 4000, 0))),
        box_object(doc, "Beam", ((0, 0, 3000), (8000, 200, 3300))),
    )
    select()
    panel = command("Space")
    for name, obj in (("floors", deck), ("structure", beam)):
        select(obj)
        panel.building[name].use.click()
    assert panel.building["floors"].text.text() == "Deck"
    press("OK")
    assert (doc.Space.Floors, doc.Space.Structure, doc.Space.Obstacles) == ([deck], [beam], [])


def test_a_separation_is_added_and_removed_in_rules(doc):
    add_job(doc, parse_job(hall()))
    hot = box_object(doc, "Exhaust", ((3800, 2200, 0), (4200, 2600, 2600)))
    select(doc.Pipeline)
    panel = command("Rules")
    select(hot)
    press("Separation")
    panel.separation.gap.set(650)
    press("Add selected")
    press("OK")
    assert pr.separations(doc.Pipeline) == {hot: 650}
    select(doc.Pipeline)
    command("Rules").separation.table.selectRow(0)
    press("Remove")
    press("OK")
    assert pr.separations(doc.Pipeline) == {}
