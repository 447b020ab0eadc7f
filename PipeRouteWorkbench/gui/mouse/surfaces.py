"""Which way the surface looks that was clicked."""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part
from pivy import coin

from ...cad.kinds import DocumentObject
from ...model.errors import InputError
from ...model.vectors import Vec, along, dot, scale, unit, vec
from ..qt import translate
from .lens import Lens, active_viewport

GRAZING = 1e-3  # a cosine
BEFORE_IT = 5.0  # mm from where a mesh is looked at


def normal_at(root: DocumentObject, element: str, point: Vec) -> Vec:
    """On the side that is seen, as in a hull."""
    found = active_viewport()
    if found is None:
        raise InputError(translate("PipeRoute", "Click a face in the 3D view."))
    lens = Lens(*found)
    sight = lens.ray(lens.pixel(point))[1]
    shape: Any = Part.getShape(root, element, needSubElement=True)
    if not shape.isNull() and shape.ShapeType == "Face":
        normal = vec(shape.Faces[0].normalAt(*shape.Faces[0].Surface.parameter(FreeCAD.Vector(point))))
    else:
        ray = coin.SoRayPickAction(coin.SbViewportRegion(100, 100))
        ray.setRay(coin.SbVec3f(*along(point, sight, -BEFORE_IT)), coin.SbVec3f(*sight))
        ray.apply(found[0].getSceneGraph())
        hit = ray.getPickedPoint()
        normal = vec(hit.getNormal().getValue()) if hit else sight
    return scale(unit(normal), -1 if dot(normal, sight) > GRAZING else 1)
