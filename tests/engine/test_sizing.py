"""`size: auto`, and how a flow steers the search."""

import copy
import math
import random
from dataclasses import replace

import pytest
from support.flows import WATER, consumers, flow_line, straight
from support.jobs import routed
from support.revised import kept_after, with_issued
from support.spooled import lines_of
from support.systems import EAST, UP, bypass, job, line_on, main, nozzle, random_system, ring

from PipeRouteWorkbench import InputError, route_job
from PipeRouteWorkbench.engine.plant.flowing import as_routed
from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of

FED, DRAWN = {"pressure": 3}, {"flow": 40}


def auto(line, keeps_sizes=False):
    ends = [{key: value for key, value in end.items() if keeps_sizes or key != "size"} for end in line["nozzles"]]
    return {**line, "nozzles": ends, "size": "auto"}


def sized(*lines, **rules):
    """The outcomes, which Check and the flow find nothing wrong with."""
    data = job(*lines, **rules)
    routing, parsed = routed(data), parse_job(data)
    assert routing.complete and [finding for result in routing.pipelines for finding in result.flow.findings] == []
    assert not any(check(replace(parsed, pipelines=as_routed(parsed.pipelines, routing))).values())
    return routing.pipelines


def pipe_for(result, flow):
    """The diameter of the longest section with this flow."""
    return max(
        (part for part in result.flow.sections if math.isclose(part.flow, flow)), key=lambda part: part.length
    ).od


@pytest.mark.parametrize(
    "rules, more, od",
    [
        ({}, {}, 88.9),
        ({"max_velocity": 1.5}, {}, 114.3),
        ({"max_loss": 0.02}, {}, 141.3),
        ({"spec": None}, {}, 88.9),
        ({"spec": "en-pn16"}, {"fluid": "gas-oil"}, 139.7),
        ({"spec": "pvc"}, {}, 90.0),
        ({}, {"schedule": "160"}, 114.3),
        ({"max_loss": 1}, {"fluid": WATER}, 73.0),
    ],
)
def test_a_line_gets_the_smallest_size_that_keeps_its_limits(rules, more, od):
    (result,) = sized(auto(straight(FED, DRAWN, **more)), **rules)
    assert [run.od for run in result.runs] == [od]


def test_nozzles_keep_their_sizes_and_a_short_line_is_not_worth_reducers():
    for size, length, ods in (
        ("DN50", 20000, [60.3, 60.3, 88.9]),
        ("DN150", 20000, [88.9, 168.3, 168.3]),
        ("DN100", 900, [114.3]),
    ):
        line = auto(straight({**FED, "end": "flange"}, {**DRAWN, "end": "flange"}, length, size), True)
        assert sorted(run.od for run in sized(line)[0].runs) == ods


def test_air_is_sized_at_its_pressure():
    (result,) = sized(auto(straight({"pressure": 7}, {"flow": 900}, 30000, fluid="air")))
    assert result.runs[0].od == 60.3 and 14 < result.flow.max_velocity < 15
    (result,) = sized(auto(straight({"pressure": 7}, {"flow": 60}, 900_000, fluid="air")), max_loss=0.2)
    assert result.runs[0].od == 42.2


@pytest.mark.parametrize("keeps_sizes", [False, True])
@pytest.mark.parametrize("rules", [{}, {"spool_length": 3000, "site_joints": "flange"}, {"pulled_bends": True}])
def test_a_header_is_sized_for_the_sum_and_steps_down(keeps_sizes, rules):
    valves = [{"kind": "gate", "near": name} for name in ("S", "C1", "C2", "C3")]
    (result,) = sized(auto(consumers([20, 20, 20], items=valves), keeps_sizes), **rules)
    assert [pipe_for(result, flow) for flow in (60, 40, 20)] == [114.3, 88.9, 73.0]


def test_close_branches_are_not_worth_reducers():
    ends = [nozzle(f"C{x}", (x, 0, -900), UP, flow=20) for x in (3000, 3500)]
    ends.append(nozzle("E", (9000, 0, 0), (-1, 0, 0), flow=20))
    (result,) = sized(auto(flow_line(nozzle("S", (0, 0, 0), EAST, **FED), *ends)))
    assert [pipe_for(result, flow) for flow in (60, 40, 20)] == [114.3, 114.3, 73.0]


