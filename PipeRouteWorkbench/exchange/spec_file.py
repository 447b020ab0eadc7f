"""Reads piping specs. docs/specs.md describes their files."""

from __future__ import annotations

import json
import os
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..model import limits
from ..model.catalogue.materials import companions_of
from ..model.catalogue.shipped import SHIPPED_SPECS, STEEL_SPECS, shipped_data
from ..model.catalogue.spec import (
    BRANCH_TYPES,
    BUTT_WELD,
    COMPRESSION,
    JOINTS,
    SERIES,
    TEE_OR_OLET,
    WELD_NECK,
    Socket,
    Spec,
    SpecSize,
)
from ..model.components.kinds import LISTED_KINDS
from ..model.errors import InputError
from ..model.pipeline import check_section
from ..model.rules import SPEC_RULES, Rules
from .fields import Field, parse_json, suggestion
from .files import PathLike, decode, read_bytes
from .rule_fields import rules_in
from .spec_figures import count_in, length_in
from .spec_flanges import TYPE_KEYS, flange_in, with_chosen_flanges

FORMAT = 1
BARE = "none"  # in the place of a spec
_KEYS = ("format", "name", "title", "material", "density", "joint", "rules", "rating", "gasket", "studs", "sizes")
_MATERIAL_KEYS = ("forging_material", "fitting_material")
_CHOICE_KEYS = ("flange_type", "backing_material", "branch_type")
_FLANGE_KEYS = ("flange", "flange_type", *TYPE_KEYS.values())
_SIZE_KEYS = ("dn", "od", "wall", "elbow_radius", "elbow_45", "tee", "outlets", "olet", "reducer", "reduces_to")
LIGHTEST, HEAVIEST = 100, 25_000  # kg/m³; a figure outside these is in another unit
STOP_SHARE, THINNEST_STOP, THICKEST_STOP = 0.04, 2.4, 6.4  # of the diameter, and mm: in a socket coupling


def load_spec(source: PathLike | Spec, folder: PathLike = ".") -> Spec | None:
    """By the name of one that is shipped, or from a file in the folder. None for "none"."""
    if isinstance(source, Spec):
        return source
    if not isinstance(source, (str, os.PathLike)):
        raise InputError(f"spec must be a name or the path of a file, not {source!r}")
    name = os.fspath(source).strip()
    if name.lower() == BARE:
        return None
    if name.lower() in SHIPPED_SPECS:
        return shipped_spec(name.lower())
    path = Path(folder, name.replace("\\", "/"))
    if not os.path.isfile(path):
        hint = suggestion(name, SHIPPED_SPECS) or f"those that come with PipeRoute are {', '.join(SHIPPED_SPECS)}"
        raise InputError(f'there is no spec "{name[:200]}", nor such a file; {hint}')
    text = decode(read_bytes(path))
    try:
        if text is None:
            raise InputError("is not a spec file in UTF-8 or UTF-16; save it as UTF-8")
        return _parsed(parse_json(text).value, path.stem)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


@lru_cache(maxsize=None)
def shipped_spec(name: str) -> Spec:
    return _parsed(shipped_data(name), name)


def is_old_copy(spec: Spec) -> bool:
    """Whether a copy has the name of a shipped spec, and is from before that spec told its series apart."""
    shipped = shipped_spec(spec.name) if spec.name in SHIPPED_SPECS else spec
    return any(size.series for size in shipped.sizes) and not any(size.series for size in spec.sizes)


def steel_specs() -> list[Spec]:
    """The shipped ones that a flange may suggest."""
    return list(map(shipped_spec, STEEL_SPECS))


@lru_cache(maxsize=64)
def spec_from_text(text: str) -> Spec:
    """The reverse of `Spec.text`."""
    return _parsed(json.loads(text), "")


def _parsed(data: Any, name: str) -> Spec:
    top = Field(data)
    if isinstance(data, dict) and top["format"] and top["format"].number() != FORMAT:
        raise top["format"].error(f"{top['format'].value:g} is unknown; this PipeRoute reads specs of format {FORMAT}")
    top = Field(_whole(top.with_keys((*_KEYS, *_MATERIAL_KEYS, *_CHOICE_KEYS, "based_on")), name))
    joint, rules = top["joint"].choice(JOINTS), {"branching": "any", **rules_in(top["rules"], SPEC_RULES)}
    with top["rules"].blamed():
        Rules(**rules)
    names = top["sizes"].names(limits.SPEC_SIZES)
    if not names:
        raise top["sizes"].error("is empty; a spec needs at least one size")
    top = Field(with_chosen_flanges(top))
    sizes = sorted((_size(top["sizes"], name, joint) for name in names), key=lambda size: size.od)
    for small, large in zip(sizes, sizes[1:]):
        if large.od - small.od < 0.01:
            raise top["sizes"][large.name]["od"].error(f"is that of {small.name} too; a spec has one pipe of each size")
    has_flanges, density = any(size.flange for size in sizes), top["density"].number()
    if not LIGHTEST <= density <= HEAVIEST:
        raise top["density"].error(f"must be in kg/m³, such as 7850 for steel, not {density:g}")
    companions = zip(_MATERIAL_KEYS, companions_of(top["material"].text()))
    forged, wrought = (top[key].text() if top[key] else usual for key, usual in companions)
    return Spec(
        json.dumps(_with_floats(top.value), separators=(",", ":")),
        top["name"].text(),
        (top["title"] or top["name"]).text(),
        top["material"].text(),
        density,
        joint,
        rules,
        tuple(sizes),
        top["rating"].text() if has_flanges else "",
        length_in(top["gasket"]) if has_flanges else 0.0,
        bool(top["studs"]) and top["studs"].flag(),
        forged,
        wrought,
        flange_type=top["flange_type"].value or WELD_NECK,
        backing_material=top["backing_material"].text() if top["backing_material"] else "",
        branch_type=_branch_type(top["branch_type"], joint),
    )


