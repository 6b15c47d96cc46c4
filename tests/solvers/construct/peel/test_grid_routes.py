import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.distances.grid_search import GridSearch
from pebblemotion.kernels.state import State
from pebblemotion.limits import UNLIMITED
from pebblemotion.solvers.construct.peel import peelings
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.elimination_order import EliminationOrder
from pebblemotion.solvers.construct.peel.parameters import PeelParameters
from pebblemotion.solvers.construct.peel.peeler import Peeler


def test_a_route_is_shortest_and_goes_round_the_pebbles():
    structure = pm.Board.from_grid(np.ones((9, 9), bool)).structure
    start, goal = np.array([[4, 21, 22, 30], [36, 21, 22, 30]], np.int32)
    state = State(structure.rules, start, UNLIMITED)
    distances = GoalDistances(structure, goal)
    board = ActiveBoard(state, structure.blocks, distances, 14, 64)
    board.grid = GridSearch(structure.cells)
    order = EliminationOrder(structure, structure.hub, 77)
    peeler = Peeler(board, goal, order, PeelParameters(), 8)
    assert peeler.finish(order.vertices.array().tolist().index(36))
    assert (state.positions().tolist(), state.log.size) == (goal.tolist(), 8)
    assert board.grid.work


@pytest.mark.parametrize("walls", [0, 0.1, 0.3])
def test_peeling_by_grid_routes_stays_near_the_lower_bound(walls, monkeypatch):
    monkeypatch.setattr(peelings, "_LONG_WAY", 0)
    instance = pm.generate("grid", 100, walls=walls, pebbles=600)
    plan = pm.solve(instance)
    pm.verify(instance, plan)
    assert plan.solvers == ("peeling",)
    assert len(plan) <= (1.02 + walls) * plan.lower_bound
