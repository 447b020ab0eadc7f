import pytest
from support.freecad import App, Part
from support.models import V, add, box

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.objects.plate import marked_plates
from PipeRouteWorkbench.model.remedies import loosest
from PipeRouteWorkbench.model.rules import RULES


def room(doc):
    pr.make_space(doc=doc, bounds=((-100, -900, -900), (4100, 900, 900)))


def line_across(y=0, far_y=0, **given):
    ends = [((0, y, 0), (1, 0, 0)), ((4000, far_y, 0), (-1, 0, 0))]
    return pr.make_pipeline([pr.make_nozzle(at=at, direction=way, size="DN50") for at, way in ends], **given)


def wall(x=2000, hole=0):
    plate = Part.makeBox(10, 2000, 2000, V(x, -1000, -1000))
    return plate.cut(Part.makeBox(10, hole, 90, V(x, -hole / 2, -45))) if hole else plate


def cured(line, text):
    """Each is one undo step, after which the line is routed."""
    doc = line.Document
    assert not pr.route(doc, pipelines=[line]).complete
    texts, steps = [remedy.text for remedy in pr.remedies(line)], doc.UndoCount
    pr.apply_remedy(line, next(number for number, offer in enumerate(texts) if offer.startswith(text)))
    assert doc.UndoCount == steps + 1
    return pr.route(doc, keep=True).complete and pr.check(doc) == [] and pr.remedies(line) == []


def test_a_smaller_clearance(doc):
    room(doc)
    add(doc, "Wall", wall(hole=90))
    line = line_across(clearance=40)
    assert cured(line, "Set the rule clearance to") and 5 < line.Clearance.Value < 15


def test_a_smaller_clearance_for_the_neighbour_too(doc):
    room(doc)
    add(doc, "Wall", wall(hole=165))
    first, second = line_across(-30, -30, label="First", clearance=14), line_across(300, 300, clearance=14)
    pr.route(doc, pipelines=[first])
    first.Locked = True
    assert not pr.route(doc, pipelines=[second]).complete
    (remedy,) = pr.remedies(second)
    assert remedy.text.endswith("also for First")
    pr.apply_remedy(second, remedy)
    assert first.Clearance == second.Clearance < 14 and pr.route(doc, pipelines=[second]).complete


def test_only_the_plates_in_the_way_are_marked_even_through_a_link(doc):
    room(doc)
    hull = add(doc, "Hull", Part.makeCompound([wall(1500), wall(2500), wall(5000)]))
    unit, link = doc.addObject("App::Part", "Unit"), doc.addObject("App::Link", "Ship")
    unit.addObject(hull)
    link.LinkedObject, unit.Visibility = unit, False
    doc.recompute()
    assert cured(line_across(), "Mark Ship / Hull as")
    assert sum(map(len, marked_plates(doc, []).values())) == 2


def test_a_barred_plate_is_allowed(doc):
    room(doc)
    pr.make_plate(add(doc, "Wall", wall()))
    line = line_across(penetrate=False)
    assert cured(line, "Let it cross Wall")


@pytest.mark.parametrize(
    "given, text",
    [
        ({"bend_radius": 40}, 'Do without the rule "Bend radius"'),
        ({"nozzle_straight": 40}, 'Do without the rule "Straight at nozzles"'),
        ({"insulation": 900}, "Do without the rule insulation"),
    ],
)
def test_a_rule_is_lifted_though_the_space_has_it(doc, given, text):
    room(doc)
    box(doc, "Pillar", (1900, -500, -1000), (2100, 500, 1000))
    pr.set_rules(doc.Space, **given)
    assert cured(line_across(far_y=100), text)


def test_every_rule_that_can_be_blamed_can_be_lifted(doc):
    line = line_across()
    pr.set_rules(line, **{name: loosest(name) for name, entry in RULES.items() if entry.easing})
    assert pr.route(doc).complete


def test_pins_are_released_and_a_remedy_survives_saving(doc, tmp_path):
    line = line_across()
    pr.route(doc)
    pr.move_leg(line, 0, 0, (0, 0, 600))
    box(doc, "Crate", (1500, -200, 400), (2500, 200, 800))
    pr.route(doc)
    doc.saveAs(str(tmp_path / "failed.FCStd"))
    App.closeDocument(doc.Name)
    line = App.openDocument(str(tmp_path / "failed.FCStd")).Pipeline
    assert [remedy.text for remedy in pr.remedies(line)] == ["Release its pins"]
    with pytest.raises(pr.InputError, match="has 1 remedies, so there is no number 1"):
        pr.apply_remedy(line, 1)
    line.Document.UndoMode = 1
    assert cured(line, "Release") and not pr.pins(line)
