"""The same board with a freedom left unused, or with a rule lifted and made up for afterwards."""

from contextlib import suppress
from dataclasses import replace

from pebblemotion.arrays import Moves, chunks
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.state import State
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvers.attempt import Context, Reduction, Relation, Solution
from pebblemotion.solvers.goal_choice import fixed_problem
from pebblemotion.solvers.improve.early_stops import stop_early
from pebblemotion.solvers.part_verdicts import may_be_solvable
from pebblemotion.solvers.reduce.laps import Laps


def for_few_moves(problem: Problem, context: Context) -> Reduction:
    """Such a plan may take few steps too."""
    return Reduction([Part(replace(problem, objective=Objective.MOVES))], Relation.RELAXATION)


def for_early_arrivals(problem: Problem, context: Context) -> Reduction:
    """In a crowd all arrive at about the last step. Their sum then guides better than the last."""
    return Reduction(
        [Part(replace(problem, objective=Objective.SUM_OF_COSTS))], Relation.SUBSTITUTE
    )


def without_rotation(problem: Problem, context: Context) -> Reduction | None:
    plain = problem.without_rotation()
    return Reduction([Part(plain)]) if may_be_solvable(plain) else None


def with_fixed_goals(problem: Problem, context: Context) -> Reduction:
    """The complete method for idle pebbles and sets. The bounds of the part hold for the whole.

    For time steps, the incumbent has the better choice of goals.
    """
    if context.known and problem.objective.is_timed:
        fixed = problem.ending_as(context.known.moves)
    else:
        fixed = context.memo(fixed_problem)

    def lift(moves: Moves) -> Moves:
        with suppress(LimitReached):  # The plan is one without that, too.
            return stop_early(problem, moves, context.limits)
        return moves

    return Reduction([Part(fixed)], lift=lift)


def with_laps(problem: Problem, context: Context) -> Reduction:
    """A two-way plan, with laps. It is complete, and under N² times as long as that plan."""

    def lift(moves: Moves) -> Moves:
        state = State(problem.rules, problem.start, context.limits)
        laps = Laps(state)
        for chunk in chunks(moves):
            laps.play(chunk)
        return Solution.logged(state, problem).moves

    two_way = replace(problem, structure=problem.structure.two_way, objective=Objective.MOVES)
    return Reduction([Part(two_way)], Relation.RELAXATION, lift)
