import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import naive
from boards import random_instance, randoms, sparse_graph, state_on
from pebblemotion.families import generate
from pebblemotion.solvers.construct.bounded.cycle_shift import CycleShift
from pebblemotion.solvers.construct.bounded.windows import solve_by_windows
from pebblemotion.structure.bfs import bfs_from
from solvers.construct.bounded.direct import diameter, network, tree_bound, windows_length


@settings(max_examples=60)
@given(randoms, st.sampled_from([0, 0, 1, 2, 6]), st.integers(2, 24), st.integers(11, 24))
def test_windows_alone_solve_trees_and_graphs_within_their_bound(rng, extra_edges, stretch, theta):
    graph = sparse_graph(rng, 4 + 60 // stretch, extra_edges, stretch)
    theta = max(theta, naive.longest_isthmus(graph))
    most = min(len(graph) - theta - 1, 70)
    assume(most > 0)
    instance = random_instance(rng, graph, rng.choice([most, rng.randint(1, most)]))
    state = state_on(graph, instance.start_indices)
    hub = rng.choice([vertex for vertex in graph if graph.degree(vertex) > 2])
    solve_by_windows(state, instance.goal_indices, bfs_from(state.graph, hub), theta)
    moves = state.log.take().tolist()
    ends = naive.replay(graph, instance.start.values(), moves)
    assert ends == list(instance.goal.values())
    n = len(instance.start)
    bound = tree_bound(n, nx.diameter(graph, usebounds=True), theta)
    assert len(moves) <= 4 * bound + (16 * n**2 * len(graph) / theta if extra_edges else 0)


@pytest.mark.parametrize(("size", "spacing"), [(80, 12), (240, 12), (240, 60)])
def test_full_trees_within_theorem_1(size, spacing):
    """Which is also the n² log k arm of Theorem 2."""
    instance = generate("caterpillar", size, spacing=spacing)
    n, k = len(instance.start), naive.longest_isthmus(network(instance))
    assert windows_length(instance, k) <= 2.5 * tree_bound(n, diameter(instance), k)


def test_the_moves_that_shift_a_cycle_fall_as_one_over_theta(monkeypatch):
    """The term n² min(n, CL)/θ of Theorem 3, on one cycle with CL > n."""
    shift, shifting = CycleShift._shift, []

    def counted(self, steps):
        before = self._state.log.size
        shift(self, steps)
        shifting[-1] += self._state.log.size - before

    monkeypatch.setattr(CycleShift, "_shift", counted)
    n = 120
    for theta in (17, 35, 107):
        shifting.append(0)
        length = windows_length(generate("cycle", n + theta, pebbles=n), theta)
        assert 0 < shifting[-1] <= 16 * n**3 / theta
        assert length - shifting[-1] <= 4 * tree_bound(n, (n + theta) // 2, theta)
    assert shifting[2] < shifting[1] / 2
