"""The sizes among which `auto` chooses."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from ..errors import InputError
from . import sizes
from .connection import Section
from .size_text import schedule_named, wall_for
from .spec import METRIC, Spec

AUTO = "auto"
STAND_IN = 60.0  # mm: an end has about this size until its flow is known


def is_auto(size: object) -> bool:
    return isinstance(size, str) and size.strip().casefold() == AUTO


@lru_cache(maxsize=256)
def size_choices(spec: Spec | None, schedule: str | None = None, series: str | None = None) -> tuple[Section, ...]:
    """Smallest first, and only those that have the schedule."""
    ods = [size.od for size in sizes.catalogue()]
    if spec:
        ods = [size.od for size in spec.sizes if size.series in (None, series or METRIC)]
    found = []
    for od in sorted(ods):
        with suppress(InputError):
            found.append((od, wall_for(od, schedule, spec)))
    if not found:
        raise InputError(f"no size of the spec has the schedule {schedule_named(schedule or '')}")
    return tuple(found)


def stand_in(choices: tuple[Section, ...]) -> Section:
    return min(choices, key=lambda section: abs(section[0] - STAND_IN))


def schedule_of(choices: tuple[Section, ...], spec: Spec | None) -> str | None:
    """That gives these choices. None if the spec's own walls do."""
    for schedule in (None, *sizes.USUAL_SCHEDULES, *sizes.SCHEDULES):
        with suppress(InputError):
            if all(wall_for(od, schedule, spec) == wall for od, wall in choices):
                return schedule
    return None
