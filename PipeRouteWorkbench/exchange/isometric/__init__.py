"""Isometric drawings. Places on a sheet are in mm from its top left corner, as in SVG."""
