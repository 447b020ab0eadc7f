"""Add nozzle, on the side of existing pipe."""

from __future__ import annotations

from ...cad.anchors.pipe_sides import PipeSide
from ...cad.kinds import DocumentObject
from .. import macro, selection
from ..fields.connection_texts import part_text
from ..messages import explained
from ..qt import QtWidgets, translate
from ..quantities import length_text
from ..scene import overlay
from ..widgets.basics import note
from ..widgets.size_chooser import SizeChooser
from .editor import Editor


class OletPanel(Editor):
    def __init__(self, face: tuple[DocumentObject, str], side: PipeSide) -> None:
        super().__init__(face[0].Document, translate("PipeRoute", "Add olet"), "Nozzle", [face[0]])
        self.face, self.side = face, side
        self.name, self.size = QtWidgets.QLineEdit(), SizeChooser(None, self.opened)
        text = translate("PipeRoute", "{part} is taken for existing pipe with a diameter of {od}.")
        self.rows.addRow(note(text.format(part=part_text(*face), od=length_text(side.run_od))))
        self.rows.addRow(translate("PipeRoute", "Label"), self.name)
        self.rows.addRow(translate("PipeRoute", "Size"), self.size)

    def opened(self) -> None:
        if self.is_open:
            self.complain("")
            with explained(self.complain):
                arrows = [
                    (self.side.at, self.side.outward, section[0]) for section in filter(None, [self.size.section()])
                ]
                self.overlay.show("arrows", overlay.arrows(arrows))

    def apply(self) -> None:
        label = {"label": self.name.text().strip()} if self.name.text().strip() else {}
        selection.select([macro.call("make_nozzle", *self.face, at=self.side.at, **self.size.choice(), **label)])
