"""The workboat's systems as its diagram has them, in the two lists of one workbook."""

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.workbook_writer import write_workbook
from support.workboat import bare_boat

# A row with {s} stands for two rows, to port and to starboard.
LINES = """Line;From;To;Size;System;Ring;Insulation;Fluid
SW-In-{s};Chest{s}.out;Strainer{s}.a;DN125;Sea water;;;Sea water
SW-Main;StrainerP.b;StrainerS.b;DN125;Sea water;;;Sea water
SW-Suction-{s};SW-Main;Pump{s}.a;DN80;Sea water;;;Sea water
SW-Cool-{s};Pump{s}.b;Cooler{s}.a;DN65;Sea water;;;Sea water
SW-Out-{s};Cooler{s}.b;Overboard{s}.a;DN65;Sea water;;;Sea water
EX-{s};Engine{s}.gas;Funnel{s};DN200;Exhaust;;H60;Exhaust gas
AIR-{s};Tank{s}.vent;Vent{s};DN50;Air and sounding;;;Air
AIR-Day;DayTank.vent;VentDay;DN50;Air and sounding;;;Air
SND-{s};Tank{s}.sound;Cap{s};DN40;Air and sounding;;;Air
BL-HoldS;HoldS;Manifold.v0;DN50;Bilge;;;Bilge water
BL-Well;Well;Manifold.v1;DN50;Bilge;;;Bilge water
BL-AftPeak;AftPeak;Manifold.v2;DN50;Bilge;;;Bilge water
BL-ForePeak;ForePeak;Manifold.v3;DN50;Bilge;;;Bilge water
BL-HoldP;HoldP;Manifold.v4;DN50;Bilge;;;Bilge water
BL-Main;Manifold.out;BilgePump.a;DN65;Bilge;;;Bilge water
BL-Out;BilgePump.b;BilgeOverboard.a;DN65;Bilge;;;Bilge water
FM-Suction;SW-Main;FirePump.a;DN80;Fire;;;Sea water
FM-Ring;FirePump.b;;DN65;Fire;x;;Sea water
FM-{s};FM-Ring;Hydrant{s};DN50;Fire;;;Sea water
FM-F;FM-Ring;HydrantF;DN50;Fire;;;Sea water
FO-Transfer;TankP.out;Transfer.a;DN40;Fuel;;;Gas oil
FO-Transfer-S;TankS.out;FO-Transfer;DN40;Fuel;;;Gas oil
FO-Fill;Transfer.b;DayTank.fill;DN40;Fuel;;;Gas oil
FO-Supply;DayTank.out;EngineP.fuel;DN25;Fuel;;;Gas oil
FO-Bypass;FO-Supply before FO-V2;FO-Supply after FO-V3;DN25;Fuel;;;Gas oil
FO-Supply-S;FO-Supply after FO-V3;EngineS.fuel;DN25;Fuel;;;Gas oil
FO-Return;EngineP.back;DayTank.back;DN25;Fuel;;;Gas oil
FO-Return-S;EngineS.back;FO-Return after FO-V8;DN25;Fuel;;;Gas oil"""
VALVES = """Tag;Kind;Line;Order;Near;Bolted
SW-V1{s};Butterfly valve;SW-In-{s};1;From;x
SW-V2P;Butterfly valve;SW-Main;1;From;x
SW-V2S;Butterfly valve;SW-Main;2;To;x
SW-V3{s};Butterfly valve;SW-Suction-{s};1;To;x
SW-V4{s};Non-return valve;SW-Cool-{s};1;From;x
SW-V5{s};Butterfly valve;SW-Cool-{s};2;From;x
SW-V6{s};Globe valve;SW-Out-{s};1;To;x
BL-V1;Non-return valve;BL-HoldS;1;To;x
BL-V2;Non-return valve;BL-Well;1;To;x
BL-V3;Non-return valve;BL-AftPeak;1;To;x
BL-V4;Non-return valve;BL-ForePeak;1;To;x
BL-V5;Non-return valve;BL-HoldP;1;To;x
BL-V6;Butterfly valve;BL-Main;1;To;x
BL-V7;Non-return valve;BL-Out;1;To;
BL-V8;Globe valve;BL-Out;2;To;x
FM-V1;Butterfly valve;FM-Suction;1;To;x
FM-V2;Non-return valve;FM-Ring;1;From;x
FM-V3;Gate valve;FM-Ring;2;From;x
FM-V4;Gate valve;FM-Ring;3;(9000, -2800, 3200);
FM-V5;Gate valve;FM-Ring;4;(17500, 0, 3200);
FM-V6{s};Globe valve;FM-{s};1;To;
FM-V6F;Globe valve;FM-F;1;To;
FO-V10;Ball valve;FO-Transfer;1;From;x
FO-V11;Ball valve;FO-Transfer-S;1;From;x
FO-V12;Non-return valve;FO-Fill;1;From;x
FO-V1;Globe valve;FO-Supply;1;From;x
FO-V2;Ball valve;FO-Supply;2;;
FO-F1;Filter;FO-Supply;3;;
FO-V3;Ball valve;FO-Supply;4;;
FO-V4;Ball valve;FO-Supply;5;To;x
FO-V5;Ball valve;FO-Bypass;1;;
FO-V6;Ball valve;FO-Supply-S;1;To;x
FO-V8;Non-return valve;FO-Return;1;From;x
FO-V9;Non-return valve;FO-Return-S;1;From;x"""


# The first that a line's number starts with gives it its further cells.
FLOWS = """Line;Flow (m³/h);From pressure (bar);To pressure (bar);From K;To K;NPSH (m)
SW-In;40;0.13;;0.5;;
SW-Main;;0.1;0.1;;;
SW-Suction;25;;;;;3
SW-Cool;25;2;;;;
SW-Out;25;;0.03;;1;
BL-Main;29;-0.35;;;;2.5
BL-Out;29;;0;;1;
BL-;17;0;;0.5;;
FM-Suction;30;;;;;3
FM-Ring;;5;;;;
FM-;10;;;;;"""


def line_table():
    flows = table(FLOWS)
    return [
        row + next((cells for start, *cells in flows if row[0].startswith(start)), [""] * 6) for row in table(LINES)
    ]


def table(text):
    return [row.format(s=side).split(";") for row in text.splitlines() for side in "PS"[: 1 + ("{s}" in row)]]


def boat_from_workbook(path, has_whole_plates=False):
    """The workbook is written to this path. The rules that no list holds are set afterwards."""
    write_workbook(path, {"Lines": line_table(), "Valves": table(VALVES)})
    doc, _ = bare_boat(0) if has_whole_plates else bare_boat()
    for name in ("BhdAft", "BhdER", "BhdCollision", "Deck", "TankTop") if has_whole_plates else ():
        pr.make_plate(doc.getObject(name))
    lines, notes = pr.import_line_list(path, doc)
    exhausts = [line for line in lines if line.System == "Exhaust"]
    for line in (line for line in lines if line.Label.startswith(("EX", "AIR"))):
        pr.set_rules(line, no_pockets=True)
    for line, exhaust in ((line, exhaust) for line in lines if line.System == "Fuel" for exhaust in exhausts):
        pr.set_separation(line, exhaust, 500)
    return doc, notes
