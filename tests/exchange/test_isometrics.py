import math
import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from support.jobs import case, line_job, manifold, noisy_job, nozzle, random_job, sprinklers, turned
from support.sheets import Read, millimetres
from support.specified import DOWN, EAST, NORTH, UP, WEST, end, random_spec_job, spec_job, with_valve
from support.spooled import lines_of, long_job, long_straight, open_job, shop_lines

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.bom import rows_of
from PipeRouteWorkbench.exchange.isometric.drawing import Draughtsman
from PipeRouteWorkbench.exchange.isometric.files import write_isometrics
from PipeRouteWorkbench.exchange.isometric.projection import View
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.exchange.units import UNITS
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of
from PipeRouteWorkbench.model.messages.terms import Term
from PipeRouteWorkbench.model.routing import Missing, Route


def sheets_of(line, up=UP, units="mm", by_spool=False):
    drawings = Draughtsman(line, up, units, "Test").drawings(by_spool)
    return [Read(sheet.svg()) for drawing in drawings for sheet in drawing.sheets]


def every(sheets, role):
    return [words for sheet in sheets for words in sheet.words(role)]


def assert_sound(line, up=UP, units="mm"):
    sheets, work = sheets_of(line, up, units), fabrication_of(line)
    assert [fault for sheet in sheets + sheets_of(line, up, units, True) for fault in sheet.overlaps()] == []
    lengths = [millimetres(own, units) for own in every(sheets, "dimension")]
    assert sum(lengths) == pytest.approx(Route(line.runs).length, abs=len(lengths) * (0.8 if units == "in" else 0.5))
    assert set(every(sheets, "weld")) == {own.mark for own in work.welds}
    assert {own.split()[0] for own in every(sheets, "piece") if own[0] == "#"} == {
        f"#{own.number}" for own in work.pieces
    }
    assert sorted(own for own in every(sheets, "cut-list") if own[0] == "#") == sorted(
        f"#{own.number}" for own in work.pieces
    )
    assert set(every(sheets, "spool")) == {own.mark for own in work.spools}
    assert len(every(sheets, "support")) == len(every(sheets, "support-dimension")) == len(line.supports)
    assert {own.name for own in line.nozzles} <= set(every(sheets, "connection"))
    for sheet in sheets:
        numbers = [own for own in sheet.texts if own.role == "materials" and own.box[0] < sheet.size[0] - 125]
        assert set(sheet.words("item")) <= {own.words for own in numbers}
    return sheets


@pytest.mark.parametrize("rules", [{}, {"spec": "asme-150", "supports": True}])
@pytest.mark.slow
def test_every_line_of_plant_50(rules):
    job = case("plant-50")
    job["rules"].update(rules)
    for own in (own for line in job["pipelines"] for own in line["nozzles"] if rules):
        own["end"] = "flange"
    lines = shop_lines(job)
    assert len(lines) == 50
    for line in lines:
        assert_sound(line)


@pytest.mark.parametrize("seed", range(14))
@pytest.mark.slow
def test_random_jobs(seed):
    job = (random_spec_job, random_job, noisy_job)[seed % 3](seed)
    job["rules"].update({"spool_length": 3000} if seed % 2 else {})
    lines = shop_lines(job)
    assert [assert_sound(line, units=list(UNITS)[seed % 4]) for line in lines]


@pytest.mark.parametrize("job", [manifold(), sprinklers(6, 4)], ids=["manifold", "sprinklers"])
def test_a_long_line_goes_on_over_sheets_that_name_each_other(job):
    sheets = assert_sound(*shop_lines(job))
    onward = Counter()
    for number, sheet in enumerate(sheets, 1):
        assert f"{number} of {len(sheets)}" in sheet.words("title")
        words = sheet.words("connection")
        for index, found in ((n, re.fullmatch(r"SEE SHEET (\d+)", own)) for n, own in enumerate(words)):
            onward.update([(frozenset((number, int(found[1]))), *words[index + 1 : index + 4])] if found else ())
    assert len(sheets) > 1 and list(onward.values()) == [2] * (len(sheets) - 1)


def test_a_straight_with_more_supports_than_a_sheet_holds():
    job = line_job(nozzle("A", (0, 0, 0), EAST), nozzle("B", (30000, 0, 0), WEST), supports=True, span=500)
    (line,) = shop_lines({**job, "space": {"min": [-100, -500, -500], "max": [30100, 500, 500]}})
    assert len(line.supports) > 50 and len(assert_sound(line)) > 2


def test_what_a_fitter_reads():
    job = spec_job(end("Pump", (0, 0, 0), EAST), end("Tank", (2000, 0, 1500), DOWN), line=with_valve(at=[900, 0, 0]))
    job["pipelines"][0]["nozzles"][0]["bolt_direction"] = [0, math.cos(math.radians(55)), math.sin(math.radians(55))]
    (line,) = shop_lines(job)
    (sheet,) = assert_sound(line)
    # The valve is 177.8 mm long, and each gasket 3.2.
    assert sorted(map(int, sheet.words("dimension"))) == [3, 3, 184, 805, 1008, 1497]
    assert sheet.words("connection") == ["Pump", "E 0", "N 0", "EL 0", "Tank", "E 2000", "N 0", "EL 1500"]
    # The pipe's flange faces the pump. Seen from there, north is on the left.
    assert sheet.words("note") == ["HOLES 10° CW", "STEM UP"]
    cut = [row for row in rows_of([line]) if row.list == "Cut list"]
    assert {f"{row.length:.0f}" for row in cut} <= set(sheet.words("cut-list"))
    first, second = sheets_of(line, by_spool=True)
    assert first.words("connection")[4:6] == ["GATE VALVE", "TO SP2"] and "Line-SP2" in second.words("title")


