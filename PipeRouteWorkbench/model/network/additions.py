"""What rules put into a finished route: penetrations, vents, drains, and the flanges and couplings between spools."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable, Sequence

from ..routing import Mounted, Route, Run
from ..vectors import Vec
from .outlets import without_outlets


def additions_in(runs: Sequence[Run]) -> list[Mounted]:
    return [item for run in runs for item in run.mounted if item.is_addition]


def mounted_penetrations(runs: Sequence[Run]) -> set[Mounted]:
    return {item for run in runs for item in run.mounted if item.is_penetration}


def without_additions(runs: Sequence[Run]) -> tuple[Run, ...]:
    """As a search leaves them."""
    return _without(runs, lambda item: item.is_addition)


def without_movable_additions(runs: Sequence[Run]) -> tuple[Run, ...]:
    """A penetration cannot give way to a tee."""
    return _without(runs, lambda item: item.is_addition and not item.is_penetration)


def without_penetrations(runs: Sequence[Run]) -> tuple[Run, ...]:
    return _without(runs, lambda item: item.is_penetration)


def with_items_at(runs: Sequence[Run], centres: Sequence[Vec]) -> tuple[Run, ...]:
    """And with no other items, and no additions."""
    bare = without_additions(runs)
    return _without(bare, lambda item: item.is_item and not any(math.dist(item.at, centre) < 1 for centre in centres))


def _without(runs: Sequence[Run], is_dropped: Callable[[Mounted], bool]) -> tuple[Run, ...]:
    kept = ([item for item in run.mounted if not is_dropped(item)] for run in runs)
    return tuple(
        run if len(items) == len(run.mounted) else replace(run, mounted=tuple(items)) for run, items in zip(runs, kept)
    )


def is_same_way(first: Route | None, second: Route | None) -> bool:
    return bool(first and second and _way(first) == _way(second))


def _way(route: Route) -> tuple[Run, ...]:
    return without_outlets(without_additions(route.runs))
