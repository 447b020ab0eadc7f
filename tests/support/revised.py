"""Moves equipment, and measures what that does to routes and spools. It shares no code with the mending."""

import json
from dataclasses import replace

import numpy as np

from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of
from PipeRouteWorkbench.jobs import route_job
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of
from PipeRouteWorkbench.model.numbering import Issued
from support.oracle import faults_in
from support.plated import holes_of

MOVES = [(150, 0, 0), (0, 150, 0), (-150, 0, 0), (0, 0, 150), (0, -150, 0)]


def kept_after(lines, data, **settings):
    """The pipelines after the job has changed to this, and the routing. The oracle and Check have judged them."""
    job, old = parse_job(data), {line.name: line for line in lines}
    had = ("runs", "supports", "ledger", "locked")
    given = [
        replace(line, **{key: getattr(old[line.name], key) for key in had}) if line.name in old else line
        for line in job.pipelines
    ]
    routing = route_job(replace(job, pipelines=tuple(given)), keep=True, **settings)
    found = {result.name: result for result in (*routing.pipelines, *routing.resupported)}
    for index, line in enumerate(given):
        if line.name in found:
            result = found[line.name]
            given[index] = replace(
                line, runs=result.runs, supports=result.supports, ledger=result.ledger or line.ledger
            )
    assert settings or faults_in(data, json.loads(json.dumps(report_of(routing)))) == []
    job = replace(job, pipelines=tuple(given))
    rules = {
        fault.rule for faults in check(job).values() for fault in faults if fault.other not in dict(routing.missing)
    }
    assert rules <= {"spool", "span"} and "could not be mended" not in str(routing)
    assert not any(result.fault and result.fault.rule == "error" for result in routing.pipelines)
    return [line for line in job.pipelines if line.runs], routing


def with_issued(line):
    ledger, holes = fabrication_of(line).ledger, tuple(hole.centre for hole in holes_of(line))
    return replace(line, ledger=ledger._replace(issued=Issued(ledger.spools, ledger.pieces, ledger.welds, holes=holes)))


def equipment_of(doc):
    return list(dict.fromkeys(obj.Equipment for obj in doc.Objects if getattr(obj, "Equipment", None)))


def move(equipment, by):
    """Return how many nozzles it has."""
    from support.freecad import App

    equipment.Placement = App.Placement(App.Vector(*by), App.Rotation()) * equipment.Placement
    equipment.Document.recompute()
    return sum(getattr(obj, "Equipment", None) is equipment for obj in equipment.Document.Objects)


def shop_of(doc):
    """The pipelines that have routes, as the exports take them."""
    import PipeRouteWorkbench as pr
    from PipeRouteWorkbench.cad.operations.spools import for_the_shop

    lines = (obj for obj in doc.Objects if getattr(obj, "PipeRouteType", "") == "Pipeline")
    return {obj.Label: for_the_shop(obj) for obj in lines if pr.outcome(obj).route}


def farthest_move(old, new):
    """Of any point of either route from the other route."""
    return max(_distances(_beads(first), second).max() for first, second in ((old, new), (new, old)))


def changed_spools(old, new):
    """A spool that has only moved counts too. A spool that is replaced counts once."""
    before, after = ([_ends(work, spool) for spool in work.spools] for work in map(fabrication_of, (old, new)))
    same = sum(any(a.shape == b.shape and np.allclose(a, b, 0, 0.05) for b in before) for a in after)
    return max(len(before), len(after)) - same


def _ends(work, spool):
    ends = np.array([end for index in spool.parts for end in work.parts[index].ends])
    return ends[np.argsort(ends @ (1.0, np.pi, np.e**2))]


def _legs(runs):
    return np.array([leg for run in runs for leg in zip(run.points, run.points[1:])])


def _beads(runs):
    return np.concatenate([np.linspace(a, b, 2 + int(np.linalg.norm(b - a) / 20)) for a, b in _legs(runs)])


def _distances(points, runs):
    legs = _legs(runs)
    spans, offsets = legs[:, 1] - legs[:, 0], points[:, None] - legs[:, 0]
    shares = np.clip((offsets * spans).sum(2) / (spans * spans).sum(1), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * spans, axis=2).min(1)
