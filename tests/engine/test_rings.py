"""A main that closes on itself."""

import math

import pytest
from support.jobs import routed
from support.systems import NORTH, UP, WEST, job, line_on, nozzle, ring

from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.analysis.item_places import built_items
from PipeRouteWorkbench.model.fabrication.fabrication import Fabrication
from PipeRouteWorkbench.model.network.layout import lay_out
from PipeRouteWorkbench.model.numbering import Numbering
from PipeRouteWorkbench.model.rules import Rules

CORNERS = [[0, 0, 2000], [6000, 0, 2000], [6000, 5000, 2000], [0, 5000, 2000]]


def main_of(outcome):
    (run,) = (run for run in outcome.runs if run.is_closed)
    return run


def limbs_with_items(data, outcome):
    found = built_items(parse_job(data).pipelines[0], lay_out(outcome.runs).network)
    return [found[number].limb for number in sorted(found)]


@pytest.mark.parametrize("spec", ["asme-150", "cuni", None])
def test_a_ring_is_a_rectangle_that_passes_near_its_nozzles(spec):
    result = routed(job(ring(), spec=spec))["Ring"]
    run = main_of(result)
    assert (len(run.turns), run.od, result.route.tees) == (4, pytest.approx(110, abs=5), 4)
    assert max(sum(branch.lengths) for branch in result.runs if branch is not run) < 1000
    assert sum(run.lengths) < 1.15 * 2 * (5000 + 4000)


def test_a_ring_has_no_weld_where_its_run_starts():
    result = routed(job(ring(size="DN150")))["Ring"]
    work = Fabrication("Ring", result.runs, Rules(spec=result.runs[0].spec), Numbering())
    assert main_of(result).od == 168.3 and len(work.network.loop_joints(range(len(work.parts)))) == 1
    assert all(len({type(work.parts[index]) for index in weld.parts}) > 1 for weld in work.welds if weld.parts[1:])


def test_a_ring_passes_its_waypoints_with_four_elbows():
    run = main_of(routed(job(ring(waypoints=CORNERS)))["Ring"])
    assert len(run.turns) == 4 and all(map(run.passes, CORNERS))


def test_a_ring_goes_through_the_two_holes_of_a_bulkhead():
    plate = [((-3000, -300), (-3000, 3000)), ((200, 3800), (-3000, 3000)), ((4300, 7000), (-3000, 3000))]
    plate += [((-3000, 7000), (-3000, 1200)), ((-3000, 7000), (1700, 3000))]
    boxes = [[[2500, y[0], z[0]], [2510, y[1], z[1]]] for y, z in plate]
    data = {**job(ring(), boxes=boxes), "space": {"min": [-2000, -2000, -500], "max": [7000, 6000, 2800]}}
    assert routed(data).complete


def test_a_ring_goes_round_what_stands_in_its_way():
    run = main_of(routed(job(ring(), boxes=[[[2000, -600, -500], [2600, 600, 5000]]]))["Ring"])
    assert len(run.turns) == 4


def test_nozzles_in_a_row_and_a_single_nozzle_get_a_ring_too():
    row = [nozzle(f"N{n}", (1500 * n, 0, 0), UP, "DN50") for n in range(4)]
    assert routed(job({**ring(), "nozzles": row}))["Ring"].route.elbows == 4
    lines = [line_on("a", (5000, 0, 0), UP, on="Ring"), line_on("b", (5000, 4000, 0), WEST, on="Ring")]
    routing = routed(job({**ring(), "nozzles": row[:1]}, *lines))
    assert routing.complete and all(routing[name].route.length < 1000 for name in "ab")


def test_section_valves_are_where_they_are_asked_for():
    items = [{"kind": "gate"}, {"kind": "gate", "between": ["H2", "H3"]}, {"kind": "gate", "at": [-200, 2000, 900]}]
    data = job(ring(items=[*items, {"kind": "globe", "near": "H1"}, {"kind": "angle", "near": "H3", "length": 200}]))
    result = routed(data)["Ring"]
    limbs = limbs_with_items(data, result)
    assert [limb.is_on_loop for limb in limbs] == [True, True, True, False, False]
    assert [limb.behind | limb.ahead for limb in limbs[:2]] == [{"Pump"}, {"H2", "H3"}]
    assert min(math.dist(item.at, (-200, 2000, 900)) for item in main_of(result).mounted) < 500


