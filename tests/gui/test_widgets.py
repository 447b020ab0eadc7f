"""The widgets that need no FreeCAD, on whichever binding there is."""

import pytest

from PipeRouteWorkbench.gui.qt import Qt, QtCore, QtGui, QtWidgets
from PipeRouteWorkbench.gui.widgets.basics import Fold, Table, button, note
from PipeRouteWorkbench.gui.widgets.plot import COLOURS, Curve, Plot
from PipeRouteWorkbench.gui.widgets.size_chooser import SizeChooser


@pytest.fixture(scope="module", autouse=True)
def application():
    return QtWidgets.QApplication.instance() or QtWidgets.QApplication(["test", "-platform", "offscreen"])


def test_the_size_chooser_offers_only_schedules_that_exist():
    changes = []
    chooser = SizeChooser("As detected", lambda: changes.append(chooser.section()))
    assert chooser.choice() == {}
    for name in ("DN50", "DN550"):
        chooser.sizes.setCurrentIndex(chooser.sizes.findData(name))
    assert changes == [(60.3, 3.91), (559, 28.58)]


def test_a_plot_is_painted_and_its_points_can_be_clicked():
    picked = []
    plot = Plot("Length", "Bends", "{:.0f}".format, picked.append)
    plot.resize(300, plot.height())
    plot.starred = 1
    plot.show_curves([Curve("", [(2, 900), (4, 700)])])
    plot.ring(0)
    at = plot.place((4, 700))
    assert plot.grab().toImage().pixelColor(at.toPoint()).name() == COLOURS[1]
    press = QtGui.QMouseEvent(QtCore.QEvent.MouseButtonPress, at, at, Qt.LeftButton, Qt.LeftButton, Qt.NoModifier)
    QtWidgets.QApplication.sendEvent(plot, press)
    assert picked == [1]


def test_table_fold_button_and_note():
    table, fold, clicks = Table(["A", "B"]), Fold("More"), []
    table.fill([["1", "2"], ["3", "4"]])
    table.selectRow(1)
    fold.toggle.click()
    button("Go", lambda: clicks.append(1)).click()
    assert (table.chosen(), fold.rows.parentWidget().isHidden(), clicks) == (1, False, [1])
    assert note("<b>label</b>").textFormat() == Qt.PlainText
