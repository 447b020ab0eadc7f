import math

import numpy as np
import pytest
from support.surfaces import turned

from PipeRouteWorkbench.engine.space.detail import Detail, cut, finest_boxes, slack_for
from PipeRouteWorkbench.engine.space.distance import intrusion, make_shapes, triangle_shapes
from PipeRouteWorkbench.engine.space.shells import shell_of
from PipeRouteWorkbench.model.job import Surface
from PipeRouteWorkbench.model.vectors import BOX_CORNERS

EVERYWHERE = np.repeat([-1e9, 1e9], 3)


def soup(seed, size):
    dice = np.random.default_rng(seed)
    return dice.uniform(0, 1000, (200, 1, 3)) + dice.normal(0, size, (200, 3, 3)) + 150_000 * (seed % 2)


def scattered_on(triangles, count):
    weights = np.random.default_rng(0).dirichlet([0.3] * 3, (len(triangles), count))
    return (weights @ triangles).reshape(-1, 3)


@pytest.mark.parametrize("seed, size", list(enumerate([2, 20, 100, 300])))
@pytest.mark.slow
def test_the_boxes_cover_every_triangle(seed, size):
    triangles = soup(seed, size)
    triangles[::3, :, seed % 3] = triangles[::3, :1, seed % 3].round()  # some lie flat on a grid line
    boxes = shell_of(Surface(triangles)).subdivision(60.0, 60.0).boxes
    assert covers(boxes, scattered_on(triangles, 5))


def test_a_flat_plate_is_one_box_and_is_not_done_twice():
    corners = np.array([[0.0, 0, 7], [9000, 0, 7], [9000, 5000, 7], [0, 5000, 7]])
    plate = Surface(corners[[[0, 1, 2], [0, 2, 3]]])
    found = shell_of(plate).subdivision(50.0, 50.0)
    assert len(found.boxes) < 10 and found.boxes[:, 2].min() == found.boxes[:, 5].max() == 7
    assert shell_of(plate).subdivision(50.0, 50.0) is found


def test_distances_agree_with_dense_sampling():
    triangles = soup(0, 150)[:10]
    cloud, dice = scattered_on(triangles, 4000), np.random.default_rng(1)
    chords = np.column_stack([dice.uniform(0, 1000, (12, 6)), np.full(12, 2000.0)])
    for chord, (depth, _) in zip(chords, intrusion(chords, 0.0, make_shapes(triangles, 0.0))):
        way = chord[3:6] - chord[:3]
        shares = np.clip((cloud - chord[:3]) @ way / (way @ way), 0, 1)
        sampled = np.linalg.norm(cloud - chord[:3] - shares[:, None] * way, axis=1).min()
        assert sampled - 10 < 2000 - depth <= sampled + 1e-2


def covers(boxes, points):
    return all(((boxes[:, :3] <= point + 1e-6) & (point - 1e-6 <= boxes[:, 3:6])).all(axis=1).any() for point in points)


@pytest.mark.parametrize("rough_for", [0.0, 100.0])
@pytest.mark.slow
def test_every_level_of_detail_covers_the_surface_within_its_slack(rough_for):
    triangles = turned([(0, -1000), *((1000 * math.cos(t), 1000 * math.sin(t)) for t in np.linspace(-1.5, 1.5, 40))])
    tree, counts = shell_of(Surface(triangles)).subdivision(25.0, 25.0, rough_for).tree, []
    finest = finest_boxes(tree)
    for slack in (0.0, 40.0, 160.0):
        boxes = cut(tree, EVERYWHERE, 0.0, Detail(slack=slack), 0.0)
        corners = boxes[:200, BOX_CORNERS].reshape(-1, 1, 3)
        apart = np.linalg.norm(np.maximum(np.maximum(finest[:, :3] - corners, corners - finest[:, 3:]), 0), axis=2)
        assert covers(boxes, scattered_on(triangles[::9], 2)) and apart.min(axis=1).max() <= slack
        counts.append(len(boxes))
    assert counts[0] == len(finest) > counts[1] > 3 * counts[2]
    assert len(cut(tree, EVERYWHERE, 0.0, Detail(slack=slack_for([tree], EVERYWHERE, 0.0, 300)), 0.0)) <= 301


def test_a_focus_gets_the_finest_boxes():
    tree = shell_of(Surface(turned([(1000, 0), (200, 1500)]))).subdivision(25.0, 25.0).tree
    focus = np.array([[300.0, 300, 700, 500, 500, 800, 0]])
    rough, focused, finest = (
        cut(tree, focus[0, :6], 0.0, detail, 0.0)
        for detail in (Detail(slack=300.0), Detail(False, 300.0, focus), Detail())
    )
    assert len(rough) < len(finest) and np.array_equal(focused, finest)


@pytest.mark.parametrize("blind", [False, True])
def test_a_sleeve_is_an_opening_with_fine_boxes_and_a_blind_bore_is_not(blind):
    outline = [(60, 0), (1500, 0), (1500, 200), (60, 200), (60, 0), *([(0, 0)] if blind else [])]
    triangles = turned(outline)
    found = shell_of(Surface(triangles)).subdivision(90.0, 90.0, 90.0)
    assert covers(found.boxes, scattered_on(triangles, 3)) and len(found.openings) == (0 if blind else 2)
    nearest = np.linalg.norm(np.maximum(np.maximum(found.boxes[:, :2], -found.boxes[:, 3:5]), 0), axis=1)
    assert blind or nearest[found.boxes[:, 2] < 1].min() > 53


def test_the_index_passes_over_no_triangle_that_matters():
    triangles, dice = np.vstack([soup(seed, 15) for seed in range(0, 16, 2)]), np.random.default_rng(2)
    chords = np.column_stack([dice.uniform(0, 1000, (30, 6)), dice.uniform(1, 30, 30)])
    one_by_one = np.max([intrusion(chords, 5.0, make_shapes(own[None], 2.0))[:, 0] for own in triangles], axis=0)
    assert one_by_one.any() and intrusion(chords, 5.0, triangle_shapes(triangles, 2.0))[:, 0] == pytest.approx(
        one_by_one, abs=2e-3
    )
