"""Where a welded loop is opened on site. Without that, one site weld could not part a spool in two."""

from __future__ import annotations

from typing import Callable, Iterator

from ..components.straight import Straight
from ..network.network import Network
from ..rules import Rules
from ..vectors import Vec, along
from .cutting import STEP
from .site_joints import WELD, joint_for, piece_beside_joint


def loop_openings(network: Network, rules: Rules, is_free: Callable[[Vec], bool]) -> list[Vec]:
    """For each loop, a free place near the middle of its longest straight that takes a site weld."""
    parts, openings = network.components, []
    welded = {index for index, part in enumerate(parts) if not part.is_loose}
    left = len(network.loop_joints(welded)) if network.has_loops else 0
    for index in sorted(welded, key=lambda index: -parts[index].length) if left else ():
        part = parts[index]
        if isinstance(part, Straight) and joint_for(rules, part.od) == WELD:
            at = next(filter(is_free, _places_on(part, piece_beside_joint(rules, part.od))), None)
            if at and len(network.loop_joints(welded - {index})) < left:
                openings.append(at)
                welded.remove(index)
                left -= 1
    return openings


def _places_on(straight: Straight, margin: float) -> Iterator[Vec]:
    """From its middle outwards."""
    half = straight.length / 2
    for step in range(int((half - margin) // STEP) + 1):
        yield from (along(straight.start, straight.way, half + sign * step * STEP) for sign in (1, -1))
