"""A place on the equipment that a pipe can be joined to."""

from __future__ import annotations

from typing import NamedTuple, Tuple

from ..vectors import Vec, along

Section = Tuple[float, float]  # a pipe's outside diameter and wall
PIPE_END, FLANGE, SOCKET, PORT, PLAIN_FACE = "pipe end", "flange", "socket", "port", "plain face"
PRESS_FIT = 0.05  # mm by which a pipe may be larger than its socket, as tables round them


class Bolts(NamedTuple):
    number: int
    circle: float
    hole: float
    first: Vec  # from the centre towards one hole


class Flange(NamedTuple):
    """Diameters and lengths; 0 for what the shape does not have or show. `thickness` includes the raised face."""

    outside: float
    thickness: float = 0.0
    bore: float = 0.0
    raised_face: float = 0.0
    raised_height: float = 0.0
    bolts: Bolts | None = None


class Recess(NamedTuple):
    """A socket or spot face. Pipes from `least` to `diameter` sit on its floor; heights are along the axis."""

    least: float
    diameter: float
    floor: float
    mouth: float
    taper: float = 0.0  # by how much the diameter is less at the floor

    def seat(self, od: float) -> float:
        """The height at which a pipe stops: on the floor, or where a tapered wall grips it."""
        if self.taper <= PRESS_FIT or od <= self.diameter - self.taper + PRESS_FIT:
            return self.floor
        return self.mouth - (self.mouth - self.floor) * max(self.diameter - od, 0.0) / self.taper


class Start(NamedTuple):
    at: Vec
    enclosed: float = 0.0  # the length of pipe within a socket
    lifted: float = 0.0  # the height of the lettering that it starts over


class Connection(NamedTuple):
    """`section` is the pipe that the shape settles. Where it leaves that open, `guess` may have one to offer."""

    centre: Vec
    axis: Vec  # outward; zero if any direction will do
    kind: str = PLAIN_FACE
    section: Section | None = None
    guess: Section | None = None
    bore: float = 0.0
    flange: Flange | None = None
    recess: Recess | None = None
    lettering: tuple[tuple[float, float], ...] = ()  # each raised mark's distance from the axis, and its height

    def start_for(self, od: float) -> Start:
        recess = self.recess
        if recess and recess.least < od <= recess.diameter + PRESS_FIT:
            return Start(along(self.centre, self.axis, recess.seat(od)), recess.mouth - recess.seat(od))
        lifted = max((height for distance, height in self.lettering if distance < od / 2), default=0.0)
        return Start(along(self.centre, self.axis, lifted), 0.0, lifted)
