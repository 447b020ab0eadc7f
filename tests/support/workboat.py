"""A 24 m steel workboat with its piping systems. X runs forward from the transom, Y to port, and Z up."""

import math

import PipeRouteWorkbench as pr
from support.freecad import App, Part

V = App.Vector
DECK, X, Y, Z = 3600, V(1, 0, 0), V(0, 1, 0), V(0, 0, 1)
PN16 = {
    25: (33.7, 115, 85, 4),
    40: (48.3, 150, 110, 4),
    50: (60.3, 165, 125, 4),
    65: (76.1, 185, 145, 8),
    80: (88.9, 200, 160, 8),
    125: (139.7, 250, 210, 8),
    200: (219.1, 340, 295, 12),
}  # pipe, flange, bolt circle, bolts


def holes_of(bore):
    """The centre and the diameter of the holes in each plate."""
    deck = [(4500, 1400, 460), (13500, 2900, bore), (14500, 1500, bore), (6500, 2800, bore)]
    return {
        "BhdAft": [((3000, 300, 900), bore)],
        "BhdER": [((12000, y, 880), bore) for y in (-600, -300, 300, 600, 900)]
        + [((12000, y, 3200), bore) for y in (-2800, 2800)],
        "BhdCollision": [((20000, 300, 1000), bore)],
        "Deck": [((x, s * y, DECK), d) for s in (1, -1) for x, y, d in deck]
        + [((16500, 2400, DECK), bore), ((11500, 2000, DECK), bore)],
    }


def section(x, inset=0):
    """The hull's curve at x, from the port deck edge round the keel."""
    fore, aft = max(0, (x - 13000) / 11000), max(0, (6000 - x) / 6000)
    half, keel, power = (
        3500 * (1 - 0.93 * fore**2.4 - 0.1 * aft**2) - inset,
        1300 * aft**2 + 900 * fore**4 + inset,
        0.4 + 0.6 * fore,
    )
    turns = [math.radians(a) for a in (0, 4, 12, 25, 45, 65, 78, 86)]
    side = [V(x, half * math.cos(a) ** power, DECK - (DECK - keel) * math.sin(a) ** power) for a in turns]
    curve = Part.BSplineCurve()
    curve.interpolate(side + [V(x, 0, keel)] + [V(x, -p.y, p.z) for p in reversed(side)])
    return curve.toShape()


def plate(x, inset=0):
    edge = section(x, inset)
    return Part.Face(Part.Wire([edge, Part.makeLine(edge.Vertexes[1].Point, edge.Vertexes[0].Point)]))


def box(x0, x1, y0, y1, z0, z1):
    return Part.makeBox(x1 - x0, abs(y1 - y0), z1 - z0, V(x0, min(y0, y1), z0))


