"""All commands: their texts, icons, and when each is enabled."""

from __future__ import annotations

from functools import partial
from typing import Callable, Iterable

from ...cad.kinds import ITEM, NOZZLE, PIPELINE, DocumentObject, document, kind_of
from ...cad.objects.pipeline import OUT_OF_DATE, stored_outcome
from ...exchange.exports import EXPORTS
from ...model.translation import QT_TRANSLATE_NOOP
from .. import selection
from ..editing import edit_waypoints, steer
from ..lines import dock
from ..scene import signs
from ..scene.insulation import INSULATION
from . import actions, exchange_actions, nozzles
from .between_faces import route_faces
from .command import Command


def _any_pipeline(test: Callable[..., object] = lambda _pipeline: True) -> bool:
    return any(kind_of(obj) == PIPELINE and test(obj) for obj in document().findObjects("Part::Feature", PIPELINE))


def _any_route() -> bool:
    return _any_pipeline(lambda pipeline: pipeline.Length.Value)


def _one_route() -> bool:
    pipeline = selection.one_pipeline()
    return bool(pipeline and pipeline.Length.Value)


def _surfaces() -> set[tuple[DocumentObject, str]]:
    return {*selection.faces(), *(click[:2] for click in selection.clicks())}


def _has_pins(pipelines: Iterable[DocumentObject]) -> bool:
    return any(getattr(pipeline, "Pins", "") for pipeline in pipelines)


def _has_layouts() -> bool:
    return _any_pipeline(lambda pipeline: stored_outcome(pipeline.Result).layouts)


def _exports() -> list[Command]:
    return [
        Command(command.name, command.label, command.tip, partial(exchange_actions.run_export, export), _any_route)
        for export in EXPORTS
        if (command := export.command)
    ]


