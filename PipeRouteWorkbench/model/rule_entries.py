"""What an entry in the table of rules says. The job file, the properties and the Rules panel are made from that."""

from __future__ import annotations

from dataclasses import field
from enum import Enum
from numbers import Real
from typing import Any, Callable, Iterable, Mapping, NamedTuple, Sequence

from . import limits
from .errors import InputError
from .messages.failures import Refusal
from .messages.message import Message
from .messages.terms import Term
from .translation import QT_TRANSLATE_NOOP

# The units of rules. A length is in mm, a mass in kg, and angles in degrees.
LENGTH, DIAMETERS, RATIO, MASS, ANGLES = "length", "diameters", "ratio", "mass", "angles"
FLAG, CHOICE, SPEC, HEIGHTS, PLATES = "flag", "choice", "spec", "heights", "plates"
ROUGHNESS, SPEED, LOSS = "roughness", "speed", "loss"  # in mm, m/s and bar
LARGEST = 1e6


class Topic(Enum):
    """The groups of the Rules panel, in their order."""

    USUAL = QT_TRANSLATE_NOOP("PipeRoute", "Usual rules")
    BENDS = QT_TRANSLATE_NOOP("PipeRoute", "Bends and fittings")
    OPERATION = QT_TRANSLATE_NOOP("PipeRoute", "Drains, vents and reach")
    HOLDING = QT_TRANSLATE_NOOP("PipeRoute", "Spans and structure")
    CROSSINGS = QT_TRANSLATE_NOOP("PipeRoute", "Plates and holes")
    SPOOLS = QT_TRANSLATE_NOOP("PipeRoute", "Spools and welds")
    FLOW = QT_TRANSLATE_NOOP("PipeRoute", "Limits of the flow")


class Easing(NamedTuple):
    """How a rule is lifted, to find out whether it makes a pipeline fail. Rules are tried in the order of `turn`.

    `is_strict` gets the rule's value and the pipeline's diameters.
    """

    turn: int
    loosest: Any
    is_strict: Callable[[Any, Sequence[float]], object] = lambda value, _diameters: value


class RuleEntry(NamedTuple):
    topic: Topic
    unit: str
    label: str
    tip: str
    least: float = 0.0
    most: float = LARGEST
    zero: str = ""  # what 0 means, where it turns the rule off and is allowed below `least`
    choices: Mapping[str, str] = {}  # with their labels
    unset: float | None = None  # stands for None in a property, which cannot hold None
    panel_tip: str = ""  # where the panel shows None in another way than the property does
    in_specs: bool = False
    easing: Easing | None = None

    def check(self, name: str, value: Any) -> None:
        if self.unit == CHOICE and value not in tuple(self.choices):
            raise InputError(f"{name} must be {' or '.join(self.choices)}, not {value!r}")
        if self.unit in (LENGTH, DIAMETERS, RATIO, MASS, ROUGHNESS, SPEED, LOSS) and value is not None:
            may_be_zero = bool(self.zero and self.least) and self.unset is None
            if (value or not may_be_zero) and not self.least <= value <= self.most:
                raise _out_of_range(self._subject(name, may_be_zero), value, self.least, self.most)

    def _subject(self, name: str, may_be_zero: bool) -> Message:
        typed = Term.RULE_AS_TYPED(key=name, label=self.label)
        if may_be_zero:
            return Refusal.UNLESS_ZERO(name=typed)
        return Refusal.AS_RATIO(name=typed) if self.unit == RATIO else typed


def rule(topic: Topic, default: Any, unit: str, label: str, tip: str, **more: Any) -> Any:
    """A field of `Rules` that carries its entry."""
    return field(default=default, metadata={"entry": RuleEntry(topic, unit, label, tip, **more)})


def check_range(name: str, value: float, least: float, most: float) -> None:
    if not least <= value <= most:  # also refuses NaN
        raise _out_of_range(name, value, least, most)


def _out_of_range(name: str, value: float, least: float, most: float) -> InputError:
    return InputError(Refusal.RANGE(name=name, least=least, most=most, value=value))


def checked_angles(angles: Any, label: str) -> tuple[float, ...]:
    is_list = isinstance(angles, Iterable) and not isinstance(angles, str)
    figures: list[Any] = list(angles) if is_list else [None]
    if not all(isinstance(value, Real) for value in figures):
        raise InputError(f"bend_angles must be a list of degrees, such as [45, 90], not {angles!r}")
    for value in (value for value in figures if not limits.SMALLEST_BEND <= value <= 90):
        subject = Refusal.EACH_ANGLE(name=Term.RULE_AS_TYPED(key="bend_angles", label=label))
        raise _out_of_range(subject, value, limits.SMALLEST_BEND, 90)
    return tuple(sorted(set(map(float, figures))))


def checked_heights(name: str, heights: Any) -> tuple[float, ...]:
    """The lowest and the highest, or nothing."""
    figures: list[Any] = list(heights) if isinstance(heights, Iterable) and not isinstance(heights, str) else [None]
    if figures and not (len(figures) == 2 and all(isinstance(value, Real) for value in figures)):
        raise InputError(f"{name} must be two heights, such as [450, 1800], not {heights!r}")
    if figures and not 0 <= figures[0] < figures[1] <= LARGEST:
        raise InputError(f"{name} must give a low height and then a higher one, not {figures[0]:g} and {figures[1]:g}")
    return tuple(map(float, figures))


def checked_plates(name: str, plates: Any) -> bool | tuple[str, ...]:
    """All, none, or those of some names."""
    if isinstance(plates, bool):
        return plates
    names: list[Any] = list(plates) if isinstance(plates, Iterable) and not isinstance(plates, str) else [None]
    if not all(isinstance(plate, str) for plate in names):
        raise InputError(f'{name} must be true, false or a list of plates, such as ["Deck"], not {plates!r}')
    return tuple(names) or False
