"""The insulation of the pipes in the 3D view. It follows the pipes, and is no part of the document."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any, Iterator

import FreeCAD
from pivy import coin

from ...cad.kinds import PIPELINE, Document, objects_of
from ...cad.objects.pipeline import runs_of
from ...cad.objects.rules import rules_of
from ...cad.objects.space import space_rules
from ...model.components.component import Arc, Bore
from ...model.errors import InputError
from ...model.network.layout import buildable_parts
from ...model.vectors import Vec, along, cross, heading, square_to, turned_about
from ..qt import QtCore, translate
from .overlay import Overlay

SIDES, STEP = 16, math.radians(15)
COLOUR, TRANSPARENCY = (0.95, 0.88, 0.62), 0.5
shown: dict[str, Overlay] = {}  # by document


def toggle(doc: Document) -> None:
    if doc.Name in shown:
        shown.pop(doc.Name).remove()
        return
    if not any(_tubes(doc)):
        raise InputError(translate("PipeRoute", "No routed pipeline has insulation. Set its thickness under Rules."))
    shown[doc.Name] = Overlay(doc)
    _show(doc.Name)
    FreeCAD.removeDocumentObserver(_observer)
    FreeCAD.addDocumentObserver(_observer)


class _Observer:
    def __init__(self) -> None:
        self._due: set[str] = set()

    def slotRecomputedDocument(self, doc: Document) -> None:
        if doc.Name in shown and doc.Name not in self._due:
            self._due.add(doc.Name)
            QtCore.QTimer.singleShot(0, self._catch_up)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name in ("Visibility", "Placement"):
            self.slotRecomputedDocument(obj.Document)

    def slotDeletedObject(self, obj: Any) -> None:
        self.slotRecomputedDocument(obj.Document)

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name in shown:
            shown.pop(doc.Name).remove()

    def _catch_up(self) -> None:
        due, self._due = self._due, set()
        for name in due & shown.keys():
            _show(name)


_observer = _Observer()


def _show(name: str) -> None:
    points: list[Vec] = []
    faces: list[int] = []
    for rings in _tubes(FreeCAD.getDocument(name)):
        for first in range(len(points), len(points) + SIDES * (len(rings) - 1), SIDES):
            for side in range(SIDES):
                here, beside = first + side, first + (side + 1) % SIDES
                faces += [here, beside, beside + SIDES, here + SIDES, -1]
        points += [point for ring in rings for point in ring]
    node, material, hints = coin.SoSeparator(), coin.SoMaterial(), coin.SoShapeHints()
    places, skin = coin.SoCoordinate3(), coin.SoIndexedFaceSet()
    material.diffuseColor, material.transparency, hints.creaseAngle = COLOUR, TRANSPARENCY, 1.0
    places.point.setValues(0, len(points), list(map(list, points)))
    skin.coordIndex.setValues(0, len(faces), faces)
    for child in (material, hints, places, skin):
        node.addChild(child)
    shown[name].show("insulation", node if points else None)


def _tubes(doc: Document) -> Iterator[list[list[Vec]]]:
    """The rings of points along each straight and each bend."""
    for obj in (obj for obj in objects_of(doc, PIPELINE) if obj.Visibility):
        with suppress(InputError):  # its status says what is wrong with its rules
            thickness, runs = rules_of(obj, space_rules(doc)).insulation, runs_of(obj)
            paths = (path for part in buildable_parts(runs) for path in part.centreline()) if thickness else ()
            for path in paths:
                yield [_ring(at, way, side, path.od / 2 + thickness) for at, way, side in _stations(path)]


def _stations(path: Bore | Arc) -> Iterator[tuple[Vec, Vec, Vec]]:
    """Points of the path, each with its direction and a direction square to that."""
    if isinstance(path, Bore):
        way = heading(path.start, path.end)
        yield from ((at, way, square_to(way)) for at in (path.start, path.end))
        return
    axis, centre, count = (
        cross(path.forward, path.inward),
        along(path.start, path.inward, path.radius),
        math.ceil(path.angle / STEP),
    )
    for turn in (path.angle * step / count for step in range(count + 1)):
        yield (
            along(centre, turned_about(path.inward, axis, turn), -path.radius),
            turned_about(path.forward, axis, turn),
            axis,
        )


def _ring(at: Vec, way: Vec, side: Vec, radius: float) -> list[Vec]:
    return [along(at, turned_about(side, way, 2 * math.pi * count / SIDES), radius) for count in range(SIDES)]
