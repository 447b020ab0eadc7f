"""The flow in routed pipelines, its findings, and what is refused."""

import json

import pytest
from support.flows import WATER, consumers, flow_line, flow_of, messages_of, straight
from support.jobs import routed
from support.systems import DOWN, EAST, SOUTH, UP, WEST, bypass, job, line_on, main, nozzle

from PipeRouteWorkbench import InputError, route_job
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of

FED, DRAWN = {"pressure": 3}, {"flow": 40}


def worked_line(flow, fluid):
    """50 m of DN80 that end 8 m higher, with six elbows, two gates and a swing check valve."""
    corners = [(0, 0, 0), (10, 0, 0), (10, 6, 0), (18, 6, 0), (18, 6, 8), (24, 6, 8), (24, 12, 8), (30, 12, 8)]
    points = [[1000 * figure for figure in corner] for corner in corners]
    kinds = ("gate", "check", "gate")
    mounted = [{"kind": kind, "at": [2000 * n, 0, 0], "way": [*EAST], "side": [*UP]} for n, kind in enumerate(kinds, 1)]
    ends = nozzle("S", points[0], EAST, "DN80", pressure=3), nozzle("E", points[-1], WEST, "DN80", flow=flow)
    valves = [{"kind": item["kind"], "at": item["at"]} for item in mounted]
    return flow_line(*ends, fluid=fluid, valves=valves, runs=[{"od": 88.9, "points": points, "mounted": mounted}])


@pytest.mark.parametrize(
    "flow, fluid, loss, pressure, k",
    [(40, "fresh-water", 0.4403, 1.7766, 3.816), (10, {"density": 960, "viscosity": 364.8}, 0.6602, 1.5866, 61.54)],
)
def test_the_worked_line(flow, fluid, loss, pressure, k):
    routing = routed(job(worked_line(flow, fluid)))
    found = json.loads(json.dumps(report_of(routing)))["pipelines"][0]["flow"]
    assert (found["loss"], found["max_velocity"]) == pytest.approx((loss, 2.330 * flow / 40), rel=1e-3)
    assert found["ends"]["E"] == pytest.approx({"flow": flow, "pressure": pressure}, rel=1e-3)
    assert found["ends"]["S"] == pytest.approx({"flow": -flow, "pressure": 3})
    fittings = [k for section in routing.pipelines[0].flow.sections for _, k in section.fittings]
    assert len(fittings) == 9 and sum(fittings) == pytest.approx(k, rel=1e-3)


def test_the_worked_air_line():
    line = straight({"pressure": 8 - 1.01325}, {"flow": 0.15 / 1.2041 * 3600}, 100_000, "DN40", fluid="compressed air")
    flow = flow_of(line)
    assert flow.ends["B"].pressure + 1.01325 == pytest.approx(7.6376, rel=5e-4)
    assert (flow.loss, flow.max_velocity) == pytest.approx((8 - 7.6376, 12.54), rel=5e-3)


def test_two_pressures_give_the_flow_back():
    for fluid, first in (("fresh-water", 3), ("lube-oil", 30), ("air", 7)):
        end = flow_of(straight({"pressure": first}, {"flow": 9}, 90000, "DN50", fluid=fluid)).ends["B"]
        again = flow_of(straight({"pressure": first}, {"pressure": end.pressure}, 90000, "DN50", fluid=fluid))
        assert end.pressure < first and again.ends["B"].flow == pytest.approx(9, rel=1e-4)


def test_flows_alone_give_the_loss_and_no_pressure():
    flow = flow_of(straight({}, DRAWN))
    assert flow.loss == pytest.approx(flow_of(straight(FED, DRAWN)).loss) and not flow.findings
    assert [end[:2] for end in flow.ends.values()] == [(pytest.approx(-40), None), (pytest.approx(40), None)]


def test_an_entry_a_kv_and_the_roughness_add_their_losses():
    plain = flow_of(straight(FED, DRAWN, fluid=WATER)).loss
    assert flow_of(straight({**FED, "k": 0.5}, DRAWN, fluid=WATER)).loss - plain == pytest.approx(0.01355, rel=1e-3)
    meter = {"kind": "meter", "kv": 80, "length": 300}
    assert flow_of(straight(FED, DRAWN, fluid=WATER, items=[meter])).loss - plain == pytest.approx(0.25, rel=3e-3)
    assert (
        flow_of(straight(FED, DRAWN), roughness=0).loss < 0.85 * plain < flow_of(straight(FED, DRAWN), roughness=1).loss
    )


def test_a_header_carries_the_sum_and_each_pressure_follows_its_way():
    flow = flow_of(consumers([10, 12, 14]))
    assert flow.ends["S"].flow == pytest.approx(-36) and max(
        section.flow for section in flow.sections
    ) == pytest.approx(36)
    least = min(end.pressure for name, end in flow.ends.items() if name != "S")
    assert flow.loss == pytest.approx(4 + 998.2 * 9.80665 * 1.5 / 1e5 - least)


