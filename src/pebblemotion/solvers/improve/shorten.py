"""Shortening any plan: drop its detours, and search for cheaper ways through short windows."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import Moves, as_array
from pebblemotion.bounds.journeys import length_of
from pebblemotion.kernels.clock import cut_points
from pebblemotion.kernels.detours import drop_detours
from pebblemotion.kernels.state import State
from pebblemotion.limits import SECOND, Limits
from pebblemotion.model.goals import FIRST_SET, Goals
from pebblemotion.problem.kinds import Feature, Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.search.move_search import MoveSearch
from pebblemotion.search.space import SearchTooLarge, Space
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.exact.bidirectional_bfs import fewest_moves
from pebblemotion.solvers.improve.early_stops import stop_early
from pebblemotion.solvers.improve.window import WindowPiece, pieces

_WINDOW_MOVES = 24
# Searching a window takes about so much work, and at most so much or so many states.
_WORK_A_WINDOW, _MOST_WORK, _STATES = SECOND / 1_000, SECOND / 300, 6_000
# With any of these, the search from both ends would break a rule or miss a freedom.
_NEED_A_STAR = ~(Feature.UNLABELLED | Feature.PINNED)


def attempt(problem: Problem, context: Context) -> Solution:
    best, offset = context.best, context.rng.below(1 << 30)
    moves = shorten(problem, best.moves, context.limits, context.work, offset)
    return Solution(moves, solvers=best.solvers)


def shorten(
    problem: Problem, moves: Moves, limits: Limits, work: float = SECOND, offset: int = 0
) -> Moves:
    """Legal `moves` made no longer, nor farther if that is the objective.

    Only a pebble with a choice of goals may end elsewhere. The windows that the `work` allows are
    spread evenly, and another `offset` looks elsewhere.
    """
    state = State(problem.rules, problem.start, limits)
    state.play(moves)
    moves, state = _tidied(problem, state), State(problem.rules, problem.start, limits)
    if problem.rules.has_passages:  # A window would cut through them.
        return moves
    cut = cut_points(problem.rules, problem.start, moves)
    stride = max(_WINDOW_MOVES // 3, int(len(moves) * _WORK_A_WINDOW / max(work, 1)))
    done = cut(offset % stride)
    state.play(moves[:done])
    while done < len(moves):
        limits.check()
        limits.spend(_WORK_A_WINDOW / 2)
        window, onward = moves[done : cut(done + _WINDOW_MOVES)], cut(done + stride)
        found = pieces(problem, as_array(state.at), window)
        shorter = np.concatenate(
            [each.part.lift(_cheapest(problem, each, limits)) for each in found]
        )
        if _is_better(problem, state, shorter, window):
            state.play(shorter)
            done += len(window)
        state.play(moves[done:onward])
        done = max(done, onward)
    return _tidied(problem, state)


def _cheapest(problem: Problem, piece: WindowPiece, limits: Limits) -> Moves:
    """Moves with the effect of the piece's, though pebbles of a group may trade ends."""
    inside, found = piece.part.problem, None
    if len(piece.moves) == 1:
        return piece.moves
    by_length = problem.objective is Objective.DISTANCE and problem.structure.lengths is not None
    if by_length or problem.features & _NEED_A_STAR:
        if Feature.GOAL_SETS in problem.features:
            # Later moves name vertices, not pebbles, so pebbles with the same goal may trade ends.
            kinds, kind = np.unique(problem.goals.of[piece.pebbles], return_inverse=True)
            ends = tuple(np.sort(inside.goal[kind == each]) for each in range(len(kinds)))
            inside = replace(inside, goals=Goals(as_array(FIRST_SET - kind), ends))
        with suppress(SearchTooLarge):
            space = Space(inside, limits)
            search = MoveSearch(space, _MOST_WORK, limits)
            found = search.run(int(space.costs_of(piece.moves).sum()))
    else:
        found = fewest_moves(inside.graph, inside.start, inside.goal, limits, _STATES)
    return piece.moves if found is None else found


def _tidied(problem: Problem, state: State) -> Moves:
    """Dropping a detour can free one that ended before it, so repeat while that pays."""
    while True:
        before = state.log.size
        drop_detours(state, problem.start)
        if 1000 * state.log.size >= 999 * before:
            return stop_early(problem, state.log.take(), state.limits)


def _is_better(problem: Problem, state: State, moves: Moves, window: Moves) -> bool:
    structure, savings = problem.structure, [float(len(window) - len(moves))]
    if problem.objective is Objective.DISTANCE:
        savings.append(length_of(structure, window) - length_of(structure, moves))
    return min(savings) >= 0 and max(savings) > 0 and state.may_play(moves)
