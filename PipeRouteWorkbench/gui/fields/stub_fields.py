"""The size, flange and length of a stub. The next stub starts from those of the last."""

from __future__ import annotations

import json
from contextlib import suppress
from typing import Any, Callable, Sequence

from ...cad.anchors.stub_places import StubPlace, tidied
from ...cad.kinds import NOZZLE, STUB, Document, DocumentObject, objects_of, stored_kind
from ...cad.objects.carried_spec import carried_specs, found_for
from ...cad.objects.joining_end import is_joining
from ...cad.objects.space import space_of, up_of
from ...cad.operations.stubs import USUAL_LENGTH
from ...exchange.spec_file import BARE
from ...model.catalogue.size_text import parse_section
from ...model.errors import InputError
from ...model.vectors import vec
from .. import macro
from ..qt import Widget, translate
from ..quantities import LengthBox, uses_mm
from ..widgets.basics import offer, typed_or_chosen
from .line_fields import size_names
from .spec_chooser import SpecChooser

USUAL_SIZE, USUAL_FLANGE = "DN50", "asme-150"
MM_STEP, INCH_STEP = 10.0, 12.7  # mm to which a click is rounded


class StubFields:
    def __init__(self, doc: Document, stub: DocumentObject | None, changed: Callable[[], object]) -> None:
        self._doc, self._changed = doc, changed
        model = stub or next((obj for obj in reversed(doc.Objects) if stored_kind(obj) == STUB), None)
        flange = (model.Flange or BARE) if model else getattr(space_of(doc), "Spec", "") or USUAL_FLANGE
        plain = translate("PipeRoute", "No flange: a plain end")
        self.flange = SpecChooser(flange, carried_specs(doc), changed=self._on_flange, bare=plain)
        self.size = typed_or_chosen(json.loads(model.Seat)["size"] if model else USUAL_SIZE, "")
        self.size.setToolTip(translate("PipeRoute", "Such as DN50, DN50 Sch 80 or 42x2"))
        self.length = LengthBox(model.Length.Value if model else USUAL_LENGTH, changed=changed)
        self._list_sizes()
        self.size.editTextChanged.connect(lambda _text: changed())

    def add_to(self, rows: Widget) -> None:
        rows.addRow(translate("PipeRoute", "Size"), self.size)
        rows.addRow(translate("PipeRoute", "Flange"), self.flange)
        rows.addRow(translate("PipeRoute", "Length"), self.length.widget)

    def given(self) -> dict[str, Any]:
        """As arguments for `make_stub` or `set_stub`."""
        flange = {} if self.flange.value() == BARE else {"flange": self.flange.value()}
        return {"size": self.size.currentText().strip(), **flange, "length": self.length.value()}

    def od(self) -> float:
        return parse_section(self.given()["size"], None, found_for(self._doc, self.flange.value()))[0]

    def make(self, place: StubPlace, **more: Any) -> DocumentObject:
        """It returns the nozzle."""
        chosen = {key: value for key, value in {"element": place.element, **more}.items() if value}
        return macro.call("make_stub", place.equipment, place.at, **self.given(), **chosen)

    def _on_flange(self) -> None:
        self._list_sizes()
        self._changed()

    def _list_sizes(self) -> None:
        with suppress(InputError):  # OK says what is wrong with the spec
            offer(self.size, size_names(found_for(self._doc, self.flange.value())))


def as_meant(clicks: Sequence[StubPlace]) -> list[StubPlace]:
    """Two clicks are never quite level, and the pipe between their stubs would have to make up for that."""
    doc, places = clicks[0].equipment.Document, []
    guides = [vec(nozzle.Position) for nozzle in objects_of(doc, NOZZLE) if not is_joining(nozzle)]
    for click in clicks:
        places.append(tidied(click, MM_STEP if uses_mm() else INCH_STEP, up_of(doc), guides))
        guides.append(places[-1].at)
    return places
