"""Reads the model: faces to nozzles, shapes to triangles."""
