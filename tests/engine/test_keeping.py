"""Routing with `keep`: a route stays, is stretched, is mended in part, or is found anew; and others give way."""

import copy
import random
from dataclasses import replace

import pytest
from support.jobs import line_job, nozzle, random_job, routed
from support.plated import bulkhead, holes_of, plated_job
from support.revised import MOVES, changed_spools, farthest_move, kept_after, with_issued
from support.specified import DOWN, EAST, UP, WEST, end, random_spec_job, spec_job
from support.spooled import lines_of, long_job, open_job
from support.steered import corners

from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of


def shifted(data, by, index=0, line=0):
    data = copy.deepcopy(data)
    moved = data["pipelines"][line]["nozzles"][index]
    moved["at"] = [figure + step for figure, step in zip(moved["at"], by)]
    return data


def changed(data, **keys):
    return {**copy.deepcopy(data), **keys}


def with_line(data, **keys):
    return changed(data, pipelines=[{**data["pipelines"][0], **keys}])


def shop(data):
    return lines_of(parse_job(data), routed(data))


def places_of(owner, kind):
    return [tuple(map(round, item.at)) for run in owner.runs for item in run.mounted if item.kind == kind]


def test_a_route_that_fits_stays_even_if_a_better_one_is_free():
    data = line_job(
        nozzle("A", (0, 0, 0), EAST), nozzle("B", (4000, 0, 0), WEST), boxes=[[[1800, -300, -300], [2200, 300, 300]]]
    )
    (old,) = shop(data)
    (line,), routing = kept_after([old], changed(data, obstacles=[]))
    assert line.runs == old.runs and routing.pipelines[0].change == "kept"
    assert routed(changed(data, obstacles=[])).pipelines[0].route.bends == 0


@pytest.mark.parametrize("site_joints", ["weld", "flange"])
@pytest.mark.parametrize("index", [0, 1])
@pytest.mark.parametrize("by", [*MOVES, (100, -80, 60)])
def test_a_moved_nozzle_changes_at_most_two_spools(by, index, site_joints):
    data = long_job(spool_length=4000, site_joints=site_joints)
    (old,) = shop(data)
    (line,), routing = kept_after([old], shifted(data, by, index))
    assert routing.pipelines[0].change == "stretched" and farthest_move(old.runs, line.runs) < 151
    assert 1 <= changed_spools(old, line) <= 2 < len(fabrication_of(line).spools)


def test_a_leg_rolls_so_that_no_elbow_is_added():
    data = open_job(spec_job(end("A", (0, 0, 0), EAST), end("B", (3000, 0, 900), WEST)))
    (line,), routing = kept_after(shop(data), shifted(data, (0, 150, 0)))
    assert routing.pipelines[0].route.elbows == 2 and routing.pipelines[0].change == "stretched"


def test_a_straight_pipe_gets_an_offset_beside_the_nozzle_that_moved():
    data = open_job(spec_job(end("A", (0, 0, 0), EAST), end("B", (6000, 0, 0), WEST)))
    (line,), _ = kept_after(shop(data), shifted(data, (0, 150, 0)))
    assert len(corners(line)[0]) == 4 and all(at[0] < 600 for at in corners(line)[0] if at[0] != 6000)


def test_a_bolted_valve_goes_with_its_nozzle_and_another_valve_stays():
    items = [{"kind": "gate", "near": "A", "bolted": True}, {"kind": "ball", "at": [2000, 0, 0]}]
    data = with_line(open_job(spec_job(end("A", (0, 0, 0), EAST), end("B", (4000, 0, 0), WEST))), items=items)
    (old,) = shop(data)
    (line,), _ = kept_after([old], shifted(data, (-150, 0, 0)))
    assert places_of(line, "ball") == places_of(old, "ball")
    assert places_of(line, "gate")[0][0] == places_of(old, "gate")[0][0] - 150


def test_only_the_pipe_round_a_new_obstacle_is_searched():
    data = long_job(to=(20000, 0, 3000), spool_length=4000)
    (old,) = shop(data)
    x, y, z = max(zip(old.runs[0].lengths, old.runs[0].points, old.runs[0].points[1:]))[1]
    crate = {"name": "Crate", "box": [[9900, y - 150, z - 150], [10100, y + 150, z + 150]]}
    (line,), routing = kept_after([old], changed(data, obstacles=[crate]))
    assert routing.pipelines[0].change == "mended" and changed_spools(old, line) <= 2
    assert all(9000 < at[0] < 11000 for at in corners(line)[0] if at not in corners(old)[0])


