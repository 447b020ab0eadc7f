"""The user's defaults, which the preferences page edits."""

from __future__ import annotations

from typing import Any

import FreeCAD

from ...model.job import ENGINES
from ...model.line_numbers import USUAL_PATTERN
from ...model.rules import Rules

GROUP = "User parameter:BaseApp/Preferences/Mod/PipeRoute"


def default_rules() -> Rules:
    """For a new space, and for a document that has none."""
    stored, usual = FreeCAD.ParamGet(GROUP), Rules()
    return Rules(
        clearance=stored.GetFloat("Clearance", usual.clearance),
        min_straight=stored.GetFloat("MinStraight", usual.min_straight),
        bend_radius=stored.GetFloat("BendRadius", 0.0) or None,
        bend_cost=stored.GetFloat("BendCost", 0.0) or None,
    )


def default_settings() -> dict[str, Any]:
    stored = FreeCAD.ParamGet(GROUP)
    return {"engine": ENGINES[stored.GetInt("Engine", 0) % len(ENGINES)], "seed": stored.GetInt("Seed", 1)}


def default_line_pattern() -> str:
    return FreeCAD.ParamGet(GROUP).GetString("LinePattern", "").strip() or USUAL_PATTERN


def users_units() -> str:
    """The bill's unit of length that suits FreeCAD's unit system."""
    unit = FreeCAD.Units.Quantity(500.0, FreeCAD.Units.Length).getUserPreferred()[2]
    return unit if unit in ("mm", "cm", "m") else "in"
