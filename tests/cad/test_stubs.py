import math
from pathlib import Path

import pytest
from support.freecad import App, Mesh, Part
from support.models import V, add, box, gap

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.spec_file import shipped_spec
from PipeRouteWorkbench.model.catalogue.shipped import SHIPPED_SPECS


def tank_in(doc):
    tank = doc.addObject("Part::Cylinder", "Tank")
    tank.Radius, tank.Height = 500, 1500
    doc.recompute()
    return tank


def pose(nozzle):
    return pytest.approx((*nozzle.Position, *nozzle.Direction), abs=1e-6)


def drained(doc, **more):
    """A line from the shell of a tank to a floor."""
    tank, floor = tank_in(doc), box(doc, "Floor", (-1000, -1000, -100), (4000, 2000, 0))
    ends = [pr.make_stub(*place, "DN50", **more) for place in ((tank, (503, 0, 900)), (floor, (3000, 700, 0)))]
    return tank, floor, pr.make_pipeline(ends, spec=more.get("flange"))


@pytest.mark.parametrize("flange", [None, "asme-150"])
def test_a_line_runs_from_a_shell_to_the_point_of_a_floor(doc, flange):
    tank, floor, line = drained(doc, flange=flange)
    shell, ground = line.Nozzles
    assert pose(shell) == (650, 0, 900, 1, 0, 0) and pose(ground) == (3000, 700, 150, 0, 0, 1)
    assert shell.EndKind == ground.EndKind == ("flange" if flange else "pipe end")
    assert pr.route(doc).complete and pr.check(doc) == []
    for nozzle, host in ((shell, tank), (ground, floor)):
        stub = nozzle.Equipment.Shape
        assert stub.isValid() and gap(stub, line.Shape) < 1e-6 and gap(stub, host.Shape) < 1e-6
        assert stub.common(line.Shape).Volume < 1e-3
    assert shell.Equipment.Shape.BoundBox.XMin == pytest.approx(math.sqrt(500**2 - 30.15**2), abs=0.01)