def test_a_nozzle_that_has_turned_gets_new_pipe_near_it_alone():
    data = long_job(spool_length=4000)
    turned = copy.deepcopy(data)
    turned["pipelines"][0]["nozzles"][0]["direction"] = list(UP)
    (old,) = shop(data)
    (line,), routing = kept_after([old], turned)
    assert routing.pipelines[0].change == "mended" and changed_spools(old, line) <= 2


def test_a_nozzle_is_added_and_taken_away_and_the_rest_stays():
    data = long_job(to=(20000, 0, 3000), spool_length=4000)
    more = with_line(data, nozzles=[*data["pipelines"][0]["nozzles"], end("C", (10000, 900, 4000), DOWN)])
    (old,) = shop(data)
    (teed,), routing = kept_after([old], more)
    assert routing.pipelines[0].route.tees == 1 and routing.pipelines[0].change == "mended"
    (line,), routing = kept_after([teed], data)
    assert routing.pipelines[0].route.tees == 0 and changed_spools(old, line) <= 3


@pytest.mark.parametrize("keys", [{"schedule": "80"}, {"rules": {"spec": "asme-300"}}, {"rules": {"bend_radius": 1.0}}])
def test_another_wall_spec_or_radius_keeps_the_corners(keys):
    data = open_job(
        spec_job(
            end("A", (0, 0, 0), EAST), end("B", (3000, 2000, 900), WEST), boxes=[[[1200, -900, -900], [1500, 900, 400]]]
        )
    )
    (old,) = shop(data)
    old = kept_after([old], shifted(data, (0, 0, 100)))[0][0]  # so that a search would not find it again
    (line,), routing = kept_after([old], with_line(shifted(data, (0, 0, 100)), **keys))
    assert line.runs != old.runs and routing.pipelines[0].change in ("stretched", "mended")
    assert farthest_move(old.runs, line.runs) < 100


def test_a_line_that_must_be_searched_whole_stays_near_its_old_way():
    ends = end("A", (0, 0, 0), EAST), end("B", (6000, 0, 0), WEST)
    data = open_job(spec_job(*ends))
    (old,) = shop(with_line(data, waypoints=[[2000, 1500, 0], [4000, 1500, 0]]))
    (line,), routing = kept_after([old], with_line(data, size="DN80"))
    assert routing.pipelines[0].change == "new" and max(run.od for run in line.runs) == 88.9


def through_a_bulkhead():
    ends = end("A", (0, 0, 0), EAST, kind="weld"), end("B", (4000, 1000, 0), (0, -1, 0), kind="weld")
    return plated_job(bulkhead(1200), ends=ends, spec="asme-150")


def test_an_issued_hole_stays_where_a_new_hole_would_move():
    data = through_a_bulkhead()
    data["rules"]["bend_angles"] = [90]
    (old,) = shop(data)
    (hole,) = holes_of(old)
    moved = shifted(data, (0, 100, 0))
    (free,), _ = kept_after([old], moved)
    (held,), _ = kept_after([with_issued(old)], moved)
    assert holes_of(free)[0].centre != pytest.approx(hole.centre) and holes_of(held)[0].centre == pytest.approx(
        hole.centre
    )


def test_issued_spools_are_worth_an_offset():
    data = open_job(spec_job(end("A", (0, 0, 0), EAST), end("B", (5000, 1500, 0), (0, -1, 0)), spool_length=3000))
    (old,), moved = shop(data), shifted(data, (0, 300, 0))
    (free,), (held,) = (kept_after([line], moved)[0] for line in (old, with_issued(old)))
    assert (changed_spools(old, free), len(corners(free)[0])) == (2, 3)
    assert (changed_spools(old, held), len(corners(held)[0])) == (1, 5)


def test_supports_stay_where_the_pipe_stays():
    data = long_job(to=(20000, 0, 900), supports=True)
    data["obstacles"] = [{"name": "Floor", "box": [[-2000, -2000, -900], [22000, 2000, -800]], "floor": True}]
    (old,) = shop(data)
    (line,), _ = kept_after([old], shifted(data, (150, 0, 0)))
    assert len(old.supports) > 3 and set(old.supports) <= set(line.supports)


