"""Jobs as JSON data: the reference cases, and generated ones."""

import itertools
import json
import random
from dataclasses import replace
from pathlib import Path

import numpy as np

from PipeRouteWorkbench.engine.verify.assessment import check
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of
from PipeRouteWorkbench.jobs import route_job
from PipeRouteWorkbench.model.job import Surface
from PipeRouteWorkbench.paths import RESOURCES
from support.oracle import faults_in

CASES = Path(__file__).resolve().parents[1] / "cases"
# The cheapest tree of each pipeline alone, with fittings that take no room.
REFERENCE_COST = {
    "paper-branch": 2_100,
    "paper-engine-room": 86_775,
    "jiang-branch": 14_948,
    "dong-bian-parallel": 75_600,
    "plant-50": 964_865,
    "thin-bulkhead": 6_744,
    "one-inlet": 7_000,
}


def case_path(name):
    return RESOURCES / "examples" / "engine-room.json" if name == "paper-engine-room" else CASES / f"{name}.json"


def case(name):
    return json.loads(case_path(name).read_text(encoding="utf-8"))


def routed(data, seed=1, **settings):
    """The routing, once the tests' own oracle has found no fault in it."""
    routing = route_job(parse_job(data), seed, **settings)
    assert faults_in(data, json.loads(json.dumps(report_of(routing)))) == []
    assert [result.reason for result in routing.pipelines if result.fault and result.fault.rule == "error"] == []
    return routing


def only(data, **settings):
    return routed(data, **settings).pipelines[0]


def turns(outcome):
    """The angles of its elbows in degrees, to a hundredth, the least first."""
    return sorted(round(float(np.degrees(turn)), 2) for run in outcome.runs for turn in run.turns)


def broken_by(data, runs):
    """The rules that Check finds broken when the job's first pipeline has these runs."""
    job = parse_job(data)
    lines = (replace(job.pipelines[0], runs=tuple(runs)), *job.pipelines[1:])
    return {fault.rule for fault in check(replace(job, pipelines=lines))[lines[0].name]}


def total_cost(routing):
    return sum(outcome.cost for outcome in routing.pipelines if outcome.route)


def nozzle(name, at, direction=None, od=60.3):
    return {
        "name": name,
        "at": list(at),
        "od": od,
        "wall": od / 15,
        **({"direction": list(direction)} if direction else {}),
    }


def line_job(*nozzles, boxes=(), **rules):
    return {
        "space": {"min": [-1000, -2000, -2000], "max": [5000, 2000, 2000]},
        "rules": {"clearance": 10, "min_straight": 20, "bend_cost": 300, **rules},
        "obstacles": [{"name": f"Block {n}", "box": box} for n, box in enumerate(boxes, 1)],
        "pipelines": [{"name": "Line", "nozzles": list(nozzles)}],
    }


def manifold():
    """Twenty nozzles in three sizes."""
    nozzles = [nozzle("In", (0, 0, 0), (1, 0, 0), 114.3), nozzle("Out", (4800, 0, 0), (-1, 0, 0), 114.3)]
    nozzles += [nozzle(f"M{n}", (600 + 700 * n, 900, 700), (0, -1, 0)) for n in range(6)]
    nozzles += [nozzle(f"S{n}", (400 + 350 * n, 1500, -500 + 200 * (n % 3)), (0, 0, 1), 33.4) for n in range(12)]
    return line_job(*nozzles, boxes=[[[2000, 300, -2000], [2300, 600, 2000]]])


def sprinklers(columns=20, rows=10):
    """One pipeline of upright nozzles, 1.5 m apart."""
    places = itertools.product(range(columns), range(rows))
    nozzles = [nozzle(f"S{x}.{y}", (1500 * x, 1500 * y, 0), (0, 0, 1), 33.4) for x, y in places]
    return {"rules": {"clearance": 25, "bend_cost": 300}, "pipelines": [{"name": "Sprinklers", "nozzles": nozzles}]}


def with_every_rule(plant):
    """A walkway, nothing over one vessel, a rack, and every other rule, on all lines or some."""
    plant["rules"].update(insulation=10, nozzle_straight=1, min_straight=80, pulled_bends=True, prefer_support=True)
    plant["keep_outs"] = [
        {"name": "Walkway", "box": [[0, 7800, 0], [20000, 8200, 2100]]},
        {"name": "Switchboard", "box": [[3800, 2000, 0], [4100, 2600, 1800]], "above": True},
    ]
    plant["zones"] = [{"name": "Rack", "box": [[0, 7400, 3400], [20000, 8600, 4200]]}]
    for number, line in enumerate(plant["pipelines"]):
        if number % 5 == 0:
            line["rules"] = {"no_pockets": True}
        if number % 10 == 1:
            first, second = (nozzle["at"] for nozzle in line["nozzles"][:2])
            line["waypoints"] = [[(first[0] + second[0]) / 2 + number, (first[1] + second[1]) / 2, 4400]]
    return plant


