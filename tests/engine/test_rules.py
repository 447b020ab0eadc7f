"""Each rule changes the route, is held against the route that ignores it, and is named when it cannot be met."""

import math

import pytest
from support.jobs import broken_by, case, line_job, nozzle, only, routed, with_every_rule

from PipeRouteWorkbench.model.routing import Run

A, B = nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0))
WALL = [[1900, -2000, -250], [2100, 2000, 900]]  # the short way is under it


def heights(outcome):
    return [point[2] for run in outcome.runs for point in run.points]


def test_keep_out_for_all_or_some_and_above():
    plain, job = only(line_job(A, B)), line_job(A, B)
    job["pipelines"].append(
        {"name": "Other", "nozzles": [nozzle("C", (0, 1500, 1500)), nozzle("D", (900, 1500, 1500))]}
    )
    job["keep_outs"] = [{"name": "Walkway", "box": [[1500, -400, -900], [2500, 400, 300]]}]
    assert only(job).route.elbows == 4 and broken_by(job, plain.runs) == {"keep_out"}
    job["keep_outs"][0]["pipelines"] = ["Other"]
    assert only(job).route == plain.route
    job["keep_outs"] = [{"name": "Switchboard", "box": [[1500, -400, -900], [2500, 400, -500]], "above": True}]
    assert only(job).route.elbows == 4 and broken_by(job, plain.runs) == {"keep_out"}
    job["keep_outs"][0]["box"] = [[1500, -2000, -2000], [2500, 2000, -1500]]
    assert only(job).fault.rule == "keep_out" and "keep-out volume Switchboard" in only(job).reason


def test_a_rack_draws_the_pipe():
    job = line_job(A, B, bend_cost=100)
    job["zones"] = [{"name": "Rack", "box": [[-200, -100, 400], [4200, 100, 600]]}]
    assert 430 <= max(heights(only(job))) <= 570


def test_support_draws_the_pipe_and_shortens_its_span():
    deck = [[[300, -2000, 420], [3700, 2000, 440]]]
    free, held = only(line_job(A, B, boxes=deck)), only(line_job(A, B, boxes=deck, prefer_support=True, bend_cost=50))
    assert free.unsupported_span == pytest.approx(4000) and held.unsupported_span < 700


def test_pipes_prefer_to_run_beside_each_other():
    job = line_job(A, B, prefer_support=True, bend_cost=50)
    job["pipelines"].append(
        {"name": "Main", "nozzles": [nozzle(n, (x, 550, 0), od=114.3) for n, x in (("C", 0), ("D", 4000))]}
    )
    assert max(point[1] for point in only(job).runs[0].points) > 150


def test_insulation_counts_in_the_clearance():
    plain, job = only(line_job(A, B, boxes=[WALL])), line_job(A, B, boxes=[WALL], insulation=80)
    assert min(heights(only(job))) <= min(heights(plain)) - 50 and broken_by(job, plain.runs) == {"clearance"}
    hole = case("thin-bulkhead")
    hole["rules"]["insulation"] = 30
    assert "insulation" in only(hole).reason


def test_straight_length_at_a_nozzle():
    side = nozzle("B", (300, 1500, 0), (0, -1, 0))
    plain = only(line_job(A, side))
    for job in (line_job({**A, "straight": 600}, side), line_job(A, side, nozzle_straight=10)):
        run = only(job).runs[0]
        assert max(run.lengths[0], run.lengths[-1]) >= 600 + 76 and broken_by(job, plain.runs) == {"nozzle_straight"}
    blocked = line_job({**A, "straight": 2500}, B, boxes=[WALL])
    assert only(blocked).reason.startswith(
        'No route was found that meets the rule "Straight at nozzles" (nozzle_straight). '
    )
    assert "Nozzle A is blocked by Block 1" in only(blocked).reason


def test_clamp_length_and_pulled_bends():
    offset = nozzle("B", (4000, 250, 0), (-1, 0, 0))
    plain = only(line_job(A, offset))
    clamped, pulled = line_job(A, offset, min_straight=300), line_job(A, offset, bend_radius=5, pulled_bends=True)
    assert plain.route.elbows == 2 and min(only(clamped).runs[0].lengths[1:-1]) >= 300 + 2 * 76 - 1e-6
    assert broken_by(clamped, plain.runs) == {"min_straight"}
    assert only(pulled).runs[0].bend_radius == 301.5 and broken_by(pulled, plain.runs) == {"bend_radius"}


