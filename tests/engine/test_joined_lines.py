"""Lines that end on other lines, and bypasses."""

import json
import math
from dataclasses import replace

import pytest
from support.jobs import routed
from support.systems import (
    DOWN,
    EAST,
    NORTH,
    SOUTH,
    UP,
    WEST,
    bypass,
    header,
    job,
    line_on,
    main,
    nozzle,
    random_system,
)

from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of
from PipeRouteWorkbench.jobs import route_job
from PipeRouteWorkbench.model.errors import InputError
from PipeRouteWorkbench.model.network.layout import lay_out
from PipeRouteWorkbench.model.network.outlets import outlets_in

STATION = [{"kind": "gate", "tag": "V1"}, {"kind": "control-valve", "tag": "CV"}, {"kind": "gate", "tag": "V2"}]


def with_routes(data, routing):
    parsed = parse_job(data)
    lines = zip(parsed.pipelines, routing.pipelines)
    return replace(parsed, pipelines=tuple(replace(line, runs=result.runs) for line, result in lines))


def place_of(outcome, tag):
    return next(item.at for run in outcome.runs for item in run.mounted if item.make and item.make.tag == tag)


def reported(routing, name):
    return next(line for line in json.loads(json.dumps(report_of(routing)))["pipelines"] if line["name"] == name)


@pytest.mark.parametrize("spec", ["asme-150", "cuni", None])
def test_a_line_ends_on_the_centreline_of_its_main_and_counts_the_tee(spec):
    routing = routed(job(line_on("Side", (2000, 2000, 0), SOUTH), main(), spec=spec))
    side, host = reported(routing, "Side"), reported(routing, "Main")
    assert side["joins"] == [{"nozzle": "Side tee", "pipeline": "Main", "at": pytest.approx([2000, 0, 0])}]
    assert sorted(side["runs"][0]["points"]) == [pytest.approx([2000, 0, 0]), [2000, 2000, 0]]
    assert (side["length"], side["tees"], host["length"], host["tees"]) == (pytest.approx(2000), 1, 6000, 0)
    assert sum(bool(part.hub) for part in lay_out(routing["Main"].runs).parts) == 1


def test_a_line_has_its_own_size_and_spec_and_can_be_a_main_too():
    side = {**line_on("Side", (2000, 3000, 0), SOUTH, "DN80"), "rules": {"spec": "asme-300"}}
    routing = routed(job(line_on("Twig", (3000, 1500, 0), WEST, "DN25", on="Side"), side, main()))
    assert [(result.runs[0].od, result.runs[0].spec.name) for result in routing.pipelines] == [
        (33.4, "asme-150"),
        (88.9, "asme-300"),
        (114.3, "asme-150"),
    ]
    assert [result.route.elbows for result in routing.pipelines] == [0, 0, 0]


def test_a_tee_is_rolled_towards_a_nozzle_that_points_at_the_main():
    assert routed(job(main(), line_on("Side", (2000, 1000, 1000), (0, -1, -1))))["Side"].route.elbows == 0


def test_a_tee_is_near_its_point():
    (tie,) = routed(job(main(), line_on("Side", (1000, 2000, 0), SOUTH, near=[4500, 300, 0])))["Side"].joins
    assert tie.at == pytest.approx((4500, 0, 0))


@pytest.mark.parametrize("source", ["A", "B"])
@pytest.mark.parametrize("key", ["before", "after"])
def test_a_tee_is_upstream_or_downstream_of_its_item(key, source):
    host = main(items=[{"kind": "gate", "tag": "V", "at": [3000, 0, 0]}])
    host["nozzles"] = [{**end, "source": end["name"] == source} for end in host["nozzles"]]
    routing = routed(job(host, line_on("Side", (3000, 2000, 0), SOUTH, **{key: "V"})))
    assert (routing["Side"].joins[0].at[0] < 3000) == ((key == "before") == (source == "A"))


def test_a_main_leaves_room_for_a_tee_before_its_first_item():
    routing = routed(job(main(items=STATION[:1]), line_on("Side", (3000, 2000, 0), SOUTH, "DN100", before="V1")))
    assert routing.complete and routing["Side"].joins[0].at[0] < place_of(routing["Main"], "V1")[0]


