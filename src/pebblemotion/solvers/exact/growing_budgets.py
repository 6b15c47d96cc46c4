"""Choosing among the exact searches, and giving each more room until one succeeds."""

import math

import numpy as np

from pebblemotion.arrays import IntArray, Moves
from pebblemotion.errors import LimitReached
from pebblemotion.search.state_table import MEMORY_LIMIT
from pebblemotion.solvers.attempt import Context
from pebblemotion.solvers.exact.astar import AStar
from pebblemotion.solvers.exact.bidirectional_bfs import fewest_moves
from pebblemotion.solvers.exact.ida_star import IdaStar
from pebblemotion.solvers.exact.pattern_database import MOST_ENTRIES, pattern_cache_for
from pebblemotion.structure.graph import Graph

# The states of the first search: enough for an easy instance, which then builds few databases.
_FIRST_BUDGET = 1 << 14
# IDA* never fills memory, so without a time limit it needs another end.
_MOST_WORK = 1 << 31
# Building two sets of databases costs about this many searched states for each entry of one.
_WORK_PER_ENTRY = 5
# Below this mean degree the hole has few choices, and estimates miss most of its long way round.
_SPARSE_DEGREE = 2.6


def search_one_hole(graph: Graph, start: IntArray, goal: IntArray, context: Context) -> Moves:
    """The fewest moves for a solvable instance with one hole on a connected board."""
    limits = context.limits
    start, goal = _in_goal_order(start, goal)
    cache = pattern_cache_for(graph, goal)
    sparse = 2 * graph.edge_count < _SPARSE_DEGREE * graph.size
    moves = fewest_moves(graph, start, goal, limits, MEMORY_LIMIT if sparse else _FIRST_BUDGET)
    search = IdaStar(graph, start, limits)
    spent = 0
    while moves is None:
        if spent >= _MOST_WORK and math.isinf(limits.time_limit):
            raise _gave_up(f"{_MOST_WORK:,} states, which a time limit would lift")
        # Databases are worth building once the search has cost about as much as they will.
        allowance = max(cache.work, _FIRST_BUDGET)
        width = cache.widest(allowance // _WORK_PER_ENTRY)
        one, other = (cache.patterns(width, limits, mirrored) for mirrored in (False, True))
        larger = cache.entries(width + 1)
        budget = _MOST_WORK if larger > MOST_ENTRIES else _WORK_PER_ENTRY * larger - cache.work
        moves = search.run(one, other, max(budget, _FIRST_BUDGET))
        context.prove(search.bound)
        cache.work += search.work
        spent += search.work
    return moves


def search_many_holes(graph: Graph, start: IntArray, goal: IntArray, context: Context) -> Moves:
    """The fewest moves with two holes or more on a connected board, below the incumbent.

    Crowded corridors suit the search from both ends and open boards suit A*, so they take turns.
    """
    start, goal = _in_goal_order(start, goal)
    cache = pattern_cache_for(graph, goal)
    known, limits, budget = context.best.moves, context.limits, _FIRST_BUDGET
    while True:
        search = AStar(graph, start, cache.patterns(cache.widest(4 * budget), limits), limits)
        moves = search.run(budget, len(known))
        bound, capacity = search.bound, search.capacity
        context.prove(bound)
        del search  # One table at a time.
        if bound >= len(known):
            return known
        if moves is None:
            moves = fewest_moves(graph, start, goal, limits, budget)
        if moves is not None:
            return moves
        if budget >= capacity:
            raise _gave_up(f"{MEMORY_LIMIT >> 30} GiB of memory for states")
        budget *= 4


def _in_goal_order(start: IntArray, goal: IntArray) -> tuple[IntArray, IntArray]:
    """Instances that list the same goal in different orders can then share databases."""
    order = np.argsort(goal, kind="stable")
    return start[order], goal[order]


def _gave_up(limit: str) -> LimitReached:
    return LimitReached(f"the search for the fewest moves reached its limit of {limit}")