@pytest.mark.parametrize("branched", [False, True])
def test_no_pockets(branched):
    nozzles = [A, B, nozzle("C", (3000, 900, 0), (0, -1, 0), 33.4)][: 2 + branched]
    plain, job = only(line_job(*nozzles, boxes=[WALL])), line_job(*nozzles, boxes=[WALL], no_pockets=True)
    drained = only(job)
    assert [point[2] < -250 for point in plain.low_points] == [True] and not plain.high_points
    assert not drained.low_points and len(drained.high_points) == 1 and broken_by(job, plain.runs) == {"no_pockets"}
    job["up"] = [0, 0, -1]
    assert only(job).cost == pytest.approx(plain.cost, rel=0.01)
    job = line_job(*nozzles, boxes=[[[1900, -2000, -250], [2100, 2000, 2000]]], no_pockets=True)
    assert only(job).reason.startswith('No route was found that meets the rule "No pockets" (no_pockets). ')


def test_two_tanks_drain_to_one_sump():
    tanks = [nozzle(f"Tank {x}", (x, 0, 1000), (0, 0, -1)) for x in (0, 4000)]
    wall = [[2500, -2000, -700], [2600, 1200, 2000]]
    outcome = only(line_job(*tanks, nozzle("Sump", (500, 300, -500), (0, 0, 1)), boxes=[wall], no_pockets=True))
    assert outcome.route and not outcome.low_points


@pytest.mark.parametrize("engine", ["default", "paper"])
def test_waypoints_are_passed_in_order(engine):
    job = line_job(A, B, nozzle("C", (500, -900, 0), od=33.4))
    plain = only(job)
    points = job["pipelines"][0]["waypoints"] = [[3000, 800, 0], [1000, 800, 600]]
    trunk = max(routed(job, engine=engine).pipelines[0].runs, key=lambda run: len(run.points))
    corners = trunk.points if trunk.points[0] == (0, 0, 0) else trunk.points[::-1]
    legs = [
        next(
            i
            for i, (a, b) in enumerate(zip(corners, corners[1:]))
            if math.isclose(math.dist(a, p) + math.dist(p, b), math.dist(a, b))
        )
        for p in points
    ]
    assert legs[0] < legs[1] and broken_by(job, plain.runs) == {"waypoints"}


def test_a_waypoint_in_an_obstacle_is_named():
    job = line_job(A, B, boxes=[WALL])
    job["pipelines"][0]["waypoints"] = [[2000, 0, 0]]
    assert only(job).reason == "The rule waypoints cannot be met. The waypoint (2000, 0, 0) is in or too near Block 1."


def test_rules_that_conflict_are_both_named():
    job = line_job(A, B, no_pockets=True)
    job["pipelines"][0]["waypoints"] = [[2000, 0, -900]]
    assert only(job).reason.startswith('No route was found that meets these rules together: waypoints, "No pockets"')


def test_a_locked_pipeline_is_only_an_obstacle():
    job = line_job(A, B)
    points = [[2000, -1500, 0], [2000, 1500, 0]]
    nozzles = [nozzle(name, at, od=33.4) for name, at in zip("CD", points)]
    job["pipelines"].append(
        {"name": "Old", "nozzles": nozzles, "locked": True, "runs": [{"od": 33.4, "points": points}]}
    )
    line, old = routed(job).pipelines
    assert line.route.elbows == 4 and old.route.length == 3000
    assert broken_by(job, only(line_job(A, B)).runs) == {"clearance"}


@pytest.mark.parametrize(
    "points, rule",
    [
        ([(0, 0, 0), (3000, 0, 0)], "nozzle"),
        ([(0, 0, 0), (2000, 500, 0), (4000, 0, 0)], "nozzle"),
        ([(0, 0, 0), (1000, 0, 0), (1000, 50, 0), (3000, 50, 0), (3000, 0, 0), (4000, 0, 0)], "room"),
        ([(0, 0, 0), (3000, 0, 0), (1000, 300, 0), (4000, 0, 0)], "shape"),
        (
            [
                (0, 0, 0),
                (900, 0, 0),
                (900, 400, 0),
                (500, 400, 0),
                (500, -400, 0),
                (2000, -400, 0),
                (2000, 0, 0),
                (4000, 0, 0),
            ],
            "itself",
        ),
    ],
)
def test_check_finds_what_cannot_be_built(points, rule):
    assert broken_by(line_job(A, B), [Run(60.3, 4.02, 90, tuple(points))]) == {rule}


def test_check_sees_an_elbow_cut_a_corner_that_its_legs_clear():
    job = line_job(A, nozzle("B", (1000, 1000, 0), (0, -1, 0)), boxes=[[[0, 41, -50], [959, 1000, 50]]])
    assert broken_by(job, [Run(60.3, 4.02, 90, ((0, 0, 0), (1000, 0, 0), (1000, 1000, 0)))]) == {"clearance"}


@pytest.mark.slow
def test_a_plant_with_every_rule_on():
    assert routed(with_every_rule(case("plant-50"))).complete
