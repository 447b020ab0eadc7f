"""Issuing a document, changing it, and what the workshop is then told."""

import json
import re
import shutil
from pathlib import Path

import pytest
from support.freecad import App
from support.issued import misfits, sheets_in, spools_in, status_of, table, wrongly_marked
from support.joined import point
from support.models import box
from support.pcf import records
from support.revised import move
from support.sheets import Read
from support.specified import DOWN, EAST, WEST

import PipeRouteWorkbench as pr
from PipeRouteWorkbench import cli
from PipeRouteWorkbench.cad.operations.spools import for_the_shop
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of

TITLE_BLOCK = """<svg xmlns="http://www.w3.org/2000/svg" xmlns:freecad="https://www.freecad.org/wiki/index.php?title=Svg_Namespace"
 width="120mm" height="40mm" viewBox="0 0 120 40"><rect width="120" height="40" fill="none" stroke="#000"/>
<text x="3" y="9" font-size="6">Yard 7: {name}</text><text x="3" y="18" font-size="4">{service} / {revision}</text>
<text x="3" y="27" font-size="4" freecad:editable="FC-Date"><tspan>someday</tspan></text>
<script>alert(1)</script></svg>"""


@pytest.fixture
def lines(doc):
    """A long line through a bulkhead, and a short line."""
    pr.make_space(doc=doc, spec="asme-150", bend_cost=300, spool_length=3000, site_joints="flange")
    pr.make_plate(box(doc, "Bulkhead", (7000, -9000, -9000), (7008, 9000, 9000)))
    long = [point(doc, "A", (0, 0, 0), EAST, "DN50", end="flange"), point(doc, "B", (12000, 0, 1500), DOWN, "DN50")]
    short = [point(doc, "C", (0, 2000, 0), EAST, "DN25"), point(doc, "D", (2000, 2500, 0), WEST, "DN25")]
    made = pr.make_pipeline(long, "Long"), pr.make_pipeline(short, "Short")
    assert pr.route(doc).complete
    return made


def shift(line, index, by):
    nozzle = line.Nozzles[index]
    nozzle.Position = nozzle.Position + App.Vector(*by)
    assert pr.route(line.Document, keep=True).complete


def package(doc, folder, **options):
    pr.export_package(folder, doc, **options)
    return folder


def numbers_of(line):
    work = fabrication_of(for_the_shop(line))
    return [[thing.number for thing in things] for things in (work.spools, work.pieces, work.welds)]


def test_numbers_have_no_gaps_until_the_first_issue(lines):
    for by in ((-4000, 0, 0), (6000, 0, 0), (0, 300, 0)):
        shift(lines[0], 0, by)
        assert all(numbers == list(range(1, len(numbers) + 1)) for numbers in numbers_of(lines[0]))


def test_an_issue_has_a_letter_a_date_and_a_note_and_is_one_undo_step(doc, lines, tmp_path):
    steps, first = doc.UndoCount, pr.issue(doc, "For construction")
    assert (first.letter, first.note) == ("A", "For construction") and re.fullmatch(r"\d{4}-\d\d-\d\d", first.date)
    assert doc.UndoCount == steps + 1 and pr.changes(doc) == [] and pr.out_of_date(doc) == []
    assert [pr.issue(doc).letter for _ in range(8)] == list("BCDEFGHJ")
    for _ in range(9):
        doc.undo()
    assert pr.revisions(doc) == [] and {change.change for change in pr.changes(doc)} == {"new"}
    assert {status_of(svg) for svg in sheets_in(package(doc, tmp_path)).values()} == {"NOT ISSUED"}


@pytest.mark.parametrize("units", ["mm", "in"])
def test_only_the_changed_sheets_get_the_new_revision(doc, lines, tmp_path, units):
    pr.issue(doc, "First")
    first = package(doc, tmp_path / "A", units=units)
    assert list(misfits(None, first)) == [] and {*map(status_of, sheets_in(first).values())} == {"REV A"}
    shift(lines[0], 0, (-150, 0, 0))
    (spool,) = [change for change in pr.changes(doc) if change.kind == "spool"]
    between = package(doc, tmp_path / "between", units=units)
    pr.issue(doc, "Pump moved")
    second = package(doc, tmp_path / "B", units=units)
    for folder, status in ((between, "NOT ISSUED"), (second, "REV B")):
        changed = {name: svg for name, svg in sheets_in(folder).items() if svg != sheets_in(first)[name]}
        assert sorted(changed) == ["isometrics/Long.svg", f"spools/{spool.name}.svg"] and spool.change == "changed"
        assert {*map(status_of, changed.values())} == {status}
        assert list(misfits(first, folder)) == list(wrongly_marked(first, folder)) == []
    assert {"First", "Pump moved"} <= {*Read(changed["isometrics/Long.svg"]).words("revision")}
    shift(lines[1], 0, (-150, 0, 0))
    pr.issue(doc, "Other line")
    third = package(doc, tmp_path / "C", units=units)
    assert all(sheets_in(third)[name] == svg for name, svg in sheets_in(second).items() if "Short" not in name)


