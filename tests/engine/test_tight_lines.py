"""Lines whose fittings are welded straight to each other and to their ends."""

import math

import pytest
from support.designed import designed_line
from support.jobs import case

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import outcome_data
from PipeRouteWorkbench.model.components.straight import Straight
from PipeRouteWorkbench.model.messages.message import wording_of
from PipeRouteWorkbench.model.messages.notes import RouteNote
from PipeRouteWorkbench.model.network.layout import lay_out
from PipeRouteWorkbench.model.rules import Rules
from PipeRouteWorkbench.model.vectors import angle, heading

EAST, WEST, UP, DOWN = [1, 0, 0], [-1, 0, 0], [0, 0, 1], [0, 0, -1]


def routed(job):
    return pr.route_job(parse_job(job), threads=1).pipelines


def line(*ends, size="DN100", **more):
    nozzles = [
        {"name": f"N{count}", "at": at, "direction": way, "size": size, **dict(others)}
        for count, (at, way, *others) in enumerate(ends)
    ]
    job = {"rules": {"spec": "asme-150", "bend_cost": 2000}, "pipelines": [{"name": "L", "nozzles": nozzles, **more}]}
    return routed(job)[0]


def pieces(outcome):
    return [part for part in lay_out(outcome.runs).parts if isinstance(part, Straight)]


def is_joined_up(outcome, nozzles):
    return sum(len(joint.ports) == 1 for joint in lay_out(outcome.runs).network.joints) == nozzles


@pytest.mark.parametrize("noise", [0.0, 2.0])
@pytest.mark.slow
def test_designed_lines_are_routed_with_no_more_elbows_than_their_designers_took(noise):
    designs = [designed_line(seed, noise) for seed in range(1000, 1040)]
    pairs = [(routed(job)[0].route, elbows) for job, drawn, elbows in designs if routed(drawn)[0].route]
    pairs = [(route.elbows if route else math.inf, elbows) for route, elbows in pairs]
    assert len(pairs) >= 38 and sum(ours == math.inf for ours, _ in pairs) <= 1
    assert sum(ours > theirs for ours, theirs in pairs) <= 4


@pytest.mark.parametrize("height", [103, 105, 107, 145])
@pytest.mark.parametrize("length", [208, 210, 212.5, 4000])
def test_a_tee_is_cut_in_between_its_three_ends(length, height):
    outcome = line(([0, 0, 0], EAST), ([length, 0, 0], WEST), ([105, 0, height], DOWN))
    assert outcome.route.elbows == 0 and is_joined_up(outcome, 3)


@pytest.mark.parametrize("off, wording", [(2, RouteNote.WIDE_WELD), (-2, RouteNote.TRIMMED)])
def test_a_weld_that_takes_up_a_difference_is_noted(off, wording):
    outcome = line(([0, 0, 0], EAST), ([210 + off, 0, 0], WEST), ([105, 0, 900], DOWN))
    (note,) = outcome.notes
    assert wording_of(note) is wording and note.figures["gap"] == pytest.approx(2)


@pytest.mark.parametrize("off, rule", [(4, "min_straight"), (-4, "room")])
def test_no_weld_takes_up_more_than_three_millimetres(off, rule):
    runs = [
        {"od": 114.3, "points": points} for points in ([[0, 0, 0], [210 + off, 0, 0]], [[105, 0, 900], [105, 0, 0]])
    ]
    assert line(([0, 0, 0], EAST), ([210 + off, 0, 0], WEST), ([105, 0, 900], DOWN), runs=runs).fault.rule == rule


def test_an_elbow_is_never_trimmed():
    runs = [{"od": 114.3, "points": [[0, 0, 0], [151, 0, 0], [151, 0, 900]]}]
    assert line(([0, 0, 0], EAST), ([151, 0, 900], DOWN), runs=runs).fault.rule == "room"


def test_an_olet_is_ordered_higher_where_a_sliver_of_pipe_would_follow_it():
    outcome = line(([0, 0, 0], EAST), ([900, 0, 0], WEST), ([450, 0, 94.15], DOWN, ("size", "DN25")))
    rules = Rules(spec=outcome.runs[0].spec)
    names = [item.name for part in lay_out(outcome.runs).parts for item in part.bill_items(rules)]
    assert outcome.route.elbows == 0 and "Olet, extended to 37 mm" in names
    assert [wording_of(note) for note in outcome.notes] == [RouteNote.LONG_OLET]


