import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import naive
import pebblemotion as pm
from boards import random_instance, randoms, shuffled
from pebblemotion.solvers.construct.special.cycle_sort import cycle_for_all


@given(randoms, st.integers(3, 20), st.integers(1, 3))
def test_the_cycle_sort_alone_solves_a_cycle_with_leaves(rng, length, leaves):
    graph = nx.cycle_graph(length)
    graph.add_edges_from((rng.randrange(length), length + leaf) for leaf in range(leaves))
    pebbles = rng.choice([length - 1, rng.randint(2, length - 1)])
    instance = random_instance(rng, shuffled(rng, graph), pebbles)
    assert cycle_for_all(instance.board.structure, length) is None
    naive.assert_solves(instance, pm.solve(instance, solver="cycle-sort"))


def test_a_full_cycle_takes_about_a_quarter_of_the_cube():
    plan = pm.solve(pm.generate("cycle", 60))
    assert "cycle-sort" in plan.solvers
    assert len(plan) < 0.27 * 59**3
