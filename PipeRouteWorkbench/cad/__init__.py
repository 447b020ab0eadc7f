"""FreeCAD without its GUI: reading shapes, document objects, solids. Main thread only."""
