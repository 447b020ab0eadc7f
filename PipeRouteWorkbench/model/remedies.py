"""The changes that the reason of a failure names as a way out."""

from __future__ import annotations

from typing import Any, Iterator, Mapping, NamedTuple

from .messages.failures import NoRoute, UnmetRule
from .messages.message import Message, wording_of
from .messages.remedies import Offer
from .rules import RULES, rule_called, rule_named
from .vectors import Vec

PINS = "pins"


class Remedy(NamedTuple):
    """`rules` are for the pipeline, and for the pipelines `beside` it. `drops` is a rule to do without, or `PINS`.

    `marks` has the name of each plate to mark, with a point of that plate. `allows` names marked plates.
    """

    text: str
    rules: Mapping[str, Any] = {}
    beside: tuple[str, ...] = ()
    drops: str = ""
    marks: tuple[tuple[str, Vec], ...] = ()
    allows: tuple[str, ...] = ()


def remedies_in(reason: str | None) -> list[Remedy]:
    """A route was found with each, unless it releases pins. Plates to mark and plates to allow go together."""
    said = list(_within(reason))
    figures = {wording_of(message): message.figures for message in said}
    found = [remedy for message in said for remedy in _of_rules(message, figures.get(NoRoute.CROWDED, {}))]
    unmarked = figures.get(NoRoute.MARK_PLATES, {}).get("plates", [])
    marks = tuple((plate.figures["name"], plate.figures["at"]) for plate in unmarked)
    barred = tuple(figures.get(NoRoute.BARRED, {}).get("plates", []))
    if marks or barred:
        names = list(dict.fromkeys(name for name, _ in marks))
        text = Offer.MARK(plates=names) if marks else Offer.ALLOW(plates=list(barred))
        found.append(Remedy(text, marks=marks, allows=(*names, *barred)))
    if NoRoute.PINS in figures or NoRoute.PIN_BLOCKED in figures:
        found.append(Remedy(Offer.UNPIN(), drops=PINS))
    return list({remedy.text: remedy for remedy in found}.values())


def _of_rules(message: Message, crowd: Mapping[str, Any]) -> Iterator[Remedy]:
    wording, figures = wording_of(message), message.figures
    if wording in (UnmetRule.ONE, UnmetRule.SEVERAL):
        for rule in figures.get("rules", [figures.get("rule")]):
            yield Remedy(Offer.LIFT(rule=rule), drops=rule_named(rule))
    elif wording in (UnmetRule.CLEARANCE_WOULD_DO, UnmetRule.WOULD_DO):
        rule, figure = figures.get("rule", rule_called("clearance")), figures["figure"]
        yield Remedy(Offer.FIGURE(rule=rule, figure=figure), {rule_named(rule): figure})
    elif wording is UnmetRule.CLEARANCES_WOULD_DO:
        others = [name for name in dict.fromkeys(crowd.get("others", ())) if not isinstance(name, Message)]
        text = Offer.ALSO_BESIDE(rule=rule_called("clearance"), figure=figures["figure"], others=others)
        yield from [Remedy(text, {"clearance": figures["figure"]}, tuple(others))] * bool(others)


def loosest(name: str) -> Any:
    """The value with which a rule asks for nothing, as `set_rules` takes it."""
    entry = RULES[name]
    value = entry.easing.loosest if entry.easing else 0.0
    return entry.unset if value is None else value


def _within(figure: Any) -> Iterator[Message]:
    if isinstance(figure, Message):
        yield figure
        figure = list(figure.figures.values())
    for inner in figure if isinstance(figure, list) else ():
        yield from _within(inner)
