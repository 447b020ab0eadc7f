"""Within one command, statuses are worked out again after each kind of change, and only then."""

import pytest
from support.freecad import App
from support.models import box
from support.specified import flanged_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.upkeep import observer
from PipeRouteWorkbench.cad.upkeep.stretches import uninterrupted


@pytest.fixture
def line(doc):
    made = flanged_line(doc, spec="asme-150")
    assert pr.route(doc).complete
    return made


def test_an_unchanged_document_is_read_once_in_a_stretch_and_again_after_it(doc, line, monkeypatch):
    readings, refresh = [], observer.refresh
    monkeypatch.setattr(observer, "refresh", lambda read: (readings.append(read), refresh(read)))
    with uninterrupted():
        doc.recompute()
        assert pr.out_of_date(doc) == [] and len(readings) == 1
    assert pr.out_of_date(doc) == [] and len(readings) == 2


@pytest.mark.parametrize(
    "change",
    [
        lambda line: setattr(line, "Schedule", "160"),
        lambda line: line.addProperty("App::PropertyLength", "Clearance"),  # it is 0 without being set
        lambda line: line.Document.removeObject(line.Nozzles[0].Name),
        lambda line: box(
            line.Document, "Crate", *([at - 50 * sign for at in pr.outcome(line).runs[0].points[1]] for sign in (1, -1))
        ),
    ],
    ids=["property", "new rule", "deletion", "new obstacle"],
)
def test_a_change_within_a_stretch_is_seen(doc, line, change):
    with uninterrupted():
        assert pr.out_of_date(doc) == []
        change(line)
        doc.recompute()
        assert pr.out_of_date(doc) == [line]


def test_opening_a_document_reads_no_nozzle_again(doc, line, tmp_path, monkeypatch):
    updated = []
    monkeypatch.setattr(observer, "update_unless_settled", lambda obj, *_more: updated.append(obj))
    doc.saveCopy(str(tmp_path / "copy.FCStd"))
    updated.clear()
    copy = App.openDocument(str(tmp_path / "copy.FCStd"))
    try:
        assert pr.out_of_date(copy) == [] and updated == []
    finally:
        App.closeDocument(copy.Name)
