"""Works out many waves in one call.

Which sweeps a search needs is known before any is run. Running them together leaves the GIL to another
pipeline for milliseconds on end, where a call for each sweep would wait for it every time.
"""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..context.marked_grid import Grid
from ..runtime.arrays import Costs, Flags, Floats, Integers
from ..runtime.jit import helper, kernel
from ..runtime.octets import WIDTH, empty_rows
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerPool
from ..runtime.work import SLIDING
from ..space.lattice import CostPenalties, Lattice
from .bands import add_up_tolls, tolls_needed
from .jogs import MOST_EDGES, Jogs, jog
from .sweeps import FAR, carry, leave_from, meet, turn

# What a step does to its target sheet.
ADD_UP_TOLLS = 0  # nothing: it prepares its grade
BEGIN = 1  # nothing is reached, or else what `source` has reached
LEAVE = 2  # one straight from `node`, where the pipe has cost `cost`
AFTER_TEES = 3  # straights from the tees in `source`
AFTER_ELBOWS = 4  # an elbow and a straight after the arrivals in `source`
SPREAD = 5  # the same after its own arrivals, until that gains nothing
TEE_THROUGH, TEE_ACROSS = 6, 7  # tees where `source` and `other` meet
KIND, TARGET, SOURCE, OTHER, GRADE, HEADINGS, NODE, COST, LAG, STALE, JOG, PASSES = range(12)
WORK_PER_CALL = 3_000_000  # nodes swept between two looks at Cancel
MEETINGS_AT_ONCE, NODES_AT_ONCE = 48, 1024
WORTH_SHARING = 300_000  # nodes swept; less is not handed to other threads


class Step(NamedTuple):
    """A row of the table that the kernel works through. `headings` are bits, but for LEAVE the one heading."""

    kind: int
    target: int = 0
    source: int = -1
    other: int = -1
    grade: int = 0
    headings: int = 0
    node: int = 0
    cost: float = 0.0
    lag: float = 0.0
    stale: int = 0  # the headings that SPREAD has still to sweep
    jog: float = 0.0  # the reach of `Jogs`
    passes: float = math.inf  # that SPREAD may still make


class Batch:
    """Sheets of costs, and the steps that fill them. Nothing can be added once a sheet has been read."""

    def __init__(self, grid: Grid, bend: float, monitor: Monitor, worker_pool: WorkerPool, jogs: bool) -> None:
        self.jogs = jogs
        self.grid, self.bend, self.monitor, self.worker_pool = grid, bend, monitor, worker_pool
        self._count = 0
        self._levels: dict[int, list[list[Step]]] = defaultdict(list)
        self._grades: set[int] = set()
        self._sheets: Costs | None = None

    @property
    def is_open(self) -> bool:
        return self._sheets is None

    def jog_reach(self, grade: int) -> float:
        return 2.0 * self.grid.grades[grade].elbow_claim * self.jogs

    def new_sheet(self) -> int:
        assert self.is_open
        self._count += 1
        return self._count - 1

    def new_steps(self, level: int, grade: int) -> list[Step]:
        """A list to add steps to, which read only their own sheets and those of lower levels."""
        if grade not in self._grades:
            self._grades.add(grade)
            self._levels[-1].append([Step(ADD_UP_TOLLS, grade=grade)])
        self._levels[level].append([])
        return self._levels[level][-1]

    def __getitem__(self, sheet: int) -> Costs:
        if self._sheets is None:
            self._sheets = self._worked_out()
        return self._sheets[sheet]

    def _worked_out(self) -> Costs:
        grid, nodes = self.grid, self.grid.lattice.size
        self.grid.work.done += self._count * nodes * (SLIDING if self.jogs else 1)
        sheets = empty_rows(self._count, 6, nodes)
        tolls = empty_rows(len(grid.grades), 3, tolls_needed(grid.lattice))

        def work(steps: list[Step], monitor: Monitor) -> None:
            table, done = np.array(steps, float), 0
            while done < len(table):
                monitor.check()
                done += run_steps(table[done:], sheets, grid.flags, tolls, grid.lattice, grid.penalties, self.bend)

        levels = [self._levels[level] for level in sorted(self._levels)]
        if self.worker_pool.has_idle_hands and self._count * nodes >= WORTH_SHARING:
            for level in levels:
                self.worker_pool.share(work, level, self.monitor)
        else:
            work([step for level in levels for steps in level for step in steps], self.monitor)
        return sheets


