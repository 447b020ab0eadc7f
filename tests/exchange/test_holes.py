"""Penetrations in the hole list, the drawings, the bill and PCF; and a ship's coordinates."""

import csv
import json

import pytest
from support.plated import DOWN, EAST, UP, WEST, bulkhead, end, plate, plated_job
from support.sheets import Read
from support.spooled import shop_lines

from PipeRouteWorkbench.cli import main
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.package import write_package
from PipeRouteWorkbench.exchange.places import Places
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.exchange.units import units_named
from PipeRouteWorkbench.model.errors import InputError
from PipeRouteWorkbench.model.fabrication.fabrication import cut_up, fabrication_of

FLANGED = end("A", (0, 0, 0), EAST, end="flange"), end("B", (4000, 0, 0), WEST, end="flange")


def table(path):
    with open(path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def package_of(data, folder):
    job = parse_job(data)
    write_package(Plant("Ship", shop_lines(data), job.up, (), job.frames, lambda: job.obstacles), folder)
    return folder


@pytest.mark.parametrize(
    "frames, at, words",
    [
        ({"spacing": 600}, (1200, 0, 0), "FR 2, CL, AB 0"),
        ({"origin": 1000, "spacing": 600}, (900, -250, 70), "FR -1+500, SB 250, AB 70"),
        ({"origin": [0, 100, -500], "spacing": 600}, (599.7, 350, 0), "FR 1, PS 250, AB 500"),
        ({"table": [[0, 0], [10, 5000], [20, 12000]]}, (6450, 0, 0), "FR 12+50, CL, AB 0"),
        ({"table": {"-2": -1000, "0": 0, "4": 2800}}, (3600, 0, 0), "FR 5+100, CL, AB 0"),
        ([0, 500, 1100], (-20, 0, 0), "FR -1+480, CL, AB 0"),
    ],
)
def test_a_place_is_given_by_the_frame_aft_of_it(frames, at, words):
    job = parse_job({**plated_job(), "frames": frames})
    assert ", ".join(Places(job.up, job.frames).words(at, units_named("mm"))) == words


@pytest.mark.parametrize(
    "change, words",
    [
        ({"frames": {"origin": 0}}, 'frames: give either "spacing" or "table"'),
        ({"frames": {"spacing": -600}}, "spacing must be at least"),
        ({"frames": {"table": [[0, 0]]}}, "at least two frames"),
        ({"frames": {"table": [[0, 500], [1, 0]]}}, "frame 1 must lie forward of frame 0"),
        ({"frames": {"table": [[0, 0], [0.5, 300]]}}, "must be whole"),
        ({"frames": {"table": {"aft": 0}}}, "is not the number of a frame"),
        ({"obstacles": [bulkhead(penetrable="wet")]}, "penetrable: must be one of tight, open"),
        ({"rules": {"penetrate": "Bulkhead"}}, "must be true, false or a list of plates"),
        ({"keep_outs": [{"box": [[0, 0, 0], [1, 1, 1]], "margin": 5}]}, 'goes with "joints_only" only'),
    ],
)
def test_bad_input_names_its_cause(change, words):
    with pytest.raises(InputError, match=words):
        parse_job({**plated_job(), **change})


def test_the_command_line_writes_the_hole_list_and_keeps_a_name_as_text(tmp_path):
    data = {**plated_job(bulkhead(name="=Bhd <1>")), "frames": {"spacing": 600}}
    (tmp_path / "job.json").write_text(json.dumps(data))
    flags = ["--holes", str(tmp_path / "holes.csv"), "--plates", str(tmp_path / "plates")]
    assert main(["route", str(tmp_path / "job.json"), *flags]) == 0
    (row,) = table(tmp_path / "holes.csv")
    wanted = {"Plate": "'=Bhd <1>", "Pipeline": "Line", "Kind": "Sleeve", "Frame": "3", "Offset (mm)": "204.0"}
    assert wanted.items() <= row.items() and (row["Side"], row["Diameter (mm)"]) == ("CL", "86.0")
    (drawing,) = (tmp_path / "plates").glob("*.svg")
    assert "=Bhd <1>" in Read(drawing.read_bytes()).words("title")


def test_a_sleeve_is_billed_once_and_its_pipe_goes_through_it(tmp_path):
    folder = package_of(plated_job(spec="en-pn16"), tmp_path)
    rows = [row for row in table(folder / "materials.csv") if row["List"] == "Materials"]
    assert [(row["Item"], row["Quantity"]) for row in rows[1:]] == [("Sleeve, 80.3x8x150 mm", "1")]
    assert float(rows[0]["Length (mm)"]) == 4000
    text = (folder / "pcf" / "Line.pcf").read_text()
    assert [text.count(f"\n{keyword}\n") for keyword in ("PIPE", "SUPPORT")] == [1, 1] and "SKEY ANCH" in text
    assert "Bulkhead" in Read((folder / "isometrics" / "Line.svg").read_bytes()).words("note")


def test_a_package_without_holes_has_no_hole_list(tmp_path):
    package_of(plated_job(), tmp_path)
    assert (tmp_path / "holes.csv").exists() and (tmp_path / "plates" / "Bulkhead.svg").exists()
    package_of(plated_job(bulkhead(top=-900)), tmp_path)
    assert not (tmp_path / "holes.csv").exists() and not list(tmp_path.glob("plates/*"))


def test_many_holes_go_on_to_further_sheets(tmp_path):
    data = plated_job()
    places = [(-1700 + 150 * column, -1000 + 150 * row) for column in range(16) for row in range(5)]
    data["pipelines"] = [
        {
            "name": f"L{y}.{z}",
            "nozzles": [end("A", (0, y, z), EAST), end("B", (4000, y, z), WEST)],
            "rules": {"penetration_cost": 0},
        }
        for y, z in places
    ]
    sheets = [Read(path.read_bytes()) for path in (package_of(data, tmp_path) / "plates").glob("*.svg")]
    marks = [mark for sheet in sheets for mark in sheet.words("hole")]
    assert len(sheets) > 1 and sorted(marks) == sorted(f"H{number}" for number in range(1, 81))


def widths_by_spool(line):
    work = fabrication_of(line)
    return [[getattr(work.parts[index], "outside", 0) for index in spool.parts] for spool in work.spools]


@pytest.mark.parametrize("rules", [{}, {"spool_length": 1500}, {"spool_length": 3000, "site_joints": "flange"}])
def test_a_spool_in_a_sleeve_has_a_plain_end_and_no_site_weld_lies_in_the_plate(rules):
    (line,) = shop_lines(plated_job(ends=FLANGED, spec="en-pn16", **rules))
    (in_sleeve,) = (widths for widths in widths_by_spool(line) if 80.3 in widths)
    assert in_sleeve.count(165) <= 1 and fabrication_of(line).faults() == []
    assert all(abs(cut[0] - 2004) >= 104 for cut in line.ledger.cuts)
    assert cut_up(line, (0, 0, 1)).ledger == line.ledger


def test_a_bulkhead_piece_needs_no_site_weld():
    (line,) = shop_lines(plated_job(ends=FLANGED, spec="en-pn16", penetration_type="bulkhead-piece"))
    assert line.ledger.cuts == () and len(fabrication_of(line).spools) == 3


def test_no_spool_lies_in_a_bulkhead_and_in_a_deck():
    plates = bulkhead(top=1000), plate("Deck", (-1000, -2000, 1000), (5000, 2000, 1008))
    ends = end("A", (1500, 0, 400), EAST), end("B", (2600, 0, 1500), DOWN)
    (line,) = shop_lines(plated_job(*plates, ends=ends, line={"holes": [[2000, 0, 400]]}))
    assert [widths.count(80.3) for widths in widths_by_spool(line)] == [1, 1]


def test_a_glued_pipe_is_joined_at_a_socket_and_not_in_the_pipe():
    ends = end("A", (0, 0, -900), UP, "63 mm", end="socket"), end("B", (4000, 0, -900), UP, "63 mm", end="socket")
    (line,) = shop_lines(plated_job(ends=ends, spec="pvc"))
    work = fabrication_of(line)
    (joint,) = work.cut_joints
    assert any(work.parts[index].has_sockets for index in work.network.joints[joint].components) and not work.stuck
