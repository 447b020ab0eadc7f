"""Length, bends and overlap (paper 3.5) of the pipeline that a team of chains makes; and its loss, if it has a flow.

The chains are laid in turn. Each is new pipe up to its first contact with those before it, where
it gets a tee; from there on it overlaps them. Whatever could not be built counts as a fault.
"""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Chain, Flags, Floats, Integers, Points, Scores
from ..runtime.jit import brief_kernel, helper, wide
from ..space.lattice import elbow_bit, rate
from .loss import loss_of
from .rulebook import (
    AXIS,
    BARE_RADIUS,
    COLUMNS,
    ELBOW_CLAIM,
    GRADE,
    HIGH_CLAIM,
    LOW_CLAIM,
    REDUCED_CLAIM,
    TEE_CLAIM,
    Rulebook,
    place_of,
)

LENGTH, BENDS, OVERLAP, FAULTS, SIGNATURE, LOSS = range(6)  # a score; overlap is negated, so all are minimised
SCORES = 6
TRADED = [LENGTH, BENDS, LOSS]  # these make the Pareto set


@helper
def _gap(laid: Floats, first: int, second: int) -> float:
    """The square of the distance between two straights."""
    total = 0.0
    for a in range(3):
        total += max(laid[first, a] - laid[second, a + 3], laid[second, a] - laid[first, a + 3], 0.0) ** 2
    return total


@helper
def _contact(laid: Floats, known: int, new: int, heading: int) -> tuple[int, float]:
    """The first of the known straights that the new one touches, and where along its axis."""
    axis, host, place = heading >> 1, -1, 0.0
    for s in range(known):
        if _gap(laid, s, new) == 0:
            at = min(laid[s, axis + 3], laid[new, axis + 3]) if heading & 1 else max(laid[s, axis], laid[new, axis])
            if host < 0 or (at > place if heading & 1 else at < place):
                host, place = s, at
    return host, place


@helper
def _tee(laid: Floats, known: int, new: int, heading: int, host: int, book: Rulebook, score: Scores) -> int:
    """Join the new straight, which ends on its host; return how many straights that adds."""
    grade, axis, back = int(laid[host, GRADE]), int(laid[host, AXIS]), heading & 1
    claim, end = book.sizes[grade, TEE_CLAIM], (0 if back else 3)
    laid[new, HIGH_CLAIM - back] = claim
    at = laid[new, end + axis]
    score[FAULTS] += not 0 <= laid[new, GRADE] - grade <= 1
    if laid[host, axis] < at < laid[host, axis + 3]:
        for column in range(COLUMNS):
            laid[new + 1, column] = laid[host, column]
        laid[host, axis + 3] = laid[new + 1, axis] = at
        laid[host, HIGH_CLAIM] = laid[new + 1, LOW_CLAIM] = claim
        score[BENDS] += 1
        return 1
    legs = in_line = 0  # at a corner, the tee takes the elbow's place
    for s in range(known):
        if _gap(laid, s, new) == 0:
            laid_axis = int(laid[s, AXIS])
            laid[s, LOW_CLAIM if laid[s, laid_axis] == laid[new, end + laid_axis] else HIGH_CLAIM] = claim
            legs, in_line = legs + 1, in_line + (laid_axis == heading >> 1)
    if laid[new, GRADE] != grade:
        laid[new, HIGH_CLAIM - back] = book.sizes[grade, REDUCED_CLAIM]
    score[FAULTS] += legs != 2 or in_line != 1
    return 0


@helper
def _toll(node: int, heading: int, length: float, flags: Flags, book: Rulebook) -> float:
    """The cost of a straight of this length from a node."""
    if book.penalties.outside_zone + book.penalties.unsupported + book.penalties.alone == 0:
        return length
    axis, cost = heading >> 1, 0.0
    while length > 1e-6:
        onward = node + book.lattice.stride[axis] * (1 - 2 * (heading & 1))
        edge = abs(place_of(book.lattice, onward, axis) - place_of(book.lattice, node, axis))
        cost += edge * rate(flags[min(node, onward)], flags[max(node, onward)], axis, book.penalties)
        node, length = onward, length - edge
    return cost


@helper
def _passes(laid: Floats, new: int, point: Points, margin: float) -> bool:
    for a in range(3):
        inset = margin if a == laid[new, AXIS] else 0.0
        if not laid[new, a] + inset <= point[a] <= laid[new, a + 3] - inset:
            return False
    return True


