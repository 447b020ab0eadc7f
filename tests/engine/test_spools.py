import json
import math
from dataclasses import replace

import pytest
from support.jobs import line_job, nozzle, only, random_job, routed, sprinklers, turned
from support.specified import DOWN, EAST, NORTH, SOUTH, UP, WEST, end, random_spec_job, spec_job, with_valve
from support.spooled import flanges_in, lines_of, long_job, long_straight, only_work, open_job, shop_lines, spool_faults

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import outcome_data, runs_data
from PipeRouteWorkbench.model.components.coupling import Coupling
from PipeRouteWorkbench.model.components.elbow import Elbow
from PipeRouteWorkbench.model.fabrication.fabrication import cut_up, fabrication_of
from PipeRouteWorkbench.model.fabrication.oversize import OVERSIZE
from PipeRouteWorkbench.model.messages.message import wording_of
from PipeRouteWorkbench.model.numbering import Numbering


def bare_job(length, **rules):
    return open_job(line_job(nozzle("A", (0, 0, 0), EAST), nozzle("B", (length, 0, 0), WEST), **rules))


def test_without_a_limit_a_bare_pipe_is_one_spool():
    (spool,) = outcome_data(only(bare_job(30000)))["spools"]
    assert spool["min"] == pytest.approx((0, -30.15, -30.15)) and spool["max"] == pytest.approx((30000, 30.15, 30.15))
    assert spool["name"].endswith("-SP1") and spool["mass"] == pytest.approx(30 * 5.58, rel=0.01)


@pytest.mark.parametrize(("length", "count"), [(6000, 1), (6001, 2), (12000, 2), (12050, 3), (29000, 5)])
def test_a_straight_takes_the_fewest_spools(length, count):
    (line,) = shop_lines(bare_job(length, spool_length=6000))
    work = fabrication_of(line)
    assert len(work.spools) == count and list(spool_faults(line)) == []
    assert sum(piece.length for piece in work.pieces) == pytest.approx(length)
    assert min(piece.length for piece in work.pieces) > 2900


def test_a_slanting_straight_is_measured_along_itself():
    for length, width, count in ((7000, 0, 2), (5900, 500, 1)):
        job, _ = turned(bare_job(length, spool_length=6000, spool_width=width), 45)
        assert len(fabrication_of(*lines_of(job, pr.route_job(job))).spools) == count


def test_the_mass_limit():
    work = only_work(bare_job(20000, spool_mass=25))
    assert len(work.spools) == 5 and max(own.mass for own in work.spools) <= 25


def test_the_spec_sets_the_box_of_a_lorry():
    (line,) = shop_lines(long_job())
    sides = [sorted(high - low for low, high in zip(*own.box)) for own in fabrication_of(line).spools]
    assert 3 <= len(sides) <= 4 and all(own[2] <= 12000 and own[1] <= 2400 for own in sides)
    assert list(spool_faults(line)) == []


def test_flanges_part_spools_first():
    work = only_work(long_straight(length=20000, line=with_valve(at=[9000, 0, 0])))
    assert len(work.spools) == 2 and not any(own.is_on_site for own in work.welds) and len(work.welds) == 4


def test_a_site_weld_is_in_level_pipe_where_that_will_do():
    work = only_work(long_job(to=(7000, 0, 5000), spool_length=6000, spool_width=0))
    (weld,) = [own for own in work.welds if own.is_on_site]
    assert weld.at[2] == pytest.approx(0)


def test_site_welds_keep_clear_of_supports():
    job = long_job(spool_length=3000, supports=True, span=500)
    job["space"] = {"min": [-500, -1000, -800], "max": [21000, 8000, 3500]}
    (line,) = shop_lines(job)
    assert len(line.supports) > 30 and len(line.ledger.cuts) > 7 and list(spool_faults(line)) == []


