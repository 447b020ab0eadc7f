"""A workbook is read as its user sees it, or refused."""

import re
import tracemalloc
import zipfile

import pytest

from PipeRouteWorkbench.exchange.line_file import read_line_list
from PipeRouteWorkbench.exchange.number_formats import shown_number, shown_text
from PipeRouteWorkbench.model.errors import InputError

KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
STYLES = """<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0\\&quot;"/>
<numFmt numFmtId="165" formatCode="0.000"/></numFmts>
<fonts><font><strike val="0"/></font><font><strike/></font></fonts><cellXfs><xf/><xf numFmtId="14"/>
<xf numFmtId="2"/><xf numFmtId="164"/><xf fontId="1"/><xf numFmtId="12"/><xf numFmtId="165"/></cellXfs></styleSheet>"""
DATE, TWO_PLACES, INCHES, STRUCK, FRACTION, THREE_PLACES = range(1, 7)
HEADINGS = ("Line", "From", "To", "Size", "Insulation", "Revised")
FIRST, SECOND = ("L1", "A", "B", "DN50"), ("L2", "C", "D", "DN50")


def number(value, style=0):
    return f'<c s="{style}"><v>{value}</v></c>'


def text(value, style=0):
    return f'<c s="{style}" t="inlineStr"><is><t>{value}</t></is></c>'


def row(*cells, more="", style=0):
    return f"<row {more}>{''.join(own if own.startswith('<') else text(own, style) for own in cells)}</row>"


def links(**targets):
    each = (f'<Relationship Id="{kind}" Type="{KINDS}/{kind}" Target="{to}"/>' for kind, to in targets.items())
    return f"<Relationships>{''.join(each)}</Relationships>"


