"""The records of one pipeline in a PCF file."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Iterator, Sequence

from ..model.catalogue import sizes
from ..model.catalogue.spec import BUTT_WELD, Spec
from ..model.components.billing import BillItem, Bolting, support_item
from ..model.components.component import Component
from ..model.components.hole import BULKHEAD_PIECE
from ..model.components.in_line import InLine
from ..model.components.olet import olets_of
from ..model.components.outputs import PcfRecord
from ..model.components.penetration import Penetration
from ..model.components.straight import Straight, straight_along
from ..model.fabrication.fabrication import Fabrication, Weld, fabrication_of
from ..model.fabrication.support_numbers import support_numbers
from ..model.pipeline import Pipeline
from ..model.routing import OLET, OPEN
from ..model.supports import Support
from ..model.vectors import ZERO, Vec, along, compass, dot, sub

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
    """It is also the `PcfWords` that each component writes its own record with."""

    def __init__(self, pipeline: Pipeline, up: Vec, dialect: str, revision: str = "") -> None:
        self._revision = revision
        self.pipeline, self.spec, self.dialect = pipeline, pipeline.rules.spec, dialect
        self._work, self.has_pulled_bends = fabrication_of(pipeline), pipeline.rules.pulled_bends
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
        if pipeline.design.coating:
            yield f"    PAINTING-SPEC {_latin_1(pipeline.design.coating)}"
        if self._revision:
            yield f"    REVISION {self._revision.upper()}"
        yield from (f"    ATTRIBUTE{number} {_latin_1(text)}" for number, text in enumerate(pipeline.design, 1) if text)
        work = self._work
        for index, part in _with_whole_pipes(work):
            yield from self._part(index, part)
        for weld in work.welds if rules.limit_spools else ():
            yield from self._weld(work, weld)
        for number, support in zip(support_numbers(pipeline), pipeline.supports):
            yield from self._support(support, number)
        yield from self._line_ends()
        yield "MATERIALS"
        for description, code in self.codes.items():
            yield f"ITEM-CODE {code}"
            yield f"    DESCRIPTION {description}"

    def _line_ends(self) -> Iterator[str]:
        pipeline = self.pipeline
        for nozzle in (end for end in pipeline.nozzles if not (end.is_shut or pipeline.meeting_at(end.at))):
            is_olet = nozzle.end == OLET and self.spec and nozzle.direction
            at = along(nozzle.at, nozzle.direction or ZERO, -nozzle.run_od / 2) if is_olet else nozzle.at
            yield "END-POSITION-OPEN" if nozzle.end == OPEN else "END-CONNECTION-EQUIPMENT"
            yield f"    {self.point('CO-ORDS', at)}"
            yield f"    {'TEXT' if nozzle.end == OPEN else 'CONNECTION-REFERENCE'} {_latin_1(nozzle.name)}"
        for meeting in pipeline.meetings:
            yield from ("END-CONNECTION-PIPELINE", f"    {self.point('CO-ORDS', meeting.at)}")
            yield from (f"    {key} {_latin_1(meeting.line)}" for key in ("PIPELINE-REFERENCE", "CONNECTION-REFERENCE"))

    def point(self, keyword: str, at: Vec, od: float | None = None) -> str:
        """Parts join where their digits are the same, so a joint is printed from one value, in both files."""
        joint = self._work.network.joint_at(at)
        shared = at if joint is None else self._work.network.joints[joint].at
        shared = meeting.at if (meeting := self.pipeline.meeting_at(shared)) else shared
        figures = [f"{round(dot(shared, axis), 3) + 0.0:.3f}" for axis in self.axes]
        return " ".join([keyword, *figures, *([self._bore(od)] if od else [])])

    def end_points(self, start: Vec, end: Vec, od: float, end_od: float | None = None) -> list[str]:
        return [self.point("END-POINT", start, od), self.point("END-POINT", end, end_od or od)]

    def direction(self, way: Vec) -> str:
        """The nearest of the six."""
        shares = [round(dot(way, axis), 6) for axis in self.axes]
        nearest = max((2, 1, 0), key=lambda axis: abs(shares[axis]))
        return _COMPASS[nearest][shares[nearest] < 0]

    def _part(self, index: int, part: Component) -> Iterator[str]:
        record, items = part.pcf_record(self), part.bill_items(self.pipeline.rules)
        if not items:
            yield from self._unbilled(index, record)
        for listed, item in zip((record, *record.carried), items):
            yield from self._item(index, part, listed, item, is_main=listed is record)
        for unlisted in record.carried[len(items) - 1 :] if items else ():
            yield from self._unbilled(index, unlisted)
        if self.spec and record.bolting:
            yield from self._bolts(self.spec, part.start, record.bolting)

    def _unbilled(self, index: int, record: PcfRecord) -> Iterator[str]:
        """It has no item code, so no program orders it."""
        self.count += 1
        lines = [*record.lines, f"COMPONENT-IDENTIFIER {self.count}", *self._attributes(record.sections)]
        yield from (record.keyword, *(f"    {line}" for line in [*lines, "FABRICATION-ITEM"]))
        yield from _marks(self._work, index, with_piece=False) if self.pipeline.rules.limit_spools else ()

    def _item(self, index: int, part: Component, record: PcfRecord, item: BillItem, is_main: bool) -> Iterator[str]:
        rules = self.pipeline.rules
        description = f"{item.name}{record.turn} {item.size}"
        description += f", {item.material}" if self.spec and item.material else ""
        more = [*self._attributes(record.sections), "ERECTION-ITEM" if part.is_loose else "FABRICATION-ITEM"]
        more += [f"NAME {_latin_1(part.tag)}", f"TAG {_latin_1(part.tag)}"] if is_main and part.tag else []
        more += [f"WEIGHT {part.make.mass:g}"] if is_main and isinstance(part, InLine) and part.make.mass else []
        more += ["INSULATION ON"] if rules.insulation else []
        yield from self._record(record.keyword, record.lines, description, more)
        yield from _marks(self._work, index, with_piece=part.pipe(rules) is part) if rules.limit_spools else ()

    def _attributes(self, sections: Sequence[tuple[float, float]]) -> list[str]:
        (od, wall), insulation = sections[0], self.pipeline.rules.insulation
        if self.dialect == CAEPIPE:
            other = dict(zip((9, 10), sections[1])) if sections[1:] else {}
            figures, unit = {1: od, 2: wall, 6: insulation, **other}, ""
        else:
            figures, unit = {4: wall, 5: insulation}, " MM"
        return [f"COMPONENT-ATTRIBUTE{number} {value:g}{unit}" for number, value in figures.items() if value]

    def _bolts(self, spec: Spec, at: Vec, bolting: Bolting) -> Iterator[str]:
        lines, item = [self.point("CO-ORDS", at), f"BOLT-DIA {bolting.diameter:g}"], bolting.item(spec)
        lines += [f"BOLT-LENGTH {bolting.length:g}", f"BOLT-QUANTITY {bolting.number}"]
        return self._record("BOLT", lines, f"{item.name} {item.size}", ["ERECTION-ITEM"])

    def _weld(self, work: Fabrication, weld: Weld) -> Iterator[str]:
        self.count += 1
        lines = self.end_points(weld.at, weld.at, weld.od)
        lines += [
            f"SKEY {'WS' if weld.is_on_site else 'WW'}",
            f"WELD-TYPE {weld.kind.pcf_key if weld.kind else self.end_type}",
        ]
        lines += [f"COMPONENT-IDENTIFIER {self.count}", f"REPEAT-WELD-IDENTIFIER {weld.number}"]
        yield from ("WELD", *(f"    {line}" for line in lines))
        yield "    ERECTION-ITEM" if weld.is_on_site else "    FABRICATION-ITEM"
        yield from () if weld.is_on_site else _marks(work, weld.parts[0], with_piece=False)

    def _support(self, support: Support, number: int) -> Iterator[str]:
        """Its direction is that from the pipe to the structure."""
        leg = support.leg
        direction = self.direction(sub(leg.end, leg.start))
        key = _SUPPORT_KEYS.get(direction, "GUID")
        geometry = [
            self.point("CO-ORDS", support.at, support.od),
            f"SKEY {key}",
            f"SUPPORT-DIRECTION {direction}",
            f"NAME S{number}",
        ]
        return self._record("SUPPORT", geometry, support_item(support).name, ["ERECTION-ITEM"])

    def _record(self, keyword: str, geometry: Sequence[str], description: str, more: list[str]) -> Iterator[str]:
        self.count, description = self.count + 1, _latin_1(description)
        code = self.codes.setdefault(description, f"ITEM-{len(self.codes) + 1}")
        item = "BOLT-ITEM" if keyword == "BOLT" else "ITEM"
        named = [f"COMPONENT-IDENTIFIER {self.count}", f"{item}-CODE {code}", f"{item}-DESCRIPTION {description}"]
        return iter([keyword, *(f"    {line}" for line in [*geometry, *named, *more])])

    def _bore(self, od: float) -> str:
        """The nominal size of steel pipe; else the outside diameter, by which tube is known."""
        if self.spec and self.spec.joint != BUTT_WELD:
            return f"{od:g}"
        size = self.spec.size(od) if self.spec else sizes.listed(od)
        return f"{size.dn if size and size.dn else od:g}"


def _marks(work: Fabrication, index: int, with_piece: bool) -> Iterator[str]:
    if index in work.spool_of:
        yield f"    SPOOL-IDENTIFIER {_latin_1(work.spool_of[index].name)}"
    if with_piece and index in work.piece_of:
        yield f"    NAME #{work.piece_of[index].number}"


def _with_whole_pipes(work: Fabrication) -> list[tuple[int, Component]]:
    """With their indices. A pipe is not cut at the olets and sleeves on it, which follow it."""
    whole: list[tuple[int, Component]] = []
    pipe: int | None = None
    for index, part in enumerate(work.parts):
        olets = olets_of(part)
        is_sleeve = isinstance(part, Penetration) and part.kind != BULKHEAD_PIECE
        if not (olets or is_sleeve or isinstance(part, Straight)):
            whole.append((index, part))
            pipe = None
            continue
        if pipe is not None and work.piece_of[whole[pipe][0]] is work.piece_of[index]:
            whole[pipe] = index, replace(whole[pipe][1], end=part.end)
        else:
            pipe = len(whole)
            whole.append((index, straight_along(part)))
        whole += [(index, carried) for carried in ([part] if is_sleeve else olets)]
    return whole
