"""The slow parts of a snapshot, one at a time, for a caller that must not be held up.

Each only fills what the snapshot remembers. So the model may be edited between two of them, and whatever
goes wrong here is left for the snapshot to meet again and explain.
"""

from __future__ import annotations

from contextlib import suppress
from typing import Callable, Iterator, Sequence

from ...model.errors import InputError
from ...model.pipeline import Nozzle
from .. import proxies
from ..kinds import KEEP_OUT, NOZZLE, Document, kind_of, objects_of
from ..objects.nozzle import nozzle_of
from ..objects.surroundings import surroundings
from ..shapes.geometry import Geometry, geometry_of, is_rigid, matrix_of
from ..shapes.obstacles import obstacles_from
from ..shapes.placed_shapes import PlacedShape
from ..shapes.snug_stubs import Stubs
from ..shapes.tessellation import meshing_job
from ..upkeep.observer import bring_up_to_date, update_nozzle
from .focus import Focus
from .picks import Pick, picked_nozzle
from .snapshot import recompute_if_touched

InThread = Callable[[Sequence[Callable[[], None]]], Iterator[int]]  # until these jobs end, it yields how many are done
_GONE_OR_BROKEN = (InputError, ReferenceError, RuntimeError)


def read_ahead(
    doc: Document, picks: Sequence[Pick], focus: Focus | None, in_thread: InThread
) -> Iterator[tuple[int, int]]:
    """After each piece of work: how many are done, and how many there are."""
    proxies.prepare(doc)
    recompute_if_touched(doc)
    names, nozzles, shapes = [obj.Name for obj in objects_of(doc, NOZZLE)], [], []
    with suppress(InputError):
        nozzles, shapes = list(map(picked_nozzle, picks)), _shapes(doc, picks, focus)
    total = len(names) + len(shapes)
    yield 0, total
    for done, name in enumerate(names, 1):
        nozzles += _nozzle(doc, name)
        yield done, total
    jobs: dict[Geometry, Callable[[], None] | None] = {}
    for placed in (placed for placed, _ in shapes if placed.shape is not None):
        with suppress(*_GONE_OR_BROKEN):
            geometry = geometry_of(placed.shape)[0]
            _ = geometry.fingerprint  # for the basis
            if geometry not in jobs and is_rigid(matrix_of(placed.shape)):
                jobs[geometry] = meshing_job(placed.shape)
        yield len(names), total
    due = list(filter(None, jobs.values()))
    for done in in_thread(due):
        yield len(names) + done, total
    stubs = Stubs(nozzles)
    for done, (placed, is_real) in enumerate(shapes, 1):
        with suppress(*_GONE_OR_BROKEN):
            obstacles_from(placed, "", [], stubs if is_real else Stubs(()))
        yield len(names) + max(done, len(due)), total
    bring_up_to_date(doc)
    yield total, total


def _shapes(doc: Document, picks: Sequence[Pick], focus: Focus | None) -> list[tuple[PlacedShape, bool]]:
    """Those that are meshed, and whether each is an obstacle and not just a keep-out."""
    around = surroundings(doc, [pick[:2] for pick in picks if pick.element])
    keep_outs = [placed for volume, shapes in around.volumes if volume.PipeRouteType == KEEP_OUT for placed in shapes]
    near = [placed for placed in around.obstacles if not (focus and focus.misses(placed))]
    return [(placed, True) for placed in near] + [(placed, False) for placed in keep_outs]


def _nozzle(doc: Document, name: str) -> list[Nozzle]:
    obj = doc.getObject(name)
    if obj and kind_of(obj) == NOZZLE:
        update_nozzle(obj)
        with suppress(InputError):
            return [nozzle_of(obj)]
    return []
