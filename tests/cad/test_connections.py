"""What a pick means: every case as drawn, turned far from the origin, and as loose B-splines."""

import json

import pytest
from support.ends import block, bolted, drill, flats_at, hexagon, rim, same_on, turned, vendors, weld_neck
from support.freecad import App, Part
from support.models import V, Z, add, shared_volume

import PipeRouteWorkbench as pr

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


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("end", ENDS)
def test_every_pick_of_an_end_gives_its_kind_size_and_start(doc, end, form):
    shape, picks, kind, od, wall, start = ENDS[end]
    part, placement = vendors(doc, shape, form)
    names = names_of(shape, picks)
    assert len(names) >= len(picks)
    for name in names:
        nozzle = pr.make_nozzle(part, same_on(part, placement, shape, name))
        assert reading(nozzle, placement) == (kind, (0, 0, start, 0, 0, 1, od, wall)), name


def test_a_bevel_itself_and_faces_that_an_exporter_has_halved(doc):
    pipe = add(doc, "Pipe", ENDS["weld bevel"][0])
    cone = next(f"Face{n}" for n, face in enumerate(pipe.Shape.Faces, 1) if face.Surface.TypeId == "Part::GeomCone")
    halves = add(doc, "Halves", Part.makeCompound([f for f in in_halves(pipe.Shape).Faces if f.BoundBox.YLength > 1]))
    for pick in [(pipe, cone), *((halves, name) for name in flats_at(halves.Shape, 0))]:
        assert reading(pr.make_nozzle(*pick), App.Placement()) == (PIPE, (0, 0, 0, 0, 0, 1, 114.3, 6.02))


@pytest.mark.parametrize("form", FORMS)
def test_a_bolt_hole_means_its_flange_from_either_side(doc, form):
    x = 62.5 / 2**0.5
    shape = bolted(weld_neck(), 4, 125, 18).cut(turned((0, -2), (11, -2), (9, -4), (0, -4)).translated(V(x, -x, 0)))
    part, placement = vendors(doc, shape, form)
    wall = next(f"Face{n}" for n, f in enumerate(shape.Faces, 1) if (f.CenterOfMass - V(x, x, -10.5)).Length < 0.01)
    for name in (rim(shape, 18, -3, x, x), rim(shape, 18, -18, -x, x), rim(shape, 18, -4, x, -x), wall):
        nozzle = pr.make_nozzle(part, same_on(part, placement, shape, name))
        assert reading(nozzle, placement) == (FLANGE, (0, 0, 0, 0, 0, 1, 60.3, 3.91)), name


def test_the_back_of_a_flange_means_its_weld_end_or_on_a_vessel_its_face(doc):
    flange = bolted(weld_neck(), 4, 125, 18)
    loose = pr.make_nozzle(add(doc, "Flange", flange), *flats_at(flange, -18))
    assert reading(loose, App.Placement()) == (PIPE, (0, 0, -45, 0, 0, -1, 60.3, 3.91))
    drum = Part.makeCylinder(300, 900, V(-450, 0, -380), V(1, 0, 0))
    vessel = flange.fuse([drum, drill(60.3, -100, -40)]).cut(drill(52.48, -90, 0)).removeSplitter()
    welded = pr.make_nozzle(add(doc, "Vessel", vessel), *flats_at(vessel, -18))
    assert reading(welded, App.Placement()) == (FLANGE, (0, 0, 0, 0, 0, 1, 60.3, 3.91))


