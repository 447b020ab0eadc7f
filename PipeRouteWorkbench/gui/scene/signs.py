"""Line numbers, the tags of items, and arrows for the flow, in the 3D view."""

from __future__ import annotations

import math
from typing import Any, Iterator

from ...model.analysis.flow_direction import flowing_limbs
from ...model.analysis.item_places import built_items
from ...model.components.straight import Straight
from ...model.flow.duty import NO_DUTY
from ...model.network.layout import lay_out
from ...model.pipeline import Pipeline
from ...model.translation import QT_TRANSLATE_NOOP
from ...model.vectors import Vec, add, scale
from ..background.read_lines import ReadLine
from .flow_colours import arrow_on, arrows
from .layers import Layer
from .sleeves import Hoop, skin
from .texts import texts


def _line_number(read: ReadLine) -> Any:
    """At the middle of its longest leg, in a frame of the line's colour."""
    assert read.line
    legs = (leg for run in read.line.runs for leg in zip(run.points, run.points[1:]))
    place = _middle(*max(legs, key=lambda leg: math.dist(*leg)))
    return texts([(place, read.obj.Label)], read.obj.ViewObject.ShapeColor[:3])


def _tags(read: ReadLine) -> Any:
    line = read.line
    assert line
    tags = {number: item.tag for number, item in enumerate(line.items) if item.tag}
    built = built_items(line, lay_out(line.runs).network) if tags else {}
    places = [(_middle(*found.body.ends[:2]), tags[number]) for number, found in built.items() if number in tags]
    return texts(places, read.obj.ViewObject.ShapeColor[:3], is_round=True) if places else None


def _flow_arrows(read: ReadLine) -> Any:
    """Where flows or pressures are given, only their calculation tells the direction."""
    assert read.line
    if read.flow and read.flow.sections:
        return skin(arrows(read.line, read.flow))
    return None if any(nozzle.duty != NO_DUTY for nozzle in read.line.nozzles) else skin(_as_drawn(read.line))


def _as_drawn(line: Pipeline) -> Iterator[list[Hoop]]:
    for limb in flowing_limbs(line, lay_out(line.runs).network):
        straights = [link for link in limb.links if isinstance(link.part, Straight)]
        for link in sorted(straights, key=lambda link: link.length)[-1:]:
            yield from arrow_on(link.start, link.end, link.od + 2 * line.rules.insulation)


def _middle(start: Vec, end: Vec) -> Vec:
    return scale(add(start, end), 0.5)


LINE_NUMBERS = Layer(_line_number, QT_TRANSLATE_NOOP("PipeRoute", "No routed pipeline is shown."))
TAGS = Layer(_tags, QT_TRANSLATE_NOOP("PipeRoute", "No item in a routed pipeline has a tag."))
FLOW_ARROWS = Layer(
    _flow_arrows,
    QT_TRANSLATE_NOOP("PipeRoute", "The direction of the flow is not known in any routed pipeline."),
    with_flows=True,
)
