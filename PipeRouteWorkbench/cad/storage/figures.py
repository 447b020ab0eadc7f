"""Rules and places as plain figures, which a document stores as JSON and compares within rounding."""

from __future__ import annotations

from typing import Any

from ...model.rules import FLOW_RULES, RULE_NAMES, Rules

MOVED = 0.005  # mm
_ROUTE_RULES = [name for name in RULE_NAMES if name not in FLOW_RULES]


def rule_figures(rules: Rules) -> dict[str, Any]:
    """As `agree` can compare them: -1 stands for a rule that is not set."""
    figures = {name: -1 if getattr(rules, name) is None else getattr(rules, name) for name in _ROUTE_RULES}
    return {**figures, "spec": rules.spec.digest if rules.spec else "", "penetrate": repr(rules.penetrate)}


USUAL_RULES = rule_figures(Rules())  # what a route was verified by, for the rules that its basis does not name


def agree(old: Any, new: Any) -> bool:
    if isinstance(old, (list, tuple)):
        return old == new or isinstance(new, (list, tuple)) and len(old) == len(new) and all(map(agree, old, new))
    return bool(
        old == new
        or not isinstance(old, str)
        and not isinstance(new, (str, list))
        and abs(old - new) <= MOVED + 1e-9 * abs(old)
    )
