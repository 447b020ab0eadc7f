"""A face is read again when its shape may have changed, and only then."""

import json
import zipfile

import pytest
from support.ends import drill, flats_at
from support.freecad import App, Part
from support.models import V, X, add, simple_line, vessel
from support.vessel_plant import vessel_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.anchors import marks
from PipeRouteWorkbench.cad.anchors.anchor import anchor
from PipeRouteWorkbench.cad.kinds import NOZZLE, objects_of
from PipeRouteWorkbench.cad.operations.snapshot import take_snapshot


@pytest.fixture
def read_again(monkeypatch):
    """The names of the elements that have been looked for."""
    names, find = [], marks.Marker.found_again
    monkeypatch.setattr(marks.Marker, "found_again", lambda *given: names.append(given[1]) or find(*given))
    return names


def reopened(doc, folder, **shapes):
    """With these objects' shapes replaced in the file, as by a FreeCAD without PipeRoute."""
    doc.saveAs(str(folder / "saved.FCStd"))
    App.closeDocument(doc.Name)
    with zipfile.ZipFile(folder / "saved.FCStd") as old, zipfile.ZipFile(folder / "edited.FCStd", "w") as new:
        index = old.read("Document.xml").decode()
        files = {
            index.split(f'<Object name="{name}"')[1].split('file="')[1].split('"')[0]: shape.exportBrepToString()
            for name, shape in shapes.items()
        }
        for name in old.namelist():
            new.writestr(name, files.get(name) or old.read(name))
    return App.openDocument(str(folder / "edited.FCStd"))


def test_an_unchanged_plant_is_not_read_again_when_it_is_opened(doc, tmp_path, read_again):
    plant = vessel_plant(6, 1)
    before = [figure for own in objects_of(plant, NOZZLE) for figure in (*own.Position, own.BoltCircle.Value)]
    plant = reopened(plant, tmp_path)
    assert not take_snapshot(plant).unusable
    after = [figure for own in objects_of(plant, NOZZLE) for figure in (*own.Position, own.BoltCircle.Value)]
    assert after == pytest.approx(before, abs=1e-9)
    assert read_again == []


def test_a_kept_socket_and_a_kept_flange_are_as_they_were_read(doc, tmp_path, read_again):
    socket = add(doc, "Socket", drill(80, 0, 60).cut([drill(61, 40, 60), drill(52.5, 0, 60)]))
    nozzles = [pr.make_nozzle(socket, *flats_at(socket.Shape, 60)), simple_line(doc).Nozzles[0]]
    read = {own.Name: anchor(own.Equipment, own.Element).connection for own in nozzles}
    assert [(bool(own.recess), bool(own.flange)) for own in read.values()] == [(True, False), (False, True)]
    doc = reopened(doc, tmp_path)
    for name, connection in read.items():
        own = doc.getObject(name)
        kept = anchor(own.Equipment, own.Element, json.loads(own.Anchor)["mark"]).connection
        assert (kept, kept.start_for(60.3)) == (connection, connection.start_for(60.3))
    assert read_again == []


def test_an_edit_made_without_piperoute_is_noticed_although_the_face_is_the_same(doc, tmp_path):
    line = simple_line(doc)
    name, pump, thickness = line.Nozzles[0].Name, line.Nozzles[0].Equipment.Name, line.Nozzles[0].FlangeThickness.Value
    ring = Part.makeCylinder(90, 4, V(132, 0, 0), X).cut(Part.makeCylinder(30.24, 4, V(132, 0, 0), X))
    doc = reopened(doc, tmp_path, **{pump: vessel().cut(ring).removeSplitter()})
    take_snapshot(doc)
    assert doc.getObject(name).FlangeThickness.Value == thickness - 4


def test_a_face_that_was_only_renumbered_gets_its_new_number(doc, tmp_path):
    stubs = [drill(60.3, 0, 100), drill(60.3, 0, 200, 500, 0)]
    pair = add(doc, "Pair", Part.makeCompound(stubs))
    name = pr.make_nozzle(pair, *flats_at(pair.Shape, 100)).Name
    doc = reopened(doc, tmp_path, **{pair.Name: Part.makeCompound(stubs[::-1])})
    take_snapshot(doc)
    assert [doc.getObject(name).Element] == flats_at(doc.getObject(name).Equipment.Shape, 100)


@pytest.mark.parametrize("saved_by", ["a release that kept none", "another release"])
def test_a_face_is_read_again_without_this_releases_reading(doc, tmp_path, read_again, saved_by):
    simple_line(doc)
    doc = reopened(doc, tmp_path)
    line = doc.Pipeline
    stored = json.loads(line.Nozzles[0].Anchor)
    reader, stored["mark"]["reading"]["reader"] = stored["mark"]["reading"]["reader"], "another"
    if saved_by != "another release":
        del stored["mark"]["reading"]
    line.Nozzles[0].Anchor = json.dumps(stored)
    assert take_snapshot(doc).job.pipelines[0].nozzles[0].at == (150, 0, 0) and read_again == [line.Nozzles[0].Element]
    assert json.loads(line.Nozzles[0].Anchor)["mark"]["reading"]["reader"] == reader
