import io
import random
import re
import zipfile

import pytest
from support.jobs import CASES

from PipeRouteWorkbench.exchange.line_file import read_line_list
from PipeRouteWorkbench.exchange.listed import Line
from PipeRouteWorkbench.model.errors import InputError

LABELS = ["P-1", "Kühler", "T-1", "T-2", "G-1", "Насос", "泵"]
PLAIN = 'Line,From,To,Size,Schedule,Insulation\nL1,P-1,Kühler,2½,80,12.5\nL1,P-1,G-1,DN25,,\nL2,T-1,T-2,"1-1/2""",,\n'
LINES = [
    Line("L1", {"P-1": (73, 7.01), "Kühler": (73, 7.01), "G-1": (33.4, 3.38)}, 12.5),
    Line("L2", {"T-1": (48.3, 3.68), "T-2": (48.3, 3.68)}),
]


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "lines.csv").write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return read_line_list(tmp_path / "lines.csv", LABELS)[0]

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850"])
def test_encodings(read, encoding):
    assert read(PLAIN, encoding) == LINES


@pytest.mark.parametrize("label, size, encoding", [("Насос", "ф48х4", "cp1251"), ("泵", "φ48×4", "gbk")])
def test_a_code_page_is_told_by_the_labels(read, label, size, encoding):
    assert read(f"Line;From;To;Size\nL1;{label};T-1;{size}", encoding) == [Line("L1", {label: (48, 4), "T-1": (48, 4)})]


def test_a_code_page_that_cannot_be_told_is_noted(tmp_path):
    (tmp_path / "lines.csv").write_text("Line;From;To;Size\nЛ1;P-1;T-1;DN50", encoding="cp1251")
    assert "was read as cp1252" in read_line_list(tmp_path / "lines.csv", LABELS)[1][0]
    assert read_line_list(tmp_path / "lines.csv", LABELS, "cp1251")[0][0].name == "Л1"


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace(",", ";").replace("12.5", "12,5"),
        PLAIN.replace(",", "\t").replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Line list, rev. B\n,,,\n\n" + PLAIN.replace("\nL2", "\n,,,,,\n\nL2") + "Checked,,,,,\n",
        PLAIN.upper(),
        PLAIN.replace("12.5", "1.25E+01"),
        PLAIN.replace("P-1", " p-1 ")
        .replace("Line,From", "Line No.,From nozzle")
        .replace("Insulation", "Insulation (mm)"),
        PLAIN.replace('"1-1/2"""', '1-1/2"'),
        PLAIN.partition("\n")[2],
        PLAIN.replace("\nL1,P-1,G", "\n,P-1,G"),
        PLAIN.replace("\nL1,P-1,G", "\n,,G"),
        PLAIN.replace("\nL1,P-1,G", "\nL1,L1,G"),
        PLAIN.replace("DN25,,", "DN25,4.0E+01,0E+00"),
        *(
            PLAIN.replace(PLAIN.partition("\n")[0], headings)
            for headings in (
                "Leitungs-Nr.,Von,Nach,Größe,Schedule,Dämmstärke [mm]",
                "Rohrleitung,Von Stutzen,Nach Stutzen,Nennweite,Sch.,Isolierung in mm",
                "N° de ligne,De,À,Diamètre,Schedule,Épaisseur de calorifuge",
                "Nº de línea,Desde,Hasta,Diámetro nominal,Cédula,Aislamiento (mm)",
                "Line,Connection,,Nominal,Pipe,Insulation\nnumber,From,To,size,schedule,thickness",
                "Line list\nLine,From,To,Size,Schedule,Insulation\nNo.,nozzle,nozzle,,,[mm]",
                '"Line\nnumber",From,To,Size,Schedule,Insulation',
            )
        ),
    ],
)
def test_files_as_people_save_them(read, text):
    assert read(text) == LINES


def test_columns_in_any_order_and_a_unit_in_the_heading(read):
    assert read("Fluid;DN;To;From;Line\nOil;40;T-2;T-1;L2") == LINES[1:]
    assert read("A;Dimension;DN;To;From;Line\nx;3 m;40;T-2;T-1;L2") == LINES[1:]


def test_equipment_and_nozzle_under_one_heading_and_a_unit_in_the_second_row(read):
    headings = "Line;From;;To;;Size;Insulation;\n;Equipment;Nozzle;Equipment;Nozzle;DN;Type;Thickness (in)\n"
    assert read(f"{headings}L2;T;1;Tank;T-2;4E+01;wool;1") == [Line("L2", LINES[1].sections, 25.4)]


