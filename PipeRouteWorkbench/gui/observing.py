"""Taking an observer off FreeCAD's documents."""

from __future__ import annotations

import FreeCAD

from .qt import QtCore


def stop_observing(observer: object) -> None:
    """A moment later, for FreeCAD may be calling this very observer."""
    QtCore.QTimer.singleShot(0, lambda: FreeCAD.removeDocumentObserver(observer))
