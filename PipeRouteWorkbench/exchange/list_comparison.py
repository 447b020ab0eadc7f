"""Finds how the pipelines of the model differ from a line list and a valve list."""

from __future__ import annotations

from typing import Iterator, Mapping, NamedTuple, Sequence

from ..model.catalogue import sizes
from ..model.catalogue.connection import Section
from ..model.components.kinds import IN_LINE_KINDS
from ..model.items import called
from ..model.messages.lists import ItemDiffers, LineDiffers
from ..model.vectors import Vec
from .list_cells import SAME_DIAMETER, folded, is_same_size, size_name
from .listed import End, Line, LineEnd, ListedItem, Lists, matched_ends
from .stated_lines import StatedItem, StatedLine, matched_items

MISSING, EXTRA, ORDER, SIZE, END, SPEC, KIND = "missing", "extra", "order", "size", "end", "spec", "kind"
LINE, TAG, PLACE, RING, SYSTEM, INSULATION = "line", "tag", "place", "ring", "system", "insulation"
SAME_THICKNESS = 0.05  # mm


class Difference(NamedTuple):
    """`tag` is empty for a whole line, and for an item that has no tag."""

    rule: str
    line: str
    message: str
    tag: str = ""
    at: Vec | None = None


def differences(lists: Lists, stated: Mapping[str, StatedLine]) -> Iterator[Difference]:
    """Lines are judged only by a line list, and items only by a valve list."""
    for line in lists.lines:
        if line.name in stated:
            yield from _line_differences(line, stated[line.name])
        else:
            yield Difference(MISSING, line.name, LineDiffers.MISSING(line=line.name))
    names = {line.name for line in lists.lines}
    for name in (name for name in stated if lists.lines and name not in names):
        yield Difference(EXTRA, name, LineDiffers.EXTRA(line=name))
    if lists.items is not None:
        yield from _item_differences(lists.items, stated)


def item_called(item: ListedItem) -> str:
    return called(IN_LINE_KINDS[item.kind].label, item.tag)


def _line_differences(listed: Line, stated: StatedLine) -> Iterator[Difference]:
    name, line = listed.name, stated.line
    wanted = {stated.in_own_terms(end): end for end in listed.ends}
    pairs = matched_ends(list(wanted), line.ends)
    yield from (Difference(END, name, text) for text in _other_ends(list(wanted), pairs, line))
    same_ends = {wanted[end]: found for end, found in pairs.items()}
    yield from (Difference(SIZE, name, text) for text in _other_sizes(listed, same_ends, stated) if not listed.is_auto)
    if listed.spec_text and not (
        line.spec and line.spec.name == (listed.spec.name if listed.spec else listed.spec_text)
    ):
        wording = LineDiffers.SPEC if line.spec else LineDiffers.NO_SPEC
        yield Difference(SPEC, name, wording(line=name, listed=listed.spec_text, found=line.spec and line.spec.name))
    if listed.ring not in (None, line.ring):
        yield Difference(RING, name, (LineDiffers.IS_A_RING if line.ring else LineDiffers.IS_NO_RING)(line=name))
    if listed.system is not None and folded(listed.system) != folded(line.system or ""):
        yield Difference(SYSTEM, name, LineDiffers.SYSTEM(line=name, listed=listed.system, found=line.system))
    if listed.insulation is not None and abs(listed.insulation - (line.insulation or 0.0)) > SAME_THICKNESS:
        text = LineDiffers.INSULATION(line=name, listed=listed.insulation, found=line.insulation or 0.0)
        yield Difference(INSULATION, name, text)


def _other_ends(wanted: Sequence[End], pairs: Mapping[End, End], line: Line) -> Iterator[str]:
    lacking, extra = (
        [end for end in wanted if end not in pairs],
        [end for end in line.ends if end not in pairs.values()],
    )
    moved = [(end, found) for end, found in pairs.items() if _place_of(end) != _place_of(found)]
    for end, found in [*moved, *zip(lacking, extra)]:
        yield LineDiffers.OTHER_END(line=line.name, listed=str(end), found=str(found))
    yield from (LineDiffers.LACKS_END(line=line.name, end=str(end)) for end in lacking[len(extra) :])
    yield from (LineDiffers.EXTRA_END(line=line.name, end=str(end)) for end in extra[len(lacking) :])
    if wanted[0] in pairs and pairs[wanted[0]] not in (line.ends[0], *line.sources):
        yield LineDiffers.FLOW(line=line.name, listed=str(wanted[0]), found=str(line.ends[0]))


def _place_of(end: End) -> object:
    """The point of a tee is the designer's choice."""
    return [*map(folded, end[:3])] if isinstance(end, LineEnd) else end


