import random
from itertools import pairwise

import networkx as nx
import pytest

import naive
from boards import state_on
from kernels.sources import uncompiled
from one_way_boards import any_board, strong_board
from pebblemotion import buffers
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels import push_chains
from pebblemotion.kernels.push_chains import PushChain, nearest_hole
from pebblemotion.structure import heap
from pebblemotion.structure.bfs import Bfs

ANY_PRICE = 10**6


def crowds(count):
    """Boards with lanes, and starts that leave a few holes."""
    for rng in map(random.Random, range(count)):
        graph = any_board(rng, 12) if rng.random() < 0.3 else strong_board(rng, 9, two_way=0.5)
        yield rng, graph, rng.sample(list(graph), len(graph) - rng.randint(1, 4))


def least(graph, first, ends):
    reach = nx.single_source_dijkstra_path_length(graph, first)
    return min((reach[end] for end in ends if end in reach), default=-1)


def assert_is_cheapest(chain, graph, start, kept):
    first, ends = start[0], set(graph) - set(start) - kept
    for vertex in kept:
        chain.kept.add(vertex)
    price = least(graph, first, ends)
    assert chain.cheapest(first, -1, 0, ANY_PRICE) == price
    if price > 0:
        assert chain.cheapest(first, -1, 0, price - 1) == -1
        assert chain.cheapest(first, -1, 0, price) == price
        chain.push()
        moves = chain.state.log.take().tolist()
        assert sum(graph[u][v].get("weight", 1) for u, v in moves) == price
        changed = set(naive.replay(graph, start, moves)) ^ set(start)
        assert changed in [{first, end} for end in ends]


def test_the_nearest_hole_is_neither_spared_nor_behind_what_was_seen():
    outcomes = set()
    for rng, graph, start in crowds(80):
        state, spared, path = state_on(graph, start), Marks(len(graph)), IntList()
        search, holes = Bfs(state.graph), sorted(set(graph) - set(start))
        spared.add(holes.pop(rng.randrange(len(holes))))
        search.seen.add(start[1])
        allowed = nx.restricted_view(graph, [start[1]], [])
        is_found = nearest_hole(search, start[0], state.at, -1, spared, path)
        outcomes.add(is_found)
        way = path.array().tolist()
        assert (len(way) - 1 if is_found else -1) == least(allowed, start[0], holes)
        if is_found:
            assert (way[0], way[-1] in holes) == (start[0], True)
            assert all(allowed.has_edge(*arc) for arc in pairwise(way))
    assert outcomes == {False, True}


@pytest.mark.parametrize("is_exact", [False, True])
def test_at_one_price_a_chain_is_shortest_and_leaves_kept_holes_empty(is_exact):
    for rng, graph, start in crowds(80):
        kept = {hole for hole in graph if hole not in start and rng.random() < 0.3}
        assert_is_cheapest(PushChain(state_on(graph, start), 1, is_exact), graph, start, kept)


def test_an_exact_chain_is_cheapest_and_takes_no_barred_move():
    source = uncompiled(push_chains)
    source.Marks, source.Heap = uncompiled(buffers).Marks, uncompiled(heap).Heap

    class Priced(source.PushChain):
        def move_price(self, source, target):
            return graph.edges.get((source, target), {"weight": -1})["weight"]

    for rng, graph, start in crowds(150):
        state = state_on(graph, start)
        graph.remove_edges_from(rng.sample(list(graph.edges), 2))
        nx.set_edge_attributes(graph, {arc: rng.randint(2, 30) for arc in graph.edges}, "weight")
        assert_is_cheapest(Priced(state, 2, True), graph, start, set())


def test_a_vacated_vertex_counts_as_a_hole():
    chain = PushChain(state_on(nx.path_graph(5), [0, 1, 2, 3]), 16, True)
    assert [chain.cheapest(0, vacated, 0, ANY_PRICE) for vacated in (-1, 2, 0)] == [64, 32, 0]


def test_a_hole_is_emptied_with_no_move():
    chain = PushChain(state_on(nx.path_graph(3), [0]), 1, True)
    assert chain.cheapest(1, -1, 0, ANY_PRICE) == 0
    chain.push()
    assert chain.state.log.size == 0


def test_a_chain_goes_round_a_hole_whose_group_is_held():
    state = state_on(nx.path_graph(7), [2, 3, 4, 0], [[0, 1]])
    chain = PushChain(state, 1, True)
    assert chain.cheapest(2, -1, 0, ANY_PRICE) == 3
    chain.push()
    assert state.positions().tolist() == [3, 4, 5, 0]


def test_a_chain_does_not_pass_a_kept_hole_whose_group_its_head_enters():
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (0, 4), (4, 5), (5, 6), (6, 7)])
    chain = PushChain(state_on(graph, [0, 2, 4, 5, 6], [[1, 3]]), 1, True)
    chain.kept.add(1)
    assert chain.cheapest(0, -1, 0, ANY_PRICE) > 0
    chain.push()
    assert max(chain.state.at[0], chain.state.at[1]) < 0


def test_among_groups_a_chain_that_was_priced_can_be_pushed():
    pushed = 0
    for rng, graph, start in crowds(300):
        groups = [set(rng.sample(list(graph), 2)) for _ in range(4)]
        groups = [group for group in groups if not group <= set(start)]
        chain = PushChain(state_on(graph, start, groups), 1, True)
        if chain.cheapest(start[0], -1, 0, ANY_PRICE) > 0:
            chain.push()
            full = set(naive.replay(graph, start, chain.state.log.take().tolist()))
            assert start[0] not in full
            assert not any(group <= full for group in groups)
            pushed += 1
    assert pushed > 100
