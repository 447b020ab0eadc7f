"""Low points, which need a drain, and high points, which need a vent."""

from __future__ import annotations

from collections import defaultdict
from typing import Sequence

from .layout import Layout
from .parts import Elbow, Tee, Welds
from .tolerances import SAME
from .vectors import Vec, dot, scale


def low_points(layout: Layout, up: Vec) -> tuple[Vec, ...]:
    """One point on each level stretch from which liquid reaches neither a lower pipe nor a nozzle."""
    points, neighbours = _skeleton(layout)
    heights = [dot(point, up) for point in points]
    seen: set[int] = set()
    found = []
    for first in range(len(points)):
        if first in seen:
            continue
        level, drains = [first], False
        seen.add(first)
        for here in level:
            drains |= len(neighbours[here]) == 1
            for there in neighbours[here]:
                rise = heights[there] - heights[here]
                drains |= rise < -SAME
                if abs(rise) <= SAME and there not in seen:
                    seen.add(there)
                    level.append(there)
        if not drains:
            found.append(points[level[len(level) // 2]])
    return tuple(found)


def high_points(layout: Layout, up: Vec) -> tuple[Vec, ...]:
    return low_points(layout, scale(up, -1))


def _skeleton(layout: Layout) -> tuple[Sequence[Vec], dict[int, set[int]]]:
    welds = Welds()
    neighbours: dict[int, set[int]] = defaultdict(set)
    for part in layout.parts:
        if isinstance(part, Tee):
            hub, spokes = part.centre, [part.start, part.end, part.outlet]
        elif isinstance(part, Elbow):
            hub, spokes = part.corner, [part.start, part.end]
        else:
            hub, spokes = part.start, [part.end]
        here = welds.number(hub)
        for there in {welds.number(spoke) for spoke in spokes} - {here}:
            neighbours[here].add(there)
            neighbours[there].add(here)
    return welds.points, neighbours
