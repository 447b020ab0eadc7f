"""An early pipeline that lies where a later pipeline would like to run."""

from collections import Counter

from support.jobs import line_job, nozzle, routed

UP = (0, 0, 1)


def with_a_small_straight_line(job, height):
    ends = nozzle("C", (0, 0, height), (1, 0, 0), 33.4), nozzle("D", (2000, 0, height), (-1, 0, 0), 33.4)
    job["pipelines"].append({"name": "Small", "nozzles": list(ends)})
    return job


def searches(job, **settings):
    trace = []
    routing = routed(job, threads=1, trace=trace.append, **settings)
    return routing, Counter(line.partition(":")[0] for line in trace if "usual search" in line)


def arch():
    return line_job(nozzle("A", (1000, -1000, 0), UP, 114.3), nozzle("B", (1000, 1000, 0), UP, 114.3))


def test_a_large_pipe_makes_way_where_that_costs_less_than_the_detour_of_a_small_pipe():
    alone = routed(arch())["Line"]
    routing, counts = searches(with_a_small_straight_line(arch(), max(z for *_, z in alone.runs[0].points)))
    assert routing["Small"].route.bends == 0 and counts["Line"] == 2
    assert routing["Line"].route.bends == 2 and alone.cost < routing["Line"].cost < alone.cost + 300


def test_a_large_pipe_stays_where_it_would_lose_more_than_the_small_pipe_gains():
    job = line_job(nozzle("A", (1000, -1500, 0), (0, 1, 0), 114.3), nozzle("B", (1000, 1500, 0), (0, -1, 0), 114.3))
    routing = routed(with_a_small_straight_line(job, 0))
    assert routing["Line"].route.bends == 0 and routing["Small"].route.bends > 0


def test_of_ways_that_cost_the_same_an_early_pipe_takes_the_way_that_no_later_pipe_wants():
    for height in (0, 1000):
        job = line_job(nozzle("A", (1000, -1500, 0), None, 114.3), nozzle("B", (1000, 1500, 1000), None, 114.3))
        routing, counts = searches(with_a_small_straight_line(job, height))
        assert [outcome.route.bends for outcome in routing.pipelines] == [1, 0] and counts["Line"] == 1
