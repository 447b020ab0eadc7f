"""Drives FreeCAD's real GUI from within it."""

import math
import subprocess
import time

import FreeCAD as App
import FreeCADGui as Gui

from PipeRouteWorkbench.gui.background import slices, worker
from PipeRouteWorkbench.gui.commands.menus import GROUPS
from PipeRouteWorkbench.gui.panels.base import Panel
from PipeRouteWorkbench.gui.qt import Qt, QtCore, QtWidgets

clicks = []  # one entry for each real click; a double click is one


def pause(seconds=0.05):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec_()
    QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def wait_until(condition, seconds=240):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        pause(0.02)


def turn_until(condition, seconds=240):
    """Asks after each turn of the event loop, so that no slice of a run is missed."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        QtCore.QCoreApplication.processEvents()
        time.sleep(0.001)


def settle():
    """Some work begins a moment after the work before it has ended."""
    while True:
        wait_until(_is_idle)
        pause()
        if _is_idle():
            return


def engine_runs():
    """The thread that meshes shapes beforehand does not count."""
    return isinstance(getattr(Panel.current, "task", None), worker.Task)


def _is_idle():
    return not worker.running_tasks and not slices.running_slices


def enabled(name):
    return Gui.Command.get(f"PipeRoute_{name}").isActive()


def start(name):
    assert enabled(name), f"{name} is disabled"
    Gui.runCommand(f"PipeRoute_{name}")
    return Panel.current


def command(name):
    panel = start(name)
    settle()
    return panel


def select(*items):
    Gui.Selection.clearSelection()
    for item in items:
        obj, path = item if isinstance(item, tuple) else (item, "")
        Gui.Selection.addSelection(obj.Document.Name, obj.Name, path)


def find_button(text):
    for _ in range(100):  # FreeCAD 1.1 slides its task panel in
        buttons = Gui.getMainWindow().findChildren(QtWidgets.QAbstractButton)
        found = [button for button in buttons if button.text().replace("&", "") == text and button.isVisible()]
        if found:
            return found[-1]
        pause()
    raise AssertionError(f"there is no button {text}")


def press(text):
    pause()
    button = find_button(text)
    assert button.isEnabled(), f"{text} is disabled"
    button.click()
    pause()


def messages():
    """The texts of the open message boxes, which this closes."""
    boxes = [box for box in Gui.getMainWindow().findChildren(QtWidgets.QMessageBox) if box.isVisible()]
    texts = [box.text() for box in boxes]
    for box in boxes:
        box.close()
    pause()
    return texts


def mentioned():
    """The text over the 3D view."""
    labels = Gui.getMainWindow().findChild(QtWidgets.QMdiArea).findChildren(QtWidgets.QLabel)
    return " ".join(label.text() for label in labels if label.isVisible())


def answer_dialog(fill):
    """Fill in and accept the modal dialog that the next command opens."""

    def answer():
        dialog = QtWidgets.QApplication.activeModalWidget()
        if dialog is None:
            QtCore.QTimer.singleShot(50, answer)
        else:
            fill(dialog)
            dialog.accept()

    QtCore.QTimer.singleShot(50, answer)


def choose_file(path):
    answer_dialog(lambda dialog: dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path)))


def text_of(name):
    kind = QtWidgets.QTextEdit if name == "Report view" else QtWidgets.QPlainTextEdit
    return Gui.getMainWindow().findChild(kind, name).toPlainText()


def cells(table):
    return [[table.item(r, c).text() for c in range(table.columnCount())] for r in range(table.rowCount())]


def xdotool(*steps):
    """Real input, by way of the X server."""
    clicks.extend(step for step in steps if step in ("click", "mousedown"))
    subprocess.run(["xdotool", *map(str, steps)], check=True)
    pause(0.25)


def mouse_move(x, y):
    xdotool("mousemove", x - 2, y)
    xdotool("mousemove", x, y)


def mouse_click(x, y, hold=None):
    mouse_move(x, y)
    xdotool(*(["click", 1] if hold is None else ["keydown", hold, "click", 1, "keyup", hold]))


def at_rest(place):
    """A panel that has just opened still moves its rows while its texts wrap."""
    before = None
    while (now := place()) != before:
        before = now
        pause(0.1)
    return now


def click_widget(widget):
    middle = at_rest(lambda: widget.mapToGlobal(widget.rect().center()))
    mouse_click(middle.x(), middle.y())


def click_tool(name):
    """On the toolbar, or in one of its drop-down lists."""
    wait_until(lambda: enabled(name), 10)
    group = next((group for group, (_, members) in GROUPS.items() if name in members), None)
    button = tool_button(group or name)
    wait_until(button.isEnabled, 10)
    if group is None or button.defaultAction().parent().property("defaultAction") == GROUPS[group][1].index(name):
        click_widget(button)
        return
    arrow, menu = button.mapToGlobal(QtCore.QPoint(button.width() - 5, button.height() // 2)), button.menu()
    entry = menu.actions()[GROUPS[group][1].index(name)]
    # The open list has an event loop of its own, from which the second click must come.
    QtCore.QTimer.singleShot(0, lambda: _click_when_shown(menu, entry))
    mouse_click(arrow.x(), arrow.y())
    wait_until(lambda: not menu.isVisible(), 10)


def _click_when_shown(menu, entry):
    if menu.isVisible():
        at = menu.mapToGlobal(menu.actionGeometry(entry).center())
        clicks.append("click")
        subprocess.Popen(
            ["xdotool", "sleep", "0.3", "mousemove", str(at.x()), str(at.y()), "sleep", "0.1", "click", "1"]
        )
    else:
        QtCore.QTimer.singleShot(20, lambda: _click_when_shown(menu, entry))


def tool_button(name):
    tools = Gui.getMainWindow().findChildren(QtWidgets.QToolButton)
    return next(t for t in tools if t.defaultAction() and t.defaultAction().objectName() == f"PipeRoute_{name}")


def place_in_view(point):
    """From 0 to 1, across and up. FreeCAD's own getPointOnScreen is off in a view that is not square."""
    view = Gui.ActiveDocument.ActiveView
    (width, height), camera = view.getSize(), view.getCameraNode()
    seen = view.getCameraOrientation().inverted().multVec(App.Vector(*point) - App.Vector(*camera.position.getValue()))
    span = (
        camera.height.getValue()
        if hasattr(camera, "height")
        else -2 * seen.z * math.tan(camera.heightAngle.getValue() / 2)
    )
    pixels = min(width, height) / span
    return 0.5 + seen.x * pixels / width, 0.5 + seen.y * pixels / height


