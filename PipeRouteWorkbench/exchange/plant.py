"""What the exports are made from."""

from __future__ import annotations

from typing import Callable, Mapping, NamedTuple, Optional, Sequence

from ..model.flow.results import LineFlow
from ..model.job import Obstacle
from ..model.pauses import with_pauses
from ..model.pipeline import Pipeline
from ..model.routing import Missing, Progress
from ..model.ship_frames import ShipFrames
from ..model.vectors import Vec
from .places import Places
from .revisions.digests import digest_of, line_digest
from .revisions.register import NOT_ISSUED, Register

OnProgress = Optional[Callable[[Progress], object]]


class Plant(NamedTuple):
    """`missing` are the pipelines without a route. The pipelines must know their meetings and their issued numbers."""

    name: str
    pipelines: Sequence[Pipeline]
    up: Vec
    missing: Sequence[Missing] = ()
    frames: ShipFrames | None = None
    obstacles: Callable[[], Sequence[Obstacle]] = tuple  # only what shows the plates asks for them
    register: Register = Register()
    title_block: str = ""  # the SVG text of the user's own
    is_whole: bool = True  # if not, its document has other pipelines too
    flows: Callable[[], Mapping[str, LineFlow]] = dict

    @property
    def places(self) -> Places:
        return Places(self.up, self.frames)

    @property
    def setting(self) -> str:
        """A digest of what all its sheets share."""
        return digest_of(repr((self.name, [round(share, 6) + 0.0 for share in self.up], self.frames, self.title_block)))

    @property
    def names(self) -> list[str]:
        """Of the lines that it has, lacks, or has lost since the revision before the last."""
        gone = (*self.register.lines, *self.register.earlier) if self.is_whole else ()
        return list(dict.fromkeys([*(line.name for line in self.pipelines), *dict(self.missing), *gone]))

    @property
    def revision(self) -> str:
        """What an export says of itself. That is nothing in a document that has no revisions."""
        register = self.register
        if not register.revisions:
            return ""
        then = {name: register.lines[name].digest for name in self.names if name in register.lines}
        now = {line.name: line_digest(line) for line in with_pauses(self.pipelines)}
        is_issued = self.setting == register.setting and now == {name: then[name] for name in then if then[name]}
        return register.revisions[-1].letter if is_issued else NOT_ISSUED
