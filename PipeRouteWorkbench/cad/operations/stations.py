"""Turns a control valve, a filter or any other item into a station, with block valves, a drain and a bypass."""

from __future__ import annotations

from dataclasses import replace
from itertools import count
from typing import Any, Collection, NamedTuple, Sequence

from ...model.analysis.flow_direction import sources_of
from ...model.catalogue.spec import SpecSize
from ...model.components.make import Make
from ...model.components.tap import DRAIN
from ...model.errors import InputError
from ...model.items import Item
from ...model.pipeline import Pipeline
from ...model.rules import RULE_NAMES
from ...model.vectors import ZERO, Vec, along, heading
from .. import proxies
from ..kinds import ITEM, PIPELINE, DocumentObject, expect, objects_of
from ..objects.item import holders_of_tags, item_objects, objects_in, pipeline_holding, write_item
from ..objects.joining_end import lines_on
from ..objects.space import space_rules
from ..objects.valve_objects import new_item_object, turn_valves_into_items
from ..storage.undo import undo_step
from .items import bodies_in, edited, line_of, request_of
from .make_nozzle import make_nozzle
from .make_pipeline import make_pipeline

BLOCK_VALVES, BYPASS_VALVES = ("gate", "ball", "butterfly", "globe"), ("globe", "ball", "gate", "butterfly")
BESIDE_REDUCER = 3  # diameters from its point. A block valve slides on from there until it has room
RULES_OF_A_FALL = ("slope", "no_pockets")  # a bypass does not take these from its main
SMALL_BORE = 50.0  # mm: smaller pipe gets ball valves where the spec has them


class Station(NamedTuple):
    """`items` are in the order of the flow: block valve, drain, the item itself with any reducers, block valve."""

    items: list[DocumentObject]
    bypass: DocumentObject


def make_station(
    item: DocumentObject,
    block: str | None = None,
    bypass: str | None = None,
    size: str | None = None,
    drain: bool = True,
) -> Station:
    """`block` and `bypass` are kinds of valve, and `size` is that of the bypass. It routes nothing."""
    expect(ITEM, [item])
    pipeline = pipeline_holding(item)
    doc, line, request = pipeline.Document, line_of(pipeline), request_of(item)
    spec, bodies = line.rules.spec, bodies_in(pipeline)
    if not spec or request.traits.is_tap or request.traits.is_reducer:
        raise InputError(
            f"{item.Label} cannot be the middle of a station. Choose an item that the fluid passes through."
        )
    near = next((nozzle for nozzle in line.nozzles if nozzle.name == request.near), line.nozzles[0])
    core = _with_its_reducers(item, pipeline)
    od = max((bodies[obj].od for obj in core if obj in bodies), default=line.od_beyond(near))
    round_od = edited(Item("reducer"), {"size": size}, line).make.size or od
    taken = set(holders_of_tags(objects_of(doc, PIPELINE)))
    tag = request.tag or _free_tag(request.label.split()[0].upper(), taken, is_numbered=True)
    for other in (other for other in lines_on(pipeline) if _goes_round(other, tag)):
        raise InputError(f"{item.Label} has a bypass already, {other.Label}.")
    if round_od > od + 1:
        raise InputError(f"The bypass cannot be larger than its main, which is {spec.size(od).name} there.")
    place = _place_of(objects_in(pipeline).index(item), line, bodies[item].anchor if item in bodies else None)
    sides = _beside(core, line, od) if core[1:] and place["at"] else [place, place]

    def new(kind: str, suffix: str, side: int = 0) -> Item:
        return Item(kind, make=Make(_free_tag(f"{tag}-{suffix}", taken)), **sides[side])

    blocks = [new(block or _usual(BLOCK_VALVES, spec.size(od)), *end) for end in (("IN", 0), ("OUT", 1))]
    drains = [new(DRAIN, "DR")] if drain and Item(DRAIN).traits.has_length_in(spec, od) else []
    middle = replace(request, bolted=False, make=request.make._replace(tag=tag), **place)
    round_it = Item(bypass or _usual(BYPASS_VALVES, spec.size(round_od)), make=Make(_free_tag(f"{tag}-BY", taken)))
    for wanted, wanted_od in ((blocks[0], od), (round_it, round_od)):
        wanted.length_in(spec, wanted_od)  # refuses what the spec lacks, before anything has changed
    with undo_step(doc, "Station"):
        turn_valves_into_items(pipeline, sources_of(line.nozzles), proxies.create)
        write_item(item, middle, pipeline)
        objects = _inserted(pipeline, core, [blocks[0], *drains], blocks[1], _leads_upstream(middle, line))
        made = _new_bypass(pipeline, line, tag, blocks, spec.size(round_od).od)
        new_item_object(made, round_it, proxies.create)
        doc.recompute()
    return Station(objects, made)


