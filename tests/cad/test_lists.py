"""Importing the lists again, comparing a document with them, and the round trip."""

import json
import zipfile

import pytest
from support.freecad import App

import PipeRouteWorkbench as pr
from PipeRouteWorkbench import cli
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of
from PipeRouteWorkbench.cad.operations.items import bodies_in, line_of

EAST, WEST, DOWN = (1, 0, 0), (-1, 0, 0), (0, 0, -1)
NOZZLES = {
    "Pump": ((0, 0, 0), EAST),
    "Tank": ((9000, 0, 0), WEST),
    "Pot": ((4500, 0, 2500), DOWN),
    "Fire": ((0, 4000, 0), EAST),
    "Hydrant": ((4000, 6000, 2000), DOWN),
}
PLAIN = """Line;From;To;Size;Spec;System;Fluid
L1;Pump;Tank;DN80;PN16;Cooling;Water

Tag;Kind;Line;Order;Near;Bolted
V-4;Ball valve;L1;6;Tank;x
V-1;NRV;L1;1;Pump;x
F-1;Filter;L1;2;;
;Gate valve;L1;3;;
V-2;Globe valve;L1;4;;
V-3;Gate valve;L1;5;Tank;
"""
JOINED = """Line;From;To;Size;Spec;System;Ring;Insulation;Remark
L3;L1 after f-1;Pot;DN50;PN16;Cooling;;H40;=HYPERLINK("x") <&> _x0041_
L2;L1 before F-1;L1 after F-1;DN50;PN16;Cooling;;N;
L1;Pump;Tank;DN80;PN16;Cooling;;;
R1;Fire;;DN80;PN16;Fire;x;;-5 °C
R2;R1;Hydrant;DN50;PN16;Fire;;;

Tag;Kind;Line;Order;Near;Between;Size;Length;Kv
V-1;Gate valve;L1;1;Pump
F-1;Y-strainer;L1;2
+FT;Flow meter;L1;3;;;;250;12,3450
D-1;Drain;L1;4;;;DN25
V-5;Globe valve;L2;1;L1 after F-1
V-6;Ball valve;L3;1;;From and Pot
V-7;Gate valve;R1;1
"""


def add_nozzles(doc):
    for label, (at, way) in NOZZLES.items():
        size = "DN50" if label in ("Pot", "Hydrant") else "DN80"
        pr.make_nozzle(at=at, direction=way, size=size, end="flange", label=label, doc=doc)
    return doc


@pytest.fixture
def file_of(doc, tmp_path):
    def file_of(text):
        (tmp_path / "lists.csv").write_text(text, encoding="utf-8")
        return tmp_path / "lists.csv"

    add_nozzles(doc)
    return file_of


def named(doc, label):
    return doc.getObjectsByLabel(label)[0]


def labels(objects):
    return [obj.Label for obj in objects]


def built_order(line):
    return [body.tag for body in sorted(bodies_in(line).values(), key=lambda body: body.start)]


def requests(doc):
    """All that the lists can say of each pipeline."""
    lines = {obj.Label: (line_of(obj), obj.Data) for obj in objects_of(doc, PIPELINE)}
    return {
        name: (line.nozzles, line.section, line.rules, line.ring, line.system, sorted(line.items, key=repr), data)
        for name, (line, data) in lines.items()
    }


def findings(source, doc):
    return sorted((finding.rule, finding.line, finding.tag) for finding in pr.compare_with_list(source, doc))


def test_items_are_built_in_the_order_of_the_flow(doc, file_of):
    (line,), notes = pr.import_line_list(file_of(PLAIN), doc)
    assert (notes, line.System, line.Data) == ([], "Cooling", {"Fluid": "Water"})
    assert pr.route(doc).complete and built_order(line) == ["V-1", "F-1", "", "V-2", "V-3", "V-4"]
    assert findings(file_of(PLAIN), doc) == []


