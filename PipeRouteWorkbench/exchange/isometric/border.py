"""What every sheet has: its frame, north and the legend."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple

from ...model.catalogue.spec import BUTT_WELD, CLAMP
from ...model.network.penetrations import penetrations_in
from ...model.vectors import compass, dot
from ..places import SHIP_LEGEND
from ..units import Units
from .lettering import LARGE, LINE, SMALL, width_of, wrapped
from .pen import arrow
from .plane import Rect, moved, rect_at, towards
from .projection import View
from .sheet import SYMBOL, Paper, Sheet
from .strands import Strands

MARGIN, SIDE, TITLE, REVISIONS, LEGEND, NORTH = 10.0, 118.0, 46.0, 20.0, 15.0, 26.0  # mm
PAD = 1.2


class Areas(NamedTuple):
    drawing: Rect
    legend: Rect
    lists: Rect
    revisions: Rect
    title: Rect

    @property
    def north(self) -> Rect:
        return Rect(self.drawing.left, self.drawing.top, self.drawing.left + NORTH, self.drawing.top + NORTH)


def areas_of(paper: Paper) -> Areas:
    right, bottom = paper.width - MARGIN, paper.height - MARGIN
    return Areas(
        Rect(MARGIN, MARGIN, right - SIDE, bottom - LEGEND),
        Rect(MARGIN, bottom - LEGEND, right - SIDE, bottom),
        Rect(right - SIDE, MARGIN, right, bottom - TITLE - REVISIONS),
        Rect(right - SIDE, bottom - TITLE - REVISIONS, right, bottom - TITLE),
        Rect(right - SIDE, bottom - TITLE, right, bottom),
    )


def draw_border(sheet: Sheet, strands: Strands, view: View, units: Units, is_ship: bool) -> None:
    areas = areas_of(sheet.paper)
    for area in areas:
        sheet.frame(area)
    forward, to_north, _ = compass(strands.up)
    north = towards((0.0, 0.0), view.flat(strands.local(forward if is_ship else to_north)))
    centre, letters = areas.north.centre, "FWD" if is_ship else "N"
    sheet.line(SYMBOL, moved(centre, north, -9.0), moved(centre, north, 2.0))
    arrow(sheet, moved(centre, north, 5.0), north, 2.4)
    size = SMALL if is_ship else LARGE
    sheet.text(rect_at(moved(centre, north, 9.0), width_of(letters, size), LINE * size)[:2], letters, "north", size)
    for count, line in enumerate(
        wrapped(" ".join(_legend(strands, units, is_ship)), areas.legend.width - 2 * PAD, SMALL, 4)
    ):
        sheet.text((areas.legend.left + PAD, areas.legend.top + PAD + count * LINE * SMALL), line, "legend", SMALL)


def _legend(strands: Strands, units: Units, is_ship: bool) -> Iterator[str]:
    spec, axes = strands.pipeline.rules.spec, compass(strands.up)
    has_holes, north = bool(penetrations_in(strands.pipeline.runs)), "port" if is_ship else "north"
    yield f"Dimensions are in {'feet and inches' if units.name == 'in' else units.name}, to centres and flange faces."
    yield "Those in brackets are to supports (S)." if strands.pipeline.supports else ""
    yield "A reducer's is to its large end, and a valve's includes its gaskets." if spec else ""
    yield "The label of a penetration gives the middle of its plate." * has_holes
    yield "An open arrow on the pipe shows the flow." if strands.flow else ""
    if strands.work.welds:
        yield f"W is a shop {'joint' if spec and spec.joint != BUTT_WELD else 'weld'}, FW one on site."
    gap = strands.pipeline.rules.root_gap
    if gap or strands.pipeline.rules.fit_allowance:
        yield (
            f"Cut lengths allow for root gaps of {gap:g} mm." if gap else "Cut lengths have no allowance for root gaps."
        )
    else:
        yield "Cut lengths have no allowance for root gaps or fitting up."
    if spec and spec.rating and spec.flange_type != CLAMP:
        yield f"Bolt holes straddle the vertical, or {north}, unless noted as seen on the face."
    if is_ship:
        yield SHIP_LEGEND
    elif all(max(map(abs, axis)) > 1 - 1e-9 for axis in axes):
        names = ("-" * (sum(axis) < 0) + "XYZ"[max(range(3), key=lambda index: abs(axis[index]))] for axis in axes)
        yield "E, N and EL are the model's {}, {} and {}.".format(*names)
    if strands.turn:
        east, west = ("forward", "aft") if is_ship else ("east", "west")
        side = east if dot(strands.axes[1], axes[0]) > 0 else west
        turn = f"{'PS' if is_ship else 'N'}' is {abs(math.degrees(strands.turn)):.1f}° {side} of {north}"
        yield f"The axes of the drawing are turned: {turn}."
