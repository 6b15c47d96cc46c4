import random

import networkx as nx
import pytest

import pebblemotion as pm
import rotating
from boards import compiled, random_instance, shuffled, state_on
from exhaustive import theta
from pebblemotion.solvers.construct.rotation.edge_swaps import EdgeSwaps
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover
from pebblemotion.structure.blocks import Blocks


@pytest.mark.parametrize("holes", [0, 5])
@pytest.mark.parametrize(
    ("graph", "most_steps"),
    [
        (nx.grid_2d_graph(25, 23), 70),
        (nx.hexagonal_lattice_graph(16, 16), 250),
        (nx.random_regular_graph(3, 700, seed=0), 250),
    ],
)
def test_full_boards_take_far_fewer_steps_than_they_have_pebbles(graph, most_steps, holes):
    rng = random.Random(holes)
    instance = random_instance(rng, shuffled(rng, graph), len(graph) - holes)
    plan = pm.solve(instance, solver="auction", rotation=True, objective="makespan")
    assert plan.solvers == ("auction",)
    assert plan.schedule().makespan <= most_steps


@pytest.mark.parametrize("seed", range(12))
def test_bridges_and_lone_cycles_are_left_to_the_sort(seed):
    rng = random.Random(seed)
    instance = rotating.stirred(rng, rotating.with_a_cycle(rng, 6), seed % 3, 500)
    plan = pm.solve(instance, solver="auction", rotation=True)
    assert rotating.replay(instance, plan) == dict(instance.goal)


@pytest.mark.parametrize("graph", [theta(0, 1, 1), theta(3, 4, 6), nx.petersen_graph()])
def test_an_edge_swap_moves_only_its_two_pebbles(graph):
    board = compiled(graph)
    swaps = EdgeSwaps(Blocks(board))
    for one, other in board.edges().tolist():
        assert swaps.across(one, other)
        for swap in swaps.across(one, other):
            mover = TokenMover(state_on(graph, range(board.size), rotation=True))
            for cycle, steps in swap.turns:
                mover.turn_by(cycle, steps)
            expected = [{one: other, other: one}.get(v, v) for v in range(board.size)]
            assert mover.state.positions().tolist() == expected
            assert set(mover.state.log.take().ravel().tolist()) <= swap.vertices
