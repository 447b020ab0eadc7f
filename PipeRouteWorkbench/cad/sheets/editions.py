"""Tells whether a bill or a drawing still shows a pipeline as it is."""

from __future__ import annotations

from functools import lru_cache
from typing import Sequence

from ...exchange.revisions.digests import FIGURE, digest_of
from ..kinds import DocumentObject
from ..objects.pipeline import ROUTED, stored_outcome

STALE_LABEL = " (out of date)"
_BILLED_RULES = ("Insulation", "RootGap", "FitAllowance")  # they change a bill while the route stays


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
        # Routing again may change the last digits of a figure.
        text = label + FIGURE.sub(lambda found: str(round(float(found[0]), 2) + 0.0), _without_makes(repr(shown)))
        text += repr(
            [[mark.number for mark in series.marks] for series in (ledger.spools, ledger.pieces, ledger.welds)]
        )
    return digest_of(text)


def _without_makes(text: str) -> str:
    for later_field in ("make=None", "hole=None", "wall=None", "is_foot=False"):
        text = text.replace(f", {later_field})", ")")
    return text
