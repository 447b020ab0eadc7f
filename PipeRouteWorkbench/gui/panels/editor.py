"""What the panels with OK and Cancel share."""

from __future__ import annotations

from typing import Callable

from ...cad.kinds import PIPELINE, DocumentObject, objects_of
from ...cad.objects.pipeline import FAILED, OUT_OF_DATE
from ...cad.storage.undo import undo_step
from ...cad.upkeep.observer import out_of_date
from ...model.pauses import pause
from ..background.waiting import window_alive
from ..messages import explained
from ..qt import QtCore
from .base import Buttons, Panel
from .route import route_after_closing


class Editor(Panel):
    """It changes nothing until OK, and then in one undo step. The pipelines that it affects are then routed."""

    buttons = Buttons.Ok | Buttons.Cancel
    keeps_routes = True  # if not, the designer has asked for another way
    then: Callable[[], None] | None = None  # goes back to the panel that opened this panel, if nothing is to be routed

    def apply(self) -> None:
        raise NotImplementedError

    def accept(self) -> bool:
        with explained(self.complain):
            with window_alive():
                before = {obj.Name: obj.Message for obj in out_of_date(self.doc)}
                pause()
                with undo_step(self.doc, self.title):
                    self.apply()
                    self.doc.recompute()
                affected = [obj for obj in out_of_date(self.doc) if before.get(obj.Name) != obj.Message]
            self.close()
            if due := [obj for obj in dict.fromkeys([*self.due(), *affected]) if not obj.Locked]:
                route_after_closing(*due, keep=self.keeps_routes)
            elif self.then:
                QtCore.QTimer.singleShot(0, self.then)
        return not self.is_open

    def due(self) -> list[DocumentObject]:
        """The pipelines that the panel is about, if they needed routing already."""
        waiting = (obj for obj in objects_of(self.doc, PIPELINE) if obj.Status in (OUT_OF_DATE, FAILED))
        return [obj for obj in waiting if not self._subjects.isdisjoint(part.Name for part in (obj, *obj.Nozzles))]
