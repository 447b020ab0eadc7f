"""Measures the end in a profile: its front, the bore behind any chamfer, and the outside behind any bevel."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from ...model.catalogue import sizes
from ...model.catalogue.size_matching import heaviest_wall
from .profiles import LEVEL, ROUND, Band

RAISED_FACE = 10.0  # mm: the deepest step or groove within one flange's face
WIDENING = 3.0  # mm of radius: a neck that widens by more leads to a vessel, not to an end
STRAIGHT_WALL = 0.06  # the slope up to which a bore or an outside counts as a cylinder; pipe threads have 1 in 32
STEEP = 2.2  # the most length for each mm of radius that a bevel or chamfer takes
LEAD_IN, LONGEST_LEAD_IN = 0.6, 25.0  # of the bore, and mm: the depth of a chamfer or cone at a bore's mouth
LEAST_SHOULDER = 0.15  # mm
THREAD_DEPTH, THREAD_DEPTH_SHARE = 1.5, 0.03  # mm, or of the diameter: what a thread takes off a pipe's radius
THREAD_RUN_OUT = 0.35  # mm by which a modelled taper thread may end larger than its pipe


class Bore(NamedTuple):
    diameter: float = 0.0
    depth: float = 0.0  # to its shoulder or floor; 0 if it has none
    beyond: float = 0.0  # the diameter that goes on from the shoulder
    length: float = 0.0  # if it comes out at the back
    taper: float = 0.0  # by how much it narrows down to the shoulder


class EndShape(NamedTuple):
    """`face` are the bands at the front, grooves included; `outer` those that follow them."""

    front: float
    bore: Bore
    face: Sequence[Band]
    outer: Sequence[Band]
    land: float  # the outer diameter of the front


def is_straight(band: Band) -> bool:
    return not band.is_flat and abs(band.out) <= STRAIGHT_WALL * abs(band.up)


def end_of(bands: Sequence[Band], picked: int) -> EndShape | None:
    """The end that the picked band belongs to. None if what stands on it does not end."""
    spots = [bands[0].start, *(band.end for band in bands)]
    top = _crest(bands, picked)
    if top is None:
        return None
    front = spots[top].z

    def last_at_front(steps: range) -> int:
        found = top
        for index in steps:
            if not front - RAISED_FACE <= spots[index].z <= front + LEVEL:
                break
            # A raised face may be grooved; the skirt of a pressed flange comes forward again farther out.
            is_groove = abs(spots[index].r - spots[found].r) <= 2 * RAISED_FACE or abs(index - found) == 1
            found = index if spots[index].z > front - LEVEL and is_groove else found
        return found

    first, last = last_at_front(range(top - 1, -1, -1)), last_at_front(range(top + 1, len(spots)))
    inner = [band.reversed() for band in reversed(bands[:first])]
    return EndShape(front, _bore(2 * spots[first].r, inner), bands[first:last], bands[last:], 2 * spots[last].r)


def is_floor(bands: Sequence[Band], picked: int) -> bool:
    """Whether the picked band is the flat bottom of a recess, and not of a groove."""
    level, before, after = bands[picked].start.z, bands[:picked][-1:], bands[picked + 1 :][:1]
    rises = any(band.end.z > level + LEVEL for band in after)
    return bands[picked].is_flat and rises and all(band.start.z < level + LEVEL for band in before)


def _crest(bands: Sequence[Band], picked: int) -> int | None:
    """The index of the foremost corner, where corner i is the start of band i."""
    spots, picked_band = [bands[0].start, *(band.end for band in bands)], bands[picked]
    top = picked + (picked_band.up > LEVEL)
    for index in range(picked - 1, -1, -1):
        rise = spots[index].z - picked_band.start.z
        is_underside = rise < -LEVEL and bands[index].out < -LEVEL
        if rise < -RAISED_FACE or is_underside or (rise < -LEVEL and top >= picked and picked_band.up > LEVEL):
            break
        if rise > RAISED_FACE and (
            spots[index].r > picked_band.start.r + WIDENING or rise > max(2 * picked_band.end.r, RAISED_FACE)
        ):
            return None
        top = index if spots[index].z > spots[top].z + LEVEL else top
    if top == 0 and spots[0].r > LEVEL and spots[0].z > picked_band.start.z + RAISED_FACE:
        return None
    if top >= picked and (picked_band.up > LEVEL or is_floor(bands, picked)):  # within the mouth: climb out of it
        top = picked + 1
        while top < len(bands) and bands[top].up > -LEVEL and not _is_land(bands[top:]):
            top += 1
    return top


def _is_land(bands: Sequence[Band]) -> bool:
    """Whether the first band is the mouth's own face, and not the side of a seal's groove."""
    return (
        bands[0].is_flat
        and bands[0].out > 0
        and not any(band.is_flat and band.out < 0 and band.start.z > bands[0].start.z for band in bands[1:3])
    )


def _bore(mouth: float, inner: Sequence[Band]) -> Bore:
    if mouth < LEVEL or not inner:
        return Bore(mouth if mouth >= LEVEL else 0.0)
    front, lead_in = inner[0].start.z, min(LEAD_IN * mouth, LONGEST_LEAD_IN)
    wall = next((index for index, band in enumerate(inner) if is_straight(band) or band.is_flat), None)
    if wall is None or inner[wall].is_flat or front - inner[wall].start.z > lead_in:
        return Bore(0.0 if inner[-1].end.r < LEVEL and front - inner[-1].end.z < lead_in else mouth)
    radius = inner[wall].start.r
    narrowest = min(radius, inner[wall].end.r)
    for index, band in enumerate(inner[wall + 1 :], wall + 1):
        if band.end.r < narrowest - LEAST_SHOULDER and not is_straight(band):
            onward = next((other.start.r for other in inner[index + 1 :] if is_straight(other)), None)
            beyond = min(other.end.r for other in inner[index:][:2]) if onward is None else onward
            return Bore(
                2 * radius, front - band.start.z, 2 * beyond if beyond > LEVEL else 0.0, taper=2 * (radius - narrowest)
            )
    return Bore(2 * radius, length=front - inner[wall].end.z if inner[-1].end.r > LEVEL else 0.0)


def pipe_diameter(end: EndShape) -> float:
    """The outside diameter behind a bevel, chamfer, taper or thread."""
    diameter, rest = end.land, list(end.outer)
    while rest and rest[0].outline == ROUND and _is_bevel(rest[0], end.land):
        diameter = 2 * rest.pop(0).end.r
    if sizes.standard(diameter) and not (rest and _is_taper(rest[0]) and is_straight(rest[0])):
        return diameter
    prepared = None if sizes.standard(diameter) else _behind_preparation(end)
    if prepared:
        return prepared
    thread = max(THREAD_DEPTH, THREAD_DEPTH_SHARE * diameter)
    for band, following in zip(rest, [*rest[1:], None]):
        larger, is_slight = 2 * band.end.r, band.end.r - diameter / 2 <= thread
        if band.up > LEVEL or band.out < -LEVEL or band.outline != ROUND or not (is_slight or _is_taper(band)):
            break
        goes_on = following is not None and is_straight(following)
        if goes_on and sizes.standard(larger) and larger - end.bore.diameter <= 2 * heaviest_wall(larger):
            return larger
        if not is_slight:
            break
        if _is_taper(band):
            passed = [
                size.od for size in sizes.standard_pipes() if diameter - LEVEL <= size.od <= larger + THREAD_RUN_OUT
            ]
            return larger if sizes.standard(larger) or (goes_on and not passed) else next(iter(passed), diameter)
    return diameter


def _behind_preparation(end: EndShape) -> float | None:
    """The standard pipe that a weld preparation of any outline, such as a J, has been cut from."""
    for band in end.outer:
        outside, depth = 2 * band.start.r, end.front - band.start.z
        if band.is_flat or band.up > 0 or band.out < -LEVEL or outside - end.bore.diameter > 2 * heaviest_wall(outside):
            break
        if is_straight(band) and sizes.standard(outside) and depth <= STEEP * (outside - end.land) / 2:
            return outside
    return None


def _is_bevel(band: Band, land: float) -> bool:
    return (
        not band.is_flat and 0 < -band.up <= STEEP * band.out and band.end.r - land / 2 <= heaviest_wall(2 * band.end.r)
    )


def _is_taper(band: Band) -> bool:
    return band.up < -LEVEL and band.out > LEVEL
