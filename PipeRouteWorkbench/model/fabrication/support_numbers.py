"""The numbers of a pipeline's supports. They count along the pipe, but an issued support keeps its number."""

from __future__ import annotations

from ..numbering import Mark, Series
from ..pipeline import Pipeline
from .fabrication import fabrication_of


def support_series(pipeline: Pipeline) -> Series:
    """In the order of its supports."""
    marks = [Mark(0, support.at, (support.od,)) for support in pipeline.supports]
    return Series().followed_by(marks, pipeline.ledger.issued.supports, fabrication_of(pipeline).shifts)


def support_numbers(pipeline: Pipeline) -> list[int]:
    return [mark.number for mark in support_series(pipeline).marks]
