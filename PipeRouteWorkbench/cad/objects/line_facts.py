"""What a line number and the table of lines say of a pipeline: its system, its size and its spec."""

from __future__ import annotations

from ...model.components.billing import nominal_size
from ...model.errors import InputError
from ...model.pipeline import Pipeline
from ...model.rules import Rules
from ..kinds import DocumentObject
from .pipeline import pipeline_of


def main_od(line: Pipeline) -> float:
    """As it is asked for. An automatic size is known from the route."""
    return max(run.od for run in line.runs) if line.sizes and line.runs else line.main_section[0]


def facts_of(line: Pipeline) -> dict[str, str]:
    spec = line.rules.spec
    return {"system": line.system, "size": nominal_size(main_od(line), spec), "spec": spec.name if spec else ""}


def facts_in(obj: DocumentObject, inherited: Rules) -> dict[str, str]:
    try:
        return facts_of(pipeline_of(obj, obj.Label, inherited))
    except InputError:
        return stated_facts(obj)


def stated_facts(obj: DocumentObject) -> dict[str, str]:
    """For a pipeline that cannot be read."""
    return {"system": obj.System.strip(), "size": obj.Size, "spec": obj.Spec}
