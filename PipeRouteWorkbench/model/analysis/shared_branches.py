"""A branch that serves several nozzles of its own size. Without flows, only this note warns of it."""

from __future__ import annotations

from typing import Iterator

from ..components.billing import nominal_size
from ..messages.notes import RouteNote
from ..messages.terms import some_of
from ..network.limbs import limbs_of
from ..network.network import Network
from ..pipeline import Pipeline
from ..tolerances import SAME


def shared_branch_notes(pipeline: Pipeline, network: Network) -> Iterator[str]:
    """Of the branch that serves most nozzles."""
    ods = {nozzle.name: nozzle.od for nozzle in pipeline.nozzles}
    if len(ods) < 3 or len(pipeline.diameters) < 2 or any(nozzle.duty.flow for nozzle in pipeline.nozzles):
        return
    found = []
    for limb in limbs_of(network, pipeline.nozzles):
        for way in () if limb.is_on_loop else (limb, limb.turned()):
            od = way.od
            served = [
                end.name for end in pipeline.nozzles if end.name in way.ahead and end.od > od - SAME and not end.is_shut
            ]
            is_branch = max(map(ods.__getitem__, way.ahead)) < od + SAME < max(map(ods.__getitem__, way.behind))
            found += [(len(served), served, od, way.links[0].start)] * (is_branch and len(served) > 1)
    for _, served, od, at in sorted(found)[-1:]:
        yield RouteNote.SHARED_BRANCH(size=nominal_size(od, pipeline.rules.spec), at=at, names=some_of(served))
