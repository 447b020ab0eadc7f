"""How a routed document looks at first: colours that tell pipelines apart, and an upright view."""

from __future__ import annotations

import colorsys
import re

from FreeCAD import Rotation, Vector

from ..kinds import SPACE, Document, DocumentObject, objects_of

_ISOMETRIC = Rotation(0.4247, 0.1759, 0.3399, 0.8205)


def colour_of(pipeline: DocumentObject) -> tuple[float, float, float]:
    """Hues a golden angle apart, by the number in the object's name."""
    number = int(re.sub(r"\D", "", pipeline.Name) or 0)
    return colorsys.hsv_to_rgb((0.06 + 0.381966 * number) % 1, 0.78, 0.95 - 0.2 * (number // 8 % 2))


def upright_view(doc: Document) -> Rotation:
    """The orientation of an isometric camera that has the space's up at the top."""
    up = next((space.Up for space in objects_of(doc, SPACE)), Vector(0, 0, 1))
    return Rotation(Vector(0, 0, 1), up).multiply(_ISOMETRIC)
