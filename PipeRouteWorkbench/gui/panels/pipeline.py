"""New pipeline, and changing its nozzles and waypoints later."""

from __future__ import annotations

from FreeCAD import Vector

from ...cad.kinds import NOZZLE, Document, DocumentObject
from ...cad.operations.make_pipeline import check_free
from ...model.errors import InputError
from ...model.job import diameters_of, grade_among
from ...model.vectors import Vec, vec
from .. import macro, overlay, selection
from ..connection_texts import section_text
from ..messages import explained
from ..qt import QtWidgets, translate
from ..quantities import PointBoxes, length_text
from ..widgets.basics import Fold, Table, button, row
from .base import Editor


class PipelinePanel(Editor):
    def __init__(self, doc: Document, pipeline: DocumentObject | None = None) -> None:
        title = translate("PipeRoute", "Pipeline") if pipeline else translate("PipeRoute", "New pipeline")
        self.pipeline = pipeline
        self.nozzles: list[DocumentObject] = pipeline.Nozzles if pipeline else selection.of_kind(NOZZLE)
        self.waypoints: list[Vec] = [vec(point) for point in pipeline.Waypoints] if pipeline else []
        super().__init__(doc, title, "Pipeline", [*self.nozzles, *filter(None, [pipeline])])
        self.name = QtWidgets.QLineEdit(pipeline.Label if pipeline else "")
        self.table = Table(
            [translate("PipeRoute", "Nozzle"), translate("PipeRoute", "Size"), translate("PipeRoute", "Grade")], 0
        )
        self.points, self.point = Table(["X", "Y", "Z"]), PointBoxes()
        self.points.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self.rows.addRow(translate("PipeRoute", "Label"), self.name)
        self.rows.addRow(self.table)
        remove = button(translate("PipeRoute", "Remove"), lambda: self._remove(self.table, self.nozzles))
        self.rows.addRow(row(button(translate("PipeRoute", "Add selected"), self._add_nozzles), remove))
        self.fold = Fold(translate("PipeRoute", "Waypoints"))
        self.fold.toggle.setChecked(bool(self.waypoints))
        self.fold.rows.addRow(self.points)
        for axis, box in zip("XYZ", self.point.boxes):
            self.fold.rows.addRow(axis, box.widget)
        add, picked = (
            button(translate("PipeRoute", "Add"), self._add_point),
            button(translate("PipeRoute", "Picked"), self._take_point),
        )
        picked.setToolTip(translate("PipeRoute", "Take the coordinates of the point last clicked in the 3D view"))
        self.fold.rows.addRow(
            row(
                picked, add, button(translate("PipeRoute", "Delete"), lambda: self._remove(self.points, self.waypoints))
            )
        )
        self.rows.addRow(self.fold)

    def opened(self) -> None:
        sections = [(nozzle.OuterDiameter.Value, nozzle.Wall.Value) for nozzle in self.nozzles]
        diameters = diameters_of(od for od, _ in sections)
        self.table.fill(
            [
                [n.Label, section_text(*own), str(grade_among(diameters, own[0]) + 1)]
                for n, own in zip(self.nozzles, sections)
            ]
        )
        self.points.fill([[length_text(value) for value in point] for point in self.waypoints])
        self.overlay.show(
            "waypoints", overlay.arrows([(point, None, max(diameters, default=50.0)) for point in self.waypoints])
        )

    def apply(self) -> None:
        label = self.name.text().strip()
        if self.pipeline is None:
            selection.select([macro.call("make_pipeline", self.nozzles, label=label or None, waypoints=self.waypoints)])
        elif len(self.nozzles) < 2:
            raise InputError(translate("PipeRoute", "A pipeline needs at least two nozzles."))
        else:
            points = [Vector(point) for point in self.waypoints]
            macro.set_properties(
                self.pipeline, Label=label or self.pipeline.Label, Nozzles=self.nozzles, Waypoints=points
            )

    def _add_nozzles(self) -> None:
        self.complain("")
        with explained(self.complain):
            added = [nozzle for nozzle in selection.of_kind(NOZZLE) if nozzle not in self.nozzles]
            if not added:
                raise InputError(translate("PipeRoute", "Select other nozzles first, in the 3D view or the tree."))
            check_free(added, [self.pipeline])
            self.nozzles += added
            self.opened()

    def _take_point(self) -> None:
        for point in selection.points()[-1:]:
            self.point.set(point)

    def _add_point(self) -> None:
        self.waypoints.append(self.point.value())
        self.opened()

    def _remove(self, table: Table, items: list[DocumentObject]) -> None:
        chosen = table.chosen()
        if chosen is not None:
            del items[chosen]
            self.opened()
