"""Tells whether a bill or a drawing still shows a pipeline as it is."""

from __future__ import annotations

import hashlib
import re
from functools import lru_cache
from typing import Sequence

from ..kinds import DocumentObject
from ..objects.pipeline import ROUTED, stored_outcome

STALE_LABEL = " (out of date)"
_BILLED_RULES = ("Insulation", "RootGap", "FitAllowance")  # they change a bill while the route stays
_FIGURE = re.compile(r"-?\d+(?:\.\d+(?:e-\d+)?|e-\d+)")  # routing again may change its last digits


def edition_of(obj: DocumentObject, space: DocumentObject | None) -> list[str]:
    pulled = getattr(obj, "PulledBends", getattr(space, "PulledBends", False))
    label = " of ".join(filter(None, [obj.Label, getattr(obj, "System", "")]))
    if space and getattr(space, "FrameNumbers", ()):
        label += repr([space.FrameNumbers, space.FrameDistances, space.FrameOrigin])
    label += "".join(f" {name} {value:g}" for name in _BILLED_RULES if (value := rule_figure(obj, space, name)))
    return [_digest(label, obj.Result, pulled), obj.Status]


def rule_figure(obj: DocumentObject, space: DocumentObject | None, name: str) -> float:
    value = getattr(obj, name, getattr(space, name, 0.0))
    return float(getattr(value, "Value", value))


def is_superseded(edition: Sequence[str], obj: DocumentObject | None, space: DocumentObject | None) -> bool:
    return obj is None or edition_of(obj, space)[0] != edition[0] or obj.Status not in (ROUTED, edition[1])


def plain_label(obj: DocumentObject) -> str:
    return str(obj.Label.replace(STALE_LABEL, ""))


@lru_cache(maxsize=4096)
def _digest(label: str, result: str, pulled: bool) -> str:
    """Results from before there were ledgers or makes keep the digests that their bills and pages have."""
    stored = stored_outcome(result)
    shown, ledger = (stored.runs, pulled, *stored.supports), stored.ledger
    text = _without_makes(repr((label, *shown)))
    if ledger:
        text = label + _FIGURE.sub(lambda found: str(round(float(found[0]), 2) + 0.0), _without_makes(repr(shown)))
        text += repr(
            [[mark.number for mark in series.marks] for series in (ledger.spools, ledger.pieces, ledger.welds)]
        )
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _without_makes(text: str) -> str:
    for later_field in ("make=None", "hole=None", "wall=None", "is_foot=False"):
        text = text.replace(f", {later_field})", ")")
    return text
