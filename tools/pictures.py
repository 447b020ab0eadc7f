"""Takes the pictures of the manual again, by clicking through the tutorial in FreeCAD under Xvfb.

python3 tools/pictures.py [FOLDER]
"""

from __future__ import annotations

import math
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]
DRAWN = "L-104"  # of the plant example


def picture(path: str, is_dragging: bool = False) -> None:
    """Of the whole window. An idle mouse is moved out of the way."""
    from support import driver

    from PipeRouteWorkbench.gui.qt import QtWidgets

    driver.settle()
    if not is_dragging:
        driver.mouse_move(1395, 895)
    driver.pause(0.5)
    QtWidgets.QApplication.primaryScreen().grabWindow(0).save(path)


def click(*steps: str) -> None:
    """Tools, and the buttons that close a panel."""
    from support import driver

    for step in steps:
        driver.click_widget(driver.find_button(step)) if step in ("OK", "Close") else driver.click_tool(step)
        driver.settle()


def tutorial(folder: str) -> None:
    import FreeCAD
    from support import driver

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.gui.panels.base import Panel
    from PipeRouteWorkbench.gui.scene.overlay import look_at

    def click_closely(*points: Any) -> None:
        for count, point in enumerate(points):
            look_at(doc, point, 500)
            driver.click_model(point, "ctrl" if count else None)
        look_at(doc, (2100, 1400, 1350), 5400)

    driver.command("Skid")
    doc, up = FreeCAD.ActiveDocument, FreeCAD.Vector(0, 0, 1)
    back, suction = (doc.getObjectsByLabel(label)[0] for label in ("Return", "Suction"))
    driver.pause(1)
    click_closely((1270, 860, 1535), (3850, 780, 435))
    picture(f"{folder}/tutorial-faces.png")
    click("RouteFaces")
    driver.click_model(longest_leg(doc.findObjects("Part::Feature", "Pipeline")[-1]))
    click("Valve", "OK")
    driver.select()
    click("Route")
    driver.click_row(Panel.current.table, 2)
    picture(f"{folder}/tutorial-routed.png")
    click("Close")
    leg = FreeCAD.Vector(*longest_leg(back))
    driver.double_click(*driver.on_screen(leg))
    driver.drag(leg, leg - up * 150, release=False)
    picture(f"{folder}/tutorial-clash.png", is_dragging=True)
    driver.xdotool("mousemove", *driver.on_screen(leg + up * 100))
    driver.xdotool("mousemove", *driver.on_screen(leg + up * 400))
    driver.let_go()
    picture(f"{folder}/tutorial-pinned.png")
    click("Close")
    click_closely((700, 1500, pr.pins(back)[0].start[2]), (900 + 19, 900, 2020))
    click("RouteFaces")
    picture(f"{folder}/tutorial-branch.png")
    driver.select(suction)
    driver.command("Waypoints")
    driver.press("Pick on faces")
    driver.click_model((1900, 250, 0))
    point = FreeCAD.Vector(*Panel.current.way.points[0])
    driver.drag(point, point + up * 180, release=False)
    picture(f"{folder}/tutorial-waypoint.png", is_dragging=True)
    driver.let_go()
    click("OK")
    driver.settle()
    doc.Cooler.Placement.Base += FreeCAD.Vector(-350, 0, 0)
    doc.recompute()
    driver.select()
    picture(f"{folder}/tutorial-moved.png")
    click("Reroute")
    driver.select(doc.getObjectsByLabel("Overflow")[0])
    click("Alternatives")
    driver.select()
    Panel.current.table.selectRow(int(not Panel.current.table.chosen()))
    picture(f"{folder}/tutorial-alternatives.png")
    click("Close")
    driver.select(back)
    click("Isometrics")
    driver.select()
    picture(f"{folder}/tutorial-isometric.png")
    doc.Isometrics.Group[0].ViewObject.hide()
    click("Revisions")
    Panel.current.note.setText("For construction")
    driver.press("Issue revision A")
    doc.Cooler.Placement.Base += FreeCAD.Vector(0, 150, 0)
    doc.recompute()
    click("Reroute", "Revisions")
    Panel.current.table.selectRow(0)
    picture(f"{folder}/revisions.png")
    click("Close")
    assert (back.Tees, len(pr.pins(back)), len(suction.Waypoints), pr.check(doc)) == (1, 1, 1, []), pr.check(doc)


