import pytest
from support.ends import loose_splines
from support.freecad import App, Part
from support.models import FLANGE, V, X, Z, add, box, face_at, flange, tube, vessel

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.objects.nozzle import outward


def seat(nozzle):
    return pytest.approx((*nozzle.Position, *outward(nozzle), nozzle.OuterDiameter.Value), abs=1e-3)


@pytest.mark.parametrize(
    "shape, front, od, wall",
    [
        (tube(), 150, 60.3, 3.91),
        (tube(48, 4), 150, 48, 4),
        (flange(), 150, 60.3, 3.91),
        (flange(bore=49.22), 150, 60.3, 5.54),
        (flange(bore=115.5, outside=220), 150, 114.3, 6.02),
        (flange(raised=3), 153, 60.3, 3.91),
        (Part.makeCylinder(44.45, 150, V(), X), 150, 88.9, 5.49),
        (loose_splines(flange()), 150, 60.3, 3.91),
    ],
)
def test_centre_axis_and_size_from_a_face(doc, shape, front, od, wall):
    nozzle = pr.make_nozzle(add(doc, "Part", shape, (150_000, 20, 30), Z, 90), face_at(shape, (150, 0, 0)))
    assert seat(nozzle) == (150_000, 20 + front, 30, 0, 1, 0, od) and nozzle.Wall.Value == pytest.approx(wall)


def test_from_either_edge_of_a_pipe_end_or_a_bare_circle(doc):
    pipe = add(doc, "Pipe", tube())
    for number, edge in enumerate(pipe.Shape.Edges, 1):
        if edge.isClosed():
            x = edge.CenterOfMass.x
            assert seat(pr.make_nozzle(pipe, f"Edge{number}")) == (x, 0, 0, 1 if x > 1 else -1, 0, 0, 60.3)
    assert pr.make_nozzle(add(doc, "Circle", Part.makeCircle(20)), "Edge1").OuterDiameter.Value == 40


def test_any_flat_face_with_a_size(doc):
    block = box(doc, "Block", (0, 0, 0), (100, 200, 300))
    assert seat(pr.make_nozzle(block, "Face1", '2"', flip=True)) == (0, 100, 150, 1, 0, 0, 60.3)


@pytest.mark.parametrize(
    "element, cause",
    [
        ("Face2", "Face2 of Drum does not show|is curved"),
        ("Face1", "Face1 of Drum is curved"),
        ("Face9", "does not exist"),
        ("Edge2", "neither a flat face nor"),
    ],
)
def test_a_wrong_pick_names_the_object_and_adds_nothing(doc, element, cause):
    drum = add(doc, "Drum", Part.makeCylinder(100, 300, V(), Z, 180 if element == "Face2" else 360))
    with pytest.raises(pr.InputError, match=cause):
        pr.make_nozzle(drum, element)
    assert doc.Objects == [drum]


def test_through_parts_links_and_bodies(doc):
    skid, tank = doc.addObject("App::Part", "Skid"), add(doc, "Tank", vessel(), (0, 100, 0))
    skid.addObject(tank)
    skid.Placement = App.Placement(V(1000, 0, 0), App.Rotation(Z, 90))
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = skid, App.Placement(V(0, 0, 900), App.Rotation())
    body = doc.addObject("PartDesign::Body", "Body")
    stub = body.newObject("PartDesign::AdditiveCylinder", "Stub")
    stub.Radius, stub.Height, body.Placement.Base = 30.15, 100, V(5, 6, 7)
    doc.recompute()
    by_path, by_child = pr.make_nozzle(skid, f"{tank.Name}.{FLANGE}"), pr.make_nozzle(tank, FLANGE)
    assert seat(by_path) == (900, 150, 0, 0, 1, 0, 60.3) == seat(by_child)
    assert seat(pr.make_nozzle(link, f"{tank.Name}.{FLANGE}")) == (150, 100, 900, 1, 0, 0, 60.3)
    top = next(f"Face{n}" for n, face in enumerate(stub.Shape.Faces, 1) if face.CenterOfMass.z > 99)
    assert seat(pr.make_nozzle(body, f"Stub.{top}")) == (5, 6, 107, 0, 0, 1, 60.3) == seat(pr.make_nozzle(body, top))
    skid.Placement.Base += V(0, 0, 50)
    doc.recompute()
    assert by_path.Position.z == by_child.Position.z == pytest.approx(50)


