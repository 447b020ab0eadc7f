"""What the engine's arrays hold. mypy checks the element type; the comments give the shape."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]  # figures whose meaning the name gives
Integers = NDArray[np.int64]
Axes = NDArray[np.int8]  # 0 to 2, or -1 for none
Mask = NDArray[np.bool_]

Points = Floats  # (n, 3)
Triangles = Floats  # (n, 3, 3)
Bounds = Floats  # (6,): the low corner, then the high one
Boxes = Floats  # (n, 6): rows of bounds
ReachBoxes = Floats  # (n, 7): bounds, then at REACH the distance that a centreline keeps from them
Chords = Floats  # (n, 7): start, end, then at RADIUS the pipe's
Scores = Floats  # one row, or a row for each individual; genetic/fitness.py names the columns

Flags = NDArray[np.int32]  # a word for each lattice node; space/lattice.py names the bits
Tags = NDArray[np.int32]  # a number for each lattice node
Chain = NDArray[np.int32]  # lattice nodes in order; or a row of them for each individual
Costs = NDArray[np.float32]  # (6, nodes), by heading and node; or one heading's row; or several such sheets

REACH = RADIUS = 6
OUTWARDS = np.repeat([-1.0, 1.0], 3)  # times a distance, it grows a box


def grown(rows: Floats, by: float) -> Floats:
    """Boxes with that much more reach, or chords with that much more radius."""
    larger = rows.copy()
    larger[:, REACH] += by
    return larger
