import math

import pytest

from PipeRouteWorkbench.model.analysis.drainage import high_points, low_points
from PipeRouteWorkbench.model.network.layout import lay_out
from PipeRouteWorkbench.model.routing import Route, Run

MAIN = Run(114.3, 6.02, 152, ((0, 0, 0), (1000, 0, 0), (1000, 1000, 0)))
ONWARD = Run(60.3, 3.91, 76, ((1000, 1000, 0), (1000, 1500, 0)))


def branch(x, end=(0, 0, 800)):
    return Run(60.3, 3.91, 76, ((x, 0, 0), (x + end[0], *end[1:])))


def test_runs_become_parts():
    runs = (MAIN, ONWARD, branch(500))
    layout = lay_out(runs, 25)
    assert [(type(part).__name__, round(part.length)) for part in layout.parts] == [
        ("Straight", 395), ("Tee", 210), ("Straight", 243), ("Elbow", round(76 * math.pi)),
        ("Straight", 746), ("Reducer", 102), ("Straight", 500), ("Straight", 711),
    ]  # fmt: skip
    assert [end.at for end in layout.open_ends] == [(0, 0, 0), (1000, 1500, 0), (500, 0, 800)] and not layout.faults
    assert (Route(runs).length, Route(runs).elbows, Route(runs).tees) == (3300, 1, 1)


@pytest.mark.parametrize(
    "other, rule",
    [
        (branch(730), "min_straight"),
        (branch(800), "room"),
        (branch(500, (200, 0, 800)), "shape"),
        (branch(-500), "shape"),
    ],
)
def test_fittings_that_do_not_fit(other, rule):
    assert {fault.rule for fault in lay_out((MAIN, other), 25).faults} == {rule}


def test_a_dip_is_a_low_point_unless_a_branch_drains_it():
    dip = Run(60.3, 3.91, 76, ((0, 0, 500), (0, 0, 0), (1000, 0, 0), (1000, 0, 500)))
    up = (0, 0, 1)
    assert [point[2] for point in low_points(lay_out([dip]), up)] == [0] and not high_points(lay_out([dip]), up)
    assert not low_points(lay_out([dip, branch(500, (0, 0, -400))]), up)
