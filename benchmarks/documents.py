"""The work in FreeCAD round the engine: making, saving and opening documents, and picking faces."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Iterator

from support.jobs import case_path

import PipeRouteWorkbench as pr

from .gui import in_gui
from .stalls import Stopwatch
from .timing import Row, spread, timed

TIMES_ITS_ROUTING = 1.3
OPENING, SKID, PICK = 9, 1, 0.3  # seconds
REPEATS = 5


def rows() -> Iterator[Row]:
    yield from _skid_rows()
    yield from _pick_rows()
    yield from _large_document_rows()


def _skid_rows() -> Iterator[Row]:
    from support.freecad import App

    from PipeRouteWorkbench.cad.files import skid
    from PipeRouteWorkbench.cad.solids import plain_shapes

    def from_cold() -> float:
        for function in [*vars(plain_shapes).values(), *vars(skid).values()]:
            if hasattr(function, "cache_clear"):
                function.cache_clear()
        seconds, routing = timed(lambda: pr.route(pr.open_example("skid")))
        assert routing.complete
        App.closeDocument(App.ActiveDocument.Name)  # which forgets the meshes and all that was measured
        return seconds

    _, *seconds = (from_cold() for _ in range(1 + REPEATS))  # the first loads the engine
    yield "skid example", "from opening to solids", spread(seconds), f"{SKID} s", median(seconds) <= SKID


def _pick_rows() -> Iterator[Row]:
    from support.freecad import App, Part
    from support.models import V, add

    holes = [Part.makeCylinder(3, 10, V(10 + 15 * x, 10 + 15 * y, 0)) for x in range(12) for y in range(12)]
    plate = Part.makeBox(200, 200, 10).cut(holes)
    plates = [plate.translated(V(300 * number, 0, 0)) for number in range(70)]
    picks, moves = [], []
    for _ in range(REPEATS):
        doc = App.newDocument()
        stub = Part.makeCylinder(30.15, 100, V(-500, 0, 0))
        plant = add(doc, "Plant", Part.makeCompound([*(own.copy() for own in plates), stub]))
        faces = plant.Shape.countElement("Face")
        picks.append(timed(pr.make_nozzle, plant, f"Face{faces - 1}")[0])
        moves.append(timed(setattr, plant.Placement, "Base", V(10, 0, 0))[0] + timed(doc.recompute)[0])
        assert doc.Nozzle.Position.x == -490
        App.closeDocument(doc.Name)
    for result, seconds in (("the first pick", picks), ("a move, with its nozzle", moves)):
        yield f"import of {faces:,} faces", result, spread(seconds), f"{PICK} s", median(seconds) <= PICK


def _large_document_rows() -> Iterator[Row]:
    from support.freecad import App

    with tempfile.TemporaryDirectory() as folder:
        saved, report = Path(folder, "plant.FCStd"), Path(folder, "report.json")
        command = [sys.executable, "-m", "PipeRouteWorkbench", "route", str(case_path("plant-500"))]
        whole, _ = timed(subprocess.run, [*command, "-o", saved, "--report", report], capture_output=True, check=True)
        seconds = json.loads(report.read_text(encoding="utf-8"))["seconds"]
        ratio = whole / (seconds["space"] + seconds["route"])
        result, target = f"{ratio:.2f} times its routing", f"{TIMES_ITS_ROUTING} times"
        yield "plant-500 to a saved document", result, f"{whole:.1f} s", target, ratio <= TIMES_ITS_ROUTING
        headless, doc = timed(App.openDocument, str(saved))
        App.closeDocument(doc.Name)
        runs = [in_gui("documents", f"measure_opening({str(saved)!r})") for _ in range(3)]
    shown, *table = ((name, median(run[name] for run in runs)) for name in runs[0])
    for result, opening in (("without the GUI", headless), ("in the GUI, which meshes every pipe", shown[1])):
        yield "opening that document", result, f"{opening:.1f} s", f"{OPENING} s", opening <= OPENING
    for name, taken in table:
        yield "the table of those lines", name, f"{taken:.2f} s", "", None


def measure_opening(path: str) -> None:
    """Runs inside FreeCAD."""
    import FreeCAD
    from support import driver

    from PipeRouteWorkbench.gui.lines.dock import lines_dock
    from PipeRouteWorkbench.gui.lines.rows import LENGTH
    from PipeRouteWorkbench.gui.qt import Qt

    opening, _ = timed(FreeCAD.openDocument, path)
    driver.set_up()
    clock, lines = Stopwatch(), lines_dock()

    def fill() -> None:
        lines.show()
        driver.turn_until(lambda: lines.model.shown)

    filling: list[float] = []
    clock.watch("longest pause while it fills", lambda: filling.append(timed(fill)[0]))
    clock.watch("sorting", lambda: lines.table.sortByColumn(LENGTH, Qt.DescendingOrder))
    clock.watch("filtering", lambda: (lines.words.setText("L-1"), lines.words.clear()))
    clock.watch("selecting one line", lambda: lines.table.selectRow(5))
    clock.watch("selecting all lines", lines.table.selectAll)
    print(json.dumps({"opening": opening, "filling it": filling[0], **clock.stalls}))
