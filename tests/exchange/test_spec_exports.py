import csv
import json
from collections import Counter
from dataclasses import replace

import pytest
from support.jobs import only
from support.pcf import records
from support.specified import DOWN, EAST, SOUTH, built, end, spec_job, straight_job, with_valve

from PipeRouteWorkbench.cli import main
from PipeRouteWorkbench.exchange.bom import rows_of
from PipeRouteWorkbench.exchange.pcf import write_pcf
from PipeRouteWorkbench.exchange.report import outcome_from, stored_data
from PipeRouteWorkbench.model.errors import InputError


def everything():
    """Flanges, an eccentric reducer, an olet and two valves."""
    ends = [end("A", (0, 0, 0), EAST, "DN100"), end("B", (4000, 1500, 0), SOUTH, "DN100")]
    valves = [{"kind": "gate", "near": "A"}, {"kind": "check", "near": "B"}]
    line = {"size": "DN150", "valves": valves}
    return spec_job(*ends, end("C", (2500, 0, 900), DOWN, "DN20"), line=line, eccentric_reducers=True)


def materials(lines, **options):
    return {row.item: row for row in rows_of(lines, **options) if row.list == "Materials"}


def test_the_bill_has_gaskets_flanges_bolts_and_valves():
    rows = materials(built(straight_job(line=with_valve())))
    counts = {item.split(",")[0]: row.quantity for item, row in rows.items()}
    assert counts == {"Pipe": 1, "Gasket 3.2 mm": 4, "Weld-neck flange": 4, "Stud with two nuts": 16, "Gate valve": 1}
    assert rows["Stud with two nuts"].size == '5/8" x 85 mm' and rows["Pipe"].material == "Carbon steel A106 B"
    assert rows["Pipe"].length == pytest.approx(3000 - 178 - 4 * 66.7)
    assert rows["Weld-neck flange, ASME B16.5 class 150"].mass == pytest.approx(4 * 2.7, rel=0.15)


def test_one_set_of_long_bolts_goes_through_a_wafer_valve():
    rows = rows_of(built(straight_job("DN100", "weld", spec="en-pn16", line=with_valve("butterfly"))))
    assert [(row.size, row.quantity) for row in rows if row.item == "Bolt with nut"] == [("M16 x 120 mm", 8)]


@pytest.mark.parametrize("spec, size, kilograms", [("copper", "22x1", 0.59), ("pvc", "50x2.4", 0.51)])
def test_the_mass_of_a_metre_is_that_of_the_material(spec, size, kilograms):
    pipe = materials(built(straight_job(size, "socket", 1000, spec=spec)))["Pipe"]
    assert pipe.mass == pytest.approx(kilograms, rel=0.03) and spec in pipe.material.lower()


def test_the_bill_totals_all_pipelines_and_numbers_the_pieces():
    (line,) = built(spec_job(end("A", (0, 0, 0), EAST), end("B", (1000, 1000, 0), SOUTH)))
    rows = rows_of([line, replace(line, name="Twin")])
    totals = [row for row in rows if row.list == "Total"]
    assert (totals[0].item, totals[0].quantity, totals[0].length) == ("Pipe", 4, pytest.approx(4 * 857.3))
    assert totals[-1].mass == pytest.approx(sum(row.mass or 0 for row in rows if row.list == "Materials"), abs=0.01)
    assert [(row.pipeline, row.pieces) for row in rows if row.list == "Cut list"] == [
        ("Line", "#1 #2"),
        ("Twin", "#1 #2"),
    ]


def test_the_bill_in_inches_and_pounds():
    lines = built(straight_job(kind="weld", length=2540))
    metric, imperial = materials(lines)["Pipe"], materials(lines, units="in")["Pipe"]
    assert imperial.length == 100 and imperial.mass == pytest.approx(metric.mass * 2.2046, rel=1e-3)
    with pytest.raises(InputError, match="units must be one of"):
        rows_of(lines, units="yd")


def test_a_pipe_is_not_cut_at_an_olet():
    (line,) = built(everything())
    pieces = [row for row in rows_of([line]) if row.list == "Cut list" and row.size.startswith("DN150")]
    assert max(row.length for row in pieces) > 2500 and materials([line])["Olet"].quantity == 1


def test_a_pcf_has_the_new_parts_and_all_its_joints_close(tmp_path):
    (line,) = built(everything())
    parts = records(write_pcf([line], tmp_path)[0])
    counts = Counter(keyword for keyword, _ in parts)
    assert [counts[own] for own in ("FLANGE", "GASKET", "BOLT", "VALVE", "OLET", "REDUCER-ECCENTRIC")] == [
        7,
        7,
        7,
        2,
        1,
        2,
    ]
    joined = [lines for keyword, lines in parts if keyword != "WELD"]
    ends = Counter(tuple(v) for lines in joined for key, v in lines if key in ("END-POINT", "BRANCH1-POINT"))
    opened = sorted(tuple(map(float, own[:3])) for own, count in ends.items() if count != 2)
    assert opened == sorted(nozzle.at for nozzle in line.nozzles)
    every = [pair for _, lines in parts for pair in lines]
    for pair in (("PIPING-SPEC", ["asme-150"]), ("FLAT-DIRECTION", ["UP"]), ("SPINDLE-DIRECTION", ["UP"])):
        assert pair in every


def test_the_caesar_dialect_leaves_pressure_and_temperature_alone(tmp_path, capsys):
    (tmp_path / "job.json").write_text(json.dumps(straight_job()))
    attributes = {}
    for dialect in ("caepipe", "caesar"):
        options = ["--pcf", str(tmp_path / dialect), "--pcf-dialect", dialect, "--bom", str(tmp_path / "bill.csv")]
        assert main(["route", str(tmp_path / "job.json"), *options, "--units", "m"]) == 0
        pipe = dict(records(tmp_path / dialect / "Line.pcf"))["PIPE"]
        attributes[dialect] = {key[-1]: values[0] for key, values in pipe if key.startswith("COMPONENT-ATTRIBUTE")}
        assert "pressure and temperature" in capsys.readouterr().err
    assert attributes == {"caepipe": {"1": "60.3", "2": "3.91"}, "caesar": {"4": "3.91"}}
    with open(tmp_path / "bill.csv", encoding="utf-8-sig", newline="") as file:
        assert next(csv.DictReader(file))["Length (m)"] == "2.8666"


def test_a_route_is_stored_with_its_spec_and_all_that_it_carries():
    outcome = only(everything())
    assert outcome_from(json.loads(json.dumps(stored_data(outcome)))).route == outcome.route