def station(closed=(), **valve):
    items = [{"kind": "gate", "tag": "G", "closed": "G" in closed}, {"kind": "control-valve", "tag": "FV", **valve}]
    line, side = main(9000, fluid="sea-water", items=items), bypass("G", "FV")
    line["nozzles"][0].update(FED), line["nozzles"][1].update(flow=12)
    side["items"] = [{"kind": "globe", "tag": "B", "closed": "B" in closed}]
    return line, side


@pytest.mark.parametrize("closed, least, most", [("", 3, 9), ("B", 0, 0), ("G", 12, 12)])
def test_a_bypass_takes_what_the_valves_let_it(closed, least, most):
    line, side = (result.flow for result in routed(job(*station(closed, kv=40))).pipelines)
    assert least - 1e-9 <= side.ends["Bypass out"].flow <= most + 1e-9 and not (line.findings or side.findings)
    assert line.ends["B"].flow == pytest.approx(12) and 0 < line.ends["B"].pressure < 3


def test_lines_on_a_main_and_lines_that_meet_end_to_end_share_one_flow():
    first, side = straight(FED, {}, 6000), line_on("Side", (3000, 2000, 0), SOUTH)
    side["nozzles"][0]["on"], side["nozzles"][1]["flow"] = "Line", 10
    ends = nozzle("C", (6000, 0, 0), EAST, "DN80"), nozzle("D", (9000, 0, 0), WEST, "DN80", flow=20)
    routing = route_job(parse_job(job(first, side, flow_line(*ends, name="Next", fluid=None))))
    flows = [result.flow for result in routing.pipelines]
    assert [flows[0].ends[name].flow for name in "AB"] == pytest.approx([-30, 20])
    assert flows[1].ends["Side tee"][:2] == pytest.approx((-10, flows[0].outlets[0].pressure))
    assert flows[2].ends["C"].pressure == flows[0].ends["B"].pressure > flows[2].ends["D"].pressure


def test_a_check_valve_shuts_off_the_weaker_of_two_pumps():
    pumps = [nozzle(name, (0, y, 0), EAST, "DN80", pressure=bar) for name, y, bar in (("P1", 0, 3), ("P2", 2000, 2))]
    line = flow_line(*pumps, nozzle("E", (9000, 0, 0), WEST, "DN80", flow=30))
    assert flow_of(line).ends["P2"].flow > 30
    flow = flow_of({**line, "valves": [{"kind": "check", "near": name} for name in ("P1", "P2")]})
    assert [flow.ends[name].flow for name in ("P1", "P2")] == [pytest.approx(-30), 0] and not flow.findings


def test_vents_blinds_and_a_relief_valve_take_nothing():
    line = consumers([10], items=[{"kind": "vent"}, {"kind": "gauge"}])
    line["nozzles"].append(nozzle("Spare", (6000, 0, 0), WEST, "DN100", end="blind"))
    line["nozzles"].append(nozzle("Safe", (2000, -2000, 2000), DOWN, "DN50", pressure=0))
    line["items"].append({"kind": "relief", "near": "Safe", "length": 120})
    flow = flow_of(line)
    assert [flow.ends[name].flow for name in ("S", "Spare", "Safe")] == [pytest.approx(-10), 0, 0]
    assert flow.ends["Spare"].pressure == pytest.approx(4, abs=0.01) and not flow.findings


def test_a_velocity_and_a_loss_over_their_limits_are_found():
    assert messages_of(straight(FED, DRAWN)) == ""
    assert "is 2.91 m/s in the DN80 pipe" in messages_of(straight(FED, {"flow": 50}))
    assert "The limit is 2 m/s" in messages_of(straight(FED, DRAWN), max_velocity=2)
    assert "loss is 0.135 bar" in messages_of(straight(FED, DRAWN), max_loss=0.1)
    assert "limit is 1 m/s" in messages_of(straight(FED, {"flow": 9}, size="54 mm", fluid="sea-water"), spec="copper")


def test_the_neck_of_a_small_nozzle_has_a_loss_and_no_limit():
    line = {**straight(FED, DRAWN, size="DN50"), "size": "DN80"}
    flow = flow_of(line)
    assert flow.max_velocity == pytest.approx(2.33, abs=0.01) and not flow.findings
    assert max(section.velocity for section in flow.sections) > 5 and flow.loss > flow_of(straight(FED, DRAWN)).loss


