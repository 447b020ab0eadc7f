"""The part of the Rules panel that lists what a pipeline keeps away from."""

from __future__ import annotations

from ...cad.kinds import DocumentObject
from ...cad.objects.separation import separations
from .. import macro, selection
from ..panels.base import Panel
from ..qt import translate
from ..quantities import LengthBox, length_text
from ..scene.spotlight import outline_of
from ..widgets.basics import Fold, Table, button, row

USUAL_GAP = 500.0  # mm


class SeparationFields:
    def __init__(self, pipeline: DocumentObject, panel: Panel) -> None:
        fold = Fold(translate("PipeRoute", "Separation"))
        rows = fold.rows
        self._pipeline, self._gaps = pipeline, separations(pipeline)
        self.table, self.gap = (
            Table([translate("PipeRoute", "Keeps away from"), translate("PipeRoute", "Gap")], 0),
            LengthBox(USUAL_GAP),
        )
        add = button(translate("PipeRoute", "Add selected"), self._add)
        add.setToolTip(translate("PipeRoute", "Keep this gap from the selected equipment and pipelines"))
        rows.addRow(translate("PipeRoute", "Gap"), self.gap.widget)
        rows.addRow(row(add, button(translate("PipeRoute", "Remove"), self._remove)))
        rows.addRow(self.table)
        fold.toggle.setChecked(bool(self._gaps))
        panel.rows.addRow(fold)
        panel.point_out(self.table, lambda index: outline_of(list(self._gaps)[index]))
        self._show()

    def apply(self) -> None:
        old = separations(self._pipeline)
        for other in (other for other in {**old, **self._gaps} if old.get(other) != self._gaps.get(other)):
            macro.call("set_separation", self._pipeline, other, self._gaps.get(other))

    def _add(self) -> None:
        others = (other for other in selection.equipment() + selection.pipelines() if other is not self._pipeline)
        self._gaps.update(dict.fromkeys(others, self.gap.value()))
        self._show()

    def _remove(self) -> None:
        chosen = self.table.chosen()
        if chosen is not None:
            del self._gaps[list(self._gaps)[chosen]]
            self._show()

    def _show(self) -> None:
        self.table.fill([[obj.Label, length_text(gap)] for obj, gap in self._gaps.items()])
        self.table.setHidden(not self._gaps)
