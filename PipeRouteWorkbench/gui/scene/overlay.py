"""Things drawn in the 3D view that are no part of the document: previews, markers and voxels."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin

from ...cad.kinds import Document
from ...cad.solids.nozzle_arrow import arrow
from ...model.routing import Route
from ...model.vectors import BOX_CORNERS, Box, Vec, vec

Colour = Vec
PREVIEW, WARNING, VOXEL = (1.0, 0.85, 0.1), (1.0, 0.1, 0.1), (0.15, 0.55, 1.0)
HIGHLIGHT, PINNED = (0.1, 0.95, 1.0), (1.0, 1.0, 1.0)
RIM = (0.1, 0.1, 0.15)
DOT, RIM_WIDTH = 16, 3  # pixels
_SIDES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
_EDGES = np.array([[0, 1, 3, 2, 0], [4, 5, 7, 6, 4], [0, 1, 5, 4, 0], [2, 3, 7, 6, 2]])


class Overlay:
    """One node in a document's 3D view, whose named layers can be replaced."""

    def __init__(self, doc: Document) -> None:
        self._root = coin.SoSeparator()
        self._layers: dict[str, Any] = {}
        unpickable = coin.SoPickStyle()
        unpickable.style = coin.SoPickStyle.UNPICKABLE
        self._root.addChild(unpickable)
        view = view_of(doc)
        self._scene = view.getSceneGraph() if view else coin.SoSeparator()
        self._scene.ref()  # so that it outlives a document that is closed under us
        self._scene.addChild(self._root)

    def show(self, name: str, node: Any = None) -> None:
        if name in self._layers:
            self._root.removeChild(self._layers.pop(name))
        if node is not None:
            self._layers[name] = node
            self._root.addChild(node)

    def clear(self) -> None:
        for name in list(self._layers):
            self.show(name)

    def remove(self) -> None:
        if self._scene is not None:
            self._scene.removeChild(self._root)
            self._scene.unref()
            self._scene = None


def view_of(doc: Document) -> Any:
    views = FreeCADGui.getDocument(doc.Name).mdiViewsOfType("Gui::View3DInventor")
    return views[0] if views else None


def look_at(doc: Document, point: Vec, height: float) -> None:
    view = view_of(doc)
    if view:
        camera = view.getCameraNode()
        if hasattr(camera, "height"):
            camera.height = height
        else:
            camera.focalDistance = height
        camera.position.setValue(*(FreeCAD.Vector(point) - view.getViewDirection() * camera.focalDistance.getValue()))


def cased(polylines: Sequence[Sequence[Any]], colour: Colour, width: float) -> Any:
    """With a dark edge, so that the lines are seen on a light background and on a dark background."""
    return together(lines(polylines, RIM, width + RIM_WIDTH), lines(polylines, colour, width))


def together(*nodes: Any) -> Any:
    group = coin.SoSeparator()
    for node in nodes:
        group.addChild(node)
    return group


def route_lines(route: Route, colour: Colour = PREVIEW) -> Any:
    return lines([run.points for run in route.runs], colour, 4)


def arrows(nozzles: Sequence[tuple[Vec, Vec | None, float]], colour: Colour = PREVIEW) -> Any:
    edges = [edge for nozzle in nozzles for edge in arrow(*nozzle).Edges]
    return lines([[vec(point) for point in edge.discretize(25)] for edge in edges], colour, 3)


def marker(point: Vec, size: float) -> Any:
    return arrows([(point, None, size)], WARNING)


def dots(points: Sequence[Vec], colour: Colour) -> Any:
    """Squares with a dark rim, as large at any zoom, and over everything."""
    node, places, flat = coin.SoAnnotation(), coin.SoCoordinate3(), coin.SoLightModel()
    places.point.setValues(0, len(points), list(map(list, points)))
    flat.model = coin.SoLightModel.BASE_COLOR
    node.addChild(flat)
    node.addChild(places)
    for rgb, size in ((RIM, DOT), (colour, DOT - 5)) if points else ():
        paint, style = coin.SoBaseColor(), coin.SoDrawStyle()
        paint.rgb, style.pointSize = rgb, size
        for child in (paint, style, coin.SoPointSet()):
            node.addChild(child)
    return node


def outline(box: Box) -> Any:
    return lines(edges_of(box), VOXEL, 1)


def edges_of(box: Box) -> list[list[Vec]]:
    return [list(map(vec, loop)) for loop in np.ravel(box)[np.array(BOX_CORNERS)][_EDGES]]


def voxels(boxes: Any) -> Any:
    """All boxes as one face set and one line set."""
    node, material, points = coin.SoSeparator(), coin.SoMaterial(), coin.SoCoordinate3()
    material.diffuseColor, material.transparency = VOXEL, 0.7
    points.point.setValues(0, 8 * len(boxes), boxes[:, BOX_CORNERS].reshape(-1, 3).tolist())
    flat = coin.SoLightModel()
    flat.model = coin.SoLightModel.BASE_COLOR
    for child in (material, flat, points):
        node.addChild(child)
    for shape, loops in ((coin.SoIndexedFaceSet(), _SIDES), (coin.SoIndexedLineSet(), _EDGES)):
        indices = np.full((len(boxes), len(loops), loops.shape[1] + 1), -1)
        indices[:, :, :-1] = loops + 8 * np.arange(len(boxes))[:, None, None]
        shape.coordIndex.setValues(0, indices.size, indices.ravel().tolist())
        node.addChild(shape)
    return node


def lines(polylines: Sequence[Sequence[Any]], colour: Colour, width: float) -> Any:
    """Drawn over everything, so that equipment cannot hide them."""
    node, paint, style = coin.SoAnnotation(), coin.SoBaseColor(), coin.SoDrawStyle()
    points, line_set, flat = coin.SoCoordinate3(), coin.SoLineSet(), coin.SoLightModel()
    paint.rgb, style.lineWidth, flat.model = colour, width, coin.SoLightModel.BASE_COLOR
    every = [[float(value) for value in point] for line in polylines for point in line]
    points.point.setValues(0, len(every), every)
    line_set.numVertices.setValues(0, len(polylines), [len(line) for line in polylines])
    for child in (paint, style, flat, points, line_set):
        node.addChild(child)
    return node
