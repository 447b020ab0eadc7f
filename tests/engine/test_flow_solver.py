"""The solver against worked cases, whose answers are those of `fluids`; and against EPANET and `fluids` themselves."""

import numpy as np
import pytest
from support.flows import judged, misses, network, random_network, solved
from support.jobs import routed
from support.systems import bypass, job, main, ring

from PipeRouteWorkbench.engine.flow.friction import friction_times_reynolds
from PipeRouteWorkbench.model.flow.duty import Fluid
from PipeRouteWorkbench.model.flow.fluids import FLUIDS, known_name, properties_of

SOURCE = {"height": 0, "pressure": 3}


def test_the_worked_tree():
    pipes = [(0, 1, 102.26, 20, 1), (1, 3, 52.48, 12, 2.5), (1, 2, 77.92, 15, 0.6)]
    pipes += [(2, 4, 62.68, 10, 2), (2, 5, 52.48, 25, 3)]
    found = solved(network([SOURCE, (0, 0), (2, 0), (3, 20), (5, 25), (1, 15)], pipes))
    assert found["pressures"][1:] == pytest.approx([2.9053, 2.5922, 2.3706, 2.1655, 2.4434], abs=1e-4)


def test_the_worked_ring():
    pipes = [(0, 1, 128.2, 10, 0.5), (1, 2, 102.26, 40, 1), (2, 3, 77.92, 30, 1), (1, 4, 77.92, 30, 1)]
    found = solved(network([SOURCE, (0, 0), (0, 30), (4, 40), (0, 20)], [*pipes, (4, 3, 77.92, 40, 1)]))
    assert found["flows"][1:] == pytest.approx([54.542, 24.542, 35.458, 15.458], abs=1e-3)
    assert found["pressures"][1:] == pytest.approx([2.9649, 2.8242, 2.3424, 2.7830], abs=1e-4)


def test_the_loss_rises_with_the_flow_and_has_no_jump():
    reynolds = np.arange(1.0, 9000)
    for roughness in (0.0, 1e-3, 0.05):
        rises = np.diff(friction_times_reynolds(reynolds, np.full_like(reynolds, roughness)) * reynolds)
        assert rises.min() > 0 and np.abs(rises[1:] / rises[:-1] - 1).max() < 0.02


@pytest.mark.slow
def test_100_random_networks_with_loops_agree_with_both_judges():
    networks = list(map(random_network, range(100)))
    found = [(solved(each), answers) for each, answers in zip(networks, judged(networks))]
    assert sum(any(abs(flow) < 1e-3 for flow in ours["flows"]) for ours, _ in found) > 20, "few check valves shut"
    for judge in ("epanet", "fluids"):
        assert np.max([misses(ours, answers[judge]) for ours, answers in found]) < 0.01


@pytest.mark.slow
def test_a_routed_ring_and_a_routed_bypass_agree_with_both_judges():
    fire = {**ring(), "fluid": "fresh-water"}
    for end, duty in zip(fire["nozzles"], ({"pressure": 6}, {"flow": 15}, {"flow": 10}, {"pressure": 5.9})):
        end.update(duty)
    station = main(fluid="fresh-water", items=[{"kind": "control-valve", "tag": "FV", "kv": 60}])
    for end, duty in zip(station["nozzles"], ({"pressure": 6}, {"flow": 50})):
        end.update(duty)
    for lines in ([fire], [station, bypass("FV", "FV")]):
        flows = [result.flow for result in routed(job(*lines)).pipelines]
        sections = [section for flow in flows for section in flow.sections]
        stations = {node: section.stations[-end] for section in sections for end, node in enumerate(section.nodes)}
        nodes = {node: {"height": station.at[2] / 1000, "flow": 0} for node, station in stations.items()}
        for end in (end for end in lines[0]["nozzles"]):
            given = {key: end[key] for key in ("flow", "pressure") if key in end}
            nodes[flows[0].ends[end["name"]].node].update(given)
        pipes = [
            (*map(list(nodes).index, each.nodes), each.bore, each.length / 1000, sum(k for _, k in each.fittings))
            for each in sections
        ]
        ours = {"flows": np.array([each.flow for each in sections])}
        ours["pressures"] = np.array([station.pressure for station in stations.values()])
        (answers,) = judged([network(nodes.values(), pipes)])
        assert len(pipes) >= len(nodes) and max(misses(ours, answers["epanet"])) < 0.01
        assert max(misses(ours, answers["fluids"])) < 1e-4


@pytest.mark.parametrize(
    "name, degrees, density, viscosity",
    [
        ("Water", 60, 983.2, 0.466),
        ("fresh-water", 25, 997.05, 0.890),
        ("Sea water", 5, 1027.6, 1.623),
        ("glycol 30%", 40, 1028.8, 1.286),
        ("MEG-50", 80, 1026.4, 0.969),
        ("propylene-glycol-30", 20, 1023.8, 2.965),
        ("diesel", 20, 886.75, 6.65 * 0.88675),
        ("HFO 380", 80, 948.75, 76 * 0.94875),
        ("lube oil", 60, 865.75, 54 * 0.86575),
        ("hydraulic-oil", 20, 871.75, 134 * 0.87175),
    ],
)
def test_the_figures_of_the_liquids(name, degrees, density, viscosity):
    found = properties_of(Fluid(name, temperature=degrees))
    assert found.density == pytest.approx(density, rel=1e-3) and found.viscosity == pytest.approx(viscosity, rel=0.01)


def test_the_figures_of_air_and_every_name():
    air = properties_of(Fluid("air", temperature=80))
    assert (air.density_at(8 - 1.01325), air.viscosity) == pytest.approx((7.889, 0.0211), rel=0.01)
    assert list(map(known_name, FLUIDS)) == list(FLUIDS)
