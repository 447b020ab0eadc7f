"""One rule: after any change to a pipeline, a nozzle or the rules, each export shows the change or is refused."""

import re
import shutil
from functools import partial
from pathlib import Path

import pytest
from support.freecad import App
from support.models import V, box
from support.specified import DOWN, EAST, NORTH, SOUTH, UP, WEST, flanged_box

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.objects import nozzle, pipeline, rules
from PipeRouteWorkbench.cad.storage.properties import HIDDEN, READ_ONLY

RELEASED = Path(__file__).parent / "released"
USUAL = {"spec": "asme-150", "bend_cost": 300}
FLANGED = {"spool_length": 4000, "site_joints": "flange"}
HELD = {"supports": True}


def make_line(doc, size=None, item=None, side=None, **given):
    floor = box(doc, "Floor", (-1000, -1000, -900), (8000, 4000, -800))
    pr.make_space(doc=doc, floors=[floor], structure=[floor])
    ends = [
        pr.make_nozzle(at=(0, 0, 0), direction=EAST, size="DN80", end="flange", label="A", doc=doc),
        pr.make_nozzle(at=(6000, 2500, 0), direction=SOUTH, size="DN50", end="flange", label="B", doc=doc),
    ]
    line = pr.make_pipeline(ends, "Fuel", size=size, **{**USUAL, **given})
    pr.add_valve(line, "check", near=ends[0])
    pr.add_valve(line, "globe", at=(3000, 0, 0))
    if item:
        pr.add_item(line, item, at=(4500, 0, 0), tag="V1")
    line = side(line) if side else line
    assert pr.route(doc, threads=1).complete
    return line


def on_it(main, **tee):
    far = pr.make_nozzle(at=(4200, -1000, 0), direction=NORTH, size="DN40", doc=main.Document)
    return pr.make_pipeline([pr.make_nozzle(on=main, size="DN50", **tee), far], "Side", **USUAL)


def through_a_plate(line):
    pr.make_plate(box(line.Document, "Bulkhead", (1500, -9000, -9000), (1508, 9000, 9000)))
    pr.set_rules(line, penetration_cost=0)
    return line


def from_an_olet(main):
    olet = {"direction": UP, "size": "DN25", "end": "olet", "run_od": 219.1, "doc": main.Document}
    ends = [pr.make_nozzle(at=(x, 2000, 0), **olet) for x in (0, 2000)]
    return pr.make_pipeline(ends, "Side", **USUAL)


def put_on_another_main(line):
    ends = [{"at": (x, -500, 600), "direction": way} for x, way in ((3000, EAST), (5000, WEST))]
    nozzles = [pr.make_nozzle(size="DN80", doc=line.Document, **end) for end in ends]
    line.Nozzles[0].On = pr.make_pipeline(nozzles, "Other", **USUAL)
    pr.route(line.Document, pipelines=[line.Nozzles[0].On], threads=1)


def of_line(**values):
    return lambda line: [setattr(line, name, value) for name, value in values.items()]


def of_nozzle(index, **values):
    return lambda line: of_line(**values)(line.Nozzles[index])


def rule(**values):
    return lambda line: pr.set_rules(line, **values)


def space_rule(**values):
    return lambda line: pr.set_rules(line.Document.Space, **values)


def add_nozzle(line):
    line.Nozzles += [pr.make_nozzle(at=(4500, 0, 900), direction=DOWN, size="DN25", doc=line.Document)]


def move_valve_to_b(line):
    line.Nozzles[0].Valves, line.Nozzles[1].Valves = [], ["check"]


def put_on_equipment(line):
    pr.set_face(line.Nozzles[0], *flanged_box(line.Document, "Pump", (-200, 0, 0), size="DN80"))


def with_a_flow(line):
    pr.set_duty(line.Nozzles[0], pressure=3)
    pr.set_duty(line.Nozzles[1], flow=8)
    return line


