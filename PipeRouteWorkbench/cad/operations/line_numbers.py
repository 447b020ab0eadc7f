"""Giving pipelines their line numbers, which are their labels."""

from __future__ import annotations

import re
from typing import Iterable

from ...model.line_numbers import LinePattern
from .. import proxies
from ..kinds import PIPELINE, Document, DocumentObject, document, expect, listed, objects_of
from ..objects.line_facts import facts_in
from ..objects.revisions import heading_of
from ..objects.space import line_pattern_of, space_of, space_rules
from ..storage.preferences import default_line_pattern
from ..storage.properties import assign
from ..storage.undo import undo_step
from .make_space import make_space

_UNNAMED = re.compile(f"{PIPELINE}[0-9]*")


def number_lines(
    doc: Document | None = None, pipelines: Iterable[DocumentObject] | None = None, pattern: str | None = None
) -> dict[DocumentObject, str]:
    """It returns the new label of each pipeline that got one. The document keeps a pattern for its new pipelines."""
    doc = document(doc)
    proxies.prepare(doc)
    labels = new_labels(doc, pipelines, pattern)
    with undo_step(doc, "Number lines"):
        if pattern is not None:
            assign(space_of(doc) or make_space(doc=doc), LinePattern=LinePattern(pattern).text)
        for obj, label in labels.items():
            obj.Label = label
        doc.recompute()
    return labels


def pattern_for(doc: Document) -> str:
    return line_pattern_of(space_of(doc)) or default_line_pattern()


def new_labels(
    doc: Document, pipelines: Iterable[DocumentObject] | None = None, pattern: str | None = None
) -> dict[DocumentObject, str]:
    """Without `pipelines`, an issued line keeps its label, and so does a line that the designer has named."""
    new = LinePattern(pattern_for(doc) if pattern is None else pattern)
    patterns = [new] if pattern is None else [LinePattern(pattern_for(doc)), new]
    every, issued, rules = objects_of(doc, PIPELINE), heading_of(doc).register.lines, space_rules(doc)
    chosen = every if pipelines is None else listed(pipelines)
    expect(PIPELINE, chosen)
    taken, labels = {*(obj.Label for obj in doc.Objects), *issued}, {}
    facts = {obj: facts_in(obj, rules) for obj in chosen}

    def number_in(label: str, obj: DocumentObject = None) -> int | None:
        numbers = (each.number_in(label, facts.get(obj)) for each in patterns if not _UNNAMED.fullmatch(label))
        return next((number for number in numbers if number is not None), None)

    used = [*(number_in(obj.Label, obj) for obj in every), *map(number_in, issued)]
    last = max(filter(None, used), default=0)
    for obj in chosen:
        number = number_in(obj.Label, obj)
        if pipelines is None and (obj.Label in issued or (number is None and not _UNNAMED.fullmatch(obj.Label))):
            continue
        label = None if number is None else new.label(number, facts[obj])
        while label is None or (label in taken and label != obj.Label):
            last += 1
            label = new.label(last, facts[obj])
        if label != obj.Label:
            labels[obj] = label
            taken.add(label)
    return labels
