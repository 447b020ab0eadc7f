"""What routing with `keep` starts from, for a pipeline that has failed or whose request has changed."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...model.analysis.item_places import built_items
from ...model.network.additions import with_items_at, without_movable_additions
from ...model.network.layout import lay_out
from ...model.pipeline import Pipeline
from ...model.routing import Run
from ...model.supports import Support
from ...model.vectors import Vec
from ..kinds import DocumentObject
from ..objects.made_for import ADDITIONS, COMPLETIONS, SUPPORTS, VALVES, unchanged_items, unmet_changes
from ..objects.pipeline import lost_route_of

MENDABLE = {*COMPLETIONS, VALVES, "bend_radius"}  # the rules of those changes


class Mendable(NamedTuple):
    runs: tuple[Run, ...]
    supports: tuple[Support, ...]


def mendable_part(obj: DocumentObject, line: Pipeline, up: Vec) -> Mendable | None:
    """Its last route, without the parts that only the document knows are no longer wanted."""
    if lost := None if line.runs else lost_route_of(obj):
        line = replace(line, runs=lost.runs, supports=lost.supports)
    unmet, runs = {fault.rule for fault in unmet_changes(obj, line, up)}, line.runs
    if not runs or unmet - MENDABLE:
        return None
    if VALVES in unmet:
        built = built_items(line, lay_out(runs).network)
        runs = with_items_at(
            runs, [built[number].body.anchor for number in unchanged_items(obj, line) if number in built]
        )
    elif unmet.intersection(ADDITIONS):
        runs = without_movable_additions(runs)
    return Mendable(runs, () if SUPPORTS in unmet else line.supports)
