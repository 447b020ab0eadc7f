"""Pipelines as an IFC4 file: a system for each, of typed elements that are joined through ports."""

from __future__ import annotations

import math
from collections import defaultdict
from datetime import datetime
from pathlib import Path
from typing import Callable, Hashable, Mapping, NamedTuple, Sequence

from ...model.analysis.flow_direction import flowing_limbs
from ...model.components.billing import support_item
from ...model.components.component import Component
from ...model.components.olet import olets_of
from ...model.components.penetration import Penetration
from ...model.components.shapes import Axes
from ...model.components.straight import straight_along
from ...model.components.stub_in import StubIn
from ...model.fabrication.fabrication import Fabrication, Spool, fabrication_of
from ...model.fabrication.support_numbers import support_numbers
from ...model.job import Obstacle
from ...model.pauses import with_pauses
from ...model.pipeline import Pipeline
from ...model.routing import Missing
from ...model.supports import HANGER, STAND, Support
from ...model.vectors import ZERO, Vec, format_point, scale, square_to
from ..files import PathLike, write_text
from .entities import DERIVED, Entities, Raw, choice, typed, written
from .openings import Openings
from .shapes import Shapes
from .types import Types, name_of

_SUPPORTS = {STAND: "SHOE", HANGER: "USERDEFINED"}
_EITHER = "SOURCEANDSINK"
_OPPOSITE = {"SOURCE": "SINK", "SINK": "SOURCE", _EITHER: _EITHER}
_UNMOVED = Axes(ZERO, (0.0, 0.0, 1.0), (1.0, 0.0, 0.0))
_UNITS = (("LENGTHUNIT", "MILLI", "METRE"), ("PLANEANGLEUNIT", None, "RADIAN"), ("MASSUNIT", "KILO", "GRAM"))


class _End(NamedTuple):
    """Of an element. Two that have the same `joint` are connected."""

    joint: Hashable
    at: Vec
    outward: Vec
    nozzle: str | None = None
    flow: str = _EITHER


def write_ifc(
    pipelines: Sequence[Pipeline],
    path: PathLike,
    missing: Sequence[Missing] = (),
    project: str = "",
    obstacles: Callable[[], Sequence[Obstacle]] = tuple,
    revision: str = "",
) -> None:
    model = _Model(project or "Pipes", revision)
    for pipeline in with_pauses(pipelines):
        model.add(pipeline)
    described = ["ViewDefinition [DesignTransferView]", *(f"Not included: {name}. {why}" for name, why in missing)]
    described += [f"Revision: {revision}"] * bool(revision)
    program, now = "PipeRoute", datetime.now().isoformat(timespec="seconds")
    header = [
        f"FILE_DESCRIPTION{written([described, '2;1'])};",
        f"FILE_NAME{written([Path(path).name, now, [''], [''], program, program, ''])};",
        "FILE_SCHEMA(('IFC4'));",
    ]
    lines = [
        "ISO-10303-21;",
        "HEADER;",
        *header,
        "ENDSEC;",
        "DATA;",
        *model.finished(obstacles),
        "ENDSEC;",
        "END-ISO-10303-21;",
    ]
    write_text(path, "\n".join(lines) + "\n", "ascii")


