"""What a pick means: every case as drawn, turned far from the origin, and as loose B-splines."""

import pytest
from support.ends import block, bolted, drill, flats_at, hexagon, rim, same_on, turned, vendors, weld_neck
from support.freecad import App, Part
from support.models import V, Z, add
from support.picks import (
    ENDS,
    FLANGE,
    FORMS,
    PIPE,
    PORT,
    in_halves,
    names_of,
    reading,
)

import PipeRouteWorkbench as pr


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("end", ENDS)
@pytest.mark.slow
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
        assert nozzle.EndKind == PORT and "does not show the size" in nozzle.Note
    pr.set_size(nozzle, "10x1")
    assert nozzle.Note == ""


def test_what_stands_on_a_face_or_is_engraved_in_it_is_no_port(doc):
    part = add(doc, "Box", block(drill(6, -0.5, 0, 70)).fuse(drill(20, 0, 80)))
    nozzle = pr.make_nozzle(part, *flats_at(part.Shape, 0), "DN15")
    assert nozzle.EndKind == "plain face" and 35 < nozzle.Position.x < 38
