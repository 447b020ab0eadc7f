"""Routing space: obstacles, bounds, cell size, clearance, structure and floors."""

from __future__ import annotations

import math

import FreeCAD

from ...cad.kinds import NOZZLE, Document, DocumentObject, objects_of
from ...cad.objects.space import axes_of, bounds_of, space_of, space_rules
from ...cad.shapes.geometry import corners
from ...cad.shapes.placed_shapes import shapes_of, visible_shapes
from ...model import limits
from ...model.vectors import Box, sub, vec
from .. import macro, selection
from ..fields.object_chooser import ObjectChooser
from ..messages import explained
from ..qt import QtCore, QtWidgets, translate
from ..quantities import LengthBox, PointBoxes, length_text
from ..scene import overlay
from ..scene.spotlight import outline_of
from ..widgets.axes_chooser import AxesChooser
from ..widgets.basics import Page, Table, Tabs, button, check_box, note, row
from .editor import Editor

UPS = {"+Z": (0.0, 0.0, 1.0), "+Y": (0.0, 1.0, 0.0), "+X": (1.0, 0.0, 0.0)}
MARGIN = 500.0


class SpacePanel(Editor):
    def __init__(self, doc: Document) -> None:
        super().__init__(doc, translate("PipeRoute", "Routing space"), "Space")
        self.space = space = space_of(doc)
        self.obstacles = selection.equipment() or (space.Obstacles if space else [])
        self.table = Table([translate("PipeRoute", "Obstacles")])
        self.point_out(self.table, lambda row: outline_of(self.obstacles[row]) if self.obstacles else [])
        self.bounded = check_box(translate("PipeRoute", "Keep pipes within these bounds"), bool(bounds_of(space)))
        self.low, self.high = (PointBoxes(corner, self._estimate) for corner in bounds_of(space) or ((0.0,) * 3,) * 2)
        self.cell = LengthBox(space.Cell.Value if space else 0, changed=self._estimate)
        self.cell.widget.setToolTip(translate("PipeRoute", "0 takes the smallest outside diameter"))
        self.clearance = LengthBox(space_rules(doc).clearance)
        self.ups = dict(UPS)
        up = vec(space.Up) if space else UPS["+Z"]
        if up not in UPS.values():
            self.ups[translate("PipeRoute", "As it is")] = up
        self.up = QtWidgets.QComboBox()
        self.up.addItems(list(self.ups))
        self.up.setCurrentIndex(list(self.ups.values()).index(up))
        self.axes = AxesChooser(axes_of(space), up)
        finds = getattr(space, "FindStructure", True)
        found = (
            translate("PipeRoute", "Beams, plates, rooms and the bounds")
            if finds
            else translate("PipeRoute", "The bounds")
        )
        self.building = {
            "structure": ObjectChooser(getattr(space, "Structure", []), found),
            "floors": ObjectChooser(
                getattr(space, "Floors", []), translate("PipeRoute", "The level plates of the structure")
            ),
        }
        self.estimate = note()

        titles = (
            translate("PipeRoute", "Obstacles"),
            translate("PipeRoute", "Bounds"),
            translate("PipeRoute", "Building"),
        )
        self.tabs = Tabs(list(map(Page, titles)))
        obstacles, bounds, building = (page.rows for page in self.tabs.pages)
        use = button(translate("PipeRoute", "Use selection"), lambda: self._use(selection.equipment()))
        obstacles.addRow(self.table)
        obstacles.addRow(row(use, button(translate("PipeRoute", "All visible"), lambda: self._use([]))))
        obstacles.addRow(translate("PipeRoute", "Clearance"), self.clearance.widget)
        obstacles.addRow(translate("PipeRoute", "Cell size"), self.cell.widget)
        bounds.addRow(self.bounded)
        for axis, low, high in zip("XYZ", self.low.boxes, self.high.boxes):
            bounds.addRow(axis, row(low.widget, high.widget))
        building.addRow(translate("PipeRoute", "Up"), self.up)
        building.addRow(translate("PipeRoute", "Axes"), self.axes)
        building.addRow(translate("PipeRoute", "Structure"), self.building["structure"])
        building.addRow(translate("PipeRoute", "Floors"), self.building["floors"])
        self.rows.addRow(self.tabs)
        self.rows.addRow(self.estimate)
        self.bounded.toggled.connect(lambda _checked: self._estimate())

    def opened(self) -> None:
        self._use(self.obstacles)

    def apply(self) -> None:
        clearance = self.clearance.value()  # if it is left alone, a spec may still set it
        macro.call(
            "make_space",
            self.obstacles,
            bounds=self._bounds() if self.bounded.isChecked() else None,
            cell=self.cell.value() or None,
            up=self.ups[self.up.currentText()],
            axes=self.axes.value(self.ups[self.up.currentText()]),
            hollow=self.space.Hollow if self.space else [],
            doc=self.doc,
            **{name: chooser.objects for name, chooser in self.building.items() if chooser.is_edited},
            **({} if clearance == space_rules(self.doc).clearance else {"clearance": clearance}),
        )

    def _bounds(self) -> Box:
        return self.low.value(), self.high.value()

    def _use(self, obstacles: list[DocumentObject]) -> None:
        self.complain("")
        with explained(self.complain):
            placed_shapes = (
                [placed for obj in obstacles for placed in shapes_of(obj, [])]
                if obstacles
                else visible_shapes(self.doc, [])
            )
            self.obstacles = obstacles
            everything = translate("PipeRoute", "All visible shapes and meshes ({})").format(len(placed_shapes))
            self.table.fill([[obj.Label] for obj in self.obstacles] or [[everything]])
            box = FreeCAD.BoundBox()
            for item in [placed.box for placed in placed_shapes] + [
                nozzle.Position for nozzle in objects_of(self.doc, NOZZLE)
            ]:
                box.add(item)
            if box.isValid() and not self.bounded.isChecked():
                box.enlarge(MARGIN)
                for boxes, corner in zip((self.low, self.high), corners(box)):
                    boxes.set(vec(map(round, corner)))
            self._estimate()

    def _estimate(self) -> None:
        if not self.is_open:
            return
        for box in self.low.boxes + self.high.boxes:
            box.widget.setEnabled(self.bounded.isChecked())
        sides = [max(side, 0.0) for side in sub(self.high.value(), self.low.value())]
        cell = (
            self.cell.value() or min((n.OuterDiameter.Value for n in objects_of(self.doc, NOZZLE)), default=0.0) or 50.0
        )
        cells = math.prod(math.ceil(side / cell) for side in sides)
        text = translate("PipeRoute", "{size}, or {cells} cells of {cell}.").format(
            size=" × ".join(map(length_text, sides)),
            cells=QtCore.QLocale().toString(float(cells), "f", 0),
            cell=length_text(cell),
        )
        if cells > limits.PAPER_CELLS:
            text += " " + translate(
                "PipeRoute", "That may be too many for the paper engine; the default engine does not mind."
            )
        self.estimate.setText(text)
        self.overlay.show("bounds", overlay.outline(self._bounds()) if self.bounded.isChecked() else None)
