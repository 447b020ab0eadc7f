"""The event loop of the real GUI during Route and Check, and how soon Cancel stops the worker."""

from __future__ import annotations

import json
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any, Iterator

from .timing import Row, spread, timed

LONGEST_STALL = 0.2  # seconds, on the vessel plant


def rows() -> Iterator[Row]:
    yield from _engine_room_rows()
    yield from _vessel_plant_rows()


def in_gui(module: str, call: str) -> Any:
    """What a function of a benchmark prints last, as JSON, when it is called inside FreeCAD."""
    from support.freecad import make_home, run_script

    with tempfile.TemporaryDirectory() as home:
        printed = run_script(f"from benchmarks.{module} import *; {call}", make_home(Path(home)), gui=True)
    return json.loads(printed.splitlines()[-1])


def _vessel_plant_rows() -> Iterator[Row]:
    drawn, undrawn = (in_gui("gui", f"measure_vessel_plant({is_drawn})") for is_drawn in (True, False))
    for name, found in drawn.items():
        case = f"GUI, {name} on the vessel plant, 50 lines, just opened"
        for result, seconds in (
            ("from the click to the panel", found["panel"]),
            (f"longest stall; Xvfb takes {found['frame']:.2f} s to draw one frame", found["stall"]),
            ("longest stall while the 3D view is not drawn", undrawn[name]["stall"]),
        ):
            yield case, result, f"{seconds:.2f} s", f"{LONGEST_STALL} s", seconds <= LONGEST_STALL


def _engine_room_rows() -> Iterator[Row]:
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
    timer.timeout.connect(lambda: ticks.append((time.perf_counter(), bool(worker.running_tasks))))
    timer.start(2)
    for engine in ("default", "paper"):
        advanced._chosen.update(engine=engine)
        driver.command("EngineRoom")
        driver.pause(1)
        ticks.clear()
        driver.command("Route")
        gaps = [(later - at, busy and still) for (at, busy), (later, still) in zip(ticks, ticks[1:])]
        cancels = []
        for delay in (0.05, 0.2, 0.35, 0.5, 0.65):
            driver.start("Route")
            driver.turn_until(lambda: worker.running_tasks)
            driver.pause(delay * (1 if engine == "default" else 5))
            button, started = driver.find_button("Cancel"), time.perf_counter()
            button.click()
            driver.wait_until(lambda: not worker.running_tasks)
            cancels.append(time.perf_counter() - started)
        driver.press("Close")
        stall, building = (max(gap for gap, running in gaps if running == wanted) for wanted in (True, False))
        found[engine] = {"stall": stall, "building": building, "cancels": cancels}
    print(json.dumps(found))


def measure_vessel_plant(is_drawn: bool) -> None:
    """Runs inside FreeCAD."""
    import FreeCAD
    import FreeCADGui
    from support import driver
    from support.vessel_plant import vessel_plant

    from PipeRouteWorkbench.gui.qt import QtCore, QtWidgets

    def draw() -> None:
        FreeCADGui.ActiveDocument.ActiveView.redraw()
        FreeCADGui.updateGui()
        FreeCADGui.updateGui()

    driver.set_up()
    ticks: list[float] = []
    timer, found, doc = QtCore.QTimer(), {}, vessel_plant(50, 1)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start(2)
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    for name in ("Route", "Check"):
        doc.saveAs(str(Path(f"{name}.FCStd").absolute()))
        path = doc.FileName
        FreeCAD.closeDocument(doc.Name)
        doc = FreeCAD.openDocument(path)
        driver.pause(1)
        FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea).setUpdatesEnabled(is_drawn)
        ticks[:] = [time.perf_counter()]
        panel = driver.command(name)
        assert not panel.problem.text(), panel.problem.text()
        gaps = [later - at for at, later in zip(ticks, ticks[1:])]
        frame = statistics.median(timed(draw)[0] for _ in range(5))
        found[name] = {"panel": gaps[0], "stall": max(gaps), "frame": frame}
    print(json.dumps(found))
