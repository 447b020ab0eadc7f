"""Lines on lines, rings, the usual cells, and the valve list."""

import random
import re

import pytest

from PipeRouteWorkbench.exchange.line_file import read_lists
from PipeRouteWorkbench.exchange.listed import Known, Line, LineEnd
from PipeRouteWorkbench.exchange.valve_kinds import kind_named
from PipeRouteWorkbench.exchange.workbook_writer import write_workbook
from PipeRouteWorkbench.model.components.kinds import IN_LINE_KINDS
from PipeRouteWorkbench.model.errors import InputError

DN50 = (60.3, 3.91)
KNOWN = Known(["Pump.out", "Tank", "Pot", "A", "B", "C"], lines={"Old": Line("Old", {"X": DN50, "Y": DN50})})
LINES = (
    "Line;From;To;Size\nL1;Pump.out;Tank;DN100\nL1;L1;Pot;DN25\nL2;L1 before FV-1;L1 after FV-1;DN50\nL3;A;L1;DN50\n"
)
VALVES = "Tag;Kind;Line;Order\nFV-1;Control valve;L1;2\nV-1;Gate valve;L1;1\n"


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "lists.csv").write_text(text, encoding="utf-8")
        return read_lists(tmp_path / "lists.csv", KNOWN)

    return read


def tags(lists):
    return {name: [item.tag for item in items] for name, items in lists.items.items()}


@pytest.mark.parametrize(
    "cells, ends",
    [
        ("l1;C;;", [LineEnd("L1"), "C"]),
        ("C;Old;;", ["C", LineEnd("Old")]),
        ("C;line L1;;", ["C", LineEnd("L1")]),
        ("L1 (upstream of V-1);C;;", [LineEnd("L1", "V-1"), "C"]),
        ("L1, after V 1 and before V 2;C;;", [LineEnd("L1", "V 2", "V 1"), "C"]),
        ("L1 - hinter V-1;C;;", [LineEnd("L1", "", "V-1"), "C"]),
        ("L1 near (1, 2.5, -3);C;;", [LineEnd("L1", near=(1, 2.5, -3)), "C"]),
        ("C;L1;V-2;V-1", ["C", LineEnd("L1", "V-2", "V-1")]),
        ("L1;L1;V-1;V-2", [LineEnd("L1", "V-1"), LineEnd("L1", "", "V-2")]),
        ("L1;L1;;", [LineEnd("L1"), LineEnd("L1", number=1)]),
        ("L1 after V-1;C;;\n;;;Pot;;", [LineEnd("L1", "", "V-1"), "C", "Pot"]),
        ("L2;C;;\nL2;DN50;Pot;L1;;", ["Pot", "C", LineEnd("L1")]),
    ],
)
def test_an_end_on_a_line_that_comes_later_or_is_only_in_the_document(read, cells, ends):
    assert read(f"Line;Size;From;To;Before;After\nL2;DN50;{cells}\nL1;DN80;A;B").lines[0].ends == ends


def test_a_nozzle_wins_over_a_line_of_its_name(read):
    assert read("Line;From;To;Size\nPot;A;B;DN80\nL2;Pot;C;DN50").lines[1].ends == ["Pot", "C"]


def test_a_line_may_stand_in_the_column_for_equipment(read):
    rows = "L1;Pump;out;Tank;;DN80\nL2;L1;;;C;DN50"
    lines = read(f"Line;From equipment;From nozzle;To equipment;To nozzle;Size\n{rows}").lines
    assert [line.ends for line in lines] == [["Pump.out", "Tank"], [LineEnd("L1"), "C"]]


@pytest.mark.parametrize("to, mark", [("R", "x"), ("", "Ja"), ("A", "oui"), ("-", "sí"), ("ring", "TRUE")])
def test_a_ring_with_one_nozzle_and_its_system(read, to, mark):
    ring, other = read(f"Line;From;To;Size;Ring;System\nR;A;{to};DN80;{mark};Fire\nL;R;B;DN50;;").lines
    assert (ring.ends, ring.ring, ring.system, other.ring, other.system) == (["A"], True, "Fire", False, "")


