"""Times the work that standard input names, with the code of the given folder. It uses only what release 2 has."""

import json
import os
import runpy
import sys
import tempfile
import time
from functools import lru_cache
from typing import Any

sys.path[:1] = [sys.argv[1], os.path.join(sys.argv[1], "tests")]
ANSWERS = os.fdopen(os.dup(1), "w")
os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # FreeCAD prints its progress there
FOLDER = tempfile.TemporaryDirectory()
WORKBOAT = os.path.join(os.path.dirname(__file__), "..", "tests", "support", "workboat.py")
TIDY = {"headroom": 2100, "bundle": True, "supports": True}


def job(name: str) -> tuple[float, Any]:
    from support.jobs import case

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.exchange.job_file import parse_job

    read, started = parse_job(case(name)), time.perf_counter()
    routing = pr.route_job(read)
    return time.perf_counter() - started, routing


@lru_cache(maxsize=None)
def saved_plant(**rules: Any) -> str:
    from support.vessel_plant import vessel_plant

    path = os.path.join(FOLDER.name, f"vessels-{len(rules)}.FCStd")
    vessel_plant(50, 1, **rules).saveAs(path)
    return path


@lru_cache(maxsize=None)
def saved_boat(bore: int) -> str:
    """Release 2 has no workboat, so it is built by the file that lies beside this one."""
    path = os.path.join(FOLDER.name, f"workboat-{bore}.FCStd")
    runpy.run_path(WORKBOAT)["workboat"](bore).saveAs(path)
    return path


def opened(path: str) -> Any:
    """Closing a document forgets its meshes and all that was measured."""
    from support.freecad import App

    for name in App.listDocuments():
        App.closeDocument(name)
    return App.openDocument(path)


def workboat(bore: int) -> tuple[float, Any]:
    """In seconds of all processors, for the whole call."""
    import PipeRouteWorkbench as pr

    doc, started = opened(saved_boat(bore)), sum(os.times()[:4])
    routing = pr.route(doc)
    return sum(os.times()[:4]) - started, routing


def vessels(is_packaged: bool = False, **rules: Any) -> tuple[float, Any]:
    import PipeRouteWorkbench as pr

    doc = opened(saved_plant(**rules))
    routing = pr.route(doc)
    if not is_packaged:
        return routing.seconds["space"] + routing.seconds["route"], routing
    cores, started = os.sched_getaffinity(0), time.perf_counter()
    os.sched_setaffinity(0, {min(cores)})  # one virtual core can be a third slower than the other, for minutes
    pr.export_package(tempfile.mkdtemp(dir=FOLDER.name), doc)
    os.sched_setaffinity(0, cores)
    return time.perf_counter() - started, routing


WORK = {
    "plant-50": lambda: job("plant-50"),
    "engine room": lambda: job("paper-engine-room"),
    "vessel plant": vessels,
    "vessel plant, asme-150": lambda: vessels(spec="asme-150"),
    "vessel plant, asme-150 and tidy": lambda: vessels(spec="asme-150", **TIDY),
    "workboat": lambda: workboat(220),
    "workboat with holes of 130 mm": lambda: workboat(130),
    "package of the vessel plant": lambda: vessels(True, spec="asme-150"),
}

for line in sys.stdin:
    seconds, found = WORK[line.strip()]()
    cost = sum(outcome.cost for outcome in found.pipelines if outcome.route)
    print(json.dumps({"seconds": seconds, "cost": cost, "complete": found.complete}), file=ANSWERS, flush=True)
