import FreeCADGui as Gui
import pytest
from support import driver

from PipeRouteWorkbench.gui.panels.base import Panel


@pytest.fixture(scope="session", autouse=True)
def workbench():
    driver.set_up()


@pytest.fixture(autouse=True)
def no_stray_errors(doc, capsys):
    """FreeCAD swallows an exception in a command or slot, and only prints it."""
    before = len(driver.text_of("Report view"))
    yield
    if Panel.current:
        Panel.current.close()
    driver.settle()
    Gui.Selection.clearSelection()
    printed = driver.text_of("Report view")[before:] + capsys.readouterr().err
    assert not printed.count("Traceback"), printed[-1500:]
    assert driver.messages() == []
