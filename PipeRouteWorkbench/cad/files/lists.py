"""Comparing a document with its lists, and exporting the lists. Neither changes the document."""

from __future__ import annotations

from typing import Iterable, NamedTuple

from ...exchange.files import PathLike
from ...exchange.list_comparison import differences
from ...exchange.list_export import write_lists
from ...model.errors import InputError
from ...model.vectors import Vec
from .. import proxies
from ..kinds import PIPELINE, Document, DocumentObject, document, expect, listed, objects_of
from ..upkeep.observer import bring_up_to_date
from .list_sources import Source, document_of, lists_in, stated_lines


class ListFinding(NamedTuple):
    """A row of Compare with list. `pipeline` is None for a line that only the list has."""

    pipeline: DocumentObject | None
    rule: str
    line: str
    message: str
    tag: str = ""
    at: Vec | None = None


def compare_with_list(source: Source, doc: Document | None = None, encoding: str | None = None) -> list[ListFinding]:
    """What is missing, extra, out of order or otherwise different in the model."""
    doc = document_of(source, doc)
    _catch_up(doc)
    stated, pipelines = stated_lines(doc), {obj.Label: obj for obj in objects_of(doc, PIPELINE)}
    lists = lists_in(source, doc, stated, encoding, is_strict=False)
    return [ListFinding(pipelines.get(found.line), *found) for found in differences(lists, stated)]


def export_lists(
    path: PathLike,
    doc: Document | None = None,
    pipelines: Iterable[DocumentObject] | None = None,
    valve_path: PathLike | None = None,
) -> None:
    """The line list and the valve list, as .xlsx or CSV. They also have the pipelines that are not routed."""
    doc = document(doc)
    _catch_up(doc)
    chosen = objects_of(doc, PIPELINE) if pipelines is None else listed(pipelines)
    expect(PIPELINE, chosen)
    stated = [found for found in stated_lines(doc, chosen).values() if found.line.sections]
    if not stated:
        raise InputError("There is no pipeline to export.")
    write_lists(stated, path, valve_path)


def _catch_up(doc: Document) -> None:
    proxies.prepare(doc)
    bring_up_to_date(doc)
