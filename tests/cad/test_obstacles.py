import pytest
from support.freecad import App, Mesh, Part
from support.models import FLANGE, V, X, Y, Z, add, box, face_at, flange, gap, shared_volume, tube, vessel

import PipeRouteWorkbench as pr

BLOCK = Part.makeBox(200, 600, 600, V(900, -300, -300))


def across(doc, **space):
    """A line along X that goes straight unless something is in the way."""
    nozzles = [pr.make_nozzle(at=(x, 0, 0), direction=(way, 0, 0), size="DN50") for x, way in ((0, 1), (2000, -1))]
    line = pr.make_pipeline(nozzles)
    if space:
        pr.make_space(doc=doc, **space)
    return line, pr.route(doc)


def mesh_of(doc, shape, at=(0, 0, 0)):
    obj = doc.addObject("Mesh::Feature", "Scan")
    points, corners = shape.copy().tessellate(1)
    obj.Mesh = Mesh.Mesh([[points[index] for index in triangle] for triangle in corners])
    obj.Placement.Base = V(*at)
    return obj


def link_to(doc, source, at=(0, 0, 0)):
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement.Base, source.Visibility = source, V(*at), False
    return link


def in_nested_parts(doc):
    outer, inner = doc.addObject("App::Part", "Outer"), doc.addObject("App::Part", "Inner")
    outer.addObject(inner)
    inner.addObject(add(doc, "Block", BLOCK, (0, 0, 4000)))
    outer.Placement.Base, inner.Placement.Base = V(0, 0, -1000), V(0, 0, -3000)