def bare_boat(bore=220, has_stand_ins=False):
    """A new document without pipelines, and its nozzles. With no `bore`, the plates have no holes.

    The stand-ins are what a model needs that has no joined lines: a filter as equipment, and dummy nozzles.
    """
    doc, N, holes = App.newDocument("Workboat"), {}, holes_of(bore) if bore else {}

    def solid(name, shape):
        for centre, diameter in holes.get(name, []):
            axis = Z if name == "Deck" else X
            shape = shape.cut(Part.makeCylinder(diameter / 2, 100, V(*centre) - axis * 50, axis))
        obj = doc.addObject("Part::Feature", name)
        obj.Shape = shape
        return obj

    def unit(name, body, **ports):
        """Equipment with PN16 flanges, each given as (centre of its face, direction, DN) on a neck of 120 mm."""
        parts = [body] if body else []
        for at, way, dn in ports.values():
            (od, outside, circle, bolts), turn = PN16[dn], App.Placement(V(*at), App.Rotation(Z, way))
            flange = Part.makeCylinder(outside / 2, 18, Z * -18).fuse(Part.makeCylinder(od / 2, 120, Z * -120))
            drills = [App.Rotation(Z, (k + 0.5) * 360 / bolts).multVec(X * circle / 2) - Z * 18 for k in range(bolts)]
            flange = flange.cut(
                [Part.makeCylinder(7, 18, p) for p in drills] + [Part.makeCylinder(od / 2 - 3, 120, Z * -120)]
            )
            parts.append(flange.transformed(turn.toMatrix()))
        obj = solid(name, Part.makeCompound(parts))
        for key, (at, _, _) in ports.items():
            face = next(i for i, f in enumerate(obj.Shape.Faces, 1) if (f.CenterOfMass - V(*at)).Length < 0.5)
            N[f"{name}.{key}"] = pr.make_nozzle(obj, f"Face{face}", label=f"{name}.{key}")

    def end(name, at, way, dn):
        N[name] = pr.make_nozzle(at=at, direction=tuple(way), size=f"DN{dn}", label=name, doc=doc)

    hull = solid("Shell", Part.makeLoft([Part.Wire(section(x)) for x in range(0, 24001, 1500)]))
    inside = Part.makeLoft([plate(x, 2).OuterWire for x in range(0, 24001, 1500)], True)
    stations = [x for x in range(1000, 24000, 1000) if x not in (3000, 12000, 20000)]
    walls = {"Transom": 0, "BhdAft": 3000, "BhdER": 12000, "BhdCollision": 20000, "Stem": 23992}
    steel = [hull, *(solid(name, plate(x).extrude(X * 8)) for name, x in walls.items())]
    steel += [
        solid(
            "Frames",
            Part.makeCompound(
                [
                    plate(x).cut(plate(x, 160).common(box(x - 1, x + 1, -4000, 4000, 0, DECK - 160))).extrude(X * 8)
                    for x in stations
                ]
            ),
        ),
        solid(
            "Stiffeners", Part.makeCompound([box(11900, 12000, y, y + 8, 300, DECK) for y in range(-2250, 2251, 1500)])
        ),
        solid("Deck", inside.common(box(0, 24000, -4000, 4000, DECK - 8, DECK - 1))),
        solid("TankTop", inside.common(box(12008, 20000, -4000, 4000, 692, 700))),
    ]
    for s, side in ((1, "P"), (-1, "S")):
        steel.append(
            solid(
                f"Bed{side}", Part.makeCompound([box(5000, 9000, s * y, s * (y + 20), 170, 800) for y in (1000, 1780)])
            )
        )
        unit(
            f"Engine{side}",
            box(5800, 8400, s * 900, s * 1900, 800, 2100),
            fuel=((8520, s * 1200, 1500), X, 25),
            back=((8520, s * 1600, 1800), X, 25),
            gas=((6300, s * 1400, 2220), Z, 200),
        )
        unit(f"Chest{side}", box(11150, 11850, s * 2000, s * 2600, 300, 800), out=((11500, s * 2300, 920), Z, 125))
        unit(
            f"Strainer{side}",
            Part.makeCylinder(200, 700, V(10500, s * 2300, 500)),
            a=((10500, s * 2300, 1320), Z, 125),
            b=((10500, s * 1980, 650), Y * -s, 125),
        )
        unit(
            f"Pump{side}",
            box(8900, 9500, s * 2200, s * 2600, 700, 1100),
            a=((9620, s * 2400, 900), X, 80),
            b=((9300, s * 2400, 1220), Z, 65),
        )
        unit(
            f"Cooler{side}",
            Part.makeCylinder(180, 1400, V(6600, s * 2700, 1500), X),
            a=((7800, s * 2700, 1800), Z, 65),
            b=((6800, s * 2700, 1800), Z, 65),
        )
        spot = hull.Shape.distToShape(Part.Vertex(V(5500, s * 3300, 1900)))[1][0][0]
        normal = (V(5500, s * 3300, 1900) - spot).normalize()
        unit(f"Overboard{side}", None, a=(tuple(spot + normal * 121), normal, 65))
        unit(
            f"Tank{side}",
            None,
            vent=((13500, s * 2200, 820), Z, 50),
            sound=((14500, s * 1500, 820), Z, 40),
            out=((12500, s * 1200, 820), Z, 40),
        )
        end(f"Funnel{side}", (4500, s * 1400, 5500), -Z, 200), end(f"Vent{side}", (13500, s * 2900, DECK + 760), -Z, 50)
        (
            end(f"Cap{side}", (14500, s * 1500, DECK + 150), -Z, 40),
            end(f"Hydrant{side}", (6500, s * 2800, DECK + 700), -Z, 50),
        )
        end(f"Hold{side}", (13500, s * 600, 760), Z, 50)
    unit("FirePump", box(8900, 9500, -200, 200, 500, 900), a=((9620, 0, 700), X, 80), b=((9300, 0, 1020), Z, 65))
    unit(
        "BilgePump",
        box(10100, 10600, -1300, -900, 1000, 1400),
        a=((10720, -1100, 1200), X, 65),
        b=((10300, -1100, 1520), Z, 65),
    )
    unit(
        "Manifold",
        box(11400, 11600, -800, 800, 1500, 1700),
        out=((11500, -920, 1600), -Y, 65),
        **{f"v{k}": ((11500, 300 * k - 600, 1380), -Z, 50) for k in range(5)},
    )
    unit("BilgeOverboard", None, a=((10500, -3365, 2500), Y, 65))
    unit(
        "DayTank",
        box(10800, 11850, 1200, 2400, 2300, 3100),
        out=((10680, 1500, 2400), -X, 25),
        back=((10680, 2100, 3000), -X, 25),
        fill=((11300, 1080, 3000), -Y, 40),
        vent=((11500, 2000, 3220), Z, 50),
    )
    if has_stand_ins:
        ports = {"a": ((9920, 900, 1800), X, 25), "b": ((9380, 900, 1800), -X, 25)}
        unit("Filter", box(9500, 9800, 800, 1000, 1500, 1900), **ports)
    unit(
        "Transfer",
        box(10100, 10500, 900, 1200, 1000, 1300),
        a=((10620, 1050, 1150), X, 40),
        b=((10300, 1050, 1420), Z, 40),
    )
    board = solid("Switchboard", box(10300, 11800, -2600, -2000, 1700, 2900))
    for name, at, way in [
        ("AftPeak", (2500, 300, 560), Z),
        ("Well", (5500, 0, 70), Z),
        ("ForePeak", (20500, 0, 450), Z),
        ("HydrantF", (16500, 2400, DECK + 700), -Z),
        ("VentDay", (11500, 2000, DECK + 760), -Z),
    ]:
        end(name, at, way, 50)
    dummies = {"Bypass": ((9650, 600, 2200), X, 25), "RingA": ((7500, -600, 3200), Y, 65)}
    dummies["RingF"] = (17500, 0, 3200), Y, 65
    for name, (at, way, dn) in dummies.items() if has_stand_ins else ():
        end(f"{name}1", at, way, dn)
        end(f"{name}2", at, -way, dn)
    doc.recompute()
    pr.make_space(
        doc=doc,
        structure=steel[1:],
        spec="en-pn16",
        clearance=20,
        supports=True,
        bend_angles=[45, 90],
        spool_length=3000,
        spool_width=1200,
        spool_mass=60,
        site_joints="flange",
    )
    pr.make_keep_out(board, above=True)
    return doc, N


