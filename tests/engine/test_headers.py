"""Sizes that carry the flow, and which run a branch may join."""

import random

import pytest
from support.jobs import broken_by, case, line_job, nozzle, only

from PipeRouteWorkbench.model.components.reducer import Reducer
from PipeRouteWorkbench.model.components.tee import Tee
from PipeRouteWorkbench.model.network.layout import lay_out


def tees(outcome):
    return [(part.od, part.branch_od) for part in lay_out(outcome.runs).parts if isinstance(part, Tee)]


def test_all_tees_of_a_header_lie_on_the_large_size():
    outcome = only(case("header"))
    assert tees(outcome) == [(168.3, 60.3)] * 5 and outcome.cost < 13_000 and not outcome.notes


def test_a_gauge_joins_the_pipe_of_one_outlet():
    assert sorted(tees(only(case("one-inlet")))) == [(60.3, 26.7), (114.3, 60.3), (114.3, 114.3)]


@pytest.mark.parametrize("seed", range(10))
def test_small_pipe_never_serves_two_outlets(seed):
    dice, count = random.Random(seed), [2, 3, 5, 7, 10][seed % 5]
    places = dice.sample([(x, y, z) for x in range(1, 6) for y in (-1, 0, 1) for z in (0, 1)], count)
    ways = [(0, 0, -1), (0, 1, 0), (-1, 0, 0)]
    outlets = [nozzle(str(at), [850 * own for own in at], dice.choice(ways), 48.3) for at in places]
    outcome = only(line_job(nozzle("In", (0, 0, 0), (1, 0, 0), 88.9), *outlets))
    assert [od for od, _ in tees(outcome)] == [88.9] * (count - 1) and not outcome.notes


def test_a_header_passes_its_waypoints():
    job = case("header")
    job["pipelines"][0]["waypoints"] = [[1000, -800, 600]]
    assert {od for od, _ in tees(only(job))} == {168.3}


def test_a_header_that_has_no_room_is_reduced_and_says_so():
    job = case("header")
    job["space"] = {"min": [-100, -400, -400], "max": [7500, 1600, 400]}
    job["obstacles"] = [
        {"name": name, "box": [[1000, -400, low], [1100, 1600, high]]}
        for name, low, high in (("Sill", -400, -60), ("Lintel", 60, 400))
    ]
    outcome = only(job)
    assert {od for od, _ in tees(outcome)} == {60.3} and "No room was found for a header of 168.3" in outcome.notes[0]


def test_the_paper_engine_still_reduces_at_the_inlet():
    parts = lay_out(only(case("one-inlet"), engine="paper").runs).parts
    assert [part.start for part in parts if isinstance(part, Reducer) and part.od == 114.3] == [(500, 1000, 400)]


def test_grading_that_costs_much_points_to_branching():
    job = case("gauge-branch")
    graded = only(job)
    job["rules"]["branching"] = "any"
    free = only(job)
    assert (free.route.length, tees(free), free.notes) == (11_500, [(168.3, 60.3), (168.3, 21.3)], ())
    assert '(branching) at "any", it would be 11500 mm long with 2 bends' in graded.notes[0]
    assert broken_by(case("gauge-branch"), free.runs) == {"grade"}


def test_any_branching_holds_for_many_nozzles():
    job = case("gauge-branch")
    job["rules"]["branching"] = "any"
    job["pipelines"][0]["nozzles"] += [nozzle(f"G{x}", (x, 0, 600), (0, 0, -1), 21.3) for x in range(3000, 8000, 1000)]
    route = only(job).route
    assert (route.tees, route.elbows) == (7, 0)
