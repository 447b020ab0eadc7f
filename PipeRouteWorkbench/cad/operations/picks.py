"""Faces that are picked and have no nozzles yet, and what those faces would give."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple, Sequence

from ...exchange.spec_file import shipped_spec, steel_specs
from ...model.catalogue.flange_matching import suggested
from ...model.catalogue.shipped import SHIPPED_SPECS
from ...model.catalogue.sizes import usual_wall
from ...model.catalogue.spec import Spec
from ...model.errors import InputError
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import OLET
from ...model.rules import Rules
from ...model.vectors import Vec
from ..anchors.anchor import anchor, called
from ..anchors.pipe_sides import pipe_side
from ..kinds import Document, DocumentObject, stub_under
from ..objects import nozzle
from ..objects.line import Face, as_specified, face_of, picked_face
from ..objects.space import space_rules
from .make_nozzle import chosen_section


class Pick(NamedTuple):
    """A face that is to get a nozzle, with a section if it shows none. Without a face, a nozzle object."""

    equipment: DocumentObject
    element: str = ""
    section: tuple[float, float] | None = None
    at: Vec | None = None  # of an olet, on the side of existing pipe


class Branch(NamedTuple):
    """The pipeline that picks are to be joined to, and where on it."""

    pipeline: DocumentObject
    near: Vec | None = None
    is_own_line: bool = False  # the picks get a pipeline of their own, which ends on that pipeline


def picked_nozzle(pick: Pick) -> Nozzle:
    if not pick.element:
        return nozzle.nozzle_of(pick.equipment)
    if pick.at and pick.section:
        side, name = pipe_side(pick.equipment, pick.element, pick.at), f"on {called(pick.equipment, pick.element)}"
        return Nozzle(name, side.at, *pick.section, side.outward, run_od=side.run_od)
    connection, name = anchor(pick.equipment, pick.element).connection, f"on {called(pick.equipment, pick.element)}"
    return nozzle.nozzle_at(connection, name, chosen_section(pick.section or connection.section, name))


def face_picked(pick: Pick) -> Face:
    if not pick.element:
        return face_of(pick.equipment)
    is_open = pick.section is None or pick.section[1] == usual_wall(pick.section[0])
    if pick.at:
        return Face("", is_open, OLET)
    return picked_face(anchor(pick.equipment, pick.element).connection, is_open)


def suggested_spec(doc: Document, picks: Sequence[Pick]) -> Spec | None:
    """The one that their flanges match, unless the space has a spec or this one lacks one of their sizes."""
    ends = [(picked_nozzle(pick), face_picked(pick)) for pick in picks]
    stubs = (stub_under(pick.equipment) for pick in picks if not pick.element)
    spec = next((shipped_spec(stub.Flange) for stub in stubs if stub and stub.Flange in SHIPPED_SPECS), None)
    spec = spec or suggested([(face.flange, nozzle.od) for nozzle, face in ends if face.flange], steel_specs())
    if spec and "spec" not in space_rules(doc).chosen:
        with suppress(InputError):
            Pipeline("", tuple(as_specified(*end, spec) for end in ends), Rules(spec=spec))
            return spec
    return None
