"""One step turns an item into a station."""

import math

import pytest
from support.joined import make_main, overlap, point, statuses, tee_of
from support.systems import EAST, UP, WEST

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.operations.items import bodies_in, line_of


def places(line):
    """Along X, by the tags."""
    return {item.Tag: body.anchor[0] for item, body in bodies_in(line).items()}


@pytest.mark.parametrize("source", [0, 1])
@pytest.mark.parametrize("place", ["anywhere", "at", "near A", "near B", "bolted B"])
def test_a_station_has_its_items_in_the_order_of_the_flow_and_a_short_bypass(doc, place, source):
    line = make_main(doc)
    line.Nozzles[source].Source, line.Nozzles[1].End = True, "flange"
    where = {"at": {"at": (3000, 0, 0)}, "anywhere": {}}.get(place)
    where = {"near": line.Nozzles[place[-1] == "B"], "bolted": "bolted" in place} if where is None else where
    station = pr.make_station(pr.add_item(line, "control-valve", tag="CV", **where))
    assert pr.route(doc).complete and pr.check(doc) == [] and overlap(doc) < 0.01
    assert [item.Tag for item in station.items] == ["CV-IN", "CV-DR", "CV", "CV-OUT"]
    along = [
        tee_of(station.bypass)[0],
        *(places(line)[item.Tag] for item in station.items),
        tee_of(station.bypass, 1)[0],
    ]
    assert along == sorted(along, reverse=bool(source)) and abs(along[-1] - along[0]) < 2500
    assert (pr.outcome(line).route.elbows, pr.outcome(station.bypass).route.elbows) == (0, 2)


@pytest.mark.parametrize("source", [0, 1])
@pytest.mark.parametrize("points", [None, (2600, 3000, 3400)])
def test_the_block_valves_of_a_smaller_control_valve_stand_outside_its_reducers(doc, points, source):
    line = make_main(doc)
    line.Nozzles[source].Source = True
    kinds = [("reducer", {"size": "DN50"}), ("control-valve", {"tag": "CV"}), ("reducer", {"size": "DN100"})]
    items = [
        pr.add_item(line, kind, at=x and (x, 0, 0), **keys) for (kind, keys), x in zip(kinds, points or [None] * 3)
    ]
    pr.route(doc)
    station = pr.make_station(items[1])
    assert pr.route(doc).complete and pr.check(doc) == [] and pr.outcome(line).route.elbows == 0
    along = [places(line)[tag] for tag in ("CV-IN", "CV-DR", "CV", "CV-OUT")]
    assert along == sorted(along, reverse=bool(source)) and pr.outcome(station.bypass).route.elbows == 2
    assert [bodies_in(line)[station.items[index]].od for index in (0, 3, -1)] == [114.3, 60.3, 114.3]


def test_a_station_stays_where_its_item_was_and_is_one_undo_step(doc):
    line = make_main(doc, spec="en-pn16")
    strainer = pr.add_item(line, "strainer", at=(3000, 0, 0))
    pr.route(doc)
    before = len(doc.Objects)
    station = pr.make_station(strainer, block="ball", size="DN50", drain=False)
    assert [item.Kind for item in station.items] == ["ball", "strainer", "ball"] and strainer.Tag
    assert pr.route(doc).complete and pr.outcome(station.bypass).runs[0].od == 60.3
    assert math.isclose(places(line)[strainer.Tag], 3000, abs_tol=600)
    doc.undo()
    doc.undo()
    assert (len(doc.Objects), statuses(doc), strainer.Tag) == (before, {"Main": "Routed"}, "")


@pytest.mark.parametrize("spec, size", [("en-pn16", "DN25"), ("copper", "ø28"), ("pvc", "ø63"), ("cuni", "DN80")])
def test_a_station_takes_the_valves_that_its_spec_has(doc, spec, size):
    pr.make_space(doc=doc, spec=spec)
    line = pr.make_pipeline([point(doc, "A", (0, 0, 0), UP, size), point(doc, "B", (4000, 1500, 900), WEST, size)])
    pr.make_station(pr.add_item(line, "meter", length=150))
    assert pr.route(doc).complete and pr.check(doc) == [] and overlap(doc) < 0.01


def test_a_bypass_has_the_rules_and_the_schedule_of_its_main(doc):
    line = make_main(doc)
    pr.set_line(line, schedule="80", spec="asme-300")
    pr.set_rules(line, insulation=40, bend_angles=[90])
    bypass = pr.make_station(pr.add_item(line, "control-valve"), size="DN50").bypass
    assert pr.route(doc).complete and line_of(bypass).rules == line_of(line).rules
    assert pr.outcome(bypass).runs[0].wall == 5.54


def test_two_stations_in_one_line_get_tags_of_their_own(doc):
    pr.make_space(doc=doc, spec="en-pn16")
    line = pr.make_pipeline([point(doc, "A", (0, 0, 0), EAST, "DN50"), point(doc, "B", (6000, 0, 0), WEST, "DN50")])
    for item in [pr.add_item(line, "strainer") for _ in range(2)]:
        pr.make_station(item)
    assert pr.route(doc).complete and pr.check(doc) == [] and len(places(line)) == 8


@pytest.mark.parametrize(
    "kind, given, words",
    [
        ("vent", {}, "cannot be the middle of a station"),
        ("strainer", {"size": "DN150"}, "cannot be larger than its main"),
        ("strainer", {"block": "tap"}, "tap"),
        ("strainer", {"size": "DN51"}, "DN51"),
    ],
)
def test_what_cannot_be_a_station_is_refused_and_changes_nothing(doc, kind, given, words):
    item = pr.add_item(make_main(doc, spec="en-pn16"), kind)
    before = len(doc.Objects)
    with pytest.raises(pr.InputError, match=words):
        pr.make_station(item, **given)
    assert len(doc.Objects) == before


def test_an_item_gets_no_second_bypass(doc):
    item = pr.add_item(make_main(doc), "control-valve")
    pr.make_station(item)
    with pytest.raises(pr.InputError, match="has a bypass already"):
        pr.make_station(item)
