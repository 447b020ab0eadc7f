"""Which real pipe a measured bore, socket or flange takes. None where the figures leave it open."""

from __future__ import annotations

from functools import lru_cache

from ..tolerances import SAME
from . import sizes
from .connection import PRESS_FIT, Flange, Section
from .shipped import STEEL_SPECS, shipped_data

METRIC_TUBES = (3, 4, 5, 6, 8, 10, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 50, 54, 63)
PLASTIC_PIPES = (75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315)
INCH_TUBES = (3.175, 4.763, 6.35, 7.938, 9.525, 12.7, 15.875, 19.05, 22.225, 25.4, 28.575, 31.75, 34.925, 38.1, 50.8)
TUBES = tuple(map(float, (*METRIC_TUBES, *PLASTIC_PIPES, *INCH_TUBES)))
TUBE_WALLS = (0.5, 0.71, 0.89, 1.0, 1.24, 1.5, 1.65, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0, 6.0)

WALL_MISS = 0.15  # the share by which the step in a socket may differ from the wall that it is made for
EXACT = 0.1  # mm between a measured figure and a table's
SNUG = 0.21  # mm of play, within which the nearest size is taken though others would fit too
TUBE_PLAY, PIPE_PLAY = 0.5, 1.5  # mm: the most that a socket is wider than what it takes
SOCKET_WELD_PLAY, SOCKET_WELD_PLAY_SHARE = 1.9, 0.015  # mm, or of the diameter, in a flange (ASME B16.5)
STEP_MISS = 0.5  # mm between the bore beyond a socket and its pipe's
SLIP_ON_MISS = 1.5 * EXACT  # a bore that slips over a pipe is a good match, though not an exact one
NEAR_BORE = 0.08  # of the bore: how far a flange's may be from any that the pipe would have
SMALLEST_BORE_SHARE = 0.7  # of the pipe's diameter; a flange with less has been bored for another pipe
LINED_BORE, WIDE_BORE = 0.85, 1.03  # of the pipe's bore: the least and the most that a wafer valve has
LEAST_WAFER = 0.9  # of the raised face that it is clamped on
OUTSIDE_WEIGHT = 2  # a wafer's outside follows its size more closely than its bore does
FLANGE_OUTSIDE, BOLT_CIRCLE = 2.0, 0.8  # mm by which editions of the flange tables differ


def by_outside(diameter: float) -> Section:
    size = sizes.standard(diameter)
    od = size.od if size else round(diameter, 3)
    return od, sizes.usual_wall(od)


def is_tube(diameter: float) -> bool:
    return any(abs(diameter - tube) <= PRESS_FIT for tube in TUBES)


def heaviest_wall(od: float) -> float:
    """A little above schedule 160 and XXS in every size."""
    return min(0.36 * od, 0.1 * od + 7)


def extra_strong_wall(od: float) -> float:
    size = sizes.nearest(od)
    return size.walls["80"] * od / size.od


def has_schedule(od: float, bore: float, within: float = EXACT) -> bool:
    size = sizes.standard(od)
    return size is not None and any(abs(size.od - 2 * wall - bore) < within for wall in size.usual_walls)


def by_socket(diameter: float, bore_beyond: float = 0.0, tubes: bool = True) -> Section | None:
    """The pipe or tube that slides into this diameter. The bore beyond its stop tells the wall."""
    pipes = [size.od for size in sizes.standard_pipes() if _slides_in(size.od, diameter, bore_beyond)]
    fitting = pipes + [tube for tube in TUBES if tubes and -SAME <= diameter - tube <= TUBE_PLAY]
    exact = [od for od in fitting if abs(diameter - od) <= PRESS_FIT]
    bored_alike = [od for od in pipes if has_schedule(od, bore_beyond, STEP_MISS)]
    if pipes and not set(exact) & set(pipes) and (bored_alike or len(pipes) == len(fitting)):
        od = pipes[0]  # one nominal size, in the catalogue's own diameter
    elif fitting and (len(fitting) == 1 or diameter - max(fitting) <= SNUG):
        od = min(fitting, key=lambda other: abs(diameter - other))
    else:
        return None
    wall, size = (od - bore_beyond) / 2, sizes.standard(od)
    nearest = min(size.usual_walls if size else TUBE_WALLS, key=lambda other: abs(other - wall))
    if abs(nearest - wall) <= WALL_MISS * wall and nearest <= od / 4:
        return od, nearest
    return od, sizes.usual_wall(od) if size else _tube_wall(od)


def _slides_in(od: float, diameter: float, bore_beyond: float) -> bool:
    """A socket may be wider where the bore beyond it names the same pipe."""
    play = diameter - od
    if PIPE_PLAY < play <= max(SOCKET_WELD_PLAY, SOCKET_WELD_PLAY_SHARE * od):
        return has_schedule(od, bore_beyond, STEP_MISS)
    return -PRESS_FIT <= play <= PIPE_PLAY


def _tube_wall(od: float) -> float:
    """About a tenth of the diameter, in the half millimetres that tube is drawn to."""
    return min(max(round(od / 5) / 2, 1.0 if od > 4 else 0.5), 3.0)


