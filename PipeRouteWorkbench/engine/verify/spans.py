"""The longest stretch of a pipeline that has nothing near it to be supported from."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...model.network.layout import Layout
from ...model.pipeline import Pipeline
from ..runtime.arrays import RADIUS
from ..space.distance import deepen
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import RoutedPipes
from .clashes import GRAZE

STEP = 50.0  # mm between the points that are tried


def unsupported_span(pipeline: Pipeline, layout: Layout, obstacles: ObstacleSet, routed_pipes: RoutedPipes) -> float:
    """Along the pipe, between nozzles or places within `support_distance` of structure or other pipes."""
    links = layout.network.links
    starts, ends, lengths, ods = (np.array(column) for column in zip(*(link[:4] for link in links)))
    counts = np.minimum(np.ceil(lengths / STEP), 2000).astype(int)
    link = np.repeat(np.arange(len(links)), counts)
    places = np.arange(len(link)) - np.searchsorted(link, link)
    share = (places + 0.5) / counts[link]
    points = starts[link] + (ends - starts)[link] * share[:, None]
    balls = np.column_stack([points, points, ods[link] / 2 + pipeline.rules.insulation])

    distance = pipeline.rules.support_distance + GRAZE
    reach, legs = distance + balls[:, RADIUS].max(), np.hstack([starts, ends])
    bodies = obstacles.worth_following(pipeline, legs, reach)
    found = np.zeros((len(balls), 2))
    for shapes in [
        *(body.shapes for body in bodies),
        *(other.shapes for other in routed_pipes.near(pipeline, legs, reach)),
    ]:
        deepen(found, balls, distance, shapes, ample=0.0)
    held_at: dict[int, list[int]] = defaultdict(list)
    for index, place in zip(link[found[:, 0] > 0].tolist(), places[found[:, 0] > 0].tolist()):
        held_at[index].append(place)

    longest = 0.0
    spans: dict[int, list[tuple[int, float]]] = defaultdict(list)
    for index, count in enumerate(counts.tolist()):
        held, length = held_at[index], links[index].length
        gaps = [(later - before - 1) * (length / count) for before, later in zip([-1, *held], [*held, count])]
        longest = max(longest, *gaps)
        first, last = links[index].nodes
        pairs = (
            [(first, -2 * index - 1, gaps[0]), (last, -2 * index - 2, gaps[-1])]
            if len(held)
            else [(first, last, length)]
        )
        for a, b, gap in pairs:
            spans[a].append((b, gap))
            spans[b].append((a, gap))
    return float(max(longest, _longest_path(spans)))


def _longest_path(forest: dict[int, list[tuple[int, float]]]) -> float:
    def distances(start: int) -> dict[int, float]:
        found, queue = {start: 0.0}, [start]
        for here in queue:
            for there, length in forest[here]:
                if there not in found:
                    found[there] = found[here] + length
                    queue.append(there)
        return found

    longest, left = 0.0, set(forest)
    while left:
        reached = distances(min(left))
        left -= reached.keys()
        longest = max(longest, *distances(max(reached, key=reached.__getitem__)).values())
    return longest
