"""A separation holds for the object that it was given for, and for both pipelines."""

import shutil
from pathlib import Path

import pytest
from support.freecad import App
from support.models import V, gap

import PipeRouteWorkbench as pr


def straight_line(doc, label, start, end):
    way = (V(*end) - V(*start)).normalize()
    ends = [pr.make_nozzle(at=at, direction=own, size="DN50", doc=doc) for at, own in ((start, way), (end, -way))]
    return pr.make_pipeline(ends, label)


def cube(doc, label, at):
    obj = doc.addObject("Part::Box", "Box")
    obj.Label, obj.Length, obj.Width, obj.Height, obj.Placement.Base = label, 800, 800, 800, V(*at)
    doc.recompute()
    return obj


def named(line):
    return {obj.Label: value for obj, value in pr.separations(line).items()}


@pytest.fixture
def fuel(doc):
    line = straight_line(doc, "Fuel", (0, 0, 0), (9000, 0, 0))
    pr.set_separation(line, cube(doc, "Exhaust", (4000, -1100, -400)), 600)
    return line


@pytest.mark.parametrize("together", [True, False])
def test_it_is_copied_with_its_equipment(doc, fuel, together):
    other = App.newDocument()
    cube(other, "Desk", (0, 5000, 0))
    for objects in [[fuel, doc.Box]] if together else [[doc.Box], [fuel, *fuel.Nozzles]]:
        other.copyObject(objects, together)
    line, exhaust = (other.getObjectsByLabel(label)[0] for label in ("Fuel", "Exhaust"))
    assert named(line) == {"Exhaust": 600} and pr.route(other).complete and gap(line.Shape, exhaust.Shape) > 599.9


def test_a_copy_without_the_equipment_binds_to_no_stranger(doc, fuel):
    other = App.newDocument()
    cube(other, "Desk", (0, 5000, 0))
    other.copyObject([fuel, *fuel.Nozzles], False)
    assert named(other.getObjectsByLabel("Fuel")[0]) == {}


def test_each_of_two_copies_in_one_document_has_its_own_equipment(doc, fuel):
    exhaust = doc.Box
    line, copy = doc.copyObject([fuel, exhaust], True)
    assert (pr.separations(fuel), pr.separations(line)) == ({exhaust: 600}, {copy: 600})


def test_it_does_not_pass_to_an_object_that_takes_the_name_and_comes_back_with_undo(doc, fuel):
    doc.openTransaction("Replace")
    doc.removeObject("Box")
    assert cube(doc, "Desk", (0, 5000, 0)).Name == "Box" and named(fuel) == {}
    doc.commitTransaction()
    doc.undo()
    assert named(fuel) == {"Exhaust": 600}


def test_a_link_is_not_taken_for_what_it_links_to(doc, fuel):
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Label = doc.Box, "Second exhaust"
    pr.set_separation(fuel, link, 300)
    assert named(fuel) == {"Exhaust": 600, "Second exhaust": 300}
    doc.removeObject("Link")
    assert named(fuel) == {"Exhaust": 600}


def test_a_separation_of_release_2_is_kept_through_a_copy(doc, tmp_path):
    old = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-2-outworn.FCStd", tmp_path))
    (line,) = old.getObjectsByLabel("Fuel")
    assert named(line) == {"Exhaust": 600, "Wall": 400} and line.Status == "Routed"
    cube(doc, "Desk", (0, 5000, 0))
    assert named(doc.copyObject([line, old.Box], True)[0])["Exhaust"] == 600


@pytest.mark.parametrize(
    "widen",
    [
        lambda line, other: pr.set_separation(line, other, 300),
        lambda line, other: pr.set_rules(line, clearance=300),
        lambda line, other: pr.set_rules(line, insulation=60),
    ],
)
@pytest.mark.parametrize("first", [0, 1])
def test_both_lines_are_out_of_date_when_one_needs_more_room(doc, widen, first):
    lines = [straight_line(doc, "Fuel", (0, 0, 0), (6000, 0, 0))]
    lines.append(straight_line(doc, "Hot", (3000, -3000, 100), (3000, 3000, 100)))
    line, other = lines[first], lines[1 - first]
    pr.set_separation(line, cube(doc, "Far", (9000, 9000, 0)), 900)  # its widest gap does not change
    assert pr.route(doc).complete
    widen(line, other)
    assert pr.out_of_date(doc) == lines
    with pytest.raises(pr.InputError, match="cannot be exported"):
        pr.make_bom(doc, [other])
    doc.undo()
    assert pr.out_of_date(doc) == []
    widen(line, other)
    assert pr.route(doc, pipelines=[line]).complete and pr.out_of_date(doc) == [] and pr.check(doc) == []
