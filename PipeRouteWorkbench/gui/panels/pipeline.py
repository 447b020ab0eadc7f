"""New pipeline, and changing its spec, size, nozzles, valves and waypoints later."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from FreeCAD import Vector

from ...cad.kinds import NOZZLE, Document, DocumentObject
from ...cad.objects.line import nozzles_of
from ...cad.objects.nozzle import section_of
from ...cad.operations.make_pipeline import check_free
from ...cad.operations.valves import valves
from ...model.connection import Section
from ...model.errors import InputError
from ...model.job import Pipeline, Valve, diameters_of, grade_among
from ...model.rules import Rules
from ...model.vectors import Vec, vec
from .. import macro, overlay, selection
from ..connection_texts import section_text
from ..messages import explained
from ..qt import QtWidgets, translate
from ..quantities import PointBoxes, length_text
from ..widgets.basics import Fold, Table, button, note, row
from .base import Editor
from .line_fields import LineFields, suggestion_for
from .valve import valve_cells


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
        self.line, self.hints = LineFields(doc, pipeline, self.opened), note()
        self.line.add_to(self.rows)
        for suggested in filter(None, [None if pipeline else suggestion_for(self.nozzles)]):
            self.line.spec.choose(suggested.name)
        self._line_before = self.line.given()
        self.rows.addRow(self.hints)
        self.rows.addRow(self.table)
        remove = button(translate("PipeRoute", "Remove"), lambda: self._remove(self.table, self.nozzles))
        self.rows.addRow(row(button(translate("PipeRoute", "Add selected"), self._add_nozzles), remove))
        self._add_valves()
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
        if not self.is_open:
            return
        sections = list(map(section_of, self.nozzles))
        hints: list[str] = []
        self.complain("")
        with explained(self.complain):
            sections, hints = self._as_specified()
        self.hints.setText("\n".join(hints))
        self.hints.setVisible(bool(hints))
        self.valve_table.fill([valve_cells(self._valves[index]) for index in self.kept_valves])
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
        is_changed = self.line.given() != self._line_before or self.line.spec.has_browsed
        if self.pipeline is None or is_changed:
            self._as_specified()
        if self.pipeline is None:
            selection.select(
                [
                    macro.call(
                        "make_pipeline",
                        self.nozzles,
                        label=label or None,
                        waypoints=self.waypoints,
                        **self.line.given(),
                    )
                ]
            )
        elif len(self.nozzles) < 2:
            raise InputError(translate("PipeRoute", "A pipeline needs at least two nozzles."))
        else:
            for index in sorted(set(range(len(self._valves))).difference(self.kept_valves), reverse=True):
                macro.call("remove_valve", self.pipeline, index)
            if is_changed:
                macro.call("set_line", self.pipeline, **self.line.given())
            points = [Vector(point) for point in self.waypoints]
            macro.set_properties(
                self.pipeline, Label=label or self.pipeline.Label, Nozzles=self.nozzles, Waypoints=points
            )

    def _add_valves(self) -> None:
        """The rows that list them, if it has any."""
        self._valves: tuple[Valve, ...] = ()
        with suppress(InputError):  # routing says what is wrong with them
            self._valves = valves(self.pipeline) if self.pipeline else ()
        self.kept_valves = list(range(len(self._valves)))
        self.valve_table = Table([translate("PipeRoute", "Valve"), translate("PipeRoute", "Place")])
        if self._valves:
            self.rows.addRow(self.valve_table)
            text = translate("PipeRoute", "Remove valve")
            self.rows.addRow(button(text, lambda: self._remove(self.valve_table, self.kept_valves)))

    def _as_specified(self) -> tuple[list[Section], list[str]]:
        """The pipe at each nozzle, and what the designer should know of its flanges."""
        spec, given, name = self.line.chosen_spec(), self.line.given(), self.name.text().strip() or self.title
        nozzles, section = nozzles_of(name, self.nozzles, spec, given.get("size", ""), given.get("schedule", ""))
        if nozzles[1:]:
            Pipeline(name, nozzles, Rules(spec=spec), section=section)  # refuses what the spec lacks
        suggested = None if spec else suggestion_for(self.nozzles)
        hints = [translate("PipeRoute", "Its flanges match {}.").format(suggested.title)] if suggested else []
        return [(own.od, own.wall) for own in nozzles], hints + [
            f"{own.name}: {own.note}" for own in nozzles if own.note
        ]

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

    def _remove(self, table: Table, items: list[Any]) -> None:
        chosen = table.chosen()
        if chosen is not None:
            del items[chosen]
            self.opened()
