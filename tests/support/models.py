"""Small FreeCAD models, and OpenCASCADE's own measures of a route."""

import itertools
import math

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.model.components.reducer import Reducer
from PipeRouteWorkbench.model.components.tee import Tee
from PipeRouteWorkbench.model.network.layout import lay_out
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


def two_ways(doc):
    """Through a hole in a plate is shorter; round its edge takes fewer bends."""
    plate = Part.makeBox(3900, 10, 6000, V(-3000, 1100, -3000))
    add(doc, "Plate", plate.cut(Part.makeBox(100, 50, 100, V(200, 1080, 200))))
    nozzles = [pr.make_nozzle(at=(0, y, 0), direction=(0, sign, 0), size="DN25") for y, sign in ((0, 1), (2300, -1))]
    return pr.make_pipeline(nozzles, "Main")


def far_way_round(doc):
    """A line whose only way is round the far end of a wall, and through the hollow of a drum that stands there."""
    box(doc, "Wall", (450, -1000, -1000), (550, 9000, 1000))
    drum = add(
        doc,
        "Drum",
        Part.makeCylinder(1300, 600, V(200, 9900, 0), X).cut(Part.makeCylinder(400, 600, V(200, 9900, 0), X)),
    )
    pr.make_space(doc=doc, bounds=((-500, -1000, -600), (1500, 10800, 600)))
    return pr.make_pipeline([pr.make_nozzle(at=(x, 0, 0), size="DN25", doc=doc) for x in (0, 1000)]), drum


def shown(obj):
    """Its shape where the 3D view has it."""
    shape = Part.getShape(obj)
    while obj := obj.getParentGeoFeatureGroup():
        shape = shape.transformed(obj.Placement.toMatrix())
    return shape


def shared_volume(first, second):
    pairs = [(a, b) for a in first.Solids for b in second.Solids if a.BoundBox.intersect(b.BoundBox)]
    return sum(a.common(b).Volume for a, b in pairs)


def gap(first, second):
    return first.distToShape(second)[0]


def predicted_volume(runs):
    """What the outside diameters enclose along the centreline, less what the bores do."""
    volume = 0.0
    for part, (sign, walls) in itertools.product(lay_out(runs).parts, [(1, 0), (-1, 1)]):
        radius = other = part.od / 2 - walls * part.wall
        if isinstance(part, Reducer):
            other = part.small_od / 2 - walls * part.small_wall
        volume += sign * math.pi * part.length * (radius**2 + radius * other + other**2) / 3
        if isinstance(part, Tee):  # the branch, in slices, from the run's surface outward
            branch = part.branch_od / 2 - walls * part.branch_wall
            for y in (branch * (n - 499.5) / 500 for n in range(1000)):
                height = math.dist(part.centre, part.outlet) - math.sqrt(radius**2 - y**2)
                volume += sign * height * math.sqrt(branch**2 - y**2) * branch / 250
    return volume
