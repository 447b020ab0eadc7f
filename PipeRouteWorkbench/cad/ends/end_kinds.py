"""Says what kind of end a profile shows, and which pipe it takes."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from ...model.catalogue import size_matching as match
from ...model.catalogue import sizes
from ...model.catalogue.connection import (
    FLANGE,
    PIPE_END,
    PLAIN_FACE,
    PORT,
    PRESS_FIT,
    SOCKET,
    Connection,
    Flange,
    Recess,
    Section,
)
from ...model.limits import SMALLEST_OD
from ...model.vectors import vec
from .end_shapes import RAISED_FACE, Bore, EndShape, end_of, is_floor, is_straight, pipe_diameter
from .profiles import LEVEL, OTHER, ROUND, SPANNER, Band, Profile

THICKEST_WALL = 0.25  # of the diameter, for a pipe that is in no catalogue
THIN_WALL = 0.12  # of the diameter: no nut or collet is this thin
SLEEVE_LENGTH = 2  # diameters: anything longer is a pipe
LIP_LENGTH = 0.3  # diameters: too short to join a tube to
LARGEST_COMPRESSION_TUBE = 28.5
SMALLEST_FLANGE, SMALLEST_WAFER_BORE = 50.0, 40.0
SMALLEST_BORE_SHARE = 0.12  # of a flange's diameter; with less it is a lid with a port
WAFER_LENGTH = 4  # times its ring's width
SOLID_FLANGE_THICKNESS, SOLID_FLANGE_NECK = 0.35, 0.8  # of its diameter, for one that is modelled without a bore
LUGGED_WAFER = 3.5  # bores across
SHALLOWEST_SOCKET, DEEPEST_SOCKET, DEEPEST_TUBE_SOCKET = 0.15, 1.5, 3.5  # diameters
SMALLEST_NOMINAL_PORT = 14.0  # mm: a smaller hole is never a pipe's nominal bore


class Disc(NamedTuple):
    """The widest part just behind the front: a flange's plate, or a pipe's own outside."""

    diameter: float
    length: float
    outline: str
    is_free: bool  # it has a back, and does not merge into something wider
    behind: Sequence[Band]


def connection_of(profile: Profile) -> Connection | None:
    """None if what stands on the picked face does not end, as with the neck behind a vessel's flange."""
    profile = profile._replace(picked=_within_skirt(profile))
    end = end_of(profile.bands, profile.picked)
    if end is None:
        return None
    found = _judged(end)
    front, recess = end.front, found.recess
    if is_floor(profile.bands, profile.picked):
        floor = profile.bands[profile.picked]
        front, recess = floor.start.z, Recess(0.0, 2 * floor.end.r, 0.0, end.front - floor.start.z)
        is_mouths_own = found.recess and abs(found.recess.floor + recess.mouth) < LEVEL
        if found.recess and is_mouths_own:
            recess = recess._replace(diameter=found.recess.diameter, taper=found.recess.taper)
        found = found if found.kind == FLANGE or is_mouths_own else _floor(floor, recess)
    return found._replace(centre=vec(profile.origin + profile.axis * front), axis=vec(profile.axis), recess=recess)


def _within_skirt(profile: Profile) -> int:
    """The rim of a pressed flange stands for the bolted face that it surrounds."""
    level = profile.bands[profile.picked].start.z
    for index in range(profile.picked - 1, -1, -1):
        band = profile.bands[index]
        if band.out < -LEVEL or not level - RAISED_FACE <= band.start.z <= level + LEVEL:
            break
        if band.bolts:
            return index
    return profile.picked


def _somewhere(kind: str, bore: float, section: Section | None, **more: object) -> Connection:
    """A connection that is not yet placed."""
    return Connection((0.0, 0.0, 0.0), (0.0, 0.0, 0.0), kind, section, bore=round(bore, 3), **more)  # type: ignore[arg-type]