FLOWING = {"side": with_a_flow, "fluid": "fresh-water"}
SIZED = {**FLOWING, "size": "auto"}
PLATED = {"side": through_a_plate}
# The property, how the line is made, and the change.
CHANGES = [
    ("Label", {}, of_line(Label="Oil")),
    ("Nozzles", {}, add_nozzle),
    ("Nozzles", {}, lambda line: setattr(line, "Nozzles", line.Nozzles[::-1])),
    ("Waypoints", {}, of_line(Waypoints=[V(4500, 900, 700)])),
    ("Spec", {}, of_line(Spec="asme-300")),
    ("Size", {}, of_line(Size="DN80")),
    ("Size", {"size": "DN80"}, of_line(Size="")),
    ("Size", {"size": "DN100"}, of_line(Size="")),
    ("Size", {"size": "DN80"}, of_line(Size="DN50")),
    ("Size", {"size": "DN100"}, of_line(Size="114.3x8")),
    ("Schedule", {}, of_line(Schedule="160")),
    ("Schedule", {}, of_line(Schedule="10")),
    ("ValveKinds", {}, of_line(ValveKinds=["gate"])),
    ("ValveKinds", {}, of_line(ValveKinds=["globe reversed"])),
    ("ValvePoints", {}, of_line(ValvePoints=[V(4500, 0, 0)])),
    ("ValvePoints", {}, of_line(ValvePoints=[V(3060, 0, 0)])),
    ("Equipment", {}, put_on_equipment),
    ("Position", {}, of_nozzle(1, Position=V(6000, 2900, 0))),
    ("Direction", {}, of_nozzle(1, Direction=V(0, 0, 1))),
    ("Flipped", {}, of_nozzle(1, Flipped=True)),
    ("OuterDiameter", {}, of_nozzle(1, OuterDiameter=73.0, Wall=5.16)),
    ("Wall", {}, of_nozzle(1, Wall=8.0)),
    ("Wall", {}, of_nozzle(0, Wall=3.0)),
    ("KeepsWall", {"spec": "en-pn16"}, of_nozzle(1, KeepsWall=True)),
    ("Straight", {}, of_nozzle(0, Straight=700.0)),
    ("End", {}, of_nozzle(1, End="weld")),
    ("Valves", {}, of_nozzle(0, Valves=["check reversed"])),
    ("Valves", {}, of_nozzle(0, Valves=[])),
    ("Valves", {}, of_nozzle(0, Valves=["gate", "check"])),
    ("Valves", {}, move_valve_to_b),
    ("Source", {}, of_nozzle(1, Source=True)),
    ("Items", {"item": "ball"}, of_line(Items=[])),
    ("Ring", {}, of_line(Ring=True)),
    ("System", {}, of_line(System="Fuel oil")),
    ("On", {"side": on_it}, put_on_another_main),
    ("Before", {"side": partial(on_it, after="V1"), "item": "ball"}, of_nozzle(0, Before="V1", After="")),
    ("After", {"side": on_it, "item": "ball"}, of_nozzle(0, After="V1")),
    ("IsNearPosition", {"side": on_it}, of_nozzle(0, IsNearPosition=True, Position=V(1500, 0, 0))),
    ("TakesLineSize", {"side": on_it}, of_nozzle(0, TakesLineSize=True)),
    ("RunDiameter", {"side": from_an_olet}, of_nozzle(0, RunDiameter=60.3)),
    ("Reach", {}, rule(reach=(450, 900))),
    ("Clearance", {}, rule(clearance=790)),
    ("BendRadius", {}, rule(bend_radius=4)),
    ("BendRadius", {"bend_radius": 4}, rule(bend_radius=2)),
    ("BendRadius", {"bend_radius": 4}, rule(bend_radius=None)),
    ("BendRadius", {}, space_rule(bend_radius=1)),
    ("MinStraight", {"pulled_bends": True}, rule(min_straight=300)),
    ("Insulation", {}, rule(insulation=40)),
    ("NozzleStraight", {}, rule(nozzle_straight=8)),
    ("PulledBends", {}, rule(pulled_bends=True)),
    ("NoPockets", {"waypoints": [(4500, 0, -500)]}, rule(no_pockets=True)),
    ("Vents", {"waypoints": [(4500, 0, 700), (5200, 0, 700)]}, rule(vents=True)),
    ("Drains", {"waypoints": [(4500, 0, -300), (5200, 0, -300)], "drains": True}, rule(drains=False)),
    ("BendAngles", {}, rule(bend_angles=[45])),
    ("Slope", {}, rule(slope=0.01)),
    ("Spec", {}, rule(spec="en-pn16")),
    ("EccentricReducers", {}, rule(eccentric_reducers=True)),
    ("EccentricReducers", {"eccentric_reducers": True}, rule(eccentric_reducers=False)),
    ("Headroom", {}, rule(headroom=2100)),
    ("Supports", {}, rule(supports=True)),
    ("Supports", HELD, rule(supports=False)),
    ("Span", HELD, rule(span=1000)),
    ("SupportReach", HELD, rule(support_reach=300)),
    ("SpoolLength", {}, rule(spool_length=1500)),
    ("SpoolLength", FLANGED, rule(spool_length=1500)),
    ("SpoolLength", {**FLANGED, "spool_length": 1500}, rule(spool_length=9000)),
    ("SpoolWidth", FLANGED, rule(spool_width=300)),
    ("SpoolMass", FLANGED, rule(spool_mass=14)),
    ("SiteJoints", {"spool_length": 1500}, rule(site_joints="flange")),
    ("SiteJoints", {**FLANGED, "spool_length": 1500}, rule(site_joints="weld")),
    ("Holes", PLATED, of_line(Holes=[V(1500, 900, 700)])),
    ("Penetrate", PLATED, rule(penetrate=False)),
    ("PenetrationGap", PLATED, rule(penetration_gap=900)),
    ("PenetrationType", PLATED, rule(penetration_type="bulkhead-piece")),
    ("SleeveLength", PLATED, rule(sleeve_length=900)),
    ("PlateToJoint", PLATED, rule(plate_to_joint=1200)),
    ("RootGap", {}, rule(root_gap=3)),
    ("FitAllowance", {}, rule(fit_allowance=100)),
    ("Data", {}, of_line(Data={"Service": "Fuel oil"})),
    ("Size", FLOWING, of_line(Size="auto")),
    ("Fluid", FLOWING, of_line(Fluid="sea-water")),
    ("Fluid", SIZED, of_line(Fluid="gas-oil")),
    ("Temperature", FLOWING, of_line(Temperature="60")),
    ("Flow", FLOWING, of_nozzle(1, Flow="3")),
    ("Flow", SIZED, of_nozzle(1, Flow="20")),
    ("Pressure", FLOWING, of_nozzle(0, Pressure="2")),
    ("K", FLOWING, of_nozzle(1, K="1")),
    ("Npsh", FLOWING, of_nozzle(1, Npsh="3")),
    ("Roughness", FLOWING, rule(roughness=0.5)),
    ("MaxVelocity", FLOWING, rule(max_velocity=2)),
    ("MaxLoss", FLOWING, rule(max_loss=1)),
]
# These only choose among routes that are all right, or say what routing keeps. A branch's rule has its own test.
NO_REQUESTS = {"BendCost", "PreferSupport", "SupportDistance", "Bundle", "Branching", "Locked", "KeepAlternative"}
NO_REQUESTS.add("PenetrationCost")


