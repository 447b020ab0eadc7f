"""The cells of an .xlsx workbook, as a spreadsheet shows them."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from typing import Any, Callable, Iterator, NamedTuple
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from ..model import limits
from ..model.errors import InputError
from .cells import MOST_COLUMNS, MOST_ROWS, Budget, Cell, cell_budget, cell_place, marks_of, table_of
from .number_formats import BUILT_IN, DATE, shown_number, shown_text

MOST_ELEMENTS = 500_000  # of one part that are in memory at once
MOST_CHARACTERS = 50_000_000
UNCALCULATED = "is a formula that was never calculated; open the workbook in a spreadsheet program, and save it"
_UNREADABLE = (zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError, RuntimeError, LookupError, ValueError)


class _Style(NamedTuple):
    code: str = ""
    is_struck: bool = False


class _Run(NamedTuple):
    """Text in one font. Without a font of its own, it has its cell's."""

    text: str
    is_struck: bool | None = None


def sheets_of(data: bytes) -> Iterator[tuple[str, list[list[str]]]]:
    """The name and the rows of each sheet that is not hidden."""
    try:
        yield from _Workbook(data).sheets()
    except InputError:
        raise
    except (*_UNREADABLE, StopIteration) as error:
        raise InputError(f"is a damaged workbook ({str(error)[:100] or 'a part is missing'}); save it again") from None


