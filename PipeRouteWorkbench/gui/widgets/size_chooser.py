"""Chooses a catalogue size and schedule, or takes any other size as text."""

from __future__ import annotations

from typing import Callable

from ...model.catalogue import sizes
from ...model.catalogue.size_text import parse_section, wall_for
from ..qt import QtWidgets, translate

OTHER = "other"


class SizeChooser(QtWidgets.QWidget):
    """With `keep`, the first entry leaves the diameter as it is. If that is `kept`, its schedule can be changed."""

    def __init__(
        self, keep: str | None, changed: Callable[[], object] = lambda: None, kept: tuple[float, float] | None = None
    ) -> None:
        super().__init__()
        self._kept = kept
        self.sizes, self.schedules = QtWidgets.QComboBox(), QtWidgets.QComboBox()
        if keep:
            self.sizes.addItem(keep, "")
        for size in sizes.all_sizes():
            self.sizes.addItem(f'{size.name}  {size.nps}"', size.name)
        self.sizes.addItem(translate("PipeRoute", "Other…"), OTHER)
        self.typed = QtWidgets.QLineEdit()
        self.typed.setPlaceholderText(translate("PipeRoute", "Diameter x wall, as 10x1"))
        self.typed.editingFinished.connect(changed)
        self.sizes.setCurrentIndex(0 if keep else self.sizes.findData("DN50"))
        layout = QtWidgets.QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.sizes, 1)
        layout.addWidget(self.schedules)
        layout.addWidget(self.typed, 2)
        self._list_schedules()
        self.sizes.currentIndexChanged.connect(lambda _index: self._list_schedules())
        self.schedules.currentIndexChanged.connect(lambda _index: changed())
        self.sizes.currentIndexChanged.connect(lambda _index: changed())

    def choice(self) -> dict[str, str]:
        """As arguments for `make_nozzle` or `set_size`."""
        size = self.sizes.currentData()
        if size == OTHER:
            return {"size": self.typed.text()}
        choice = {"size": size, "schedule": self.schedules.currentData()}
        return {name: value for name, value in choice.items() if value}

    def offer(self, section: tuple[float, float]) -> None:
        """Start from this size."""
        size = next((size for size in sizes.all_sizes() if size.od == section[0]), None)
        self.typed.setText("" if size else "{:g}x{:g}".format(*section))
        self.sizes.setCurrentIndex(self.sizes.findData(size.name if size else OTHER))

    def section(self) -> tuple[float, float] | None:
        choice = self.choice()
        if self._kept and choice and "size" not in choice:
            return self._kept[0], wall_for(self._kept[0], choice["schedule"])
        return parse_section(choice["size"], choice.get("schedule")) if choice else None

    def _list_schedules(self) -> None:
        wanted = self.schedules.currentData() or sizes.DEFAULT_SCHEDULE
        size = next((size for size in sizes.all_sizes() if size.name == self.sizes.currentData()), None)
        is_kept = not self.sizes.currentData()
        size = sizes.listed(self._kept[0]) if is_kept and self._kept else size
        self.schedules.blockSignals(True)
        self.schedules.clear()
        if is_kept:
            self.schedules.addItem(translate("PipeRoute", "Same wall"), "")
        for schedule in size.walls if size else ():
            self.schedules.addItem(translate("PipeRoute", "Sch {}").format(schedule), schedule)
        found = (self.schedules.findData(schedule) for schedule in (wanted, *sizes.USUAL_SCHEDULES) if not is_kept)
        self.schedules.setCurrentIndex(next((index for index in found if index >= 0), 0))
        self.schedules.setEnabled(size is not None)
        self.schedules.setHidden(self.sizes.currentData() == OTHER)
        self.typed.setHidden(self.sizes.currentData() != OTHER)
        self.schedules.blockSignals(False)
