"""The flows in a network of pipes, in SI units.

A forest grows from the nodes whose pressures are known, and continuity gives its flows. Each pipe outside the forest
closes a loop, and Newton's method finds the flows round those loops. So a tree needs no iteration.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Iterable, Mapping, NamedTuple, Sequence

import numpy as np

from ..runtime.arrays import Floats
from .friction import friction_times_reynolds
from .walking import Walker

MOST_STEPS, MOST_HALVINGS = 200, 80
SETTLED = 1e-9  # of the largest drop
GOOD_STEP = 0.1  # a step ends where the slope along it has fallen to this share
NUDGE = 1e-6  # of a flow, for its derivative
SHUT = 1e7  # times a pipe's laminar resistance: that of a check valve against its way


class Unsettled(ArithmeticError):
    """The flows round the loops did not converge."""


class Pipes(NamedTuple):
    """A column for each figure. A flow is positive from a pipe's first node to its second.

    The potential falls by `weight` × (f L/d + K) v²/2 + `offset`, with K = `laminar` / Re + `forward` or `backward`.
    In a liquid the potential is the pressure, the weight is the density, and the offset is the static head.
    """

    length: Floats
    bore: Floats
    roughness: Floats
    kinematic: Floats  # viscosity
    weight: Floats
    laminar: Floats
    forward: Floats
    backward: Floats
    offset: Floats
    passes: Floats  # 1 or -1 for a check valve, by its way

    def only(self, rows: Sequence[int]) -> Pipes:
        return Pipes(*(column[rows] for column in self))

    def velocities(self, flows: Floats) -> Floats:
        return flows / (np.pi / 4 * self.bore**2)

    def reynolds(self, flows: Floats) -> Floats:
        return np.abs(self.velocities(flows)) * self.bore / self.kinematic

    def losses(self, flows: Floats) -> Floats:
        """With the sign of the flow."""
        speed, viscous = self.velocities(flows), self.kinematic / self.bore
        friction = friction_times_reynolds(np.abs(speed) / viscous, self.roughness / self.bore)
        linear = (friction * self.length / self.bore + self.laminar) * viscous
        square = np.where(flows > 0, self.forward, self.backward) * np.abs(speed)
        return self.weight / 2 * speed * (linear + square)


class Forest:
    """`order` has each node after the node that it hangs on. `chords` are the pipes that close loops."""

    def __init__(self, nodes: Sequence[tuple[int, int]], roots: Iterable[int]) -> None:
        self.nodes, self.order = nodes, list(roots)
        # For each node: the pipe, the node before it, and 1 if the pipe leads on.
        self.stems = {step.node: step[1:] for step in Walker(enumerate(nodes)).walk(self.order)}
        self.order += self.stems
        used = {pipe for pipe, _, _ in self.stems.values()}
        self.chords = [pipe for pipe in range(len(nodes)) if pipe not in used]

    def flows(self, draws: Mapping[int, float]) -> Floats:
        """With none in the chords."""
        flows, beyond = np.zeros(len(self.nodes)), defaultdict(float, draws)
        for node in reversed(self.order):
            if node in self.stems:
                pipe, before, sign = self.stems[node]
                flows[pipe] = sign * beyond[node]
                beyond[before] += beyond[node]
        return flows

    def loops(self, potentials: Mapping[int, float]) -> tuple[Floats, Floats]:
        """For each chord, a row with the signs of the pipes of its loop; and the drop that the roots put on it."""
        signs, drives = np.zeros((len(self.chords), len(self.nodes))), np.zeros(len(self.chords))
        for row, chord in enumerate(self.chords):
            signs[row, chord] = 1
            for node, side in zip(self.nodes[chord], (1, -1)):
                while node in self.stems:
                    pipe, node, sign = self.stems[node]
                    signs[row, pipe] += side * sign
                drives[row] += side * potentials[node]
        return signs, drives


def solve(
    pipes: Pipes, nodes: Sequence[tuple[int, int]], draws: Mapping[int, float], potentials: Mapping[int, float]
) -> tuple[Floats, list[int]]:
    """The flows, and the pipes that lie in loops. Each part of the network must have a node with a potential.

    A check valve leaks a little against its way, which tells that it is shut.
    """
    forest = Forest(nodes, potentials)
    flows = forest.flows(draws)
    if not forest.chords:
        return flows, []
    signs, drives = forest.loops(potentials)
    looped = np.flatnonzero(signs.any(axis=0)).tolist()
    flows[looped] = _balanced(pipes.only(looped), flows[looped], signs[:, looped], drives)
    return flows, looped


def _balanced(pipes: Pipes, flows: Floats, signs: Floats, drives: Floats) -> Floats:
    """The drops rise with the flows, so this is the minimum of a convex function, and a line search cannot fail."""
    trickle = NUDGE * pipes.kinematic * pipes.bore
    leak = SHUT * (pipes.losses(trickle) / trickle).max()
    drives = drives - signs @ pipes.offset

    def drops(flows: Floats) -> Floats:
        return pipes.losses(flows) + leak * flows * (pipes.passes * flows < 0)

    for _ in range(MOST_STEPS):
        now = drops(flows)
        misses = signs @ now - drives
        nudge = np.copysign(NUDGE * np.abs(flows) + trickle, flows)
        slopes = (drops(flows + nudge) - now) / nudge
        round_loops = -np.linalg.solve((signs * slopes) @ signs.T, misses)
        step = round_loops @ signs
        is_balanced = np.abs(misses).max() <= SETTLED * max(np.abs(now).max(), np.abs(drives).max())
        if is_balanced or np.abs(step).max() <= SETTLED * NUDGE * np.abs(flows).max():
            return flows
        first, low, high, share = misses @ round_loops, 0.0, 1.0, 1.0
        for _ in range(MOST_HALVINGS):
            slope = (signs @ drops(flows + share * step) - drives) @ round_loops
            if abs(slope) <= GOOD_STEP * abs(first) or (slope < 0 and share == 1):
                break
            low, high = (share, high) if slope < 0 else (low, share)
            share = (low + high) / 2
        flows = flows + share * step
    raise Unsettled