@pytest.mark.parametrize(
    "typed, section",
    [
        *((typed, (114.3, 6.02)) for typed in ("4” (DN 100)", 'DN100 / 4"', '4"/DN100', "100 (4″)", '4" (100 mm)')),
        *((typed, (114.3, 6.02)) for typed in ('4" NB', "NW 100", "DN 100 - NPS 4", "4’’ [114,3]")),
        ('1 1/2" / DN40', (48.3, 3.68)),
        ("DN40 (1-1/2)", (48.3, 3.68)),
        ("DN100 (114.3 x 3.6)", (114.3, 3.6)),
        ('4" (DN100) Sch 80', (114.3, 8.56)),
    ],
)
def test_a_size_that_is_written_in_two_ways(read, typed, section):
    assert read(f"Line;From;To;Size\nL1;A;B;{typed}").lines[0].sections["A"] == section


@pytest.mark.parametrize(
    "typed, thickness, code",
    [("H", None, "H"), ("N", None, "N"), ("H2", None, "H2"), ("H40", 40, "H"), ("PP - 25 mm", 25, "PP"), ("40", 40, "")]
    + [("30 HC", 30, "HC"), ("Mineral wool (50mm)", 50, "Mineral wool"), ('C 1"', 25.4, "C"), ("-", None, "")],
)
def test_insulation_codes(read, typed, thickness, code):
    (line, _), _, notes = read(f"Line;From;To;Size;Insulation\nL1;A;B;DN50;{typed}\nL2;C;Pot;DN50;{typed}")
    assert (line.insulation, line.data["Insulation code"]) == (thickness, code)
    assert len(notes) == (bool(code) and thickness is None)


@pytest.mark.parametrize("heading", ["Insulation thk", "Insulation (mm)", "Dämmstärke"])
def test_a_column_for_the_code_beside_a_column_for_the_thickness(read, heading):
    (line,), _, notes = read(f"Line;From;To;Size;Insulation;{heading}\nL1;A;B;DN50;H;40")
    assert (line.insulation, line.data["Insulation"], notes) == (40, "H", [])


def test_unknown_columns_are_the_data_of_a_line(read):
    rows = "L1;A;B;DN50;Oil;'=1+1;#N/A\n;;C;;Oil;b;\n"
    (line,) = read(f"Line;From;To;Size;Fluid;Remark;Design  pressure\n{rows}").lines
    assert line.data == {"Fluid": "Oil", "Remark": "=1+1; b", "Design pressure": "#N/A"}


@pytest.mark.parametrize(
    "row, message",
    [
        ("L2;L11 before V;C;DN50", 'there is no nozzle "L11", and no line of that name; did you mean "L1"?'),
        ('L2;L1;C;3" (DN100)', "names two different sizes"),
        ("L2;L2;C;DN50", "line L2 has only one end"),
        ("L2;C;;DN50", '"to" is empty'),
        ("L1;L1 before V;C;DN50", "line L1 cannot end on itself"),
        ("L2;L1;C;DN50;perhaps", 'ring "perhaps" is neither yes nor no'),
        ("L2;Pot;C;DN50;;V-1", '"before V-1" is for an end on another line'),
        ("L2;L1;Old;DN50;;V-1", "both ends are on lines"),
    ],
)
def test_a_faulty_line_is_named_by_its_row(read, row, message):
    with pytest.raises(InputError, match=f"lists.csv: row 3: .*{re.escape(message)}"):
        read(f"Line;From;To;Size;Ring;Before\nL1;A;B;DN80\n{row}")


