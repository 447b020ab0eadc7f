import math
import random
from dataclasses import replace

import pytest
from support.jobs import line_job, nozzle, random_job, turned, turns, unbounded
from support.specified import DOWN, EAST, NORTH, WEST, end, spec_job, straight_job, with_valve
from support.steered import BRIDGE, ZIGZAG, bridge_job, corners, has_leg, laid, moved, teed_bridge, zigzag_job

from PipeRouteWorkbench.engine.verify.assessment import Umpire
from PipeRouteWorkbench.jobs import route_job
from PipeRouteWorkbench.model.editing.pinning import leg_of
from PipeRouteWorkbench.model.editing.skeleton import Skeleton
from PipeRouteWorkbench.model.editing.steering import with_leg_moved
from PipeRouteWorkbench.model.errors import InputError
from PipeRouteWorkbench.model.pins import TEED, released
from PipeRouteWorkbench.model.vectors import across, cross, scale


def longest(job, run=0):
    lengths = job.pipelines[0].runs[run].lengths
    return lengths.index(max(lengths))


def test_the_neighbours_stretch_and_the_share_along_the_leg_is_ignored():
    job = moved(laid(bridge_job(), BRIDGE), 0, 1, (77, 0, 400))
    assert corners(job) == [[(0, 0, 0), (0, 0, 1000), (3000, 0, 1000), (3000, 0, 0)]]
    (pin,) = job.pipelines[0].pins
    assert (pin.start, pin.end) == ((0, 0, 1000), (3000, 0, 1000))
    assert [side.nozzles for side in pin.sides] == [("A",), ("B",)]


def test_a_neighbour_that_cannot_stretch_that_way_goes_along():
    points = [(0, 0, 0), (0, 0, 600), (2000, 0, 600), (2000, 900, 600), (2000, 900, 0)]
    job = laid(line_job(nozzle("A", points[0], (0, 0, 1)), nozzle("B", points[-1], (0, 0, 1))), points)
    assert corners(moved(job, 0, 1, (0, 0, 300)))[0][1:4] == [(0, 0, 900), (2000, 0, 900), (2000, 900, 900)]


def test_where_nothing_can_stretch_links_are_put_in():
    job = moved(laid(zigzag_job(), ZIGZAG), 0, 1, (0, 0, 500))
    assert corners(job) == [[*ZIGZAG[:2], (1000, 0, 500), (1000, 1500, 500), *ZIGZAG[2:]]]


@pytest.mark.parametrize("height, rules, turn", [(120, {}, 45), (40, {}, 15), (120, {"bend_angles": [30, 90]}, 30)])
def test_a_short_link_lies_at_a_slant(height, rules, turn):
    job = moved(laid(zigzag_job(**rules), ZIGZAG), 0, 1, (0, 0, height))
    assert turns(job.pipelines[0]) == [turn, turn, 90, 90]


def test_a_link_that_is_dragged_flat_is_gone():
    raised = moved(laid(zigzag_job(), ZIGZAG), 0, 1, (0, 0, 500))
    assert corners(moved(raised, 0, 2, (0, 0, -500))) == [ZIGZAG]


def test_a_straight_between_two_flanges_gets_two_offsets_and_its_valves_know_where_they_belong():
    valves = {"valves": [{"kind": "gate", "near": "A"}, {"kind": "ball", "at": [2000, 0, 0]}]}
    before = laid(straight_job(length=4000, line=valves))
    job = moved(before, 0, 0, (0, 500, 0))
    assert turns(job.pipelines[0]) == [90] * 4 and has_leg(job, (1000, 500, 0), (3500, 500, 0))
    places = [{own.kind: own.at for own in state.pipelines[0].runs[0].mounted} for state in (before, job)]
    assert places[1]["gate"] == places[0]["gate"] and places[1]["flange"] == places[0]["flange"]
    assert places[1]["ball"] == job.pipelines[0].valves[1].at == pytest.approx((2000, 500, 0))


def test_a_valve_stays_until_an_elbow_pushes_it():
    job = laid(spec_job(end("A", ZIGZAG[0], EAST), end("B", ZIGZAG[-1], WEST), line=with_valve("ball", at=[0, 0, 0])))
    run = job.pipelines[0].runs[0]
    mounted = tuple(own._replace(at=(2000, 0, 0), way=EAST) if own.kind == "ball" else own for own in run.mounted)
    run = replace(run, points=((0, 0, 0), (3000, 0, 0), (3000, 1500, 0), (4000, 1500, 0)), mounted=mounted)
    job = replace(job, pipelines=(replace(job.pipelines[0], runs=(run,)),))
    places = [moved(job, 0, 1, (by, 0, 0)).pipelines[0].runs[0].mounted[-1].at[0] for by in (-300, -1500)]
    assert places[0] == 2000 and 1100 < places[1] < 1300


def test_a_tee_follows_its_run_and_slides_with_its_branch():
    assert corners(moved(teed_bridge(), 0, 1, (0, 0, 300)))[1] == [(1500, 0, 1900), (1500, 0, 900)]
    aside = moved(teed_bridge(), 0, 1, (0, 400, 0))
    assert corners(aside)[1] == [(1500, 0, 1900), (1500, 0, 600), (1500, 400, 600)]
    slid = moved(teed_bridge(), 1, 0, (600, 0, 0))
    assert corners(slid)[0] == BRIDGE and corners(slid)[1][-1] == (2100, 0, 600)


