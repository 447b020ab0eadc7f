"""Flows in documents: macros, Check, undo, saving, line lists and the flow sheet."""

import json
import re
from html.parser import HTMLParser

import pytest
from support.flows import consumers
from support.freecad import App
from support.models import V, box
from support.systems import DOWN, EAST, SOUTH, UP, WEST, job

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cli import main


def end(doc, label, at, direction, size="DN80", **more):
    return pr.make_nozzle(at=at, direction=direction, size=size, label=label, doc=doc, end="flange", **more)


@pytest.fixture
def line(doc):
    pr.make_space(doc=doc, spec="asme-150", bend_cost=300)
    ends = end(doc, "A", (0, 0, 0), EAST, pressure=3), end(doc, "B", (9000, 0, 2000), DOWN, flow=40)
    made = pr.make_pipeline(ends, "Main", fluid="fresh-water", temperature=20)
    assert pr.route(doc).complete
    return made


def rules_of_findings(doc):
    return [finding.rule for finding in pr.check(doc)]


def test_new_data_change_the_flow_and_leave_the_route_alone(doc, line):
    assert pr.flow(line).max_velocity == pytest.approx(2.33, abs=0.01) and pr.check(doc) == []
    pr.set_duty(line.Nozzles[1], flow="220 gpm")
    assert (line.Status, line.Nozzles[1].Flow, rules_of_findings(doc)) == ("Routed", "220 gpm", ["max_velocity"])
    pr.set_rules(line, max_velocity=3, max_loss=0.1)
    assert rules_of_findings(doc) == ["max_loss"] and pr.out_of_date(doc) == []
    doc.undo(), doc.undo()
    assert pr.flows(doc)["Main"].ends["B"].flow == pytest.approx(40)
    assert pr.route(doc)["Main"].flow == pr.flow(line) and "flow" not in json.loads(line.Result)


def test_the_flow_goes_out_of_date_with_any_route_of_its_system(doc, line):
    side = pr.make_pipeline([pr.make_nozzle(on=line), end(doc, "C", (4000, 2000, 0), SOUTH, "DN50", flow=-10)], "Side")
    assert "Side has no route" in pr.flow(line).findings[0].message and pr.route(doc).complete
    assert pr.flow(line).ends["A"].flow == pytest.approx(-30)
    side.Nozzles[1].Position += V(0, 100, 0)
    assert not pr.flow(line).sections and "Side is out of date" in pr.flow(line).findings[0].message
    assert {*rules_of_findings(doc)} == {"out_of_date", "nozzle"}
    assert pr.route(doc, keep=True)["Main"].flow.sections
    side.Nozzles[1].Wall = 99
    assert not pr.flow(line).sections and not pr.route(doc)["Main"].flow.sections


def test_a_valve_is_closed_without_a_new_route(doc, line):
    valve = pr.add_item(line, "gate", tag="V1")
    (before,) = pr.outcome(line).runs
    assert pr.set_item(valve, closed=True) and line.Status == "Routed"
    assert [(run.points, set(run.mounted)) for run in pr.outcome(line).runs] == [(before.points, set(before.mounted))]
    assert "gate valve V1 is closed" in pr.check(doc)[0].message
    valve.Closed = False
    assert pr.check(doc) == []


def test_a_text_that_is_no_figure_is_a_finding_and_stops_nothing(doc, line, tmp_path):
    line.Nozzles[1].Flow = "plenty"
    assert pr.route(doc).complete and 'Nozzle B: flow "plenty" is not a number' in pr.check(doc)[0].message
    assert (tmp_path / "flow.html") in pr.export_package(tmp_path, doc)
    for wrong in (
        {"flow": "1,200"},
        {"pressure": "3 m"},
        {"flux": 1},
        {"k": -1},
        {"flow": float("nan")},
        {"npsh": [1]},
    ):
        with pytest.raises(pr.InputError):
            pr.set_duty(line.Nozzles[0], **wrong)
    with pytest.raises(pr.InputError, match="viscosity"):
        pr.set_fluid(line, {"density": 900})


def test_an_automatic_size_follows_the_flow_through_undo_and_saving(doc, line, tmp_path):
    pr.set_line(line, "auto")
    pr.set_duty(line.Nozzles[1], flow=15)
    assert "not chosen for the present flows" in line.Message and pr.route(doc, keep=True).complete
    assert "DN50" in line.Pipes and pr.check(doc) == []
    pr.set_duty(line.Nozzles[1], flow=70)
    assert pr.out_of_date(doc) == [line] and pr.route(doc, keep=True).complete and line.Pipes.startswith("DN100")
    doc.undo(), doc.undo()
    assert (line.Status, "DN50" in line.Pipes) == ("Routed", True)
    doc.saveAs(str(tmp_path / "sized.FCStd"))
    App.closeDocument(doc.Name)
    again = App.openDocument(str(tmp_path / "sized.FCStd"))
    assert pr.check(again) == [] and pr.flow(again.Pipeline).max_velocity == pytest.approx(1.93, abs=0.01)


