"""What the commands do that read lists, make drawings and write files."""

from __future__ import annotations

import os

import FreeCADGui

from ...cad.files.exports import missing_from_export
from ...cad.kinds import PIPELINE, document, objects_of
from ...cad.objects.rules import rules_of
from ...cad.objects.space import space_rules
from ...cad.storage.filing import group_pipelines
from ...cad.storage.preferences import users_units
from ...cad.storage.undo import undo_step
from ...model.errors import InputError
from .. import macro, selection
from ..messages import tell
from ..panels.spools import SpoolsPanel
from ..qt import QtWidgets, translate
from .drawings import draw_pages, with_progress
from .pcf_dialog import ask_for_pcf, last_dialect

LISTED = 20  # lines in a message box


def import_lines() -> None:
    sheets = [obj for obj in selection.of_kind(None) if obj.TypeId == "Spreadsheet::Sheet"]
    title, kinds = (
        translate("PipeRoute", "Import line list"),
        translate("PipeRoute", "Line lists (*.xlsx *.xlsm *.csv *.txt *.tsv)"),
    )
    source = (
        sheets[0]
        if sheets
        else QtWidgets.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), title, _folder(), kinds)[0]
    )
    if source:
        with undo_step(document(), title):
            pipelines, notes = macro.call("import_line_list", source, document())
            group_pipelines(document())
        selection.select(pipelines)
        tell(
            "\n".join([translate("PipeRoute", "Lines imported: {}.").format(len(pipelines)), *notes[:LISTED]]),
            QtWidgets.QMessageBox.Information,
        )


def bill_of_materials() -> None:
    sheet = macro.call("make_bom", document(), selection.pipelines() or None)
    workbench = FreeCADGui.activeWorkbench().name()
    sheet.ViewObject.doubleClicked()  # which changes to the Spreadsheet workbench
    FreeCADGui.activateWorkbench(workbench)


def export_bom() -> None:
    _export("export_bom", _file_to_save(translate("PipeRoute", "Export bill of materials"), "csv"), units=users_units())


def export_step() -> None:
    _export("export_step", _file_to_save(translate("PipeRoute", "Export STEP"), "step"))


def export_pcf() -> None:
    if answer := ask_for_pcf(_folder()):
        _export("export_pcf", answer[0], dialect=answer[1])


def spools() -> None:
    SpoolsPanel(document(), selection.pipelines() or objects_of(document(), PIPELINE)).launch()


def isometrics() -> None:
    draw_pages(document(), selection.pipelines() or None)


def export_isometrics() -> None:
    _export_drawings("export_isometrics", translate("PipeRoute", "Export isometrics"))


def export_package() -> None:
    _export_drawings("export_package", translate("PipeRoute", "Workshop package"), dialect=last_dialect())


def export_bends() -> None:
    pipelines, rules = selection.pipelines() or objects_of(document(), PIPELINE), space_rules(document())
    if not any(rules_of(own, rules).pulled_bends for own in pipelines):
        raise InputError(translate("PipeRoute", "These pipelines have no pulled bends. Rules can ask for them."))
    _export("export_bends", _file_to_save(translate("PipeRoute", "Export bend tables"), "csv"), units=users_units())


def export_ifc() -> None:
    _export("export_ifc", _file_to_save(translate("PipeRoute", "Export IFC"), "ifc"))


def _export_drawings(function: str, title: str, **options: str) -> None:
    folder = str(QtWidgets.QFileDialog.getExistingDirectory(FreeCADGui.getMainWindow(), title, _folder()))
    if folder and with_progress(
        function, folder, document(), selection.pipelines() or None, units=users_units(), **options
    ):
        _tell_written(folder)


def _folder() -> str:
    return str(os.path.dirname(document().FileName))


def _file_to_save(title: str, suffix: str) -> str:
    proposal = os.path.join(_folder(), f"{document().Label}.{suffix}")
    return str(
        QtWidgets.QFileDialog.getSaveFileName(
            FreeCADGui.getMainWindow(), title, proposal, f"{suffix.upper()} (*.{suffix})"
        )[0]
    )


def _export(function: str, path: str, **options: str) -> None:
    if path:
        macro.call(function, path, document(), selection.pipelines() or None, **options)
        _tell_written(path)


def _tell_written(path: str) -> None:
    FreeCADGui.getMainWindow().statusBar().showMessage(translate("PipeRoute", "Written: {}").format(path), 8000)
    missing = [own.message for own in missing_from_export(document(), selection.pipelines() or None)]
    if missing:
        tell("\n".join([translate("PipeRoute", "Written without these pipelines:"), *missing[:LISTED]]))
