"""Add stub, and editing a stub."""

from __future__ import annotations

import json
from typing import Callable, Sequence

from ...cad.anchors.stub_places import StubPlace
from ...cad.anchors.stub_seats import seat_near
from ...cad.kinds import NOZZLE, DocumentObject, kind_of
from ...cad.objects.stub import last_seat
from ...cad.shapes.object_paths import path_to, split_element
from ...model.errors import InputError, about
from ...model.vectors import along
from .. import macro, selection
from ..fields.connection_texts import part_text
from ..fields.stub_fields import StubFields, as_meant
from ..messages import explained
from ..qt import QtWidgets, translate
from ..quantities import PointBoxes
from ..scene import overlay
from ..widgets.basics import button, check_box, note, shortened
from .editor import Editor


class _StubEditor(Editor):
    def add_fields(self, places: Sequence[StubPlace], stub: DocumentObject | None = None) -> None:
        self._places, self.fields = places, StubFields(self.doc, stub, self.opened)
        self.fields.add_to(self.rows)
        self.point = PointBoxes(places[0].at, self.opened)
        for axis, box in zip("XYZ", self.point.boxes) if len(places) == 1 else ():
            self.rows.addRow(axis, box.widget)
        is_flipped = bool(stub and json.loads(stub.Seat)["flip"])
        self.flip = check_box(translate("PipeRoute", "On the other side of the surface"), is_flipped)
        self.flip.toggled.connect(lambda _checked: self.opened())
        self.rows.addRow(self.flip)

    def places(self) -> list[StubPlace]:
        """A point that was typed may lie on another face."""
        first, typed = self._places[0], self.point.value()
        if self._places[1:] or typed == first.at:
            return list(self._places)
        return [StubPlace(first.equipment, split_element(first.element)[0], typed)]

    def opened(self) -> None:
        if not self.is_open:
            return
        self.complain("")
        necks, ends, length = [], [], self.fields.length.value()
        with explained(self.complain):
            for equipment, element, at in self.places():
                path, face = split_element(element)
                seat = seat_near(path_to(equipment, path), at, self.flip.isChecked(), face)
                necks.append((seat.at, along(seat.at, seat.outward, length)))
                ends.append((necks[-1][1], seat.outward, self.fields.od()))
        self.overlay.show("stubs", overlay.together(overlay.cased(necks, overlay.PREVIEW, 4), overlay.arrows(ends)))


class NewStubPanel(_StubEditor):
    """`instead` is the text and the action of a button for what else the click may have meant."""

    def __init__(self, clicks: Sequence[StubPlace], instead: tuple[str, Callable[[], object]] | None = None) -> None:
        subjects = [click.equipment for click in clicks]
        super().__init__(subjects[0].Document, translate("PipeRoute", "Add stub"), "Stub", subjects)
        parts = ", ".join(dict.fromkeys(shortened(part_text(*click[:2])) for click in clicks))
        self.rows.addRow(note(translate("PipeRoute", "A new stub on {}, where you clicked.").format(parts)))
        self.name = QtWidgets.QLineEdit()
        if len(clicks) == 1:
            self.rows.addRow(translate("PipeRoute", "Label"), self.name)
        self.add_fields(as_meant(clicks))
        if instead:
            self.rows.addRow(button(*instead))

    def apply(self) -> None:
        more = {"label": self.name.text().strip(), "flip": self.flip.isChecked()}
        selection.select([self.fields.make(place, **more) for place in self.places()])


class StubPanel(_StubEditor):
    def __init__(self, stub: DocumentObject) -> None:
        nozzles = [user for user in stub.InList if kind_of(user) == NOZZLE]
        if not nozzles:
            raise InputError(translate("PipeRoute", "{} has no nozzle. Add a nozzle to its end.").format(stub.Label))
        super().__init__(stub.Document, stub.Label, "Stub", [stub, nozzles[0]])
        self.nozzle = nozzles[0]
        with about(stub.Label):
            self.add_fields([StubPlace(stub.Equipment, json.loads(stub.Seat)["path"], last_seat(stub))], stub)

    def apply(self) -> None:
        flip = {"flip": True} if self.flip.isChecked() else {}
        macro.call("set_stub", self.nozzle, self.places()[0].at, **self.fields.given(), **flip)
