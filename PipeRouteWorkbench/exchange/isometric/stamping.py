"""Gives a finished sheet its title, its revision, and clouds round what that revision has changed.

A sheet is compared with the register before it gets any of those, so an unchanged sheet gets what it had.
"""

from __future__ import annotations

import math
from collections import Counter
from datetime import date
from typing import Iterator, NamedTuple, Sequence

from ..revisions.digests import digest_of
from ..revisions.register import NOT_ISSUED, Register, Revision, SheetRecord
from .border import PAD, areas_of
from .lettering import LARGE, LINE, SMALL, width_of, wrapped
from .plane import Point, Rect, between, rect_at, rect_round
from .sheet import CLOUD, RULE, THIN, Sheet
from .title_block import Title, draw_title
from .title_template import filled

WORD = 6  # letters in the digest of a text
THE_TITLE, THE_DRAWING = -1, -2  # in the place of the index of a text
COLUMNS, STATUS = {"Rev": 9.0, "Date": 20.0, "Note": 63.0}, 26.0  # mm
ROWS = 4
SCALLOP, BULGE, ROUND_A_TEXT, ONE_LABEL = 2.4, 0.45, 0.3, 0.01  # mm


class Stamper(NamedTuple):
    """A sheet in other units is another sheet."""

    register: Register = Register()
    units: str = "mm"
    template: str = ""

    def stamp(self, sheet: Sheet, title: Title, key: str) -> None:
        """`key` tells it from the other sheets of its document."""
        key, register = f"{self.units} {key}", self.register
        old = register.sheets.get(key, SheetRecord())
        record = self._record_of(sheet, title, old)
        history = [revision for revision in register.revisions if revision.letter in old.letters]
        if record is not old:
            history.append(Revision("-", date.today().isoformat(), "Not issued: do not build"))
        letter = NOT_ISSUED if record is not old else history[-1].letter
        _draw_clouds(sheet, record.clouded)
        _draw_revisions(sheet, history, letter)
        if self.template:
            fields = {"kind": title.caption, "date": history[-1].date, "revision": letter, "note": history[-1].note}
            fields.update(title.more, name=title.name, project=title.project, sheet=title.sheet, scale=title.scale)
            fields.update({caption.lower(): words for caption, words in title.details.items()})
            sheet.artwork = filled(self.template, fields, areas_of(sheet.paper).title)
        else:
            draw_title(sheet, title, history[-1].date, letter)
        sheet.record = key, record

    def _record_of(self, sheet: Sheet, title: Title, old: SheetRecord) -> SheetRecord:
        """The old record itself, if nothing has changed. Else the record that the next revision would give it."""
        shown = title if self.template else title._replace(more=())
        digests = digest_of(sheet.svg()), digest_of(repr(shown) + self.template)
        if digests == (old.drawing, old.title):
            return old
        words = [digest_of(text.role + text.words, WORD) for text in sheet.texts]
        had = Counter(old.words[start : start + WORD] for start in range(0, len(old.words), WORD))
        more = Counter(words) - had
        clouded = [index for index, word in enumerate(words) if word in more and sheet.texts[index].role != "heading"]
        clouded += [THE_TITLE] * (digests[1] != old.title) or [THE_DRAWING] * (not clouded)
        letters = (*old.letters, self.register.next_letter)
        return SheetRecord(letters, *digests, "".join(words), tuple(clouded) if old.drawing else ())


def _draw_revisions(sheet: Sheet, history: Sequence[Revision], letter: str) -> None:
    """The latest rows, and beside them the revision in large letters."""
    area = areas_of(sheet.paper).revisions
    edge, height = area.right - STATUS, area.height / (ROWS + 1)
    for count, row in enumerate([tuple(COLUMNS), *history[-ROWS:]]):
        left, top = area.left, area.top + count * height
        for words, width in zip(row, COLUMNS.values()):
            at = left + PAD, top + (height - LINE * SMALL) / 2
            sheet.text(at, wrapped(words, width - 2 * PAD, SMALL, 1)[0], "revision" if count else "heading", SMALL)
            left += width
        sheet.line(THIN if count else RULE, (area.left, top + height), (edge, top + height))
    sheet.line(RULE, (edge, area.top), (edge, area.bottom))
    lines = letter.upper().split() if letter == NOT_ISSUED else ["REV", letter]
    for count, words in enumerate(lines):
        centre = edge + STATUS / 2, area.centre[1] + (count - 0.5) * LINE * LARGE
        sheet.text(rect_at(centre, width_of(words, LARGE), LINE * LARGE)[:2], words, "status", LARGE)


def _draw_clouds(sheet: Sheet, clouded: Sequence[int]) -> None:
    areas = areas_of(sheet.paper)
    whole = {THE_TITLE: areas.title.grown(-0.4), THE_DRAWING: areas.drawing.grown(-1.0)}
    changed = [sheet.texts[index].rect for index in clouded if index >= 0]
    # A cloud goes round all lines of a label, so that it strikes none of them out.
    labels = _merged([text.rect for text in sheet.texts], ONE_LABEL) if changed else []
    rects = [label.grown(ROUND_A_TEXT) for label in labels if any(_touch(label, rect) for rect in changed)]
    for rect in (*_merged(rects, BULGE), *(whole[index] for index in clouded if index < 0)):
        sheet.outline(CLOUD, *_scallops(rect))


def _merged(rects: Sequence[Rect], gap: float) -> list[Rect]:
    """Those that lie so close become one."""
    found: list[Rect] = []
    for rect in rects:
        while touched := [other for other in found if _touch(rect.grown(gap), other)]:
            found = [other for other in found if other not in touched]
            rect = rect_round([corner for each in (rect, *touched) for corner in (each[:2], each[2:])])
        found.append(rect)
    return found


def _touch(first: Rect, second: Rect) -> bool:
    return all(first[axis] <= second[axis + 2] and second[axis] <= first[axis + 2] for axis in (0, 1))


def _scallops(rect: Rect) -> Iterator[Point]:
    corners = [rect[:2], (rect.right, rect.top), rect[2:], (rect.left, rect.bottom)]
    for start, end, outward in zip(corners, [*corners[1:], corners[0]], ((0, -1), (1, 0), (0, 1), (-1, 0))):
        steps = 4 * max(round(math.dist(start, end) / SCALLOP), 1)
        for step in range(steps):
            (x, y), bulge = between(start, end, step / steps), BULGE * math.sin(math.pi * (step % 4) / 4) ** 0.5
            yield x + bulge * outward[0], y + bulge * outward[1]
