"""On a coarse grid the optimum can be found by exhaustion. The engine, which is not tied to it, must do as well."""

import heapq
import itertools
import random

import pytest
from support.jobs import nozzle, routed

SIDE, CELL, BEND = 5, 200, 150
STEPS = [step for axis in range(3) for step in (tuple(sign * (a == axis) for a in range(3)) for sign in (1, -1))]


def costs_from(start, free):
    """The cheapest way to arrive in each cell in each heading."""
    costs, queue = {}, [(0, start, heading) for heading in range(6)]
    while queue:
        cost, cell, heading = heapq.heappop(queue)
        onward = tuple(a + b for a, b in zip(cell, STEPS[heading]))
        if onward in free and (onward, heading) not in costs:
            costs[onward, heading] = cost + CELL
            for turned in set(range(6)) - {heading ^ 1}:
                heapq.heappush(queue, (cost + CELL + BEND * (turned != heading), onward, turned))
    return costs


def optimum(ends, free):
    fields = [costs_from(end, free - set(ends)) for end in ends]
    if len(ends) == 2:
        return min((cost for (cell, _), cost in costs_from(ends[0], free).items() if cell == ends[1]), default=None)
    tees = (
        [first.get((cell, run)), second.get((cell, run ^ 1)), third.get((cell, side))]
        for first, second, third in itertools.permutations(fields)
        for cell in free
        for run in (0, 2, 4)
        for side in set(range(6)) - {run, run ^ 1}
    )
    return min((sum(arms) + BEND for arms in tees if None not in arms), default=None)


@pytest.mark.parametrize("seed", range(24))
def test_no_worse_than_exhaustion_and_no_better_than_the_bound(seed):
    dice, cells = random.Random(seed), list(itertools.product(range(SIDE), repeat=3))
    dice.shuffle(cells)
    blocked, free = cells[:35], cells[35:]
    ends = free[: 2 + seed % 2]
    job = {
        "space": {"min": [0] * 3, "max": [SIDE * CELL] * 3},
        "rules": {"clearance": 5, "bend_radius": 1.5, "min_straight": 10, "bend_cost": BEND},
        "obstacles": [{"name": str(c), "box": [[CELL * (v + far) for v in c] for far in (0, 1)]} for c in blocked],
        "pipelines": [
            {"name": "Line", "nozzles": [nozzle(str(c), [CELL * (v + 0.5) for v in c], od=20) for c in ends]}
        ],
    }
    outcome, best = routed(job, seed).pipelines[0], optimum(ends, set(free))
    assert outcome.lower_bound <= outcome.cost <= best + 0.01
