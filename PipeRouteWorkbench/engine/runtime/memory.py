"""Lets an object remember what was worked out from it."""

from __future__ import annotations

from typing import Any, Callable, Hashable, TypeVar

Result = TypeVar("Result")


class Remembering:
    def remembered(self, work: Callable[..., Result], *arguments: Hashable) -> Result:
        """`work(self, *arguments)`, done once: every route that is tried for a pipeline asks much the same."""
        known: dict[tuple[Hashable, ...], Any] = self.__dict__.setdefault("_known", {})
        key = (work, *arguments)
        if key not in known:
            known[key] = work(self, *arguments)
        return known[key]

    def forget(self) -> None:
        """For a copy, which must not share what its original remembers."""
        self.__dict__.pop("_known", None)
