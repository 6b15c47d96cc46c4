import random

import networkx as nx
import pytest

import pebblemotion as pm
from boards import compiled, random_instance, shuffled
from pebblemotion.solvers.construct.rotation.rectangle import rectangle


def makespan(instance):
    plan = pm.solve(instance, solver="rubik-table", rotation=True, objective="makespan")
    return plan.schedule().makespan


@pytest.mark.parametrize("holes", [0, 3])
@pytest.mark.parametrize(
    "sides", [(2, 3), (2, 9), (3, 3), (3, 8), (4, 4), (4, 5), (5, 5), (6, 7), (9, 14), (20, 20)]
)
def test_the_makespan_is_linear_in_the_sides(sides, holes):
    rng = random.Random(holes)
    graph = shuffled(rng, nx.grid_2d_graph(*sides))
    assert makespan(random_instance(rng, graph, len(graph) - holes)) <= 3 * sum(sides)


def test_the_farthest_goals():
    graph = nx.grid_2d_graph(15, 12)
    assert makespan(pm.Instance(graph, list(graph), list(graph)[::-1])) <= 4 * (15 + 12)


def test_only_rectangles_are_recognised():
    rng = random.Random(0)
    for _ in range(40):
        sides = rng.randint(2, 5), rng.randint(3, 6)
        grid = shuffled(rng, nx.grid_2d_graph(*sides))
        assert sorted(rectangle(compiled(grid)).shape) == sorted(sides)
        changed = nx.double_edge_swap(grid.copy(), max_tries=1000, seed=rng)
        assert (rectangle(compiled(changed)) is not None) == nx.is_isomorphic(changed, grid)
