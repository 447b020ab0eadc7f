import random

import numpy as np
import pytest
from support.freecad import App, Part
from support.models import V, X, Z, flange

from PipeRouteWorkbench.cad.shapes import meshing
from PipeRouteWorkbench.cad.shapes.meshing import forget_solids, loose_faces, meshed
from PipeRouteWorkbench.engine.space.distance import intrusion, triangle_shapes


def dished(middle):
    arc = Part.Arc(V(0, 0, 400), V(*middle), V(800, 0, 0)).toShape()
    return Part.Face(Part.Wire([arc, *Part.makePolygon([V(800, 0, 0), V(), V(0, 0, 400)]).Edges])).revolve(V(), Z, 360)


def lofted():
    return Part.makeLoft(
        [Part.Wire(Part.makeCircle(r, V(x, y, 0), X)) for x, y, r in ((-900, 0, 300), (0, 200, 700), (900, 0, 200))],
        True,
    )


BODIES = {
    "cylinder": lambda: Part.makeCylinder(500, 2000, V(0, 0, -1000)),
    "cone": lambda: Part.makeCone(700, 0, 1500, V(0, 0, -700)),
    "sphere": lambda: Part.makeSphere(700),
    "torus": lambda: Part.makeTorus(700, 300),
    "head with its centre across the axis": lambda: dished((560, 0, 248)),
    "bulging head": lambda: dished((620, 0, 380)),
    "hollow elbow": lambda: Part.makeTorus(300, 100, V(), Z, 0, 360, 70).cut(Part.makeTorus(300, 80)),
    "loft": lofted,
    "filleted block": lambda: (block := Part.makeBox(90, 80, 70)).makeFillet(3, block.Edges),
    "flange": flange,
}


def volume_of(triangles):
    return np.linalg.det(triangles - triangles.mean(axis=(0, 1))).sum() / 6


def points_on(shape, dice):
    points = [point for edge in shape.Edges if not edge.Degenerated for point in edge.discretize(37)]
    for face in shape.Faces:
        u0, u1, v0, v1 = face.ParameterRange
        places = ((dice.uniform(u0, u1), dice.uniform(v0, v1)) for _ in range(300))
        points += [face.valueAt(*place) for place in places if face.isPartOfDomain(*place)]
    return np.array([tuple(point) for point in points])


@pytest.mark.parametrize("how", ["whole", "mirrored", "with a nozzle"])
@pytest.mark.parametrize("name", BODIES)
@pytest.mark.slow
def test_no_point_of_a_shape_is_farther_from_its_triangles_than_is_stated(name, how):
    dice, shape = random.Random(name), BODIES[name]()
    size = shape.BoundBox.DiagonalLength
    nozzle = Part.makeCylinder(size / 25, size / 2, shape.BoundBox.Center + V(size / 9, 0, 0), V(3, 2, 4))
    shape = shape if how == "whole" else shape.mirror(V(), V(1, 1, 0)) if how == "mirrored" else shape.fuse(nozzle)
    shape = Part.makeCompound([shape.transformed(App.Placement(V(9000, 50, 0), V(1, 2, 3), 40).toMatrix())])
    (surface,), rough = meshed(shape)
    points, most = points_on(shape, dice), 4 * surface.deflection
    balls = np.column_stack([points, points, np.full(len(points), most)])
    farthest = most - intrusion(balls, 0.0, triangle_shapes(surface.triangles, 0.0))[:, 0].min()
    assert not rough and surface.closed and surface.deflection / 5 < farthest <= surface.deflection
    assert surface.deflection < 1.7 * max(shape.BoundBox.DiagonalLength / 2000, 0.3)
    assert volume_of(surface.triangles) == pytest.approx(shape.Volume, rel=0.05)  # so all face outwards


def test_a_repeated_part_is_meshed_once_and_stands_in_each_of_its_places():
    forget_solids()
    parts = [flange() for _ in range(3)] + [flange().cut(Part.makeBox(9, 200, 200, V(145, 0, 0)))]
    parts = [Part.Solid(part.Solids[0]) for part in parts]
    for number, part in enumerate(parts):
        part.Placement = App.Placement(V(2000 * number, 0, 0), V(1, 1, number), 50 * number)
    (surface,), _ = meshed(Part.makeCompound(parts))
    assert len(meshing._repeated) == 2
    for number, part in enumerate(parts):
        own = surface.triangles[np.abs(surface.triangles[:, 0, 0] - 2000 * number) < 900]
        corners = np.array([tuple(vertex.Point) for vertex in part.Vertexes])
        assert np.linalg.norm(own.reshape(-1, 1, 3) - corners, axis=2).min(axis=0).max() < 1e-6


def test_flat_faces_with_straight_edges_are_exact():
    (surface,), _ = meshed(Part.makeWedge(0, 0, 0, 10, 10, 900, 700, 500, 40, 40))
    assert surface.deflection == 0


def test_a_face_of_a_solid_is_not_taken_for_loose_when_another_face_has_its_hash():
    """Among so many faces, several share a hash of 31 bits. A loose flange face would block its own nozzle."""
    kinds = [Part.makeBox(1, 1, 1) for _ in range(150)]
    boxes = [kind.transformed(App.Placement(V(2 * x, 0, 0), Z, 0).toMatrix()) for kind in kinds for x in range(1, 120)]
    sheet = Part.makePlane(5, 7)
    assert [face.Area for face in loose_faces(Part.makeCompound([*boxes, sheet]))] == pytest.approx([35])
