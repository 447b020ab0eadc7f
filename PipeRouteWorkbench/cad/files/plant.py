"""The plant example: a hall with rows of vessels, pumps and coolers, and nothing drawn to guide its pipes."""

from __future__ import annotations

from itertools import product
from typing import Dict, Sequence, Tuple

import Part
from FreeCAD import Vector

from ...model.rules import TIDY
from ...model.vectors import along, vec
from ..kinds import Document, DocumentObject
from ..operations.make_pipeline import make_pipeline
from ..operations.make_space import make_space
from ..solids.placing import X, Y, Z
from .equipment import SPEC, Flange, add_equipment
from .job_import import box_object

ROOF = "Roof"
BAY, BAYS, DEPTH, HEIGHT = 3200, 4, 9600, 4000
# Each line: its size, and the equipment and nozzles that it joins.
LINES = (
    ("DN100", "V1 top", "C4 in"),
    ("DN100", "V4 top", "C1 in"),
    ("DN80", "V2 top", "C3 in"),
    ("DN80", "V3 top", "C2 in"),
    ("DN80", "V1 outlet", "P1 suction"),
    ("DN80", "V2 outlet", "P2 suction"),
    ("DN80", "V3 outlet", "P3 suction"),
    ("DN80", "V4 outlet", "P4 suction"),
    ("DN50", "P1 discharge", "V4 side"),
    ("DN50", "P2 discharge", "C4 supply"),
    ("DN50", "P3 discharge", "C1 supply"),
    ("DN50", "P4 discharge", "V1 side"),
    ("DN50", "C1 out", "V3 side"),
    ("DN50", "C4 out", "V2 side"),
    ("DN40", "C2 out", "V4 vent"),
    ("DN40", "C3 out", "V1 vent"),
    ("DN40", "C2 supply", "V3 vent"),
    ("DN40", "C3 supply", "V2 vent"),
)


def add_plant(doc: Document) -> None:
    length, sizes = BAY * BAYS, {end: size for size, *ends in LINES for end in ends}
    floor = box_object(doc, "Floor", ((0, 0, -150), (length, DEPTH, 0)))
    roof = box_object(doc, ROOF, ((0, 0, HEIGHT), (length, DEPTH, HEIGHT + 100)))
    places = product((0, length / 2 - 100, length - 200), (0, DEPTH - 200))
    add_equipment(doc, "Columns", [Part.makeBox(200, 200, HEIGHT, Vector(x, y, 0)) for x, y in places], [])
    nozzles: dict[str, DocumentObject] = {}
    for number, (letter, make) in product(range(1, BAYS + 1), {"V": _vessel, "P": _pump, "C": _cooler}.items()):
        body, ends = make((number - 0.5) * BAY)
        flanges = [
            Flange(f"{letter}{number} {name}", sizes[f"{letter}{number} {name}"], along(vec(at), vec(way), 130), way)
            for name, (at, way) in ends.items()
        ]
        nozzles.update(add_equipment(doc, f"{letter}{number}", body, flanges))
    make_space(
        doc=doc, spec=SPEC, clearance=25, bend_cost=300, structure=[floor, roof, doc.Columns], floors=[floor], **TIDY
    )
    for number, (_, *names) in enumerate(LINES, 101):
        if "suction" in names[1] or "discharge" in names[0]:
            nozzles[names[0]].Valves = ["gate" if "suction" in names[1] else "ball"]
        make_pipeline([nozzles[name] for name in names], f"L-{number}")


_Made = Tuple[
    Sequence[Part.Shape], Dict[str, Tuple[Vector, Vector]]
]  # solids; and where each nozzle leaves them, and how


def _vessel(x: float) -> _Made:
    foot, radius = Vector(x, 8000, 0), 600
    shell = Part.makeCylinder(radius, 1400, foot + Z * 450, Z)
    legs = [Part.makeBox(70, 70, 520, foot + Vector(a - 35, b - 35, 0)) for a, b in product((-330, 330), repeat=2)]
    ends = {"top": (foot + Z * 1850, Z), "vent": (foot + Z * 1850 + X * 330, Z)}
    ends.update(outlet=(foot + Z * 800 - Y * radius, -Y), side=(foot + Z * 1400 + X * radius, X))
    return [shell.makeFillet(220, [edge for edge in shell.Edges if edge.isClosed()]), *legs], ends


def _pump(x: float) -> _Made:
    casing = Vector(x, 6100, 300)
    solids = [Part.makeCylinder(180, 170, casing, -Y), Part.makeCylinder(140, 520, casing - Y * 160, -Y)]
    solids.append(Part.makeBox(340, 720, 170, Vector(x - 170, 5390, 0)))
    return solids, {"suction": (casing, Y), "discharge": (casing - Y * 85 + Z * 180, Z)}


def _cooler(x: float) -> _Made:
    end, radius = Vector(x - 850, 1600, 650), 300
    solids = [Part.makeCylinder(radius, 1700, end, X)]
    solids += [Part.makeBox(90, 420, 450, Vector(x + along_x, 1390, 0)) for along_x in (-600, 510)]
    return solids, {
        name: (end + X * ahead + Z * radius, Z) for name, ahead in (("in", 300), ("supply", 850), ("out", 1400))
    }
