import json
import math
from dataclasses import replace

import pytest
from support.jobs import broken_by, case, line_job, nozzle, only, routed
from support.specified import (
    DOWN,
    EAST,
    NORTH,
    SOUTH,
    UP,
    WEST,
    built,
    end,
    parts_of,
    random_spec_job,
    spec_job,
    straight_job,
    with_valve,
)

from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import outcome_data, report_of
from PipeRouteWorkbench.jobs import route_job
from PipeRouteWorkbench.model.components.elbow import Elbow
from PipeRouteWorkbench.model.components.flange import PipeFlange
from PipeRouteWorkbench.model.components.gasket import Gasket
from PipeRouteWorkbench.model.components.reducer import Reducer
from PipeRouteWorkbench.model.components.straight import Straight
from PipeRouteWorkbench.model.components.tee import Tee
from PipeRouteWorkbench.model.components.valve import ValveBody
from PipeRouteWorkbench.model.network.layout import lay_out


def names(parts):
    return [type(part).__name__ for part in parts]


def branched(run, branch, spec="asme-150", kind="weld"):
    ends = end("A", (0, 0, 0), EAST, run, kind), end("B", (4000, 0, 0), WEST, run, kind)
    return spec_job(*ends, end("C", (2000, 0, 1500), DOWN, branch, kind), spec=spec)


def test_a_flanged_nozzle_gets_a_gasket_and_a_flange_and_the_run_still_reaches_it():
    data = outcome_data(only(straight_job()))
    assert data["runs"][0]["points"] in ([[0, 0, 0], [3000, 0, 0]], [[3000, 0, 0], [0, 0, 0]])
    spans = sorted(
        (own["kind"], *sorted(own[key][0] for key in ("start", "end")), own["outside"]) for own in data["components"]
    )
    assert spans[0] == ("flange", 3.2, pytest.approx(66.7), 152.4) and spans[2][:3] == ("gasket", 0, 3.2)
    assert names(parts_of(straight_job(kind="weld"))) == ["Straight"]


def test_without_a_spec_an_end_is_bare():
    assert outcome_data(only(straight_job(spec="none"))).get("components", []) == []


def test_bolt_holes_straddle_the_top_unless_the_job_says_where_they_are():
    job = straight_job()
    job["pipelines"][0]["nozzles"][0]["bolt_direction"] = [0, 0.6, 0.8]
    first, second = sorted(parts_of(job, PipeFlange), key=lambda flange: flange.start)
    assert first.hole == pytest.approx((0, 0.6, 0.8)) and second.hole[2] == pytest.approx(math.sqrt(0.5))
    assert broken_by(job, built(straight_job())[0].runs) == {"nozzle"}


@pytest.mark.parametrize("size, reach", [("DN25", 3.2 + 55.6 + 38), ("DN50", 3.2 + 63.5 + 76)])
def test_an_elbow_is_welded_straight_to_both_flanges(size, reach):
    job = spec_job(end("A", (0, 0, 0), EAST, size), end("B", (reach, reach, 0), SOUTH, size))
    assert names(parts_of(job)) == ["Gasket", "PipeFlange", "Elbow", "PipeFlange", "Gasket"]


def test_two_elbows_are_welded_to_each_other_where_a_pipe_would_not_fit():
    job = spec_job(end("A", (0, 0, 0), EAST), end("B", (2000, 152, 0), WEST), bend_angles=[90])
    assert "Elbow Elbow" in " ".join(names(parts_of(job)))


@pytest.mark.parametrize("spec", ["asme-150", "none"])
@pytest.mark.parametrize("run, branch, outlet", [("DN100", "DN50", 89), ("DN300", "DN150", 219), ("DN50", "DN50", 64)])
def test_a_reducing_tee_has_the_outlet_of_b16_9(spec, run, branch, outlet):
    (tee,) = parts_of(branched(run, branch, spec), Tee)
    assert (math.dist(tee.centre, tee.outlet), type(tee)) == (outlet, Tee)