@pytest.mark.parametrize("name", SHIPPED_SPECS)
def test_the_flange_of_every_spec_bolts_to_its_own_pipe(doc, name):
    spec = shipped_spec(name)
    flanged = [size for size in spec.sizes if size.flange and size.od < 200]
    if not flanged:
        with pytest.raises(pr.InputError, match=f"the spec {name} has no"):
            pr.make_stub(tank_in(doc), (500, 0, 900), spec.sizes[0].name, flange=name)
    for size in flanged[:: len(flanged) // 2 or 1]:
        wall = box(doc, "Wall", (-100, 4000 * len(doc.Objects), 0), (0, 4000 * len(doc.Objects) + 3000, 1000))
        points = [(0, wall.Shape.BoundBox.YMin + y, 500) for y in (500, 2500)]
        line = pr.make_pipeline([pr.make_stub(wall, at, size.name, flange=name) for at in points], spec=name)
        assert pr.route(doc, pipelines=[line]).complete and pr.check(doc) == []
        runs = pr.outcome(line).runs
        assert {run.od for run in runs} == {size.od} and [end.End for end in line.Nozzles] == ["flange"] * 2


def test_a_stub_follows_a_move_a_new_radius_and_their_undo(doc):
    tank, _, line = drained(doc, flange="asme-150")
    pr.route(doc)
    nozzle = line.Nozzles[0]
    for change, wanted in (
        ({"Placement": App.Placement(V(0, 100, 0), App.Rotation(V(0, 0, 1), 90))}, (0, 750, 900, 0, 1, 0)),
        ({"Radius": 700}, (850, 0, 900, 1, 0, 0)),
        ({"Radius": 300}, (450, 0, 900, 1, 0, 0)),
    ):
        doc.openTransaction("Change")
        for name, value in change.items():
            setattr(tank, name, value)
        doc.recompute()
        doc.commitTransaction()
        assert pose(nozzle) == wanted and pr.out_of_date(doc) == [line]
        doc.undo()
        doc.recompute()
        assert pose(nozzle) == (650, 0, 900, 1, 0, 0) and line.Status == "Routed"


def test_a_stub_follows_a_container_a_link_and_a_cut(doc):
    tank, part = tank_in(doc), doc.addObject("App::Part", "Unit")
    part.addObject(tank)
    link = doc.addObject("App::Link", "Twin")
    link.LinkedObject, link.Placement.Base = part, V(0, 3000, 0)
    doc.recompute()
    held = pr.make_stub(tank, (500, 0, 900), "DN50")
    linked = pr.make_stub(link, (500, 3000, 300), "DN50", element="Tank.Face1")
    part.Placement.Base, link.Placement.Base = V(10, 0, 0), V(20, 3000, 0)
    pr.out_of_date(doc)
    assert pose(held) == (660, 0, 900, 1, 0, 0) and pose(linked) == (670, 3000, 300, 1, 0, 0)
    wall = box(doc, "Wall", (0, -3000, 0), (100, -2000, 1000))
    cut, nozzle = doc.addObject("Part::Cut", "Recessed"), pr.make_stub(wall, (100, -2500, 500), "DN25")
    cut.Base, cut.Tool = wall, box(doc, "Recess", (60, -2800, 200), (200, -2200, 800))
    doc.recompute()
    assert pose(nozzle) == (210, -2500, 500, 1, 0, 0)


def test_a_stub_without_a_surface_fails_its_line_until_the_surface_is_back(doc):
    tank, _, line = drained(doc)
    pr.route(doc)
    tank.Height = 600
    doc.recompute()
    assert "Tank no longer has a surface under it" in line.Nozzles[0].Problem and line.Status == "Out of date"
    assert line.Nozzles[0].Equipment.Shape.isNull()
    tank.Height = 1200
    doc.recompute()
    assert line.Status == "Routed" and pr.check(doc) == []
    doc.removeObject(tank.Name)
    assert "its equipment has been deleted" in pr.check(doc)[0].message


def test_a_dome_the_inside_of_a_shell_and_a_mesh_take_stubs(doc):
    dome = add(doc, "Dome", Part.makeSphere(500))
    assert pose(pr.make_stub(dome, (300, 0, 400), "DN50", length=100)) == (360, 0, 480, 0.6, 0, 0.8)
    assert pose(pr.make_stub(dome, (0, 0, 500), "DN50")) == (0, 0, 650, 0, 0, 1)
    hull = add(doc, "Hull", Part.makeCylinder(2000, 900).cut(Part.makeCylinder(1990, 900)))
    inner = pr.make_stub(hull, (0, 1990, 400), "DN50")
    assert pose(inner) == (0, 1840, 400, 0, -1, 0)
    assert inner.Equipment.Shape.BoundBox.YMax == pytest.approx(1990)
    sheet = add(doc, "Sheet", Part.makePlane(900, 900, V(3000, 0, 0)))
    assert pose(pr.make_stub(sheet, (3100, 200, 0), "DN50", flip=True)) == (3100, 200, -150, 0, 0, -1)
    mesh = doc.addObject("Mesh::Feature", "Scan")
    mesh.Mesh = Mesh.createBox(400, 400, 400)
    nozzle = pr.make_stub(mesh, (200, 50, 30), "DN25")
    mesh.Placement.Base = V(0, 0, 100)
    doc.recompute()
    assert pose(nozzle) == (350, 50, 130, 1, 0, 0)


def test_pipes_keep_clear_of_a_stub_and_of_its_hidden_equipment(doc):
    tank = tank_in(doc)
    spare = pr.make_stub(tank, (500, 0, 900), "DN100", flange="asme-150", length=400).Equipment
    tank.Visibility = False
    lines = [pr.make_pipeline([pr.make_nozzle(at=(x, y, 900), size="DN25") for y in (-900, 900)]) for x in (0, 750)]
    assert pr.route(doc).complete
    assert min(gap(line.Shape, obj.Shape) for line in lines for obj in (tank, spare)) > 10 - 1e-6


def test_a_stub_is_changed_in_one_step_and_survives_saving(doc, tmp_path):
    _, _, line = drained(doc)
    nozzle, steps = line.Nozzles[0], doc.UndoCount
    pr.set_stub(nozzle, (0, 500, 600), "DN80", flange="en-pn16", length=200)
    assert pose(nozzle) == (0, 700, 600, 0, 1, 0) and doc.UndoCount == steps + 1
    assert (nozzle.OuterDiameter.Value, nozzle.Bolts, nozzle.Equipment.Flange) == (88.9, 8, "en-pn16")
    doc.undo()
    assert pose(nozzle) == (650, 0, 900, 1, 0, 0) and (nozzle.OuterDiameter.Value, nozzle.Bolts) == (60.3, 0)
    nozzle.Equipment.Length = 300
    doc.recompute()
    assert pose(nozzle) == (800, 0, 900, 1, 0, 0) and pr.route(doc).complete
    doc.saveAs(str(tmp_path / "stubs.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / "stubs.FCStd"))
    assert pr.check(doc) == [] and not any("Touched" in obj.State for obj in doc.Objects)
    doc.Tank.Radius = 450
    doc.recompute()
    assert pose(doc.Nozzle) == (750, 0, 900, 1, 0, 0)


@pytest.mark.parametrize(
    "given, said",
    [
        ({"at": (900, 0, 900)}, "Tank has no surface within 50 mm"),
        ({"length": 20, "flange": "asme-150"}, "length must be at least 29"),
        ({"length": math.nan}, "length must be at least 10"),
        ({"size": "1200x10"}, "too narrow"),
        ({"size": "large"}, "large"),
        ({"flange": "asme-15"}, "asme-15"),
        ({"element": "Lid.Face1"}, "has no part Lid"),
    ],
)
def test_a_stub_that_cannot_be_is_refused_and_leaves_nothing(doc, given, said):
    tank = tank_in(doc)
    with pytest.raises(pr.InputError, match=said):
        pr.make_stub(tank, **{"at": (500, 0, 900), "size": "DN50", **given})
    assert doc.Objects == [tank]


def test_released_stubs_still_follow_their_tank_and_the_pattern_is_kept():
    doc = App.openDocument(str(Path(__file__).parent / "released" / "format-9-stubs.FCStd"))
    assert pr.check(doc) == [] and doc.Pipeline.Label == "CW-01"
    doc.Tank.Radius, doc.Tank.Height = 600, 1700
    assert pr.route(doc).complete
    assert pose(doc.Nozzle) == (750, 0, 300, 1, 0, 0) and pose(doc.Nozzle001) == (200, 0, 1850, 0, 0, 1)
    assert pr.make_pipeline([pr.make_stub(doc.Tank, (0, y, 900), "DN25") for y in (600, -600)]).Label == "02"