def test_a_cloud_goes_round_the_dimension_that_changed_and_not_round_the_others(doc, lines, tmp_path):
    pr.issue(doc)
    old = Read(sheets_in(package(doc, tmp_path / "A"))["isometrics/Long.svg"])
    shift(lines[0], 0, (-150, 0, 0))
    new = Read(sheets_in(package(doc, tmp_path / "B"))["isometrics/Long.svg"])
    cloud = new.lines["cloud"].reshape(-1, 2)
    for text in (text for text in new.texts if text.role == "dimension"):
        gap = (abs(cloud - [(text.box[0] + text.box[2]) / 2, text.box[1]])).sum(1).min()
        assert (gap < 2) == (text.words not in old.words("dimension"))


def test_every_export_says_its_revision_or_that_it_is_not_issued(doc, lines, tmp_path):
    def said(folder):
        package(doc, folder)
        pr.export_step(folder / "pipes.step", doc)
        tables = [table(folder / f"{name}.csv") for name in ("materials", "holes", "changes")]
        texts = [(folder / name).read_text() for name in ("pipes.ifc", "pipes.step")]
        found = {row["Revision"] for rows in tables for row in rows}
        found |= {re.search("'Revision: (.*?)'", text)[1] for text in texts}
        found |= {" ".join(dict(dict(records(folder / "pcf" / "Short.pcf"))["PIPELINE-REFERENCE"])["REVISION"])}
        return {*map(str.upper, found), pr.make_bom(doc).get("N2").upper()}

    pr.issue(doc)
    assert said(tmp_path / "A") == {"A"}
    pr.set_design(lines[0], coating="Epoxy")
    assert [change.kind for change in pr.changes(doc)] == ["line"] and said(tmp_path / "later") == {"NOT ISSUED"}
    pr.set_design(lines[0], coating=None)
    assert said(tmp_path / "again") == {"A"} and sheets_in(tmp_path / "again") == sheets_in(tmp_path / "A")


def test_no_issued_number_is_used_for_something_else(doc, lines, tmp_path):
    pr.issue(doc)
    before = numbers_of(lines[0])
    shift(lines[0], 0, (5500, 0, 0))
    pr.issue(doc)
    gone = [set(old) - set(new) for old, new in zip(before, numbers_of(lines[0]))]
    shift(lines[0], 1, (7000, 0, 0))
    pr.renumber(lines[0])
    assert all(gone) and not any(spent & set(now) for spent, now in zip(gone, numbers_of(lines[0])))
    assert all(max(now) > max(old) for old, now in zip(before, numbers_of(lines[0])))


def test_a_new_pipeline_with_the_label_of_a_deleted_one_gets_new_numbers(doc, lines, tmp_path):
    pr.issue(doc)
    first, nozzles = package(doc, tmp_path / "A"), lines[1].Nozzles
    doc.removeObject(lines[1].Name)
    pr.make_pipeline(nozzles, "Short")
    pr.route(doc, keep=True)
    found = {(change.name, change.change) for change in pr.changes(doc) if change.kind == "spool"}
    assert found == {("Short-SP1", "cancelled"), ("Short-SP2", "new")}
    assert list(misfits(first, package(doc, tmp_path / "B"))) == []


def test_a_hole_keeps_its_number_when_another_comes_before_it(doc, lines, tmp_path):
    pr.issue(doc)
    first = package(doc, tmp_path / "A")
    ends = [point(doc, "E", (6000, 3000, 0), EAST, "DN25"), point(doc, "F", (8000, 3000, 0), WEST, "DN25")]
    pr.make_pipeline(ends, "Third")
    pr.route(doc, keep=True)
    second = package(doc, tmp_path / "B")
    assert [(row["Hole"], row["Pipeline"]) for row in table(second / "holes.csv")] == [("H1", "Long"), ("H2", "Third")]
    assert list(misfits(first, second)) == list(wrongly_marked(first, second)) == []


def test_a_skid_that_moves_keeps_its_numbers_and_its_spools_have_only_moved(doc, lines):
    skid = doc.addObject("App::Part", "Skid")
    skid.addObjects([lines[1], *lines[1].Nozzles])
    pr.issue(doc)
    before = numbers_of(lines[1])
    move(skid, (0, 3000, 0))
    (change,) = pr.changes(doc)
    assert numbers_of(lines[1]) == before and "moved by 3000 mm. Its shape is the same" in change.detail


