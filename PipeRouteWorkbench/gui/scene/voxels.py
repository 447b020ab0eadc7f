"""Show voxels: the boxes that the router sees, until they are switched off or the model changes."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD
import FreeCADGui
import numpy as np

from ...cad.kinds import Document
from ...cad.operations.snapshot import take_snapshot
from ...model.job import Job
from ..background.engine_start import when_warm
from ..background.slices import ALONE, Slices, Steps
from ..background.snapshots import reading
from ..background.worker import Task
from ..messages import tell, text_of
from ..observing import stop_observing
from ..qt import translate
from . import overlay

BOXES_AT_ONCE = 1000
MESSAGE_TIME = 8000  # ms

shown: dict[str, _Voxels] = {}  # by document


def toggle(doc: Document) -> None:
    if doc.Name in shown:
        shown[doc.Name].hide()
    else:
        shown[doc.Name] = _Voxels(doc)


class _Voxels:
    """It reads the model in slices, subdivides it in a thread, and draws the boxes in slices."""

    def __init__(self, doc: Document) -> None:
        self._doc, self._name, self._overlay = doc, doc.Name, overlay.Overlay(doc)
        self._work: Slices | Task | None = None
        self._has_read = False
        FreeCAD.addDocumentObserver(self)
        _say(translate("PipeRoute", "Voxelizing…"))
        when_warm(lambda error: self._go_on(error) and self._in_slices(self._read(), self._subdivide))

    def hide(self) -> None:
        if shown.get(self._name) is self:
            del shown[self._name]
            self._overlay.remove()
            stop_observing(self)
            if self._work:
                self._work.abandon()

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name == self._name:
            self.hide()

    def slotRecomputedDocument(self, doc: Document) -> None:
        if self._has_read:  # reading it may recompute it
            self.slotDeletedDocument(doc)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def _go_on(self, error: Exception | None) -> bool:
        if error:
            self.hide()
            tell(text_of(error))
        return shown.get(self._name) is self

    def _in_slices(self, steps: Steps, then: Callable[[Any], object]) -> Slices:
        self._work = Slices(self._doc, steps, lambda _: None, lambda found, error: self._go_on(error) and then(found))
        return self._work

    def _read(self) -> Steps:
        yield from reading(self._doc)
        job, self._has_read = take_snapshot(self._doc).job, True
        return job

    def _subdivide(self, job: Job) -> None:
        self._work = Task(
            lambda _progress, _cancel: _boxes_of(job),
            lambda _progress: None,
            lambda boxes, error: self._go_on(error) and self._in_slices(self._draw(boxes), _say),
        )

    def _draw(self, boxes: Any) -> Steps:
        """The view gets them all at once, so that it is not drawn again for each slice."""
        nodes = []
        for first in range(0, len(boxes), BOXES_AT_ONCE):
            nodes.append(overlay.voxels(boxes[first : first + BOXES_AT_ONCE]))
            yield ALONE
        self._overlay.show("voxels", overlay.together(*nodes))
        return translate("PipeRoute", "Boxes: {}").format(len(boxes))


def _boxes_of(job: Job) -> Any:
    """A little larger, or flat boxes would flicker on the faces that they cover."""
    from ...engine.space.obstacles import ObstacleSet

    obstacles = ObstacleSet(job)
    boxes = np.vstack([np.empty((0, 6)), *(body.boxes for body in obstacles.bodies if not body.is_edge)])
    within = np.clip(boxes, np.tile(obstacles.space[:3], 2), np.tile(obstacles.space[3:], 2))
    return within + np.repeat([-1, 1], 3) * obstacles.cell / 50


def _say(text: str) -> None:
    FreeCADGui.getMainWindow().statusBar().showMessage(text, MESSAGE_TIME)
