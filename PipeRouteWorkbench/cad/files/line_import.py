"""Makes pipelines from a line list, in a file or in a spreadsheet of the document."""

from __future__ import annotations

import os
import re
from functools import lru_cache, partial
from typing import Iterator, NamedTuple

from ...exchange.cells import Cell, cell_place, table_of
from ...exchange.files import PathLike
from ...exchange.line_file import read_line_list
from ...exchange.list_tables import parse_lists
from ...exchange.listed import Known, Line, Specs
from ...exchange.spec_file import load_spec
from ...model.catalogue import sizes
from ...model.catalogue.spec import SAME_NOMINAL_SIZE, Spec
from ...model.errors import InputError
from .. import proxies
from ..kinds import NOZZLE, PIPELINE, Document, DocumentObject, document, objects_of
from ..objects.carried_spec import carried_specs
from ..objects.line import PROPERTIES
from ..objects.nozzle import flange_of, nozzle_of, section_of
from ..objects.rules import rules_of, set_rules
from ..objects.space import space_rules
from ..operations.make_nozzle import set_size
from ..operations.make_pipeline import check_free, make_pipeline
from ..storage.properties import add_properties, assign
from ..storage.undo import undo_step


class Imported(NamedTuple):
    pipelines: list[DocumentObject]
    notes: list[str]


def import_line_list(
    source: PathLike | DocumentObject, doc: Document | None = None, encoding: str | None = None
) -> Imported:
    """All of it or nothing. A line whose number labels a pipeline already updates that pipeline."""
    is_sheet = hasattr(source, "TypeId")
    doc = source.Document if is_sheet else document(doc)  # type: ignore[union-attr]
    proxies.prepare(doc)
    nozzles = objects_of(doc, NOZZLE)
    labels, known = [nozzle.Label for nozzle in nozzles], {obj.Label: obj for obj in objects_of(doc, PIPELINE)}
    folders = [os.path.dirname(place) for place in (doc.FileName, "" if is_sheet else os.path.abspath(source)) if place]
    rules = space_rules(doc)
    specs = Specs(
        lru_cache(maxsize=None)(partial(_users_spec, doc, folders[::-1])),
        lru_cache(maxsize=None)(lambda name: rules_of(known.get(name), rules).spec),
    )
    lines, notes = (
        (_read_sheet(source, labels, specs), []) if is_sheet else read_line_list(source, labels, encoding, specs)
    )
    by_label = dict(zip(labels, nozzles))
    updated = [known[line.name] for line in lines if line.name in known]
    used = [by_label[label] for line in lines for label in line.sections]
    check_free(used, updated)
    for nozzle in used:
        nozzle_of(nozzle)  # refuses one that has lost its face
    with undo_step(doc, "Import line list"):
        for line in lines:  # first, to free the nozzles that move to a new line
            if line.name in known:
                assign(known[line.name], Nozzles=[by_label[label] for label in line.sections])
        for line in lines:
            if line.name not in known:
                known[line.name] = make_pipeline([by_label[label] for label in line.sections], line.name)
            given = {"insulation": line.insulation, "spec": line.spec}
            set_rules(known[line.name], **{name: value for name, value in given.items() if value is not None})
            notes += filter(
                None, [line.note, *_set_sizes(known[line.name], line, line.spec or specs.of_line(line.name))]
            )
        doc.recompute()
    return Imported([known[line.name] for line in lines], notes)


def _users_spec(doc: Document, folders: list[str], name: str) -> Spec | None:
    """In a file of that name, or else in the document."""
    paths = (os.path.join(folder, spelling) for folder in folders for spelling in (f"{name}.json", name))
    path = next((path for path in paths if path.lower().endswith(".json") and os.path.isfile(path)), None)
    return (
        load_spec(path)
        if path
        else next((carried for carried in carried_specs(doc).values() if carried.name == name), None)
    )


def _set_sizes(pipeline: DocumentObject, line: Line, spec: Spec | None) -> Iterator[str]:
    """Yield notes. A spec's flange has to bolt on, so a flanged nozzle keeps its size and the line gets a reducer."""
    main, size = max(line.sections.values()), ""
    for nozzle in pipeline.Nozzles:
        (od, wall), was, is_walled = line.sections[nozzle.Label], section_of(nozzle), nozzle.Label in line.walled
        is_other = abs(was[0] - od) > (SAME_NOMINAL_SIZE * od if spec else 0.01)
        if spec and flange_of(nozzle) and not is_walled and spec.size(od) in spec.nominally(was[0]):
            od, is_other = was[0], False  # the same nominal size, whose series the flange's drilling chooses
        if spec and is_other and flange_of(nozzle):
            is_main = od == main[0]
            size = size or is_main * (f"{od:g}x{wall:g}" if is_walled else spec.size(od).name)
            outcome = "gets a reducer" if is_main else "its branch keeps that size"
            yield f"Nozzle {nozzle.Label} is a flange of {sizes.describe(*was)}, not of the list's size, and {outcome}."
            continue
        set_size(nozzle, od=od, wall=wall if is_walled else None)
        if is_other:
            yield f"Nozzle {nozzle.Label} was {sizes.describe(*was)}; the list makes it {sizes.describe(od, wall)}."
    add_properties(pipeline, PROPERTIES)
    assign(pipeline, Size=size)


def _read_sheet(sheet: DocumentObject, labels: list[str], specs: Specs) -> list[Line]:
    if sheet.TypeId != "Spreadsheet::Sheet":
        raise InputError(f"{sheet.Label} is not a spreadsheet")
    sheet.recompute()
    cells, merged = {}, []
    for address, more in re.findall(r'<Cell address="([A-Z]+\d+)"([^>]*)', sheet.cells.Content):
        place, span = cell_place(address), re.search(r' rowSpan="(\d+)"', more)
        if text := _typed(sheet, address):
            cells[place] = text
        merged += [f"{address}:A{place[0] + int(span[1])}"] if span else []
    return parse_lists([(sheet.Label, table_of(cells, merged))], Known(labels, specs)).lines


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
