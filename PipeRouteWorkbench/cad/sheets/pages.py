"""Isometrics on TechDraw pages, which are stamped once their pipeline has changed."""

from __future__ import annotations

import json
from collections import defaultdict
from contextlib import suppress
from typing import Any, Sequence

from FreeCAD import Placement

from ...exchange.design_data import design_in
from ...exchange.isometric.drawing import Drawing
from ...exchange.isometric.sheet import Sheet, stamped
from ...exchange.revisions.digests import digest_of
from ...model.errors import InputError
from ...paths import RESOURCES
from ..kinds import Document, DocumentObject
from ..objects.joined_lines import JoinedLines
from ..objects.space import space_of, title_block_of
from ..storage.mounting import carried
from ..storage.properties import INTERNAL, Property, add_properties, assign
from .editions import STALE_LABEL, edition_of, is_superseded, plain_label, rule_figure

PAGE, VIEW, GROUP = "IsometricPage", "IsometricSheet", "Isometrics"
_SHOWN_RULES = ("Insulation", "Slope")  # a drawing states these, and they may change while the route stays
_DRAWN = Property("String", "Drawn", "PipeRoute", "The pipeline as it was when this was drawn", INTERNAL)


def fill_pages(
    pipeline: DocumentObject, drawings: Sequence[Drawing], by_spool: bool, units: str
) -> list[DocumentObject]:
    """A sheet that had a page keeps it, with whatever the user has added there. Pages of other sheets go."""
    doc, owner = pipeline.Document, [pipeline.Name, by_spool]
    old = {drawn["sheet"]: page for page, drawn in _pages(doc) if drawn["of"] == owner}
    state = {
        "of": owner,
        "units": units,
        "edition": edition_of(pipeline, space_of(doc)),
        "setting": _setting(pipeline, JoinedLines(doc), space_of(doc)),
    }
    state["rules"] = [rule_figure(pipeline, space_of(doc), name) for name in _SHOWN_RULES]
    pages = []
    for drawing in drawings:
        for number, sheet in enumerate(drawing.sheets, 1):
            key = f"{drawing.ending} {number}"
            page = old.pop(key, None) or _new_page(doc)
            _show(page, sheet)
            label = f"{pipeline.Label}{drawing.ending} isometric" + f" {number}" * (len(drawing.sheets) > 1)
            assign(page, Drawn=json.dumps({**state, "sheet": key}), Label=label)
            pages.append(page)
    for page in old.values():
        for name in [obj.Name for obj in (page, _view_on(page), page.Template) if obj]:
            if doc.getObject(name):
                doc.removeObject(name)
    return pages


def drawn_pipelines(doc: Document) -> dict[tuple[bool, str | None], list[DocumentObject]]:
    """Those that have pages: by whether those show spools, and by their units. Release 2 did not store its units."""
    found: dict[tuple[bool, str | None], dict[DocumentObject, None]] = defaultdict(dict)
    for _, drawn in _pages(doc):
        if pipeline := doc.getObject(drawn["of"][0]):
            found[drawn["of"][1], drawn.get("units")][pipeline] = None
    return {key: list(pipelines) for key, pipelines in found.items()}


def mark_pages(doc: Document) -> None:
    pages = _pages(doc)
    if not pages:
        return
    space, joined = space_of(doc), JoinedLines(doc)
    for page, drawn in pages:
        pipeline, view = doc.getObject(drawn["of"][0]), _view_on(page)
        is_stale = is_superseded(drawn["edition"], pipeline, space) or drawn["setting"] != _setting(
            pipeline, joined, space
        )
        is_stale = is_stale or any(
            rule_figure(pipeline, space, name) != figure for name, figure in zip(_SHOWN_RULES, drawn.get("rules", ()))
        )
        if view and view.Symbol != (svg := stamped(view.Symbol, is_stale)):
            page.Label, view.Symbol = plain_label(page) + STALE_LABEL * is_stale, svg
            view.recompute()
            for obj in (view, page):
                obj.purgeTouched()


def unlock_sheets(doc: Document) -> None:
    """Release 2 locked them; see `_show`."""
    for view in doc.findObjects("App::DocumentObject", VIEW):
        if getattr(view, "LockPosition", False):
            view.LockPosition = False
            view.X = view.X  # which draws it in its place
            view.purgeTouched()


def _setting(pipeline: DocumentObject, joined: JoinedLines, space: DocumentObject | None) -> list[object]:
    """What a drawing shows and a bill does not: where it stands, and what its nozzles and its neighbours are called."""
    matrix = (carried(pipeline) or Placement()).toMatrix()
    setting = [*(round(figure, 4) + 0.0 for figure in matrix.A), *(nozzle.Label for nozzle in pipeline.Nozzles)]
    with suppress(InputError):  # it is out of date in any case
        meetings = joined.pipeline(pipeline).meetings if joined.partners(pipeline) else ()
        setting += sorted([meeting.line, meeting.spec, bool(meeting.mismatch)] for meeting in meetings)
    setting += map(list, design_in(pipeline.Data).given())
    block = title_block_of(space)
    return setting + [digest_of(block)] * bool(block)


def pages_in(doc: Document) -> list[DocumentObject]:
    return [page for page in doc.findObjects("App::DocumentObject", PAGE) if getattr(page, _DRAWN.name, "")]


def _pages(doc: Document) -> list[tuple[DocumentObject, dict[str, Any]]]:
    return [(page, json.loads(page.Drawn)) for page in pages_in(doc)]


def _view_on(page: DocumentObject) -> DocumentObject | None:
    return next((view for view in page.Views if view.Name.startswith(VIEW)), None)


def _new_page(doc: Document) -> DocumentObject:
    page = doc.addObject("TechDraw::DrawPage", PAGE)
    add_properties(page, [_DRAWN])
    (doc.getObject(GROUP) or doc.addObject("App::DocumentObjectGroup", GROUP)).addObject(page)
    return page


def _show(page: DocumentObject, sheet: Sheet) -> None:
    doc, paper = page.Document, sheet.paper
    template = page.Template or doc.addObject("TechDraw::DrawSVGTemplate", "IsometricPaper")
    if abs(template.Width.Value - paper.width) > 1 or not page.Template:
        template.Template = str(RESOURCES / "templates" / f"{paper.name}.svg")
        template.recompute()
        page.Template = template
    view, svg = _view_on(page), sheet.svg()
    if view is None:
        view = doc.addObject("TechDraw::DrawViewSymbol", VIEW)
        view.Symbol = svg
        page.addView(view)
    # Never locked: after 1.1, TechDraw draws a locked view in the corner when the document is opened again.
    view.Symbol, view.LockPosition, view.ScaleType = svg, False, "Custom"
    # Before 1.1 it comes out at 94 %. A scale that made up for that would spill over the page in 1.1.
    view.Scale, view.X, view.Y = 1.0, paper.width / 2, paper.height / 2