def test_lines_on_lines_a_bypass_and_a_ring_are_one_undo_step(doc, file_of):
    before, steps = doc.Objects, doc.UndoCount
    (branch, bypass, main, ring, _), notes = pr.import_line_list(file_of(JOINED), doc)
    assert [(end.On, end.Before, end.After) for end in bypass.Nozzles] == [(main, "F-1", ""), (main, "", "F-1")]
    assert (branch.Nozzles[0].After, branch.Insulation.Value, branch.Data["Insulation code"]) == ("F-1", 40, "H")
    assert pr.items(bypass)[0].Near == bypass.Nozzles[1] and pr.items(branch)[0].Between == branch.Nozzles
    assert ring.Ring and labels(ring.Nozzles) == ["Fire"]
    assert len(notes) == 1 and notes[0].endswith("no thickness was set: L2 (N).")
    assert doc.UndoCount == steps + 1 and findings(file_of(JOINED), doc) == []
    doc.undo()
    assert doc.Objects == before


def test_an_unchanged_list_keeps_the_route_and_the_designers_places(doc, file_of):
    (line,), _ = pr.import_line_list(file_of(PLAIN), doc)
    pr.set_item(named(doc, "V-2"), at=(6000, 0, 0), turn=90)
    assert pr.route(doc).complete
    objects, wanted = doc.Objects, requests(doc)
    assert pr.import_line_list(file_of(PLAIN), doc) == ([line], [])
    assert (doc.Objects, requests(doc), line.Status) == (objects, wanted, "Routed")


def test_a_changed_list_updates_the_same_objects(doc, file_of):
    pr.import_line_list(file_of(JOINED), doc)
    objects, end, valve = doc.Objects, named(doc, "L3").Nozzles[0], named(doc, "V-1")
    pr.set_join(named(doc, "R2").Nozzles[0], named(doc, "R1"), near=(1, 2, 3))
    changed = JOINED.replace("L3;L1 after f-1", "L3;R1").replace("V-1;Gate valve;L1;1;Pump", "V-1;Ball valve;R2;1;")
    pr.import_line_list(file_of(changed.replace("Y-strainer;L1;2", "Y-strainer;L1;9").replace("-5 °C", "")), doc)
    assert doc.Objects == objects and (end.Label, end.On.Label, end.After) == ("L3 (from R1)", "R1", "")
    assert (pr.items(named(doc, "R2")), valve.Kind, valve.Near) == ([valve], "ball", None)
    assert labels(pr.items(named(doc, "L1"))) == ["+FT", "D-1", "F-1"] and named(doc, "R1").Data == {}
    assert named(doc, "R2").Nozzles[0].IsNearPosition


def test_a_new_item_takes_its_place_among_items_at_points(doc, file_of):
    (line,), _ = pr.import_line_list(file_of(PLAIN), doc)
    pr.set_item(named(doc, "Gate valve"), at=(4500, 0, 0))
    pr.import_line_list(file_of(f"{PLAIN}V-9;Ball valve;L1;2.5"), doc)
    assert pr.route(doc).complete and built_order(line) == ["V-1", "F-1", "V-9", "", "V-2", "V-3", "V-4"]


def test_an_unused_end_is_removed_and_what_is_not_listed_is_kept(doc, file_of):
    pr.import_line_list(file_of(JOINED), doc)
    count, text = len(doc.Objects), "Line;From;To;Size\nL2;L1 before F-1;Hydrant;DN50\nR2;R1;Pot;DN50\nL3;L1;R1;DN50"
    notes = pr.import_line_list(file_of(text), doc).notes
    assert len(doc.Objects) == count and not any(end.On for end in named(doc, "L2").Nozzles[1:])
    assert notes[0].startswith("The item V-5 lost its place") and notes[-1].endswith("and were kept: L1, R1.")
    notes = pr.import_line_list(file_of("Tag;Kind;Line\nV-1;gate;L1"), doc).notes
    assert len(doc.Objects) == count and "not in the valve list, and were kept: F-1, +FT, D-1, V-6" in notes[0]


@pytest.mark.parametrize("old, new", [("V-7;Gate", "V-7;Gait"), ("R2;R1;", "R2;R9;"), ("L1;Pump", "L1;Spare")])
def test_a_refused_import_changes_nothing_without_undo(doc, file_of, old, new):
    pr.make_pipeline([pr.make_nozzle(at=(0, y, 900), size="DN50", label="Spare", doc=doc) for y in (0, 500)])
    doc.UndoMode, objects, wanted = 0, doc.Objects, requests(doc)
    with pytest.raises(pr.InputError):
        pr.import_line_list(file_of(JOINED.replace(old, new)), doc)
    assert (doc.Objects, requests(doc)) == (objects, wanted)