def test_a_reducer_stays_at_its_nozzle():
    job = laid(spec_job(end("A", ZIGZAG[0], EAST, "DN100"), end("B", (4000, 1500, 0), NORTH), eccentric_reducers=True))
    after = moved(job, 1, longest(job, 1), (0, 0, 600))
    assert after.pipelines[0].runs[0] == job.pipelines[0].runs[0] and corners(after) != corners(job)


def test_a_waypoint_goes_with_its_leg():
    data = bridge_job()
    data["pipelines"][0]["waypoints"] = [[1000, 0, 600]]
    assert moved(laid(data, BRIDGE), 0, 1, (0, 0, 250)).pipelines[0].waypoints == ((1000, 0, 850),)


@pytest.mark.parametrize(
    "leg, by", [(0, (300, 0, 0)), (0, (0, -300, 0)), (1, (0, 0, 300)), (1, (300, 0, 0)), (2, (0, -300, 0))]
)
def test_a_drain_keeps_its_slope(leg, by):
    points = [(0, 0, 1500), (0, 0, 0), (0, 1500, -30), (4000, 1500, -110), (4000, 1500, -900)]
    job = laid(line_job(nozzle("A", points[0], DOWN), nozzle("B", points[-1], (0, 0, 1)), slope=0.02), points)
    (pin,) = moved(job, 0, leg, by).pipelines[0].pins
    assert Skeleton(job.pipelines[0].runs).legs[0, leg].distance(pin.middle) == pytest.approx(300, abs=1)


def test_a_turned_model_keeps_square_elbows():
    job = turned(unbounded(zigzag_job()), 31)[0]
    job = replace(job, pipelines=(replace(job.pipelines[0], runs=route_job(job).pipelines[0].runs),))
    assert turns(moved(job, 0, 1, (0, 0, 500)).pipelines[0]) == [90] * 4


def test_a_slight_elbow_at_a_flange_that_is_askew_stays_with_it():
    points = [(0, 0, 0), (150, 5, 0), (1000, 5, 0), (1000, 1500, 0), (4000, 1500, 0)]
    job = laid(line_job(nozzle("A", points[0], points[1]), nozzle("B", points[-1], WEST)), points)
    for leg in (1, 2):
        after = moved(job, 0, leg, (0, 0, 500))
        assert corners(after)[0][:2] == points[:2] and has_leg(after, (1000, 5, 500), (1000, 5, 500))


def test_a_tee_stays_square_on_a_pipe_that_is_pulled_in():
    ends = (
        nozzle("A", (0, 0, 0), (0, -1, 0)),
        nozzle("B", (3500, 1700, 3), NORTH),
        nozzle("C", (1500, -1400, 1300), EAST),
    )
    job = laid(line_job(*ends))
    host = max(Skeleton(job.pipelines[0].runs).legs.items(), key=lambda pair: abs(pair[1].end[1] - pair[1].start[1]))[0]
    assert moved(job, *host, (600, 0, 0)).pipelines[0].pins[0].middle[0] > 2000


def test_pins_know_what_lies_on_each_side():
    job = moved(moved(teed_bridge(), 0, 1, (0, 0, 300)), 1, 0, (600, 0, 0))
    trunk, branch = job.pipelines[0].pins
    assert [side.nozzles for side in trunk.sides] == [("A",), ("B",)]
    assert branch.sides[0].nozzles == ("C",) and branch.sides[1].number == TEED
    chain = moved(moved(laid(zigzag_job(), ZIGZAG), 0, 1, (0, 0, 500)), 0, 4, (0, 0, -400)).pipelines[0].pins
    assert chain[0].sides[1] == chain[1].sides[0]
    assert [side.nozzles for side in released(chain, 0)[0].sides] == [("A",), ("B",)]


@pytest.mark.parametrize(
    "leg, by, cause", [(1, (500, 0, 0), "sideways"), (1, (0, 0, 0), "zero"), (0, (0, 99, 0), "too short")]
)
def test_moves_that_mean_nothing_are_refused(leg, by, cause):
    job = laid(bridge_job(), [(0, 0, 0), (0, 0, 90), (3000, 0, 90), (3000, 0, 0)])
    with pytest.raises(InputError, match=cause):
        with_leg_moved(job.pipelines[0], (0, leg), by, job.up)


@pytest.mark.parametrize("seed", [0, 2, 3, 5])
def test_any_move_that_is_sound_has_put_the_leg_where_it_was_asked(seed):
    data, dice, sound = random_job(seed), random.Random(seed), 0
    job = replace(laid({**data, "pipelines": data["pipelines"][:1]}), obstacles=(), space=None)
    for key, leg in [*Skeleton(job.pipelines[0].runs).legs.items()] * 4:
        side = across(job.up, leg.heading)
        by = scale(dice.choice([side, cross(side, leg.heading)]), dice.choice([-400, -150, 150, 400]))
        try:
            line = with_leg_moved(job.pipelines[0], key, by, job.up)
        except InputError:
            continue
        if not Umpire(job).first_fault(line):
            after, sound = Skeleton(line.runs), sound + 1
            assert leg_of(line.pins[0], after) and leg.distance(line.pins[0].middle) >= 0.99 * math.hypot(*by)
    assert sound
