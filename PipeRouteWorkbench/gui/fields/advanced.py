"""The engine and its genetic parameters. What is chosen holds until FreeCAD is closed."""

from __future__ import annotations

from typing import Any

from ...cad.storage.preferences import default_settings
from ...model import limits
from ...model.job import ENGINES, Settings
from ..qt import QtWidgets, translate
from ..widgets.basics import Fold, number_box

_chosen: dict[str, Any] = {}


class Advanced(Fold):
    def __init__(self) -> None:
        super().__init__(translate("PipeRoute", "Advanced"))
        now = Settings(**{**default_settings(), **_chosen})
        self.engine = QtWidgets.QComboBox()
        self.engine.addItems([translate("PipeRoute", "Default"), translate("PipeRoute", "As in the paper")])
        self.engine.setCurrentIndex(ENGINES.index(now.engine))
        self.seed = number_box(now.seed, 0, 2**31 - 1)
        self.population = number_box(now.population or 3, 3, limits.POPULATION)
        self.generations = number_box(now.generations or 0, 0, limits.GENERATIONS, step=10)
        self.crossover, self.mutation = (
            number_box(now.crossover, 0, 1, 2, 0.05),
            number_box(now.mutation, 0, 1, 2, 0.01),
        )
        for box in (self.population, self.generations):
            box.setSpecialValueText(translate("PipeRoute", "Automatic"))
        self.rows.addRow(translate("PipeRoute", "Engine"), self.engine)
        self.rows.addRow(translate("PipeRoute", "Seed"), self.seed)
        self.rows.addRow(translate("PipeRoute", "Population"), self.population)
        self.rows.addRow(translate("PipeRoute", "Generations"), self.generations)
        self.rows.addRow(translate("PipeRoute", "Crossover"), self.crossover)
        self.rows.addRow(translate("PipeRoute", "Mutation"), self.mutation)

    def settings(self) -> dict[str, Any]:
        """Those that differ from the API's defaults, and the seed."""
        population = int(self.population.value())
        values = {
            "engine": ENGINES[self.engine.currentIndex()],
            "seed": int(self.seed.value()),
            "population": population if population > 3 else None,
            "generations": int(self.generations.value()) or None,
            "crossover": self.crossover.value(),
            "mutation": self.mutation.value(),
        }
        preferred = Settings(**default_settings())
        _chosen.clear()
        _chosen.update({name: value for name, value in values.items() if value != getattr(preferred, name)})
        return {name: value for name, value in values.items() if name == "seed" or value != getattr(Settings(), name)}
