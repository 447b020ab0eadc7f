"""A band is up to eight lattice lines along one axis, which a wave sweeps at once. Each band has its tolls.

For each place along a band, its tolls are two octets: the cost of the pipe from the start of the lines to that place,
and a WALL for each blocked edge on the way. One sum of both would lose the cost to rounding.
"""

from __future__ import annotations

from typing import Any

from ..runtime.arrays import Costs, Flags, Integers
from ..runtime.jit import helper
from ..runtime.octets import WIDTH, apart, filled, gather, greater, lesser, load, plus, store
from ..space.lattice import STOP, CostPenalties, Lattice, edge_cost

WALL = 2.0**31  # more than the cost of what is not reached; its multiples are exact
TOLL = 2 * WIDTH  # figures for each place of a band


def tolls_needed(lattice: Lattice) -> int:
    """The most figures that the bands of one axis take."""
    (nx, ny, nz), most = lattice.shape.tolist(), 0
    for places, width in ((nx, ny * nz), (ny, nz), (nz, 1)):
        lines = nx * ny * nz // places
        across = lines if width == 1 else width
        most = max(most, lines // across * -(-across // WIDTH) * places * TOLL)
    return most


@helper
def bands_along(shape: Integers, axis: int, width: int) -> tuple[int, int, int, int]:
    """The number of layers, the lines in each, the step from line to line, and the lines in a band.

    `width` is the axis's stride. The last two bands of a layer overlap.
    """
    lines = shape[0] * shape[1] * shape[2] // shape[axis]
    across, step = (lines, shape[axis]) if width == 1 else (width, 1)
    return lines // across, across, step, min(across, WIDTH)


@helper
def toll_between(tolls: Costs, first: int, second: int) -> Any:
    """An octet of costs, from the rows of two places of a band."""
    walls = apart(load(tolls, first + WIDTH), load(tolls, second + WIDTH))
    return plus(apart(load(tolls, first), load(tolls, second)), walls)


@helper
def add_up_tolls(
    tolls: Costs, flags: Flags, lattice: Lattice, penalties: CostPenalties, axis: int, edges: Costs
) -> None:
    """`edges` is scratch, with a figure for each node."""
    places, stride, lines, row = lattice.shape[axis], lattice.stride[axis], lattice.lines[axis], 0
    for place in range(places - 1):
        for n in range(place * stride, (place + 1) * stride):
            edges[n] = lines[place + 1] - lines[place]
    for n in range((places - 1) * stride, places * stride):
        edges[n] = 0.0
    done = places * stride
    while done < len(flags):  # each layer has the same lengths
        more = edges[done : min(2 * done, len(flags))]
        for n in range(len(more)):
            more[n] = edges[n]
        done += len(more)
    ahead = flags[stride:]
    for n in range(len(ahead)):
        price = edge_cost(flags[n], ahead[n], axis, edges[n], penalties)
        edges[n] = -WALL if (flags[n] & 1 << axis) | ((flags[n] | ahead[n]) & STOP) else price
    layers, across, step, count = bands_along(lattice.shape, axis, stride)
    for layer in range(layers):
        for line in range(0, across, WIDTH):
            node = layer * places * stride + min(line, across - count) * step
            cost = walls = none = filled(0.0)
            for _ in range(places):
                store(tolls, row, cost)
                store(tolls, row + WIDTH, walls)
                edge = gather(edges, node, step, count)
                cost, walls = plus(cost, greater(edge, none)), plus(walls, lesser(edge, none))
                node, row = node + stride, row + TOLL
