"""Add nozzle and Add stub: which panel a selection asks for."""

from __future__ import annotations

from typing import Callable

from ...cad.anchors.pipe_sides import PipeSide
from ...cad.anchors.stub_places import has_centre
from ...cad.kinds import STUB, DocumentObject, document, stored_kind
from ...model.errors import InputError
from .. import selection
from ..messages import explained
from ..panels.nozzle import NewNozzlePanel
from ..panels.olet import OletPanel
from ..panels.stub import NewStubPanel, StubPanel
from ..panels.tee import TeePanel
from ..qt import QtCore, translate
from ..widgets.basics import button


def add_nozzle() -> None:
    """On faces; as a stub or an olet where the click was; or, with only a pipeline selected, as a tee on that."""
    places, faces = selection.stub_places(), selection.only_faces()
    if not places:
        _add_nozzle_to(faces, selection.pipe_sides())
    elif set(faces) - {place[:2] for place in places}:
        raise InputError(translate("PipeRoute", "Add new stubs by themselves. Deselect the flanges and pipe ends."))
    else:
        NewStubPanel(places, _instead_of_stubs(faces)).launch()


def add_stub() -> None:
    """With one stub selected, that stub is edited."""
    chosen = selection.of_kind(None)
    if len(chosen) == 1 and stored_kind(chosen[0]) == STUB:
        StubPanel(chosen[0]).launch()
    else:
        NewStubPanel(selection.clicks()).launch()


def _add_nozzle_to(faces: list[tuple[DocumentObject, str]], sides: dict[tuple[DocumentObject, str], PipeSide]) -> None:
    if sides and faces[1:]:
        raise InputError(translate("PipeRoute", "Add an olet by itself. Select only the side of the existing pipe."))
    panel = OletPanel(*dict(sides).popitem()) if sides else NewNozzlePanel(faces) if faces else TeePanel(document())
    if faces and len(clicks := selection.clicks()) == len(faces):
        text = translate("PipeRoute", "A new stub where I clicked")
        panel.rows.addRow(button(text, _explained(lambda: NewStubPanel(clicks).launch())))
    panel.launch()


def _instead_of_stubs(faces: list[tuple[DocumentObject, str]]) -> tuple[str, Callable[[], None]] | None:
    sides = selection.pipe_sides()
    if not (faces and (sides or all(map(has_centre, faces)))):
        return None
    text = (
        translate("PipeRoute", "An olet on existing pipe") if sides else translate("PipeRoute", "At the face's centre")
    )
    return text, _explained(lambda: _add_nozzle_to(faces, sides))


def _explained(action: Callable[[], None]) -> Callable[[], None]:
    def run() -> None:
        with explained():
            action()

    return lambda: QtCore.QTimer.singleShot(0, run)  # its button is about to be deleted
