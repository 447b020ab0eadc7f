"""A document's pipelines as data, each with its joints to the others, without reading the whole model."""

from __future__ import annotations

from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from typing import Mapping, Sequence

from ...exchange.revisions.digests import digest_of
from ...model.caching import cached_property
from ...model.errors import InputError
from ...model.meetings import with_meetings
from ...model.network.points import PointIndex
from ...model.pipeline import Pipeline
from ...model.vectors import vec
from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from .joining_end import is_joining
from .pipeline import pipeline_of
from .space import space_rules


def unique_names(pipelines: Sequence[DocumentObject]) -> dict[str, DocumentObject]:
    """By their labels, which FreeCAD can be set to repeat."""
    repeats = Counter(obj.Label for obj in pipelines)
    return {obj.Label if repeats[obj.Label] == 1 else f"{obj.Label} ({obj.Name})": obj for obj in pipelines}


class JoinedLines:
    """It remembers what it has read, so it serves one state of the document."""

    def __init__(self, doc: Document) -> None:
        self._doc, self._rules = doc, space_rules(doc)
        self._alone: dict[str, Pipeline] = {}
        self._joined: dict[str, dict[str, Pipeline]] = {}
        self._systems: dict[str, list[DocumentObject]] = {}
        self._digests: dict[str, str] = {}

    def pipeline(self, obj: DocumentObject) -> Pipeline:
        """Raises InputError."""
        return self.round(obj)[obj.Label] if self.partners(obj) else self._read(obj)

    def round(self, obj: DocumentObject) -> dict[str, Pipeline]:
        """By their labels: the pipeline, and those that it meets. Only the pipeline itself knows all its joints."""
        if obj.Name not in self._joined:
            self._read(obj)
            lines = []
            for other in sorted([obj, *self.partners(obj)], key=lambda line: self._order[line.Name]):
                with suppress(InputError):  # the other pipeline says so itself
                    line, is_namesake = self._read(other), other is not obj and other.Label == obj.Label
                    lines.append(replace(line, name=f"{other.Label} ({other.Name})") if is_namesake else line)
            self._joined[obj.Name] = {line.name: line for line in with_meetings(lines)}
        return self._joined[obj.Name]

    def partners(self, obj: DocumentObject) -> list[DocumentObject]:
        """Its mains, the pipelines on it, and those that have a nozzle where it has one."""
        return list(self._partners.get(obj.Name, {}).values())

    def system(self, obj: DocumentObject) -> list[DocumentObject]:
        """It, and all that it is joined to, however indirectly. They are in the order of the document."""
        if obj.Name not in self._systems:
            found = {obj.Name: obj}
            pending = [obj]
            for member in pending:
                pending += [other for other in self.partners(member) if other.Name not in found]
                found.update(self._partners.get(member.Name, {}))
            self._systems.update(dict.fromkeys(found, sorted(pending, key=lambda member: self._order[member.Name])))
        return self._systems[obj.Name]

    def flow_digest(self, obj: DocumentObject) -> str:
        """Of all that the sizes of a pipeline are chosen for. It is empty unless its size is auto."""
        if not self._read(obj).sizes:
            return ""
        system = self.system(obj)
        if system[0].Name not in self._digests:
            figures = []
            for member in system:
                with suppress(InputError):  # it says so itself
                    figures.append(self._read(member).flow_figures)
            self._digests[system[0].Name] = digest_of(repr(figures))
        return self._digests[system[0].Name]

    def beside(self, unread: Mapping[str, DocumentObject], objects: Mapping[str, DocumentObject]) -> dict[str, str]:
        """For the name of each partner of an unread pipeline, the name of that pipeline."""
        names = {obj.Name: name for name, obj in objects.items()} if unread else {}
        return {names[partner.Name]: name for name, obj in unread.items() for partner in self.partners(obj)}

    def _read(self, obj: DocumentObject) -> Pipeline:
        if obj.Name not in self._alone:
            self._alone[obj.Name] = pipeline_of(obj, obj.Label, self._rules)
        return self._alone[obj.Name]

    @cached_property
    def _objects(self) -> list[DocumentObject]:
        return objects_of(self._doc, PIPELINE)

    @cached_property
    def _order(self) -> dict[str, int]:
        return {obj.Name: number for number, obj in enumerate(self._objects)}

    @cached_property
    def _partners(self) -> dict[str, dict[str, DocumentObject]]:
        found: dict[str, dict[str, DocumentObject]] = defaultdict(dict)
        first_at: dict[int, DocumentObject] = {}
        places = PointIndex()
        for obj in self._objects:
            for nozzle in (nozzle for nozzle in obj.Nozzles if hasattr(nozzle, "Position")):
                other = (
                    nozzle.On if is_joining(nozzle) else first_at.setdefault(places.number(vec(nozzle.Position)), obj)
                )
                if other and other.Name != obj.Name and other.Name in self._order:
                    found[obj.Name][other.Name], found[other.Name][obj.Name] = other, obj
        return found