def _other_sizes(listed: Line, ends: Mapping[End, End], stated: StatedLine) -> Iterator[str]:
    """One message, if the whole line has another size."""
    line, found = stated.line, {}
    for end, same in ends.items():
        (od, wall), pipe = listed.sections[end], line.sections[same]
        nozzle = line.end_sections.get(same, pipe)
        may_be = [pipe[0], *stated.reduced_to, *[nozzle[0]] * (line.ring or not stated.has_size)]
        if not any(is_same_size(od, other, line.spec) for other in may_be):
            found[end] = size_name(od, line.spec), size_name(pipe[0], line.spec)
        elif end in listed.walled and _has_other_wall((od, wall), pipe):
            found[end] = sizes.describe(od, wall), sizes.describe(*pipe)
        elif end in listed.end_sections and not is_same_size(listed.end_sections[end][0], nozzle[0], line.spec):
            found[end] = size_name(listed.end_sections[end][0], line.spec), size_name(nozzle[0], line.spec)
    main = max(line.sections.values())[0]
    if not found and stated.built_sizes and not any(is_same_size(main, od, line.spec) for od in stated.built_sizes):
        found = dict.fromkeys(ends, (size_name(main, line.spec), size_name(max(stated.built_sizes), line.spec)))
    if len(found) == len(ends) and len(set(found.values())) == 1:
        wanted, built = found.popitem()[1]
        yield LineDiffers.SIZE(line=line.name, listed=wanted, found=built)
    else:
        for end, (wanted, built) in found.items():
            yield LineDiffers.SIZE_AT_END(end=str(end), line=line.name, listed=wanted, found=built)


def _has_other_wall(section: Section, other: Section) -> bool:
    return is_same_size(section[0], other[0], None) and abs(section[1] - other[1]) > SAME_DIAMETER


def _item_differences(listed: Mapping[str, list[ListedItem]], stated: Mapping[str, StatedLine]) -> Iterator[Difference]:
    rows_by_tag = {row.tag: row for rows in listed.values() for row in rows if row.tag}
    tagged = (item for line in stated.values() for item in line.items if item.tag in rows_by_tag)
    moved = {item.tag: item for item in tagged if item.line != rows_by_tag[item.tag].line}
    for tag, item in moved.items():
        text = ItemDiffers.LINE(item=item_called(item), listed=rows_by_tag[tag].line, found=item.line)
        yield _about(item, LINE, text)
    for name in dict.fromkeys([*listed, *stated]):
        rows = [row for row in listed.get(name, ()) if row.tag not in moved]
        items = [item for item in stated[name].items if item.tag not in moved] if name in stated else []
        pairs = matched_items(rows, items)
        for index, row in enumerate(rows):
            if index in pairs:
                yield from _differences_of(row, items[pairs[index]], stated[name])
            else:
                yield Difference(MISSING, name, ItemDiffers.MISSING(item=item_called(row), line=name), row.tag)
        for item in (item for index, item in enumerate(items) if index not in pairs.values()):
            yield _about(item, EXTRA, ItemDiffers.EXTRA(item=item_called(item), line=name))
        ranked = {items[other].number: (index, items[other]) for index, other in pairs.items()}
        for stretch in stated[name].stretches if pairs else ():
            yield from _out_of_order([ranked[number] for number in stretch if number in ranked])


def _differences_of(row: ListedItem, item: StatedItem, stated: StatedLine) -> Iterator[Difference]:
    """The designer's own part may stand for any kind."""
    if row.tag and not item.tag:
        yield _about(item, TAG, ItemDiffers.NO_TAG(item=item_called(row), line=row.line))._replace(tag=row.tag)
    if row.kind != item.kind and not IN_LINE_KINDS[item.kind].has_form:
        yield _about(item, KIND, ItemDiffers.KIND(item=item_called(row), line=row.line, found=item.kind))
    spec = stated.line.spec
    if row.size and item.sizes and not any(is_same_size(row.size, od, spec) for od in item.sizes):
        listed, found = size_name(row.size, spec), ", ".join(size_name(od, spec) for od in item.sizes)
        yield _about(item, SIZE, ItemDiffers.SIZE(item=item_called(row), line=row.line, listed=listed, found=found))
    near = row.near and stated.in_own_terms(row.near)
    if near in stated.line.sections and item.near not in (None, near):
        text = ItemDiffers.NEAR(item=item_called(row), line=row.line, listed=str(near), found=str(item.near))
        yield _about(item, PLACE, text)


def _out_of_order(stretch: Sequence[tuple[int, StatedItem]]) -> Iterator[Difference]:
    """The items come with their places in the list. As few as possible are blamed."""
    chains: list[list[int]] = []  # the longest that is in order and ends with each item
    for rank, _ in stretch:
        chains.append([*max((chain for chain in chains if chain[-1] < rank), key=len, default=[]), rank])
    in_order = max(chains, key=len, default=[])
    for index, (rank, item) in enumerate(stretch):
        if rank not in in_order:
            passed = [other for later, other in stretch[index:] if later in in_order and later < rank]
            left = [other for earlier, other in stretch[:index] if earlier in in_order and earlier > rank]
            wording = ItemDiffers.TOO_EARLY if passed else ItemDiffers.TOO_LATE
            other = item_called(passed[-1] if passed else left[0])
            yield _about(item, ORDER, wording(item=item_called(item), line=item.line, other=other))


def _about(item: StatedItem, rule: str, message: str) -> Difference:
    return Difference(rule, item.line, message, item.tag, item.built_at)
