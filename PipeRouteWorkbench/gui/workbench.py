"""Registers the workbench. This runs at every start of FreeCAD, so it imports next to nothing."""

from __future__ import annotations

import FreeCADGui

from ..cad import proxies
from ..model.translation import QT_TRANSLATE_NOOP
from ..paths import RESOURCES
from . import views
from .background import catching_up
from .qt import icon_path


class PipeRouteWorkbench(FreeCADGui.Workbench):
    MenuText = "PipeRoute"
    ToolTip = QT_TRANSLATE_NOOP("Workbench", "Routes pipes between nozzles, round the equipment")
    Icon = icon_path("PipeRoute")

    def Initialize(self) -> None:
        from .commands.menus import GROUPS, MENU, TOOLBAR, add_commands, full_names

        FreeCADGui.addLanguagePath(str(RESOURCES / "translations"))
        FreeCADGui.updateLocale()
        FreeCADGui.addIconPath(str(RESOURCES / "icons"))
        FreeCADGui.addPreferencePage(str(RESOURCES / "ui" / "preferences.ui"), "PipeRoute")
        add_commands()
        self.appendToolbar(QT_TRANSLATE_NOOP("Workbench", "PipeRoute"), full_names(TOOLBAR))
        for name in MENU:
            if name in GROUPS:
                self.appendMenu(["&PipeRoute", GROUPS[name][0]], full_names(GROUPS[name][1]))
            else:
                self.appendMenu("&PipeRoute", full_names([name]))

    def Activated(self) -> None:
        from .background.engine_start import start_warm_up
        from .lines.dock import follow_workbench
        from .selection import watch_clicks

        start_warm_up()
        watch_clicks()
        follow_workbench(is_active=True)

    def Deactivated(self) -> None:
        from .lines.dock import follow_workbench

        follow_workbench(is_active=False)

    def ContextMenu(self, _recipient: str) -> None:
        from . import selection
        from .commands.menus import CONTEXT_MENU, full_names

        if selection.pipelines():
            self.appendContextMenu("", full_names(CONTEXT_MENU))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    """Once, even if PipeRoute is installed both in Mod and with pip."""
    if views.add_view not in proxies.on_adopt:
        proxies.on_adopt += [views.add_view, catching_up.on_adopt]
        FreeCADGui.addWorkbench(PipeRouteWorkbench())
