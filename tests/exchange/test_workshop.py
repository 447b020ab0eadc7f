import csv
import json
import math
import os
from collections import defaultdict

import numpy as np
import pytest
from support.jobs import line_job, noisy_job, nozzle, random_job
from support.pcf import records
from support.specified import NORTH, UP
from support.spooled import long_job, open_job, shop_lines

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cli import main
from PipeRouteWorkbench.exchange.bends import write_bends
from PipeRouteWorkbench.exchange.bom import rows_of
from PipeRouteWorkbench.exchange.package import write_package
from PipeRouteWorkbench.exchange.pcf import write_pcf
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.model.components.elbow import Elbow
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of
from PipeRouteWorkbench.model.vectors import along, heading


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_published_example(tmp_path):
    """That of tayfurcnr/LRA."""
    points = [[0, 0, 0], [0, 70, 0], [100, 760, -50], [1700, 760, -50], [1800, 70, 0], [1800, 0, 0]]
    job = open_job(line_job(nozzle("A", points[0], NORTH, 20), nozzle("B", points[-1], NORTH, 20), pulled_bends=True))
    job["pipelines"][0].update(locked=True, runs=[{"od": 20, "bend_radius": 67.5, "points": points}])
    assert write_bends(shop_lines(job), tmp_path / "bends.csv") == 1
    rows = table(tmp_path / "bends.csv")
    assert [[float(row[key]) for key in ("Feed", "Rotate", "Bend", "Radius") if row[key]] for row in rows] == [
        pytest.approx(own, abs=1e-3)
        for own in (
            [64.567, 0, 9.204, 67.5],
            [635.122, -26.863, 81.775, 67.5],
            [1483.111, 0, 81.775, 67.5],
            [635.122, 26.863, 9.204, 67.5],
            [64.567],
        )
    ]
    assert float(rows[0]["Cut length"]) == pytest.approx(3096.852, abs=1e-3) and "clockwise" in rows[0]["Notes"]


def bent(rows, at, way, side):
    """Where a bender leaves the end of each bend and of the pipe, and how much it has used."""
    places, length = [], 0.0
    for row in rows:
        at, length = at + float(row["Feed"]) * way, length + float(row["Feed"])
        if row["Bend"]:
            turn, bend, radius = (
                math.radians(float(row["Rotate"])),
                math.radians(float(row["Bend"])),
                float(row["Radius"]),
            )
            side = side * math.cos(turn) + np.cross(way, side) * math.sin(turn)  # clockwise, looking along the way
            at, length = at + radius * (way * math.sin(bend) + side * (1 - math.cos(bend))), length + radius * bend
            way, side = way * math.cos(bend) + side * math.sin(bend), side * math.cos(bend) - way * math.sin(bend)
        places.append(at)
    return places, length


@pytest.mark.parametrize("seed", range(8))
def test_each_pipe_is_rebuilt_from_its_table(seed, tmp_path):
    job = (random_job, noisy_job)[seed % 2](seed)
    job["rules"].update(pulled_bends=True, spool_length=6000 * (seed > 3))
    lines, pieces = shop_lines(job), defaultdict(list)
    write_bends(lines, tmp_path / "bends.csv")
    for row in table(tmp_path / "bends.csv"):
        pieces[row["Pipeline"], int(row["Piece"])].append(row)
    for line, piece in ((own, each) for own in lines for each in fabrication_of(own).pieces):
        rows, first = pieces.pop((line.name, piece.number)), piece.pipe[0]
        bends, way = (
            [own for own in piece.pipe if isinstance(own, Elbow)],
            np.subtract(getattr(first, "corner", first.end), first.start),
        )
        places, length = bent(
            rows, np.array(first.start), way / np.linalg.norm(way), np.array(bends[0].inward) if bends else None
        )
        arc_ends = [along(bend.end, heading(bend.end, bend.corner), bend.tangents[1]) for bend in bends]
        assert np.abs(np.subtract(places, [*arc_ends, piece.pipe[-1].end])).max() < 0.05
        assert length == pytest.approx(float(rows[0]["Cut length"]), abs=0.02) and not rows[-1]["Bend"]
    assert lines and not pieces


