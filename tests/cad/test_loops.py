"""A loop that a job gives as runs."""

import csv
import json

import pytest
from support.freecad import App
from support.jobs import only
from support.sheets import Read
from support.specified import straight_job
from support.spooled import open_job

import PipeRouteWorkbench as pr
from PipeRouteWorkbench import cli

MAIN = [[0, 0, 0], [6000, 0, 0]]
BYPASS = [[1500, 0, 0], [1500, 1200, 0], [4500, 1200, 0], [4500, 0, 0]]


def bypassed(runs=(MAIN, BYPASS), valve=None, **rules):
    line = {"runs": [{"od": 60.3, "points": points} for points in runs]}
    if valve:
        line["runs"][1]["mounted"] = [{"kind": valve, "at": [3000, 1200, 0], "way": [1, 0, 0], "side": [0, 0, 1]}]
        line["valves"] = [{"kind": valve, "at": [3000, 1200, 0]}]
    job = straight_job(length=6000, line=line, **rules)
    return {**open_job(job), "space": {"min": [-500, -1000, -900], "max": [6500, 2500, 2500]}}


@pytest.mark.parametrize("runs", [(MAIN, BYPASS), (BYPASS, MAIN)])
@pytest.mark.parametrize("more", [{}, {"supports": True}, {"spool_length": 2500}, {"spool_mass": 20}])
def test_it_is_verified_with_both_of_its_tees(runs, more):
    outcome = only(bypassed(runs, **more))
    assert (outcome.route.tees, outcome.route.elbows, outcome.route.length, outcome.notes) == (2, 2, 11400, ())


def test_a_loop_that_clashes_or_hangs_loose_fails():
    assert only(bypassed(boxes=[[[2900, 1100, -100], [3100, 1300, 100]]])).fault.rule == "clearance"
    assert "ends in the air" in only(bypassed((MAIN, [*BYPASS[:3], [4500, 300, 0]]))).reason


@pytest.mark.parametrize("valve", [None, "gate"])
def test_it_is_in_every_export_and_in_a_saved_document(doc, tmp_path, valve):
    (tmp_path / "job.json").write_text(json.dumps(bypassed(valve=valve, supports=True)))
    saved, package = str(tmp_path / "loop.FCStd"), tmp_path / "package"
    assert cli.main(["route", str(tmp_path / "job.json"), "-o", saved, "--package", str(package)]) == 0
    with open(package / "materials.csv", encoding="utf-8-sig") as bill:
        assert [row["Quantity"] for row in csv.DictReader(bill) if row["Item"] == "Tee"] == ["2"]
    assert (package / "pcf" / "Line.pcf").read_text().splitlines().count("TEE") == 2
    ifc = (package / "pipes.ifc").read_text()
    assert ifc.count("=IFCDISTRIBUTIONPORT(") == 2 * ifc.count("=IFCRELCONNECTSPORTS(") + 2
    sheets = [Read(path.read_bytes()) for path in (package / "isometrics").glob("*.svg")]
    assert len(sheets) == 2 and all(list(sheet.overlaps()) == [] for sheet in sheets)
    assert [sum("SEE SHEET" in words for words in sheet.words("connection")) for sheet in sheets] == [2, 2]
    reopened = App.openDocument(saved)
    assert (reopened.Pipeline.Tees, reopened.Pipeline.Status, pr.check(reopened)) == (2, "Routed", [])
    assert reopened.Pipeline.Shape.isValid() and pr.route(reopened)["Line"].route.tees == 2