def workboat(bore=220, is_bolted=False):
    """Ready to route, with only what release 2 can state: a loop is two pipelines, with their ends back to back."""
    doc, N = bare_boat(bore, has_stand_ins=True)

    def line(label, ends, valves="", **rules):
        """Valves are written kind@k, and stand near the k-th end. A check valve written <check opens towards it."""
        pipe = pr.make_pipeline([N[name] for name in ends.split()], label, **rules)
        for kind, k in (valve.split("@") for valve in valves.split()):
            nozzle, opens_away = pipe.Nozzles[int(k)], kind[0] != "<"
            if is_bolted:
                has_room = (label, kind) != ("BL-Out", "<check")  # the switchboard is 765 mm before that nozzle
                is_reversed = "check" in kind and opens_away != (k == "0")
                pr.add_item(pipe, kind.lstrip("<"), near=nozzle, bolted=has_room, reversed=is_reversed)
            else:
                pr.add_valve(pipe, kind.lstrip("<"), near=nozzle, reversed=not opens_away)
        return pipe

    line(
        "SW-Main",
        "StrainerP.b StrainerS.b PumpP.a PumpS.a FirePump.a",
        "butterfly@0 butterfly@1 butterfly@2 butterfly@3 butterfly@4",
    )
    for side in "PS":
        line(f"SW-In-{side}", f"Chest{side}.out Strainer{side}.a", "butterfly@0")
        line(f"SW-Cool-{side}", f"Pump{side}.b Cooler{side}.a", "check@0 butterfly@0")
        line(f"SW-Out-{side}", f"Cooler{side}.b Overboard{side}.a", "globe@1")
        line(f"EX-{side}", f"Engine{side}.gas Funnel{side}", insulation=60, no_pockets=True)
        line(f"AIR-{side}", f"Tank{side}.vent Vent{side}", no_pockets=True)
        line(f"SND-{side}", f"Tank{side}.sound Cap{side}")
    for k, suction in enumerate(["HoldS", "Well", "AftPeak", "ForePeak", "HoldP"]):
        line(f"BL-{suction}", f"Manifold.v{k} {suction}", "<check@0")
    (
        line("BL-Main", "Manifold.out BilgePump.a", "butterfly@1"),
        line("BL-Out", "BilgePump.b BilgeOverboard.a", "globe@1 <check@1"),
    )
    line(
        "FM-P",
        "RingA1 RingF1 FirePump.b HydrantP HydrantF",
        "check@2 gate@2 globe@3 globe@4",
        waypoints=[(12004, 2800, 3200)],
    )
    line("FM-S", "RingA2 RingF2 HydrantS", "gate@0 gate@1 globe@2", waypoints=[(12004, -2800, 3200)])
    line("AIR-Day", "DayTank.vent VentDay", no_pockets=True)
    for fuel in [
        line("FO-Transfer", "Transfer.a TankP.out TankS.out", "ball@1 ball@2"),
        line("FO-Fill", "Transfer.b DayTank.fill", "check@0"),
        line("FO-Day", "DayTank.out Filter.a Bypass1", "globe@0 ball@1 ball@2"),
        line("FO-Supply", "Filter.b EngineP.fuel EngineS.fuel Bypass2", "ball@0 ball@1 ball@2"),
        line("FO-Return", "DayTank.back EngineP.back EngineS.back", "check@1 check@2"),
    ]:
        for side in "PS":
            pr.set_separation(fuel, doc.getObjectsByLabel(f"EX-{side}")[0], 500)
    return doc
