import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from boards import shuffled


@pytest.mark.parametrize("shape", [nx.path_graph, nx.cycle_graph])
@pytest.mark.parametrize("pebbles", range(1, 7))
def test_every_goal_is_reached_in_the_fewest_moves(shape, pebbles):
    rng = random.Random(pebbles)
    graph = shuffled(rng, shape(7))
    board, start = pm.Board(graph), rng.sample(range(7), pebbles)
    for goal, fewest in naive.reachable(graph, start).items():
        plan = pm.solve(pm.Instance(board, start, goal), "bounded")
        assert len(plan) == plan.lower_bound == fewest
