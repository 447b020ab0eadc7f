"""Add nozzle, and editing one."""

from __future__ import annotations

from ...cad.anchors.anchor import anchor
from ...cad.kinds import DocumentObject, stub_under
from ...cad.objects.nozzle import AS_SHOWN, PROPERTIES, note_of, section_of
from ...cad.operations.make_nozzle import chosen_section, nozzle_on
from ...cad.storage.properties import add_properties
from ...model.catalogue.connection import Connection
from ...model.errors import InputError
from ...model.pipeline import FLANGED, SOCKETED, WELDED
from ...model.routing import BLIND, CAP, OLET, OPEN
from ...model.translation import QT_TRANSLATE_NOOP
from ...model.vectors import scale, vec
from .. import macro, selection
from ..fields.connection_texts import kind_text, part_text, reading_text, section_text
from ..messages import explained
from ..qt import QtCore, QtWidgets, translate
from ..quantities import LengthBox
from ..scene import overlay
from ..scene.spotlight import outline_round
from ..widgets.basics import Table, button, check_box, note, row
from ..widgets.size_chooser import SizeChooser
from ..wording import in_users_words
from .editor import Editor
from .stub import StubPanel

FACE_REACH = 100.0  # mm: how large a face is highlighted
END_TEXTS = {
    AS_SHOWN: QT_TRANSLATE_NOOP("PipeRoute", "As the face shows"),
    FLANGED: QT_TRANSLATE_NOOP("PipeRoute", "Gasket and flange"),
    WELDED: QT_TRANSLATE_NOOP("PipeRoute", "Butt weld"),
    SOCKETED: QT_TRANSLATE_NOOP("PipeRoute", "Pipe in its socket"),
    BLIND: QT_TRANSLATE_NOOP("PipeRoute", "Flange and blind"),
    CAP: QT_TRANSLATE_NOOP("PipeRoute", "Cap"),
    OPEN: QT_TRANSLATE_NOOP("PipeRoute", "Open end"),
    OLET: QT_TRANSLATE_NOOP("PipeRoute", "Olet on existing pipe"),
}


class _NozzleEditor(Editor):
    connections: list[Connection]
    fills_in = False  # the chosen size is only for those that show none

    def add_fields(self, keep: str | None, flipped: bool, straight: float, end: str = AS_SHOWN) -> None:
        shown = {connection.section for connection in self.connections}
        self.size = SizeChooser(keep, self.opened, shown.pop() if len(shown) == 1 else None)
        self.flip = check_box(translate("PipeRoute", "Flip the direction"), flipped)
        self.flip.toggled.connect(lambda _checked: self.opened())
        self.straight = LengthBox(straight)
        label = translate("PipeRoute", "Size, where not shown") if self.fills_in else translate("PipeRoute", "Size")
        self.rows.addRow(label, self.size)
        self.rows.addRow(translate("PipeRoute", "Straight length"), self.straight.widget)
        self.end = QtWidgets.QComboBox()
        for key, text in (entry for entry in END_TEXTS.items() if entry[0] != OLET or end == OLET):
            self.end.addItem(translate("PipeRoute", text), key)
        self.end.setCurrentIndex(self.end.findData(end))
        self.end.setToolTip(translate("PipeRoute", "How a pipeline with a spec is joined to it"))
        self.rows.addRow(translate("PipeRoute", "Joint"), self.end)
        self.rows.addRow(self.flip)
        self.source = check_box(translate("PipeRoute", "The fluid enters here"), False)
        self.rows.addRow(self.source)

    def opened(self) -> None:
        if not self.is_open:
            return
        sign, shown = -1 if self.flip.isChecked() else 1, []
        self.complain("")
        with explained(self.complain):
            for connection in self.connections:
                od, _ = chosen_section(
                    (self.fills_in and connection.section) or self.size.section() or connection.section, ""
                )
                shown.append(
                    (connection.start_for(od).at, scale(connection.axis, sign) if any(connection.axis) else None, od)
                )
        self.overlay.show("arrows", overlay.arrows(shown))


