"""Every type of component through every output. A new type is found by itself, and must turn up in these jobs."""

import csv
import json
from dataclasses import replace

import numpy as np
import pytest
from support.freecad import Part
from support.models import V
from support.parts import part_file
from support.plated import bulkhead, plated_job
from support.sheets import Read
from support.specified import DOWN, EAST, UP, WEST, end, spec_job, straight_job, varied, with_items, with_valve
from support.spooled import long_straight, open_job, shop_lines

from PipeRouteWorkbench.cad.solids.pipes import socket_solids, solid_of
from PipeRouteWorkbench.exchange.package import write_package
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.exchange.spec_file import shipped_spec
from PipeRouteWorkbench.model.components.component import Arc, Component, envelopes_of
from PipeRouteWorkbench.model.components.kinds import COMPONENT_TYPES, LISTED_KINDS
from PipeRouteWorkbench.model.components.straight import Straight
from PipeRouteWorkbench.model.components.stub_in import StubIn
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of
from PipeRouteWorkbench.model.vectors import square_to


@pytest.fixture(scope="module")
def lines(tmp_path_factory):
    nozzles = [end("A", (0, 0, 0), EAST, "DN150"), end("B", (5000, 800, 0), WEST, "DN100")]
    nozzles += [end("C", (2000, 0, 1500), DOWN, "DN25"), end("D", (3500, 0, 1500), DOWN, "DN100")]
    jobs = [spec_job(*nozzles, line={"size": "DN100"}), long_straight("22 mm", "socket", length=9000, spec="copper")]
    tapped = [end("A", (0, 0, 0), EAST, "DN150"), end("B", (3000, 0, 0), WEST, "DN150")]
    jobs.append(spec_job(*tapped, end("C", (900, 0, 500), DOWN, "DN25"), end("D", (902, 0, -400), (0, 0, 1), "DN15")))
    jobs += [spec_job(end("A", (0, 0, 0), EAST), end("B", (900, 0, 0), WEST, kind=kind)) for kind in ("blind", "cap")]
    specs = tmp_path_factory.mktemp("specs")
    jobs += [straight_job(spec=varied(specs, flange_type=kind)) for kind in ("slip-on", "socket-weld", "loose")]
    jobs += [straight_job(spec="hygienic"), spec_job(*tapped, end("C", (900, 0, 500), DOWN, "DN25"), spec="cuni")]
    jobs.append(spec_job(end("A", (0, 0, 0), EAST, kind="olet", run_od=219.1), end("B", (900, 0, 0), WEST)))
    asme = shipped_spec("asme-150")
    jobs.append(straight_job(length=280, line=with_items({"kind": "gate", "bolted": True})))
    for kind in LISTED_KINDS.values():
        item = {
            "kind": kind.name,
            "tag": f"T-{kind.place}",
            **({} if kind.has_length_in(asme, 88.9) else {"length": 200}),
        }
        jobs.append(
            spec_job(end("A", (0, 0, 0), UP, "DN80"), end("B", (3000, 0, 900), WEST, "DN80"), line=with_items(item))
        )
    for spec, size, kind in (("asme-150", "DN80", "flange"), ("copper", "28 mm", "socket")):
        taps = ({"kind": kind, "tag": f"T-{kind}"} for kind in ("vent", "drain", "gauge"))
        jobs.append(straight_job(size, kind, spec=spec, line=with_items(*taps)))
    ends = end("A", (0, 0, 0), EAST, "DN80"), end("B", (3000, 0, 0), WEST, "DN50")
    jobs.append(spec_job(*ends, line=with_items({"kind": "reducer", "tag": "R-1"})))
    jobs += [
        plated_job(spec="en-pn16", penetration_type=kind, penetration_cost=0) for kind in ("sleeve", "bulkhead-piece")
    ]
    jobs.append(plated_job(bulkhead(penetrable="open"), penetration_cost=0))
    own = {"kind": "part", "tag": "F-1", "file": part_file(tmp_path_factory.mktemp("parts"))}
    jobs.append(straight_job(line=with_items(own)))
    return [replace(shop_lines(open_job(job))[0], name=f"Line{count}") for count, job in enumerate(jobs)]


def room_of(component):
    """What the verifier keeps clear for it, and a hair more."""
    cylinders = [envelope[:3] for envelope in envelopes_of([component])]
    solids = []
    for path in component.centreline():
        if isinstance(path, Arc):
            disc = Part.Face(Part.Wire(Part.makeCircle(path.od / 2 + 0.01, V(*path.start), V(*path.forward))))
            centre, axis = V(*path.start) + V(*path.inward) * path.radius, V(*path.forward).cross(V(*path.inward))
            solids.append(disc.revolve(centre, axis, np.degrees(path.angle)))
        else:
            cylinders.append((path.start, path.end, path.od / 2))
    for start, tip, radius in cylinders:
        way = (V(*tip) - V(*start)).normalize()
        solids.append(
            Part.makeCylinder(radius + 0.01, (V(*tip) - V(*start)).Length + 0.02, V(*start) - way * 0.01, way)
        )
    return solids


