import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import naive
from boards import randoms, sparse_graph, state_on
from pebblemotion.kernels.transport import Transport
from pebblemotion.structure.bfs import bfs_from


@given(randoms, st.integers(4, 20))
def test_transport_on_a_tree_takes_the_fewest_moves(rng, size):
    tree = sparse_graph(rng, size, 0, 3)
    count = rng.randint(0, len(tree))
    start, wanted = (rng.sample(list(tree), count) for _ in range(2))
    state = state_on(tree, start)
    Transport(state).fill(bfs_from(state.graph, 0), wanted)
    moves = state.log.take().tolist()
    assert set(naive.replay(tree, start, moves)) == set(wanted)
    network = nx.DiGraph(tree)
    nx.set_edge_attributes(network, 1, "weight")
    nx.set_node_attributes(network, {v: (v in wanted) - (v in start) for v in tree}, "demand")
    assert len(moves) == nx.min_cost_flow_cost(network)
