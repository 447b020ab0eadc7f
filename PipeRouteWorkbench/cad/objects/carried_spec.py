"""The copy of its spec that a space or pipeline carries, so that a document needs no other file."""

from __future__ import annotations

import json
import os
from functools import lru_cache
from typing import Iterable

from ...exchange.spec_file import BARE, is_old_copy, load_spec, spec_from_text
from ...model.catalogue.shipped import SHIPPED_SPECS
from ...model.catalogue.spec import Spec
from ...model.messages.notes import ModelNote
from ...model.pipeline import Pipeline
from ..kinds import Document, DocumentObject
from ..storage.properties import INTERNAL, Property, add_properties, assign

SPEC = Property("String", "Spec", "Line", "The name of a piping spec, or the path of its file; none for bare tube")
_COPY = Property("String", "SpecCopy", "Line", "What Spec was, and the whole of that spec", INTERNAL)


def spec_of(obj: DocumentObject) -> Spec | None:
    """From its copy, unless Spec has been edited since."""
    source, spec = _copy(getattr(obj, _COPY.name, ""))
    return spec if source == obj.Spec else found_for(obj.Document, obj.Spec or BARE)


def found_for(doc: Document, source: str | os.PathLike[str] | Spec) -> Spec | None:
    """A file is looked for beside the document too. Where it is not, a copy in the document will do."""
    if isinstance(source, (str, os.PathLike)) and source not in (BARE, *SHIPPED_SPECS) and not os.path.isfile(source):
        beside = os.path.join(os.path.dirname(doc.FileName), source)
        if doc.FileName and os.path.isfile(beside):
            return load_spec(beside)
        carried = carried_specs(doc)
        return carried[os.fspath(source)] if os.fspath(source) in carried else load_spec(source)
    return load_spec(source)


def carried_specs(doc: Document) -> dict[str, Spec]:
    """By what each was named as."""
    copies = (_copy(getattr(obj, _COPY.name, "")) for obj in doc.Objects)
    return {source: spec for source, spec in copies if spec}


def superseded_spec_notes(pipelines: Iterable[Pipeline]) -> list[str]:
    """A document keeps its copy of a spec, even one whose figures have been corrected since."""
    specs = dict.fromkeys(line.rules.spec for line in pipelines)
    return [ModelNote.OLD_SPEC(spec=spec.name) for spec in specs if spec and is_old_copy(spec)]


def carry(obj: DocumentObject, source: str, spec: Spec | None) -> None:
    add_properties(obj, [SPEC, _COPY])
    assign(obj, Spec=source, SpecCopy=json.dumps([source, spec.text]) if spec else "")


def has_copy(obj: DocumentObject) -> bool:
    """Or needs none."""
    source = getattr(obj, SPEC.name, "")
    return source.lower() in ("", BARE) or _copy(getattr(obj, _COPY.name, ""))[0] == source


@lru_cache(maxsize=64)
def _copy(stored: str) -> tuple[str, Spec | None]:
    source, text = json.loads(stored) if stored else ("", "")
    return source, spec_from_text(text) if text else None
