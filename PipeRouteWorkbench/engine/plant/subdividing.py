"""Subdivides a plant's shapes before its searches begin, so that no two processes subdivide the same shape."""

from __future__ import annotations

from collections import defaultdict
from typing import Sequence

from ...model.pipeline import Pipeline
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerPool
from ..space.bodies import Body
from ..space.frames import MODEL, Frame, turned_pipeline
from ..space.obstacles import ObstacleSet, width_of
from ..space.region import paper_region
from ..space.shells import Subdivided


def subdivide_near(
    pipelines: Sequence[Pipeline], obstacles: ObstacleSet, frame: Frame, worker_pool: WorkerPool
) -> None:
    """Roughly, as the first lattices of these pipelines will ask for it."""
    if obstacles.is_plain.all():
        return
    if frame != MODEL:
        obstacles, pipelines = obstacles.turned(frame), [turned_pipeline(pipeline, frame) for pipeline in pipelines]
    widths: dict[Body, set[float]] = defaultdict(set)
    for pipeline in pipelines:
        for body in obstacles.near(pipeline, paper_region(pipeline, obstacles.space), 0.0):
            if body.shell and not body.shell.subdivided:
                widths[body].add(width_of(pipeline))

    def subdivided(body: Body, monitor: Monitor) -> Subdivided | None:
        assert body.subdivision and body.shell
        for width in widths[body]:
            monitor.check()
            monitor.contained(body.subdivision, width)  # the search meets an error again, and fails alone
        return body.shell.subdivided

    for body, found in zip(widths, worker_pool.each(subdivided, widths)):
        assert body.shell
        body.shell.subdivided = found
