"""The convoy sort: few steps on a tree with few holes.

A gap of holes travels from dead end to dead end, so the pebbles on its way shift as one convoy,
and every hub that they pass can exchange a pebble meanwhile. Exchanges and routes are chosen
greedily, to lower the sum of the squares of the exchanges that each pebble still needs. With
squares, a pebble that has far to go may displace one that is nearly there.

Precondition: more holes than the longest isthmus of a spanning tree has vertices. No bound is
proven. Whatever the descent leaves undone is solved for few moves.
"""

from itertools import cycle, islice

import numpy as np

from pebblemotion.arrays import IntArray, ints
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.state import State
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.stepwise.trees.gap import Driver, Gap
from pebblemotion.solvers.stepwise.trees.homes import Home, branches_for_a_gap
from pebblemotion.solvers.stepwise.trees.routes import Routes
from pebblemotion.solvers.stepwise.trees.trees import met, spanning_tree

# The work of comparing a siding or timing a hole. Past its work, a sort samples routes.
_WORK_A_LOOK = 0.6
# Sampling cannot help on long corridors, so the descent ends at this multiple of that work.
_GIVING_UP = 1.7
# What so many homes in a row leave undone, more seldom finish.
_HOMES_IN_AN_ATTEMPT = 6
_WORK_AN_ENTRY, _WORK_A_MOVE = 4, 6
# Every route is charged this many gap lengths more, or short ones that gain little would win.
_OVERHEAD = 2
# An exchange must gain what this many steps have lately gained, as it may delay its convoy by one.
_STEPS_OF_AN_EXCHANGE = 0.7
# The weight of the newest route in what steps have lately gained.
_NEWEST_WEIGHT = 0.3
# The factor by which the share of routes that are tried rises or falls after each search.
_SHARE_FACTOR = 1.05


def attempt(problem: Problem, context: Context) -> Solution:
    """Attempts begin from different homes, and differ by a tenth or so."""
    tree, limits = spanning_tree(problem.structure), context.limits
    if not tree.is_feasible(problem.holes):
        raise LimitReached(
            "the convoy sort needs more holes than a spanning tree's longest isthmus"
        )
    enough, first = limits.work + _GIVING_UP * context.work, context.number
    state, from_goal = (State(problem.rules, at, limits) for at in (problem.start, problem.goal))
    # One home may hide vertices from the gap that the next does not.
    for branch in islice(cycle(branches_for_a_gap(tree)), first, first + _HOMES_IN_AN_ATTEMPT):
        home = Home(tree.graph, branch, problem.holes)
        home.clear(state)
        home.clear(from_goal)
        _sort(state, from_goal.positions(), home, context.work / _WORK_A_LOOK, context.rng)
        start, goal = state.positions(), from_goal.positions()
        in_reach = np.isin([start[start != goal], goal[start != goal]], home.slots).all()
        if in_reach or limits.work > enough:
            break
    limits.spend(_WORK_A_MOVE * state.log.size)
    return met(problem, state, from_goal, context)


def _sort(state: State, goal: IntArray, home: Home, looks: float, random: Random) -> None:
    """Descend until no route gains, and bring the gap home."""
    limits = state.limits
    size, root, length = state.graph.size, int(home.vertices[0]), len(home.vertices)
    wanted = ints(size, -1)
    wanted[state.positions()] = np.where(np.isin(goal, home.slots), goal, -1)
    gap = Gap(home.children, root, length, wanted, home.costs(limits))
    routes, driver = Routes(gap, random), Driver(state, gap, home.tree, home.vertices)
    # A shuffled board takes about one route for each pebble.
    allowance = looks / len(goal)
    clock, rate, share = 0.0, 0.0, 1.0
    while gap.work < _GIVING_UP * looks:
        limits.check()
        gap.price, before = _STEPS_OF_AN_EXCHANGE * rate, gap.work
        target = routes.best(clock - _OVERHEAD * length, share)
        if target >= 0:
            is_dear = gap.work - before > allowance
            share = share / _SHARE_FACTOR if is_dear else min(1, share * _SHARE_FACTOR)
            driver.go_to(target)
            clock, rate = gap.clock, rate + _NEWEST_WEIGHT * (routes.rate - rate)
        elif rate or share < 1:
            rate, share = 0.0, min(1, 2 * share)
        else:
            break
    driver.go_to(root)
    limits.spend(_WORK_A_LOOK * gap.work + _WORK_AN_ENTRY * size**2)
