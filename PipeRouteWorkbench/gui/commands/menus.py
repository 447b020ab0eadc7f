"""Where the commands are: on the toolbar, in the menu and in the context menu. They follow the order of the work."""

from __future__ import annotations

from typing import Iterable

import FreeCADGui

from ...model.translation import QT_TRANSLATE_NOOP
from .command import DropDown, full_name
from .table import COMMANDS, EXPORT_COMMANDS

SEPARATOR = "Separator"

# Each group is a submenu. On the toolbar, it is a drop-down button.
GROUPS = {
    "Surroundings": (QT_TRANSLATE_NOOP("Workbench", "Surroundings"), ("Space", "KeepOut", "Zone", "Plate", "Frames")),
    "Nozzles": (QT_TRANSLATE_NOOP("Workbench", "Nozzles"), ("Nozzle", "Stub")),
    "Pipelines": (
        QT_TRANSLATE_NOOP("Workbench", "Pipelines"),
        ("Pipeline", "Tee", "EditLines", "NumberLines", "ImportLines", "CompareLists"),
    ),
    "Items": (QT_TRANSLATE_NOOP("Workbench", "Items"), ("Valve", "Station")),
    "Steering": (
        QT_TRANSLATE_NOOP("Workbench", "Steer by hand"),
        ("Steer", "Waypoints", "Alternatives", "Hole", "Unpin", "Lock", "Centreline"),
    ),
    "Show": (
        QT_TRANSLATE_NOOP("Workbench", "Show"),
        ("LineNumbers", "Tags", "FlowArrows", "Insulation", "Voxels", "SystemColours", "Zoom"),
    ),
    "Workshop": (QT_TRANSLATE_NOOP("Workbench", "Workshop"), ("Package", "Isometrics", "Spools", "Bom", "CutPlate")),
    "Exports": (
        QT_TRANSLATE_NOOP("Workbench", "Export"),
        (*(command.name for command in EXPORT_COMMANDS), "ExportStep", "ExportLists"),
    ),
    "Examples": (
        QT_TRANSLATE_NOOP("Workbench", "Open example"),
        ("Skid", "Plant", "Workboat", "BareWorkboat", "EngineRoom"),
    ),
}
MENU = (
    *("RouteFaces", "Nozzles", "Pipelines", "Items", SEPARATOR),
    *("Surroundings", "Rules", SEPARATOR),
    *("Route", "Reroute", "RouteAfresh", "Steering", SEPARATOR),
    *("Lines", "Check", "Flow", "Show", SEPARATOR),
    *("Revisions", "Workshop", "Exports", SEPARATOR),
    "Examples",
)
TOOLBAR = tuple(name for name in MENU if name not in ("RouteAfresh", "Exports"))
CONTEXT_MENU = (
    *("Zoom", "EditLines", "Rules", "Valve", "Station", "Tee", SEPARATOR),
    *("Route", "RouteAfresh", "Alternatives", "Steer", "Waypoints", "Unpin", "Lock", SEPARATOR),
    *("Flow", "Bom", "Isometrics"),
)


def full_names(names: Iterable[str]) -> list[str]:
    return [name if name == SEPARATOR else full_name(name) for name in names]


def add_commands() -> None:
    for name, command in COMMANDS.items():
        FreeCADGui.addCommand(full_name(name), command)
    for name, (text, members) in GROUPS.items():
        FreeCADGui.addCommand(full_name(name), DropDown(text, [COMMANDS[member] for member in members]))
