"""The materials that go with a pipe's. A pipe's standard often covers pipe alone."""

from __future__ import annotations

import re

# A pattern for the pipe's grade, and what replaces it for forgings and for wrought fittings.
_COMPANIONS = (
    (r"\bA ?(?:106|53)\b[ -]*(?:Gr(?:ade|\.)? ?)?[AB]?\b", "A105", "A234 WPB"),
    (r"\bA ?333\b[ -]*(?:Gr(?:ade|\.)? ?)?6\b", "A350 LF2", "A420 WPL6"),
    (r"\bA ?312\b[ -]*(?:Gr(?:ade|\.)? ?)?TP ?(\d{3}L?)\b", r"A182 F\1", r"A403 WP\1"),
    (r"\bA ?335\b[ -]*(?:Gr(?:ade|\.)? ?)?P ?(11|22)\b", r"A182 F\1", r"A234 WP\1"),
    (r"\bP235GH\b", "P250GH", "P235GH"),
    (r"\bSGP\b", "SS400", "FSGP"),
)


def companions_of(material: str) -> tuple[str, str]:
    """For flanges and olets, and for elbows, tees and reducers. Any other material is the same for all."""
    for pattern, *grades in _COMPANIONS:
        if re.search(pattern, material, re.IGNORECASE):
            forged, wrought = (re.sub(pattern, grade, material, count=1, flags=re.IGNORECASE) for grade in grades)
            return forged, wrought
    return material, material
