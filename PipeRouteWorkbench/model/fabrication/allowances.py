"""By how much each piece of pipe is cut shorter for root gaps, or longer so that it can be fitted on site."""

from __future__ import annotations

from collections import Counter
from typing import Iterator, NamedTuple

from ..catalogue.spec import BUTT_WELD
from ..components.flange import PipeFlange
from ..components.straight import Straight
from ..vectors import Vec, cross, dot, heading
from .fabrication import Fabrication, Piece

DISTINCT = 0.5  # the sine by which a closing piece must differ from the directions that can be fitted already


class Allowance(NamedTuple):
    """What is added at the start and at the end of a piece, in mm."""

    start: float = 0.0
    end: float = 0.0
    is_closing: bool = False


class Allowances:
    def __init__(self, work: Fabrication) -> None:
        self._work, rules = work, work.rules
        self._gaps = self._root_gaps() if rules.root_gap else {}
        self._closing = dict(self._closing_ends()) if rules.fit_allowance else {}

    def of(self, piece: Piece) -> Allowance:
        fitted = self._closing.get(piece.number)
        start, end = (
            self._work.rules.fit_allowance * (side == fitted) - min(self._gaps.get(joint, 0.0), piece.length / 4)
            for side, joint in enumerate(self._joints(piece))
        )
        return Allowance(start, end, fitted is not None)

    def cut_length(self, piece: Piece) -> float:
        allowance = self.of(piece)
        return piece.length + allowance.start + allowance.end

    def _joints(self, piece: Piece) -> tuple[int, int]:
        joints_of = self._work.network.joints_of
        return joints_of[piece.parts[0]][0], joints_of[piece.parts[-1]][1]

    def _root_gaps(self) -> dict[int, float]:
        """Two pipes share the gap of their weld. A socket and a fillet weld have none."""
        work, spec = self._work, self._work.rules.spec
        pipes = Counter(joint for piece in work.pieces for joint in self._joints(piece))
        welds = (weld for weld in work.welds if weld.kind is None and (spec is None or spec.joint == BUTT_WELD))
        return {
            weld.node: work.rules.root_gap / pipes[weld.node]
            for weld in welds
            if weld.node is not None and pipes[weld.node]
        }

    def _closing_ends(self) -> Iterator[tuple[int, int]]:
        """A piece and its side for each direction of the line. The choice goes by spools, whose numbers last."""
        work, ends = self._work, []
        ways: list[Vec] = []
        for piece in work.pieces:
            for side, joint in enumerate(self._joints(piece)):
                pipe, is_welded = piece.pipe[-side], work.is_site_joint(joint)
                if isinstance(pipe, Straight) and (is_welded or self._has_flange(joint)):
                    spool = work.spool_of[piece.parts[0]].number
                    ends.append(
                        (not is_welded, spool, pipe.ends[side], piece.number, side, heading(pipe.start, pipe.end))
                    )
        taken = set()
        for *_, number, side, way in sorted(ends):
            if number not in taken and _is_new(way, ways):
                ways.append(way)
                taken.add(number)
                yield number, side

    def _has_flange(self, joint: int) -> bool:
        """Which the shop can leave loose."""
        return any(
            isinstance(self._work.parts[index], PipeFlange) for index in self._work.network.joints[joint].components
        )


def _is_new(way: Vec, known: list[Vec]) -> bool:
    if len(known) == 2:
        return abs(dot(cross(*known), way)) > DISTINCT
    return len(known) < 2 and all(dot(cross(other, way), cross(other, way)) > DISTINCT**2 for other in known)