def test_a_flanges_figures_are_kept_and_turn_with_it(doc, tmp_path):
    shape = bolted(weld_neck(), 4, 125, 18)
    part = add(doc, "Flange", shape)
    nozzle = pr.make_nozzle(part, *flats_at(shape, 0))
    part.Placement.Rotation = App.Rotation(Z, 45)
    doc.recompute()
    doc.saveCopy(str(tmp_path / "saved.FCStd"))
    nozzle = App.openDocument(str(tmp_path / "saved.FCStd")).getObject(nozzle.Name)
    names = [
        "FlangeDiameter",
        "FlangeThickness",
        "FlangeBore",
        "RaisedFaceDiameter",
        "RaisedFaceHeight",
        "BoltCircle",
        "BoltHole",
    ]
    assert [getattr(nozzle, name).Value for name in names] == [165, 18, 52.48, 102, 3, 125, 18] and nozzle.Bolts == 4
    assert sorted(map(abs, nozzle.BoltDirection)) == pytest.approx([0, 0, 1], abs=1e-6)


@pytest.mark.parametrize(
    "shape",
    [
        block(drill(11.8, -20, 0)),
        hexagon(41, -20, 0).cut(drill(30.75, -20, 0)),
        turned((5, -14), (7, -14), (7, 0), (5, 0)),
        turned((9, -40), (17, -40), (17, 0), (12.2, 0), (12.2, -14), (9, -14)),
        bolted(drill(173, -18, 0), 6, 140, 14),
    ],
    ids=["threaded port", "threaded nut", "collet or tube", "socket for no pipe", "blind flange of no standard"],
)
def test_a_size_that_the_shape_leaves_open_is_asked_for(doc, shape):
    part, (face,) = add(doc, "Part", shape), flats_at(shape, 0)
    with pytest.raises(pr.InputError, match="does not show a pipe size"):
        pr.make_nozzle(part, face)
    assert tuple(pr.make_nozzle(part, face, "10x1").Position) == pytest.approx((0, 0, 0), abs=1e-6)


@pytest.mark.parametrize("places", [[(0, 0), (35, 0), (70, 0)], [(20, -15), (20, 15), (50, -15), (50, 15)]])
def test_a_manifolds_ports_are_picked_by_their_rims_and_are_alike(doc, places):
    part = add(doc, "Block", block(*(drill(11.8, -20, 0, *place) for place in places)))
    with pytest.raises(pr.InputError, match="has several holes; pick the rim"):
        pr.make_nozzle(part, *flats_at(part.Shape, 0), "10x1")
    for place in places:
        nozzle = pr.make_nozzle(part, rim(part.Shape, 11.8, 0, *place))
        assert (*nozzle.Position, nozzle.OuterDiameter.Value) == pytest.approx((*place, 0, 11.8))
        assert nozzle.EndKind == PORT and "leaves the size open" in nozzle.Note
    pr.set_size(nozzle, "10x1")
    assert nozzle.Note == ""


def test_what_stands_on_a_face_or_is_engraved_in_it_is_no_port(doc):
    part = add(doc, "Box", block(drill(6, -0.5, 0, 70)).fuse(drill(20, 0, 80)))
    nozzle = pr.make_nozzle(part, *flats_at(part.Shape, 0), "DN15")
    assert nozzle.EndKind == "plain face" and 35 < nozzle.Position.x < 38


def routed_from(nozzle, placement):
    far = placement.multVec(V(400, 500, 900))
    line = pr.make_pipeline([nozzle, pr.make_nozzle(at=far, od=nozzle.OuterDiameter.Value)])
    return line, pr.route(nozzle.Document).pipelines[0]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("play", [0, 0.2])
def test_a_pipe_sits_in_its_socket_even_on_a_large_casing(doc, form, play):
    socket = turned((13, -50), (21, -50), (21, 0), (16 + play, 0), (16 + play, -22), (13, -22))
    shape = socket.fuse(drill(3000, -4000, -50))
    part, placement = vendors(doc, shape, form)
    line, result = routed_from(pr.make_nozzle(part, same_on(part, placement, shape, *flats_at(shape, 0))), placement)
    assert line.Status == "Routed" and line.Nozzles[0].SocketDepth.Value == pytest.approx(22, abs=0.01), result.reason
    assert shared_volume(line.Shape, socket.transformed(placement.toMatrix())) < 1e-3 and pr.check(doc) == []


