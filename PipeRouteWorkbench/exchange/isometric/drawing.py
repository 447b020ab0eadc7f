"""Draws a pipeline, or each of its spools, on as many sheets as it needs."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple, Sequence

from ...model.components.outputs import HUB
from ...model.errors import PipeRouteError
from ...model.pipeline import Pipeline
from ...model.ship_frames import ShipFrames
from ...model.vectors import Vec
from ..places import Places
from ..units import units_named
from .border import areas_of, draw_border
from .dimensions import DIMENSION, chains_of, draw_chain
from .labels import Crowded, Label, place
from .notes import Notes
from .pen import arrow, weld_symbol
from .plane import Point, between, rect_at, towards
from .projection import Projection, projected
from .room import SOLID, TEXT, THIN_LINE, Room
from .sheet import A3, ANSI_B, ARROW, BEYOND, FILLED, PIPE, SYMBOL, THIN, Sheet
from .stamping import Stamper
from .strands import DrawnLeg, Element, Node, Strands
from .symbols import Symbols
from .tables import Lists, draw_tables
from .title_block import Title

BUSIEST = 42  # parts and supports on a sheet
AT_A_SITE_JOINT, AT_A_STRAIGHT = 0.25, 0.1  # how unevenly a line is parted between sheets, so as to part it there
ONWARD = "SEE SHEET {}"
WIDEST_NUMBER = 888


class Drawing(NamedTuple):
    """`ending` is what a spool's name has after that of its pipeline."""

    ending: str
    sheets: list[Sheet]


class _Draft(NamedTuple):
    """`onward` says which text names the sheet of which element."""

    sheet: Sheet
    elements: Sequence[Element]
    onward: dict[int, Element]


