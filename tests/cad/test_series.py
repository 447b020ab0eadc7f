"""PVC and copper have each nominal size twice. The flange's drilling, or else the size that was given, chooses."""

import shutil
from pathlib import Path

import pytest
from support.freecad import App
from support.models import shared_volume
from support.specified import EAST, WEST, flanged_box, flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.operations.spools import for_the_shop
from PipeRouteWorkbench.exchange.bom import rows_of


def ods(line):
    assert pr.route(line.Document).complete
    return sorted({run.od for run in pr.outcome(line).runs})


@pytest.mark.parametrize(
    "spec, flanges, size, od, drilling",
    [
        ("pvc", "en-pn16", "DN50", 63, "PN16"),
        ("pvc", "asme-150", "DN50", 60.33, "class 150"),
        ("pvc", "en-pn16", "DN100", 110, "PN16"),
        ("copper", "en-pn16", "DN25", 28, "PN16"),
        ("copper", "asme-150", "DN50", 53.98, "class 150"),
        ("copper", "asme-150", "DN80", 79.38, "class 150"),
    ],
)
@pytest.mark.parametrize("names_the_size", [False, True])
def test_a_flange_gets_the_series_that_bolts_to_it(doc, spec, flanges, size, od, drilling, names_the_size):
    line = flanged_line(doc, flanges, size, spec=spec)
    line.Size = size * names_the_size
    assert ods(line) == [od] and pr.check(doc) == []
    items = [row.item for row in rows_of([for_the_shop(line)]) if "flange" in row.item or "Gasket" in row.item]
    assert items and all(drilling in own and " or " not in own for own in items)


def at_points(doc, sizes, **more):
    ends = zip(((0, 0, 0), (3000, 0, 0)), (EAST, WEST), sizes)
    nozzles = [pr.make_nozzle(at=at, direction=way, size=size, end="flange", doc=doc) for at, way, size in ends]
    return pr.make_pipeline(nozzles, **more)


@pytest.mark.parametrize(
    "sizes, size, od",
    [
        (("DN40", "DN40"), None, 42),
        (('1-1/2"', '1-1/2"'), None, 41.28),
        (("DN40", '1-1/2"'), None, 41.28),
        (("DN40", "DN40"), '1-1/2"', 41.28),
        (('1-1/2"', '1-1/2"'), "DN40", 41.28),
        (("DN40", "DN40"), "42 mm", 42),
    ],
)
def test_without_a_drilling_the_size_that_was_given_chooses(doc, sizes, size, od):
    assert ods(at_points(doc, sizes, size=size, spec="copper")) == [od]


def test_a_new_size_changes_the_series(doc):
    line = at_points(doc, ("DN50", "DN50"), spec="pvc")
    assert ods(line) == [63]
    pr.set_size(line.Nozzles[0], '2"')
    assert pr.out_of_date(doc) == [line] and ods(line) == [60.33]


def test_an_end_without_a_flange_follows_the_flange_at_the_other_end(doc):
    pump = pr.make_nozzle(*flanged_box(doc, "Pump", (0, 0, 0)))
    far = pr.make_nozzle(at=(3000, 0, 0), direction=WEST, size="DN50", doc=doc)
    assert ods(pr.make_pipeline([pump, far], spec="pvc")) == [60.33]


def test_a_line_list_leaves_the_series_to_the_flanges(doc, tmp_path):
    line = flanged_line(doc, "asme-150", "DN50")
    (tmp_path / "lines.csv").write_text("Line,From,To,Size,Spec\nFuel,A,B,DN50,copper\n")
    assert pr.import_line_list(tmp_path / "lines.csv", doc).notes == [] and ods(line) == [53.98]


@pytest.mark.parametrize("spec, size", [("pvc", "DN15"), ("pvc", "DN150"), ("copper", "DN15"), ("copper", "DN100")])
def test_a_socket_flange_holds_its_pipe_without_sharing_volume(doc, spec, size):
    line = at_points(doc, (size, size), spec=spec)
    ods(line)
    solids = line.Shape.Solids
    assert all(own.isValid() for own in solids) and len(solids) == 7
    assert sum(shared_volume(a, b) for index, a in enumerate(solids) for b in solids[:index]) < 1e-3


def test_a_document_with_release_2s_pvc_keeps_its_pipe_and_says_how_to_correct_it(doc, tmp_path):
    old = App.openDocument(shutil.copy(Path(__file__).parent / "released" / "format-2-outworn.FCStd", tmp_path))
    (line,) = old.getObjectsByLabel("PVC")
    assert "old copy of the spec pvc" in pr.route(old, pipelines=[line]).notes[-1] and '2" 60.33' in line.Pipes
    pieces = [row.length * row.quantity for row in rows_of([for_the_shop(line)]) if row.list == "Cut list"]
    assert sum(pieces) == pytest.approx(9000 - 2.4, abs=0.1)
    pr.set_rules(line, spec="pvc")
    assert pr.route(old, pipelines=[line]).notes == () and line.Status == "Routed"
