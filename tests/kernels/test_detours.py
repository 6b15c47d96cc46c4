from itertools import pairwise

import networkx as nx
from hypothesis import given

import naive
from boards import randoms, sparse_graph, state_on
from pebblemotion.arrays import as_array
from pebblemotion.kernels.detours import drop_detours


def wander(rng, steps):
    graph = sparse_graph(rng, 8, rng.randrange(4))
    start = as_array(rng.sample(list(graph), rng.randint(1, 6)))
    state = state_on(graph, start)
    for _ in range(steps):
        source = rng.choice(state.positions().tolist())
        target = rng.choice(list(graph[source]))
        if state.at[target] < 0:
            state.move(source, target)
    return graph, start, state


@given(randoms)
def test_the_shorter_log_ends_in_the_same_place(rng):
    graph, start, state = wander(rng, 300)
    drop_detours(state, start)
    moves = state.log.take().tolist()
    assert naive.replay(graph, start.tolist(), moves) == state.positions().tolist()
    assert all(move != after[::-1] for move, after in pairwise(moves))


@given(randoms)
def test_moves_and_their_undoing_cancel_whole(rng):
    _, start, state = wander(rng, 100)
    before = None
    while before != state.log.size:  # One pass may leave a detour that it has itself set free.
        before = state.log.size
        drop_detours(state, start)
    state.undo(0, state.log.size)
    drop_detours(state, start)
    assert state.log.size == 0


def test_a_lap_that_nobody_needed_goes():
    start = as_array([0])
    state = state_on(nx.cycle_graph(4), start)
    for step in range(5):
        state.move(step % 4, (step + 1) % 4)
    drop_detours(state, start)
    assert state.log.take().tolist() == [[0, 1]]