class Draughtsman:
    def __init__(
        self,
        pipeline: Pipeline,
        up: Vec,
        units: str,
        project: str,
        frames: ShipFrames | None = None,
        stamper: Stamper | None = None,
    ) -> None:
        self._stamper = stamper or Stamper(units=units)
        self.name, self._project, self._places = pipeline.name, project, Places(up, frames)
        self.strands, self._units = Strands(pipeline, up), units_named(units)
        self._work, self._paper = self.strands.work, ANSI_B if units == "in" else A3

    def drawings(self, by_spool: bool) -> list[Drawing]:
        elements, work = self.strands.elements, self._work
        if not by_spool:
            return [self._drawing("Line", "", elements)]
        groups: dict[str, list[Element]] = {spool.mark: [] for spool in work.spools}
        for element in (element for element in elements if element.part in work.spool_of):
            groups[work.spool_of[element.part].mark].append(element)
        return [self._drawing("Spool", f"-{mark}", members) for mark, members in groups.items()]

    def _drawing(self, caption: str, ending: str, elements: Sequence[Element]) -> Drawing:
        drafts, line = list(self._drafts(elements, set(elements))), self.strands.pipeline
        spec, insulation = line.rules.spec, line.rules.insulation
        details = {"Spec": spec.title if spec else "Bare steel pipe"}
        details["Insulation"] = self._units.drawn(insulation) if insulation else "None"
        more = ("line", line.name), ("system", line.system), *line.design.given()
        numbers = {element: number for number, draft in enumerate(drafts, 1) for element in draft.elements}
        for number, (sheet, _, onward) in enumerate(drafts, 1):
            for index, element in onward.items():
                sheet.texts[index] = sheet.texts[index]._replace(words=ONWARD.format(numbers[element]))
            title = Title(caption, self.name + ending, self._project, f"{number} of {len(drafts)}", details, more=more)
            sheet.title = f"{title.name}, sheet {title.sheet}"
            self._stamper.stamp(sheet, title, f"{caption} {title.name} {number}")
        return Drawing(ending, [draft.sheet for draft in drafts])

    def _drafts(self, elements: Sequence[Element], whole: set[Element]) -> Iterator[_Draft]:
        sheets = math.ceil(sum(map(_weight, elements)) / BUSIEST)
        try:
            if sheets > 1 or self._loop_among(elements):  # a loop that is not to scale would not close on paper
                raise Crowded
            draft = self._draft(elements, whole)
        except Crowded:
            if len(elements) < 2:
                raise PipeRouteError(f"A part of {self._work.name} and its labels do not fit on a sheet.") from None
            for half in self._halves(elements, max(sheets, 2)):
                yield from self._drafts(half, whole)
        else:
            yield draft

    def _halves(self, elements: Sequence[Element], sheets: int) -> tuple[list[Element], list[Element]]:
        """The one with the first element comes first. Each is to take a whole number of the sheets."""
        order, before = self._tree_of(elements)
        weights = {element: _weight(element) for element in order}
        for element in order[:0:-1]:
            weights[before[element][0]] += weights[element]

        def misfit(element: Element) -> float:
            share, (other, node) = weights[element] / weights[order[0]], before[element]
            uneven = min(abs(share - count / sheets) for count in (sheets // 2, sheets - sheets // 2))
            if self._is_end_of_spool(node):
                return uneven - AT_A_SITE_JOINT * min(2 / sheets, 1.0) * (min(share, 1 - share) > 0.3 / sheets)
            return uneven + AT_A_STRAIGHT * all(each.part not in self._work.piece_of for each in (element, other))

        beyond = {min(self._loop_among(elements) or order[1:], key=misfit)}
        for element in order[1:]:
            beyond.update([element] if before[element][0] in beyond else ())
        return [each for each in elements if each not in beyond], [each for each in elements if each in beyond]

    def _tree_of(self, elements: Sequence[Element]) -> tuple[list[Element], dict[Element, tuple[Element, Node]]]:
        """The elements in the order in which they are reached, and for each the element and node before it."""
        shown, order, before = set(elements), [elements[0]], {}
        for element in order:
            for node, other in ((end, met) for end in element.nodes for met in self.strands.meeting[end]):
                if other in shown and other not in before and other != elements[0]:
                    before[other] = element, node
                    order.append(other)
        return order, before

    def _loop_among(self, elements: Sequence[Element]) -> list[Element]:
        """The elements of one loop. Nothing, if they form no loop."""
        if not self._work.network.has_loops:
            return []
        before = self._tree_of(elements)[1]

        def way_back(element: Element) -> set[Element]:
            way = [element]
            while way[-1] in before:
                way.append(before[way[-1]][0])
            return set(way)

        shown = set(elements)
        for element, (parent, _) in before.items():
            for other in (other for node in element.nodes for other in self.strands.meeting[node] if other in shown):
                if other not in (element, parent) and (other not in before or before[other][0] != element):
                    loop = way_back(element) ^ way_back(other)
                    return [member for member in elements if member in loop]
        return []

    def _is_end_of_spool(self, node: Node) -> bool:
        if not (isinstance(node, int) and self._work.is_site_joint(node)):
            return False
        return any(index in self._work.spool_of for index in self._work.network.joints[node].components)

    def _draft(self, elements: Sequence[Element], whole: set[Element]) -> _Draft:
        """Raises Crowded."""
        sheet, areas, legs = Sheet(self._paper), areas_of(self._paper), self.strands.legs(elements)
        lists = Lists(self.strands, self._units, elements)
        notes = Notes(self.strands, self._units, lists.numbers, self._places)
        draw_tables(lists.tables(), areas.lists, sheet)
        projection = projected(legs, self._work.parts, areas.drawing)
        symbols, first_thin = Symbols(sheet, self.strands, projection, legs), len(sheet.lines[THIN])
        symbols.draw(elements)
        ends = list(self._ends(elements, whole, symbols, notes))
        welds = list(self._welds(elements, projection, sheet))
        for leg in legs:
            self._draw_fall(leg, projection, sheet)
        room = _room_on(sheet, first_thin)
        marked = {node for element in elements for node in self._measured(element)}
        chains = [chain for leg in legs for chain in chains_of(leg, projection, marked)]
        chains.sort(key=lambda chain: (chain.role != DIMENSION, math.dist(chain.points[0], chain.points[-1])))
        figures = [
            label for chain in chains for label in draw_chain(chain, projection.view.axes, self._units, sheet, room)
        ]
        for label in figures:
            place(label, sheet, room)
        firsts = [(place(label, sheet, room), other) for label, other in ends]
        offsets = (label for leg in legs for label in notes.of_leg(leg, projection))
        for label in (
            *welds,
            *notes.of_parts(elements, projection),
            *offsets,
            *notes.of_pipes(elements, projection),
        ):
            place(label, sheet, room)
        draw_border(sheet, self.strands, projection.view, self._units, bool(self._places.frames))
        return _Draft(sheet, elements, {index: other for index, other in firsts if other})

    def _ends(
        self, elements: Sequence[Element], whole: set[Element], symbols: Symbols, notes: Notes
    ) -> Iterator[tuple[Label, Element | None]]:
        """With the element on another sheet that each goes on into."""
        shown = set(elements)
        for element, node in ((drawn, end) for drawn in elements for end in drawn.nodes):
            other = next((other for other in self.strands.meeting[node] if other != element), None)
            if other not in shown:
                onward = other if other in whole else None
                lines = [ONWARD.format(WIDEST_NUMBER)] if onward else notes.of_end(element, node)
                if lines:
                    lines += notes.coordinates(node)
                    yield Label([symbols.stub(element, node)], lines, "connection"), onward

    def _welds(self, elements: Sequence[Element], projection: Projection, sheet: Sheet) -> Iterator[Label]:
        """It draws them too."""
        by_part = {element.part: element for element in elements}
        for weld in (weld for weld in self._work.welds if not by_part.keys().isdisjoint(weld.parts)):
            at: Point | None = projection.at.get(weld.node)
            if weld.node is None:
                at = between(*projection.ends(by_part[weld.parts[0]].strokes[-1]), 0.15)
            if at:
                weld_symbol(sheet, at, weld.is_on_site)
                yield Label([at], [weld.mark], "weld")

    def _draw_fall(self, leg: DrawnLeg, projection: Projection, sheet: Sheet) -> None:
        stroke = max(leg.strokes, key=lambda stroke: stroke.length)
        if (
            self._work.rules.slope
            and not leg.shares[2]
            and abs(leg.offset[2]) >= 0.5
            and stroke.part in self._work.piece_of
        ):
            start, end = projection.ends(stroke)[:: 1 if leg.offset[2] < 0 else -1]
            arrow(sheet, between(start, end, 0.75 / (len(stroke.held) + 1)), towards(start, end), 2.2)

    def _measured(self, element: Element) -> Sequence[Node]:
        """The nodes that dimensions are given to, besides the ends of legs."""
        ports = self._work.parts[element.part].symbol.dimensioned
        nodes = [element.strokes[0].nodes[1] if port == HUB else element.nodes[port] for port in ports]
        return nodes + [node for node in element.nodes if node in self._work.cut_joints]


def _weight(element: Element) -> int:
    return 1 + len(element.strokes[0].held)


def _room_on(sheet: Sheet, first_thin: int) -> Room:
    areas = areas_of(sheet.paper)
    room = Room(areas.drawing.grown(-1.0))
    room.take(TEXT, areas.north)
    for style in (PIPE, SYMBOL, FILLED, BEYOND, ARROW, THIN):
        for points in sheet.lines[style][first_thin if style == THIN else 0 :]:
            for start, end in zip(points, points[1:]):
                room.take_line(THIN_LINE if style == THIN else SOLID, start, end, 0.7 if style == PIPE else 0.4)
        for centre, radius in sheet.circles[style]:
            room.take(SOLID, rect_at(centre, 2 * radius + 0.4, 2 * radius + 0.4))
    return room