def step_figures(path):
    """A STEP file as its points and radii."""
    numbers = re.findall(r"(?:CARTESIAN_POINT|CIRCLE)\((.*?)\);", path.read_text().replace("\n", ""))
    return sorted({re.sub(r"#\d+", "", own) for own in numbers})


def exports(doc, folder):
    """What each export says; None where it is refused."""

    def text(path):
        return re.sub(r"FILE_NAME.*", "", path.read_text(encoding="latin-1"))

    def written(export, name, read=text):
        export(folder / name, doc)
        return read(folder / name)

    makers = {
        "bill": lambda: written(pr.export_bom, "bill.csv"),
        "bends": lambda: written(pr.export_bends, "bends.csv"),
        "ifc": lambda: written(pr.export_ifc, "pipes.ifc"),
        "flow": lambda: written(partial(pr.export, "flow"), "flow.html") * bool(pr.flows(doc)),
        "step": lambda: written(pr.export_step, "pipes.step", step_figures),
        "pcf": lambda: list(map(text, pr.export_pcf(folder, doc))),
        "isometrics": lambda: list(map(text, pr.export_isometrics(folder, doc))),
    }
    found = {}
    for name, make in makers.items():
        try:
            found[name] = make()
        except pr.InputError:
            found[name] = None
    return found


@pytest.mark.parametrize("made, change", [own[1:] for own in CHANGES], ids=[own[0] for own in CHANGES])
@pytest.mark.slow
def test_each_export_shows_a_change_or_is_refused(doc, tmp_path, made, change):
    line = make_line(doc, **made)
    before, seen = exports(doc, tmp_path), {}
    assert None not in before.values()
    change(line)
    seen["unlocked"] = exports(doc, tmp_path)
    line.Locked = True
    seen["locked"] = exports(doc, tmp_path)
    for count in ("once", "twice"):  # a failure must not make it forget
        pr.route(doc, threads=1)
        seen[f"locked and routed {count}"] = exports(doc, tmp_path)
    line.Locked = False
    pr.route(doc, threads=1, keep=True)
    kept = exports(doc, tmp_path)
    if pr.route(doc, threads=1).complete:  # mending may find a way where a new search finds none
        seen["routed with keep"] = kept
    afresh = exports(doc, tmp_path)
    assert kept != before
    affected = [name for name in before if afresh[name] != before[name]]
    assert affected, "the change is none"
    if made == SIZED or line.Size == "auto":  # a sound pipe may be built in its old size, and its flow sheet tells
        seen = {
            when: {**own, **dict.fromkeys(own.keys() - {"flow"})} for when, own in seen.items() if "keep" not in when
        }
        assert all(kept[name] != before[name] for name in affected)
    assert [(when, name) for when, own in seen.items() for name in affected if own[name] == before[name]] == []


