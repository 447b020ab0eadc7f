"""A new user's first minute: from an empty cache to a built pipe between two flanges, in the GUI."""

from __future__ import annotations

import json
import tempfile
import time
from pathlib import Path
from typing import Iterator

from .timing import Row, spread

RUNS = 3
TARGET = 27.5  # seconds: half of the 55 that compiling in FreeCAD's own process took


def rows() -> Iterator[Row]:
    from support.freecad import make_home, run_script

    for busy, called in ((False, "GUI, empty cache"), (True, "GUI, empty cache, view redrawn all the while")):
        found = []
        for _ in range(RUNS):
            with tempfile.TemporaryDirectory() as home:
                source = f"from benchmarks.first_pipe import measure; measure({busy})"
                printed = run_script(source, make_home(Path(home)), gui=True, PIPEROUTE_CACHE=home)
            found.append(json.loads(printed.splitlines()[-1]))
        yield (
            called,
            "from choosing the workbench to the first pipe",
            spread(found),
            f"{TARGET} s",
            max(found) <= TARGET,
        )


def measure(busy: bool) -> None:
    """Runs inside FreeCAD. Under Xvfb, redrawing takes a core from the compiler."""
    import FreeCAD
    import FreeCADGui
    from support import driver
    from support.models import FLANGE, two_vessels

    started = time.perf_counter()
    FreeCADGui.activateWorkbench("PipeRouteWorkbench")
    doc = FreeCAD.newDocument()
    driver.select(*((part, FLANGE) for part in two_vessels(doc)))
    driver.start("RouteFaces")
    view = FreeCADGui.ActiveDocument.ActiveView
    view.fitAll()
    driver.wait_until(lambda: (busy and view.redraw()) or doc.getObject("Pipeline"))
    print(json.dumps(time.perf_counter() - started))
