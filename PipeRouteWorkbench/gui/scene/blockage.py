"""Where a pipeline that has failed is blocked, and by what."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Sequence

from ...cad.kinds import PIPELINE, Document, kind_of
from ...cad.objects.surroundings import shapes_called
from ...cad.shapes.geometry import corners
from ...model.errors import InputError
from ...model.remedies import remedies_in
from ...model.routing import Fault
from ...model.vectors import Vec
from . import overlay
from .spotlight import Outline, outline_of
from .texts import texts

RING, USUAL_SIZE = 2.0, 50.0  # in diameters, and in mm


def blockage(doc: Document, fault: Fault, ends: Sequence[tuple[Vec, float]]) -> Any:
    """`ends` are the places and diameters of its nozzles. A thin line shows which nozzles were to be joined."""
    size = RING * max((od for _, od in ends), default=USUAL_SIZE)
    spots = [(at, name) for remedy in remedies_in(fault.message) for name, at in remedy.marks]
    spots = spots or [(at, fault.other or "") for at in filter(None, [fault.at])]
    named = [(at, name) for at, name in spots if name]
    return overlay.together(
        overlay.cased([(ends[0][0], at) for at, _ in ends[1:]], overlay.PREVIEW, 2),
        overlay.lines([line for at, name in named for line in _outline(doc, name, at)], overlay.WARNING, 2),
        *(overlay.marker(at, size) for at, _ in spots),
        overlay.dots([at for at, _ in spots], overlay.WARNING),
        texts(named, overlay.WARNING),
    )


def _outline(doc: Document, name: str, at: Vec) -> Outline:
    for other in (obj for obj in doc.getObjectsByLabel(name) if kind_of(obj) == PIPELINE):
        return outline_of(other)
    with suppress(InputError):  # routing says what is wrong with the model
        for placed in shapes_called(doc, name, at):
            return [*overlay.edges_of(corners(placed.box))]
    return []