@helper
def _shared(laid: Floats, known: int, new: int, axis: int) -> float:
    total = 0.0
    for s in range(known):
        if laid[s, AXIS] == axis and _gap(laid, s, new) == 0:
            total += min(laid[s, axis + 3], laid[new, axis + 3]) - max(laid[s, axis], laid[new, axis])
    return total


@helper
def _lay(corners: Chain, size: int, index: int, laid: Floats, known: int, book: Rulebook, score: Scores) -> int:
    """Add a chain's straights to those known; return the new count."""
    lattice, grade = book.lattice, book.grades[index]
    flags, elbow = book.flags[grade], book.sizes[grade, ELBOW_CLAIM]
    new, before, passed = known, -1, 0
    joined = fallen = False
    for first in range(size - 1):
        if new >= len(laid) - 2:
            score[FAULTS] += 1
            break
        node, jump = wide(corners[first]), corners[first + 1] - corners[first]
        axis = 0 if abs(jump) >= lattice.stride[0] else 1 if abs(jump) >= lattice.stride[1] else 2
        back = 1 if jump < 0 else 0
        heading = 2 * axis + back
        for a in range(3):
            laid[new, a] = laid[new, a + 3] = place_of(lattice, node, a)
        laid[new, axis + 3 - 3 * back] = place_of(lattice, node + jump, axis)
        laid[new, GRADE], laid[new, AXIS] = grade, axis
        if joined:
            score[OVERLAP] -= _shared(laid, known, new, axis)
            continue
        laid[new, LOW_CLAIM + back] = elbow if first else book.claims[index, heading]
        laid[new, HIGH_CLAIM - back] = elbow if first < size - 2 else book.claims[-1, heading ^ 1]
        if first:
            score[BENDS] += 1
            score[FAULTS] += flags[node] & elbow_bit(before ^ 1, heading) != 0
        score[FAULTS] += fallen and book.rises[heading] > 0
        fallen = fallen or book.rises[heading] < 0
        while index == 0 and passed < len(book.waypoints) and _passes(laid, new, book.waypoints[passed], elbow - 1e-6):
            passed += 1
        host, place = _contact(laid, known, new, heading)
        if host >= 0:
            score[OVERLAP] -= _shared(laid, known, new, axis)
            laid[new, axis + 3 - 3 * back], joined = place, True
        score[LENGTH] += _toll(node, heading, laid[new, axis + 3] - laid[new, axis], flags, book)
        score[SIGNATURE] = (score[SIGNATURE] * 31 + node) % 1e12
        new += 1 + (_tee(laid, known, new, heading, host, book, score) if joined else 0)
        before = heading
    score[FAULTS] += len(book.waypoints) - passed if index == 0 else not joined
    return new


@brief_kernel
def find_corners(chain: Chain, size: int, corners: Chain) -> int:
    """Write down a chain's ends and the nodes at which it turns; return how many."""
    corners[0], count = chain[0], 1
    for i in range(1, size):
        if i == size - 1 or chain[i + 1] - chain[i] != chain[i] - chain[i - 1]:
            corners[count], count = chain[i], count + 1
    return count


@brief_kernel
def assemble(team: Chain, sizes: Integers, book: Rulebook, laid: Floats, score: Scores) -> int:
    """Lay the team's chains, given by their corners, and score the result; return the number of straights."""
    count = 0
    for column in range(SCORES):
        score[column] = 0.0
    for index in range(len(sizes)):
        count = _lay(team[index], sizes[index], index, laid, count, book, score)
    for s in range(count):
        axis = int(laid[s, AXIS])
        score[FAULTS] += laid[s, axis + 3] - laid[s, axis] < laid[s, LOW_CLAIM] + laid[s, HIGH_CLAIM] - 1e-5
        for other in range(s):
            apart = (
                book.sizes[int(laid[s, GRADE]), BARE_RADIUS] + book.sizes[int(laid[other, GRADE]), BARE_RADIUS] - 1e-5
            )
            score[FAULTS] += 0 < _gap(laid, s, other) < apart * apart
    if len(book.draws):
        score[LOSS] = loss_of(team, sizes, laid, count, book)
    return count


@brief_kernel
def score_chains(
    chains: Chain, sizes: Integers, index: int, team: Chain, team_sizes: Integers, book: Rulebook, laid: Floats
) -> Scores:
    """Score each chain in place of the team's chain `index`. The team is left with the last."""
    scores = np.empty((len(chains), SCORES))
    for c in range(len(chains)):
        team_sizes[index] = find_corners(chains[c], sizes[c], team[index])
        assemble(team, team_sizes, book, laid, scores[c])
    return scores