def test_every_property_is_changed():
    every = [*pipeline.PROPERTIES, *nozzle.PROPERTIES, *rules.PROPERTIES.values()]
    editable = {own.name for own in every if not own.attributes & (READ_ONLY | HIDDEN)}
    assert editable - NO_REQUESTS == {own[0] for own in CHANGES} - {"Label"}


@pytest.mark.parametrize("change", [of_line(Size="DN80"), of_line(Schedule="160"), rule(bend_radius=1)])
@pytest.mark.parametrize("locked", [False, True])
def test_no_edit_by_hand_makes_an_outworn_route_routed(doc, change, locked):
    line = make_line(doc)
    change(line)
    line.Locked = locked
    assert not pr.add_valve(line, "gate", at=(4500, 0, 0)) and not pr.remove_valve(line, 0)
    run = max(range(2), key=lambda index: len(pr.outcome(line).runs[index].points))
    with pytest.raises(pr.InputError, match="Route it again|route it again"):
        pr.move_leg(line, run, 0, (0, 0, 400))
    assert line.Status == "Out of date"
    with pytest.raises(pr.InputError, match="cannot be exported"):
        pr.make_bom(doc)


def test_a_change_that_is_taken_back_leaves_a_locked_line_routed(doc):
    line = make_line(doc)
    line.Locked, line.ValvePoints = True, [V(4000, 0, 0)]
    assert "Unlock it and route it again" in pr.route(doc).pipelines[0].reason and line.Status == "Failed"
    line.ValvePoints = [V(3000, 0, 0)]
    assert pr.route(doc).complete and pr.check(doc) == []


def test_a_change_after_an_edit_of_the_centreline_is_not_lost(doc, tmp_path):
    line = make_line(doc)
    wire = max(pr.make_centreline(line), key=lambda own: len(own.Points))
    line.Nozzles[1].Position = V(6000, 2700, 0)
    wire.Points = [V(6000, 2700, 0) if own.y > 2000 else own for own in wire.Points]
    pr.export_bom(tmp_path / "bill.csv", doc)
    pr.set_rules(line, eccentric_reducers=True)
    with pytest.raises(pr.InputError, match="made with other reducers"):
        pr.export_bom(tmp_path / "bill.csv", doc)


def test_a_page_is_stamped_when_only_the_insulation_has_changed(doc):
    line = make_line(doc)
    (page,) = pr.make_isometrics(doc)
    pr.set_rules(line, insulation=30)
    assert pr.route(doc).complete and "out of date" in page.Label


def test_a_released_route_is_held_to_changes_too(doc, tmp_path):
    old = App.openDocument(shutil.copy(RELEASED / "format-2-specs.FCStd", tmp_path))
    (line,) = old.getObjectsByLabel("Return")
    line.Locked = True
    assert pr.route(old).complete
    pr.set_rules(line, bend_radius=1)
    assert "another bend radius" in pr.route(old)["Return"].reason


def test_a_wrong_route_that_release_2_called_routed_is_out_of_date(doc, tmp_path):
    """Release 2 saved it with two locked lines: with an old wall, and a check valve the wrong way. PVC is cut short."""
    old = App.openDocument(shutil.copy(RELEASED / "format-2-outworn.FCStd", tmp_path))
    assert sorted(line.Label for line in pr.out_of_date(old)) == ["PVC", "Valve", "Wall"]
    assert {(own.pipeline.Label, own.rule) for own in pr.check(old)} >= {("Valve", "valves"), ("Wall", "wall")}


def drained_line(doc, drain=(2000, 0, -1200)):
    ends = [((0, 0, 0), EAST, "DN100"), ((4000, 0, 0), (-1, 0, 0), "DN100"), (drain, (0, 0, 1), "DN25")]
    nozzles = [pr.make_nozzle(at=at, direction=way, size=size, doc=doc) for at, way, size in ends]
    return pr.make_pipeline(nozzles, spec="asme-150")


def valve_sizes(line):
    return [run.od for run in pr.outcome(line).runs for own in run.mounted if own.kind == "gate"]


def test_a_valve_stays_on_its_drain_when_the_drain_moves_away_from_its_point(doc):
    line = drained_line(doc)
    assert pr.route(doc).complete and pr.add_valve(line, "gate", at=(2000, 0, -400)) and valve_sizes(line) == [33.4]
    line.Nozzles[2].Position = V(3200, 0, -1200)
    assert pr.route(doc).complete and valve_sizes(line) == [33.4] and pr.check(doc) == []
    line.ValvePoints = [V(1000, 0, 0)]
    assert pr.route(doc).complete and valve_sizes(line) == [114.3]


def test_a_valve_without_room_on_its_drain_is_not_put_into_the_main(doc):
    line = drained_line(doc, (2000, 0, -250))
    assert pr.route(doc).complete and not pr.add_valve(line, "gate", at=(2000, 0, -180))
    assert valve_sizes(line) == [] and line.Status == "Out of date"
