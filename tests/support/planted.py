"""Tight jobs with a known answer: pipes are laid at random, and boxes are packed round them."""

import numpy as np

from support.jobs import nozzle

SIDE, CLEARANCE = 4000.0, 10.0
ELBOWS = {33.4: 38.1, 60.3: 76.2, 114.3: 152.4}  # by diameter


def planted_job(seed, spare, boxes=1200, lines=4):
    """`spare` is what the boxes leave beyond the clearance."""
    dice, pipes, taken = np.random.default_rng(seed), [], np.empty((0, 7))
    while len(pipes) < lines:
        od = float(dice.choice(list(ELBOWS)))
        corners = _walk(dice, ELBOWS[od])
        own = _pieces(corners, od, spare)
        legs = own[: len(corners) - 1]
        is_apart = all((_gaps(legs[: max(n - 2, 0)], leg) > od + ELBOWS[od]).all() for n, leg in enumerate(legs))
        is_free = all((_gaps(taken, piece) > od / 2).all() for piece in own)
        if is_apart and is_free and corners.min() > 200 and corners.max() < SIDE - 200:
            taken, name = np.vstack([taken, own]), f"L{len(pipes)}"
            ends = [
                nozzle(f"{name}.{a}", corners[a].tolist(), np.sign(corners[b] - corners[a]).tolist(), od)
                for a, b in ((0, 1), (-1, -2))
            ]
            pipes.append({"name": name, "nozzles": ends})
    packed = (box for box in iter(lambda: _grown_box(dice, taken), 0) if box)
    return {
        "space": {"min": [0, 0, 0], "max": [SIDE] * 3},
        "rules": {"clearance": CLEARANCE, "bend_cost": 300},
        "obstacles": [{"name": f"B{n}", "box": box} for n, box in zip(range(boxes), packed)],
        "pipelines": pipes,
    }


def _walk(dice, bend):
    corners, axis = [dice.uniform(400, SIDE - 400, 3).round(1)], dice.integers(3)
    for _ in range(dice.integers(3, 8)):
        axis = (axis + dice.integers(1, 3)) % 3
        corners.append(corners[-1] + np.eye(3)[axis] * dice.choice([-1, 1]) * dice.uniform(2 * bend + 40, 1600))
    return np.array(corners)


def _pieces(corners, od, spare):
    """Boxes for the legs and for points on the arcs, each with the distance to keep from it."""
    rows = [[*np.minimum(a, b), *np.maximum(a, b), 0] for a, b in zip(corners, corners[1:])]
    for before, corner, after in zip(corners, corners[1:], corners[2:]):
        for turn in np.linspace(0, np.pi / 2, 13):
            aside = np.sign(before - corner) * (1 - np.sin(turn)) + np.sign(after - corner) * (1 - np.cos(turn))
            rows.append([*(corner + ELBOWS[od] * aside).tolist() * 2, 0.5])
    return np.array(rows) + np.eye(7)[6] * (od / 2 + CLEARANCE + spare)


def _gaps(pieces, box):
    apart = np.maximum(np.maximum(pieces[:, :3] - box[3:6], box[:3] - pieces[:, 3:6]), 0)
    return np.linalg.norm(apart, axis=1) - pieces[:, 6]


def _grown_box(dice, taken):
    box = np.tile(dice.uniform(0, SIDE, 3), 2) + np.repeat([-20, 20], 3)
    if _gaps(taken, box).min() < 0:
        return None
    for side in dice.permutation(6):
        steps = np.eye(6)[side] * (1 if side > 2 else -1) * dice.uniform(100, 500) * 0.7 ** np.arange(9)[:, None]
        box = next((box + step for step in steps if _gaps(taken, box + step).min() >= 0), box)
    return box.reshape(2, 3).tolist()