def test_an_item_that_may_be_anywhere_leaves_the_best_place_to_a_tee():
    data = job(main(items=STATION[:1]), line_on("Side", (300, 2000, 0), SOUTH))
    assert routed(data)["Side"].route.elbows == 0


def test_a_tee_keeps_out_of_the_straight_that_a_meter_needs():
    meter = {"kind": "meter", "tag": "FT", "length": 200, "straight_before": 10, "at": [3000, 0, 0]}
    (tie,) = routed(job(main(items=[meter]), line_on("Side", (2500, 2000, 0), SOUTH, before="FT")))["Side"].joins
    assert tie.at[0] < 2900 - 1143


def test_a_main_that_is_too_short_for_its_tees_gives_way():
    lines = [line_on(f"L{n}", (200, 1500, 400 * n - 400), SOUTH, "DN100") for n in range(3)]
    routing = routed(job(main(500), *lines))
    assert routing.complete and routing["Main"].route.elbows


def test_of_two_equal_ways_a_main_takes_the_way_past_its_lines():
    host = {"name": "Main", "nozzles": [nozzle("A", (0, 0, 0), UP), nozzle("B", (6000, 5000, 0), UP)]}
    for corner in ((0, 4500), (6000, 500)):
        assert routed(job(host, line_on("Side", (*corner, -1000), UP)))["Side"].route.length < 1400


def test_a_main_moves_over_to_many_lines_but_not_to_one():
    lines = [line_on(f"L{n}", (1000 + 700 * n, 3000, -800), UP) for n in range(6)]
    assert routed(job(main(), *lines[:1]))["Main"].route.elbows == 0
    routing = routed(job(main(), *lines))
    assert sum(routing[line["name"]].route.length for line in lines) < 6 * 1500


def test_a_header_with_twenty_lines_costs_less_than_its_shortest_way_would():
    data = header()
    moved = routed(data)
    data["pipelines"][0]["runs"] = [{"od": 114.3, "points": [[0, 0, 0], [10200, 0, 0]]}]
    costs = [sum(result.cost for result in routing.pipelines) for routing in (moved, routed(data))]
    assert moved.complete and len(outlets_in(moved["Main"].runs)) == 20 and costs[0] < 0.95 * costs[1]


def test_a_tee_is_found_on_the_way_round_a_wall():
    wall = [[-2000, 1000, -3000], [5000, 1100, 3000]]
    data = {
        **job(main(), line_on("Side", (500, 2000, 0), EAST), boxes=[wall]),
        "space": {"min": [-1000, -1000, -1000], "max": [7000, 3000, 1000]},
    }
    side = routed(data)["Side"]
    assert side.joins[0].at[0] > 5000 and side.route.elbows == 1


@pytest.mark.parametrize("spec, size, small", [("asme-150", "DN100", "DN80"), ("en-pn16", "DN50", "DN50")])
def test_a_bypass_goes_round_its_items_with_two_elbows(spec, size, small):
    host = {
        **main(items=STATION),
        "nozzles": [nozzle("A", (0, 0, 0), EAST, size), nozzle("B", (6000, 0, 0), WEST, size)],
    }
    routing = routed(job(bypass("V1", "V2", small), host, spec=spec))
    first, last = (tie.at[0] for tie in routing["Bypass"].joins)
    valves = [place_of(routing["Main"], tag)[0] for tag in ("V1", "V2")]
    assert valves[0] - 600 < first < valves[0] and valves[1] < last < valves[1] + 600
    route, (globe,) = routing["Bypass"].route, (it for it in routing["Bypass"].runs[0].mounted if it.kind == "globe")
    assert globe.at[0] == pytest.approx((first + last) / 2, abs=250)
    assert (route.elbows, route.tees, routing["Main"].route.elbows) == (2, 2, 0) and route.length < last - first + 1000


def test_a_station_with_a_smaller_control_valve_stays_on_the_straight():
    reducers = [{"kind": "reducer", "size": size} for size in ("DN50", "DN100")]
    items = [STATION[0], reducers[0], STATION[1], reducers[1], STATION[2]]
    routing = routed(job(main(items=items), bypass("V1", "V2", "DN80")))
    assert [result.route.elbows for result in routing.pipelines] == [0, 2]