def _branch_type(field: Field, joint: str) -> str:
    chosen = field.choice(BRANCH_TYPES) if field else TEE_OR_OLET
    if chosen != TEE_OR_OLET and joint != BUTT_WELD:
        raise field.error(f"goes only with {BUTT_WELD} joints")
    return chosen


def _whole(top: Field, name: str) -> dict[str, Any]:
    """With what it takes from the spec that it is based on: by key, within `rules` and within each size too."""
    given = {
        "name": name,
        **{key: value for key, value in top.value.items() if key != "based_on" and value is not None},
    }
    if not top["based_on"]:
        return given
    base = _whole(Field(shipped_data(top["based_on"].choice(SHIPPED_SPECS))), name)
    sizes = dict(base["sizes"])
    for size in top["sizes"].names(limits.SPEC_SIZES) if top["sizes"] else ():
        changes = top["sizes"][size]
        sizes[size] = {**sizes.get(size, {}), **changes.members()} if changes else None
    rules = {**base["rules"], **(top["rules"].members() if top["rules"] else {})}
    return {**base, "title": None, **given, "rules": rules, "sizes": {key: row for key, row in sizes.items() if row}}


def _with_floats(value: Any) -> Any:
    """So that a spec's text does not depend on how its numbers were read."""
    if isinstance(value, dict):
        return {key: _with_floats(member) for key, member in value.items()}
    if isinstance(value, list):
        return list(map(_with_floats, value))
    return float(value) if type(value) is int else value


def _size(sizes: Field, name: str, joint: str) -> SpecSize:
    field = sizes[name].with_keys((*_SIZE_KEYS, *_FLANGE_KEYS, "socket", "valves", "coupling", "series", "cap"))
    od, wall = field["od"].number(), field["wall"].number()
    with field.blamed():
        check_section(od, wall)

    def smaller(other: str, where: Field) -> str:
        if other not in sizes.value or not Field(sizes[other].members(), sizes[other].path)["od"].number() < od:
            raise where.error(f'"{other}" is not a smaller size of this spec')
        return other

    def outlet(other: str) -> float:
        return length_in(field["outlets"][smaller(other, field["outlets"])], od / 2, "the pipe's radius")

    valves = field["valves"].with_keys(LISTED_KINDS).value if field["valves"] else ()
    if joint == BUTT_WELD and field["socket"]:
        raise field["socket"].error(f"does not go with {BUTT_WELD} joints")
    if joint == BUTT_WELD and valves and not (field["flange"] or field["clamp"]):
        raise field["valves"].error("need a flange of this size")
    socket = None if joint == BUTT_WELD else _socket(field["socket"], od)
    flange, flange_build = flange_in(field, od, socket)
    is_never_reduced = joint == BUTT_WELD and field["reduces_to"].value == [] and not field["reducer"]
    return SpecSize(
        Field(name, field.path).text(),
        od,
        wall,
        length_in(field["elbow_radius"], od / 2, "the pipe's radius"),
        length_in(field["tee"], od / 2, "the pipe's radius"),
        0.0 if is_never_reduced else length_in(field["reducer"]),
        count_in(field["dn"], limits.LARGEST_OD) if field["dn"] else None,
        length_in(field["elbow_45"]) if field["elbow_45"] else 0.0,
        length_in(field["olet"]) if field["olet"] else 0.0,
        {other: outlet(other) for other in field["outlets"].names(limits.SPEC_SIZES)} if field["outlets"] else None,
        tuple(smaller(target.text(), target) for target in field["reduces_to"].items(limits.SPEC_SIZES))
        if field["reduces_to"]
        else None,
        socket,
        flange,
        {kind: length_in(field["valves"][kind]) for kind in valves},
        length_in(field["coupling"]) if field["coupling"] else _usual_coupling(field, od, joint),
        field["series"].choice(SERIES) if field["series"] else None,
        length_in(field["cap"]) if field["cap"] else 0.0,
        flange_build,
    )


def _usual_coupling(field: Field, od: float, joint: str) -> float:
    """A socket coupling has only a thin stop between its pipes. A union has a body."""
    if joint == COMPRESSION:
        return field["reducer"].number()
    return round(min(max(STOP_SHARE * od, THINNEST_STOP), THICKEST_STOP), 1)


def _socket(field: Field, od: float) -> Socket:
    field.with_keys(Socket._fields)
    return Socket(length_in(field["depth"]), length_in(field["outside"], od, "the pipe's diameter"))
