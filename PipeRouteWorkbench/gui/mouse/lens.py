"""Between the model and the pixels of a 3D view."""

from __future__ import annotations

import math
from typing import Any, Tuple

import FreeCAD
import FreeCADGui

from ...model.vectors import Vec, along, dot, heading, nearest_approach, sub, vec
from ..qt import QtWidgets, Widget

Pixel = Tuple[float, float]  # as Qt counts them, from the top left
NEAREST = 1.0  # mm before a perspective camera


def active_viewport() -> tuple[Any, Widget] | None:
    """The 3D view that is in front, and the widget that it is drawn in."""
    view = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.ActiveView
    window = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea).currentSubWindow()
    graphics = window and hasattr(view, "getCameraNode") and window.findChild(QtWidgets.QGraphicsView)
    return (view, graphics.viewport()) if graphics else None


def pixel_of(event: Any) -> Pixel:
    at = event.position() if hasattr(event, "position") else event.localPos()
    return at.x(), at.y()


class Lens:
    """The camera as it stands now. FreeCAD's own projection is off in a view that is not square."""

    def __init__(self, view: Any, widget: Widget) -> None:
        camera, turn = view.getCameraNode(), view.getCameraOrientation()
        self._eye, self._middle = vec(camera.position.getValue()), (widget.width() / 2, widget.height() / 2)
        self._right, self._down, self.ahead = (
            vec(turn.multVec(FreeCAD.Vector(axis))) for axis in ((1, 0, 0), (0, -1, 0), (0, 0, -1))
        )
        self._is_flat = hasattr(camera, "height")
        span = camera.height.getValue() if self._is_flat else 2 * math.tan(camera.heightAngle.getValue() / 2)
        self._scale = min(widget.width(), widget.height()) / span

    def scale_at(self, point: Vec) -> float:
        """Pixels to a millimetre."""
        return float(self._scale / (1.0 if self._is_flat else max(self._depth(point), NEAREST)))

    def pixel(self, point: Vec) -> Pixel:
        seen, scale = sub(point, self._eye), self.scale_at(point)
        return self._middle[0] + dot(seen, self._right) * scale, self._middle[1] + dot(seen, self._down) * scale

    def ray(self, pixel: Pixel) -> tuple[Vec, Vec]:
        across, down = ((figure - middle) / self._scale for figure, middle in zip(pixel, self._middle))
        point = along(along(self._eye, self._right, across), self._down, down)
        return (point, self.ahead) if self._is_flat else (self._eye, heading(self._eye, along(point, self.ahead, 1.0)))

    def distance_along(self, start: Vec, way: Vec, pixel: Pixel) -> float:
        """To the point of a line that is seen nearest to a pixel."""
        eye, sight = self.ray(pixel)
        return nearest_approach(start, way, eye, sight)[0] if abs(dot(way, sight)) < 1 - 1e-9 else 0.0

    def shown_part(self, start: Vec, end: Vec) -> tuple[Vec, Vec] | None:
        """Of a straight, what lies before the camera."""
        near, far = sorted((start, end), key=self._depth)
        if self._is_flat or self._depth(near) >= NEAREST:
            return start, end
        if self._depth(far) <= NEAREST:
            return None
        return along(near, sub(far, near), (NEAREST - self._depth(near)) / dot(sub(far, near), self.ahead)), far

    def _depth(self, point: Vec) -> float:
        return dot(sub(point, self._eye), self.ahead)
