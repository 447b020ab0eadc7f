"""The distance kernels, against many points along both shapes."""

import numpy as np
import pytest

from PipeRouteWorkbench.engine.space.distance import chord_shapes, intrusion, make_shapes

REACH, SHARES = 5000.0, np.linspace(0, 1, 401)[:, None]


def along(start, end):
    return start + SHARES * (end - start)


def least_between(points, others):
    return np.linalg.norm(points[:, None] - others, axis=2).min()


def pair_of_chords(dice, kind):
    start, end, first, last = dice.uniform(-100, 100, (4, 3))
    last = {
        "skew": last,
        "parallel": first + dice.uniform(-2, 2) * (end - start),
        "nearly parallel": first + dice.uniform(-2, 2) * (end - start) + dice.normal(size=3) * 1e-7,
        "point": first,
    }[kind]
    return (start, end, first, last) if dice.random() < 0.5 else (first, last, start, end)


@pytest.mark.parametrize("kind", ["skew", "parallel", "nearly parallel", "point"])
def test_the_distance_between_two_chords(kind):
    dice = np.random.default_rng(1)
    for _ in range(50):
        start, end, first, last = pair_of_chords(dice, kind)
        other = chord_shapes(np.array([[*first, *last, 0.0]]))
        ((depth, share),) = intrusion(np.array([[*start, *end, 0.0]]), REACH, other)
        sampled, place = least_between(along(start, end), along(first, last)), start + share * (end - start)
        assert sampled - 0.3 < REACH - depth < sampled + 1e-6
        assert least_between(place[None], along(first, last)) == pytest.approx(sampled, abs=0.3)


def test_a_triangle_is_found_just_within_reach_and_not_just_beyond():
    dice = np.random.default_rng(2)
    for _ in range(200):
        corners = dice.uniform(-100, 100, (1, 3, 3))
        chord, triangle = np.array([[*dice.uniform(-150, 150, 6), 0.0]]), make_shapes(corners, 0.0)
        distance = REACH - intrusion(chord, REACH, triangle)[0, 0]
        inside = dice.dirichlet(np.ones(3), 500) @ corners[0]
        assert distance < least_between(along(chord[0, :3], chord[0, 3:6]), inside) + 1e-3
        assert intrusion(chord, distance + 0.01, triangle)[0, 0] > 0
        assert distance < 0.01 or intrusion(chord, distance - 0.01, triangle)[0, 0] == 0