def assert_solid_is_within_its_room(component):
    room = room_of(component)
    for solid in (solid_of(component), *socket_solids(component)):
        assert solid.isValid() and solid.Volume > 0
        points = solid.copy().tessellate(1.0)[0]
        outside = [at for at in points[:: len(points) // 150 + 1] if not any(s.isInside(at, 0.01, True) for s in room)]
        assert outside == []


@pytest.mark.parametrize("kind", COMPONENT_TYPES, ids=lambda kind: kind.__name__)
def test_every_type_goes_through_every_output(kind, lines, tmp_path):
    found = [(line, part) for line in lines for part in fabrication_of(line).parts if type(part) is kind]
    assert found, "add a job that has this type"
    for line, part in {(getattr(part, "kind", ""), part.has_sockets): (line, part) for line, part in found}.values():
        assert [port.at for port in part.ports] == list(part.ends)
        assert part.has_sockets == any(port.socket for port in part.ports)
        assert_solid_is_within_its_room(part)
        items, folder = part.bill_items(line.rules), tmp_path / line.name
        assert (items == []) == (kind is StubIn)
        item = (items or part.pipe(line.rules).bill_items(line.rules))[0]
        assert (item.name == "Pipe") == (kind in (Straight, StubIn)) and (item.mass is None or item.mass > 0)
        json.dumps(part.report_entry())

        write_package(Plant("Test", [line], (0, 0, 1)), folder)
        with open(folder / "materials.csv", encoding="utf-8-sig") as bill:
            assert any((row["Item"], row["Size"]) == item[:2] for row in csv.DictReader(bill))
        assert f"ITEM-DESCRIPTION {item.name}" in (folder / "pcf" / f"{line.name}.pcf").read_text()
        assert f"={part.ifc_class[0].upper()}TYPE(" in (folder / "pipes.ifc").read_text()
        sheets = [Read(path.read_bytes()) for path in (folder / "isometrics").glob("*.svg")]
        assert any(item.name.split(",")[0] in words for sheet in sheets for words in sheet.words("materials"))
        texts = [(folder / name).read_text() for name in ("materials.csv", f"pcf/{line.name}.pcf", "pipes.ifc")]
        assert all(
            part.tag in text for text in (*texts, " ".join(words for own in sheets for words in own.words("note")))
        )
        ends = " ".join(words for sheet in sheets for words in sheet.words("connection")).split()
        assert [ends.count(nozzle.name) for nozzle in line.nozzles[:2]] == [1, 1]
        assert [list(sheet.overlaps()) for sheet in sheets] == [[]] * len(sheets)


def test_a_type_that_forgets_an_output_cannot_be_made():
    outputs = {"ports", "body_envelopes", "solid", "mass", "bill_items", "pcf_record", "ifc_class", "symbol", "draw"}
    assert outputs <= Component.__abstractmethods__
    assert [kind.__name__ for kind in COMPONENT_TYPES if kind.__abstractmethods__] == []


@pytest.mark.parametrize("spec", ["en-pn16", "en-pn40"])
def test_a_strainer_of_each_size_clears_its_own_flanges_and_hangs_down(spec):
    sizes = [size.name for size in shipped_spec(spec).sizes if "strainer" in size.valves]
    assert len(sizes) == 13
    for size in sizes:
        (line,) = shop_lines(open_job(straight_job(size, spec=spec, line=with_valve("strainer", reversed=True))))
        (strainer,) = (part for part in fabrication_of(line).parts if getattr(part, "kind", "") == "strainer")
        assert strainer.leg == pytest.approx((-0.5, 0, -(0.75**0.5)))
        assert len(solid_of(strainer).Solids) == 1 and solid_of(strainer).isValid()


@pytest.mark.parametrize("off", [-2.0, 2.0])
def test_fittings_that_take_up_a_weld_have_solids_that_meet(off, tmp_path):
    x, z = 79.2 + 105 + off, 105 + 152 + abs(off)
    nozzles = [end("A", (0, 0, 0), EAST, "DN100"), end("B", (x + 105 - off, 0, 0), WEST, "DN100", "weld")]
    nozzles.append(end("C", (x, 152 + 2.5, z), (0, -1, 0), "DN100", "weld"))
    (line,) = shop_lines(open_job(spec_job(*nozzles)))
    parts = fabrication_of(line).parts
    assert sorted(type(part).__name__ for part in parts) == ["Elbow", "Gasket", "PipeFlange", "Tee"]
    for part in parts:
        assert_solid_is_within_its_room(part)
        solid = solid_of(part)
        for port in part.ports:
            ring = V(*port.at) + V(*square_to(port.outward)) * (port.od / 2 - 1)
            assert solid.isInside(ring - V(*port.outward) * 0.1, 0.01, True) or port.is_bolted
            assert not solid.isInside(ring + V(*port.outward) * 0.1, 0.01, True)
    write_package(Plant("Test", [line], (0, 0, 1)), tmp_path)
    assert len(fabrication_of(line).welds) == 4
