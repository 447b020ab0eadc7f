"""Writes tables as the sheets of an .xlsx workbook."""

from __future__ import annotations

import re
import zipfile
from itertools import zip_longest
from typing import Mapping, Sequence
from xml.sax.saxutils import escape, quoteattr

from .files import PathLike, replacing
from .list_rows import CONTROL_CHARACTERS

TableRows = Sequence[Sequence[object]]
NARROWEST, WIDEST, MARGIN = 8, 50, 3  # of a column, in characters
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN, _LINKS = f"{_SCHEMAS}/spreadsheetml/2006/main", f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_NUMBER, _TEXT, _HEADING = range(3)  # the styles. A cell in the format for text does not make a date of 1-1/2
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">'
    '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="3">'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    '<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_FROZEN_HEADINGS = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
)


def write_workbook(path: PathLike, tables: Mapping[str, TableRows]) -> None:
    """The first row of each table has its headings. A text is never written as a formula."""
    sheets = {f"worksheets/sheet{number}.xml": rows for number, rows in enumerate(tables.values(), 1)}
    names = (f'<sheet name={quoteattr(name)} sheetId="{n}" r:id="rId{n}"/>' for n, name in enumerate(tables, 1))
    kinds = {**dict.fromkeys(sheets, "worksheet"), "styles.xml": "styles"}
    parts = {
        "[Content_Types].xml": _content_types({"workbook.xml": "sheet.main", **kinds}),
        "_rels/.rels": _links({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{''.join(names)}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _links(kinds),
        "xl/styles.xml": _STYLES,
        **{f"xl/{name}": _sheet(rows) for name, rows in sheets.items()},
    }
    with replacing(path) as scratch, zipfile.ZipFile(scratch, "w") as archive:
        for name, text in parts.items():  # a ZipInfo has a fixed date, so the same lists give the same file
            declared = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}'
            archive.writestr(zipfile.ZipInfo(name), declared, zipfile.ZIP_DEFLATED)


def _content_types(kinds: Mapping[str, str]) -> str:
    parts = (f'<Override PartName="/xl/{name}" ContentType="{_TYPE}.{kind}+xml"/>' for name, kind in kinds.items())
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{"".join(parts)}</Types>'
    )


def _links(kinds: Mapping[str, str]) -> str:
    links = (
        f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{name}"/>'
        for number, (name, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(links)}</Relationships>'


def _sheet(rows: TableRows) -> str:
    lengths = (max(len(str(value)) for value in column) + MARGIN for column in zip_longest(*rows, fillvalue=""))
    columns = "".join(
        f'<col min="{number}" max="{number}" width="{width}" style="{_TEXT}" customWidth="1"/>'
        for number, width in enumerate((min(max(length, NARROWEST), WIDEST) for length in lengths), 1)
    )
    data = "".join(
        f'<row r="{number}">{"".join(_cell(value, column, number) for column, value in enumerate(row))}</row>'
        for number, row in enumerate(rows, 1)
    )
    return (
        f'<worksheet xmlns="{_MAIN}">{_FROZEN_HEADINGS}<cols>{columns}</cols><sheetData>{data}</sheetData></worksheet>'
    )


def _cell(value: object, column: int, row: int) -> str:
    address = f"{_letters(column)}{row}"
    if not isinstance(value, str):
        return f'<c r="{address}" s="{_NUMBER}"><v>{value}</v></c>'
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", CONTROL_CHARACTERS.sub("", value))  # or it would be an escape
    inline = f'<is><t xml:space="preserve">{escape(text)}</t></is>'
    return f'<c r="{address}" s="{_HEADING if row == 1 else _TEXT}" t="inlineStr">{inline}</c>' if text else ""


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
