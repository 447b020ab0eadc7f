"""Chooses a piping spec: one that is shipped, one that the document carries, or the user's file."""

from __future__ import annotations

from typing import Callable, Iterable

from ...exchange.spec_file import BARE, shipped_spec
from ...model.catalogue.shipped import SHIPPED_SPECS
from ..qt import QtWidgets, translate

_BROWSE = "?"


class SpecChooser(QtWidgets.QComboBox):
    """With `inherited`, the first entry is the empty choice and has that text. `bare` renames "no spec"."""

    def __init__(
        self,
        chosen: str,
        carried: Iterable[str] = (),
        inherited: str | None = None,
        changed: Callable[[], object] = lambda: None,
        bare: str = "",
    ) -> None:
        super().__init__()
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        if inherited:
            self.addItem(inherited, "")
        self.addItem(bare or translate("PipeRoute", "None: bare steel tube"), BARE)
        for name in SHIPPED_SPECS:
            self.addItem(shipped_spec(name).title, name)
        self.addItem(translate("PipeRoute", "From a file…"), _BROWSE)
        for source in (*carried, chosen or ("" if inherited else BARE)):
            self.choose(source)
        self._changed, self.has_browsed = changed, False  # a file may have been edited since it was last chosen
        self.currentIndexChanged.connect(lambda _index: self._on_change())

    def value(self) -> str:
        return str(self.currentData())

    def choose(self, source: str) -> None:
        if self.findData(source) < 0:
            self.insertItem(self.count() - 1, source.replace("\\", "/").rpartition("/")[2], source)
        self._last = source
        self.setCurrentIndex(self.findData(source))

    def _on_change(self) -> None:
        if self.value() != _BROWSE:
            self._last = self.value()
            self._changed()
            return
        title, kinds = translate("PipeRoute", "Piping spec"), translate("PipeRoute", "Specs (*.json)")
        self.blockSignals(True)  # inserting an entry moves this one
        path = QtWidgets.QFileDialog.getOpenFileName(self, title, "", kinds)[0]
        self.has_browsed |= bool(path)
        self.choose(path or self._last)
        self.blockSignals(False)
        self._changed()
