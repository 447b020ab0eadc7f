"""Says why a pipeline cannot be routed: which rule, or which nozzle and what shuts it in."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from typing import Iterator, Sequence

import numpy as np

from ...model.job import Nozzle, Pipeline, Rules
from ...model.parts import Welds
from ...model.routing import Fault
from ...model.tolerances import opposite_directions
from ...model.vectors import spot
from ..maze.lee import expand
from ..space.boxes import boxes_near
from ..space.distance import intrusion
from ..verify.route import route_faults
from ..workspace.marked_grid import fitted_grid
from ..workspace.ports import Port, Unroutable, make_ports
from ..workspace.workspace import Workspace
from .seed_attempts import NODES
from .seeds import Seeder
from .shortcuts import shortcut

LOOSEST = Rules(min_straight=0.0)


def doubled_nozzles(pipelines: Sequence[Pipeline]) -> dict[str, Fault]:
    """The fault of each pipeline that has a nozzle just where another has one, and not back to back with it."""
    places, faults = Welds(), {}
    first_at: dict[int, tuple[Pipeline, Nozzle]] = {}
    for pipeline, nozzle in ((own, nozzle) for own in pipelines for nozzle in own.nozzles):
        other, twin = first_at.setdefault(places.number(nozzle.at), (pipeline, nozzle))
        are_back_to_back = nozzle.direction and twin.direction and opposite_directions(nozzle.direction, twin.direction)
        if other is not pipeline and not are_back_to_back:
            message = (
                f"Nozzle {twin.name} of {other.name} and nozzle {nozzle.name} of {pipeline.name} coincide: "
                f"both are in the same place, {spot(nozzle.at)}. Move one, or make the two pipelines one."
            )
            faults[other.name] = Fault("doubled", message, twin.at, pipeline.name, twin.name)
            faults[pipeline.name] = Fault("doubled", message, nozzle.at, other.name, nozzle.name)
    return faults


def explain(workspace: Workspace, fault: Fault) -> Fault:
    """Sharpen the fault of a pipeline that cannot be routed even without the other pipelines."""
    if fault.rule == "no_way":
        fault = _shut_in(workspace) or _waypoint_fault(workspace) or fault
    if fault.rule in ("keep_out", "waypoints", "shut_in"):
        return fault
    eased = list(_eased(workspace.pipeline))
    culprits = [rule for rule, pipeline in eased if _is_routable(replace(workspace, pipeline=pipeline))]
    if culprits:
        together = f"The rules {' and '.join(culprits)} cannot be met together."
        blame = together if len(culprits) > 1 else f"The rule {culprits[0]} cannot be met."
        return replace(fault, rule=culprits[0], message=f"{blame} {fault.message}")
    if fault.rule == "no_way":
        keep_outs = [
            b.name
            for b in workspace.obstacles.near(workspace.pipeline, workspace.obstacles.space, 0.0)
            if b.obstacle.keep_out
        ]
        rules = [rule for rule, _ in eased] + [f"keep-out {name}" for name in keep_outs[:5]]
        if rules:
            return replace(fault, message=f"{fault.message} These rules cannot be met together: {', '.join(rules)}.")
    return fault


def _eased(pipeline: Pipeline) -> Iterator[tuple[str, Pipeline]]:
    """The pipeline with each of its rules lifted in turn."""
    rules = pipeline.rules
    if pipeline.waypoints:
        yield "waypoints", replace(pipeline, waypoints=())
    if any(map(pipeline.straight_at, pipeline.nozzles)):
        nozzles = tuple(replace(nozzle, straight=0.0) for nozzle in pipeline.nozzles)
        yield "nozzle_straight", replace(pipeline, nozzles=nozzles, rules=replace(rules, nozzle_straight=0.0))
    strict = {
        "no_pockets": rules.no_pockets,
        "insulation": rules.insulation,
        "bend_radius": (rules.bend_radius or 0) > 1.5,
        "min_straight": rules.min_straight > pipeline.diameters[-1],
    }
    for name in filter(strict.get, strict):
        yield name, replace(pipeline, rules=replace(rules, **{name: getattr(LOOSEST, name)}))


def _is_routable(workspace: Workspace) -> bool:
    direct = shortcut(workspace)
    if direct and not route_faults(workspace.pipeline, direct.runs, workspace.obstacles, workspace.traffic):
        return True
    try:
        return bool(Seeder(workspace, make_ports(workspace)).trees(math.inf))
    except Unroutable:
        return False


def _waypoint_fault(workspace: Workspace) -> Fault | None:
    pipeline = workspace.pipeline
    radius = min(grade.radius for grade in workspace.grades)
    for point in pipeline.waypoints:
        ball = np.array([[*point, *point, radius]])
        for body in workspace.obstacles.near(pipeline, ball[0], radius + pipeline.rules.clearance):
            if (body.solid and body.contains(point)) or intrusion(ball, body.gap(pipeline.rules), body.shapes)[
                0, 0
            ] > 0:
                message = f"The rule waypoints cannot be met: {spot(point)} is in or too near {body.name}."
                return Fault("waypoints", message, point, body.name)
    return None


def _shut_in(workspace: Workspace) -> Fault | None:
    """Find a nozzle from which even a pipe with no fittings cannot reach the others, and its walls."""
    try:
        ports = make_ports(workspace)
    except Unroutable:
        return None
    grid = fitted_grid(workspace, ports, workspace.obstacles.space, 8 * NODES[2])
    lattice = grid.lattice
    cut_off = []
    for port in ports:
        reached = expand(grid.flags[port.grade], lattice.stride, lattice.node_at(port.at)) > 0
        if not any(
            reached[lattice.node_at(other.at)] for other in ports if other is not port and other.grade <= port.grade
        ):
            steps = np.unravel_index(np.flatnonzero(reached), lattice.shape)
            cut_off.append((port, np.column_stack([lattice.lines[a, steps[a]] for a in range(3)])))
    if not cut_off:
        return None
    port, points = min(cut_off, key=lambda pair: float(np.prod(np.ptp(pair[1], axis=0) + 1)))
    return _walled(workspace, port, np.concatenate([points.min(axis=0), points.max(axis=0)]))


def _walled(workspace: Workspace, port: Port, room: np.ndarray) -> Fault | None:
    """Name the obstacles that cover most of the sides of the room a nozzle can reach."""
    grade = workspace.grades[port.grade]
    reach = grade.radius + workspace.pipeline.rules.clearance + grade.elbow_claim
    covered: dict[str, float] = defaultdict(float)
    keep_outs = set()
    for body in workspace.obstacles.near(workspace.pipeline, room, reach):
        boxes = body.boxes
        boxes = boxes[boxes_near(boxes, room, reach)]
        if len(boxes) and not body.is_edge:
            extent = np.sort(
                np.minimum(boxes[:, 3:], room[3:] + reach) - np.maximum(boxes[:, :3], room[:3] - reach), axis=1
            )
            inside = ((boxes[:, :3] > room[:3]) & (boxes[:, 3:] < room[3:])).sum(axis=1) >= 2
            name = f"the keep-out volume {body.name}" if body.obstacle.keep_out else body.name
            covered[name] += float((extent[:, 1] * extent[:, 2] * np.where(inside, 0.01, 1.0)).sum())
            keep_outs |= {name} if body.obstacle.keep_out else set()
    names = sorted(covered, key=lambda name: -covered[name])[:6]
    if not names:
        return None
    rules, nozzle = workspace.pipeline.rules, port.nozzle
    insulated = f", {rules.insulation:g} mm of insulation" if rules.insulation else ""
    message = (
        f"Nozzle {nozzle.name} is shut in by {', '.join(names)}: no opening takes a "
        f"{grade.od:g} mm pipe{insulated} and {rules.clearance:g} mm of clearance."
    )
    return Fault("keep_out" if names[0] in keep_outs else "shut_in", message, nozzle.at, names[0], nozzle.name)
