"""Widgets that need Qt and not FreeCAD, so that they can be tested on PySide6."""