def random_job(seed):
    """Boxes, and nozzles on them, between them and at a slant; a third of the jobs lie 150 m out."""
    dice, taken = random.Random(seed), []
    offset, side = dice.choice([0, 0, 150_000.123]), dice.choice([3000, 6000])
    corners = [[dice.uniform(0, 0.8 * side) for _ in range(3)] for _ in range(dice.randint(1, 8))]
    boxes = [[low, [value + dice.uniform(0.03, 0.3) * side for value in low]] for low in corners]

    def moved(point):
        return [value + offset for value in point]

    def free_nozzle(name, od):
        for tries in itertools.count():
            own, direction = dice.choice([None, dice.choice(boxes)]), None
            at = [dice.uniform(*span) for span in (zip(*own) if own else [(0, side)] * 3)]
            if own:
                axis, far = dice.randrange(3), dice.randrange(2)
                at[axis], direction = own[far][axis], [(2 * far - 1) * (a == axis) for a in range(3)]
            elif dice.random() < 0.4:
                direction = [dice.gauss(0, 1) for _ in range(3)]
            others = [box for box in boxes if box is not own] + [[point, point] for point in taken]
            room = min((max(max(b[0][a] - at[a], at[a] - b[1][a]) for a in range(3)) for b in others), default=side)
            if room > 450 - tries / 100 and all(550 < value < side - 550 for value in at):
                taken.append(at)
                return nozzle(name, moved(at), direction, od)

    lines = []
    for number in range(dice.randint(1, 3)):
        sizes = dice.choice([[60.3], [48.3, 33.4], [88.9, 60.3, 26.7], [20, 15, 10]])
        nozzles = [free_nozzle(f"N{n}", dice.choice(sizes)) for n in range(dice.choice([2, 2, 3, 4, 7]))]
        lines.append({"name": f"L{number}", "nozzles": nozzles})
    rules = {"clearance": [0, 10, 25], "bend_radius": [1, 1.5], "min_straight": [0, 20, 50], "bend_cost": [0, 100, 500]}
    return {
        "space": {"min": moved([0] * 3), "max": moved([side] * 3)},
        "rules": {name: dice.choice(values) for name, values in rules.items()},
        "obstacles": [{"name": f"B{n}", "box": [moved(corner) for corner in box]} for n, box in enumerate(boxes)],
        "pipelines": lines,
    }


def noisy_job(seed):
    """A random job as an import gives it: nozzles nearly in one plane or line, and nearly along the axes."""
    job, dice = random_job(seed), random.Random(f"noise {seed}")

    def noise(least, most):
        return dice.choice([-1, 1]) * least * (most / least) ** dice.random()

    def on_a_box(own):
        return any(own["at"][a] == corner[a] for box in job["obstacles"] for corner in box["box"] for a in range(3))

    def has_room(own, at):
        boxes = [item["box"] for item in job["obstacles"]]
        boxes += [[other["at"]] * 2 for line in job["pipelines"] for other in line["nozzles"] if other is not own]
        return all(max(max(low[a] - at[a], at[a] - high[a]) for a in range(3)) > 450 for low, high in boxes)

    for line in job["pipelines"]:
        for own in line["nozzles"]:
            other, at = dice.choice(line["nozzles"]), list(own["at"])
            for axis in dice.sample(range(3), dice.choice([1, 1, 2])):
                at[axis] = other["at"][axis] + noise(0.001, 1)
            if not on_a_box(own):
                own["at"] = at if has_room(own, at) else own["at"]
                if dice.random() < 0.5:
                    own["direction"] = dice.sample([dice.choice([-1, 1]), 0, 0], 3)
            if "direction" in own and dice.random() < 0.6:
                own["direction"] = [value + noise(1e-7, 1e-2) for value in own["direction"]]
            if on_a_box(own):  # mostly far enough out for a slanting rim; one in twenty is sunk, and may have to fail
                rim = own["od"] * sorted(map(abs, own["direction"]))[1]
                out = abs(noise(0.001, 1)) + rim if dice.random() < 0.95 else -abs(noise(0.001, 1))
                own["at"] = [value + out * way for value, way in zip(own["at"], own["direction"])]
    return job


def turned(data, degrees, axis=(0, 0, 1)):
    """The job turned as a whole, its boxes as surfaces; and the matrix. Its space must be left out."""
    x, y, z = np.divide(axis, np.linalg.norm(axis))
    spin, angle = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]]), np.radians(degrees)
    matrix = np.eye(3) + np.sin(angle) * spin + (1 - np.cos(angle)) * spin @ spin

    def moved(point):
        return point and tuple(matrix @ point)

    job = parse_job(data)
    pipelines = [
        replace(
            line,
            nozzles=[replace(own, at=moved(own.at), direction=moved(own.direction)) for own in line.nozzles],
            waypoints=list(map(moved, line.waypoints)),
        )
        for line in job.pipelines
    ]
    obstacles = [
        replace(own, shape=Surface(box_triangles(own.shape) @ matrix.T, closed=True), hollow=False)
        for own in job.obstacles
    ]
    return replace(job, pipelines=tuple(pipelines), obstacles=tuple(obstacles), up=moved(job.up)), matrix


def box_triangles(box):
    corners = np.array(list(itertools.product(*zip(*box))), float)
    sides = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    return corners[[triangle for a, b, c, d in sides for triangle in ((a, b, c), (a, c, d))]]


def unbounded(data):
    """With six walls in the place of its space."""
    space = data.pop("space", None)
    for side in range(6) if space else ():
        box = [[value + sign * 100 for value in space[end]] for end, sign in (("min", -1), ("max", 1))]
        box[side < 3][side % 3] = space["min"][side % 3] - 30 if side < 3 else space["max"][side % 3] + 30
        data.setdefault("obstacles", []).append({"name": f"Wall {side}", "box": box})
    return data