def test_the_bill_and_the_pcf_carry_the_numbers(tmp_path):
    (line,) = shop_lines(long_job(spool_length=6000))
    work, rows, parts = fabrication_of(line), rows_of([line]), records(write_pcf([line], tmp_path)[0])
    spools, welds, cuts = ([row for row in rows if row.list == name] for name in ("Spools", "Welds", "Cut list"))
    assert [row.item for row in spools] == [own.name for own in work.spools] and len(spools) > 4
    assert sorted(own for row in welds for own in row.pieces.split()) == sorted(own.mark for own in work.welds)
    in_spools = {piece: row.spools for row in spools for piece in row.pieces.split()}
    assert {piece: spool for row in cuts for piece, spool in zip(row.pieces.split(), row.spools.split())} == in_spools
    billed = sum(row.mass or 0 for row in rows if row.list == "Materials" and "Stud" not in row.item)
    assert sum(row.mass for row in spools) == pytest.approx(billed, abs=0.01)
    welded = [dict(lines) for keyword, lines in parts if keyword == "WELD"]
    assert [(int(own["REPEAT-WELD-IDENTIFIER"][0]), own["SKEY"] == ["WS"]) for own in welded] == [
        (own.number, own.is_on_site) for own in work.welds
    ]
    pipes = [dict(lines) for keyword, lines in parts if keyword == "PIPE"]
    assert {own["NAME"][0]: own["SPOOL-IDENTIFIER"][0].partition("-")[2] for own in pipes} == in_spools


def test_without_spool_limits_the_bill_and_the_pcf_have_no_new_rows(tmp_path):
    lines = shop_lines(random_job(1))
    assert {row.list for row in rows_of(lines)} == {"Materials", "Cut list", "Total"}
    assert "WELD" not in write_pcf(lines, tmp_path)[0].read_text()


def test_the_command_line(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    job = long_job(pulled_bends=True)
    job["pipelines"][0]["name"] = "=Fuel"
    (tmp_path / "ship.json").write_text(json.dumps(job))
    flags = "--iso iso --iso-spools sp --bends b.csv --ifc p.ifc --package all --report r.json --units in"
    assert main(["route", "ship.json", *flags.split()]) == 0 and "springback" in capsys.readouterr().err
    names = [own["name"] for own in json.loads((tmp_path / "r.json").read_text())["pipelines"][0]["spools"]]
    assert sorted(os.listdir("sp")) == sorted(os.listdir("all/spools")) == [f"{own}.svg" for own in names]
    assert sorted(os.listdir("all")) == [
        "bends.csv",
        "changes.csv",
        "isometrics",
        "isometrics.pdf",
        "materials.csv",
        "package-files.json",
        "pcf",
        "pipes.ifc",
        "spools",
    ]
    assert (tmp_path / "iso" / "=Fuel.svg").read_text() == (tmp_path / "all" / "isometrics" / "=Fuel.svg").read_text()
    assert table("b.csv") == table("all/bends.csv") and table("b.csv")[0]["Pipeline"] == "'=Fuel"
    assert sum(float(row["Cut length"] or 0) for row in table("b.csv")) == pytest.approx(29700 / 25.4, rel=0.01)


@pytest.mark.parametrize(
    "flags", ["--iso job.json", "--package job.json/x", "--ifc job.json", "--bends no/b.csv", "--bends x --ifc x"]
)
def test_bad_outputs_are_refused_before_any_work(flags, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "job.json").write_text(json.dumps(long_job()))
    assert main(["route", "job.json", *flags.split()]) == 2
    assert flags.split()[-2] in capsys.readouterr().err and os.listdir() == ["job.json"]


def test_a_failure_leaves_the_old_package_whole(tmp_path, monkeypatch):
    plant = Plant("Ship", shop_lines(long_job()), UP)
    old = {path: path.read_bytes() for path in [*write_package(plant, tmp_path), tmp_path / "package-files.json"]}

    def stop(_progress):
        raise pr.Cancelled

    def full(_file):
        raise OSError("No space left on device")

    with pytest.raises(pr.Cancelled):
        write_package(plant, tmp_path, "in", progress=stop)
    with pytest.raises(pr.InputError, match="units"):
        write_package(plant, tmp_path, "furlong")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError):
        write_package(plant, tmp_path, "in")
    assert {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == old