def test_a_branch_too_small_for_a_tee_takes_an_olet():
    (olet,) = parts_of(branched("DN300", "DN25"), Tee)
    assert olet.boss > 33.4 and math.dist(olet.centre, olet.outlet) == pytest.approx(323.8 / 2 + 27, abs=0.1)
    assert [own["kind"] for own in outcome_data(only(branched("DN300", "DN25")))["components"]] == ["olet"]


def test_dn600_to_dn100_is_standard_reducers_in_a_row():
    job = spec_job(end("A", (0, 0, 0), EAST, "DN600"), end("B", (4000, 0, 0), WEST, "DN100"))
    steps = sorted(parts_of(job, Reducer), key=lambda part: -part.od)
    assert len(steps) >= 3 and (steps[0].od, steps[0].length, steps[-1].small_od) == (610, 508, 114.3)
    assert all(a.end == b.start and a.small_od == b.od >= a.od / 2.6 for a, b in zip(steps, steps[1:]))


@pytest.mark.parametrize("line", [{}, {"size": "DN150"}])
def test_eccentric_reducers_are_flat_on_top(line):
    ends = end("A", (0, 0, 0), EAST, "DN100"), end("B", (3000, 1200, 0), SOUTH, "DN50")
    reducers = parts_of(spec_job(*ends, line=line, eccentric_reducers=True), Reducer)
    assert reducers and all(any(own.offset) for own in reducers)
    assert all(own.start[2] + own.od / 2 == pytest.approx(own.end[2] + own.small_od / 2) for own in reducers)


def test_a_pipe_may_be_pulled_in_at_a_reducer_that_is_welded_to_its_flange():
    ends = end("A", (0, 0, 0), EAST), end("B", (3000, 1500, 0), SOUTH, "DN80")
    assert only(spec_job(*ends, spec="en-pn16", line={"size": "DN80"}, eccentric_reducers=True)).route.bends <= 3


@pytest.mark.parametrize("spec, size, main", [("en-pn16", "DN15", "DN20"), ("pvc", "d110", "d90")])
def test_a_pipe_that_doubles_back_goes_round_its_own_flange_and_reducer(spec, size, main):
    ends = end("A", (0, 0, 0), EAST, size), end("B", (3000, 3, 0), EAST, size)
    assert only(spec_job(*ends, spec=spec, line={"size": main})).status == "routed"


def test_a_line_of_its_own_size_gets_reducers_at_its_nozzles():
    parts = parts_of(straight_job(line={"size": "DN80", "schedule": "80"}))
    longest = max((own for own in parts if isinstance(own, Straight)), key=lambda own: own.length)
    assert (longest.od, longest.wall, names(parts).count("Reducer")) == (88.9, 7.62, 2)
    assert {own.od for own in parts if isinstance(own, (Gasket, PipeFlange))} == {60.3}


def test_six_mm_tubes_at_a_14_mm_pitch_route_with_pulled_bends():
    ends = [
        [end(name, at, UP, "6x1", "weld") for name, at in (("A", (14 * n, 0, 0)), ("B", (300, 100 + 14 * n, 0)))]
        for n in range(4)
    ]
    lines = [{"name": str(number), "nozzles": own} for number, own in enumerate(ends)]
    routing = route_job(parse_job({"rules": {"spec": "metric-tube"}, "pipelines": lines}))
    assert routing.complete and all(run.pulled for own in routing.pipelines for run in own.runs)


@pytest.mark.parametrize("spec, size", [("copper", "22 mm"), ("pvc", "50 mm")])
def test_socket_fittings_come_in_stock_angles_with_pipe_enough_for_both_sockets(spec, size):
    ends = end("A", (0, 0, 0), EAST, size, "socket"), end("B", (1500, 30, 0), WEST, size, "socket")
    parts = parts_of(spec_job(*ends, spec=spec, min_straight=0))
    elbows = [own for own in parts if isinstance(own, Elbow)]
    assert {round(math.degrees(own.angle), 3) for own in elbows} <= {45, 90} and names(parts)[::2] == ["Straight"] * (
        len(elbows) + 1
    )
    assert min(own.length for own in parts[2:-2:2]) >= 2 * elbows[0].sockets[0].depth - 1e-3


