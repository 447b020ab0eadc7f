"""Lines and items as a line list and a valve list state them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable, Iterable, Mapping, NamedTuple, Sequence, Union

from ..model.catalogue.connection import Section
from ..model.catalogue.shipped import SHIPPED_SPECS
from ..model.catalogue.spec import Spec
from ..model.flow.duty import Fluid
from ..model.vectors import Vec
from .fields import suggestion
from .list_cells import point_text


class LineEnd(NamedTuple):
    """An end that is a tee on another line. `number` tells apart the ends of a line that are otherwise alike."""

    main: str
    before: str = ""
    after: str = ""
    near: Vec | None = None
    number: int = 0

    def __str__(self) -> str:
        places = {"after": self.after, "before": self.before, "near": self.near and point_text(self.near)}
        return " ".join([self.main, *(f"{word} {place}" for word, place in places.items() if place)])


End = Union[str, LineEnd]  # a text is the label of a nozzle


@dataclass
class Line:
    """`sections` gives each end the diameter and wall of its pipe, and begins with From. None means "not given"."""

    name: str
    sections: dict[End, Section] = field(default_factory=dict)
    insulation: float | None = None
    spec: Spec | None = None
    system: str | None = None
    ring: bool | None = None
    end_sections: dict[End, Section] = field(default_factory=dict)  # of the ends that differ from their pipes
    data: dict[str, str] = field(default_factory=dict, compare=False)
    sources: list[End] = field(default_factory=list, compare=False)
    walled: set[End] = field(default_factory=set, compare=False)  # the ends whose wall the list names
    spec_text: str = field(default="", compare=False)
    is_auto: bool = field(default=False, compare=False)  # its sections then only stand in
    fluid: Fluid | None = field(default=None, compare=False)
    duties: dict[End, dict[str, float | None]] = field(default_factory=dict, compare=False)  # None for an empty cell

    @property
    def ends(self) -> list[End]:
        return list(self.sections)

    @property
    def main_ends(self) -> list[End]:
        """From, and To if the fluid runs from the first end to the second."""
        return self.ends[: 1 if self.ring or self.ends[1:2] == self.sources[1:2] else 2]

    @property
    def tees(self) -> list[LineEnd]:
        return [end for end in self.sections if isinstance(end, LineEnd)]

    @property
    def note(self) -> str:
        if self.spec or not self.spec_text:
            return ""
        hint = suggestion(self.spec_text, SHIPPED_SPECS) or f"save it as {self.spec_text[:80]}.json beside the list."
        return f'Line {self.name} did not get the spec "{self.spec_text[:80]}", which is not known; {hint}'


@dataclass
class ListedItem:
    """`keys` has those of its flags and figures that are given, by the names that a job file has for them.

    `size` is that of its pipe, of its tap, or of the far side of a reducer.
    """

    line: str
    kind: str
    tag: str = ""
    size: float | None = None
    near: End | None = None
    at: Vec | None = None
    between: tuple[End, ...] = ()
    keys: dict[str, Any] = field(default_factory=dict)

    @property
    def has_place(self) -> bool:
        return bool(self.near or self.at or self.between)


class Lists(NamedTuple):
    """The items of each line are in the order of its flow. Without a valve list, `items` is None."""

    lines: list[Line]
    items: dict[str, list[ListedItem]] | None
    notes: list[str]


class Specs(NamedTuple):
    """What a document knows: the user's own spec of a name, and the one that a line has unless its rows name one."""

    named: Callable[[str], Spec | None] = lambda _name: None
    of_line: Callable[[str], Spec | None] = lambda _name: None


NO_SPECS = Specs()


class Known(NamedTuple):
    """What the document has. Unless the reading `is_strict`, a list may name nozzles and lines that are missing.

    `relabelled` gives the label of each pipeline whose line number is the label of another object.
    """

    nozzles: Sequence[str]
    specs: Specs = NO_SPECS
    lines: Mapping[str, Line] = {}
    is_strict: bool = True
    relabelled: Mapping[str, str] = {}


def matched(
    wanted: Sequence[Any], present: Sequence[Any], tests: Iterable[Callable[[Any, Any], object]]
) -> dict[int, int]:
    """For the index of each wanted thing, that of a present thing. Each test pairs what earlier tests have left."""
    pairs: dict[int, int] = {}
    free = dict(enumerate(present))
    for test in tests:
        for index, thing in enumerate(wanted):
            fits = (other for other in free if index not in pairs and test(thing, free[other]))
            if index not in pairs and (other := next(fits, None)) is not None:
                pairs[index] = other
                del free[other]
    return pairs


def matched_ends(wanted: Sequence[End], present: Sequence[End]) -> dict[End, End]:
    """An end on a line stays the same end when the list moves it along that line, or to another line."""

    def agree_in(count: int) -> Callable[[End, End], bool]:
        return lambda end, other: (
            isinstance(end, LineEnd) and isinstance(other, LineEnd) and end[:count] == other[:count]
        )

    pairs = matched(wanted, present, [lambda end, other: end == other, agree_in(3), agree_in(1), agree_in(0)])
    return {wanted[index]: present[other] for index, other in pairs.items()}
