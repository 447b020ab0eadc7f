"""Small FreeCAD models, and OpenCASCADE's own measures of a route."""

import math

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.model.layout import lay_out
from PipeRouteWorkbench.model.parts import Reducer, Tee
from support.freecad import App, Part

V = App.Vector
X, Y, Z = V(1, 0, 0), V(0, 1, 0), V(0, 0, 1)


def add(doc, label, shape, at=(0, 0, 0), axis=Z, angle=0):
    obj = doc.addObject("Part::Feature", "Shape")
    obj.Label, obj.Shape = label, shape
    obj.Placement = App.Placement(V(*at), App.Rotation(axis, angle)).multiply(shape.Placement)
    doc.recompute()
    return obj


def box(doc, label, low, high):
    return add(doc, label, Part.makeBox(*(V(*high) - V(*low)), V(*low)))


def tube(od=60.3, wall=3.91, length=150):
    """Along X from the origin."""
    return Part.makeCylinder(od / 2, length, V(), X).cut(Part.makeCylinder(od / 2 - wall, length, V(), X))


def flange(bore=52.48, outside=165, raised=0):
    """Its bolting face is at x = 150, and looks along X."""
    solid = Part.makeCylinder(outside / 2, 18, V(132, 0, 0), X).fuse(Part.makeCylinder(bore / 2 + 4, 140, V(), X))
    if raised:
        solid = solid.fuse(Part.makeCylinder(bore / 2 + 20, raised, V(150, 0, 0), X))
    circle = outside / 2 - 18
    bolts = [Part.makeCylinder(9, 30, V(125, circle * y, circle * z), X) for y, z in ((1, 0), (0, 1), (-1, 0), (0, -1))]
    return solid.cut([Part.makeCylinder(bore / 2, 200, V(), X), *bolts]).removeSplitter()


def vessel():
    """A block with a flange whose face is at (150, 0, 0)."""
    return Part.makeBox(300, 400, 400, V(-300, -200, -200)).fuse(flange()).removeSplitter()


def face_at(shape, point):
    distances = [(face.CenterOfMass - V(*point)).Length + face.BoundBox.XLength for face in shape.Faces]
    return f"Face{distances.index(min(distances)) + 1}"


FLANGE = face_at(vessel(), (150, 0, 0))


def two_vessels(doc):
    """Facing each other out of line, with a pillar between."""
    box(doc, "Pillar", (900, -100, -500), (1100, 500, 900))
    return add(doc, "Pump", vessel()), add(doc, "Tank", vessel(), (2000, 400, 300), Z, 180)


def simple_line(doc, label="Fuel"):
    pump, tank = two_vessels(doc)
    return pr.make_pipeline([pr.make_nozzle(pump, FLANGE), pr.make_nozzle(tank, FLANGE)], label=label)


def shared_volume(first, second):
    pairs = [(a, b) for a in first.Solids for b in second.Solids if a.BoundBox.intersect(b.BoundBox)]
    return sum(a.common(b).Volume for a, b in pairs)


def gap(first, second):
    return first.distToShape(second)[0]


def predicted_volume(runs):
    """The annulus times the centreline's length; a branch starts at the wall of its run."""
    volume = 0.0
    for part in lay_out(runs).parts:
        area = math.pi * part.wall * (part.od - part.wall)
        if isinstance(part, Reducer):
            area = (area + math.pi * part.small_wall * (part.small_od - part.small_wall)) / 2
        if isinstance(part, Tee):
            volume += math.pi * part.branch_wall * (part.branch_od - part.branch_wall) * (part.length - part.od) / 2
        volume += area * part.length
    return volume
