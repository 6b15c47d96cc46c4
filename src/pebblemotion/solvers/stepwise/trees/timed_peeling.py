"""Timed peeling: few steps on a tree with room.

Goals are filled from the dead ends inwards. The next pebble is the one that can set out soonest,
which is mostly one that follows the last, so single lanes are used in long convoys. Whoever is in
its way is parked first. Each walk is booked at the earliest steps at which it fits in among the
others, waiting in side branches for oncoming pebbles, so far parts of the board go on at once.

Precondition: holes enough to clear half of any pebble's way on a spanning tree. No bound is proven.
"""

from pebblemotion.errors import LimitReached
from pebblemotion.kernels.state import State
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.costs import time_costs_of
from pebblemotion.solvers.stepwise.trees.dispatcher import Dispatcher
from pebblemotion.solvers.stepwise.trees.parameters import ParkingParameters
from pebblemotion.solvers.stepwise.trees.rooted import RootedTree
from pebblemotion.solvers.stepwise.trees.timetable import Timetable
from pebblemotion.solvers.stepwise.trees.trees import met, spanning_tree

# The work of a vertex that is looked at, and of setting an attempt up for each.
_WORK_A_LOOK, _SET_UP_A_VERTEX = 0.8, 600
# The earliest schedule of a timetable's moves can be shorter than it, by up to this factor.
_SLACK = 1.1
# Vertices times steps. A timetable keeps five bits for each, so 150 MB in all.
_MOST_BITS = 240_000_000
# Finishing for few moves pays only if no more than this share of the pebbles is left.
_MOST_LEFT = 0.1
# Luck does not make up for a first attempt that is too slow before it has sent this share of them.
_PROMISING = 0.6
# A restart multiplies or divides each price by up to this.
_PRICE_SPREAD = 2.0


def attempt(problem: Problem, context: Context) -> Solution | None:
    """Attempts differ by a tenth or so. Every other one runs from the goal to the start."""
    tree, limits = RootedTree(spanning_tree(problem.structure)), context.limits
    prices = _varied(context.rng) if context.number else ParkingParameters()
    pebbles, size = len(problem.start), tree.graph.size
    to_beat = time_costs_of(problem, context.known.moves)[0] if context.known else 2 * size
    horizon = min(int(_SLACK * to_beat), _MOST_BITS // size)
    ends = [State(problem.rules, at, limits) for at in (problem.start, problem.goal)]
    for each in ends:
        tree.pack(each)
    moving, resting = ends[::-1] if context.number % 2 else ends
    start = moving.positions()
    timetable = Timetable(tree, start, problem.rules.following, horizon)
    dispatcher = Dispatcher(tree, start, resting.positions(), timetable, prices)
    left = dispatcher.peel(int(context.work / _WORK_A_LOOK), limits)
    limits.spend(_WORK_A_LOOK * dispatcher.work + _SET_UP_A_VERTEX * tree.graph.size)
    if pebbles - left < _PROMISING * pebbles and not context.number:
        raise LimitReached("timed peeling is too slow on this board")
    if left > _MOST_LEFT * pebbles or dispatcher.is_late:
        return None
    moving.play(timetable.moves())
    return met(problem, ends[0], ends[1], context)


def _varied(random: Random) -> ParkingParameters:
    spread = 1 / _PRICE_SPREAD, _PRICE_SPREAD
    return ParkingParameters(*(each * random.loguniform(*spread) for each in ParkingParameters()))
