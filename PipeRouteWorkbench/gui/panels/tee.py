"""An end that is a tee on another pipeline: making it, and changing its main, its place or its size."""

from __future__ import annotations

from typing import Any, Sequence

from ...cad.kinds import PIPELINE, Document, DocumentObject, kind_of, objects_of
from ...cad.objects.item import item_objects
from ...cad.objects.nozzle import AS_SHOWN, section_of
from ...model.errors import InputError
from ...model.pipeline import FLANGED, WELDED
from ...model.translation import QT_TRANSLATE_NOOP
from ...model.vectors import vec
from .. import macro, selection
from ..fields.connection_texts import section_text
from ..qt import QtWidgets, Widget, translate
from ..scene.spotlight import outline_of
from ..widgets.basics import check_box, note
from ..widgets.size_chooser import SizeChooser
from .editor import Editor

JOINTS = {
    AS_SHOWN: QT_TRANSLATE_NOOP("PipeRoute", "As the site joints"),
    WELDED: QT_TRANSLATE_NOOP("PipeRoute", "Weld"),
    FLANGED: QT_TRANSLATE_NOOP("PipeRoute", "Flanges"),
}


class TeePanel(Editor):
    """Without an `end`, it makes a new end on the selected pipeline."""

    def __init__(self, doc: Document, end: DocumentObject | None = None) -> None:
        title = translate("PipeRoute", "Tee {}").format(end.Label) if end else translate("PipeRoute", "Add tee")
        super().__init__(doc, title, "Tee", [end] if end else [])
        self.end, main = end, end.On if end else selection.of_kind(PIPELINE)[0]
        self._users = [user for user in (end.InList if end else ()) if kind_of(user) == PIPELINE]
        self.name, self.main, self.before, self.after, self.joint = (
            QtWidgets.QLineEdit(),
            *(QtWidgets.QComboBox() for _ in range(4)),
        )
        mains = [(obj.Label, obj.Name) for obj in objects_of(doc, PIPELINE) if obj not in self._users]
        _offer(self.main, [*[("", "")] * (main is None), *mains], main.Name if main else "")
        _offer(
            self.joint,
            [(translate("PipeRoute", text), key) for key, text in JOINTS.items()],
            end.End if end else AS_SHOWN,
        )
        self._offer_tags(*((end.Before, end.After) if end else ("", "")))
        is_sized = end and not end.TakesLineSize
        self.size = SizeChooser(section_text(*section_of(end)) if is_sized else translate("PipeRoute", "As its line"))
        self.point = vec(end.Position) if end and end.IsNearPosition else None
        self.near = check_box(translate("PipeRoute", "Near the clicked point"), self.point is not None)
        self.source = check_box(translate("PipeRoute", "The fluid enters here"), bool(end and end.Source))
        if end is None:
            self.rows.addRow(translate("PipeRoute", "Label"), self.name)
        self.rows.addRow(translate("PipeRoute", "On"), self.main)
        self.rows.addRow(translate("PipeRoute", "Before"), self.before)
        self.rows.addRow(translate("PipeRoute", "After"), self.after)
        self.rows.addRow(translate("PipeRoute", "Size"), self.size)
        self.rows.addRow(translate("PipeRoute", "Joint"), self.joint)
        self.rows.addRow(self.near)
        self.rows.addRow(self.source)
        self.rows.addRow(note(translate("PipeRoute", "The router places the tee. Only items with a tag are listed.")))
        self.main.currentIndexChanged.connect(lambda _index: self._on_main())

    def opened(self) -> None:
        self.highlight(outline_of(self._main()))
        if self.end and self.end.On is None and self._main() is None:
            self.complain(
                translate("PipeRoute", "{} has been deleted. Choose another pipeline.").format(self.end.WasOn)
            )

    def apply(self) -> None:
        main = self._main()
        if main is None:
            raise InputError(translate("PipeRoute", "Choose the pipeline that the tee is on."))
        near = next(reversed(selection.points_on(main)), self.point) if self.near.isChecked() else None
        if self.near.isChecked() and near is None:
            raise InputError(translate("PipeRoute", "Click the pipe of {} first.").format(main.Label))
        place = {"before": self.before.currentData(), "after": self.after.currentData(), "near": near}
        place = {key: value for key, value in place.items() if value}
        if self.end is None:
            more: dict[str, Any] = {"label": self.name.text().strip(), "source": self.source.isChecked()}
            more["end"] = self.joint.currentIndex() and self.joint.currentData()
            given = {key: value for key, value in more.items() if value}
            selection.select([macro.call("make_nozzle", on=main, **place, **self.size.choice(), **given)])
            return
        macro.call("set_join", self.end, main, **place)
        if self.size.choice():
            macro.call("set_size", self.end, **self.size.choice())
        macro.set_properties(self.end, End=self.joint.currentData(), Source=self.source.isChecked())

    def _main(self) -> DocumentObject | None:
        return self.doc.getObject(self.main.currentData()) if self.main.currentData() else None

    def _on_main(self) -> None:
        self._offer_tags("", "")
        self.complain("")
        self.opened()

    def _offer_tags(self, before: str, after: str) -> None:
        main = self._main()
        tags = [item.Tag.strip() for item in item_objects(main)] if main else []
        for box, chosen in ((self.before, before), (self.after, after)):
            known = filter(None, dict.fromkeys([*tags, chosen]))
            _offer(box, [(translate("PipeRoute", "Anywhere"), ""), *((tag, tag) for tag in known)], chosen)


def _offer(box: Widget, entries: Sequence[tuple[str, str]], chosen: str) -> None:
    box.clear()
    for text, key in entries:
        box.addItem(text, key)
    box.setCurrentIndex(max(box.findData(chosen), 0))