def by_bore(bore: float, within: float, dn: int | None = None) -> Section | None:
    """A flange is bored to its pipe's inside, to its outside, or to its nominal size."""
    options = []
    for size in (size for size in sizes.catalogue() if dn in (None, size.dn)):
        usual = sizes.usual_wall(size.od)
        options += [(abs(bore - match), size.od, usual) for match in (size.dn, size.od - 2 * usual)]
        options.append((SLIP_ON_MISS + max(size.od - bore, bore - size.od - PIPE_PLAY, 0), size.od, usual))
        misses = [(abs(bore - size.od + 2 * wall), size.od, wall) for wall in size.usual_walls]
        options += [option for option in misses if option[0] < EXACT]
    miss, od, wall = min(options)
    return (od, wall) if miss <= within else None


def by_flange(flange: Flange, necks: list[float]) -> Section | None:
    """From the diameters of the neck behind it, from the standards' tables, and from its bore."""
    bore, listed = flange.bore, _listed(flange)
    if listed and bore and not SMALLEST_BORE_SHARE * listed.od <= bore <= 1.05 * listed.od + PIPE_PLAY:
        return by_bore(bore, EXACT) or by_outside(listed.od)
    if not listed and not any(has_schedule(neck, bore) for neck in necks):
        listed = _slipped_on(flange)
    # A casting has the nominal bore, and a neck of any diameter.
    nominal = listed or next((size for size in sizes.catalogue() if abs(size.dn - bore) < EXACT), None)
    for neck in filter(None, map(sizes.standard, necks)):
        wall = round((neck.od - bore) / 2, 3)
        if (nominal is None or nominal.dn == neck.dn) and (not bore or PIPE_PLAY / 2 < wall <= heaviest_wall(neck.od)):
            return (neck.od, wall) if bore else by_outside(neck.od)
    listed = listed or _clamped(flange)
    if listed:
        return by_bore(bore, EXACT, listed.dn) or by_outside(listed.od)
    return by_bore(bore, NEAR_BORE * bore)


def _clamped(flange: Flange) -> sizes.Size | None:
    """The pipe between whose flanges a wafer fits: within their bolts, or on them as a lug valve does.

    Its bore is near its pipe's, so it is never taken for a flange that slips over a smaller pipe.
    """
    bore, options = flange.bore, []
    for size in sizes.catalogue():
        inside = size.od - 2 * sizes.usual_wall(size.od)
        is_bored_for_it = LINED_BORE * size.dn <= bore <= WIDE_BORE * max(size.dn, inside)
        for row in (row for dn, row in _flange_table() if is_bored_for_it and dn == size.dn):
            usual = (row["raised_face"], row["bolt_circle"] - row["hole"])
            if not flange.bolts and abs(flange.outside - row["outside"]) <= FLANGE_OUTSIDE:
                return None  # a whole flange, drawn without its holes
            if _has_bolts(flange, row) or _lies_within_bolts(flange, row):
                miss = 0.0 if flange.bolts else min(abs(flange.outside - diameter) for diameter in usual)
                options.append((OUTSIDE_WEIGHT * miss + abs(size.dn - bore), size))
    return min(options, key=lambda option: option[0])[1] if options else None


def _has_bolts(flange: Flange, row: dict[str, float]) -> bool:
    bolts = flange.bolts
    return bool(bolts and bolts.number == row["bolts"] and abs(bolts.circle - row["bolt_circle"]) <= BOLT_CIRCLE)


def _lies_within_bolts(flange: Flange, row: dict[str, float]) -> bool:
    widest = row["bolt_circle"] - row["bolt_diameter"] + FLANGE_OUTSIDE
    return not flange.bolts and LEAST_WAFER * row["raised_face"] <= flange.outside <= widest


def _slipped_on(flange: Flange) -> sizes.Size | None:
    """The pipe that its bore slips over, if that pipe has a standard flange of this outside."""
    dns = {dn for dn, row in _flange_table() if abs(flange.outside - row["outside"]) <= FLANGE_OUTSIDE}
    flanged = [size for size in sizes.catalogue() if size.dn in dns]
    if any(has_schedule(size.od, flange.bore) for size in flanged):
        return None
    return next((size for size in flanged if 0 <= flange.bore - size.od <= PIPE_PLAY), None)


def _listed(flange: Flange) -> sizes.Size | None:
    """The pipe of the standard flanges that have this outside and these bolts, if they agree on one."""
    bolted = ((dn, row) for dn, row in _flange_table() if _has_bolts(flange, row))
    found = {dn for dn, row in bolted if abs(flange.outside - row["outside"]) <= FLANGE_OUTSIDE}
    return next((size for size in sizes.catalogue() if {size.dn} == found), None)


@lru_cache(maxsize=None)
def _flange_table() -> list[tuple[int, dict[str, float]]]:
    rows = (pair for name in STEEL_SPECS for pair in shipped_data(name)["sizes"].items())
    return [(int(name[len("DN") :]), row["flange"]) for name, row in rows if row.get("flange")]