def _judged(end: EndShape) -> Connection:
    near = _near_front(end)
    bore, od, disc = end.bore.diameter, pipe_diameter(end), _disc(end, near)
    outline = next((band.outline for band in [*end.face, *end.outer[:1]] if band.outline != ROUND), ROUND)
    if outline == OTHER and all(band.outline == ROUND for band in end.face):
        outline = ROUND
    is_bolted = any(band.bolts for band in near)
    if outline == ROUND and _is_standard_pipe(end, od, disc, is_bolted):
        return _pipe_end(end.bore, od)
    if (is_bolted or _is_bare_flange(end, od, disc)) and not _is_weld_socket(end.bore):
        flange = _flange(end, disc, near)
        necks = [2 * spot.r for band in reversed(disc.behind) if not band.is_flat for spot in (band.end, band.start)]
        return _somewhere(FLANGE, bore, match.by_flange(flange, necks), flange=flange)
    if not bore:
        if outline != ROUND or od < SMALLEST_OD:  # a cone ends in a point
            return _somewhere(PLAIN_FACE, 0.0, None)
        return _somewhere(
            PIPE_END if sizes.standard(od) or match.is_tube(od) else PLAIN_FACE, 0.0, match.by_outside(od)
        )
    fit, is_thin = _fit(end.bore), od - bore <= 2 * THIN_WALL * od
    if _has_socket(end.bore) and (fit or (outline != OTHER and not (is_thin and match.is_tube(od)))):
        recess = Recess(end.bore.beyond, bore, -end.bore.depth, 0.0, end.bore.taper)
        return _somewhere(SOCKET, bore, fit, recess=recess)
    if outline == ROUND and od - bore <= 2 * THICKEST_WALL * od:
        if not _may_be_sleeve(end, od, disc):
            return _pipe_end(end.bore, od)
        if match.is_tube(od):  # as likely a stub of thick tube as a collet for a smaller one
            return _somewhere(PORT, bore, None)
    return _port(end.bore, is_nut=outline == SPANNER or (outline == ROUND and disc.diameter < SMALLEST_FLANGE))


def _near_front(end: EndShape) -> list[Band]:
    """The bands up to where the outside drops away or turns back."""
    near = list(end.face)
    for band in end.outer:
        if min(band.start.z, band.end.z) < end.front - RAISED_FACE - LEVEL or band.end.z > end.front + LEVEL:
            break
        if band.is_flat and band.out < 0:
            break
        near.append(band)
    return near


def _disc(end: EndShape, near: Sequence[Band]) -> Disc:
    plate = max((index for index, band in enumerate(near) if band.is_flat), default=-1)
    diameter = max([end.land, *(2 * band.end.r for band in near[: plate + 1])])
    outline, back = near[plate].outline if near else ROUND, end.front
    rest = list(end.outer[max(plate + 1 - len(end.face), 0) :])
    while rest and rest[0].up < -LEVEL and rest[0].end.r > diameter / 2 - RAISED_FACE / 2:
        band = rest.pop(0)
        diameter, back = max(diameter, 2 * band.end.r), band.end.z
        outline = band.outline if outline == ROUND else outline
    return Disc(diameter, end.front - back, outline, bool(rest) and rest[0].out < 0, rest)


def _is_standard_pipe(end: EndShape, od: float, disc: Disc, is_bolted: bool) -> bool:
    bore, wall = end.bore.diameter, (od - end.bore.diameter) / 2
    if not sizes.standard(od) or any(band.bolts or not band.is_flat for band in end.face):
        return False
    if not bore:
        return not is_bolted and not _is_bare_flange(end, od, disc)
    if match.has_schedule(od, bore):
        return True
    if _has_socket(end.bore) and _fit(end.bore):
        return False
    is_heavy = wall > 1.1 * match.extra_strong_wall(od)
    return wall <= match.heaviest_wall(od) and not (is_heavy and (is_bolted or _is_bare_flange(end, od, disc)))


def _is_bare_flange(end: EndShape, od: float, disc: Disc) -> bool:
    """A flange that is modelled without its bolt holes, or a wafer valve."""
    bore, width = end.bore.diameter, (disc.diameter - end.bore.diameter) / 2
    if disc.diameter < SMALLEST_FLANGE or disc.outline == SPANNER:
        return False
    if disc.outline == OTHER:  # lugs or a neck hide the outside, but a wafer is short
        is_short = 0 < end.bore.length <= bore and bore >= SMALLEST_WAFER_BORE
        return is_short and min(end.land, disc.diameter) <= LUGGED_WAFER * bore
    if not bore:
        necks = [band for band in disc.behind if is_straight(band) and band.up < 0][:1]
        has_neck = any(2 * band.end.r <= SOLID_FLANGE_NECK * disc.diameter for band in necks)
        is_raised = disc.diameter > od + RAISED_FACE and end.land >= disc.diameter / 3
        return disc.is_free and disc.length <= SOLID_FLANGE_THICKNESS * disc.diameter and (has_neck or is_raised)
    if _has_socket(end.bore) and _fit(end.bore) and disc.length > width:
        return False
    is_wide = width > 1.1 * match.extra_strong_wall(disc.diameter) and bore >= SMALLEST_BORE_SHARE * disc.diameter
    is_short = disc.length <= min(WAFER_LENGTH * width, disc.diameter)
    return is_wide and is_short and disc.is_free and match.by_bore(bore, match.NEAR_BORE * bore + 1) is not None


