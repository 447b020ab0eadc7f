"""What the commands do. Each reads the selection, and opens a panel or calls the macro API."""

from __future__ import annotations

from ...cad.kinds import ITEM, KEEP_OUT, NOZZLE, PIPELINE, ZONE, DocumentObject, document, objects_of
from ...cad.objects.plate import marked_plates
from ...cad.operations.make_pipeline import check_free
from ...cad.storage.looks import colours_of, upright_view
from ...cad.storage.undo import undo_step
from ...cad.upkeep.observer import out_of_date
from .. import macro, selection
from ..background.route_requests import RouteRequest
from ..editing import edit
from ..panels.alternatives import AlternativesPanel
from ..panels.check import CheckPanel
from ..panels.flow import FlowPanel
from ..panels.frames import FramesPanel
from ..panels.item import ItemPanel
from ..panels.layouts import LayoutsPanel
from ..panels.lines import LinesPanel
from ..panels.numbers import NumbersPanel
from ..panels.pipeline import PipelinePanel
from ..panels.plate import PlatePanel
from ..panels.route import RoutePanel
from ..panels.rules import RulesPanel
from ..panels.space import SpacePanel
from ..panels.station import StationPanel
from ..panels.volume import VolumePanel
from ..qt import translate
from ..scene import voxels
from ..scene.overlay import view_of
from ..scene.spotlight import outline_of, zoom_to
from ..scene.tints import tint_building, tint_source


def space() -> None:
    SpacePanel(document()).launch()


def show_voxels() -> None:
    voxels.toggle(document())


def colour_by_system() -> None:
    with undo_step(document(), translate("PipeRoute", "Colour by system")):
        for pipeline, colour in colours_of(objects_of(document(), PIPELINE)).items():
            pipeline.ViewObject.ShapeColor = colour


def station() -> None:
    StationPanel(selection.of_kind(ITEM)[0]).launch()


def new_pipeline() -> None:
    check_free(selection.of_kind(NOZZLE))
    PipelinePanel(document()).launch()


def edit_lines() -> None:
    pipelines = selection.pipelines()
    if pipelines[1:]:
        LinesPanel(pipelines).launch()
    else:
        edit(pipelines[0])


def number_lines() -> None:
    NumbersPanel(document(), selection.pipelines()).launch()


def add_valve() -> None:
    ItemPanel(selection.one_pipeline()).launch()


def route(keep: bool = True) -> None:
    RoutePanel(RouteRequest(document(), selection.pipelines() or None, keep)).launch()


def reroute() -> None:
    RoutePanel(RouteRequest(document(), out_of_date(), keep=True), brief=True).launch()


def alternatives() -> None:
    pipeline = selection.one_pipeline()
    (AlternativesPanel(pipeline) if pipeline else LayoutsPanel(document())).launch()


def check() -> None:
    CheckPanel(document()).launch()


def rules() -> None:
    RulesPanel(document(), selection.pipelines()).launch()


def keep_out() -> None:
    VolumePanel(KEEP_OUT, selection.equipment()).launch()


def zone() -> None:
    VolumePanel(ZONE, selection.equipment()).launch()


def plate() -> None:
    PlatePanel(selection.plates()).launch()


def hold_to_hole() -> None:
    """With nothing but the pipeline selected, its holes are released."""
    pipeline, places = selection.one_pipeline(), selection.holes()
    with undo_step(document(), translate("PipeRoute", "Hold to hole")):
        for place in places or [()]:
            macro.call("hold_to_hole", pipeline, *place)


def frames() -> None:
    FramesPanel(document()).launch()


def cut_plates() -> None:
    """A marked plate stays an obstacle while it is hidden."""
    with undo_step(document(), translate("PipeRoute", "Cut copies of plates")):
        names = {copy.Plate for copy in macro.call("make_cut_plates", document())}
        for marked in (each for plates in marked_plates(document(), []).values() for each in plates):
            if marked.name in names and not marked.faces:
                marked.placed.chain[-1].Visibility = False


def flow() -> None:
    FlowPanel(document(), selection.one_pipeline()).launch()


def lock() -> None:
    pipelines = selection.pipelines()
    locked = not all(pipeline.Locked for pipeline in pipelines)
    with undo_step(document(), translate("PipeRoute", "Lock")):
        for pipeline in pipelines:
            macro.set_properties(pipeline, Locked=locked)
        document().recompute()


def zoom() -> None:
    zoom_to(document(), [line for pipeline in selection.pipelines() for line in outline_of(pipeline)])


def release_pins() -> None:
    with undo_step(document(), translate("PipeRoute", "Release pins")):
        for pipeline in (pipeline for pipeline in selection.pipelines() if getattr(pipeline, "Pins", "")):
            macro.call("release_pin", pipeline)


def centreline() -> None:
    pipeline: DocumentObject = selection.one_pipeline()
    with undo_step(document(), translate("PipeRoute", "Centreline")):
        wires = macro.call("make_centreline", pipeline)
        pipeline.ViewObject.Transparency = 60  # the wires lie inside the pipe
    selection.select(wires)


def open_example(name: str) -> None:
    doc = macro.call("open_example", name)
    for volume in objects_of(doc, KEEP_OUT) + objects_of(doc, ZONE):
        tint_source(volume)
    tint_building(doc)
    doc.clearUndos()  # FreeCAD records a change of colour as a step
    view = view_of(doc)
    view.getCameraNode().orientation.setValue(*upright_view(doc).Q)
    view.fitAll()
