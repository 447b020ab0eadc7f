"""A band is up to eight lattice lines along one axis, which a wave sweeps at once. Each band has its tolls.

For each place along a band, its tolls are two octets: the cost of the pipe from the start of the lines to that place,
and a WALL for each blocked edge on the way. One sum of both would lose the cost to rounding.
"""

from __future__ import annotations

from typing import Any

from ..runtime.arrays import Costs, Flags, Integers
from ..runtime.jit import helper
from ..runtime.octets import WIDTH, apart, filled, greater, lesser, load, plus, store, transpose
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
def copy_band(
    nodes: Costs, first: int, stride: int, step: int, count: int, places: int, band: Costs, back: bool
) -> None:
    """Into `band`, an octet for each place; or `back` from there. With fewer than eight lines, the last is repeated."""
    if stride == 1 and count == WIDTH <= places:
        for eighth in range(0, places, WIDTH):
            place = min(eighth, places - WIDTH)
            if back:
                transpose(band, place * WIDTH, WIDTH, nodes, first + place, step)
            else:
                transpose(nodes, first + place, step, band, place * WIDTH, WIDTH)
        return
    for place in range(places):
        for lane in range(WIDTH):
            node = first + place * stride + min(lane, count - 1) * step
            if back:
                nodes[node] = band[place * WIDTH + lane]
            else:
                band[place * WIDTH + lane] = nodes[node]


@helper
def toll_between(tolls: Costs, first: int, second: int) -> Any:
    """An octet of costs, from the rows of two places of a band."""
    walls = apart(load(tolls, first + WIDTH), load(tolls, second + WIDTH))
    return plus(apart(load(tolls, first), load(tolls, second)), walls)


@helper
def add_up_tolls(
    tolls: Costs, flags: Flags, lattice: Lattice, penalties: CostPenalties, axis: int, edges: Costs, band: Costs
) -> None:
    """`edges` and `band` are scratch: a figure for each node, and an octet for each place on a line."""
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
            node, onward, costs = layer * places * stride + min(line, across - count) * step, stride, edges
            if step > 1 or count < WIDTH:
                copy_band(edges, node, stride, step, count, places, band, False)
                node, onward, costs = 0, WIDTH, band
            cost = walls = none = filled(0.0)
            for place in range(places):
                store(tolls, row, cost)
                store(tolls, row + WIDTH, walls)
                edge, row = load(costs, node + place * onward), row + TOLL
                cost, walls = plus(cost, greater(edge, none)), plus(walls, lesser(edge, none))
