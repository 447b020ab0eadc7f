"""Drains fall all the way, or say how much height is lacking."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from support.jobs import broken_by, line_job, nozzle, only, turned, turns

import PipeRouteWorkbench as pr

UP, DOWN, EAST, WEST = (0, 0, 1), (0, 0, -1), (1, 0, 0), (-1, 0, 0)
SUMP, OUTLET = nozzle("Sump", (10_000, 0, 0), UP), nozzle("Outlet", (10_000, 0, 0), WEST)


def drain(*nozzles, boxes=(), slope=0.01, **rules):
    job = line_job(*nozzles, boxes=boxes, slope=slope, **rules)
    return {**job, "space": {"min": [-1000, -3000, -1000], "max": [12_000, 4000, 3000]}}


def gradients(outcome):
    """Of every leg; infinite for a plumb one."""
    legs = np.abs(np.vstack([np.diff(run.points, axis=0) for run in outcome.runs]))
    return sorted(round(rise / math.hypot(x, y), 6) if x or y else math.inf for x, y, rise in legs.tolist())


def test_risers_are_plumb_and_elbows_trimmed():
    ends = nozzle("A", (0, 2000, 2000), DOWN), SUMP
    outcome = only(drain(*ends))
    assert gradients(outcome) == [0.01, 0.01, math.inf, math.inf] and turns(outcome) == [89.43, 89.43, 89.99]
    assert outcome.lower_bound is None and not outcome.low_points
    assert broken_by(drain(*ends), only(drain(*ends, slope=0)).runs) == {"slope"}
    assert broken_by(drain(*ends, slope=0.011), outcome.runs) == {"slope"}


@pytest.mark.parametrize("angles, elbows", [({}, 2), ({"bend_angles": [90]}, 4)])
def test_level_nozzles_keep_a_short_level_stub(angles, elbows):
    outcome = only(drain(nozzle("A", (0, 0, 150), EAST), OUTLET, **angles))
    assert outcome.route.elbows == elbows and gradients(outcome)[:2] == [0, 0] and gradients(outcome)[2] >= 0.01


def test_a_gentle_slope_is_pulled_in():
    assert only(drain(nozzle("A", (0, 0, 35), EAST), OUTLET, slope=0.003)).route.elbows == 0


def test_a_nozzle_that_has_the_slope_needs_no_elbow():
    assert only(drain(nozzle("A", (0, 0, 900), DOWN), {**OUTLET, "direction": [-1, 0, 0.01]})).route.elbows == 1


def test_a_drain_a_little_out_of_line_is_skewed():
    assert only(drain(nozzle("A", (0, 40, 1000), DOWN), OUTLET)).route.elbows == 2


def test_branches_fall_into_a_header_through_leaning_tees():
    basins = [nozzle(f"Basin {n}", (1200 * n, 0, 1000), DOWN) for n in range(7)]
    outcome = only(drain(*basins, {**OUTLET, "od": 114.3}))
    assert outcome.route.tees == 6 and set(gradients(outcome)) == {0, 0.01, math.inf}
    assert all(len(run.points) < 4 for run in outcome.runs if run.od < 100) and not outcome.low_points


def test_a_main_between_level_nozzles_takes_risers_at_the_slope():
    risers = [nozzle(f"R{x}", (x, 0, 900), DOWN) for x in (3000, 6000)]
    route = only(drain(nozzle("A", (0, 0, 150), EAST), *risers, OUTLET)).route
    assert (route.tees, route.elbows) == (2, 3)


@pytest.mark.parametrize("angles", [{}, {"bend_angles": [90]}])
def test_a_reducer_lies_beyond_the_level_stub(angles):
    large, small = only(drain(nozzle("A", (0, 1000, 1000), DOWN), {**OUTLET, "od": 114.3}, **angles)).runs
    assert len(large.points) == 3 and large.points[-1] in (small.points[0], small.points[-1])


def test_a_sloping_pipe_passes_two_slots_that_no_level_one_does():
    walls = [
        [[x, -3000, low], [x + 100, 4000, high]]
        for x, sill in ((2000, 900), (8000, 780))
        for low, high in ((-1000, sill), (sill + 110, 3000))
    ]
    assert only(drain(nozzle("A", (0, 0, 1500), DOWN), SUMP, boxes=walls, slope=0.02)).route.elbows == 2


def test_a_waypoint_sets_the_height_of_its_leg():
    job = drain(nozzle("A", (0, 0, 2000), DOWN), SUMP)
    job["pipelines"][0]["waypoints"] = [[5000, 2000, 1000]]
    assert only(job).route.elbows == 4


@pytest.mark.parametrize(
    "source, sink, boxes",
    [
        (nozzle("A", (0, 0, 50), EAST), OUTLET, []),
        (nozzle("A", (0, 2000, 200), DOWN), SUMP, []),
        (nozzle("A", (0, 0, 270), DOWN), SUMP, [[[4000, -2500, -1000], [4200, 2500, 3000]]]),
    ],
)
def test_the_height_that_is_said_to_be_lacking_is_what_it_takes(source, sink, boxes):
    failed = only(drain(source, sink, boxes=boxes))
    lacking = int(re.search(r"(\d+) mm is lacking", failed.reason)[1])
    assert failed.fault.rule == "slope" and "from nozzle A" in failed.reason

    def raised(by):
        return only(drain({**source, "at": np.add(source["at"], (0, 0, by)).tolist()}, sink, boxes=boxes))

    assert raised(lacking).route and not raised(lacking - 2).route


def test_a_nozzle_that_points_the_wrong_way_is_named():
    assert "Nozzle A points upwards" in only(drain(nozzle("A", (0, 0, 900), UP), SUMP)).reason
    assert (
        "Sump, points downwards"
        in only(drain(nozzle("A", (0, 0, 900), DOWN), {**SUMP, "direction": [0, 0, -1]})).reason
    )


def test_a_dam_is_blamed_on_the_slope():
    outcome = only(drain(nozzle("A", (0, 0, 900), DOWN), SUMP, boxes=[[[4000, -3000, -1000], [4200, 4000, 1500]]]))
    assert outcome.fault.rule == "slope" and "Without that rule, there is a way" in outcome.reason


@pytest.mark.parametrize("degrees, axis", [(30, (0, 0, 1)), (90, (1, 0, 0)), (40, (1, 2, 3))])
def test_a_turned_drain_falls_along_its_own_up(degrees, axis):
    data = {**drain(nozzle("A", (0, 2000, 2000), EAST), nozzle("C", (4000, 0, 1500), DOWN), OUTLET), "space": None}
    job, _ = turned(data, degrees, axis)
    outcome = pr.route_job(job).pipelines[0]
    assert outcome.cost == pytest.approx(only({**data, "space": drain()["space"]}).cost, rel=0.001)


def test_a_trimmed_ship_drains_against_gravity_and_not_its_decks():
    data = {**drain(nozzle("A", (0, 2000, 2000), DOWN), SUMP, slope=0.02), "space": None}
    job, _ = turned(data, 1, (0, 1, 0))
    outcome = pr.route_job(replace(job, up=UP)).pipelines[0]
    assert outcome.route and gradients(outcome)[0] >= 0.02


def test_a_gentle_slope_with_more_fall_than_can_be_pulled_in_gets_elbows():
    assert only(drain(nozzle("A", (0, 0, 120), EAST), OUTLET, slope=0.002)).route.elbows == 2


@pytest.mark.parametrize("count", [2, 8])
def test_sources_on_both_sides_of_a_sump_do_not_meet_head_on(count):
    places = np.linspace(6500, 11_500, count).tolist()
    outcome = only(drain(*(nozzle(f"B{x}", (x, 0, 1200), DOWN) for x in places), {**SUMP, "at": [9000, 0, 0]}))
    assert outcome.route.tees == count - 1 and not outcome.low_points
