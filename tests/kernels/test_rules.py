"""`Rules`, and the state that keeps them, against the lanes and groups as plain sets."""

import random

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from boards import state_on
from one_way_boards import any_board
from pebblemotion.arrays import as_array
from pebblemotion.buffers import listed
from pebblemotion.errors import InternalError
from pebblemotion.kernels.state import State
from pebblemotion.limits import UNLIMITED
from pebblemotion.rules import Rules


def arcs_of(graph):
    return set(map(tuple, graph.arcs().tolist()))


def grouped(seed):
    """Lanes, groups that often overlap, and a start that keeps to them."""
    rng = random.Random(seed)
    graph, groups = any_board(rng, 9), [set(rng.sample(range(9), 3)) for _ in range(3)]
    start = []
    for vertex in rng.sample(range(9), 5):
        if fits(groups, {*start, vertex}):
            start.append(vertex)
    return rng, graph, groups, start


def fits(groups, full):
    return all(len(group & full) < 2 for group in groups)


def assert_allows_just_the_legal(state, graph, groups):
    """Returns the legal moves."""
    full = set(state.positions().tolist())
    legal = [
        (u, v)
        for u, v in graph.edges
        if u in full and v not in full and fits(groups, full ^ {u, v})
    ]
    for move in graph.to_undirected().to_directed().edges:
        assert state.may_play(np.array([move])) == (move in legal)
    return legal


def wander(rng, state, graph, groups):
    for _ in range(15):
        if legal := assert_allows_just_the_legal(state, graph, groups):
            state.move(*rng.choice(legal))


def test_a_graph_alone_gives_the_rules_of_the_textbook():
    rules = Rules(pm.Board(nx.path_graph(3)).graph)
    assert arcs_of(rules.backward) == arcs_of(rules.graph)
    assert (rules.has_groups, rules.rotation, rules.headway) == (False, False, 0)
    assert arcs_of(rules.holdings) == {(0, 0), (1, 1), (2, 2)}


@pytest.mark.parametrize("seed", range(5))
def test_a_pebble_holds_its_vertex_and_its_groups(seed):
    _, graph, groups, _ = grouped(seed)
    rules = pm.Board(graph, exclusive=groups).structure.rules
    for vertex in graph:
        held = [resource for resource in range(12) if rules.holds(vertex, resource)]
        assert held == [vertex] + [9 + n for n, group in enumerate(groups) if vertex in group]
        assert rules.is_in_a_group(vertex) == (len(held) > 1)
    assert [set(rules.holdings.neighbours(9 + number)) for number in range(3)] == groups


@pytest.mark.parametrize("step", [(False, False), (True, True)])
def test_derived_rules_change_only_their_arcs(step):
    _, graph, groups, _ = grouped(0)
    rules = pm.Board(graph, exclusive=groups).structure.rules.stepping(*step)
    for derived, lanes in [
        (rules, graph),
        (rules.reversed(), graph.reverse()),
        (rules.closing(as_array([0, 4])), nx.restricted_view(graph, [0, 4], [])),
    ]:
        assert arcs_of(derived.graph) == set(lanes.edges)
        assert arcs_of(derived.backward) == {(v, u) for u, v in lanes.edges}
        assert arcs_of(derived.holdings) == arcs_of(rules.holdings)
        assert (derived.following, derived.rotation, derived.headway) == (*step, not step[0])


@pytest.mark.parametrize("seed", range(15))
def test_lanes_and_groups_hold_after_moves_and_after_rewinding(seed):
    rng, graph, groups, start = grouped(seed)
    state = state_on(graph, start, groups)
    for _ in range(2):
        wander(rng, state, graph, groups)
        state.rewind(rng.randint(0, state.log.size))
    assert_allows_just_the_legal(state, graph, groups)


@pytest.mark.parametrize("seed", range(15))
def test_groups_hold_after_undoing(seed):
    rng, graph, groups, start = grouped(seed)
    graph = graph.to_undirected().to_directed()
    state = state_on(graph, start, groups)
    wander(rng, state, graph, groups)
    state.undo(0, state.log.size)
    assert state.positions().tolist() == start
    assert_allows_just_the_legal(state, graph, groups)


@pytest.mark.parametrize("seed", range(15))
def test_under_reversed_rules_a_plan_plays_backwards(seed):
    rng, graph, groups, start = grouped(seed)
    state = state_on(graph, start, groups)
    wander(rng, state, graph, groups)
    back = State(state.rules.reversed(), state.positions(), UNLIMITED)
    back.play_backwards(state.log.take())
    assert back.positions().tolist() == start
    assert_allows_just_the_legal(back, graph.reverse(), groups)


def test_leaving_one_of_two_overlapping_groups_frees_only_that_one():
    state = state_on(nx.complete_graph(5), [1, 4], [[0, 1], [1, 2, 3]])
    assert [state.blocker(4, target) for target in (0, 2)] == [1, 1]
    state.move(1, 3)
    assert [state.blocker(4, target) for target in (0, 1, 2)] == [-1, 3, 3]


@pytest.mark.parametrize("way", ["walk", "shift"])
def test_a_whole_path_is_refused_like_its_moves(way):
    for state in (
        state_on(nx.cycle_graph(6), [2, 4], [[0, 4]]),
        state_on(nx.cycle_graph(6, nx.DiGraph), [2]),
    ):
        with pytest.raises(InternalError):
            getattr(state, way)(listed([2, 1, 0]))
        assert state.at[0] < 0


def test_a_cycle_turns_only_along_its_lanes():
    state = state_on(nx.cycle_graph(3, nx.DiGraph), [0, 1, 2], rotation=True)
    with pytest.raises(InternalError):
        state.rotate(listed([2, 1, 0]))
    state.rotate(listed([0, 1, 2]))
    assert state.positions().tolist() == [1, 2, 0]
