"""Asks for the folder of the PCF files, and for the stress program that is to read them."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from ...cad.storage.preferences import GROUP
from ...exchange.pcf_records import CAEPIPE, CAESAR, DIALECTS
from ..qt import QtWidgets, run_modal, translate
from ..widgets.basics import note

PROGRAMS = {CAEPIPE: "CAEPIPE", CAESAR: "CAESAR II"}


def last_dialect() -> str:
    stored = FreeCAD.ParamGet(GROUP).GetString("PcfDialect", CAEPIPE)
    return str(stored) if stored in DIALECTS else CAEPIPE


def ask_for_pcf(folder: str) -> tuple[str, str] | None:
    """The folder and the dialect, which is offered again the next time."""
    stored, chooser, meaning = FreeCAD.ParamGet(GROUP), QtWidgets.QComboBox(), note()
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), translate("PipeRoute", "Export PCF"), folder)
    dialog.setOption(QtWidgets.QFileDialog.DontUseNativeDialog)  # the system's own takes no further rows
    dialog.setFileMode(QtWidgets.QFileDialog.Directory)
    dialog.setOption(QtWidgets.QFileDialog.ShowDirsOnly)
    chooser.setObjectName("dialect")
    chooser.currentIndexChanged.connect(lambda _index: meaning.setText(DIALECTS[chooser.currentData()]))
    for dialect, program in PROGRAMS.items():
        chooser.addItem(program, dialect)
    chooser.setCurrentIndex(chooser.findData(last_dialect()))
    grid = dialog.findChild(QtWidgets.QGridLayout)
    below = grid.rowCount()
    grid.addWidget(note(translate("PipeRoute", "Written for:")), below, 0)
    grid.addWidget(chooser, below, 1)
    grid.addWidget(meaning, below + 1, 1)
    answer = (str(dialog.selectedFiles()[0]), str(chooser.currentData())) if run_modal(dialog) else None
    dialog.deleteLater()
    if answer:
        stored.SetString("PcfDialect", answer[1])
    return answer
