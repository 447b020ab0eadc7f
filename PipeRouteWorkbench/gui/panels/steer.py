"""Move legs: a pipeline's straights are dragged in the 3D view, or moved by a typed distance. And its pins."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from FreeCAD import Vector

from ...cad.kinds import PIPELINE, Document, DocumentObject, objects_of
from ...cad.objects.item import objects_in
from ...cad.objects.pipeline import pipeline_of, runs_of
from ...cad.objects.space import space_rules, up_of
from ...cad.operations.routing import assessment
from ...cad.operations.snapshot import Snapshot, take_snapshot
from ...cad.operations.steering import line_in
from ...engine.runtime.progress import Monitor
from ...model.analysis.item_places import built_items
from ...model.editing.skeleton import Key, Skeleton
from ...model.network.layout import lay_out
from ...model.pipeline import Pipeline
from ...model.routing import Route
from ...model.tolerances import SAME
from ...model.vectors import ZERO, Vec, add, cross, scale, sub
from .. import macro, selection
from ..background.slices import Steps
from ..background.snapshots import reading
from ..fields.move_fields import MoveFields
from ..fields.pin_fields import PinFields
from ..messages import explained
from ..mouse.cover import Sketch
from ..mouse.dragging import Dragging
from ..mouse.grips import Grip, leg_grip, leg_under
from ..mouse.item_slide import Slide
from ..mouse.leg_preview import Preview, preview_of
from ..mouse.lens import Lens, Pixel
from ..qt import QtCore, translate
from ..scene import overlay
from ..widgets.basics import button, note
from ..wording import in_users_words
from .running import RunningPanel


class SteerPanel(RunningPanel):
    """Each move is built at once. Its distance stays in the box, and another one typed there corrects it."""

    def __init__(self, pipeline: DocumentObject, leg: tuple[Key, Vec] | None = None) -> None:
        title = translate("PipeRoute", "Move legs of {}").format(pipeline.Label)
        super().__init__(pipeline.Document, title, "Steer", "", [pipeline])
        self.pipeline, self._first_leg, self.line = pipeline, leg, self._line_now(pipeline)
        self.grip: Grip | None = None
        self.umpire: Any = None
        self._sliding: tuple[DocumentObject, Slide] | None = None
        self._done = ZERO  # of the move in the fields
        self._is_moving = self._is_due = self._is_typed = False
        how = translate(
            "PipeRoute",
            "Drag any straight sideways. It snaps to the heights of other pipes, unless Shift is held. "
            "Type a distance and press Enter, while you drag or afterwards.",
        )
        self.rows.addRow(note(how))
        self.fields = MoveFields(self.rows, self._edited, self._entered, self._escaped)
        self.move_button = button(translate("PipeRoute", "Move"), self._entered)
        for widget in (self.move_button, self.problem, self.status, self.bar):
            self.rows.addRow(widget)
        self.pins = PinFields(self, pipeline, self._refresh)

    def launch(self) -> None:
        super().launch()
        self.dragging = Dragging(self.doc, self)
        selection.select([])
        self._hold(self._first_leg)

    def opened(self) -> None:
        self.umpire = None
        self.begin()
        self.in_slices(self._read(), self._prepare)
        self._refresh()

    def rest(self, status: str) -> None:
        super().rest(status)
        self.status.setVisible(bool(status))
        self._refresh()

    def closing(self) -> None:
        self.dragging.stop()
        super().closing()

    def grip_at(self, lens: Lens, pixel: Pixel, is_pressed: bool) -> Grip | None:
        under = ((obj, slide) for obj, slide in self._slides if slide.is_under(lens, pixel))
        found = next(under, None)
        self._sliding = found if is_pressed else self._sliding
        if found:
            return found[1].grip
        leg = leg_under(self.line.runs, lens, pixel)
        if leg and is_pressed:
            self._hold(leg)
            return self.grip
        return Grip(*leg, ()) if leg else None

    def dragged(self, way: Vec, distance: float) -> Sketch:
        if self._sliding:
            return self._sliding[1].sketch(way, distance)
        if not self._is_typed:
            self.fields.follow(way, distance)
        return self._preview(scale(way, distance)).sketch

    def dropped(self, way: Vec, distance: float) -> None:
        if self._sliding and distance:
            macro.call("set_item", self._sliding[0], at=self._sliding[1].place(way, distance))
        elif not self._sliding:
            self.fields.show(way, distance)
            self._move()

    def slotUndoDocument(self, doc: Document) -> None:
        if self.is_open and doc == self.doc and not self._is_moving:
            QtCore.QTimer.singleShot(0, self._start_afresh)

    slotRedoDocument = slotRecomputedDocument = slotUndoDocument

    @property
    def _slides(self) -> list[tuple[DocumentObject, Slide]]:
        """The items that are dragged along their pipe, and do not move its leg."""
        objects = objects_in(self.pipeline)
        built = (
            built_items(self.line, lay_out(self.line.runs).network) if len(objects) == len(self.line.in_line) else {}
        )
        return [(objects[number], Slide(body)) for number, (_, body) in built.items() if not body.corners]

    def _start_afresh(self) -> None:
        with explained(self.complain):
            if self.is_open:
                self.dragging.finish(is_cancelled=True)
                self.line = self._line_now(self.pipeline, self.line)
                self._hold(None)
            if self.is_open and not self.task:
                self.opened()

    def _read(self) -> Steps:
        yield from reading(self.doc)
        return take_snapshot(self.doc)

    def _prepare(self, snapshot: Snapshot) -> None:
        line = line_in(snapshot, self.pipeline)

        def work(progress: Any, cancel: Any) -> Any:
            umpire = assessment(Monitor(progress, cancel.is_set)).Umpire(snapshot.job)
            if line.runs:
                umpire.first_fault(line)  # the first verdict takes longest
            return umpire

        def ready(umpire: Any) -> None:
            self.umpire, self.line = umpire, self._line_now(self.pipeline, line)
            self.rest("")
            if self._is_due:
                self._move()

        self.in_thread(work, ready)

    @staticmethod
    def _line_now(obj: DocumentObject, known: Pipeline | None = None) -> Pipeline:
        line = pipeline_of(obj, known.name if known else obj.Label, space_rules(obj.Document))
        return replace(line, separation=known.separation) if known else line

    def _hold(self, leg: tuple[Key, Vec] | None) -> None:
        self.grip, self._done, self._is_due, self._is_typed = leg and self._grip(*leg), ZERO, False, False
        self.fields.offer(self.grip)
        self.complain("")
        self._refresh()

    def _grip(self, key: Key, point: Vec) -> Grip:
        others = {obj.Label: runs_of(obj) for obj in objects_of(self.doc, PIPELINE) if obj is not self.pipeline}
        return leg_grip(self.line.runs, key, point, others, up_of(self.doc))

    def _remaining(self) -> Vec:
        way = self.fields.way()
        if math.hypot(*cross(self._done, way)) > SAME:  # another direction begins another move
            self._done = ZERO
        return sub(scale(way, self.fields.distance.value()), self._done)

    def _preview(self, by: Vec) -> Preview:
        assert self.grip
        return preview_of(self.line, self.grip.key, by, up_of(self.doc), self.umpire)

    def _edited(self) -> None:
        with explained(self.complain):
            if self.is_open and self.dragging.cover:
                self._is_typed = True
                self.dragging.typed(self.fields.distance.value())
            elif self.is_open and self.grip:
                self._show(self._preview(self._remaining()))

    def _entered(self) -> None:
        if self.dragging.cover:
            self.dragging.finish()
        else:
            self._move()

    def _escaped(self) -> bool:
        was_dragging = self.dragging.cover is not None
        self.dragging.finish(is_cancelled=True)
        return was_dragging

    def _move(self) -> None:
        self._is_due, grip = bool(self.task), self.grip
        if grip is None:
            return
        with explained(self.complain):
            by = self._remaining()
            preview = self._preview(by)
            self._show(preview)
            if not (self.task or preview.problem) and math.hypot(*by) >= SAME:
                self._build(grip, by)

    def _build(self, grip: Grip, by: Vec) -> None:
        leg, self._is_moving = Skeleton(self.line.runs).legs[grip.key], True
        try:
            result = macro.call("move_leg", self.pipeline, *grip.key, Vector(by))
        finally:
            self._is_moving = False
        self.line, self._done = self._line_now(self.pipeline, self.line), add(self._done, by)
        point = add(grip.point, by)
        key = Skeleton(self.line.runs).nearest_leg(point, leg.heading)
        self.grip = key and grip._replace(key=key, point=point)
        self.status.setText("\n".join(map(in_users_words, result.notes)))
        self.status.setVisible(bool(result.notes))
        self._refresh()

    def _show(self, preview: Preview) -> None:
        colour, size = preview.sketch.colour, 2 * self.line.diameters[0]
        is_changed = preview.pipeline is not self.line
        self.complain(preview.problem)
        self.overlay.show("move", overlay.route_lines(Route(preview.pipeline.runs), colour) if is_changed else None)
        self.overlay.show("clash", overlay.marker(preview.at, size) if preview.at else None)

    def _refresh(self) -> None:
        self.line = self._line_now(self.pipeline, self.line)
        held = self.grip and Skeleton(self.line.runs).legs.get(self.grip.key)
        self.overlay.clear()
        self.overlay.show("route", overlay.lines([run.points for run in self.line.runs], overlay.HIGHLIGHT, 1.5))
        self.overlay.show("held", overlay.lines([(held.start, held.end)], overlay.HIGHLIGHT, 5) if held else None)
        self.move_button.setEnabled(self.grip is not None)
        self.pins.show()
