"""Triangles for the engine's tests, made without FreeCAD."""

import numpy as np


def turned(outline, sides=48):
    """An outline of radii and heights, turned about Z."""
    angles = np.linspace(0, 2 * np.pi, sides + 1)
    rings = np.array([[(r * np.cos(angle), r * np.sin(angle), z) for angle in angles] for r, z in outline], float)
    a, b, c, d = rings[:-1, :-1], rings[:-1, 1:], rings[1:, 1:], rings[1:, :-1]
    return np.concatenate([np.stack(corners, axis=2).reshape(-1, 3, 3) for corners in ((a, b, c), (a, c, d))])
