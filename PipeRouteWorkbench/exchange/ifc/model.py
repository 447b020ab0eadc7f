"""Pipelines as an IFC4 file: a system for each, of typed elements that are joined through ports."""

from __future__ import annotations

import math
from collections import defaultdict
from datetime import datetime
from pathlib import Path
from typing import Sequence

from ...model.job import Pipeline
from ...model.masses import mass_of
from ...model.parts import Elbow, Part, Reducer, Straight, Tee, ValveBody, ends_of
from ...model.routing import Missing
from ...model.spools.shopwork import Shopwork, shopwork_of
from ...model.supports import HANGER, STAND, Support
from ...model.vectors import ZERO, Vec, heading, scale, spot, square_to
from .. import items
from ..files import PathLike, write_text
from .entities import DERIVED, Entities, Raw, choice, typed, written
from .shapes import Axes, Shapes, axes_of

_FITTINGS = {Elbow: "BEND", Tee: "JUNCTION", Reducer: "TRANSITION"}
_VALVES = {"globe": "REGULATING", "check": "CHECK"}
_SUPPORTS = {STAND: "SHOE", HANGER: "USERDEFINED"}
_UNITS = (("LENGTHUNIT", "MILLI", "METRE"), ("PLANEANGLEUNIT", None, "RADIAN"), ("MASSUNIT", "KILO", "GRAM"))


def write_ifc(
    pipelines: Sequence[Pipeline], path: PathLike, missing: Sequence[Missing] = (), project: str = ""
) -> None:
    model = _Model(project or "Pipes")
    for pipeline in pipelines:
        model.add(pipeline)
    described = ["ViewDefinition [DesignTransferView]", *(f"Not included: {name}. {why}" for name, why in missing)]
    program, now = "PipeRoute", datetime.now().isoformat(timespec="seconds")
    header = [
        f"FILE_DESCRIPTION{written([described, '2;1'])};",
        f"FILE_NAME{written([Path(path).name, now, [''], [''], program, program, ''])};",
        "FILE_SCHEMA(('IFC4'));",
    ]
    lines = ["ISO-10303-21;", "HEADER;", *header, "ENDSEC;", "DATA;", *model.finished(), "ENDSEC;", "END-ISO-10303-21;"]
    write_text(path, "\n".join(lines) + "\n", "ascii")


