"""An elbow. Under the rule for pulled bends, it is a bend in the pipe itself."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Sequence

from ..catalogue import sizes
from ..catalogue.spec import Socket, Spec
from ..rules import Rules
from ..tolerances import SAME
from ..vectors import Vec, along, angle, heading, sub, unit
from .component import Arc, Component, Port
from .envelopes import Envelope
from .items import Item, fitting_material, pipe_material, pipe_size
from .outputs import DrawingWords, PcfRecord, PcfWords, Symbol, SymbolPen
from .shapes import Axes, Bend, Solid

OFF_ANGLE = 0.05  # degrees: a drawing does not note less


@dataclass(frozen=True)
class Elbow(Component):
    corner: Vec
    radius: float
    sockets: tuple[Socket, ...] = ()  # one for each port, as in the other fittings

    is_loose = False
    ifc_class = ("IfcPipeFitting", "BEND")
    symbol = Symbol((5.5, 5.5))

    @property
    def angle(self) -> float:
        return angle(sub(self.corner, self.start), sub(self.end, self.corner))

    @property
    def length(self) -> float:
        return self.radius * self.angle

    @property
    def inward(self) -> Vec:
        """From the start towards the centre of the arc."""
        entering, leaving = heading(self.start, self.corner), heading(self.corner, self.end)
        return unit(along(leaving, entering, -math.cos(self.angle)))

    @property
    def centre(self) -> Vec:
        return along(self.start, self.inward, self.radius)

    @property
    def ends(self) -> tuple[Vec, ...]:
        return self.start, self.end

    @property
    def ports(self) -> tuple[Port, ...]:
        ends = zip(self.ends, self.sockets or (None, None))
        return tuple(Port(at, heading(self.corner, at), self.od, self.wall, socket) for at, socket in ends)

    @property
    def has_sockets(self) -> bool:
        return bool(self.sockets)

    @property
    def hub(self) -> Vec:
        return self.corner

    def centreline(self) -> Sequence[Arc]:
        return (Arc(self.start, heading(self.start, self.corner), self.inward, self.radius, self.angle, self.od),)

    def body_envelopes(self, insulation: float) -> Sequence[Envelope]:
        return ()

    def solid(self) -> Solid:
        axes = Axes(self.start, heading(self.start, self.corner), self.inward)
        return Solid(axes, (Bend(self.od, self.wall, self.radius, self.angle),))

    def mass(self, spec: Spec | None) -> float:
        return self.mass_with_sockets(sizes.section_area(self.od, self.wall) * self.length, spec)

    def pipe(self, rules: Rules) -> Elbow | None:
        return self if rules.pulled_bends else None

    def bill_items(self, rules: Rules) -> Sequence[Item]:
        """The mass of a pulled bend is in that of its pipe. A stock elbow of 45° is named as that of 90° is."""
        spec, degrees = rules.spec, round(math.degrees(self.angle), 1)
        size = pipe_size(self.od, self.wall, spec)
        if rules.pulled_bends:
            return [Item(f"Pulled bend R{self.radius:.4g}", size, degrees, pipe_material(spec))]
        is_stock_45 = spec and abs(self.radius * math.tan(math.pi / 8) - spec.size(self.od).elbow_45) < SAME
        radius = spec.size(self.od).elbow_radius if spec and is_stock_45 else self.radius
        return [Item(f"Elbow R{radius:.4g}", size, degrees, fitting_material(spec), 1, self.mass(spec))]

    def report_entry(self) -> None:
        return None

    def pcf_record(self, words: PcfWords) -> PcfRecord:
        degrees, diameters = math.degrees(self.angle), min(max(round(self.radius / self.od), 1), 9)
        keyword, key = ("BEND", f"PB{diameters}D") if words.has_pulled_bends else ("ELBOW", f"EL{words.end_type}")
        lines = [*words.end_points(self.start, self.end, self.od), words.point("CENTRE-POINT", self.corner)]
        lines += [f"ANGLE {round(100 * degrees)}", f"BEND-RADIUS {self.radius:.3f}", f"SKEY {key}"]
        return PcfRecord(keyword, lines, [(self.od, self.wall)], f" {degrees:.4g} deg")

    def draw(self, pen: SymbolPen) -> None:
        pen.curved_pipe()
        pen.cups()

    def remarks(self, words: DrawingWords) -> Sequence[str]:
        degrees = math.degrees(self.angle)
        return [f"{round(degrees, 1):g}°"] if abs(degrees - 90) > OFF_ANGLE else []
