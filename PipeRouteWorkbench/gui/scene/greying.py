"""Shows objects in grey for a while, without a change to the document."""

from __future__ import annotations

from typing import Any, Iterable

from pivy import coin

from ...cad.kinds import DocumentObject

GREY = (0.6, 0.6, 0.6)


class Greying:
    def __init__(self) -> None:
        self._roots: list[Any] = []
        self._material = coin.SoMaterial()
        self._material.diffuseColor = GREY
        self._material.setOverride(True)

    def show(self, objects: Iterable[DocumentObject] = ()) -> None:
        """All others get their own colours back."""
        for root in self._roots:
            root.removeChild(self._material)
            root.unref()
        self._roots = [obj.ViewObject.RootNode for obj in objects]
        for root in self._roots:
            root.ref()  # so that it outlives an object that is deleted
            root.insertChild(self._material, 0)