def test_a_main_steps_down_between_the_lines_on_it():
    header = main(14000, fluid="sea-water")
    header["nozzles"][0].update(FED), header["nozzles"][1].update(end="cap")
    lines = [line_on(f"L{number}", (4000 * number, 1500, -1000), UP) for number in (1, 2, 3)]
    for line in lines:
        line["nozzles"][1]["flow"] = 20
    first, *others = sized(auto(header), *(auto(line, True) for line in lines))
    assert [pipe_for(first, flow) for flow in (60, 40, 20)] == [114.3, 88.9, 73.0]
    assert [pipe_for(result, 20) for result in others] == [73.0] * 3


@pytest.mark.parametrize("keeps_sizes", [False, True])
def test_a_ring_has_one_size_and_each_branch_its_own(keeps_sizes):
    fire = {**ring(), "fluid": "sea-water"}
    for end, duty in zip(fire["nozzles"], (FED, {"flow": 25}, {"flow": 24}, {"flow": 10})):
        end.update(duty)
    (result,) = sized(auto(fire, keeps_sizes))
    assert [run.od for run in result.runs if run.is_closed] == [114.3] and pipe_for(result, 25) == 73.0


def test_a_closed_bypass_takes_the_size_of_its_main():
    line = main(9000, fluid="sea-water", items=[{"kind": "control-valve", "tag": "FV", "kv": 60}])
    line["nozzles"][0].update(FED), line["nozzles"][1].update(DRAWN)
    side = {**bypass("FV", "FV"), "size": "auto", "items": [{"kind": "globe", "closed": True}]}
    assert [{run.od for run in result.runs} for result in sized(auto(line), side)] == [{88.9}, {88.9}]


def test_two_lines_that_meet_have_one_size_there():
    first, second = (
        straight(FED, {}),
        flow_line(nozzle("C", (20000, 0, 0), EAST), nozzle("D", (24000, 3000, 0), (0, -1, 0), **DRAWN), name="Next"),
    )
    routing = route_job(parse_job(job(auto(first), {**auto(second), "rules": {"max_velocity": 1}})))
    assert [pipe_for(result, 40) for result in routing.pipelines] == [88.9, 141.3]
    assert [result.remarks for result in routing.pipelines] == [(), ()]


@pytest.mark.parametrize(
    "line, rules, cause",
    [
        (straight({}, {}), {}, "need a flow or a pressure: A, B"),
        (straight(FED, {"pressure": 2.9}), {}, "Give nozzle B its flow"),
        (straight(FED, DRAWN, fluid=WATER), {}, "no limit is set"),
        (straight(FED, DRAWN, items=[{"kind": "meter", "kv": 40, "length": 300}]), {"max_loss": 0.5}, "loss is 1.1"),
    ],
)
def test_a_line_that_cannot_be_sized_keeps_the_size_of_its_nozzles_and_says_why(line, rules, cause):
    (result,) = routed(job(auto(line, True), **rules)).pipelines
    assert {run.od for run in result.runs} == {88.9} and cause in " ".join(result.remarks)


def test_a_size_that_has_no_way_leaves_the_smaller_route_with_its_finding():
    walls = [[[9000, *low], [9100, *high]] for low, high in (((-900, -900), (900, -75)), ((-900, 75), (900, 900)))]
    data = job(auto(straight(FED, DRAWN)), boxes=walls, max_loss=0.02)
    (result,) = routed({**data, "space": {"min": [0, -900, -900], "max": [20000, 900, 900]}}).pipelines
    assert result.runs[0].od == 88.9 and [finding.rule for finding in result.flow.findings] == ["max_loss"]


def test_a_line_with_its_own_reducers_is_refused():
    with pytest.raises(InputError, match="take its reducer items out"):
        parse_job(job(auto(straight(FED, DRAWN, items=[{"kind": "reducer", "size": "DN50"}]))))


