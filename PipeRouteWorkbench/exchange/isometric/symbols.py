"""Draws the pipe, and a symbol for each part, weld and support."""

from __future__ import annotations

import math
from itertools import combinations
from typing import Sequence

from ...model.components.envelopes import sockets_of
from ...model.components.parts import Coupling, Elbow, Gasket, PipeFlange, Reducer, Straight, Tee, ValveBody
from ...model.vectors import Vec, along, sub
from .plane import Point, between, crossing, moved, sine, towards, without
from .projection import STUB, Projection
from .sheet import ARROW, BEYOND, FILLED, PIPE, SYMBOL, THIN, Sheet
from .strands import DrawnLeg, Element, Node, Strands, Stroke

# On paper, in mm. Most are half a width.
FLANGE, BODY, NECK, CUP, WELD, SITE_WELD, STEM, CROSSING_GAP = 3.2, 2.6, 1.7, 1.5, 0.75, 1.7, 7.0, 1.8
HATCH, ARROW_HEAD = 2.2, (2.2, 0.45)
CURVE, HATCHES = 8, 9  # steps, and lines


def arrow(sheet: Sheet, tip: Point, way: Point, times: float = 1.0) -> None:
    foot, side = moved(tip, way, -ARROW_HEAD[0] * times), (-way[1], way[0])
    sheet.outline(ARROW, tip, *(moved(foot, side, sign * ARROW_HEAD[1] * times) for sign in (1, -1)))


def weld_symbol(sheet: Sheet, at: Point, is_on_site: bool) -> None:
    sheet.circle(FILLED, at, WELD)
    for way in ((1.0, 0.0), (0.0, 1.0)) if is_on_site else ():
        turned = (way[0] - way[1]) * 0.707, (way[0] + way[1]) * 0.707
        sheet.line(SYMBOL, moved(at, turned, -SITE_WELD * 1.3), moved(at, turned, SITE_WELD * 1.3))


class _Pen:
    """Draws in the plane of a stroke: by shares of the way along it, and by mm across it."""

    def __init__(self, sheet: Sheet, start: Point, end: Point, side: Point) -> None:
        self.sheet, self.start, self.end, self.side = sheet, start, end, side

    def at(self, share: float, aside: float = 0.0) -> Point:
        return moved(between(self.start, self.end, share), self.side, aside)

    def bar(self, share: float, half: float, style: str = SYMBOL) -> None:
        self.sheet.line(style, self.at(share, -half), self.at(share, half))

    def taper(self, first: float, wide: float, last: float, narrow: float, style: str = SYMBOL) -> None:
        corners = (first, wide), (last, narrow), (last, -narrow), (first, -wide)
        self.sheet.outline(style, *(self.at(*own) for own in corners))


