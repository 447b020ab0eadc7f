"""Short digests of lines and spools, which the last digits of a calculation do not change."""

from __future__ import annotations

import hashlib
import re

from ...model.components.component import Component
from ...model.fabrication.allowances import Allowances
from ...model.fabrication.fabrication import Fabrication, Spool, fabrication_of
from ...model.fabrication.support_numbers import support_numbers
from ...model.pipeline import Pipeline
from ...model.vectors import ZERO, Vec, sub

DECIMALS, OFF_THE_HALF = 3, 0.000137  # sizes are often exact halves, which rounding would send either way
FIGURE = re.compile(r"-?\d+(?:\.\d+(?:e-\d+)?|e-\d+)")


def digest_of(text: str, length: int = 16) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:length]


def spool_digest(work: Fabrication, spool: Spool, allowances: Allowances) -> str:
    parts = sorted(_described(work, work.parts[index], spool.box[0]) for index in spool.parts)
    pieces = {work.piece_of[index] for index in spool.parts if index in work.piece_of}
    return digest_of(repr([parts, sorted(_rounded(allowances.cut_length(piece)) for piece in pieces)]))


def line_digest(pipeline: Pipeline) -> str:
    work, rules = fabrication_of(pipeline), pipeline.rules
    numbered = [series.marks for series in (work.ledger.spools, work.ledger.pieces, work.ledger.welds)]
    shown = [
        sorted(_described(work, part, ZERO) for part in work.parts),
        [
            sorted(_rounded((mark.number, [round(figure + 0.0137, 1) for figure in mark.at])) for mark in marks)
            for marks in numbered
        ],
        sorted(map(_rounded, zip(support_numbers(pipeline), pipeline.supports))),
        _rounded((rules.insulation, rules.slope, rules.root_gap, rules.fit_allowance, rules.limit_spools)),
        [rules.spec and rules.spec.title, pipeline.system, list(pipeline.design.given())],
        [(nozzle.name, nozzle.source) for nozzle in pipeline.nozzles],
        sorted((meeting.line, meeting.spec) for meeting in pipeline.meetings),
    ]
    has_flow = pipeline.has_flow_data or any(item.closed for item in pipeline.items)
    return digest_of(repr(shown + [_rounded(pipeline.flow_figures)] * has_flow))


def _described(work: Fabrication, part: Component, origin: Vec) -> str:
    axes, shapes = part.solid()
    items = [tuple(item) for item in part.bill_items(work.rules)]
    return (
        part.tag + repr([item[:2] for item in items]) + _rounded((sub(axes.at, origin), axes.z, axes.x, shapes, items))
    )


def _rounded(value: object) -> str:
    return FIGURE.sub(lambda found: str(round(float(found[0]) + OFF_THE_HALF, DECIMALS) + 0.0), repr(value))