@pytest.mark.parametrize("turns", range(4))
def test_no_view_is_a_mirror_image(turns):
    right, down = np.array([View(turns).flat(axis) for axis in (EAST, NORTH, UP)]).T
    towards_the_viewer = np.cross(right, -down)
    assert towards_the_viewer[2] > 0 and View(turns).nearness(tuple(towards_the_viewer)) > 0


def test_the_pipe_is_drawn_the_way_it_goes():
    nozzles = nozzle("A", (0, 0, 0), EAST), nozzle("B", (2000, 1500, 1000), DOWN)
    job = line_job(*nozzles)
    job["pipelines"][0].update(
        locked=True, runs=[{"od": 60.3, "points": [[0, 0, 0], [2000, 0, 0], [2000, 1500, 0], [2000, 1500, 1000]]}]
    )
    (sheet,) = sheets_of(*shop_lines(job))
    ways = [b - a for a, b in sheet.lines["pipe"] if math.dist(a, b) > 20]
    tip, foot = sheet.lines["symbol"][-1][::-1]
    assert [round(math.degrees(math.atan2(-y, x))) for x, y in [*ways, tip - foot]] == [-30, 30, 90, 30]


def test_offsets_and_falls_are_given():
    job = line_job(nozzle("A", (0, 0, 0), EAST), nozzle("B", (3000, 150, 0), WEST), bend_angles=[45])
    (sheet,) = assert_sound(*shop_lines(job))
    assert sheet.words("offset") == ["OFFSET", "E 150", "N 150"] and sheet.words("note") == ["45°"] * 2
    job = open_job(line_job(nozzle("A", (0, 0, 2000), DOWN), nozzle("B", (9000, 0, 0), UP), slope=0.01))
    (sheet,) = assert_sound(*shop_lines(job))
    assert sheet.words("offset") == ["FALL 1:100 (90)"]


def test_a_turned_plant_is_drawn_in_its_own_axes():
    job, _ = turned(open_job(spec_job(end("A", (0, 0, 0), EAST), end("B", (3000, 2000, 0), WEST))), 30)
    (sheet,) = assert_sound(*lines_of(job, pr.route_job(job)))
    assert sheet.words("offset") == [] and "N' is 30.0° west of north" in " ".join(sheet.words("legend"))


def test_elevations_are_along_the_jobs_up():
    (line,) = shop_lines({**long_job(to=(2000, 700, 3000)), "up": [0, 1, 0]})
    (sheet,) = assert_sound(line, NORTH)
    assert sheet.words("connection")[4:] == ["B", "E 2000", "N -3000", "EL 700"]


@pytest.mark.parametrize(
    ("length", "words"), [(0, '0"'), (3.2, '1/8"'), (304.8, "1'-0\""), (-1025.5, "-3'-4 3/8\""), (304.7, "1'-0\"")]
)
def test_feet_and_inches(length, words):
    assert UNITS["in"].drawn(length) == words


@pytest.mark.parametrize(
    "name", ['<script>alert("x")</script> & ]]>', "Топливо 燃料管 \x00\x1b\ud800", "W" * 900, "../../x", "a\nb"]
)
def test_names_stay_text(name, tmp_path):
    (line,) = shop_lines(long_straight())
    line = replace(line, name=name, nozzles=[replace(own, name=name) for own in line.nozzles])
    (path,) = write_isometrics(Plant(name, [line], UP), tmp_path / "iso")
    sheet = Read(path.read_bytes())
    assert path.parent == tmp_path / "iso" and list(sheet.overlaps()) == []
    assert sheet.tags == {"svg", "title", "rect", "g", "polyline", "circle", "text"}
    assert sheet.words("title")[0].startswith(" ".join(name.split())[:8])


def test_sheets_that_are_no_more_are_removed_and_no_other_file(tmp_path):
    (long,), (short,) = shop_lines(long_straight(length=30000)), shop_lines(long_straight())
    write_isometrics(Plant("", [long, replace(long, name="Other")], UP), tmp_path, by_spool=True)
    (tmp_path / "Line-SP9.svg").write_text("the user's own")
    write_isometrics(Plant("", [short], UP, [Missing("Other", "No way.")]), tmp_path, by_spool=True)
    others = {f"Other-SP{number}.svg" for number in (1, 2, 3)}
    assert {own.name for own in tmp_path.iterdir()} == {"Line-SP1.svg", "Line-SP9.svg", "not-included.txt", *others}
    assert "Other-SP2.svg is from an earlier export" in (tmp_path / "not-included.txt").read_text()


@pytest.mark.parametrize("reason", ["No way.", Term.ABOUT(subject="Other", text="No way.")])
def test_a_line_without_a_route_is_named_once(reason, tmp_path):
    write_isometrics(Plant("", shop_lines(long_straight()), UP, [Missing("Other", reason)]), tmp_path)
    assert (tmp_path / "not-included.txt").read_text().splitlines()[1:] == ["Other: No way."]


def test_lines_whose_names_are_alike_get_files_of_their_own(tmp_path):
    (line,) = shop_lines(long_straight())
    paths = write_isometrics(Plant("", [replace(line, name=name) for name in ("a/b", "A:B", "a_b-2")], UP), tmp_path)
    assert len({own.name.casefold() for own in paths}) == 3 == len(list(tmp_path.iterdir()))
