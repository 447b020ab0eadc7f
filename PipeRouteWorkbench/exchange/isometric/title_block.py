"""PipeRoute's own title block."""

from __future__ import annotations

from typing import Mapping, NamedTuple

from .border import PAD, areas_of
from .lettering import LARGE, LINE, SIZE, SMALL, wrapped
from .sheet import RULE, Sheet

HEIGHTS = (16.0, 10.0, 10.0, 10.0)  # mm


class Title(NamedTuple):
    """`details` are two captions with their words, and `more` what only a user's title block can show."""

    caption: str
    name: str
    project: str
    sheet: str
    details: Mapping[str, str]
    scale: str = "None"
    more: tuple[tuple[str, str], ...] = ()


def draw_title(sheet: Sheet, title: Title, date: str, revision: str) -> None:
    rows = [
        [(title.caption, title.name, 1.0)],
        [("Project", title.project, 0.72), ("Sheet", title.sheet, 0.28)],
        [(*detail, share) for detail, share in zip(title.details.items(), (0.72, 0.28))],
        [("Date", date, 0.28), ("Revision", revision, 0.2), ("Checked", "", 0.24), ("Scale", title.scale, 0.28)],
    ]
    area = areas_of(sheet.paper).title
    top = area.top
    for row, height in zip(rows, HEIGHTS):
        left, size = area.left, LARGE if row is rows[0] else SIZE
        sheet.line(RULE, (left, top), (area.right, top))
        for caption, words, share in row:
            sheet.line(RULE, (left, top), (left, top + height))
            sheet.text((left + PAD, top + PAD / 2), caption, "heading", SMALL)
            lines = wrapped(words, share * area.width - 2 * PAD, size, 2 if row is rows[0] else 1)
            for count, line in enumerate(lines):
                sheet.text((left + PAD, top + PAD + LINE * (SMALL + count * size)), line, "title", size)
            left += share * area.width
        top += height
