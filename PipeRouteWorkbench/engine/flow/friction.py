"""Darcy's friction factor: laminar, by Colebrook, and a smooth curve between the two."""

from __future__ import annotations

import math

import numpy as np

from ..runtime.arrays import Floats

LAMINAR, TURBULENT = 2000.0, 4000.0  # Reynolds numbers
NEWTON_STEPS = 3  # from Haaland's guess, these reach the last digit
TWO_LOG = 2 / math.log(10)


def friction_times_reynolds(reynolds: Floats, roughness: Floats) -> Floats:
    """It stays finite in still fluid. The roughness is relative to the bore."""
    beyond = np.maximum(reynolds, TURBULENT)
    factor, slope = _colebrook(beyond, roughness)
    product = np.where(reynolds > LAMINAR, factor * reynolds, 64.0)
    is_between = (reynolds > LAMINAR) & (reynolds < TURBULENT)
    if is_between.any():
        # A cubic that meets both laws with their slopes, for a jump would leave a ring without a solution.
        span, share = TURBULENT - LAMINAR, (reynolds - LAMINAR) / (TURBULENT - LAMINAR)
        low, low_slope = 64 / LAMINAR, -64 / LAMINAR**2
        cubic = (1 - share) ** 2 * (low * (1 + 2 * share) + span * low_slope * share)
        cubic += share**2 * (factor * (3 - 2 * share) + span * slope * (share - 1))
        product = np.where(is_between, cubic * reynolds, product)
    return product


def _colebrook(reynolds: Floats, roughness: Floats) -> tuple[Floats, Floats]:
    """The factor, and its derivative by the Reynolds number."""
    rough, smooth = roughness / 3.7, 2.51 / reynolds
    root = -1.8 * np.log10(rough**1.11 + 6.9 / reynolds)  # of the factor's inverse
    for _ in range(NEWTON_STEPS):
        inner = rough + smooth * root
        gain = TWO_LOG * smooth / inner
        root = root - (root + TWO_LOG * np.log(inner)) / (1 + gain)
    factor = root**-2
    return factor, -2 * factor * gain / (1 + gain) / reynolds
