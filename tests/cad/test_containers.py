"""Pipelines and their equipment in an App::Part, behind a Link, and on a building's level."""

import pytest
from support.freecad import App, Part
from support.models import V, Z, box, gap, shown, simple_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.objects.nozzle import pin_nozzle
from PipeRouteWorkbench.cad.upkeep import observer


def skid_with_line(doc):
    line, skid = simple_line(doc), doc.addObject("App::Part", "Skid")
    skid.addObjects([obj for obj in doc.Objects if obj.TypeId == "Part::Feature"])
    skid.Placement = App.Placement(V(500, 0, 70), App.Rotation(Z, 90))
    doc.recompute()
    return skid, line


def touches_its_equipment(line):
    return all(gap(shown(line), shown(own.Equipment)) < 1e-6 for own in line.Nozzles)


@pytest.mark.parametrize("routed_first", [True, False])
def test_a_pipeline_in_a_placed_part_is_shown_at_its_nozzles_and_moves_with_it(doc, tmp_path, routed_first):
    skid, line = skid_with_line(doc)
    wires = pr.make_centreline(line) if routed_first and pr.route(doc) else []
    skid.addObjects([line, line.Nozzles[0]])
    doc.recompute()
    wires = wires or (pr.route(doc) and pr.make_centreline(line))
    assert line.Status == "Routed" and touches_its_equipment(line) and pr.check(doc) == []
    assert gap(shown(line.Nozzles[0]), Part.Vertex(line.Nozzles[0].Position)) < 1e-6

    skid.Placement = App.Placement(V(-3000, 200, 0), App.Rotation(Z, 30))
    doc.recompute()
    assert (line.Status, line.Locked) == ("Routed", False) and touches_its_equipment(line) and pr.check(doc) == []
    start = pr.outcome(line).runs[0].points[0]
    assert min((own.Position - V(*start)).Length for own in line.Nozzles) < 1e-6
    assert gap(shown(wires[0]), Part.Vertex(*start)) < 1e-6
    pr.export_step(tmp_path / "pipes.step", doc)
    assert (
        Part.read(str(tmp_path / "pipes.step")).Solids[0].CenterOfMass - shown(line).Solids[0].CenterOfMass
    ).Length < 1e-3

    skid.removeObject(line)
    doc.recompute()
    assert (line.Status, line.Locked) == ("Routed", False) and touches_its_equipment(line)
    assert pr.route(doc).complete and touches_its_equipment(line) and not line.Locked


def test_equipment_that_leaves_a_placed_part_takes_its_nozzle_along(doc):
    skid, line = skid_with_line(doc)
    pr.route(doc)
    skid.removeObject(line.Nozzles[0].Equipment)
    doc.recompute()
    assert (tuple(line.Nozzles[0].Position), line.Status) == (pytest.approx((150, 0, 0)), "Out of date")


def test_a_skid_that_carries_its_pipe_into_something_is_out_of_date(doc):
    skid, line = skid_with_line(doc)
    skid.addObject(line)
    other = pr.make_pipeline(
        [pr.make_nozzle(at=(x, 700, 3070), direction=(way, 0, 0), size="DN50") for x, way in ((-900, 1), (1900, -1))]
    )
    pr.route(doc)
    corner = pr.outcome(line).runs[0].points[1]
    skid.Placement.Base += V(0, 700 - corner[1], 3070 - corner[2])
    doc.recompute()
    assert (line.Status, other.Status) == ("Out of date", "Out of date")


