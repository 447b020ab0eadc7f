"""New pipeline, and changing its spec, size, nozzles, items and waypoints later."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from FreeCAD import Vector

from ...cad.kinds import NOZZLE, Document, DocumentObject
from ...cad.objects.item import objects_in
from ...cad.objects.line import nozzles_of
from ...cad.objects.nozzle import section_of
from ...cad.objects.rules import rules_of
from ...cad.objects.space import space_rules
from ...cad.operations.items import line_of, remove_item
from ...cad.operations.make_pipeline import check_free
from ...cad.storage.filing import group_pipelines
from ...exchange.design_data import design_text
from ...model.catalogue.connection import Section
from ...model.errors import InputError
from ...model.items import Item
from ...model.pipeline import Pipeline, diameters_of, grade_among
from ...model.vectors import Vec, vec
from .. import macro, selection
from ..fields.connection_texts import section_text
from ..fields.design_fields import DesignFields
from ..fields.flow_fields import FlowFields
from ..fields.line_fields import LineFields, suggestion_for, system_names
from ..fields.waypoint_fields import WaypointFields
from ..messages import explained
from ..qt import QtWidgets, translate
from ..scene.spotlight import outline_of
from ..widgets.basics import Page, Table, Tabs, button, check_box, note, row, typed_or_chosen
from ..wording import in_users_words
from .editor import Editor
from .item import item_cells


class PipelinePanel(Editor):
    def __init__(self, doc: Document, pipeline: DocumentObject | None = None) -> None:
        title = translate("PipeRoute", "Pipeline") if pipeline else translate("PipeRoute", "New pipeline")
        self.pipeline = pipeline
        self.nozzles: list[DocumentObject] = pipeline.Nozzles if pipeline else selection.of_kind(NOZZLE)
        self.waypoints: list[Vec] = [vec(point) for point in pipeline.Waypoints] if pipeline else []
        super().__init__(doc, title, "Pipeline", [*self.nozzles, *filter(None, [pipeline])])
        self.name = QtWidgets.QLineEdit(pipeline.Label if pipeline else "")
        self.name.setPlaceholderText("" if pipeline else translate("PipeRoute", "The next line number"))
        self.table = Table(
            [translate("PipeRoute", "Nozzle"), translate("PipeRoute", "Size"), translate("PipeRoute", "Grade")], 0
        )
        self.grades = note(
            translate("PipeRoute", "Grade 1 is the largest size. Each smaller one branches off the one before it.")
        )
        page = Page(translate("PipeRoute", "Line"))
        page.rows.addRow(translate("PipeRoute", "Label"), self.name)
        self.system = typed_or_chosen(pipeline.System if pipeline else "", "", system_names(doc))
        page.rows.addRow(translate("PipeRoute", "System"), self.system)
        self.ring = check_box(translate("PipeRoute", "Ring main"), bool(pipeline and pipeline.Ring))
        self.ring.toggled.connect(lambda _checked: self.opened())
        self.line, self.hints = LineFields(doc, pipeline, self.opened), note()
        self.line.add_to(page.rows)
        for suggested in filter(None, [None if pipeline else suggestion_for(self.nozzles)]):
            self.line.spec.choose(suggested.name)
        self._line_before = self.line.given()
        page.rows.addRow(self.ring)
        page.rows.addRow(self.hints)
        page.rows.addRow(self.table)
        page.rows.addRow(self.grades)
        remove = button(translate("PipeRoute", "Remove"), lambda: self._remove(self.table, self.nozzles))
        page.rows.addRow(row(button(translate("PipeRoute", "Add selected"), self._add_nozzles), remove))
        self.items = self._items_page()
        self.flow = FlowFields(pipeline)
        self.flow.show_nozzles(self.nozzles)
        self.design = DesignFields(pipeline)
        self.way = WaypointFields(self, pipeline, self.waypoints, self._line)
        self.tabs = Tabs([page, *[self.items] * bool(self._items), self.way.page, self.flow, self.design])
        self.rows.addRow(self.tabs)
        self.point_out(self.table, lambda index: outline_of(self.nozzles[index]))
        self.point_out(self.item_table, lambda index: outline_of(self.kept_items[index]))

    def launch(self) -> None:
        super().launch()
        self.way.start()

    def closing(self) -> None:
        self.way.stop()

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
        self.item_table.fill([item_cells(self._items[item]) for item in self.kept_items])
        diameters = diameters_of(od for od, _ in sections)
        self.grades.setVisible(len(diameters) > 1)
        self.table.fill(
            [
                [n.Label, section_text(*section), str(grade_among(diameters, section[0]) + 1)]
                for n, section in zip(self.nozzles, sections)
            ]
        )
        self.flow.show_nozzles(self.nozzles)
        self.way.show()

    def apply(self) -> None:
        label = self.name.text().strip()
        is_changed = self.line.given() != self._line_before or self.line.spec.has_browsed
        if self.pipeline is None or is_changed:
            self._as_specified()
        system, is_ring = self.system.currentText().strip(), self.ring.isChecked()
        if len(self.nozzles) < 2 - is_ring:
            raise InputError(translate("PipeRoute", "A pipeline needs at least two nozzles, and a ring needs one."))
        design = {name: design_text(name, text) for name, text in self.design.edited().items()}
        fluid, duties = self.flow.edited_fluid(), {nozzle: self.flow.edited_duty(nozzle) for nozzle in self.nozzles}
        for nozzle in (nozzle for nozzle, duty in duties.items() if duty):
            macro.call("set_duty", nozzle, **duties[nozzle])
        if self.pipeline is None:
            more = {"ring": is_ring, "system": system, "design": design, **(fluid or {})}
            selection.select(
                [
                    macro.new_pipeline(
                        self.nozzles,
                        label=label or None,
                        waypoints=self.waypoints,
                        **self.line.given(),
                        **{key: value for key, value in more.items() if value},
                    )
                ]
            )
            group_pipelines(self.doc)
        else:
            for item in (item for item in self._items if item not in self.kept_items):
                macro.echo("remove_item", item)
                remove_item(item)
            if is_changed:
                macro.call("set_line", self.pipeline, **self.line.given())
            steered = list(map(vec, self.pipeline.Waypoints)), self.pipeline.Ring
            self.keeps_routes = steered == (self.waypoints, is_ring)
            points = [Vector(point) for point in self.waypoints]
            macro.set_properties(
                self.pipeline, Label=label or self.pipeline.Label, Nozzles=self.nozzles, Waypoints=points, Ring=is_ring
            )
            if fluid:
                macro.call("set_fluid", self.pipeline, **fluid)
            if design:
                macro.call("set_design", self.pipeline, **design)
            if system != self.pipeline.System:
                macro.call("set_system", self.pipeline, system)

    def _items_page(self) -> Page:
        self._items: dict[DocumentObject, Item] = {}
        with suppress(InputError):  # routing says what is wrong with them
            self._items = dict(zip(objects_in(self.pipeline), line_of(self.pipeline).in_line)) if self.pipeline else {}
        self.kept_items = list(self._items)
        self.item_table = Table([translate("PipeRoute", "Item"), translate("PipeRoute", "Place")])
        page, text = Page(translate("PipeRoute", "Items")), translate("PipeRoute", "Remove item")
        page.rows.addRow(self.item_table)
        page.rows.addRow(button(text, lambda: self._remove(self.item_table, self.kept_items)))
        return page

    def _line(self) -> Pipeline:
        """As the panel has it. It refuses what the spec lacks."""
        spec, given, name = self.line.chosen_spec(), self.line.given(), self.name.text().strip() or self.title
        nozzles, section = nozzles_of(
            name, self.nozzles, spec, given.get("size", ""), given.get("schedule", ""), (), self.ring.isChecked()
        )
        rules = rules_of(self.pipeline, space_rules(self.doc)).overridden(spec=spec)
        return Pipeline(name, nozzles, rules, section=section, ring=self.ring.isChecked())

    def _as_specified(self) -> tuple[list[Section], list[str]]:
        """The pipe at each nozzle, and what the designer should know of its flanges."""
        if not self.nozzles[1:]:
            return list(map(section_of, self.nozzles)), []
        spec, nozzles = self.line.chosen_spec(), self._line().nozzles
        suggested = None if spec else suggestion_for(self.nozzles)
        hints = [translate("PipeRoute", "Its flanges match {}.").format(suggested.title)] if suggested else []
        return [(nozzle.od, nozzle.wall) for nozzle in nozzles], hints + [
            f"{nozzle.name}: {in_users_words(nozzle.note)}" for nozzle in nozzles if nozzle.note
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

    def _remove(self, table: Table, items: list[Any]) -> None:
        chosen = table.chosen()
        if chosen is not None:
            del items[chosen]
            self.opened()
