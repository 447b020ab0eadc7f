"""What is billed can be ordered, and fits when it is cut so."""

import json

import pytest
from support.specified import DOWN, EAST, SOUTH, WEST, built, end, spec_job, straight_job
from support.spooled import long_straight, open_job, shop_lines

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.bom import rows_of
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.pcf import write_pcf
from PipeRouteWorkbench.exchange.spec_file import load_spec, shipped_spec
from PipeRouteWorkbench.model.rules import Rules
from PipeRouteWorkbench.model.spans import span_of


def pipe_left_out(job, length):
    return length - sum(row.length * row.quantity for row in rows_of(shop_lines(job)) if row.list == "Cut list")


@pytest.mark.parametrize(
    "spec, size, stop",
    [("pvc", '2"', 2.4), ("pvc", '4"', 4.8), ("pvc", '8"', 6.4), ("pvc", "d225", 6.4), ("copper", "22 mm", 2.4)],
)
def test_a_coupling_parts_its_pipes_by_its_stop(spec, size, stop):
    assert pipe_left_out(long_straight(size, "socket", 9000, spec=spec), 9000) == pytest.approx(stop, abs=0.11)


@pytest.mark.parametrize("name", ["pvc", "copper"])
def test_a_socket_flange_takes_its_pipe_nearly_to_the_face(name):
    spec = shipped_spec(name)
    assert all(3 <= size.flange.length <= 6 for size in spec.sizes if size.flange)
    assert pipe_left_out(straight_job("DN50", spec=name), 3000) == pytest.approx(2 * (spec.gasket + 3))


@pytest.mark.parametrize("size, takeout", [('1"', 11.91), ('2"', 17.46), ('6"', 43.66)])
def test_an_inch_pvc_elbow_of_45_degrees_has_its_makers_length(size, takeout):
    ends = end("A", (0, 0, 0), EAST, size, "socket"), end("B", (2000, 1000, 0), (-1, -1, 0), size, "socket")
    job = open_job(spec_job(*ends, spec="pvc"))
    assert pipe_left_out(job, 1000 + 2**0.5 * 1000) == pytest.approx(2 * takeout, abs=0.11)


@pytest.mark.parametrize(
    "sizes, od",
    [(("DN50", "DN50"), 63), (("DN50", '2"'), 60.33), (("50A", "d63"), 63), (("DN50 Sch 40",) * 2, 60.33)],
)
def test_a_jobs_line_keeps_one_series(sizes, od):
    job = spec_job(end("A", (0, 0, 0), EAST, sizes[0]), end("B", (900, 0, 0), WEST, sizes[1]), spec="pvc")
    assert [own.od for own in parse_job(job).pipelines[0].nozzles] == [od, od]


def test_a_job_whose_runs_are_inch_pipe_keeps_that_for_a_dn():
    job = straight_job(
        "DN50", "socket", spec="pvc", line={"runs": [{"od": 60.33, "points": [[0, 0, 0], [3000, 0, 0]]}]}
    )
    assert built(job)[0].runs[0].od == 60.33


def branched(spec, **rules):
    ends = end("A", (0, 0, 0), EAST, "DN150"), end("B", (3000, 1500, 0), SOUTH, "DN100")
    return spec_job(*ends, end("C", (1500, 0, 900), DOWN, "DN15"), spec=spec, **rules)


@pytest.mark.parametrize(
    "spec, pipe, forged, wrought",
    [
        ("asme-300", "A106 B", "A105", "A234 WPB"),
        ("en-pn16", "P235GH", "P250GH", "P235GH"),
        ("jis-10k", "SGP", "SS400", "FSGP"),
    ],
)
def test_each_part_has_a_grade_that_it_is_made_in(spec, pipe, forged, wrought):
    grades = {row.item.split()[0]: row.material for row in rows_of(built(branched(spec)))}
    wanted = {"Pipe": pipe, "Weld-neck": forged, "Olet": forged, "Elbow": wrought, "Concentric": wrought}
    assert {name: grades[name] for name in wanted} == {name: f"Carbon steel {own}" for name, own in wanted.items()}


@pytest.mark.parametrize(
    "keys, wanted",
    [
        ({"material": "316L"}, ("316L", "316L")),
        ({"material": "ASTM A312 TP316L"}, ("ASTM A182 F316L", "ASTM A403 WP316L")),
        ({"material": "A333 Gr. 6"}, ("A350 LF2", "A420 WPL6")),
        ({"forging_material": "A105N"}, ("A105N", "Carbon steel A234 WPB")),
    ],
)
def test_a_users_material_takes_its_own_companions(tmp_path, keys, wanted):
    (tmp_path / "own.json").write_text(json.dumps({"based_on": "asme-150", **keys}))
    spec = load_spec("own.json", tmp_path)
    assert (spec.forging_material, spec.fitting_material) == wanted


def test_a_pipe_may_not_end_so_deep_in_a_flange_that_its_socket_is_within_the_plate(tmp_path):
    flange = {**shipped_spec("copper").size(15).flange._asdict(), "length": 1, "rating": None}
    (tmp_path / "own.json").write_text(json.dumps({"based_on": "copper", "sizes": {"15 mm": {"flange": flange}}}))
    with pytest.raises(pr.InputError, match="thickness less the socket's depth"):
        load_spec("own.json", tmp_path)


def test_copper_spans_are_within_mss_sp_58():
    feet = {15.88: 5, 22.23: 5, 28.58: 6, 34.93: 7, 41.28: 8, 53.98: 8, 66.68: 9, 79.38: 10, 92.08: 11, 104.78: 12}
    spans = {od: span_of(Rules(spec=shipped_spec("copper")), od) for od in feet}
    assert all(0.75 * 304.8 * feet[od] < spans[od] <= 304.8 * feet[od] for od in feet)


def records(tmp_path, job, dialect="caepipe"):
    """The attributes of the first record of each keyword."""
    (path,) = write_pcf(built(job), tmp_path, dialect=dialect)
    found = {}
    for line in path.read_text(encoding="latin-1").splitlines():
        key, _, value = line.strip().partition(" ")
        if line[0] != " ":
            record = {"": value}
            found.setdefault(key, record)
        record[key.replace("COMPONENT-ATTRIBUTE", "")] = value
    return found


def test_a_pcf_has_the_figures_that_each_stress_program_reads(tmp_path):
    job = branched("en-pn16", insulation=30)
    job["pipelines"][0]["nozzles"][2]["size"] = "DN80"
    caepipe, caesar = (records(tmp_path, job, dialect) for dialect in ("caepipe", "caesar"))
    assert [caepipe["REDUCER-CONCENTRIC"][key] for key in ("1", "6", "9", "10")] == ["168.3", "30", "114.3", "3.6"]
    assert [caepipe["TEE"][key] for key in ("9", "10")] == ["88.9", "3.2"] and "9" not in caepipe["PIPE"]
    assert [caesar["TEE"].get(key) for key in ("1", "4", "5")] == [None, "3.6 MM", "30 MM"]
    assert "BOLT-ITEM-CODE" in caesar["BOLT"] and "ITEM-CODE" not in caesar["BOLT"]
    assert caepipe["FLANGE"]["ITEM-DESCRIPTION"].endswith("P250GH")


def test_a_pcf_has_latin_1_letters_as_they_are(tmp_path):
    job = straight_job(line={"name": "Kühlwasser Ø Ж\x9b"})
    assert records(tmp_path, job)["PIPELINE-REFERENCE"][""] == "Kühlwasser Ø \\u0416\\x9b"