@pytest.mark.parametrize("kind", [kind.name for kind in ValveBody.KINDS])
def test_a_valve_stands_upright_between_flanges_near_its_nozzle(kind):
    parts = parts_of(straight_job("DN100", line=with_valve(kind, "B")))
    at = names(parts).index("ValveBody")
    assert names(parts)[at - 2 : at + 3] == ["PipeFlange", "Gasket", "ValveBody", "Gasket", "PipeFlange"]
    assert parts[at].stem == pytest.approx(UP) and 2400 < parts[at].end[0] < parts[at].start[0]


def test_a_valve_goes_to_the_point_that_is_given():
    (valve,) = parts_of(straight_job(line=with_valve(at=[1700, 0, 30])), ValveBody)
    assert (valve.start[0] + valve.end[0]) / 2 == pytest.approx(1700) and valve.length == 178


def test_a_stem_turns_to_the_free_side_and_never_down():
    deck, wall = [[-900, -1900, 150], [4900, 1900, 300]], [[-900, 150, -1900], [4900, 300, 150]]
    (valve,) = parts_of(straight_job(boxes=[deck, wall], line=with_valve()), ValveBody)
    assert valve.stem == pytest.approx(SOUTH)
    other = [[-900, -300, -1900], [4900, -150, 150]]
    job = straight_job(boxes=[deck, wall, other], line=with_valve())
    job["space"]["min"][2] = -500
    outcome = only(job)
    assert outcome.status == "failed" and "No room was found for the gate valve near nozzle A" in outcome.reason


def test_a_valve_lies_between_its_nozzle_and_any_branch():
    job = branched("DN50", "DN50", kind="flange")
    job["pipelines"][0]["nozzles"][2]["at"] = [300, 0, 1500]
    job["pipelines"][0].update(with_valve())
    parts = parts_of(job)
    (valve,), (tee,) = ([own for own in parts if isinstance(own, kind)] for kind in (ValveBody, Tee))
    assert valve.end[0] < tee.centre[0] and valve.end[1:] == (0, 0)


def test_a_pipe_keeps_clear_of_another_lines_flange_and_handwheel():
    job = straight_job("DN100", line=with_valve(at=[1500, 0, 0]))
    crossing = [end("C", (1500, -1500, 400), NORTH, kind="weld"), end("D", (1500, 1500, 400), SOUTH, kind="weld")]
    job["pipelines"][0]["runs"] = json.loads(json.dumps(outcome_data(only(job))["runs"]))
    job["pipelines"].append({"name": "Crossing", "nozzles": crossing})
    assert routed(job)["Crossing"].route.elbows > 0
    job["pipelines"].reverse()
    straight = replace(built(job)[0].runs[0], points=((1500, -1500, 400), (1500, 1500, 400)))
    assert broken_by(job, [straight]) == {"clearance"}


def test_a_flange_that_would_cut_into_an_obstacle_fails_and_says_so():
    beside = [[[0, 60, -200], [40, 300, 200]]]
    assert only(straight_job(kind="weld", boxes=beside)).route
    reason = only(straight_job(boxes=beside)).reason
    assert "flange" in reason and "Block 1" in reason


def test_check_finds_a_route_that_lacks_what_is_asked_for():
    plain = built(straight_job())[0].runs
    assert broken_by(straight_job(), plain) == set()
    assert broken_by(straight_job(line=with_valve()), plain) == {"valves"}
    assert broken_by(straight_job(spec="asme-300"), plain) == {"spec"}
    assert broken_by(straight_job(), built(straight_job(kind="weld"))[0].runs) == {"nozzle"}


