"""Reads job files. docs/formats.md describes them."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

from ..model import limits
from ..model.analysis.given_joins import with_given_joins
from ..model.catalogue.size_choices import is_auto, size_choices, stand_in
from ..model.catalogue.size_text import names_a_wall, parse_section, series_named, wall_for
from ..model.catalogue.spec import BUTT_WELD, Spec
from ..model.components.hole import PASSAGE, PENETRATIONS, TIGHTNESSES
from ..model.components.kinds import IN_LINE_KINDS
from ..model.components.make import USUAL_MAKE, Make
from ..model.design import Design
from ..model.errors import InputError
from ..model.flow.duty import DUTY_KEYS
from ..model.items import Item, check_tags
from ..model.job import CadFile, Job, Obstacle, Zone, check_axes
from ..model.messages.notes import NozzleNote
from ..model.network.layout import with_loops_counted
from ..model.network.nozzle_parts import apply_spec
from ..model.network.outlets import from_the_outlets
from ..model.pipeline import ENDS, WELDED, Nozzle, Pipeline, check_direction, numbered_joins
from ..model.routing import (
    AT_ENDS,
    BREAKS,
    COUPLING,
    ECCENTRIC,
    FLANGES,
    FREE_ENDS,
    JOIN,
    OLET,
    OUTLET,
    OUTLETS,
    Mounted,
    Run,
)
from ..model.rules import RULE_NAMES, Rules
from ..model.tolerances import SAME, same_point
from ..model.vectors import ZERO, Box, Vec, box_around
from .design_data import design_text
from .fields import Field, parse_json, suggestion
from .files import PathLike, check_readable, decode, read_bytes
from .flow_fields import duty_in, fluid_in
from .frame_fields import frames_in
from .isometric.title_template import read_title_block
from .item_fields import PLACE_KEYS, item_in, make_in, valve_in
from .join_fields import JOIN_KEYS, join_in, sized_like
from .rule_fields import rules_in
from .spec_file import load_spec

FORMAT = 1
CAD_SUFFIXES = (".step", ".stp", ".iges", ".igs", ".brep", ".brp", ".stl", ".fcstd")
_JOB_KEYS = (
    "format",
    "space",
    "cell",
    "up",
    "axes",
    "frames",
    "rules",
    "obstacles",
    "keep_outs",
    "zones",
    "pipelines",
    "title_block",
)
_SHAPE_KEYS = ("name", "box", "file", "placement")
_ROLES = ("hollow", "structure", "floor")
_LINE_KEYS = (
    "name",
    "nozzles",
    "rules",
    "size",
    "schedule",
    "valves",
    "items",
    "separation",
    "waypoints",
    "locked",
    "runs",
    "ring",
    "system",
    "holes",
    "design",
    "fluid",
    "temperature",
)
_NOZZLE_KEYS = (
    "name",
    "at",
    "direction",
    "od",
    "wall",
    "size",
    "schedule",
    "straight",
    "end",
    "bolt_direction",
    "source",
    "on",
    "run_od",
    *JOIN_KEYS,
    *DUTY_KEYS,
)
SpecLoader = Callable[[str], Optional[Spec]]


def read_job(path: PathLike) -> Job:
    text = decode(read_bytes(path))
    try:
        if text is None:
            raise InputError("is not a job file in UTF-8 or UTF-16; save it as UTF-8")
        return parse_job(parse_json(text).value, Path(path).parent)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_job(data: Any, folder: PathLike = ".") -> Job:
    """From the parsed JSON. CAD files are looked for in the folder, and not read yet."""
    top = Field(data)
    if isinstance(data, dict) and top["format"] and top["format"].number() != FORMAT:
        raise top["format"].error(f"{top['format'].value:g} is unknown; this PipeRoute reads format {FORMAT}")
    top.with_keys(_JOB_KEYS)
    load = lru_cache(maxsize=None)(partial(load_spec, folder=folder))
    rules = _rules(top["rules"], Rules(), load)
    up = check_direction("up", top["up"].point()) if top["up"] else (0.0, 0.0, 1.0)
    lines = top["pipelines"].items(limits.PIPELINES)
    if not lines:
        raise top["pipelines"].error("is empty; there is nothing to route")
    pipelines = [_pipeline(line, rules, up, load, Path(folder), lines) for line in lines]
    names = _distinct(lines, "pipeline")
    check_tags((pipeline.name, pipeline.tags) for pipeline in pipelines)
    obstacles = [_obstacle(item, Path(folder)) for item in _optional(top["obstacles"], limits.OBSTACLES)]
    _distinct(_optional(top["obstacles"], limits.OBSTACLES), "obstacle")
    obstacles += [_keep_out(item, Path(folder), names) for item in _optional(top["keep_outs"], limits.OBSTACLES)]
    known = names | {obstacle.name for obstacle in obstacles}
    pipelines = [_separated(pipeline, line["separation"], known) for pipeline, line in zip(pipelines, lines)]
    for ruled in (top, *lines):
        _check_plates(ruled["rules"]["penetrate"], obstacles)
    pipelines = with_given_joins(pipelines, up)
    zones = [_zone(item, names) for item in _optional(top["zones"], limits.OBSTACLES)]
    space = top["space"].with_keys(("min", "max")) if top["space"] else None
    return Job(
        tuple(pipelines),
        tuple(obstacles),
        tuple(zones),
        (space["min"].point(), space["max"].point()) if space else None,
        top["cell"].number() if top["cell"] else None,
        up,
        rules,
        axes=check_axes([item.point() for item in top["axes"].items(limits.OBSTACLES)]) if top["axes"] else None,
        frames=frames_in(top["frames"]),
        title_block=_title_block(top["title_block"], Path(folder)),
    )


def _title_block(field: Field, folder: Path) -> str:
    with field.blamed():
        return read_title_block(folder / field.text().replace("\\", "/")) if field else ""


def _optional(field: Field, most: int) -> list[Field]:
    return field.items(most) if field else []


def _distinct(items: Sequence[Field], called: str) -> set[str]:
    names: set[str] = set()
    for name in (item["name"] for item in items if item["name"]):
        if name.value in names:
            raise name.error(f'duplicate name: another {called} is called "{name.value}"')
        names.add(name.value)
    return names


def _name(field: Field) -> str:
    return field["name"].text() if field["name"] else field.path


def _rules(field: Field, inherited: Rules, load: SpecLoader) -> Rules:
    given = rules_in(field, RULE_NAMES)
    if "spec" in given:
        with field["spec"].blamed():
            given["spec"] = load(given["spec"])
    with field.blamed():
        return inherited.overridden(**given) if given else inherited


def _pipeline(field: Field, rules: Rules, up: Vec, load: SpecLoader, folder: Path, lines: Sequence[Field]) -> Pipeline:
    field.with_keys(_LINE_KEYS)
    items, rules = field["nozzles"].items(limits.NOZZLES_PER_PIPELINE), _rules(field["rules"], rules, load)
    series = _series(field, [item.with_keys(_NOZZLE_KEYS) for item in items], rules.spec)
    nozzles = numbered_joins(
        _nozzle(item, _section(*sized_like(item, field, lines), rules.spec, series)) for item in items
    )
    _distinct(items, "nozzle of this pipeline")
    choices = _size_choices(field, rules.spec, series)
    section = _section(field, field, rules.spec, series) if field["size"] and not choices else None
    if choices:
        nozzles = tuple(replace(end, is_unsized=not (item["size"] or item["od"])) for end, item in zip(nozzles, items))
    if section and _names_a_wall(field):
        nozzles = tuple(
            replace(nozzle, wall=section[1]) if nozzle.od == section[0] and not _names_a_wall(item) else nozzle
            for nozzle, item in zip(nozzles, items)
        )
    valves = tuple(map(valve_in, _optional(field["valves"], limits.VALVES)))
    od_in = partial(_od, spec=rules.spec, series=series)
    in_line = tuple(item_in(item, folder, od_in) for item in _optional(field["items"], limits.VALVES))
    waypoints = tuple(item.point() for item in _optional(field["waypoints"], limits.WAYPOINTS))
    sections = [*((nozzle.od, nozzle.wall) for nozzle in nozzles), *filter(None, [section]), *choices]
    runs = tuple(_run(item, rules, sections) for item in _optional(field["runs"], 2 * limits.NOZZLES_PER_PIPELINE))
    nozzles = tuple(_with_wall_of(runs, *pair, field) for pair in zip(nozzles, items))
    if section and not _names_a_wall(field):
        section = section[0], next((run.wall for run in runs if abs(run.od - section[0]) < SAME), section[1])
    locked = field["locked"].flag() if field["locked"] else bool(runs)
    with field.blamed():
        more: dict[str, Any] = {"items": in_line, "ring": bool(field["ring"]) and field["ring"].flag()}
        more["system"] = field["system"].text() if field["system"] else ""
        more["holes"] = tuple(item.point() for item in _optional(field["holes"], limits.WAYPOINTS))
        more.update(design=_design(field["design"]), fluid=fluid_in(field), sizes=choices)
        pipeline = Pipeline(
            field["name"].text(), nozzles, rules, waypoints, runs, locked, False, valves, section, **more
        )
        return replace(pipeline, runs=with_loops_counted(apply_spec(pipeline, runs, up))) if runs else pipeline


def _size_choices(line: Field, spec: Spec | None, series: str | None) -> tuple[tuple[float, float], ...]:
    with line["schedule"].blamed():
        schedule = _typed(line["schedule"]) if line["schedule"] else None
        return size_choices(spec, schedule, series) if is_auto(line["size"].value) else ()


def _design(field: Field) -> Design:
    texts = {}
    for name in field.with_keys(Design._fields).members() if field else ():
        with field[name].blamed():
            texts[name] = design_text(name, field[name].value)
    return Design(**texts)


def _separated(pipeline: Pipeline, field: Field, known: set[str]) -> Pipeline:
    if not field:
        return pipeline
    for name in field.names(limits.OBSTACLES):
        if name not in known:
            raise field.error(f'there is no pipeline or obstacle "{name[:60]}"; {suggestion(name, known)}'.rstrip("; "))
    gaps = tuple((name, field[name].number()) for name in field.members())
    with field.blamed():
        return replace(pipeline, separation=gaps)


def _check_plates(field: Field, obstacles: Sequence[Obstacle]) -> None:
    plates = [obstacle.name for obstacle in obstacles if obstacle.penetrable]
    for item in field.items(limits.OBSTACLES) if isinstance(field.value, list) else ():
        if item.value not in plates:
            raise item.error(f'no obstacle "{item.value}" is penetrable; {suggestion(item.value, plates)}'.rstrip("; "))


def _series(line: Field, nozzles: Sequence[Field], spec: Spec | None) -> str | None:
    """Of a spec that has two: that of the first size or diameter in the pipeline which settles it."""
    if spec is None or not any(size.series for size in spec.sizes):
        return None
    for field in (line, *nozzles, *_optional(line["runs"], 2 * limits.NOZZLES_PER_PIPELINE)):
        field.members()
        with field["size"].blamed():
            is_named = field["size"] and not is_auto(field["size"].value)
            named = series_named(_typed(field["size"]), None, spec) if is_named else None
        if series := named or (spec.series_of(od) if field["od"] and (od := field["od"].number()) > 0 else None):
            return series
    return None


def _nozzle(field: Field, section: tuple[float, float]) -> Nozzle:
    direction, hole = (field[key].point() if field[key] else None for key in ("direction", "bolt_direction"))
    straight = field["straight"].number() if field["straight"] else 0.0
    end = field["end"].choice(ENDS) if field["end"] else WELDED
    source = bool(field["source"]) and field["source"].flag()
    on, run_od = join_in(field), field["run_od"].number() if field["run_od"] else 0.0
    if bool(field["run_od"]) != (end == OLET):
        raise field.error('"end": "olet" and "run_od", the diameter of the existing pipe, go together')
    with field.blamed():
        place = _name(field), ZERO if on else field["at"].point()
        more: dict[str, Any] = {"source": source, "on": on, "run_od": run_od, "duty": duty_in(field)}
        return Nozzle(*place, *section, direction, straight, "", end, hole, **more)


def _section(field: Field, line: Field, spec: Spec | None, series: str | None) -> tuple[float, float]:
    """What a nozzle leaves out is its line's, or else its spec's."""
    size = field["size"] or (field["size"] if field["od"] else line["size"])
    if bool(field["od"]) == bool(size):
        raise field.error('give either "od" with "wall", or "size" with "schedule"')
    if field["wall"] and field["schedule"]:
        raise field.error('give "wall" or "schedule", not both')
    listed = field["schedule"] or (field["schedule"] if field["wall"] else line["schedule"])
    schedule = _typed(listed) if listed else None
    if not field["size"] and is_auto(size.value):
        od, wall = stand_in(_size_choices(line, spec, series))
    elif size:
        with size.blamed():
            od, wall = parse_section(_typed(size), schedule, spec, series)
    else:
        od = field["od"].number()
        wall = wall_for(od, schedule, spec) if od > 0 else 0.0
    return od, field["wall"].number() if field["wall"] else wall


def _names_a_wall(field: Field) -> bool:
    """Of a nozzle or a pipeline."""
    return bool(field["wall"] or field["schedule"] or (field["size"] and names_a_wall(_typed(field["size"]))))


def _with_wall_of(runs: Sequence[Run], nozzle: Nozzle, field: Field, line: Field) -> Nozzle:
    """A nozzle for which the job names no wall takes the wall of the run that meets it."""
    met = (run for run in runs if any(same_point(run.points[end], nozzle.at) for end in (0, -1)))
    wall = next((run.wall for run in met if abs(run.od - nozzle.od) < SAME), nozzle.wall)
    if wall == nozzle.wall or _names_a_wall(field) or line["schedule"] or (_names_a_wall(line) and not field["size"]):
        return nozzle
    return replace(nozzle, wall=wall, note=NozzleNote.WALL_OF_RUN(wall=wall, usual=nozzle.wall))


def _od(size: Field, spec: Spec | None, series: str | None) -> float:
    with size.blamed():
        return parse_section(_typed(size), None, spec, series)[0]


def _typed(field: Field) -> str:
    return field.text() if isinstance(field.value, str) else f"{field.number():g}"


def _run(field: Field, rules: Rules, sections: Sequence[tuple[float, float]]) -> Run:
    field.with_keys(("od", "wall", "bend_radius", "points", "mounted", "loops"))
    od, points = field["od"].number(), tuple(item.point() for item in field["points"].items(1000))
    if len(points) < 2:
        raise field["points"].error("needs at least two points")
    walls = [wall for other, wall in sections if abs(other - od) < 0.01]
    if not walls:
        raise field["od"].error(f"no nozzle of this pipeline is {od:g} mm")
    wall = field["wall"].number() if field["wall"] else max(walls)
    radius = field["bend_radius"].number() if field["bend_radius"] else rules.radius_for(od)
    if not 0 < wall < od / 2 < radius:
        raise field.error("wall must be thinner, and bend_radius larger, than the pipe's radius")
    mounted = (_mounted(item, rules.spec, od) for item in _optional(field["mounted"], limits.VALVES))
    # Outlets follow from the runs of the pipelines that end on them, and penetrations follow from the plates.
    given = tuple(item for item in mounted if not (item.is_outlet or item.is_penetration or item.kind == PASSAGE))
    return from_the_outlets(Run(od, wall, radius, points, mounted=given))


def _mounted(field: Field, spec: Spec | None, od: float) -> Mounted:
    kinds = dict.fromkeys((*AT_ENDS, ECCENTRIC, *IN_LINE_KINDS, *BREAKS, *OUTLETS, *PENETRATIONS, PASSAGE))
    kind = field.with_keys((*PLACE_KEYS, *Make._fields))["kind"].choice(kinds)
    if kind not in (ECCENTRIC, JOIN, OUTLET, *FREE_ENDS, *PENETRATIONS, PASSAGE) and spec is None:
        raise field.error("needs a spec")
    make = make_in(field) if kind in (*IN_LINE_KINDS, JOIN, OLET) else None
    with field.blamed():
        if spec and kind in IN_LINE_KINDS and not IN_LINE_KINDS[kind].is_reducer:
            Item(kind, make=make or USUAL_MAKE).length_in(spec, od)
        if spec and kind == FLANGES:
            spec.flange(od)
        if spec and kind == COUPLING and spec.joint == BUTT_WELD:
            raise InputError(f"the spec {spec.name} is welded, and has no couplings")
        way, side = (check_direction(key, field[key].point()) for key in ("way", "side"))
        return Mounted(kind, field["at"].point(), way, side, make)


def _obstacle(field: Field, folder: Path) -> Obstacle:
    field.with_keys((*_SHAPE_KEYS, *_ROLES, "penetrable"))
    roles: dict[str, Any] = {key: field[key].flag() for key in _ROLES if field[key]}
    roles["penetrable"] = field["penetrable"].choice(TIGHTNESSES) if field["penetrable"] else None
    return Obstacle(_name(field), _shape(field, folder), **roles)


def _keep_out(field: Field, folder: Path, names: set[str]) -> Obstacle:
    field.with_keys((*_SHAPE_KEYS, "above", "pipelines", "joints_only", "margin"))
    more: dict[str, Any] = {key: field[key].flag() for key in ("above", "joints_only") if field[key]}
    more.update(pipelines=_named(field["pipelines"], names), margin=field["margin"].number() if field["margin"] else 0)
    shape = _shape(field, folder)
    with field.blamed():
        return Obstacle(_name(field), shape, keep_out=True, **more)


def _zone(field: Field, names: set[str]) -> Zone:
    field.with_keys(("name", "box", "pipelines"))
    return Zone(_name(field), _box(field["box"]), _named(field["pipelines"], names))


def _named(field: Field, names: set[str]) -> tuple[str, ...] | None:
    if not field:
        return None
    for item in field.items(limits.PIPELINES):
        if item.text() not in names:
            raise item.error(f'there is no pipeline "{item.value}"; {suggestion(item.value, names)}'.rstrip("; "))
    return tuple(field.value)


def _box(field: Field) -> Box:
    corners = field.items(limits.OBSTACLES)
    if len(corners) != 2:
        raise field.error("must be two opposite corners, [[x, y, z], [x, y, z]]")
    return box_around(corner.point() for corner in corners)


def _shape(field: Field, folder: Path) -> Box | CadFile:
    if bool(field["box"]) == bool(field["file"]):
        raise field.error('give either "box" or "file"')
    placement = field["placement"]
    if field["box"]:
        if placement:
            raise placement.error('goes with "file" only; give the box where it stands')
        return _box(field["box"])
    path = folder / field["file"].text().replace("\\", "/")
    with field["file"].blamed():
        check_readable(path, limits.CAD_FILE_BYTES)
        if path.suffix.lower() not in CAD_SUFFIXES:
            raise InputError(f"{path.name} is of an unknown format; use STEP, IGES, BREP, STL or FCStd")
    if not placement:
        return CadFile(str(path))
    placement.with_keys(("position", "axis", "angle"))
    with placement.blamed():
        position = placement["position"].point() if placement["position"] else (0.0, 0.0, 0.0)
        axis = check_direction("axis", placement["axis"].point()) if placement["axis"] else (0.0, 0.0, 1.0)
        return CadFile(str(path), position, axis, placement["angle"].number() if placement["angle"] else 0.0)
