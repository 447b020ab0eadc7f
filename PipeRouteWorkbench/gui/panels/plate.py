"""Penetrable plate: new from the selection, or editing one."""

from __future__ import annotations

from typing import Sequence

from ...cad.kinds import PLATE, DocumentObject
from ...cad.objects.plate import plates_of
from ...cad.operations.plates import picked_plates
from ...model.components.hole import OPEN_PLATE, TIGHT
from ...model.vectors import vec
from .. import macro
from ..qt import QtWidgets, translate
from ..scene.spotlight import Outline
from ..widgets.basics import note, shortened
from .editor import Editor

EDGE_DEFLECTION = 5.0  # mm


class PlatePanel(Editor):
    def __init__(self, picks: Sequence[tuple[DocumentObject, str]], plate: DocumentObject | None = None) -> None:
        """A pick is an object, with the face of it that was clicked if there is one."""
        subjects = [plate] if plate else [obj for obj, _ in picks]
        super().__init__(subjects[0].Document, translate("PipeRoute", "Penetrable plate"), PLATE, subjects)
        self.picks, self.plate = picks, plate
        self._plates = plates_of(plate) if plate else [each for pick in picks for each in picked_plates(*pick)[1]]
        names = ", ".join(dict.fromkeys(shortened(each.placed.label) for each in self._plates))
        said = translate("PipeRoute", "Pipes may cross the highlighted plates: {}. Their shapes are not changed.")
        self.rows.addRow(note(said.format(names) if names else translate("PipeRoute", "Its plate is gone.")))
        self.kind = QtWidgets.QComboBox()
        self.kind.addItem(translate("PipeRoute", "Tight: a welded sleeve or bulkhead piece"), TIGHT)
        self.kind.addItem(translate("PipeRoute", "Open: a collar"), OPEN_PLATE)
        self.kind.setCurrentIndex(self.kind.findData(plate.Kind if plate else TIGHT))
        self.rows.addRow(translate("PipeRoute", "Kind"), self.kind)

    def opened(self) -> None:
        shapes = (each.shape.shape for each in self._plates if each.placed.shape is not None)
        edges = (edge for shape in shapes for edge in shape.Edges if not edge.Degenerated)
        outline: Outline = [list(map(vec, edge.discretize(Deflection=EDGE_DEFLECTION))) for edge in edges]
        self.highlight(outline)

    def apply(self) -> None:
        if self.plate:
            macro.set_properties(self.plate, Kind=self.kind.currentData())
        for obj, element in self.picks:
            macro.call("make_plate", obj, element, self.kind.currentData())
