"""The least makespan or sum of costs, by A* with operator decomposition below the incumbent."""

from contextlib import suppress

from pebblemotion.arrays import Moves
from pebblemotion.distances.lengths import NO_WAY
from pebblemotion.limits import SECOND, Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import SearchTooLarge, Space
from pebblemotion.search.step_search import StepSearch
from pebblemotion.solvability.state_count import has_few_arrangements
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.costs import time_costs_of
from pebblemotion.solvers.exact.least_moves import found

# Unless the arrangements are few the search often fails, so it then takes this share of its work.
# In a proof it takes all if the pebbles are few, as the other provers fail in crowded corridors.
_SHARE_IN_DOUBT, _FEW_ARRANGEMENTS, _FEW_PEBBLES = 0.03, 31_000, 8
# The sum of costs only breaks the makespan's ties, and gets no more work than this.
_WORK_FOR_TIES = SECOND / 8


def attempt(problem: Problem, context: Context) -> Solution:
    known, limits, work = context.known, context.limits, context.work
    is_makespan = problem.objective is Objective.MAKESPAN
    has_a_turn = context.number > 0 and len(problem.start) <= _FEW_PEBBLES
    if not (has_a_turn or has_few_arrangements(problem, _FEW_ARRANGEMENTS)):
        work *= _SHARE_IN_DOUBT
    space = Space(problem, limits)
    search = StepSearch(space, work, limits, is_makespan)
    try:
        moves = search.run(int(context.cost[0]) if known else NO_WAY)
    except SearchTooLarge:
        context.prove(search.bound)
        raise
    del search  # One table at a time.
    best = known if known and moves is None else Solution(found(moves))
    if is_makespan and (earlier := _earlier(space, best.moves, work, limits)) is not None:
        best = Solution(earlier)
    return best._replace(optimal=True)


def _earlier(space: Space, moves: Moves, work: float, limits: Limits) -> Moves | None:
    """A plan of the same makespan and the least sum of costs, if that is lower and soon found."""
    makespan, sum_of_costs = time_costs_of(space.problem, moves)
    with suppress(SearchTooLarge):
        search = StepSearch(space, min(work, _WORK_FOR_TIES), limits, False, makespan)
        # Allowing a tie rids the plan of idle pebbles' needless moves.
        return search.run(sum_of_costs + 1)
    return None