_COMMANDS = (
    Command(
        "RouteFaces",
        QT_TRANSLATE_NOOP("PipeRoute", "Route between faces"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Select flanges or click on shells, and a pipe joins them; or a pipe and a face, for a branch"
        ),
        route_faces,
        lambda: len(_surfaces()) + len(selection.of_kind(NOZZLE)) + bool(selection.of_kind(PIPELINE)) >= 2,
    ),
    Command(
        "Space",
        QT_TRANSLATE_NOOP("PipeRoute", "Routing space"),
        QT_TRANSLATE_NOOP("PipeRoute", "Choose the obstacles, bounds, cell size and clearance"),
        actions.space,
    ),
    Command(
        "Voxels",
        QT_TRANSLATE_NOOP("PipeRoute", "Show voxels"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show or hide the obstacles as the router sees them"),
        actions.show_voxels,
    ),
    Command(
        "Nozzle",
        QT_TRANSLATE_NOOP("PipeRoute", "Add nozzle"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Put a nozzle on each selected face, circular edge or datum; or a tee on a pipe"
        ),
        nozzles.add_nozzle,
        lambda: _surfaces() or len(selection.of_kind(PIPELINE)) == 1,
    ),
    Command(
        "Stub",
        QT_TRANSLATE_NOOP("PipeRoute", "Add or edit stub"),
        QT_TRANSLATE_NOOP(
            "PipeRoute",
            "Click any surface for a new stub there, with or without a flange; or click a stub to change it",
        ),
        nozzles.add_stub,
        selection.clicks,
    ),
    Command(
        "Lines",
        QT_TRANSLATE_NOOP("PipeRoute", "Table of lines"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show or hide the table of all pipelines"),
        dock.toggle,
        needs_document=False,
    ),
    Command(
        "EditLines",
        QT_TRANSLATE_NOOP("PipeRoute", "Edit lines"),
        QT_TRANSLATE_NOOP("PipeRoute", "Set the system, spec, size and fluid of the selected pipelines"),
        actions.edit_lines,
        selection.pipelines,
    ),
    Command(
        "NumberLines",
        QT_TRANSLATE_NOOP("PipeRoute", "Number lines"),
        QT_TRANSLATE_NOOP("PipeRoute", "Set the pattern for line numbers, and number the pipelines by it"),
        actions.number_lines,
    ),
    Command(
        "Pipeline",
        QT_TRANSLATE_NOOP("PipeRoute", "New pipeline"),
        QT_TRANSLATE_NOOP("PipeRoute", "Join the selected nozzles in a pipeline or a ring"),
        actions.new_pipeline,
        lambda: selection.of_kind(NOZZLE),
    ),
    Command(
        "Valve",
        QT_TRANSLATE_NOOP("PipeRoute", "Add item"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Put a valve or another item where the pipe was clicked, or at the selected nozzle"
        ),
        actions.add_valve,
        selection.one_pipeline,
    ),
    Command(
        "Steer",
        QT_TRANSLATE_NOOP("PipeRoute", "Move legs"),
        QT_TRANSLATE_NOOP("PipeRoute", "Drag the straights of the selected pipe; a double click on it does the same"),
        lambda: steer(selection.one_pipeline()),
        lambda: _one_route() or _has_pins(filter(None, [selection.one_pipeline()])),
    ),
    Command(
        "Route",
        QT_TRANSLATE_NOOP("PipeRoute", "Route"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Route the selected pipelines, or all; routes that are there change as little as can be"
        ),
        actions.route,
        _any_pipeline,
    ),
    Command(
        "Reroute",
        QT_TRANSLATE_NOOP("PipeRoute", "Re-route out of date"),
        QT_TRANSLATE_NOOP("PipeRoute", "Route just the pipelines that a change has put out of date"),
        actions.reroute,
        lambda: _any_pipeline(lambda pipeline: pipeline.Status == OUT_OF_DATE),
    ),
    Command(
        "Alternatives",
        QT_TRANSLATE_NOOP("PipeRoute", "Alternatives"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Choose another route for the selected pipeline; with none selected, another layout"
        ),
        actions.alternatives,
        lambda: _one_route() or (not selection.pipelines() and _has_layouts()),
    ),
    Command(
        "Check",
        QT_TRANSLATE_NOOP("PipeRoute", "Check"),
        QT_TRANSLATE_NOOP("PipeRoute", "List clashes, broken rules and pipelines that are out of date"),
        actions.check,
        _any_pipeline,
    ),
    Command(
        "Flow",
        QT_TRANSLATE_NOOP("PipeRoute", "Flow"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show the velocities and pressures in the pipes, and the system curve"),
        actions.flow,
        _any_pipeline,
    ),
    Command(
        "Rules",
        QT_TRANSLATE_NOOP("PipeRoute", "Rules"),
        QT_TRANSLATE_NOOP("PipeRoute", "Set the rules of the selected pipelines, or of all if none is selected"),
        actions.rules,
    ),
    Command(
        "KeepOut",
        QT_TRANSLATE_NOOP("PipeRoute", "Keep-out volume"),
        QT_TRANSLATE_NOOP("PipeRoute", "Keep pipes out of the selected solid, or out of everything above it"),
        actions.keep_out,
        selection.equipment,
    ),
    Command(
        "Zone",
        QT_TRANSLATE_NOOP("PipeRoute", "Preferred zone"),
        QT_TRANSLATE_NOOP("PipeRoute", "Let pipes prefer the selected solid, as a rack or trunk"),
        actions.zone,
        selection.equipment,
    ),
    Command(
        "Plate",
        QT_TRANSLATE_NOOP("PipeRoute", "Penetrable plate"),
        QT_TRANSLATE_NOOP("PipeRoute", "Let pipes cross the selected bulkhead, deck, wall or slab"),
        actions.plate,
        selection.plates,
    ),
    Command(
        "Lock",
        QT_TRANSLATE_NOOP("PipeRoute", "Lock or unlock"),
        QT_TRANSLATE_NOOP("PipeRoute", "A locked pipeline keeps its route, and is only an obstacle"),
        actions.lock,
        selection.pipelines,
    ),
    Command(
        "Centreline",
        QT_TRANSLATE_NOOP("PipeRoute", "Centreline"),
        QT_TRANSLATE_NOOP("PipeRoute", "Make Draft wires of the selected pipeline; edit them and the solids follow"),
        actions.centreline,
        _one_route,
    ),
    Command(
        "ImportLines",
        QT_TRANSLATE_NOOP("PipeRoute", "Import line list…"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Make pipelines and valves from an .xlsx or CSV file, or from the selected spreadsheets"
        ),
        exchange_actions.import_lines,
    ),
    Command(
        "Bom",
        QT_TRANSLATE_NOOP("PipeRoute", "Bill of materials"),
        QT_TRANSLATE_NOOP("PipeRoute", "Make a spreadsheet of the materials and the cut list"),
        exchange_actions.bill_of_materials,
        _any_route,
    ),
    Command(
        "ExportStep",
        QT_TRANSLATE_NOOP("PipeRoute", "Export STEP…"),
        QT_TRANSLATE_NOOP("PipeRoute", "Write the pipelines, by name, to a STEP file"),
        exchange_actions.export_step,
        _any_route,
    ),
    Command(
        "Revisions",
        QT_TRANSLATE_NOOP("PipeRoute", "Changes and issue"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show what has changed since the last revision, and issue the next"),
        exchange_actions.revisions,
        _any_pipeline,
    ),
    Command(
        "Package",
        QT_TRANSLATE_NOOP("PipeRoute", "Workshop package…"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Write isometrics, spool sheets, the bill, bend tables, PCF and IFC to one folder"
        ),
        exchange_actions.export_package,
        _any_route,
    ),
    Command(
        "Spools",
        QT_TRANSLATE_NOOP("PipeRoute", "Spools"),
        QT_TRANSLATE_NOOP("PipeRoute", "List the spools of the selected pipelines, or of all"),
        exchange_actions.spools,
        _any_route,
    ),
    Command(
        "Isometrics",
        QT_TRANSLATE_NOOP("PipeRoute", "Isometrics"),
        QT_TRANSLATE_NOOP("PipeRoute", "Draw the selected pipelines, or all, on TechDraw pages for printing"),
        exchange_actions.isometrics,
        _any_route,
    ),
    Command(
        "Tee",
        QT_TRANSLATE_NOOP("PipeRoute", "Route line from pipe"),
        QT_TRANSLATE_NOOP(
            "PipeRoute", "Select a pipe and a face. A line of its own joins the face to a tee on that pipe"
        ),
        partial(route_faces, is_own_line=True),
        lambda: len(selection.of_kind(PIPELINE)) == 1 and (_surfaces() or selection.of_kind(NOZZLE)),
    ),
    Command(
        "Station",
        QT_TRANSLATE_NOOP("PipeRoute", "Make station"),
        QT_TRANSLATE_NOOP("PipeRoute", "Give the selected control valve or filter block valves, a drain and a bypass"),
        actions.station,
        lambda: len(selection.of_kind(ITEM)) == 1,
    ),
    Command(
        "Hole",
        QT_TRANSLATE_NOOP("PipeRoute", "Hold to hole"),
        QT_TRANSLATE_NOOP(
            "PipeRoute",
            "Select a pipeline, and a point on a plate or the edge of a hole; with no point, release its holes",
        ),
        actions.hold_to_hole,
        lambda: (line := selection.one_pipeline()) and (selection.faces() or getattr(line, "Holes", ())),
    ),
    Command(
        "Frames",
        QT_TRANSLATE_NOOP("PipeRoute", "Ship's frames"),
        QT_TRANSLATE_NOOP("PipeRoute", "Let drawings and lists give frame, side and height above base"),
        actions.frames,
    ),
    Command(
        "CutPlate",
        QT_TRANSLATE_NOOP("PipeRoute", "Cut copies of plates"),
        QT_TRANSLATE_NOOP("PipeRoute", "Make a copy of each crossed plate, with its holes cut"),
        actions.cut_plates,
        _any_route,
    ),
    Command(
        "CompareLists",
        QT_TRANSLATE_NOOP("PipeRoute", "Compare with list…"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show how the model differs from a line list or a valve list"),
        exchange_actions.compare_with_list,
    ),
    Command(
        "ExportLists",
        QT_TRANSLATE_NOOP("PipeRoute", "Export lists…"),
        QT_TRANSLATE_NOOP("PipeRoute", "Write the line list and the valve list as an .xlsx workbook or as CSV"),
        exchange_actions.export_lists,
        _any_pipeline,
    ),
    Command(
        "RouteAfresh",
        QT_TRANSLATE_NOOP("PipeRoute", "Route afresh"),
        QT_TRANSLATE_NOOP("PipeRoute", "Search new routes for the selected pipelines, or all, and show what they save"),
        partial(actions.route, keep=False),
        _any_pipeline,
    ),
    Command(
        "Insulation",
        QT_TRANSLATE_NOOP("PipeRoute", "Show insulation"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show or hide the insulation round the pipes"),
        lambda: INSULATION.toggle(document()),
        _any_route,
    ),
    Command(
        "LineNumbers",
        QT_TRANSLATE_NOOP("PipeRoute", "Show line numbers"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show or hide the number of each pipeline in the 3D view"),
        lambda: signs.LINE_NUMBERS.toggle(document()),
        _any_route,
    ),
    Command(
        "Tags",
        QT_TRANSLATE_NOOP("PipeRoute", "Show tags"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show or hide the tags of valves and other items"),
        lambda: signs.TAGS.toggle(document()),
        _any_route,
    ),
    Command(
        "FlowArrows",
        QT_TRANSLATE_NOOP("PipeRoute", "Show flow arrows"),
        QT_TRANSLATE_NOOP("PipeRoute", "Show or hide the direction of the flow"),
        lambda: signs.FLOW_ARROWS.toggle(document()),
        _any_route,
    ),
    Command(
        "SystemColours",
        QT_TRANSLATE_NOOP("PipeRoute", "Colour by system"),
        QT_TRANSLATE_NOOP("PipeRoute", "Give all pipelines the colours of their systems again"),
        actions.colour_by_system,
        _any_pipeline,
    ),
    Command(
        "Zoom",
        QT_TRANSLATE_NOOP("PipeRoute", "Zoom to pipeline"),
        QT_TRANSLATE_NOOP("PipeRoute", "Fill the view with the selected pipelines"),
        actions.zoom,
        selection.pipelines,
    ),
    Command(
        "Waypoints",
        QT_TRANSLATE_NOOP("PipeRoute", "Waypoints"),
        QT_TRANSLATE_NOOP("PipeRoute", "Pick, drag or type the points that the selected pipeline must pass"),
        lambda: edit_waypoints(selection.one_pipeline()),
        selection.one_pipeline,
    ),
    Command(
        "Unpin",
        QT_TRANSLATE_NOOP("PipeRoute", "Release pins"),
        QT_TRANSLATE_NOOP("PipeRoute", "Let routing move the legs that were placed by hand"),
        actions.release_pins,
        lambda: _has_pins(selection.pipelines()),
    ),
    Command(
        "Skid",
        QT_TRANSLATE_NOOP("PipeRoute", "Open example: skid"),
        QT_TRANSLATE_NOOP("PipeRoute", "Flanged equipment with a walkway, a rack and a draining line"),
        lambda: actions.open_example("skid"),
        needs_document=False,
    ),
    Command(
        "Plant",
        QT_TRANSLATE_NOOP("PipeRoute", "Open example: plant"),
        QT_TRANSLATE_NOOP("PipeRoute", "A hall of vessels and pumps, with headroom, bundles and supports"),
        lambda: actions.open_example("plant"),
        needs_document=False,
    ),
    Command(
        "Workboat",
        QT_TRANSLATE_NOOP("PipeRoute", "Open example: workboat"),
        QT_TRANSLATE_NOOP("PipeRoute", "A steel boat whose systems cross its bulkheads and its deck"),
        lambda: actions.open_example("workboat"),
        needs_document=False,
    ),
    Command(
        "BareWorkboat",
        QT_TRANSLATE_NOOP("PipeRoute", "Open example: workboat without pipes"),
        QT_TRANSLATE_NOOP("PipeRoute", "The boat's steel and equipment, and its lists, for the second tutorial"),
        lambda: actions.open_example("bare-workboat"),
        needs_document=False,
    ),
    Command(
        "EngineRoom",
        QT_TRANSLATE_NOOP("PipeRoute", "Open example: engine room"),
        QT_TRANSLATE_NOOP("PipeRoute", "The fuel system of Niu and others (2016)"),
        lambda: actions.open_example("engine-room"),
        needs_document=False,
    ),
)


EXPORT_COMMANDS = _exports()
COMMANDS = {command.name: command for command in (*_COMMANDS, *EXPORT_COMMANDS)}