def as_body(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height, body.Placement.Base = 200, 600, 600, V(900, -300, -300)


def as_array(doc, elements, source=None):
    link = link_to(doc, source or add(doc, "Block", BLOCK))
    link.ShowElement, link.ElementCount = elements, 2
    places = [App.Placement(V(0, 0, z), App.Rotation()) for z in (5000, 0)]
    for element, place in zip(link.ElementList if elements else (), places):
        element.Placement = place
    if not elements:
        link.PlacementList = places


def as_scaled_link(doc, scale):
    small = BLOCK.transformGeometry(App.Matrix(1 / scale[0], 0, 0, 0, 0, 1 / scale[1], 0, 0, 0, 0, 1 / scale[2]))
    link_to(doc, add(doc, "Block", small)).ScaleVector = V(*scale)


def in_link_group(doc):
    group = doc.addObject("App::LinkGroup", "Group")
    group.setLink([add(doc, "Block", BLOCK, (0, 3000, 0))])
    group.Placement.Base = V(0, -3000, 0)


WAYS = {
    "solid": lambda doc: add(doc, "Block", BLOCK),
    "open shell": lambda doc: add(doc, "Block", Part.Shell(BLOCK.Faces[:5])),
    "invalid solid": lambda doc: add(doc, "Block", Part.Solid(Part.Shell(BLOCK.Faces[:5]))),
    "loose faces": lambda doc: add(doc, "Block", Part.makeCompound([face.toNurbs() for face in BLOCK.Faces])),
    "mesh": lambda doc: mesh_of(doc, BLOCK.translated(V(0, 0, 700)), (0, 0, -700)),
    "linked mesh": lambda doc: link_to(doc, mesh_of(doc, BLOCK.translated(V(0, 0, 700)), (50, 9000, 0)), (0, 0, -700)),
    "link": lambda doc: link_to(doc, add(doc, "Block", Part.makeBox(200, 600, 600), (0, 9000, 0)), (900, -300, -300)),
    "nested parts": in_nested_parts,
    "link group": in_link_group,
    "body": as_body,
    "array": lambda doc: as_array(doc, True),
    "collapsed array": lambda doc: as_array(doc, False),
    "array of meshes": lambda doc: as_array(doc, False, mesh_of(doc, BLOCK)),
    "scaled link": lambda doc: as_scaled_link(doc, (2, 2, 2)),
    "mirrored link": lambda doc: as_scaled_link(doc, (-1, 1, 3)),
}


@pytest.mark.parametrize("way", WAYS)
def test_an_obstacle_counts_where_it_truly_stands(doc, way):
    WAYS[way](doc)
    line, _ = across(doc)
    assert line.Elbows == 4 and 9.95 < gap(line.Shape, BLOCK) < 60


@pytest.mark.parametrize("as_mesh", [False, True])
@pytest.mark.parametrize(
    "hole", [Part.makeCylinder(50, 20, V(990, 613, 377), X), Part.makeBox(20, 84, 84, V(990, 571, 335))]
)
def test_a_thin_plate_blocks_and_a_hole_in_it_is_found(doc, hole, as_mesh):
    plate = Part.makeBox(2, 6000, 4000, V(1000, -3000, -2000)).cut(hole)
    mesh_of(doc, plate) if as_mesh else add(doc, "Bulkhead", plate)
    line, _ = across(doc, bounds=((-500, -3000, -2000), (2500, 3000, 2000)))
    assert line.Elbows == 6 and gap(line.Shape, plate) > 9.9


def test_a_mesh_whose_hole_has_moved_is_read_again(doc):
    plates = [
        Part.makeBox(2, 6000, 4000, V(1000, -3000, -2000)).cut(Part.makeBox(9, 200, 200, V(995, y, -100)))
        for y in (-100, 400)
    ]
    scan = mesh_of(doc, plates[0])
    line, _ = across(doc)
    assert line.Elbows == 0
    spare = mesh_of(doc, plates[1])
    scan.Mesh = spare.Mesh
    doc.removeObject(spare.Name)
    assert pr.route(doc).complete and gap(line.Shape, plates[1]) > 9.9


def test_curved_equipment_in_ship_coordinates(doc):
    far = V(150_000, -20_000, 9_000)
    drum = add(
        doc, "Котёл", Part.makeSphere(500).fuse(Part.makeCylinder(300, 2000, V(0, -1000, 0), Y)), far + V(1200, 0, 0)
    )
    ends = [add(doc, "泵", vessel(), far), add(doc, "Kühler", vessel(), far + V(2500, 100, 50), V(0, 1, 2), 160)]
    line = pr.make_pipeline([pr.make_nozzle(end, FLANGE) for end in ends])
    assert pr.route(doc).complete and 9.95 < gap(line.Shape, drum.Shape) < 80
    assert all(gap(line.Shape, end.Shape) < 1e-4 and shared_volume(line.Shape, end.Shape) < 1e-3 for end in ends)


@pytest.mark.parametrize("solid", [True, False])
def test_inside_a_hull(doc, solid):
    ribs = [Part.Wire(Part.makeCircle(radius, V(x, 0, 0), X)) for x, radius in ((-6000, 300), (0, 1500), (6000, 300))]
    hull = add(doc, "Hull", Part.makeLoft(ribs, solid))
    line = pr.make_pipeline([pr.make_nozzle(at=at, size="DN50") for at in ((-5000, 0, -400), (500, 900, -900))])
    (outcome,) = pr.route(doc).pipelines
    assert (
        gap(line.Shape, hull.Shape.Shells[0]) > 10 and any("taken as hollow" in note for note in outcome.notes) == solid
    )


def test_a_small_solid_is_a_room_only_if_it_holds_equipment_or_is_marked(doc):
    room = box(doc, "Room", (-500, -900, -900), (2500, 900, 900))
    line, routing = across(doc)
    assert "mark Room as hollow" in routing.pipelines[0].reason
    pr.make_space(hollow=[room])
    assert pr.route(doc).complete
    pr.make_space()
    add(doc, "Block", BLOCK)
    assert pr.route(doc).complete and line.Elbows == 4


def test_a_flipped_nozzle_is_not_routed_through_its_equipment(doc):
    tank = add(doc, "Tank", Part.makeCylinder(400, 2000))
    pr.make_pipeline([pr.make_nozzle(tank, face, "DN50", flip=True) for face in ("Face2", "Face3")])
    assert "points into Tank. Flip the nozzle" in pr.route(doc).pipelines[0].reason


def test_a_nozzle_recessed_in_a_casing(doc):
    casing = Part.makeBox(600, 500, 500, V(-100, -250, -250)).cut(Part.makeCylinder(36, 500, V(20, 0, 0), X))
    pump = add(doc, "Pump", casing.fuse(tube()))
    line = pr.make_pipeline(
        [pr.make_nozzle(pump, face_at(pump.Shape, (150, 0, 0))), pr.make_nozzle(at=(0, 900, 0), size="DN50")]
    )
    assert pr.route(doc).complete and shared_volume(line.Shape, pump.Shape) < 1e-3
    pr.set_size(line.Nozzles[0], "DN80")
    assert "is blocked by Pump" in pr.route(doc).pipelines[0].reason and line.Shape.isNull()


def test_two_lines_on_the_two_sides_of_a_thin_valve(doc):
    valve = add(doc, "Valve", flange().common(Part.makeBox(15, 400, 400, V(135, -200, -200))))
    for x, far in ((135, -900), (150, 1200)):
        pr.make_pipeline(
            [pr.make_nozzle(valve, face_at(valve.Shape, (x, 0, 0))), pr.make_nozzle(at=(far, 500, 0), size="DN50")]
        )
    assert pr.route(doc).complete and gap(doc.Pipeline.Shape, doc.Pipeline001.Shape) == pytest.approx(15)


def test_what_is_left_out_is_said(doc):
    block = add(doc, "Spare", BLOCK)
    block.Visibility = False
    empty = doc.addObject("Part::Feature", "Empty")
    line, routing = across(doc)
    assert line.Elbows == 0 and [note.split()[0] for note in routing.notes] == ["Spare", "Empty"]
    pr.make_space([block])
    assert pr.route(doc).notes == () and line.Elbows == 4
    box(doc, "Crate", (0, 900, 0), (9, 999, 9))
    assert pr.route(doc).notes == (
        "These objects are not obstacles, because they are not on the list of Routing space: Crate.",
    )
    pr.make_space([block, empty])
    with pytest.raises(pr.InputError, match="Empty has no faces"):
        pr.route(doc)
    assert line.Elbows == 4


def test_the_tool_of_a_scripted_cut_does_not_plug_its_hole(doc):
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = add(doc, "Wall", BLOCK), add(doc, "Drill", Part.makeCylinder(100, 400, V(800, 0, 0), X))
    line, routing = across(doc)
    assert line.Elbows == 0 and "Drill is used up in Cut, so it is not an obstacle." in routing.notes


def test_a_nozzles_own_equipment_counts_even_if_it_is_not_listed(doc):
    pump, other = add(doc, "Pump", vessel()), box(doc, "Other", (0, 0, 2000), (9, 9, 2009))
    line = pr.make_pipeline([pr.make_nozzle(pump, FLANGE), pr.make_nozzle(at=(-900, 150, 0), size="DN50")])
    pr.make_space([other])
    assert pr.route(doc).complete and shared_volume(line.Shape, pump.Shape) < 1e-3


def test_keep_out_above_real_equipment_and_a_zone(doc):
    board = add(doc, "Switchboard", Part.makeCylinder(300, 400, V(1000, 0, -900), Z))
    line, _ = across(doc)
    pr.make_keep_out(board, [line], above=True)
    assert pr.out_of_date(doc) == [line] and pr.check(doc)[0].rule == "keep_out"
    assert pr.route(doc).complete and gap(line.Shape, Part.makeCylinder(300, 9000, V(1000, 0, -900), Z)) > 9.95
    pr.make_zone(box(doc, "Rack", (0, 350, -100), (2000, 600, 100)))
    assert pr.route(doc).complete and 380 <= max(point[1] for point in pr.outcome(line).runs[0].points) <= 570


@pytest.mark.parametrize("waypoints", [[], [(1500, 1000, 3596)]])
def test_a_hole_with_little_to_spare_is_found_in_a_large_plate(doc, waypoints):
    deck = Part.makeBox(24000, 7000, 8, V(-12000, -3500, 3592))
    deck = add(doc, "Deck", deck.cut(Part.makeCylinder(65, 100, V(1500, 1000, 3550))))
    ends = [((1500, 300, 820), (0, 0, 1)), ((900, 1400, 5000), (0, 0, -1))]
    nozzles = [pr.make_nozzle(at=at, direction=way, size="DN50", doc=doc) for at, way in ends]
    line = pr.make_pipeline(nozzles, spec="en-pn16", waypoints=waypoints)
    assert pr.route(doc).complete and line.Length.Value < 6000
    assert line.Shape.distToShape(deck.Shape)[0] >= 20


def test_a_whole_bulkhead_in_a_round_hull_is_named_within_the_budget(doc):
    along = V(1, 0, 0)
    add(doc, "Shell", Part.makeCylinder(3500, 24000, V(), along).Faces[0])
    for name, x in (("Transom", 0), ("Bulkhead", 12000), ("Stem", 23992)):
        add(doc, name, Part.makeCylinder(3500, 8, V(x, 0, 0), along))
    ends = [((11500, 600, 0), (0, 0, -1)), ((13500, 600, -600), (0, 0, 1))]
    pr.make_pipeline([pr.make_nozzle(at=at, direction=way, size="DN50", doc=doc) for at, way in ends], spec="en-pn16")
    trace = []
    assert "Bulkhead" in pr.route(doc, trace=trace.append).pipelines[0].reason
    assert sum(float(line.split("; work ")[1].split()[0]) for line in trace) < 60
