"""The loss coefficient of each component, on the velocity in its own bore.

Darby's 3-K method gives K = K1 / Re + Ki (1 + Kd / NPS^0.3).
"""

from __future__ import annotations

import math
from bisect import bisect
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ..catalogue import sizes
from ..components.elbow import Elbow
from ..components.in_line import InLine
from ..components.olet import Olet
from ..components.reducer import Reducer
from ..components.tee import Tee

INCH = 25.4
KV_FACTOR = 1.6e-3  # K = this × bore⁴ / Kv², with the bore in mm
CLEAN_STRAINER = 4.1  # from a maker's Kv of 126 for DN80
GENTLE_CONE = math.radians(45)
_ELBOWS = {1.0: (0.091, 4.0), 1.5: (0.071, 4.2), 2.0: (0.056, 3.9), 4.0: (0.066, 3.9), 6.0: (0.075, 4.2)}  # by R/D
_HALF_ELBOW, _ELBOW_K1 = (500, 0.052, 4.0), 800
_TEE_RUN, _TEE_BRANCH = (150, 0.05, 4.0), (800, 0.28, 4.0)
_OLET_RUN, _OLET_BRANCH = (100, 0.0, 0.0), (1000, 0.34, 4.0)
_VALVES = {
    "gate": (300, 0.037, 3.9),
    "ball": (300, 0.017, 3.5),
    "globe": (1500, 1.7, 3.6),
    "angle": (1000, 0.69, 4.0),
    "check": (1500, 0.46, 4.0),
    "stop-check": (2000, 2.85, 3.8),
}
_AS_PIPE = ("bellows", "spectacle", "flanges", "union")
NON_RETURN = ("check", "stop-check", "relief")
SHUT_WITHOUT_KV = "relief"


class Resistance(NamedTuple):
    """K is `laminar` / Re, and one of the other two: from the component's start to its end, or the other way."""

    laminar: float = 0.0
    forward: float = 0.0
    backward: float = 0.0

    def turned(self) -> Resistance:
        return Resistance(self.laminar, self.backward, self.forward)


AS_PIPE = Resistance()


def fixed(k: float, laminar: float = 0.0) -> Resistance:
    return Resistance(laminar, k, k)


def of_elbow(elbow: Elbow) -> Resistance:
    return _bend(elbow.od, elbow.wall, elbow.radius, round(math.degrees(elbow.angle), 1))


def of_arm(tee: Tee, od: float, wall: float, is_branch: bool) -> Resistance:
    """Two arms together have the table's K for the way through them, so K needs no direction of flow."""
    run, branch = (
        _three_k(row, od, wall)
        for row in ((_OLET_RUN, _OLET_BRANCH) if isinstance(tee, Olet) else (_TEE_RUN, _TEE_BRANCH))
    )
    return Resistance(*(whole - half / 2 if is_branch else half / 2 for half, whole in zip(run, branch)))


def of_reducer(reducer: Reducer) -> Resistance:
    """By Crane, on the velocity in its small end. It narrows from its start to its end."""
    large, small = reducer.od - 2 * reducer.wall, reducer.small_od - 2 * reducer.small_wall
    cone, step = 2 * math.atan2(abs(large - small) / 2, reducer.length), abs(1 - (small / large) ** 2)
    if cone > GENTLE_CONE:
        return Resistance(0.0, 0.5 * math.sqrt(math.sin(cone / 2)) * step, step**2)
    return Resistance(0.0, 0.8 * math.sin(cone / 2) * step, 2.6 * math.sin(cone / 2) * step**2)


def of_item(body: InLine) -> Resistance | None:
    """None where only its maker can say."""
    bore = body.od - 2 * body.wall
    if body.make.kv:
        return fixed(KV_FACTOR * bore**4 / body.make.kv**2)
    if body.kind in _VALVES:
        return _three_k(_VALVES[body.kind], body.od, body.wall)
    if body.kind == "butterfly":  # only Hooper's 2-K method has it
        return fixed(0.25 * (1 + INCH / bore), 800)
    return fixed(CLEAN_STRAINER) if body.kind == "strainer" else AS_PIPE if body.kind in _AS_PIPE else None


@lru_cache(maxsize=1024)
def _bend(od: float, wall: float, radius: float, degrees: float) -> Resistance:
    """Straight lines join the table's radii, and its angles of 0, 45 and 90 degrees."""
    square, usual = (_square_elbow(ratio, od, wall) for ratio in (radius / (INCH * _inches(od, wall)), 1.5))
    laminar, half, _ = _three_k(_HALF_ELBOW, od, wall)
    half, share = half * square / usual, degrees / 45
    if share <= 1:
        return fixed(half * share, laminar * share)
    return fixed(half + (square - half) * (share - 1), laminar + (_ELBOW_K1 - laminar) * (share - 1))


def _square_elbow(ratio: float, od: float, wall: float) -> float:
    ratios = list(_ELBOWS)
    index = min(max(bisect(ratios, ratio), 1), len(ratios) - 1)
    low, high = (_three_k((0, *_ELBOWS[ratio]), od, wall).forward for ratio in ratios[index - 1 : index + 1])
    share = (ratio - ratios[index - 1]) / (ratios[index] - ratios[index - 1])
    return low + (high - low) * min(max(share, 0.0), 1.0)


def _three_k(row: tuple[float, float, float], od: float, wall: float) -> Resistance:
    laminar, k_i, k_d = row
    return fixed(k_i * (1 + k_d / math.pow(_inches(od, wall), 0.3)), laminar)


@lru_cache(maxsize=256)
def _inches(od: float, wall: float) -> float:
    """The nominal size of a standard pipe, or else the bore."""
    size = sizes.listed(od)
    return float(sum(map(Fraction, size.nps.replace("-", " ").split()))) if size else (od - 2 * wall) / INCH
