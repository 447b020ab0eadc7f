"""What an entry in the table of rules says. The job file, the properties and the Rules panel are made from that."""

from __future__ import annotations

from dataclasses import field
from numbers import Real
from typing import Any, Callable, Iterable, Mapping, NamedTuple, Sequence

from . import limits
from .errors import InputError

# The units of rules. A length is in mm, a mass in kg, and angles in degrees.
LENGTH, DIAMETERS, RATIO, MASS, ANGLES = "length", "diameters", "ratio", "mass", "angles"
FLAG, CHOICE, SPEC = "flag", "choice", "spec"
LARGEST = 1e6


class Easing(NamedTuple):
    """How a rule is lifted, to find out whether it makes a pipeline fail. Rules are tried in the order of `turn`.

    `is_strict` gets the rule's value and the pipeline's diameters.
    """

    turn: int
    loosest: Any
    is_strict: Callable[[Any, Sequence[float]], object] = lambda value, _diameters: value


class RuleEntry(NamedTuple):
    unit: str
    label: str
    tip: str
    least: float = 0.0
    most: float = LARGEST
    zero: str = ""  # what 0 means, where it turns the rule off and is allowed below `least`
    hint: str = ""  # follows its name in an error
    choices: Mapping[str, str] = {}  # with their labels
    unset: float | None = None  # stands for None in a property, which cannot hold None
    panel_tip: str = ""  # where the panel shows None in another way than the property does
    in_specs: bool = False
    easing: Easing | None = None

    def check(self, name: str, value: Any) -> None:
        if self.unit == CHOICE and value not in tuple(self.choices):
            raise InputError(f"{name} must be {' or '.join(self.choices)}, not {value!r}")
        if self.unit in (LENGTH, DIAMETERS, RATIO, MASS) and value is not None:
            may_be_zero = bool(self.zero and self.least) and self.unset is None
            if value or not may_be_zero:
                check_range(name + (", unless it is 0," if may_be_zero else self.hint), value, self.least, self.most)


def rule(default: Any, unit: str, label: str, tip: str, **more: Any) -> Any:
    """A field of `Rules` that carries its entry."""
    return field(default=default, metadata={"entry": RuleEntry(unit, label, tip, **more)})


def check_range(name: str, value: float, least: float, most: float) -> None:
    if not least <= value <= most:  # also refuses NaN
        raise InputError(f"{name} must be between {least:g} and {most:g}, not {value}")


def checked_angles(angles: Any) -> tuple[float, ...]:
    is_list = isinstance(angles, Iterable) and not isinstance(angles, str)
    figures: list[Any] = list(angles) if is_list else [None]
    if not all(isinstance(value, Real) for value in figures):
        raise InputError(f"bend_angles must be a list of degrees, such as [45, 90], not {angles!r}")
    for value in figures:
        check_range("each of bend_angles, in degrees,", value, limits.SMALLEST_BEND, 90)
    return tuple(sorted(set(map(float, figures))))