@pytest.mark.parametrize("mouth, bottom, start", [(33.66, 33.27, -14.67), (34.4, 32.9, -14.67), (33.4, 32.3, 0)])
@pytest.mark.parametrize("picked", [0, -22])
def test_a_tapered_socket_grips_its_pipe(doc, mouth, bottom, start, picked):
    socket = turned((13.3, -50), (22, -50), (22, 0), (mouth / 2, 0), (bottom / 2, -22), (13.3, -22))
    line, result = routed_from(pr.make_nozzle(add(doc, "Socket", socket), *flats_at(socket, picked)), App.Placement())
    assert (line.Nozzles[0].OuterDiameter.Value, line.Nozzles[0].Position.z) == pytest.approx((33.4, start), abs=0.01)
    assert line.Status == "Routed" and shared_volume(line.Shape, socket) < 1e-3, result.reason


def test_a_pipe_too_large_for_the_socket_is_blocked_on_its_floor_and_butts_on_its_mouth(doc):
    part = add(doc, "Socket", ENDS["solvent socket"][0])
    line, result = routed_from(pr.make_nozzle(part, *flats_at(part.Shape, -22), od=32.6), App.Placement())
    assert "blocked by Socket" in result.reason
    pr.set_face(line.Nozzles[0], part, *flats_at(part.Shape, 0))
    assert pr.route(doc).complete and line.Nozzles[0].Position.z == 0


def test_a_pin_in_the_socket_still_blocks_and_a_reducer_stays_outside(doc):
    socket = ENDS["solvent socket"][0]
    part = add(doc, "Socket", socket)
    line, _ = routed_from(pr.make_nozzle(part, *flats_at(socket, 0)), App.Placement())
    pr.set_size(line.Nozzles[1], "20x2")
    assert (
        pr.route(doc).complete
        and min(s.BoundBox.ZMin for s in line.Shape.Solids if s.Faces[0].Surface.TypeId == "Part::GeomCone") > -1e-6
    )
    part.Shape = socket.fuse(Part.makeSphere(1, V(16.9, 0, -10)))
    assert "blocked by Socket" in pr.route(doc).pipelines[0].reason


def test_a_socket_in_a_jobs_step_file(doc, tmp_path):
    turned((13, -50), (21, -50), (21, 0), (16, 0), (16, -22), (13, -22)).exportStep(str(tmp_path / "socket.step"))
    ends = [{"at": [0, 0, -22], "direction": [0, 0, 1], "size": "32x3"}, {"at": [500, 0, 400], "size": "32x3"}]
    job = {"obstacles": [{"file": "socket.step"}], "pipelines": [{"name": "Line", "nozzles": ends}]}
    (tmp_path / "job.json").write_text(json.dumps(job))
    assert pr.route_job(pr.read_job(tmp_path / "job.json")).complete


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("height, y, start", [(1, 78, 1), (0.3, 70, 0.3), (1, 95, 0), (6, 78, None)])
def test_a_pipe_starts_over_lettering_with_a_note(doc, form, height, y, start):
    ring = turned((77, -20), (140, -20), (140, 0), (77, 0))
    shape = ring.fuse(Part.makeBox(18, 20, height, V(-9, y, 0)).cut(drill(154, -1, 9))).removeSplitter()
    part, placement = vendors(doc, shape, form)
    nozzle = pr.make_nozzle(part, same_on(part, placement, shape, flats_at(shape, 0)[0]), "DN150")
    line, result = routed_from(nozzle, placement)
    if start is None:
        assert "blocked by Part" in result.reason
    else:
        assert placement.inverse().multVec(nozzle.Position).z == pytest.approx(start, abs=1e-3)
        assert line.Status == "Routed" and any("lettering" in note for note in result.notes) == bool(start)
        assert shared_volume(line.Shape, shape.transformed(placement.toMatrix())) < 1e-3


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
