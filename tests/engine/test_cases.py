import statistics
import threading
from dataclasses import replace

import pytest
from support.jobs import REFERENCE_COST, case, line_job, manifold, nozzle, random_job, routed, sprinklers, total_cost

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.messages.message import wording_of
from PipeRouteWorkbench.model.messages.notes import RouteNote
from PipeRouteWorkbench.model.routing import Run


@pytest.mark.parametrize(
    "name, margin",
    [("paper-engine-room", 1.05), ("jiang-branch", 1.05), ("dong-bian-parallel", 1.05), ("plant-50", 1.03)],
)
@pytest.mark.slow
def test_cost_is_near_the_reference_and_above_the_bound(name, margin):
    routing = routed(case(name))
    assert routing.complete and total_cost(routing) <= margin * REFERENCE_COST[name]
    bounded = [outcome for outcome in routing.pipelines if outcome.lower_bound is not None]
    assert len(bounded) > len(routing.pipelines) / 2 and all(own.lower_bound <= own.cost for own in bounded)
    assert sum(own.lower_bound for own in bounded) > 0.94 * sum(own.cost for own in bounded)
    assert all(outcome.cost <= outcome.seed_cost + 1e-6 for outcome in routing.pipelines)


@pytest.mark.parametrize("seed", [0, 7, -3, 2**70])
def test_the_default_engine_beats_the_paper_on_its_branch(seed):
    route = routed(case("paper-branch"), seed).pipelines[0].route
    assert route.length < 1970 and route.bends < 8


def test_the_paper_engine_reproduces_the_paper():
    outcomes = [routed(case("paper-branch"), seed, engine="paper").pipelines[0] for seed in range(1, 11)]
    assert statistics.median(outcome.route.length for outcome in outcomes) == pytest.approx(1970, rel=0.05)
    assert statistics.median(outcome.route.bends for outcome in outcomes) == pytest.approx(8, abs=2)
    assert not any(outcome.notes for outcome in outcomes)
    history = outcomes[0].history
    assert [row.grade for row in history] == [1] * 101 + [2] * 101 + [3] * 101
    assert history[100].mean_length < history[0].mean_length


@pytest.mark.slow
def test_the_paper_engine_routes_the_engine_room_unaided():
    routing = routed(case("paper-engine-room"), engine="paper")
    notes = {wording_of(note) for outcome in routing.pipelines for note in outcome.notes}
    assert routing.complete and notes <= {RouteNote.SHARED_BRANCH}


@pytest.mark.parametrize("engine", ["default", "paper"])
@pytest.mark.parametrize("name", ["near-miss", "oblique", "thin-bulkhead", "one-inlet", "contested-hole"])
def test_awkward_cases_are_routed(name, engine):
    assert routed(case(name), engine=engine).complete


def test_a_blocked_nozzle_is_named_and_the_rest_is_routed():
    trapped, free = routed(case("boxed-in")).pipelines
    assert trapped.reason == "Nozzle Trapped nozzle is blocked by Cabinet, 30 mm in front of it."
    assert free.route


def test_a_nozzle_shut_in_a_room_names_the_walls():
    walls = [[[-500, -500, -500], [500, 500, 500]] for _ in range(6)]
    for side, wall in enumerate(walls):
        wall[side % 2][side // 2] = 490 if side % 2 == 0 else -490
    reason = routed(line_job(nozzle("Far", (3000, 0, 0)), nozzle("In", (0, 0, 0)), boxes=walls)).pipelines[0].reason
    assert reason.startswith("Nozzle In is shut in by Block")


@pytest.mark.parametrize(
    "at, cause", [((500, 0, 0), "lies in or points into Block 1"), ((9000, 0, 0), "outside the routing")]
)
def test_a_buried_or_outlying_nozzle_fails(at, cause):
    job = line_job(nozzle("A", at), nozzle("B", (700, 0, 0)), boxes=[[[0, -500, -500], [1000, 500, 500]]])
    assert cause in routed(job).pipelines[0].reason


def test_a_manifold_branches_only_on_the_adjacent_grade():
    route = routed(manifold()).pipelines[0].route
    assert route.tees == 18 and {run.od for run in route.runs} == {114.3, 60.3, 33.4}


def test_a_row_of_nozzles_is_one_straight_with_a_tee_at_each():
    route = routed(sprinklers(35, 1)).pipelines[0].route
    assert (route.tees, route.elbows) == (33, 2)


def test_a_grid_of_nozzles_is_joined_with_little_more_than_their_spacing():
    route = routed(sprinklers(8, 5)).pipelines[0].route
    assert route.tees == 38 and route.length < 1.1 * 39 * 1500


@pytest.mark.parametrize("far, facing, elbows", [((30, 0, 0), (-1, 0, 0), 0), ((1600, 600, 0), (-1, -1, 0), 1)])
def test_nozzles_whose_axes_meet_are_joined_directly(far, facing, elbows):
    job = line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", far, facing))
    assert routed(job).pipelines[0].route.elbows == elbows


def test_two_nozzles_in_one_place_fail():
    job = line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (0, 0, 0), (-1, 0, 0)))
    assert routed(job).pipelines[0].reason == "Nozzles A and B are in the same place."


def test_rounding_noise_is_no_offset():
    job = line_job(nozzle("A", (0, 0, 0), (1, 1e-9, 0)), nozzle("B", (2000, 700, 0.001), (0, -1, 0)))
    assert routed(job).pipelines[0].route.elbows == 1


def test_a_pipe_that_takes_the_only_way_is_ripped_up():
    """The large line would take the narrow hole, which is the only one that the small line may use."""
    job = case("contested-hole")
    job["pipelines"][1]["nozzles"][0].update(at=[300, 400, 600])
    job["keep_outs"] = [{"name": "Far hole", "box": [[1490, 1600, 900], [1520, 1800, 1100]], "pipelines": ["Small"]}]
    routing = routed(job)
    assert routing.complete and routing["Large"].route.elbows == 4


