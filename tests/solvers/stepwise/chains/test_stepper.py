import random

import networkx as nx
import numpy as np
import pytest

from pebblemotion.arrays import as_array
from pebblemotion.distances.table_builder import Weights, build_table
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.goals import Goals
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.rules import Rules
from pebblemotion.solvers.stepwise.chains.stepper import ChainStepper
from pebblemotion.solvers.stepwise.swap_detection import SwapDetection
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.graph import graph_from_edges

# A corridor from 0 to 5, with a fork at 0.
FORKED = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (0, 6), (0, 7)]
PATH = FORKED[:5]


def set_up(edges, start, goal):
    graph = graph_from_edges(int(np.max(edges)) + 1, edges)
    table = build_table(graph, as_array(goal), Weights.plain(graph), Limits())
    return State(Rules(graph), as_array(start), Limits()), table


def positions_by_step(edges, start, goal, steps, following=True, order=None):
    state, table = set_up(edges, start, goal)
    order = as_array(order or range(len(start)))
    structure, goals = BoardStructure(state.graph), Goals(as_array(goal))
    problem = Problem(structure, as_array(start), goals, StepRule(following))
    stepper = ChainStepper(problem, state, table, order, Random(0))
    found = []
    while stepper.astray and stepper.steps < steps:
        stepper.step()
        found.append(state.positions().tolist())
    return found


def detection(edges, start, goal):
    state, table = set_up(edges, start, goal)
    return SwapDetection(state, table, BridgeCounts(state.at, Blocks(state.graph)))


@pytest.mark.parametrize("first", [0, 1])
def test_the_higher_priority_takes_a_contested_vertex(first):
    cross = [(0, arm) for arm in range(1, 5)]
    (after,) = positions_by_step(cross, [1, 2], [3, 4], 1, order=[first, 1 - first])
    assert after.index(0) == first


def test_a_push_chain_moves_in_one_step():
    assert positions_by_step(PATH, [0, 1, 2], [1, 2, 3], 9) == [[1, 2, 3]]


def test_without_following_a_push_chain_moves_one_pebble_a_step():
    found = positions_by_step(PATH, [0, 1, 2], [1, 2, 3], 9, following=False)
    assert found == [[0, 1, 3], [0, 2, 3], [1, 2, 3]]


def test_a_full_cycle_does_not_rotate():
    assert positions_by_step([(0, 1), (1, 2), (2, 0)], [0, 1, 2], [1, 2, 0], 2) == [[0, 1, 2]] * 2


def test_two_pebbles_in_a_dead_end_go_back_to_the_fork_to_trade_places():
    assert positions_by_step(FORKED, [3, 4], [4, 3], 12)[-1] == [4, 3]


@pytest.mark.parametrize("seed", range(4))
def test_steps_alone_bring_a_crowd_home_one_edge_at_a_time(seed):
    rng, graph = random.Random(seed), nx.convert_node_labels_to_integers(nx.grid_2d_graph(10, 10))
    start, goal = (rng.sample(list(graph), 30) for _ in range(2))
    found = positions_by_step(list(graph.edges), start, goal, 40)
    assert found[-1] == goal
    for path in zip(start, *found, strict=True):
        assert all(a == b or graph.has_edge(a, b) for a, b in nx.utils.pairwise(path))


def test_a_pebble_that_must_be_passed_in_a_dead_end_is_a_partner():
    assert detection(FORKED, [2, 3], [5, 1]).partner(2, 3) == 3


def test_a_follower_that_must_go_deeper_is_a_partner():
    assert detection([*FORKED, (6, 8)], [0, 6], [2, 4]).partner(0, 1) == 6


@pytest.mark.parametrize(
    ("edges", "start", "goal"),
    [
        (FORKED, [2, 3], [4, 5]),
        (PATH, [2, 3], [5, 1]),
        ([*FORKED, (4, 8)], [2, 3], [5, 1]),
        (FORKED, [2, 3, 7], [5, 1, 7]),
    ],
    ids=["in order", "no fork behind", "a fork ahead", "a full branch makes no fork"],
)
def test_there_is_no_partner_where_going_back_is_no_use(edges, start, goal):
    assert detection(edges, start, goal).partner(2, 3) == -1