@helper
def _begin(target: Costs, source: Costs, is_copy: bool) -> None:
    for heading in range(6):
        row, old = target[heading], source[heading]
        for n in range(len(row) if is_copy else 0):
            row[n] = old[n]
        for n in range(0 if is_copy else len(row)):
            row[n] = FAR


@helper
def _meet_all(steps: Floats, sheets: Costs, bend: float) -> int:
    """The meetings that the steps begin with, a few nodes at a time so that those stay in the processor's cache."""
    count = 1
    while count < min(len(steps), MEETINGS_AT_ONCE) and steps[count, KIND] >= TEE_THROUGH:
        count += 1
    for low in range(0, sheets.shape[2], NODES_AT_ONCE):
        high = min(low + NODES_AT_ONCE, sheets.shape[2])
        for s in range(count):
            first, second, leave = (
                sheets[int(steps[s, SOURCE])],
                sheets[int(steps[s, OTHER])],
                sheets[int(steps[s, TARGET])],
            )
            meet(first, second, steps[s, KIND] == TEE_ACROSS, bend, leave, low, high)
    return count


@helper
def _unseen(swept: int, gained: int) -> int:
    """A gain matters to the other two axes, unless they came later in the same pass."""
    stale = 0
    for a in range(3):
        if gained >> 2 * a & 3:
            stale |= ~(3 << 2 * a) & ~(swept >> 2 * a << 2 * a)
    return stale


@kernel
def run_steps(
    steps: Floats,
    sheets: Costs,
    flags: Flags,
    tolls: Costs,
    lattice: Lattice,
    penalties: CostPenalties,
    bend: float,
) -> int:
    """Work through the steps for a while; return how many are done."""
    nodes, done = flags.shape[1], 0
    turned, bands = np.empty(nodes, np.float32), np.empty((3, WIDTH * lattice.lines.shape[1]), np.float32)
    sliding = np.empty((2, nodes), np.float32)
    places: Integers = np.empty(2 * MOST_EDGES * lattice.lines.shape[1], np.int64)
    for _ in range(1 + WORK_PER_CALL // nodes):
        step = steps[done]
        kind, grade, headings = int(step[KIND]), int(step[GRADE]), int(step[HEADINGS])
        target, source = sheets[int(step[TARGET])], sheets[int(step[SOURCE])]
        if kind == ADD_UP_TOLLS:
            for axis in range(3):
                add_up_tolls(tolls[grade, axis], flags[grade], lattice, penalties, axis, turned, bands[0])
        elif kind == BEGIN:
            _begin(target, source, step[SOURCE] >= 0)
        elif kind == LEAVE:
            leave_from(
                target[headings], flags[grade], lattice, penalties, int(step[NODE]), headings, step[COST], step[LAG]
            )
        elif kind >= TEE_THROUGH:
            done += _meet_all(steps[done:], sheets, bend) - 1
        else:
            jogs = Jogs(step[JOG], headings)
            swept, gained = int(step[STALE]) if kind == SPREAD else headings, 0
            for h in range(6):
                if swept >> h & 1:
                    if kind != AFTER_TEES:
                        turn(source, flags[grade], h, bend, turned)
                    if kind != AFTER_TEES and jogs.reach:
                        jog(source, tolls[grade], lattice, h, jogs, bend, turned, sliding, places, bands)
                    leave = source[h] if kind == AFTER_TEES else turned
                    if carry(leave, target[h], tolls[grade, h >> 1], lattice, h, step[LAG], places, bands):
                        gained |= 1 << h
            again = gained if jogs.reach and not gained & gained - 1 else 0  # one offset after another, in a corridor
            step[PASSES] -= 1
            step[STALE] = (_unseen(swept, gained) | again) & headings if kind == SPREAD and step[PASSES] > 0 else 0
        done += step[STALE] == 0
        if done == len(steps):
            break
    return done