@pytest.mark.parametrize("typed", ["en-pn16", "EN PN16", "PN 16"])
def test_a_spec_in_any_row_of_a_line_decides_its_sizes(read, typed):
    (line,) = read(f"Line;From;To;DN;Rohrklasse\nL1;P-1;T-1;25;\n;;G-1;65;{typed}")
    assert (line.spec.name, line.sections["T-1"], line.sections["G-1"][0]) == ("en-pn16", (33.7, 2.6), 76.1)


def test_a_spec_that_is_not_known_is_noted_and_two_in_one_line_are_refused(read):
    (line,) = read("Line;From;To;DN;Spec\nL1;P-1;T-1;25;A1B")
    assert line.spec is None and 'did not get the spec "A1B"' in line.note
    with pytest.raises(InputError, match='row 3: line L1 has the spec "150#" already'):
        read("Line;From;To;DN;Spec\nL1;P-1;T-1;25;150#\nL1;P-1;G-1;25;Class 300")


@pytest.mark.parametrize("name", ["lines-calc.xlsx", "lines-openpyxl.xlsx"])
def test_a_workbook_with_a_cover_sheet_and_merged_cells(name):
    """One workbook, as LibreOffice Calc and as openpyxl save it."""
    lines, notes = read_line_list(CASES / name, LABELS)
    assert lines == LINES and 'The sheet "Lines" was read, and not "Rev A"' in notes[0]


def repacked(change):
    packed = io.BytesIO()
    with zipfile.ZipFile(CASES / "lines-calc.xlsx") as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return packed.getvalue()


@pytest.mark.parametrize(
    "old, new, message",
    [
        (b">T-2<", b">T-22<", 'sheet "Lines": row 6: there is no nozzle "T-22"'),
        (b"<sst ", b'<!DOCTYPE sst [<!ENTITY a "b">]><sst ', "is a damaged workbook"),
        (b'<row r="6"', b'<row r="1000000"', "has cells beyond row"),
        (b"</sheetData>", b"", "is a damaged workbook"),
    ],
)
def test_a_faulty_workbook_is_refused_with_the_cause(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(repacked(lambda _name, data: data.replace(old, new)))


def test_fuzzed_workbooks_are_read_or_refused(read):
    dice, accepted = random.Random(1), 0

    def damaged(_name, data):
        quotes = [found.end() for found in re.finditer(b'="|<v>', data)]
        at = dice.choice(quotes)
        return data[:at] + dice.choice([b"-", b"9999", b"x", b"A"]) + data[at:] if dice.random() < 0.2 else data

    for turn in range(400):
        data = repacked(damaged)
        at = dice.randrange(4, len(data)) if turn % 2 else len(data)
        try:
            accepted += bool(read(data[:at] + dice.randbytes(2) + data[at + 2 :]))
        except InputError as error:
            assert "lines.csv: " in str(error)
    assert 30 < accepted < 390


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("DN25", "25", 'row 3: size "25" is ambiguous'),
        ("T-2", "T-22", 'row 4: there is no nozzle "T-22", and no line of that name; did you mean "T-2"?'),
        ("T-2", "G-1", 'row 4: nozzle "G-1" is on line L1 already'),
        ("L2", "", 'row 4: "line" is empty, and neither nozzle is on line L1'),
        ("L1,P-1,K", ",P-1,K", 'row 2: "line" is empty'),
        ("12.5", "1.250", "row 2: insulation"),
        ("Size", "Colour", "row 1: the headings lack size"),
    ],
)
def test_errors_give_the_row(read, old, new, message):
    with pytest.raises(InputError) as raised:
        read(PLAIN.replace(old, new))
    assert f"lines.csv: {message}" in str(raised.value)


@pytest.mark.slow
def test_fuzzed_lists_are_read_or_refused(read):
    dice, accepted = random.Random(1), 0
    for _ in range(1500):
        data = bytearray(PLAIN.encode(dice.choice(["utf-8", "utf-16", "cp1252"])))
        for _ in range(dice.randint(1, 3)):
            at = dice.randrange(len(data))
            data[at : at + dice.randrange(3)] = dice.choice([dice.randbytes(1), b'"', b"\n", b",", b"/0", b"9" * 5000])
        try:
            accepted += all(len(line.sections) >= 2 for line in read(bytes(data)))
        except InputError as error:
            assert "lines.csv: " in str(error)
    assert accepted > 30
