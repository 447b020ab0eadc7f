"""Picked connections in the user's words."""

from __future__ import annotations

from ...cad.kinds import DocumentObject
from ...cad.shapes.object_paths import body_of, path_to, split_element
from ...model.catalogue import connection as kinds
from ...model.catalogue import sizes
from ...model.catalogue.connection import Connection, Section
from ..qt import translate
from ..quantities import length_text


def section_text(od: float, wall: float) -> str:
    name, size = sizes.describe(od, wall), sizes.standard(od)
    return name if "Sch" in name else f"{size.name + ' ' if size else ''}Ø {length_text(od)} × {length_text(wall)}"


def kind_text(kind: str) -> str:
    return {
        kinds.PIPE_END: translate("PipeRoute", "pipe end"),
        kinds.FLANGE: translate("PipeRoute", "flange"),
        kinds.SOCKET: translate("PipeRoute", "socket"),
        kinds.PORT: translate("PipeRoute", "port"),
    }.get(kind, translate("PipeRoute", "plain face"))


def reading_text(connection: Connection, section: Section | None) -> str:
    """Such as "flange, DN50 Sch 40"."""
    if section:
        return f"{kind_text(connection.kind)}, {section_text(*section)}"
    hole = f" Ø {length_text(connection.bore)}" if connection.bore else ""
    return translate("PipeRoute", "{}, size not shown").format(kind_text(connection.kind) + hole)


def part_text(equipment: DocumentObject, element: str) -> str:
    """The label of the part that was clicked, without the path to it."""
    return str((body_of(path_to(equipment, split_element(element)[0])).leaf or equipment).Label)
