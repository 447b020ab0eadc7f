"""The object that holds a document's revisions. The first issue makes it."""

from __future__ import annotations

from dataclasses import replace

from ...exchange.revisions.register import Heading, Register, register_from, register_text
from ...model.pipeline import Pipeline
from ..kinds import REVISIONS, Document, DocumentObject, objects_of
from ..storage.properties import INTERNAL, OUTPUT, RESULT, Property, assign

PROPERTIES = (
    Property("String", "Project", "Revisions", "The name of the project on all sheets", OUTPUT),
    Property("String", "Revision", "Revisions", "The letter of the last revision", RESULT),
    Property("StringList", "History", "Revisions", "The letter, the date and the note of each revision", RESULT),
    Property("String", "Register", "Revisions", "What was issued", INTERNAL),
)


def revisions_object(doc: Document) -> DocumentObject | None:
    return next(iter(objects_of(doc, REVISIONS)), None)


def heading_of(doc: Document) -> Heading:
    obj = revisions_object(doc)
    return Heading(obj.Project, register_from(obj.Register)) if obj else Heading()


def last_letter(doc: Document) -> str:
    return str(getattr(revisions_object(doc), "Revision", ""))


def with_issued_numbers(line: Pipeline, obj: DocumentObject, register: Register) -> Pipeline:
    if line.name not in register.lines:
        return line
    return replace(line, ledger=line.ledger._replace(issued=register.numbers_of(line.name, identity_of(obj))))


def identity_of(pipeline: DocumentObject) -> str:
    """FreeCAD gives the name of a deleted object to the next, but not its ID."""
    return f"{pipeline.Name} {pipeline.ID}"


def store_register(obj: DocumentObject, project: str, register: Register) -> None:
    history = ["  ".join(revision).strip() for revision in register.revisions]
    assign(obj, Project=project, Revision=register.revisions[-1].letter, History=history)
    assign(obj, Register=register_text(register))