def on_screen(point):
    across, up = place_in_view(point)
    area = Gui.getMainWindow().findChild(QtWidgets.QMdiArea).currentSubWindow().widget()
    corner = area.mapToGlobal(area.rect().bottomLeft())
    return corner.x() + round(across * area.width()), corner.y() - round(up * area.height())


def click_model(point, hold=None):
    mouse_click(*on_screen(point), hold)


def double_click(x, y):
    mouse_move(x, y)
    xdotool("click", "--repeat", 2, "--delay", 40, 1)
    settle()
    pause(0.4)  # so that the next press is no part of it


def drag(start, end, release=True):
    """Between two points of the model, with the left button."""
    (x, y), (to_x, to_y) = on_screen(start), on_screen(end)
    mouse_move(x, y)
    xdotool("mousedown", 1)
    for share in (0.3, 1):
        xdotool("mousemove", round(x + share * (to_x - x)), round(y + share * (to_y - y)))
    if release:
        let_go()


def let_go():
    xdotool("mouseup", 1)
    settle()


def click_row(table, number, twice=False, hold=None):
    middle = at_rest(lambda: table.viewport().mapToGlobal(table.visualRect(table.model().index(number, 0)).center()))
    double_click(middle.x(), middle.y()) if twice else mouse_click(middle.x(), middle.y(), hold)


def is_in_sight(widget):
    """All of it, without scrolling."""
    at_rest(lambda: widget.mapToGlobal(widget.rect().bottomRight()))
    return widget.isVisible() and widget.visibleRegion().boundingRect().size() == widget.size()


def click_button(text):
    button = find_button(text)
    wait_until(lambda: is_in_sight(button), 5)
    click_widget(button)
    settle()


def click_tab(tabs, page):
    middle = at_rest(lambda: tabs.bar.mapToGlobal(tabs.bar.tabRect(tabs.pages.index(page)).center()))
    mouse_click(middle.x(), middle.y())


def type_into(widget, text):
    """With real keys, over what is there. Xvfb has no window manager to hand the keyboard to a window."""
    wait_until(lambda: is_in_sight(widget), 5)
    widget.window().activateWindow()
    click_widget(widget)
    xdotool("key", "ctrl+a", "type", "--delay", 5, text)


def choose(box, text):
    """From the list of a combo box, with two clicks."""
    click_widget(box)
    view, index = box.view(), box.model().index(box.findText(text), 0)
    wait_until(view.isVisible, 5)
    view.scrollTo(index)
    pause(0.5)  # Qt ignores a release that comes at once
    middle = at_rest(lambda: view.viewport().mapToGlobal(view.visualRect(index).center()))
    mouse_click(middle.x(), middle.y())
    wait_until(lambda: box.currentText() == text, 5)


def click_through_dialog(fill=lambda dialog: None):
    """The modal dialog that the next command opens is filled in, and gets a real click on OK."""

    def answer():
        dialog = QtWidgets.QApplication.activeModalWidget()
        if dialog is None:
            QtCore.QTimer.singleShot(50, answer)
            return
        try:
            fill(dialog)
            click_widget(dialog.findChild(QtWidgets.QDialogButtonBox).button(QtWidgets.QDialogButtonBox.Ok))
        finally:
            if dialog.isVisible():  # the test must fail, and not hang
                dialog.reject()

    QtCore.QTimer.singleShot(50, answer)


def set_up():
    """A known window, with the toolbars in reach and the kernels warm."""
    window = Gui.getMainWindow()
    Gui.activateWorkbench("PipeRouteWorkbench")
    settle()
    window.insertToolBarBreak(window.findChild(QtWidgets.QToolBar, "PipeRoute"))
    for dock in window.findChildren(QtWidgets.QDockWidget):
        dock.setVisible(dock.objectName() in ("Combo View", "Model", "Tasks"))
    window.showNormal()
    pause(0.3)
    window.setGeometry(0, 0, 1400, 900)
    window.resizeDocks(
        [d for d in window.findChildren(QtWidgets.QDockWidget) if d.isVisible()][:1], [380], Qt.Horizontal
    )
    pause(0.3)