def ship_tutorial(folder: str) -> None:
    import FreeCAD
    import FreeCADGui
    from support import driver

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.cad.files.workboat import WORKBOOK
    from PipeRouteWorkbench.gui.lines.dock import lines_dock
    from PipeRouteWorkbench.gui.panels.base import Panel
    from PipeRouteWorkbench.gui.scene.overlay import look_at

    def labelled(*labels: str) -> list[Any]:
        return [doc.getObjectsByLabel(label)[0] for label in labels]

    driver.command("BareWorkboat")
    doc = FreeCAD.ActiveDocument
    driver.choose_file(WORKBOOK)
    driver.command("ImportLines")
    driver.messages()
    driver.select(*labelled("Aft bulkhead", "Engine room bulkhead", "Collision bulkhead", "Deck"))
    click("Plate")
    picture(f"{folder}/ship-plates.png")
    click("OK")
    driver.command("Frames")
    Panel.current.spacing.set(1000)
    click("OK")
    driver.select(*labelled("Switchboard"))
    panel = driver.command("KeepOut")
    panel.above.setChecked(True)
    panel.joints_only.setChecked(True)
    click("OK")
    driver.select()
    click("Route", "Close")
    assert {obj.Status for obj in doc.Objects if hasattr(obj, "Locked")} == {"Routed"}
    with tempfile.TemporaryDirectory() as scratch:
        pr.export_package(scratch, doc)
        shutil.copy(Path(scratch, "plates", "Engine room bulkhead.svg"), f"{folder}/plate.svg")
    driver.command("Workboat")
    doc = FreeCAD.ActiveDocument
    click("Route", "Close")
    for nozzle in (nozzle for line in doc.Objects for nozzle in getattr(line, "Nozzles", ())):
        nozzle.ViewObject.hide()
    for look in (obj.ViewObject for obj in doc.Space.Structure):
        look.ShapeColor, look.DisplayMode, look.Transparency = (0.72, 0.82, 0.95), "Shaded", max(look.Transparency, 70)
    labelled("Deck")[0].ViewObject.Transparency = 95
    turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), -24).multiply(FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 56))
    FreeCADGui.ActiveDocument.ActiveView.getCameraNode().orientation.setValue(*turn.Q)
    look_at(doc, (11800, 0, 2200), 12000)
    portrait(f"{folder}/workboat.png", 0.92, 1500)
    driver.select(next(obj for obj in doc.Objects if getattr(obj, "Fluid", "")))
    click("Flow")
    look_at(doc, (7500, 0, 1200), 6000)
    picture(f"{folder}/flow.png")
    click("Close", "Lines", "LineNumbers")
    look_at(doc, (7500, 0, 1200), 3600)
    driver.click_row(lines_dock().table, 3)
    picture(f"{folder}/lines.png")
    click("Lines")


def stub_and_failure(folder: str) -> None:
    import FreeCAD
    import FreeCADGui
    from support import driver
    from support.models import box

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.gui.scene.overlay import look_at

    doc = FreeCAD.newDocument("Tank room")
    tank, floor = doc.addObject("Part::Cylinder", "Tank"), box(doc, "Floor", (-900, -1200, -100), (4000, 1200, 0))
    tank.Radius, tank.Height = 600, 1500
    doc.recompute()
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    driver.pause(1)
    look_at(doc, (900, 0, 700), 3200)
    driver.click_model((0, -600, 500))
    click("Nozzle", "OK")
    driver.click_model((590, -110, 1000))
    click("Nozzle")
    picture(f"{folder}/stub.png")
    click("OK")
    box(doc, "Wall", (1900, -1200, 0), (2000, 1200, 1800))
    pr.make_space(doc=doc, bounds=((-900, -1200, 0), (4000, 1200, 1800)))
    line = pr.make_pipeline([doc.Nozzle001, pr.make_stub(floor, (3300, 0, 0), "DN50", flange="asme-150")], "L-001")
    pr.route(doc)
    look_at(doc, (1500, 0, 1000), 4800)
    driver.select(line)
    picture(f"{folder}/failure.png")


