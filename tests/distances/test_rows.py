"""`GoalRows` and `LengthRows` against NetworkX's distances."""

import random

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from one_way_boards import any_board
from pebblemotion.arrays import as_array
from pebblemotion.distances import sizes
from pebblemotion.distances.dijkstra import FAR
from pebblemotion.distances.lengths import NO_WAY, LengthRows

SIZE = 12


def board(seed):
    """Every other one has lanes."""
    rng = random.Random(seed)
    graph = any_board(rng, SIZE)
    return rng, graph if seed % 2 else graph.to_undirected().to_directed()


def to_nearest(graph, ends, no_way):
    reach = nx.multi_source_dijkstra_path_length(graph.reverse(), set(ends))
    return [reach.get(vertex, no_way) for vertex in range(SIZE)]


@pytest.mark.parametrize("room", [1, 3, 100])
@pytest.mark.parametrize("seed", range(6))
def test_rows_are_the_distances_however_few_are_kept(seed, room, monkeypatch):
    monkeypatch.setattr(sizes, "MAX_ENTRIES", 2 * SIZE * room)
    rng, graph = board(seed)
    rows = pm.Board(graph).structure.goal_rows
    expected = {-1: [0] * SIZE}
    for _ in range(15):
        ends = rng.sample(range(SIZE), rng.choice([1, 1, 3]))
        goal = rows.goals_for([as_array(ends)])[0] if len(ends) > 1 else ends[0]
        expected[goal] = to_nearest(graph, ends, FAR)
        rows.reserve(1)
        for goal in rng.choices(list(expected), k=4):
            assert [rows.between(vertex, goal) for vertex in range(SIZE)] == expected[goal]
    table = rows.table(as_array(list(expected)), as_array(range(SIZE)))
    assert table.tolist() == list(expected.values())
    assert len(rows.items) <= (room + 1) * SIZE


def test_equal_sets_are_one_goal():
    rows = pm.Board(nx.path_graph(4)).structure.goal_rows
    one, other, again = rows.goals_for([as_array(ends) for ends in ([0, 1], [0, 2], [0, 1])])
    assert one == again != other


@pytest.mark.parametrize("has_lengths", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_costs_are_the_scaled_lengths_and_the_moves(seed, has_lengths):
    rng, graph = board(seed)
    # The longest has four bits before the point, so at twelve bits all are scaled by 256.
    lengths = {edge: rng.randint(1, 31) / 4 for edge in graph.to_undirected().edges}
    lengths[next(iter(lengths))] = 12
    for u, v, arc in graph.edges(data=True):
        arc["weight"] = 1 + has_lengths * 256 * (lengths.get((u, v)) or lengths[v, u])
    structure = pm.Board(graph, lengths=lengths if has_lengths else None).structure
    ends = [as_array(rng.sample(range(SIZE), count)) for count in (1, 1, 2, 4)]
    rows = LengthRows(structure.rules, structure.graph, structure.lengths, 12, ends.__getitem__)
    arcs = structure.forward.arcs().tolist()
    assert rows.costs.tolist() == [graph.edges[arc]["weight"] for arc in arcs]
    for number in (0, 1, 2, 3, 0):
        assert rows.row(number).tolist() == to_nearest(graph, ends[number].tolist(), NO_WAY)


def test_a_closed_vertex_is_in_no_way():
    structure = pm.Board(nx.cycle_graph(5)).structure
    rules = structure.rules.closing(as_array([1]))
    rows = LengthRows(rules, structure.graph, None, 12, np.atleast_1d)
    assert rows.row(0).tolist() == [0, NO_WAY, 3, 2, 1]


@pytest.mark.parametrize("room", [40, 200])
@pytest.mark.parametrize("family", ["grid", "streets"])
def test_rows_that_are_measured_together_are_the_same(family, room, monkeypatch):
    structure = pm.generate(family, 12).board.structure
    monkeypatch.setattr(sizes, "MAX_ENTRIES", 2 * 144 * room)
    goals = as_array(random.Random(0).choices(range(144), k=200))
    reach = dict(nx.shortest_path_length(nx.DiGraph(structure.forward.arcs().tolist())))
    table = structure.goal_rows.table(goals, as_array(range(144)))
    assert table.tolist() == [[reach[vertex][goal] for vertex in range(144)] for goal in goals]
