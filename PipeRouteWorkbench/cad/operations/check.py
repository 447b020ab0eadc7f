"""Check: what is wrong with the pipelines as they are."""

from __future__ import annotations

from typing import Iterable, NamedTuple, Sequence

from ...engine.runtime.progress import Monitor
from ...model.fabrication.fabrication import SPOOL
from ...model.joins import MISMATCH
from ...model.messages.changes import Change
from ...model.messages.failures import NoRoute
from ...model.messages.terms import of_nozzle
from ...model.routing import Fault
from ...model.vectors import Vec
from ..kinds import Document, DocumentObject, document
from ..objects.line import mismatches
from ..objects.made_for import SITE_JOINTS
from ..objects.pipeline import OUT_OF_DATE, outcome
from ..upkeep.staleness import why_out_of_date
from .flows import calculation
from .routing import assessment, chosen_names
from .snapshot import Snapshot, take_snapshot


class Finding(NamedTuple):
    """A row of Check. `rule` is "out_of_date", "not_routed", "flange_mismatch", or the rule that is broken.

    The rules of the findings on a flow are `FLOW_FINDINGS`.
    """

    pipeline: DocumentObject
    rule: str
    message: str
    at: Vec | None = None


def check(doc: Document | None = None, pipelines: Iterable[DocumentObject] | None = None) -> list[Finding]:
    """Every clash and broken rule, and every pipeline that is out of date or has no route."""
    doc = document(doc)
    snapshot = take_snapshot(doc)
    names = chosen_names(snapshot, pipelines) if snapshot.objects else []
    return findings_of(doc, snapshot, names, assessment().check(snapshot.job, set(snapshot.usable(names))))


def faults_of(snapshot: Snapshot, monitor: Monitor) -> dict[str, list[Fault]]:
    """Those of all pipelines. It touches no document, so it may run in any thread."""
    return assessment(monitor).check(snapshot.job, set(snapshot.usable(list(snapshot.objects))), monitor)


def findings_of(doc: Document, snapshot: Snapshot, names: list[str], faults: dict[str, list[Fault]]) -> list[Finding]:
    findings, lines = [], {line.name: line for line in snapshot.job.pipelines}
    flows = calculation(doc, [doc.getObject(snapshot.objects[name]) for name in names]).flows
    for name in names:
        obj = doc.getObject(snapshot.objects[name])
        found: list[Fault] = [snapshot.unusable[name]] if name in snapshot.unusable else faults.get(name, [])
        found = _with_unmet(found, snapshot.unmet.get(name, ()))
        findings += [Finding(obj, fault.rule, fault.message, fault.at) for fault in found]
        for nozzle, message in () if name in snapshot.unusable else mismatches(obj, lines[name]):
            findings.append(Finding(obj, MISMATCH, of_nozzle(nozzle.name, message), nozzle.at))
        of_flow = flows[name].findings if name in flows else ()
        findings += [Finding(obj, *finding[:3]) for finding in of_flow if not finding.is_repeated]
        stored = outcome(obj)
        if obj.Status == OUT_OF_DATE and name not in snapshot.unusable:
            findings.append(Finding(obj, "out_of_date", Change.OUT_OF_DATE(cause=why_out_of_date(obj))))
        elif not stored.route and not found:
            findings.append(
                Finding(
                    obj, "not_routed", stored.reason or NoRoute.NOT_YET(), stored.fault.at if stored.fault else None
                )
            )
    return findings


def _with_unmet(found: list[Fault], unmet: Sequence[Fault]) -> list[Fault]:
    """Each rule once. New rules for spools are the cause of any spool that is too large."""
    if any(fault.rule in (SPOOL, SITE_JOINTS) for fault in unmet):
        found = [fault for fault in found if fault.rule != SPOOL]
    return found + [change for change in unmet if change.rule not in {fault.rule for fault in found}]
