"""Coordinates as imports give them, and errors that nobody foresaw."""

import pytest
from support.jobs import case, line_job, noisy_job, nozzle, routed

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.plant import plant_state, rip_up, searching
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.tolerances import aligned, same_point


def test_nozzles_almost_in_one_plane_with_a_reducer_that_would_end_on_one():
    assert routed(case("almost-in-plane")).complete


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.slow
def test_noisy_jobs_are_routed_unless_a_nozzle_is_sunk(seed):
    reasons = [result.reason for result in routed(noisy_job(seed), seed).pipelines if not result.route]
    assert [reason for reason in reasons if "lies below the surface" not in reason] == []


def test_aligned_points_do_not_drift_along_a_chain_of_small_steps():
    points = [(0.004 * n, 0.004 * n, 0.004 * n) for n in range(9)]
    assert all(map(same_point, points, aligned(points))) and len(set(aligned(points))) == 5


@pytest.mark.parametrize("tilt", [1e-7, 1e-5, 1e-4])
def test_rounding_in_place_and_direction_costs_no_elbow(tilt):
    job = line_job(nozzle("A", (0, 0, 0), (1, tilt, 0)), nozzle("B", (3000, 0.004, 900), (-1, 0, tilt)))
    assert routed(job).pipelines[0].route.elbows == 2


@pytest.mark.parametrize("at, direction, depth", [(-0.35, (1, 0, 0), "0.4"), (0, (1, 0.009, 0), "0.3")])
def test_a_sunk_or_slanting_nozzle_is_told_how_deep_it_cuts(at, direction, depth):
    ends = nozzle("A", (at, 0, 0), direction), nozzle("B", (3000, 0, 900))
    (result,) = routed(line_job(*ends, boxes=[[[-500, -300, -300], [0, 300, 300]]])).pipelines
    assert f"would cut {depth} mm into Block 1 at nozzle A" in result.reason


def failing_on(name, function):
    def stand_in(first, *arguments):
        if getattr(first, "pipeline", first).name == name:
            raise StopIteration
        return function(first, *arguments)

    return stand_in


@pytest.mark.parametrize(
    "module, step", [(plant_state, "lower_bound"), (plant_state, "route_pipeline"), (searching, "described")]
)
def test_an_unforeseen_error_fails_its_pipeline_and_keeps_the_rest(monkeypatch, module, step):
    job = parse_job(case("dong-bian-parallel"))
    monkeypatch.setattr(module, step, failing_on(job.pipelines[1].name, getattr(module, step)))
    results = pr.route_job(job).pipelines
    assert [result.status for result in results] == ["routed", "failed", "routed"]
    assert results[1].fault.rule == "error" and "StopIteration (test_noise.py" in results[1].reason


def test_an_error_while_explaining_a_failure_keeps_the_plain_reason(monkeypatch):
    monkeypatch.setattr(rip_up, "explain", failing_on("Trapped", None))
    routing = pr.route_job(parse_job(case("boxed-in")))
    assert "blocked by Cabinet" in routing["Trapped"].reason and routing["Free"].route


def test_an_error_in_the_callers_own_progress_function_ends_the_run():
    def progress(news):
        if news.best:
            raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"):
        pr.route_job(parse_job(case("jiang-branch")), progress=progress)
