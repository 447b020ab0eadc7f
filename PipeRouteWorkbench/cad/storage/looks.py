"""How a routed document looks at first: colours that tell pipelines apart, and an upright view."""

from __future__ import annotations

import math
import re
from typing import Any, Callable, Iterable, Sequence

from FreeCAD import Rotation, Vector

from ...model.vectors import Vec, vec
from ..kinds import CUT_PLATE, NOZZLE, PIPELINE, SPACE, SUPPORTS, Document, DocumentObject, objects_of

# None of them is red, which is kept for faults.
PALETTE = (
    (0.10, 0.47, 0.95),
    (0.95, 0.68, 0.05),
    (0.10, 0.65, 0.22),
    (0.58, 0.30, 0.90),
    (0.00, 0.70, 0.72),
    (0.50, 0.38, 0.12),
    (0.62, 0.75, 0.05),
    (0.80, 0.25, 0.85),
    (0.15, 0.20, 0.65),
    (0.02, 0.40, 0.30),
)
PALENESS, SAME_COLOUR = (0.3, 0.6, 0.45), 0.02
# FreeCAD meshes a circle in twice as many sides as this angle goes into it. Its own 28.5 degrees give a plant of
# 500 lines three million triangles.
PIPE_ANGLE = 60.0
LOOKS: dict[str | None, dict[str, Any]] = {  # the view properties of each kind
    PIPELINE: {"AngularDeflection": PIPE_ANGLE, "DisplayMode": "Shaded"},
    SUPPORTS: {"AngularDeflection": PIPE_ANGLE, "DisplayMode": "Shaded", "ShapeColor": (0.3, 0.32, 0.36)},
    CUT_PLATE: {"ShapeColor": (0.62, 0.66, 0.72)},
    NOZZLE: {"LineColor": (1.0, 0.75, 0.0), "LineWidth": 3, "PointSize": 1},
}
_ISOMETRIC = Rotation(0.4247, 0.1759, 0.3399, 0.8205)


def colours_of(pipelines: Sequence[DocumentObject]) -> dict[DocumentObject, Vec]:
    """The systems get the colours in turn."""
    systems = list(dict.fromkeys(filter(None, map(_system, pipelines))))
    return {
        obj: PALETTE[systems.index(_system(obj)) % len(PALETTE)] if _system(obj) else _pale(obj) for obj in pipelines
    }


def colour_among(
    pipeline: DocumentObject, others: Iterable[DocumentObject], shown: Callable[[DocumentObject], Vec]
) -> Vec:
    """The colour that its system has, which the designer may have chosen. A new system gets the least used colour."""
    system = _system(pipeline)
    systems: dict[str, Vec] = {}
    if not system:
        return _pale(pipeline)
    for other in (other for other in others if other is not pipeline and _system(other) not in ("", *systems)):
        systems[_system(other)] = shown(other)
        if system in systems:
            return systems[system]
    return min(PALETTE, key=lambda colour: sum(math.dist(colour, used) < SAME_COLOUR for used in systems.values()))


def _system(pipeline: DocumentObject) -> str:
    return str(getattr(pipeline, "System", "")).strip()


def _pale(pipeline: DocumentObject) -> Vec:
    """Of a line without a system, by the number in the object's name."""
    turn, index = divmod(int(re.sub(r"\D", "", pipeline.Name) or 0), len(PALETTE))
    return vec(share + PALENESS[turn % len(PALENESS)] * (1 - share) for share in PALETTE[index])


def upright_view(doc: Document) -> Rotation:
    """The orientation of an isometric camera that has the space's up at the top."""
    up = next((space.Up for space in objects_of(doc, SPACE)), Vector(0, 0, 1))
    return Rotation(Vector(0, 0, 1), up).multiply(_ISOMETRIC)
