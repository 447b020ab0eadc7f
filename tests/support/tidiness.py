"""Measures a routed plant with none of the product's code, from balls strung along its level legs. Z is up."""

import itertools
import math
import random

import numpy as np

from support.jobs import case, nozzle

STEP = 50


def hall(**rules):
    """Two machines that face each other across six metres of floor."""
    boxes = {"Pump": [[200, 1500, 0], [1000, 2500, 1200]], "Cooler": [[7000, 1500, 0], [7800, 2500, 1200]]}
    ends = [nozzle("A", (1000, 2000, 700), (1, 0, 0)), nozzle("B", (7000, 2000, 700), (-1, 0, 0))]
    return {
        "space": {"min": [0, 0, 0], "max": [8000, 4000, 4000]},
        "rules": {"clearance": 25, "bend_cost": 300, **rules},
        "obstacles": [{"name": name, "box": box} for name, box in boxes.items()],
        "pipelines": [{"name": "Line", "nozzles": ends}],
    }


def level_legs(outcome):
    for run in outcome.runs:
        for start, end in zip(np.array(run.points), np.array(run.points[1:])):
            if abs(end[2] - start[2]) < 0.05 * np.linalg.norm(end - start):
                yield start, end, run.od / 2


def level_heights(outcome):
    """Of the undersides."""
    assert outcome.route, outcome.reason
    return [start[2] - radius for start, _, radius in level_legs(outcome)]


def undersides(outcomes):
    """Rows of a point, the radius, the axis and the pipeline."""
    rows = []
    for number, outcome in enumerate(outcomes):
        for start, end, radius in level_legs(outcome):
            length, axis = np.linalg.norm(end - start), abs(end - start).argmax()
            shares = np.arange(STEP / 2, length, STEP) / length
            rows += [[*(start + share * (end - start) - [0, 0, radius]), radius, axis, number] for share in shares]
    return np.array(rows)


def in_aisles(job, outcomes, headroom=2100):
    """The share of level pipe under head height that is over 600 mm in plan from the boxes on the floor."""
    points, floor = undersides(outcomes)[:, :3], job["space"]["min"][2]
    is_free = points[:, 2] < floor + headroom - 1
    for low, high in (np.array(own["box"]) for own in job["obstacles"] if own["box"][0][2] <= floor):
        is_free &= np.maximum(low - points, points - high)[:, :2].max(axis=1) > 600
    return is_free.mean()


def tidy_plant(name="plant-50", **rules):
    """Its beams and pillars are structure."""
    job = case(name)
    for obstacle in job["obstacles"]:
        obstacle["structure"] = obstacle["name"].startswith(("Beam", "Pillar"))
    return tidied(job, **rules)


def bundled(outcomes):
    """The share of level pipe with another line beside it: undersides level, and at most 300 mm of air between."""
    rows, count = undersides(outcomes), 0
    for axis in (0, 1):
        own = rows[rows[:, 4] == axis]
        own = own[own[:, axis].argsort()]
        for point in own:
            near = own[slice(*own[:, axis].searchsorted([point[axis] - STEP, point[axis] + STEP]))]
            air = abs(near[:, 1 - axis] - point[1 - axis]) - near[:, 3] - point[3]
            count += ((near[:, 5] != point[5]) & (abs(near[:, 2] - point[2]) <= 5) & (air <= 300)).any()
    return count / len(rows)


def box_plant(seed, columns=5, rows=4, lines=50, bay=4000, height=5500):
    """Another plant of the kind of plant-50."""
    dice, obstacles, spots = random.Random(seed), [], []
    for x, y in itertools.product(range(columns), range(rows)):
        half, top = [dice.uniform(0.16, 0.29) * bay for _ in range(2)], dice.uniform(1300, 3200)
        middle = [(x + 0.5) * bay, (y + 0.5) * bay]
        box = [[middle[0] + side * half[0], middle[1] + side * half[1], top * (side > 0)] for side in (-1, 1)]
        obstacles.append({"name": f"E {x}.{y}", "box": box})
        for axis, side, aside, z in itertools.product((0, 1), (-1, 1), (-450, 0, 450), range(450, int(top) - 200, 520)):
            at = [*middle, z + dice.uniform(-60, 60)]
            at[axis], at[1 - axis] = box[side > 0][axis], at[1 - axis] + aside + dice.uniform(-60, 60)
            spots.append(((x, y), at, [side * (own == axis) for own in range(3)]))
        spots.append(((x, y), [*middle, top], [0, 0, 1]))
    obstacles += [
        {
            "name": f"Beam {x}",
            "box": [[x * bay - 100, 0, height - 600], [x * bay + 100, rows * bay, height]],
            "structure": True,
        }
        for x in range(1, columns)
    ]
    dice.shuffle(spots)
    pipelines = []
    for number in range(lines):
        od, ends = dice.choice([33.4, 48.3, 60.3, 60.3, 88.9, 88.9, 114.3, 168.3]), [spots.pop()]
        for _ in range(dice.choice([1, 1, 1, 1, 2, 3])):
            ends.append(
                next(own for own in spots if all(own[0] != end[0] and math.dist(own[0], end[0]) < 4 for end in ends))
            )
            spots.remove(ends[-1])
        pipelines.append(
            {"name": f"L{number}", "nozzles": [nozzle(f"N{n}", *end[1:], od) for n, end in enumerate(ends)]}
        )
    return {
        "space": {"min": [0, 0, 0], "max": [columns * bay, rows * bay, height]},
        "rules": {"clearance": 25, "bend_radius": 1.5, "min_straight": 50, "bend_cost": 500},
        "obstacles": obstacles,
        "pipelines": pipelines,
    }


def tidied(job, **rules):
    return {**job, "rules": {**job["rules"], "headroom": 2100, "bundle": True, "supports": True, **rules}}