@pytest.mark.parametrize(
    "text",
    [
        f"{LINES}\nValve list\n{VALVES}",
        f"Valves, rev. B\n{VALVES}\nLines\n{LINES}",
        "\n".join(map(";;".join, zip(LINES.splitlines(), [*VALVES.splitlines(), "", ""]))),
        LINES + VALVES.replace("L1;1", "ditto;1"),
        LINES + "Tag;Kind;Line\nV-1;gate;L1\nFV-1;FCV;l1",
        LINES + "Tag;Type;Line;Position;Description;Level\nFV-1;X7;L1;20;Control valve;Deck 2\nV-1;gate;L1;10;;",
        *(
            LINES + VALVES.replace("Tag;Kind;Line;Order", headings)
            for headings in (
                "Valve No.;Valve type;Line number;Seq.",
                "Kennzeichen;Armaturenart;Leitung;Reihenfolge",
                "Repère;Type de vanne;N° de ligne;Ordre",
                "Etiqueta;Tipo;Línea;Orden",
            )
        ),
    ],
)
def test_both_lists_in_one_file(read, text):
    lists = read(text)
    assert [line.name for line in lists.lines] == ["L1", "L2", "L3"] and tags(lists) == {"L1": ["V-1", "FV-1"]}


@pytest.mark.parametrize(
    "text",
    [
        f"Description;Filter skid;Line;all\n{LINES}Rev;Description;Name\n",
        LINES.replace("Size", "Size;Type;Tag;Order"),
        LINES.replace("Line;From;To;Size", "Line;Connection;;Size;Description\n;From;To").replace("100", "100;Filter"),
    ],
)
def test_a_line_list_that_has_headings_of_a_valve_list(read, text):
    lists = read(text.replace("Rev;Description;Name", "Rev;;;;Description;Name"))
    assert len(lists.lines) == 3 and lists.items is None


def test_a_total_and_a_spare_are_left_out_with_a_note(read):
    lists = read(f"{LINES}{VALVES}V-9;gate;-\nTotal;;;3")
    assert tags(lists) == {"L1": ["V-1", "FV-1"]} and lists.notes[0].endswith("in no line, and were left out: 9, 10.")


def test_a_valve_list_without_kinds_is_refused(read):
    with pytest.raises(InputError, match="row 6: the headings lack kind"):
        read(f"{LINES}Tag;Line;Order\nV-1;L1;1")


def test_a_valve_list_alone(read):
    lists = read(VALVES.replace("L1", "Old"))
    assert (lists.lines, tags(lists)) == ([], {"Old": ["V-1", "FV-1"]})


def test_a_workbook_with_a_list_of_equipment_and_an_old_revision(tmp_path):
    texts = {"Equipment": "Tag;Type;Line\nP-1;Pump;L1", "Valves": VALVES, "Lines": LINES, "Valves A": VALVES[:-20]}
    write_workbook(tmp_path / "l.xlsx", {name: [row.split(";") for row in texts[name].splitlines()] for name in texts})
    lists = read_lists(tmp_path / "l.xlsx", KNOWN)
    assert len(lists.lines) == 3 and tags(lists) == {"L1": ["V-1", "FV-1"]}
    assert lists.notes[0].endswith('The sheet "Valves" was read, and not "Valves A".') and len(lists.notes) == 1


NAMES = {
    "check": "NRV, Non-return, Ball check valve, Rückschlagklappe, Clapet anti-retour, Válvula de retención",
    "strainer": "Y-strainer, Filter, Duplex filter, Schmutzfänger, Filtre à tamis",
    "ball": "Kugelhahn, Robinet à boisseau sphérique, Válvula de bola, BALL VALVE 3-PIECE",
    "gate": "Gate valve (flanged), Absperrschieber, Válvula de compuerta, Filter isolation valve",
    "globe": "Absperrventil, Robinet à soupape, Needle valve",
    "butterfly": "Absperrklappe, Vanne papillon",
    "control-valve": "Regelventil, Globe control valve, TCV, Vanne de régulation",
    "stop-check": "SDNR, Stop check valve",
    "relief": "PSV, Sicherheitsventil, Soupape de sûreté",
    "meter": "Flowmeter, Débitmètre",
    "gauge": "Manometer",
    None: "Pump, Thermometer, CV, BV",
}


def test_the_usual_names_of_kinds():
    wanted = {name: kind for kind, names in NAMES.items() for name in names.split(", ")}
    wanted.update({name: kind.name for kind in IN_LINE_KINDS.values() for name in (kind.name, kind.label)})
    assert {name: getattr(kind_named(name), "kind", None) for name in wanted} == wanted


