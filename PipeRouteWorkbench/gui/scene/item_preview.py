"""An item as it is, or as it would be: the edges of its body, and an arrow along its flow."""

from __future__ import annotations

from functools import lru_cache
from typing import Sequence

from ...cad.solids.pipes import solid_of
from ...model.analysis.flow_direction import sources_of
from ...model.analysis.item_places import ItemPlaces, nearest_limbs
from ...model.components.in_line import InLine
from ...model.components.straight import Straight
from ...model.items import Item
from ...model.network import assemblies
from ...model.network.item_bodies import item_body
from ...model.network.layout import lay_out
from ...model.network.limbs import gap_to
from ...model.network.nozzle_parts import taken_at, with_handy_piece
from ...model.network.stems import make_of, stems_for
from ...model.pipeline import Pipeline
from ...model.routing import Mounted
from ...model.vectors import Vec, along, cross, dot, heading, scale, square_to, sub, vec

POINTS_ON_AN_EDGE = 17


def likely_body(line: Pipeline, item: Item, up: Vec) -> InLine | None:
    """Where the item is asked for, whether or not there is room. `line` is without it."""
    spec, nozzle = line.rules.spec, next((end for end in line.nozzles if end.name == item.near), line.nozzles[0])
    places = ItemPlaces(line, lay_out(line.runs).network, ()) if item.at and line.runs else None
    if spec is None:
        return None
    if item.at and places and places.limbs:
        links = [link for limb in nearest_limbs(item.at, places.limbs) for link in limb.links]
        link = min(links, key=lambda link: (not isinstance(link.part, Straight), gap_to(link, item.at or link.start)))
        way, od, wall = heading(link.start, link.end), link.od, link.part.wall
        centre = along(link.start, way, min(max(dot(sub(item.at, link.start), way), 0.0), link.length))
        is_along = places.faces_along(item, link)
    else:
        way, od, wall = nozzle.direction or (1.0, 0.0, 0.0), nozzle.od, nozzle.wall
        lead = with_handy_piece(line, nozzle) + assemblies.end_room(spec, item.traits, od)
        lead = taken_at(line, nozzle) + spec.gasket if item.bolted else lead
        centre = item.at or along(nozzle.at, way, lead + item.length_in(spec, od) / 2)
        is_along = (nozzle.name in sources_of(line.nozzles)) != item.reversed
    way = scale(way, 1 if is_along else -1)
    return item_body(spec, od, wall, Mounted(item.kind, centre, way, stems_for(item, way, up)[0], make_of(item)))


@lru_cache(maxsize=8)
def edges_of_body(body: InLine) -> list[Sequence[Vec]]:
    """A tap has a line for its branch too."""
    edges = [list(map(vec, edge.discretize(POINTS_ON_AN_EDGE))) for edge in solid_of(body).Edges if edge.Length > 0]
    return [*edges, *[[body.anchor, body.start]] * body.traits.is_tap]


def flow_arrow(body: InLine) -> list[Sequence[Vec]]:
    """Through the item, with its head beyond the outlet. A tap and a reducer have no direction."""
    if body.traits.is_tap or body.traits.is_reducer:
        return []
    out, size = body.ports[1].outward, body.outside
    tip, side = along(body.end, out, 1.6 * size), square_to(out)
    barbs = (
        along(along(tip, out, -0.6 * size), way, 0.25 * size * sign)
        for way in (side, cross(out, side))
        for sign in (1, -1)
    )
    return [[along(body.start, body.way, -size), *body.corners, tip], *([tip, barb] for barb in barbs)]
