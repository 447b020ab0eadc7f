"""The insulation of the pipes in the 3D view."""

from __future__ import annotations

from typing import Any

from ...model.network.layout import buildable_parts
from ...model.translation import QT_TRANSLATE_NOOP
from ..background.read_lines import ReadLine
from .layers import Layer
from .sleeves import hoops_along, skin

COLOUR, TRANSPARENCY = (0.95, 0.88, 0.62), 0.5


def _sleeves(read: ReadLine) -> Any:
    assert read.line
    thickness = read.line.rules.insulation
    paths = (path for part in buildable_parts(read.line.runs) for path in part.centreline()) if thickness else ()
    return skin(
        ([hoop._replace(colour=COLOUR) for hoop in hoops_along(path, thickness)] for path in paths), TRANSPARENCY
    )


INSULATION = Layer(
    _sleeves, QT_TRANSLATE_NOOP("PipeRoute", "No routed pipeline has insulation. Set its thickness under Rules.")
)
