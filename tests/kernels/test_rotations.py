import random

import networkx as nx
import numpy as np
import pytest

from boards import state_on
from pebblemotion.arrays import as_array
from pebblemotion.buffers import IntList
from pebblemotion.errors import InternalError
from pebblemotion.kernels.detours import drop_detours

BOARD = nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (3, 4), (4, 5), (5, 3), (5, 6), (1, 7)])
CYCLES = list(nx.simple_cycles(BOARD.to_directed()))


def listed(vertices):
    cycle = IntList()
    for vertex in vertices:
        cycle.push(vertex)
    return cycle


def fresh(start, rotation=True):
    return state_on(BOARD, start, rotation=rotation)


def wander(seed):
    rng = random.Random(seed)
    start = as_array(rng.sample(range(8), rng.randint(4, 8)))
    state = fresh(start)
    for _ in range(200):
        cycle = rng.choice(CYCLES)
        source, target = rng.sample(rng.choice(list(BOARD.edges)), 2)
        if rng.random() < 0.3 and len(cycle) > 2 and all(state.at[v] >= 0 for v in cycle):
            first = rng.randrange(len(cycle))
            state.rotate(listed(cycle[first:] + cycle[:first]))
        elif state.at[source] >= 0 > state.at[target]:
            state.move(source, target)
    return start, state


def test_a_rotation_is_logged_head_first():
    state = fresh([0, 1, 2])
    state.rotate(listed([0, 1, 2]))
    assert state.positions().tolist() == [1, 2, 0]
    assert state.log.take().tolist() == [[2, 0], [1, 2], [0, 1]]


@pytest.mark.parametrize(
    ("moves", "rotation"),
    [
        ([(2, 0), (1, 2), (0, 1)], False),
        ([(1, 0), (0, 1)], True),
        ([(2, 0), (1, 2)], True),
        ([(2, 0), (0, 1), (1, 2)], True),
        ([(3, 0), (1, 3), (0, 1)], True),
        ([(2, 0), (1, 2), (2, 1), (0, 2)], True),
        ([(5, 3), (4, 5), (3, 4)], True),
    ],
)
def test_what_is_no_rotation_is_refused(moves, rotation):
    state = fresh([0, 1, 2, 3], rotation)
    with pytest.raises(InternalError):
        state.play(np.array(moves))
    assert (state.positions().tolist(), state.log.size) == ([0, 1, 2, 3], 0)


@pytest.mark.parametrize("seed", range(40))
def test_logs_with_rotations_play_both_ways_and_lose_only_detours(seed):
    start, state = wander(seed)
    end, size = state.positions(), state.log.size
    state.undo(0, size)
    assert state.positions().tolist() == start.tolist()
    state.rewind(size)
    assert state.positions().tolist() == end.tolist()
    drop_detours(state, start)
    moves = state.log.take()
    again = fresh(start)
    again.play(moves)
    assert again.positions().tolist() == end.tolist()
    assert again.log.take().tolist() == moves.tolist()
    again.play_backwards(moves)
    assert again.positions().tolist() == start.tolist()


def test_a_pebble_still_steps_out_of_an_exclusive_group_to_make_way():
    start = as_array([1, 3])
    moves = np.array([(1, 7), (3, 0), (0, 2), (7, 1)])
    for exclusive, kept in [([], 2), ([[0, 1]], 4)]:
        state = state_on(BOARD, start, exclusive)
        state.play(moves)
        drop_detours(state, start)
        assert state.log.size == kept
