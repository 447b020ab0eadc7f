"""Which of a document's shapes are obstacles, keep-out volumes and preferred zones."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple, Sequence

from ..model.errors import InputError
from .objects import KEEP_OUT, NOZZLE, ZONE, Document, DocumentObject, kind_of, objects_of
from .pieces import Piece, hidden_note, pieces_of, visible_pieces
from .space import space_of

NAMED = 8  # objects in one note


class Surroundings(NamedTuple):
    obstacles: list[Piece]
    volumes: list[tuple[DocumentObject, list[Piece]]]
    notes: list[str]


def surroundings(doc: Document, picks: Sequence[tuple[DocumentObject, str]] = ()) -> Surroundings:
    """`picks` are faces that are about to get nozzles."""
    space = space_of(doc)
    notes: list[str] = []
    volumes = []
    for volume in objects_of(doc, KEEP_OUT) + objects_of(doc, ZONE):
        if volume.Source is None:
            raise InputError(f"{volume.Label} has lost its solid; give it a Source, or delete it")
        volumes.append((volume, pieces_of(volume.Source, notes)))
    named = [obj for obj in space.Obstacles if not kind_of(obj)] if space else []
    pieces = [piece for obj in named for piece in pieces_of(obj, notes)] if named else visible_pieces(doc, notes)
    # Equipment with a nozzle is in the way even if it is hidden, or was left off the list.
    nozzles = [
        (nozzle.Equipment, nozzle.Element)
        for nozzle in objects_of(doc, NOZZLE)
        if nozzle.Equipment and not nozzle.Problem
    ]
    for equipment, path in dict.fromkeys(
        (obj, element[: element.rfind(".") + 1]) for obj, element in [*nozzles, *picks]
    ):
        with suppress(InputError):  # a nozzle may sit on a bare circle
            pieces += pieces_of(equipment, [], path)
    pieces += [piece for volume, own in volumes if volume.Physical for piece in own]
    unreal = {piece.key for volume, own in volumes if not volume.Physical for piece in own}
    obstacles = [piece for key, piece in {piece.key: piece for piece in pieces}.items() if key not in unreal]
    counted = {piece.key: piece for piece in pieces + [piece for _, own in volumes for piece in own]}
    unlisted = [piece.label for piece in visible_pieces(doc, []) if piece.key not in counted] if named else []
    if space and unlisted:
        more = f" and {len(unlisted) - NAMED} more" if len(unlisted) > NAMED else ""
        notes.append(f"Not on the list of {space.Label}, and so no obstacles: {', '.join(unlisted[:NAMED])}{more}.")
    untrue = {hidden_note(piece.chain[-1]) for piece in counted.values()}
    return Surroundings(obstacles, volumes, [note for note in dict.fromkeys(notes) if note not in untrue])
