"""Pipes run side by side at their direction's height, and the plant's search betters its seeds."""

from dataclasses import replace

import numpy as np
import pytest
from support.held import support_faults_in
from support.jobs import case, line_job, nozzle, only, routed, total_cost, turned, unbounded
from support.tidiness import box_plant, bundled, in_aisles, level_legs, tidied, tidy_plant, undersides

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.editing.departure import side_of


def row_of_lines(*ods, **rules):
    """Each rises from the floor and comes down 15 m on, a little aside of the last."""
    job = line_job(headroom=2100, bundle=True, clearance=25, **rules)
    job["space"] = {"min": [-1000, -2000, 0], "max": [16000, 3000, 4000]}
    job["pipelines"] = [
        {
            "name": f"L{n}",
            "nozzles": [nozzle(f"N{x}", (x - 400 * n, 600 * n, 500), (0, 0, 1), od) for x in (400, 15000)],
        }
        for n, od in enumerate(ods)
    ]
    return job


def long_legs(routing):
    """Across them: the place, the underside and the radius of each pipeline's longest."""
    legs = (max(level_legs(own), key=lambda leg: abs(leg[1] - leg[0]).max()) for own in routing.pipelines)
    return np.array(sorted((start[1], start[2] - radius, radius) for start, _, radius in legs))


def airs(legs):
    return np.diff(legs[:, 0]) - legs[1:, 2] - legs[:-1, 2]


def test_undersides_are_level_and_the_gaps_even():
    legs = long_legs(routed(row_of_lines(114.3, 60.3, 88.9)))
    assert np.ptp(legs[:, 1]) < 0.01 and airs(legs) == pytest.approx([75, 75])


def test_room_for_flanges_and_insulation():
    assert airs(long_legs(routed(row_of_lines(114.3, 114.3, spec="asme-300")))) == pytest.approx([95], abs=1)
    assert airs(long_legs(routed(row_of_lines(114.3, 60.3, insulation=60)))) == pytest.approx([145])


def test_a_separation_keeps_a_line_out_of_the_bundle():
    job = row_of_lines(60.3, 60.3)
    job["pipelines"][1]["separation"] = {"L0": 400}
    assert airs(long_legs(routed(job)))[0] > 399.9


def test_a_line_that_is_routed_alone_joins_those_that_lie_there():
    job = parse_job(row_of_lines(114.3, 60.3))
    first = pr.route_job(job, only=["L0"])["L0"]
    second = pr.route_job(
        replace(job, pipelines=(replace(job.pipelines[0], runs=first.runs), job.pipelines[1])), only=["L1"]
    )
    assert bundled([first, second["L1"]]) > 0.85


def test_a_lone_pipe_stays_straight():
    assert (
        only(
            line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0)), bundle=True)
        ).route.bends
        == 0
    )


@pytest.fixture(scope="module")
def plant():
    return tidy_plant(), routed(tidy_plant())


@pytest.mark.slow
def test_plant_50_is_tidy(plant):
    job, routing = plant
    assert routing.complete and support_faults_in(job, routing) == []
    assert in_aisles(job, routing.pipelines) <= 0.01 and bundled(routing.pipelines) >= 0.4
    assert total_cost(routing) <= 1.3 * total_cost(routed(case("plant-50")))


def test_crossing_directions_take_different_heights(plant):
    rows = undersides(plant[1].pipelines)
    along_x, along_y = (np.unique(rows[rows[:, 4] == axis, 2].round(), return_counts=True) for axis in (0, 1))
    assert along_x[0][along_x[1].argmax()] != along_y[0][along_y[1].argmax()]
    _, x, y = np.intersect1d(along_x[0], along_y[0], return_indices=True)
    assert np.minimum(along_x[1][x], along_y[1][y]).sum() < 0.15 * len(rows)


@pytest.mark.slow
def test_the_search_betters_its_seeds(plant):
    job, routing = plant
    seeds = routed(job, generations=0)
    assert routing.supports <= 0.95 * seeds.supports or total_cost(routing) <= 0.97 * total_cost(seeds)


def test_each_layout_can_be_built(plant):
    job, routing = parse_job(plant[0]), plant[1]
    assert len(set(routing.layouts)) > 1 and routing.layouts[0].supports == routing.supports
    for index, layout in enumerate(routing.layouts):
        routes = [own.layouts[index].route for own in routing.pipelines]
        lines = (
            replace(line, runs=own.runs, rules=replace(line.rules, supports=False))
            for line, own in zip(job.pipelines, routes)
        )
        assert not any(check(replace(job, pipelines=tuple(lines))).values())
        assert layout[:2] == pytest.approx((sum(own.length for own in routes), sum(own.bends for own in routes)))


def test_a_bundled_line_has_other_ways_that_fit(plant):
    job, routing = parse_job(plant[0]), plant[1]
    assert sum(bool(own.other_ways) for own in routing.pipelines) > 25
    lines = [replace(line, runs=own.runs) for line, own in zip(job.pipelines, routing.pipelines)]
    for row, own in list(enumerate(routing.pipelines))[::5]:
        swapped = (*lines[:row], replace(lines[row], runs=own.ways[-1].runs), *lines[row + 1 :])
        assert {fault.rule for fault in check(replace(job, pipelines=swapped), [own.name])[own.name]} <= {"span"}


def test_threads_change_no_route():
    job = parse_job(tidied(box_plant(3, 3, 2, 12)))
    one, three = (pr.route_job(job, threads=count).pipelines for count in (1, 3))
    assert [(own.runs, own.supports) for own in one] == [(own.runs, own.supports) for own in three]


def test_in_a_turned_model():
    data = unbounded(row_of_lines(114.3, 60.3, 88.9))
    data["obstacles"][2]["floor"] = True
    job, matrix = turned(data, 40)
    routing = pr.route_job(job)
    back = [
        replace(
            own,
            route=replace(own.route, runs=tuple(run.mapped(lambda at: tuple(at @ matrix), tuple) for run in own.runs)),
        )
        for own in routing.pipelines
    ]
    assert bundled(back) > 0.85


def test_other_ways_pass_over_under_and_aside():
    ends = nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0))
    outcome = only(line_job(*ends, boxes=[[[1500, -300, -450], [2500, 400, 500]]]))
    sides = {side_of(own, outcome.route, (0, 0, 1)) for own in outcome.ways if own != outcome.route}
    assert {"over", "under", "aside"} == sides and len(only(line_job(*ends)).ways) == 1


@pytest.mark.slow
def test_most_lines_of_a_plant_have_a_choice():
    assert sum(len(own.ways) == 1 for own in routed(case("plant-50")).pipelines) <= 8
