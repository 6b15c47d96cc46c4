"""LaCAM and PIBT as solvers. They take every feature, and their plans have no bound."""

import numpy as np

from pebblemotion.distances.table_builder import Weights, build_table
from pebblemotion.errors import LimitReached
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import SearchTooLarge
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.stepwise.lacam.lacam import Lacam


def by_lacam(problem: Problem, context: Context) -> Solution | None:
    """Each attempt starts afresh with more work, as a search that is lost seldom finds back."""
    lacam = _lacam(problem, context)
    try:
        if not lacam.search(_work(problem, context)):
            raise LimitReached("LaCAM went through every arrangement, and found no plan")
    except SearchTooLarge:
        return None
    return Solution.logged(lacam.state, problem)


def by_pibt(problem: Problem, context: Context) -> Solution:
    lacam = _lacam(problem, context)
    lacam.step_to_the_goal(_work(problem, context))
    return Solution.logged(lacam.state, problem)


def _work(problem: Problem, context: Context) -> float:
    return context.work


def _lacam(problem: Problem, context: Context) -> Lacam:
    rules, limits = problem.rules, context.limits
    goal, weights = context.memo(assigned_goals), Weights.plain(rules.graph)
    table = build_table(rules.graph, goal, weights, limits, rules.backward)
    return Lacam(problem, table, context.rng, limits)