def click_through(folder: str) -> None:
    """Runs inside FreeCAD."""
    import FreeCAD
    import FreeCADGui
    from support import driver

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.gui.scene.overlay import look_at

    driver.set_up()
    tutorial(folder)
    ship_tutorial(folder)
    stub_and_failure(folder)
    driver.command("EngineRoom")
    click("Route", "Close")
    for obj in FreeCAD.ActiveDocument.Obstacles.Group:
        look = obj.ViewObject
        look.Transparency, look.ShapeColor, look.LineColor = 75, (0.8, 0.85, 0.9), (0.45, 0.5, 0.55)
    portrait(f"{folder}/engine-room.png", 0.72, 2400)
    driver.command("Plant")
    click("Route", "Close")
    doc = FreeCAD.ActiveDocument
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(pr.export_isometrics(scratch, doc, doc.getObjectsByLabel(DRAWN))[0], f"{folder}/isometric.svg")
    doc.Space.Floors[0].ViewObject.ShapeColor = (0.93, 0.93, 0.9)
    nozzles = [nozzle for line in doc.Objects for nozzle in getattr(line, "Nozzles", ())]
    for obj in (*doc.getObjectsByLabel("Roof"), *nozzles):
        obj.ViewObject.hide()
    turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 28).multiply(FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 57))
    FreeCADGui.ActiveDocument.ActiveView.getCameraNode().orientation.setValue(*turn.Q)
    look_at(doc, (6400, 4800, 1650), 11900)
    portrait(f"{folder}/plant.png", 1.0, 2300)
    shapes_of_routes(folder)
    systems(folder)
    joints(folder)
    items(folder)


def portrait(path: str, zoom: float, height: int) -> None:
    """Of the view alone."""
    import FreeCADGui

    from PipeRouteWorkbench.gui.qt import Qt, QtGui

    view = FreeCADGui.ActiveDocument.ActiveView
    view.getCameraNode().scaleHeight(zoom)
    view.saveImage(path, 3300, height, "White")  # large, so that thin pipes are smooth when it is scaled down
    QtGui.QImage(path).scaledToWidth(1100, Qt.SmoothTransformation).save(path)


def longest_leg(pipeline: Any) -> Any:
    """Its middle."""
    import PipeRouteWorkbench as pr

    points = pr.outcome(pipeline).runs[0].points
    start, end = max(zip(points, points[1:]), key=lambda leg: math.dist(*leg))
    return [(first + second) / 2 for first, second in zip(start, end)]


def joints(folder: str) -> None:
    from support.specified import DOWN, EAST, SOUTH, WEST, end, spec_job, straight_job, with_valve

    from PipeRouteWorkbench.model.components.valve import ValveBody

    def branched(spec: str, run: str, branch: str, kind: str) -> Any:
        ends = end("A", (0, 0, 0), EAST, run, kind), end("B", (2000, 0, 0), WEST, run, kind)
        return spec_job(*ends, end("C", (1000, 0, 900), DOWN, branch, kind), spec=spec)

    def reduced(large: str, small: str, **rules: bool) -> Any:
        return spec_job(end("A", (0, 0, 0), EAST, large), end("B", (4000, 900, 0), SOUTH, small), **rules)

    tight = spec_job(end("A", (0, 0, 0), EAST), end("B", (142.7, 142.7, 0), SOUTH))
    views = [
        *(
            (straight_job("DN100", line=with_valve(kind, at=[900, 0, 0])), (900, 0, 200), 850)
            for kind in (kind.name for kind in ValveBody.KINDS)
        ),
        (tight, (90, 60, 0), 330),
        (branched("asme-150", "DN150", "DN25", "weld"), (1000, 0, 40), 400),
        (reduced("DN600", "DN100"), (500, 0, 0), 1600),
        (reduced("DN150", "DN80", eccentric_reducers=True), (150, 0, 0), 500),
        (branched("copper", "28 mm", "15 mm", "socket"), (1000, 0, 10), 130),
        (straight_job("d63", spec="pvc", line=with_valve("ball")), (150, 0, 30), 450),
        (branched("metric-tube", "12 mm", "6 mm", "socket"), (1000, 0, 10), 110),
    ]
    sheet_of(views, 4, (275, 250), f"{folder}/joints.png")


def items(folder: str) -> None:
    from support.specified import EAST, SOUTH, UP, WEST, end, spec_job, with_items

    from PipeRouteWorkbench.exchange.spec_file import shipped_spec
    from PipeRouteWorkbench.model.components.kinds import IN_LINE_KINDS

    views = []
    for kind in (kind for kind in IN_LINE_KINDS.values() if not (kind.has_form or kind.like)):
        item = {"kind": kind.name, "at": [1200, 0, 0]}
        if not kind.has_length_in(shipped_spec("asme-150"), 60.3):
            item["length"] = 120 if kind.is_angled or kind.is_welded else 230
        ends = end("A", (0, 0, 0), EAST), end("B", (2500, 0, 0), WEST, "DN25" if kind.is_reducer else "DN50")
        ends = (end("A", (1200, 0, -900), UP), end("B", (1200, 1500, 0), SOUTH)) if kind.is_angled else ends
        views.append((spec_job(*ends, line=with_items(item)), (1200, 0, -100 if kind.name == "drain" else 190), 950))
    sheet_of(views, 6, (185, 190), f"{folder}/items.png")