def test_the_alternatives_trade_mass_against_loss():
    (found,) = report_of(routed(job(auto(straight(FED, DRAWN)), max_loss=0.02)))["pipelines"]
    ways = sorted(found["alternatives"], key=lambda way: way["mass"])
    assert [way["od"] for way in ways] == [88.9, 141.3, 168.3] and ways[1]["loss"] == found["flow"]["loss"]
    assert [way["loss"] for way in ways] == sorted((way["loss"] for way in ways), reverse=True)


def test_keep_resizes_a_line_only_when_its_flow_calls_for_that():
    def data(*flows):
        return job(auto(consumers(flows)))

    (old,) = lines_of(parse_job(data(20, 20, 20)), routed(data(20, 20, 20)))
    for line, flows, change in (
        (old, (21, 20, 20), "kept"),
        (old, (9, 9, 9), "mended"),
        (with_issued(old), (9, 9, 9), "kept"),
        (old, (40, 40, 40), "new"),
    ):
        _, routing = kept_after([line], data(*flows))
        assert (routing.pipelines[0].change, routing.pipelines[0].remarks) == (change, ())


def three_pumps(**duties):
    chests = [nozzle(f"Chest{side}", (900, side * 1980, 650), (0, -side, 0), "DN125", end="flange") for side in (1, -1)]
    pumps = [nozzle(f"P{y}", (0, y, z), EAST, "DN80", end="flange") for y, z in ((2400, 900), (0, 700), (-2400, 900))]
    ends = [*({**end, "pressure": 0.2} for end in chests), *({**end, **duties} for end in pumps)]
    return flow_line(*ends, fluid="sea-water") if duties else flow_line(*chests, *pumps, fluid=None)


def test_pumps_that_share_a_branch_are_noted_without_flows_and_parted_with_flows():
    rules = {"spec": "en-pn16", "bend_angles": [45, 90], "bend_cost": None}
    assert "One DN80 branch" in routed(job(three_pumps(), **rules)).pipelines[0].notes[0]
    (result,) = sized(three_pumps(flow=35), **rules)
    assert max(part.flow for part in result.flow.sections if part.od < 100) == pytest.approx(35)
    assert max(trade.loss for trade in result.trades) > 4 * result.flow.loss


def test_the_loss_limit_chooses_among_the_alternatives():
    ends = [nozzle(f"C{x}", (x, 4000, 0), (0, -1, 0), "DN50", flow=8) for x in (3000, 4000)]
    line = flow_line(nozzle("S", (0, 0, 0), EAST, **FED), nozzle("E", (8000, 0, 0), (-1, 0, 0), flow=9), *ends)
    (free,) = sized(line)
    least = min(trade.loss for trade in free.trades)
    (limited,) = sized(line, max_loss=1.01 * least)
    assert limited.flow.loss == pytest.approx(least) and least < 0.8 * free.flow.loss and limited.cost > free.cost


def flowing_system(seed):
    """Every line is sized for flows that fill about a quarter to twice its nozzles."""
    data, dice = copy.deepcopy(random_system(seed)), random.Random(seed)
    for line, read in zip(data["pipelines"], parse_job(data).pipelines):
        line.update(size="auto", fluid="fresh-water")
        line.setdefault("rules", {}).update({"max_loss": 0.1} if dice.random() < 0.3 else {})
        for item in line.get("items", ()):
            item.update({"kv": 400} if item["kind"] in ("control-valve", "meter") else {})
        for number, (end, known) in enumerate(zip(line["nozzles"], read.nozzles)):
            if "on" in end:
                end.pop("size", None)
            elif not known.is_shut:
                flow = dice.uniform(0.5, 2.5) * 3600 * math.pi / 4e6 * (known.od - 2 * known.wall) ** 2
                end.update({"pressure": 8} if number == 0 and not read.mains else {"flow": flow / 2})
    return data


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.slow
def test_random_systems_are_sized_and_sound(seed):
    data = flowing_system(seed)
    routing, parsed = routed(data), parse_job(data)
    faults = check(replace(parsed, pipelines=as_routed(parsed.pipelines, routing)))
    assert routing.complete and {fault.rule for found in faults.values() for fault in found} <= {"span", "spool"}
    assert [finding.message for result in routing.pipelines for finding in result.flow.findings] == []
