"""Bringing home the last pebbles, which push each other off their goals for ever.

The rule is that of Miltzow, Narins, Okamoto, Rote, Thomas and Uno, "Approximation and Hardness of
Token Swapping": follow the pebbles, each to the vertex it wants next, to a hole, a cycle or a
pebble on its goal.
"""

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.motion.state import State
from pebblemotion.solvers.makespan.exchange import Exchange
from pebblemotion.solvers.makespan.guide import Guide

# The effort allowed for each edge gained, and the edges that are credited in advance.
_EFFORT_PER_EDGE = 3000
_ADVANCE_EDGES = 100
_EFFORT_OF_A_VISIT = 50


def settle(state: State, guide: Guide, credit: int) -> None:
    """Bring the pebbles home by exchanges, until that fails or stops repaying its effort.

    `credit` is in edges gained, for work that earned more patience before this.
    """
    exchange, goal = Exchange(state), as_array(guide.goal)
    visits, gained = 0, _ADVANCE_EDGES + credit
    moves_before = -1
    while moves_before < state.log.size:
        moves_before = state.log.size
        # One turn each, so that pebbles far apart are not made to wait for each other.
        for pebble in np.flatnonzero(state.positions() != goal).tolist():
            state.limits.check()
            train, end = _follow(state, guide, state.where[pebble])
            visits += len(train)
            gained += _relieve(state, exchange, train, end)
            if exchange.effort + _EFFORT_OF_A_VISIT * visits > _EFFORT_PER_EDGE * gained:
                return


def _follow(state: State, guide: Guide, vertex: int) -> tuple[list[int], int]:
    """The vertices of pebbles that each want the next, and what the last of them wants."""
    met: dict[int, None] = {}
    while vertex not in met and state.at[vertex] >= 0 and guide.goal[state.at[vertex]] != vertex:
        met[vertex] = None
        vertex = _wanted(state, guide, vertex, met)
    return list(met), vertex


def _relieve(state: State, exchange: Exchange, train: list[int], end: int) -> int:
    """Advance the train, its closing cycle, or its head past a pebble at home. Returns the gain."""
    if state.at[end] < 0:
        for source in reversed(train):
            state.move(source, end)
            end = source
        return len(train)
    is_cycle = end in train
    passed = train[train.index(end) + 1 :] if is_cycle else train[-1:]
    for source in reversed(passed):
        if not exchange.swap(source, end):
            return 0
        end = source
    return len(passed) if is_cycle else 0


def _wanted(state: State, guide: Guide, vertex: int, met: dict[int, None]) -> int:
    """The neighbour nearer the goal that is easiest to take."""
    pebble = state.at[vertex]
    here = guide.cost(pebble, vertex)

    def trouble(target: int) -> int:
        other = state.at[target]
        return 0 if other < 0 else 1 if target in met else 3 if guide.goal[other] == target else 2

    nearer = (each for each in state.graph.neighbours(vertex) if guide.cost(pebble, each) < here)
    return min(nearer, key=trouble, default=vertex)
