import FreeCADGui as Gui
from support import driver
from support.driver import cells, command, messages, press

import PipeRouteWorkbench as pr

LISTS = """Line;From;To;Size;Spec
L-1;Pump;Tank;DN80;PN16

Tag;Kind;Line;Order
V-1;Gate valve;L-1;1
F-1;Filter;L-1;2
V-2;Ball valve;L-1;3
"""


def test_the_lists_are_imported_exported_and_compared(doc, tmp_path):
    for label, x, way in (("Pump", 0, 1), ("Tank", 4000, -1)):
        pr.make_nozzle(at=(x, 0, 0), direction=(way, 0, 0), size="DN80", label=label, doc=doc)
    (tmp_path / "lists.csv").write_text(LISTS)
    driver.choose_file(tmp_path / "lists.csv")
    command("ImportLines")
    assert messages() == ["Lines imported: 1."]
    command("Route")
    driver.choose_file(tmp_path / "out.xlsx")
    command("ExportLists")
    driver.choose_file(tmp_path / "out.xlsx")
    assert command("CompareLists").status.text() == "The model agrees with the list."

    changed = LISTS.replace("\n\n", "\nL-2;L-1;Pot;DN50\n\n").replace("L-1;3", "L-1;0")
    (tmp_path / "lists.csv").write_text(f"{changed}V-3;NRV;L-1;4\n")
    driver.choose_file(tmp_path / "lists.csv")
    panel, steps = command("CompareLists"), doc.UndoCount
    assert cells(panel.table) == [
        ["L-2", "Line L-2 is in the list, and not in the model."],
        ["L-1", "The check valve V-3 of line L-1 is in the list, and not in the model."],
        [
            "L-1",
            "The ball valve V-2 of line L-1 comes before the gate valve V-1 in the list, and after it in the model.",
        ],
    ]
    for row, selected in enumerate([[], ["L-1"], ["V-2"]]):
        driver.click_row(panel.table, row)
        assert [obj.Label for obj in Gui.Selection.getSelection()] == selected
    (tmp_path / "lists.csv").write_text(LISTS.replace("Filter", "Fitler"))
    press("Compare again")
    assert 'row 6: the kind "Fitler" is not known' in panel.problem.text() and not panel.table.isVisible()
    assert doc.UndoCount == steps
