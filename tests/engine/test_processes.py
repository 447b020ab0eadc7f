"""Tasks that forked processes share."""

import gc
import os
import signal
import time
from contextlib import closing
from dataclasses import replace

import pytest
from support.jobs import routed
from support.surfaces import turned
from support.tidiness import box_plant, tidied

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.runtime import processes
from PipeRouteWorkbench.engine.runtime.progress import Monitor
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.job import Obstacle, Surface

CALLER = os.getpid()


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _process: {0, 1, 2})


def each(work, count=12, shared=()):
    def slowly(item, monitor):
        time.sleep(0.02)
        return work(item)

    return processes.side_by_side(lambda pool: pool.each(slowly, range(count)), 3, Monitor(), shared, True)


def children():
    with open(f"/proc/{CALLER}/task/{CALLER}/children") as listed:
        return set(listed.read().split())


def test_the_processes_share_the_tasks_and_the_caller_gets_every_result():
    spec = object()
    found = each(lambda item: (item, os.getpid(), spec, b"x" * 200_000), shared=[spec])
    assert [item for item, *_ in found] == list(range(12)) and len({process for _, process, *_ in found}) > 1
    assert all(result[2] is spec for result in found)


@pytest.mark.parametrize(("backlog", "done_first"), [(processes.LEEWAY, 0), (processes.LEEWAY + 2, 2)])
def test_work_that_may_wait_does_wait_unless_a_process_has_too_much_of_it(backlog, done_first):
    done = []
    with closing(processes.ProcessPool(Monitor(), ())) as pool:
        for _ in range(backlog):
            pool.start(done.append, may_wait=True)
        assert pool.start(lambda _monitor: len(done)).result() == done_first


def test_the_collector_runs_seldom_meanwhile_and_is_left_as_it_was():
    before = gc.get_threshold()
    assert set(each(lambda _item: gc.get_threshold()[0])) == {processes.YOUNG_OBJECTS}
    assert gc.get_threshold() == before and gc.isenabled() and not gc.get_freeze_count()


def test_an_error_in_another_process_is_raised_in_the_caller():
    with pytest.raises(ZeroDivisionError):
        each(lambda item: 1 / (item < 1))


@pytest.mark.parametrize("mishap", [signal.SIGKILL, signal.SIGSTOP])
def test_threads_do_the_work_again_when_a_process_dies_or_hangs(mishap, monkeypatch):
    monkeypatch.setattr(processes, "LONGEST_SILENCE", 0.5)
    before = children()
    assert each(lambda item: item if os.getpid() == CALLER else os.kill(os.getpid(), mishap)) == list(range(12))
    assert children() == before


def test_threads_do_the_work_where_the_system_refuses_a_process(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    assert each(lambda _item: os.getpid()) == [CALLER] * 12


@pytest.mark.slow
def test_a_plant_with_flanges_bundles_and_supports_is_the_same_from_any_number_of_processes():
    job = tidied(box_plant(3, 3, 2, 14), spec="asme-150", spool_length=4000)
    one, three = (routed(job, threads=threads) for threads in (1, 3))
    assert one.complete and one.pipelines == three.pipelines


@pytest.mark.slow
def test_shapes_that_other_processes_have_subdivided_give_the_same_routes():
    def with_cones():
        job = parse_job(box_plant(3, 3, 2, 14))
        cone = turned([(0, 0), (500, 400), (0, 800)])
        cones = [Obstacle(f"Cone {x}", Surface(cone + (x, 4000, 3400), closed=True)) for x in (2000, 6000, 10000)]
        return replace(job, obstacles=(*job.obstacles, *cones))

    one, three = (pr.route_job(with_cones(), threads=threads) for threads in (1, 3))
    assert one.complete and one.pipelines == three.pipelines


@pytest.mark.parametrize("error", [pr.Cancelled, KeyError])
def test_progress_comes_in_order_and_no_process_outlives_a_run_that_is_stopped(error):
    job, before, seen, working = parse_job(box_plant(3, 3, 2, 14)), children(), [], set()

    def progress(news):
        seen.append(news.done)
        working.update(children() - before if news.message.startswith("Routing") else ())
        if news.done == 9 and error is KeyError:
            raise KeyError

    pr.route_job(parse_job(box_plant(3, 3, 2, 1)))
    with pytest.raises(error):
        pr.route_job(job, progress=progress, cancel=lambda: seen[-1:] == [10], threads=3)
    assert len(working) == 2 and children() == before and seen == sorted(seen)
