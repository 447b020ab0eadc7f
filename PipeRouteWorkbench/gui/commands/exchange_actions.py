"""What the commands do that read lists, make drawings and write files."""

from __future__ import annotations

import os

import FreeCAD
import FreeCADGui

from ...cad.files.list_sources import Source
from ...cad.files.routed import missing_from_export
from ...cad.kinds import PIPELINE, document, objects_of
from ...cad.objects.rules import rules_of
from ...cad.objects.space import space_rules
from ...cad.storage.filing import group_pipelines
from ...cad.storage.preferences import users_units
from ...cad.storage.undo import undo_step
from ...exchange.exports import Export
from ...exchange.package import lack_of_pdf
from ...model.errors import InputError
from ...model.messages.failures import Refusal
from ...model.rules import rule_called
from ...paths import RESOURCES
from .. import macro, selection
from ..background.progress_dialog import with_progress
from ..messages import tell
from ..panels.comparison import ComparisonPanel
from ..panels.revisions import RevisionsPanel
from ..panels.spools import SpoolsPanel
from ..qt import QtWidgets, translate
from ..wording import in_users_words
from .drawings import draw_pages, open_sheet
from .pcf_dialog import ask_for_pcf, last_dialect

LISTED = 20  # lines in a message box


def import_lines() -> None:
    title = translate("PipeRoute", "Import line list")
    if source := _lists_to_read(title):
        with undo_step(document(), title):
            pipelines, notes = macro.call("import_line_list", source, document())
            group_pipelines(document())
        selection.select(pipelines)
        for note in notes[LISTED:]:
            FreeCAD.Console.PrintWarning(f"{note}\n")
        more = [translate("PipeRoute", "The Report view has further notes.")] if notes[LISTED:] else []
        tell(
            "\n".join([translate("PipeRoute", "Lines imported: {}.").format(len(pipelines)), *notes[:LISTED], *more]),
            QtWidgets.QMessageBox.Information,
        )


def compare_with_list() -> None:
    if source := _lists_to_read(translate("PipeRoute", "Compare with list")):
        ComparisonPanel(document(), source).launch()


def export_lists() -> None:
    if path := _file_to_save(translate("PipeRoute", "Export lists"), "xlsx", "csv"):
        with_progress("export_lists", path, document(), selection.pipelines() or None)
        _show_written(path)


def bill_of_materials() -> None:
    open_sheet(with_progress("make_bom", document(), selection.pipelines() or None))


def run_export(export: Export) -> None:
    """Ask for its file or folder, and write it."""
    assert export.command
    pipelines, title = selection.pipelines() or None, translate("PipeRoute", export.command.label).rstrip("…")
    call = [export.command.macro] if export.command.macro else ["export", export.name]
    options = {"units": users_units()} if export.has_units else {}
    if export.command.needs_rule:
        _check_for_rule(export.command.needs_rule)
    if export.has_dialect:
        path, options["dialect"] = ask_for_pcf(_folder()) or ("", "")
    else:
        path = _file_to_save(title, export.suffix) if export.suffix else _folder_to_fill(title)
    if path:
        with_progress(*call, path, document(), pipelines, **options)
        _tell_written(path)


def export_step() -> None:
    if path := _file_to_save(translate("PipeRoute", "Export STEP"), "step"):
        with_progress("export_step", path, document(), selection.pipelines() or None)
        _tell_written(path)


def spools() -> None:
    SpoolsPanel(document(), selection.pipelines() or objects_of(document(), PIPELINE)).launch()


def revisions() -> None:
    RevisionsPanel(document()).launch()


def isometrics() -> None:
    draw_pages(document(), selection.pipelines() or None)


def export_package() -> None:
    if folder := _folder_to_fill(translate("PipeRoute", "Workshop package")):
        options = {"units": users_units(), "dialect": last_dialect()}
        written = with_progress("export_package", folder, document(), selection.pipelines() or None, **options)
        _tell_written(folder)
        if lack := lack_of_pdf(written):
            tell(lack)


def _check_for_rule(name: str) -> None:
    pipelines, rules = selection.pipelines() or objects_of(document(), PIPELINE), space_rules(document())
    if not any(getattr(rules_of(pipeline, rules), name) for pipeline in pipelines):
        raise InputError(Refusal.NEEDS_RULE(rule=rule_called(name)))


def _folder_to_fill(title: str) -> str:
    return str(QtWidgets.QFileDialog.getExistingDirectory(FreeCADGui.getMainWindow(), title, _folder()))


def _folder() -> str:
    return str(os.path.dirname(document().FileName))


def _lists_to_read(title: str) -> Source:
    """The selected spreadsheets, or else a file. It is empty if the user cancels."""
    sheets = [obj for obj in selection.of_kind(None) if obj.TypeId == "Spreadsheet::Sheet"]
    kinds = translate("PipeRoute", "Line lists (*.xlsx *.xlsm *.csv *.txt *.tsv)")
    folder = _folder() or str(RESOURCES / "examples")  # an example has no file, and its workbook lies there
    return sheets or QtWidgets.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), title, folder, kinds)[0]


def _file_to_save(title: str, *suffixes: str) -> str:
    """A name that is typed without an ending gets the ending of the chosen kind."""
    proposal = os.path.join(_folder(), f"{document().Label}.{suffixes[0]}")
    kinds = {f"{suffix.upper()} (*.{suffix})": suffix for suffix in suffixes}
    path, kind = QtWidgets.QFileDialog.getSaveFileName(FreeCADGui.getMainWindow(), title, proposal, ";;".join(kinds))
    lacks_suffix = path and suffixes[1:] and not os.path.splitext(path)[1]
    return f"{path}.{kinds.get(kind, suffixes[0])}" if lacks_suffix else str(path)


def _show_written(path: str) -> None:
    FreeCADGui.getMainWindow().statusBar().showMessage(translate("PipeRoute", "Written: {}").format(path), 8000)


def _tell_written(path: str) -> None:
    _show_written(path)
    missing = [
        in_users_words(lacking.message) for lacking in missing_from_export(document(), selection.pipelines() or None)
    ]
    if missing:
        tell("\n".join([translate("PipeRoute", "Written without these pipelines:"), *missing[:LISTED]]))
