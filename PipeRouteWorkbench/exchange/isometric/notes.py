"""What the labels of a drawing say."""

from __future__ import annotations

import math
from typing import Iterator, Mapping, Sequence

from ...model.components.billing import nominal_size, support_item
from ...model.components.component import Component
from ...model.components.elbow import Elbow
from ...model.components.gasket import Gasket
from ...model.components.straight import Straight
from ...model.fabrication.support_numbers import support_numbers
from ...model.joins import Meeting
from ...model.network.assemblies import straddling
from ...model.network.nozzle_parts import UPRIGHT
from ...model.routing import OPEN
from ...model.rules import Rules
from ...model.vectors import Vec, across, cross, dot
from ..places import Places
from ..units import Units
from .labels import Label
from .lettering import wrapped
from .plane import Point, between
from .projection import Projection
from .strands import DrawnLeg, Element, Node, Strands, Stroke
from .tables import Key

NAME_WIDTH = 48.0  # mm
OUT_OF_LINE = 0.5  # mm: less is not noted


class Notes:
    """`numbers` are those of the sheet's materials. It is also the `DrawingWords` for a component's remarks."""

    def __init__(self, strands: Strands, units: Units, numbers: Mapping[Key, int], places: Places) -> None:
        self._places, self._supports = places, support_numbers(strands.pipeline)
        self._strands, self._work, self._units, self._numbers = strands, strands.work, units, numbers

    def of_end(self, element: Element, node: Node) -> list[str]:
        """Of a nozzle, the next spool or the next line, where a spool or the line ends. A tap ends at no nozzle."""
        work = self._work
        passed: list[str] = []
        while others := [other for other in self._strands.meeting[node] if other != element]:
            element = others[0]
            part = work.parts[element.part]
            if not part.is_loose:
                return [*passed, f"TO {work.spool_of[element.part].mark}"]
            passed += [] if isinstance(part, Gasket) else wrapped(_called(part, work.rules), NAME_WIDTH)
            node = next(other for other in element.nodes if other != node)
        at = self._strands.places[node]
        if meeting := self._strands.pipeline.meeting_at(at):
            return [*passed, *self._of_meeting(meeting)]
        if node in work.network.tap_joints:
            return passed
        nozzle = min(self._strands.pipeline.nozzles, key=lambda nozzle: math.dist(nozzle.at, at))
        return [*passed, *wrapped(nozzle.name, NAME_WIDTH), *["OPEN END"] * (nozzle.end == OPEN)]

    def _of_meeting(self, meeting: Meeting) -> list[str]:
        spec = self._work.rules.spec
        names = spec.name if spec else "", meeting.spec
        lines = [*wrapped(f"CONT. ON {meeting.line}", NAME_WIDTH), *["ENDS DO NOT MATCH"] * bool(meeting.mismatch)]
        if names[0] != names[1]:
            lines += ["SPEC BREAK", *wrapped(" TO ".join(name or "BARE TUBE" for name in names), NAME_WIDTH)]
        return lines

    def coordinates(self, node: Node) -> list[str]:
        """Of a blind or a cap, those of the face or weld where it begins."""
        at, network = self._strands.places[node], self._work.network
        if isinstance(node, int) and network.is_shut(node):
            at = self._work.parts[network.joints[node].components[0]].start
        return self.place(at)

    def place(self, at: Vec) -> list[str]:
        return self._places.words(at, self._units)

    def name(self, text: str) -> list[str]:
        return wrapped(text, NAME_WIDTH)

    def of_parts(self, elements: Sequence[Element], projection: Projection) -> Iterator[Label]:
        for element in elements:
            part, stroke = self._work.parts[element.part], element.strokes[-1]
            at = between(*projection.ends(stroke), 0.5)
            if isinstance(part, Elbow):
                ends = between(projection.at[element.nodes[0]], projection.at[element.nodes[1]], 0.5)
                at = between(projection.at[stroke.nodes[0]], ends, 0.35)
            lines, rules = [*wrapped(part.tag, NAME_WIDTH) * bool(part.tag), *part.remarks(self)], self._work.rules
            balloons = [] if part.pipe(rules) is part else [self._numbers[item[:4]] for item in part.bill_items(rules)]
            if lines or balloons:
                yield Label([at], lines, "note", balloons)
            for count, (_, number) in enumerate(stroke.held):
                item = support_item(self._strands.pipeline.supports[number - 1])
                yield Label(
                    [projection.support_place(stroke, count)],
                    [f"S{self._supports[number - 1]}"],
                    "support",
                    [self._numbers[item[:4]]],
                )

    def of_pipes(self, elements: Sequence[Element], projection: Projection) -> Iterator[Label]:
        """Each piece and spool is named on its longest stroke, and each size too."""
        work, named = self._work, set()
        strokes = (element.strokes[0] for element in elements if element.part in work.spool_of)
        for stroke in sorted(
            strokes, key=lambda stroke: (not isinstance(work.parts[stroke.part], Straight), -stroke.length)
        ):
            piece, spool, anchors = (
                work.piece_of.get(stroke.part),
                work.spool_of[stroke.part],
                _along(stroke, projection),
            )
            if piece and ("piece", piece.number) not in named:
                od, number = piece.pipe[0].od, self._numbers[piece.item(work.rules)[:4]]
                size = "" if od in named else f" {nominal_size(od, work.rules.spec)}"
                yield Label(anchors, wrapped(f"#{piece.number}{size}", NAME_WIDTH), "piece", [number])
                named.update([("piece", piece.number), od])
            if spool.mark not in named:
                yield Label(anchors[::-1], [spool.mark], "spool", is_framed=True)
                named.add(spool.mark)

    def of_leg(self, leg: DrawnLeg, projection: Projection) -> Iterator[Label]:
        """Its offsets and its fall, unless it runs along an axis."""
        level, drop, lines = math.hypot(*leg.offset[:2]), abs(leg.offset[2]), []
        has_fall = self._work.rules.slope and not leg.shares[2] and drop >= OUT_OF_LINE
        steps = [axis for axis in range(3) if abs(leg.offset[axis]) >= OUT_OF_LINE]
        if len(steps) > 1 + bool(has_fall):
            lines += [
                "OFFSET",
                *(f"{self._way(step, leg.offset[step])} {self._units.drawn(abs(leg.offset[step]))}" for step in steps),
            ]
        if has_fall:
            lines.append(f"FALL 1:{level / drop:.{0 if level > 20 * drop else 1}f} ({self._units.drawn(drop)})")
        if lines:
            yield Label(_along(max(leg.strokes, key=lambda stroke: stroke.length), projection), lines, "offset")

    def sizes(self, od: float, other_od: float) -> list[str]:
        names = [nominal_size(size, self._work.rules.spec) for size in (od, other_od)]
        return wrapped(" x ".join(names), NAME_WIDTH) if names[0] != names[1] else []

    def turn_of_holes(self, outward: Vec, hole: Vec, bolts: int) -> float:
        (_, north, up), pitch = self._strands.axes, 360 / bolts
        usual = straddling(across(up if abs(dot(up, outward)) < UPRIGHT else north, outward), outward, bolts)
        turn = math.degrees(math.atan2(dot(cross(usual, hole), outward), dot(usual, hole)))
        return turn - pitch * round(turn / pitch)

    def direction(self, way: Vec) -> str:
        local = self._strands.local(way)
        first, second, _ = sorted(range(3), key=lambda axis: -round(abs(local[axis]), 6))
        off = round(math.degrees(math.atan2(abs(local[second]), abs(local[first]))))
        return self._way(first, local[first]) + f" {off}° {self._way(second, local[second])}" * (off > 1)

    def _way(self, axis: int, share: float) -> str:
        return self._places.ways[axis][share < 0] + "'" * bool(self._strands.turn and axis < 2)


def _called(part: Component, rules: Rules) -> str:
    return f"{part.bill_items(rules)[0].name.split(',')[0].upper()} {part.tag}".strip()


def _along(stroke: Stroke, projection: Projection) -> list[Point]:
    """Places on it that are clear of its supports."""
    count = len(stroke.held) + 1
    shares = [(count // 2 + 0.5) / count, 0.5 / count, 1 - 0.5 / count] if stroke.held else [0.5, 0.35, 0.65]
    return [between(*projection.ends(stroke), share) for share in shares]
