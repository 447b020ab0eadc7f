import numpy as np
import pytest
from support.jobs import case

from PipeRouteWorkbench.engine.context.grading import extension_cells, key_point, routing_order
from PipeRouteWorkbench.engine.genetic.choice import membership, preference
from PipeRouteWorkbench.engine.genetic.fitness import SCORES
from PipeRouteWorkbench.engine.genetic.nsga import fronts_and_crowding
from PipeRouteWorkbench.engine.maze.lee import expand
from PipeRouteWorkbench.engine.space.lattice import make_lattice, open_flags
from PipeRouteWorkbench.engine.space.region import adaptive_region
from PipeRouteWorkbench.exchange.job_file import parse_job


@pytest.mark.parametrize(
    "diameter, cell, cells", [(20, 10, 1), (15, 10, 1), (10, 10, 0), (48, 30, 1), (22, 30, 0), (30, 10, 1), (31, 10, 2)]
)
def test_equation_1(diameter, cell, cells):
    assert extension_cells(diameter, cell) == cells


def test_key_points_of_the_branch_example():
    """Section 4.1.2: (2, 2, 2) for grade 1, and (39, 12, 48) for grade 3."""
    first, second, third = [(2, 2, 2), (10, 44, 46)], [(39, 12, 48)], [(45, 46, 15)]
    assert first[key_point(first, first)] == (2, 2, 2)
    assert second[key_point(second, third)] == (39, 12, 48)
    # The paper says (2, 2, 2) for grade 2 as well, which its own equation 5 does not give.
    assert first[key_point(first, second)] == (10, 44, 46)


def test_key_point_of_path_3():
    """Section 4.2."""
    tanks, generators = [(20, 61, 69), (20, 61, 216)], [(x, 33, z) for x in (181, 185) for z in (122, 188)]
    assert tanks[key_point(tanks, generators)] == (20, 61, 216)


def test_routing_order_of_the_engine_room():
    order = routing_order(parse_job(case("paper-engine-room")).pipelines)
    assert [pipeline.name[-1] for pipeline in order] == list("124536")


def test_equation_6():
    region = adaptive_region([(10, 50, 0), (40, 20, 5)], 15, np.array([0, 0, 0, 100, 60, 100]))
    assert region.tolist() == [0, 5, 0, 55, 60, 20]


def test_the_wave_tags_the_start_1_and_counts_steps():
    lattice = make_lattice([np.arange(1.0, 11)] * 3)
    tags = expand(open_flags(lattice), lattice.stride, lattice.node_at((1, 1, 10)))
    assert [tags[lattice.node_at(point)] for point in ((1, 1, 10), (1, 2, 10), (9, 8, 1))] == [1, 2, 25]


def test_equations_7_and_8():
    assert membership(np.array([[100.0, 9], [120, 5], [200, 4]])) == pytest.approx(np.array([1, 1.6, 1]) / 3.6)


def test_fuzzy_ranking_of_table_3():
    """The solutions that differ in length alone rank as in the paper, whose compromise is the first."""
    table = np.array(
        [
            [197, 8, 94, 3, 118, 5, 74, 4], [197, 8, 94, 3, 120, 5, 74, 4], [197, 8, 94, 3, 140, 5, 74, 4],
            [205, 8, 94, 3, 140, 5, 74, 4], [197, 8, 94, 3, 152, 5, 74, 4], [197, 8, 94, 3, 156, 5, 74, 4],
        ]
    )  # fmt: skip
    degrees = membership(table[[0, 1, 2, 4, 5]].astype(float))
    assert list(np.argsort(-degrees)) == [0, 1, 2, 3, 4] and membership(table.astype(float)).argmax() == 0


def test_ties_go_to_fewer_bends():
    front = np.array([[100.0, 6], [140, 4]])
    assert (preference(front, None)[0], preference(front, 20)[0], preference(front, 19)[0]) == (1, 1, 0)


def test_sorting_into_fronts():
    scores = np.zeros((6, SCORES))
    scores[:, :2] = [[1, 5], [2, 3], [4, 1], [3, 4], [0, 0], [2, 3]]
    scores[4, 3] = 1  # the best of all, but it cannot be built
    fronts, crowding = fronts_and_crowding(scores)
    assert fronts.tolist() == [0, 0, 0, 1, 2, 6]
    assert crowding[:3].tolist() == [np.inf, 2.0, np.inf]
