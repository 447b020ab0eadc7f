"""The workboat's systems from one workbook, with no dummy nozzle and no filter as equipment."""

import itertools

import pytest
from support.boat_lists import boat_from_workbook
from support.freecad import App
from support.joined import overlap
from support.models import gap

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.kinds import PIPELINE, objects_of

DECK = 3600


@pytest.mark.slow
def test_every_system_is_routed_as_the_lists_have_it(tmp_path):
    doc, notes = boat_from_workbook(tmp_path / "boat.xlsx")
    try:
        routing, lines = pr.route(doc), objects_of(doc, PIPELINE)
        assert (notes, routing.missing, len(lines)) == ([], [], 36)
        assert {finding.rule for finding in pr.check(doc)} <= {"span"} and overlap(doc) < 0.01
        assert pr.compare_with_list(tmp_path / "boat.xlsx", doc) == []
        (ring,) = (run for run in routing["FM-Ring"].runs if run.is_closed)
        assert max(z for *_, z in ring.points) < DECK and routing["FO-Bypass"].route.length < 1500
        for line, end in [(other, end) for other in lines for end in other.Nozzles if end.On]:
            pairs = itertools.product(line.Shape.Solids, end.On.Shape.Solids)
            assert any(gap(*pair) < 0.01 for pair in pairs if touch(*pair)), line.Label
    finally:
        App.closeDocument(doc.Name)


def touch(first, second):
    reach = first.BoundBox
    reach.enlarge(1)
    return reach.intersect(second.BoundBox)
