import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import naive
from boards import compiled, randoms, sparse_graph
from pebblemotion.arrays import as_array
from pebblemotion.bounds.journeys import least_moves
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.goals import Goals
from pebblemotion.structure.blocks import Blocks, longest_isthmuses
from pebblemotion.structure.cycles import Cycles

graphs = st.builds(sparse_graph, randoms, st.integers(4, 14), st.integers(0, 6), st.integers(1, 4))


@given(graphs)
def test_bridges_blocks_and_isthmuses(graph):
    blocks = Blocks(compiled(graph))
    bridges = set(map(frozenset, nx.bridges(graph)))
    assert {frozenset(edge) for edge in graph.edges if blocks.is_bridge(*edge)} == bridges
    assert blocks.block_count == len(list(nx.biconnected_components(graph)))
    assert longest_isthmuses(blocks).tolist() == [naive.longest_isthmus(graph)]


@given(graphs)
def test_shortest_cycles(graph):
    cycles = Cycles(compiled(graph))
    for vertex in graph:
        lengths = []
        for other in graph[vertex]:
            cycle = cycles.through_edge(vertex, other).array().tolist()
            without = nx.restricted_view(graph, [], [(vertex, other)])
            if not nx.has_path(without, vertex, other):
                assert cycle == []
                continue
            assert cycle[:2] == [vertex, other]
            assert nx.is_path(graph, [*cycle, vertex])
            assert len(cycle) == nx.shortest_path_length(without, vertex, other) + 1
            lengths.append(len(cycle))
        assert cycles.through_vertex(vertex).size == min(lengths, default=0)


@given(graphs, graphs, randoms)
def test_distances_in_each_component(one, other, rng):
    graph = nx.disjoint_union(one, other)
    sources, targets = (rng.choices(range(len(graph)), k=20) for _ in range(2))
    expected = [
        nx.shortest_path_length(graph, source).get(target, 0)
        for source, target in zip(sources, targets, strict=True)
    ]
    found = least_moves(
        BoardStructure(compiled(graph)), as_array(sources), Goals(as_array(targets))
    )
    assert found.tolist() == expected
