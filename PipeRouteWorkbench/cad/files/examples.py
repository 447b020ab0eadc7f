"""The documents that Open example makes."""

from __future__ import annotations

import FreeCAD

from ...exchange.job_file import read_job
from ...model.errors import InputError
from ...paths import RESOURCES
from ..kinds import Document
from ..storage.filing import group_pipelines
from .job_import import add_job
from .plant import add_plant
from .skid import add_skid

EXAMPLES = {"engine-room": "Engine room", "plant": "Plant", "skid": "Skid"}


def open_example(name: str = "skid") -> Document:
    """A new document, ready to route: "skid", "plant" or "engine-room"."""
    if name not in EXAMPLES:
        raise InputError(f'There is no example "{name}"; choose {" or ".join(EXAMPLES)}.')
    doc = FreeCAD.newDocument(EXAMPLES[name].title().replace(" ", ""))
    doc.Label = EXAMPLES[name]
    if name == "skid":
        add_skid(doc)
    elif name == "plant":
        add_plant(doc)
    else:
        add_job(doc, read_job(RESOURCES / "examples" / "engine-room.json"))
    group_pipelines(doc)
    doc.recompute()
    doc.clearUndos()
    return doc
