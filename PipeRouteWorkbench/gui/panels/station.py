"""Make station: the valves round a control valve or a filter, and its bypass."""

from __future__ import annotations

from ...cad.kinds import DocumentObject
from ...cad.objects.item import pipeline_holding
from ...cad.operations.items import line_of
from ...cad.operations.stations import BLOCK_VALVES, BYPASS_VALVES
from ...model.components.kinds import IN_LINE_KINDS
from .. import macro
from ..qt import QtWidgets, translate
from ..scene.spotlight import outline_of
from ..widgets.basics import check_box
from .editor import Editor


class StationPanel(Editor):
    def __init__(self, item: DocumentObject) -> None:
        self.item, self.pipeline = item, pipeline_holding(item)
        super().__init__(item.Document, translate("PipeRoute", "Make station"), "Station", [item, self.pipeline])
        self.block, self.bypass, self.size = (QtWidgets.QComboBox() for _ in range(3))
        for box, kinds in ((self.block, BLOCK_VALVES), (self.bypass, BYPASS_VALVES)):
            box.addItem(translate("PipeRoute", "As usual"), "")
            for kind in kinds:
                box.addItem(translate("PipeRoute", IN_LINE_KINDS[kind].label), kind)
        line = line_of(self.pipeline)
        self.size.addItem(translate("PipeRoute", "As the item"), "")
        smaller = (size for size in (line.rules.spec.sizes if line.rules.spec else ()) if size.od <= line.largest_od)
        for name in reversed([size.name for size in smaller]):
            self.size.addItem(name, name)
        self.drain = check_box(translate("PipeRoute", "With a drain"), True)
        self.rows.addRow(translate("PipeRoute", "Block valves"), self.block)
        self.rows.addRow(translate("PipeRoute", "Bypass valve"), self.bypass)
        self.rows.addRow(translate("PipeRoute", "Bypass size"), self.size)
        self.rows.addRow(self.drain)

    def opened(self) -> None:
        self.highlight(outline_of(self.item))

    def apply(self) -> None:
        boxes = {"block": self.block, "bypass": self.bypass, "size": self.size}
        given = {key: box.currentData() for key, box in boxes.items() if box.currentData()}
        self._made = macro.call(
            "make_station", self.item, **given, **({} if self.drain.isChecked() else {"drain": False})
        )

    def due(self) -> list[DocumentObject]:
        return [self.pipeline, self._made.bypass]