@pytest.mark.parametrize(
    "scale, expected",
    [
        ((-1, 1, 1), (-150, 0, 0, -1, 0, 0, 48)),
        ((2, 2, 2), (300, 0, 0, 1, 0, 0, 96)),
        ((-1, -1, -1), (-150, 0, 0, -1, 0, 0, 48)),
    ],
)
def test_on_mirrored_and_scaled_links(doc, scale, expected):
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.ScaleVector = add(doc, "Pipe", tube(48, 4)), V(*scale)
    doc.recompute()
    assert seat(pr.make_nozzle(link, face_at(tube(48, 4), (150, 0, 0)))) == expected


def two_stubs(first=0, second=300, length=150):
    return [tube(length=length).translated(V(0, y, 0)) for y in (first, second) if y is not None]


@pytest.mark.parametrize(
    "edited, place",
    [
        ([Part.makeBox(9, 9, 9, V(0, -99, 0)), *two_stubs()[::-1]], (150, 0, 0)),
        (two_stubs(length=200), (200, 0, 0)),
        (two_stubs(-120)[::-1], (150, -120, 0)),
        (two_stubs(None), None),
        (two_stubs(900, 500), None),
    ],
    ids=["renumbered", "lengthened", "moved", "removed", "rearranged"],
)
def test_an_edited_face_is_found_again_or_flagged_never_swapped(doc, edited, place):
    part = add(doc, "Header", Part.makeCompound(two_stubs()))
    nozzle = pr.make_nozzle(part, face_at(part.Shape, (150, 0, 0)))
    line = pr.make_pipeline([nozzle, pr.make_nozzle(at=(900, -600, 0), size="DN50")])
    part.Shape = Part.makeCompound(edited)
    doc.recompute()
    if place:
        assert seat(nozzle) == (*place, 1, 0, 0, 60.3) and not nozzle.Problem
    else:
        assert "pick the face again" in nozzle.Problem == pr.route(doc).pipelines[0].reason
        pr.set_face(nozzle, part, face_at(part.Shape, (150, 400, 0)))
    assert pr.route(doc).complete and line.Status == "Routed"


def test_a_detected_size_follows_the_face_and_a_chosen_one_stays(doc):
    stub = doc.addObject("Part::Cylinder", "Stub")
    stub.Radius = 30.15
    doc.recompute()
    detected, chosen = pr.make_nozzle(stub, "Face2"), pr.make_nozzle(stub, "Face3", "DN25")
    stub.Radius = 44.45
    doc.recompute()
    assert (detected.OuterDiameter.Value, chosen.OuterDiameter.Value) == (88.9, 33.4)


def test_quetzal_ports(doc):
    """An object with Quetzal's properties: a reducer, whose second port has a size of its own."""
    part = doc.addObject("Part::FeaturePython", "Reduct")
    part.Shape, part.Placement = Part.makeCone(44.45, 30.15, 89), App.Placement(V(10, 0, 0), App.Rotation(X, 90))
    values = {"PType": "Reduct", "PSize": "DN80", "Ports": [V(), V(0, 0, 89)], "PortDirections": [-Z, Z]}
    for name, value in {**values, "OD": 88.9, "thk": 5.49, "OD2": 60.3, "thk2": 3.91}.items():
        kind = {str: "String", list: "VectorList", float: "Length"}[type(value)]
        setattr(part.addProperty(f"App::Property{kind}", name), name, value)
    assert seat(pr.make_nozzle(part, "Port1")) == (10, 0, 0, 0, 1, 0, 88.9)
    picked = pr.make_nozzle(part, "Face2")
    assert seat(picked) == (10, -89, 0, 0, -1, 0, 60.3) and picked.Element == "Port2"


@pytest.mark.parametrize("inside_out", [False, True])
def test_the_faces_of_a_solid_with_hundreds_of_faces_look_outward(doc, inside_out):
    teeth = [V(20 * tooth + x, y, 0) for tooth in range(80) for x, y in ((0, 100), (10, 100), (10, 20), (20, 20))]
    comb = Part.Face(Part.makePolygon([V(), *teeth, V(1600, 0, 0), V()])).extrude(V(0, 0, 50))
    crate = Part.makeBox(50, 500, 500, V(2000, -200, -200))
    part = add(doc, "Comb", Part.makeCompound([comb.reversed() if inside_out else comb, crate]))
    for number in (1, 2, 3, 4, 5, 163, 165, 322):
        nozzle = pr.make_nozzle(part, f"Face{number}", od=6)
        assert [comb.isInside(nozzle.Position + nozzle.Direction * step, 1e-4, False) for step in (1, -1)] == [0, 1]
