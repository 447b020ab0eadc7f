import numpy as np
import pytest

from PipeRouteWorkbench.engine.space.distance import intrusion, make_shapes
from PipeRouteWorkbench.engine.space.subdivision import subdivide
from PipeRouteWorkbench.model.job import Surface


def soup(seed, size):
    dice = np.random.default_rng(seed)
    return dice.uniform(0, 1000, (200, 1, 3)) + dice.normal(0, size, (200, 3, 3)) + 150_000 * (seed % 2)


def scattered_on(triangles, count):
    weights = np.random.default_rng(0).dirichlet([0.3] * 3, (len(triangles), count))
    return (weights @ triangles).reshape(-1, 3)


@pytest.mark.parametrize("seed, size", list(enumerate([2, 20, 100, 300])))
def test_the_boxes_cover_every_triangle(seed, size):
    triangles = soup(seed, size)
    triangles[::3, :, seed % 3] = triangles[::3, :1, seed % 3].round()  # some lie flat on a grid line
    boxes = subdivide(Surface(triangles), 60.0, 60.0).boxes
    for point in scattered_on(triangles, 5):
        assert ((boxes[:, :3] <= point + 1e-6) & (point - 1e-6 <= boxes[:, 3:])).all(axis=1).any()


def test_a_flat_plate_is_one_box_and_is_not_done_twice():
    corners = np.array([[0.0, 0, 7], [9000, 0, 7], [9000, 5000, 7], [0, 5000, 7]])
    plate = Surface(corners[[[0, 1, 2], [0, 2, 3]]])
    found = subdivide(plate, 50.0, 50.0)
    assert len(found.boxes) < 10 and found.boxes[:, 2].min() == found.boxes[:, 5].max() == 7
    assert subdivide(plate, 50.0, 50.0) is found


def test_distances_agree_with_dense_sampling():
    triangles = soup(0, 150)[:10]
    cloud, dice = scattered_on(triangles, 4000), np.random.default_rng(1)
    chords = np.column_stack([dice.uniform(0, 1000, (12, 6)), np.full(12, 2000.0)])
    for chord, (depth, _) in zip(chords, intrusion(chords, 0.0, make_shapes(triangles, 0.0))):
        way = chord[3:6] - chord[:3]
        shares = np.clip((cloud - chord[:3]) @ way / (way @ way), 0, 1)
        sampled = np.linalg.norm(cloud - chord[:3] - shares[:, None] * way, axis=1).min()
        assert sampled - 10 < 2000 - depth <= sampled + 1e-2
