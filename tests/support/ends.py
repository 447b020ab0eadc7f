"""Pipe ends, flanges, sockets and ports as vendors model them. Each looks along Z."""

import math

from support.freecad import App, Part
from support.models import V, Z, add


def turned(*outline):
    """From corners of radius and height."""
    return Part.Face(Part.makePolygon([V(r, 0, z) for r, z in outline + outline[:1]])).revolve(V(), Z, 360)


def drill(diameter, low, high, x=0, y=0):
    return Part.makeCylinder(diameter / 2, high - low, V(x, y, low))


def bolted(shape, count, circle, hole, low=-200, high=200):
    turns = [2 * math.pi * (n + 0.5) / count for n in range(count)]
    return shape.cut([drill(hole, low, high, circle / 2 * math.cos(t), circle / 2 * math.sin(t)) for t in turns])


def hexagon(flats, low, high):
    corners = [
        V(math.cos(n * math.pi / 3), math.sin(n * math.pi / 3), 0) * (flats / 3**0.5) + Z * low for n in range(7)
    ]
    return Part.Face(Part.makePolygon(corners)).extrude(Z * (high - low))


def block(*holes, size=(120, 60, 40)):
    """Its top is at 0, and its middle off the axis."""
    solid = Part.makeBox(*size, V(-25, -size[1] / 2, -size[2]))
    return solid.cut(list(holes)) if holes else solid


def weld_neck(bore=52.48, od=60.3, outside=165, raised=102):
    """Its raised face is at 0, and its weld end at -45."""
    r = bore / 2
    return turned(
        (r, 0), (raised / 2, 0), (raised / 2, -3), (outside / 2, -3), (outside / 2, -18), (od / 2 + 7, -18),
        (od / 2, -38), (od / 2, -43), (r + 1.6, -45), (r, -45),
    )  # fmt: skip


def loose_splines(shape):
    """As vendors send them: no solid, no planes, and half the normals the wrong way round."""
    faces = [face.toNurbs().Faces[0] for face in shape.Faces]
    return Part.makeCompound([face.reversed() if number % 2 else face for number, face in enumerate(faces)])


def flats_at(shape, z):
    boxes = [face.BoundBox for face in shape.Faces]
    return [f"Face{n}" for n, box in enumerate(boxes, 1) if box.ZLength < 1e-4 and abs(box.ZMin - z) < 1e-4]


def rim(shape, diameter, z, x=0, y=0):
    circles = [
        (n, e.Curve) for n, e in enumerate(shape.Edges, 1) if not e.Degenerated and e.Curve.TypeId == "Part::GeomCircle"
    ]
    return next(
        f"Edge{n}" for n, c in circles if (c.Center - V(x, y, z)).Length < 0.02 and abs(2 * c.Radius - diameter) < 0.02
    )


FAR = App.Placement(V(150_000, -20_000, 9_000), App.Rotation(V(1, 2, 3), 50))


def vendors(doc, shape, form):
    """The object, and the placement that takes the shape's own coordinates to the model's."""
    if form == "as drawn":
        return add(doc, "Part", shape), App.Placement()
    moved = shape.copy()
    moved.transformShape(FAR.toMatrix(), True)
    return add(doc, "Part", loose_splines(moved) if form == "loose splines" else moved), FAR


def same_on(obj, placement, shape, name):
    """The name that an element of the shape has on the vendor's form of it."""
    own = shape.getElement(name)
    size, centre = (own.Area if name[0] == "F" else own.Length), placement.multVec(own.CenterOfMass)
    kin = obj.Shape.Faces if name[0] == "F" else obj.Shape.Edges
    misses = [
        (e.CenterOfMass - centre).Length + abs((e.Area if name[0] == "F" else e.Length) / size - 1)
        if e.Length > 1e-6
        else 1e9
        for e in kin
    ]
    return f"{name[:4]}{misses.index(min(misses)) + 1}"
