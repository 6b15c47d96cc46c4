"""The fewest moves or the least distance, by a search that has only to beat the incumbent."""

import math

from pebblemotion.arrays import Moves
from pebblemotion.distances.lengths import NO_WAY
from pebblemotion.errors import LimitReached
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.search.move_search import MoveSearch
from pebblemotion.search.space import SearchTooLarge, Space
from pebblemotion.search.state_table import MEMORY_LIMIT
from pebblemotion.solvability.by_search import any_plan
from pebblemotion.solvability.state_count import FEW_STATES
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.exact.bidirectional_bfs import fewest_moves
from pebblemotion.solvers.exact.growing_budgets import search_many_holes, search_one_hole

# Of the work of the verdict's thorough search, by attempt.
_SHARES = (0.02, 0.2, 1)


def by_bfs(problem: Problem, context: Context) -> Solution | None:
    """Past a few states the other searches do better, unless the caller wants this one."""
    states = MEMORY_LIMIT if context.options.solver else FEW_STATES
    moves = fewest_moves(problem.graph, problem.start, problem.goal, context.limits, states)
    if moves is None and context.options.solver:
        raise SearchTooLarge("the search from both ends has filled its memory")
    return None if moves is None else Solution.shortest(moves)


def by_ida_star(problem: Problem, context: Context) -> Solution:
    return Solution.shortest(search_one_hole(problem.graph, problem.start, problem.goal, context))


def by_a_star(problem: Problem, context: Context) -> Solution:
    """Where there are no further rules, pattern databases guide it."""
    known, is_textbook = context.known, not problem.features and problem.structure.is_connected
    if known and is_textbook and problem.objective is Objective.MOVES and context.work == math.inf:
        shortest = search_many_holes(problem.graph, problem.start, problem.goal, context)
        return Solution(shortest, len(shortest), True, known.solvers * (shortest is known.moves))
    space = Space(problem, context.limits)
    search = MoveSearch(space, context.work, context.limits)
    try:
        moves = search.run(int(space.costs_of(known.moves).sum()) if known else NO_WAY)
    except SearchTooLarge:
        context.prove(0 if space.has_lengths else search.bound)
        raise
    best = known if known and moves is None else Solution(found(moves))
    return best._replace(lower_bound=0 if space.has_lengths else len(best.moves), optimal=True)


def by_weighted_a_star(problem: Problem, context: Context) -> Solution | None:
    """Any plan. The last attempt is the verdict's search, so it finds one wherever that does."""
    share = _SHARES[min(context.number, len(_SHARES) - 1)]
    try:
        return Solution(found(any_plan(problem, context.limits, share)))
    except SearchTooLarge:
        if share == 1:
            raise
    return None


def found(moves: Moves | None) -> Moves:
    """A problem that was too large for the verdict's search may yet turn out to have no plan."""
    if moves is None:
        raise LimitReached("a search that went through every arrangement found no plan")
    return moves
