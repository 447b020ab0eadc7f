import itertools
import math
import re

import pytest
from support.freecad import Part
from support.jobs import case
from support.models import V, gap, predicted_volume, shared_volume

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.job_import import add_job
from PipeRouteWorkbench.cad.solids.pipes import pipe_shape
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.catalogue import sizes
from PipeRouteWorkbench.model.routing import Run


@pytest.mark.parametrize(
    "name",
    ["paper-branch", "paper-engine-room", "near-miss", "oblique", "thin-bulkhead", "one-inlet", "contested-hole"],
)
def test_solids_are_valid_clear_and_of_the_predicted_volume(doc, name):
    job = parse_job(case(name))
    add_job(doc, job)
    routing = pr.route(doc)
    shapes = [doc.getObject(outcome.object).Shape for outcome in routing.pipelines]
    obstacles = Part.makeCompound([obj.Shape for obj in doc.Obstacles.Group])
    for pipeline, outcome, shape in zip(job.pipelines, routing.pipelines, shapes):
        assert all(solid.isValid() and solid.Volume > 0 for solid in shape.Solids)
        assert shape.Volume == pytest.approx(predicted_volume(outcome.runs), rel=0.001)
        assert shared_volume(shape, obstacles) < 1e-3
        rims = [edge.Curve for edge in shape.Edges if edge.isClosed() and isinstance(edge.Curve, Part.Circle)]
        for nozzle in pipeline.nozzles:
            assert any(
                (rim.Center - V(nozzle.at)).Length < 1e-6 and abs(rim.Radius - nozzle.od / 2) < 1e-9 for rim in rims
            )
    assert all(shared_volume(first, second) < 1e-3 for first, second in itertools.combinations(shapes, 2))


@pytest.mark.parametrize(
    "od, branch",
    [(21.3, 21.3), (60.3, 60.3), (60.3, 48.3), (168.3, 33.4), (610, 610), (610, 559), (10, 10), (48, 47.9)],
)
def test_a_tee_is_open_through_its_branch(od, branch):
    run = Run(od, sizes.usual_wall(od), od, ((-2000, 0, 0), (2000, 0, 0)))
    shape = pipe_shape([run, Run(branch, sizes.usual_wall(branch), branch, ((0, 0, 0), (0, 1200, 1600)))])
    bore = branch / 2 - sizes.usual_wall(branch)
    assert len(shape.Solids) == 4 and shape.isValid()
    assert gap(shape, Part.makeLine(V(), V(0, 1200, 1600))) == pytest.approx(bore, abs=0.02)
    assert gap(shape, Part.makeLine(V(-2000, 0, 0), V(2000, 0, 0))) == pytest.approx(od / 2 - run.wall, abs=0.02)


def test_an_elbow_has_the_volume_of_its_arc():
    shape = pipe_shape([Run(50, 5, 100, ((0, 0, 0), (500, 0, 0), (800, 300, 0)))])
    length = 500 + 300 * math.sqrt(2) - 200 * math.tan(math.pi / 8) + 25 * math.pi
    assert shape.Volume == pytest.approx(length * math.pi * (25**2 - 20**2), rel=1e-6)
    assert sum(isinstance(face.Surface, Part.Toroid) for face in shape.Faces) == 2


def test_the_bill_of_materials_agrees_with_the_solids_and_keeps_names_text(doc):
    add_job(doc, parse_job(case("one-inlet")))
    pr.route(doc)
    doc.Pipeline.Label = "=1+1"
    sheet = pr.make_bom(doc)
    rows = [[getattr(sheet, f"{column}{row}", None) for column in "ABCFGH"] for row in range(2, 60)]
    materials = [row for row in rows if row[0] == "Materials"]
    straights = [
        solid
        for solid in doc.Pipeline.Shape.Solids
        if sorted(type(f.Surface).__name__[0] for f in solid.Faces) == list("CCPP")
        and isinstance(solid.Faces[0].Surface, Part.Cylinder)
    ]
    lengths = sum(max(edge.Length for edge in solid.Edges if not edge.isClosed()) for solid in straights)
    assert {row[1] for row in materials} == {"=1+1"} and pr.make_bom(doc) == sheet
    assert sum(row[4] for row in materials if row[2] == "Pipe") == pytest.approx(lengths, abs=0.5)
    assert sum(row[3] * row[4] for row in rows if row[0] == "Cut list") == pytest.approx(lengths, abs=1)
    assert sum(row[5] for row in materials) == pytest.approx(doc.Pipeline.Shape.Volume * 7.85e-6, rel=0.01)


def test_step_keeps_names_and_volumes(doc, tmp_path):
    add_job(doc, parse_job(case("contested-hole")))
    pr.route(doc)
    doc.Pipeline001.Label = "Öl's"
    pr.export_step(tmp_path / "трубы.step", doc)
    products = re.findall(r"PRODUCT\('(.*?)','", (tmp_path / "трубы.step").read_text("ascii"))
    assert products == [doc.Name, "Large", "\\X2\\00D6\\X0\\l''s"]
    volumes = [shape.Volume for shape in Part.read(str(tmp_path / "трубы.step")).SubShapes]
    assert volumes == pytest.approx([doc.Pipeline.Shape.Volume, doc.Pipeline001.Shape.Volume], rel=1e-4)


def test_a_pipe_does_not_grow_with_the_pipes_built_before_it():
    runs = [Run(60.3, 3.91, 76, ((0, 0, 0), (1000 + n, 0, 0), (1000 + n, 500, 0))) for n in range(40)]
    sizes = [len(pipe_shape([run]).exportBrepToString()) for run in runs]
    assert max(sizes) < 1.1 * sizes[0]