def test_a_size_that_is_not_quite_the_specs_is_noted():
    job = line_job(nozzle("A", (0, 0, 0), EAST, 76.1), nozzle("B", (900, 0, 0), WEST, 76.1), spec="asme-150")
    assert only(job).notes == (
        "The 76.1 mm pipe takes the fittings of DN65. In the spec, that size has a diameter of 73 mm.",
    )


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.slow
def test_random_jobs_with_a_spec_are_sound(seed):
    routing = routed(random_spec_job(seed))
    assert all(not lay_out(own.runs).faults for own in routing.pipelines)
    assert [own.reason for own in routing.pipelines if own.fault and own.fault.rule != "valves"] == []


@pytest.mark.parametrize("seed", [172, 348])
def test_the_room_that_a_search_leaves_for_valves_is_enough(seed):
    assert routed(random_spec_job(seed)).complete


@pytest.mark.slow
def test_a_flanged_plant_is_the_same_on_one_thread_and_on_two():
    plant = case("plant-50")
    plant["rules"]["spec"], plant["pipelines"] = "asme-150", plant["pipelines"][:20]
    for line in plant["pipelines"]:
        line["valves"] = [{"kind": "gate", "near": line["nozzles"][0]["name"]}]
        for own in line["nozzles"]:
            own["end"] = "flange"
    first, second = (routed(plant, threads=count) for count in (1, 2))
    assert first.complete and report_of(first)["pipelines"] == report_of(second)["pipelines"]


def tee_job(size, height, **valve):
    ends = [end("A", (0, 0, 0), EAST, "DN100", "weld"), end("B", (4000, 0, 0), WEST, "DN100", "weld")]
    job = spec_job(*ends, end("C", (2000, 0, height), DOWN, size, "weld"), line=with_valve(**valve))
    return {**job, "space": {"min": [0, -200, -200], "max": [4000, 200, height]}}


@pytest.mark.parametrize(
    "size, height, kind, cause",
    [
        ("DN25", 250, "gate", "its DN25 pipe has none that long"),
        ("DN100", 330, "gate", "its DN100 pipe has none that long"),
        ("DN25", 2000, "butterfly", "has no butterfly valve of that size"),
    ],
)
def test_a_valve_at_a_point_never_moves_to_another_pipe(size, height, kind, cause):
    failed = only(tee_job(size, height, kind=kind, at=[2000, 0, 180]))
    assert failed.fault.rule == "valves" and cause in failed.reason


def given_back(job):
    job["pipelines"][0]["runs"] = json.loads(json.dumps(outcome_data(only(job))["runs"]))
    return job, job["pipelines"][0]


@pytest.mark.parametrize(
    "change, rule",
    [
        ({"schedule": 160}, "wall"),
        ({"size": "DN80"}, "size"),
        (with_valve("check", reversed=True), "valves"),
        (with_valve("check", "B", reversed=True), "valves"),
    ],
)
def test_a_locked_run_fails_when_its_job_asks_for_other_parts(change, rule):
    ends = end("A", (0, 0, 0), EAST, "DN80"), end("B", (4800, 0, 0), WEST)
    job, line = given_back(spec_job(*ends, line=with_valve("check")))
    assert only(job).route
    line.update(change)
    assert only(job).fault.rule == rule


def test_valves_near_a_nozzle_must_be_in_their_order():
    job, line = given_back(straight_job(line={"valves": [{"kind": own, "near": "A"} for own in ("check", "gate")]}))
    line["valves"].reverse()
    assert only(job).fault.rule == "valves"


def test_a_run_may_give_a_wall_that_its_job_leaves_open():
    job, line = given_back(straight_job())
    line["runs"][0]["wall"] = 5
    kept = only(job)
    assert kept.runs[0].wall == 5 and "wall of its run, 5 mm" in kept.notes[0]


def test_the_wall_in_a_lines_size_holds_between_nozzles_of_that_size():
    assert only(straight_job(line={"size": "60.3x7"})).runs[0].wall == 7
