import ast
import copy
import json
import pickle
import re
from xml.etree import ElementTree

import pytest
from support.freecad import ROOT
from support.jobs import line_job, nozzle, only

from PipeRouteWorkbench.exchange.message_data import message_data, message_from
from PipeRouteWorkbench.exchange.report import outcome_from, stored_data
from PipeRouteWorkbench.model.errors import InputError, about, message_of
from PipeRouteWorkbench.model.messages.failures import NoRoom
from PipeRouteWorkbench.model.messages.faults import Clash, RuleFault
from PipeRouteWorkbench.model.messages.message import WORDINGS, pieces_of, with_points_mapped, wording_of
from PipeRouteWorkbench.model.messages.terms import Term
from PipeRouteWorkbench.model.rules import RULES, rule_called

TREES = [ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "PipeRouteWorkbench").rglob("*.py")]
NODES = [node for tree in TREES for node in ast.walk(tree)]
NESTED = NoRoom.AT_NOZZLE(nozzle="{A}", cause=Clash.HITS(part="Gate valve", other=Term.EDGE(), at=(1.0, 2.0, 3.4)))


def wordings_in(node):
    """Those that an expression may stand for."""
    if isinstance(node, ast.IfExp):
        return [*wordings_in(node.body), *wordings_in(node.orelse)]
    if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.attr.isupper():
        owner = "[a-z]+" if node.value.id == "self" else node.value.id.lower()
        return [wording for code, wording in WORDINGS.items() if re.fullmatch(rf"{owner}\.{node.attr.lower()}", code)]
    return []


def figures_of(wording):
    return {name for _, name, _ in pieces_of(wording.template) if name}


def test_every_call_gives_the_figures_of_its_wording():
    """Many faults are so rare that no other test has them put into words."""
    calls = [(node, wording) for node in NODES if isinstance(node, ast.Call) for wording in wordings_in(node.func)]
    lacking = [wording.code for call, wording in calls if figures_of(wording) - {key.arg for key in call.keywords}]
    assert len(calls) > 150 and lacking == []


def test_every_wording_is_used():
    assert set(WORDINGS) - {wording.code for node in NODES for wording in wordings_in(node)} == set()


def test_no_fault_is_made_from_a_sentence():
    faults = [node for node in NODES if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Fault"]
    assert faults and [call.lineno for call in faults if isinstance(call.args[1], (ast.Constant, ast.JoinedStr))] == []


def test_no_wording_spells_out_a_length_or_the_key_of_a_rule():
    texts = {code: " ".join(text for text, _, _ in pieces_of(wording.template)) for code, wording in WORDINGS.items()}
    assert [code for code, text in texts.items() if re.search(r"\bmm\b|_", text)] == []


def test_translators_get_every_wording():
    listed = {source.text for source in ElementTree.parse(ROOT / "resources/translations/PipeRoute.ts").iter("source")}
    assert [code for code, wording in WORDINGS.items() if wording.template not in listed] == []


def test_a_message_is_its_english_text_and_users_text_stays_text():
    assert (
        NESTED
        == "There is no room to leave nozzle {A}. The gate valve hits the edge of the routing space at (1, 2, 3)."
    )


@pytest.mark.parametrize("name", RULES)
def test_a_rule_is_called_as_in_its_panel_and_its_key_can_be_found(name):
    assert RULES[name].label.lower() in rule_called(name).lower() and name in rule_called(name)


def stored_and_read(message):
    return message_from(json.loads(json.dumps(message_data(message))), "")


@pytest.mark.parametrize("carry", [copy.deepcopy, lambda text: pickle.loads(pickle.dumps(text)), stored_and_read])
def test_a_message_keeps_its_code_and_figures(carry):
    carried = carry(NESTED)
    assert carried == NESTED and carried.figures == NESTED.figures
    assert wording_of(carried.figures["cause"]) is Clash.HITS


@pytest.mark.parametrize("data", [{"code": "later.code", "figures": {}}, {"code": "clash.hits", "figures": {}}])
def test_the_stored_text_stands_in_for_a_code_that_is_not_known(data):
    assert message_from(data, "As it was said.") == "As it was said."


def test_every_point_in_a_message_is_moved():
    assert with_points_mapped(NESTED, lambda at: (at[0] + 100, *at[1:])).endswith("at (101, 2, 3).")


def test_an_error_keeps_the_code_of_its_cause():
    with pytest.raises(InputError, match="^Fuel: There is no room") as raised, about("Fuel"):
        raise InputError(NESTED)
    assert message_of(raised.value).figures["text"].figures == NESTED.figures


def test_a_stored_failure_keeps_its_figures():
    job = line_job(nozzle("A", (0, 0, 0), (0, 0, 1)), nozzle("B", (170, 0, 0), (0, 0, 1)), min_straight=60)
    runs = [
        {"od": 60.3, "wall": 3.91, "bend_radius": 76, "points": [[0, 0, 0], [0, 0, 200], [170, 0, 200], [170, 0, 0]]}
    ]
    job["pipelines"][0]["runs"] = runs
    reason = outcome_from(json.loads(json.dumps(stored_data(only(job))))).reason
    assert wording_of(reason) is RuleFault.SHORT_STRAIGHT and reason.figures["length"] == pytest.approx(18)
    assert reason.endswith('is 18 mm long. The rule "Between fittings" (min_straight) asks for 60 mm.')