def test_what_cannot_be_routed_is_imported_with_a_note(doc, file_of):
    rows = "A;Pump;B;DN80\nB;Tank;A;DN80\nC;Pot;Hydrant;DN50\nD;Fire;C after V-11;DN80"
    lines, notes = pr.import_line_list(file_of(f"Line;From;To;Size\n{rows}\nTag;Kind;Line\nV-1;gate;C"), doc)
    assert labels(lines) == ["A", "B", "C", "D"] and len(notes) == 4
    for note, words in zip(notes, ["A, B wait on each other", "has no spec", 'did you mean "V-1"?', "is only DN50"]):
        assert words in note
    pr.export_lists(path := file_of(""), doc)
    assert "V-1,Gate valve,C,1,DN50" in path.read_text()


def test_a_valve_list_gives_tags_to_the_valves_that_a_line_has(doc, file_of):
    line = pr.make_pipeline([named(doc, "Pump"), named(doc, "Tank")], "L1", spec="en-pn16")
    pr.add_valve(line, "check", near=named(doc, "Tank"), reversed=True)
    assert pr.route(doc).complete
    assert pr.import_line_list(file_of("Tag;Kind;Line\n;NRV;L1"), doc) == ([line], []) and line.Status == "Routed"
    assert findings(file_of("Tag;Kind;Line\nV-1;NRV;L1"), doc) == [("tag", "L1", "V-1")]
    pr.import_line_list(file_of("Tag;Kind;Line\nV-1;NRV;L1"), doc)
    assert [(item.Tag, item.Near.Label, item.Reversed) for item in pr.items(line)] == [("V-1", "Tank", False)]


def test_two_pumps_on_one_line_are_both_sources(doc, file_of):
    (line,), _ = pr.import_line_list(file_of("Line;From;To;Size\nL1;Pump;Tank;DN80\nL1;Fire;Tank;DN80"), doc)
    assert [nozzle.Source for nozzle in line.Nozzles] == [True, False, True]


def test_a_line_that_returns_upstream_flows_from_its_from(doc, file_of):
    path = file_of(JOINED.replace("L1 before F-1;L1 after F-1", "L1 after F-1;L1 before F-1"))
    pr.import_line_list(path, doc)
    assert [end.Source for end in named(doc, "L2").Nozzles] == [True, False] and findings(path, doc) == []


def test_a_line_whose_number_labels_another_object_is_found_again(doc, file_of):
    path = file_of("Line;From;To;Size\nPot;Pump;Tank;DN80\nTag;Kind;Line\nV-1;gate;Pot")
    pr.make_space(doc=doc, spec="en-pn16")
    (line,), (note,) = pr.import_line_list(path, doc)
    assert f"got the label {line.Label}" in note and pr.import_line_list(path, doc) == ([line], [])


def test_two_spreadsheets(doc, file_of):
    sheets = [doc.addObject("Spreadsheet::Sheet", name) for name in ("Lines", "Valves")]
    for sheet, table in zip(sheets, PLAIN.split("\n\n")):
        for number, row in enumerate(table.splitlines(), 1):
            for column, text in zip("ABCDEFG", row.split(";")):
                sheet.set(f"{column}{number}", text)
    (line,), notes = pr.import_line_list(sheets)
    assert (len(pr.items(line)), notes, pr.compare_with_list(sheets[1])) == (6, [], [])


