"""The longest pause of the real window during each everyday command, on the vessel plant and on the workboat."""

from __future__ import annotations

import json
import statistics
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterator

from .gui import in_gui
from .timing import Row, timed

LONGEST_STALL = 0.2  # seconds
MODELS = ("vessel plant", "workboat")
RUNS = 3
WAIT = ", until a click is taken"
EXPORTS = {"export_lists": "lists.xlsx", "export_package": "package", "export_step": "pipes.step"}


def rows() -> Iterator[Row]:
    for model in MODELS:
        runs = [in_gui("stalls", f"measure({model!r})") for _ in range(RUNS)]
        for work in runs[0]:
            seconds = statistics.median(run[work] for run in runs)
            is_met = None if work.startswith("Xvfb") else seconds <= LONGEST_STALL
            yield f"GUI, {model}", work, f"{seconds:.2f} s", f"{LONGEST_STALL} s", is_met


class Stopwatch:
    """Runs inside FreeCAD. The 3D view is not drawn meanwhile, for Xvfb draws it in software."""

    def __init__(self) -> None:
        from PipeRouteWorkbench.gui.qt import QtCore

        self.stalls: dict[str, float] = {}
        self._ticks: list[float] = []
        self._free_ticks: list[float] = []  # those at which a click would be taken
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._tick)
        self._timer.start(2)

    def _tick(self) -> None:
        import FreeCAD

        from PipeRouteWorkbench.gui.background.slices import is_busy

        self._ticks.append(time.perf_counter())
        if not (FreeCAD.ActiveDocument and is_busy(FreeCAD.ActiveDocument)):
            self._free_ticks.append(self._ticks[-1])

    def watch(self, name: str, work: Callable[[], object]) -> None:
        import FreeCADGui
        from support import driver

        from PipeRouteWorkbench.gui.panels.base import Panel
        from PipeRouteWorkbench.gui.qt import QtWidgets

        area = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
        area.setUpdatesEnabled(False)
        driver.pause(0.3)
        self._ticks[:] = self._free_ticks[:] = [time.perf_counter()]
        work()
        for _ in range(2):  # a change is followed up a moment later
            driver.pause(0.3)
            driver.settle()
        self.stalls[name], self.stalls[name + WAIT] = (
            max(later - at for at, later in zip(ticks, ticks[1:])) for ticks in (self._ticks, self._free_ticks)
        )
        assert not driver.messages() and not (Panel.current and Panel.current.problem.text()), name
        area.setUpdatesEnabled(True)


def reopened(doc: Any) -> Any:
    import FreeCAD
    from support import driver

    path = str(Path("model.FCStd").absolute())
    doc.saveAs(path)
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(path)
    driver.pause(1)
    return doc


def measure(model: str) -> None:
    """Runs inside FreeCAD."""
    import FreeCAD
    import FreeCADGui
    from support import driver
    from support.vessel_plant import vessel_plant

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.gui.background.progress_dialog import with_progress
    from PipeRouteWorkbench.gui.editing import edit
    from PipeRouteWorkbench.gui.panels.base import Panel

    def command(name: str, *selected: Any) -> Callable[[], object]:
        return lambda: (driver.select(*selected), driver.start(name))

    def move() -> None:
        doc.openTransaction("Move")
        line.Nozzles[0].Equipment.Placement.Base += FreeCAD.Vector(50, 0, 0)
        doc.recompute()
        doc.commitTransaction()

    def draw() -> None:
        FreeCADGui.ActiveDocument.ActiveView.redraw()
        FreeCADGui.updateGui()
        FreeCADGui.updateGui()

    driver.set_up()
    clock, doc = Stopwatch(), reopened(pr.open_example(model) if model == "workboat" else vessel_plant(50, 1))
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    clock.watch("Route, just opened", command("Route"))
    doc = reopened(doc)
    clock.watch("Check, just opened", command("Check"))
    lines = doc.findObjects("Part::Feature", "Pipeline")
    line = next(line for line in lines if line.Elbows > 1 and all(nozzle.Equipment for nozzle in line.Nozzles))
    for name in ("Lines", "LineNumbers", "FlowArrows", "Flow", "Spools", "Space", "Rules", "NumberLines", "Revisions"):
        clock.watch(name, command(name))
    clock.watch("Issue", lambda: Panel.current.issue.click())
    clock.watch("Select all lines", lambda: driver.select(*lines))
    clock.watch("Edit a pipeline", lambda: edit(line))
    for name in ("Alternatives", "Steer", "Valve"):
        clock.watch(name, command(name, line))
    clock.watch("OK in Add item", Panel.current.accept)
    clock.watch("Move equipment", move)
    clock.watch("Reroute", command("Reroute"))
    clock.watch("Changes since the issue", command("Revisions"))
    Panel.current.close()
    clock.watch("Undo", doc.undo)
    clock.stalls["Xvfb draws one frame"] = statistics.median(timed(draw)[0] for _ in range(5))
    clock.watch("Route again", command("Route"))
    for name in ("Voxels", "Bom"):
        clock.watch(name, command(name))
    for name, path in EXPORTS.items():
        clock.watch(name, partial(with_progress, name, str(Path(path).absolute()), doc))
    clock.watch("Isometrics of one line", command("Isometrics", line))
    print(json.dumps(clock.stalls))
