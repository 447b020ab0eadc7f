"""What a designer asks to have in a line, and which of those items are bolted together in a row."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Iterable, NamedTuple, Protocol, Sequence, TypeVar

from . import limits
from .catalogue.spec import Spec
from .components.in_line import InLineKind
from .components.kinds import IN_LINE_KINDS, LISTED_KINDS
from .components.make import USUAL_MAKE, Make
from .errors import InputError
from .messages.terms import Term
from .rule_entries import check_range
from .vectors import Vec, along, vec

LONGEST_STRAIGHT = 200  # diameters
LONGEST_TAG = 100


class Nozzle(Protocol):
    """What rows need to know of a job's nozzle."""

    @property
    def name(self) -> str: ...

    @property
    def at(self) -> Vec: ...

    @property
    def od(self) -> float: ...

    @property
    def direction(self) -> Vec | None: ...

    @property
    def is_flanged(self) -> bool: ...

    @property
    def has_gasket(self) -> bool: ...


class Room(NamedTuple):
    """The plain pipe that is left beside an item for tees: upstream and downstream, and for the items that follow."""

    before: float = 0.0
    after: float = 0.0
    followers: float = 0.0


@dataclass(frozen=True)
class Item:
    """Near the nozzle of that name, at a point, or anywhere between the first two nozzles. It faces with the flow.

    `between` names the nozzles on its two sides. It keeps an item at a point on its pipe when the route changes.
    Without a point, it names the two nozzles that the item may lie anywhere between.
    `turn` is in degrees from the usual way of its stem, anticlockwise about the flow. None leaves that to the router.
    """

    kind: str
    near: str | None = None
    at: Vec | None = None
    reversed: bool = False
    between: tuple[frozenset[str], frozenset[str]] = (frozenset(), frozenset())
    bolted: bool = False
    make: Make = USUAL_MAKE
    turn: float | None = None
    room: Room = Room()  # only for a search
    closed: bool = False  # to the flow; it is built the same either way

    def __post_init__(self) -> None:
        if self.kind not in IN_LINE_KINDS:
            raise InputError(f"kind must be one of {', '.join(IN_LINE_KINDS)}, not {self.kind!r}")
        if self.near is not None and self.at is not None:
            raise InputError('give "near", a nozzle, or "at", a point, and not both')
        for figure in self.at or ():
            check_range("at", figure, -limits.COORDINATE, limits.COORDINATE)
        check_range("turn", self.turn or 0.0, -360, 360)
        if self.traits.has_form != bool(self.make.form):
            raise InputError('a part needs a "file", and no other kind has a file')
        for key in (key for key in self.traits.refused_keys if getattr(self.make, key)):
            raise InputError(f'the kind {self.kind} has no "{key}"; leave it out')
        if self.closed and (self.traits.is_tap or self.traits.is_reducer):
            raise InputError(f"the kind {self.kind} cannot be closed, because it does not shut the pipe")
        if self.make is not USUAL_MAKE:
            _check_make(self.make)

    @property
    def traits(self) -> InLineKind:
        return IN_LINE_KINDS[self.kind].made_as(self.make)

    @property
    def tag(self) -> str:
        return self.make.tag

    @property
    def label(self) -> str:
        return self.traits.label

    @property
    def called(self) -> str:
        """In a sentence, after "the"."""
        return called(self.label, self.tag)

    @property
    def place(self) -> str:
        if self.at is not None:
            return Term.AT_POINT(at=vec(self.at))
        if self.near is None and all(self.between) and not self.bolted:
            return Term.BETWEEN(first=min(self.between[0]), second=min(self.between[1]))
        if self.near is None:
            return Term.AFTER_ITS_NEIGHBOUR() if self.bolted else Term.ANYWHERE()
        return (Term.BOLTED_AT_NOZZLE if self.bolted else Term.NEAR_NOZZLE)(nozzle=self.near)

    @property
    def cuts_the_line(self) -> bool:
        """Whether the pipe leaves it in another way or size, so that each side is searched by itself."""
        return bool(self.traits.corners(self.make)) or self.traits.is_reducer

    def can_be_bolted(self, spec: Spec) -> bool:
        return self.traits.is_flanged_in(spec) and not self.traits.is_gasket

    def length_in(self, spec: Spec, od: float) -> float:
        return self.traits.length_in(spec, od, self.make)


@dataclass(frozen=True)
class Valve(Item):
    """An entry of a pipeline's `valves`. It has its own flanges, and near a nozzle it opens away from that nozzle."""

    def __post_init__(self) -> None:
        if self.kind not in LISTED_KINDS:
            raise InputError(f"a valve's kind must be one of {', '.join(LISTED_KINDS)}, not {self.kind!r}")
        if (self.near is None) == (self.at is None):
            raise InputError('a valve needs either "near", a nozzle, or "at", a point')

    def can_be_bolted(self, spec: Spec) -> bool:
        return False


AnyItem = TypeVar("AnyItem", bound=Item)


class Row(NamedTuple):
    """Items that are bolted to each other, and so are placed as one. `numbers` are their places in the list.

    The first item says where the row is. It is `bolted` only if the row is bolted to its nozzle.
    """

    items: tuple[Item, ...]
    numbers: tuple[int, ...]

    @property
    def first(self) -> Item:
        return self.items[0]

    @property
    def room(self) -> Room:
        return Room(*map(max, zip(*(item.room for item in self.items))))

    def shares_point_with(self, other: Row) -> bool:
        """Such rows follow each other in the list's order, with the flow."""
        are_items = not isinstance(self.first, Valve) and not isinstance(other.first, Valve)
        return self.first.at is not None and self.first.at == other.first.at and are_items and self != other

    def length_in(self, spec: Spec, od: float) -> float:
        """From face to face."""
        return sum(item.length_in(spec, od) + spec.gasket for item in self.items) - spec.gasket

    def is_made_in(self, spec: Spec, od: float) -> bool:
        return all(item.traits.has_length_in(spec, od, item.make) for item in self.items)

    def followed_by(self, item: Item, number: int) -> Row:
        follower = replace(item, near=self.first.near, at=item.at if self.first.at else None, bolted=True)
        return Row((*self.items, follower), (*self.numbers, number))


