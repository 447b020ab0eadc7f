"""The fields of an item: its kind, tag and stem, its maker's figures and what it needs."""

from __future__ import annotations

from typing import Any, Callable

from ...model.catalogue.spec import Spec, size_near
from ...model.components.in_line import InLineKind
from ...model.components.kinds import IN_LINE_KINDS
from ...model.items import LONGEST_STRAIGHT, LONGEST_TAG, Item
from ..qt import QtWidgets, Widget, translate
from ..quantities import LengthBox
from ..widgets.basics import Fold, check_box, number_box, row
from .part_field import PartField

TURNS = (0, 45, 90, 135, 180, -135, -90, -45)  # degrees
_NO_PART = {"file": None, "faces": None}


class ItemFields:
    def __init__(self, item: Item, is_new: bool, changed: Callable[[], object]) -> None:
        make = item.make
        self.kind, self.turn, self.tag = QtWidgets.QComboBox(), QtWidgets.QComboBox(), QtWidgets.QLineEdit(item.tag)
        for kind in IN_LINE_KINDS.values():
            self.kind.addItem(translate("PipeRoute", kind.label), kind.name)
        self.size, self._od = QtWidgets.QComboBox(), make.size
        self.part = PartField(make.form, changed)
        self.kind.setCurrentIndex(self.kind.findData("part" if is_new and self.part.picked else item.kind))
        self.kind.currentIndexChanged.connect(lambda _index: self._show_fields())
        self.tag.setMaxLength(LONGEST_TAG)
        self.turn.addItem(translate("PipeRoute", "Where it has most room"), None)
        for turn in dict.fromkeys((*TURNS, item.turn or 0)):
            self.turn.addItem(translate("PipeRoute", "Turned by {:g}°").format(turn), float(turn))
        self.turn.setCurrentIndex(0 if item.turn is None else self.turn.findData(float(item.turn)))
        self.bolted = check_box(translate("PipeRoute", "Bolted face to face"), item.bolted)
        self.bolted.setToolTip(translate("PipeRoute", "To the nozzle, or to the item before it"))
        self.reversed = check_box(translate("PipeRoute", "Turned against the flow"), item.reversed)
        self.closed = check_box(translate("PipeRoute", "Closed"), item.closed)
        self.closed.setToolTip(translate("PipeRoute", "No fluid passes it. It is built the same either way"))
        self.level = check_box(translate("PipeRoute", "It must lie level"), make.level)
        self.length, self.outside = (LengthBox(figure or 0.0, 0.0, changed) for figure in (make.length, make.outside))
        self.length.widget.setToolTip(
            translate("PipeRoute", "From face to face, or from the centre of an angle valve; 0 for the spec's")
        )
        self.mass, self.kv = (number_box(figure or 0.0, 0, 1e6, 2) for figure in (make.mass, make.kv))
        self.mass.setSuffix(" kg")
        self.before, self.after = (
            number_box(count, 0, LONGEST_STRAIGHT, 1) for count in (make.straight_before, make.straight_after)
        )
        for box in (self.before, self.after):
            box.setSuffix(" × D")
        for signal in (
            self.kind.currentIndexChanged,
            self.size.currentIndexChanged,
            self.turn.currentIndexChanged,
            self.bolted.toggled,
            self.reversed.toggled,
        ):
            signal.connect(lambda _value: changed())

    @property
    def traits(self) -> InLineKind:
        return IN_LINE_KINDS[self.kind.currentData()]

    def add_to(self, rows: Widget, place: Widget) -> None:
        rows.addRow(translate("PipeRoute", "Kind"), self.kind)
        self.part.add_to(rows)
        rows.addRow(translate("PipeRoute", "Size"), self.size)
        rows.addRow(translate("PipeRoute", "Tag"), self.tag)
        rows.addRow(translate("PipeRoute", "Place"), place)
        rows.addRow(self.bolted)
        rows.addRow(row(self.reversed, self.closed))
        rows.addRow(translate("PipeRoute", "Stem"), self.turn)
        rows.addRow(translate("PipeRoute", "Length"), self.length.widget)
        self.more = Fold(translate("PipeRoute", "Maker's figures and needs"))
        self.more.rows.addRow(translate("PipeRoute", "Outside diameter"), self.outside.widget)
        self.more.rows.addRow(translate("PipeRoute", "Mass"), self.mass)
        self.more.rows.addRow(translate("PipeRoute", "Kv"), self.kv)
        self.more.rows.addRow(translate("PipeRoute", "Straight before"), self.before)
        self.more.rows.addRow(translate("PipeRoute", "Straight after"), self.after)
        self.more.rows.addRow(self.level)
        rows.addRow(self.more)
        self._rows = rows
        self._show_fields()

    def offer_sizes(self, spec: Spec | None) -> None:
        """The size that is chosen stays, if this spec has it."""
        sizes, chosen = spec.sizes if spec else (), self.size.currentData()
        if [self.size.itemData(index) for index in range(self.size.count())] == [None, *(size.name for size in sizes)]:
            return
        first = size_near(spec, self._od) if spec and self._od and not self.size.count() else None
        self.size.blockSignals(True)
        self.size.clear()
        self.size.addItem(translate("PipeRoute", "The usual size"), None)
        for size in sizes:
            self.size.addItem(size.name, size.name)
        self.size.setCurrentIndex(max(self.size.findData(first.name if first else chosen), 0))
        self.size.blockSignals(False)

    def _show_fields(self) -> None:
        """Only what the kind has can be given."""
        self.part.show(self.traits.has_form)
        for widget in (self.size, self._rows.labelForField(self.size)):
            widget.setHidden("size" in self.traits.refused_keys)
        boxes = self.length.widget, self.outside.widget, self.before, self.after
        for key, box in zip(("length", "outside", "straight_before", "straight_after"), boxes):
            box.setEnabled(key not in self.traits.refused_keys)
        for box in (self.bolted, self.closed):
            box.setEnabled(not (self.traits.is_tap or self.traits.is_reducer))

    def values(self) -> dict[str, Any]:
        """By the keys of `add_item`."""
        figures = {"length": self.length, "outside": self.outside, "mass": self.mass, "kv": self.kv}
        return {
            "kind": self.traits.name,
            "tag": self.tag.text().strip(),
            "bolted": self.bolted.isChecked() and self.bolted.isEnabled(),
            "size": self.size.currentData(),
            "reversed": self.reversed.isChecked(),
            "closed": self.closed.isChecked() and self.closed.isEnabled(),
            "turn": self.turn.currentData(),
            **{key: box.value() or None for key, box in figures.items()},
            "straight_before": self.before.value(),
            "straight_after": self.after.value(),
            "level": self.level.isChecked(),
            **(self.part.values() if self.traits.has_form else _NO_PART),
            **dict.fromkeys(self.traits.refused_keys),
        }
