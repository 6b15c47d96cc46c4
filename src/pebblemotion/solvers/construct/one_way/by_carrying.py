"""For small jobs: carry each pebble that is astray, and then those that it pushed off their goals.

Nothing else moves, and an idle pebble stays where it is pushed.

Precondition: a strongly connected board with a hole. There is no bound: in a crowd each carry
causes several more, and the attempt is given up.
"""

from collections import deque

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.kernels.state import State
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.one_way.lane_pusher import LanePusher, PushPrices
from pebblemotion.solvers.goal_choice import assigned_goals

# The work of a vertex that a search reaches, and of a carry besides.
_WORK_A_VERTEX, _WORK_A_CARRY = 6, 1_000
# An attempt may make so many carries for each pebble that starts astray, and so many besides.
_CARRIES_EACH = 8
_CARRIES = 400
# In sixteenths of a move: the price of a push that takes every pebble nearer to its goal.
_USEFUL_PUSH = 15


def attempt(problem: Problem, context: Context) -> Solution | None:
    """Attempts differ in order and prices."""
    goal, rng = context.memo(assigned_goals), context.rng
    astray = as_array(np.flatnonzero((goal >= 0) & (goal != problem.start)))
    state = State(problem.rules, problem.start, context.limits)
    pusher = LanePusher(state, goal, GoalDistances(problem.structure, goal), _prices(rng), rng)
    order = astray[rng.permutation(len(astray))]
    while context.number % 2 == 0 and pusher.drift(order, _USEFUL_PUSH):
        pusher.busy.clear()
    pusher.busy.clear()
    carries = _carry_all(pusher, is_stack=context.number % 4 > 1)
    context.limits.spend(_WORK_A_VERTEX * pusher.work + _WORK_A_CARRY * carries)
    return Solution.logged(state, problem) if problem.goals.are_met(state.positions()) else None


def _prices(rng: Random) -> PushPrices:
    return PushPrices(detour=15, most_steps=64, crowd=16, settled=32 << rng.below(5), ahead=32)


def _carry_all(pusher: LanePusher, is_stack: bool) -> int:
    """Returns the number of carries."""
    state, goal = pusher.state, as_array(pusher.goal)
    waiting = deque(np.flatnonzero((goal >= 0) & (goal != state.positions())).tolist())
    listed, most = set(waiting), _CARRIES_EACH * len(waiting) + _CARRIES
    for carries in range(most):
        if not waiting:
            return carries
        state.limits.check()
        pebble, mark = waiting.pop() if is_stack else waiting.popleft(), state.log.size
        listed.remove(pebble)
        if not pusher.carry(pebble, goal[pebble]):
            return carries
        for moved in pusher.displaced(mark):
            if moved not in listed:
                listed.add(moved)
                waiting.append(moved)
    return most
