"""The command line's work in FreeCAD."""

from __future__ import annotations

import time
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator

import FreeCAD

from ...exchange.revisions.register import Heading
from ...model.job import Job
from ...model.routing import Routing
from .. import proxies  # noqa: F401  (FreeCAD restores proxies only from modules that it trusts or has loaded)
from ..kinds import Document
from ..objects.revisions import heading_of
from ..operations.routing import build, chosen_names, completed, with_time
from ..operations.snapshot import Snapshot, take_snapshot
from ..parts.part_files import with_files_read
from ..shapes.cad_files import Library, opened
from .job_import import add_job
from .routed import Routed
from .saving import save_document
from .step import write_step

Solver = Callable[[Job], Routing]


def run(source: Job | str, output: str | None, solve: Solver, keep: bool = False) -> tuple[Job, Routing, Heading]:
    """Route a job or the document in a file, and write the output if there is one."""
    started = time.perf_counter()
    if isinstance(source, str):
        with opened(source) as doc:
            snapshot = take_snapshot(doc)
            names, reading = chosen_names(snapshot, None), time.perf_counter() - started
            routing = completed(snapshot, names, with_time(solve(snapshot.job_for(names, keep)), "space", reading))
            routing = _written(doc, snapshot, routing, output, source) if output else routing
            return snapshot.job, routing, heading_of(doc)
    library = Library()
    job, reading = with_files_read(source, library), time.perf_counter() - started
    routing = with_time(solve(job), "space", reading)
    if not output:
        return job, routing, Heading()
    with _new_document(Path(output).stem) as doc:
        objects = add_job(doc, source, library)
        return job, _written(doc, Snapshot(job, objects, {}), routing, output, None), Heading()


@contextmanager
def _new_document(label: str) -> Iterator[Document]:
    doc = FreeCAD.newDocument("Pipes")
    doc.Label = label
    try:
        yield doc
    finally:
        FreeCAD.closeDocument(doc.Name)


def _written(doc: Document, snapshot: Snapshot, routing: Routing, output: str, original: str | None) -> Routing:
    routing = build(doc, snapshot, routing)
    if output.lower().endswith(".fcstd"):
        save_document(doc, output, original)
    else:
        objects = [doc.getObject(result.object) for result in routing.pipelines if result.object]
        write_step(objects, output, routing.missing, Routed(doc, objects, routing.missing).revision)
    return routing
