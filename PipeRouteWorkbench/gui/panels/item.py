"""Add item, and changing an item later. The view shows its body and its flow before OK."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...cad.kinds import NOZZLE, DocumentObject, listed
from ...cad.objects.carried_spec import found_for
from ...cad.objects.pipeline import pipeline_of
from ...cad.objects.rules import rules_of
from ...cad.objects.space import space_of, space_rules
from ...cad.operations.items import bodies_in, edited, line_of, request_of
from ...model.analysis.flow_direction import sources_of
from ...model.components.in_line import InLine
from ...model.errors import InputError
from ...model.items import Item
from ...model.pipeline import Pipeline
from ...model.vectors import Vec, vec
from .. import macro, selection
from ..background.slices import FIRST_WAIT
from ..fields.item_fields import ItemFields
from ..fields.line_fields import spec_chooser, suggestion_for
from ..messages import explained
from ..mouse.cover import Sketch
from ..mouse.dragging import Dragging
from ..mouse.grips import Grip
from ..mouse.item_slide import Slide
from ..mouse.lens import Lens, Pixel
from ..qt import QtCore, QtWidgets, translate
from ..quantities import length_text
from ..scene import overlay
from ..scene.item_preview import edges_of_body, flow_arrow, likely_body
from ..widgets.basics import note
from .editor import Editor


def item_cells(item: Item) -> list[str]:
    kind = " ".join(filter(None, [translate("PipeRoute", item.label), item.tag]))
    near = translate("PipeRoute", "Near {}").format(item.near) if item.near else translate("PipeRoute", "Anywhere")
    if all(item.between) and not item.at:
        near = _between_text(*map(min, item.between))
    place = ", ".join(map(length_text, item.at)) if item.at else near
    return [translate("PipeRoute", "{}, reversed").format(kind) if item.reversed else kind, place]


def _between_text(first: str, second: str) -> str:
    return translate("PipeRoute", "Between {} and {}").format(first, second)


class ItemPanel(Editor):
    def __init__(self, pipeline: DocumentObject, obj: DocumentObject | None = None) -> None:
        doc, self.nozzles = pipeline.Document, listed(pipeline.Nozzles)
        title = translate("PipeRoute", "Edit item") if obj else translate("PipeRoute", "Add item")
        super().__init__(doc, title, "Valve", [pipeline, *self.nozzles, *filter(None, [obj])])
        self.pipeline, self.obj, self._old = pipeline, obj, request_of(obj) if obj else Item("gate")
        self._built = bodies_in(pipeline).get(obj) if obj else None
        self.body: InLine | None = None  # that is shown
        self.point = self._old.at if obj else next(reversed(selection.points_on(pipeline)), None)
        self.fields, self.place, self.flow = ItemFields(self._old, not obj, self.opened), QtWidgets.QComboBox(), note()
        self.spec = None if rules_of(pipeline, space_rules(doc)).spec else spec_chooser(doc, pipeline, self._placed)
        self._pairs = self._nozzle_pairs()
        self._offer_places()
        self.fields.add_to(self.rows, self.place)
        self.rows.addRow(self.flow)
        if self.spec:
            self.rows.addRow(note(translate("PipeRoute", "Items come from a spec, and this pipeline has none yet.")))
            self.rows.addRow(translate("PipeRoute", "Spec"), self.spec)
            for suggested in filter(None, [suggestion_for(self.nozzles)]):
                self.spec.choose(suggested.name)
        self.fields.offer_sizes(rules_of(pipeline, space_rules(doc)).spec)
        self._shown = self._values()
        self.place.currentIndexChanged.connect(lambda _index: self._placed())

    def launch(self) -> None:
        super().launch()
        self.dragging = Dragging(self.doc, self)
        if self.obj is None:
            self._placed()

    def closing(self) -> None:
        self.dragging.stop()

    def opened(self) -> None:
        if not self.is_open:
            return
        self.complain("")
        self.body = None
        with explained(self.complain):
            line, space = self._line(), space_of(self.doc)
            self.fields.offer_sizes(line.rules.spec)
            self.flow.setText(
                translate("PipeRoute", "The fluid enters at {}. Drag the item to slide it along the pipe.").format(
                    ", ".join(sorted(sources_of(line.nozzles)))
                )
            )
            is_as_built = self._built and self._changes().keys() <= {"tag", "mass", "kv"}
            item, up = edited(self._old, self._changes(), line), vec(space.Up) if space else (0.0, 0.0, 1.0)
            if self._built and not self._changes().keys() & {"at", "near", "between", "bolted"}:
                item = replace(item, near=None, at=self._built.anchor)
            self.body = self._built if is_as_built else likely_body(line, item, up)
        self.overlay.show("flow", self.body and overlay.lines(flow_arrow(self.body), overlay.HIGHLIGHT, 4))
        QtCore.QTimer.singleShot(FIRST_WAIT, self._show_body)  # the first solid of a size takes a while

    def _show_body(self) -> None:
        with explained(self.complain):
            if self.is_open:
                self.overlay.show("body", self.body and overlay.lines(edges_of_body(self.body), overlay.PREVIEW, 2))

    def apply(self) -> None:
        if self.spec and not self.spec.value():
            raise InputError(translate("PipeRoute", "Choose a spec."))
        if self.spec:
            macro.call("set_rules", self.pipeline, spec=self.spec.value())
        if self.obj is None:
            keys = {key: value for key, value in self._values().items() if value or (key == "turn" and value == 0)}
            selection.select([macro.call("add_item", self.pipeline, keys.pop("kind"), **keys)])
        elif self._changes():
            macro.call("set_item", self.obj, **self._changes())

    def grip_at(self, lens: Lens, pixel: Pixel, is_pressed: bool) -> Grip | None:
        return Slide(self.body).grip if self.body and Slide(self.body).is_under(lens, pixel) else None

    def dragged(self, way: Vec, distance: float) -> Sketch:
        assert self.body
        return Slide(self.body).sketch(way, distance)

    def dropped(self, way: Vec, distance: float) -> None:
        if self.body and distance:
            self.point = Slide(self.body).place(way, distance)
            self.place.blockSignals(True)
            self._offer_places()
            self.place.setCurrentIndex(0)
            self.place.blockSignals(False)
            self._placed()

    def _offer_places(self) -> None:
        """The data of each is the index of its nozzle, or the name of its key."""
        self.place.clear()
        if self.point:
            at_point = (
                translate("PipeRoute", "At its point")
                if self.obj
                else translate("PipeRoute", "Where the pipe was clicked")
            )
            self.place.addItem(at_point, "at")
        for index, nozzle in enumerate(self.nozzles):
            self.place.addItem(translate("PipeRoute", "Near {}").format(nozzle.Label), index)
        self.place.addItem(translate("PipeRoute", "Anywhere, in the order of the list"), "")
        for key, (first, second) in self._pairs.items():
            self.place.addItem(_between_text(first.Label, second.Label), key)
        labels = [self._old.near] if self.obj else [nozzle.Label for nozzle in selection.of_kind(NOZZLE)]
        near = next(
            (index for index, nozzle in enumerate(self.nozzles) if nozzle.Label in labels), "" if self.obj else 0
        )
        between = next((key for key, pair in self._pairs.items() if self.obj and pair == self.obj.Between), None)
        self.place.setCurrentIndex(0 if self.point else self.place.findData(between or near))

    def _nozzle_pairs(self) -> dict[str, list[DocumentObject]]:
        """Where "anywhere" is not enough: each two neighbours in the list of a ring, or the first with each other."""
        nozzles, is_ring = self.nozzles, self.pipeline.Ring
        pairs = [
            [first, second]
            for first, second in zip(nozzles if is_ring else nozzles[:1] * len(nozzles), [*nozzles[1:], nozzles[0]])
        ]
        pairs = [pair for pair in pairs if pair[0] != pair[1] and (is_ring or nozzles[2:])]
        pairs += [self.obj.Between] if self.obj and len(self.obj.Between) == 2 else []
        return {f"between {first.Name} {second.Name}": [first, second] for first, second in pairs}

    def _placed(self) -> None:
        """Beside a flanged nozzle, an item is bolted unless the designer says otherwise."""
        if self.is_open:
            with suppress(InputError):
                line, index = self._line(), self.place.currentData()
                is_flanged = isinstance(index, int) and line.nozzles[index].is_flanged
                self.fields.bolted.setChecked(
                    bool(is_flanged and line.rules.spec and Item("gate").can_be_bolted(line.rules.spec))
                )
            self.opened()

    def _line(self) -> Pipeline:
        """Without this item, and with the spec that is chosen."""
        if self.spec is None:
            line = line_of(self.pipeline)
            return replace(line, items=tuple(item for item in line.items if not (self.obj and item == self._old)))
        rules = space_rules(self.doc).overridden(spec=found_for(self.doc, self.spec.value()))
        return pipeline_of(self.pipeline, self.pipeline.Label, rules)

    def _values(self) -> dict[str, Any]:
        place = self.place.currentData()
        near = self.nozzles[place] if isinstance(place, int) else None
        return {
            **self.fields.values(),
            "near": near,
            "at": self.point if place == "at" else None,
            "between": self._pairs.get(place),
        }

    def _changes(self) -> dict[str, Any]:
        """For a new item, all its values."""
        values = self._values()
        changed = {key for key, value in values.items() if self.obj is None or value != self._shown[key]}
        changed |= {"near", "at", "between", "bolted"} if changed & {"near", "at", "between"} else set()
        changed |= {"file", "faces"} if changed & {"file", "faces"} else set()
        return {key: value for key, value in values.items() if key in changed}
