"""The part of the Pipeline panel in which waypoints are picked on faces, dragged and typed."""

from __future__ import annotations

from typing import Callable

import FreeCADGui

from ...cad.kinds import DocumentObject
from ...cad.objects.pipeline import runs_of
from ...cad.objects.space import up_of
from ...cad.shapes.object_paths import ObjectPath, split_element
from ...model.editing.skeleton import Skeleton
from ...model.pipeline import Pipeline
from ...model.vectors import Vec, along, vec
from ...model.waypoints import lifted
from .. import selection
from ..messages import explained
from ..mouse.cover import Sketch, Stroke
from ..mouse.dragging import Dragging
from ..mouse.grips import Grip, point_under, waypoint_grip
from ..mouse.lens import Lens, Pixel
from ..mouse.surfaces import normal_at
from ..panels.base import Panel
from ..qt import QtCore, translate
from ..quantities import PointBoxes, length_text
from ..scene import overlay
from ..scene.spotlight import outline_round
from ..widgets.basics import Page, button, note, point_table, row

REACH = 100.0  # mm: how large a waypoint is highlighted


class WaypointFields:
    """`line` gives the pipeline as the panel has it."""

    def __init__(
        self, panel: Panel, pipeline: DocumentObject | None, points: list[Vec], line: Callable[[], Pipeline]
    ) -> None:
        self._panel, self._pipeline, self.points, self._line = panel, pipeline, points, line
        self.dragging: Dragging | None = None
        self._is_filling = False
        self.table, self.boxes = point_table(), PointBoxes(changed=self._typed)
        self.table.itemSelectionChanged.connect(self._show_chosen)
        panel.point_out(self.table, lambda index: outline_round(self.points[index], REACH))
        self.pick = button(translate("PipeRoute", "Pick on faces"), self._take_selected)
        self.pick.setCheckable(True)
        self.pick.setToolTip(translate("PipeRoute", "Each click on a face adds a waypoint, lifted clear of it"))
        self.page = Page(translate("PipeRoute", "Waypoints"))
        how = translate("PipeRoute", "The pipe passes them in order. Drag one in the view, or choose its row and type.")
        for widget in (note(how), self.pick, self.table):
            self.page.rows.addRow(widget)
        for axis, box in zip("XYZ", self.boxes.boxes):
            self.page.rows.addRow(axis, box.widget)
        add = button(translate("PipeRoute", "Add"), lambda: self._add(self.boxes.value()))
        earlier = button(translate("PipeRoute", "Earlier"), self._move_up)
        self.page.rows.addRow(row(add, earlier, button(translate("PipeRoute", "Delete"), self._delete)))

    def start(self) -> None:
        self.dragging = Dragging(self._panel.doc, self)
        FreeCADGui.Selection.addObserver(self, 0)

    def stop(self) -> None:
        if self.dragging:
            self.dragging.stop()
            FreeCADGui.Selection.removeObserver(self)

    def show(self, chosen: int | None = None) -> None:
        self.table.fill([list(map(length_text, point)) for point in self.points])
        if chosen is not None:
            self.table.selectRow(chosen)
        self._panel.highlight([])
        self._panel.overlay.show("waypoints", overlay.dots(self.points, overlay.PREVIEW))

    def addSelection(self, document: str, name: str, element: str, point: Vec) -> None:
        if self.pick.isChecked() and document == self._panel.doc.Name and any(point):
            self._add_lifted(name, element, vec(point))
            # So that the same face can be clicked again.
            QtCore.QTimer.singleShot(0, lambda: selection.select([]))

    def grip_at(self, lens: Lens, pixel: Pixel, is_pressed: bool) -> Grip | None:
        index = point_under(self.points, lens, pixel)
        if index is None or not is_pressed:
            return None if index is None else Grip((0, index), self.points[index], ())
        self.page.parent().turn_to(self.page)
        self.table.selectRow(index)
        self._held = index
        return waypoint_grip(self._line(), self.points, index, up_of(self._panel.doc))

    def dragged(self, way: Vec, distance: float) -> Sketch:
        at, line = along(self.points[self._held], way, distance), self._line()
        points = [*self.points[: self._held], at, *self.points[self._held + 1 :]]
        ends = [[nozzle.at] * (not nozzle.on) for nozzle in sorted(line.nozzles, key=lambda nozzle: -nozzle.od)]
        path = [*points, points[0]] if line.ring else [*ends[0], *points, *ends[1]]
        return Sketch([Stroke(path)], overlay.PREVIEW, spots=[at])

    def dropped(self, way: Vec, distance: float) -> None:
        self.points[self._held] = along(self.points[self._held], way, distance)
        self.show(self._held)

    def complain(self, text: str) -> None:
        self._panel.complain(text)

    def _take_selected(self) -> None:
        """A face may have been clicked before the button."""
        picked = [
            (item.ObjectName, *pick)
            for item in FreeCADGui.Selection.getSelectionEx(self._panel.doc.Name, 0)
            for pick in zip(item.SubElementNames, item.PickedPoints)
        ]
        for name, element, point in [pick for pick in picked if pick[2].Length and self.pick.isChecked()][-1:]:
            if selection.equipment():  # not the click that selected the pipe itself
                self._add_lifted(name, element, vec(point))
        selection.select([])

    def _add_lifted(self, name: str, element: str, point: Vec) -> None:
        with explained(self.complain):
            root = self._panel.doc.getObject(name)
            is_own = self._pipeline and ObjectPath(root, split_element(element)[0]).leaf is self._pipeline
            skeleton = Skeleton(runs_of(self._pipeline) if is_own else ())
            if key := skeleton.nearest_leg(point):  # on its own pipe, to be dragged from there
                self._add(skeleton.legs[key].nearest(point))
            else:
                self._add(lifted(self._line(), point, normal_at(root, element, point), up_of(self._panel.doc)))

    def _add(self, point: Vec) -> None:
        self.points.append(point)
        self.show(len(self.points) - 1 if self.pick.isChecked() else None)

    def _show_chosen(self) -> None:
        chosen = self.table.chosen()
        if chosen is not None and not self._is_filling:
            self._is_filling = True
            self.boxes.set(self.points[chosen])
            self._is_filling = False

    def _typed(self) -> None:
        chosen = self.table.chosen()
        if chosen is not None and not self._is_filling:
            self._is_filling, self.points[chosen] = True, self.boxes.value()
            self.show(chosen)
            self._is_filling = False

    def _move_up(self) -> None:
        if chosen := self.table.chosen():
            self.points.insert(chosen - 1, self.points.pop(chosen))
            self.show(chosen - 1)

    def _delete(self) -> None:
        chosen = self.table.chosen()
        if chosen is not None:
            del self.points[chosen]
            self.show()
