import os
import random
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from support.jobs import case, line_job, nozzle, routed

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.routing import Outcome


def crowd(seed):
    """Short lines that all want to graze the same wall."""
    dice, job = random.Random(seed), line_job(boxes=[[[-1000, -100, -2000], [5000, 100, 300]]])
    places = dice.sample(range(-800, 4800, 200), 20)
    job["pipelines"] = [
        {"name": f"L{n}", "nozzles": [nozzle("A", (places[n], -600, 0)), nozzle("B", (places[-1 - n], 600, 100))]}
        for n in range(10)
    ]
    return job


@pytest.mark.parametrize("job", [case("plant-50"), crowd(1), crowd(2)], ids=["plant-50", "crowd 1", "crowd 2"])
@pytest.mark.slow
def test_a_plant_gets_the_same_routes_on_any_number_of_threads(job):
    one, two, five = (routed(job, threads=threads) for threads in (1, 2, 5))
    assert one.complete and one.pipelines == two.pipelines == five.pipelines


def test_a_line_that_starts_early_and_runs_into_the_one_before_is_routed_again():
    job, trace = line_job(), []
    job["pipelines"] = [
        {"name": "Along", "nozzles": [nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (4000, 0, 0), (-1, 0, 0))]},
        {"name": "Across", "nozzles": [nozzle("C", (400, -900, 0), (0, 1, 0)), nozzle("D", (400, 900, 0), (0, -1, 0))]},
    ]
    along, across = routed(job, threads=1, trace=trace.append).pipelines
    tried = [line.partition(":")[0] for line in trace if ": direct;" in line]
    assert tried[:3] == ["Along", "Across", "Across"] and (along.route.elbows, across.route.elbows) == (0, 4)


def test_every_line_of_a_plant_ends_with_its_alternatives_and_history():
    outcomes = routed(crowd(1)).pipelines
    assert all(type(own) is Outcome and own.history and own.seed_cost >= own.cost - 1e-6 for own in outcomes)
    assert all(own.route is own.alternatives[own.compromise] for own in outcomes)
    assert all(own.cost == min(route.cost(300) for route in own.alternatives) for own in outcomes)


def test_progress_and_cancel_are_called_from_the_callers_thread_and_in_order():
    callers, names = set(), []

    def progress(news):
        callers.add(threading.current_thread())
        names.extend([news.pipeline] * (news.done < news.total))

    pr.route_job(parse_job(crowd(1)), progress=progress, cancel=lambda: callers.add(threading.current_thread()))
    assert callers == {threading.current_thread()} and names == sorted(names) and len(set(names)) == 10


@pytest.mark.parametrize("error", [pr.Cancelled, KeyError])
def test_no_thread_outlives_a_run_that_is_stopped(error):
    seen = []

    def progress(news):
        seen.append(news.done)
        if news.done == 3 and error is KeyError:
            raise KeyError

    with pytest.raises(error):
        pr.route_job(parse_job(crowd(1)), progress=progress, cancel=lambda: seen[-1:] == [4], threads=3)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("PipeRoute_")]


NEW_TYPES = """
import sys, threading
from numba._dispatcher import compute_fingerprint
from numba.core.dispatcher import _DispatcherBase
typeof = _DispatcherBase.typeof_pyval
def watched(self, value):
    if threading.current_thread() is not threading.main_thread() and "numba" not in sys._getframe(1).f_code.co_filename:
        try:
            compute_fingerprint(value)
            print(self.__name__, typeof(self, value))
        except NotImplementedError:
            pass
    return typeof(self, value)
_DispatcherBase.typeof_pyval = watched
from support.jobs import case, routed
print(all(routed(case(name)).complete for name in ("paper-engine-room", "out-of-line")))
"""


def test_no_thread_is_the_first_to_show_numba_a_type():
    """In a new process, for numba's table of types is the process's."""
    tests = Path(__file__).parents[1]
    env = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, (tests, tests.parent)))}
    done = subprocess.run([sys.executable, "-c", NEW_TYPES], env=env, capture_output=True, text=True, check=True)
    assert done.stdout == "True\n"
