"""LaCAM and PIBT as solvers. They take every feature, and their plans have no bound."""

import math

from pebblemotion.distances.dijkstra import FAR
from pebblemotion.distances.table_builder import Weights, build_table
from pebblemotion.errors import LimitReached
from pebblemotion.limits import SECOND
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import SearchTooLarge
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.stepwise.lacam.lacam import Lacam

# Beside a plan in hand it gets little work, but at least so much for each pebble and each step
# that the farthest needs. By name it gets much, or with a time limit all the time.
_BRIEF, _WORK_A_PEBBLE_STEP, _BY_NAME = SECOND / 25, 50, 10 * SECOND


def by_lacam(problem: Problem, context: Context) -> Solution | None:
    """Each attempt starts afresh, as a search that is lost seldom finds back."""
    lacam, work = _begun(problem, context)
    try:
        if not lacam.search(work):
            raise LimitReached("LaCAM went through every arrangement, and found no plan")
    except SearchTooLarge:
        if context.options.solver:
            raise
        return None
    return Solution.logged(lacam.state, problem)


def by_pibt(problem: Problem, context: Context) -> Solution:
    lacam, work = _begun(problem, context)
    lacam.step_to_the_goal(work)
    return Solution.logged(lacam.state, problem)


def _begun(problem: Problem, context: Context) -> tuple[Lacam, float]:
    """The search, and the work that it may take."""
    rules, limits, options = problem.rules, context.limits, context.options
    goal, weights = context.memo(assigned_goals), Weights.plain(rules.graph)
    table = build_table(rules.graph, goal, weights, limits, rules.backward)
    work = _BRIEF if context.known else max(context.work, _BRIEF)
    if options.solver and not context.known:
        work = math.inf if limits.time_limit < math.inf else _BY_NAME * max(options.effort, 1)
    steps = FAR - table.headroom(problem.start)
    least = _WORK_A_PEBBLE_STEP * len(goal) * steps
    return Lacam(problem, table, context.rng, limits), max(work, least)
