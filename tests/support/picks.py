"""Ends of every kind, picking their faces, and what was read from them."""

import pytest

import PipeRouteWorkbench as pr
from support.ends import block, bolted, drill, flats_at, hexagon, rim, turned, weld_neck
from support.freecad import Part
from support.models import V, Z

FORMS = ["as drawn", "turned and far", "loose splines"]
PIPE, FLANGE, SOCKET, PORT = "pipe end", "flange", "socket", "port"


def chamfered_nut(tube, flats):
    cone = turned((0, 0), (flats / 2, 0), (flats, -flats / 3), (flats, -15), (0, -15))
    return hexagon(flats, -15, 0).common(cone).cut(drill(tube + 0.1, -15, 0))


def on_a_wall(stub):
    return Part.makeBox(400, 300, 10, V(-120, -150, -110)).fuse(stub).removeSplitter()


def in_halves(shape):
    return Part.makeCompound(shape.generalFuse([Part.makePlane(900, 900, V(-450, 0, -450), V(0, 1, 0))])[0].Solids)


# The shape, the heights of the faces and the (diameter, height) of the rims that mean its end, and what that is.
ENDS = {
    "weld bevel": (
        turned((51.13, -100), (57.15, -100), (57.15, -3.4), (52.73, 0), (51.13, 0)),
        [0, (114.3, -3.4), (105.46, 0), (102.26, 0)], PIPE, 114.3, 6.02, 0,
    ),
    "bevel to a knife edge": (
        turned((38.96, -100), (44.45, -100), (44.45, -4), (38.96, 0)), [(88.9, -4), (77.92, 0)], PIPE, 88.9, 5.49, 0,
    ),
    "compound bevel": (
        turned((86.55, -200), (109.55, -200), (109.55, -15), (106, -14), (88.15, 0), (86.55, 0)),
        [0, (219.1, -15)], PIPE, 219.1, 23, 0,
    ),
    "chamfered in and out, to another standard size": (
        turned((33.05, -100), (38.05, -100), (38.05, -1.55), (36.5, 0), (34.05, 0), (33.05, -1)),
        [0, (66.1, -1), (76.1, -1.55)], PIPE, 76.1, 5, 0,
    ),
    "taper thread": (
        turned((13.32, -100), (16.7, -100), (16.7, -17), (16.17, 0), (13.32, 0)), [0, (33.4, -17)], PIPE, 33.4, 3.38, 0,
    ),
    "chamfered taper thread on a hexagon": (
        turned((7.88, -40), (10.65, -40), (10.75, -15), (10.28, -1), (9.28, 0), (7.88, 0))
        .fuse(hexagon(27, -25, -15).cut(drill(15.76, -30, 0))),
        [0], PIPE, 21.3, 2.77, 0,
    ),
    "swaged end": (turned((26.24, -100), (30.15, -100), (30.15, -9), (28.5, 0), (26.24, 0)), [0], PIPE, 60.3, 3.91, 0),
    "small end of a reducer": (
        turned((38.96, -89), (44.45, -89), (30.15, 0), (26.24, 0)), [0, (60.3, 0)], PIPE, 60.3, 3.91, 0,
    ),
    "bevelled stub on a wall": (
        on_a_wall(turned((26.24, -100), (30.15, -100), (30.15, -2), (27.84, 0), (26.24, 0))),
        [0, (60.3, -100)], PIPE, 60.3, 3.91, 0,
    ),
    "double extra strong": (turned((7.61, -100), (16.7, -100), (16.7, 0), (7.61, 0)), [0], PIPE, 33.4, 9.09, 0),
    "pipe in no catalogue": (turned((25, -150), (28.5, -150), (28.5, -2), (26.5, 0), (25, 0)), [0], PIPE, 57, 3.5, 0),
    "hydraulic tube": (turned((4, -100), (6, -100), (6, 0), (4, 0)), [0], PIPE, 12, 2, 0),
    "chamfered bar": (turned((0, -100), (30.15, -100), (30.15, -2), (28.15, 0), (0, 0)), [0], PIPE, 60.3, 3.91, 0),
    "weld-neck flange": (
        bolted(weld_neck(), 4, 125, 18), [0, -3, (165, -3), (102, 0), (102, -3), (52.48, 0)], FLANGE, 60.3, 3.91, 0,
    ),
    "flange without holes": (weld_neck(102.26, 114.3, 220, 158), [0, -3, (220, -3)], FLANGE, 114.3, 6.02, 0),
    "large flange without holes": (weld_neck(303.18, 323.8, 460, 378), [0, -3], FLANGE, 323.8, 10.31, 0),
    "flange on an EN pipe": (bolted(weld_neck(70.3, 76.1, 185, 122), 8, 145, 18), [0], FLANGE, 76.1, 2.9, 0),
    "flange on schedule 160": (weld_neck(42.82), [0], FLANGE, 60.3, 8.74, 0),
    "slip-on flange with the bore of a larger pipe": (
        bolted(turned((38.95, 0), (92.5, 0), (92.5, -20), (38.95, -20)), 8, 145, 18), [0], FLANGE, 73, 5.16, 0,
    ),
    "slip-on flange without holes": (
        turned((11.25, 0), (47.5, 0), (47.5, -14), (11.25, -14)), [0], FLANGE, 21.3, 2.77, 0,
    ),
    "weld socket that a copper tube would fit too": (
        turned((7.9, -30), (16, -30), (16, 0), (11.05, 0), (11.05, -10), (7.9, -10)), [0], SOCKET, 21.3, 2.77, -10,
    ),
    "round nut": (turned((7.5, 0), (13, 0), (13, -15), (7.5, -15)), [0], PORT, 15, 1.5, 0),
    "J preparation": (
        turned((40, -100), (57.15, -100), (57.15, -12), (47, -8), (44, -5), (42, -2), (42, 0), (40, 0)),
        [0], PIPE, 114.3, 17.15, 0,
    ),
    "bolt holes that notch the raised face": (
        bolted(weld_neck(), 4, 116, 18).rotated(V(), Z, 45), [0, -3], FLANGE, 60.3, 3.91, 0,
    ),
    "oval flange": (
        Part.Face(Part.Wire(Part.Ellipse(V(), 50, 30).toShape())).extrude(Z * -12)
        .cut([drill(26.64, -20, 1), drill(11, -20, 1, 38), drill(11, -20, 1, -38)]),
        [0, (11, 0, 38)], FLANGE, 33.4, 3.38, 0,
    ),
    "hub of a socket-weld flange": (
        bolted(
            turned((13.3, -18), (54, -18), (54, -5), (25, -5), (25, 0), (17.2, 0), (17.2, -13), (13.3, -13)), 4, 79, 16
        ),
        [0], SOCKET, 33.4, 3.38, -13,
    ),
    "low hub of a class 150 socket-weld flange": (
        bolted(
            turned((26.3, -24), (76.2, -24), (76.2, -6.5), (38.9, -6.5), (38.9, 0), (31, 0), (31, -17.5),
            (26.3, -17.5)),
            4, 120.6, 19,
        ),
        [0, -17.5], SOCKET, 60.3, 3.91, -17.5,
    ),
    "lined wafer valve": (turned((72, 0), (97.5, 0), (97.5, -56), (72, -56)), [0], FLANGE, 168.3, 7.11, 0),
    "ring-joint flange": (
        turned((26.24, 0), (35, 0), (37, -8), (45, -8), (47, 0), (54, 0), (54, -8), (82.5, -8), (82.5, -30),
        (26.24, -30)),
        [0, -8], FLANGE, 60.3, 3.91, 0,
    ),
    "reduced bore": (bolted(turned((19, 0), (82.5, 0), (82.5, -18), (19, -18)), 4, 125, 18),
        [0], FLANGE, 60.3, 3.91, 0),
    "blind flange": (bolted(drill(165, -18, 0), 4, 125, 18), [0], FLANGE, 60.3, 3.91, 0),
    "flange without a bore": (
        turned((0, 0), (100, 0), (100, -20), (44.45, -20), (44.45, -150), (0, -150)), [0], FLANGE, 88.9, 5.49, 0,
    ),
    "square flange": (
        bolted(Part.makeBox(110, 110, 15, V(-55, -55, -15)).cut(drill(40, -15, 0)), 4, 110, 14),
        [0], FLANGE, 48.3, 3.68, 0,
    ),
    "wafer valve": (turned((25, 0), (51, 0), (51, -43), (25, -43)), [0, (50, 0)], FLANGE, 60.3, 3.91, 0),
    "large wafer valve": (turned((100, 0), (134, 0), (134, -60), (100, -60)), [0], FLANGE, 219.1, 8.18, 0),
    "wafer valve as wide as a standard pipe": (
        turned((40, 0), (70.65, 0), (70.65, -46), (40, -46)), [0], FLANGE, 88.9, 5.49, 0,
    ),
    "wafer valve with its neck": (
        turned((50, 0), (79, 0), (79, -52), (50, -52)).fuse(Part.makeBox(120, 40, 52, V(70, -20, -52)))
        .removeSplitter(),
        [0], FLANGE, 114.3, 6.02, 0,
    ),
    "solvent socket": (
        turned((13, -50), (21, -50), (21, 0), (16.2, 0), (16.2, -22), (13, -22)),
        [0, -22, (42, 0), (32.4, -22)], SOCKET, 32, 3, -22,
    ),
    "weld socket with a lead-in": (
        turned((13.3, -35), (23, -35), (23, 0), (18, 0), (17, -1), (17, -13), (13.3, -13)),
        [0, -13], SOCKET, 33.4, 3.38, -13,
    ),
    "push-in fitting": (
        turned((2, -25), (6, -25), (6, -3), (4, -3), (4, -1), (5, -1), (5, 0), (3.05, 0), (3.05, -8), (4.2, -8),
        (4.2, -10), (3.05, -10), (3.05, -15), (2, -15)),
        [0], SOCKET, 6, 1, -15,
    ),
    "compression nut": (hexagon(19, -15, 0).cut(drill(10, -15, 0)), [0, (10, 0)], PORT, 10, 1, 0),
    "chamfered nut": (chamfered_nut(16, 27), [0, (16.1, 0)], PORT, 16, 1.5, 0),
    "nut for inch tube": (chamfered_nut(6.35, 14), [0], PORT, 6.35, 1, 0),
    "countersunk port": (block(turned((0, 0), (7, 0), (6, -1), (6, -20), (0, -23))),
        [0, (14, 0), (12, -1)], PORT, 12, 1, 0),
    "hole in a tank's wall": (
        Part.makeBox(900, 700, 8, V(-200, -350, -8)).cut(drill(52.48, -9, 0)), [0], PORT, 60.3, 3.91, 0,
    ),
}  # fmt: skip


def reading(nozzle, placement):
    back = placement.inverse()
    where = (*back.multVec(nozzle.Position), *back.Rotation.multVec(nozzle.Direction))
    return nozzle.EndKind, pytest.approx((*where, nozzle.OuterDiameter.Value, nozzle.Wall.Value), abs=0.011)


def names_of(shape, picks):
    return [
        name for pick in picks for name in ([rim(shape, *pick)] if isinstance(pick, tuple) else flats_at(shape, pick))
    ]


def routed_from(nozzle, placement):
    far = placement.multVec(V(400, 500, 900))
    line = pr.make_pipeline([nozzle, pr.make_nozzle(at=far, od=nozzle.OuterDiameter.Value)])
    return line, pr.route(nozzle.Document).pipelines[0]
