"""Makes and updates pipelines from a line list and a valve list, in a file or in spreadsheets of the document."""

from __future__ import annotations

import math
from typing import Iterator, Mapping, NamedTuple

from ...exchange.flow_texts import fluid_text
from ...exchange.list_comparison import differences
from ...exchange.list_rows import some_of
from ...exchange.list_warnings import routing_warnings
from ...exchange.listed import End, Line, Lists
from ...exchange.stated_lines import StatedLine
from ...model.catalogue import sizes
from ...model.catalogue.size_choices import AUTO
from ...model.catalogue.spec import SAME_NOMINAL_SIZE, Spec
from ...model.messages.lists import ItemDiffers, LineDiffers
from ...model.messages.message import wording_of
from ...model.tolerances import SAME
from .. import proxies
from ..kinds import Document, DocumentObject
from ..objects.flow_data import duty_of, duty_properties, fluid_of, fluid_properties
from ..objects.joining_end import is_joining
from ..objects.nozzle import flange_of, section_of
from ..objects.rules import set_rules
from ..objects.space import space_rules
from ..operations.make_nozzle import set_size
from ..storage.properties import assign
from ..storage.undo import undo_step
from .end_import import EndImport, Nozzles
from .item_import import import_items, move_items
from .list_sources import Source, document_of, lists_in, stated_lines

LISTED_DIGITS = 1e-6  # an export rounds its figures to this


class Imported(NamedTuple):
    pipelines: list[DocumentObject]
    notes: list[str]


def import_line_list(source: Source, doc: Document | None = None, encoding: str | None = None) -> Imported:
    """All of it or nothing. A line whose number labels a pipeline already updates that pipeline."""
    doc = document_of(source, doc)
    proxies.prepare(doc)
    before = stated_lines(doc, as_built=False)
    lists = lists_in(source, doc, before, encoding)
    # All that can refuse the lists comes before the first change, because a document may have no undo.
    ends = EndImport(doc, lists.lines, before)
    notes, inherited, rows = list(lists.notes), space_rules(doc), lists.items or {}
    lines = {**{name: old.line for name, old in before.items()}, **{line.name: line for line in lists.lines}}
    with undo_step(doc, "Import line list"):
        notes += ends.connect(rows)
        for line in lists.lines:
            old = before.get(line.name)
            spec = line.spec or (old.line.spec if old else inherited.spec)
            notes += _update(ends.pipelines[line.name], line, ends.nozzles[line.name], spec, old)
        move_items(rows, ends.pipelines)
        for name in rows:
            notes += import_items(ends.pipelines[name], rows[name], lines[name], ends.nozzles[name], inherited)
        doc.recompute()
    imported = {name: ends.pipelines[name] for name in [*(line.name for line in lists.lines), *rows]}
    return Imported(list(imported.values()), [*notes, *_warnings(doc, lists, imported)])


def _update(
    pipeline: DocumentObject, line: Line, nozzles: Nozzles, spec: Spec | None, old: StatedLine | None
) -> Iterator[str]:
    """Yield notes. What the pipeline has already is left alone, so that its route stays up to date."""
    rules = {"insulation": line.insulation, "spec": line.spec}
    rules = {name: value for name, value in rules.items() if value is not None}
    set_rules(pipeline, **{name: value for name, value in rules.items() if not old or value != getattr(old.line, name)})
    data = {title: text for title, text in {**pipeline.Data, **line.data}.items() if text}
    assign(pipeline, Data=data, System=pipeline.System if line.system is None else line.system)
    yield from filter(None, [line.note])
    _set_flows(pipeline, line, nozzles)
    if line.is_auto:
        assign(pipeline, Size=AUTO)
        for tee in line.tees:
            assign(nozzles[tee], TakesLineSize=tee not in line.end_sections)
        for end, (od, _) in line.end_sections.items():
            set_size(nozzles[end], od=od)
    elif not (old and spec == old.line.spec and _has_sizes(old, line, nozzles)):
        yield from _set_sizes(pipeline, line, nozzles, spec)


def _set_flows(pipeline: DocumentObject, line: Line, nozzles: Nozzles) -> None:
    """A figure that the list only repeats keeps its text, which may be in another unit."""
    old = fluid_of(pipeline)
    if line.fluid:
        fluid = line.fluid if line.fluid.is_given else old
        degrees = old.temperature if line.fluid.temperature is None else line.fluid.temperature
        if fluid._replace(temperature=degrees) != old:
            assign(pipeline, **fluid_properties(fluid_text(fluid), degrees))
    for end, duty in line.duties.items():
        present = duty_of(nozzles[end])._asdict()
        assign(
            nozzles[end], **duty_properties({key: new for key, new in duty.items() if not _is_same(new, present[key])})
        )


