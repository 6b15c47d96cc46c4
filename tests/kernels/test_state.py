import networkx as nx
import pytest

from boards import state_on
from pebblemotion.errors import InternalError


@pytest.fixture
def state():
    return state_on(nx.star_graph(3), [1, 2])


@pytest.mark.parametrize("move", [(3, 0), (1, 3), (1, 1), (1, 2)])
def test_an_illegal_move_is_refused_and_changes_nothing(state, move):
    with pytest.raises(InternalError):
        state.move(*move)
    assert (state.positions().tolist(), state.log.size) == ([1, 2], 0)


def test_undo_goes_by_vertex_whoever_stands_there(state):
    state.move(1, 0)
    state.move(0, 3)
    for move in [(2, 0), (0, 1), (3, 0), (0, 2), (1, 0), (0, 3)]:
        state.move(*move)
    state.undo(0, 2)
    assert state.positions().tolist() == [2, 1]


def test_rewind_forgets_moves(state):
    state.move(1, 0)
    state.move(0, 3)
    state.rewind(1)
    assert state.positions().tolist() == [0, 2]
    assert state.log.take().tolist() == [[1, 0]]
