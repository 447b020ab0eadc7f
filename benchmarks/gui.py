"""The event loop of the real GUI during Route and Check, and how soon Cancel stops the worker."""

from __future__ import annotations

import json
import tempfile
import time
from pathlib import Path
from typing import Any, Iterator

from .timing import Row, spread


def in_gui(module: str, call: str) -> Any:
    """What a function of a benchmark prints last, as JSON, when it is called inside FreeCAD."""
    from support.freecad import make_home, run_script

    with tempfile.TemporaryDirectory() as home:
        printed = run_script(f"from benchmarks.{module} import *; {call}", make_home(Path(home)), gui=True)
    return json.loads(printed.splitlines()[-1])


def rows() -> Iterator[Row]:
    found = in_gui("gui", "measure()")
    for engine in ("default", "paper"):
        stall, cancels = found[engine]["stall"], found[engine]["cancels"]
        yield f"GUI, {engine} engine", "longest stall while it runs", f"{stall:.3f} s", "0.1 s", stall <= 0.1
        yield f"GUI, {engine} engine", "from Cancel to the worker's end", spread(cancels), "0.5 s", max(cancels) <= 0.5
    yield "GUI", "longest stall before and after the engine", f"{found['default']['building']:.2f} s", "", None


def measure() -> None:
    """Runs inside FreeCAD."""
    from support import driver

    from PipeRouteWorkbench.gui.background import worker
    from PipeRouteWorkbench.gui.fields import advanced
    from PipeRouteWorkbench.gui.qt import QtCore

    driver.set_up()
    ticks: list[tuple[float, bool]] = []
    timer, found = QtCore.QTimer(), {}
    timer.timeout.connect(lambda: ticks.append((time.perf_counter(), driver.engine_runs())))
    timer.start(2)
    for engine in ("default", "paper"):
        advanced._chosen.update(engine=engine)
        driver.command("EngineRoom")
        driver.pause(1)
        ticks.clear()
        driver.command("Route")
        gaps = [(later - at, busy and still) for (at, busy), (later, still) in zip(ticks, ticks[1:])]
        cancels, searching = [], sum(gap for gap, running in gaps if running)
        for share in (0.05, 0.1, 0.2, 0.3, 0.4):
            driver.start("RouteAfresh")
            driver.turn_until(driver.engine_runs)
            driver.pause(share * searching)
            button, started = driver.find_button("Cancel"), time.perf_counter()
            button.click()
            driver.wait_until(lambda: not worker.running_tasks)
            cancels.append(time.perf_counter() - started)
        driver.press("Close")
        stall, building = (max(gap for gap, running in gaps if running == wanted) for wanted in (True, False))
        found[engine] = {"stall": stall, "building": building, "cancels": cancels}
    print(json.dumps(found))