def test_flanged_breaks_are_parts_of_the_route():
    job = long_job(spool_length=6000, site_joints="flange")
    (line,) = shop_lines(job)
    work = fabrication_of(line)
    assert flanges_in(work) == 2 * len(work.spools) >= 10 and not any(own.is_on_site for own in work.welds)
    assert list(spool_faults(line)) == []
    assert [own["kind"] for own in outcome_data(only(job))["components"]].count("gasket") == len(work.spools) + 1


def channel(start, stop, half=55):
    """Two walls, between which a DN50 pipe has room and its flange has none."""
    return [[[start, half, -3000], [stop, 400, 3000]], [[start, -400, -3000], [stop, -half, 3000]]]


def test_a_break_goes_where_its_flanges_have_room():
    job = long_straight(length=10000, boxes=channel(4500, 5800), spool_length=6000, site_joints="flange")
    (line,) = shop_lines(job)
    (joint,) = [own for own in line.runs[0].mounted if own.kind == "flanges"]
    assert len(line.runs[0].points) == 2 and not 4450 < joint.at[0] < 5850 and list(spool_faults(line)) == []


def test_a_break_is_verified_like_any_flange():
    job = long_straight(length=10000, spool_length=6000, site_joints="flange")
    line = {"locked": True, "runs": json.loads(json.dumps(runs_data(only(job).route)))}
    assert only(long_straight(length=10000, line=line)).route
    assert "flange" in only(long_straight(length=10000, line=line, boxes=channel(4500, 5800))).reason


def test_a_route_with_no_room_for_its_breaks_gives_way_to_one_that_has():
    job = long_straight(length=10000, boxes=channel(1500, 8500), site_joints="flange")
    assert only(job).route.elbows == 0
    job["rules"]["spool_length"] = 6000
    (line,) = shop_lines(job)
    assert len(line.runs[0].points) > 2 and list(spool_faults(line)) == []
    assert check(replace(parse_job(job), pipelines=(line,))) == {line.name: []}


def test_a_leg_along_a_wall_is_moved_off_it_for_its_flanges():
    wall = [[1000, -3000, -3000], [11000, 1000, 3000]]
    job = open_job(
        spec_job(end("A", (0, 0, 0), NORTH), end("B", (12000, 0, 0), NORTH), boxes=[wall], site_joints="flange")
    )
    job["rules"].update(spool_length=0, spool_width=0)
    before = only(job).route
    job["rules"]["spool_length"] = 6000
    trace = []
    after = only(job, trace=trace.append)
    assert "room for breaks" in trace[-1]
    assert after.route.elbows == before.elbows == 2 and 50 < after.route.length - before.length < 100
    assert after.notes == ("The route was changed, to make room for its site joints.",)


def test_a_later_pipe_leaves_room_for_the_breaks_of_an_earlier_pipe():
    job = long_straight("DN100", "weld", length=9000, spool_length=3000, site_joints="flange", clearance=10)
    ends = end("C", (-500, 400, 0), SOUTH, "DN15", "weld"), end("D", (9500, 400, 0), SOUTH, "DN15", "weld")
    job["pipelines"].append({"name": "Small", "nozzles": list(ends), "rules": {"spool_length": 0, "spool_width": 0}})
    job["obstacles"] = [{"name": "Rack", "box": [[0, 125, -900], [9000, 900, 900]]}]
    trace = []
    large, small = shop_lines(job, trace=trace.append)
    assert len(large.runs[0].points) == 2 and list(spool_faults(large)) == []
    assert not any("room for breaks" in line for line in trace)
    assert check(replace(parse_job(job), pipelines=(large, small))) == {large.name: [], "Small": []}


def test_a_spool_that_cannot_be_made_to_fit_is_named():
    job = long_straight(length=20000, boxes=channel(1500, 8500), spool_length=6000, site_joints="flange")
    job["space"] = {"min": [-100, -300, -300], "max": [20100, 300, 300]}
    routing = routed(job)
    (note,) = routing.pipelines[0].notes
    assert "(spool_length) allows 6000 mm" in note and "leave no room" in note
    (line,) = lines_of(parse_job(job), routing)
    assert sum(own.box[1][0] - own.box[0][0] > 6000 for own in fabrication_of(line).spools) == 1
    assert [own.rule for own in check(replace(parse_job(job), pipelines=(line,)))[line.name]] == ["spool"]


