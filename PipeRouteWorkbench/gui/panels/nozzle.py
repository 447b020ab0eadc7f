"""Add nozzle, and editing one."""

from __future__ import annotations

from ...cad.kinds import DocumentObject
from ...cad.operations.make_nozzle import chosen_section, nozzle_on
from ...cad.reading.anchors import anchor
from ...cad.reading.faces import Seat
from ...model import sizes
from ...model.errors import InputError
from ...model.vectors import scale, vec
from .. import macro, overlay, selection
from ..messages import explained
from ..qt import QtWidgets, translate
from ..quantities import LengthBox, length_text
from ..widgets.basics import Table, button, check_box
from ..widgets.size_chooser import SizeChooser
from .base import Editor


class _NozzleEditor(Editor):
    seats: list[Seat]

    def add_fields(self, keep: str | None, flipped: bool, straight: float) -> None:
        self.size = SizeChooser(keep, self.opened)
        self.flip = check_box(translate("PipeRoute", "Flip the direction"), flipped)
        self.flip.toggled.connect(lambda _checked: self.opened())
        self.straight = LengthBox(straight)
        self.rows.addRow(translate("PipeRoute", "Size"), self.size)
        self.rows.addRow(translate("PipeRoute", "Straight length"), self.straight.widget)
        self.rows.addRow(self.flip)

    def opened(self) -> None:
        sign, shown = -1 if self.flip.isChecked() else 1, []
        for seat in self.seats:
            od, _ = chosen_section(self.size.section() or seat.section, "")
            shown.append((seat.centre, scale(seat.axis, sign) if any(seat.axis) else None, od))
        self.overlay.show("arrows", overlay.arrows(shown))


class NewNozzlePanel(_NozzleEditor):
    def __init__(self, faces: list[tuple[DocumentObject, str]]) -> None:
        super().__init__(
            faces[0][0].Document, translate("PipeRoute", "Add nozzle"), "Nozzle", [obj for obj, _ in faces]
        )
        for known in filter(None, (nozzle_on(*face) for face in faces)):
            raise InputError(translate("PipeRoute", "That face has the nozzle {} already.").format(known.Label))
        found = [anchor(*face) for face in faces]
        self.faces, self.seats = (
            [(obj, own.element) for (obj, _), own in zip(faces, found)],
            [own.seat for own in found],
        )
        table = Table([translate("PipeRoute", "Face"), translate("PipeRoute", "Detected size")])
        table.fill(
            [[f"{obj.Label}: {element}", _size_text(seat)] for (obj, element), seat in zip(self.faces, self.seats)]
        )
        self.rows.addRow(table)
        self.name = QtWidgets.QLineEdit()
        if len(faces) == 1:
            self.rows.addRow(translate("PipeRoute", "Label"), self.name)
        self.add_fields(
            translate("PipeRoute", "As detected") if all(seat.section for seat in self.seats) else None, False, 0.0
        )

    def apply(self) -> None:
        options = {"label": self.name.text().strip(), "flip": self.flip.isChecked(), "straight": self.straight.value()}
        given = {name: value for name, value in options.items() if value}
        selection.select([macro.call("make_nozzle", *face, **self.size.choice(), **given) for face in self.faces])


class NozzlePanel(_NozzleEditor):
    def __init__(self, nozzle: DocumentObject) -> None:
        super().__init__(nozzle.Document, translate("PipeRoute", "Nozzle {}").format(nozzle.Label), "Nozzle", [nozzle])
        self.nozzle = nozzle
        self.face: tuple[DocumentObject, str] | None = None
        self.seats = [
            Seat(vec(nozzle.Position), vec(nozzle.Direction), (nozzle.OuterDiameter.Value, nozzle.Wall.Value))
        ]
        self.add_fields(_size_text(self.seats[0]), nozzle.Flipped, nozzle.Straight.Value)
        self.rows.addRow(button(translate("PipeRoute", "Move to the selected face"), self._repick))

    def opened(self) -> None:
        super().opened()
        self.complain("" if self.face else self.nozzle.Problem)

    def apply(self) -> None:
        if self.face:
            macro.call("set_face", self.nozzle, *self.face)
        if self.size.choice():
            macro.call("set_size", self.nozzle, **self.size.choice())
        macro.set_properties(self.nozzle, Flipped=self.flip.isChecked(), Straight=self.straight.value())

    def _repick(self) -> None:
        with explained(self.complain):
            if len(selection.faces()) != 1:
                raise InputError(translate("PipeRoute", "Select one face first."))
            face = selection.faces()[0]
            self.seats, self.face = [anchor(*face).seat._replace(section=self.seats[0].section)], face
            self.opened()


def _size_text(seat: Seat) -> str:
    return section_text(*seat.section) if seat.section else translate("PipeRoute", "None; choose one")


def section_text(od: float, wall: float) -> str:
    name = sizes.describe(od, wall)
    return name if "Sch" in name else f"Ø {length_text(od)} × {length_text(wall)}"
