"""A pipeline of the model, in the terms of a line list and a valve list."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain, compress
from typing import Iterable, Iterator, Mapping, Sequence

from ..model.analysis.flow_direction import sources_of, with_the_flow
from ..model.analysis.item_places import built_items
from ..model.catalogue.connection import Section
from ..model.components.in_line import InLine
from ..model.components.make import USUAL_MAKE
from ..model.flow.duty import DUTY_KEYS, NO_DUTY, NO_FLUID
from ..model.items import Item, Valve, as_item
from ..model.network.layout import lay_out
from ..model.network.limbs import Limb, limbs_of
from ..model.network.network import Network
from ..model.pipeline import Nozzle, Pipeline
from ..model.rules import Rules
from ..model.vectors import Vec
from .listed import End, Line, LineEnd, ListedItem, matched
from .valve_list import FIGURES, FLAGS


@dataclass
class StatedItem(ListedItem):
    number: int = 0  # in the pipeline's request
    sizes: Sequence[float] = ()  # that it has or may get; none if that is open
    built_at: Vec | None = None


@dataclass
class StatedLine:
    """`items` are in the order of the flow. Each of `stretches` has the numbers of items that follow each other."""

    line: Line
    labels: dict[End, str]  # of the nozzle of each end, in the pipeline's order
    items: list[StatedItem]
    stretches: list[list[int]]
    has_size: bool = False  # the pipeline has a size of its own
    reduced_to: Sequence[float] = ()  # the diameters on both sides of its reducer items
    built_sizes: Sequence[float] = ()
    problem: str = ""  # why the pipeline cannot be routed as it is asked for

    def in_own_terms(self, end: End) -> End:
        """A list may name an end on a line by its label."""
        return next((other for other, label in self.labels.items() if label == end), end)


def stated_line(
    pipeline: Pipeline, data: Mapping[str, str], requests: Sequence[Item] | None = None, rules: Rules | None = None
) -> StatedLine:
    """By its route, if it has runs. A pipeline that cannot be built comes without its `requests` and its `rules`."""
    requests, nozzles = pipeline.in_line if requests is None else requests, list(pipeline.nozzles)
    ends, sources = _ends_of(nozzles), sources_of(nozzles)
    if is_turned := [nozzle.name in sources for nozzle in nozzles[:2]] == [False, True]:
        nozzles[:2] = nozzles[1::-1]
    line = _line_of(pipeline, {ends[nozzle.name]: nozzle for nozzle in nozzles}, rules or pipeline.rules)
    line.data, line.sources = dict(data), [ends[nozzle.name] for nozzle in nozzles if nozzle.name in sources]
    has_reducer = any(request.traits.is_reducer for request in requests)
    reduced_to = [*pipeline.diameters, *pipeline.reduced_to] if has_reducer else []
    items = list(_requested_items(requests, line, ends, reduced_to))
    stretches, in_order = _requested_order(items, line, is_turned)
    if pipeline.runs and items and (built := _as_built(items, pipeline, nozzles)):
        stretches, in_order = built, list(dict.fromkeys([*chain.from_iterable(built), *in_order]))
    labels, built_sizes = {end: label for label, end in ends.items()}, [run.od for run in pipeline.runs]
    items = [items[number] for number in in_order]
    return StatedLine(line, labels, items, stretches, bool(pipeline.section), reduced_to, built_sizes)


def matched_items(listed: Sequence[ListedItem], stated: Sequence[StatedItem]) -> dict[int, int]:
    """By tag, and then by kind, place and order. An item that has no tag in the model may have a tag in the list."""

    def is_alike(row: ListedItem, item: StatedItem) -> bool:
        return row.kind == item.kind and not item.tag

    def is_in_place(row: ListedItem, item: StatedItem) -> bool:
        return is_alike(row, item) and (row.near, row.between) == (item.near, item.between)

    tests = [
        lambda row, item: row.tag and row.tag == item.tag,
        lambda row, item: row.tag and row.tag.casefold() == item.tag.casefold(),
        lambda row, item: row.has_place and is_in_place(row, item),
        lambda row, item: not row.tag and is_alike(row, item),
        is_alike,
        lambda row, item: not row.tag and row.kind == item.kind,
    ]
    return matched(listed, stated, tests)


def stretches_of(items: Sequence[ListedItem], sources: Sequence[End], is_turned: bool) -> dict[object, list[int]]:
    """The indices of the items that share a place. Those that a request counts against the flow are reversed.

    A request counts away from a nozzle, or else from its first nozzle. That `is_turned` if it is not the line's From.
    """
    stretches: dict[object, list[int]] = {}
    leader = None
    for index, item in enumerate(items):
        leader = leader if leader and item.keys.get("bolted") and not item.has_place else item
        if leader.near:
            is_against_flow = leader.near not in sources
        elif leader.between:
            is_against_flow = leader.between[1] in sources and leader.between[0] not in sources
        else:
            is_against_flow = is_turned and not leader.at
        stretch = stretches.setdefault(leader.near or leader.at or leader.between, [])
        stretch.insert(0 if is_against_flow else len(stretch), index)
    return stretches


def counted_otherwise(stretches: Iterable[Sequence[int]], is_turned: bool) -> list[int]:
    """All indices of `stretches_of`. It makes the order of a request from the order of the flow, and the reverse."""
    moved: dict[int, int] = {}
    for stretch in stretches:
        moved.update(zip(sorted(stretch, reverse=is_turned), stretch))
    return [moved[index] for index in sorted(moved, reverse=is_turned)]


def _ends_of(nozzles: Sequence[Nozzle]) -> dict[str, End]:
    ends: dict[str, End] = {}
    for nozzle in nozzles:
        on = nozzle.on
        end: End = LineEnd(on.pipeline, on.before, on.after, on.near) if on else nozzle.name
        while isinstance(end, LineEnd) and end in ends.values():
            end = end._replace(number=end.number + 1)
        ends[nozzle.name] = end
    return ends


def _line_of(pipeline: Pipeline, nozzles: Mapping[End, Nozzle], rules: Rules) -> Line:
    """A ring has the size of its main at its first end."""
    line = Line(pipeline.name, {}, rules.insulation, rules.spec, pipeline.system, pipeline.ring)
    line.fluid = pipeline.fluid if pipeline.fluid != NO_FLUID else None
    for end, nozzle in nozzles.items():
        line.duties.update({end: dict(zip(DUTY_KEYS, nozzle.duty[:-1]))} if nozzle.duty != NO_DUTY else {})
        pipe = pipeline.main_section if pipeline.ring and not line.sections else _pipe_at(nozzle, pipeline)
        line.sections[end] = pipe
        if pipe[0] != nozzle.od:
            line.end_sections[end] = nozzle.od, nozzle.wall
    return line


def _pipe_at(nozzle: Nozzle, pipeline: Pipeline) -> Section:
    od = pipeline.od_beyond(nozzle)
    sections = [
        (nozzle.od, nozzle.wall),
        nozzle.pipe or pipeline.main_section,
        *((end.od, end.wall) for end in pipeline.nozzles),
    ]
    return next(section for section in sections if section[0] == od)


def _requested_items(
    requests: Sequence[Item], line: Line, ends: Mapping[str, End], reduced_to: Sequence[float]
) -> Iterator[StatedItem]:
    near: End | None = None
    for number, request in enumerate(requests):
        sides = [] if request.at else [ends.get(name, name) for side in request.between for name in side]
        follows = request.bolted and not (request.at or sides)  # it is wherever the item before it is
        near = ends.get(request.near, request.near) if request.near else near if follows else None
        keys = {name: getattr(request if hasattr(request, name) else request.make, name) for name in (*FLAGS, *FIGURES)}
        keys = {
            name: value for name, value in keys.items() if name in FLAGS or value != getattr(USUAL_MAKE, name, None)
        }
        if isinstance(request, Valve):  # it opens away from its nozzle, whatever the flow is
            is_at_source = not near or near in line.sources
            keys["reversed"] = as_item(request, frozenset([request.near or ""] * is_at_source)).reversed
        item = StatedItem(line.name, request.kind, request.tag, None, near, request.at, tuple(sides), keys, number)
        if "size" in request.traits.refused_keys:
            item.sizes = list(dict.fromkeys([*_sizes_of_pipes(item, line), *reduced_to]))
            item.size = item.sizes[0] if len(item.sizes) == 1 else None
        else:
            item.size, item.sizes = request.make.size, [request.make.size] if request.make.size else []
        yield item


def _sizes_of_pipes(item: ListedItem, line: Line) -> list[float]:
    """Those that the item may come to lie in."""
    if item.near in line.sections and item.keys["bolted"]:
        return [line.end_sections.get(item.near, line.sections[item.near])[0]]
    if item.near in line.sections and not line.ring:
        return [line.sections[item.near][0]]
    at_nozzles = line.end_sections.values() if line.ring else ()  # the branch to the first nozzle has that size
    return [od for od, _ in [*line.sections.values(), *at_nozzles]]


def _requested_order(items: Sequence[StatedItem], line: Line, is_turned: bool) -> tuple[list[list[int]], list[int]]:
    """Its stretches, and all items along the flow. The main line is first, from the first end to the second."""
    stretches = stretches_of(items, line.sources, is_turned)
    main = [*line.main_ends[:1], (), *line.main_ends[1:]]
    ranks = {place: rank for rank, place in enumerate(dict.fromkeys([*main, *stretches]))}
    ranks.update({item.at: ranks[()] for item in items if item.at})  # such an item is counted among those with no place
    rank_of = {number: ranks[place] for place, stretch in stretches.items() for number in stretch}
    in_order = sorted(counted_otherwise(stretches.values(), is_turned), key=rank_of.__getitem__)
    return [[number for place in main for number in stretches.pop(place, [])], *stretches.values()], in_order


def _as_built(items: Sequence[StatedItem], pipeline: Pipeline, nozzles: Sequence[Nozzle]) -> list[list[int]]:
    """Give the items the sizes that they are built in. Return the stretches of the route, if that has an order."""
    network = lay_out(pipeline.runs).network
    bodies = _bodies_of(pipeline, network)
    for body, number in bodies.items():
        items[number].built_at = body.anchor
        if not body.traits.is_reducer:
            items[number].sizes = [body.od]
    if pipeline.ring or network.has_loops or len(bodies) < len(items):
        return []
    return _built_stretches(limbs_of(network, nozzles), bodies, nozzles)


def _bodies_of(pipeline: Pipeline, network: Network) -> dict[InLine, int]:
    """With the numbers of their requests. A tag tells a body even where the route is not as it is asked for."""
    tagged = {body.tag: body for body in network.items if body.tag}
    bodies = {number: built.body for number, built in built_items(pipeline, network).items()}
    bodies.update({number: tagged[item.tag] for number, item in enumerate(pipeline.in_line) if item.tag in tagged})
    return {body: number for number, body in bodies.items()}


def _built_stretches(limbs: Sequence[Limb], bodies: Mapping[InLine, int], nozzles: Sequence[Nozzle]) -> list[list[int]]:
    """The main line, and then each other limb. The limbs lead away from the first of the nozzles."""
    taps: dict[Vec | None, int] = {body.anchor: number for body, number in bodies.items() if body.traits.is_tap}

    def numbers_on(limb: Limb) -> list[int]:
        found = (
            bodies.get(link.part) if isinstance(link.part, InLine) else taps.get(link.part.hub) for link in limb.links
        )
        return list(dict.fromkeys(number for number in found if number is not None))

    flowing = [with_the_flow(limb, nozzles) for limb in limbs]
    is_main = [nozzles[0].name in limb.behind and nozzles[1].name in limb.ahead for limb in flowing]
    main = [number for limb in compress(flowing, is_main) for number in numbers_on(limb)]
    return [main, *(numbers_on(limb) for limb, is_taken in zip(flowing, is_main) if not is_taken)]