def test_a_limit_below_the_shortest_piece_cuts_nothing():
    result = only(long_straight("DN300", length=9000, spool_mass=10))
    assert result.ledger.cuts == () and "spool_mass" in result.notes[0]


def test_a_bare_pipe_says_that_it_has_no_flanges():
    assert "not flanged" in only(bare_job(9000, spool_length=6000, site_joints="flange")).notes[0]


def test_pipe_with_sockets_is_parted_at_those_and_else_by_couplings():
    work = only_work(long_job("22 mm", "weld", (5000, 0, 5000), spec="copper"))
    assert len(work.spools) == 2 and not any(isinstance(own, Coupling) for own in work.parts)
    work = only_work(long_straight("22 mm", "weld", 14000, spec="copper"))
    assert len(work.spools) == 3 and sum(isinstance(own, Coupling) for own in work.parts) == 2
    assert sum(own.is_on_site for own in work.welds) == 6


def test_no_piece_of_pulled_tube_is_longer_than_the_limit():
    work = only_work(long_job("12 mm", "weld", (5000, 1500, 1500), spec="metric-tube"))
    assert sum(isinstance(own, Elbow) for own in work.parts) >= 2 and work.welds == []
    assert len(work.pieces) == 2 and max(own.length for own in work.pieces) <= 6000


@pytest.mark.parametrize("site_joints", ["weld", "flange"])
def test_a_new_route_keeps_the_numbers_of_what_is_unchanged(site_joints):
    def job(start):
        data = long_job(to=(20000, 0, 3000), spool_length=6000, site_joints=site_joints)
        data["pipelines"][0]["nozzles"][0]["at"][0] = start
        return parse_job(data)

    (old,) = lines_of(job(0), pr.route_job(job(0)))
    line = replace(job(-6500).pipelines[0], runs=old.runs, ledger=old.ledger)
    again = replace(job(-6500), pipelines=(line,))
    before, after = fabrication_of(old), fabrication_of(*lines_of(again, pr.route_job(again)))
    kept = {own.number: own.box for own in after.spools}
    assert len(after.spools) > len(before.spools)
    for things in (after.spools, after.pieces, after.welds):
        assert [own.number for own in things] == list(range(1, len(things) + 1))
    assert all(math.dist(own.box[0], kept[own.number][0]) < 1e-6 for own in before.spools[1:])
    assert {own.number for own in after.pieces} >= {own.number for own in before.pieces[1:]}
    places = {own.number: own.at for own in after.welds}
    assert all(math.dist(own.at, places[own.number]) < 1e-6 for own in before.welds[1:])


@pytest.mark.parametrize("seed", range(12))
def test_random_jobs(seed):
    data = random_spec_job(seed) if seed % 3 else random_job(seed)
    data["rules"].update(spool_length=2500, site_joints="flange" if seed % 3 == 1 else "weld")
    job, routing = parse_job(data), routed(data)
    lines = lines_of(job, routing)
    faults = check(replace(job, pipelines=tuple(lines)))
    for line in lines:
        notes = [own for own in routing[line.name].notes if wording_of(own) in OVERSIZE.values()]
        assert [own.message for own in faults[line.name]] == notes
        assert notes or list(spool_faults(line)) == []
        assert cut_up(line, job.up).ledger == line.ledger
    assert lines


def test_a_tree_of_many_branches():
    data = sprinklers(6, 4)
    data["rules"] = {**data.get("rules", {}), "spool_length": 4000, "spool_width": 1500}
    (line,) = shop_lines(data)
    assert list(spool_faults(line)) == [] and fabrication_of(line).faults() == []


@pytest.mark.parametrize("rules", [{"spool_length": 6}, {"spool_mass": -1}, {"site_joints": "glue"}])
def test_bad_limits_are_refused(rules):
    with pytest.raises(pr.InputError, match=next(iter(rules))):
        parse_job(bare_job(1000, **rules))


