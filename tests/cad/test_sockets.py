"""Where a pipe starts in a socket or over lettering, and that it can be routed from there."""

import json

import pytest
from support.ends import drill, flats_at, same_on, turned, vendors
from support.freecad import App, Part
from support.models import V, add, shared_volume
from support.picks import ENDS, FORMS, routed_from

import PipeRouteWorkbench as pr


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
    assert pr.route(doc).complete
    assert min(face.BoundBox.ZMin for face in line.Shape.Faces if face.Surface.TypeId == "Part::GeomCone") > -1e-6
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
