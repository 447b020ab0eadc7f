"""Supports hold each span, sit on straight pipe, reach the structure and clash with nothing."""

from dataclasses import replace

import numpy as np
import pytest
from support.held import support_faults_in
from support.jobs import line_job, nozzle, random_job, routed, turned, unbounded
from support.specified import random_spec_job
from support.tidiness import hall

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.spec_file import shipped_spec
from PipeRouteWorkbench.model.job import Obstacle
from PipeRouteWorkbench.model.rules import Rules
from PipeRouteWorkbench.model.spans import span_of


def held(job, may_lack=False):
    routing = routed(job)
    assert support_faults_in(job, routing, may_lack) == []
    return routing


def kinds(routing):
    return [own.kind for outcome in routing.pipelines for own in outcome.supports]


def long_job(*ods, length=12000, **rules):
    """Straight lines side by side, their undersides 1,500 mm under the top of the space."""
    job = line_job(supports=True, **rules)
    job["space"]["max"][0] = length + 1000
    job["pipelines"] = [
        {
            "name": f"L{n}",
            "nozzles": [
                nozzle(f"N{x}", (x, 200 * n, 500 + od / 2), (way, 0, 0), od) for x, way in ((0, 1), (length, -1))
            ],
        }
        for n, od in enumerate(ods)
    ]
    return job


def as_routed(job, routing):
    lines = (replace(line, runs=own.runs, supports=own.supports) for line, own in zip(job.pipelines, routing.pipelines))
    return replace(job, pipelines=tuple(lines))


def findings(job):
    return [fault.message for faults in check(job).values() for fault in faults]


@pytest.mark.parametrize(("od", "count"), [(33.4, 5), (60.3, 3), (114.3, 2), (168.3, 2), (323.8, 1)])
def test_the_span_goes_by_the_size(od, count):
    assert kinds(held(long_job(od))) == ["hanger"] * count


def test_a_span_of_the_users_own():
    assert len(kinds(held(long_job(60.3, span=1000)))) == 11
    with pytest.raises(pr.InputError, match="span"):
        parse_job(long_job(60.3, span=5))


def test_tube_and_plastic_span_less_than_steel():
    assert span_of(Rules(), 6) < 900 and span_of(Rules(), 60.3) == 3000
    assert (
        span_of(Rules(spec=shipped_spec("pvc")), 63) < 1500 and span_of(Rules(spec=shipped_spec("copper")), 15) < 1300
    )


def test_spans_are_shorter_round_a_bend_and_past_valves():
    def count(end, valves=0):
        job = line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), end, supports=True, spec="asme-150")
        job["pipelines"][0]["valves"] = [{"kind": "ball", "near": "A"}] * valves
        return len(kinds(held(job)))

    assert count(nozzle("B", (2700, 0, 0), (-1, 0, 0))) == 0 and count(nozzle("B", (1350, 1350, 0), (0, -1, 0))) == 1
    assert count(nozzle("B", (2700, 0, 0), (-1, 0, 0)), 1) == 1
    assert [count(nozzle("B", (2100, 0, 0), (-1, 0, 0)), valves) for valves in (1, 2)] == [0, 1]


def test_pipes_side_by_side_share_bars():
    routing = held(long_job(114.3, 33.4, 60.3))
    assert set(kinds(routing)) == {"bar"} and routing.supports == 5


def test_a_stand_a_bracket_and_never_equipment():
    job = long_job(60.3, length=4000)
    del job["space"]
    under, beside = [[0, -500, -100], [4000, 500, 0]], [[0, 400, 0], [4000, 500, 1000]]
    for box, kind in ((under, "stand"), (beside, "bracket")):
        job["obstacles"] = [{"name": "Steel", "box": box, "structure": True}]
        assert kinds(held(job)) == [kind]
    job["obstacles"][0]["structure"] = False
    routing = held(job, may_lack=True)
    assert kinds(routing) == [] and "Nothing holds the 4000 mm" in routing["L0"].notes[0]
    assert [fault.rule for fault in check(as_routed(parse_job(job), routing))["L0"]] == ["span"]


def test_a_hanger_finds_the_beams_and_passes_equipment():
    job = long_job(60.3, length=8000)
    del job["space"]
    beams = [
        {"name": f"Beam {x}", "box": [[x, -900, 2000], [x + 150, 900, 2300]], "structure": True}
        for x in range(900, 8000, 1200)
    ]
    job["obstacles"] = [*beams, {"name": "Duct", "box": [[1900, -300, 1000], [2400, 300, 1300]]}]
    assert set(kinds(held(job))) == {"hanger"}


def test_no_stand_in_an_aisle():
    job = hall(headroom=2100, supports=True)
    job["space"]["max"][2] = 20000
    for support in held(job, may_lack=True)["Line"].supports:
        assert support.kind != "stand" or not 1600 < support.at[0] < 6400


def test_a_tall_riser_is_held():
    job = line_job(
        nozzle("A", (0, 1500, -1900), (0, 0, 1), 33.4), nozzle("B", (0, 1500, 7000), (0, 0, -1), 33.4), supports=True
    )
    job["space"]["max"][2] = 7200
    assert len(kinds(held(job))) == 4


def test_in_a_turned_model():
    data = unbounded(long_job(114.3, 33.4))
    for wall in data["obstacles"]:
        wall["structure"] = True
    job, _ = turned(data, 25, (1, 2, 3))
    routing = pr.route_job(job)
    assert routing.supports == 5 and findings(as_routed(job, routing)) == []


def test_check_finds_what_has_come_in_the_way_or_gone():
    data = long_job(60.3)
    job = as_routed(parse_job(data), held(data))
    x = job.pipelines[0].supports[0].at[0]
    assert findings(job) == []
    duct = Obstacle("Duct", ((x - 50, -100, 1000), (x + 50, 100, 1200)))
    assert "too near Duct" in findings(replace(job, obstacles=(duct,)))[0]
    assert "does not reach the structure" in findings(replace(job, space=(job.space[0], (13000, 2000, 2500))))[0]


def test_a_new_route_moves_only_the_supports_that_it_runs_into():
    data = long_job(60.3)
    job = as_routed(parse_job(data), held(data))
    first, *_ = job.pipelines[0].supports
    across = [nozzle("C", (first.at[0], -1000, 1200), (0, 1, 0)), nozzle("D", (first.at[0], 1000, 1200), (0, -1, 0))]
    data["pipelines"].append({"name": "Across", "nozzles": across})
    job = replace(job, pipelines=(job.pipelines[0], parse_job(data).pipelines[1]))
    routing = pr.route_job(job, only=["Across"])
    (other,) = routing.resupported
    assert set(job.pipelines[0].supports) - set(other.supports) == {first}
    moved = replace(job.pipelines[0], supports=other.supports)
    assert findings(replace(job, pipelines=(moved, replace(job.pipelines[1], runs=routing["Across"].runs)))) == []


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.slow
def test_random_jobs(seed):
    data = (random_spec_job if seed % 2 else random_job)(seed)
    data["rules"].update(supports=True, bundle=seed % 3 > 0)
    routing = held(data, may_lack=True)
    rules = {fault.rule for faults in check(as_routed(parse_job(data), routing)).values() for fault in faults}
    assert rules <= {"span"} and bool(rules) == any(
        "Nothing holds" in note for own in routing.pipelines for note in own.notes
    )
    assert np.isfinite([own.unsupported_span for own in routing.pipelines if own.route]).all()
