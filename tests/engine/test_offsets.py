"""Nozzles out of line, jogs between obstacles, and the angles that elbows may have."""

import math
import random

import pytest
from support.jobs import broken_by, case, line_job, noisy_job, nozzle, only, routed, turns

from PipeRouteWorkbench.model.routing import Run

A = nozzle("A", (0, 0, 0), (1, 0, 0))


def facing(y, z=0, x=4000):
    return nozzle("B", (x, y, z), (-1, 0, 0))


def test_each_kind_of_nozzles_out_of_line_takes_two_elbows_at_most():
    routing = routed(case("out-of-line"))
    assert {own.name: turns(own) for own in routing.pipelines} == {
        "3 mm": [],
        "40 mm": [30, 30],
        "Rolling": [45, 45],
        "Corner": [15, 90],
        "Two risers": [90, 90],
    }
    assert "pulled in: it leaves nozzle A1 0.09° off its axis" in routing["3 mm"].notes[0]
    assert not any(own.notes for own in routing.pipelines[1:])
    assert all(own.lower_bound is None for own in routing.pipelines)


@pytest.mark.parametrize("aside, elbows", [(0.5, 0), (17, 0), (18, 2), (60, 2), (170, 2), (173, 2)])
def test_a_quarter_of_a_degree_is_pulled_in_and_no_more(aside, elbows):
    assert only(line_job(A, facing(aside))).route.elbows == elbows


@pytest.mark.parametrize("seed", range(12))
def test_any_short_jog_takes_two_elbows(seed):
    dice = random.Random(seed)
    od = dice.choice([21.3, 60.3, 168.3])
    y, z = (dice.uniform(-2.4, 2.4) * od for _ in range(2))
    ends = {**A, "od": od, "wall": 2}, {**facing(y, z, dice.uniform(8, 22) * od), "od": od, "wall": 2}
    assert only(line_job(*ends)).route.elbows == 2


def test_a_pull_is_shared_by_both_legs_of_a_corner():
    outcome = only(line_job(A, nozzle("B", (3000, 1900, 19), (0, -1, 0))))
    assert turns(outcome) == [90] and len(outcome.notes) == 2


@pytest.mark.parametrize("height, elbows", [(2, 0), (40, 1)])
def test_a_tee_is_rolled_towards_a_branch_out_of_plane(height, elbows):
    route = only(line_job(A, facing(0), nozzle("C", (2000, 1500, height), (0, -1, 0), 33.4))).route
    assert (route.tees, route.elbows) == (1, elbows)


def test_a_run_is_pulled_in_with_its_tees():
    branches = [nozzle(f"C{x}", (x, 0, 1200), (0, 0, -1), 33.4) for x in (1200, 2800)]
    route = only(line_job(A, facing(5, 3), *branches)).route
    assert (route.tees, route.elbows) == (2, 0)


def test_many_branches_out_of_plane_take_an_elbow_each():
    branches = [nozzle(f"C{n}", (450 * n, 400, 25 + 4 * n), (0, -1, 0), 33.4) for n in range(1, 9)]
    route = only(line_job(A, facing(0), *branches)).route
    assert route.tees == 8 and route.elbows <= 8


@pytest.mark.parametrize("degrees", [0.2, 0.6, 2])
def test_a_flange_a_little_askew_costs_no_elbow_where_the_pipe_has_some(degrees):
    askew = nozzle("A", (0, 0, 0), (1, math.radians(degrees), math.radians(degrees) / 2))
    assert only(line_job(askew, facing(900, 700))).route.elbows == 3


def test_flanges_askew_in_one_plane_are_taken_up_by_trimming_an_elbow():
    ends = nozzle("A", (0, 0, 0), (1, 0.01, 0)), nozzle("B", (3000, 1500, 0), (-0.02, -1, 0))
    assert turns(only(line_job(*ends))) == [pytest.approx(88.3, abs=0.3)]
    ends = nozzle("A", (0, 0, 0), (1, 0.02, 0)), facing(900)
    assert only(line_job(*ends)).route.elbows == 2


def test_an_offset_passes_between_obstacles_where_no_square_step_can():
    """The duct leaves the pipe 70 mm of play, which a rib on each side in turn takes up."""
    ribs = [[[1000, -45, -100], [1200, 20, 100]], [[2000, 50, -100], [2200, 115, 100]]]
    job = line_job(nozzle("A", (0, 65, 0), (1, 0, 0)), facing(5), boxes=ribs)
    job["space"] = {"min": [-100, -35, -35], "max": [4100, 105, 35]}
    outcome = only(job)
    assert turns(outcome) == [45, 45] and 1150 < outcome.runs[0].points[1][0] < 2050


def test_long_runs_stay_square():
    block = [[1900, -2000, -2000], [2100, 2000, 300]]
    assert turns(only(line_job(A, facing(1500, 900)))) == [90] * 3
    assert turns(only(line_job(A, facing(1500), bend_angles=[45, 90]))) == [90] * 2
    assert turns(only(line_job(A, facing(0), boxes=[block]))) == [90] * 4


def test_with_45_listed_a_pair_steps_round_an_obstacle():
    block = [[1900, -2000, -2000], [2100, 2000, 300]]
    square, stepped = (only(line_job(A, facing(0), boxes=[block], bend_angles=own)) for own in ([90], [45, 90]))
    assert turns(stepped) == [45] * 4 and stepped.cost < square.cost - 300
    assert square.lower_bound and stepped.lower_bound is None
    assert broken_by(line_job(A, facing(0), boxes=[block], bend_angles=[90]), stepped.runs) == {"bend_angles"}


@pytest.mark.parametrize("angles, elbows", [([90], [0, 4, 4, 4, 2]), ([45, 90], [0, 3, 2, 4, 2])])
def test_only_listed_angles_are_used_for_a_jog(angles, elbows):
    job = case("out-of-line")
    job["rules"]["bend_angles"] = angles
    assert [outcome.route.elbows for outcome in routed(job).pipelines] == elbows


def test_without_90_a_square_turn_takes_several_elbows():
    corner = nozzle("B", (3000, 1500, 0), (0, -1, 0))
    assert turns(only(line_job(A, corner, bend_angles=[45]))) == [45] * 2
    assert turns(only(line_job(A, corner, bend_angles=[30, 60]))) == [30] * 3
    outcome = only(line_job(A, corner, bend_angles=[70]))
    assert outcome.fault.rule == "bend_angles"


def test_square_elbows_alone_reach_a_nozzle_at_any_slant():
    assert set(turns(only(line_job(A, nozzle("B", (3000, 900, 700), (-3, -2, 1)), bend_angles=[90])))) == {90}


@pytest.mark.parametrize("seed", range(12))
def test_noisy_jobs_keep_to_the_listed_angles(seed):
    job = noisy_job(seed)
    job["rules"]["bend_angles"] = [[90], [45, 90], [45]][seed % 3]
    assert all(own.route or "below the surface" in own.reason for own in routed(job).pipelines)


def test_check_allows_a_pull_and_no_more():
    for aside, broken in ((17, set()), (18, {"nozzle"})):
        assert broken_by(line_job(A, facing(aside)), [Run(60.3, 4.02, 76, ((0, 0, 0), (4000, aside, 0)))]) == broken


def test_a_branch_without_pockets_may_rise_by_a_jog():
    """The wave that may fall takes that over from the one that may not, and has to find its way back there."""
    assert only(case("rising-jog")).status == "routed"
