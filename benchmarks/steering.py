"""How soon the preview of a dragged leg follows the mouse, and how soon the move is built."""

from __future__ import annotations

import json
import math
import statistics
import subprocess
import time
from typing import Any, Iterator

from .gui import in_gui
from .timing import Row, spread, timed

PREVIEW = 0.05  # seconds
LINES, MOVES = 6, 25  # the longest leg of so many pipelines is dragged, in so many moves of the mouse
STRIDE = 6  # pixels


def rows() -> Iterator[Row]:
    for tidy in (False, True):
        found = in_gui("steering", f"measure({tidy})")
        case = f"GUI, a drag on the vessel plant, 50 lines{', with supports' if tidy else ''}"
        follows = sorted(found["follows"])
        median, most = statistics.median(follows), follows[-1]
        text = f"{1000 * median:.0f} ms ({1000 * most:.0f})"
        result = f"from a move of the mouse to the preview on the screen; {found['red']} of {len(follows)} are red"
        yield case, result, text, f"{1000 * PREVIEW:.0f} ms", most <= PREVIEW
        for result, key in (
            ("the first move, which takes a still of the view", "first"),
            ("from the double click until clashes are seen", "ready"),
            ("from the release to the built pipe", "built"),
        ):
            yield case, result, spread(found[key]), "", None


def measure(is_tidy: bool) -> None:
    """Runs inside FreeCAD."""
    import FreeCADGui
    from support import driver
    from support.vessel_plant import vessel_plant

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.gui.editing import steer
    from PipeRouteWorkbench.gui.panels.base import Panel
    from PipeRouteWorkbench.model.rules import TIDY

    driver.set_up()
    doc = vessel_plant(50, 1, **(TIDY if is_tidy else {}))
    pr.route(doc, generations=0 if is_tidy else None)
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewIsometric()
    view.fitAll()
    driver.pause(1)
    found: dict[str, Any] = {"follows": [], "first": [], "ready": [], "built": [], "red": 0}
    for line in doc.findObjects("Part::Feature", "Pipeline")[:LINES]:
        points = pr.outcome(line).runs[0].points
        start, end = max(zip(points, points[1:]), key=lambda leg: math.dist(*leg))
        found["ready"].append(timed(lambda line=line: (steer(line), driver.settle()))[0])
        driver.pause(0.5)
        _drag(Panel.current, driver.on_screen([(a + b) / 2 for a, b in zip(start, end)]), found)
        driver.press("Close")
    print(json.dumps(found))


def _drag(panel: Any, start: tuple[int, int], found: dict[str, Any]) -> None:
    """Up and aside, and back to the last place that was not red. The clock starts once X has the event."""
    from support import driver

    def followed(x: int, y: int) -> float:
        before = panel.dragging.cover.painted if panel.dragging.cover else 0
        subprocess.run(["xdotool", "mousemove", str(x), str(y)], check=True)
        return timed(
            lambda: driver.turn_until(lambda: panel.dragging.cover and panel.dragging.cover.painted > before, 9)
        )[0]

    driver.mouse_move(*start)
    driver.xdotool("mousedown", 1)
    places = [(start[0] + STRIDE * (count % 5), start[1] - STRIDE * (2 + count // 3)) for count in range(MOVES + 1)]
    found["first"].append(followed(*places[0]))
    sound = None
    for place in places[1:]:
        driver.pause(0.02)
        found["follows"].append(followed(*place))
        is_red = "\n" in panel.dragging.cover.sketch.text
        found["red"], sound = found["red"] + is_red, sound or (None if is_red else place)
    if sound:
        followed(*sound)
    steps, started = panel.doc.UndoNames.count("Move leg"), time.perf_counter()
    subprocess.run(["xdotool", "mouseup", "1"], check=True)
    driver.turn_until(lambda: not panel.dragging.cover)
    if panel.doc.UndoNames.count("Move leg") > steps:
        found["built"].append(time.perf_counter() - started)
