"""What differs between the lines of two revisions."""

from __future__ import annotations

import math
from typing import Iterator, Mapping, NamedTuple, Sequence, Tuple

from ...model.messages.revisions import Revised
from ...model.vectors import Box, along
from ..units import Units, units_named
from .register import Amount, HoleRecord, LineRecord, SpoolRecord

SPOOL, HOLE, MATERIAL, LINE = "spool", "hole", "material", "line"
NEW, CHANGED, CANCELLED = "new", "changed", "cancelled"
SAME_PLACE = 0.05  # mm
Lines = Mapping[str, LineRecord]
Holes = Mapping[Tuple[str, int], Tuple[str, HoleRecord]]  # by plate and number, each with its line


class Change(NamedTuple):
    """Of a material, the figures are differences. Of a spool or a hole, they are its latest; `box` is round it."""

    kind: str
    change: str
    pipeline: str
    name: str
    size: str = ""
    quantity: int = 0
    length: float | None = None
    mass: float | None = None
    angle: float | None = None
    material: str = ""
    detail: str = ""
    box: Box | None = None


def changes_between(old: Lines, new: Lines, names: Sequence[str], units: str = "mm") -> list[Change]:
    """Among the lines of these names: spools, holes and materials, and then the lines that differ in anything else."""
    scale, none = units_named(units), LineRecord()
    pairs = [(name, old.get(name, none), new.get(name, none)) for name in names]
    found = [change for name, then, now in pairs for change in _spool_changes(name, then.spools, now.spools, scale)]
    found += _hole_changes(_holes(old, names), _holes(new, names), scale)
    found += [change for name, then, now in pairs for change in _material_changes(name, then, now, scale)]
    named = {change.pipeline for change in found}
    others = (name for name, then, now in pairs if then.digest != now.digest and name not in named)
    return [*found, *(Change(LINE, CHANGED, name, name, detail=Revised.OTHER_DATA()) for name in others)]


def _spool_changes(line: str, old: Sequence[SpoolRecord], new: Sequence[SpoolRecord], units: Units) -> Iterator[Change]:
    before, after = ({spool.number: spool for spool in spools} for spools in (old, new))
    for number in sorted({*before, *after}):
        then, now = before.get(number), after.get(number)
        spool, detail = now or before[number], ""
        if then and now:
            moved = math.dist(then.box[0], now.box[0])
            if then.shape == now.shape and moved < SAME_PLACE:
                continue
            detail = Revised.SPOOL_MOVED(distance=moved) if then.shape == now.shape else Revised.SPOOL_REMADE()
        name, mass = f"{line}-SP{number}", units.billed_mass(spool.mass)
        change, quantity = _change_of(then, now)
        yield Change(
            SPOOL, change, line, name, units.sides(spool.box), quantity, None, mass, detail=detail, box=spool.box
        )


def _holes(lines: Lines, names: Sequence[str]) -> Holes:
    return {hole[:2]: (name, hole) for name in names if name in lines for hole in lines[name].holes}


def _hole_changes(before: Holes, after: Holes, units: Units) -> Iterator[Change]:
    for key in sorted({*before, *after}):
        then, now = before.get(key), after.get(key)
        line, hole = now or before[key]
        detail = Revised.HOLE_AT(at=hole.at)
        if then and now:
            moved = math.dist(then[1].at, hole.at)
            if moved < SAME_PLACE and (then[0], then[1].diameter, then[1].kind) == (line, hole.diameter, hole.kind):
                continue
            if moved >= SAME_PLACE:
                detail = Revised.HOLE_MOVED(distance=moved, start=then[1].at, at=hole.at)
            else:
                detail = Revised.HOLE_WAS(diameter=then[1].diameter, line=then[0])
        change, quantity = _change_of(then, now)
        box = along(hole.at, (1.0, 1.0, 1.0), -hole.diameter / 2), along(hole.at, (1.0, 1.0, 1.0), hole.diameter / 2)
        name, size = f"{hole.plate} H{hole.number}", units.drawn(hole.diameter)
        yield Change(HOLE, change, line, name, size, quantity, material=hole.kind, detail=detail, box=box)


def _material_changes(line: str, old: LineRecord, new: LineRecord, units: Units) -> Iterator[Change]:
    """The figures are rounded as in the bill before they are compared, so that the two bills and these rows add up."""
    before, after = ({amount[:4]: _as_billed(amount, units) for amount in each.materials} for each in (old, new))
    for key in {**after, **before}:
        then, now = before.get(key, (0, None, None)), after.get(key, (0, None, None))
        if then != now:
            length, mass = (
                None if first is None and second is None else round((second or 0.0) - (first or 0.0), digits) + 0.0
                for first, second, digits in zip(then[1:], now[1:], (units.decimals, 3))
            )
            item, size, angle, material = key
            change = _change_of(before.get(key), after.get(key))[0]
            yield Change(MATERIAL, change, line, item, size, now[0] - then[0], length, mass, angle, material)


def _as_billed(amount: Amount, units: Units) -> tuple[int, float | None, float | None]:
    return amount.quantity, units.billed_length(amount.length), units.billed_mass(amount.mass)


def _change_of(then: object, now: object) -> tuple[str, int]:
    return (CHANGED, 0) if then and now else (NEW, 1) if now else (CANCELLED, -1)
