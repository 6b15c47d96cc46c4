"""The paper's algorithms run one at a time, with no other solver to hide a failure.

Each plan is replayed. Each length is of the moves as the algorithm leaves them, before the pass
that drops detours.
"""

import math

import networkx as nx

import naive
from pebblemotion.kernels.state import State
from pebblemotion.limits import UNLIMITED
from pebblemotion.rules import Rules
from pebblemotion.solvers.construct.bounded.bubble_swap import solve_by_bubble
from pebblemotion.solvers.construct.bounded.roomy import solve_roomy
from pebblemotion.solvers.construct.bounded.windows import solve_by_windows
from pebblemotion.structure.bfs import bfs_from


def network(instance):
    """The instance's board as a NetworkX graph on its vertex indices."""
    return nx.Graph(instance.board.graph.edges().tolist())


def diameter(instance):
    return nx.diameter(network(instance), usebounds=True)


def tree_bound(n, diameter, theta):
    """Theorem 1 with the diameter in its first term, as Theorems 2 and 3 have it."""
    return n * diameter + n**2 * math.log2(1 + min(n, theta))


def bubble_swap_length(instance, holes):
    return _length(solve_by_bubble, instance, holes)


def windows_length(instance, theta):
    return _length(solve_by_windows, instance, theta)


def roomy_length(instance):
    return _length(solve_roomy, instance, len(instance.board))


def _length(solve, instance, parameter):
    graph = instance.board.graph
    state = State(Rules(graph), instance.start_indices, UNLIMITED)
    solve(state, instance.goal_indices, bfs_from(graph, int(graph.degrees().argmax())), parameter)
    moves = state.log.take().tolist()
    ends = naive.replay(network(instance), instance.start_indices.tolist(), moves)
    assert ends == instance.goal_indices.tolist()
    return len(moves)
