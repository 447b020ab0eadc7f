"""The part of a panel that lists a pipeline's pins, and releases them."""

from __future__ import annotations

from typing import Callable

from ...cad.kinds import DocumentObject
from ...cad.objects.pins import pins_of
from .. import macro
from ..messages import explained
from ..panels.base import Panel
from ..qt import translate
from ..quantities import length_text
from ..widgets.basics import button, note, point_table, row


class PinFields:
    """A pin is released at once, as an undo step of its own."""

    def __init__(self, panel: Panel, pipeline: DocumentObject, released: Callable[[], None]) -> None:
        self._panel, self._pipeline, self._released = panel, pipeline, released
        self._about = note(translate("PipeRoute", "Pinned legs. Routing keeps them, and finds the rest."))
        self.table = point_table()
        self._buttons = row(
            button(translate("PipeRoute", "Release"), self._release_chosen),
            button(translate("PipeRoute", "Release all"), self._release),
        )
        for widget in (self._about, self.table, self._buttons):
            panel.rows.addRow(widget)
        panel.point_out(self.table, lambda index: [pins_of(pipeline)[index][:2]])

    def show(self) -> None:
        pins = pins_of(self._pipeline)
        self.table.fill([list(map(length_text, pin.middle)) for pin in pins])
        for widget in (self._about, self.table, self._buttons):
            widget.setHidden(not pins)

    def _release_chosen(self) -> None:
        chosen = 0 if self.table.rowCount() == 1 else self.table.chosen()
        if chosen is None:
            self._panel.complain(translate("PipeRoute", "Click the pin's row first."))
        else:
            self._release(chosen)

    def _release(self, *index: int) -> None:
        self._panel.complain("")
        with explained(self._panel.complain):
            macro.call("release_pin", self._pipeline, *index)
            self._released()