class Symbols:
    def __init__(self, sheet: Sheet, strands: Strands, projection: Projection, legs: Sequence[DrawnLeg]) -> None:
        self._sheet, self._strands, self._projection, self._legs = sheet, strands, projection, legs
        self._parts = strands.work.parts

    def draw(self, elements: Sequence[Element]) -> None:
        self._straights([own.strokes[0] for own in elements if isinstance(self._parts[own.part], Straight)])
        for element in elements:
            self._part(element)
        for leg in self._legs:
            self._skew(leg)

    def stub(self, element: Element, node: Node) -> Point:
        """Dashed, for what the pipe goes on into. Return its far end."""
        inner = self._inner(element, node)
        at = self._projection.at[node]
        pen = self._pen(at, moved(at, towards(inner, at), STUB))
        self._sheet.line(BEYOND, pen.start, pen.end)
        if isinstance(self._parts[element.part], Gasket):
            pen.bar(0.0, FLANGE)
        return pen.end

    def _inner(self, element: Element, node: Node) -> Point:
        stroke = next(own for own in element.strokes if node in own.nodes)
        return self._projection.at[stroke.nodes[stroke.nodes[0] == node]]

    def _pen(self, start: Point, end: Point, side: Point | None = None) -> _Pen:
        """Symbols stand upright, but for those in pipe that is drawn upright itself."""
        way, (east, _, up) = towards(start, end), self._projection.view.axes
        usual = up if abs(sine(way, up)) > 0.6 else east if abs(sine(way, east)) > 0.6 else (-way[1], way[0])
        return _Pen(self._sheet, start, end, side if side and abs(sine(way, side)) > 0.6 else usual)

    def _flat(self, way: Vec) -> Point | None:
        """None for a direction that leads almost straight at the viewer."""
        flat = self._projection.view.flat(self._strands.local(way))
        return towards((0.0, 0.0), flat) if math.hypot(*flat) > 0.3 * math.hypot(*way) else None

    def _straights(self, strokes: Sequence[Stroke]) -> None:
        """Where two cross, the farther has a gap."""
        ends, view = self._projection.ends, self._projection.view
        gaps: dict[Stroke, list[tuple[float, float]]] = {own: [] for own in strokes}
        for pair in combinations(strokes, 2):
            shares = set(pair[0].nodes).isdisjoint(pair[1].nodes) and crossing(*ends(pair[0]), *ends(pair[1]))
            if shares:
                places = [along(own.start, sub(own.end, own.start), share) for own, share in zip(pair, shares)]
                far = min((0, 1), key=lambda own: view.nearness(self._strands.local(places[own])))
                half = CROSSING_GAP / math.dist(*ends(pair[far]))
                gaps[pair[far]].append((shares[far] - half, shares[far] + half))
        for stroke in strokes:
            for piece in without(*ends(stroke), gaps[stroke]):
                self._sheet.line(PIPE, *piece)
            for count in range(len(stroke.held)):
                at, way = self._projection.support_place(stroke, count), towards(*ends(stroke))
                pen = self._pen(moved(at, way, -2.0), moved(at, way, 2.0))
                for aside in (-CUP, CUP):
                    self._sheet.line(SYMBOL, pen.at(0, aside), pen.at(1, aside))

    def _part(self, element: Element) -> None:
        part, sheet, at = self._parts[element.part], self._sheet, self._projection.at
        pen = self._pen(at[element.nodes[0]], at[element.nodes[1]])
        middle = at[element.strokes[0].nodes[1]]
        if isinstance(part, Elbow):
            first, last = between(pen.start, middle, 0.3), between(pen.end, middle, 0.3)
            shares = (step / CURVE for step in range(CURVE + 1))
            curve = (between(between(first, middle, own), between(middle, last, own), own) for own in shares)
            sheet.line(PIPE, pen.start, *curve, pen.end)
        elif isinstance(part, Tee):
            sheet.line(PIPE, pen.start, pen.end)
            sheet.line(PIPE, middle, at[element.nodes[2]])
            if part.boss:
                _Pen(sheet, middle, at[element.nodes[2]], towards(pen.start, pen.end)).taper(0.0, BODY, 0.7, 0.9)
        elif isinstance(part, Reducer):
            self._reducer(part, pen)
        elif isinstance(part, PipeFlange):
            pen.taper(0.0, FLANGE, 0.22, FLANGE)
            pen.taper(0.22, NECK, 1.0, NECK if part.socket else 0.3)
        elif isinstance(part, Gasket):
            pen.bar(0.5, BODY * 0.7)
        elif isinstance(part, Coupling):
            pen.taper(0.0, CUP, 1.0, CUP)
        elif isinstance(part, ValveBody):
            self._valve(part, pen)
        for node in element.nodes if any(sockets_of(part)) and not isinstance(part, PipeFlange) else ():
            cup = self._pen(at[node], moved(at[node], towards(self._inner(element, node), at[node]), CUP))
            sheet.line(SYMBOL, cup.at(1, CUP), cup.at(0, CUP), cup.at(0, -CUP), cup.at(1, -CUP))

    def _reducer(self, part: Reducer, pen: _Pen) -> None:
        if not any(part.offset):
            pen.taper(0.0, BODY, 1.0, 0.9)
            return
        pen = self._pen(pen.start, pen.end, self._flat(part.offset))
        self._sheet.outline(SYMBOL, pen.at(0, 0.9), pen.at(1, 0.9), pen.at(1, -0.9), pen.at(0, -1.5 * BODY))

    def _valve(self, valve: ValveBody, pen: _Pen) -> None:
        sheet, centre, way = self._sheet, pen.at(0.5), towards(pen.start, pen.end)
        if valve.kind == "butterfly":
            pen.taper(0.0, BODY, 1.0, BODY)
            sheet.line(SYMBOL, pen.at(0.15, -BODY), pen.at(0.85, BODY))
        else:
            pen.taper(0.0, BODY, 0.5, 0.0)
            pen.taper(1.0, BODY, 0.5, 0.0, FILLED if valve.kind == "check" else SYMBOL)
        if valve.kind in ("globe", "ball", "butterfly"):
            sheet.circle(SYMBOL if valve.kind == "ball" else FILLED, centre, 2.0 if valve.kind == "ball" else 1.2)
        for share in (0.0, 1.0) if valve.flange else ():
            pen.bar(share, FLANGE)
        if valve.kind == "check":
            sheet.line(SYMBOL, pen.at(0.1, 2 * BODY), pen.at(0.7, 2 * BODY))
            arrow(sheet, pen.at(0.95, 2 * BODY), way, 1.6)
            return
        stem = self._flat(valve.stem)
        tip = moved(centre, stem if stem and abs(sine(stem, way)) > 0.4 else pen.side, STEM)
        sheet.line(SYMBOL, centre, tip)
        sheet.line(SYMBOL, moved(tip, way, -BODY * (valve.kind in ("gate", "globe"))), moved(tip, way, BODY))

    def _skew(self, leg: DrawnLeg) -> None:
        """The steps that it makes along the axes, with each triangle hatched along its last."""
        (start, end), view = self._projection.ends(leg), self._projection.view
        scale = math.dist(start, end) / math.hypot(*view.flat(leg.shares))
        corners = [start]
        for share, axis in zip(leg.shares, view.axes):
            corners += [moved(corners[-1], axis, share * scale)] if share else []
        if len(corners) > 2:
            self._sheet.line(THIN, *corners)
        for before, after in zip(corners[1:], corners[2:]):
            self._sheet.line(THIN, start, after)
            count = max(int(math.dist(start, before) / HATCH), 2)
            for share in (step / count for step in range(1, min(count // 2, HATCHES) + 1)):
                self._sheet.line(THIN, between(start, before, share), between(start, after, share))