def _is_same(listed: float | None, present: float | None) -> bool:
    return listed is present if listed is None or present is None else abs(listed - present) < LISTED_DIGITS


def _has_sizes(old: StatedLine, line: Line, nozzles: Nozzles) -> bool:
    def by_label(line: Line, labels: Mapping[End, str]) -> list[float]:
        ends = sorted(line.ends, key=labels.__getitem__)
        return [size for end in ends for size in (*line.sections[end], line.end_sections.get(end, (0.0,))[0])]

    labels = {end: nozzles[end].Label for end in line.ends}
    is_alike = set(labels.values()) == set(old.labels.values()) and line.ring in (None, old.line.ring)
    return is_alike and math.dist(by_label(line, labels), by_label(old.line, old.labels)) < SAME


def _set_sizes(pipeline: DocumentObject, line: Line, nozzles: Nozzles, spec: Spec | None) -> Iterator[str]:
    """Yield notes. A spec's flange has to bolt on, so a flanged nozzle keeps its size and the line gets a reducer."""
    main, size, needs_size = max(line.sections.values()), "", _needs_a_size(line)
    for end, pipe in line.sections.items():
        nozzle, is_walled, is_main = nozzles[end], end in line.walled, pipe[0] == main[0]
        (od, wall), was = line.end_sections.get(end, pipe), section_of(nozzle)
        main_size = is_main * (spec.size(pipe[0]).name if spec and not is_walled else "{:g}x{:g}".format(*pipe))
        size = size or main_size * needs_size
        is_other = abs(was[0] - od) > (SAME_NOMINAL_SIZE * od if spec else 0.01)
        if spec and flange_of(nozzle) and not is_walled and spec.size(od) in spec.nominally(was[0]):
            od, is_other = was[0], False  # the same nominal size, whose series the flange's drilling chooses
        if spec and is_other and flange_of(nozzle):
            size = size or main_size
            outcome = "gets a reducer" if is_main else "its branch keeps that size"
            yield f"Nozzle {nozzle.Label} is a flange of {sizes.describe(*was)}, not of the list's size, and {outcome}."
            continue
        # A nozzle on no flange would take the size of its line, unless it keeps its wall.
        is_held = needs_size and end in line.end_sections and not flange_of(nozzle)
        set_size(nozzle, od=od, wall=wall if is_walled or is_held else None)
        if is_other and not is_joining(nozzle):
            yield f"Nozzle {nozzle.Label} was {sizes.describe(*was)}; the list makes it {sizes.describe(od, wall)}."
    assign(pipeline, Size=size)


def _needs_a_size(line: Line) -> bool:
    """A pipeline with no size of its own has the size of its nozzles, apart from a single nozzle that is larger."""
    main, at_ends = (
        max(line.sections.values())[0],
        [line.end_sections.get(end, line.sections[end])[0] for end in line.ends],
    )
    is_reduced_at_largest = len(line.end_sections) == 1 and max(at_ends) > main and at_ends.count(main) == 1
    return bool(line.end_sections) and (bool(line.ring) or not is_reduced_at_largest)


def _warnings(doc: Document, lists: Lists, imported: Mapping[str, DocumentObject]) -> Iterator[str]:
    """On what the lists leave out, and on what routing will fail on."""
    stated, names = stated_lines(doc, as_built=False), {obj.Label: name for name, obj in imported.items()}
    found = list(differences(lists, {names.get(label, label): line for label, line in stated.items()}))
    if lines := [each.line for each in found if wording_of(each.message) is LineDiffers.EXTRA]:
        yield f"These pipelines are not in the line list, and were kept: {some_of(lines)}."
    if items := [each for each in found if wording_of(each.message) is ItemDiffers.EXTRA]:
        called = (each.tag or f"an item of {each.line} with no tag" for each in items)
        yield f"These items are not in the valve list, and were kept: {some_of(called)}."
    for each in (each for each in found if wording_of(each.message) is ItemDiffers.SIZE):
        yield f"{each.message} An item takes the size of its pipe."
    yield from routing_warnings(names, stated)