def test_an_alternative_of_another_size_is_applied_and_kept(doc, line):
    pr.set_line(line, "auto")
    assert pr.route(doc).complete
    lighter, heavier = pr.trades(line)[0], pr.trades(line)[-1]
    assert lighter.mass < heavier.mass and lighter.loss > heavier.loss
    pr.apply_alternative(line, len(pr.trades(line)) - 1)
    assert pr.route(doc).complete and pr.flow(line).loss == pytest.approx(heavier.loss) and pr.check(doc) == []


def test_a_sized_line_is_steered_gets_a_branch_and_goes_round_a_crate(doc, line):
    pr.set_line(line, "auto")
    pr.set_duty(line.Nozzles[1], flow=60)
    assert pr.route(doc).complete
    box(doc, "Crate", (4000, -200, -200), (4400, 200, 200))
    assert pr.route(doc, keep=True)["Main"].change == "mended" and pr.check(doc) == []
    pr.add_branch(line, end(doc, "C", (1500, 0, -1500), UP, "DN50", flow=30))
    assert pr.check(doc) == [] and pr.flow(line).ends["A"].flow == pytest.approx(-90)


def test_a_job_becomes_a_document_with_its_flow_and_its_automatic_size(tmp_path):
    data = consumers([20, 20, 20], temperature=60, fluid={"density": 990, "viscosity": 0.5}, schedule="80")
    for nozzle in data["nozzles"][1:]:
        del nozzle["size"]
    (tmp_path / "job.json").write_text(json.dumps(job({**data, "size": "auto"}, max_velocity=2.5)))
    files = [str(tmp_path / name) for name in ("job.json", "out.FCStd", "report.json", "flow.html")]
    assert main(["route", files[0], "-o", files[1], "--report", files[2], "--flow", files[3]]) == 0
    doc, (found,) = App.openDocument(files[1]), json.loads((tmp_path / "report.json").read_text())["pipelines"]
    try:
        assert pr.check(doc) == [] and pr.flow(doc.Pipeline).loss == pytest.approx(found["flow"]["loss"])
        assert pr.route(doc)["Line"].flow.loss == pytest.approx(found["flow"]["loss"]) and doc.Pipeline.Schedule == "80"
    finally:
        App.closeDocument(doc.Name)


def test_the_system_curve_starts_at_the_static_head_and_passes_the_duty_point(doc, line):
    flow, curve = pr.flow(line), pr.system_curve(line.Nozzles[1])
    assert curve[0] == pytest.approx((4, 0.1958), abs=0.002) and curve == sorted(curve, key=lambda point: point[1])
    assert curve[9] == pytest.approx((40, 3 - flow.ends["B"].pressure))
    pr.set_duty(line.Nozzles[1], flow=None, pressure=flow.ends["B"].pressure)
    assert [point[1] for point in pr.system_curve(line.Nozzles[1])] == pytest.approx([point[1] for point in curve])


class Sheet(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.rows, self.tags, self._is_cell = [], set(), False
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, _attributes):
        self.tags.add(tag)
        self._is_cell = tag in ("td", "th")
        self.rows += [[]] * (tag == "tr")
        self.rows[-1].append("") if self._is_cell else None

    def handle_data(self, text):
        if self._is_cell and text.strip():
            self.rows[-1][-1] += text

    def handle_endtag(self, _tag):
        self._is_cell = False


def test_a_surveyor_can_repeat_the_flow_sheet(doc, line, tmp_path):
    line.Label = "<script>Main"
    pr.add_item(line, "check")
    pr.export_package(tmp_path, doc)
    sheet = Sheet(tmp_path / "flow.html")
    sections = [row for row in sheet.rows if len(row) == 15][1:]
    assert (
        "script" not in sheet.tags
        and sheet.rows[1][0] == "<script>Main"
        and [sections[0][0], sections[-1][1]] == ["A", "B"]
    )
    for row in sections:
        bore, length, rise, k, _, speed, _, friction, loss, first, last = (
            float(cell.replace(",", "")) for cell in [*row[3:6], *row[7:]]
        )
        assert (friction * length / bore * 1000 + k) * 998.2 * speed**2 / 2e5 == pytest.approx(loss, abs=1e-4)
        assert first - loss - 998.2 * 9.80665 * rise / 1e5 == pytest.approx(last, abs=3e-4)
    pr.export("flow", tmp_path / "inch.html", doc, units="in")
    assert {"176.11", "43.5113"} <= {cell for row in Sheet(tmp_path / "inch.html").rows for cell in row}


