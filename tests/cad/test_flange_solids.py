"""OpenCASCADE judges the solids of each type of flange, of stub-ins and of clamp joints."""

import itertools

import pytest
from support.distances import least_gaps
from support.freecad import Part
from support.models import V, gap, shared_volume
from support.specified import DOWN, EAST, WEST, end, random_spec_job, spec_job, straight_job, varied, with_items
from support.spooled import open_job, shop_lines

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.job_import import add_job
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of
from PipeRouteWorkbench.cad.solids.pipes import pipe_shape, solid_of
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.package import write_package
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.exchange.spec_file import load_spec
from PipeRouteWorkbench.model.components.flange import PipeFlange
from PipeRouteWorkbench.model.components.kinds import LISTED_KINDS
from PipeRouteWorkbench.model.components.stub_in import StubIn
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of
from PipeRouteWorkbench.model.network.flanges import pipe_flange

ASME = ("asme-150", "asme-300", "asme-600", "stainless-316l")
TABLES = [*itertools.product(ASME, ("slip-on", "socket-weld", "loose"))]
TABLES += [("en-pn16", "slip-on"), ("en-pn40", "slip-on"), ("cuni", "loose"), ("hygienic", "clamp")]


def assert_is_sound(shape):
    assert all(solid.isValid() and solid.Volume > 0 for solid in shape.Solids)
    for first, second in itertools.combinations(shape.Solids, 2):
        if first.BoundBox.intersect(second.BoundBox):
            assert first.common(second).Volume < 1e-3 * min(first.Volume, second.Volume)


@pytest.mark.parametrize("based_on, kind", TABLES)
@pytest.mark.slow
def test_each_flange_is_one_solid_of_the_volume_that_is_billed(tmp_path, based_on, kind):
    spec = load_spec(varied(tmp_path, based_on, flange_type=kind, density=7850))
    sizes = [size for size in spec.sizes if size.flange_build or (size.flange and kind == "clamp")]
    assert len(sizes) >= 6
    for size in sizes:
        flange = pipe_flange(spec, size.od, size.wall, (0, 0, 0), (0, 0, 1), (1, 0, 0))
        (solid,) = solid_of(flange).Solids
        assert solid.isValid() and solid.Volume * 7.85e-6 == pytest.approx(flange.mass(spec), rel=0.015), size.name
        assert solid.BoundBox.ZLength == pytest.approx(size.flange.length)


@pytest.mark.parametrize("kind, setback", [("slip-on", 6.91), ("socket-weld", 10.2)])
def test_the_pipe_lies_within_the_hub(tmp_path, kind, setback):
    (line,) = shop_lines(open_job(straight_job(spec=varied(tmp_path, flange_type=kind))))
    shape = pipe_shape(line.runs)
    pipe = max(shape.Solids, key=lambda solid: solid.BoundBox.XLength).BoundBox
    assert (pipe.XMin, 3000 - pipe.XMax) == pytest.approx((3.2 + setback,) * 2)
    assert_is_sound(shape)


@pytest.mark.parametrize("run, branch", [("DN50", "DN40"), ("DN150", "DN15"), ("DN600", "DN550")])
def test_a_stub_in_is_open_through_its_branch(tmp_path, run, branch):
    nozzles = end("A", (0, 0, 0), EAST, run, "weld"), end("B", (4000, 0, 0), WEST, run, "weld")
    spec = varied(tmp_path, branch_type="stub-in")
    (line,) = shop_lines(open_job(spec_job(*nozzles, end("C", (2000, 0, 1500), DOWN, branch, "weld"), spec=spec)))
    shape, nozzle = pipe_shape(line.runs), line.nozzles[2]
    assert gap(shape, Part.makeLine(V(2000, 0, 0), V(nozzle.at))) == pytest.approx(
        nozzle.od / 2 - nozzle.wall, abs=0.02
    )
    assert_is_sound(shape)


@pytest.mark.parametrize("kind", [name for name in LISTED_KINDS if name != "spectacle"])
@pytest.mark.slow
def test_each_kind_of_item_can_be_clamped(kind):
    item = {"kind": kind} if LISTED_KINDS[kind].is_gasket else {"kind": kind, "length": 140}
    nozzles = end("A", (0, 0, 0), (0, 0, 1), "DN40"), end("B", (2000, 0, 900), WEST, "DN40", "blind")
    (line,) = shop_lines(open_job(spec_job(*nozzles, spec="hygienic", line=with_items(item))))
    assert_is_sound(pipe_shape(line.runs))


@pytest.mark.parametrize(
    "seed, keys",
    [
        (0, {"flange_type": "slip-on", "branch_type": "stub-in"}),
        (1, {"flange_type": "socket-weld"}),
        (2, {"flange_type": "loose", "branch_type": "stub-in"}),
        (6, {"based_on": "cuni"}),
        (0, {"based_on": "hygienic"}),
    ],
)
@pytest.mark.slow
def test_random_jobs_clash_with_nothing(doc, tmp_path, seed, keys):
    job = random_spec_job(seed, varied(tmp_path, **keys))
    add_job(doc, parse_job(job))
    assert pr.route(doc).complete and pr.check(doc) == []
    assert least_gaps(doc, job["rules"]["clearance"] + 1)[1] >= job["rules"]["clearance"] - 0.05
    obstacles = Part.makeCompound([obj.Shape for obj in doc.Obstacles.Group])
    for line in objects_of(doc, PIPELINE):
        assert shared_volume(line.Shape, obstacles) < 1e-3
        assert_is_sound(line.Shape)


@pytest.mark.parametrize("spec, pipes", [("cuni", "DN50 57x1.5, cuni"), ("hygienic", "DN50 53x1.5, hygienic")])
def test_a_nominal_size_in_a_document_takes_the_pipe_of_the_spec(doc, spec, pipes):
    ends = ((0, 0, 0), EAST), ((2000, 700, 0), WEST)
    nozzles = [pr.make_nozzle(at=at, direction=way, size="DN50", end="flange", doc=doc) for at, way in ends]
    line = pr.make_pipeline(nozzles, spec=spec)
    assert pr.route(doc).complete and line.Pipes == pipes and pr.check(doc) == []


@pytest.mark.parametrize(
    "keys, item",
    [
        ({"flange_type": "socket-weld", "branch_type": "stub-in"}, {"kind": "gauge"}),
        ({"flange_type": "slip-on"}, {"kind": "drain"}),
        ({"based_on": "cuni"}, {"kind": "vent"}),
        ({"based_on": "hygienic"}, {"kind": "vent", "length": 90}),
    ],
)
def test_a_tap_has_the_branch_and_the_flange_of_its_spec(tmp_path, keys, item):
    spec = varied(tmp_path, **keys)
    (line,) = shop_lines(open_job(straight_job("DN100", spec=spec, line=with_items(item))))
    parts = fabrication_of(line).parts
    assert len({type(part) for part in parts if isinstance(part, PipeFlange) and part.od < 30}) == 1
    assert not any(type(part) is PipeFlange for part in parts if part.od < 30)
    assert any(isinstance(part, StubIn) for part in parts) == (line.rules.spec.branch_type != "tee-or-olet")
    assert_is_sound(pipe_shape(line.runs))
    write_package(Plant("Test", [line], (0, 0, 1)), tmp_path / "package")
    pcf = (tmp_path / "package" / "pcf" / f"{line.name}.pcf").read_text()
    assert ("TEE-SET-ON" in pcf) == ("\nOLET" not in pcf)