class _Model:
    def __init__(self, name: str, revision: str) -> None:
        file = self._file = Entities(name)
        self._revision = revision
        self._origin = file.axes(ZERO)
        world = file.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-4, self._origin, None)
        view = [DERIVED] * 4 + [world, None, choice("MODEL_VIEW"), None]
        self._shapes = Shapes(file, file.add("IfcGeometricRepresentationSubContext", "Body", "Model", *view))
        self._types, self._openings = Types(file, self._shapes), Openings(file, self._shapes)
        units = [file.add("IfcSIUnit", DERIVED, *(word and choice(word) for word in unit)) for unit in _UNITS]
        whole = file.rooted("IfcProject", "", name, None, None, None, [world], file.add("IfcUnitAssignment", units))
        self._placement: Raw | None = None
        self._spatial: dict[str, Raw] = {}
        for kind, called, unset in (
            ("IfcSite", "Site", 5),
            ("IfcBuilding", "Plant", 3),
            ("IfcBuildingStorey", "Pipes", 1),
        ):
            self._placement = file.add("IfcLocalPlacement", self._placement, self._origin)
            part = file.rooted(kind, "", called, None, self._placement, None, None, choice("ELEMENT"), *[None] * unset)
            file.rooted("IfcRelAggregates", kind, None, whole, [part])
            whole = self._spatial[kind] = part
        self._contained: list[Raw] = []
        self._steel: set[tuple[int, ...]] = set()
        self._systems: dict[str, list[tuple[Raw, list[Raw]]]] = defaultdict(list)  # each pipeline, with its elements
        self._meetings: dict[Vec, list[tuple[str, Raw, str | None]]] = defaultdict(list)  # ports, with their welds

    def add(self, pipeline: Pipeline) -> None:
        file, work, name = self._file, fabrication_of(pipeline), pipeline.name
        ports: dict[Hashable, list[tuple[str, Raw]]] = defaultdict(list)
        placements = {spool: self._placed(_UNMOVED, self._placement) for spool in work.spools}
        elements: list[Raw] = []
        in_spool: dict[Spool, list[Raw]] = defaultdict(list)
        flows = _flows(pipeline, work)
        for index in range(len(work.parts)):
            spool, piece = work.spool_of.get(index), work.piece_of.get(index)
            for part, ends in _elements_of(pipeline, work, index, flows):
                tag = f"#{piece.number}" if piece and part.pipe(pipeline.rules) is part else None
                within = placements[spool] if spool else self._placement
                elements.append(self._element(pipeline, part, ends, tag, within, ports))
                (in_spool[spool] if spool else self._contained).append(elements[-1])
        welds: dict[Hashable, str] = {weld.at if weld.node is None else weld.node: weld.mark for weld in work.welds}
        for joint, met in (pair for pair in ports.items() if len(pair[1]) == 2):
            (key, first), (_, second) = sorted(met)
            file.rooted("IfcRelConnectsPorts", key, welds.get(joint), first, second, None)
        for meeting in pipeline.meetings:
            joint = work.network.joint_at(meeting.at)
            self._meetings[meeting.at] += [(*port, welds.get(joint)) for port in ports.get(joint, ())]
        for spool, placement in placements.items():
            made = spool.mark, choice("FACTORY"), choice("USERDEFINED")
            whole = file.rooted("IfcElementAssembly", spool.name, spool.name, "Spool", placement, None, *made)
            file.rooted("IfcRelAggregates", spool.name, None, whole, in_spool[spool])
            self._contained.append(whole)
        for number, support in zip(support_numbers(pipeline), pipeline.supports):
            if support.piece not in self._steel:
                self._steel.add(support.piece)
                elements.append(self._support(support, f"S{number}"))
        spec = pipeline.rules.spec
        system = file.rooted(
            "IfcDistributionSystem", name, name, None, None, choice("NOTDEFINED"), about=spec.title if spec else None
        )
        file.rooted("IfcRelAssignsToGroup", name, None, elements, None, system)
        file.rooted("IfcRelServicesBuildings", name, None, system, [self._spatial["IfcBuilding"]])
        self._systems[pipeline.system].append((system, elements))
        self._describe(system, pipeline)

    def _describe(self, system: Raw, pipeline: Pipeline) -> None:
        texts = {name.title().replace("_", ""): text for name, text in pipeline.design.given()}
        texts.update({"Revision": self._revision} if self._revision else {})
        file = self._file
        values = [
            file.add("IfcPropertySingleValue", name, None, typed("IfcLabel", texts[name]), None) for name in texts
        ]
        if values:
            whole = file.rooted("IfcPropertySet", pipeline.name, "PipeRoute_Line", values)
            file.rooted("IfcRelDefinesByProperties", pipeline.name, None, [system], whole)

    def finished(self, obstacles: Callable[[], Sequence[Obstacle]]) -> list[str]:
        file = self._file
        self._contained += self._openings.plates(obstacles, self._placement)
        self._types.write_relations()
        for (key, first, weld), (_, second, other_weld) in (
            sorted(met) for met in self._meetings.values() if len(met) == 2
        ):
            file.rooted("IfcRelConnectsPorts", key, weld or other_weld, first, second, None)
        for name, lines in (pair for pair in self._systems.items() if pair[0]):
            key = f"system {name}"
            whole = file.rooted("IfcDistributionSystem", key, name, "Piping system", None, choice("NOTDEFINED"))
            file.rooted("IfcRelAggregates", key, None, whole, [line for line, _ in lines])
            file.rooted("IfcRelAssignsToGroup", key, None, [part for _, parts in lines for part in parts], None, whole)
            file.rooted("IfcRelServicesBuildings", key, None, whole, [self._spatial["IfcBuilding"]])
        if self._contained:
            file.rooted(
                "IfcRelContainedInSpatialStructure", "", None, self._contained, self._spatial["IfcBuildingStorey"]
            )
        return file.lines

    def _element(
        self,
        pipeline: Pipeline,
        part: Component,
        ends: Sequence[_End],
        tag: str | None,
        within: Raw | None,
        ports: dict[Hashable, list[tuple[str, Raw]]],
    ) -> Raw:
        """It leaves its predefined type to its type, as buildingSMART's rule OJT001 asks."""
        file, rules, axes = self._file, pipeline.rules, part.solid().axes
        item, key = part.bill_items(rules)[0], f"{pipeline.name} {' '.join(map(format_point, part.ends))}"
        kind, placement = self._types.of_part(part, item, rules.spec), self._placed(axes, within)
        solids = ("MappedRepresentation", [kind.geometry]) if kind.geometry else self._shapes.of_part(part)
        element = file.rooted(
            part.ifc_class[0],
            key,
            part.tag or name_of(item),
            None,
            placement,
            self._shapes.whole(*solids),
            tag or part.tag or None,
            None,
        )
        self._types.assign(element, kind)
        if isinstance(part, Penetration):
            self._openings.add(pipeline.name, part, element)
        if tag:
            self._measure(element, key, part, part.mass(rules.spec) or 0.0)
        nested = []
        for number, end in enumerate(ends):
            out, port_key = axes.way(end.outward), f"{key} {number}"
            where = self._placed(Axes(axes.place(end.at), out, square_to(out)), placement)
            flow = choice(end.flow), choice("PIPE"), choice("NOTDEFINED")
            nested.append(file.rooted("IfcDistributionPort", port_key, end.nozzle, None, where, None, *flow))
            ports[end.joint].append((port_key, nested[-1]))
        if nested:
            file.rooted("IfcRelNests", key, None, element, nested)
        return element

    def _measure(self, element: Raw, key: str, pipe: Component, mass: float) -> None:
        """A straight or a pulled bend, which together are the pipe of the bill."""
        file, name = self._file, f"Qto_{pipe.ifc_class[0][len('Ifc') :]}BaseQuantities"
        length = file.add("IfcQuantityLength", "Length", None, None, round(pipe.length, 3), None)
        weight = file.add("IfcQuantityWeight", "NetWeight", None, None, round(mass, 3), None)
        figures = file.rooted("IfcElementQuantity", key, name, "BaseQuantities", [length, weight])
        file.rooted("IfcRelDefinesByProperties", key, None, [element], figures)

    def _support(self, support: Support, tag: str) -> Raw:
        item, kind = support_item(support), choice(_SUPPORTS.get(support.kind, "BRACKET"))
        shape = self._shapes.whole("SweptSolid", self._shapes.of_support(support))
        placement = self._placed(_UNMOVED._replace(at=support.at), self._placement)
        made = self._file.rooted(
            "IfcDiscreteAccessory",
            str(support.piece),
            name_of(item),
            support.kind.title(),
            placement,
            shape,
            tag,
            kind,
        )
        self._contained.append(made)
        self._types.set_material(made, item.material)
        return made

    def _placed(self, axes: Axes, within: Raw | None) -> Raw:
        return self._file.new("IfcLocalPlacement", within, self._file.axes(*axes))


