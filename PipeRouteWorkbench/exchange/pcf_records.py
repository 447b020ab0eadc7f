"""The records of one pipeline in a PCF file."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import Iterator

from ..model.catalogue import sizes
from ..model.catalogue.spec import BUTT_WELD, Spec
from ..model.components.parts import (
    Bolting,
    Coupling,
    Elbow,
    Gasket,
    Part,
    PipeFlange,
    PointIndex,
    Reducer,
    Straight,
    Tee,
    ValveBody,
)
from ..model.fabrication.fabrication import Fabrication, Weld, fabrication_of
from ..model.fabrication.site_joints import is_loose
from ..model.job import Pipeline
from ..model.supports import Support
from ..model.vectors import Vec, compass, dot, sub
from . import items

ENCODING = "latin-1"
CAEPIPE, CAESAR = "caepipe", "caesar"
# What each stress program takes the numbered attributes for.
DIALECTS = {
    CAEPIPE: "COMPONENT-ATTRIBUTE1 is the outside diameter and 2 the wall, as CAEPIPE reads them. "
    "CAESAR II would take them for pressure and temperature.",
    CAESAR: "COMPONENT-ATTRIBUTE4 is the wall, as CAESAR II reads it. "
    "It takes 1 and 2 for pressure and temperature, which are left out.",
}
_END_TYPES = {"butt-weld": "BW", "socket": "SW", "compression": "CP"}
_VALVE_KEYS = {"gate": "VT", "globe": "VG", "ball": "VB", "check": "CK", "butterfly": "ZB"}
_SUPPORT_KEYS = {"UP": "01HG", "DOWN": "SKID"}
_COMPASS = (("EAST", "WEST"), ("NORTH", "SOUTH"), ("UP", "DOWN"))
HEADER = (
    "ISOGEN-FILES ISOGEN.FLS",
    "UNITS-BORE MM",
    "UNITS-CO-ORDS MM",
    "UNITS-BOLT-LENGTH MM",
    "UNITS-BOLT-DIA MM",
    "UNITS-WEIGHT KGS",
)


def _latin_1(text: str) -> str:
    """On one line, so that a name cannot open a record; other scripts and control characters as escapes."""
    plain = re.sub("[\0-\x1f\x7f-\x9f]", lambda found: f"\\x{ord(found[0]):02x}", " ".join(text.split()))
    return plain.encode(ENCODING, "backslashreplace").decode(ENCODING)


class Records:
    def __init__(self, pipeline: Pipeline, up: Vec, dialect: str) -> None:
        self.pipeline, self.spec, self.dialect, self.welds = pipeline, pipeline.rules.spec, dialect, PointIndex()
        self.end_type = _END_TYPES[self.spec.joint] if self.spec else "BW"
        self.codes: dict[str, str] = {}
        self.count = 0
        self.axes = compass(up)

    def lines(self) -> Iterator[str]:
        pipeline, rules = self.pipeline, self.pipeline.rules
        yield from HEADER
        yield f"PIPELINE-REFERENCE {_latin_1(pipeline.name)}"
        if self.spec:
            yield f"    PIPING-SPEC {_latin_1(self.spec.name)}"
        if rules.insulation:
            yield f"    INSULATION-SPEC {rules.insulation:g}MM"
        work = fabrication_of(pipeline)
        for index, part in _with_whole_pipes(work):
            yield from self._part(part)
            yield from _marks(work, index, not isinstance(part, Tee)) if rules.limit_spools else ()
            if self.spec and isinstance(part, Gasket) and part.bolting:
                yield from self._bolts(self.spec, part.start, part.bolting)
        for weld in work.welds if rules.limit_spools else ():
            yield from self._weld(work, weld)
        for number, support in enumerate(pipeline.supports, 1):
            yield from self._support(support, number)
        for nozzle in pipeline.nozzles:
            yield "END-CONNECTION-EQUIPMENT"
            yield f"    CO-ORDS {self._point(nozzle.at)}"
            yield f"    CONNECTION-REFERENCE {_latin_1(nozzle.name)}"
        yield "MATERIALS"
        for description, code in self.codes.items():
            yield f"ITEM-CODE {code}"
            yield f"    DESCRIPTION {description}"

    def _part(self, part: Part) -> Iterator[str]:
        rules = self.pipeline.rules
        turn = f" {math.degrees(part.angle):.4g} deg" if isinstance(part, Elbow) else ""
        material = items.material_of(part, rules) if self.spec else ""
        description = f"{items.item_of(part, rules.pulled_bends, self.spec)}{turn} {items.size_of(part, self.spec)}"
        keyword, geometry = self._geometry(part)
        more = self._attributes(part)
        more += [
            "ERECTION-ITEM" if is_loose(part) else "FABRICATION-ITEM",
            *(["INSULATION ON"] if rules.insulation else []),
        ]
        return self._record(keyword, geometry, description + (material and f", {material}"), more)

    def _attributes(self, part: Part) -> list[str]:
        """An olet is of its branch's size."""
        own, other = (part.od, part.wall), None
        if isinstance(part, Tee):
            branch = part.branch_od, part.branch_wall
            own, other = (branch, None) if part.boss else (own, branch)
        elif isinstance(part, Reducer):
            other = part.small_od, part.small_wall
        insulation = self.pipeline.rules.insulation
        if self.dialect == CAEPIPE:
            figures, unit = {1: own[0], 2: own[1], 6: insulation, **dict(zip((9, 10), other or ()))}, ""
        else:
            figures, unit = {4: own[1], 5: insulation}, " MM"
        return [f"COMPONENT-ATTRIBUTE{number} {value:g}{unit}" for number, value in figures.items() if value]

    def _bolts(self, spec: Spec, at: Vec, bolting: Bolting) -> Iterator[str]:
        figures = [
            f"BOLT-DIA {bolting.diameter:g}",
            f"BOLT-LENGTH {bolting.length:g}",
            f"BOLT-QUANTITY {bolting.number}",
        ]
        description = f"{items.bolt_item(spec)} {items.bolt_size(bolting)}"
        return self._record("BOLT", [f"CO-ORDS {self._point(at)}", *figures], description, ["ERECTION-ITEM"])

    def _weld(self, work: Fabrication, weld: Weld) -> Iterator[str]:
        self.count += 1
        lines = [f"END-POINT {self._point(weld.at)} {self._bore(weld.od)}"] * 2
        lines += [f"SKEY {'WS' if weld.is_on_site else 'WW'}", f"WELD-TYPE {self.end_type}"]
        lines += [f"COMPONENT-IDENTIFIER {self.count}", f"REPEAT-WELD-IDENTIFIER {weld.number}"]
        yield from ("WELD", *(f"    {line}" for line in lines))
        yield "    ERECTION-ITEM" if weld.is_on_site else "    FABRICATION-ITEM"
        yield from () if weld.is_on_site else _marks(work, weld.parts[0], with_piece=False)

    def _support(self, support: Support, number: int) -> Iterator[str]:
        """Its direction is that from the pipe to the structure."""
        leg = support.members[-1]
        direction = self._direction(sub(leg.end, leg.start))
        key = _SUPPORT_KEYS.get(direction, "GUID")
        geometry = [
            f"CO-ORDS {self._point(support.at)} {self._bore(support.od)}",
            f"SKEY {key}",
            f"SUPPORT-DIRECTION {direction}",
            f"NAME S{number}",
        ]
        return self._record("SUPPORT", geometry, items.support_item(support), ["ERECTION-ITEM"])

    def _record(self, keyword: str, geometry: list[str], description: str, more: list[str]) -> Iterator[str]:
        self.count, description = self.count + 1, _latin_1(description)
        code = self.codes.setdefault(description, f"ITEM-{len(self.codes) + 1}")
        item = "BOLT-ITEM" if keyword == "BOLT" else "ITEM"
        named = [f"COMPONENT-IDENTIFIER {self.count}", f"{item}-CODE {code}", f"{item}-DESCRIPTION {description}"]
        return iter([keyword, *(f"    {line}" for line in [*geometry, *named, *more])])

    def _geometry(self, part: Part) -> tuple[str, list[str]]:
        if isinstance(part, Tee) and part.boss:
            return "OLET", [*self._branch(part), "SKEY WTBW"]
        ends = ((part.start, part.od), (part.end, part.small_od if isinstance(part, Reducer) else part.od))
        lines = [f"END-POINT {self._point(at)} {self._bore(od)}" for at, od in ends]
        if isinstance(part, Elbow):
            lines += [f"CENTRE-POINT {self._point(part.corner)}", f"ANGLE {round(100 * math.degrees(part.angle))}"]
            lines.append(f"BEND-RADIUS {part.radius:.3f}")
            if self.pipeline.rules.pulled_bends:
                return "BEND", [*lines, f"SKEY PB{min(max(round(part.radius / part.od), 1), 9)}D"]
            return "ELBOW", [*lines, f"SKEY EL{self.end_type}"]
        if isinstance(part, Tee):
            return "TEE", [*lines, *self._branch(part), f"SKEY TE{self.end_type}"]
        if isinstance(part, Reducer) and any(part.offset):
            return "REDUCER-ECCENTRIC", [
                *lines,
                f"SKEY RE{self.end_type}",
                f"FLAT-DIRECTION {self._direction(part.offset)}",
            ]
        if isinstance(part, Reducer):
            return "REDUCER-CONCENTRIC", [*lines, f"SKEY RC{self.end_type}"]
        if isinstance(part, PipeFlange):
            return "FLANGE", [*lines, "SKEY FLSW" if part.socket else "SKEY FLWN"]
        if isinstance(part, ValveBody):
            key = _VALVE_KEYS[part.kind] + (self.end_type if part.sockets else "FL")
            more = "FLOW 1" if part.kind == "check" else f"SPINDLE-DIRECTION {self._direction(part.stem)}"
            return "VALVE", [*lines, f"SKEY {key}", more]
        if isinstance(part, Coupling):
            return "COUPLING", [*lines, f"SKEY CO{self.end_type}"]
        return "GASKET" if isinstance(part, Gasket) else "PIPE", lines

    def _branch(self, tee: Tee) -> list[str]:
        outlet = f"BRANCH1-POINT {self._point(tee.outlet)} {self._bore(tee.branch_od)}"
        return [f"CENTRE-POINT {self._point(tee.centre)}", outlet]

    def _bore(self, od: float) -> str:
        """The nominal size of steel pipe; else the outside diameter, by which tube is known."""
        if self.spec and self.spec.joint != BUTT_WELD:
            return f"{od:g}"
        size = self.spec.size(od) if self.spec else sizes.listed(od)
        return f"{size.dn if size and size.dn else od:g}"

    def _direction(self, way: Vec) -> str:
        """The nearest of the six."""
        parts = [round(dot(way, axis), 6) for axis in self.axes]
        axis = max((2, 1, 0), key=lambda own: abs(parts[own]))
        return _COMPASS[axis][parts[axis] < 0]

    def _point(self, point: Vec) -> str:
        """Parts join where their digits are the same, so a shared point is printed from one value."""
        shared = self.welds.points[self.welds.number(point)]
        return " ".join(f"{round(dot(shared, axis), 3) + 0.0:.3f}" for axis in self.axes)


def _marks(work: Fabrication, index: int, with_piece: bool) -> Iterator[str]:
    if index in work.spool_of:
        yield f"    SPOOL-IDENTIFIER {_latin_1(work.spool_of[index].name)}"
    if with_piece and index in work.piece_of:
        yield f"    NAME #{work.piece_of[index].number}"


def _with_whole_pipes(work: Fabrication) -> list[tuple[int, Part]]:
    """With their indices. A pipe is not cut at the olets on it, which follow it."""
    whole: list[tuple[int, Part]] = []
    pipe: int | None = None
    for index, part in enumerate(work.parts):
        is_olet = isinstance(part, Tee) and bool(part.boss)
        if not (is_olet or isinstance(part, Straight)):
            whole.append((index, part))
            pipe = None
            continue
        if pipe is not None and work.piece_of[whole[pipe][0]] is work.piece_of[index]:
            whole[pipe] = index, replace(whole[pipe][1], end=part.end)
        else:
            pipe = len(whole)
            whole.append((index, Straight(part.start, part.end, part.od, part.wall)))
        whole += [(index, part)] * is_olet
    return whole