@pytest.mark.parametrize(
    "cells, wanted",
    [
        ("gate;L1;pump", {"near": "Pump.out"}),
        ("gate;L1;To", {"near": "Tank"}),
        ("gate;L3;L1", {"near": LineEnd("L1")}),
        ("gate;L2;L1 after fv-1", {"near": LineEnd("L1", "", "FV-1")}),
        ("gate;L1;(1, 2, 3)", {"at": (1, 2, 3)}),
        ("gate;L1;;Pump.out and Pot", {"between": ("Pump.out", "Pot")}),
        ("gate;L1;;;DN25", {"near": "Pot", "size": 33.4}),
        ("drain;L1;;;DN25", {"near": None, "size": 33.4}),
        ("reducer;L1;;;DN100x80", {"size": 88.9}),
        ("meter;L1;Tank;;;x;8;12,5 kg", {"keys": {"bolted": True, "length": pytest.approx(203.2), "mass": 12.5}}),
        ("gate;L1;;;;;1 200 mm", {"keys": {"length": 1200}}),
        ("gate;L1;;;;;0;-", {"keys": {}}),
    ],
)
def test_the_place_and_the_figures_of_an_item(read, cells, wanted):
    ((item,),) = read(f"{LINES}Tag;Kind;Line;Near;Between;Size;Bolted;Length (in);Weight\nV;{cells}").items.values()
    assert {name: getattr(item, name) for name in wanted} == wanted


def test_an_item_keeps_its_order_beside_an_item_near_an_end(read):
    rows = "".join(f"V{number};gate;L1;{near}\n" for number, near in enumerate(["", "Pump", "", "Tank", ""]))
    items = read(f"{LINES}Tag;Kind;Line;Near\n{rows}").items["L1"]
    assert [item.near for item in items] == ["Pump.out", "Pump.out", None, "Tank", "Tank"]


@pytest.mark.parametrize(
    "row, message",
    [
        ("V-2;Gaet valve;L1", 'the kind "Gaet valve" is not known; did you mean "Gate valve"?'),
        ("V-2;;L1", '"kind" is empty'),
        ("V-2;gate;L11", 'there is no line "L11"; did you mean "L1"?'),
        ("V-1;gate;L3", 'row 7 has the tag "V-1" too'),
        ("V-2;gate;L1;first", 'order "first" is not a number'),
        ("V-2;gate;L1;2;B", 'line L1 has no end "B"; it has Pump.out, Tank, Pot'),
        ("V-2;gate;L2;2;L1", 'line L2 has 2 ends at "L1"'),
        ("V-2;gate;L1;2;;Tank", 'between "Tank" must name two ends of line L1'),
        ("V-2;gate;L1;2;;;1.250", 'length "1.250" is ambiguous'),
        ("V-2;gate;L1;2;;;-5", "length must be"),
    ],
)
def test_a_faulty_item_is_named_by_its_row(read, row, message):
    with pytest.raises(InputError, match=f"lists.csv: row 8: {re.escape(message)}"):
        read(f"{LINES}Tag;Kind;Line;Order;Near;Between;Length\nV-1;gate;L1\n{row}")


@pytest.mark.slow
def test_shuffled_cells_are_read_or_refused(read):
    text = f"{LINES}Tag;Kind;Line;Order;Near;Between;Size;Bolted;Length\nV;reducer;L1;1;Tank;;DN80;x;\nW;gate;L2;;;;;;9"
    dice, accepted, cells = random.Random(1), 0, re.split("([;\n])", text)
    for _ in range(1000):
        changed = list(cells)
        for index in dice.sample(range(0, len(cells), 2), 2):
            changed[index] = dice.choice([*cells, "-", "Ring", "9" * 400, "(1,2,3)", "L1 near x", "1e99"])
        try:
            accepted += bool(read("".join(changed)).lines)
        except InputError as error:
            assert "lists.csv: " in str(error)
    assert accepted > 30
