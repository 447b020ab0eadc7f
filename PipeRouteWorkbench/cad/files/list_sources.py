"""What the lists are read from, and what they are held against: files, spreadsheets and the document's pipelines."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from typing import Mapping, Sequence, Union

from ...exchange.cells import Cell, Rows, cell_place, table_of
from ...exchange.files import PathLike
from ...exchange.line_file import read_lists
from ...exchange.list_tables import parse_lists
from ...exchange.listed import Known, Line, Lists, Specs
from ...exchange.spec_file import load_spec
from ...exchange.stated_lines import StatedLine, stated_line
from ...model.catalogue.spec import Spec
from ...model.components.form import Form
from ...model.components.kinds import IN_LINE_KINDS
from ...model.components.make import Make
from ...model.errors import InputError
from ...model.items import LONGEST_TAG, Item
from ...model.joins import Join
from ...model.pipeline import Nozzle, Pipeline
from ...model.rules import Rules
from ...model.vectors import vec
from ..kinds import NOZZLE, PIPELINE, Document, DocumentObject, document, listed, objects_of
from ..objects.carried_spec import carried_specs
from ..objects.flow_data import duty_of, fluid_of
from ..objects.item import item_objects, item_of
from ..objects.joining_end import is_joining
from ..objects.line import nozzles_of, valves_of
from ..objects.nozzle import section_of
from ..objects.pipeline import OUT_OF_DATE, pipeline_of
from ..objects.rules import rules_of
from ..objects.space import space_rules

Source = Union[PathLike, DocumentObject, Sequence[DocumentObject]]  # a file, or one or more spreadsheets


def document_of(source: Source, doc: Document | None) -> Document:
    sheets = _sheets_in(source)
    return sheets[0].Document if sheets else document(doc)


def lists_in(
    source: Source, doc: Document, stated: Mapping[str, StatedLine], encoding: str | None, is_strict: bool = True
) -> Lists:
    sheets, usual_spec = _sheets_in(source), space_rules(doc).spec
    places = ["" if sheets else os.path.abspath(source), doc.FileName]  # type: ignore[arg-type]
    lines = {name: found.line for name, found in stated.items()}
    specs = Specs(
        lru_cache(maxsize=None)(partial(_users_spec, doc, [os.path.dirname(place) for place in places if place])),
        lambda name: lines[name].spec if name in lines else usual_spec,
    )
    described = ((obj.Label2, obj.Label) for obj in objects_of(doc, PIPELINE) if obj.Label2 and obj.Label2 not in lines)
    relabelled = {name: label for name, label in described if doc.getObjectsByLabel(name)}
    known = Known([nozzle.Label for nozzle in objects_of(doc, NOZZLE)], specs, lines, is_strict, relabelled)
    if sheets:
        return parse_lists([(sheet.Label, _rows_of(sheet)) for sheet in sheets], known)
    return read_lists(source, known, encoding)  # type: ignore[arg-type]


def stated_lines(
    doc: Document, pipelines: Sequence[DocumentObject] | None = None, as_built: bool = True
) -> dict[str, StatedLine]:
    """By label."""
    inherited, chosen = space_rules(doc), objects_of(doc, PIPELINE) if pipelines is None else pipelines
    return {obj.Label: stated_line_of(obj, inherited, as_built) for obj in chosen}


def stated_line_of(obj: DocumentObject, inherited: Rules, as_built: bool) -> StatedLine:
    """A route that is out of date is about to be replaced, so it does not count unless it is locked."""
    try:
        pipeline = pipeline_of(obj, obj.Label, inherited)
    except InputError as error:
        return replace(_stated_without_checks(obj, inherited), problem=str(error))
    if pipeline.runs and not (as_built and (obj.Locked or obj.Status != OUT_OF_DATE)):
        pipeline = replace(pipeline, runs=(), locked=False)
    return stated_line(pipeline, obj.Data)


def requests_of(obj: DocumentObject) -> list[Item]:
    """Its items, and then its valves. An item that cannot be read is known by its kind and its tag."""
    requests = []
    for holder in item_objects(obj):
        try:
            requests.append(item_of(holder, obj))
        except InputError:
            form = Form(holder.Label) if IN_LINE_KINDS[holder.Kind].has_form else None
            requests.append(Item(holder.Kind, make=Make(holder.Tag.strip()[:LONGEST_TAG], form=form)))
    with suppress(InputError):
        requests += valves_of(obj, listed(obj.Nozzles))
    return requests


def _stated_without_checks(obj: DocumentObject, inherited: Rules) -> StatedLine:
    """A list also has the pipelines that cannot be routed as they are, such as those with items and no spec."""
    objects, rules = listed(obj.Nozzles), inherited
    nozzles, section = tuple(map(_plain_nozzle, objects)), None
    with suppress(InputError):
        rules = rules_of(obj, inherited)
        nozzles, section = nozzles_of(obj.Label, objects, rules.spec, obj.Size, obj.Schedule)
    if not nozzles:
        return StatedLine(
            Line(obj.Label, {}, rules.insulation, rules.spec, obj.System, obj.Ring, data=obj.Data), {}, [], []
        )
    bare = tuple(replace(nozzle, end=Nozzle.end, direction=nozzle.direction or (1.0, 0.0, 0.0)) for nozzle in nozzles)
    pipeline = Pipeline(
        obj.Label, bare, section=section, ring=obj.Ring or len(bare) < 2, system=obj.System.strip(), fluid=fluid_of(obj)
    )
    stated = stated_line(pipeline, obj.Data, requests_of(obj), rules)
    stated.line.ring = obj.Ring
    return stated


def _plain_nozzle(obj: DocumentObject) -> Nozzle:
    """It may have lost its face, or its main."""
    on = Join(obj.On.Label if obj.On else obj.WasOn, obj.Before, obj.After) if is_joining(obj) else None
    return Nozzle(obj.Label, vec(obj.Position), *section_of(obj), source=obj.Source, on=on, duty=duty_of(obj))


def _users_spec(doc: Document, folders: list[str], name: str) -> Spec | None:
    """In a file of that name, or else in the document."""
    paths = (os.path.join(folder, spelling) for folder in folders for spelling in (f"{name}.json", name))
    path = next((path for path in paths if path.lower().endswith(".json") and os.path.isfile(path)), None)
    return (
        load_spec(path)
        if path
        else next((carried for carried in carried_specs(doc).values() if carried.name == name), None)
    )


def _sheets_in(source: Source) -> list[DocumentObject]:
    if isinstance(source, (str, os.PathLike)):
        return []
    sheets = list(source) if isinstance(source, (list, tuple)) and source else [source]
    for sheet in sheets:
        if getattr(sheet, "TypeId", "") != "Spreadsheet::Sheet":
            raise InputError(f"{getattr(sheet, 'Label', repr(sheet))} is not a spreadsheet, nor the path of a file")
    return sheets


def _rows_of(sheet: DocumentObject) -> Rows:
    sheet.recompute()
    cells, merged = {}, []
    for address, more in re.findall(r'<Cell address="([A-Z]+\d+)"([^>]*)', sheet.cells.Content):
        place, span = cell_place(address), re.search(r' rowSpan="(\d+)"', more)
        if text := _typed(sheet, address):
            cells[place] = text
        merged += [f"{address}:A{place[0] + int(span[1])}"] if span else []
    return table_of(cells, merged)


def _typed(sheet: DocumentObject, address: str) -> str:
    """What the user typed: FreeCAD takes 1-1/2" for a sum, and would give back its value in mm."""
    contents = sheet.getContents(address)
    if not contents.startswith("="):
        return str(contents[1:] if contents.startswith("'") else contents)
    value = getattr(sheet, address, None)
    if isinstance(value, str) and not value.startswith(("ERR", "#ERR")):
        return value
    if (value is None or isinstance(value, str)) and re.search(r"[A-Z]\$?\d|\w\(|\.[A-Za-z]", contents):
        return Cell.of(contents, flaw="is a formula with an error; correct it")
    return re.sub(r" ?([-/]) ?", r"\1", contents[1:])