def _flows(pipeline: Pipeline, work: Fabrication) -> dict[tuple[Component, int], str]:
    """By component and joint. Fluid leaves an element through its source."""
    links = (link for limb in flowing_limbs(pipeline, work.network) for link in limb.links)
    return {(link.part, node): flow for link in links for node, flow in zip(link.nodes, ("SINK", "SOURCE"))}


def _elements_of(
    pipeline: Pipeline, work: Fabrication, index: int, flows: Mapping[tuple[Component, int], str]
) -> list[tuple[Component, list[_End]]]:
    """A part with its ends. The pipe under an olet is a segment of its own, with a port at each branch.

    So is the pipe within a sleeve.
    """
    part, ends = work.parts[index], []
    for joint, port in zip(work.network.joints_of[index], part.ports):
        if port.is_shut:
            continue
        is_open = len(work.network.joints[joint].components) == 1
        nozzle = min(pipeline.nozzles, key=lambda nozzle: math.dist(nozzle.at, port.at)).name if is_open else None
        if is_open and (meeting := pipeline.meeting_at(port.at)):
            nozzle = meeting.line
        ends.append(_End(joint, port.at, port.outward, nozzle, flows.get((part, joint), _EITHER)))
    if isinstance(part, StubIn):
        return [(straight_along(part), ends)]
    if isinstance(part, Penetration) and part.pipe(pipeline.rules):
        return [(straight_along(part), ends), (part, [])]
    olets = list(zip(olets_of(part), ends[2:]))
    if not olets:
        return [(part, ends)]
    seats = [_End(olet.seat, olet.seat, outlet.outward, None, outlet.flow) for olet, outlet in olets]
    feet = (seat._replace(outward=scale(seat.outward, -1), flow=_OPPOSITE[seat.flow]) for seat in seats)
    on_pipe = ((olet, [foot, outlet]) for (olet, outlet), foot in zip(olets, feet))
    return [(straight_along(part), [*ends[:2], *seats]), *on_pipe]
