"""Colours that tell pipelines apart."""

from __future__ import annotations

import colorsys
import re

from .objects import DocumentObject


def colour_of(pipeline: DocumentObject) -> tuple[float, float, float]:
    """Hues a golden angle apart, by the number in the object's name."""
    number = int(re.sub(r"\D", "", pipeline.Name) or 0)
    return colorsys.hsv_to_rgb((0.06 + 0.381966 * number) % 1, 0.78, 0.95 - 0.2 * (number // 8 % 2))