class _Workbook:
    """Its limits are for all its parts together."""

    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        if "_rels/.rels" not in self._archive.namelist():
            raise InputError("is not an .xlsx workbook; save it as one, or as CSV")
        self._bytes, self._cells = Budget(limits.FILE_BYTES, "bytes when it is unpacked"), cell_budget()
        self._characters = Budget(MOST_CHARACTERS, "characters in its cells")
        path = next(path for kind, path in self._related("").values() if kind == "officeDocument")
        self._book, self._parts = self._part(path), self._related(path)
        self._recalculates = any(_is_set(setting.get("fullCalcOnLoad")) for setting in self._book.iterfind("{*}calcPr"))
        self._strings: list[list[_Run]] = []
        self._styles: list[_Style] = []
        for kind, path in self._parts.values():
            if kind == "sharedStrings":
                self._part(path, "si", lambda item: self._strings.append(_runs(item)))
            elif kind == "styles":
                self._styles = _styles(self._part(path))

    def sheets(self) -> Iterator[tuple[str, list[list[str]]]]:
        for sheet in self._book.iterfind("{*}sheets/{*}sheet"):
            kind, path = self._parts[next(value for key, value in sheet.items() if key.endswith("}id"))]
            if kind == "worksheet" and sheet.get("state", "visible") == "visible":
                yield sheet.get("name", ""), self._rows(path)

    def _part(self, path: str, each: str = "", read: Callable[[Element], object] | None = None) -> Element:
        """The elements named `each` are read as they come, and then emptied."""
        self._bytes.spend(self._archive.getinfo(path).file_size)
        parser = XMLParser(target=_Builder(each, read))
        with self._archive.open(path) as file:
            while chunk := file.read(2**16):
                parser.feed(chunk)
        root: Element = parser.close()
        return root

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by its id."""
        folder, name = posixpath.split(path)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self._part(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def _rows(self, path: str) -> list[list[str]]:
        cells: dict[tuple[int, int], str] = {}
        hidden, row = set(), -1

        def read(element: Element) -> None:
            nonlocal row
            row, column = int(element.get("r", row + 2)) - 1, -1
            if _is_hidden(element, "ht"):
                hidden.add(row)
            for cell in element.iterfind("{*}c"):
                column = cell_place(cell.attrib["r"])[1] if cell.get("r") else column + 1
                if column < MOST_COLUMNS and (text := self._shown(cell)):
                    if not 0 <= row < MOST_ROWS:
                        raise InputError(f"has cells beyond row {MOST_ROWS}; save the list alone")
                    self._characters.spend(len(text))
                    cells[row, column] = text

        sheet = self._part(path, "row", read)
        spans = (column_span for column_span in sheet.iterfind("{*}cols/{*}col") if _is_hidden(column_span, "width"))
        columns = {
            n for span in spans for n in range(MOST_COLUMNS)[int(span.attrib["min"]) - 1 : int(span.attrib["max"])]
        }
        for place in (cell for cell in cells if cell[1] in columns):
            cells[place] = Cell.of(cells[place], **vars(marks_of(cells[place])), is_in_hidden_column=True)
        merged = (cell_range.attrib["ref"] for cell_range in sheet.iterfind("{*}mergeCells/{*}mergeCell"))
        return table_of(cells, merged, hidden, self._cells)

    def _shown(self, cell: Element) -> str:
        kind, value, index = cell.get("t", "n"), cell.findtext("{*}v") or "", int(cell.get("s", 0))
        code, is_struck = self._styles[index] if 0 <= index < len(self._styles) else _Style()
        # A program that cannot calculate leaves the result out, or writes 0 and asks the next program to calculate.
        has_no_result = (not value and kind != "str") or (value == "0" and self._recalculates)
        if has_no_result and cell.find("{*}f") is not None:
            text = Cell.of("=", flaw=UNCALCULATED)
        elif kind == "inlineStr" or (value and kind == "s"):
            runs = self._strings[int(value)] if kind == "s" else [*(run for child in cell for run in _runs(child))]
            kept = "".join(run.text for run in runs if not (is_struck if run.is_struck is None else run.is_struck))
            is_struck = not kept.strip()
            text = shown_text("".join(run.text for run in runs) if is_struck else kept, code)
        elif value and kind == "n":
            text = shown_number(float(value), code)
        elif value and kind == "b":
            text = "TRUE" if _is_set(value) else "FALSE"
        else:
            text = Cell.of(value, flaw={"e": f"shows the error {value[:20]}; correct its formula", "d": DATE}.get(kind))
        return Cell.of(text, **vars(marks_of(text)), is_struck=True) if is_struck and text.strip() else text


class _Builder(TreeBuilder):
    def __init__(self, each: str, read: Callable[[Element], object] | None) -> None:
        super().__init__()
        self._each, self._read, self._held = each, read, Budget(MOST_ELEMENTS, "XML elements in one part")

    def doctype(self, *_declaration: object) -> None:
        raise ValueError("it declares a document type")  # whose entities could fill the memory

    def start(self, tag: Any, attributes: Any) -> Element:
        self._held.spend(1)
        return super().start(tag, attributes)

    def end(self, tag: Any) -> Element:
        element = super().end(tag)
        if self._read and tag.rpartition("}")[2] == self._each:
            self._read(element)
            self._held.spend(1 - sum(1 for _ in element.iter()))
            element.clear()
        return element


def _styles(part: Element) -> list[_Style]:
    custom = {
        int(code.attrib["numFmtId"]): code.get("formatCode", "") for code in part.iterfind("{*}numFmts/{*}numFmt")
    }
    codes, struck = {**BUILT_IN, **custom}, dict(enumerate(map(_is_struck, part.iterfind("{*}fonts/{*}font"))))
    return [
        _Style(codes.get(int(style.get("numFmtId", 0)), ""), struck.get(int(style.get("fontId", 0)), False))
        for style in part.iterfind("{*}cellXfs/{*}xf")
    ]


def _runs(item: Element) -> list[_Run]:
    """Without the reading aids that Japanese text carries."""
    runs = []
    for holder in (item, *item.iterfind("{*}r")):
        text = "".join(node.text or "" for node in holder.iterfind("{*}t"))
        font, text = holder.find("{*}rPr"), re.sub(r"_x(00[0-9A-Fa-f]{2})_", lambda code: chr(int(code[1], 16)), text)
        runs += [_Run(text, None if font is None else _is_struck(font))] if text else []
    return runs


def _is_struck(font: Element) -> bool:
    return any(_is_set(strike.get("val", "1")) for strike in font.iterfind("{*}strike"))


def _is_hidden(line: Element, size: str) -> bool:
    """Of a row or a column."""
    return _is_set(line.get("hidden")) or float(line.get(size, 1)) == 0


def _is_set(flag: str | None) -> bool:
    return flag in ("1", "true")
