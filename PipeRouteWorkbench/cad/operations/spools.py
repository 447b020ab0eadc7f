"""A pipeline's spools, and numbering them afresh."""

from __future__ import annotations

from dataclasses import replace

from ...exchange.revisions.register import Register
from ...model.fabrication.fabrication import Spool, cut_up, fabrication_of
from ...model.network.layout import lay_out
from ...model.numbering import Numbering
from ...model.pipeline import Pipeline
from ..kinds import PIPELINE, DocumentObject, expect
from ..objects.joined_lines import JoinedLines
from ..objects.pipeline import outcome, store_supports
from ..objects.revisions import heading_of, with_issued_numbers
from ..objects.space import up_of
from ..storage.undo import undo_step
from ..upkeep.observer import bring_up_to_date


def spools(pipeline: DocumentObject) -> list[Spool]:
    """Each has a `name`, a `box` and a `mass` in kg. A pipeline without a route that can be built has none."""
    expect(PIPELINE, [pipeline])
    bring_up_to_date(pipeline.Document)
    return spools_of(pipeline)


def spools_of(pipeline: DocumentObject, lines: JoinedLines | None = None) -> list[Spool]:
    """The document must be up to date."""
    return fabrication_of(for_the_shop(pipeline, lines)).spools if can_be_built(pipeline) else []


def renumber(pipeline: DocumentObject) -> None:
    """Its spools, pieces and welds along the pipe, but for those that were issued. Earlier drawings no longer hold."""
    expect(PIPELINE, [pipeline])
    bring_up_to_date(pipeline.Document)
    if can_be_built(pipeline):
        line = for_the_shop(pipeline)
        ledger = fabrication_of(replace(line, ledger=Numbering(line.ledger.cuts, issued=line.ledger.issued))).ledger
        with undo_step(pipeline.Document, "Renumber"):
            store_supports(pipeline, replace(outcome(pipeline), ledger=ledger))
            pipeline.Document.recompute()


def for_the_shop(
    pipeline: DocumentObject, lines: JoinedLines | None = None, register: Register | None = None
) -> Pipeline:
    """With the site joints that it needs as it is now, which may be after an edit by hand."""
    line = (lines or JoinedLines(pipeline.Document)).pipeline(pipeline)
    line = with_issued_numbers(line, pipeline, register or heading_of(pipeline.Document).register)
    return replace(line, ledger=cut_up(line, up_of(pipeline.Document)).ledger)


def can_be_built(pipeline: DocumentObject) -> bool:
    runs = outcome(pipeline).runs
    return bool(runs) and not lay_out(runs).faults
