"""The spools of some pipelines: where each is, how large and how heavy."""

from __future__ import annotations

from typing import Sequence

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.joined_lines import JoinedLines
from ...cad.operations.spools import spools_of
from ...cad.storage.preferences import users_units
from ...cad.storage.undo import undo_step
from ...cad.upkeep.observer import bring_up_to_date
from ...exchange.units import UNITS
from ...model.fabrication.fabrication import Spool
from ...model.routing import Progress
from .. import macro
from ..background.slices import Steps
from ..commands.drawings import draw_pages
from ..messages import explained
from ..qt import translate
from ..scene.overlay import edges_of
from ..widgets.basics import Table, button, note, row, shortened
from .following import FollowingPanel


class SpoolsPanel(FollowingPanel):
    def __init__(self, doc: Document, pipelines: Sequence[DocumentObject]) -> None:
        super().__init__(doc, translate("PipeRoute", "Spools"), "Spools", list(pipelines))
        self.pipelines, self.summary = list(pipelines), note()
        self.spools: list[Spool] = []
        self.table = Table(
            [translate("PipeRoute", "Spool"), translate("PipeRoute", "Box"), translate("PipeRoute", "Mass")]
        )
        self.point_out(self.table, lambda number: [*edges_of(self.spools[number].box)])
        renumber = button(translate("PipeRoute", "Renumber"), self._renumber)
        renumber.setToolTip(
            translate("PipeRoute", "Number spools, pieces and welds from 1; earlier drawings no longer hold")
        )
        for widget in (
            self.summary,
            self.table,
            row(button(translate("PipeRoute", "Draw spools"), self._draw), renumber),
        ):
            self.rows.addRow(widget)

    def read(self, doc: Document) -> Steps:
        bring_up_to_date(doc)
        found, joined = [], JoinedLines(doc)
        for pipeline in self.pipelines:
            yield Progress("")
            found += spools_of(pipeline, joined)
        return found

    def show(self, found: list[Spool]) -> None:
        self.spools, units = found, UNITS[users_units()]
        self.table.fill(
            [
                [
                    shortened(spool.name),
                    units.sides(spool.box, " × "),
                    units.weighed(spool.mass),
                ]
                for spool in self.spools
            ]
        )
        text = translate("PipeRoute", "Spools: {}, together {}. Their limits and their site joints are under Rules.")
        self.summary.setText(text.format(len(self.spools), units.weighed(sum(spool.mass for spool in self.spools))))

    def _renumber(self) -> None:
        with explained(self.complain), undo_step(self.doc, translate("PipeRoute", "Renumber")):
            for pipeline in self.pipelines:
                macro.call("renumber", pipeline)

    def _draw(self) -> None:
        self.close()
        with explained():
            draw_pages(self.doc, self.pipelines, by_spool=True)
