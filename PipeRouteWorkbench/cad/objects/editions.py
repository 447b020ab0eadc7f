"""Tells whether a bill or a drawing still shows a pipeline as it is."""

from __future__ import annotations

import hashlib
from functools import lru_cache
from typing import Sequence

from ..kinds import DocumentObject
from .pipeline import ROUTED, stored_outcome

STALE_LABEL = " (out of date)"


def edition_of(obj: DocumentObject, space: DocumentObject | None) -> list[str]:
    pulled = getattr(obj, "PulledBends", getattr(space, "PulledBends", False))
    return [_digest(obj.Label, obj.Result, pulled), obj.Status]


def is_superseded(edition: Sequence[str], obj: DocumentObject | None, space: DocumentObject | None) -> bool:
    return obj is None or edition_of(obj, space)[0] != edition[0] or obj.Status not in (ROUTED, edition[1])


def plain_label(obj: DocumentObject) -> str:
    return str(obj.Label.replace(STALE_LABEL, ""))


@lru_cache(maxsize=4096)
def _digest(label: str, result: str, pulled: bool) -> str:
    stored = stored_outcome(result)
    ledger = stored.ledger
    numbers = (
        [[mark.number for mark in own.marks] for own in (ledger.spools, ledger.pieces, ledger.welds)] if ledger else []
    )
    return hashlib.sha256(repr((label, stored.runs, pulled, *stored.supports, *numbers)).encode()).hexdigest()[:16]
