"""A document's pipelines as data, each with its joints to the others, without reading the whole model."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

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


class JoinedLines:
    """It remembers what it has read, so it serves one state of the document."""

    def __init__(self, doc: Document) -> None:
        self._doc, self._rules = doc, space_rules(doc)
        self._alone: dict[str, Pipeline] = {}
        self._joined: dict[str, dict[str, Pipeline]] = {}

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