def test_a_rolled_branch_needs_no_elbow():
    outcome = line(([0, 0, 0], EAST), ([20000, 0, 0], WEST), ([3000, -600, 600], [0, 1, -1]), size="DN200")
    assert (outcome.route.elbows, outcome.route.tees) == (0, 1)


def test_a_main_stays_on_its_axis_past_all_branches_that_point_at_it():
    branches = [([x, 0, 400], DOWN, ("size", "DN50")) for x in range(1000, 9000, 1000)]
    outcome = line(([0, 0, 0], EAST), ([12000, 3000, 0], WEST), *branches)
    assert (outcome.route.elbows, outcome.route.tees) == (2, 8)


def test_fittings_are_welded_together_or_a_handy_piece_apart():
    outcome = line(([0, 0, 0], EAST, ("end", "flange")), ([-3000, 1500, 900], EAST, ("end", "flange")))
    assert outcome.route and min(piece.length for piece in pieces(outcome)) >= 114.3


@pytest.mark.parametrize(
    "name", ["eccentric-at-equipment", "insulated-reducer-at-equipment", "only-45s-in-open-air", "valve-with-headroom"]
)
def test_lines_with_an_obvious_route_get_one(name):
    (outcome,) = routed(case(name))
    assert outcome.route, outcome.reason


def test_no_sliver_of_bare_tube_is_left_at_a_nozzle():
    assert min(piece.length for outcome in routed(case("tenth-of-a-mm-piece")) for piece in pieces(outcome)) > 10


@pytest.mark.parametrize("way, far", [([1, 0.002, 0], [3000, 900, 0]), (EAST, [3000, 2, 0])])
def test_a_pipe_is_pulled_in_at_its_nozzle_and_not_at_a_reducer(way, far):
    nozzles = [
        {"name": "A", "at": [0, 0, 0], "direction": way, "size": "DN50"},
        {"name": "B", "at": far, "direction": WEST},
    ]
    (outcome,) = routed(
        {"rules": {"spec": "asme-150"}, "pipelines": [{"name": "L", "size": "DN100", "nozzles": nozzles}]}
    )
    small, large = sorted(outcome.runs, key=lambda run: run.od)
    points = large.points[:: 1 if math.dist(large.points[0], small.points[-1]) < 0.01 else -1]
    assert angle(heading(*small.points), heading(*points[:2])) < 1e-5 and outcome.route.elbows == 2 * (far[1] > 100)


def test_a_run_that_carries_a_tee_is_not_skewed_to_save_elbows():
    outcome = line(([0, 0, 0], UP), ([4000, 150, 0], UP), ([2000, 900, 3000], DOWN), size="DN50")
    legs = [leg for run in outcome.runs for leg in zip(run.points, run.points[1:]) if math.dist(*leg) > 600]
    assert legs and all(max(map(abs, heading(*leg))) > 0.99999 for leg in legs)


@pytest.mark.parametrize("at, way", [([900, 0, -400], UP), ([902, 0, -400], UP), ([900, -400, 0], [0, 1, 0])])
def test_two_olets_share_a_place_on_different_sides_of_a_pipe(at, way):
    taps = ([900, 0, 500], DOWN, ("size", "DN25")), (at, way, ("size", "DN15"))
    outcome = line(([0, 0, 0], EAST), ([3000, 0, 0], WEST), *taps, size="DN200")
    assert (outcome.route.elbows, outcome.route.tees) == (0, 2) and is_joined_up(outcome, 4)
    assert [part["kind"] for part in outcome_data(outcome)["components"]] == ["olet", "olet"]


@pytest.mark.parametrize("at, way", [([910, 0, -400], UP), ([900, -150, 500], [0, 0.3, -1])])
def test_olets_whose_feet_or_pipe_would_overlap_are_refused(at, way):
    ends = ([0, 0, 0], EAST), ([3000, 0, 0], WEST), ([900, 0, 500], DOWN, ("size", "DN25")), (at, way, ("size", "DN25"))
    runs = [{"od": 33.4, "points": [tap[0], [tap[0][0], 0, 0]]} for tap in ends[2:]]
    runs.append({"od": 219.1, "points": [[0, 0, 0], [3000, 0, 0]]})
    assert line(*ends, size="DN200", runs=runs).fault.rule == "room"