def test_an_issued_line_without_a_route_stops_an_issue_and_a_clash_does_too(doc, lines):
    pr.issue(doc)
    crate = box(doc, "Crate", (-50, 1900, -100), (300, 2100, 100))
    with pytest.raises(pr.InputError, match="Short"):
        pr.issue(doc)
    assert not pr.route(doc, keep=True).complete
    with pytest.raises(pr.InputError, match="Short was issued, and has no route now"):
        pr.issue(doc)
    assert "not deleted" in pr.changes(doc)[0].detail and len(pr.revisions(doc)) == 1
    doc.removeObject(crate.Name)
    assert pr.route(doc, keep=True).complete and pr.changes(doc) == []


def test_the_sheets_outlast_saving_under_another_name_and_the_command_line_has_them_too(doc, lines, tmp_path):
    pr.issue(doc, "=First <&>", project="Hull 42")
    first = package(doc, tmp_path / "A")
    doc.saveCopy(str(tmp_path / "other.FCStd"))
    assert cli.main(["route", str(tmp_path / "other.FCStd"), "--keep", "--package", str(tmp_path / "cli")]) == 0
    assert sheets_in(tmp_path / "cli") == sheets_in(first) and b"Hull 42" in sheets_in(first)["isometrics/Long.svg"]
    assert table(tmp_path / "cli" / "changes.csv") == table(first / "changes.csv")
    assert (tmp_path / "cli" / "isometrics.pdf").read_bytes().count(b"/Type /Page\n") == len(sheets_in(first))


def test_an_export_of_one_pipeline_lists_only_its_own_changes(doc, lines, tmp_path):
    pr.issue(doc)
    shift(lines[0], 0, (-150, 0, 0))
    rows = table(package(doc, tmp_path, pipelines=[lines[1]]) / "changes.csv")
    assert {(row["Pipeline"], row["Revision"]) for row in rows} == {("Short", "A")} and len(spools_in(tmp_path)) == 1


def test_an_issue_draws_the_pages_again_and_puts_the_bill_out_of_date(doc, lines):
    (page,), bill = pr.make_isometrics(doc, [lines[1]]), pr.make_bom(doc)
    assert status_of(page.Views[0].Symbol) == "NOT ISSUED"
    pr.issue(doc)
    assert (
        status_of(page.Views[0].Symbol) == "REV A" and "out of date" not in page.Label and "out of date" in bill.Label
    )


def test_a_kept_route_keeps_its_solids_and_its_alternatives(doc, lines):
    before = [(line.Shape, pr.outcome(line).ways) for line in lines]
    box(doc, "Crate", (500, 4000, 0), (600, 4100, 100))
    assert [result.change for result in pr.route(doc, keep=True).pipelines] == ["kept", "kept"]
    assert all(
        line.Shape.isPartner(shape) and pr.outcome(line).ways == ways for line, (shape, ways) in zip(lines, before)
    )


def test_a_pipeline_that_has_failed_gets_its_old_route_back(doc, lines):
    shift(lines[0], 0, (0, 150, 0))
    runs, crate = pr.outcome(lines[0]).runs, box(doc, "Crate", (-50, 0, -100), (300, 300, 100))
    for _ in range(2):
        assert not pr.route(doc, keep=True).complete and lines[0].Shape.isNull()
    doc.removeObject(crate.Name)
    assert pr.route(doc, keep=True)["Long"].runs == runs and lines[0].Status == "Routed" and lines[0].Shape.Volume > 0
    assert pr.route(doc)["Long"].runs != runs


def test_a_pipeline_that_was_not_chosen_gives_way_and_is_built(doc, lines):
    lines[1].Nozzles[0].Position, lines[1].Nozzles[0].Direction = App.Vector(2000, 70, 0), App.Vector(0, -1, 0)
    routing = pr.route(doc, pipelines=[lines[1]], keep=True)
    assert routing.complete and routing["Long"].gave_way_to == "Short" == pr.outcome(lines[0]).gave_way_to
    assert pr.check(doc) == [] and [line.Status for line in lines] == ["Routed", "Routed"]