def test_a_linked_copy_of_a_skid_brings_its_pipes_as_obstacles(doc):
    skid, line = skid_with_line(doc)
    skid.addObject(line)
    pr.route(doc)
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = skid, App.Placement(V(0, 0, 3000), App.Rotation()).multiply(skid.Placement)
    _, a, b, *_ = (V(*point) + V(0, 0, 3000) for point in pr.outcome(line).runs[0].points)
    across = (b - a).cross(V(0, 1, 0)).normalize()
    ends = [
        pr.make_nozzle(at=(a + b) / 2 + across * (900 * way), direction=across * -way, size="DN25") for way in (1, -1)
    ]
    other = pr.make_pipeline(ends)
    assert pr.route(doc, pipelines=[other]).complete and gap(other.Shape, Part.getShape(link, f"{line.Name}.")) > 9.9
    pr.set_rules(line, bend_radius=1.4)
    pr.route(doc)  # the copy changes only now, after the other was verified
    assert other.Status == "Out of date" and pr.route(doc).complete and pr.out_of_date(doc) == []
    link.Placement = skid.Placement
    assert pr.route(doc).complete


def building(doc):
    import Arch
    import Draft

    # So deep that the pipe passes its end, and stays near it when the level is raised.
    wall = Arch.makeWall(Draft.makeLine(V(3000, 0, -3000), V(3000, 3900, -3000)), width=100, height=5800)
    air = box(doc, "Air", (0, 0, 0), (2900, 4000, 2800))
    level = Arch.makeFloor([wall, Arch.makeSpace([air])])
    site = Arch.makeSite([Arch.makeBuilding([level])])
    doc.recompute()
    ends = [pr.make_nozzle(at=at, direction=(0, 0, 1), size="DN50") for at in ((1000, 1000, 500), (5000, 3000, 500))]
    return site, level, wall, pr.make_pipeline(ends)


@pytest.mark.parametrize("listed", [False, True])
def test_under_a_level_walls_are_obstacles_and_a_space_is_air(doc, listed):
    site, level, wall, line = building(doc)
    pr.make_space([site] if listed else [])
    for _ in range(2):
        routing = pr.route(doc)
        assert routing.complete and routing.notes == () and gap(line.Shape, wall.Shape) > 9.9
        level.addObject(line)
        doc.recompute()
        assert (line.Status, pr.check(doc)) == ("Routed", [])
    level.Placement.Base += V(0, 0, 300)
    doc.recompute()
    assert gap(shown(line), Part.Vertex(1000, 1000, 500)) < 30
    wall.Height = 6500
    doc.recompute()
    assert line.Status == "Out of date"


def test_turning_a_skid_brings_nothing_that_it_carries_nearer_but_what_stays_is_noticed(doc):
    ends = [[((x, y, 0), (way, 0, 0)) for x, way in ((0, 1), (3000, -1))] for y in (0, 400)]
    lines = [pr.make_pipeline([pr.make_nozzle(at=at, direction=way, size="DN50") for at, way in own]) for own in ends]
    crate, skid = box(doc, "Crate", (1400, -500, -100), (1600, -300, 100)), doc.addObject("App::Part", "Skid")
    base = box(doc, "Base", (-100, -100, -100), (0, 500, 100)), box(doc, "End", (3000, -100, -100), (3100, 500, 100))
    skid.addObjects([crate, *base, *lines])
    for own in (own for line in lines for own in line.Nozzles):
        pin_nozzle(own, base[own.Position.x > 0], V())
    pr.route(doc)
    skid.Placement = App.Placement(V(), App.Rotation(Z, 45))
    assert pr.out_of_date(doc) == []
    box(doc, "Post", (650, 650, -500), (750, 750, 500))
    assert pr.out_of_date(doc) == lines[:1] and lines[0].Message == "Post has moved or changed near the pipe."


def test_a_group_may_hold_a_member_that_is_gone(doc):
    """As it does in the middle of an undo, which takes objects out in no fixed order."""
    holder, box = doc.addObject("App::FeaturePython", "Holder"), doc.addObject("Part::Box", "Box")
    holder.addProperty("App::PropertyPythonObject", "Group")
    holder.Group = [None, box]
    observer._changed.clear()
    observer._Observer().slotBeforeChangeObject(holder, "Group")
    assert observer._changed[doc.Name] == {"Box"}
