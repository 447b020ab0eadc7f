"""The sizes of a spec's fittings, or without one of bare tube's."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from ..tolerances import ELBOW_MISS
from . import sizes
from .spec import STUB_IN, TEE_OR_OLET, Socket, Spec

BOSS_DIAMETERS, BOSS_RIM = 1.25, 12.0  # an olet's base: so many of its branch's diameters, and so many mm more
WIDEST_BOSS = 0.92  # of the diameter of its run
LEAST_OLET_ARM = 0.7  # branch diameters of pipe on each side of its centre
STUB_IN_WELD = 5.0  # mm of a stub-in's branch that its weld covers
CAP_DIAMETERS, SHORTEST_CAP = 0.55, 25.0  # the usual length of a butt-weld cap, where a spec gives none


class Branch(NamedTuple):
    """From the centre to the ends of the run, and to that of the branch. A `boss` makes it an olet or a stub-in."""

    arm: float
    outlet: float
    boss: float = 0.0
    is_listed: bool = True


class Step(NamedTuple):
    """A reducer to this size, and the pipe that the sockets need before it."""

    od: float
    wall: float
    length: float
    nipple: float = 0.0


def sockets(spec: Spec | None, *ods: float) -> tuple[Socket, ...]:
    return tuple(filter(None, (spec.size(od).socket for od in ods))) if spec else ()


def cap_length(spec: Spec | None, od: float, wall: float) -> float:
    """Beyond the end of its pipe."""
    size = spec.size(od) if spec else None
    return (size and size.cap) or (wall if size and size.socket else max(SHORTEST_CAP, round(CAP_DIAMETERS * od)))


def elbow_radius(spec: Spec | None, od: float, radius: float, turn: float) -> float:
    """Of an elbow in a run that bends at this radius. A stock one of 45 degrees is longer than half of one of 90."""
    if spec is None or abs(turn - math.pi / 4) > ELBOW_MISS or radius != spec.size(od).elbow_radius:
        return radius
    return max(radius, spec.size(od).elbow_45 / math.tan(math.pi / 8))


def boss_of(run_od: float, branch_od: float) -> float:
    """The diameter of the foot of an olet."""
    return max(min(BOSS_DIAMETERS * branch_od + BOSS_RIM, WIDEST_BOSS * run_od), branch_od)


def is_stub_in(spec: Spec | None, run_od: float, branch_od: float) -> bool:
    """A branch of the run's own size would cut half of the run away, so it keeps its tee."""
    if spec is None or spec.branch_type == TEE_OR_OLET:
        return False
    run, side = spec.size(run_od), spec.size(branch_od)
    has_tee = run.outlets is None or side.name in run.outlets
    return side.od < run.od and (spec.branch_type == STUB_IN or not has_tee)


@lru_cache(maxsize=4096)
def branch(spec: Spec | None, run_od: float, branch_od: float) -> Branch:
    if spec is None:
        return Branch(sizes.tee_arm(run_od), sizes.tee_outlet(run_od, branch_od))
    if is_stub_in(spec, run_od, branch_od):
        return Branch(LEAST_OLET_ARM * branch_od + STUB_IN_WELD, run_od / 2 + STUB_IN_WELD, branch_od)
    run, side = spec.size(run_od), spec.size(branch_od)
    if run.outlets is None or side.od >= run.od:
        return Branch(run.tee, run.tee)
    if side.name in run.outlets:
        return Branch(run.tee, run.outlets[side.name])
    if not side.olet:
        return Branch(run.tee, run.tee, is_listed=False)
    boss = boss_of(run_od, branch_od)
    return Branch(max(0.6 * boss, LEAST_OLET_ARM * branch_od) + 1, run_od / 2 + side.olet, boss)


@lru_cache(maxsize=4096)
def reducer_steps(spec: Spec | None, large_od: float, small_od: float) -> tuple[Step, ...]:
    """The fewest reducers, and of those the shortest; none if the spec has no way. The last ends in the small pipe."""
    if spec is None:
        return (Step(small_od, 0.0, sizes.reducer_length(large_od)),)
    large, small = spec.size(large_od), spec.size(small_od)
    if large.name == small.name:
        return (Step(small.od, small.wall, large.reducer),) if large.reducer else ()
    ways: dict[str, tuple[Step, ...]] = {large.name: ()}
    for size in (size for size in reversed(spec.sizes) if size.name in ways):
        nipple = 2 * size.socket.depth if size.socket and size.name != large.name else 0.0
        for other in (smaller for smaller in spec.sizes if small.od <= smaller.od < size.od):
            if size.reduces_to is None or other.name in size.reduces_to:
                way = (*ways[size.name], Step(other.od, other.wall, size.reducer, nipple))
                ways[other.name] = min(ways.get(other.name, way), way, key=lambda steps: (len(steps), _length(steps)))
    return ways.get(small.name, ())


def reducer_length(spec: Spec | None, large_od: float, small_od: float) -> float:
    """Of all its steps."""
    return _length(reducer_steps(spec, large_od, small_od))


def _length(steps: tuple[Step, ...]) -> float:
    return sum(step.nipple + step.length for step in steps)