@pytest.fixture
def read(tmp_path):
    def read(*rows, headings=HEADINGS, before="", after="", book="", sheets=1, strings=""):
        names = "".join(f'<sheet name="S{own}" r:id="worksheet"/>' for own in range(sheets))
        parts = {
            "_rels/.rels": links(officeDocument="xl/workbook.xml"),
            "xl/_rels/workbook.xml.rels": links(worksheet="s.xml", styles="styles.xml", sharedStrings="strings.xml"),
            "xl/workbook.xml": f'<workbook xmlns:r="{KINDS}"><sheets>{names}</sheets>{book}</workbook>',
            "xl/styles.xml": STYLES,
            "xl/strings.xml": f"<sst>{strings}</sst>",
            "xl/s.xml": f"<worksheet>{before}<sheetData>{row(*headings)}{''.join(rows)}</sheetData>{after}</worksheet>",
        }
        with zipfile.ZipFile(tmp_path / "l.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in parts.items():
                archive.writestr(name, content)
        lines, notes = read_line_list(tmp_path / "l.xlsx", list("ABCD"))
        return {own.name: own for own in lines}, " ".join(notes)

    return read


@pytest.mark.parametrize(
    "value, code, shown",
    [
        (1.1, "", "1.1"),
        (1.1, "0.00", "1.10"),
        (7, "000", "007"),
        (1207, '"L-"00\\-000', "L-01-207"),
        (1207, "#,##0", "1207"),
        (50, '"DN"General', "DN50"),
        (12.5, '0.0# "mm";[Red]-0.0', "12.5 mm"),
        (0.5, ".00", "0.50"),
        (1.5, '# ?/?\\"', '1 1/2"'),
        (0.75, "# ?/4", "3/4"),
        (0.25, "0%", "25%"),
        (40, "0.00E+00", "40"),
        (0, '0;-0;"-"', "-"),
        (48.26, "0.0_)", "48.3"),
    ],
)
def test_number_formats(value, code, shown):
    assert shown_number(value, code) == shown


def test_a_text_format():
    assert (shown_text("50", '0;0;0;"DN"@'), shown_text("50", "0.00")) == ("DN50", "50")


def test_numbers_are_read_as_they_are_shown(read):
    first = row(number(1.1), "A", "B", number(1.5, FRACTION), number(2, INCHES), number(45000, DATE))
    lines, notes = read(first, row(number(1.1, TWO_PLACES), "C", "D", number(2, INCHES), number(25, THREE_PLACES)))
    found = {name: (max(own.sections.values())[0], own.insulation) for name, own in lines.items()}
    assert (found, notes) == ({"1.1": (48.3, 50.8), "1.10": (60.3, 25)}, "")


@pytest.mark.parametrize(
    "cells, book, message",
    [
        (('<c t="e"><v>#REF!</v></c>', *FIRST[1:]), "", '"line" shows the error #REF!'),
        ((*FIRST, "#N/A"), "", '"insulation" shows the error #N/A'),
        ((*FIRST[:3], number(37257, DATE)), "", '"size" holds a date'),
        ((*FIRST[:3], number(1.5, INCHES)), "", '"size" shows 2" but holds 1.5'),
        (["<c><f>Other!A1</f><v/></c>"] * 4, "", "is a formula that was never calculated"),
        ((*FIRST, "<c><f>A1</f><v>0</v></c>"), '<calcPr fullCalcOnLoad="1"/>', '"insulation" is a formula that was'),
        ((*FIRST, text("30", STRUCK)), "", '"insulation" is struck out'),
    ],
)
def test_a_cell_that_cannot_be_read_is_named(read, cells, book, message):
    with pytest.raises(InputError, match=f"row 3: .*{re.escape(message)}"):
        read(row(*SECOND), row(*cells), book=book)


def test_an_error_in_a_csv_file_is_no_line_number(tmp_path):
    (tmp_path / "l.csv").write_text("Line;From;To;Size\n#BEZUG!;A;B;DN50\n")
    with pytest.raises(InputError, match="shows the error #BEZUG!"):
        read_line_list(tmp_path / "l.csv", list("AB"))


def test_a_calculated_formula_is_read(read):
    formulas = '<c t="str"><f>X1</f><v>DN50</v></c>', '<c t="str"><f>X2</f><v/></c>', '<c t="e"><v>#N/A</v></c>'
    assert list(read(row(*FIRST[:3], *formulas))[0]) == ["L1"]


@pytest.mark.parametrize(
    "rows, note",
    [
        ([row(*SECOND, more='hidden="1"')], "hidden, and were left out: 3."),
        ([row("#REF!", *SECOND[1:], more='ht="0"')], "hidden, and were left out: 3."),
        ([row(*SECOND, style=STRUCK)], "struck out, and were left out: 3."),
        ([row("", text("A", STRUCK), text("C", STRUCK))], "struck out, and were left out: 3."),
        ([row(text("L2", STRUCK), *SECOND[1:]), row("", "", "A")], "struck out, and were left out: 3, 4."),
    ],
)
def test_hidden_and_struck_out_rows_are_left_out_with_a_note(read, rows, note):
    lines, notes = read(row(*FIRST), *rows)
    assert [list(own.sections) for own in lines.values()] == [["A", "B"]] and notes.endswith(note)


def test_a_branch_below_a_hidden_row_stays_on_the_line_of_that_row(read):
    lines, _ = read(row(*FIRST), row("L2", "C", "A", "DN50", more='hidden="1"'), row("", "", "D"))
    assert list(lines["L2"].sections) == ["C", "D"]


def test_text_that_is_struck_out_within_a_cell_is_left_out(read):
    strings = "<si><r><rPr><strike/></rPr><t>DN40</t></r><r><rPr/><t> DN80</t></r></si>"
    lines, _ = read(row(*FIRST[:3], '<c t="s"><v>0</v></c>'), strings=strings)
    assert lines["L1"].sections["A"][0] == 88.9


def test_a_hidden_column_gives_way_to_one_that_is_shown(read):
    hidden = '<cols><col min="4" max="5" hidden="1"/></cols>'
    lines, notes = read(row(*FIRST, "30", "DN80"), headings=(*HEADINGS[:5], "Size"), before=hidden)
    assert lines["L1"].sections["A"][0] == 88.9 and notes.endswith('The column "Insulation" is hidden, and was read.')


FAR = '<row r="99999"><c r="A99999"><v>1</v></c></row>'
MERGED = "".join(f'<mergeCell ref="{a}{b}2:{a}{b}99998"/>' for a in "ABCDEF" for b in "ABCDEFGHIJKLMNOPQRSTUVWXYZ")


@pytest.mark.slow
@pytest.mark.parametrize(
    "rows, more",
    [
        ([FAR], {"sheets": 2000}),
        ([row(*["x"] * 200), FAR], {"after": f"<mergeCells>{MERGED}</mergeCells>"}),
        ([row(*['<c t="s"><v>0</v></c>'] * 100)] * 100, {"strings": f"<si><t>{'x ' * 500_000}</t></si>"}),
        (["<row>" + "<c/>" * 6_000_000 + "</row>"], {}),
        ([" " * 20_000_000], {"sheets": 3}),
    ],
    ids=["sheets", "merged", "string", "elements", "bytes"],
)
def test_a_small_workbook_cannot_fill_the_memory(read, rows, more):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="has more than .*; save the list alone"):
            read(*rows, **more)
        assert tracemalloc.get_traced_memory()[1] < 450e6
    finally:
        tracemalloc.stop()
