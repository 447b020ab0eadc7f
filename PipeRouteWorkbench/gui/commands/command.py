"""A command and a drop-down group of commands, as FreeCAD wants them."""

from __future__ import annotations

from typing import Callable, NamedTuple, Sequence

import FreeCAD
import FreeCADGui

from ...cad.proxies import prepare
from ..messages import explained, mention
from ..panels.base import Panel
from ..qt import icon_path, translate


def full_name(name: str) -> str:
    return f"PipeRoute_{name}"


class Command(NamedTuple):
    """`name` also names its icon."""

    name: str
    text: str
    tip: str
    action: Callable[[], None]
    enabled: Callable[[], object] = lambda: True
    needs_document: bool = True

    def GetResources(self) -> dict[str, str]:
        # A command's own undo step is named by the API, and a run's comes after the command has returned.
        return {
            "Pixmap": icon_path(self.name),
            "MenuText": translate("PipeRoute", self.text),
            "ToolTip": translate("PipeRoute", self.tip),
            "CmdType": "NoTransaction",
        }

    def IsActive(self) -> bool:
        if getattr(Panel.current, "task", None) or (FreeCADGui.Control.activeDialog() and not Panel.current):
            return False
        return not self.needs_document or bool(FreeCAD.ActiveDocument and self.enabled())

    def Activated(self) -> None:
        with explained():
            if self.needs_document:
                prepare(FreeCAD.ActiveDocument)
            self.action()


class DropDown(NamedTuple):
    """Its button runs the command that was last chosen from it."""

    text: str
    commands: Sequence[Command]

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(full_name(command.name) for command in self.commands)

    def GetResources(self) -> dict[str, str]:
        text = translate("Workbench", self.text)
        return {**self.commands[0].GetResources(), "MenuText": text, "ToolTip": text}

    def IsActive(self) -> bool:
        return any(command.IsActive() for command in self.commands)

    def Activated(self, index: int = 0) -> None:
        """The button is lit for any of its commands, so it says what this command lacks."""
        command = self.commands[index]
        if command.IsActive():
            command.Activated()
        else:
            mention(f"{translate('PipeRoute', command.text)}: {translate('PipeRoute', command.tip)}.")
