"""What the table of lines says of each pipeline."""

from __future__ import annotations

import re
from typing import Any, Iterator, NamedTuple

from ...cad.kinds import Document
from ...cad.objects.line import mismatches
from ...cad.objects.line_facts import facts_of, main_od, stated_facts
from ...cad.objects.pipeline import EDITED, FAILED, NOT_ROUTED, OUT_OF_DATE, ROUTED, outcome
from ...cad.objects.space import line_pattern_of, space_of
from ...cad.upkeep.staleness import why_out_of_date
from ...model.line_numbers import LinePattern
from ...model.messages.terms import of_nozzle
from ...model.routing import Progress
from ...model.translation import QT_TRANSLATE_NOOP
from ...model.vectors import Vec
from ..background.read_lines import ReadLine, read_lines
from ..background.slices import Steps
from ..qt import translate
from ..quantities import decimal_sign, length_text, uses_mm
from ..views import icon_name
from ..wording import in_users_words

HEADINGS = (
    QT_TRANSLATE_NOOP("PipeRoute", "Number"),
    QT_TRANSLATE_NOOP("PipeRoute", "System"),
    QT_TRANSLATE_NOOP("PipeRoute", "Size"),
    QT_TRANSLATE_NOOP("PipeRoute", "Spec"),
    QT_TRANSLATE_NOOP("PipeRoute", "Status"),
    QT_TRANSLATE_NOOP("PipeRoute", "Length"),
    QT_TRANSLATE_NOOP("PipeRoute", "Findings"),
)
NUMBER, SYSTEM, SIZE, SPEC, STATUS, LENGTH, FINDINGS = range(len(HEADINGS))
_STATUSES = {  # the most urgent is first
    FAILED: QT_TRANSLATE_NOOP("PipeRoute", "Failed"),
    OUT_OF_DATE: QT_TRANSLATE_NOOP("PipeRoute", "Out of date"),
    EDITED: QT_TRANSLATE_NOOP("PipeRoute", "Edited"),
    NOT_ROUTED: QT_TRANSLATE_NOOP("PipeRoute", "Not routed"),
    ROUTED: QT_TRANSLATE_NOOP("PipeRoute", "Routed"),
}


class LineRow(NamedTuple):
    """It holds no object, for that may be deleted. `keys` sort its `cells`."""

    name: str
    cells: tuple[str, ...]
    keys: tuple[Any, ...]
    icon: str
    colour: Vec
    findings: tuple[str, ...]

    def fits(self, words: str) -> bool:
        text = " ".join(self.cells).casefold()
        return all(word in text for word in words.casefold().split())


def line_rows(doc: Document, checked: dict[str, list[str]]) -> Steps:
    """`checked` has what Check found in the document as it is, by the names of the objects."""
    rows, text = [], line_pattern_of(space_of(doc))
    pattern = LinePattern(text) if text else None
    for read in (yield from read_lines(doc, with_flows=True)):
        rows.append(_row(read, checked.get(read.obj.Name, []), pattern))
        yield Progress("")
    return rows


def _row(read: ReadLine, checked: list[str], pattern: LinePattern | None) -> LineRow:
    obj, line = read.obj, read.line
    facts = facts_of(line) if line else stated_facts(obj)
    said = dict.fromkeys(map(in_users_words, filter(None, [*checked, *_findings(read)])))
    findings = (*said, *(_misnumbered(obj.Label, facts, pattern) if pattern and line else ()))
    size, status, length = (
        facts["size"],
        translate("PipeRoute", _STATUSES.get(obj.Status, obj.Status)),
        obj.Length.Value,
    )
    if line and line.sizes:
        size = translate("PipeRoute", "{} (auto)").format(size) if line.runs else translate("PipeRoute", "auto")
    cells = (
        obj.Label,
        facts["system"],
        size,
        facts["spec"],
        translate("PipeRoute", "{}, locked").format(status) if obj.Locked else status,
        _length_text(length) if length else "",
        " ".join(findings),
    )
    urgency = [*_STATUSES, obj.Status].index(obj.Status)
    keys = (*map(_natural, cells[:SIZE]), main_od(line) if line else 0.0, cells[SPEC], urgency, length, -len(findings))
    return LineRow(obj.Name, cells, keys, icon_name(obj), obj.ViewObject.ShapeColor[:3], findings)


def _findings(read: ReadLine) -> Iterator[str]:
    """Those that need no search for clashes: a routed line has none, or it would be out of date."""
    obj, stored = read.obj, outcome(read.obj)
    if read.line is None:
        yield read.problem
    elif obj.Status == OUT_OF_DATE:
        yield why_out_of_date(obj)
    elif obj.Status != ROUTED:
        yield stored.reason or obj.Message
    yield from (finding.message for finding in (read.flow.findings if read.flow else ()) if not finding.is_repeated)
    if read.line and not stored.route:  # a route has these among its notes
        yield from (of_nozzle(nozzle.name, message) for nozzle, message in mismatches(obj, read.line))
    yield from stored.notes


def _misnumbered(label: str, facts: dict[str, str], pattern: LinePattern) -> Iterator[str]:
    number = pattern.number_in(label, facts)
    if number is not None and pattern.label(number, facts) != label:
        text = translate("PipeRoute", "By the pattern, its number is now {}. Use Number lines.")
        yield text.format(pattern.label(number, facts))


def _length_text(mm: float) -> str:
    """In one unit all down the column. FreeCAD would change between mm and m."""
    return f"{mm / 1000:.2f} m".replace(".", decimal_sign()) if uses_mm() else length_text(mm)


def _natural(text: str) -> tuple[Any, ...]:
    """So that L-9 comes before L-10."""
    parts = re.split("([0-9]{1,18})", text.casefold())
    return tuple(int(part) if index % 2 else part for index, part in enumerate(parts))