@pytest.mark.parametrize("far", [(1500, 1200, 0), (1500, 0, 0), (300, -900, 0)])
def test_a_station_between_close_nozzles_lies_level(far):
    ends = [nozzle("A", (0, 0, 0), UP, end="flange"), nozzle("B", far, UP, end="flange")]
    routing = routed(job({**main(items=STATION), "nozzles": ends}, bypass("V1", "V2", "DN100")))
    assert routing.complete and len({round(place_of(routing["Main"], item["tag"])[2]) for item in STATION}) == 1


@pytest.mark.parametrize("size, end, height", [("DN25", "weld", 110), ("DN50", "flange", 190), ("DN100", "weld", 160)])
def test_a_short_tie_in_leads_straight_into_its_main(size, end, height):
    ends = [nozzle(f"E{x}", (x, 0, height), DOWN, size, end=end) for x in (2000, 4000)]
    lines = [{"name": f"T{n}", "nozzles": [{"name": f"t{n}", "on": "Main"}, far]} for n, far in enumerate(ends)]
    assert [result.route.elbows for result in routed(job(main(), *lines)).pipelines] == [0, 0, 0]


def test_a_main_keeps_away_from_a_close_nozzle_that_does_not_point_at_it():
    assert routed(job(main(), line_on("Side", (2000, 60, 140), DOWN))).complete


def test_the_valve_of_a_bypass_opens_with_the_flow_whichever_end_comes_first():
    round_it = bypass("CV", "CV")
    for ends in (round_it["nozzles"], round_it["nozzles"][::-1]):
        routing = routed(job(main(items=STATION[1:2]), {**round_it, "nozzles": ends}))
        (valve,) = (item for item in routing["Bypass"].runs[0].mounted if item.kind == "globe")
        assert valve.way == pytest.approx(EAST)


def test_a_line_joins_two_mains():
    other = {"name": "Other", "nozzles": [nozzle("C", (3000, 2000, 0), EAST), nozzle("D", (9000, 2000, 0), WEST)]}
    link = {"name": "Link", "size": "DN50", "nozzles": [{"name": "a", "on": "Main"}, {"name": "b", "on": "Other"}]}
    route = routed(job(link, main(), other))["Link"].route
    assert (route.length, route.elbows, route.tees) == (pytest.approx(2000), 0, 2)


def test_a_sloping_line_drains_into_a_sloping_main():
    host = {"name": "Main", "nozzles": [nozzle("A", (0, 0, 1000), DOWN), nozzle("B", (6000, 0, -500), UP)]}
    assert routed(job(host, line_on("Side", (3000, 2000, 1800), DOWN), slope=0.02)).complete


@pytest.mark.parametrize("tee, rules", [({"end": "flange"}, {}), ({}, {"site_joints": "flange"})])
def test_a_flanged_outlet_has_one_gasket(tee, rules):
    routing = routed(job(main(), line_on("Side", (2000, 2000, 0), SOUTH, **tee), **rules))
    kinds = [[part["kind"] for part in reported(routing, name)["components"]] for name in ("Main", "Side")]
    assert (kinds[0].count("flange"), kinds[0].count("gasket"), sorted(kinds[1])) == (1, 0, ["flange", "gasket"])


def test_a_wide_flange_on_a_short_outlet_may_overhang_its_own_main():
    ends = [nozzle("A", (0, 0, 0), EAST, "15 mm"), nozzle("B", (3000, 0, 0), WEST, "15 mm")]
    side = line_on("Side", (1500, 2000, 0), SOUTH, "15 mm", end="flange")
    assert routed(job({**main(), "nozzles": ends}, side, spec="copper", clearance=50))["Side"].route.elbows == 0


def test_joins_that_cannot_be_each_get_a_message_and_the_rest_is_routed():
    wrong = {
        "in a circle: a, b": line_on("a", (2000, 2000, 0), SOUTH, on="b"),
        "in a circle": line_on("b", (3000, 2000, 0), SOUTH, on="a"),
        "no such pipeline. Is Main meant?": line_on("c", (4000, 2000, 0), SOUTH, on="Mian"),
        "names the tag V9, but Main has no such item": line_on("d", (4500, 2000, 0), SOUTH, before="V9"),
        "is larger than its main Main": line_on("e", (5200, 2000, 0), SOUTH, "DN150"),
        "It ends on a, and that pipeline has no route": line_on("f", (5000, -2000, 0), NORTH, on="a"),
        "on its own pipeline": line_on("g", (4000, -2000, 0), NORTH, on="g"),
    }
    routing = routed(job(*wrong.values(), main(), line_on("Good", (1000, -2000, 0), NORTH)))
    assert [words in result.reason for words, result in zip(wrong, routing.pipelines)] == [True] * len(wrong)
    assert routing["Good"].route and len(outlets_in(routing["Main"].runs)) == 1


