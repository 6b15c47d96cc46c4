"""Few time steps for loads among idle pebbles: list scheduling under varied priorities.

Precondition: a connected board. It has no bound, and fails where a load must give way.
"""

from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.kernels.state import State
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.goal_sets.list_scheduling import ListScheduler, Priorities
from pebblemotion.solvers.goal_choice import near_goals

_WORK_AN_EDGE = 2


def attempt(problem: Problem, context: Context) -> Solution | None:
    structure, goal = problem.structure, context.memo(near_goals)
    priorities = _varied(context.rng) if context.number else Priorities()
    state, distances = (
        State(problem.rules, problem.start, context.limits),
        GoalDistances(structure, goal),
    )
    scheduler = ListScheduler(state, goal, distances, structure.landmarks, priorities)
    scheduler.run(int(context.work / _WORK_AN_EDGE))
    context.limits.spend(_WORK_AN_EDGE * scheduler.work)
    return Solution.logged(state, problem) if problem.goals.are_met(state.positions()) else None


def _varied(rng: Random) -> Priorities:
    return Priorities(
        pace=rng.choice([8, 16, 24, 48, 96]),
        toil=rng.choice([0, 1, 2, 4, 8]),
        skew=rng.choice([0, 1, 2, 4]),
        noise=rng.choice([4, 16, 32]),
        seed=rng.below(1 << 30),
    )
