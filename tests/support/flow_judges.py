"""Reads networks as JSON, and prints what EPANET and `fluids` make of them. It runs in an environment of its own."""

import json
import math
import os
import sys
import tempfile

import fluids
import numpy as np
import wntr
from scipy.optimize import root

G, EPANET_VISCOSITY = 9.80665, 1.022e-6


def by_epanet(network):
    """Flows in m³/h, and pressures in bar."""
    model, weight = wntr.network.WaterNetworkModel(), network["density"] * G / 1e5
    options = model.options.hydraulic
    options.headloss, options.inpfile_units, options.accuracy, options.trials = "D-W", "CMH", 1e-6, 500
    options.viscosity = network["viscosity"] / 1000 / network["density"] / EPANET_VISCOSITY
    for number, node in enumerate(network["nodes"]):
        if "pressure" in node:
            model.add_reservoir(f"N{number}", node["height"] + node["pressure"] / weight)
        else:
            model.add_junction(f"N{number}", node["flow"] / 3600, elevation=node["height"])
    for number, pipe in enumerate(network["pipes"]):
        figures = pipe["length"], pipe["bore"] / 1000, network["roughness"] / 1000, pipe["k"]
        model.add_pipe(f"P{number}", *(f"N{node}" for node in pipe["nodes"]), *figures, check_valve=pipe["check"])
    with tempfile.TemporaryDirectory() as folder:
        found = wntr.sim.EpanetSimulator(model).run_sim(os.path.join(folder, "network"))
    flows, heads = found.link["flowrate"].iloc[0], found.node["head"].iloc[0]
    return {
        "flows": [3600 * float(flows[f"P{number}"]) for number in range(len(network["pipes"]))],
        "pressures": [(float(heads[f"N{n}"]) - node["height"]) * weight for n, node in enumerate(network["nodes"])],
    }


def by_fluids(network, first):
    """It has no solver, so scipy solves its equations from EPANET's answer, with the same check valves shut."""
    nodes, pipes, density = network["nodes"], network["pipes"], network["density"]
    shut = [pipe["check"] and flow == 0 for pipe, flow in zip(pipes, first["flows"])]

    def drop(pipe, flow):
        bore = pipe["bore"] / 1000
        speed = flow / 3600 / (math.pi / 4 * bore**2)
        reynolds = fluids.Reynolds(V=abs(speed), D=bore, rho=density, mu=network["viscosity"] / 1000) or 1e-9
        k = fluids.K_from_f(friction(reynolds, network["roughness"] / pipe["bore"]), pipe["length"], bore) + pipe["k"]
        rise = nodes[pipe["nodes"][1]]["height"] - nodes[pipe["nodes"][0]]["height"]
        return (math.copysign(fluids.dP_from_K(k, density, speed), flow) + density * G * rise) / 1e5

    def misses(unknowns):
        flows, pressures = unknowns[: len(pipes)], unknowns[len(pipes) :]
        found, leaving = [], np.zeros(len(nodes))
        for pipe, flow, is_shut in zip(pipes, flows, shut):
            start, end = pipe["nodes"]
            found.append(flow if is_shut else pressures[start] - pressures[end] - drop(pipe, flow))
            leaving[[start, end]] += -flow, flow
        for node, pressure, flow in zip(nodes, pressures, leaving):
            found.append(pressure - node["pressure"] if "pressure" in node else flow - node["flow"])
        return found

    found = root(misses, [*first["flows"], *first["pressures"]], method="lm")
    assert max(map(abs, found.fun)) < 1e-7, found
    return {"flows": found.x[: len(pipes)].tolist(), "pressures": found.x[len(pipes) :].tolist()}


def friction(reynolds, roughness):
    """`fluids` jumps between its two laws, which leaves some loops unsolvable. A straight line bridges the jump."""
    if 2000 < reynolds < 4000:
        return np.interp(reynolds, (2000, 4000), (64 / 2000, fluids.friction_factor(4000, roughness)))
    return fluids.friction_factor(reynolds, roughness)


def judged(network):
    first = by_epanet(network)
    return {"epanet": first, "fluids": by_fluids(network, first)}


if __name__ == "__main__":
    json.dump(list(map(judged, json.load(sys.stdin))), sys.stdout)
