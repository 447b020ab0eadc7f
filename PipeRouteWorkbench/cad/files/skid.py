"""The skid example: flanged equipment with valves, a walkway, a rack, supports and a line that must drain."""

from __future__ import annotations

import Part
from FreeCAD import Vector

from ...model.rules import TIDY
from ..kinds import Document, DocumentObject
from ..operations.make_pipeline import make_pipeline
from ..operations.make_space import make_space
from ..operations.make_volumes import make_keep_out, make_zone
from ..solids.placing import X, Y, Z
from .equipment import SPEC, Flange, add_equipment
from .job_import import box_object


def add_skid(doc: Document) -> None:
    base = box_object(doc, "Base", ((0, 0, -120), (4200, 3000, 0)))
    tank = Part.makeCylinder(450, 1300, Vector(700, 700, 600), Z)
    legs = [Part.makeBox(60, 60, 620, Vector(670 + x, 670 + y, 0)) for x in (-260, 260) for y in (-260, 260)]
    nozzles = add_equipment(doc, "Tank", [tank.makeFillet(150, [e for e in tank.Edges if e.isClosed()]), *legs], [
        Flange("Tank outlet", "DN80", (1270, 700, 850), X),
        Flange("Tank return", "DN50", (700, 700, 2020), Z),
        Flange("Tank overflow", "DN40", (700, 130, 1650), -Y),
        Flange("", "DN25", (1270, 860, 1500), X),
        Flange("", "DN25", (900, 900, 2020), Z),
    ])  # fmt: skip
    casing, motor = (
        Part.makeCylinder(170, 160, Vector(2700, 700, 260), X),
        Part.makeCylinder(130, 480, Vector(2850, 700, 260), X),
    )
    nozzles.update(add_equipment(doc, "Pump", [casing, motor, Part.makeBox(640, 300, 140, Vector(2690, 550, 0))], [
        Flange("Pump suction", "DN80", (2590, 700, 260), -X, 120),
        Flange("Pump discharge", "DN50", (2780, 700, 550), Z),
    ]))  # fmt: skip
    saddles = [Part.makeBox(80, 340, 350, Vector(x, 2330, 0)) for x in (2500, 3500)]
    nozzles.update(add_equipment(doc, "Cooler", [Part.makeCylinder(230, 1500, Vector(2300, 2500, 500), X), *saddles], [
        Flange("Cooler inlet", "DN50", (3550, 2500, 850), Z),
        Flange("Cooler outlet", "DN50", (2550, 2500, 850), Z),
    ]))  # fmt: skip
    nozzles.update(add_equipment(doc, "Sump", [Part.makeBox(500, 500, 300, Vector(300, 2250, 0))], [
        Flange("Sump inlet", "DN40", (550, 2500, 420), Z),
    ]))  # fmt: skip
    nozzles.update(add_equipment(doc, "Filter", [Part.makeCylinder(110, 600, Vector(3850, 1000, 0), Z)], [
        Flange("Filter inlet", "DN40", (3850, 1000, 720), Z),
        Flange("", "DN25", (3850, 780, 400), -Y, 130),
    ]))  # fmt: skip
    posts = [Part.makeBox(80, 80, 2250, Vector(x, 2900, 0)) for x in (1200, 3900)]
    arms = [Part.makeBox(80, 800, 80, Vector(x, 2180, 2250)) for x in (1200, 3900)]
    add_equipment(doc, "Rack", posts + arms, [])

    def pipeline(label: str, *names: str, **rules: object) -> DocumentObject:
        return make_pipeline([nozzles[name] for name in names], label, spec=SPEC, **rules)  # type: ignore[arg-type]

    make_space(
        doc=doc,
        clearance=25,
        bend_cost=300,
        structure=[base, doc.Rack],
        floors=[base],
        **TIDY,
    )
    nozzles["Pump suction"].Straight = 5 * nozzles["Pump suction"].OuterDiameter.Value
    nozzles["Tank outlet"].Valves, nozzles["Pump discharge"].Valves = ["gate"], ["check", "globe"]
    nozzles["Filter inlet"].Valves, nozzles["Cooler outlet"].Valves = ["ball"], ["butterfly"]
    pipeline("Suction", "Tank outlet", "Pump suction", headroom=0)  # a pump must not draw over a hump
    pipeline("Discharge", "Pump discharge", "Cooler inlet", "Filter inlet")
    back = pipeline("Return", "Cooler outlet", "Tank return", insulation=30)
    pipeline("Overflow", "Tank overflow", "Sump inlet", no_pockets=True, slope=0.01, headroom=0)  # it must never rise
    make_keep_out(box_object(doc, "Walkway", ((1400, 1200, 10), (4500, 1950, 2100))))
    make_zone(box_object(doc, "Rack lane", ((500, 2200, 2330), (4000, 2600, 2560))), [back])
