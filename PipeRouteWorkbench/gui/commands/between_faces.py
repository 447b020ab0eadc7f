"""Route between faces, or from a pipe: settles the size at each face, asking where the shape leaves it open."""

from __future__ import annotations

import FreeCADGui

from ...cad.anchors.anchor import anchor
from ...cad.kinds import NOZZLE, PIPELINE, DocumentObject, document
from ...cad.objects.nozzle import section_of
from ...cad.objects.space import space_rules
from ...cad.operations.make_nozzle import nozzle_on
from ...cad.operations.make_pipeline import check_free
from ...cad.operations.snapshot import Pick, face_picked, suggested_spec
from ...model.catalogue.connection import PLAIN_FACE, Section
from ...model.errors import InputError
from .. import selection
from ..background.route_requests import BetweenFaces, FromPipe, OnPipe
from ..fields.connection_texts import part_text, reading_text, section_text
from ..messages import explained
from ..panels.base import Buttons
from ..panels.route import RoutePanel
from ..qt import QtWidgets, run_modal, translate
from ..widgets.basics import note, shortened
from ..widgets.size_chooser import SizeChooser


def route_faces(is_own_line: bool = False) -> None:
    """With a pipe among the picks, the faces become a branch of its pipeline, or a line of their own on it."""
    existing, faces, sides = selection.of_kind(NOZZLE), [], selection.pipe_sides()
    for face in (face for face in selection.only_faces() if face not in sides):
        known = nozzle_on(*face)
        existing += [known] if known and known not in existing else []
        faces += [] if known else [face]
    check_free(existing)
    hosts = selection.of_kind(PIPELINE)
    if hosts[1:]:
        raise InputError(translate("PipeRoute", "Select one pipe only, and the faces that it is to branch to."))
    # A face and its rim are one connection.
    found = list({end.connection.centre: end for end in (anchor(*face) for face in faces)}.values())
    shown = [*filter(None, (end.connection.section for end in found)), *map(section_of, existing)]
    picks, lines = (
        list(map(Pick, existing)),
        [f"{shortened(nozzle.Label)}: {section_text(*section_of(nozzle))}" for nozzle in existing],
    )
    for picked in found:
        connection, part = picked.connection, shortened(part_text(picked.equipment, picked.element))
        section, source = connection.section, ""
        if section is None and connection.kind == PLAIN_FACE and shown:
            section, source = shown[0], translate("PipeRoute", " (as the other end)")
        elif section is None:
            offered = next(iter(shown), connection.guess) or next((_size_of(host) for host in hosts), None)
            section = _ask_size(f"{part}: {reading_text(connection, None)}", offered)
            if section is None:
                return
            shown, source = [*shown, section], translate("PipeRoute", " (as chosen)")
        picks.append(Pick(picked.equipment, picked.element, None if connection.section else section))
        lines.append(f"{part}: {reading_text(connection, section)}{source}")
    for face, side in sides.items():
        olet = translate("PipeRoute", "{}: an olet on existing pipe").format(shortened(part_text(*face)))
        section = next(iter(shown), None) or _ask_size(olet, None)
        if section is None:
            return
        picks.append(Pick(*face, section, side.at))
        shown, lines = [*shown, section], [*lines, f"{olet}, {section_text(*section)}"]
    if hosts and is_own_line:
        RoutePanel(OnPipe(hosts[0], picks), brief=True, sizes_read=lines).launch()
        return
    if hosts:
        near = next(reversed(selection.points_on(hosts[0])), None)
        RoutePanel(FromPipe(hosts[0], picks, near), brief=True, sizes_read=lines).launch()
        return
    spec = suggested_spec(document(), picks)
    if spec:
        lines.append(translate("PipeRoute", "Spec, from the flanges: {}").format(spec.title))
    elif "spec" not in space_rules(document()).chosen and any(face_picked(pick).flange for pick in picks):
        lines.append(translate("PipeRoute", "No spec suits these ends, so the pipe is bare tube."))
    RoutePanel(
        BetweenFaces(document(), picks, spec), brief=len({od for od, _ in shown}) == 1, sizes_read=lines
    ).launch()


def _size_of(pipeline: DocumentObject) -> Section | None:
    return min(map(section_of, pipeline.Nozzles), default=None)


def _ask_size(subject: str, offered: Section | None) -> Section | None:
    dialog, chooser, problem = QtWidgets.QDialog(FreeCADGui.getMainWindow()), SizeChooser(None), note()
    buttons = Buttons(Buttons.Ok | Buttons.Cancel)
    dialog.setWindowTitle("PipeRoute")
    layout = QtWidgets.QVBoxLayout(dialog)
    for widget in (
        note(translate("PipeRoute", "{}. Choose the pipe's size.").format(subject)),
        chooser,
        problem,
        buttons,
    ):
        layout.addWidget(widget)
    if offered:
        chooser.offer(offered)

    def accept() -> None:
        with explained(problem.setText):
            chooser.section()
            dialog.accept()

    buttons.accepted.connect(accept)
    buttons.rejected.connect(dialog.reject)
    return chooser.section() if run_modal(dialog) else None
