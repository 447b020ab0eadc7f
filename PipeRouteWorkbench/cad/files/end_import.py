"""Gives the pipelines of a line list their ends: nozzles, and tees on other pipelines."""

from __future__ import annotations

import math
from typing import Dict, Iterator, Mapping, Sequence

from ...exchange.listed import End, Line, LineEnd, ListedItem, matched_ends
from ...exchange.stated_lines import StatedLine
from ...model.routing import BLIND, CAP
from ...model.vectors import Vec, vec
from ..kinds import NOZZLE, PIPELINE, Document, DocumentObject, kind_of, objects_of
from ..objects.item import item_objects
from ..objects.joining_end import is_joining
from ..objects.nozzle import nozzle_of
from ..operations.joining import new_joining_end, set_join
from ..operations.make_pipeline import check_free, make_pipeline
from ..storage.properties import assign

Nozzles = Dict[End, DocumentObject]
SAME_POINT = 0.01  # mm: a list rounds its points


class EndImport:
    """Making it changes nothing, and refuses a nozzle that cannot be used. `pipelines` and `nozzles` are by line."""

    def __init__(self, doc: Document, lines: Sequence[Line], before: Mapping[str, StatedLine]) -> None:
        self._doc, self._lines, self._before = doc, lines, before
        self.pipelines = {obj.Label: obj for obj in objects_of(doc, PIPELINE)}
        by_label = {obj.Label: obj for obj in objects_of(doc, NOZZLE)}
        named = {end: by_label[end] for line in lines for end in line.ends if isinstance(end, str)}
        updated = [self.pipelines[line.name] for line in lines if line.name in self.pipelines]
        check_free(named.values(), updated)
        for nozzle in named.values():
            nozzle_of(nozzle)  # refuses a nozzle that has lost its face
        self._old_tees = [nozzle for obj in updated for nozzle in obj.Nozzles if is_joining(nozzle)]
        self.nozzles: dict[str, Nozzles] = {}
        for name, old in before.items():
            in_pipeline = {nozzle.Label: nozzle for nozzle in self.pipelines[name].Nozzles}
            self.nozzles[name] = {end: in_pipeline[label] for end, label in old.labels.items()}
        for line in lines:
            free = {end: obj for end, obj in self.nozzles.get(line.name, {}).items() if obj.Label not in named}
            kept = {end: free[old] for end, old in matched_ends(line.tees, list(free)).items()}
            self.nozzles[line.name] = {**kept, **{end: named[end] for end in line.ends if isinstance(end, str)}}

    def connect(self, rows: Mapping[str, Sequence[ListedItem]]) -> Iterator[str]:
        """Yield notes. All pipelines are made before any is joined, because lines may end on each other."""
        for line in sorted(self._lines, key=lambda line: line.name not in self.pipelines):  # to free nozzles first
            yield from self._set_ends(line)
        for line in self._lines:
            for tee in line.tees:
                self._join(self.nozzles[line.name][tee], tee, rows.get(tee.main, ()))
            yield from _free_items(self.pipelines[line.name], rows.get(line.name, ()))
        for end in self._old_tees:
            if not any(kind_of(user) == PIPELINE for user in end.InList):
                self._doc.removeObject(end.Name)

    def _set_ends(self, line: Line) -> Iterator[str]:
        nozzles, obj = self.nozzles[line.name], self.pipelines.get(line.name)
        for tee in (tee for tee in line.tees if tee not in nozzles):
            # FreeCAD makes a label unique by raising its last number, so the main's number must not stand last.
            label = f"{line.name} ({'from' if tee in line.sources else 'to'} {tee.main})"
            nozzles[tee] = new_joining_end(self._doc, label, line.sections[tee])
        in_order = [nozzles[end] for end in line.ends]
        if obj is None:
            obj = self.pipelines[line.name] = make_pipeline(in_order, line.name, ring=bool(line.ring))
            if obj.Label != line.name:
                obj.Label2 = line.name  # its description, by which the next import finds it
                yield f"Line {line.name} got the label {obj.Label}, because another object has the label {line.name}."
            yield from self._mark_sources(line)
        elif set(obj.Nozzles) != set(in_order) or not self._flows_as_listed(line):
            assign(obj, Nozzles=in_order)
            yield from self._mark_sources(line)
        assign(obj, Ring=obj.Ring if line.ring is None else line.ring)

    def _flows_as_listed(self, line: Line) -> bool:
        """If so, the pipeline keeps the order of its nozzles."""
        old, nozzles = self._before[line.name], self.nozzles[line.name]
        return [old.labels[end] for end in old.line.ends[:2]] == [nozzles[end].Label for end in line.ends[:2]]

    def _mark_sources(self, line: Line) -> Iterator[str]:
        """The fluid enters at the first nozzle without any mark. A mark that the designer has set is kept."""
        nozzles = self.nozzles[line.name]
        sources = [nozzles[end] for end in line.sources if nozzles[end].End not in (BLIND, CAP)]
        marked = [nozzle for nozzle in nozzles.values() if nozzle.Source]
        if against := [nozzle.Label for nozzle in marked if nozzle not in sources]:
            yield f"Nozzle {against[0]} is marked as a source, but line {line.name} does not come from it in the list."
        elif sources[1:] or _leads_upstream(line):
            for nozzle in sources:
                assign(nozzle, Source=True)

    def _join(self, end: DocumentObject, tee: LineEnd, rows: Sequence[ListedItem]) -> None:
        """A point that the designer gave the tee is kept, while the tee stays on its main."""
        main = self.pipelines[tee.main]
        tags = [*(row.tag for row in rows), *(item.Tag for item in item_objects(main))]
        spellings = {**{tag.casefold(): tag for tag in reversed(tags)}, **{tag: tag for tag in tags}}
        before, after = (spellings.get(tag) or spellings.get(tag.casefold(), tag) for tag in (tee.before, tee.after))
        near = kept_point(tee.near, vec(end.Position) if end.On == main and end.IsNearPosition else None)
        assign(end, Label=end.Label.replace(f" {end.WasOn})", f" {main.Label})"), WasOn=main.Label)
        set_join(end, main, before, after, near)


def _leads_upstream(line: Line) -> bool:
    """A line that returns fluid to the inlet of an item would be taken for a bypass, unless its source is marked."""
    tees = line.tees
    return len(tees) == len(line.ends) == 2 and tees[0].main == tees[1].main and bool(tees[0].after and tees[1].before)


def _free_items(pipeline: DocumentObject, rows: Sequence[ListedItem]) -> Iterator[str]:
    """From the ends that the pipeline no longer has. Yield notes."""
    placed_anew = {row.tag for row in rows if row.has_place}
    for item in item_objects(pipeline):
        if lost := [end.Label for end in [item.Near, *item.Between] if end and end not in pipeline.Nozzles]:
            assign(item, Near=None, Between=[], Bolted=False)
            if item.Tag not in placed_anew:
                yield f"The item {item.Label} lost its place, because {pipeline.Label} no longer ends at {lost[0]}."


def kept_point(listed: Vec | None, present: Vec | None) -> Vec | None:
    return listed if listed and not (present and math.dist(listed, present) < SAME_POINT) else present
