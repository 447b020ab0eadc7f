"""Finds the holes in plates, so that the lattice can have a line through each."""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Boxes, Integers, Triangles
from ..runtime.jit import helper, kernel
from .distance import intrusion, make_shapes

MOST_TRIANGLES = 200_000  # finer meshes are scans, whose rims are not sharp
SHARP = 0.7  # cosine of the angle between two faces that makes their edge a rim


def find_openings(triangles: Triangles, narrowest: float) -> Boxes:
    """The box round each separate loop of sharp or free edges that a pipe could pass, smallest first."""
    if len(triangles) > MOST_TRIANGLES:
        return np.empty((0, 6))
    corners = triangles.reshape(-1, 3)
    keys = np.rint(corners * 1000).astype(np.int64) @ np.array([1, 1_000_000_007, 1_000_003_000_000_000_019])
    _, first, vertex = np.unique(keys, return_index=True, return_inverse=True)
    rims = _rim_edges(triangles, vertex.reshape(-1, 3))
    if not len(rims):
        return np.empty((0, 6))
    loop = _loops(rims, len(first))[rims.reshape(-1)]
    order = np.argsort(loop, kind="stable")
    points = corners[first[rims.reshape(-1)[order]]]
    starts = np.flatnonzero(np.diff(loop[order], prepend=-1))
    boxes = np.hstack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)])
    width = np.sort(boxes[:, 3:] - boxes[:, :3], axis=1)[:, 1]
    # Wider ones are found by the ordinary lattice lines.
    fitting = np.flatnonzero((width >= narrowest) & (width < max(8 * narrowest, 800.0)))
    boxes = boxes[fitting[np.argsort(width[fitting], kind="stable")]]
    centres = (boxes[:, :3] + boxes[:, 3:]) / 2
    balls = np.column_stack([centres, centres, np.full(len(boxes), narrowest / 2)])
    return boxes[intrusion(balls, 0.0, make_shapes(triangles, 0.0))[:, 0] == 0]


def _rim_edges(triangles: Triangles, vertices: Integers) -> Integers:
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
    edges = np.sort(np.stack([vertices, np.roll(vertices, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    order = np.argsort(edges[:, 0] * (vertices.max() + 1) + edges[:, 1], kind="stable")
    edges, normals = edges[order], normals[order // 3]
    smooth = (edges[1:] == edges[:-1]).all(axis=1) & (np.abs((normals[1:] * normals[:-1]).sum(axis=1)) > SHARP)
    return np.ascontiguousarray(edges[~(np.r_[smooth, False] | np.r_[False, smooth])], np.int64)


@helper
def _root(parent: Integers, vertex: int) -> int:
    while parent[vertex] != vertex:
        parent[vertex] = parent[parent[vertex]]
        vertex = parent[vertex]
    return vertex


@kernel
def _unite(edges: Integers, parent: Integers) -> None:
    for e in range(len(edges)):
        parent[_root(parent, edges[e, 0])] = _root(parent, edges[e, 1])
    for vertex in range(len(parent)):
        parent[vertex] = _root(parent, vertex)


def _loops(edges: Integers, count: int) -> Integers:
    parent = np.arange(count, dtype=np.int64)
    _unite(edges, parent)
    return parent
