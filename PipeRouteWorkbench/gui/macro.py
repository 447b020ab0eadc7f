"""Calls the macro API and echoes the call to the Python console, so that macro recording works."""

from __future__ import annotations

import sys
from typing import Any

import FreeCAD
import FreeCADGui

import PipeRouteWorkbench

from ..cad.kinds import DocumentObject
from ..cad.storage.properties import assign
from ..model.remedies import Remedy
from ..model.vectors import vec
from .background.waiting import window_alive


def call(function: str, *arguments: Any, **keywords: Any) -> Any:
    with window_alive():
        result = getattr(PipeRouteWorkbench, function)(*arguments, **keywords)
    echo(function, *arguments, **keywords)
    return result


def new_pipeline(nozzles: list[DocumentObject], label: str | None = None, **keywords: Any) -> DocumentObject:
    """Without a label, it gets the next line number."""
    pipeline = call("make_pipeline", nozzles, **({"label": label} if label else {}), **keywords)
    if not label:
        call("number_lines", pipeline.Document, [pipeline])
    return pipeline


def echo(function: str, *arguments: Any, **keywords: Any) -> None:
    listed = [*map(_source, arguments), *(f"{name}={_source(value)}" for name, value in keywords.items())]
    FreeCADGui.addModule("PipeRouteWorkbench")
    _show(f"PipeRouteWorkbench.{function}({', '.join(listed)})")


def set_properties(obj: DocumentObject, **values: Any) -> None:
    for name, value in values.items():
        old = getattr(obj, name)
        if getattr(old, "Value", old) != value:
            assign(obj, **{name: value})
            _show(f"{_source(obj)}.{name} = {_source(value)}")


class _Dummy:
    def __getattr__(self, _name: str) -> _Dummy:
        return self

    def __call__(self, *_arguments: object, **_keywords: object) -> _Dummy:
        return self


def _show(line: str) -> None:
    """FreeCAD records only what it runs. The work is done already, so the line runs against dummies."""
    names = vars(sys.modules["__main__"])
    names.update(App=_Dummy(), PipeRouteWorkbench=_Dummy())
    try:
        FreeCADGui.doCommand(line)
    finally:
        names.update(App=FreeCAD, PipeRouteWorkbench=PipeRouteWorkbench)


def _source(value: Any) -> str:
    if isinstance(value, FreeCAD.Document):
        return "App.ActiveDocument"
    if isinstance(value, FreeCAD.Vector):
        return f"App.Vector{vec(value)}"
    if isinstance(value, Remedy):
        return f"PipeRouteWorkbench.{value!r}"
    if hasattr(value, "TypeId"):
        return f"App.ActiveDocument.getObject({value.Name!r})"
    return f"[{', '.join(map(_source, value))}]" if isinstance(value, list) else repr(value)
