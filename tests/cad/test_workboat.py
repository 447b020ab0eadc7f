"""The workboat example, with whole plates."""

import csv

import pytest
from support.boat_lists import LINES, table
from support.freecad import App, Part
from support.models import V, gap
from support.sheets import Read
from support.shipyard import holes_in, yard_faults

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.files.workboat import WORKBOOK
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("workboat")]


@pytest.fixture(scope="module")
def boat():
    doc = pr.open_example("workboat")
    assert pr.route(doc).complete
    yield doc
    App.closeDocument(doc.Name)


def test_opencascade_finds_no_fault_and_only_the_plates_between_the_ends_have_holes(boat):
    assert len(objects_of(boat, PIPELINE)) == len(table(LINES)) - 1
    assert yard_faults(boat) == [] and pr.compare_with_list(WORKBOOK, boat) == []
    assert {finding.rule for finding in pr.check(boat)} <= {"span"}
    plates = [hole.hole.plate for hole in holes_in(boat)]
    counts = {"Deck": 10, "Engine room bulkhead": 6, "Aft bulkhead": 1, "Collision bulkhead": 1}
    assert {plate: plates.count(plate) for plate in plates} == counts


def test_supports_go_to_the_steel_near_by_and_never_to_the_shell(boat):
    (shell,), (main,) = boat.getObjectsByLabel("Shell"), boat.getObjectsByLabel("SW-Main")
    supports = [support for line in objects_of(boat, PIPELINE) for support in pr.outcome(line).supports]
    assert min(gap(shell.Shape, Part.Vertex(V(*support.to))) for support in supports) > 20
    assert max(sum(member.length for member in support.members) for support in supports) < 2000
    assert [support.kind for support in pr.outcome(main).supports] == ["stand"]


def test_the_package_has_the_hole_list_and_a_drawing_of_each_plate(boat, tmp_path):
    pr.export_package(tmp_path, boat)
    with open(tmp_path / "holes.csv", encoding="utf-8-sig") as listed:
        rows = list(csv.DictReader(listed))
    assert len(rows) == 18 and {row["Frame"] for row in rows if row["Plate"] == "Engine room bulkhead"} == {"12"}
    for plate in {row["Plate"] for row in rows}:
        sheet = Read((tmp_path / "plates" / f"{plate}.svg").read_bytes())
        assert sorted(sheet.words("hole")) == sorted(row["Hole"] for row in rows if row["Plate"] == plate)
        assert list(sheet.overlaps()) == []


def test_the_cooling_bilge_and_fire_systems_carry_their_flows(boat):
    flows = pr.flows(boat)
    assert len(flows) == 21 and all(flow.sections and not flow.findings for flow in flows.values())
    assert all(0.5 < flow.max_velocity < 2.5 and flow.loss > 0 for flow in flows.values())
