"""Jobs with flows; and networks of plain pipes, for the solver and for its judges."""

import json
import random
import subprocess
import sys

import numpy as np

from PipeRouteWorkbench.engine.flow.solver import Forest, Pipes, solve
from support.freecad import ROOT
from support.jobs import routed
from support.systems import EAST, UP, WEST, job, nozzle

JUDGES = ROOT / "build" / sys.implementation.cache_tag / "flow" / "bin" / "python"
WATER = {"density": 998.2, "viscosity": 1.002}
G = 9.80665


def flow_line(*nozzles, name="Line", fluid="fresh-water", **more):
    return {"name": name, "nozzles": list(nozzles), **({"fluid": fluid} if fluid else {}), **more}


def straight(first, second, length=20000, size="DN80", **more):
    """`first` and `second` are the duties of its two nozzles."""
    ends = nozzle("A", (0, 0, 0), EAST, size, **first), nozzle("B", (length, 0, 0), WEST, size, **second)
    return flow_line(*ends, **more)


def consumers(flows, size="DN50", source="DN100", pitch=4000, **more):
    ends = [nozzle(f"C{n}", (pitch * n, 1500, -1500), UP, size, flow=flow) for n, flow in enumerate(flows, 1)]
    return flow_line(nozzle("S", (0, 0, 0), EAST, source, pressure=4), *ends, **more)


def flow_of(*lines, **rules):
    """Of the first."""
    return routed(job(*lines, **rules)).pipelines[0].flow


def messages_of(*lines, **rules):
    routing = routed(job(*lines, **rules))
    assert routing.complete
    return " ".join(finding.message for result in routing.pipelines for finding in result.flow.findings)


def with_flows(plant, velocity=1.5):
    """Each line of a job gets water at this velocity in its smallest nozzle."""
    for line in plant["pipelines"]:
        first, *others = line["nozzles"]
        bore = 0.88 * min(end["od"] for end in line["nozzles"]) / 1000
        line["fluid"], first["pressure"] = "fresh-water", 6
        for end in others:
            end["flow"] = 3600 * velocity * np.pi / 4 * bore**2 / len(others)
    return plant


def network(nodes, pipes, fluid=WATER, roughness=0.045):
    """A node is its height and its draw, or a dict. A pipe is its two nodes, its bore, its length and its K."""
    nodes = [node if isinstance(node, dict) else {"height": node[0], "flow": node[1]} for node in nodes]
    pipes = [
        {"nodes": [first, second], "bore": bore, "length": length, "k": k, "check": bool(check and check[0])}
        for first, second, bore, length, k, *check in pipes
    ]
    return {"nodes": nodes, "pipes": pipes, "roughness": roughness, **fluid}


def random_network(seed):
    """A tree that is sized for its draws, and then more pipes and sources. One in five carries oil in laminar flow."""
    dice = random.Random(seed)
    count, is_oil = dice.randint(4, 30), seed % 5 == 0
    nodes = [{"height": 0, "pressure": dice.uniform(6, 10)}]
    nodes += [{"height": dice.uniform(0, 10), "flow": dice.uniform(2, 30) / (1 + 4 * is_oil)} for _ in range(count)]
    stems = [dice.randrange(number) for number in range(1, len(nodes))]
    carried = [node.get("flow", 0) for node in nodes]
    for number in range(count, 0, -1):
        carried[stems[number - 1]] += carried[number]

    def pipe(first, second, flow, check=False):
        bore = 1000 * (flow / 3600 / (dice.uniform(1, 2.5) / (1 + 4 * is_oil)) * 4 / np.pi) ** 0.5
        return first, second, bore, dice.uniform(3, 40), dice.uniform(0, 8), check

    pipes = [pipe(stem, number, carried[number]) for number, stem in enumerate(stems, 1)]
    for _ in range(dice.randint(1, 8)):
        first, second = dice.sample(range(1, count + 1), 2)
        pipes.append(pipe(first, second, carried[second], dice.random() < 0.3))
    for _ in range(dice.randint(0, 2)):
        nodes.append({"height": dice.uniform(0, 5), "pressure": nodes[0]["pressure"] - dice.uniform(0, 1)})
        pipes.append(pipe(len(nodes) - 1, dice.randint(1, count), carried[0] / 3, dice.random() < 0.5))
    fluid = {"density": 900, "viscosity": dice.uniform(100, 400)} if is_oil else WATER
    return network(nodes, pipes, fluid, dice.choice([0.0015, 0.045, 0.15]))


def solved(network):
    """By PipeRoute's solver, as the judges answer."""
    nodes, density = network["nodes"], network["density"]
    ends = [tuple(pipe["nodes"]) for pipe in network["pipes"]]
    shared = network["roughness"] / 1000, network["viscosity"] / 1000 / density, density, 0
    heads = [density * G * (nodes[second]["height"] - nodes[first]["height"]) for first, second in ends]
    rows = (
        (pipe["length"], pipe["bore"] / 1000, *shared, pipe["k"], pipe["k"], head, pipe["check"])
        for pipe, head in zip(network["pipes"], heads)
    )
    pipes = Pipes(*np.array(list(rows), float).T)
    pressures = {number: 1e5 * node["pressure"] for number, node in enumerate(nodes) if "pressure" in node}
    flows, _ = solve(pipes, ends, {n: node.get("flow", 0) / 3600 for n, node in enumerate(nodes)}, pressures)
    passing = np.flatnonzero(pipes.passes * flows >= 0)
    drops, forest = (pipes.losses(flows) + pipes.offset)[passing], Forest([ends[row] for row in passing], pressures)
    for node, (pipe, before, sign) in forest.stems.items():
        pressures[node] = pressures[before] - sign * drops[pipe]
    return {"flows": 3600 * flows, "pressures": np.array([pressures[n] / 1e5 for n in range(len(nodes))])}


def judged(networks):
    assert JUDGES.exists(), "Run `make flow-judges` first; `make test` does."
    command = [JUDGES, "-I", "-W", "ignore", ROOT / "tests" / "support" / "flow_judges.py"]
    done = subprocess.run(command, input=json.dumps(networks), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def misses(ours, theirs):
    """The worst of a flow, as a share of the largest flow; and of a pressure, as a share of that pressure."""
    flows, pressures = np.array(theirs["flows"]), np.array(theirs["pressures"])
    return np.abs(ours["flows"] - flows).max() / np.abs(flows).max(), np.abs(ours["pressures"] / pressures - 1).max()
