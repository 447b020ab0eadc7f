"""A tee, equal or reducing."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any, Sequence

from ..caching import cached_property
from ..catalogue import sizes
from ..catalogue.spec import Socket, Spec
from ..rules import Rules
from ..tolerances import SAME
from ..vectors import Vec, across, angle, heading, sub
from .billing import BillItem, fitting_material, pipe_size
from .component import FULL_PLAY, Bore, Component, Port
from .envelopes import Envelope
from .outputs import HUB, DrawingWords, PcfRecord, PcfWords, Symbol, SymbolPen
from .shapes import Axes, BranchedTube, SideBranch, Solid
from .straight import Straight


@dataclass(frozen=True)
class Tee(Component):
    """Its run leads from its start to its end."""

    centre: Vec
    outlet: Vec
    branch_od: float
    branch_wall: float
    sockets: tuple[Socket, ...] = ()
    is_outlet: bool = False  # its branch leads to another pipeline

    is_loose = False
    play = FULL_PLAY
    ifc_class = ("IfcPipeFitting", "JUNCTION")
    symbol = Symbol((6.0, 6.0, 6.0), (HUB,))

    @property
    def lean(self) -> float:
        """Of the branch from square, towards the end of the run, in radians."""
        return math.pi / 2 - angle(sub(self.end, self.start), sub(self.outlet, self.centre))

    @property
    def ends(self) -> tuple[Vec, ...]:
        return self.start, self.end, self.outlet

    @cached_property
    def ports(self) -> tuple[Port, ...]:
        sections = (self.od, self.wall), (self.od, self.wall), (self.branch_od, self.branch_wall)
        ends = zip(self.ends, sections, self.sockets or (None,) * 3)
        return tuple(Port(at, heading(self.centre, at), *section, socket) for at, section, socket in ends)

    @property
    def has_sockets(self) -> bool:
        return bool(self.sockets)

    @property
    def hub(self) -> Vec:
        return self.centre

    def with_end_moved(self, old: Vec, new: Vec) -> Component:
        return replace(self, outlet=new) if old == self.outlet else super().with_end_moved(old, new)

    def centreline(self) -> Sequence[Bore]:
        return Bore(self.start, self.end, self.od), Bore(self.centre, self.outlet, self.branch_od, is_short=True)

    def body_envelopes(self, insulation: float) -> Sequence[Envelope]:
        return ()

    def solid(self) -> Solid:
        way = heading(self.start, self.end)
        axes = Axes(self.centre, way, across(sub(self.outlet, self.centre), way))
        arms = math.dist(self.centre, self.start), math.dist(self.centre, self.end)
        return Solid(axes, (BranchedTube(self.od, self.wall, arms, self._side_branches(axes)),))

    def mass(self, spec: Spec | None) -> float:
        return self.mass_with_sockets(sizes.section_area(self.od, self.wall) * self.length + self._branch_volume, spec)

    def pipe(self, rules: Rules) -> Straight | None:
        return None

    def bill_items(self, rules: Rules) -> Sequence[BillItem]:
        name, spec = "Reducing tee" if self._is_reducing else "Tee", rules.spec
        return [BillItem(name, self._size(spec), None, fitting_material(spec), 1, self.mass(spec))]

    def report_entry(self) -> dict[str, Any] | None:
        return None

    def pcf_record(self, words: PcfWords) -> PcfRecord:
        lines = [*words.end_points(self.start, self.end, self.od), *self._pcf_branch(words), f"SKEY TE{words.end_type}"]
        return PcfRecord("TEE", lines, [(self.od, self.wall), (self.branch_od, self.branch_wall)])

    def draw(self, pen: SymbolPen) -> None:
        pen.branched_pipe()
        pen.cups()

    def remarks(self, words: DrawingWords) -> Sequence[str]:
        return words.sizes(self.od, self.branch_od)

    @property
    def _is_reducing(self) -> bool:
        return self.branch_od < self.od - SAME

    @property
    def _branch_length(self) -> float:
        """Outside its run."""
        return math.dist(self.centre, self.outlet) - self.od / 2

    @property
    def _branch_volume(self) -> float:
        return sizes.section_area(self.branch_od, self.branch_wall) * self._branch_length

    def _side_branches(self, axes: Axes) -> tuple[SideBranch, ...]:
        return (SideBranch(self.branch_od, self.branch_wall, math.dist(self.centre, self.outlet), self.lean, 0.0),)

    def _size(self, spec: Spec | None) -> str:
        size = pipe_size(self.od, self.wall, spec)
        return f"{size} to {pipe_size(self.branch_od, self.branch_wall, spec)}" if self._is_reducing else size

    def _pcf_branch(self, words: PcfWords) -> list[str]:
        return [words.point("CENTRE-POINT", self.centre), words.point("BRANCH1-POINT", self.outlet, self.branch_od)]
