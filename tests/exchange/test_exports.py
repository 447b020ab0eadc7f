import csv
import math
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
from support.jobs import case, case_path, line_job, nozzle, routed
from support.pcf import records

from PipeRouteWorkbench import cli
from PipeRouteWorkbench.exchange import exports, package
from PipeRouteWorkbench.exchange.bom import rows_of, write_bom
from PipeRouteWorkbench.exchange.files import replacing
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.pcf import write_pcf
from PipeRouteWorkbench.exchange.report import outcome_data, outcome_from


def with_runs(data):
    return [replace(p, runs=outcome.runs) for p, outcome in zip(parse_job(data).pipelines, routed(data).pipelines)]


def corner(**rules):
    return with_runs(line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (1000, 600, 0), (0, -1, 0)), **rules))[0]


@pytest.mark.parametrize("name", ["one-inlet", "oblique", "paper-branch", "header"])
def test_every_joint_of_a_pcf_closes_and_only_the_nozzles_are_open(tmp_path, name):
    (pipeline,) = with_runs(case(name))
    parts = records(write_pcf([pipeline], tmp_path)[0])
    ends = Counter(tuple(v) for _, lines in parts for key, v in lines if key in ("END-POINT", "BRANCH1-POINT"))
    assert set(ends.values()) == {1, 2}
    opened = sorted(tuple(map(float, end[:3])) for end, count in ends.items() if count == 1)
    assert opened == sorted(nozzle.at for nozzle in pipeline.nozzles)
    assert Counter(keyword for keyword, _ in parts)["TEE"] == len(pipeline.nozzles) - 2


def test_an_elbow_in_a_pcf(tmp_path):
    elbow = dict(records(write_pcf([corner()], tmp_path)[0]))["ELBOW"]
    assert ("CENTRE-POINT", ["1000.000", "0.000", "0.000"]) in elbow and ("ANGLE", ["9000"]) in elbow
    assert ("END-POINT", ["924.000", "0.000", "0.000", "50"]) in elbow
    turned = dict(records(write_pcf([corner(pulled_bends=True, bend_radius=5)], tmp_path, (0, 1, 0))[0]))["BEND"]
    assert ("SKEY", ["PB5D"]) in turned and ("END-POINT", ["1000.000", "0.000", "301.500", "50"]) in turned


def test_names_cannot_leave_the_folder_or_open_a_record(tmp_path):
    names = ["../up", "a/b", "A:b", "CON", "x\nPIPE", "Топливо"]
    paths = write_pcf([replace(corner(), name=name) for name in names], tmp_path / "pcf")
    assert [path.name for path in paths] == ["_up.pcf", "a_b.pcf", "A_b-2.pcf", "_CON.pcf", "x_PIPE.pcf", "Топливо.pcf"]
    assert len({len(records(path)) for path in paths}) == 1


def test_materials_and_cut_list():
    rows = [row[2:7] for row in rows_of([corner()])]
    size = "DN50 60.3x4.02"
    assert rows == [
        ("Pipe", size, None, 2, 1448),
        ("Elbow R76", size, 90, 1, None),
        ("Pipe", size, None, 1, 924),
        ("Pipe", size, None, 1, 524),
    ]
    assert rows_of([corner()])[0].mass == pytest.approx(1.448 * 5.58, rel=0.01)


def test_a_pulled_bend_is_cut_with_its_straights():
    pipe, bend, cut = rows_of([corner(pulled_bends=True, bend_radius=3)])
    assert cut.length == pipe.length == round(1600 - 180.9 * (2 - math.pi / 2), 1) and bend.mass is None


def test_a_name_that_looks_like_a_formula_stays_text(tmp_path):
    write_bom([replace(corner(), name='=SUM(1,"2")')], tmp_path / "bom.csv")
    with open(tmp_path / "bom.csv", encoding="utf-8-sig", newline="") as file:
        assert {row["Pipeline"] for row in csv.DictReader(file)} == {'\'=SUM(1,"2")'}


def test_an_outcome_survives_being_stored():
    for outcome in routed(case("boxed-in")).pipelines:
        assert outcome_data(outcome_from(outcome_data(outcome))) == outcome_data(outcome)
        assert outcome_from(outcome_data(outcome)).route == outcome.route


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    (tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "out") as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]


@pytest.mark.parametrize(
    "od, dn", [(26.9, 20), (33.7, 25), (42.4, 32), (76.1, 65), (139.7, 125), (457.2, 450), (558.8, 550), (609.6, 600)]
)
def test_other_standard_diameters_keep_their_figure_and_get_a_nominal_size(tmp_path, od, dn):
    (line,) = with_runs(line_job(nozzle("A", (0, 0, 0), (1, 0, 0), od), nozzle("B", (2000, 1500, 0), (0, -1, 0), od)))
    assert {row.size.split("x")[0] for row in rows_of([line])} == {f"DN{dn} {od}"}
    ends = [
        values for _, lines in records(write_pcf([line], tmp_path)[0]) for key, values in lines if key == "END-POINT"
    ]
    assert {end[3] for end in ends} == {str(dn)}


@pytest.mark.parametrize(
    "far, rules, angles",
    [
        (nozzle("B", (4000, 40, 0), (-1, 0, 0)), {}, [30, 30]),
        (nozzle("B", (4000, 100, 70), (-1, 0, 0)), {}, [45, 45]),
        (nozzle("B", (4000, 0, -900), (0, 0, 1)), {"slope": 0.01}, [0.57, 89.43]),
    ],
)
def test_the_bill_and_the_pcf_give_each_elbow_its_angle(tmp_path, far, rules, angles):
    (pipeline,) = with_runs(line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), far, **rules))
    billed = [row.angle for row in rows_of([pipeline]) if row.angle for _ in range(row.quantity)]
    elbows = [dict(lines) for keyword, lines in records(write_pcf([pipeline], tmp_path)[0]) if keyword == "ELBOW"]
    assert sorted(billed) == [round(angle, 1) for angle in angles]
    assert sorted(int(elbow["ANGLE"][0]) for elbow in elbows) == [round(100 * angle) for angle in angles]


def test_a_new_export_is_its_writer_and_one_entry(tmp_path, monkeypatch):
    def write_names(plant, path, _options):
        Path(path).write_text(" ".join(line.name for line in plant.pipelines))

    table = (*exports.EXPORTS, exports.Export("names", "txt", "write the names", write_names, in_package="names.txt"))
    for module in (cli, package):
        monkeypatch.setattr(module, "EXPORTS", table)
    arguments = ["--names", str(tmp_path / "own.txt"), "--package", str(tmp_path / "package")]
    assert cli.main(["route", str(case_path("near-miss")), *arguments]) == 0
    assert (tmp_path / "own.txt").read_text() == (tmp_path / "package" / "names.txt").read_text() != ""
    assert "names.txt" in (tmp_path / "package" / "package-files.json").read_text()
