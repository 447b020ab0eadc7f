"""Voxelizing a million triangles, beside VTK's stencil on the same grid."""

from __future__ import annotations

from statistics import median
from typing import Any, Iterator

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersSources import vtkSphereSource
from vtkmodules.vtkImagingStencil import vtkPolyDataToImageStencil

from PipeRouteWorkbench.engine.space.lattice import IN_ZONE, make_lattice
from PipeRouteWorkbench.engine.space.marking import flag_nodes
from PipeRouteWorkbench.engine.space.shells import shell_of
from PipeRouteWorkbench.model.job import Surface

from .timing import Row, spread, timed

RADIUS, CELL, CELLS = 1900.0, 30.0, 130


def rows() -> Iterator[Row]:
    source = vtkSphereSource()
    source.SetRadius(RADIUS)
    source.SetThetaResolution(708)
    source.SetPhiResolution(709)
    source.Update()
    mesh = source.GetOutput()
    corners = vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    triangles = vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)[corners]
    _ours(Surface(triangles[:100]))
    surfaces = [Surface(triangles, closed=True) for _ in range(5)]
    seconds, marked = zip(*(timed(_ours, surface) for surface in surfaces))
    theirs = median(timed(_stencil, mesh)[0] for _ in range(5))
    again = timed(shell_of(surfaces[0]).subdivision, CELL, CELL)[0]
    cells = np.floor(np.vstack([triangles.mean(axis=1), triangles[:, 0]]) / CELL + CELLS / 2).astype(int)
    covered = bool(marked[0][tuple(cells.T)].all())
    result = f"{'every' if covered else 'NOT every'} triangle in a marked cell; unchanged, {again * 1000:.2f} ms"
    yield (
        f"{len(triangles):,} triangles, {CELLS}³ cells",
        result,
        spread(seconds),
        f"VTK's stencil, {theirs:.2f} s",
        covered and median(seconds) <= theirs,
    )


def _ours(surface: Surface) -> Any:
    boxes = shell_of(surface).subdivision(CELL, CELL).boxes + np.repeat([-CELL / 2, CELL / 2], 3)
    lattice = make_lattice([(np.arange(CELLS) - CELLS / 2 + 0.5) * CELL] * 3)
    flags = np.zeros(lattice.size, np.int32)
    flag_nodes(flags, lattice, np.column_stack([boxes, np.zeros(len(boxes))]), IN_ZONE)
    return flags.reshape((CELLS,) * 3) & IN_ZONE


def _stencil(mesh: Any) -> None:
    stencil = vtkPolyDataToImageStencil()
    stencil.SetInputData(mesh)
    stencil.SetOutputOrigin([(0.5 - CELLS / 2) * CELL] * 3)
    stencil.SetOutputSpacing([CELL] * 3)
    stencil.SetOutputWholeExtent([0, CELLS - 1] * 3)
    stencil.Update()