class _Model:
    def __init__(self, name: str) -> None:
        file = self._file = Entities(name)
        self._shapes, self._origin = Shapes(file), file.axes(ZERO)
        world = file.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-4, self._origin, None)
        view = [DERIVED] * 4 + [world, None, choice("MODEL_VIEW"), None]
        self._body = file.add("IfcGeometricRepresentationSubContext", "Body", "Model", *view)
        units = [file.add("IfcSIUnit", DERIVED, *(own and choice(own) for own in unit)) for unit in _UNITS]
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
        self._types: dict[object, tuple[Raw, Raw | None]] = {}
        self._typed: dict[Raw, list[Raw]] = defaultdict(list)
        self._made_of: dict[str, list[Raw]] = defaultdict(list)
        self._steel: set[tuple[int, ...]] = set()

    def add(self, pipeline: Pipeline) -> None:
        file, work, name = self._file, shopwork_of(pipeline), pipeline.name
        ports: dict[int, list[tuple[Raw, str]]] = defaultdict(list)
        elements = [self._element(pipeline, work, index, ports) for index in range(len(work.parts))]
        welds = {own.node: own.mark for own in work.welds}
        for node, met in (own for own in ports.items() if len(own[1]) == 2):
            file.rooted("IfcRelConnectsPorts", met[0][1], welds.get(node), met[0][0], met[1][0], None)
        for spool in work.spools:
            made = spool.mark, choice("FACTORY"), choice("USERDEFINED")
            placement = self._placed(Axes(ZERO, (0.0, 0.0, 1.0), (1.0, 0.0, 0.0)), self._placement)
            whole = file.rooted("IfcElementAssembly", spool.name, spool.name, "Spool", placement, None, *made)
            file.rooted("IfcRelAggregates", spool.name, None, whole, [elements[own] for own in spool.parts])
            self._contained.append(whole)
        self._contained += [own for index, own in enumerate(elements) if index not in work.spool_of]
        for number, support in enumerate(pipeline.supports, 1):
            if support.piece not in self._steel:
                self._steel.add(support.piece)
                elements.append(self._support(support, f"S{number}"))
        spec = pipeline.rules.spec
        system = file.rooted(
            "IfcDistributionSystem", name, name, None, None, choice("NOTDEFINED"), about=spec.title if spec else None
        )
        file.rooted("IfcRelAssignsToGroup", name, None, elements, None, system)
        file.rooted("IfcRelServicesBuildings", name, None, system, [self._spatial["IfcBuilding"]])

    def finished(self) -> list[str]:
        file = self._file
        for kind, elements in self._typed.items():
            file.rooted("IfcRelDefinesByType", "", None, elements, kind)
        for name, made in self._made_of.items():
            file.rooted("IfcRelAssociatesMaterial", name, None, made, file.add("IfcMaterial", name, None, None))
        if self._contained:
            file.rooted(
                "IfcRelContainedInSpatialStructure", "", None, self._contained, self._spatial["IfcBuildingStorey"]
            )
        return file.lines

    def _element(self, pipeline: Pipeline, work: Shopwork, index: int, ports: dict[int, list[tuple[Raw, str]]]) -> Raw:
        file, part, piece = self._file, work.parts[index], work.piece_of.get(index)
        (kind, predefined), axes, item = _class_of(part), axes_of(part), next(items.items_of(part, work.rules))
        key = f"{pipeline.name} {' '.join(map(spot, ends_of(part)))}"
        of_type, shared = self._type_of(part, item)
        body = (
            self._representation("MappedRepresentation", [shared])
            if shared
            else self._representation(*self._shapes.of_part(part))
        )
        placement, tag = self._placed(axes, self._placement), piece and f"#{piece.number}"
        element = file.rooted(kind, key, _name_of(item), None, placement, self._shape(body), tag, choice(predefined))
        self._typed[of_type].append(element)
        if isinstance(part, Straight):
            length = file.add("IfcQuantityLength", "Length", None, None, round(part.length, 3), None)
            mass = file.add(
                "IfcQuantityWeight", "NetWeight", None, None, round(mass_of(part, work.rules.spec) or 0.0, 3), None
            )
            figures = file.rooted("IfcElementQuantity", key, "Qto_PipeSegmentBaseQuantities", None, [length, mass])
            file.rooted("IfcRelDefinesByProperties", key, None, [element], figures)
        own = []
        for end, (node, at) in enumerate(zip(work.ends[index], ends_of(part))):
            is_open, out = len(work.meeting[node]) == 1, axes.way(_outward(part, end))
            name = min(pipeline.nozzles, key=lambda nozzle: math.dist(nozzle.at, at)).name if is_open else None
            where = self._placed(Axes(axes.place(at), out, square_to(out)), placement)
            flow = choice("SOURCEANDSINK"), choice("PIPE"), choice("NOTDEFINED")
            own.append(file.rooted("IfcDistributionPort", f"{key} {end}", name, None, where, None, *flow))
            ports[node].append((own[-1], f"{key} {end}"))
        file.rooted("IfcRelNests", key, None, element, own)
        return element

    def _type_of(self, part: Part, item: items.Item) -> tuple[Raw, Raw | None]:
        """And the geometry that all of that type share, unless they are pipe."""
        axes, file, is_pipe = axes_of(part), self._file, isinstance(part, Straight)
        figures = () if is_pipe else tuple(round(own, 3) + 0.0 for at in ends_of(part) for own in axes.place(at))
        key = (
            item[:4],
            part.od,
            part.wall,
            figures,
            getattr(part, "table", None),
            getattr(part, "outside", None),
            getattr(part, "sockets", None),
        )
        if key not in self._types:
            (kind, predefined), label = _class_of(part), f"{item[:4]} {figures}"
            body = None if is_pipe else self._representation(*self._shapes.of_part(part))
            source = body and file.add("IfcRepresentationMap", self._origin, body)
            sets = [self._diameters(part, label)] if is_pipe else None
            made = file.rooted(
                f"{kind}Type", label, _name_of(item), None, sets, source and [source], None, None, choice(predefined)
            )
            still = file.add("IfcCartesianTransformationOperator3D", None, None, file.point(*ZERO), None, None)
            self._types[key] = made, source and file.add("IfcMappedItem", source, still)
            if item.material:
                self._made_of[item.material].append(made)
        return self._types[key]

    def _diameters(self, part: Part, key: str) -> Raw:
        figures = {"OuterDiameter": float(part.od), "InnerDiameter": float(part.od - 2 * part.wall)}
        values = [
            self._file.add("IfcPropertySingleValue", name, None, typed("IfcPositiveLengthMeasure", value), None)
            for name, value in figures.items()
        ]
        return self._file.rooted("IfcPropertySet", key, "Pset_PipeSegmentTypeCommon", values)

    def _support(self, support: Support, tag: str) -> Raw:
        item, kind = items.item_of_support(support), choice(_SUPPORTS.get(support.kind, "BRACKET"))
        shape = self._shape(self._representation("SweptSolid", self._shapes.of_support(support)))
        placement = self._placed(Axes(support.at, (0.0, 0.0, 1.0), (1.0, 0.0, 0.0)), self._placement)
        made = self._file.rooted(
            "IfcDiscreteAccessory",
            str(support.piece),
            _name_of(item),
            support.kind.title(),
            placement,
            shape,
            tag,
            kind,
        )
        self._contained.append(made)
        self._made_of[item.material].append(made)
        return made

    def _placed(self, axes: Axes, within: Raw | None) -> Raw:
        return self._file.new("IfcLocalPlacement", within, self._file.axes(*axes))

    def _representation(self, kind: str, solids: list[Raw]) -> Raw:
        return self._file.new("IfcShapeRepresentation", self._body, "Body", kind, solids)

    def _shape(self, body: Raw) -> Raw:
        return self._file.add("IfcProductDefinitionShape", None, None, [body])


def _class_of(part: Part) -> tuple[str, str]:
    if isinstance(part, Straight):
        return "IfcPipeSegment", "RIGIDSEGMENT"
    if isinstance(part, ValveBody):
        return "IfcValve", _VALVES.get(part.kind, "ISOLATING")
    return "IfcPipeFitting", _FITTINGS.get(type(part), "CONNECTOR")


def _name_of(item: items.Item) -> str:
    return f"{item.name}{'' if item.angle is None else f' {item.angle:g}°'} {item.size}".strip()


def _outward(part: Part, end: int) -> Vec:
    if isinstance(part, (Elbow, Tee)):
        return heading(part.corner if isinstance(part, Elbow) else part.centre, ends_of(part)[end])
    return scale(axes_of(part).z, 1 if end else -1)
