import networkx as nx
from hypothesis import given, settings

import boards
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.structure.blocks import Blocks


@settings(max_examples=30)
@given(boards.randoms)
def test_a_side_is_full_just_where_a_bridge_leads_to_no_hole(rng):
    graph = nx.disjoint_union_all(boards.sparse_graph(rng, 7, rng.randrange(3)) for _ in range(2))
    state = boards.state_on(graph, rng.sample(list(graph), len(graph) - 3))
    counts = BridgeCounts(state.at, Blocks(state.graph))
    arcs = list(graph.to_directed().edges)
    for _ in range(20):
        move = rng.choice([(a, b) for a, b in arcs if state.at[a] >= 0 > state.at[b]])
        state.move(*move)
        counts.note(*move)
    for arc in arcs:
        beyond = nx.node_connected_component(nx.restricted_view(graph, [], [arc]), arc[1])
        is_full = arc[0] not in beyond and all(state.at[each] >= 0 for each in beyond)
        assert counts.is_full(*arc) == is_full