def test_a_main_has_no_tee_for_a_line_that_fails():
    shut_in = [[1500, 1500, -500], [2500, 2500, 500]]
    routing = routed(job(main(), line_on("Side", (2000, 2000, 0), SOUTH), boxes=[shut_in]))
    assert "Block 1" in routing["Side"].reason and not outlets_in(routing["Main"].runs)


@pytest.mark.parametrize(
    "end, words",
    [
        ({"on": "Main", "at": [0, 0, 0]}, 'does not go with "on"'),
        ({"at": [0, 0, 0], "before": "V", "size": "DN50"}, 'goes with "on" only'),
        ({"on": "Main", "end": "cap"}, "a weld or a flange"),
        ({"on": 3}, "on"),
    ],
)
def test_a_bad_end_is_refused(end, words):
    with pytest.raises(InputError, match=words):
        parse_job(job(main(), {"name": "Side", "nozzles": [end, nozzle("C", (9, 900, 0))]}))


@pytest.mark.parametrize("is_bare", [False, True])
def test_the_runs_of_a_report_can_be_given_back(is_bare):
    data = job(main(), line_on("Side", (2000, 2000, 900), DOWN))
    first = routed(data)
    for line in data["pipelines"]:
        line["runs"] = [
            {**run, "mounted": [] if is_bare else run["mounted"]} for run in reported(first, line["name"])["runs"]
        ]
    second = routed(data)
    assert second["Side"].joins == first["Side"].joins and second["Main"].runs == first["Main"].runs


def test_a_locked_main_gets_a_tee_and_keeps_its_way():
    runs = [
        {"od": 114.3, "points": [[0, 0, 0], [1000, 0, 0], [1000, 0, 900], [5000, 0, 900], [5000, 0, 0], [6000, 0, 0]]}
    ]
    data = job(main(runs=runs), line_on("Side", (3000, 2000, 900), SOUTH))
    assert routed(data)["Side"].joins[0].at == pytest.approx((3000, 0, 900))
    alone = route_job(parse_job(data), only=["Side"])
    assert [result.name for result in alone.pipelines] == ["Side"] and len(outlets_in(alone.resupported[0].runs)) == 1


def test_check_finds_a_tee_that_nothing_ends_on_and_an_end_that_has_no_tee():
    data = job(main(), line_on("Side", (2000, 2000, 0), SOUTH))
    built = with_routes(data, routed(data))
    host, side = built.pipelines
    assert check(built) == {"Main": [], "Side": []}
    assert "No pipeline ends on its tee" in check(replace(built, pipelines=(host,)))["Main"][0].message
    bare = replace(host, runs=tuple(replace(run, mounted=()) for run in host.runs))
    assert "no longer on a tee" in check(replace(built, pipelines=(bare, side)))["Side"][-1].message


def test_only_the_joint_itself_is_spared_the_clearance():
    points = [[2000, 0, 0], [2000, 700, 0], [3000, 700, 0], [3000, 100, 0], [4000, 100, 0], [4000, 2000, 0]]
    side = {**line_on("Side", (4000, 2000, 0), SOUTH), "runs": [{"od": 60.3, "points": points}]}
    host = main(runs=[{"od": 114.3, "points": [[0, 0, 0], [6000, 0, 0]]}])
    (fault,) = check(parse_job(job(host, side)))["Side"]
    assert fault.rule == "clearance" and math.isclose(fault.at[1], 100, abs_tol=20)


def test_the_routes_do_not_depend_on_the_threads():
    first, second = (route_job(parse_job(header(14)), threads=threads) for threads in (1, 3))
    assert [result.runs for result in first.pipelines] == [result.runs for result in second.pipelines]


@pytest.mark.slow
@pytest.mark.parametrize("first", [0, 15])
def test_random_systems_are_routed_without_a_fault(first):
    for data in map(random_system, range(first, first + 15)):
        routing = routed(data)
        faults = check(with_routes(data, routing))
        assert routing.complete and {fault.rule for found in faults.values() for fault in found} <= {
            "span",
            "spool",
            "taps",
        }
