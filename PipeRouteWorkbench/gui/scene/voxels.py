"""Show voxels: the boxes that the router sees, until they are switched off or the model changes."""

from __future__ import annotations

import FreeCAD
import FreeCADGui
import numpy as np

from ...cad.kinds import Document
from ...cad.operations.snapshot import take_snapshot
from ..background.engine_start import when_warm
from ..messages import explained
from ..qt import translate
from . import overlay

shown: dict[str, overlay.Overlay] = {}


class _Observer:
    def slotRecomputedDocument(self, doc: Document) -> None:
        hide(doc)

    slotDeletedDocument = slotUndoDocument = slotRedoDocument = slotRecomputedDocument


_observer = _Observer()


def toggle(doc: Document) -> None:
    if doc.Name in shown:
        hide(doc)
        return
    name = doc.Name
    FreeCADGui.getMainWindow().statusBar().showMessage(translate("PipeRoute", "Voxelizing…"))
    when_warm(lambda error: _show(name, error))


def hide(doc: Document) -> None:
    if doc.Name in shown:
        shown.pop(doc.Name).remove()


def _show(name: str, error: Exception | None) -> None:
    doc = FreeCAD.listDocuments().get(name)
    with explained():
        if error:
            raise error
        if doc is None or name in shown:
            return
        from ...engine.space.obstacles import ObstacleSet

        obstacles = ObstacleSet(take_snapshot(doc).job)
        boxes = np.vstack([np.empty((0, 6)), *(body.boxes for body in obstacles.bodies if not body.is_edge)])
        # A little larger, or flat boxes would flicker on the faces that they cover.
        boxes = (
            np.clip(boxes, np.tile(obstacles.space[:3], 2), np.tile(obstacles.space[3:], 2))
            + np.repeat([-1, 1], 3) * obstacles.cell / 50
        )
        shown[name] = overlay.Overlay(doc)
        shown[name].show("voxels", overlay.voxels(boxes))
        FreeCAD.removeDocumentObserver(_observer)
        FreeCAD.addDocumentObserver(_observer)
        FreeCADGui.getMainWindow().statusBar().showMessage(translate("PipeRoute", "Boxes: {}").format(len(boxes)), 8000)