def _new_bypass(main: DocumentObject, line: Pipeline, tag: str, blocks: Sequence[Item], od: float) -> DocumentObject:
    """It carries the fluid of its main, so it has that main's system, schedule and rules."""
    ends = [
        make_nozzle(on=main, od=od, label=f"{tag} bypass in", before=blocks[0].tag),
        make_nozzle(on=main, od=od, label=f"{tag} bypass out", after=blocks[1].tag),
    ]
    usual, names = space_rules(main.Document), (name for name in RULE_NAMES if name not in RULES_OF_A_FALL)
    rules = {name: getattr(line.rules, name) for name in names if getattr(line.rules, name) != getattr(usual, name)}
    return make_pipeline(ends, f"{tag} bypass", schedule=main.Schedule or None, system=main.System, **rules)


def _place_of(number: int, line: Pipeline, built_at: Vec | None) -> dict[str, Any]:
    """All the items of a station share it, and so follow each other in the list's order."""
    first = next(row for row in line.rows if number in row.numbers).first
    between = Item.between if first.at else first.between
    return {"near": first.near, "at": first.at and (built_at or first.at), "between": between}


def _with_its_reducers(item: DocumentObject, pipeline: DocumentObject) -> list[DocumentObject]:
    """A control valve is often smaller than its line. Its block valves are not, so they stand outside its reducers."""
    listed = objects_in(pipeline)
    around = listed[max(listed.index(item) - 1, 0) : listed.index(item) + 2]
    requests, middle = [request_of(obj) for obj in around if obj != item], request_of(item)
    are_its = (new.traits.is_reducer and (new.near, not new.at) == (middle.near, not middle.at) for new in requests)
    return around if len(around) == 3 and all(are_its) else [item]


def _beside(core: Sequence[DocumentObject], line: Pipeline, od: float) -> list[dict[str, Any]]:
    """The places before and after reducers that have points, for a reducer cannot share its point."""
    first, last = (request_of(obj).at or ZERO for obj in (core[0], core[-1]))
    points = [along(at, heading(other, at), BESIDE_REDUCER * od) for at, other in ((first, last), (last, first))]
    return [{"at": at} for at in points[:: 1 if line.nozzles[0].name in sources_of(line.nozzles) else -1]]


def _leads_upstream(item: Item, line: Pipeline) -> bool:
    """Near a nozzle, the list leads away from that nozzle, which may be against the flow."""
    start = item.near or (None if item.at else min(item.between[0], default=line.nozzles[0].name))
    return bool(start) and start not in sources_of(line.nozzles)


def _inserted(
    pipeline: DocumentObject, core: list[DocumentObject], before: list[Item], after: Item, is_reversed: bool
) -> list[DocumentObject]:
    """The objects of the station, in the order of the flow."""
    listed, order = item_objects(pipeline), -1 if is_reversed else 1
    *upstream, downstream = (new_item_object(pipeline, new, proxies.create) for new in (*before, after))
    objects, first, last = [*upstream, *core[::order], downstream], listed.index(core[0]), listed.index(core[-1])
    for follower in (obj for obj in listed[last + 1 :][:1] if obj.Bolted and obj.Near in (None, core[-1].Near)):
        follower.Near = core[-1].Near  # it is now bolted to the block valve
    pipeline.Items = [*listed[:first], *objects[::order], *listed[last + 1 :]]
    return objects


def _goes_round(pipeline: DocumentObject, tag: str) -> bool:
    return any(getattr(end, "Before", "") in (tag, f"{tag}-IN") for end in pipeline.Nozzles) and all(
        getattr(end, "On", None) for end in pipeline.Nozzles
    )


def _usual(kinds: Collection[str], size: SpecSize) -> str:
    preferred = ["ball"] * (size.od < SMALL_BORE and kinds is BLOCK_VALVES)
    return next((kind for kind in (*preferred, *kinds) if kind in size.valves), next(iter(kinds)))


def _free_tag(stem: str, taken: set[str], is_numbered: bool = False) -> str:
    tags = (stem if number == 0 else f"{stem}-{number}" for number in count(int(is_numbered)))
    tag = next(tag for tag in tags if tag not in taken)
    taken.add(tag)
    return tag