def test_a_sliver_of_pipe_is_no_piece():
    job = open_job(
        line_job(nozzle("A", (0, 0, 0), EAST), nozzle("B", (100.005, 9000, 0), (0, -1, 0)), spool_length=6000)
    )
    job["pipelines"][0]["runs"] = [
        {"od": 60.3, "bend_radius": 100, "points": [[0, 0, 0], [100.005, 0, 0], [100.005, 9000, 0]]}
    ]
    work = only_work(job)
    assert (len(work.spools), len(work.pieces), len(work.welds)) == (2, 2, 4)


def lengths_of(work):
    return [max(high - low for low, high in zip(*own.box)) for own in work.spools]


@pytest.mark.parametrize("site_joints", ["weld", "flange"])
@pytest.mark.parametrize("hopeless", [{"spool_mass": 20}, {"spool_width": 200}, {"spool_mass": 20, "spool_width": 200}])
def test_a_limit_that_cannot_be_met_leaves_the_others_in_force(hopeless, site_joints):
    job = long_job("DN250", to=(20000, 0, 3000), spool_length=3000, site_joints=site_joints, **hopeless)
    work = only_work(job)
    assert max(lengths_of(work)) <= 3000 and len(work.spools) <= 9
    faults = [own.message for own in work.faults()]
    assert all("Even the shortest spool of 273 mm pipe" in own for own in faults)
    assert {rule for rule in hopeless if any(rule in own for own in faults)} == set(hopeless)


def test_a_branch_keeps_the_mass_limit_that_its_main_cannot():
    ends = end("A", (0, 0, 0), EAST, "DN250"), end("B", (9000, 0, 0), WEST, "DN250"), end("C", (4000, 30000, 0), SOUTH)
    work = only_work(open_job(spec_job(*ends, spool_length=12000, spool_mass=50, site_joints="flange")))
    small = [own for own in work.spools if all(work.parts[index].od < 100 for index in own.parts)]
    assert len(work.spools) == len(small) + 1 and max(own.mass for own in small) <= 50
    assert sum(piece.length for piece in work.pieces if work.spool_of[piece.parts[0]] in small) > 29000


def exhaust(**rules):
    ends = end("A", (6300, 0, 2220), UP, "DN200"), end("B", (4500, 0, 5500), DOWN, "DN200", "weld")
    line = {"waypoints": [[5400, 0, 2730]]}
    return open_job(spec_job(*ends, spec="en-pn16", line=line, bend_angles=[90], spool_length=3000, **rules))


def test_a_flange_is_welded_to_an_elbow_where_a_piece_of_pipe_would_be_too_heavy():
    (line,) = shop_lines(exhaust(spool_mass=60, site_joints="flange"))
    assert list(spool_faults(line)) == [] and len(fabrication_of(line).spools) == 4
    again = replace(parse_job(exhaust(spool_mass=60, site_joints="flange")), pipelines=(line,))
    assert pr.route_job(again).pipelines[0].runs == line.runs


def test_the_cause_of_a_spool_that_is_too_large_is_the_true_one():
    assert "A site joint needs 667 mm of straight pipe" in " ".join(only(exhaust(spool_mass=30)).notes)
    job = long_straight(length=9000, spool_length=6000, site_joints="flange")
    job["pipelines"][0]["runs"] = [{"od": 60.3, "points": [[0, 0, 0], [9000, 0, 0]]}]
    assert "A locked pipeline gets no new flanges" in only(job).notes[0]


def test_a_pipeline_of_too_many_spools_fails_before_it_is_cut():
    failed = only(long_straight(length=5e6, spool_length=500, site_joints="flange"))
    assert failed.fault.rule == "spools" and "about 10000 spools, and the most is 2000" in failed.reason


def test_a_pipeline_with_another_numbering_is_cut_anew():
    (line,) = shop_lines(long_straight(length=20000))
    assert len(fabrication_of(line).spools) > len(fabrication_of(replace(line, ledger=Numbering())).spools) == 1
