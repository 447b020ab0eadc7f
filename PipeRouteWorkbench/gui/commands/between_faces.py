"""Route between faces, or from a pipe: settles the size at each face, asking where the shape leaves it open."""

from __future__ import annotations

from typing import Iterable, Tuple, cast

from ...cad.anchors.anchor import Anchor, anchor
from ...cad.anchors.pipe_sides import PipeSide, is_pipe_side
from ...cad.anchors.stub_places import StubPlace, has_centre
from ...cad.kinds import NOZZLE, PIPELINE, DocumentObject, document
from ...cad.objects.nozzle import section_of
from ...cad.objects.space import space_rules
from ...cad.operations.make_nozzle import nozzle_on
from ...cad.operations.make_pipeline import check_free
from ...cad.operations.picks import Pick, face_picked, suggested_spec
from ...cad.storage.undo import undo_step
from ...model.catalogue.connection import PLAIN_FACE, Section
from ...model.errors import InputError
from .. import selection
from ..background.route_requests import BetweenFaces, FromPipe, OnPipe
from ..fields.connection_texts import part_text, reading_text, section_text
from ..fields.stub_fields import StubFields, as_meant
from ..panels.route import RoutePanel
from ..qt import translate
from ..widgets.basics import check_box, shortened
from ..widgets.size_chooser import SizeChooser
from .question import Question

Face = Tuple[DocumentObject, str]


def route_faces(is_own_line: bool = False) -> None:
    """With a pipe among the picks, the faces become a branch of its pipeline, or a line of their own on it."""
    hosts = selection.of_kind(PIPELINE)
    if hosts[1:]:
        raise InputError(translate("PipeRoute", "Select one pipe only, and the faces that it is to branch to."))
    near = next(reversed(selection.points_on(hosts[0])), None) if hosts else None
    ends = _Ends(hosts)
    if hosts:
        request = OnPipe(hosts[0], ends.picks) if is_own_line else FromPipe(hosts[0], ends.picks, near)
        RoutePanel(request, brief=True, sizes_read=ends.lines).launch()
    else:
        _join(ends)


def _join(ends: _Ends) -> None:
    doc, picks, lines = document(), ends.picks, ends.lines
    spec = suggested_spec(doc, picks)
    if spec:
        lines.append(translate("PipeRoute", "Spec, from the flanges: {}").format(spec.title))
    elif "spec" not in space_rules(doc).chosen and any(face_picked(pick).flange for pick in picks):
        lines.append(translate("PipeRoute", "No spec suits these ends, so the pipe is bare tube."))
    is_one_size = len({od for od, _ in ends.sections}) == 1
    RoutePanel(BetweenFaces(doc, picks, spec), brief=is_one_size, sizes_read=lines).launch()


class _Ends:
    """What is selected, as picks in the order of the clicks, with a line of text for each. It raises `Cancelled`."""

    def __init__(self, hosts: list[DocumentObject]) -> None:
        self._hosts = hosts
        order, faces, sides = selection.in_order(), selection.only_faces(), selection.pipe_sides()
        places, nozzles = selection.stub_places(), {(obj, ""): obj for obj in selection.of_kind(NOZZLE)}
        nozzles.update(_nozzles_on(set(faces) - {*sides, *(place[:2] for place in places)}))
        check_free(nozzles.values())
        nozzles.update(_ask_for_stubs(places) if places else {})
        nozzles.update(_nozzles_on(set(faces) - {*sides, *nozzles}))
        check_free(nozzles.values())
        found = {face: anchor(*face) for face in faces if face not in nozzles and face not in sides}
        # A face and its rim are one connection.
        found = dict({end.connection.centre: (face, end) for face, end in found.items()}.values())
        self.sections = [*filter(None, (end.connection.section for end in found.values()))]
        self.sections += map(section_of, nozzles.values())
        ends = {face: _on_nozzle(nozzle) for face, nozzle in nozzles.items()}
        ends.update({face: self._on_face(end) for face, end in found.items()})
        ends.update({face: self._on_pipe(face, side) for face, side in sides.items() if face not in nozzles})
        in_order = dict(ends[face] for face in [*order, *ends] if face in ends)
        self.picks, self.lines = list(in_order), list(in_order.values())

    def _on_face(self, picked: Anchor) -> tuple[Pick, str]:
        connection, part = picked.connection, shortened(part_text(picked.equipment, picked.element))
        section, source = connection.section, ""
        if section is None and connection.kind == PLAIN_FACE and self.sections:
            section, source = self.sections[0], translate("PipeRoute", " (as the other end)")
        elif section is None:
            offered = next(iter(self.sections), connection.guess) or next(map(_size_of, self._hosts), None)
            section = _ask_size(f"{part}: {reading_text(connection, None)}", offered)
            self.sections, source = [*self.sections, section], translate("PipeRoute", " (as chosen)")
        pick = Pick(picked.equipment, picked.element, None if connection.section else section)
        return pick, f"{part}: {reading_text(connection, section)}{source}"

    def _on_pipe(self, face: Face, side: PipeSide) -> tuple[Pick, str]:
        olet = translate("PipeRoute", "{}: an olet on existing pipe").format(shortened(part_text(*face)))
        section = next(iter(self.sections), None) or _ask_size(olet, None)
        self.sections.append(section)
        return Pick(*face, section, side.at), f"{olet}, {section_text(*section)}"


def _nozzles_on(faces: Iterable[Face]) -> dict[Face, DocumentObject]:
    return {face: known for face in faces if (known := nozzle_on(*face))}


def _on_nozzle(nozzle: DocumentObject) -> tuple[Pick, str]:
    return Pick(nozzle), f"{shortened(nozzle.Label)}: {section_text(*section_of(nozzle))}"


def _size_of(pipeline: DocumentObject) -> Section | None:
    return min(map(section_of, pipeline.Nozzles), default=None)


def _ask_size(subject: str, offered: Section | None) -> Section:
    chooser, question = (
        SizeChooser(None),
        Question(translate("PipeRoute", "{}. Choose the pipe's size.").format(subject)),
    )
    question.rows.addRow(chooser)
    if offered:
        chooser.offer(offered)
    question.ask(chooser.section)
    return cast(Section, chooser.section())


def _ask_for_stubs(clicks: list[StubPlace]) -> dict[Face, DocumentObject]:
    """Make them, and return their nozzles. There are none if the designer means the faces themselves."""
    doc, places = document(), as_meant(clicks)
    parts = ", ".join(dict.fromkeys(shortened(part_text(*place[:2])) for place in places))
    question = Question(translate("PipeRoute", "The pipe needs a new stub on {}, where you clicked.").format(parts))
    fields = StubFields(doc, None, lambda: None)
    nozzles: dict[Face, DocumentObject] = {}
    fields.add_to(question.rows)
    itself = check_box(
        translate("PipeRoute", "No stub: use the centre of a flat face, or an olet on a cylinder"), False
    )
    if all(has_centre(place[:2]) or is_pipe_side(*place[:2]) for place in places):
        question.rows.addRow(itself)

    def make() -> None:
        with undo_step(doc, translate("PipeRoute", "Add stub")):
            nozzles.update({} if itself.isChecked() else {place[:2]: fields.make(place) for place in places})

    question.ask(make)
    return nozzles
