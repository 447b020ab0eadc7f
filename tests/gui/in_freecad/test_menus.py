import FreeCADGui as Gui
from support import driver
from support.driver import command, press, select
from support.models import simple_line
from support.specified import flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.objects.rules import own_rules
from PipeRouteWorkbench.gui.commands.table import COMMANDS
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import Qt, QtGui, QtWidgets, icon_path
from PipeRouteWorkbench.model.rule_entries import Topic
from PipeRouteWorkbench.paths import RESOURCES

RELEASE_2 = """
RouteFaces Space Voxels Nozzle Pipeline Valve Steer Route Reroute Alternatives Check Rules KeepOut Zone Lock
Centreline ImportLines Bom ExportBom ExportPcf ExportStep ExportIfc Package Spools Isometrics ExportIso
ExportBends Zoom Waypoints Unpin Skid Plant EngineRoom Examples
"""


def names_in(menu):
    for action in menu.actions():
        yield from names_in(action.menu()) if action.menu() else filter(None, [action.objectName()])


def test_every_command_has_its_own_icon_and_a_tooltip():
    drawings = {(RESOURCES / "icons" / f"{name}.svg").read_text(encoding="utf-8") for name in COMMANDS}
    assert len(drawings) == len(COMMANDS)
    for name, entry in COMMANDS.items():
        assert not QtGui.QIcon(icon_path(name)).pixmap(24, 24).isNull()
        assert Gui.Command.get(f"PipeRoute_{name}").getInfo()["toolTip"] == entry.tip


def test_the_released_commands_keep_their_names():
    assert {f"PipeRoute_{name}" for name in RELEASE_2.split()} <= set(Gui.listCommands())


def test_the_toolbar_is_short_and_the_menu_has_every_command_once():
    window = Gui.getMainWindow()
    (bar,) = (bar for bar in window.findChildren(QtWidgets.QToolBar) if bar.objectName().startswith("PipeRoute"))
    buttons = [bar.widgetForAction(action) for action in bar.actions() if not action.isSeparator()]
    assert len(buttons) <= 16 and all(button.isVisible() for button in buttons)
    menu = window.menuBar().findChild(QtWidgets.QMenu, "&PipeRoute")
    names = [name for name in names_in(menu) if name.startswith("PipeRoute_")]
    assert sorted(names) == sorted(f"PipeRoute_{name}" for name in COMMANDS)
    assert sum(not action.isSeparator() for action in menu.actions()) <= 18


def test_a_drop_down_runs_its_command_or_says_what_that_needs(doc):
    line = simple_line(doc)
    select(line)
    driver.click_tool("Waypoints")
    driver.wait_until(Panel.current.way.pick.isVisible, 5)
    press("Cancel")
    Gui.runCommand("PipeRoute_Steering", 0)
    assert "Move legs: Drag" in driver.mentioned() and Panel.current is None


def test_only_the_usual_rules_and_the_chosen_groups_are_open(doc):
    line = simple_line(doc)
    pr.set_rules(line, spool_length=6000)
    select(line)
    panel = command("Rules")
    assert [topic for topic, fold in panel.folds.items() if fold.toggle.isChecked()] == [Topic.SPOOLS]
    shown = {name for name, switch in panel.switches.items() if switch.isVisible()}
    assert {"spec", "clearance", "spool_length"} <= shown and "sleeve_length" not in shown


def test_the_rules_of_several_pipelines_are_set_at_once_and_their_differences_stay(doc):
    first = flanged_line(doc, spec="asme-150", insulation=20, min_straight=40)
    second = pr.make_pipeline([pr.make_nozzle(at=(x, 3000, 0), size="DN25") for x in (0, 900)], insulation=30)
    pr.set_rules(second, spec="none", min_straight=40)
    select(first, second)
    panel, steps = command("Rules"), doc.UndoCount
    assert [panel.switches[name].checkState() for name in ("spec", "insulation")] == [Qt.PartiallyChecked] * 2
    panel.switches["min_straight"].setChecked(False)
    panel.switches["clearance"].setChecked(True)
    panel.fields["clearance"].show(15.0)
    press("OK")
    assert own_rules(second) == {"clearance": 15, "insulation": 30, "spec": None} and doc.UndoCount == steps + 1
    assert (first.Spec, first.Insulation, first.Clearance) == ("asme-150", 20, 15)
    assert "min_straight" not in own_rules(first)
