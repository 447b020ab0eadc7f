"""The catalogue: ASME B36.10M pipes and B16.9 fittings, and sizes in proportion to them."""

from __future__ import annotations

import csv
import math
from dataclasses import dataclass, replace
from functools import lru_cache

from ..paths import RESOURCES
from .errors import InputError

SCHEDULES = ("10", "40", "80")
DEFAULT_SCHEDULE = "40"
# Standard pipes that the catalogue's rows stand for too: EN 10220's series, and the large inch sizes unrounded.
OTHER_DIAMETERS = {26.9: 20, 33.7: 25, 42.4: 32, 76.1: 65, 139.7: 125, 457.2: 450, 558.8: 550, 609.6: 600}
ROUNDING = 0.11  # mm by which two tables may differ on one diameter
SAME_PIPE = 0.001  # of the diameter: nearer than this to the catalogue's, its schedules name the pipe
STEEL_DENSITY = 7.85e-6  # kg/mm³


@dataclass(frozen=True)
class Size:
    nps: str
    dn: int
    od: float
    walls: dict[str, float]
    elbow_radius: float
    tee_arm: float
    reducer_length: float | None

    @property
    def name(self) -> str:
        return f"DN{self.dn}"

    def wall(self, schedule: str) -> float:
        if schedule not in self.walls:
            raise InputError(f"{self.name} has no schedule {schedule}; choose {' or '.join(self.walls)}")
        return self.walls[schedule]


@lru_cache(maxsize=None)
def catalogue() -> tuple[Size, ...]:
    with open(RESOURCES / "pipe-sizes.csv", encoding="utf-8", newline="") as file:
        return tuple(
            Size(
                nps=row["nps"],
                dn=int(row["dn"]),
                od=float(row["od_mm"]),
                walls={s: float(row[f"wall_sch{s}_mm"]) for s in SCHEDULES if row[f"wall_sch{s}_mm"]},
                elbow_radius=float(row["elbow_lr_mm"]),
                tee_arm=float(row["tee_run_mm"]),
                reducer_length=float(row["reducer_len_mm"]) if row["reducer_len_mm"] else None,
            )
            for row in csv.DictReader(file)
        )


@lru_cache(maxsize=1024)
def nearest(od: float) -> Size:
    return min(catalogue(), key=lambda size: abs(math.log(size.od / od)))


@lru_cache(maxsize=None)
def standard_pipes() -> tuple[Size, ...]:
    """The catalogue, then its other diameters."""
    by_dn = {size.dn: size for size in catalogue()}
    return (*catalogue(), *(replace(by_dn[dn], od=od) for od, dn in OTHER_DIAMETERS.items()))


@lru_cache(maxsize=1024)
def standard(od: float) -> Size | None:
    """The standard pipe with this outside diameter, allowing for tables that round it otherwise."""
    size = min(standard_pipes(), key=lambda size: round(abs(size.od - od), 6))
    return size if abs(size.od - od) <= ROUNDING else None


def elbow_radius(od: float) -> float:
    size = standard(od)
    return size.elbow_radius if size else 1.5 * od


def tee_arm(od: float) -> float:
    """From the centre of a tee to each of its three ends, by the diameter of its run."""
    return _in_proportion(nearest(od).tee_arm, od)


def reducer_length(large_od: float) -> float:
    length = nearest(large_od).reducer_length
    return _in_proportion(length, large_od) if length else 1.5 * large_od


def usual_wall(od: float) -> float:
    """Schedule 40, or the next thicker that the size has."""
    walls = nearest(od).walls
    return round(_in_proportion(walls.get(DEFAULT_SCHEDULE) or walls["80"], od), 2)


def describe(od: float, wall: float) -> str:
    """`DN50 Sch 40` for a catalogue pipe, `DN25 33.7x2.6` for another standard one, else `48x4`."""
    size = standard(od)
    if size is None:
        return f"{od:g}x{wall:g}"
    schedule = next((name for name, value in size.walls.items() if abs(value - wall) < 0.006), None)
    is_listed = abs(size.od - nearest(od).od) < SAME_PIPE * od
    return f"{size.name} Sch {schedule}" if schedule and is_listed else f"{size.name} {od:g}x{wall:g}"


def section_area(od: float, wall: float) -> float:
    return math.pi * wall * (od - wall)


def _in_proportion(length: float, od: float) -> float:
    return length if standard(od) else length * od / nearest(od).od
