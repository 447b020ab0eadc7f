"""A model is routed in its own axes."""

import math
from dataclasses import replace

import numpy as np
import pytest
from support.jobs import case, line_job, nozzle, only, routed, sprinklers, turned, turns, unbounded

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.job import Zone
from PipeRouteWorkbench.model.vectors import box_around

TURNS = [(0.2, (0, 0, 1)), (30, (0, 0, 1)), (-115, (0, 0, 1)), (40, (1, 2, 3))]


def level(degrees):
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0


def figures(routing):
    assert routing.complete
    return sum(own.route.bends for own in routing.pipelines), sum(own.route.length for own in routing.pipelines)


@pytest.mark.parametrize("degrees, axis", TURNS)
@pytest.mark.parametrize("name", ["paper-branch", "dong-bian-parallel", "thin-bulkhead", "header", "out-of-line"])
@pytest.mark.slow
def test_turning_a_model_changes_neither_bends_nor_length(name, degrees, axis):
    data = unbounded(case(name))
    job, _ = turned(data, degrees, axis)
    routing, (bends, length) = pr.route_job(job), figures(routed(data))
    assert figures(routing) == (bends, pytest.approx(length, rel=0.01))
    laid = tuple(replace(line, runs=routing[line.name].runs) for line in job.pipelines)
    assert not any(check(replace(job, pipelines=laid)).values())


def test_rows_of_upright_nozzles_give_the_axes():
    job, _ = turned(sprinklers(4, 1), 25)
    assert figures(pr.route_job(job)) == pytest.approx(figures(routed(sprinklers(4, 1))))


def test_two_upright_nozzles_give_none_unless_the_axes_are_set():
    job = line_job(nozzle("A", (0, 0, 0), (0, 0, 1)), nozzle("B", np.multiply(level(30), 3000), (0, 0, 1)))
    assert only(job).route.elbows == 3
    assert only({**job, "axes": [list(level(30)), list(level(120))]}).route.elbows == 2


def test_a_turned_skid_has_axes_of_its_own_in_a_square_room():
    job = line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, -900, 0), (-1, 0, 0)))
    job["obstacles"] = [{"name": "Deck", "box": [[-1000, -2000, -900], [5000, 2000, -600]]}]
    far = np.add(np.multiply(level(30), 2000), np.multiply(level(120), 500))
    ends = [nozzle("C", (1000, 0, 500), level(30)), nozzle("D", far + (1000, 0, 500), level(210))]
    job["pipelines"].append({"name": "Skid", "nozzles": ends})
    assert [turns(own) for own in routed(job).pipelines] == [[90, 90], [90, 90]]


@pytest.mark.parametrize("first, second", [(30, 180), (20, 125), (-10, 260)])
def test_equipment_at_different_angles_is_joined_by_one_riser(first, second):
    ends = nozzle("A", (0, 0, 0), level(first)), nozzle("B", (3000, 700, 900), level(second))
    job = line_job(*ends, boxes=[[[-1000, -2000, -900], [5000, 2000, -600]]])
    if second == 125:
        ends[1]["at"] = [3000, -300, 900]
    assert turns(only(job)) == [90, 90]


def test_a_turned_route_keeps_within_bounds_that_are_not_turned():
    job = line_job(nozzle("A", (0, 0, 0)), nozzle("B", (4000, 0, 0)))
    job.update(space={"min": [-200, -900, -500], "max": [4200, 900, 500]}, axes=[list(level(45)), list(level(135))])
    outcome = only(job)
    assert outcome.route.elbows >= 2 and set(turns(outcome)) == {90}


def test_a_turned_rack_draws_the_pipe():
    data = line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0)), bend_cost=50)
    job, matrix = turned({**data, "space": None}, 30)
    corners = [tuple(matrix @ (x, y, z)) for x in (-200, 4200) for y in (400, 600) for z in (-100, 100)]
    job = replace(job, zones=(Zone("Rack", box_around(corners), None, tuple(corners)),))
    assert 430 <= (np.array(pr.route_job(job).pipelines[0].runs[0].points) @ matrix)[:, 1].max() <= 570


def test_a_failure_and_the_progress_are_told_in_the_models_coordinates():
    job, matrix = turned(unbounded(case("boxed-in")), 30)
    seen = []
    trapped, free = pr.route_job(job, progress=seen.append).pipelines
    assert trapped.fault.at == pytest.approx(matrix @ routed(case("boxed-in")).pipelines[0].fault.at, abs=0.5)
    ends = {tuple(np.round(news.best.runs[0].points[end], 3)) for news in seen if news.best for end in (0, -1)}
    assert ends == {tuple(np.round(free.runs[0].points[end], 3)) for end in (0, -1)}


def test_the_paper_engine_keeps_to_the_models_axes():
    job = parse_job({**line_job(nozzle("A", (0, 0, 0)), nozzle("B", (900, 0, 0))), "axes": [[1, 1, 0], [-1, 1, 0]]})
    assert pr.route_job(job, engine="paper").pipelines[0].route.elbows == 0
