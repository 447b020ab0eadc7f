"""Which of a document's shapes are obstacles, keep-out volumes and preferred zones."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from FreeCAD import Vector

from ...model.errors import InputError
from ...model.limits import HULL_LENGTH
from ...model.messages.notes import ModelNote
from ...model.messages.terms import some_of
from ...model.vectors import Vec
from ..kinds import KEEP_OUT, NOZZLE, PIPELINE, STUB, ZONE, Document, DocumentObject, kind_of, objects_of, stored_kind
from ..shapes.object_paths import ObjectPath, body_of, history_of, path_to, split_element
from ..shapes.placed_shapes import PlacedShape, key_of, shapes_at, shapes_of, visible_shapes
from ..shapes.structure import looks_like_structure
from .plate import MarkedPlate, marked_plates
from .separation import separations
from .space import space_of
from .stub import host_of

FLOOR, STRUCTURE = "floor", "structure"


class Surroundings(NamedTuple):
    obstacles: list[PlacedShape]
    volumes: list[tuple[DocumentObject, list[PlacedShape]]]
    notes: list[str]
    plates: dict[str, list[MarkedPlate]]  # by the key of their shape


def role_of(placed: PlacedShape, space: DocumentObject | None, may_guess: bool) -> str:
    """FLOOR, STRUCTURE or nothing. Only a document whose rules ask for structure is worth the guess."""
    if placed.is_in(getattr(space, "Floors", ())):
        return FLOOR
    if getattr(space, "Structure", None) or not (may_guess and getattr(space, "FindStructure", True)):
        return STRUCTURE * placed.is_in(getattr(space, "Structure", ()))
    is_room = placed.is_in(getattr(space, "Hollow", ())) or _is_hull(placed)
    return STRUCTURE * (is_room or looks_like_structure(placed))


def _is_hull(placed: PlacedShape) -> bool:
    """Whether it is long, and has all nozzles within its box and none on it."""
    box = placed.box
    nozzles = objects_of(placed.chain[0].Document, NOZZLE) if box.DiagonalLength >= HULL_LENGTH else []
    return bool(nozzles) and all(
        box.isInside(nozzle.Position) and not placed.is_in([nozzle.Equipment]) for nozzle in nozzles
    )


def equipment_shapes(equipment: DocumentObject, path: str) -> list[PlacedShape]:
    """What a nozzle stands on, as it is now. None for a bare circle or a datum."""
    return shapes_at(_as_it_is_now(equipment, path), [])


def _as_it_is_now(equipment: DocumentObject, path: str) -> ObjectPath:
    return history_of(body_of(path_to(equipment, path)))[-1]


def surroundings(doc: Document, picks: Sequence[tuple[DocumentObject, str]] = ()) -> Surroundings:
    """`picks` are faces that are about to get nozzles."""
    space = space_of(doc)
    notes: list[str] = []
    volumes = []
    for volume in objects_of(doc, KEEP_OUT) + objects_of(doc, ZONE):
        if volume.Source is None:
            raise InputError(f"{volume.Label} has lost its solid; give it a Source, or delete it")
        volumes.append((volume, shapes_of(volume.Source, notes)))
    named = [obj for obj in space.Obstacles if not kind_of(obj)] if space else []
    placed_shapes = (
        [placed for obj in named for placed in shapes_of(obj, notes)] if named else visible_shapes(doc, notes)
    )
    # Equipment with a nozzle is in the way even if it is hidden, or was left off the list.
    nozzles = [
        (nozzle.Equipment, nozzle.Element)
        for nozzle in objects_of(doc, NOZZLE)
        if nozzle.Equipment and not nozzle.Problem
    ]
    carriers = dict.fromkeys((obj, split_element(element)[0]) for obj, element in [*nozzles, *picks])
    carriers.update(dict.fromkeys(host_of(obj) for obj, _ in carriers if stored_kind(obj) == STUB and not obj.Problem))
    # Not the groups with a shape of their own, whose members may be missing still.
    met = {placed.key for placed in placed_shapes if not hasattr(placed.chain[-1], "Group")}
    places = (_as_it_is_now(obj, path) for obj, path in carriers)
    placed_shapes += [placed for place in places if key_of(place) not in met for placed in shapes_at(place, [])]
    # So is what a rule names.
    ruled = [*getattr(space, "Structure", ()), *getattr(space, "Floors", ())]
    ruled += [obj for pipeline in objects_of(doc, PIPELINE) for obj in separations(pipeline)]
    placed_shapes += [
        placed for obj in dict.fromkeys(ruled) if not kind_of(obj) for placed in shapes_at(path_to(obj), [])
    ]
    plates = marked_plates(doc, notes)
    placed_shapes += [marked[0].placed for marked in plates.values()]
    placed_shapes += [placed for volume, shapes in volumes if volume.Physical for placed in shapes]
    unreal = {placed.key for volume, shapes in volumes if not volume.Physical for placed in shapes}
    obstacles = [
        placed for key, placed in {placed.key: placed for placed in placed_shapes}.items() if key not in unreal
    ]
    counted = {placed.key: placed for placed in placed_shapes + [placed for _, shapes in volumes for placed in shapes]}
    unlisted = [placed.label for placed in visible_shapes(doc, []) if placed.key not in counted] if named else []
    if space and unlisted:
        notes.append(ModelNote.UNLISTED(space=space.Label, names=some_of(unlisted)))
    untrue = {ModelNote.HIDDEN(name=placed.chain[-1].Label) for placed in counted.values()}
    return Surroundings(obstacles, volumes, [note for note in dict.fromkeys(notes) if note not in untrue], plates)


def shapes_called(doc: Document, name: str, near: Vec) -> list[PlacedShape]:
    """The obstacles and keep-out solids that a message names so. The nearest is first, for labels may repeat."""
    around, point = surroundings(doc), Vector(near)
    found = [placed for placed in around.obstacles if placed.label == name]
    found += [placed for volume, shapes in around.volumes if volume.Source.Label == name for placed in shapes]
    return sorted(found, key=lambda placed: (not placed.box.isInside(point), (placed.box.Center - point).Length))
