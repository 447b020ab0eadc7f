"""A way is found where there is one, and a failure says only what is true."""

import re
from dataclasses import replace

import pytest
from support.jobs import case, line_job, nozzle, only, routed, turned, unbounded
from support.planted import planted_job

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.plant import rip_up


@pytest.mark.parametrize("name", ["crossing-pair", "tight-stub", "keepout-face"])
def test_each_pipeline_of_a_crowded_case_is_routed(name):
    assert routed(case(name)).complete


def two_for_one_slot(clearance, apart=150):
    """The slot is 170 mm wide, and the space too low for one pipe to pass over the other."""
    ends = [
        [nozzle(f"{name}{x}", (x, y, 0), (way, 0, 0)) for x, way in ((0, 1), (4000, -1))]
        for name, y in (("A", -apart), ("B", 150))
    ]
    walls = [[[2000, -2000, -50], [2020, -85, 50]], [[2000, 85, -50], [2020, 2000, 50]]]
    job = line_job(*ends[0], boxes=walls, clearance=clearance)
    job["pipelines"].append({"name": "Other", "nozzles": ends[1]})
    job["space"].update(min=[-100, -400, -50], max=[4100, 400, 50])
    return job


@pytest.mark.parametrize("apart", [0, 150])
def test_two_pipelines_negotiate_for_a_slot_that_neither_order_shares(monkeypatch, apart):
    assert routed(two_for_one_slot(16, apart)).complete
    monkeypatch.setattr(rip_up, "OFFERS_TO_FIT", 0)
    assert not routed(two_for_one_slot(16, apart)).complete


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 6, 9])  # the last two lie far from their ideal ways
def test_planted_ways_with_two_millimetres_to_spare_are_found(seed):
    assert routed(planted_job(seed, 2.0)).complete


def test_nozzles_of_two_pipelines_that_coincide_are_both_named():
    for outcome in routed(case("shared-terminal")).pipelines:
        assert "Nozzle A2 of A and nozzle B1 of B coincide" in outcome.reason


def test_what_stands_before_a_nozzle_is_named_and_not_what_it_is_on():
    outcome = only(case("wrong-blocker"))
    assert outcome.reason == "Nozzle A1 is blocked by Lid, 1 mm in front of it."


def figure(reason, rule):
    return float(re.search(rf"(?:A {rule} of|\({rule}\) at) ([\d.]+) mm", reason)[1])


def test_a_hole_that_is_proved_too_small_gives_the_clearance_that_would_do():
    job = case("thin-bulkhead")
    job["rules"]["clearance"] = 40
    reason = only(job).reason
    assert "No opening is wide enough for a 60.3 mm pipe with 40 mm of clearance" in reason
    job["rules"]["clearance"] = figure(reason, "clearance")
    assert only(job).route
    job["rules"]["clearance"] += 1
    assert not only(job).route


@pytest.mark.slow
def test_no_opening_is_claimed_in_a_shape_whose_boxes_are_only_rough():
    job = unbounded(case("thin-bulkhead"))
    job["rules"]["clearance"] = 40
    slanted, _ = turned(job, 30)
    reason = pr.route_job(replace(slanted, axes=((1, 0, 0), (0, 1, 0)))).pipelines[0].reason
    assert "No opening was found" in reason and "No opening is wide enough" not in reason


def test_a_way_that_only_a_slanting_pipe_takes_is_not_called_shut():
    walls = [[[1000, -2000, -2000], [1025, -30, 2000]], [[1085, 30, -2000], [1110, 2000, 2000]]]
    reason = only(line_job(nozzle("A", (255, 800, 0)), nozzle("B", (1855, -800, 0)), boxes=walls, clearance=5)).reason
    assert "No opening is wide enough" not in reason and "found" in reason


def test_the_least_straight_that_would_do_is_given():
    job = line_job(nozzle("A", (0, 0, 0), (0, 0, 1)), nozzle("B", (200, 0, 0), (0, 0, 1)), min_straight=60)
    job["space"] = {"min": [-50, -50, -50], "max": [250, 50, 200]}
    assert figure(only(job).reason, "min_straight") == 48


def test_two_pipes_for_one_slot_give_the_clearance_for_both():
    (failed,) = [own for own in routed(two_for_one_slot(20, 300)).pipelines if not own.route]
    assert "No room was found for both" in failed.reason
    assert routed(two_for_one_slot(figure(failed.reason, "clearance"), 300)).complete
