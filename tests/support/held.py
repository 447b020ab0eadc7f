"""Judges supports among boxes by brute force, with none of the product's code."""

import itertools

import numpy as np

from support.oracle import beads

SLACK = 0.1
SPANS = {33.4: 2100, 48.3: 2700, 60.3: 3000, 88.9: 3700, 114.3: 4300, 168.3: 5200, 323.8: 7000}


def support_faults_in(job, routing, may_lack=False):
    routed = [own for own in routing.pipelines if own.route]
    pipes = {own.name: [(beads(vars(run)), run.od / 2) for run in own.runs] for own in routed}
    pieces = {}
    for outcome in routed:
        for support in outcome.supports:
            pieces.setdefault(support.members, set()).add(outcome.name)
    faults = [fault for own in routed for fault in _seat_faults(own)]
    faults += [fault for own in routed if not may_lack for fault in _span_faults(job, own)]
    balls = {members: np.vstack([_balls(own) for own in members]) for members in pieces}
    for members, names in pieces.items():
        faults += _box_faults(job, members, balls[members])
        for name, (centres, radius) in ((name, run) for name, runs in pipes.items() for run in runs):
            if _gap(balls[members], centres) - radius < (0 if name in names else job["rules"]["clearance"]) - SLACK:
                faults.append(f"a support at {members[0].start} is too near {name}")
    for first, second in itertools.combinations(balls.values(), 2):
        if _gap(first, second[:, :3]) < second[:, 3].min() - SLACK:
            faults.append(f"two supports meet near {first[0]}")
    return faults


def _balls(member):
    start, end, radius = np.array(member.start), np.array(member.end), member.diameter / 2
    length = np.linalg.norm(end - start)
    shares = np.linspace(radius, length - radius, int(length / 15) + 2 if length > 2 * radius else 0) / length
    return np.column_stack([start + shares[:, None] * (end - start), np.full(len(shares), radius)])


def _gap(balls, points):
    if len(balls):
        points = points[
            ((points > balls[:, :3].min(axis=0) - 400) & (points < balls[:, :3].max(axis=0) + 400)).all(axis=1)
        ]
    return (np.linalg.norm(balls[:, None, :3] - points, axis=2) - balls[:, 3:]).min(initial=np.inf)


def _box_faults(job, members, balls):
    boxes = [(np.array(own["box"], float), own.get("structure")) for own in job["obstacles"]]
    for (low, high), is_structure in boxes:
        gaps = np.linalg.norm(balls[:, :3] - np.clip(balls[:, :3], low, high), axis=1) - balls[:, 3]
        if gaps.min(initial=np.inf) < (0 if is_structure else job["rules"]["clearance"]) - SLACK:
            yield f"a support at {members[0].start} is too near a box"
    faces = np.array(list(job["space"].values())) if "space" in job else np.full((2, 3), np.inf)
    feet = [np.array(own.end) for own in members if own.is_fixed]
    for foot in feet:
        is_on_a_box = any(
            is_structure and np.allclose(foot, np.clip(foot, *box), 0, SLACK) for box, is_structure in boxes
        )
        if not (is_on_a_box or abs(faces - foot).min() < SLACK):
            yield f"a support ends in the air at {foot}"
    if not feet:
        yield "a support has no foot"


def _places(run, supports):
    """Each support of the run, with its distance along it and that from the nearer end of its leg."""
    gone = 0
    for start, end in zip(np.array(run.points), np.array(run.points[1:])):
        length = np.linalg.norm(end - start)
        for support in supports:
            near, far = np.linalg.norm(support.at - start), np.linalg.norm(support.at - end)
            if near + far < length + 1e-4:
                yield support, gone + near, min(near, far)
        gone += length


def _seat_faults(outcome):
    seats = [(run, *own) for run in outcome.runs for own in _places(run, outcome.supports)]
    if len(seats) != len(outcome.supports):
        yield f"{outcome.name} has a support off its centreline"
    for run, support, _, _ in seats:
        corners = [(at, run.bend_radius * np.tan(turn / 2)) for at, turn in zip(run.points[1:], run.turns)]
        tees = [
            (at, run.od / 2) for other in outcome.runs if other is not run for at in (other.points[0], other.points[-1])
        ]
        if any(np.linalg.norm(np.subtract(support.at, at)) < reach for at, reach in corners + tees):
            yield f"{outcome.name} has a support on a fitting at {support.at}"


def _span_faults(job, outcome):
    """Of level pipe, in a pipeline of one run."""
    for run in outcome.runs if len(outcome.runs) == 1 else ():
        steps = np.diff(run.points, axis=0)
        whole, level = (np.cumsum([0, *np.linalg.norm(own, axis=1)]) for own in (steps, steps[:, :2]))
        held = sorted([0, whole[-1], *(along for _, along, _ in _places(run, outcome.supports))])
        if np.diff(np.interp(held, whole, level)).max() > (job["rules"].get("span") or SPANS[run.od]) + run.bend_radius:
            yield f"{outcome.name} has too long a span"
