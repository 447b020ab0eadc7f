"""Turned models, flanges out of line and drains, in documents and by OpenCASCADE's own measures."""

import json

import pytest
from support.distances import least_gaps
from support.freecad import App, Part
from support.jobs import case, line_job, nozzle, turns
from support.models import FLANGE, V, X, Z, add, box, gap, predicted_volume, shared_volume, vessel
from support.vessel_plant import vessel_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.job_import import add_job
from PipeRouteWorkbench.cad.objects.rules import own_rules
from PipeRouteWorkbench.cad.solids.pipes import pipe_shape
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.routing import Run


def between(first, second):
    return pr.make_pipeline([pr.make_nozzle(own, FLANGE) for own in (first, second)])


def is_sound(line):
    solids = line.Shape.Solids
    volume = pytest.approx(predicted_volume(pr.outcome(line).runs), rel=0.002)
    return all(solid.isValid() for solid in solids) and line.Shape.Volume == volume


@pytest.mark.parametrize(
    "aside, askew, elbows",
    [((4, 3), 0, 0), ((0.2, 0), 0, 0), ((0, 0), 0.2, 0), ((0, 0), 0.8, 1), ((30, 25), 0, 2), ((90, 60), 0.1, 2)],
)
def test_flanges_a_little_out_of_line(doc, aside, askew, elbows):
    pump, tank = add(doc, "Pump", vessel()), add(doc, "Tank", vessel(), (2300, *aside), Z, 180 + askew)
    line = between(pump, tank)
    assert pr.route(doc).complete and line.Elbows == elbows and is_sound(line) and pr.check(doc) == []
    assert shared_volume(line.Shape, Part.makeCompound([pump.Shape, tank.Shape])) < 1e-3
    assert gap(line.Shape, pump.Shape) < 1e-6 and gap(line.Shape, tank.Shape) < 1e-6


@pytest.mark.parametrize("degrees", [0.2, 30])
def test_a_corridor_in_a_turned_part_keeps_its_elbows(doc, degrees):
    plant = doc.addObject("App::Part", "Plant")
    room = Part.makeBox(12_800, 1400, 2200, V(-400, -700, -100)).cut(Part.makeBox(12_600, 1200, 2000, V(-300, -600, 0)))
    plant.Group = [add(doc, "Room", room), add(doc, "A", vessel(), (0, -200, 500))]
    plant.addObject(add(doc, "B", vessel(), (12_000, 200, 1000), Z, 180))
    line = pr.make_pipeline([pr.make_nozzle(plant, f"{own.Name}.{FLANGE}") for own in plant.Group[1:]])
    square = pr.route(doc).pipelines[0].route
    plant.Placement.Rotation = App.Rotation(Z, degrees)
    doc.recompute()
    route = pr.route(doc).pipelines[0].route
    assert (route.elbows, route.length) == (square.elbows, pytest.approx(square.length)) and is_sound(line)
    assert gap(line.Shape, room.transformGeometry(plant.Placement.toMatrix())) > 9.95


def test_a_turned_vessel_plant_is_routed_as_the_square_one(doc):
    plant = vessel_plant(10, 3)
    square = pr.route(plant).pipelines
    for obj in (obj for obj in plant.Objects if obj.TypeId == "Part::Feature"):
        obj.Placement = App.Placement(V(), App.Rotation(Z, 25)).multiply(obj.Placement)
    plant.recompute()
    plant.Space.Bounded = False
    routing = pr.route(plant)
    assert routing.complete and min(least_gaps(plant, 30)) > 24.95
    assert sum(own.route.bends for own in routing.pipelines) <= sum(own.route.bends for own in square) + 1
    assert sum(own.cost for own in routing.pipelines) == pytest.approx(sum(own.cost for own in square), rel=0.01)


def test_the_axes_of_the_space_are_followed(doc):
    ends = [pr.make_nozzle(at=at, direction=Z, size="DN50", doc=doc) for at in (V(), V(3000, 3000, 0))]
    line = pr.make_pipeline(ends)
    assert pr.route(doc).complete and line.Elbows == 3
    pr.make_space(axes=App.Rotation(Z, 45), doc=doc)
    assert pr.route(doc).complete and line.Elbows == 2
    with pytest.raises(pr.InputError, match="axes must be square"):
        pr.make_space(axes=(X, X), doc=doc)


@pytest.mark.parametrize("rules", [{}, {"bend_angles": [45]}, {"slope": 0.05, "pulled_bends": True}])
def test_a_drain_has_valid_solids_and_keeps_its_rules_through_saving(doc, tmp_path, rules):
    basins = [nozzle(f"Basin {n}", (900 * n, 300 * (n % 2), 1500), (0, 0, -1)) for n in range(4)]
    job = line_job(
        *basins, nozzle("Stack", (4500, 0, 0), (0, 0, 1), 114.3), branching="any", **{"slope": 0.01, **rules}
    )
    add_job(doc, parse_job(job))
    assert pr.route(doc).complete and is_sound(doc.Pipeline)
    doc.saveCopy(str(tmp_path / "drain.FCStd"))
    opened = App.openDocument(str(tmp_path / "drain.FCStd"))
    opened.recompute()
    assert own_rules(opened.Space) == own_rules(doc.Space) and opened.Pipeline.Status == "Routed"
    pr.set_rules(opened.Pipeline, slope=0.1)
    opened.recompute()
    assert opened.Pipeline.Status != "Routed" and "slope asks for" in pr.check(opened)[0].message


@pytest.mark.parametrize("name", ["out-of-line", "header", "tight-stub", "crossing-pair"])
def test_offsets_and_headers_have_valid_solids(doc, name):
    add_job(doc, parse_job(case(name)))
    assert all(is_sound(doc.getObject(outcome.object)) for outcome in pr.route(doc).pipelines)


@pytest.mark.parametrize("od, branch", [(60.3, 60.3), (114.3, 33.4)])
@pytest.mark.parametrize("slope", [0.002, -0.02, 0.2])
def test_a_leaning_tee_is_open_along_its_riser(od, branch, slope):
    run = Run(od, 4, od, ((-2000, 0, -2000 * slope), (2000, 0, 2000 * slope)))
    shape = pipe_shape([run, Run(branch, 4, branch, ((0, 0, 0), (0, 0, 900)))])
    assert len(shape.Solids) == 4 and shape.isValid()
    assert gap(shape, Part.makeLine(V(), V(0, 0, 900))) == pytest.approx(branch / 2 - 4, abs=0.02)


def test_a_nozzle_without_a_direction_takes_the_short_way_out_of_a_margin(doc):
    add(
        doc,
        "Bulkhead",
        Part.makeBox(1500, 10, 900, V(-300, 38, -450)).cut(Part.makeCylinder(40, 20, V(0, 35, 300), V(0, 1, 0))),
    )
    box(doc, "Deck", (-2000, -2000, -600), (4000, 2000, -550))
    line = pr.make_pipeline([pr.make_nozzle(at=at, od=60.3, doc=doc) for at in (V(), V(3000, 0, 0))])
    assert pr.route(doc).complete and turns(pr.outcome(line))


def test_a_route_of_an_older_document_is_out_of_date_once_it_has_a_slope(doc):
    line = between(add(doc, "Pump", vessel()), add(doc, "Tank", vessel(), (2300, 0, 0), Z, 180))
    pr.route(doc)
    basis = json.loads(line.Basis)
    del basis["rules"]["slope"]
    line.Basis = json.dumps(basis)
    doc.recompute()
    assert line.Status == "Routed"
    pr.set_rules(line, slope=0.01)
    doc.recompute()
    assert line.Message == "The rules have changed."
