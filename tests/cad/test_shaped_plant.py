from support.distances import least_gaps
from support.models import V, box
from support.vessel_plant import vessel_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.space import shells


def test_a_vessel_plant_keeps_its_clearance_from_the_true_solids(doc):
    plant = vessel_plant(14, 3)
    assert pr.route(plant).complete and pr.check(plant) == []
    assert min(least_gaps(plant, 30)) > 24.95
    at = V(pr.outcome(plant.Pipeline).runs[0].points[2])
    box(plant, "Crate", at - V(200, 200, 200), at + V(200, 200, 200))
    assert least_gaps(plant, 30)[0] == 0


def test_one_line_subdivides_only_what_is_near_it_and_check_nothing(doc, monkeypatch):
    plant, subdivided, subdivide = vessel_plant(50, 1), [], shells.subdivide
    monkeypatch.setattr(shells, "subdivide", lambda shapes, *more: subdivided.append(1) or subdivide(shapes, *more))
    pr.check(plant)
    assert not subdivided
    lines = [obj for obj in plant.Objects if len(getattr(obj, "Nozzles", ())) == 2]
    shortest = min(lines, key=lambda line: line.Nozzles[0].Position.distanceToPoint(line.Nozzles[1].Position))
    assert pr.route(plant, pipelines=[shortest]).complete
    assert 2 <= len(subdivided) <= 14  # of 24 shapes
