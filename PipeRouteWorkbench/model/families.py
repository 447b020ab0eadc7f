"""Which pipelines end on which: the order that follows from that, and the joins that no route can make."""

from __future__ import annotations

from collections import defaultdict
from difflib import get_close_matches
from typing import Collection, Iterable, Iterator, Sequence

from .catalogue import fittings
from .catalogue.spec import size_near
from .messages.joins import NoJoin, NoRing
from .messages.terms import sentences
from .pipeline import FLANGED, Nozzle, Pipeline
from .routing import Fault
from .rules import rule_called
from .tolerances import SAME

JOINING, RING = "join", "ring"  # the rules of their faults


class Families:
    """A family is a main with all that ends on it, directly or through other pipelines. It knows names, not routes."""

    def __init__(self, pipelines: Sequence[Pipeline]) -> None:
        self._lines = {pipeline.name: pipeline for pipeline in pipelines}
        self._mains = {line.name: [name for name in line.mains if name in self._lines] for line in pipelines}
        self._guests: dict[str, list[str]] = defaultdict(list)
        for name, mains in self._mains.items():
            for main in mains:
                self._guests[main].append(name)

    def has(self, pipeline: Pipeline) -> bool:
        return bool(pipeline.mains or self.lines_on(pipeline.name))

    def lines_on(self, name: str) -> list[str]:
        return self._guests.get(name, [])

    def below(self, names: Iterable[str]) -> list[str]:
        """All that end on these, however indirectly."""
        return _reached(names, self._guests)

    def above(self, names: Iterable[str]) -> list[str]:
        """All that these end on, however indirectly."""
        return _reached(names, self._mains)

    def in_order(self, pipelines: Sequence[Pipeline]) -> list[Pipeline]:
        """Each follows right after the last of its mains. A line that names an item has few places, so it leads."""
        if not self._guests:
            return list(pipelines)
        given, ordered = {pipeline.name: pipeline for pipeline in pipelines}, {}
        rank = {line.name: (not _names_an_item(line), number) for number, line in enumerate(pipelines)}
        pending = [name for name in reversed(given) if not any(main in given for main in self._mains[name])]
        while pending:
            name = pending.pop()
            ordered[name] = given[name]
            guests = sorted((guest for guest in self.lines_on(name) if guest in given), key=rank.__getitem__)
            pending += [
                guest
                for guest in reversed(guests)
                if all(main in ordered or main not in given for main in self._mains[guest])
            ]
        return list({**ordered, **given}.values())  # those in a circle come last

    def refusals(self) -> dict[str, Fault]:
        """The first fault of each pipeline that asks for a join or a ring which cannot be."""
        found = (
            (line, next(self._refusals_of(line), None)) for line in self._lines.values() if line.ring or line.mains
        )
        return {line.name: fault for line, fault in found if fault}

    def _refusals_of(self, line: Pipeline) -> Iterator[Fault]:
        for nozzle in line.joining_ends:
            yield from (Fault(JOINING, text, None, None, nozzle.name) for text in self._wrongs_at(line, nozzle))
        if line.name in (above := self.above([line.name])):
            circle = set(above).intersection(self.below([line.name]))
            yield Fault(JOINING, NoJoin.CIRCLE(names=[name for name in self._lines if name in circle]))
        if line.ring and line.rules.slope:
            yield Fault(RING, NoRing.SLOPE(rule=rule_called("slope")))
        for row in (row for row in line.rows if line.ring and not row.first.near):
            yield from (Fault(RING, NoRing.CUT(item=item.called)) for item in row.items if item.cuts_the_line)

    def _wrongs_at(self, line: Pipeline, nozzle: Nozzle) -> Iterator[str]:
        join, name, od = nozzle.on, nozzle.name, nozzle.od
        assert join
        if join.pipeline == line.name:
            yield NoJoin.ON_ITSELF(nozzle=name)
        if join.pipeline not in self._lines:
            yield sentences(NoJoin.UNKNOWN_MAIN(nozzle=name, main=join.pipeline), _hint(join.pipeline, self._lines))
            return
        main = self._lines[join.pipeline]
        for tag in (tag for tag in (join.before, join.after) if tag and tag not in main.tags):
            yield sentences(NoJoin.UNKNOWN_TAG(nozzle=name, tag=tag, main=main.name), _hint(tag, main.tags))
        spec = main.rules.spec
        if od > main.largest_od + SAME:
            yield NoJoin.LARGER(nozzle=name, od=od, main=main.name, main_od=main.largest_od)
        size, ods = spec and size_near(spec, od), {*main.diameters, main.largest_od, *main.reduced_to}
        if spec and not (size and any(fittings.branch(spec, run_od, od).is_listed for run_od in ods)):
            yield NoJoin.NO_FITTING(spec=spec.name, main=main.name, nozzle=name, od=od)
        if join.end == FLANGED and not (size and size.flange and line.rules.spec):
            yield NoJoin.NO_FLANGE(nozzle=name, main=main.name if line.rules.spec else line.name, od=od)


def _names_an_item(line: Pipeline) -> bool:
    return any(end.on and (end.on.before or end.on.after) for end in line.nozzles)


def _reached(names: Iterable[str], onward: dict[str, list[str]]) -> list[str]:
    found = dict.fromkeys(other for name in names for other in onward.get(name, ()))
    pending = list(found)
    for name in pending:
        new = [other for other in onward.get(name, ()) if other not in found]
        found.update(dict.fromkeys(new))
        pending += new
    return pending


def _hint(typed: str, known: Collection[str]) -> str:
    return next((NoJoin.MEANT(name=name) for name in get_close_matches(typed, list(known), 1)), "")
