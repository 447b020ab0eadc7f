"""Items as job files ask for them, and as the runs of jobs and reports carry them."""

from __future__ import annotations

from dataclasses import fields
from pathlib import Path
from typing import Any, Callable

from ..model import limits
from ..model.components.form import FLANGED_ENDS, USUAL_ENDS, WELD_ENDS, Cylinder, Form
from ..model.components.hole import Hole
from ..model.components.kinds import IN_LINE_KINDS, LISTED_KINDS
from ..model.components.make import MAKE_KEYS, USUAL_MAKE, Make
from ..model.errors import InputError
from ..model.items import Item, Valve, between_nozzles
from ..model.routing import Mounted
from ..model.vectors import Vec, vec
from .fields import Field
from .files import check_readable

PLACE_KEYS = ("kind", "at", "way", "side")  # of what a run carries
_VALVE_KEYS = ("kind", "near", "at", "reversed")
_FORM_KEYS = tuple(entry.name for entry in fields(Form) if entry.name not in ("source", "faces"))
PART_SUFFIXES = (".step", ".stp", ".iges", ".igs", ".brep", ".brp", ".fcstd")
MOST_CYLINDERS = 200


def valve_in(field: Field) -> Valve:
    field.with_keys(_VALVE_KEYS)["kind"].choice(LISTED_KINDS)
    place = _place(field)
    with field.blamed():
        return Valve(*place)


def item_in(field: Field, folder: Path, od_in: Callable[[Field], float]) -> Item:
    """`od_in` reads a size."""
    field.with_keys((*_VALVE_KEYS, "bolted", "closed", "turn", "between", "file", "faces", *MAKE_KEYS))
    turn = field["turn"].number() if field["turn"] else None
    place, make = _place(field), make_in(field, od_in) or USUAL_MAKE
    if field["file"]:
        faces = tuple(face.text() for face in field["faces"].items(2)) if field["faces"] else ()
        with field["file"].blamed():
            make = make._replace(form=unread_form(folder / field["file"].text().replace("\\", "/"), faces))
    elif field["faces"]:
        raise field["faces"].error('goes with "file" only')
    with field.blamed():
        bolted, closed = _flag(field["bolted"]), _flag(field["closed"])
        return Item(*place, between=_between(field), bolted=bolted, make=make, turn=turn, closed=closed)


def unread_form(path: Path, faces: tuple[str, ...]) -> Form:
    check_readable(path, limits.CAD_FILE_BYTES)
    if path.suffix.lower() not in PART_SUFFIXES:
        raise InputError(f"{path.name} has no faces to join a pipe to; use STEP, IGES, BREP or FCStd")
    return Form(path.stem, source=str(path), faces=faces)


def make_in(field: Field, od_in: Callable[[Field], float] = Field.number) -> Make | None:
    """None if the field has none of its keys."""
    readers: dict[str, Any] = {
        "tag": lambda tag: "" if tag.value == "" else tag.text(),
        "level": Field.flag,
        "form": _form_in,
        "size": od_in,
        "is_automatic": Field.flag,
    }
    given = {key: readers.get(key, Field.number)(field[key]) for key in Make._fields if field[key]}
    return Make(**given) if given else None


def mounted_data(item: Mounted) -> dict[str, Any]:
    """An item with a make of its own always has a tag, even an empty tag."""
    figures = zip(Make._fields, item.make or (), USUAL_MAKE)
    data: dict[str, Any] = {
        **dict(zip(PLACE_KEYS, item)),
        **{key: figure for key, figure, usual in figures if figure != usual or key == "tag"},
    }
    data.update({"hole": item.make.hole._asdict()} if item.make and item.make.hole else {})
    return {**data, "form": {key: getattr(data["form"], key) for key in _FORM_KEYS}} if "form" in data else data


def mounted_from(data: dict[str, Any]) -> Mounted:
    """The reverse of `mounted_data`."""
    make = Make(**{key: data[key] for key in Make._fields if key in data}) if "tag" in data else None
    make = make._replace(form=_form_in(Field(data["form"]))) if make and "form" in data else make
    make = make._replace(hole=Hole(**data["hole"])) if make and "hole" in data else make
    return Mounted(data["kind"], vec(data["at"]), vec(data["way"]), vec(data["side"]), make)


def _form_in(field: Field) -> Form:
    field.with_keys(_FORM_KEYS)
    path, tops = (tuple(point.point() for point in field[key].items(4)) for key in ("path", "tops"))
    cover = tuple(map(_cylinder_in, field["cover"].items(MOST_CYLINDERS)))
    if len(set(path)) < max(len(path), 2) or len(tops) not in (0, 2) or not cover:
        raise field.error("is not as PipeRoute wrote it; leave out the runs, and route the pipeline again")
    texts: dict[str, Any] = {key: field[key].text() for key in ("name", "digest")}
    figures: dict[str, Any] = {key: field[key].number() for key in ("bore", "bolt_circle")}
    ends = field["ends"].choice(dict.fromkeys((FLANGED_ENDS, WELD_ENDS, USUAL_ENDS)))
    bolts, up = int(field["bolts"].number()), field["up"].point()
    return Form(**texts, **figures, path=path, ends=ends, bolts=bolts, tops=tops, up=up, cover=cover)


def _cylinder_in(field: Field) -> Cylinder:
    entries = field.items(3)
    if len(entries) < 3 or entries[0].point() == entries[1].point() or entries[2].number() <= 0:
        raise field.error("must be two points and a radius")
    return Cylinder(entries[0].point(), entries[1].point(), entries[2].number())


def _place(field: Field) -> tuple[str, str | None, Vec | None, bool]:
    near, at = field["near"].text() if field["near"] else None, field["at"].point() if field["at"] else None
    return field["kind"].choice(IN_LINE_KINDS), near, at, _flag(field["reversed"])


def _between(item: Field) -> tuple[frozenset[str], frozenset[str]]:
    if not item["between"]:
        return Item.between
    if item["near"] or item["at"]:
        raise item["between"].error('goes with neither "near" nor "at"')
    with item["between"].blamed():
        return between_nozzles([name.text() for name in item["between"].items(limits.NOZZLES_PER_PIPELINE)])


def _flag(field: Field) -> bool:
    return bool(field) and field.flag()
