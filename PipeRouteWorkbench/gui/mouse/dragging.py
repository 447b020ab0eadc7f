"""Lets the left button drag what a panel offers. Everything else goes on to FreeCAD, in any navigation style."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any, Protocol

import FreeCAD

from ...cad.kinds import Document
from ...cad.storage.preferences import users_units
from ...model.vectors import Vec, along, scale
from ..messages import explained
from ..qt import Qt, QtCore, QtWidgets, Widget
from ..quantities import length_text
from .cover import Cover, Sketch
from .grips import INCH_STEPS, STEPS, Grip, direction_text
from .lens import Lens, Pixel, active_viewport, pixel_of

Event = QtCore.QEvent
CLICK, SURE = 4, 30  # pixels: within the first it is no drag yet, and beyond the second its direction is settled


class Handler(Protocol):
    def grip_at(self, lens: Lens, pixel: Pixel, is_pressed: bool) -> Grip | None: ...

    def dragged(self, way: Vec, distance: float) -> Sketch: ...

    def dropped(self, way: Vec, distance: float) -> None: ...

    def complain(self, text: str) -> None: ...


class Dragging(QtCore.QObject):
    """A drag that is cancelled is dropped at a distance of 0."""

    def __init__(self, doc: Document, handler: Handler) -> None:
        super().__init__()
        self._name, self._handler = doc.Name, handler
        self._viewports: list[Widget] = []
        self.grip: Grip | None = None
        self.cover: Cover | None = None
        self._is_down = self._is_typed = False
        self._way, self._distance = (0.0, 0.0, 1.0), 0.0
        self._application = QtWidgets.QApplication.instance()
        self._application.focusChanged.connect(self._watch)
        self._watch()

    def stop(self) -> None:
        self._application.focusChanged.disconnect(self._watch)
        self._end()
        for viewport in self._viewports:
            with suppress(RuntimeError):  # its view was closed
                viewport.removeEventFilter(self)
                viewport.unsetCursor()

    def typed(self, distance: float) -> None:
        """From now on the mouse does not change it."""
        self._is_typed, self._distance = True, distance
        self._draw("")

    def finish(self, is_cancelled: bool = False) -> None:
        was_dragged = self.cover is not None
        self._end()
        if was_dragged:
            self._handler.dropped(self._way, 0.0 if is_cancelled else self._distance)

    def eventFilter(self, viewport: Widget, event: Any) -> bool:
        kind, is_ours = event.type(), self._is_down
        with explained(self._handler.complain):
            if kind in (Event.MouseButtonPress, Event.MouseButtonDblClick) and self._is_down:
                self.finish(is_cancelled=True)
            elif kind in (Event.MouseButtonPress, Event.MouseButtonDblClick):
                return self._pressed(viewport, event)
            elif kind == Event.MouseButtonRelease and self._is_down and event.button() == Qt.LeftButton:
                self._is_down = False
                self.finish()
            elif kind == Event.MouseMove:
                self._moved(viewport, event)
        mouse = Event.MouseButtonPress, Event.MouseButtonDblClick, Event.MouseButtonRelease, Event.MouseMove
        return is_ours and kind in (*mouse, Event.Wheel, Event.ContextMenu)

    def _watch(self, *_widgets: Widget) -> None:
        found = active_viewport() if getattr(FreeCAD.ActiveDocument, "Name", "") == self._name else None
        if found and found[1] not in self._viewports:
            self._viewports.append(found[1])
            found[1].installEventFilter(self)

    def _pressed(self, viewport: Widget, event: Any) -> bool:
        found = active_viewport()
        if found and found[1] is viewport and event.buttons() == Qt.LeftButton and event.modifiers() == Qt.NoModifier:
            self._view, self._lens, self._start = found[0], Lens(*found), pixel_of(event)
            self.grip = self._handler.grip_at(self._lens, self._start, True)
            self._is_down, self._is_typed = self.grip is not None, False
            self._axis: Vec | None = None
        return self._is_down

    def _moved(self, viewport: Widget, event: Any) -> None:
        pixel, grip = pixel_of(event), self.grip
        if event.buttons() == Qt.NoButton:
            self._is_down = False  # the release may have gone to a dialog
            self.finish(is_cancelled=True)
            self._hover(viewport, pixel)
        elif grip and not self._is_typed and (self.cover or math.dist(pixel, self._start) > CLICK):
            self.cover, self._mouse = self.cover or Cover(self._view, viewport), pixel
            centre = self._lens.pixel(grip.point)
            aim = centre[0] + pixel[0] - self._start[0], centre[1] + pixel[1] - self._start[1]
            if self._axis is None or math.dist(pixel, self._start) < SURE:
                self._axis = grip.axis_towards(self._lens, aim)
            steps = () if event.modifiers() & Qt.ShiftModifier else INCH_STEPS if users_units() == "in" else STEPS
            distance, snap = grip.distance_towards(self._axis, self._lens, aim, steps)
            self._way, self._distance = scale(self._axis, math.copysign(1.0, distance)), abs(distance)
            self._draw(snap)

    def _hover(self, viewport: Widget, pixel: Pixel) -> None:
        found = active_viewport()
        if found and self._handler.grip_at(Lens(found[0], viewport), pixel, False):
            viewport.setCursor(Qt.OpenHandCursor)
        else:
            viewport.unsetCursor()

    def _draw(self, snap: str) -> None:
        if self.cover and self.grip:
            sketch, start = self._handler.dragged(self._way, self._distance), self.grip.point
            first = ", ".join(filter(None, [f"{length_text(self._distance)} {direction_text(self._way)}", snap]))
            sketch = sketch._replace(text="\n".join(filter(None, [first, sketch.text])))
            self.cover.draw(sketch, (start, along(start, self._way, self._distance)), self._mouse)

    def _end(self) -> None:
        cover, self.cover, self.grip = self.cover, None, None
        with suppress(RuntimeError):
            if cover:
                cover.hide()
                cover.deleteLater()
