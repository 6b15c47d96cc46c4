"""Pebbles that must take lanes of no return, as on entry and exit spurs.

The strong components get their pebbles in turn, the farthest downstream first, so that none is
shut in. Then each is a problem of its own. This is not complete, as the question is NP-hard.
"""

from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.kernels.state import State
from pebblemotion.model.goals import Goals
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution, distinct
from pebblemotion.solvers.construct.one_way.component_entry import ComponentEntry
from pebblemotion.solvers.construct.one_way.lane_pusher import LanePusher, PushPrices
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.reduce.components import strong_parts
from pebblemotion.structure.strong_components import strong_components

_WORK_A_VERTEX = 6
# Later attempts differ in the order of the pebbles and in their pushes.
_NOISY = PushPrices(noise=64)


def attempt(problem: Problem, context: Context) -> Solution | None:
    goal, rng, structure = context.memo(assigned_goals), context.rng, problem.structure
    component = strong_components(structure.forward)
    state = State(problem.rules, problem.start, context.limits)
    prices = _NOISY if context.number else PushPrices()
    pusher = LanePusher(state, goal, GoalDistances(structure, goal), prices, rng, component)
    entry = ComponentEntry(pusher, component)
    are_in = all(
        map(entry.bring_in, _order(pusher, entry, component, rng, context.number).tolist())
    )
    context.limits.spend(_WORK_A_VERTEX * pusher.work)
    rest = replace(problem, start=state.positions(), goals=Goals(goal))
    if not are_in or (parts := strong_parts(rest, component)) is None:
        return None
    found = [context.solve(part.problem) for part in parts]
    pieces = [
        state.log.take(),
        *(part.lift(each.moves) for part, each in zip(parts, found, strict=True)),
    ]
    solvers = distinct(name for each in found for name in each.solvers)
    return Solution.joined(problem, pieces, context.limits)._replace(solvers=solvers)


def _order(
    pusher: LanePusher, entry: ComponentEntry, component: IntArray, rng: Random, attempt: int
) -> IntArray:
    """Downstream goals first. Within one component, the nearest pebbles or the deepest goals."""
    goal, start = as_array(pusher.goal), pusher.state.positions()
    pebbles = np.flatnonzero((goal >= 0) & (component[start] != component[goal]))
    distance = pusher.distances.distance
    if attempt == 0:
        ties = as_array([len(entry.path(each)) for each in pebbles.tolist()])
    elif attempt == 1:
        ties = -as_array([distance(each, entry.path(each)[-1]) for each in pebbles.tolist()])
    else:
        ties = rng.permutation(len(pebbles))
    return as_array(pebbles[np.lexsort((ties, component[goal[pebbles]]))])