def with_side_line():
    data = open_job(spec_job(end("A", (0, 0, 0), EAST, "DN100"), end("B", (6000, 2000, 0), (0, -1, 0), "DN100")))
    side = [{"name": "Tee", "on": "Line"}, end("C", (2000, 1500, 1500), DOWN)]
    return changed(data, pipelines=[*data["pipelines"], {"name": "Side", "nozzles": side}])


@pytest.mark.parametrize("by, change", [((-150, 0, 0), "kept"), ((0, 0, 150), None), ((0, 150, 0), None)])
def test_a_line_stays_on_its_main_as_that_is_stretched(by, change):
    data = with_side_line()
    old = shop(data)
    lines, routing = kept_after(old, shifted(data, by))
    assert routing["Side"].change in ([change] if change else ["kept", "stretched"])
    assert all(farthest_move(a.runs, b.runs) < 151 for a, b in zip(old, lines))


def test_a_ring_is_mended_round_an_obstacle():
    places = [(0, 0, 0), (9000, 0, 0), (9000, 6000, 0), (0, 6000, 0)]
    data = with_line(open_job(spec_job(*(end(f"H{n}", at, UP) for n, at in enumerate(places)))), ring=True)
    (old,) = shop(data)
    ring = next(run for run in old.runs if run.is_closed)
    middle = [sum(pair) / 2 for pair in zip(*max(zip(ring.lengths, ring.points, ring.points[1:]))[1:])]
    crate = {"name": "Crate", "box": [[figure + sign * 100 for figure in middle] for sign in (-1, 1)]}
    (line,), routing = kept_after([old], changed(data, obstacles=[crate]))
    assert routing.pipelines[0].change == "mended" and farthest_move(old.runs, line.runs) < 300


def crossing_lines():
    data = line_job(nozzle("A", (0, 0, 0), EAST), nozzle("B", (4000, 0, 0), WEST))
    other = [nozzle("C", (2000, 500, -200), UP), nozzle("D", (2000, 1500, 1500), DOWN)]
    return changed(data, pipelines=[*data["pipelines"], {"name": "Other", "nozzles": other}])


def test_another_line_stays_while_there_is_a_way_round_it():
    data = crossing_lines()
    old = shop(data)
    lines, routing = kept_after(old, shifted(data, (0, -700, -600), line=1))
    assert lines[0].runs == old[0].runs and not routing["Line"].gave_way_to


@pytest.mark.parametrize("only", [None, ["Other"]])
def test_another_line_gives_way_if_there_is_no_other_way_and_both_say_so(only):
    data = crossing_lines()
    old = shop(data)
    lines, routing = kept_after(old, shifted(data, (0, -500, 120), line=1), only=only)
    assert routing.complete and routing["Line"].gave_way_to == "Other" and routing["Line"].change == "mended"
    assert "make room for Other" in routing["Line"].notes[-1] and "room for it: Line" in routing["Other"].notes[-1]


def test_a_locked_line_never_gives_way():
    data = crossing_lines()
    old = shop(data)
    moved = shifted(data, (0, -500, 120), line=1)
    lines, routing = kept_after([replace(old[0], locked=True), old[1]], moved)
    assert lines[0].runs == old[0].runs and "Line" in routing["Other"].reason


def test_without_old_routes_it_finds_what_routing_afresh_finds():
    data = with_side_line()
    assert [result.runs for result in routed(data, keep=True).pipelines] == [
        result.runs for result in routed(data).pipelines
    ]


@pytest.mark.parametrize("seed", range(24))
def test_random_moves_give_sound_routes(seed):
    data, dice = random_spec_job(seed) if seed % 2 else random_job(seed), random.Random(seed)
    data["rules"].update(spool_length=2500, site_joints=dice.choice(["weld", "flange"]))
    lines = shop(data)
    for _ in range(3):
        line = dice.randrange(len(data["pipelines"]))
        index = dice.randrange(len(data["pipelines"][line]["nozzles"]))
        data = shifted(data, dice.choice(MOVES), index, line)
        lines, routing = kept_after(lines, data)
        assert {result.name for result in routed(data).pipelines if result.route} <= {line.name for line in lines}
    assert [line.runs for line in kept_after(lines, data)[0]] == [line.runs for line in lines]
