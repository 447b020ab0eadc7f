"""The outputs of pipelines that meet join up, and list each part once."""

import csv
import json

import pytest
from support.pcf import records
from support.sheets import Read
from support.systems import EAST, SOUTH, WEST, bypass, job, line_on, main, nozzle, ring

from PipeRouteWorkbench import cli


def package(data, folder):
    (folder / "job.json").write_text(json.dumps(data))
    arguments = ["route", str(folder / "job.json"), "--package", str(folder), "--report", str(folder / "report.json")]
    assert cli.main(arguments) == 0
    return json.loads((folder / "report.json").read_text())


def bill(folder, kind="Materials"):
    with open(folder / "materials.csv", encoding="utf-8-sig") as file:
        return [row for row in csv.DictReader(file) if row["List"] == kind]


def count(folder, item, kind="Materials"):
    return sum(int(row["Quantity"]) for row in bill(folder, kind) if row["Item"].startswith(item))


def labels(folder, name):
    sheets = [Read(path.read_bytes()) for path in (folder / "isometrics").glob(f"{name}*.svg")]
    assert [list(sheet.overlaps()) for sheet in sheets] == [[]] * len(sheets)
    return " ".join(words for sheet in sheets for words in sheet.words("connection"))


def continuations(folder, name):
    found = (
        dict(lines)
        for keyword, lines in records(folder / "pcf" / f"{name}.pcf")
        if keyword == "END-CONNECTION-PIPELINE"
    )
    return {(" ".join(lines["PIPELINE-REFERENCE"]), tuple(lines["CO-ORDS"])) for lines in found}


def part_ends(folder, name):
    lines = (line for _, lines in records(folder / "pcf" / f"{name}.pcf") for line in lines)
    return {tuple(values[:3]) for key, values in lines if key in ("END-POINT", "BRANCH1-POINT")}


def end_to_end(kind, specs=("asme-150", "asme-150"), **rules):
    ends = [nozzle("A", (0, 0, 0), EAST), nozzle("B", (2000, 0, 0), WEST, end=kind)]
    ends += [nozzle("C", (2000.004, 0, 0), EAST, end=kind), nozzle("D", (4000, 0, 0), WEST)]
    lines = zip(("First", "Second"), (ends[:2], ends[2:]), specs)
    return job(*({"name": name, "nozzles": pair, "rules": {"spec": spec}} for name, pair, spec in lines), **rules)


def test_two_flanged_lines_have_one_gasket_and_one_set_of_bolts(tmp_path):
    package(end_to_end("flange"), tmp_path)
    assert [count(tmp_path, item) for item in ("Gasket", "Weld-neck flange", "Stud")] == [1, 2, 8]
    (first,), (second,) = continuations(tmp_path, "First"), continuations(tmp_path, "Second")
    assert (first[0], second[0], first[1]) == ("Second", "First", second[1])
    assert part_ends(tmp_path, "First") & part_ends(tmp_path, "Second") == {first[1]}
    assert "CONT. ON Second" in labels(tmp_path, "First") and "SPEC BREAK" not in labels(tmp_path, "First")


def test_the_line_whose_valve_is_bolted_to_the_joint_has_the_gasket(tmp_path):
    data = end_to_end("flange")
    data["pipelines"][1]["items"] = [{"kind": "butterfly", "near": "C", "bolted": True}]
    package(data, tmp_path)
    assert {row["Pipeline"] for row in bill(tmp_path) if row["Item"].startswith("Gasket")} == {"Second"}
    assert (count(tmp_path, "Gasket"), count(tmp_path, "Stud")) == (2, 8)


def test_the_weld_between_two_lines_is_listed_once(tmp_path):
    package(end_to_end("weld", spool_length=6000), tmp_path)
    assert count(tmp_path, "Site weld", "Welds") == 3


def test_a_change_of_spec_is_marked_on_both_drawings(tmp_path):
    report = package(end_to_end("weld", ("asme-150", "asme-300")), tmp_path)
    assert "SPEC BREAK asme-150 TO asme-300" in labels(tmp_path, "First")
    assert "SPEC BREAK asme-300 TO asme-150" in labels(tmp_path, "Second")
    assert [line["notes"] for line in report["pipelines"]] == [[], []]


def test_flanges_that_cannot_be_bolted_together_are_named_in_the_report_and_on_the_drawing(tmp_path):
    report = package(end_to_end("flange", ("asme-150", "asme-300")), tmp_path)
    assert "cannot be bolted to the flange of Second" in report["pipelines"][0]["notes"][0]
    assert "ENDS DO NOT MATCH" in labels(tmp_path, "Second")


@pytest.mark.parametrize("size, tee, item", [("DN80", {}, "Reducing tee"), ("DN25", {"end": "flange"}, "Olet")])
def test_the_tee_is_billed_drawn_and_welded_with_its_main(tmp_path, size, tee, item):
    package(job(main(), line_on("Side", (2000, 2000, 0), SOUTH, size, **tee), spool_length=9000), tmp_path)
    assert [row["Pipeline"] for row in bill(tmp_path) if row["Item"] == item] == ["Main"]
    assert len([row for row in bill(tmp_path, "Cut list") if row["Pipeline"] == "Main"]) == 1 + (item != "Olet")
    assert count(tmp_path, "Site weld", "Welds") == 3 + (not tee)
    ((_, at),) = continuations(tmp_path, "Main")
    assert continuations(tmp_path, "Side") == {("Main", at)}
    assert part_ends(tmp_path, "Main") & part_ends(tmp_path, "Side") == {at}
    assert "CONT. ON Side" in labels(tmp_path, "Main") and "CONT. ON Main" in labels(tmp_path, "Side")


def test_the_bill_groups_lines_by_their_systems(tmp_path):
    lines = [
        main(system="Cooling"),
        ring(system="=Fire"),
        {**line_on("Side", (2000, -2000, 0), (0, 1, 0)), "system": "Cooling"},
    ]
    lines[1]["nozzles"] = [{**end, "at": [*end["at"][:2], 3000]} for end in lines[1]["nozzles"]]
    package(job(*lines), tmp_path)
    assert list(dict.fromkeys((row["System"], row["Pipeline"]) for row in bill(tmp_path))) == [
        ("Cooling", "Main"),
        ("Cooling", "Side"),
        ("'=Fire", "Ring"),
    ]
    masses = [
        [float(row["Mass (kg)"]) for row in bill(tmp_path, kind) if row["Item"].startswith("All")]
        for kind in ("System total", "Total")
    ]
    assert len(masses[0]) == 2 and sum(masses[0]) == pytest.approx(masses[1][0], abs=0.01)


def test_a_ring_and_a_bypass_are_drawn_without_overlaps(tmp_path):
    items = [{"kind": "gate", "tag": "S1"}, {"kind": "strainer", "tag": "F1", "between": ["H2", "H3"], "length": 300}]
    package(job(ring(items=items), bypass("F1", "F1", on="Ring"), spool_length=4000), tmp_path)
    assert labels(tmp_path, "Ring").count("CONT. ON Bypass") == 2 == labels(tmp_path, "Bypass").count("CONT. ON Ring")
