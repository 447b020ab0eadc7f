"""Measures a routed plant with none of the product's code, from balls strung along its level legs. Z is up."""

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
    job["rules"].update({"headroom": 2100, "bundle": True, "supports": True, **rules})
    for obstacle in job["obstacles"]:
        obstacle["structure"] = obstacle["name"].startswith(("Beam", "Pillar"))
    return job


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