def shapes_of_routes(folder: str) -> None:
    from support.jobs import case, line_job, nozzle

    first, east, west, down = nozzle("A", (0, 0, 0), (1, 0, 0)), (1, 0, 0), (-1, 0, 0), (0, 0, -1)
    jogs = [
        {"name": str(y), "nozzles": [nozzle("A", (0, y, 0), east), nozzle("B", (1200, y + aside, up), west)]}
        for y, aside, up in ((0, 3, 0), (350, 40, 0), (700, 100, 70))
    ]
    step = line_job(
        first, nozzle("B", (3000, 0, 0), west), boxes=[[[1350, -700, -500], [1650, 700, 250]]], bend_angles=[45, 90]
    )
    basins = [nozzle(f"Basin {n}", (800 * n, 400 * (n % 2), 1000), down) for n in range(5)]
    drain = line_job(*basins, nozzle("Stack", (4500, 0, 0), west, 114.3), slope=0.04)
    jobs = [{"pipelines": jogs}, case("one-inlet"), step, drain]
    sheet_of([(job, None, 0) for job in jobs], 2, (550, 400), f"{folder}/routes.png")


def systems(folder: str) -> None:
    from support.systems import DOWN, bypass, job, line_on, main, ring

    kinds = {"V1": "gate", "D1": "drain", "CV": "control-valve", "V2": "gate"}
    station = main(3500, items=[{"kind": kind, "tag": tag} for tag, kind in kinds.items()])
    jobs = [job(station, bypass("V1", "V2", "DN80"), line_on("Side", (3000, 900, 600), DOWN))]
    valves = [{"kind": "gate", "between": pair} for pair in (["Pump", "H1"], ["H2", "H3"])]
    jobs.append(job(ring(items=valves), line_on("Hydrant", (2500, 5000, 1500), DOWN, on="Ring")))
    sheet_of([(data, None, 0) for data in jobs], 2, (550, 400), f"{folder}/systems.png")


def sheet_of(views: list[Any], columns: int, size: tuple[int, int], path: str) -> None:
    """Each view is a job, and the centre and width of a close-up; without those it shows the whole."""
    import FreeCAD
    import FreeCADGui
    from support import driver

    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.cad.files.job_import import add_job
    from PipeRouteWorkbench.exchange.job_file import parse_job
    from PipeRouteWorkbench.gui.qt import Qt, QtGui
    from PipeRouteWorkbench.gui.scene.overlay import look_at

    width, height = size
    sheet = QtGui.QImage(columns * width, len(views) // columns * height, QtGui.QImage.Format_RGB32)
    painter = QtGui.QPainter(sheet)
    for place, (job, centre, reach) in enumerate(views):
        doc = FreeCAD.newDocument()
        add_job(doc, parse_job(job))
        assert pr.route(doc).complete
        view = FreeCADGui.ActiveDocument.ActiveView
        view.setAnimationEnabled(False)
        view.viewIsometric()
        view.fitAll()
        driver.pause(0.5)
        view.getCameraNode().scaleHeight(0.8)
        if centre:
            doc.Pipeline.ViewObject.DisplayMode = "Flat Lines"
            for nozzle in doc.Pipeline.Nozzles:
                nozzle.ViewObject.hide()
            look_at(doc, centre, reach)
        view.saveImage(path, 4 * width, 4 * height, "White")
        small = QtGui.QImage(path).scaledToWidth(width, Qt.SmoothTransformation)
        painter.drawImage(width * (place % columns), height * (place // columns), small)
    painter.end()
    sheet.save(path)


if __name__ == "__main__":
    from support.freecad import make_home, run_script

    target = Path(sys.argv[1] if sys.argv[1:] else ROOT / "docs" / "pictures").resolve()
    target.mkdir(exist_ok=True)
    source = f"import runpy; runpy.run_path({str(Path(__file__).resolve())!r})['click_through']({str(target)!r})"
    with tempfile.TemporaryDirectory() as home:
        print(run_script(source, make_home(Path(home)), gui=True, timeout=450), end="")
