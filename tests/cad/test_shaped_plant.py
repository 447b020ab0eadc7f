import pytest
from support.distances import least_gaps
from support.models import V, box, far_way_round, gap
from support.vessel_plant import vessel_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.shapes import tessellation
from PipeRouteWorkbench.engine.space import shells


def test_a_vessel_plant_keeps_its_clearance_from_the_true_solids(doc):
    plant = vessel_plant(14, 3)
    assert pr.route(plant).complete and pr.check(plant) == []
    assert min(least_gaps(plant, 30)) > 24.95
    at = V(pr.outcome(plant.Pipeline).runs[0].points[2])
    box(plant, "Crate", at - V(200, 200, 200), at + V(200, 200, 200))
    assert least_gaps(plant, 30)[0] == 0


def test_one_line_meshes_and_subdivides_only_what_is_near_it(doc, monkeypatch):
    plant, subdivided, subdivide = vessel_plant(50, 1), [], shells.subdivide
    monkeypatch.setattr(shells, "subdivide", lambda shapes, *more: subdivided.append(1) or subdivide(shapes, *more))
    lines = [obj for obj in plant.Objects if len(getattr(obj, "Nozzles", ())) == 2]
    shortest = min(lines, key=lambda line: line.Nozzles[0].Position.distanceToPoint(line.Nozzles[1].Position))
    assert pr.route(plant, pipelines=[shortest]).complete
    assert 2 <= len(subdivided) <= len(tessellation._by_key) <= 14  # of 25 shapes
    subdivided.clear()
    assert [finding for finding in pr.check(plant) if finding.pipeline is shortest] == [] == subdivided


def test_a_line_that_must_go_far_is_routed_among_the_true_shapes_there(doc):
    line, drum = far_way_round(doc)
    assert pr.route(doc, pipelines=[line]).complete and 9.95 < gap(line.Shape, drum.Shape) < 100


@pytest.mark.slow
def test_a_flanged_vessel_plant_with_valves_keeps_its_clearance_too(doc):
    plant = vessel_plant(14, 5, spec="asme-150")
    lines = [obj for obj in plant.Objects if hasattr(obj, "Nozzles")]
    for line, kind in zip(lines, ["gate", "globe", "ball", "check"] * 4):
        line.Nozzles[0].Valves = [kind]
    routing = pr.route(plant)
    assert routing.complete and pr.check(plant) == [] and min(least_gaps(plant, 30)) > 24.95
    assert sum(len(run.mounted) for own in routing.pipelines for run in own.runs) == sum(
        len(own.Nozzles) + 1 for own in lines
    )
