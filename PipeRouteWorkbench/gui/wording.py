"""Puts notes and faults into the user's language and units."""

from __future__ import annotations

from ..model.messages.message import WORDINGS, Message, Style
from ..model.messages.terms import Term
from ..model.vectors import Vec
from .qt import translate
from .quantities import decimal_sign, flow_text, length_text, uses_mm

CONTEXT = "@default"  # where `make translations` files the templates
_RULE_NAMES = (Term.RULE_WITH_KEY, Term.RULE_IN_LOWER_CASE, Term.RULE_AS_TYPED)


class _UsersStyle(Style):
    def words(self, text: str) -> str:
        if not isinstance(text, Message):
            return text
        wording = Term.RULE if WORDINGS[text.code] in _RULE_NAMES else WORDINGS[text.code]
        try:
            return self.filled(translate(CONTEXT, wording.template), text.figures)
        except (KeyError, TypeError, ValueError):  # a translation with a misspelt figure must not hide a fault
            return self.filled(wording.template, text.figures)

    def label(self, text: str) -> str:
        return translate("PipeRoute", text)

    def number(self, value: float, form: str) -> str:
        return format(value, form).replace(".", decimal_sign())

    def length(self, mm: float, form: str) -> str:
        return super().length(mm, form) if uses_mm() else length_text(mm)

    def quantity(self, figure: float, form: str, unit: str) -> str:
        return flow_text(figure, unit, form)

    def point(self, at: Vec) -> str:
        between = ", " if decimal_sign() == "." else "; "
        return super().point(at) if uses_mm() else f"({between.join(map(length_text, at))})"


def in_users_words(text: str) -> str:
    return str(_UsersStyle().words(text))