def _flange(end: EndShape, disc: Disc, near: Sequence[Band]) -> Flange:
    plate = next((band for band in near if band.bolts), None) or next((b for b in near[::-1] if b.is_flat), None)
    height = end.front - plate.start.z if plate else 0.0
    figures = (disc.diameter, disc.length, end.bore.diameter, *((end.land, height) if height > LEVEL else (0.0, 0.0)))
    outside, thickness, bore, raised_face, raised_height = (round(figure, 3) for figure in figures)
    return Flange(outside, thickness, bore, raised_face, raised_height, plate.bolts if plate else None)


def _pipe_end(bore: Bore, outside: float) -> Connection:
    od, usual = match.by_outside(outside)
    inside = (
        bore.beyond
        if match.has_schedule(od, bore.beyond) and not match.has_schedule(od, bore.diameter)
        else bore.diameter
    )
    return _somewhere(
        PIPE_END, inside, (od, round((outside - inside) / 2, 3) if LEVEL < inside < outside - LEVEL else usual)
    )


def _has_socket(bore: Bore) -> bool:
    deepest = DEEPEST_TUBE_SOCKET if bore.diameter <= LARGEST_COMPRESSION_TUBE else DEEPEST_SOCKET
    return bore.beyond >= bore.diameter / 3 > 0 and SHALLOWEST_SOCKET <= bore.depth / bore.diameter <= deepest


def _fit(bore: Bore) -> Section | None:
    real = [*(size.od for size in sizes.standard_pipes()), *match.TUBES] if bore.taper > PRESS_FIT else []
    gripped = (od for od in real if bore.diameter - bore.taper <= od <= bore.diameter + PRESS_FIT)
    return match.by_socket(next(gripped, bore.diameter), bore.beyond)


def _is_weld_socket(bore: Bore) -> bool:
    """Sure enough to overrule a bolt circle, as in the low hub of a socket-weld flange."""
    fit = _fit(bore) if _has_socket(bore) else None
    return fit is not None and match.has_schedule(fit[0], bore.beyond, match.STEP_MISS)


def _may_be_sleeve(end: EndShape, od: float, disc: Disc) -> bool:
    """Whether a short ring may take a pipe within it, like a collet or a coupling, instead of being one."""
    bore = end.bore.diameter
    own_length = next((end.front - band.start.z for band in end.outer if band.is_flat), disc.length)
    if not 0 < own_length <= SLEEVE_LENGTH * od:
        return False
    is_lip = own_length <= LIP_LENGTH * od and any(band.is_flat for band in end.outer)
    if bore <= LARGEST_COMPRESSION_TUBE and (is_lip or od - bore > 2 * THIN_WALL * od) and match.by_socket(bore):
        return True
    return disc.is_free and not match.is_tube(od) and match.by_socket(bore, tubes=False) is not None


def _port(bore: Bore, is_nut: bool) -> Connection:
    is_spot_face = bore.beyond and bore.depth < SHALLOWEST_SOCKET * bore.diameter
    hole = bore.beyond if is_spot_face else bore.diameter
    recess = Recess(0.0, bore.diameter, -bore.depth, 0.0) if is_spot_face else None
    if is_nut:
        return _somewhere(PORT, hole, match.by_socket(hole), recess=recess)
    return _drilled(hole)._replace(recess=recess)


def _drilled(hole: float) -> Connection:
    """A hole is a pipe's own bore or its outside; or else a thread, which says nothing of the pipe."""
    fit = match.by_socket(hole)
    fit = fit if fit and hole - fit[0] <= (match.PIPE_PLAY if sizes.standard(fit[0]) else match.SNUG) else None
    is_large = hole >= SMALLEST_NOMINAL_PORT
    exact = fit if fit and sizes.standard(hole) else match.by_bore(hole, match.EXACT) if is_large else None
    guess = match.by_bore(hole, match.NEAR_BORE * hole) if hole > LARGEST_COMPRESSION_TUBE else None
    return _somewhere(PORT, hole, exact or fit, guess=None if exact or fit else guess)


def _floor(floor: Band, recess: Recess) -> Connection:
    """The bottom of a recess that its mouth does not make a socket."""
    fit = match.by_socket(recess.diameter, 2 * floor.start.r)
    if floor.start.r and not (fit and floor.start.r > recess.diameter / 3):
        return _drilled(2 * floor.start.r)
    return _somewhere(SOCKET, recess.diameter, fit, guess=None if fit else match.by_outside(recess.diameter))
