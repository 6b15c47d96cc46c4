"""One attempt by push chains. What the steps leave undone becomes a problem of few moves.

Later attempts vary the guidance, and most keep the incumbent up to a late step.
"""

from dataclasses import replace

import numpy as np

from pebblemotion.distances.dijkstra import FAR
from pebblemotion.errors import LimitReached
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution, completed
from pebblemotion.solvers.costs import times_of
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.part_verdicts import may_be_solvable
from pebblemotion.solvers.stepwise.chains.rounds import GuidanceParameters, Rounds

# An attempt that leaves more of the way than this is not worth finishing.
_MOST_LEFT = 0.8
# Each weight varies by a log-normal factor of this spread, and goals never become walls.
_SPREAD, _HIGHEST_GOAL_PRICE = 0.4, 4
# On some boards guidance only does harm, so this share of the attempts goes without.
_PLAIN_SHARE = 0.25
# This share of them begins at the start. In a crowd the last few moves take many of the steps, so
# the others keep most of the moves: all but a share that lies between these two.
_WHOLE_SHARE, _LEAST_DROPPED, _MOST_DROPPED = 0.25, 0.01, 0.6


def attempt(problem: Problem, context: Context) -> Solution | None:
    return (
        _again(problem, context) if context.number and context.known else _first(problem, context)
    )


def _first(problem: Problem, context: Context) -> Solution | None:
    start, seed = problem.start, context.options.seed + context.number
    search = Rounds(problem, context.memo(assigned_goals), seed, context.limits)
    if search.estimates(start).max() >= FAR:
        raise LimitReached("the tables of costs cannot tell the way over such distances")
    progress = search.run(start, search.table(start, GuidanceParameters()))
    rest = replace(problem, start=progress.positions)
    # Only a move along a one-way edge can spoil a problem, since any other can be taken back.
    is_spoilt = problem.structure.is_directed and not may_be_solvable(rest)
    if not rest.is_solved and (progress.share_left > _MOST_LEFT or is_spoilt):
        raise LimitReached("the push chains are jammed")
    return completed(problem, progress.moves, context, without=("push-chains",))


def _again(problem: Problem, context: Context) -> Solution | None:
    best, rng = context.best, context.rng
    times = times_of(problem, best.moves)
    is_whole, is_plain = rng.uniform() < _WHOLE_SHARE, rng.uniform() < _PLAIN_SHARE
    dropped = 1 if is_whole else rng.loguniform(_LEAST_DROPPED, _MOST_DROPPED)
    kept = best.moves[times < np.quantile(times, 1 - dropped, method="lower")]
    start, parameters = problem.after(kept), _varied(GuidanceParameters(), rng)
    search = Rounds(problem, problem.goals_reached(best.moves), rng.below(1 << 30), context.limits)
    progress = search.run(
        start, search.plain_table() if is_plain else search.table(start, parameters)
    )
    if progress.share_left:
        return None
    found = Solution.joined(problem, [kept, progress.moves], context.limits)
    return found._replace(solvers=best.solvers if len(kept) else ())


def _varied(parameters: GuidanceParameters, rng: Random) -> GuidanceParameters:
    oncoming, crowding, goals = (each * rng.lognormal(_SPREAD) for each in parameters[:3])
    return GuidanceParameters(
        oncoming, crowding, min(goals, _HIGHEST_GOAL_PRICE) * rng.below(2), parameters.routes
    )
