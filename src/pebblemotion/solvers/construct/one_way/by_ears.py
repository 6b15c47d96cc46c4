"""Ear filling as a solver: one attempt on a strongly connected board.

Precondition: a hub, a one-way edge and a hole. It may fail, and has no bound of its own.
"""

import numpy as np

from pebblemotion.errors import LimitReached
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.one_way.ear_attempts import (
    EarAttempts,
    EarParameters,
)
from pebblemotion.solvers.construct.one_way.ear_order import ear_by_ear, in_steps
from pebblemotion.solvers.construct.one_way.lane_pusher import PushPrices
from pebblemotion.solvers.goal_choice import assigned_goals

# The work of a vertex that a search reaches, and of each trial for each vertex of the board.
_WORK_A_VERTEX, _WORK_A_TRIAL = 6, 2_000
# More trials for each ear gain little.
_MOST_TRIALS = 16
# Where all pebbles move at once, a pebble on the route will have gone by itself.
_TIMED_PRICES = PushPrices(detour=15, most_steps=4, crowd=4, ahead=0)


def attempt(problem: Problem, context: Context) -> Solution:
    rng, size, is_timed = context.rng, problem.graph.size, problem.objective.is_timed
    parameters = EarParameters(_TIMED_PRICES if is_timed else PushPrices())
    if context.number:
        affordable = int(context.work // (2 * _WORK_A_TRIAL * size))
        trials = 1 if is_timed else int(np.clip(affordable, 1, _MOST_TRIALS))
        parameters = parameters._replace(borrowed=rng.uniform(), trials=trials, wander=rng.below(8))
    attempts = EarAttempts(problem, context.memo(assigned_goals), rng)
    filled = attempts.attempt(in_steps if is_timed else ear_by_ear, parameters, context.limits)
    if filled is None:
        raise LimitReached("no ear could be filled")
    context.limits.spend(_WORK_A_VERTEX * filled.work + _WORK_A_TRIAL * size * parameters.trials)
    pieces, solvers = [filled.moves, filled.tail], tuple[str, ...]()
    if rest := filled.rest:
        # Only a much smaller rest may come back here, so that the calls do not nest deeply.
        is_small = 2 * rest.problem.graph.size <= size
        found = context.solve(rest.problem, without=() if is_small else ("ear-filling",))
        pieces.insert(1, rest.lift(found.moves))
        solvers = found.solvers
    return Solution.joined(problem, pieces, context.limits)._replace(solvers=solvers)
