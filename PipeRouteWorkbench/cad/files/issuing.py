"""Issuing a revision of a document, and what has changed since the last one."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ...exchange.plant import OnProgress, Plant
from ...exchange.revisions.change_list import pending_changes
from ...exchange.revisions.changes import Change
from ...exchange.revisions.records import next_register
from ...exchange.revisions.register import Revision
from ...model.errors import InputError, one_line
from ...model.fabrication.fabrication import fabrication_of
from ...model.messages.revisions import NoIssue
from ...model.pauses import with_pauses
from ...model.routing import Missing
from .. import proxies
from ..kinds import PIPELINE, REVISIONS, Document, document, objects_of
from ..objects.pipeline import outcome, store_supports
from ..objects.revisions import PROPERTIES, heading_of, identity_of, revisions_object, store_register
from ..operations.spools import can_be_built
from ..sheets.pages import drawn_pipelines
from ..storage.preferences import users_units
from ..storage.undo import undo_step
from ..upkeep.observer import bring_up_to_date
from .exports import make_isometrics
from .routed import Routed, routed_of

LONGEST_NOTE = 200  # letters
USUAL_UNITS = ("mm", "in")


def issue(
    doc: Document | None = None, note: str = "", project: str | None = None, progress: OnProgress = None
) -> Revision:
    """Fix all routed pipelines as the next revision. Whatever would stop an export stops this too."""
    doc, note = document(doc), _checked("note", note)
    routed = routed_of(doc, None)
    plant = routed.plant
    plant = plant._replace(name=_checked("project", project or "") or plant.name)
    for name, _ in (pair for pair in Counter(line.name for line in plant.pipelines).items() if pair[1] > 1):
        raise InputError(NoIssue.SAME_NAME(name=name))
    issued = {line.identity for line in plant.register.lines.values() if line.digest}
    for obj in (obj for obj in objects_of(doc, PIPELINE) if obj not in routed.objects and identity_of(obj) in issued):
        raise InputError(NoIssue.LOST_ROUTE(name=obj.Label))
    identities = {obj.Label: identity_of(obj) for obj in routed.objects}
    register = next_register(plant, note, identities, dict.fromkeys((*USUAL_UNITS, users_units())), progress)
    with undo_step(doc, "Issue"):
        holder = revisions_object(doc) or proxies.create(doc, REVISIONS, "Revisions", PROPERTIES)
        store_register(holder, plant.name, register)
        for obj, line in with_pauses(zip(routed.objects, plant.pipelines)):
            store_supports(obj, replace(outcome(obj), ledger=fabrication_of(line).ledger))
        for (by_spool, units), pipelines in drawn_pipelines(doc).items():
            if drawn := [obj for obj in pipelines if obj in routed.objects]:
                make_isometrics(doc, drawn, units, by_spool)
        doc.recompute()
    return register.revisions[-1]


def revisions(doc: Document | None = None) -> list[Revision]:
    """The oldest first. Each has a `letter`, a `date` and a `note`."""
    return list(heading_of(document(doc)).register.revisions)


def changes(doc: Document | None = None, units: str = "mm") -> list[Change]:
    """Between the last revision and the routes as they are, even routes that are out of date."""
    doc = document(doc)
    proxies.prepare(doc)
    bring_up_to_date(doc)
    return pending_changes(as_it_is(doc), units)


def as_it_is(doc: Document) -> Plant:
    """With the routes that are out of date. The document must be up to date."""
    objects = [obj for obj in objects_of(doc, PIPELINE) if can_be_built(obj)]
    unbuilt = [obj for obj in objects_of(doc, PIPELINE) if obj not in objects]
    missing = [Missing(obj.Label, obj.Message) for obj in unbuilt]
    return Routed(doc, objects, missing).plant


def _checked(name: str, text: object) -> str:
    if not isinstance(text, str):
        raise InputError(f"{name} must be a text, not {text!r:.60}")
    return one_line(name, text, LONGEST_NOTE)
