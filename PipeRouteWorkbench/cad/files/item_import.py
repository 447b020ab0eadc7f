"""Gives pipelines the items of a valve list. It writes the item objects directly, and so routes nothing."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations
from typing import Iterator, Mapping, NamedTuple, Sequence

from ...exchange.list_comparison import item_called
from ...exchange.listed import End, Line, ListedItem
from ...exchange.stated_lines import StatedItem, StatedLine, counted_otherwise, matched_items, stretches_of
from ...model.components.kinds import IN_LINE_KINDS
from ...model.components.make import MAKE_KEYS, USUAL_MAKE
from ...model.items import Item, between_nozzles
from ...model.rules import Rules
from .. import proxies
from ..kinds import DocumentObject
from ..objects.item import item_objects, write_item
from ..objects.valve_objects import as_item, new_item_object, turn_valves_into_items
from ..storage.mounting import file_with
from ..storage.properties import assign
from .end_import import Nozzles, kept_point
from .list_sources import requests_of, stated_line_of


class _Wanted(NamedTuple):
    """`number` is its place in the present request, or beyond that request for a new item."""

    number: int
    item: Item
    row: ListedItem  # with the place that the item gets


def move_items(rows: Mapping[str, Sequence[ListedItem]], pipelines: Mapping[str, DocumentObject]) -> None:
    """To the lines that the list has for their tags. An item loses the place that it had in its old line."""
    targets = {row.tag: pipelines[name] for name in rows for row in rows[name] if row.tag}
    for pipeline in pipelines.values():
        for obj in item_objects(pipeline):
            target: DocumentObject = targets.get(obj.Tag.strip(), pipeline)
            if target != pipeline:
                pipeline.Items = [other for other in pipeline.Items if other != obj]
                assign(obj, Near=None, Between=[], IsAtPoint=False, Bolted=False)
                file_with(obj, target)
                target.Items = [*target.Items, obj]


def import_items(
    pipeline: DocumentObject, rows: Sequence[ListedItem], line: Line, nozzles: Nozzles, inherited: Rules
) -> Iterator[str]:
    """Yield notes. `line` says where the flow comes from, and the rows follow that flow."""
    stated = stated_line_of(pipeline, inherited, as_built=False)
    ends = {end: stated.in_own_terms(nozzle.Label) for end, nozzle in nozzles.items()}
    rows = [
        replace(row, near=row.near and ends[row.near], between=tuple(map(ends.__getitem__, row.between)))
        for row in rows
    ]
    sources = frozenset(stated.labels[end] for end in stated.line.sources)
    present = [as_item(request, sources) for request in requests_of(pipeline)]
    pairs, wanted = matched_items(rows, stated.items), []
    for index, row in enumerate(rows):
        if index in pairs:
            old = stated.items[pairs[index]]
            wanted.append(_updated(row, old, present[old.number], stated))
        elif IN_LINE_KINDS[row.kind].has_form:
            yield f"The {item_called(row)} of line {row.line} was left out, because a list has no shapes. Use Add item."
        else:
            wanted.append(_Wanted(len(present) + index, _placed(_with_keys(Item(row.kind), row), row, stated), row))
    is_turned = pipeline.Nozzles[0] != nozzles[line.ends[0]]
    stretches = stretches_of([entry.row for entry in wanted], [ends[end] for end in line.sources], is_turned).values()
    in_order = [wanted[index] for index in counted_otherwise(stretches, is_turned)]
    followers = [(wanted[a], wanted[b]) for stretch in stretches for a, b in zip(stretch, stretch[1:])]
    followers += _points_among_others(in_order) if len(line.ends) == 2 else []
    is_in_order = len(pairs) == len(wanted) and all(first.number < second.number for first, second in followers)
    order = _with_unlisted([] if is_in_order else [entry.number for entry in in_order], len(present))
    changed = {number: item for number, item, _ in wanted if [item] != present[number : number + 1]}
    if changed or order != sorted(order):
        turn_valves_into_items(pipeline, sources, proxies.create)
        _write(pipeline, changed, order)


def _updated(row: ListedItem, old: StatedItem, request: Item, stated: StatedLine) -> _Wanted:
    """What the row leaves open stays as it is. The designer's own part may stand for any kind."""
    if row.kind != request.kind and not (request.traits.has_form or IN_LINE_KINDS[row.kind].has_form):
        request = replace(request, kind=row.kind, make=USUAL_MAKE._replace(tag=request.tag))
    row = replace(row, at=row.at and kept_point(row.at, old.at))
    if not row.has_place or (row.near, row.at, row.between) == (old.near, old.at, old.between):
        return _Wanted(
            old.number,
            _with_keys(request, row),
            replace(row, near=old.near, at=old.at, between=old.between, keys={**old.keys, **row.keys}),
        )
    return _Wanted(old.number, _placed(_with_keys(replace(request, bolted=False), row), row, stated), row)


def _with_keys(item: Item, row: ListedItem) -> Item:
    keys = {**row.keys, **({"size": row.size} if row.size else {}), "tag": row.tag or item.tag}
    keys = {name: value for name, value in keys.items() if name not in item.traits.refused_keys}
    make = item.make._replace(**{name: value for name, value in keys.items() if name in MAKE_KEYS})
    return replace(item, make=make, **{name: value for name, value in keys.items() if name not in MAKE_KEYS})


def _placed(item: Item, row: ListedItem, stated: StatedLine) -> Item:
    labels: Mapping[End, str] = stated.labels
    between = between_nozzles([labels[end] for end in row.between]) if row.between else Item.between
    return replace(item, near=labels[row.near] if row.near else None, at=row.at, between=between)


def _points_among_others(in_order: Sequence[_Wanted]) -> list[tuple[_Wanted, _Wanted]]:
    """An item with no place keeps its order beside an item at a point. Two points give their order themselves."""
    on_main = [entry for entry in in_order if entry.row.at or not entry.row.has_place]
    return [(first, second) for first, second in combinations(on_main, 2) if not (first.row.at and second.row.at)]


def _with_unlisted(listed: Sequence[int], count: int) -> list[int]:
    """Each of the `count` present items that is not listed stays behind the item that it follows now."""
    order = list(listed)
    for number in (number for number in range(count) if number not in order):
        order.insert(order.index(number - 1) + 1 if number else 0, number)
    return order


def _write(pipeline: DocumentObject, changed: Mapping[int, Item], order: Sequence[int]) -> None:
    objects = dict(enumerate(item_objects(pipeline)))
    for number, item in changed.items():
        if number not in objects:
            objects[number] = new_item_object(pipeline, item, proxies.create)
        elif not item.make.form or item.make.form.source:  # else it is a part that has lost its shape
            write_item(objects[number], item, pipeline)
    assign(pipeline, Items=[objects[number] for number in order])
