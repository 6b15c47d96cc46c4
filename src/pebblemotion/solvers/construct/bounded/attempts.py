"""The paper's algorithms as solvers. Precondition: a feasible board."""

from pebblemotion.errors import LimitReached
from pebblemotion.kernels.state import State
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.bounded.bubble_swap import solve_by_bubble
from pebblemotion.solvers.construct.bounded.estimates import Estimates
from pebblemotion.solvers.construct.bounded.roomy import solve_roomy
from pebblemotion.solvers.construct.bounded.window_sizes import piece_size
from pebblemotion.solvers.construct.bounded.windows import solve_by_windows


def by_bubble_swap(problem: Problem, context: Context) -> Solution:
    estimates = context.memo(Estimates)
    holes = estimates.theta + 1 if context.options.theta else estimates.bubble_holes()
    state = State(problem.rules, problem.start, context.limits)
    solve_by_bubble(state, problem.goal, problem.structure.spanning, holes)
    return Solution.logged(state, problem)


def by_roomy_sort(problem: Problem, context: Context) -> Solution:
    """One window for the whole board."""
    state = State(problem.rules, problem.start, context.limits)
    size = len(problem.start) + context.memo(Estimates).theta + 1
    if not solve_roomy(state, problem.goal, problem.structure.spanning, size):
        raise LimitReached("the roomy sort needs about three vertices for each pebble")
    return Solution.logged(state, problem)


def by_windows(problem: Problem, context: Context) -> Solution:
    theta = context.memo(Estimates).theta
    if piece_size(problem.graph, theta) < 1:
        raise LimitReached(f"windows of size {theta:,} are too small for this board")
    state = State(problem.rules, problem.start, context.limits)
    solve_by_windows(state, problem.goal, problem.structure.spanning, theta)
    return Solution.logged(state, problem)