def test_other_flow_data_after_an_issue_are_not_issued(doc, line, tmp_path):
    pr.issue(doc)
    for flow, stamp in ((40, "A"), (41, "NOT ISSUED"), (40, "A")):
        pr.set_duty(line.Nozzles[1], flow=flow)
        pr.export("flow", tmp_path / "flow.html", doc)
        assert re.search("Revision: (.*?)<", (tmp_path / "flow.html").read_text(encoding="utf-8"))[1].upper() == stamp


def imported(doc, tmp_path, text):
    (tmp_path / "lines.csv").write_text(text, encoding="utf-8")
    return pr.import_line_list(tmp_path / "lines.csv", doc).pipelines


@pytest.fixture
def ends(doc):
    pr.make_space(doc=doc, spec="asme-150")
    places = {
        "A": ((0, 0, 0), EAST),
        "B": ((9000, 0, 0), WEST),
        "C": ((3000, 0, -1500), UP),
        "D": ((6000, 0, -1500), UP),
    }
    return {name: end(doc, name, *place) for name, place in places.items()}


@pytest.mark.parametrize(
    "rows, flows",
    [
        (["L;A;B;20"], {"B": 20}),
        (["L;A;B;20", "L;L;C;5", "L;;D;6"], {"B": 20, "C": 5, "D": 6}),
        (["L;A;B;20", "L;C;B;5"], {"A": -20, "C": -5}),
        (["L;A;B;20", "M;L;C;5", "N;D;L;6"], {"B": 20, "C": 5, "D": -6}),
    ],
)
def test_the_flow_of_a_row_goes_to_the_nozzle_that_it_is_about(doc, ends, tmp_path, rows, flows):
    imported(doc, tmp_path, "\n".join(["Line;From;To;Flow;Size;Fluid", *(f"{row};DN80;Water" for row in rows)]))
    assert {name: float(obj.Flow.split()[0]) for name, obj in ends.items() if obj.Flow} == flows
    assert pr.route(doc).complete and pr.check(doc) == []


def test_a_list_gives_fluids_in_its_own_units_and_comes_back_the_same(doc, ends, tmp_path):
    head = "Line;From;To;Size;Medium;Temp. [°F];Flow rate, l/s;Operating pressure (psig);Design pressure (bar);NPSHr"
    first, second = imported(doc, tmp_path, f"{head}\nL;A;B;auto;Sea water;104;2,5;58;16;3\nM;C;D;DN80;Acid;68;;;6;")
    assert (first.Fluid, first.Temperature, first.Size, second.Fluid) == ("Sea water", "40 °C", "auto", "")
    assert [ends["A"].Pressure[:5], ends["B"].Flow, ends["B"].Npsh] == ["3.998", "9 m³/h", "3 m"]
    assert pr.design(first)[:2] == ("Sea water", "16 bar") and pr.route(doc).complete and pr.check(doc) == []
    before = pr.flows(doc)
    for name in ("lists.xlsx", "lists.csv"):
        pr.export_lists(tmp_path / name, doc)
        pr.import_line_list(tmp_path / name, doc)
        assert pr.flows(doc) == before and first.Size == "auto" and pr.compare_with_list(tmp_path / name, doc) == []
    pr.set_fluid(first, None), pr.set_duty(ends["B"], flow=1), pr.set_duty(ends["A"], pressure=None)
    pr.import_line_list(tmp_path / "lists.csv", doc)
    assert pr.route(doc)["L"].flow.ends["B"][:2] == pytest.approx(before["L"].ends["B"][:2])


@pytest.mark.parametrize("head, cells", [("Fluid;Pressure", "Water;6"), ("Fluid;Flow (t/h)", "Water;40")])
def test_a_list_that_settles_no_flow_only_gives_data(doc, ends, tmp_path, head, cells):
    (made,) = imported(doc, tmp_path, f"Line;From;To;Size;{head}\nL;A;B;DN80;{cells}")
    assert pr.flows(doc) == {} and len(made.Data) == 2


@pytest.mark.parametrize("cell, cause", [("1.200", "ambiguous"), ("lots", "not a number"), ("40 bar", "known unit")])
def test_a_flow_that_cannot_be_read_names_its_row(doc, ends, tmp_path, cell, cause):
    with pytest.raises(pr.InputError, match=f"row 2: flow .*{cause}"):
        imported(doc, tmp_path, f"Line;From;To;Size;Flow\nL;A;B;DN80;{cell}")
