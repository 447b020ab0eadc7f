"""The routed pipelines of a document, once it is known that they may go to the workshop."""

from __future__ import annotations

from functools import lru_cache
from typing import Iterable, NamedTuple

import FreeCAD

from ...exchange.plant import Plant
from ...model.errors import InputError
from ...model.fabrication.fabrication import SPOOL
from ...model.flow.results import FLOW_FINDINGS
from ...model.joins import MISMATCH
from ...model.messages.failures import NoRoute, Refusal
from ...model.pauses import with_pauses
from ...model.routing import Missing
from .. import proxies
from ..kinds import PIPELINE, Document, DocumentObject, expect, listed, objects_of
from ..objects.carried_spec import superseded_spec_notes
from ..objects.joined_lines import JoinedLines
from ..objects.joining_end import mains_of
from ..objects.made_for import unmet_changes
from ..objects.pipeline import ROUTED, outcome, pipeline_of
from ..objects.revisions import heading_of, last_letter
from ..objects.space import ship_frames, space_of, space_rules, title_block_of, up_of
from ..operations.check import check
from ..operations.flows import calculation
from ..operations.snapshot import take_snapshot
from ..operations.spools import for_the_shop
from ..upkeep.observer import bring_up_to_date
from ..upkeep.stretches import uninterrupted

Chosen = Iterable[DocumentObject]


class Routed(NamedTuple):
    doc: Document
    objects: list[DocumentObject]
    missing: list[Missing]

    @property
    def revision(self) -> str:
        """A document that was never issued need not be read for it."""
        return self.plant.revision if last_letter(self.doc) else ""

    @property
    def plant(self) -> Plant:
        doc, joined, space = self.doc, JoinedLines(self.doc), space_of(self.doc)
        project, register = heading_of(doc)
        lines = [for_the_shop(obj, joined, register) for obj in with_pauses(self.objects)]
        for note in superseded_spec_notes(lines):
            FreeCAD.Console.PrintWarning(f"{note}\n")
        obstacles = lru_cache(maxsize=None)(lambda: take_snapshot(doc).job.obstacles)
        is_whole = len(self.objects) + len(self.missing) == len(objects_of(doc, PIPELINE))
        flows = lru_cache(maxsize=None)(lambda: calculation(doc, self.objects).flows)
        more = obstacles, register, title_block_of(space), is_whole, flows
        return Plant(project or doc.Label, lines, up_of(doc), self.missing, ship_frames(space), *more)


def missing_from_export(doc: Document, pipelines: Chosen | None) -> list[Missing]:
    chosen = objects_of(doc, PIPELINE) if pipelines is None else listed(pipelines)
    return [
        Missing(result.name, result.reason or NoRoute.NOT_YET()) for result in map(outcome, chosen) if not result.route
    ]


def routed_of(doc: Document, pipelines: Chosen | None) -> Routed:
    """No clash and no old part goes to the workshop: a doubtful pipeline is checked first."""
    proxies.prepare(doc)
    with uninterrupted():
        doc.recompute()
        bring_up_to_date(doc)
    chosen = objects_of(doc, PIPELINE) if pipelines is None else listed(pipelines)
    expect(PIPELINE, chosen)
    routed, missing = [obj for obj in chosen if outcome(obj).route], missing_from_export(doc, chosen)
    if not routed:
        raise InputError("There is no routed pipeline to export.")
    _refuse_faults(doc, routed)
    for name, reason in missing:
        FreeCAD.Console.PrintWarning(f"Not included: {name}. {reason}\n")
    return Routed(doc, routed, missing)


def _refuse_faults(doc: Document, routed: list[DocumentObject]) -> None:
    """A span or a spool that routing could not mend has a note, and is exported."""
    doubtful = [obj for obj in routed if obj.Status != ROUTED]
    for obj in doubtful:  # a pipeline is only as sure as its main
        doubtful += [main for main in mains_of(obj) if main.Status != ROUTED and main not in doubtful]
    findings = check(doc, doubtful) if doubtful else []
    faults = [
        (finding.pipeline, finding.message)
        for finding in findings
        if finding.rule not in ("out_of_date", "span", SPOOL, MISMATCH, *FLOW_FINDINGS)
    ]
    rules, up = space_rules(doc), up_of(doc)
    for obj in () if faults else dict.fromkeys([*doubtful, *(obj for obj in routed if obj.Locked)]):
        faults += [(obj, fault.message) for fault in unmet_changes(obj, pipeline_of(obj, obj.Label, rules), up)]
    for obj, message in faults[:1]:
        raise InputError(Refusal.EXPORT(name=obj.Label, cause=message))
