"""What an import tells of lines that it accepts, and that routing will fail on."""

from __future__ import annotations

from typing import Iterable, Iterator, Mapping

from .fields import suggestion
from .list_cells import is_same_size, size_name
from .list_rows import some_of
from .listed import Line
from .stated_lines import StatedLine


def routing_warnings(names: Iterable[str], stated: Mapping[str, StatedLine]) -> Iterator[str]:
    """On the lines of these names."""
    lines, in_circles = {name: found.line for name, found in stated.items()}, set()
    for name in names:
        line = lines[name]
        if stated[name].problem:
            yield f"Line {name} cannot be routed yet: {stated[name].problem.rstrip('.')}."
        if name not in in_circles and (circle := _circle_through(name, lines)):
            in_circles.update(circle)
            yield f"The lines {some_of(circle)} wait on each other in a circle, so they cannot be routed."
        for tee in (tee for tee in line.tees if tee.main in stated):
            main, tags = lines[tee.main], [item.tag for item in stated[tee.main].items]
            for tag in dict.fromkeys(tag for tag in (tee.before, tee.after) if tag and tag not in tags):
                hint = suggestion(tag, tags) or "add that item to the valve list."
                yield f'Line {name} ends on {tee}, but {tee.main} has no item "{tag}"; {hint}'
            od, largest = line.end_sections.get(tee, line.sections[tee])[0], max(main.sections.values())[0]
            if od > largest and not is_same_size(od, largest, main.spec):
                yield (
                    f"Line {name} is {size_name(od, line.spec)}, and its main {main.name} is only "
                    f"{size_name(largest, main.spec)}. A branch that is larger than its main cannot be routed."
                )


def _circle_through(name: str, lines: Mapping[str, Line]) -> list[str]:
    ways, seen = [[name]], set()
    for way in ways:
        for main in dict.fromkeys(tee.main for tee in lines[way[-1]].tees):
            if main == name:
                return way
            if main in lines and main not in seen:
                seen.add(main)
                ways.append([*way, main])
    return []
