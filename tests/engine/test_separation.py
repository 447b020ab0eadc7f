"""A pipeline keeps a wider gap from the pipelines and obstacles that it names."""

import numpy as np
import pytest
from support.jobs import broken_by, line_job, nozzle, only, routed, turned, unbounded
from support.oracle import beads

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import runs_data

A, B = nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0))
HOT = [[1800, 100, -300], [2200, 500, 300]]


def centres(outcome):
    return np.vstack([beads(run) for run in runs_data(outcome.route)])


def gap_to_box(points, box):
    return np.linalg.norm(points - np.clip(points, *box), axis=1).min() - 60.3 / 2


def separated(job, **gaps):
    job["pipelines"][0]["separation"] = {name.replace("_", " "): gap for name, gap in gaps.items()}
    return job


@pytest.mark.parametrize("engine", ["default", "paper"])
def test_from_a_hot_surface_and_no_other(engine):
    cold = [[900, -400, -300], [1000, -60, 300]]
    job = separated(line_job(A, B, boxes=[HOT, cold]), Block_1=450)
    points = centres(only(job, engine=engine))
    assert gap_to_box(points, HOT) > 449.9 and gap_to_box(points, cold) < 300
    assert broken_by(job, only(line_job(A, B)).runs) == {"separation"}


def test_from_a_shape_in_a_turned_model():
    job, matrix = turned(unbounded(separated(line_job(A, B, boxes=[HOT]), Block_1=450)), 30)
    assert 449.9 < gap_to_box(centres(pr.route_job(job)["Line"]) @ matrix, HOT) < 520


@pytest.mark.parametrize("who", [0, 1])
def test_between_pipelines_whichever_names_the_other(who):
    job = line_job(A, B)
    steam = [nozzle("C", (2000, -1500, 200), (0, 1, 0), 114.3), nozzle("D", (2000, 1500, 200), (0, -1, 0), 114.3)]
    job["pipelines"].append({"name": "Steam", "nozzles": steam})
    job["pipelines"][who]["separation"] = {job["pipelines"][1 - who]["name"]: 600}
    first, second = map(centres, routed(job).pipelines)
    assert 599.9 < np.linalg.norm(first[:, None] - second, axis=2).min() - (60.3 + 114.3) / 2 < 700


def test_it_leaves_its_own_equipment_straight():
    job = line_job(A, nozzle("B", (-500, 1500, 0), (0, -1, 0)), boxes=[[[-800, -300, -300], [0, 300, 300]]])
    points = max((run.points for run in only(separated(job, Block_1=400)).runs), key=len)
    assert max(point[0] for point in points) > 430


def test_a_nozzle_within_the_separation_of_other_equipment_fails():
    failed = only(separated(line_job(A, B, boxes=[[[-100, 200, -100], [100, 400, 100]]]), Block_1=500))
    assert failed.fault.rule == "separation" and "Block 1" in failed.reason and "500 mm" in failed.reason


@pytest.mark.parametrize(
    ("gaps", "words"),
    [
        ({"Blok 1": 5}, 'did you mean "Block 1"'),
        ({"Block 1": -5}, "between 0"),
        ({"Block 1": "far"}, "a number"),
        ([], "an object"),
    ],
)
def test_bad_separations_are_named(gaps, words):
    job = line_job(A, B, boxes=[HOT])
    job["pipelines"][0]["separation"] = gaps
    with pytest.raises(pr.InputError, match=rf"pipelines\[0\].separation.*{words}"):
        parse_job(job)
