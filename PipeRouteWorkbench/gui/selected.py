"""Shows the selected pipes and items over everything else; and for a failed line, where it is blocked and why."""

from __future__ import annotations

from functools import lru_cache, partial
from typing import Any

import FreeCAD

from ..cad.kinds import ITEM, PIPELINE, Document, DocumentObject
from ..cad.objects.joining_end import is_joining
from ..cad.objects.pipeline import FAILED, outcome
from ..model.routing import Progress
from ..model.vectors import vec
from . import selection
from .background.follower import Follower
from .background.slices import Steps
from .editing import may_interrupt
from .fields.way_out import WayOut
from .messages import hide_mention, show_over_view
from .panels.base import Panel
from .panels.route import RoutePanel, take_way_out
from .qt import QtCore, QtWidgets, Widget
from .scene.blockage import blockage
from .scene.overlay import Overlay, cased, together
from .scene.spotlight import outline_of
from .widgets.basics import note
from .wording import in_users_words

CARD, CARD_WIDTH = "PipeRouteFailure", 400  # pixels
SELECTED = (1.0, 1.0, 1.0)  # no pipe is white
MOST_BLOCKAGES = 3  # each walks the whole model


class Selected:
    """It follows the document only while something of ours is selected."""

    def __init__(self) -> None:
        self.overlay: Overlay | None = None
        self._follower: Follower | None = None
        FreeCAD.addDocumentObserver(self)
        Panel.after_closing.append(self.slotActivateDocument)  # the Route panel shows failures itself

    def slotActivateDocument(self, _doc: Document | None = None) -> None:
        QtCore.QTimer.singleShot(0, self.refresh)

    def refresh(self) -> None:
        doc = FreeCAD.ActiveDocument
        if self._follower and self._follower.doc is doc:
            self._follower.again(0)
            return
        self._rest()
        if doc and (selection.of_kind(PIPELINE) or selection.of_kind(ITEM)):
            self.overlay, self._follower = Overlay(doc), Follower(doc, self._read, self._show, self._rest)

    def _read(self, doc: Document) -> Steps:
        lines, items = ([obj for obj in selection.of_kind(kind) if obj.Document is doc] for kind in (PIPELINE, ITEM))
        failed, outline, marks = [obj for obj in lines if obj.Status == FAILED], [], []
        for obj in (*lines, *items):
            outline += outline_of(obj)
            yield Progress("")
        for obj in () if isinstance(Panel.current, RoutePanel) else failed[:MOST_BLOCKAGES]:
            ends = [(vec(end.Position), end.OuterDiameter.Value) for end in obj.Nozzles if not is_joining(end)]
            marks += [blockage(doc, fault, ends) for fault in filter(None, [outcome(obj).fault])]
            yield Progress("")
        return outline, marks, failed[0] if marks and len(lines) == 1 else None

    def _show(self, found: Any) -> None:
        outline, marks, failed = found
        if not (outline and self.overlay):
            self._rest()
            return
        hide_mention(CARD)
        self.overlay.show("selected", together(cased(outline, SELECTED, 2.5), *marks))
        if failed and may_interrupt():
            show_over_view(_card(failed))

    def _rest(self) -> None:
        if self._follower and self.overlay:
            hide_mention(CARD)
            self._follower.stop()
            self.overlay.remove()
        self._follower = self.overlay = None


def _card(pipeline: DocumentObject) -> Widget:
    card, reason = QtWidgets.QFrame(), outcome(pipeline).reason
    way_out, layout = WayOut(partial(take_way_out, pipeline)), QtWidgets.QVBoxLayout(card)
    card.setObjectName(CARD)
    card.setStyleSheet(f"#{CARD} {{ background: #fffbe0; border: 2px solid #e0483c }} QLabel {{ color: black }}")
    layout.addWidget(note(f"{pipeline.Label}: {in_users_words(reason or '')}"))
    layout.addWidget(way_out)
    way_out.offer(reason)
    card.setFixedSize(CARD_WIDTH, layout.totalHeightForWidth(CARD_WIDTH))
    return card


@lru_cache(maxsize=None)
def selected() -> Selected:
    return Selected()
