from contextlib import contextmanager

import pytest
from support.driver import cells, command
from support.freecad import App
from support.models import box, simple_line

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.gui.messages import text_of
from PipeRouteWorkbench.gui.qt import QtCore
from PipeRouteWorkbench.gui.wording import CONTEXT
from PipeRouteWorkbench.model.messages.changes import Change
from PipeRouteWorkbench.model.messages.faults import NozzleFault
from PipeRouteWorkbench.model.rules import Rules


@contextmanager
def inches():
    schema = App.Units.getSchema()
    App.Units.setSchema(3)
    try:
        yield
    finally:
        App.Units.setSchema(schema)


@contextmanager
def translated(templates):
    class Translator(QtCore.QTranslator):
        def translate(self, context, text, *_more):
            return templates.get(text) if context == CONTEXT else None

        def isEmpty(self):
            return False

    translator = Translator()
    QtCore.QCoreApplication.installTranslator(translator)
    try:
        yield
    finally:
        QtCore.QCoreApplication.removeTranslator(translator)


def blocked_line(doc):
    line = simple_line(doc)
    box(doc, "Cabinet", (190, -200, -200), (500, 200, 200))
    return line


def test_a_stored_failure_is_shown_in_the_users_units(doc):
    line = blocked_line(doc)
    pr.route(doc)
    with inches():
        ((_, finding),) = cells(command("Check").table)
    assert "blocked by Cabinet, 1.5" in finding.replace("1,5", "1.5") and "mm" not in finding
    assert "Cabinet, 40 mm in front" in line.Message


@pytest.mark.parametrize(
    "template, shown",
    [
        ("{other} steht {distance:.0f mm} vor {nozzle}.", "Cabinet steht 40 mm vor Pump nozzle."),
        ("{anderes} steht im Weg.", "Nozzle Pump nozzle is blocked by Cabinet, 40 mm in front of it."),
    ],
)
def test_a_failure_is_translated_unless_the_translation_is_broken(doc, template, shown):
    blocked_line(doc)
    with translated({NozzleFault.BLOCKED.template: template}):
        assert command("Route").problem.text() == shown


def test_why_a_pipeline_is_out_of_date_is_translated(doc):
    line = simple_line(doc)
    pr.route(doc)
    pr.set_rules(line, clearance=11)
    with translated({Change.RULES.template: "Die Regeln sind anders."}):
        assert cells(command("Check").table)[-1][1] == "Out of date. Die Regeln sind anders."


def test_a_rule_has_only_the_name_that_its_panel_shows(doc):
    line = simple_line(doc)
    pr.route(doc)
    pr.set_rules(line, min_straight=5000)
    finding = cells(command("Check").table)[0][1]
    assert finding.endswith('The rule "Between fittings" asks for 5000 mm.')
    with pytest.raises(pr.InputError, match="^spool_length, unless") as raised:
        Rules(spool_length=100)
    assert text_of(raised.value).startswith('"Longest spool", unless it is 0, must be between 500')