@pytest.mark.parametrize(
    "old, new, found",
    [
        ("R2;R1;", "R3;R1;", [("extra", "R2", ""), ("missing", "R3", "")]),
        ("R1;Hydrant;DN50", "R1;Hydrant;DN40", [("size", "R2", "")]),
        ("R1;Hydrant;", "R1;Monitor;", [("end", "R2", "")]),
        ("R2;R1;Hydrant", "R2;Hydrant;R1", [("end", "R2", "")]),
        ("L1 after f-1;Pot", "L1 before F-1;Pot", [("end", "L3", "")]),
        ("DN50;PN16;Fire", "DN50;PN40;Deck", [("spec", "R2", ""), ("system", "R2", "")]),
        ("H40", "H50", [("insulation", "L3", "")]),
        ("V-7;Gate", "V-8;Gate", [("extra", "R1", "V-7"), ("missing", "R1", "V-8")]),
        ("V-7;Gate valve;R1", "V-7;Gate valve;R9", [("line", "R1", "V-7")]),
        ("V-7;Gate", "V-7;Ball", [("kind", "R1", "V-7")]),
        ("F-1;Y-strainer;L1;2", "F-1;Y-strainer;L1;9", [("order", "L1", "F-1")]),
        ("L1;3;;;", "L1;3;;;DN50", [("size", "L1", "+FT")]),
        ("4;;;DN25", "4;;;DN20", [("size", "L1", "D-1")]),
        ("L2;1;L1 after", "L2;1;L1 before", [("place", "L2", "V-5")]),
    ],
)
def test_a_comparison_finds_each_difference_and_changes_nothing(doc, file_of, old, new, found):
    pr.import_line_list(file_of(JOINED), doc)
    steps, wanted = doc.UndoCount, requests(doc)
    assert findings(file_of(JOINED.replace(old, new)), doc) == found
    assert (doc.UndoCount, requests(doc)) == (steps, wanted)


def test_a_routed_line_is_judged_by_what_is_built(doc, file_of):
    (line,), _ = pr.import_line_list(file_of(PLAIN), doc)
    pr.remove_item(named(doc, "Gate valve"))
    pr.set_item(named(doc, "F-1"), at=(6000, 0, 0))
    pr.set_item(named(doc, "V-2"), at=(4500, 0, 0))
    assert pr.route(doc).complete
    assert findings(file_of(PLAIN), doc) == [("missing", "L1", ""), ("order", "L1", "F-1")]
    line.Locked = True
    pr.set_line(line, size="DN100", spec="en-pn16")
    (finding,) = pr.compare_with_list(file_of("Line;From;To;Size\nL1;Pump;Tank;DN100"), doc)
    assert (finding.pipeline, finding.message) == (line, "Line L1 is DN100 in the list, and DN80 in the model.")


@pytest.mark.parametrize("names", [["out.xlsx"], ["out.csv"], ["lines.csv", "valves.csv"]])
def test_the_round_trip(doc, file_of, tmp_path, names):
    pr.import_line_list(file_of(JOINED), doc)
    paths, fresh = [tmp_path / name for name in names], add_nozzles(App.newDocument())
    pr.export_lists(paths[0], doc, None, *paths[1:])
    for path in paths:
        pr.import_line_list(path, fresh)
        assert pr.compare_with_list(path, doc) == []
    assert requests(fresh) == requests(doc) and named(fresh, "L3").Data["Remark"] == '=HYPERLINK("x") <&> _x0041_'


def test_the_users_text_is_never_a_formula(doc, file_of, tmp_path):
    pr.import_line_list(file_of(JOINED), doc)
    pr.export_lists(tmp_path / "out.xlsx", doc, valve_path=tmp_path / "out.csv")
    with zipfile.ZipFile(tmp_path / "out.xlsx") as book:
        sheet = book.read("xl/worksheets/sheet1.xml").decode()
    assert "=HYPERLINK" in sheet and "<f>" not in sheet and "\n'+FT," in (tmp_path / "out.csv").read_text()
    with pytest.raises(pr.InputError, match="written as .xlsx or .csv"):
        pr.export_lists(tmp_path / "out.ods", doc)


@pytest.mark.parametrize(
    "ends, keys",
    [
        ("Pump Pot", {}),
        ("Pump Tank", {"size": "DN100"}),
        ("Pump Pot", {"size": "DN80"}),
        ("Pump Pot Hydrant", {}),
        ("Pump Tank Pot", {"schedule": "80", "spec": "asme-150"}),
        ("Pot Hydrant", {"size": "DN80", "ring": True}),
        ("Pump Hydrant", {"ring": True, "spec": None}),
    ],
)
def test_the_sizes_of_a_line_make_the_round_trip(doc, file_of, ends, keys):
    def sections(line):
        return [(end.name, end.od, end.wall, line.od_beyond(end)) for end in line.nozzles], line.main_section

    line = pr.make_pipeline([named(doc, end) for end in ends.split()], "L1", **{"spec": "en-pn16", **keys})
    path, fresh, wanted = file_of(""), add_nozzles(App.newDocument()), requests(doc)
    pr.export_lists(path, doc)
    assert sections(line_of(pr.import_line_list(path, fresh).pipelines[0])) == sections(line_of(line))
    assert pr.import_line_list(path, doc) == ([line], []) and requests(doc) == wanted and findings(path, doc) == []


