"""The catalogue: ASME B36.10M pipes and B16.9 fittings, and sizes in proportion to them."""

from __future__ import annotations

import csv
import math
from dataclasses import dataclass, replace
from functools import lru_cache

from ...paths import RESOURCES
from ..errors import InputError
from .shipped import shipped_data

SCHEDULES = ("5S", "10S", "10", "40S", "40", "STD", "80S", "80", "XS", "160", "XXS")
USUAL_SCHEDULES = ("40", "80", "10")  # a wall that has several names goes by one of these, if it can
SMALLEST_FITTINGS = 15  # DN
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
    elbow_radius: float  # these three are 0 where B16.9 has none
    tee_arm: float
    reducer_length: float

    @property
    def name(self) -> str:
        return f"DN{self.dn}"

    @property
    def usual_walls(self) -> list[float]:
        return [self.walls[name] for name in USUAL_SCHEDULES if name in self.walls]

    def wall(self, schedule: str) -> float:
        if schedule not in self.walls:
            raise InputError(f"{self.name} has no schedule {schedule}; choose one of {', '.join(self.walls)}")
        return self.walls[schedule]


@lru_cache(maxsize=None)
def all_sizes() -> tuple[Size, ...]:
    with open(RESOURCES / "pipe-sizes.csv", encoding="utf-8", newline="") as file:
        return tuple(
            Size(
                nps=row["nps"],
                dn=int(row["dn"]),
                od=float(row["od"]),
                walls={name: float(row[name]) for name in SCHEDULES if row[name]},
                elbow_radius=float(row["elbow"] or 0),
                tee_arm=float(row["tee"] or 0),
                reducer_length=float(row["reducer"] or 0),
            )
            for row in csv.DictReader(file)
        )


@lru_cache(maxsize=None)
def catalogue() -> tuple[Size, ...]:
    """The sizes that have fittings. Shapes are read as these only, for the smaller ones are too like tubes."""
    return tuple(size for size in all_sizes() if size.dn >= SMALLEST_FITTINGS)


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


@lru_cache(maxsize=1024)
def listed(od: float) -> Size | None:
    """The same, among the smallest sizes too."""
    return standard(od) or next((size for size in all_sizes() if abs(size.od - od) <= ROUNDING), None)


def elbow_radius(od: float) -> float:
    size = standard(od)
    return size.elbow_radius if size else 1.5 * od


def tee_arm(od: float) -> float:
    """From the centre of a tee to each end of its run."""
    return _in_proportion(nearest(od).tee_arm, od)


def tee_outlet(od: float, branch_od: float) -> float:
    """And to the end of its branch: B16.9's, for the sizes that it has a tee in."""
    run, branch = standard(od), standard(branch_od)
    outlets = shipped_data("asme-150")["sizes"].get(run.name, {}).get("outlets", {}) if run else {}
    return float(outlets.get(branch and branch.name, tee_arm(od)))


def reducer_length(large_od: float) -> float:
    length = nearest(large_od).reducer_length
    return _in_proportion(length, large_od) if length else 1.5 * large_od


@lru_cache(maxsize=1024)
def usual_wall(od: float) -> float:
    """Schedule 40, or the next thicker that the size has."""
    walls = (listed(od) or nearest(od)).walls
    wall = walls.get(DEFAULT_SCHEDULE) or walls["80"]
    return wall if listed(od) else round(_in_proportion(wall, od), 2)


def describe(od: float, wall: float) -> str:
    """`DN50 Sch 40` for a catalogue pipe, `DN25 33.7x2.6` for another standard one, else `48x4`."""
    size = listed(od)
    if size is None:
        return f"{od:g}x{wall:g}"
    schedule = next(
        (
            known
            for known in (*USUAL_SCHEDULES, "STD", "XS", *SCHEDULES)
            if abs(size.walls.get(known, 0) - wall) < 0.006
        ),
        None,
    )
    is_listed = not standard(od) or abs(size.od - nearest(od).od) < SAME_PIPE * od
    return f"{size.name} Sch {schedule}" if schedule and is_listed else f"{size.name} {od:g}x{wall:g}"


def section_area(od: float, wall: float) -> float:
    return math.pi * wall * (od - wall)


def _in_proportion(length: float, od: float) -> float:
    return length if standard(od) else length * od / nearest(od).od
