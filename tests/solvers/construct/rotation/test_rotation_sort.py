import random

import networkx as nx
import pytest

import pebblemotion as pm
import rotating
from boards import random_instance
from direct import solve_with
from exhaustive import theta


def solve(instance):
    plan = solve_with("rotation-sort", instance, rotation=True)
    assert rotating.replay(instance, plan) == dict(instance.goal)
    return plan


@pytest.mark.parametrize("seed", range(120))
def test_cycles_joined_by_corridors(seed):
    rng = random.Random(seed)
    graph = rotating.with_a_cycle(rng, rng.randint(3, 12), rng.randint(2, 5))
    if seed % 5 == 0:
        graph = nx.disjoint_union(graph, rotating.cycles_and_corridors(rng, 4))
    solve(rotating.stirred(rng, graph, min(seed % 7, len(graph) - 3), 3000))


@pytest.mark.parametrize("holes", [0, 1, 3])
@pytest.mark.parametrize(
    "graph",
    [
        theta(0, 9, 14),
        theta(5, 6, 7),
        nx.wheel_graph(60),
        nx.hexagonal_lattice_graph(4, 4),
        nx.random_regular_graph(3, 60, seed=1),
        nx.compose(nx.cycle_graph(12), nx.cycle_graph(range(11, 20))),
    ],
)
def test_any_goal_on_a_board_with_no_bridge(graph, holes):
    assert solve(random_instance(random.Random(holes), graph, len(graph) - holes)).rotates or holes


@pytest.mark.parametrize("seed", range(6))
def test_one_hole_mends_the_parity_of_odd_cycles(seed):
    solve(random_instance(random.Random(seed), nx.windmill_graph(5, 3), 10))


def test_a_small_job_on_a_vast_board_takes_few_moves():
    start = list(nx.grid_2d_graph(60, 60))
    goal = [{(9, 40): (11, 41), (11, 41): (9, 40)}.get(vertex, vertex) for vertex in start]
    assert len(solve(pm.Instance(nx.grid_2d_graph(60, 60), start, goal))) < 400


@pytest.mark.parametrize("seed", range(20))
def test_a_ring_borrows_its_siding_from_a_part_that_is_not_sorted_yet(seed):
    graph = nx.compose(nx.cycle_graph(4), nx.complete_graph(range(4, 8)))
    graph.add_edge(0, 4)
    solve(random_instance(random.Random(seed), graph, 7))
