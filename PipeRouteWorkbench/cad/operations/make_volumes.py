"""Keep-out volumes and preferred zones: any solid, given a meaning for some pipelines or for all."""

from __future__ import annotations

from typing import Iterable

from .. import proxies
from ..kinds import KEEP_OUT, PIPELINE, ZONE, DocumentObject, expect, listed
from ..shapes.placed_shapes import check_solid
from ..storage.properties import Property
from ..storage.undo import undo_step

_SHARED = (
    Property("LinkGlobal", "Source", "Volume", "The object whose shape is the volume"),
    Property("Bool", "Physical", "Volume", "The source is also a real obstacle to every pipeline"),
    Property("Bool", "AllPipelines", "Volume", "Else it applies to the listed ones only"),
    Property("LinkListGlobal", "Pipelines", "Volume", "The pipelines that it applies to"),
)
_ABOVE = Property("Bool", "Above", "Volume", "Keep out of everything above it too")


def make_keep_out(
    source: DocumentObject,
    pipelines: Iterable[DocumentObject] | None = None,
    *,
    above: bool = False,
    physical: bool | None = None,
    label: str | None = None,
) -> DocumentObject:
    """The source stops being an obstacle to other pipelines, unless `physical`, which `above` implies."""
    with undo_step(source.Document, "Keep-out volume"):
        obj = _make(KEEP_OUT, source, pipelines, label or f"{source.Label} keep-out", (*_SHARED, _ABOVE))
        obj.Above, obj.Physical = above, above if physical is None else physical
        obj.purgeTouched()
    return obj


def make_zone(
    source: DocumentObject, pipelines: Iterable[DocumentObject] | None = None, *, label: str | None = None
) -> DocumentObject:
    """Pipes prefer the box round each of the source's solids. The source stops being an obstacle."""
    with undo_step(source.Document, "Preferred zone"):
        obj = _make(ZONE, source, pipelines, label or f"{source.Label} zone", _SHARED)
        obj.purgeTouched()
    return obj


def _make(
    kind: str,
    source: DocumentObject,
    pipelines: Iterable[DocumentObject] | None,
    label: str,
    properties: tuple[Property, ...],
) -> DocumentObject:
    chosen = listed(pipelines or ())
    expect(PIPELINE, chosen)
    check_solid(source)
    obj = proxies.create(source.Document, kind, label, properties)
    obj.Source, obj.AllPipelines, obj.Pipelines = source, pipelines is None, chosen
    return obj
