"""Keep-out volume and Preferred zone: new from the selection, or editing one."""

from __future__ import annotations

from ...cad.kinds import KEEP_OUT, PIPELINE, DocumentObject, objects_of
from ...cad.objects.volumes import joint_rule
from .. import macro
from ..qt import Qt, QtWidgets, translate
from ..quantities import LengthBox
from ..scene.spotlight import outline_of
from ..scene.tints import tint_source
from ..widgets.basics import check_box, note
from .editor import Editor


class VolumePanel(Editor):
    def __init__(self, kind: str, sources: list[DocumentObject], volume: DocumentObject | None = None) -> None:
        doc, self.keep_out = (volume or sources[0]).Document, kind == KEEP_OUT
        title = translate("PipeRoute", "Keep-out volume") if self.keep_out else translate("PipeRoute", "Preferred zone")
        self.sources, self.volume, self.pipelines = sources, volume, objects_of(doc, PIPELINE)
        super().__init__(doc, title, kind, [*sources, *self.pipelines, *filter(None, [volume])])
        names = ", ".join(obj.Label for obj in sources)
        effect = (
            translate("PipeRoute", "Pipes keep out of {}.")
            if self.keep_out
            else translate("PipeRoute", "Pipes prefer to run in {}.")
        )
        self.rows.addRow(note(effect.format(names)))
        self.above = check_box(
            translate("PipeRoute", "And out of everything above it"), getattr(volume, "Above", False)
        )
        self.physical = check_box(
            translate("PipeRoute", "It is real equipment, in every pipe's way"), getattr(volume, "Physical", False)
        )
        self.above.toggled.connect(self.physical.setChecked)
        joints = translate("PipeRoute", "Pipe may pass, but no flange or valve")
        self.joints_only = check_box(joints, getattr(volume, "JointsOnly", False))
        self.margin = LengthBox(joint_rule(volume).get("margin", 0.0))
        self.margin.widget.setEnabled(self.joints_only.isChecked())
        self.joints_only.toggled.connect(self.margin.widget.setEnabled)
        for box in (self.above, self.physical, self.joints_only) if self.keep_out else ():
            self.rows.addRow(box)
        if self.keep_out:
            self.rows.addRow(translate("PipeRoute", "Distance to joints"), self.margin.widget)
        self.everyone = check_box(translate("PipeRoute", "For all pipelines"), volume is None or volume.AllPipelines)
        self.choices = QtWidgets.QListWidget()
        for pipeline in self.pipelines:
            item = QtWidgets.QListWidgetItem(pipeline.Label, self.choices)
            item.setCheckState(Qt.Checked if volume and pipeline in volume.Pipelines else Qt.Unchecked)
        self.choices.setMaximumHeight(140)
        self.choices.setDisabled(self.everyone.isChecked())
        self.choices.currentRowChanged.connect(lambda row: self.highlight(outline_of(self.pipelines[row])))
        self.choices.itemDoubleClicked.connect(
            lambda item: self.highlight(outline_of(self.pipelines[self.choices.row(item)]), True)
        )
        self.everyone.toggled.connect(self.choices.setDisabled)
        self.rows.addRow(self.everyone)
        self.rows.addRow(self.choices)

    def apply(self) -> None:
        everyone = self.everyone.isChecked()
        chosen = [
            line for index, line in enumerate(self.pipelines) if self.choices.item(index).checkState() == Qt.Checked
        ]
        options: dict[str, object] = {}
        if self.keep_out:
            options.update(above=self.above.isChecked(), physical=self.physical.isChecked())
        if self.keep_out and (self.joints_only.isChecked() or self.volume):
            is_for_joints = self.joints_only.isChecked()
            options.update(joints_only=is_for_joints, margin=self.margin.value() * is_for_joints)
        if self.volume:
            macro.set_properties(
                self.volume,
                AllPipelines=everyone,
                Pipelines=chosen,
                **{k.title().replace("_", ""): v for k, v in options.items()},
            )
            return
        for source in self.sources:
            tint_source(
                macro.call(
                    "make_keep_out" if self.keep_out else "make_zone", source, None if everyone else chosen, **options
                )
            )