class NewNozzlePanel(_NozzleEditor):
    def __init__(self, faces: list[tuple[DocumentObject, str]]) -> None:
        super().__init__(
            faces[0][0].Document, translate("PipeRoute", "Add nozzle"), "Nozzle", [obj for obj, _ in faces]
        )
        for known in filter(None, (nozzle_on(*face) for face in faces)):
            raise InputError(translate("PipeRoute", "That face has the nozzle {} already.").format(known.Label))
        found = [anchor(*face) for face in faces]
        self.faces, self.connections = (
            [anchor_found[:2] for anchor_found in found],
            [anchor_found.connection for anchor_found in found],
        )
        table = Table([translate("PipeRoute", "Read as"), translate("PipeRoute", "Part")])
        table.fill(
            [
                [reading_text(anchor_found.connection, anchor_found.connection.section), part_text(*anchor_found[:2])]
                for anchor_found in found
            ]
        )
        self.rows.addRow(table)
        self.point_out(table, lambda row: outline_round(found[row].connection.centre, FACE_REACH))
        self.name = QtWidgets.QLineEdit()
        if len(faces) == 1:
            self.rows.addRow(translate("PipeRoute", "Label"), self.name)
        shown = [connection.section for connection in self.connections]
        self.fills_in = any(shown) and not all(shown)
        self.add_fields(translate("PipeRoute", "As detected") if all(shown) else None, False, 0.0)
        for offered in [*filter(None, [*shown, *(connection.guess for connection in self.connections)])][
            : not all(shown)
        ]:
            self.size.offer(offered)

    def apply(self) -> None:
        options = {"label": self.name.text().strip(), "flip": self.flip.isChecked(), "straight": self.straight.value()}
        options["end"] = self.end.currentIndex() and self.end.currentData()
        options["source"] = self.source.isChecked()
        given = {name: value for name, value in options.items() if value}
        sizes = [{} if self.fills_in and connection.section else self.size.choice() for connection in self.connections]
        selection.select([macro.call("make_nozzle", *face, **size, **given) for face, size in zip(self.faces, sizes)])


class NozzlePanel(_NozzleEditor):
    def __init__(self, nozzle: DocumentObject) -> None:
        super().__init__(nozzle.Document, translate("PipeRoute", "Nozzle {}").format(nozzle.Label), "Nozzle", [nozzle])
        self.nozzle = nozzle
        self.face: tuple[DocumentObject, str] | None = None
        self.connections = [Connection(vec(nozzle.Position), vec(nozzle.Direction), section=section_of(nozzle))]
        if nozzle.EndKind:
            self.rows.addRow(
                translate("PipeRoute", "Read as"),
                note(f"{kind_text(nozzle.EndKind)}. {in_users_words(note_of(nozzle))}"),
            )
        self.add_fields(
            section_text(*section_of(nozzle)), nozzle.Flipped, nozzle.Straight.Value, getattr(nozzle, "End", AS_SHOWN)
        )
        self.source.setChecked(getattr(nozzle, "Source", False))
        buttons = [button(translate("PipeRoute", "Move to the selected face"), self._repick)]
        buttons += [button(translate("PipeRoute", "Its stub…"), self._edit_stub)] if stub_under(nozzle) else []
        self.rows.addRow(row(*buttons))

    def opened(self) -> None:
        super().opened()
        if self.nozzle.Problem and not self.face:
            self.complain(self.nozzle.Problem)

    def apply(self) -> None:
        if self.face:
            macro.call("set_face", self.nozzle, *self.face)
        if self.size.choice():
            macro.call("set_size", self.nozzle, **self.size.choice())
        add_properties(self.nozzle, PROPERTIES)
        macro.set_properties(
            self.nozzle, Flipped=self.flip.isChecked(), Straight=self.straight.value(), End=self.end.currentData()
        )
        macro.set_properties(self.nozzle, Source=self.source.isChecked())

    def _edit_stub(self) -> None:
        with explained(self.complain):
            QtCore.QTimer.singleShot(0, StubPanel(self.nozzle.Equipment).launch)

    def _repick(self) -> None:
        with explained(self.complain):
            if len(selection.faces()) != 1:
                raise InputError(translate("PipeRoute", "Select one face first."))
            face = selection.faces()[0]
            self.connections = [anchor(*face).connection._replace(section=section_of(self.nozzle))]
            self.face = face
            self.opened()