def test_section_valves_without_a_place_share_the_whole_ring():
    ends = [nozzle("A", (0, 0, 0), UP), nozzle("B", (400, 0, 0), UP), nozzle("C", (6000, 5000, 0), UP)]
    run = main_of(routed(job({**ring(items=[{"kind": "gate"}] * 2), "nozzles": ends}))["Ring"])
    assert math.dist(*(item.at for item in run.mounted)) > 4000


def test_a_ring_runs_level_over_the_aisles():
    ends = [nozzle("A", (2000, 2000, 500), NORTH, "DN50"), nozzle("B", (7000, 6000, 700), WEST, "DN50")]
    data = job({**ring(), "nozzles": ends}, headroom=2100, boxes=[[[4000, 1000, 0], [5000, 2000, 1500]]])
    run = main_of(routed({**data, "space": {"min": [0, 0, 0], "max": [9000, 8000, 4000]}})["Ring"])
    assert len(run.turns) == 4 and min(z for *_, z in run.points) > 2100


def test_two_valves_part_a_ring_of_two_nozzles():
    ends = [nozzle("A", (0, 0, 0), UP), nozzle("B", (4000, 3000, 0), NORTH)]
    data = job({**ring(items=[{"kind": "gate", "between": list(pair)} for pair in ("AB", "BA")]), "nozzles": ends})
    result = routed(data)["Ring"]
    network = lay_out(result.runs).network
    valves = [index for index, part in enumerate(network.components) if getattr(part, "kind", "") == "gate"]
    reached = [next(index for index, part in enumerate(network.components) if ends[0]["at"] in map(list, part.ends))]
    for index in reached:
        reached += [other for other in network.neighbours(index) if other not in (*reached, *valves)]
    assert not any(ends[1]["at"] in map(list, network.components[index].ends) for index in reached)


def test_a_ring_is_held_drained_and_cut_into_spools():
    floor = {"name": "Floor", "box": [[-3000, -3000, -1100], [9000, 8000, -1000]], "floor": True, "structure": True}
    ends = [nozzle(f"N{n}", (*at[:2], 1200), (0, 0, -1), "DN80") for n, at in enumerate(CORNERS)]
    data = job({**ring(), "nozzles": ends}, supports=True, drains=True, spool_length=3000, site_joints="flange")
    result = routed({**data, "obstacles": [floor]})["Ring"]
    kinds = [item.kind for item in main_of(result).mounted]
    assert (
        result.notes == () and len(result.supports) >= 4 and kinds.count("flanges") >= 6 and kinds.count("drain") == 1
    )


@pytest.mark.parametrize(
    "more, words",
    [
        ({"rules": {"slope": 0.01}}, "cannot fall all the way round"),
        ({"items": [{"kind": "angle", "length": 200}]}, "no item turns it"),
    ],
)
def test_what_a_ring_cannot_have_is_named(more, words):
    assert words in routed(job(ring(**more)))["Ring"].reason


def test_a_ring_stays_under_the_deck_that_its_consumers_stand_on():
    spans = [((-3000, -150), (-3000, 7000)), ((150, 4850), (-3000, 7000)), ((5150, 8000), (-3000, 7000))]
    spans += [((-3000, 8000), y) for y in ((-3000, -150), (150, 3850), (4150, 7000))]
    deck = [[[x[0], y[0], 2500], [x[1], y[1], 2510]] for x, y in spans]
    hydrants = [line_on(f"H{x} {y}", (x, y, 3200), (0, 0, -1), on="Ring") for x in (0, 5000) for y in (0, 4000)]
    data = job({**ring(), "nozzles": [nozzle("Pump", (2500, 2000, 0), UP, "DN80")]}, *hydrants, boxes=deck)
    routing = routed({**data, "space": {"min": [-3000, -3000, 0], "max": [8000, 7000, 5000]}})
    assert routing.complete and max(z for *_, z in main_of(routing["Ring"]).points) < 2500
