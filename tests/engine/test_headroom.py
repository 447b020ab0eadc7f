"""Level pipe keeps the aisles free, and structure is told from equipment."""

import numpy as np
import pytest
from support.jobs import broken_by, line_job, nozzle, only, turned, unbounded
from support.tidiness import hall, in_aisles, level_heights

import PipeRouteWorkbench as pr


@pytest.mark.parametrize("engine", ["default", "paper"])
def test_a_pipe_crosses_the_aisle_overhead(engine):
    plain, job = only(hall()), hall(headroom=2100)
    high = only(job, engine=engine)
    assert in_aisles(job, [plain]) > 0.5 and in_aisles(job, [high]) == 0
    assert broken_by(job, plain.runs) == {"headroom"}
    assert engine == "paper" or max(level_heights(high)) == pytest.approx(2100, abs=0.1)


def test_insulation_counts():
    assert max(level_heights(only(hall(headroom=2100, insulation=80)))) == pytest.approx(2180, abs=0.1)


def test_it_stays_low_beside_equipment():
    job = hall(headroom=2100)
    job["obstacles"].append({"name": "Cabinets", "box": [[1000, 2500, 0], [7000, 2900, 1800]]})
    assert only(job).route.bends == 0
    job["obstacles"][-1]["box"][0][2] = 900  # on the wall, and no longer on the floor
    assert only(job).route.bends == 4


@pytest.mark.parametrize("role", ["floor", "structure"])
def test_it_goes_under_a_floor_that_has_room(role):
    job = hall(headroom=2100)
    job["space"]["min"][2] = -600
    plates = [[[0, 0, -20], [8000, 1700, 0]], [[0, 2300, -20], [8000, 4000, 0]], [[1500, 1700, -20], [6500, 2300, 0]]]
    job["obstacles"] += [{"name": f"Plate {n}", "box": box, role: True} for n, box in enumerate(plates)]
    job["obstacles"][-1]["box"] = [[1500, 1650, -20], [6500, 2350, 0]]
    assert -600 < min(level_heights(only(job))) < -20


def test_each_deck_has_its_headroom():
    job = hall(headroom=2100)
    job["space"].update(min=[0, 0, -3000], max=[8000, 4000, 3000])
    job["obstacles"].append({"name": "Deck", "box": [[0, 0, -50], [8000, 4000, 0]], "structure": True})
    assert max(level_heights(only(job))) == pytest.approx(2100, abs=0.1)
    job["pipelines"][0]["nozzles"] = [
        nozzle("C", (1000, 500, -2500), (1, 0, 0)),
        nozzle("D", (7000, 500, -2500), (-1, 0, 0)),
    ]
    assert max(level_heights(only(job))) == pytest.approx(-900, abs=0.1)


def test_it_gets_out_from_under_its_own_tank():
    job = hall(headroom=2100)
    job["obstacles"][0]["box"] = [[0, 0, 1900], [2500, 4000, 3000]]
    job["pipelines"][0]["nozzles"][0] = nozzle("A", (1000, 2000, 1900), (0, 0, -1))
    assert max(level_heights(only(job))) == pytest.approx(2100, abs=0.1)


def test_a_low_ceiling_names_the_rule():
    job = hall(headroom=2100)
    job["space"]["max"][2] = 2000
    assert only(job).fault.rule == "headroom" and "Without that rule, there is a way" in only(job).reason


@pytest.mark.parametrize(("degrees", "axis"), [(30, (0, 0, 1)), (90, (1, 0, 0)), (180, (0, 1, 0)), (25, (1, 2, 3))])
def test_in_a_turned_model(degrees, axis):
    data = unbounded(hall(headroom=2100))
    data["obstacles"][4].update(floor=True, box=[[-100, -100, -100], [8100, 4100, 0]])
    job, matrix = turned(data, degrees, axis)
    (run,) = pr.route_job(job)["Line"].runs
    assert (np.array(run.points) @ matrix)[:, 2].max() == pytest.approx(2100 + 60.3 / 2, abs=0.1)


def test_a_nozzle_has_the_straight_that_it_needs():
    job = hall(headroom=2100, spec="asme-150", nozzle_straight=12)
    job["pipelines"][0]["valves"] = [{"kind": "gate", "near": "A"}, {"kind": "check", "near": "A"}]
    assert max(level_heights(only(job))) == pytest.approx(2100, abs=0.1)


def test_a_drain_crosses_high_and_then_drops():
    job = hall(headroom=2100, slope=0.02)
    job["obstacles"][0]["box"][1][2] = 3000
    job["pipelines"][0]["nozzles"][0]["at"][2] = 2600
    assert in_aisles(job, [only(job)]) == 0


A, B = nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0))


def test_prefer_support_follows_structure_and_not_engines():
    engine, beam = [[300, -500, -900], [3700, 500, -420]], [[300, -100, 520], [3700, 100, 700]]
    job = line_job(A, B, boxes=[engine, beam], prefer_support=True, bend_cost=50)
    assert min(level_heights(only(job))) < -100
    job["obstacles"][1]["structure"] = True
    assert max(level_heights(only(job))) > 100 and only(job).unsupported_span < 900


def test_what_has_a_nozzle_is_equipment_where_no_structure_is_named():
    job = line_job(A, B, boxes=[[[300, -500, -900], [3700, 500, -420]]], prefer_support=True, bend_cost=50)
    gauge = [nozzle("C", (2000, -500, -800), (0, -1, 0)), nozzle("D", (2000, -1500, -800), (0, 1, 0))]
    job["pipelines"].append({"name": "Gauge", "nozzles": gauge})
    assert only(job).route.bends == 0


def test_a_pipe_just_at_the_support_distance_is_supported():
    assert only(line_job(A, B, boxes=[[[0, -500, 330.15], [4000, 500, 400]]])).unsupported_span == 0
