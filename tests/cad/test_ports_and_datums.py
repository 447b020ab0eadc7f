"""Nozzles on the ports of other add-ons' objects, and on datums."""

import pytest
from support.ends import flats_at, turned, weld_neck
from support.freecad import App, Part
from support.models import V, Z, add
from support.picks import FLANGE, PIPE, SOCKET, reading, routed_from

import PipeRouteWorkbench as pr


def fitting(doc, kind, shape, ports, directions=(), size="DN50", **lengths):
    """An object with the properties of Quetzal's; without directions, of Dodo's."""
    part = add(doc, kind, shape, (300, 0, 0), Z, 90)
    values = {"PType": kind, "PSize": size, "Ports": ports, **({"PortDirections": directions} if directions else {})}
    for name, value in {**values, **lengths}.items():
        setattr(
            part.addProperty(f"App::Property{ {str: 'String', list: 'VectorList'}.get(type(value), 'Length') }", name),
            name,
            value,
        )
    return part


def test_a_port_never_overrides_the_face_that_was_picked(doc):
    part = fitting(doc, "Flange", weld_neck(), [V(), V(0, 0, -3)], [Z, -Z])
    front, back = (pr.make_nozzle(part, *flats_at(weld_neck(), z)) for z in (0, -45))
    assert reading(front, part.Placement) == (FLANGE, (0, 0, 0, 0, 0, 1, 60.3, 3.91)) and front.Element == "Port1"
    assert reading(back, part.Placement) == (PIPE, (0, 0, -45, 0, 0, -1, 60.3, 3.91))


@pytest.mark.parametrize(
    "shape",
    [turned((25, 0), (51, 0), (51, -43), (25, -43)), turned((0, 0), (50.8, 0), (5, -21), (50.8, -43), (0, -43))],
)
def test_a_valves_body_is_not_its_pipe(doc, shape):
    part = fitting(doc, "Valve", shape, [V(), V(0, 0, -43)], OD=shape.BoundBox.XLength, ID=50)
    assert [pr.make_nozzle(part, name).OuterDiameter.Value for name in (*flats_at(shape, 0), "Port2")] == [60.3, 60.3]


def test_a_port_without_a_direction_takes_its_faces(doc):
    ring = Part.Face(
        [Part.Wire(Part.makeCircle(r, V(76, 0, 0), V(0, 1, 0))) for r in (30.16, 27.16)], "Part::FaceMakerBullseye"
    )
    part = fitting(doc, "Elbow", ring.revolve(V(), Z, 90), [V(76, 0, 0), V(0, 76, 0)], OD=60.32, thk=3)
    assert reading(pr.make_nozzle(part, "Port1"), part.Placement) == (PIPE, (76, 0, 0, 0, -1, 0, 60.3, 3))


def test_a_socket_fitting_with_a_port_at_its_shoulder(doc):
    shape = turned((13, -35), (21.7, -35), (21.7, 0), (16.7, 0), (16.7, -22), (13, -22))
    part = fitting(doc, "SocketCoupling", shape, [V(0, 0, -22)], [Z], "DN25", OD=33.4)
    line, _ = routed_from(pr.make_nozzle(part, *flats_at(shape, 0)), part.Placement)
    assert (line.Status, line.Nozzles[0].Element, line.Nozzles[0].EndKind) == ("Routed", "Port1", SOCKET)
    assert line.Nozzles[0].Position.z == pytest.approx(-22)


@pytest.mark.parametrize("kind", ["CoordinateSystem", "Plane", "Line", "Point"])
def test_a_datum_is_a_nozzle_that_follows_its_body(doc, kind):
    body = doc.addObject("PartDesign::Body", "Body")
    body.newObject("PartDesign::AdditiveSphere", "Ball").Radius = 200
    datum = body.newObject(f"PartDesign::{kind}", "Outlet")
    datum.Placement = App.Placement(V(250, 0, 0), App.Rotation(Z, V(1, 0, 0)))
    doc.recompute()
    with pytest.raises(pr.InputError, match="does not show a pipe size"):
        pr.make_nozzle(datum)
    nozzles = [pr.make_nozzle(*pick, size="DN25") for pick in ([datum], [body, "Outlet"], [body, "Outlet."])]
    body.Placement = App.Placement(V(0, 0, 70), App.Rotation(Z, 90))
    doc.recompute()
    for nozzle in nozzles:
        assert (*nozzle.Position, *nozzle.Direction) == pytest.approx((0, 250, 70, 0, int(kind != "Point"), 0))
    assert routed_from(nozzles[0], App.Placement())[0].Status == "Routed"


def test_a_coordinate_system_outside_any_body_and_its_axes(doc):
    has_systems = App.Version()[:2] >= ["1", "1"]
    system = doc.addObject("Part::LocalCoordinateSystem" if has_systems else "App::Placement", "System")
    axes = system.OriginFeatures[:3] if has_systems else []
    nozzles = [pr.make_nozzle(own, size="DN25") for own in (system, *axes)]
    system.Placement = App.Placement(V(1, 2, 3), App.Rotation(V(1, 1, 1), 120))
    doc.recompute()
    for nozzle, way in zip(nozzles, [(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 0, 0)]):
        assert (*nozzle.Position, *nozzle.Direction) == pytest.approx((1, 2, 3, *way))