def test_a_line_that_flows_from_its_second_nozzle(doc, file_of):
    named(doc, "Tank").Source = True
    line, path = pr.make_pipeline([named(doc, "Pump"), named(doc, "Tank")], "L1", spec="en-pn16"), file_of("")
    for tag, place in {"A": {"near": "Pump", "bolted": True}, "B": {"bolted": True}, "C": {}, "D": {}}.items():
        pr.add_item(line, "gate", tag=tag, **place)
    for _ in range(2):
        pr.export_lists(path, doc)
        rows = path.read_text().splitlines()
        assert rows[1].startswith("L1,Tank,Pump") and [row[0] for row in rows[4:]] == list("DCBA")
        assert pr.route(doc).complete
    assert pr.import_line_list(path, doc) == ([line], []) and line.Status == "Routed"


def test_a_line_whose_first_two_nozzles_are_sources(doc, file_of):
    line = pr.make_pipeline([named(doc, end) for end in ("Pump", "Tank", "Fire")], "L1", spec="en-pn16")
    line.Nozzles[0].Source = line.Nozzles[1].Source = True
    for tag, near in {"A": "Tank", "B": "Tank", "C": "Fire", "D": "Fire"}.items():
        pr.add_item(line, "gate", tag=tag, near=near)
    assert pr.route(doc).complete
    pr.export_lists(path := file_of(""), doc)
    assert pr.import_line_list(path, doc) == ([line], []) and line.Status == "Routed" and findings(path, doc) == []


@pytest.mark.parametrize("example", ["skid", "engine-room"])
def test_the_examples_stay_routed_through_their_own_lists(doc, tmp_path, example):
    doc = pr.open_example(example)
    assert pr.route(doc).complete
    pr.export_lists(tmp_path / "out.xlsx", doc)
    lines, notes = pr.import_line_list(tmp_path / "out.xlsx", doc)
    assert {line.Status for line in lines} == {"Routed"} and notes == findings(tmp_path / "out.xlsx", doc) == []


def test_the_command_line_writes_the_lists_of_a_document_and_of_a_job(doc, file_of, tmp_path):
    pr.import_line_list(file_of(PLAIN), doc)
    doc.saveCopy(str(tmp_path / "in.FCStd"))
    assert cli.main(["route", str(tmp_path / "in.FCStd"), "--lists", str(tmp_path / "out.csv")]) == 0
    assert findings(tmp_path / "out.csv", doc) == [] and ",Water" in (tmp_path / "out.csv").read_text()
    ends = [{"name": name, "at": NOZZLES[name][0], "direction": NOZZLES[name][1]} for name in ("Pump", "Tank")]
    wall = {"name": "Wall", "box": [[10, -500, -500], [50, 500, 500]]}
    job = {"format": 1, "obstacles": [wall], "pipelines": [{"name": "L1", "size": "DN80", "nozzles": ends}]}
    (tmp_path / "job.json").write_text(json.dumps(job))
    assert cli.main(["route", str(tmp_path / "job.json"), "--lists", str(tmp_path / "out.csv")]) == cli.SOME_FAILED
    assert "L1,Pump,Tank,DN80," in (tmp_path / "out.csv").read_text()
    assert cli.main(["route", str(tmp_path / "job.json"), "--lists", str(tmp_path / "out.txt")]) == cli.BAD_INPUT


@pytest.mark.slow
def test_joined_lines_are_routed_as_listed_and_stay_routed(doc, file_of, tmp_path):
    lines, _ = pr.import_line_list(file_of(JOINED), doc)
    assert pr.route(doc).complete and findings(file_of(JOINED), doc) == []
    pr.export_lists(tmp_path / "out.xlsx", doc)
    for path in (file_of(JOINED), tmp_path / "out.xlsx"):
        pr.import_line_list(path, doc)
        assert {line.Status for line in lines} == {"Routed"} and findings(path, doc) == []
    assert findings(file_of(JOINED.replace("Drain;L1;4", "Drain;L1;1.5")), doc) == [("order", "L1", "D-1")]
