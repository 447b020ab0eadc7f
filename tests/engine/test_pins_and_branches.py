import json
from dataclasses import replace

import pytest
from support.jobs import line_job, nozzle, only, turned, turns, unbounded
from support.oracle import faults_in
from support.specified import DOWN, EAST, SOUTH, UP, WEST, end, spec_job, straight_job, with_valve
from support.steered import BRIDGE, ZIGZAG, bridge_job, corners, has_leg, laid, moved, teed_bridge, zigzag_job

from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of
from PipeRouteWorkbench.jobs import route_job

HIGH = (400, 0, 1200), (2500, 0, 1200)


def again(data, before, **changes):
    """The job routed with what the pipeline had before. The oracle has found no fault."""
    job, old = parse_job(data), before.pipelines[0]
    line = replace(job.pipelines[0], **{"runs": old.runs, "pins": old.pins, **changes})
    routing = route_job(replace(job, pipelines=(line, *job.pipelines[1:])))
    assert faults_in(data, json.loads(json.dumps(report_of(routing)))) == []
    return routing.pipelines[0]


def raised():
    return moved(laid(bridge_job(), BRIDGE), 0, 1, (0, 0, 600))


def with_nozzle(data, index, **changes):
    data["pipelines"][0]["nozzles"][index].update(changes)
    return data


def branch(data, near=None):
    """To the last nozzle, from the route of the others."""
    line = data["pipelines"][0]
    valves = [own for own in line.get("valves", ()) if own.get("near") != line["nozzles"][-1]["name"]]
    before = laid({**data, "pipelines": [{**line, "nozzles": line["nozzles"][:-1], "valves": valves}]})
    trunk = before.pipelines[0].runs
    result = again(data, before, runs=(), trunk=trunk, tee_near=near)
    assert not result.route or (result.runs[: len(trunk)] == trunk and result.route.tees == 1)
    return result


def test_an_unchanged_model_keeps_the_route():
    assert again(bridge_job(), raised()).runs == raised().pipelines[0].runs


def test_the_route_is_stretched_to_a_nozzle_that_has_moved():
    result = again(with_nozzle(bridge_job(), 1, at=[2600, 0, -200]), raised())
    assert corners(result) == [[(0, 0, 0), (0, 0, 1200), (2600, 0, 1200), (2600, 0, -200)]]


@pytest.mark.parametrize(
    "change, elbows", [({"at": [3000, 700, 0]}, 3), ({"direction": list(EAST)}, 3), ({"at": [2600, 700, 0]}, 3)]
)
def test_the_rest_is_found_where_stretching_will_not_do(change, elbows):
    result = again(with_nozzle(bridge_job(), 1, **change), raised())
    assert has_leg(result, *HIGH) and result.route.elbows == elbows
    assert max(x for x, *_ in corners(result)[0]) < change.get("at", [3100])[0] + 1


def test_the_rest_goes_round_a_new_obstacle():
    result = again(bridge_job(boxes=[[[-300, -300, 500], [300, 300, 600]]]), raised())
    assert has_leg(result, *HIGH) and result.route.elbows > 2


@pytest.mark.parametrize("left, right", [(1400, 1600), (-200, 3200)])
def test_a_pin_with_something_in_its_way_fails_and_names_that(left, right):
    result = again(bridge_job(boxes=[[[left, -300, 1000], [right, 300, 1400]]]), raised())
    assert (result.fault.rule, result.fault.other) == ("pins", "Block 1") and "Release the pin" in result.reason


def test_pins_on_a_trunk_and_on_its_branch_are_kept_without_the_old_route():
    before = moved(moved(teed_bridge(), 0, 1, (0, 0, 300)), 1, 0, (600, 0, 0))
    data = with_nozzle(bridge_job(nozzle("C", (1200, 500, 1900), DOWN)), 0, at=[0, -600, 0])
    result = again(data, before, runs=())
    assert has_leg(result, (200, 0, 900), (2800, 0, 900)) and has_leg(result, (2100, 0, 900), (2100, 0, 1500))


def test_a_pin_beyond_which_no_nozzle_is_left_is_dropped_with_a_note():
    before = moved(teed_bridge(), 1, 0, (600, 0, 0))
    result = again(bridge_job(), before)
    assert result.route.tees == 0 and "no longer leads to a nozzle" in result.notes[0]


def test_pins_waypoints_valves_and_a_size_go_together():
    def data(y):
        line = {"size": "DN80", "waypoints": [[3700, -500, 700]], **with_valve()}
        return spec_job(end("A", (0, y, -1000), UP), end("B", (4500, 0, -1000), UP), line=line)

    job = laid(data(0))
    legs = (
        (length, run, leg) for run, own in enumerate(job.pipelines[0].runs) for leg, length in enumerate(own.lengths)
    )
    before = moved(job, *max(legs)[1:], (0, 0, 500))
    result, pin = again(data(900), before, runs=()), before.pipelines[0].pins[0]
    assert has_leg(result, *[tuple(map(round, pin.middle))] * 2)
    assert [own.kind for run in result.runs for own in run.mounted].count("gate") == 1


def test_other_pipelines_keep_off_a_pin_even_if_they_go_first():
    data = with_nozzle(bridge_job(), 1, direction=list(EAST))
    ends = nozzle("C", (1500, -1500, 1200), (0, 1, 0), 114.3), nozzle("D", (1500, 1500, 1200), SOUTH, 114.3)
    data["pipelines"].append({"name": "Large", "nozzles": list(ends)})
    assert has_leg(again(data, raised()), *HIGH)


