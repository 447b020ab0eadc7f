"""What is drawn on a sheet, and that as SVG."""

from __future__ import annotations

from bisect import bisect_left
from typing import Iterator, NamedTuple, Sequence
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from ..revisions.register import SheetRecord
from .lettering import BASELINE, LINE, SIZE, printable, width_of
from .plane import Point, Rect, within, without

SIGNATURE = "<!-- PipeRoute isometric -->"
PIPE, SYMBOL, FILLED, BEYOND, THIN, ARROW, RULE = "pipe", "symbol", "filled", "beyond", "thin", "arrow", "rule"
CLOUD = "cloud"
# Attributes and not CSS, of which TechDraw's renderer knows little. Thin lines stop short of any text.
_STYLES = {
    RULE: 'stroke-width="0.3"',
    THIN: 'stroke-width="0.18"',
    ARROW: 'stroke="none" fill="#000"',
    BEYOND: 'stroke-width="0.35" stroke-dasharray="1.2 0.9"',
    PIPE: 'stroke-width="0.7" stroke-linecap="round"',
    SYMBOL: 'stroke-width="0.4"',
    FILLED: 'stroke-width="0.2" fill="#000"',
    CLOUD: 'stroke-width="0.25" stroke="#d0281a"',
}
AROUND_TEXT = 0.25  # mm
_LETTERING = '<g font-family="sans-serif" fill="#000">'
_STAMP = '<text x="45" y="30" font-family="sans-serif" font-size="16" fill="#e0301e">OUT OF DATE: DO NOT BUILD</text>\n'


class Paper(NamedTuple):
    name: str
    width: float
    height: float


A3, ANSI_B = Paper("A3", 420.0, 297.0), Paper("ANSI-B", 431.8, 279.4)


class Text(NamedTuple):
    """`at` is the top left corner of its line. `role` says what it is, for whoever reads the file."""

    at: Point
    words: str
    role: str
    size: float = SIZE

    @property
    def rect(self) -> Rect:
        return Rect(*self.at, self.at[0] + width_of(self.words, self.size), self.at[1] + LINE * self.size)


class PlacedText(NamedTuple):
    """On its base line."""

    words: str
    x: float
    y: float
    size: float
    is_centred: bool


class Sheet:
    def __init__(self, paper: Paper) -> None:
        self.paper, self.title = paper, ""
        self.artwork = ""  # SVG elements of the user's own
        self.record: tuple[str, SheetRecord] | None = None  # for the register, with its key there
        self.texts: list[Text] = []
        self.lines: dict[str, list[Sequence[Point]]] = {style: [] for style in _STYLES}
        self.circles: dict[str, list[tuple[Point, float]]] = {style: [] for style in _STYLES}

    def line(self, style: str, *points: Point) -> None:
        self.lines[style].append(points)

    def outline(self, style: str, *points: Point) -> None:
        self.line(style, *points, points[0])

    def frame(self, rect: Rect) -> None:
        self.outline(RULE, rect[:2], (rect.right, rect.top), rect[2:], (rect.left, rect.bottom))

    def circle(self, style: str, centre: Point, radius: float) -> None:
        self.circles[style].append((centre, radius))

    def text(self, at: Point, words: str, role: str, size: float = SIZE) -> None:
        self.texts += [Text(at, words, role, size)] if words else []

    def svg(self) -> str:
        _, width, height = self.paper
        head = f'version="1.1" width="{width:g}mm" height="{height:g}mm" viewBox="0 0 {width:g} {height:g}"'
        return "\n".join(
            [
                '<?xml version="1.0" encoding="UTF-8"?>',
                SIGNATURE,
                f'<svg xmlns="http://www.w3.org/2000/svg" {head}>',
                f"<title>{escape(printable(self.title))}</title>",
                f'<rect width="{width:g}" height="{height:g}" fill="#fff"/>',
                '<g stroke="#000" fill="none" stroke-linejoin="round">',
                *self._shapes(),
                f"</g>\n{_LETTERING}",
                *map(_text, self.texts),
                f"</g>\n{self.artwork}</svg>\n",
            ]
        )

    def _shapes(self) -> Iterator[str]:
        for style, attributes in _STYLES.items():
            yield f'<g class="{style}" {attributes}>'
            for points in self._broken_at_texts() if style == THIN else self.lines[style]:
                yield f'<polyline points="{" ".join(f"{x:.2f},{y:.2f}" for x, y in points)}"/>'
            yield from (f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{r:g}"/>' for (x, y), r in self.circles[style])
            yield "</g>"

    def _broken_at_texts(self) -> Iterator[Sequence[Point]]:
        rects = sorted((text.rect.grown(AROUND_TEXT) for text in self.texts), key=lambda rect: rect.top)
        tops, tallest = [rect.top for rect in rects], max(rect.height for rect in rects)
        for start, end in (pair for points in self.lines[THIN] for pair in zip(points, points[1:])):
            (left, right), (top, bottom) = map(sorted, zip(start, end))
            level = rects[bisect_left(tops, top - tallest) : bisect_left(tops, bottom)]
            near = (rect for rect in level if rect[0] < right and rect[2] > left)
            yield from without(start, end, [gap for rect in near if (gap := within(start, end, rect))])


def stamped(svg: str, is_stale: bool) -> str:
    """A sheet, with or without the stamp."""
    if (_STAMP in svg) == is_stale:
        return svg
    return svg.replace("</svg>", f"{_STAMP}</svg>") if is_stale else svg.replace(_STAMP, "")


def _text(text: Text) -> str:
    """What stands on the drawing is centred, so that a narrower font leaves it in the middle of its room."""
    (x, y), is_centred = text.at, text.role in ("dimension", "support-dimension", "item", "spool", "weld")
    anchor = f'x="{text.rect.centre[0]:.2f}" text-anchor="middle"' if is_centred else f'x="{x:.2f}"'
    place = f'{anchor} y="{y + BASELINE * text.size:.2f}" font-size="{text.size:g}"'
    return f'<text class="{text.role}" {place}>{escape(text.words)}</text>'


def without_texts(svg: str) -> tuple[str, list[PlacedText]]:
    """The reverse of what `Sheet.svg` does with its texts. Those of a user's title block stay in the SVG."""
    drawing, _, rest = svg.partition(_LETTERING)
    lettering, _, artwork = rest.partition("</g>")
    texts = [
        PlacedText(
            text.text or "",
            float(text.attrib["x"]),
            float(text.attrib["y"]),
            float(text.attrib["font-size"]),
            "text-anchor" in text.attrib,
        )
        for text in ElementTree.fromstring(f"<g>{lettering}</g>")
    ]
    return drawing + artwork, texts
