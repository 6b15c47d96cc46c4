import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from boards import random_instance, sparse_graph
from direct import solve_with
from pebblemotion.arrays import as_array
from pebblemotion.kernels.clock import earliest_times
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.rules import Rules
from pebblemotion.solvers.stepwise.trees.dispatcher import Dispatcher
from pebblemotion.solvers.stepwise.trees.parameters import ParkingParameters
from pebblemotion.solvers.stepwise.trees.rooted import RootedTree
from pebblemotion.solvers.stepwise.trees.timetable import Timetable


def rooted(graph):
    return RootedTree(pm.Board(graph).structure)


def lane_with_a_bay(length):
    """A path from 0 to `length`, with a leaf at its middle and two at each end."""
    graph = nx.path_graph(length + 1)
    for hub in (0, 0, length, length, length // 2):
        graph.add_edge(hub, len(graph))
    return graph


@pytest.mark.parametrize("following", [True, False])
@pytest.mark.parametrize("seed", range(15))
def test_every_pebble_is_sent_home_within_the_timetable(seed, following):
    rng = random.Random(seed)
    graph = sparse_graph(rng, rng.randrange(30, 90))
    tree = rooted(graph)
    start, goal = (as_array(rng.sample(list(graph), len(graph) // 2)) for _ in range(2))
    packed = State(Rules(tree.graph), goal, Limits())
    tree.pack(packed)
    goal, timetable = packed.positions(), Timetable(tree, start, following, 2000)
    assert Dispatcher(tree, start, goal, timetable, ParkingParameters()).peel(10**9, Limits()) == 0
    moves = timetable.moves()
    assert naive.replay(graph, start.tolist(), moves.tolist()) == goal.tolist()
    # A timetable with a collision would promise fewer steps than its moves take.
    times = earliest_times(Rules(tree.graph, following=following), start, moves)
    assert times.max() <= max(timetable.last)


def test_a_walk_booked_later_waits_in_a_bay_for_an_oncoming_one():
    graph = lane_with_a_bay(140)
    graph.add_edge(100, 146)
    tree = rooted(graph)
    timetable = Timetable(tree, as_array([141, 146]), True, 1000)
    assert timetable.book(tree.way(141, 144))
    assert timetable.book(tree.way(146, 142))
    # It is in the bay when the other passes at step 71, and has 72 moves left from there.
    assert timetable.last[142] == 71 + 72


def test_a_walk_past_the_horizon_is_refused():
    tree = rooted(lane_with_a_bay(140))
    assert not Timetable(tree, as_array([141]), True, 100).book(tree.way(141, 144))


@pytest.mark.parametrize("following", [True, False])
def test_it_beats_the_plan_with_few_moves(following):
    rng = random.Random(0)
    instance = random_instance(rng, sparse_graph(rng, 40, stretch=4), 40)
    solvers = ["peeling", "timed-peeling"]
    plan = solve_with(solvers, instance, objective="makespan", following=following)
    naive.assert_solves(instance, plan)
    assert plan.solvers == ("timed-peeling",)