@pytest.mark.parametrize(
    "at, direction, od, elbows",
    [((2500, 1500, 900), DOWN, 60.3, 0), ((2500, 300, 900), DOWN, 33.4, 1), ((2500, 1500, -900), EAST, 60.3, 1)],
)
def test_a_branch_leaves_the_rest_as_it_is(at, direction, od, elbows):
    data = line_job(nozzle("A", (0, 1500, 0), EAST), nozzle("B", ZIGZAG[-1], WEST), nozzle("C", at, direction, od))
    assert branch(data).route.elbows == elbows


def test_the_tee_goes_on_the_straight_that_was_picked():
    data = bridge_job(nozzle("C", (2000, 900, 1500), SOUTH))
    data["pipelines"][0]["waypoints"] = [[1500, 0, 900]]
    assert 0 in {point[0] for point in corners(branch(data, (0, 0, 400)))[1]}
    assert {points[0] for points in corners(branch(data))[1]} == {2000}


def test_a_straight_without_room_passes_the_tee_on_with_a_note():
    result = branch(bridge_job(nozzle("C", (2000, 0, 1500), DOWN)), near=(0, 0, 20))
    assert result.route and "on another" in result.notes[0]


@pytest.mark.parametrize("size", ["DN25", "DN100", "DN150"])
def test_a_flanged_branch_of_any_size_with_its_valve(size):
    data = straight_job("DN100", length=4000, line=with_valve("ball", "C"))
    data["pipelines"][0]["nozzles"].append(end("C", (2000, 900, 1700), DOWN, size))
    assert [own.kind for run in branch(data).runs for own in run.mounted].count("ball") == 1


def test_a_branch_in_a_turned_model_is_square():
    job = turned(unbounded(zigzag_job(nozzle("C", (2500, -1500, 900), DOWN))), 25)[0]
    line = job.pipelines[0]
    trunk = route_job(replace(job, pipelines=(replace(line, nozzles=line.nozzles[:2]),))).pipelines[0].runs
    result = route_job(replace(job, pipelines=(replace(line, trunk=trunk),))).pipelines[0]
    assert set(turns(result)) == {90} and result.runs[0] == trunk[0]


def test_a_branch_goes_round_obstacles():
    assert branch(
        zigzag_job(nozzle("C", (2500, -1500, 900), DOWN), boxes=[[[500, -900, -900], [4500, -800, 1500]]])
    ).route


def test_a_branch_on_a_pipe_that_is_pulled_in_is_square():
    data = line_job(nozzle("A", (0, 0, 0), EAST), nozzle("B", (4000, 5, 3), WEST), nozzle("C", (2000, 900, 900), DOWN))
    assert branch(data).route.elbows == 1


@pytest.mark.parametrize("y", [0, 1200])
def test_a_branch_drains_into_a_sloped_pipe(y):
    ends = nozzle("A", (0, 0, 900), DOWN), nozzle("B", (4000, 0, -900), UP), nozzle("C", (2000, y, 1900), DOWN)
    assert branch(line_job(*ends, slope=0.02)).route


def test_a_branch_that_cannot_be_made_says_why():
    result = branch(zigzag_job(nozzle("C", (2500, -900, 900), DOWN), boxes=[[[2300, -1100, 800], [2700, -700, 850]]]))
    assert result.fault.rule == "branch" and "blocked by Block 1" in result.reason


@pytest.mark.parametrize(
    "far, waypoint, elbows",
    [((4000, 0, 0), (2000, 10, 0), 0), ((4000, 1500, 800), (1000, 7, 7), 3), ((4000, 1500, 0), (2000, 700, 10), 2)],
)
def test_a_waypoint_just_off_a_line_makes_no_snake(far, waypoint, elbows):
    data = line_job(nozzle("A", (0, 0, 0), EAST), nozzle("B", far, WEST))
    data["pipelines"][0]["waypoints"] = [list(waypoint)]
    result = only(data)
    assert result.route.elbows == elbows and "10 mm beside the waypoint" in result.notes[0]


def test_a_waypoint_that_just_clears_an_obstacle_is_passed_exactly():
    data = line_job(
        nozzle("A", (0, 0, 0), EAST), nozzle("B", (4000, 0, 0), WEST), boxes=[[[1900, -500, -500], [2100, 500, -35]]]
    )
    data["pipelines"][0]["waypoints"] = [[2000, 0, 10]]
    result = only(data)
    assert has_leg(result, (2000, 0, 10), (2000, 0, 10)) and result.notes == ()


def test_a_pipe_that_lies_before_the_new_nozzle_is_named_without_a_search():
    data = zigzag_job(nozzle("C", (2500, -900, 900), DOWN))
    runs = [{"od": 60.3, "points": [[2500, -1500, 800], [2500, -300, 800]]}]
    ends = [nozzle("D", (2500, -1500, 800)), nozzle("E", (2500, -300, 800))]
    data["pipelines"].append({"name": "Air", "nozzles": ends, "runs": runs})
    job = parse_job(data)
    line = replace(job.pipelines[0], trunk=laid(zigzag_job(), ZIGZAG).pipelines[0].runs)
    (result,) = route_job(replace(job, pipelines=(line, job.pipelines[1])), only=["Line"]).pipelines
    assert result.fault.other == "Air"
