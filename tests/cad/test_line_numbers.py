import colorsys

import pytest
from support.freecad import App

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.storage.looks import PALETTE, colours_of
from PipeRouteWorkbench.model.line_numbers import LinePattern

FACTS = {"system": "CW", "size": "DN50", "spec": "asme-150"}


def new_line(size="DN50", **given):
    y = 200 * len(App.ActiveDocument.Objects)
    ends = [pr.make_nozzle(at=(x, y, 0), direction=(way, 0, 0), size=size) for x, way in ((0, 1), (900, -1))]
    return pr.make_pipeline(ends, **given)


@pytest.mark.parametrize(
    "pattern, lacking, label",
    [
        ("L-###", "", "L-007"),
        ("{size}-{system}-####-{spec}", "", "DN50-CW-0007-asme-150"),
        ("{size}-{system}-####-{spec}", "system", "DN50-0007-asme-150"),
        ("{size}-{system}-####-{spec}", "spec", "DN50-CW-0007"),
        ("{spec}-#-{system}", "", "asme-150-7-CW"),
        ("(A+) {system}/##.x", "system", "(A+) 07.x"),
    ],
)
def test_a_label_is_made_and_read_again(pattern, lacking, label):
    facts = {**FACTS, lacking: ""}
    assert LinePattern(pattern).label(7, facts) == label and LinePattern(pattern).number_in(label, facts) == 7
    assert LinePattern(pattern).number_in("Suction", facts) is None


@pytest.mark.parametrize(
    "pattern, said",
    [
        ("", "one counter"),
        ("#-#", "one counter"),
        ("{size}{size}#", "no field twice"),
        ("{fluid}-#", "has {fluid}. Its fields can be {system}"),
        ("{size-#", "has {"),
        ("L\n#", "one line"),
        (7, "one line"),
    ],
)
def test_a_bad_pattern_is_refused_and_changes_nothing(doc, pattern, said):
    line = new_line()
    with pytest.raises(pr.InputError, match=said):
        pr.number_lines(doc, pattern=pattern)
    assert line.Label == "Pipeline" and not hasattr(doc, "Space")


def test_lines_keep_their_counters_under_a_new_pattern_and_named_lines_keep_their_names(doc):
    lines = [new_line(), new_line(label="Suction"), new_line("DN80", system="CW", spec="asme-150")]
    assert pr.route(doc).complete
    assert list(pr.number_lines(doc).values()) == ["L-001", "L-002"] and new_line().Label.startswith("Pipeline")
    steps = doc.UndoCount
    pr.number_lines(doc, pattern="{size}-{system}-##")
    assert [line.Label for line in lines] == ["DN50-01", "Suction", "DN80-CW-02"] and doc.UndoCount == steps + 1
    assert doc.Pipeline003.Label == "DN50-03" and new_line(system="FW").Label == "DN50-FW-04"
    assert pr.out_of_date(doc) == [] and pr.number_lines(doc) == {}
    pr.set_line(lines[0], "DN25")
    assert pr.number_lines(doc, lines[:2]) == {lines[0]: "DN25-01", lines[1]: "DN50-05"}


def test_two_lines_never_get_one_number(doc):
    lines = [new_line(label=f"{system}-001", system=system) for system in ("CW", "FW")]
    pr.number_lines(doc, pattern="{system}-###")
    pr.number_lines(doc, pattern="L-###")
    assert [line.Label for line in lines] == ["L-001", "L-002"]


def test_an_issued_number_stays_and_is_not_used_again(doc):
    pr.number_lines(doc, pattern="L-###")
    first, second = new_line(), new_line()
    pr.route(doc)
    pr.issue(doc)
    doc.removeObject(second.Name)
    third = new_line()
    assert third.Label == "L-003" and pr.number_lines(doc, pattern="P#") == {third: "P3"} and first.Label == "L-001"


def test_a_system_has_one_colour_and_no_line_is_red(doc):
    lines = [new_line(system=system) for system in ("A", "B", "A", *[""] * len(PALETTE))]
    colours = list(colours_of(lines).values())
    assert colours[0] == colours[2] and len(set(colours)) == len(lines) - 1
    assert all(0.1 < colorsys.rgb_to_hsv(*colour)[0] < 0.85 for colour in (*colours, *PALETTE))
