"""What is to be routed, among what, and by which rules."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Callable, Iterable, NamedTuple

from . import limits
from .components.hole import TIGHTNESSES
from .errors import InputError
from .meetings import with_meetings
from .pipeline import Nozzle, Pipeline, check_direction  # noqa: F401  (programs import Nozzle from here)
from .rule_entries import check_range
from .rules import Rules
from .ship_frames import ShipFrames
from .tolerances import PULL_IN
from .vectors import Box, Vec, along, angle, dot, unit, vec

ENGINES = ("default", "paper")


def check_axes(axes: Iterable[Iterable[float]]) -> tuple[Vec, Vec]:
    """The two directions, at unit length and exactly square."""
    try:
        x, y = (check_direction("axes", vec(axis)) for axis in axes)
    except (TypeError, ValueError) as error:
        raise error if isinstance(error, InputError) else InputError("axes must be two directions, X and Y") from None
    if abs(angle(x, y) - math.pi / 2) > PULL_IN:
        raise InputError(f"axes must be square to each other, and are {math.degrees(angle(x, y)):.1f}° apart")
    return x, unit(along(y, x, -dot(x, y)))


@dataclass(frozen=True, eq=False)
class Surface:
    """Triangles as an (n, 3, 3) array, within `deflection` of the true shape. Closed ones bound a solid."""

    triangles: Any
    deflection: float = 0.0
    closed: bool = False


@dataclass(frozen=True)
class CadFile:
    """A file still to be read, turned by `angle` degrees about `axis` and then moved to `position`."""

    path: str
    position: Vec = (0.0, 0.0, 0.0)
    axis: Vec = (0.0, 0.0, 1.0)
    angle: float = 0.0


class SnugStub(NamedTuple):
    """A length of bare pipe before a nozzle that is known to clear an obstacle's exact faces, as in a socket."""

    at: Vec
    direction: Vec
    od: float
    length: float


@dataclass(frozen=True)
class Obstacle:
    """Equipment, structure or a keep-out volume, for the named pipelines or else for all.

    `above` adds everything over it. `hollow` says whether the inside of a solid is a room. Supports may be fixed to
    `structure`, and to a `floor`, over which headroom is kept. Pipes may cross a plate that is `penetrable`.
    """

    name: str
    shape: Box | Surface | CadFile
    keep_out: bool = False
    above: bool = False
    pipelines: tuple[str, ...] | None = None
    hollow: bool | None = None
    snug_stubs: tuple[SnugStub, ...] = ()
    stands_in: bool = False  # a box for a far shape that was not read
    structure: bool = False
    floor: bool = False
    penetrable: str | None = None  # "tight" or "open"
    thickness: float = 0.0  # of a plate that is given as its two faces
    joints_only: bool = False  # a keep-out volume that pipe may pass, but no joint that can leak
    margin: float = 0.0  # that such joints keep from it

    def __post_init__(self) -> None:
        if self.penetrable not in (None, *TIGHTNESSES):
            raise InputError(f"penetrable must be {' or '.join(TIGHTNESSES)}, not {self.penetrable!r}")
        check_range("margin", self.margin, 0, limits.WIDEST_SEPARATION)
        if self.margin and not self.joints_only:
            raise InputError('margin goes with "joints_only" only; give the pipelines a separation instead')


@dataclass(frozen=True)
class Zone:
    """A rack or trunk that the named pipelines, or else all, prefer to run in."""

    name: str
    box: Box
    pipelines: tuple[str, ...] | None = None
    corners: tuple[Vec, ...] = ()  # of its solid, for the box round it in other axes


@dataclass(frozen=True)
class Job:
    pipelines: tuple[Pipeline, ...]
    obstacles: tuple[Obstacle, ...] = ()
    zones: tuple[Zone, ...] = ()
    space: Box | None = None
    cell: float | None = None
    up: Vec = (0.0, 0.0, 1.0)
    rules: Rules = Rules()  # what the pipelines' own rules were derived from
    notes: tuple[str, ...] = ()  # on obstacles that were left out or simplified
    axes: tuple[Vec, Vec] | None = None  # the X and Y that pipes run along; else found from the model
    frames: ShipFrames | None = None
    title_block: str = ""  # the SVG text of the user's own

    def __post_init__(self) -> None:
        object.__setattr__(self, "pipelines", with_meetings(self.pipelines))
        object.__setattr__(self, "up", check_direction("up", self.up))
        if self.axes is not None:
            object.__setattr__(self, "axes", check_axes(self.axes))
        if self.cell is not None:
            check_range("cell", self.cell, 1e-6, limits.COORDINATE)
        if self.space and not all(low < high for low, high in zip(*self.space)):
            raise InputError("space: min must be below max on every axis")

    @property
    def cell_size(self) -> float:
        return self.cell or min((n.od for line in self.pipelines for n in line.nozzles), default=50.0)


@dataclass(frozen=True)
class Settings:
    """How to search. Population and generations default to the paper's table 6."""

    engine: str = "default"
    seed: int = 1
    population: int | None = None
    generations: int | None = None
    crossover: float = 0.8
    mutation: float = 0.05
    threads: int = 2
    trace: Callable[[str], object] | None = None  # gets a line for each attempt, in any thread
    keep: bool = False  # the routes that the pipelines have are changed as little as can be

    def __post_init__(self) -> None:
        if self.engine not in ENGINES:
            raise InputError(f"engine must be {' or '.join(ENGINES)}, not {self.engine!r}")
        if self.population is not None:
            check_range("population", self.population, 4, limits.POPULATION)
        check_range("generations", self.generations or 0, 0, limits.GENERATIONS)
        check_range("crossover", self.crossover, 0, 1)
        check_range("mutation", self.mutation, 0, 1)
        check_range("threads", self.threads, 1, 256)
