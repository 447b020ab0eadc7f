"""The ends on other pipelines, as job files ask for them."""

from __future__ import annotations

from typing import Sequence

from ..model import limits
from ..model.joins import Join
from .fields import Field

JOIN_KEYS = ("before", "after", "near")
_NOT_WITH_A_JOIN = ("at", "direction", "bolt_direction")
_ANY_SIZE = Field({"size": "DN25"})  # of an end whose main is unknown. Its pipeline fails, and the rest is routed


def join_in(nozzle: Field) -> Join | None:
    if not nozzle["on"]:
        for key in (key for key in JOIN_KEYS if nozzle[key]):
            raise nozzle[key].error('goes with "on" only')
        return None
    for key in (key for key in _NOT_WITH_A_JOIN if nozzle[key]):
        raise nozzle[key].error('does not go with "on", for the router places that tee; "near" gives it a point')
    before, after, end = (nozzle[key].text() if nozzle[key] else "" for key in ("before", "after", "end"))
    return Join(nozzle["on"].text(), before, after, nozzle["near"].point() if nozzle["near"] else None, end or None)


def sized_like(nozzle: Field, line: Field, lines: Sequence[Field]) -> tuple[Field, Field]:
    """The nozzle that gives a nozzle its size, with the pipeline of that nozzle.

    An end on a main that names no size takes the size of its pipeline, of its first other nozzle, or of its main.
    """
    if not nozzle["on"] or _has_size(nozzle, line):
        return nozzle, line
    known = [line]
    for other in known:
        ends = other["nozzles"].items(limits.NOZZLES_PER_PIPELINE)
        for end in (end for end in ends if _has_size(end, other)):
            return end, other
        mains = [end["on"].value for end in ends if end["on"]]
        known += [main for main in lines if main["name"].value in mains and all(main is not seen for seen in known)]
    return _ANY_SIZE, line


def _has_size(nozzle: Field, line: Field) -> bool:
    return bool(nozzle["size"] or nozzle["od"] or line["size"])
