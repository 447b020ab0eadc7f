"""Reads the files of parts, for a job or into a document."""

from __future__ import annotations

from dataclasses import replace

from ...model.errors import about
from ...model.items import Item
from ...model.job import Job
from ...model.pipeline import Pipeline
from ..kinds import Document
from ..shapes.cad_files import Library, with_surfaces
from .forms import form_of


def with_files_read(job: Job, library: Library | None = None) -> Job:
    """With the forms of its parts, and the surfaces of its obstacles."""
    library = library or Library()
    return with_surfaces(replace(job, pipelines=tuple(_with_parts(line, library) for line in job.pipelines)), library)


def _with_parts(pipeline: Pipeline, library: Library) -> Pipeline:
    def read(item: Item) -> Item:
        form = item.make.form
        if not form or form.digest:
            return item
        with about(f"the {item.called}"):
            return replace(item, make=item.make._replace(form=form_of(library.part_shape(form.source), form)))

    if not any(item.make.form for item in pipeline.items):
        return pipeline
    with about(f"pipeline {pipeline.name}"):
        return replace(pipeline, items=tuple(map(read, pipeline.items)))


def with_own_shape(doc: Document, item: Item, library: Library) -> Item:
    """With an object in the place of its file, so that the document needs no file. Parts may share that object."""
    form = item.make.form
    if form is None or doc.getObject(form.source):
        return item
    shape = library.part_shape(form.source)
    features = (obj for obj in doc.findObjects("Part::Feature") if obj.TypeId == "Part::Feature" and not obj.Visibility)
    source = next((obj for obj in features if not obj.Shape.isNull() and obj.Shape.isPartner(shape)), None)
    form = form_of(shape, form)
    if source is None:
        source = doc.addObject("Part::Feature", "PartShape")
        source.Label, source.Shape, source.Visibility = form.name, shape, False
        source.purgeTouched()
    return replace(item, make=item.make._replace(form=replace(form, source=source.Name)))
