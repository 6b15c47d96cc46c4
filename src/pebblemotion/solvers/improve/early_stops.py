"""Letting a pebble with a choice of goals stay on the first one that nobody else needs."""

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.kernels.clock import movers_of
from pebblemotion.kernels.detours import drop_detours, drop_needless_moves
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.rules import Rules

# Each pass can free pebbles for the next. Together they look at no more moves than this.
_MOST_MOVES = 20_000_000
# Dropping detours and idle pebbles' moves can expose more of the other, but seldom more than twice.
_MOST_PASSES = 4


def without_idle_returns(problem: Problem, moves: Moves, limits: Limits) -> Moves:
    """Quicker than `stop_early`, but for idle pebbles alone, and with no group or rotation."""
    is_idle = as_array(problem.goals.of == IDLE)
    for _ in range(_MOST_PASSES):
        state = State(problem.rules, problem.start, limits)
        state.play(moves)
        drop_needless_moves(state, is_idle)
        drop_detours(state, problem.start)
        if state.log.size == len(moves):
            break
        moves = state.log.take()
    return moves


def stop_early(problem: Problem, moves: Moves, limits: Limits) -> Moves:
    """Legal `moves` without those that a pebble makes after it could have stayed for good."""
    goals = problem.goals
    if goals.are_fixed or goals.covered or len(goals.filled) == len(problem.start):
        return moves
    if problem.features in Feature.GOAL_SETS | Feature.ONE_WAY:
        moves = without_idle_returns(problem, moves, limits)
    for _ in range(max(1, _MOST_MOVES // (len(moves) + problem.graph.size))):
        limits.check()
        kept = _one_pass(problem, moves)
        if len(kept) == len(moves):
            break
        moves = kept
    return moves


def _last_needed(rules: Rules, moves: Moves, last_entry: IntArray) -> IntArray:
    """For each vertex, the last move that needs one of its resources. Nobody stops in a passage."""
    last, needed = ints(rules.holdings.size, -1), last_entry.copy()
    vertices, resources = rules.holdings.arcs_from(as_array(np.arange(len(needed))))
    np.maximum.at(last, resources, last_entry[vertices])
    if len(rules.lanes.arcs.indices):
        order, driven = rules.lanes.held.arcs_from(1 + rules.lanes.arcs.arcs_between(moves))
        np.maximum.at(last, driven, as_array(order))
    np.maximum.at(needed, vertices, last[resources])
    needed[rules.no_waiting] = len(moves)
    return needed


def _one_pass(problem: Problem, moves: Moves) -> Moves:
    goals, count, (sources, targets) = problem.goals, len(problem.start), moves.T
    movers, goes_on = movers_of(problem.graph.size, problem.start, moves)
    order = np.arange(len(moves), dtype=np.int32)
    last_entry = ints(problem.graph.size, -1)
    np.maximum.at(last_entry, targets, order)
    last_needed = _last_needed(problem.rules, moves, last_entry)
    # A pebble is needed up to its last rotation, and up to its arrival on a vertex to be filled.
    busy_until = ints(count, -1)
    is_needed = goes_on | np.roll(goes_on, -1)
    is_needed[last_entry[goals.filled][last_entry[goals.filled] >= 0]] = True
    np.maximum.at(busy_until, movers[is_needed], order[is_needed])
    stops = np.flatnonzero((order > last_needed[sources]) & (order > busy_until[movers]))
    if (goals.of != IDLE).any():
        stops = stops[~Goals(goals.of[movers[stops]], goals.sets).astray(sources[stops])]
    first_stop = ints(count, len(moves))
    np.minimum.at(first_stop, movers[stops], order[stops])
    kept: Moves = moves[order < first_stop[movers]]
    return kept