@pytest.mark.parametrize("lift, degrees, is_short", [(3000, 20, False), (6500, 20, True), (3000, 80, True)])
def test_the_npsh_at_a_pump(lift, degrees, is_short):
    ends = nozzle("Well", (0, 0, 0), UP, "DN80", pressure=0), nozzle("P", (0, 0, lift), DOWN, "DN80", flow=20, npsh=3.2)
    flow = flow_of(flow_line(*ends, temperature=degrees))
    density, vapour = {20: (998.2, 0.0234), 80: (971.8, 0.4741)}[degrees]
    expected = (1.01325 - vapour - flow.loss) * 1e5 / density / 9.80665 - lift / 1000
    assert flow.ends["P"].npsh == pytest.approx(expected, abs=0.01)
    assert ["nozzle P has an NPSH" in finding.message for finding in flow.findings] == [True] * is_short


def test_an_item_without_a_kv_leaves_only_what_lies_beyond_it_unknown():
    valve = {"kind": "control-valve", "tag": "FV"}
    flow = flow_of(straight(FED, DRAWN, items=[valve]))
    assert (flow.loss, flow.ends["B"].pressure) == (None, None) and flow.max_velocity == pytest.approx(2.33, abs=0.01)
    assert "control valve FV has no Kv" in flow.findings[0].message
    both = flow_of(straight(FED, {**DRAWN, "pressure": 1}, items=[valve]))
    assert both.loss == pytest.approx(2) and not both.findings


HIGH = nozzle("A", (0, 0, 0), UP, "DN80", pressure=0), nozzle("B", (0, 0, 11000), DOWN, "DN80", flow=10)
REFUSED = {
    "need a flow or a pressure: B.": straight(FED, {}),
    "need a flow or a pressure: A, B.": straight({}, {}),
    "Nozzle A has a flow or a pressure, but its pipeline has no fluid": straight(FED, DRAWN, fluid=None),
    "30 m³/h enter and 40 m³/h leave": straight({"flow": -30, **FED}, DRAWN),
    "Nozzle B is given 2 bar, but the other data make its pressure 2.87 bar": straight(FED, {**DRAWN, "pressure": 2}),
    "Nozzle B has a blind or a cap": straight(FED, {**DRAWN, "end": "cap"}),
    "Nozzle A is marked as a source": straight({**DRAWN, "source": True}, FED),
    "nozzle B cannot pass, because the gate valve V1 is closed": straight(
        FED, DRAWN, items=[{"kind": "gate", "tag": "V1", "closed": True}]
    ),
    "nozzle B would have to pass backwards through the check valve": straight(
        FED, DRAWN, items=[{"kind": "check", "reversed": True}]
    ),
    "depend on the loss in the control valve": straight(FED, {"pressure": 1}, items=[{"kind": "control-valve"}]),
    '"wet steam" can have two phases': straight(FED, DRAWN, fluid="wet steam"),
    "sea-water?": straight(FED, DRAWN, fluid="see-watr"),
    "and not at -10 °C": straight(FED, DRAWN, temperature=-10),
    "near nozzle B. The liquid would boil": flow_line(*HIGH),
    "would boil": straight({"pressure": 0.5}, DRAWN, temperature=120),
    "speed of sound": straight(FED, {"flow": 9000}, fluid="air"),
    "near the speed of sound": straight({"pressure": 7}, {"pressure": 0}, fluid="air"),
    "Air needs a pressure": straight({}, DRAWN, fluid="air"),
    "covers air up to 40 bar": straight({"pressure": 200}, DRAWN, fluid="air"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_bad_data_get_a_message_and_no_figure_and_the_line_is_routed(cause):
    (found,) = report_of(routed(job(REFUSED[cause])))["pipelines"]
    assert found["status"] == "routed" and "flow" not in found
    assert cause.replace("?", "") in found["notes"][-1] and found["notes"][-1].startswith("The flow is not calculated.")


def test_joined_lines_need_one_fluid_and_all_their_routes():
    line, side = station(kv=40)
    assert "different fluids" in messages_of(line, {**side, "fluid": "lube-oil"})
    routing = routed(job(line, {**side, "size": "DN150"}))
    assert routing["Main"].route and not routing["Main"].flow.sections
    assert routing["Main"].remarks[-1].endswith("The pipeline Bypass has no route.")


def test_a_job_without_flow_data_has_no_flow():
    (found,) = report_of(routed(job(main())))["pipelines"]
    assert "flow" not in found and found["notes"] == ()


@pytest.mark.parametrize(
    "line, cause",
    [
        (straight(FED, {"flow": "40"}), "nozzles.1..flow: must be a number"),
        (straight({"pressure": -2}, DRAWN), "nozzles.0..pressure"),
        (straight(FED, DRAWN, fluid={"density": 900}), "fluid: a fluid without a name needs its density"),
        (straight(FED, DRAWN, fluid={"density": 900, "viscosity": 0}), "viscosity"),
        (straight(FED, DRAWN, items=[{"kind": "vent", "closed": True}]), "cannot be closed"),
    ],
)
def test_a_figure_that_can_mean_nothing_is_bad_input(line, cause):
    with pytest.raises(InputError, match=cause):
        parse_job(job(line))
