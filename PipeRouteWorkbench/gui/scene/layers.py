"""What the designer can switch on in the 3D view. It follows the pipes, and is no part of the document."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any, Callable

from pivy import coin

from ...cad.kinds import Document
from ...model.errors import InputError
from ...model.routing import Progress
from ..background.follower import Follower
from ..background.read_lines import ReadLine, read_lines
from ..background.slices import Steps
from ..messages import mention
from ..qt import translate
from .overlay import Overlay


class Layer:
    """`draw` gives the node of one routed line, or None. `lacking` is said if no line has a node."""

    def __init__(self, draw: Callable[[ReadLine], Any], lacking: str, with_flows: bool = False) -> None:
        self._draw, self._lacking, self._with_flows = draw, lacking, with_flows
        self.nodes: dict[str, Any] = {}  # these three are by document
        self._overlays: dict[str, Overlay] = {}
        self._followers: dict[str, Follower] = {}

    def toggle(self, doc: Document) -> None:
        name = doc.Name
        if name in self._followers:
            self._hide(name)
        else:
            self._overlays[name] = Overlay(doc)
            self._followers[name] = Follower(doc, self._read, partial(self._show, name), partial(self._hide, name))

    def _read(self, doc: Document) -> Steps:
        root = coin.SoSeparator()
        for read in (yield from read_lines(doc, self._with_flows)):
            with suppress(InputError):  # its status says what is wrong with it
                node = self._draw(read) if read.line and read.line.runs and read.obj.Visibility else None
                if node is not None:
                    root.addChild(node)
            yield Progress("")
        return root

    def _show(self, name: str, root: Any) -> None:
        if name in self.nodes or root.getNumChildren():
            self.nodes[name] = root
            self._overlays[name].show("layer", root)
        else:
            self._hide(name)
            mention(translate("PipeRoute", self._lacking))

    def _hide(self, name: str) -> None:
        self.nodes.pop(name, None)
        self._followers.pop(name).stop()
        self._overlays.pop(name).remove()