def test_design_data_go_from_a_list_to_the_sheet_and_the_pcf_and_back(doc, lines, tmp_path):
    headings = (
        "Line,From,To,Size,Medium,Design pressure (psig),Test press. bar,Design temp [°F],Pipe category,Paint code"
    )
    (tmp_path / "list.csv").write_text(f"{headings}\nShort,C,D,DN25,Fuel oil,150,16,-20/200,x,P3\n", encoding="utf-8")
    pr.import_line_list(tmp_path / "list.csv", doc)
    pr.set_design(lines[1], design_class="III", test_pressure=24)
    wanted = ("Fuel oil", "150 psig", "24 bar", "-20/200 °F", "III", "P3")
    assert pr.design(lines[1]) == wanted and pr.out_of_date(doc) == []
    sheet = Read(sheets_in(package(doc, tmp_path / "out"))["isometrics/Short.svg"])
    assert tuple(sheet.words("design-data")[1::2]) == wanted and list(sheet.overlaps()) == []
    pcf = (tmp_path / "out" / "pcf" / "Short.pcf").read_text("latin-1")
    assert tuple(re.findall(r"^    ATTRIBUTE\d (.*)", pcf, re.M)) == wanted and "PAINTING-SPEC P3" in pcf
    pr.export_lists(tmp_path / "back.csv", doc)
    lines[1].Data = {}
    pr.import_line_list(tmp_path / "back.csv", doc)
    assert pr.design(lines[1]) == wanted


@pytest.mark.parametrize(
    "given, cause", [({"presure": 3}, "design_pressure|test_pressure"), ({"coating": [1]}, "a text")]
)
def test_bad_design_data_are_refused(lines, given, cause):
    with pytest.raises(pr.InputError, match=cause):
        pr.set_design(lines, service="Water", **given)
    assert pr.design(lines[0]).service == ""


def test_a_title_block_of_ones_own_is_filled_in_and_travels_with_the_document(doc, lines, tmp_path):
    (tmp_path / "block.svg").write_text(TITLE_BLOCK)
    pr.set_title_block(tmp_path / "block.svg", doc)
    (tmp_path / "block.svg").unlink()
    pr.set_design(lines[1], service="Oil <&> {name}")
    date = pr.issue(doc).date
    svg = sheets_in(package(doc, tmp_path / "A"))["isometrics/Short.svg"].decode()
    assert all(words in svg for words in ("Yard 7: Short", "Oil &lt;&amp;&gt; {name} / A", f"<tspan>{date}<"))
    assert "<script" not in svg and "Checked" not in svg and (tmp_path / "A" / "isometrics.pdf").exists()
    pr.set_title_block(None, doc)
    assert b"NOT" in sheets_in(package(doc, tmp_path / "B"))["isometrics/Short.svg"]


def test_a_job_brings_its_design_data_and_its_title_block_into_the_document(tmp_path):
    ends = [{"name": name, "at": [x, 0, 0], "size": "DN50"} for name, x in (("A", 0), ("B", 900))]
    job = {"title_block": "block.svg", "pipelines": [{"name": "L", "nozzles": ends, "design": {"design_pressure": 16}}]}
    (tmp_path / "block.svg").write_text(TITLE_BLOCK)
    (tmp_path / "job.json").write_text(json.dumps(job))
    assert (
        cli.main(["route", str(tmp_path / "job.json"), "-o", str(tmp_path / "out.FCStd"), "--iso", str(tmp_path)]) == 0
    )
    doc = App.openDocument(str(tmp_path / "out.FCStd"))
    (again,) = pr.export_isometrics(tmp_path / "again", doc)
    App.closeDocument(doc.Name)
    assert all("Yard 7: L" in path.read_text() and "16 bar" in path.read_text() for path in (again, tmp_path / "L.svg"))


def test_a_damaged_register_is_named(doc, lines):
    pr.issue(doc)
    doc.Revisions.Register = doc.Revisions.Register[:-20]
    with pytest.raises(pr.InputError, match="record of the revisions is damaged"):
        pr.changes(doc)


def test_a_released_document_keeps_its_revisions(doc, tmp_path):
    old = App.openDocument(shutil.copy(Path(__file__).with_name("released") / "format-7-issued.FCStd", tmp_path))
    assert [revision.letter for revision in pr.revisions(old)] == ["A", "B"] and pr.changes(old) == []
    assert pr.route(old, keep=True).complete and pr.changes(old) == []
    rows = table(package(old, tmp_path / "B") / "changes.csv")
    assert rows and {(row["Since"], row["Revision"]) for row in rows} == {("A", "B")}
    assert b"Yard 7: Return" in sheets_in(tmp_path / "B")["isometrics/Return.svg"]


def test_the_numbers_of_release_2_stay_until_their_pipeline_changes(doc, tmp_path):
    old = App.openDocument(shutil.copy(Path(__file__).with_name("released") / "format-2-spools.FCStd", tmp_path))
    lines = [obj for obj in old.Objects if hasattr(obj, "Nozzles") and pr.outcome(obj).ledger]
    stored = [sorted(mark.number for mark in pr.outcome(line).ledger.spools.marks) for line in lines]
    pr.issue(old)
    assert stored and [numbers_of(line)[0] for line in lines] == stored