def test_two_pipes_for_one_hole_fail_with_the_other_named():
    job = case("thin-bulkhead")
    job["pipelines"].append(
        {"name": "Second", "nozzles": [nozzle("C", (800, 400, 400)), nozzle("D", (2200, 400, 400))]}
    )
    first, second = routed(job).pipelines
    assert first.route and "is taken by Line" in second.reason


def test_routing_some_leaves_the_others_as_obstacles():
    data = case("dong-bian-parallel")
    job, first = parse_job(data), routed(data)
    job = replace(job, pipelines=tuple(replace(p, runs=first[p.name].runs) for p in job.pipelines))
    (again,) = pr.route_job(job, only=["Pipe 2"]).pipelines
    assert again.name == "Pipe 2" and again.cost <= first["Pipe 2"].cost + 1


def test_a_pipeline_may_be_given_lists():
    job = parse_job(line_job(nozzle("A", (0, 0, 0)), nozzle("B", (3000, 0, 0))))
    line = replace(job.pipelines[0], nozzles=list(job.pipelines[0].nozzles), waypoints=[[1500, 500, 0]])
    assert pr.route_job(replace(job, pipelines=(line,))).pipelines[0].route.elbows == 2


@pytest.mark.slow
def test_no_line_of_a_plant_is_lost_by_routing_it_again_among_the_others():
    job, first = parse_job(case("plant-50")), routed(case("plant-50"))
    job = replace(job, pipelines=tuple(replace(p, runs=first[p.name].runs) for p in job.pipelines))
    again = [pr.route_job(job, only=[pipeline.name]).pipelines[0] for pipeline in job.pipelines]
    assert all(outcome.route and outcome.cost < 1.1 * first[outcome.name].cost for outcome in again)


def test_a_route_that_no_search_finds_is_kept_only_while_it_fits():
    """It slants through a gap that no pipe along the axes can pass."""
    walls = [[[1000, -2000, -2000], [1025, -30, 2000]], [[1085, 30, -2000], [1110, 2000, 2000]]]
    ends = (255, 800, 0), (1855, -800, 0)
    data = line_job(*(nozzle(name, at) for name, at in zip("AB", ends)), boxes=walls, clearance=5)
    data["pipelines"].append({"name": "Other", "nozzles": [nozzle("C", (3000, 0, 0)), nozzle("D", (4000, 0, 0))]})
    job = parse_job(data)
    line, other = job.pipelines
    old = (Run(60.3, 60.3 / 15, line.rules.radius_for(60.3), ends),)
    job = replace(job, pipelines=(replace(line, runs=old), other))
    (kept,) = pr.route_job(job, only=["Line"]).pipelines
    assert kept.runs == old and "keeps the route that it had" in kept.notes[0]
    stricter = replace(line, runs=old, rules=replace(line.rules, clearance=40))
    assert not pr.route_job(replace(job, pipelines=(stricter, other)), only=["Line"]).complete


@pytest.mark.parametrize("engine", ["default", "paper"])
def test_the_same_seed_gives_the_same_routes_on_any_number_of_threads(engine):
    results = [routed(case("one-inlet"), 5, engine=engine, threads=threads).pipelines for threads in (1, 2, 5)]
    assert results[0] == results[1] == results[2]


def test_the_cheapest_or_the_fuzzy_compromise_is_built():
    job = case("thin-bulkhead")
    job["space"]["max"][1] = job["obstacles"][-1]["box"][1][1] = 2600
    job["space"]["max"][1] += 200  # round the bulkhead's end is longer, with fewer bends
    for bend_cost in (1, 900, None):
        job["rules"]["bend_cost"] = bend_cost
        outcome = routed(job).pipelines[0]
        pareto = [(route.bends, -route.length) for route in outcome.alternatives]
        assert len(pareto) > 1 and sorted(pareto, key=lambda pair: pair[1]) == sorted(pareto) == pareto
        assert outcome.route is outcome.alternatives[outcome.compromise]
        assert bend_cost is None or outcome.cost == min(route.cost(bend_cost) for route in outcome.alternatives)


def test_progress_is_reported_and_cancel_stops_the_run():
    seen, stop = [], threading.Event()

    def progress(news):
        seen.append(news)
        if news.done == 1:
            stop.set()

    with pytest.raises(pr.Cancelled):
        pr.route_job(parse_job(case("dong-bian-parallel")), progress=progress, cancel=stop, generations=3)
    assert seen[-1].pipeline == "Pipe 2" and any(news.best for news in seen) and any(news.generation for news in seen)


def test_a_tiny_cell_in_a_huge_space_is_routed_or_refused():
    job = {**line_job(nozzle("A", (0, 0, 0)), nozzle("B", (90_000, 40_000, 9000))), "cell": 0.01}
    job["space"] = {"min": [-1e7] * 3, "max": [1e7] * 3}
    assert routed(job).complete
    with pytest.raises(pr.InputError, match="cell: 0.01 mm makes .* Use a cell of"):
        routed(job, engine="paper")


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.slow
def test_random_jobs_are_routed_without_fault(seed):
    routing = routed(random_job(seed), seed)
    assert routing.complete
    assert all((outcome.lower_bound or 0) <= outcome.cost for outcome in routing.pipelines)


def test_no_generation_is_bred_from_seeds_that_are_exact():
    seen = []
    routing = pr.route_job(parse_job(case("dong-bian-parallel")), progress=seen.append)
    assert not any(news.generation for news in seen) and {len(own.history) for own in routing.pipelines} == {1}