def between_nozzles(names: Sequence[str]) -> tuple[frozenset[str], frozenset[str]]:
    if len(names) != 2 or names[0] == names[1]:
        raise InputError("between must be two different nozzles")
    return frozenset(names[:1]), frozenset(names[1:])


def as_item(valve: Item, sources: frozenset[str]) -> Item:
    """It opens the same way."""
    is_against_flow = isinstance(valve, Valve) and valve.near is not None and valve.near not in sources
    is_reversed = valve.traits.is_one_way and valve.reversed != is_against_flow
    return replace(Item(valve.kind, valve.near, valve.at), reversed=is_reversed) if isinstance(valve, Valve) else valve


def called(label: str, tag: str) -> str:
    return Term.TAGGED(kind=label, tag=tag) if tag else Term.UNTAGGED(kind=label)


def check_tags(lists: Iterable[tuple[str, Iterable[str]]]) -> None:
    """Each list of tags comes with the name of its pipeline."""
    owners: dict[str, str] = {}
    for name, tag in ((name, tag) for name, tags in lists for tag in tags if tag):
        if tag in owners:
            where = name if owners[tag] == name else f"{owners[tag]} and {name}"
            raise InputError(f'items: two items of {where} have the tag "{tag}"; give each item its own tag')
        owners[tag] = name


def rows_of(items: Sequence[Item], nozzles: Sequence[Nozzle], spec: Spec) -> list[Row]:
    """Those that are bolted to a nozzle come first. An item that has no flange to be bolted to gets its own flanges."""
    rows: list[Row] = []
    for number, item in enumerate(items):
        hosts = (
            row for row in reversed(rows) if (row.first.near == item.near if item.near else number - 1 in row.numbers)
        )
        before, is_bolted = next(hosts, None), item.bolted and item.can_be_bolted(spec)
        nozzle = _nozzle_for(item, nozzles) if is_bolted and before is None else None
        if is_bolted and before and before.items[-1].can_be_bolted(spec):
            rows[rows.index(before)] = before.followed_by(item, number)
        elif nozzle and _takes_bolts(nozzle):
            rows.append(Row((replace(item, near=nozzle.name, at=None),), (number,)))
        else:
            rows.append(Row((replace(item, bolted=False) if item.bolted else item,), (number,)))
    for nozzle in filter(_takes_bolts, nozzles):
        rows = _with_touching_items_bolted(rows, nozzle, spec)
    return sorted(rows, key=lambda row: not row.first.bolted)


def items_in(rows: Iterable[Row]) -> tuple[Item, ...]:
    """A list from which `rows_of` makes these rows again."""
    in_order = sorted(rows, key=lambda row: (not row.first.bolted, row.numbers))
    return tuple(item for row in in_order for item in row.items)


def _nozzle_for(item: Item, nozzles: Sequence[Nozzle]) -> Nozzle:
    if item.near:
        return next(nozzle for nozzle in nozzles if nozzle.name == item.near)
    return min(nozzles, key=lambda nozzle: math.dist(nozzle.at, item.at) if item.at else 0.0)


def _takes_bolts(nozzle: Nozzle) -> bool:
    return nozzle.is_flanged and nozzle.has_gasket and nozzle.direction is not None


def _with_touching_items_bolted(rows: list[Row], nozzle: Nozzle, spec: Spec) -> list[Row]:
    """An item at a point that leaves no room for even one flange before it can only be meant as bolted."""
    assert nozzle.direction
    loose = [row for row in rows if row.first.at and not row.items[1:] and row.first.can_be_bolted(spec)]
    for row in sorted(loose, key=lambda row: math.dist(row.first.at or nozzle.at, nozzle.at)):
        host = next((other for other in rows if other.first.near == nozzle.name and other.first.bolted), None)
        if not row.is_made_in(spec, nozzle.od) or (host and not host.is_made_in(spec, nozzle.od)):
            continue
        face = spec.gasket + (host.length_in(spec, nozzle.od) + spec.gasket if host else 0.0)
        centre = along(nozzle.at, nozzle.direction, face + row.length_in(spec, nozzle.od) / 2)
        if math.dist(centre, row.first.at or centre) < spec.flange(nozzle.od).length:
            alone = Row((replace(row.first, near=nozzle.name, at=None, bolted=True),), row.numbers)
            bolted = host.followed_by(row.first, row.numbers[0]) if host else alone
            rows = [bolted, *(other for other in rows if other not in (row, host))]
    return rows


def _check_make(make: Make) -> None:
    if len(make.tag) > LONGEST_TAG:
        raise InputError(f"tag must have at most {LONGEST_TAG} characters")
    for name, most in (("length", limits.LONGEST_PART), ("outside", limits.LONGEST_PART), ("mass", 1e6), ("kv", 1e7)):
        if getattr(make, name) is not None:
            check_range(name, getattr(make, name), 1.0 if name in ("length", "outside") else 1e-6, most)
    check_range("size", make.size or limits.SMALLEST_OD, limits.SMALLEST_OD, limits.LARGEST_OD)
    check_range("straight_before", make.straight_before, 0, LONGEST_STRAIGHT)
    check_range("straight_after", make.straight_after, 0, LONGEST_STRAIGHT)
